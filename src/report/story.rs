//! A behaviour, told for people and for programs.

use serde_json::{Value, json};

use crate::explore::{Trace, TransitionSystem};
use crate::source::clip;
use crate::term::Term;

/// The most characters of a state in text. JSON has all of it.
const LONGEST_STATE: usize = 1000;

/// A trace in the words of its model's language. Only the form that is printed needs to be filled.
pub struct Story {
    /// Whole lines.
    pub text: String,
    /// The JSON key `trace`: an object for each step.
    pub steps: Vec<Value>,
}

impl Story {
    /// The telling that suits any system: each label, and the state that it leads to.
    pub fn of_states(system: &dyn TransitionSystem, trace: &Trace, json: bool) -> Story {
        let mut story = Story::start(system, &trace.initial);
        for (number, (label, target)) in (1..).zip(&trace.steps) {
            story.add_step(system, number, (label, target), json);
        }
        story
    }

    pub fn start(system: &dyn TransitionSystem, initial: &Term) -> Story {
        Story::from_state(&system.state_text(initial))
    }

    pub fn from_state(initial: &str) -> Story {
        Story { text: format!("start  {}\n", clip(initial, LONGEST_STATE)), steps: Vec::new() }
    }

    pub fn add_step(&mut self, system: &dyn TransitionSystem, number: u64, step: (&Term, &Term), json: bool) {
        self.add_texts(number, &system.label_text(step.0), &system.state_text(step.1), json);
    }

    pub fn add_texts(&mut self, number: u64, label: &str, state: &str, json: bool) {
        match json {
            true => self.steps.push(json!({ "label": label, "state": state })),
            false => self.text += &format!("{number:5}  ─{label}→  {}\n", clip(state, LONGEST_STATE)),
        }
    }
}
