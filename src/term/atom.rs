//! Values without parts: booleans, numbers, strings and bytes.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::word::{Form, Tag};
use super::{Kind, Term};

impl Term {
    /// What sort of term this is.
    #[inline]
    pub fn kind(&self) -> Kind {
        match self.header().map(|header| header.form) {
            Some(Form::Sequence | Form::Boxed) => Kind::Sequence,
            Some(Form::VectorLeaf | Form::VectorBranch) => Kind::Vector,
            Some(Form::RecordLeaf | Form::RecordBranch) => Kind::Record,
            Some(Form::MappingLeaf | Form::MappingBranch) => Kind::Mapping,
            Some(Form::SetLeaf | Form::SetBranch) => Kind::Set,
            Some(Form::String) => Kind::String,
            Some(Form::Bytes) => Kind::Bytes,
            Some(Form::BigInteger) => Kind::Integer,
            Some(Form::Float) => Kind::Float,
            None if self.payload(Tag::Integer).is_some() => Kind::Integer,
            None if self.payload(Tag::Boolean).is_some() => Kind::Boolean,
            None if self.as_reference().is_some() => Kind::Reference,
            None => Kind::Symbol,
        }
    }

    /// A boolean.
    #[inline]
    pub const fn boolean(value: bool) -> Term {
        Term::inline(Tag::Boolean, value as u64)
    }

    /// The value of a boolean.
    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        self.payload(Tag::Boolean).map(|bit| bit != 0)
    }

    /// An integer.
    #[inline]
    pub fn integer(value: i64) -> Term {
        if value << 8 >> 8 == value {
            Term::inline(Tag::Integer, value as u64)
        } else {
            Term::boxed_integer(&value.into())
        }
    }

    /// An integer of any size.
    pub fn big_integer(value: &BigInt) -> Term {
        value.to_i64().map_or_else(|| Term::boxed_integer(value), Term::integer)
    }

    fn boxed_integer(value: &BigInt) -> Term {
        Term::binary(Form::BigInteger, &value.to_signed_bytes_le())
    }

    /// The value of an integer that fits.
    #[inline]
    pub fn as_i64(&self) -> Option<i64> {
        match self.payload(Tag::Integer) {
            Some(_) => Some(self.word() as i64 >> 8),
            None => self
                .binary_of(Form::BigInteger)
                .filter(|it| it.len() <= 8)
                .and_then(|it| BigInt::from_signed_bytes_le(it).to_i64()),
        }
    }

    /// The value of any integer.
    pub fn to_big_integer(&self) -> Option<BigInt> {
        self.binary_of(Form::BigInteger).map(BigInt::from_signed_bytes_le).or_else(|| self.as_i64().map(BigInt::from))
    }

    /// A float.
    pub fn float(value: f64) -> Term {
        Term::binary(Form::Float, &value.to_le_bytes())
    }

    /// The value of a float.
    #[inline]
    pub fn as_f64(&self) -> Option<f64> {
        Some(f64::from_le_bytes(self.binary_of(Form::Float)?.try_into().ok()?))
    }

    /// A string of bytes.
    pub fn bytes(bytes: &[u8]) -> Term {
        Term::binary(Form::Bytes, bytes)
    }

    /// The content of a string of bytes.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        self.binary_of(Form::Bytes)
    }

    /// Whether this is a string of ASCII, in constant time.
    pub(crate) fn is_ascii_string(&self) -> bool {
        self.header().is_some_and(|header| header.form == Form::String && header.flag != 0)
    }

    #[inline]
    fn binary_of(&self, form: Form) -> Option<&[u8]> {
        self.header().filter(|header| header.form == form).map(|_| self.raw_bytes())
    }

    /// The place in a label for a value that another rule has yet to give.
    #[inline]
    pub(crate) fn hole(number: usize) -> Term {
        Term::inline(Tag::Hole, number as u64)
    }

    #[inline]
    pub(crate) fn as_hole(&self) -> Option<usize> {
        self.payload(Tag::Hole).map(|number| number as usize)
    }
}
