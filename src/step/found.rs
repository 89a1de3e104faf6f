//! Transitions of subterms while a derivation is under way: small numbers that are cheap to pass on.

use super::labels::Class;
use crate::term::Term;

#[derive(Clone, Copy)]
pub struct Found {
    pub label: LabelId,
    pub target: TargetId,
    pub class: Class,
}

/// A label that the memo has numbered, or one that lasts only as long as the derivation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LabelId(u32);

const PASSING: u32 = 1 << 31;

impl LabelId {
    pub fn numbered(number: u32) -> LabelId {
        LabelId(number)
    }

    #[inline]
    pub fn passing(index: usize) -> LabelId {
        LabelId(index as u32 | PASSING)
    }

    /// Its number, or else its index among the passing labels.
    #[inline]
    pub fn number(self) -> Result<usize, usize> {
        if self.0 & PASSING == 0 { Ok(self.0 as usize) } else { Err((self.0 & !PASSING) as usize) }
    }

    /// Two labels can be equal only if these share a bit.
    #[inline]
    pub fn signature(self) -> u128 {
        self.number().map_or(u128::MAX, |number| 1 << (number % 128))
    }
}

/// Where to find what a target is built from.
#[derive(Clone, Copy)]
pub enum Target {
    Memoised(usize),
    /// The target of a context rule.
    Wrapped(usize),
    Recorded(usize),
}

#[derive(Clone, Copy)]
pub struct TargetId(u32);

impl From<Target> for TargetId {
    #[inline]
    fn from(target: Target) -> TargetId {
        let (index, kind) = match target {
            Target::Memoised(index) => (index, 0),
            Target::Wrapped(index) => (index, 1),
            Target::Recorded(index) => (index, 2),
        };
        TargetId(u32::try_from(index << 2 | kind).expect("a derivation has fewer than a billion parts"))
    }
}

impl TargetId {
    #[inline]
    pub fn get(self) -> Target {
        let index = self.0 as usize >> 2;
        match self.0 & 3 {
            0 => Target::Memoised(index),
            1 => Target::Wrapped(index),
            _ => Target::Recorded(index),
        }
    }

    /// What a register holds until the target is built. No real target is a hole.
    #[inline]
    pub fn stand_in(self) -> Term {
        Term::hole(self.0 as usize)
    }

    #[inline]
    pub fn in_register(term: &Term) -> Option<TargetId> {
        term.as_hole().map(|it| TargetId(it as u32))
    }
}

/// The transitions of one subterm.
#[derive(Clone, Copy)]
pub struct List {
    pub is_memoised: bool,
    pub start: u32,
    pub end: u32,
    /// Where the memo has its digest.
    pub digest: u32,
}

pub const NO_DIGEST: u32 = u32::MAX;
