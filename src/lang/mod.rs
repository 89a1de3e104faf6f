//! Front ends, and the transition system of a model under its rules.

pub(crate) mod python;
