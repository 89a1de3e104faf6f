//! What is wrong with a command line.

use std::io::ErrorKind;
use std::path::Path;

use clap::error::{ContextKind, ContextValue};

use super::Status;
use crate::report::Console;
use crate::source::{self, Diagnostic};

/// Those that are ours, and not the program's.
fn arguments() -> impl Iterator<Item = String> {
    std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()).take_while(|it| it != "--")
}

/// Refuses a command that went through a word processor. A shell hands curly quotes on, and they would
/// become part of a label, which then never occurs.
pub fn refuse_pasted() -> Result<(), Status> {
    let is_pasted = |argument: &String| {
        let value = argument.strip_prefix("--").and_then(|it| it.split_once('=')).map_or(&**argument, |it| it.1);
        let name = argument.split('=').next().unwrap_or_default();
        let is_dash = |c| "-‐‑–—−".contains(c);
        let is_option = !name.is_ascii()
            && name.starts_with(is_dash)
            && name.ends_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphabetic() || is_dash(c));
        let is_quoted = value.starts_with(['“', '„']) || value.starts_with('‘') && is_closed();
        (is_option || is_quoted) && !Path::new(value).exists()
    };
    let Some(argument) = arguments().find(is_pasted) else { return Ok(()) };
    let error = Diagnostic::new(format!("the argument `{argument}` has a character that only looks right"));
    let error = source::advice(&argument).into_iter().fold(error, Diagnostic::with_note);
    Console::default().error(&error, wants_json());
    Err(Status::BAD_INPUT)
}

/// A curly quote that nothing closes is that of an output in CAAL, as in `‘a`.
fn is_closed() -> bool {
    arguments().any(|argument| argument.ends_with('’'))
}

fn wants_json() -> bool {
    arguments().any(|argument| argument == "--json")
}

/// Prints help, the version, or what is wrong with the arguments.
pub fn explain(mut error: clap::Error) -> Status {
    let mut console = Console::default();
    if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        && Path::new(word).is_file()
    {
        let advice = format!("a command comes first, as in 'everystep check {word}'");
        error.remove(ContextKind::SuggestedSubcommand);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![advice.into()]));
    }
    let words = [ContextKind::InvalidSubcommand, ContextKind::InvalidArg, ContextKind::InvalidValue];
    if let Some(advice) = words.into_iter().find_map(|kind| source::advice(&error.get(kind)?.to_string())) {
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![advice.into()]));
    }
    let printed = error.print();
    if !error.use_stderr() {
        let Some(failure) = printed.err().filter(|it| it.kind() != ErrorKind::BrokenPipe) else {
            return Status::SUCCESS;
        };
        console.error(&Diagnostic::new(format!("cannot write the output: {}", source::cause_of(&failure))), false);
    } else if wants_json() {
        let text = error.to_string();
        let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        let tips = text.lines().filter_map(|line| line.trim().strip_prefix("tip: "));
        let error = Diagnostic::new(cause.split_whitespace().collect::<Vec<_>>().join(" "));
        console.json_error(&tips.fold(error, Diagnostic::with_note));
    }
    Status::BAD_INPUT
}
