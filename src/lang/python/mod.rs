//! Python: scopes, translation, linking and primitives.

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
mod run;
mod search;
mod world;
mod set;
mod syntax;
mod shortcuts;
mod system;
mod table;
mod terms;
mod translate;
mod unicode;
mod value;

pub use operators::operators;
pub use program::{Settings, start};
pub use search::{Program, Purpose, System};
pub use run::{Ending, run};
