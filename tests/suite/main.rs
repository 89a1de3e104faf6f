//! Tests that use everystep as its users do. They are modules of one binary, so that it links once.

mod ccs;
mod checking;
mod graph_files;
mod inputs;
mod python;
mod questions;
mod rule_files;
mod support;
mod thesis;
