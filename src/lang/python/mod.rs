//! Python: scopes, translation, linking and primitives.

pub mod catalogue;
mod code;
mod cursor;
mod encoding;
mod fold;
mod garbage;
mod hash;
mod heap;
mod identities;
mod link;
mod operators;
mod plain;
mod primitives;
mod program;
mod replay;
mod run;
mod search;
mod set;
mod shortcuts;
mod site;
pub mod story;
mod syntax;
mod system;
mod table;
mod terms;
pub mod testing;
#[cfg(test)]
mod tests;
mod translate;
mod unicode;
mod value;
mod world;

pub use operators::operators;
pub use program::{Settings, start};
pub use replay::{Origin, Saved, output_of};
pub use run::{Ending, run};
pub use search::{Counterexample, Manner, Program, Purpose, Standing, System, state_text};
pub use site::Place;
pub use syntax::{Globals, file_warnings, read_file};
