//! `stateright-peer CYCLERS THREADS` searches Milner's scheduler breadth first, and prints how many states it has.

use stateright::{Checker, Model, Property};

/// Where a cycler stands, in three bits of the state.
const WAITING: u64 = 0;
const CALLED: u64 = 1;
const WORKING: u64 = 2;
const FINISHED: u64 = 3;
const RELIEVED: u64 = 4;

/// The state before the first cycler is called.
const START: u64 = u64::MAX;

struct Scheduler(u32);

fn place(state: u64, cycler: u32) -> u64 {
    state >> (3 * cycler) & 7
}

fn moved(state: u64, cycler: u32, to: u64) -> u64 {
    state & !(7 << (3 * cycler)) | to << (3 * cycler)
}

impl Model for Scheduler {
    type State = u64;
    /// An action is its target, which spares working that out twice.
    type Action = u64;

    fn init_states(&self) -> Vec<u64> {
        vec![START]
    }

    fn actions(&self, &state: &u64, targets: &mut Vec<u64>) {
        if state == START {
            return targets.push(moved(0, 0, CALLED));
        }
        for cycler in 0..self.0 {
            let (alone, handing_on) = match place(state, cycler) {
                CALLED => (Some(WORKING), None),
                WORKING => (Some(FINISHED), Some(RELIEVED)),
                FINISHED => (None, Some(WAITING)),
                RELIEVED => (Some(WAITING), None),
                _ => (None, None),
            };
            let next = (cycler + 1) % self.0;
            targets.extend(alone.map(|to| moved(state, cycler, to)));
            let handing_on = handing_on.filter(|_| place(state, next) == WAITING);
            targets.extend(handing_on.map(|to| moved(moved(state, cycler, to), next, CALLED)));
        }
    }

    fn next_state(&self, _: &u64, target: u64) -> Option<u64> {
        Some(target)
    }

    /// Stateright stops once it has no property left to look at.
    fn properties(&self) -> Vec<Property<Self>> {
        vec![Property::always("some cycler is busy", |_, &state| state != 0)]
    }
}

fn main() {
    let numbers: Option<Vec<u32>> = std::env::args().skip(1).map(|it| it.parse().ok()).collect();
    let Some(&[cyclers @ 2..=21, threads @ 1..=1024]) = numbers.as_deref() else {
        eprintln!("usage: stateright-peer CYCLERS THREADS, with 2 to 21 cyclers");
        std::process::exit(2);
    };
    let checker = Scheduler(cyclers).checker().threads(threads as usize).spawn_bfs().join();
    checker.assert_properties();
    println!("{} states", checker.unique_state_count());
}
