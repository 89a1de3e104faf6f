//! pseuCo's expressions.

use num_bigint::BigInt;

use super::{Binder, Parsed, Parser};
use crate::lang::ccs::dialect::operation_power;
use crate::lang::ccs::lexer::{Kind, unquoted};
use crate::lang::ccs::names::unbound;
use crate::lang::ccs::syntax::{Hazard, Name, infix_term, variable_term};
use crate::term::Term;

const MOST_DIGITS: usize = 100_000;

/// Above the power of every operator between expressions.
const UNARY_POWER: usize = usize::MAX;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Term> {
        self.operations(0, false)
    }

    pub(super) fn bracketed_expression(&mut self) -> Parsed<Term> {
        self.expect("(")?;
        let inner = self.expression()?;
        self.expect(")")?;
        Ok(inner)
    }

    /// The expression after a `!`, which no bracket need close.
    pub(super) fn output_expression(&mut self) -> Parsed<Term> {
        self.operations(0, true)
    }

    pub(super) fn sees_expression(&self) -> bool {
        matches!(self.peek().kind, Kind::Word | Kind::Integer | Kind::Text)
            || matches!(self.peek().text, "(" | "!" | "-")
    }

    pub(super) fn sees_variable(&self) -> bool {
        self.peek().kind == Kind::Word && !matches!(self.peek().text, "true" | "false" | "when")
    }

    pub(super) fn variable(&mut self) -> Parsed<Name> {
        if self.sees_variable() { Ok(self.take()) } else { Err(self.expected("a variable")) }
    }

    pub(super) fn integer(&mut self) -> Parsed<BigInt> {
        let digits = self.expect_kind(Kind::Integer, "an integer")?;
        if digits.text.len() > MOST_DIGITS {
            return Err(digits.error(format!("a number has at most {MOST_DIGITS} digits")));
        }
        digits.text.parse().map_err(|_| digits.error("this is not an integer"))
    }

    fn operations(&mut self, least: usize, is_output: bool) -> Parsed<Term> {
        self.program.has_values = true;
        self.nested(|parser| {
            let (mut left, mut row) = (parser.atom()?, 0);
            while let Some(power) = operation_power(parser.peek().text).filter(|&power| power >= least) {
                if is_output && (parser.peek().starts_line || parser.sees_alternative()) {
                    break;
                }
                row += 1;
                parser.limit_row(row)?;
                let mark = parser.operation();
                left = infix_term(left, &mark, parser.operations(power + 1, is_output)?);
            }
            Ok(left)
        })
    }

    /// Whether a `+` comes next that a process follows, as in `a!1 + b!2`.
    fn sees_alternative(&self) -> bool {
        if !self.sees("+") {
            return false;
        }
        let start = (1..).find(|&at| self.ahead(at).text != "(").unwrap_or(1);
        let (first, second) = (self.ahead(start), self.ahead(start + 1).text);
        let is_action = matches!(second, "!" | "?" | "(") || second == "." && start > 1;
        first.kind == Kind::Name || first.kind == Kind::Word && (is_action || matches!(first.text, "when" | "τ"))
    }

    /// Takes an operator, and gives its symbol in the rules.
    fn operation(&mut self) -> String {
        let mark = self.take();
        let symbol = if mark.text == "||" { "∥".to_owned() } else { mark.text.clone() };
        self.note_hazard(Hazard::Operation(symbol.clone()), &mark);
        symbol
    }

    fn atom(&mut self) -> Parsed<Term> {
        match (self.peek().kind, self.peek().text) {
            (_, "(") => self.bracketed_expression(),
            (_, "!" | "-") => {
                let mark = Term::symbol(&self.operation());
                Ok(Term::sequence([mark, self.operations(UNARY_POWER, false)?]))
            }
            (_, "true" | "false") => Ok(Term::boolean(self.take().text == "true")),
            (Kind::Integer, _) => Ok(Term::big_integer(&self.integer()?)),
            (Kind::Text, _) => Ok(Term::string(&unquoted(&self.take().text))),
            (Kind::Word, _) => {
                let name = self.take();
                match self.binder(&name.text) {
                    Some(Binder::Parameter(index)) => self.program.parameters[index].is_value = true,
                    Some(_) => {}
                    None => return Err(unbound(&name, self.scope.iter().map(|(bound, _)| bound))),
                }
                Ok(variable_term(&name.text))
            }
            _ => Err(self.expected("an expression")),
        }
    }
}
