//! `merc-peer strong|branching FILE.aut` prints the size of the quotient, as `everystep minimize --json` does.

use std::fs::File;

use merc_lts::{LTS, read_mcrl2_aut};
use merc_reduction::{Equivalence, reduce_lts};
use merc_utilities::{MercError, Timing};

fn main() -> Result<(), MercError> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (equivalence, path) = match &arguments[..] {
        [name, path] if name == "strong" => (Equivalence::StrongBisim, path),
        [name, path] if name == "branching" => (Equivalence::BranchingBisim, path),
        _ => return Err("usage: merc-peer strong|branching FILE.aut".into()),
    };
    let quotient = reduce_lts(read_mcrl2_aut(File::open(path)?)?, equivalence, false, &Timing::new());
    println!(r#"{{"states": {}, "transitions": {}}}"#, quotient.num_of_states(), quotient.num_of_transitions());
    Ok(())
}
