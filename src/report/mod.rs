//! Output for people and for programs. Only this module and `cli` print.

mod console;
mod figure;
mod file;
pub(crate) mod latex;
mod progress;
pub(crate) mod rules;
mod story;
pub(crate) mod tree;
pub(crate) mod verdict;

pub(crate) use console::Console;
pub(crate) use file::OutputFile;
pub(crate) use progress::ProgressLine;
pub(crate) use story::Story;
