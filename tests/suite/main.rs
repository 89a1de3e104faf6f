//! Tests that use everystep as its users do. They are modules of one binary, so that it links once.

mod ccs;
mod chance;
mod checking;
mod concurrent;
mod equivalences;
mod formulas;
mod graph_files;
mod inputs;
mod library_threads;
mod properties;
mod python;
mod python_commands;
mod python_names;
mod python_tests;
mod questions;
mod random_threads;
mod reduction;
mod reports;
mod rule_files;
mod set_order;
mod stories;
mod support;
mod thesis;
