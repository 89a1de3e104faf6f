//! `everystep check`.

use super::Status;
use super::limits::{LimitOptions, supervised};
use super::model::ModelOptions;
use crate::explore::{self, LabelSet};
use crate::lang::python::{Purpose, System};
use crate::report::{Console, Story, verdict};
use crate::source::Diagnostic;

#[derive(clap::Args)]
pub struct Arguments {
    /// Ask instead whether some behaviour has this label, and show a shortest one
    #[arg(long, value_name = "LABEL", value_parser = labels)]
    reachable: Option<LabelSet>,
    #[command(flatten)]
    model: ModelOptions,
    #[command(flatten)]
    limits: LimitOptions,
}

fn labels(text: &str) -> Result<LabelSet, &'static str> {
    Some(LabelSet::parse(text)).filter(|labels| !labels.names().is_empty()).ok_or("expected a label")
}

fn check_python(arguments: &Arguments, json: bool, console: &mut Console) -> Result<Status, Diagnostic> {
    let (report, story, assumptions) = supervised(&arguments.limits.limits(), json, |watch| {
        let program = super::python::program(&arguments.model, console)?;
        let mut system = System::new(&program, Purpose::Check);
        let report = system.check(watch)?;
        let story = report.trace.as_ref().map(|trace| Story::of_states(&system, trace, json));
        Ok::<_, Diagnostic>((report, story, system.assumptions()))
    })?;
    if json {
        let mut object = verdict::check_json(&report, story);
        verdict::add_assumptions(&mut object, &assumptions);
        console.json(&object)?;
    } else {
        let claim = "no failed assertion, uncaught exception or deadlock";
        console
            .print(verdict::check_text(&report, story.as_ref(), claim) + &verdict::assumptions_text(&assumptions))?;
    }
    Ok(report.verdict.into())
}

pub fn check(arguments: &Arguments, json: bool, console: &mut Console) -> Result<Status, Diagnostic> {
    if arguments.model.is_python() {
        return check_python(arguments, json, console);
    }
    let (model, report) = supervised(&arguments.limits.limits(), json, |watch| {
        let model = arguments.model.load(console)?;
        let report = model.with_system(|system| match &arguments.reachable {
            Some(labels) => explore::find_label(system, labels, watch),
            None => explore::find_violation(system, watch),
        })?;
        Ok::<_, Diagnostic>((model, report))
    })?;
    let story = report.trace.as_ref().map(|trace| model.story(trace, json));
    if json {
        console.json(&verdict::check_json(&report, story))?;
    } else {
        let reachable =
            arguments.reachable.as_ref().map(|labels| format!("{} is reachable", labels.names().join(" or ")));
        console.print(verdict::check_text(&report, story.as_ref(), reachable.as_deref().unwrap_or(model.safety())))?;
    }
    Ok(report.verdict.into())
}
