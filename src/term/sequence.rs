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
    #[inline(always)]
    pub(crate) fn at(&self, path: &[u16]) -> &Term {
        match *path {
            [] => self,
            [index] => self.part(index.into()),
            _ => path.iter().fold(self, |term, &index| term.part(index.into())),
        }
    }

    /// The subterm at a path. Where nothing else shares the path, it is moved out and leaves a
    /// stand-in, so that it can be updated in place; [`Term::put_at`] makes the term whole again.
    #[inline(always)]
    pub(crate) fn take_at(&mut self, path: &[u16]) -> Term {
        match (path, self.unique_children()) {
            (&[index], Some(children)) => std::mem::replace(&mut children[usize::from(index)], Term::boolean(false)),
            (&[index, ref rest @ ..], Some(children)) => children[usize::from(index)].take_deeper(rest),
            _ => self.at(path).clone(),
        }
    }

    #[inline(never)]
    fn take_deeper(&mut self, path: &[u16]) -> Term {
        self.take_at(path)
    }

    /// A copy with another subterm at a path.
    #[inline(always)]
    pub(crate) fn with_at(&self, path: &[u16], subterm: Term) -> Term {
        match *path {
            [index] => self.with_part(index.into(), subterm),
            _ => self.with_deeper(path, subterm),
        }
    }

    #[inline(never)]
    fn with_deeper(&self, path: &[u16], subterm: Term) -> Term {
        let Some((&index, rest)) = path.split_first() else { return subterm };
        self.with_part(index.into(), self.part(index.into()).with_at(rest, subterm))
    }

    /// Replaces the subterm at a path, copying only the nodes on it that are shared.
    #[inline(always)]
    pub(crate) fn put_at(&mut self, path: &[u16], subterm: Term) {
        match (path, self.unique_children()) {
            (&[index], Some(children)) => children[usize::from(index)] = subterm,
            (&[index, ref rest @ ..], Some(children)) => children[usize::from(index)].put_deeper(rest, subterm),
            _ => *self = self.with_at(path, subterm),
        }
    }

    #[inline(never)]
    fn put_deeper(&mut self, path: &[u16], subterm: Term) {
        self.put_at(path, subterm);
    }
}
