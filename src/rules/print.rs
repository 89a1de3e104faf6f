//! The parts of a rule as text, in the rule language or in another style such as LaTeX.

use std::fmt::{self, Display, Write};

use super::syntax::{Condition, Constraint, Expr, TransitionTerm, Variable};
use crate::term::Term;

/// The text of something, cut short if it is too long for a message.
pub fn brief(item: &impl Display) -> String {
    shortened(item, 200)
}

/// At most about `most` bytes of the text. The rest is never computed.
pub fn shortened(item: &impl Display, most: usize) -> String {
    struct Bounded(String, usize);
    impl Write for Bounded {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().try_for_each(|c| if self.0.len() < self.1 { self.0.write_char(c) } else { Err(fmt::Error) })
        }
    }
    let mut bounded = Bounded(String::new(), most);
    if write!(bounded, "{item}").is_err() {
        bounded.0.push('…');
    }
    bounded.0
}

/// A term that shows as a transition if it is one.
pub struct Judgement<'a>(pub &'a Term);

impl Display for Judgement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(TransitionTerm { environment, source, label, target }) = TransitionTerm::of(self.0) else {
            return self.0.fmt(f);
        };
        environment.iter().try_for_each(|environment| write!(f, "{environment} ⊨ "))?;
        write!(f, "{source} -{label}-> {target}")
    }
}

/// How the smallest pieces look. The provided methods put them together.
pub trait Style {
    fn variable(&self, variable: Variable) -> String;

    fn constant(&self, term: &Term) -> String;

    /// The name of an operator, a shape or a field.
    fn name(&self, name: &str) -> String {
        name.to_owned()
    }

    /// A bracket, space, relation or connective.
    fn sign(&self, sign: &str) -> String {
        sign.to_owned()
    }

    fn arrow(&self, label: &str) -> String {
        format!("-{label}->")
    }

    fn list(&self, [open, between, close]: [&str; 3], items: impl Iterator<Item = String>) -> String {
        self.sign(open) + &items.collect::<Vec<_>>().join(&self.sign(between)) + &self.sign(close)
    }

    fn infix(&self, left: &Expr, sign: &str, right: &Expr) -> String {
        format!("{} {} {}", self.expr(left), self.sign(sign), self.expr(right))
    }

    fn judgement(&self, judgement: &Expr) -> String {
        match (judgement.as_transition(), judgement) {
            (Some(step), _) => {
                let left =
                    step.environment.map_or_else(|| self.expr(step.source), |it| self.infix(it, "⊨", step.source));
                format!("{left} {} {}", self.arrow(&self.expr(step.label)), self.expr(step.target))
            }
            (None, Expr::Sequence(parts)) if parts.len() > 1 => {
                self.list(["", " ", ""], parts.iter().map(|it| self.expr(it)))
            }
            _ => self.expr(judgement),
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let list = |signs, parts: &[Expr]| self.list(signs, parts.iter().map(|part| self.expr(part)));
        match expr {
            Expr::Variable(variable) => self.variable(*variable),
            Expr::Constant(term) => self.constant(term),
            Expr::Sequence(_) if expr.as_transition().is_some() => format!("({})", self.judgement(expr)),
            Expr::Sequence(parts) => list(["(", " ", ")"], parts),
            Expr::Vector(parts) => list(["[", ", ", "]"], parts),
            Expr::Apply(operator, arguments) => match (operator.name(), &arguments[..]) {
                ("get", [collection, key]) => format!("{}[{}]", self.expr(collection), self.expr(key)),
                ("set", [collection, key, value]) => {
                    format!("{}[{}]", self.expr(collection), self.infix(key, "↦", value))
                }
                ("vector_of", elements) => list(["[", ", ", "]"], elements),
                ("set_of", elements @ [_, ..]) => list(["{", ", ", "}"], elements),
                ("mapping_of", parts) if parts.len() % 2 == 0 => {
                    self.list(["{", ", ", "}"], parts.chunks(2).map(|it| self.infix(&it[0], "↦", &it[1])))
                }
                ("record_of", parts) if parts.len() % 2 == 0 => {
                    let name = |name: &Expr| match name {
                        Expr::Constant(term) if term.as_str().is_some() => self.name(term.as_str().unwrap_or_default()),
                        _ => self.expr(name),
                    };
                    let fields = parts.chunks(2).map(|it| format!("{}: {}", name(&it[0]), self.expr(&it[1])));
                    self.name("record") + &self.list(["{", ", ", "}"], fields)
                }
                (name, arguments) => self.name(name) + &list(["(", ", ", ")"], arguments),
            },
        }
    }

    fn constraint(&self, constraint: &Constraint) -> String {
        match constraint {
            Constraint::Equation(left, right) => self.infix(left, "=", right),
            Constraint::Condition(condition) => self.condition(condition, 0),
        }
    }

    /// Has brackets if it binds less tightly than `tightness`: 0 for `∨`, 1 for `∧`, 2 for relations, 3 for the rest.
    fn condition(&self, condition: &Condition, tightness: u8) -> String {
        let connect = |left, sign, right, own| {
            (own, format!("{} {} {}", self.condition(left, own), self.sign(sign), self.condition(right, own)))
        };
        let (own, text) = match condition {
            Condition::Or(left, right) => connect(left, "∨", right, 0),
            Condition::And(left, right) => connect(left, "∧", right, 1),
            Condition::Equal(left, right) => (2, self.infix(left, "=", right)),
            Condition::Member(left, right) => (2, self.infix(left, "∈", right)),
            Condition::Not(inner) => match &**inner {
                Condition::Equal(left, right) => (2, self.infix(left, "≠", right)),
                Condition::Member(left, right) => (2, self.infix(left, "∉", right)),
                inner => (3, self.sign("¬") + &self.condition(inner, 3)),
            },
            Condition::Shaped(name, _, expr) => (3, format!("{}({})", self.name(name), self.expr(expr))),
            Condition::Holds(expr) => match comparison(expr) {
                Some((left, sign, right)) => (2, self.infix(left, sign, right)),
                None => (3, self.expr(expr)),
            },
        };
        if own < tightness { format!("({text})") } else { text }
    }
}

fn comparison(expr: &Expr) -> Option<(&Expr, &'static str, &Expr)> {
    let Expr::Apply(operator, arguments) = expr else { return None };
    let [left, right] = &arguments[..] else { return None };
    let signs = [("lt", "<"), ("le", "≤"), ("gt", ">"), ("ge", "≥")];
    signs.into_iter().find(|(name, _)| *name == operator.name()).map(|(_, sign)| (left, sign, right))
}

/// The style of the rule language, with a function that says what to show for a variable.
pub struct Plain<F>(pub F);

impl<F: Fn(Variable) -> String> Style for Plain<F> {
    fn variable(&self, variable: Variable) -> String {
        self.0(variable)
    }

    fn constant(&self, term: &Term) -> String {
        term.to_string()
    }
}
