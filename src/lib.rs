//! A model checker for languages defined by inference rules.

mod cli;
mod explore;
mod infer;
mod lang;
mod lts;
mod property;
mod report;
mod rules;
mod source;
mod step;
mod term;

#[doc(hidden)]
pub use cli::command_line;
pub use explore::{
    Counts, Expander, Expansion, Halt, Limits, Reason, Report, Trace, TransitionSystem, Verdict, Violation,
    ViolationKind, check,
};
pub use infer::{Answer, Answers};
pub use rules::{Operators, Semantics};
pub use source::{Diagnostic, Source};
pub use term::{Kind, NoValue, Operator, Term};
