//! How Python's values are terms. See `docs/python-runtime.md`.

use std::sync::LazyLock;

use crate::term::{Kind, Reference, Term};

/// Declares a lazily made table of constant terms, each from its text.
macro_rules! constants {
    ($(#[$doc:meta])* $table:ident: $type:ident = $make:expr; $($name:ident $(= $text:literal)?),* $(,)?) => {
        $(#[$doc])*
        pub struct $type { $(pub $name: Term),* }

        $(#[$doc])*
        pub static $table: LazyLock<$type> = LazyLock::new(|| $type {
            $($name: $make([$($text,)? stringify!($name)][0])),*
        });
    };
}

constants! {
    /// The named references that Rust code knows.
    REFS: Refs = Term::named_reference;
    none = "None", missing = "MISSING", ellipsis = "Ellipsis", not_implemented = "NotImplemented",
    object, type_ = "type", bool, int, float, complex, str, bytes, tuple, list, dict, set, range, slice,
}

constants! {
    /// The field names that Rust code knows.
    FIELDS: Fields = name;
    cls, value, identity, start, stop, step,
}

/// Starts the name of a linked object that can change: a list, a dictionary or any other instance.
pub const INSTANCE_MARK: char = '@';

/// An interned string, which compares with other interned strings in constant time.
pub fn name(text: &str) -> Term {
    Term::string(text).intern()
}

pub fn none() -> Term {
    REFS.none.clone()
}

/// The marker of an absent value, which programs never see.
pub fn missing() -> Term {
    REFS.missing.clone()
}

/// The class of a plain value.
pub fn plain_class(value: &Term) -> Option<&'static Term> {
    let refs = &*REFS;
    Some(match value.kind() {
        Kind::Boolean => &refs.bool,
        Kind::Integer => &refs.int,
        Kind::Float => &refs.float,
        Kind::String => &refs.str,
        Kind::Bytes => &refs.bytes,
        Kind::Vector => &refs.tuple,
        _ => return None,
    })
}

/// A record of the given class.
pub fn record<'a>(class: &Term, fields: impl IntoIterator<Item = (&'a str, Term)>) -> Term {
    let fields = fields.into_iter().map(|(field, value)| (name(field), value));
    Term::record(fields.chain([(FIELDS.cls.clone(), class.clone())]))
}

/// The integer that stands for an object's address, or for a hash that depends on one.
pub fn identity(of: Term) -> Term {
    Term::record([(FIELDS.cls.clone(), REFS.int.clone()), (FIELDS.identity.clone(), of)])
}

pub fn is_identity(value: &Term) -> bool {
    value.kind() == Kind::Record && value.get(&FIELDS.identity).is_some()
}

pub fn is_named(value: &Term) -> bool {
    matches!(value.as_reference(), Some(Reference::Named(_)))
}
