//! `everystep check`.

use super::Status;
use super::limits::{LimitOptions, supervised};
use super::model::ModelOptions;
use crate::explore::{self, LabelSet};
use crate::report::{Console, verdict};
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

pub fn check(arguments: &Arguments, json: bool, console: &mut Console) -> Result<Status, Diagnostic> {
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
