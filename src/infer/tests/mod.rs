mod derivations;
mod transformations;

use crate::rules::{Operators, Semantics};
use crate::source::Source;

fn load(text: &str) -> Semantics {
    Semantics::load(&Source::new("test.sos", text), &Operators::standard()).unwrap_or_else(|error| panic!("{error}"))
}
