//! A model checker for languages defined by inference rules.

mod cli;
mod explore;
mod infer;
mod lang;
mod lts;
mod report;
mod rules;
mod source;
mod step;
mod term;

pub use source::{Diagnostic, Source};
pub use term::{Kind, NoValue, Operator, Term};
