//! How the cost of a program grows with its length, measured in steps and in allocated bytes.

use super::{follow, python, started};
use crate::step::{Compiled, Engine};

struct Cost {
    steps: u64,
    /// All bytes that were ever allocated. Copying a list at each append would make these quadratic.
    allocated: u64,
    peak: u64,
}

/// The costs of a program that prints `N`, with `N` at one value and at four times that.
fn costs(program: &str, rounds: u64) -> [Cost; 2] {
    let compiled = Compiled::new(&python(), Engine::Compiled);
    let cost = |rounds: u64| {
        let mut stepper = compiled.stepper(None);
        let state = started(&format!("N = {rounds}\n{program}"), 0);
        let memory =
            allocation_counter::measure(|| assert_eq!(follow(&mut stepper, state, 0).1, format!("{rounds}\n")));
        let effort = stepper.effort();
        Cost { steps: effort.refocused + effort.derived, allocated: memory.bytes_total, peak: memory.bytes_max }
    };
    // The first run links the built-ins.
    cost(1);
    [rounds, 4 * rounds].map(cost)
}

/// One word kept for each round would be too much.
fn assert_constant_memory(program: &str, rounds: u64) {
    let [short, long] = costs(program, rounds).map(|it| it.peak);
    assert!(long < short + 3 * rounds * 4, "the peak grew from {short} to {long} bytes");
}

fn assert_linear_time(program: &str) {
    let [short, long] = costs(program, 5_000);
    assert!(long.steps <= 4 * short.steps, "{} steps became {}", short.steps, long.steps);
    // Vectors and tables are trees, whose depth grows a little.
    assert!(long.allocated < 6 * short.allocated, "{} bytes became {}", short.allocated, long.allocated);
}

#[test]
fn a_loop_runs_in_constant_memory() {
    assert_constant_memory("for i in range(N):\n    x = (i, str(i), i / 2, i << 70)\nprint(i + 1)", 20_000);
}

#[test]
fn a_loop_that_makes_garbage_runs_in_constant_memory() {
    assert_constant_memory("for i in range(N):\n    x = [i]\n    x[0] = x\nprint(i + 1)", 20_000);
}

#[test]
fn appends_take_linear_time() {
    assert_linear_time("items = []\nfor i in range(N):\n    items.append(i)\nprint(len(items))");
}

#[test]
fn insertions_into_a_dict_take_linear_time() {
    assert_linear_time("items = {}\nfor i in range(N):\n    items[i] = [i]\nprint(len(items))");
}
