//! Python: scopes, translation, linking and primitives.

mod hash;
mod primitives;
mod table;
mod value;
