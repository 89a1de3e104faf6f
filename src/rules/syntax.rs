//! Rules as the engines see them (Definitions 5 and 12 of the thesis).

use std::sync::Arc;

use crate::source::Place;
use crate::term::{Kind, Operator, Term};

/// A meta variable: an index into the names of its rule, case or question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub u32);

/// A term that may hold meta variables and operator terms.
///
/// A sequence or vector of constants may be written either as a `Constant` or part by part.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Variable(Variable),
    Constant(Term),
    Sequence(Arc<[Expr]>),
    /// At most [`Term::FLAT_VECTOR`] elements. Unlike an operator term, it can be matched.
    Vector(Arc<[Expr]>),
    Apply(Operator, Arc<[Expr]>),
}

/// A test on the form of a term, which can often be decided before the term is known in full.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Any,
    Kind(Kind),
    Constant(Term),
    Sequence(Vec<Shape>),
    /// At most [`Term::FLAT_VECTOR`] elements.
    Vector(Vec<Shape>),
    Either(Vec<Shape>),
}

/// A boolean condition. It is true, false or undefined, the connectives are Kleene's, and only a
/// true one is satisfied.
#[derive(Clone, Debug)]
pub enum Condition {
    /// True or false if the term evaluates to that boolean, and otherwise undefined.
    Holds(Expr),
    Equal(Expr, Expr),
    /// The element, then the collection (see [`Term::contains`]). Standing alone in a rule, it
    /// binds the variables of the element that nothing else binds.
    Member(Expr, Expr),
    /// The shape's name, the shape, and the term to test.
    Shaped(Arc<str>, Arc<Shape>, Expr),
    Not(Box<Condition>),
    And(Box<Condition>, Box<Condition>),
    Or(Box<Condition>, Box<Condition>),
}

/// One `where` line.
#[derive(Clone, Debug)]
pub enum Constraint {
    Equation(Expr, Expr),
    Condition(Condition),
}

/// An inference rule.
#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    /// The comment above the rule.
    pub description: String,
    pub place: Place,
    pub is_shortcut: bool,
    /// The name of each [`Variable`].
    pub variables: Vec<String>,
    pub premises: Vec<Expr>,
    pub constraints: Vec<Constraint>,
    pub conclusion: Expr,
}

/// The parts of a judgement `[environment ⊨] source -label-> target`, which is always an
/// [`Expr::Sequence`] of five or seven parts.
#[derive(Clone, Copy, Debug)]
pub struct Transition<'a> {
    pub environment: Option<&'a Expr>,
    pub source: &'a Expr,
    pub label: &'a Expr,
    pub target: &'a Expr,
}

const TURNSTILE: &str = "⊨";
const ARROW_TAIL: &str = "─";
const ARROW_HEAD: &str = "→";

/// The environment, and the source, label and target. `text` gives the text of a part that is a symbol.
fn split_transition<T>(parts: &[T], text: impl Fn(&T) -> Option<&'static str>) -> Option<(Option<&T>, [&T; 3])> {
    let (environment, step) = match parts {
        [environment, turnstile, step @ ..] if step.len() == 5 && text(turnstile) == Some(TURNSTILE) => {
            (Some(environment), step)
        }
        step => (None, step),
    };
    let [source, tail, label, head, target] = step else { return None };
    (text(tail) == Some(ARROW_TAIL) && text(head) == Some(ARROW_HEAD)).then_some((environment, [source, label, target]))
}

impl Transition<'_> {
    pub fn to_expr(self) -> Expr {
        let symbol = |text| Expr::Constant(Term::symbol(text));
        let environment = self.environment.into_iter().flat_map(|it| [it.clone(), symbol(TURNSTILE)]);
        let step =
            [self.source.clone(), symbol(ARROW_TAIL), self.label.clone(), symbol(ARROW_HEAD), self.target.clone()];
        Expr::Sequence(environment.chain(step).collect())
    }
}

impl Expr {
    pub fn as_transition(&self) -> Option<Transition<'_>> {
        let Expr::Sequence(parts) = self else { return None };
        let text = |part: &Expr| if let Expr::Constant(term) = part { term.symbol_text() } else { None };
        let (environment, [source, label, target]) = split_transition(parts, text)?;
        Some(Transition { environment, source, label, target })
    }

    /// Visits each occurrence of a variable, and says whether it is guarded: inside an operator
    /// term (Definition 10).
    pub fn each_variable(&self, visit: &mut impl FnMut(Variable, bool)) {
        self.each_variable_under(false, visit);
    }

    fn each_variable_under(&self, guarded: bool, visit: &mut impl FnMut(Variable, bool)) {
        match self {
            Expr::Variable(variable) => visit(*variable, guarded),
            Expr::Constant(_) => {}
            Expr::Sequence(parts) | Expr::Vector(parts) => {
                parts.iter().for_each(|it| it.each_variable_under(guarded, visit))
            }
            Expr::Apply(_, parts) => parts.iter().for_each(|it| it.each_variable_under(true, visit)),
        }
    }
}

impl Condition {
    /// Visits each term that the condition tests.
    pub fn each_expr<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        match self {
            Condition::Holds(expr) | Condition::Shaped(_, _, expr) => visit(expr),
            Condition::Equal(left, right) | Condition::Member(left, right) => {
                visit(left);
                visit(right);
            }
            Condition::Not(inner) => inner.each_expr(visit),
            Condition::And(left, right) | Condition::Or(left, right) => {
                left.each_expr(visit);
                right.each_expr(visit);
            }
        }
    }
}

impl Shape {
    /// Whether the term has this shape; `None` if that depends on a hole in it.
    pub fn fits(&self, term: &Term) -> Option<bool> {
        let all = |shapes: &[Shape], parts: Option<&[Term]>| match parts {
            Some(parts) if parts.len() == shapes.len() => {
                decide(false, shapes.iter().zip(parts).map(|(shape, part)| shape.fits(part)))
            }
            _ => Some(false),
        };
        match self {
            Shape::Any => Some(true),
            Shape::Either(shapes) => decide(true, shapes.iter().map(|shape| shape.fits(term))),
            _ if term.as_hole().is_some() => None,
            Shape::Kind(kind) => Some(term.kind() == *kind),
            Shape::Constant(constant) if term.is_open() && term.kind() == constant.kind() => None,
            Shape::Constant(constant) => Some(constant == term),
            Shape::Sequence(shapes) => all(shapes, term.as_sequence()),
            Shape::Vector(shapes) => all(shapes, term.as_flat_vector()),
        }
    }
}

/// Kleene's `or` when `decisive` is true, and his `and` when it is false.
pub fn decide(decisive: bool, answers: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let mut result = Some(!decisive);
    for answer in answers {
        match answer {
            Some(answer) if answer == decisive => return Some(decisive),
            Some(_) => {}
            None => result = None,
        }
    }
    result
}

/// The parts of a term that is a transition judgement.
#[derive(Clone, Copy, Debug)]
pub struct TransitionTerm<'a> {
    pub environment: Option<&'a Term>,
    pub source: &'a Term,
    pub label: &'a Term,
    pub target: &'a Term,
}

impl<'a> TransitionTerm<'a> {
    pub fn of(term: &'a Term) -> Option<TransitionTerm<'a>> {
        let (environment, [source, label, target]) = split_transition(term.as_sequence()?, Term::symbol_text)?;
        Some(TransitionTerm { environment, source, label, target })
    }

    pub fn to_term(self) -> Term {
        let environment = self.environment.into_iter().flat_map(|it| [it.clone(), Term::symbol(TURNSTILE)]);
        let [tail, head] = [ARROW_TAIL, ARROW_HEAD].map(Term::symbol);
        let step = [self.source.clone(), tail, self.label.clone(), head, self.target.clone()];
        Term::sequence(environment.chain(step).collect::<Vec<_>>())
    }
}
