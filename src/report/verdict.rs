//! The result of a search, as text and as JSON.

use indicatif::HumanCount;
use serde_json::{Value, json};

use super::Story;
use crate::explore::{Counts, Reason, Report, Verdict, Violation, ViolationKind};

/// A number of things, such as `1 state` or `1,024 states`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", HumanCount(count), if count == 1 { "" } else { "s" })
}

pub fn sizes(counts: Counts) -> String {
    format!("{}, {}", counted(counts.states, "state"), counted(counts.transitions, "transition"))
}

/// The name of a reason in JSON. That of a limit is also the name of its option.
fn reason_name(reason: &Reason) -> (&'static str, bool) {
    match reason {
        Reason::MaxStates(_) => ("max-states", true),
        Reason::Timeout(_) => ("timeout", true),
        Reason::MaxMemory(_) => ("max-memory", true),
        Reason::Walked(_) => ("random-walk", true),
        Reason::Interrupted => ("interrupted", false),
        Reason::PeerLost(_) => ("peer-lost", false),
        Reason::Unmodelled(_) => ("unmodelled", false),
        Reason::Stuck(_) => ("stuck", false),
        Reason::Abandoned | Reason::TooCoarse(_) => ("abandoned", false),
    }
}

fn reason_message(reason: &Reason) -> String {
    match reason_name(reason) {
        (option, true) => format!("{reason} (--{option})"),
        _ => reason.to_string(),
    }
}

pub fn reason_text(reason: &Reason) -> String {
    format!("inconclusive: {}\n", reason_message(reason))
}

/// Adds the keys of an inconclusive result to an object.
pub fn add_reason(object: &mut Value, reason: &Reason) {
    object["verdict"] = "inconclusive".into();
    object["reason"] = reason_name(reason).0.into();
    object["message"] = reason_message(reason).into();
}

pub fn assumptions_text(assumptions: &[String]) -> String {
    assumptions.iter().map(|assumption| format!("assuming: {assumption}\n")).collect()
}

pub fn add_assumptions(object: &mut Value, assumptions: &[String]) {
    if !assumptions.is_empty() {
        object["assumptions"] = assumptions.into();
    }
}

fn kind_name(kind: &ViolationKind) -> &'static str {
    match kind {
        ViolationKind::Assertion => "assertion",
        ViolationKind::Exception(_) => "exception",
        ViolationKind::Deadlock => "deadlock",
        ViolationKind::Property => "property",
    }
}

pub fn violation_text(violation: &Violation) -> String {
    let Violation { kind, message } = violation;
    let class = match kind {
        ViolationKind::Exception(class) if !message.contains(class) => format!(" {class}"),
        _ => String::new(),
    };
    format!("violated: {}{class}{}{message}\n", kind_name(kind), if message.is_empty() { "" } else { ": " })
}

/// Adds the keys of a violation to an object.
pub fn add_violation(object: &mut Value, violation: &Violation) {
    object["verdict"] = "violated".into();
    object["kind"] = kind_name(&violation.kind).into();
    if let ViolationKind::Exception(class) = &violation.kind {
        object["exception"] = class.as_str().into();
    }
    object["message"] = violation.message.as_str().into();
}

/// The verdict comes last, where a long trace cannot push it off the screen. `claim` is what holds
/// if the verdict says so.
pub fn check_text(report: &Report, story: Option<&Story>, claim: &str) -> String {
    let story = story.map_or(String::new(), |story| format!("{}\n", story.text));
    let verdict = match (&report.reason, &report.violation) {
        (Some(reason), _) => reason_text(reason),
        (_, Some(violation)) => violation_text(violation),
        _ => format!("holds: {claim}\n"),
    };
    story + &verdict + &counts_text(report)
}

pub fn counts_text(report: &Report) -> String {
    let is_whole = report.verdict != Verdict::Inconclusive && report.trace.is_none();
    format!("{} {}\n", sizes(report.counts), if is_whole { "in all" } else { "so far" })
}

pub fn check_json(report: &Report, story: Option<Story>) -> Value {
    let Counts { states, transitions, .. } = report.counts;
    let mut object = json!({ "verdict": "holds", "states": states, "transitions": transitions });
    report.reason.iter().for_each(|reason| add_reason(&mut object, reason));
    report.violation.iter().for_each(|violation| add_violation(&mut object, violation));
    if story.is_some() || report.verdict == Verdict::Violated {
        object["trace"] = story.map(|story| story.steps).unwrap_or_default().into();
    }
    object
}

pub fn explore_text(report: &Report) -> String {
    match &report.reason {
        Some(reason) => format!("{}{} so far\n", reason_text(reason), sizes(report.counts)),
        None => format!("{}, {}\n", sizes(report.counts), counted(report.counts.terminal, "terminal state")),
    }
}

pub fn explore_json(report: &Report) -> Value {
    let Counts { states, transitions, terminal, .. } = report.counts;
    let mut object = json!({ "states": states, "transitions": transitions, "terminal": terminal });
    report.reason.iter().for_each(|reason| add_reason(&mut object, reason));
    object
}
