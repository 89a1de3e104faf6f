//! The primitives of the runtime: pure functions on primitive values (appendix B.1 of the thesis).

mod tables;
mod vectors;

use std::sync::LazyLock;

use crate::term::{Symbol, Term};

/// Every file's primitives, under the name of its stub in `runtime-py/_primitives/`.
const GROUPS: &[(&str, &[Primitive])] = &[
    // One to a line.
    ("tables", tables::PRIMITIVES),
    ("vectors", vectors::PRIMITIVES),
];

/// Why a primitive has no value.
#[derive(Debug)]
pub enum Failure {
    /// The runtime passed the wrong kind of term.
    Misuse,
    /// The name of a built-in exception, and its arguments.
    Raise(&'static str, Vec<Term>),
    Unmodelled(String),
    /// The answer is that of this runtime function, for these arguments.
    Defer(&'static Term, Term),
}

impl Failure {
    pub fn raise(class: &'static str, message: impl AsRef<str>) -> Failure {
        Failure::raise_with(class, vec![Term::string(message.as_ref())])
    }

    pub fn raise_with(class: &'static str, arguments: Vec<Term>) -> Failure {
        Failure::Raise(class, arguments)
    }

    pub fn unmodelled(name: impl Into<String>) -> Failure {
        Failure::Unmodelled(name.into())
    }
}

pub type Outcome = Result<Term, Failure>;

pub struct Primitive {
    pub name: &'static str,
    pub arity: usize,
    pub function: fn(&[Term]) -> Outcome,
}

const fn arity<const N: usize>(_: fn(&[Term; N]) -> Outcome) -> usize {
    N
}

/// Lists functions of the type `fn(&[Term; N]) -> Outcome` as primitives of the same names.
macro_rules! primitives {
    ($($function:ident),* $(,)?) => {
        &[$($crate::lang::python::primitives::Primitive {
            name: stringify!($function),
            arity: $crate::lang::python::primitives::arity($function),
            function: |arguments| {
                $function(arguments.try_into().map_err(|_| $crate::lang::python::primitives::Failure::Misuse)?)
            },
        }),*]
    };
}
use primitives;

/// The primitive that a symbol names.
#[inline]
pub fn find(name: Symbol) -> Option<&'static Primitive> {
    static BY_NUMBER: LazyLock<Vec<Option<&Primitive>>> = LazyLock::new(|| {
        let mut table = Vec::new();
        for primitive in GROUPS.iter().flat_map(|group| group.1) {
            let number = Symbol::new(primitive.name).number();
            table.resize(table.len().max(number + 1), None);
            table[number] = Some(primitive);
        }
        table
    });
    *BY_NUMBER.get(name.number())?
}

/// Turns the absence of what the runtime should have passed into a [`Failure::Misuse`].
pub trait OrMisuse<T> {
    fn or_misuse(self) -> Result<T, Failure>;
}

impl<T> OrMisuse<T> for Option<T> {
    #[inline]
    fn or_misuse(self) -> Result<T, Failure> {
        self.ok_or(Failure::Misuse)
    }
}

pub fn text(term: &Term) -> Result<&str, Failure> {
    term.as_str().or_misuse()
}

/// An integer from zero up.
pub fn index(term: &Term) -> Result<usize, Failure> {
    term.as_i64().and_then(|it| it.try_into().ok()).or_misuse()
}

pub fn items(term: &Term) -> Result<impl DoubleEndedIterator<Item = &Term> + ExactSizeIterator + Clone, Failure> {
    term.elements().or_misuse()
}

pub fn count(value: usize) -> Term {
    Term::integer(value as i64)
}
