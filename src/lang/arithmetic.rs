//! Arithmetic expressions in infix notation, such as `(3 + 12) * -2`.

use num_bigint::BigInt;

use super::model::{Model, Plain};
use crate::rules::{Operators, Semantics};
use crate::source::{Diagnostic, Source};
use crate::term::{Term, deeper};

/// The operators, from the loosest to the tightest. All group to the left.
const LEVELS: [[&str; 2]; 2] = [["+", "-"], ["*", "/"]];
const DEEPEST: usize = 100_000;
const MOST_DIGITS: usize = 100_000;

pub fn load(source: &Source) -> Result<Model, Diagnostic> {
    let initial = parse(&source.as_typed(|_| 0))?;
    let semantics = Semantics::built_in("arithmetic", &Operators::standard())?;
    Ok(Model { semantics, environment: None, initial, notation: Box::new(Plain) })
}

fn parse(source: &Source) -> Result<Term, Diagnostic> {
    let mut parser = Parser { source, rest: source.text().trim(), depth: 0 };
    let term = parser.chain(0)?;
    if parser.rest.is_empty() { Ok(term) } else { Err(parser.expected("`+`, `-`, `*` or `/`")) }
}

struct Parser<'a> {
    source: &'a Source,
    /// What is left, with no space at either end.
    rest: &'a str,
    depth: usize,
}

impl Parser<'_> {
    fn accept(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn error(&self, message: String) -> Diagnostic {
        let start = self.source.text().trim_end().len() - self.rest.len();
        Diagnostic::at(self.source.place(start..start + self.rest.chars().next().map_or(0, char::len_utf8)), message)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        self.error(match self.rest.chars().next() {
            Some(found) => format!("expected {what}, found `{}`", found.escape_debug()),
            None => format!("expected {what}, but the expression ends"),
        })
    }

    fn chain(&mut self, level: usize) -> Result<Term, Diagnostic> {
        let Some(signs) = LEVELS.get(level) else { return self.operand() };
        let mut left = self.chain(level + 1)?;
        while let Some(sign) = signs.iter().find(|sign| self.accept(sign)) {
            left = Term::sequence([left, Term::symbol(sign), self.chain(level + 1)?]);
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Term, Diagnostic> {
        if self.depth == DEEPEST {
            return Err(self.error(format!("brackets nest more than {DEEPEST} deep")));
        }
        if self.accept("(") {
            self.depth += 1;
            let inner = deeper(|| self.chain(0))?;
            self.depth -= 1;
            return if self.accept(")") { Ok(inner) } else { Err(self.expected("an operator or `)`")) };
        }
        let is_negative = self.accept("-");
        let digits = &self.rest[..self.rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(self.rest.len())];
        if digits.len() > MOST_DIGITS {
            return Err(self.error(format!("a number has at most {MOST_DIGITS} digits")));
        }
        let what = if is_negative { "a number after the sign" } else { "a number or `(`" };
        let number: BigInt = digits.parse().map_err(|_| self.expected(what))?;
        self.accept(digits);
        Ok(Term::big_integer(&if is_negative { -number } else { number }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> String {
        parse(&Source::new("e", text)).map_or_else(|error| error.to_string(), |term| term.to_string())
    }

    #[test]
    fn products_bind_tighter_and_chains_group_to_the_left() {
        assert_eq!(parsed("1+2*3-4"), "((1 + (2 * 3)) - 4)");
        assert_eq!(parsed(" 8/4/2\n"), "((8 / 4) / 2)");
        assert_eq!(parsed("((1)) - -2"), "(1 - -2)");
        assert_eq!(parsed("123456789012345678901234567890"), "123456789012345678901234567890");
    }

    #[test]
    fn errors_have_a_place_and_a_cause() {
        assert_eq!(parsed(""), "e:1:1: expected a number or `(`, but the expression ends");
        assert_eq!(parsed(" 1 + é"), "e:1:6: expected a number or `(`, found `é`");
        assert_eq!(parsed("(1 + 2 "), "e:1:7: expected an operator or `)`, but the expression ends");
        assert_eq!(parsed("1 2"), "e:1:3: expected `+`, `-`, `*` or `/`, found `2`");
        assert_eq!(parsed("-(1)"), "e:1:2: expected a number after the sign, found `(`");
        assert_eq!(parsed(&"(".repeat(200_000)), "e:1:100001: brackets nest more than 100000 deep");
    }
}
