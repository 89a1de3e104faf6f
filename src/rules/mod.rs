//! The rule language: parse, check and print.

pub(crate) mod syntax;
