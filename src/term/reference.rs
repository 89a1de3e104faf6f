//! References: addresses that a heap gives meaning to.

use super::word::Tag;
use super::{Symbol, Term, deeper};

/// The identity of a reference (§4.2.1 of the thesis).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reference {
    /// At most [`Reference::LARGEST`].
    Numbered(u64),
    Named(Symbol),
}

impl Reference {
    pub const LARGEST: u64 = (1 << 56) - 1;
}

impl From<Reference> for Term {
    #[inline]
    fn from(reference: Reference) -> Term {
        match reference {
            Reference::Numbered(number) => Term::inline(Tag::NumberedReference, number),
            Reference::Named(name) => Term::inline(Tag::NamedReference, name.0),
        }
    }
}

impl Term {
    pub(crate) fn named_reference(name: &str) -> Term {
        Reference::Named(Symbol::new(name)).into()
    }

    #[inline]
    pub(crate) fn as_reference(&self) -> Option<Reference> {
        let named = || self.payload(Tag::NamedReference).map(|name| Reference::Named(Symbol(name)));
        self.payload(Tag::NumberedReference).map(Reference::Numbered).or_else(named)
    }

    /// False only if there is no numbered reference inside. Exact for all but counted nodes.
    #[inline]
    pub(super) fn may_hold_reference(&self) -> bool {
        match self.header() {
            Some(header) => !self.children().is_empty() && (self.is_counted() || header.flag),
            None => self.payload(Tag::NumberedReference).is_some(),
        }
    }

    /// Visits each numbered reference inside. Interned terms without one, like code, are skipped.
    pub(crate) fn each_reference(&self, visit: &mut impl FnMut(u64)) {
        if let Some(number) = self.payload(Tag::NumberedReference) {
            visit(number);
        } else if self.may_hold_reference() {
            deeper(|| self.children().iter().for_each(|child| child.each_reference(visit)));
        }
    }
}
