//! The search of a transition system: states, limits, verdicts and traces. It knows no language.

mod bell;
mod blanks;
mod checkpoint;
mod crew;
mod distinct;
mod examine;
mod key;
mod labels;
mod ledger;
mod limits;
mod lookup;
mod memory;
mod portable;
mod pressure;
mod questions;
mod queue;
mod recent;
mod sample;
mod search;
mod searched;
mod spread;
mod store;
mod stored;
mod system;
mod trace;
mod venue;
mod walk;

#[cfg(test)]
pub(crate) mod tests;

pub(crate) use checkpoint::{Keeper, Keeping, Notice};
pub(crate) use labels::{Hidden, Hiding, LabelSet};
pub use ledger::Counts;
pub use limits::{Limits, Reason};
pub(crate) use limits::{Progress, STACK_BYTES, Watch};
pub(crate) use portable::{Ground, Layer, Request, UNKNOWN_NOTE};
pub use questions::{Report, Verdict, check};
pub(crate) use questions::{build, count, find_label, find_violation, find_violation_within};
pub(crate) use sample::Walks;
pub(crate) use searched::StateSpace;
pub(crate) use spread::{Cluster, Load, Seat};
pub(crate) use stored::Stored;
pub(crate) use system::SplitExpansion;
pub use system::{Expander, Expansion, Halt, TransitionSystem, Violation, ViolationKind};
pub use trace::Trace;
pub(crate) use venue::Venue;
pub(crate) use walk::{Ending, walk};
