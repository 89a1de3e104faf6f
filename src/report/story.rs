//! A behaviour, told for people and for programs.

use std::collections::VecDeque;

use serde_json::{Value, json};

use super::cases::{Behaviour, Exhibit};
use crate::explore::{Trace, TransitionSystem};
use crate::source::clip;
use crate::term::Term;

/// The most characters of a state in text. JSON has all of it.
const LONGEST_STATE: usize = 1000;

/// How much of a trace a page shows: the last so many steps, and so many characters of each state.
const MOST_STEPS: usize = 2500;
const LONGEST_ON_PAGE: usize = 8000;

/// The label and the target of each step of a trace, after its initial state.
#[derive(Clone, Default)]
pub struct Way {
    pub steps: VecDeque<(String, String)>,
    /// How many of those are left out at the start.
    pub omitted: usize,
}

impl Way {
    fn add(&mut self, label: &str, state: &str) {
        self.steps.push_back((label.into(), clip(state, LONGEST_ON_PAGE)));
        if self.steps.len() > MOST_STEPS {
            self.steps.pop_front();
            self.omitted += 1;
        }
    }
}

/// A trace in the words of its model's language.
pub struct Story {
    /// Whole lines.
    pub text: String,
    /// The JSON key `trace`: an object for each step. It is filled only on request.
    pub steps: Vec<Value>,
    way: Way,
    /// The step from which it repeats for ever.
    pub loop_start: Option<usize>,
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
        let mut way = Way::default();
        way.add("start", initial);
        Story { text: format!("start  {}\n", clip(initial, LONGEST_STATE)), steps: Vec::new(), way, loop_start: None }
    }

    pub fn add_step(&mut self, system: &dyn TransitionSystem, number: u64, step: (&Term, &Term), json: bool) {
        self.add_texts(number, &system.label_text(step.0), &system.state_text(step.1), json);
    }

    pub fn add_texts(&mut self, number: u64, label: &str, state: &str, json: bool) {
        self.steps.extend(json.then(|| json!({ "label": label, "state": state })));
        self.text += &format!("{number:5}  ─{label}→  {}\n", clip(state, LONGEST_STATE));
        self.way.add(label, state);
    }

    /// What the reports show of it.
    pub fn exhibit(&self) -> Exhibit {
        Exhibit { text: self.text.clone(), behaviour: Behaviour::States(self.way.clone()), loop_start: self.loop_start }
    }
}
