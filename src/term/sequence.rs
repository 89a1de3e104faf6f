//! Sequence terms, and the editing of subterms by path.

use super::Term;
use super::word::Form;

impl Term {
    /// A sequence term.
    ///
    /// # Panics
    /// With more than 65,535 parts.
    #[inline]
    pub fn sequence(parts: impl IntoIterator<Item = Term, IntoIter: ExactSizeIterator>) -> Term {
        let mut parts = parts.into_iter();
        Term::node(Form::Sequence, parts.len(), |_| parts.next().expect("the iterator knows its length"))
    }

    #[inline]
    pub(crate) fn try_sequence<E>(len: usize, part: impl FnMut(usize) -> Result<Term, E>) -> Result<Term, E> {
        Term::try_node(Form::Sequence, len, part)
    }

    /// The parts of a sequence term.
    #[inline]
    pub fn as_sequence(&self) -> Option<&[Term]> {
        self.children_of(Form::Sequence)
    }

    /// The subterm at a path through sequences and flat vectors, which must exist.
    #[inline]
    pub(crate) fn at(&self, path: &[u16]) -> &Term {
        path.iter().fold(self, |term, &index| &term.children()[usize::from(index)])
    }

    /// The subterm at a path. Where nothing else shares the path, it is moved out and leaves a
    /// stand-in, so that it can be updated in place; [`Term::put_at`] makes the term whole again.
    #[inline]
    pub(crate) fn take_at(&mut self, path: &[u16]) -> Term {
        let Some((&index, rest)) = path.split_first() else {
            return std::mem::replace(self, Term::boolean(false));
        };
        match self.unique_children() {
            Some(children) if rest.is_empty() => {
                std::mem::replace(&mut children[usize::from(index)], Term::boolean(false))
            }
            Some(children) => children[usize::from(index)].take_at(rest),
            None => self.at(path).clone(),
        }
    }

    /// A copy with another subterm at a path.
    #[inline]
    pub(crate) fn with_at(&self, path: &[u16], subterm: Term) -> Term {
        let (Some((&index, rest)), Some(header)) = (path.split_first(), self.header()) else { return subterm };
        let (children, index) = (self.children(), usize::from(index));
        let mut part = Some(if rest.is_empty() { subterm } else { children[index].with_at(rest, subterm) });
        Term::node(header.form, children.len(), |at| {
            part.take_if(|_| at == index).unwrap_or_else(|| children[at].clone())
        })
    }

    /// Replaces the subterm at a path, copying only the nodes on it that are shared.
    #[inline]
    pub(crate) fn put_at(&mut self, path: &[u16], subterm: Term) {
        *path.iter().fold(self, |term, &index| &mut term.children_mut()[usize::from(index)]) = subterm;
    }
}
