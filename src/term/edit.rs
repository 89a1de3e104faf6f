//! A term given as another with one subterm replaced, which saves building it.

use super::Term;

/// A short path in one word: each index plus one in a byte, the outermost lowest. Zero is the empty path.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct ShortPath(u32);

impl ShortPath {
    /// `None` if the two together are too long.
    #[inline]
    pub fn then(mut self, path: &[u16]) -> Option<ShortPath> {
        for &index in path {
            let used = (u32::BITS - self.0.leading_zeros()).next_multiple_of(8);
            self.0 |= u32::from(u8::try_from(index + 1).ok()?).checked_shl(used)?;
        }
        Some(self)
    }

    /// A term with another subterm here.
    pub fn replace(self, term: &Term, subterm: Term) -> Term {
        match self.0.to_le_bytes()[0].checked_sub(1).map(usize::from) {
            Some(index) => term.with_part(index, ShortPath(self.0 >> 8).replace(term.part(index), subterm)),
            None => subterm,
        }
    }
}
