//! Formulas of the modal μ-calculus, as they are written.

use std::ops::Range;

use super::labels::Label;

/// How deeply a formula may nest. All recursion on formulas rests on it.
pub const DEEPEST: usize = 1000;

/// Whether one case is enough, as for `||` and `<a>`, or all are needed, as for `&&` and `[a]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Some,
    All,
}

impl Quantifier {
    pub fn dual(self) -> Quantifier {
        if self == Quantifier::Some { Quantifier::All } else { Quantifier::Some }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    /// With its place in the text.
    Variable(String, Range<usize>),
    Not(Box<Expression>),
    /// Without operands, it is `false` or `true`.
    Junction(Quantifier, Vec<Expression>),
    Modality {
        quantifier: Quantifier,
        is_weak: bool,
        path: Path,
        body: Box<Expression>,
    },
    Fixpoint {
        is_least: bool,
        variable: String,
        body: Box<Expression>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Path {
    Step(Actions),
    Sequence(Vec<Path>),
    Choice(Vec<Path>),
    Repeat { path: Box<Path>, at_least_once: bool },
}

/// A set of labels.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Actions {
    Silent,
    Label(Label),
    Not(Box<Actions>),
    Junction(Quantifier, Vec<Actions>),
}

impl Actions {
    /// `None` is the silent label.
    pub fn contains(&self, text: Option<&str>) -> bool {
        match self {
            Actions::Silent => text.is_none(),
            Actions::Label(label) => text.is_some_and(|text| label.matches(text)),
            Actions::Not(actions) => !actions.contains(text),
            Actions::Junction(Quantifier::Some, all) => all.iter().any(|actions| actions.contains(text)),
            Actions::Junction(Quantifier::All, all) => all.iter().all(|actions| actions.contains(text)),
        }
    }
}
