//! The search of a transition system: states, limits, verdicts and traces. It knows no language.

mod examine;
mod key;
mod labels;
mod ledger;
mod limits;
mod memory;
mod questions;
mod search;
mod store;
mod stored;
mod system;
mod trace;
mod walk;

#[cfg(test)]
mod tests;

pub(crate) use labels::{Hidden, Hiding, LabelSet};
pub use ledger::Counts;
pub use limits::{Limits, Reason};
pub(crate) use limits::{Progress, STACK_BYTES, Watch};
pub use questions::{Report, Verdict, check};
pub(crate) use questions::{StateSpace, build, count, find_label, find_violation, find_violation_within};
pub(crate) use stored::Stored;
pub use system::{Expander, Expansion, Halt, TransitionSystem, Violation, ViolationKind};
pub use trace::Trace;
pub(crate) use walk::{Ending, walk};
