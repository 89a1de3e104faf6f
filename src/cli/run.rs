//! `everystep run`.

use serde_json::json;

use super::Status;
use super::limits::{LimitOptions, supervised};
use super::model::ModelOptions;
use crate::explore::{self, Ending, TransitionSystem, Watch};
use crate::report::{Console, Story, verdict};
use crate::source::Diagnostic;

/// Most concurrent models never stop, so a behaviour without any limit is cut at this many states.
const STATES_SHOWN: u64 = 1000;

#[derive(clap::Args)]
pub struct Arguments {
    /// Pick another behaviour
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    model: ModelOptions,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn run(arguments: &Arguments, json: bool, console: &mut Console) -> Result<Status, Diagnostic> {
    let mut limits = arguments.limits.limits();
    limits.max_states = limits.max_states.or(limits.timeout.is_none().then_some(STATES_SHOWN));
    let (story, ending) = supervised(&limits, json, |watch| {
        let model = arguments.model.load(console)?;
        model.with_system(|system| follow(system, arguments.seed, watch, (!json).then_some(console)))
    })?;
    let mut object = json!({});
    let (status, last_line) = match &ending {
        Ending::Final => (Status::SUCCESS, "ended in a final state\n".to_owned()),
        Ending::Violation(violation) => {
            verdict::add_violation(&mut object, violation);
            (Status::VIOLATED, verdict::violation_text(violation))
        }
        Ending::Cut(reason) => {
            verdict::add_reason(&mut object, reason);
            (Status::INCONCLUSIVE, verdict::reason_text(reason))
        }
    };
    object["final"] = matches!(ending, Ending::Final).into();
    object["trace"] = story.steps.into();
    if json { console.json(&object) } else { console.print(format!("{}\n{last_line}", story.text)) }?;
    Ok(status)
}

/// With a console, steps are printed as they are taken, and the story keeps only what is left to print.
fn follow(
    system: &dyn TransitionSystem,
    seed: u64,
    watch: &Watch,
    mut console: Option<&mut Console>,
) -> Result<(Story, Ending), Diagnostic> {
    let (mut story, mut number) = (Story::start(system, &system.initial()), 0);
    let ending = explore::walk(system, seed, watch, |label, target| {
        number += 1;
        story.add_step(system, number, label, target);
        let Some(console) = &mut console else { return Ok(true) };
        story.steps.clear();
        console.print(std::mem::take(&mut story.text))?;
        Ok(!console.is_closed())
    })?;
    Ok((story, ending))
}
