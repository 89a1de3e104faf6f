//! References: addresses that a heap gives meaning to.

use std::cmp::Ordering;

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
    pub(crate) fn may_hold_reference(&self) -> bool {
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

    /// The term with each numbered reference inside renamed. What does not change is shared.
    pub(crate) fn map_references(&self, rename: &mut impl FnMut(u64) -> u64) -> Term {
        if let Some(number) = self.payload(Tag::NumberedReference) {
            return Reference::Numbered(rename(number)).into();
        }
        let Some(header) = self.header().filter(|_| self.may_hold_reference()) else { return self.clone() };
        deeper(|| {
            // A new key belongs elsewhere in its trie.
            if let Some(entries) = self.entries().filter(|it| it.clone().any(|(key, _)| key.holds_reference())) {
                return self.with_entries(
                    entries.map(|(key, value)| (key.map_references(rename), value.map_references(rename))),
                );
            }
            let children = self.children();
            let first = children
                .iter()
                .enumerate()
                .find_map(|(at, old)| Some((at, old.map_references(rename))).filter(|new| new.1.word() != old.word()));
            let Some((first, new)) = first else { return self.clone() };
            Term::node(header.form, children.len(), |at| match at.cmp(&first) {
                Ordering::Less => children[at].clone(),
                Ordering::Equal => new.clone(),
                Ordering::Greater => children[at].map_references(rename),
            })
        })
    }

    fn holds_reference(&self) -> bool {
        let mut found = false;
        self.each_reference(&mut |_| found = true);
        found
    }
}
