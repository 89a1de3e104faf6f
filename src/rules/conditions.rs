//! The grammar of `where` lines.

use super::lexer::Class;
use super::syntax::{Condition, Constraint, Expr};
use super::terms::Parser;
use crate::source::Diagnostic;

type Connective = fn(Box<Condition>, Box<Condition>) -> Condition;

impl Parser<'_> {
    /// What follows `where`, with the end of the line.
    pub fn constraint(&mut self) -> Result<Constraint, Diagnostic> {
        let condition = self.disjunction()?;
        self.cursor.end_line().map_err(|error| {
            error
                .with_note("a `where` line relates single terms: write `add(a, b)` for a sum, `(a + b)` for a sequence")
        })?;
        Ok(match condition {
            Condition::Equal(left, right) => Constraint::Equation(left, right),
            condition => Constraint::Condition(condition),
        })
    }

    fn disjunction(&mut self) -> Result<Condition, Diagnostic> {
        self.chain(["∨", "or"], Condition::Or, |parser| parser.chain(["∧", "and"], Condition::And, Parser::negation))
    }

    fn chain(
        &mut self,
        spellings: [&str; 2],
        connect: Connective,
        operand: fn(&mut Self) -> Result<Condition, Diagnostic>,
    ) -> Result<Condition, Diagnostic> {
        self.nested(|parser| {
            let mut left = operand(parser)?;
            while spellings.iter().any(|it| parser.cursor.accept(it)) {
                parser.deepen()?;
                left = connect(Box::new(left), Box::new(operand(parser)?));
            }
            Ok(left)
        })
    }

    fn negation(&mut self) -> Result<Condition, Diagnostic> {
        if self.cursor.accept("¬") || self.cursor.accept("not") {
            return Ok(Condition::Not(Box::new(self.nested(Parser::negation)?)));
        }
        if !self.sees_group() {
            return self.relation();
        }
        self.cursor.take();
        let condition = self.disjunction()?;
        self.cursor.expect(")")?;
        Ok(condition)
    }

    /// A bracket groups conditions unless the line goes on to relate it to another term.
    fn sees_group(&self) -> bool {
        let Class::Open(length) = self.cursor.peek().class else { return false };
        let after = self.cursor.text(self.cursor.ahead(length + 1));
        self.cursor.sees("(") && matches!(after, "" | ")" | "∧" | "∨" | "and" | "or")
    }

    fn relation(&mut self) -> Result<Condition, Diagnostic> {
        let first = self.cursor.peek();
        let left = self.term()?;
        let relation = self.cursor.text(self.cursor.peek());
        let comparison = match relation {
            "=" | "≠" | "!=" | "∈" | "in" | "∉" | "not" => None,
            "<" => Some("lt"),
            "≤" | "<=" => Some("le"),
            ">" => Some("gt"),
            "≥" | ">=" => Some("ge"),
            "==" => return Err(self.cursor.expected("`=`")),
            _ => {
                return match &left {
                    Expr::Apply(operator, arguments) => Ok(match self.names.shape_behind(operator) {
                        Some(shape) => Condition::Shaped(operator.name().into(), shape.clone(), arguments[0].clone()),
                        None => Condition::Holds(left),
                    }),
                    Expr::Sequence(_) | Expr::Vector(_) => {
                        Err(self.cursor.error_since(first, "this is not a condition"))
                    }
                    _ => Ok(Condition::Holds(left)),
                };
            }
        };
        self.cursor.take();
        if relation == "not" {
            self.cursor.expect("in")?;
        }
        let right = self.term()?;
        Ok(match (comparison, relation) {
            (Some(name), _) => Condition::Holds(Expr::Apply(self.standard(name).clone(), [left, right].into())),
            (_, "=") => Condition::Equal(left, right),
            (_, "≠" | "!=") => Condition::Not(Box::new(Condition::Equal(left, right))),
            (_, "∈" | "in") => Condition::Member(left, right),
            _ => Condition::Not(Box::new(Condition::Member(left, right))),
        })
    }
}
