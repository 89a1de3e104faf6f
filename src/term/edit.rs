//! A term given as another with one subterm replaced, which saves building it.

use super::Term;

/// A short path in one word: each index plus one in a byte, the outermost lowest. Zero is the empty path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ShortPath(u32);

impl ShortPath {
    pub const FIRST: ShortPath = ShortPath(1);
    pub const SECOND: ShortPath = ShortPath(2);

    /// `None` if it is too long.
    pub fn of(path: &[u16]) -> Option<ShortPath> {
        path.iter().try_fold(ShortPath(0), |all, &index| all.then(ShortPath(u8::try_from(index + 1).ok()?.into())))
    }

    /// `None` if the two together are too long.
    #[inline]
    pub fn then(self, rest: ShortPath) -> Option<ShortPath> {
        let used = (u32::BITS + 7 - self.0.leading_zeros()) & !7;
        (u64::from(self.0) | u64::from(rest.0) << used).try_into().ok().map(ShortPath)
    }

    /// A term with another subterm here.
    pub fn replace(self, term: &Term, subterm: Term) -> Term {
        match self.0.to_le_bytes()[0].checked_sub(1).map(usize::from) {
            Some(index) => term.with_part(index, ShortPath(self.0 >> 8).replace(term.part(index), subterm)),
            None => subterm,
        }
    }
}
