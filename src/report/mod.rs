//! Output for people and for programs. Only this module and `cli` print.

mod abridged;
pub(crate) mod cases;
pub(crate) mod comparison;
mod console;
mod figure;
mod file;
mod findings;
pub(crate) mod html;
pub(crate) mod junit;
pub(crate) mod latex;
pub(crate) mod narrative;
mod progress;
mod properties;
pub(crate) mod rules;
mod sheet;
pub(crate) mod statistics;
mod story;
pub(crate) mod suite;
pub(crate) mod tree;
pub(crate) mod verdict;

pub(crate) use console::Console;
pub(crate) use file::{OutputFile, survive_size_limits};
pub(crate) use findings::Findings;
pub(crate) use progress::ProgressLine;
pub(crate) use properties::{Judged, Judgements, Shown};
pub(crate) use sheet::Sheet;
pub(crate) use story::Story;
