//! `everystep check`.

use std::path::PathBuf;

use super::limits::{LimitOptions, supervised};
use super::model::{ModelOptions, refuse};
use super::properties::{self, PropertyOptions};
use super::{Status, python, replay};
use crate::explore::{self, LabelSet};
use crate::lang::python::{Purpose, System, story};
use crate::report::{Console, Findings, verdict};
use crate::source::Diagnostic;

#[derive(clap::Args)]
pub struct Arguments {
    /// Ask instead whether a formula of the modal μ-calculus holds, given as text or as an .mcf file
    #[arg(long, value_name = "TEXT", conflicts_with_all = ["all", "save"])]
    formula: Vec<String>,
    /// Go on past violations, and say of each `assert` whether it holds, fails or is never reached (Python)
    #[arg(long)]
    all: bool,
    /// Write the counterexample to a file, for `run --replay` (Python)
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    properties: PropertyOptions,
    #[command(flatten)]
    model: ModelOptions,
    #[command(flatten)]
    limits: LimitOptions,
}

fn check_python(arguments: &Arguments, json: bool, console: &mut Console) -> Result<Status, Diagnostic> {
    arguments.model.refuse_labels("check")?;
    let file = arguments.save.as_deref().map(replay::file_to_save).transpose()?;
    let (subject, counterexamples, mut findings) = supervised(&arguments.limits.limits(), json, |watch| {
        let subject = python::subject(&arguments.model, console)?;
        let mut system = System::new(&subject.program, Purpose::Check);
        let (counterexamples, report, assertions) = if arguments.all {
            let survey = system.survey(watch)?;
            (survey.counterexamples, survey.report, Some(survey.assertions))
        } else {
            let report = system.check(watch)?;
            (Vec::from_iter(system.counterexample(&report, watch)?), report, None)
        };
        let (program, assumptions) = (subject.origin.file.clone(), system.assumptions());
        drop(system);
        let findings = Findings { program, report, stories: Vec::new(), assumptions, assertions };
        Ok::<_, Diagnostic>((subject, counterexamples, findings))
    })?;
    findings.stories = counterexamples.iter().map(|it| story::tell(&subject.program, it)).collect::<Result<_, _>>()?;
    // If the file cannot be written, the story is still worth having.
    if !json {
        console.print(findings.text())?;
    }
    match (file, counterexamples.first()) {
        (Some(file), Some(counterexample)) => replay::save(&file, &subject, counterexample)?,
        (Some(_), None) => console.note(&Diagnostic::new("there is no counterexample, so no file was written")),
        (None, _) => {}
    }
    if json {
        console.json(&findings.json())?;
    }
    Ok(findings.verdict().into())
}

pub fn check(arguments: &Arguments, json: bool, console: &mut Console) -> Result<Status, Diagnostic> {
    let (asked, is_python) = (arguments.properties.read()?, arguments.model.is_python());
    let others =
        [("--formula", !arguments.formula.is_empty()), ("--all", arguments.all), ("--save", arguments.save.is_some())];
    refuse(&others.map(|(option, is_given)| (option, is_given && !asked.is_empty())), "other properties")?;
    // A label can be found without the whole graph, which may be infinite.
    let reachable =
        arguments.properties.reachable.as_deref().filter(|_| asked.len() == 1 && !is_python).map(LabelSet::parse);
    if reachable.as_ref().is_some_and(|labels| labels.names().is_empty()) {
        return Err(Diagnostic::new("--reachable expected a label"));
    }
    if !asked.is_empty() && reachable.is_none() {
        return properties::check(&asked, &arguments.properties, &arguments.model, &arguments.limits, json, console);
    }
    if !arguments.formula.is_empty() {
        return super::formula::check(&arguments.formula, &arguments.model, &arguments.limits, json, console);
    }
    if is_python {
        return check_python(arguments, json, console);
    }
    refuse(&[("--all", arguments.all), ("--save", arguments.save.is_some())], "a model that is not in Python")?;
    let (model, report) = supervised(&arguments.limits.limits(), json, |watch| {
        let model = arguments.model.load(console)?;
        let report = model.with_system(|system| match &reachable {
            Some(labels) => explore::find_label(system, labels, watch),
            None => explore::find_violation(system, watch),
        })?;
        Ok::<_, Diagnostic>((model, report))
    })?;
    let story = report.trace.as_ref().map(|trace| model.story(trace, json));
    if json {
        console.json(&verdict::check_json(&report, story))?;
    } else {
        let reachable = reachable.as_ref().map(|labels| format!("{} is reachable", labels.names().join(" or ")));
        console.print(verdict::check_text(&report, story.as_ref(), reachable.as_deref().unwrap_or(model.safety())))?;
    }
    Ok(report.verdict.into())
}
