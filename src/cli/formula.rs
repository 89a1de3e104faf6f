//! `everystep check --formula`.

use std::path::Path;

use super::Status;
use super::graph::{self, Failure, Graph};
use super::limits::{LimitOptions, supervised};
use super::model::{ModelOptions, extension, note_idle_hiding};
use crate::property::{self, Evidence, Formula};
use crate::report::{Console, Story, verdict};
use crate::source::{self, Diagnostic, Source};

/// The formula itself, or the name of its file.
fn read(arguments: &[String]) -> Result<Formula, Diagnostic> {
    let source = match arguments {
        [name] if extension(Path::new(name)) == "mcf" => source::read(name)?,
        [text] => Source::new("<formula>", text),
        _ => return Err(Diagnostic::new("--formula may be given only once").with_note("join formulas with `&&`")),
    };
    Formula::parse(&source)
}

pub fn story(graph: &mut Graph, evidence: &Evidence, json: bool) -> Story {
    let mut story = Story::from_state(&graph.state_text(graph.lts.initial()));
    for (before, edge) in evidence.steps.iter().enumerate() {
        if evidence.loop_start == Some(before) {
            story.text += "       and then for ever:\n";
        }
        let state = graph.state_text(edge.target);
        story.add_texts(before as u64 + 1, &graph.lts.labels()[edge.label as usize], &state, json);
    }
    if !evidence.is_whole {
        story.text += "       the rest of the formula depends on more than one way to go on from here\n";
    }
    story
}

pub fn check(
    formulas: &[String],
    model: &ModelOptions,
    limits: &LimitOptions,
    json: bool,
    console: &mut Console,
) -> Result<Status, Diagnostic> {
    let (formula, hidden) = (read(formulas)?, model.hidden());
    let decided = supervised(&limits.limits(), json, |watch| {
        let graph = Graph::of(model, &hidden, watch, console)?;
        note_idle_hiding(&hidden, console);
        formula.unknown_labels(&graph.lts).iter().for_each(|warning| console.warn(warning));
        let counts = graph::counts(&graph.lts);
        let decision = graph::under_limits(watch, counts, |budget| property::decide(&formula, &graph.lts, budget))?;
        let report = graph::settled(counts, (!decision.holds).then(|| "the formula is false".to_owned()));
        Ok::<_, Failure>((report, graph, decision.evidence))
    });
    let (report, story, evidence, assumptions) = match decided {
        Ok((report, mut graph, evidence)) => {
            (report, evidence.as_ref().map(|it| story(&mut graph, it, json)), evidence, graph.assumptions)
        }
        Err(failure) => (failure.into_report()?, None, None, Vec::new()),
    };
    if json {
        let mut object = verdict::check_json(&report, story);
        if let Some(evidence) = evidence {
            evidence.loop_start.inspect(|&start| object["loop_start"] = start.into());
            object["partial"] = (!evidence.is_whole).into();
        }
        verdict::add_assumptions(&mut object, &assumptions);
        console.json(&object)?;
    } else {
        let verdict = verdict::check_text(&report, story.as_ref(), "the formula is true");
        console.print(verdict + &verdict::assumptions_text(&assumptions))?;
    }
    Ok(report.verdict.into())
}
