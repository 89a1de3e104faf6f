//! Verdicts and their counterexamples as one page that needs nothing else.
//!
//! The page is fixed text and one JSON value. Its script puts that into text nodes only, so nothing
//! that a model says can become markup.

mod program;

use serde_json::{Value, json};

use super::cases::{Behaviour, Case, Exhibit};
use super::story::Way;

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = concat!(include_str!("replay.js"), include_str!("panels.js"), include_str!("page.js"));

/// A behaviour of any model: a label and a state for each step, after the state that it starts from.
fn way_json(way: &Way, loop_start: Option<usize>) -> Value {
    let steps: Vec<_> = way.steps.iter().map(|(label, state)| json!({ "label": label, "state": state })).collect();
    let loop_start = loop_start.map(|start| (start + 1).saturating_sub(way.omitted));
    json!({ "states": steps, "omitted": way.omitted, "loop": loop_start })
}

fn case_json(case: &Case) -> Value {
    let behaviour = case.exhibit.as_ref().map(|Exhibit { behaviour, loop_start, .. }| match behaviour {
        Behaviour::Program(story) => program::json(story, *loop_start),
        Behaviour::States(way) => way_json(way, *loop_start),
    });
    json!({
        "name": case.name,
        "file": case.file,
        "verdict": case.standing.word(),
        "message": case.message,
        "assumptions": case.assumptions,
        "behaviour": behaviour,
    })
}

pub fn page(model: &str, cases: &[Case]) -> String {
    let data = json!({ "model": model, "cases": cases.iter().map(case_json).collect::<Vec<_>>() });
    // Only `<` can end a script element or start a comment in it, and JSON has it in strings alone.
    let data = data.to_string().replace('<', "\\u003c");
    PAGE.replacen("/* style */", STYLE, 1).replacen("/* script */", SCRIPT, 1).replacen("/* data */", &data, 1)
}
