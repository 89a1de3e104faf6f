//! The commands. Each has a file with its options and its work.

mod ask;
mod check;
mod compare;
mod explore;
mod formula;
mod graph;
mod graph_file;
mod limits;
mod minimize;
mod model;
mod outcomes;
mod properties;
mod python;
mod replay;
mod rules;
mod run;

use std::process::ExitCode;

use clap::Parser;

use crate::explore::{STACK_BYTES, Verdict};
use crate::report::Console;
use crate::source::Diagnostic;

const EXAMPLES: &str = "\
Examples:
  everystep check bank.py                        find a race, a deadlock or a failed assertion
  everystep check bank.py --all                  say of each assertion whether it holds
  everystep check bank.py --save race.json       keep the counterexample
  everystep run bank.py --replay race.json       follow it to its failure
  everystep outcomes bank.py                     list all that a program can print
  everystep check model.ccs                      search for a deadlock
  everystep check model.ccs --reachable 'done!'  find a shortest way to a label
  everystep explore model.ccs -o graph.dot       write the state space
  everystep minimize model.ccs -o small.dot      write it with equivalent states merged
  everystep compare impl.ccs spec.ccs -e weak    see whether a model matches its specification

Exit status: 0 holds, 1 violated, 2 bad usage or input, 3 inconclusive.";

/// A model checker for languages defined by inference rules.
#[derive(Parser)]
#[command(name = "everystep", version, after_help = EXAMPLES, args_override_self = true)]
struct CommandLine {
    /// Print one JSON object on standard output, and nothing else there
    #[arg(long, global = true)]
    json: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Search every behaviour for failed assertions, uncaught exceptions and deadlocks
    Check(check::Arguments),
    /// Build the state space, count it, and write it to a file
    Explore(explore::Arguments),
    /// Reduce the state space modulo an equivalence
    Minimize(minimize::Arguments),
    /// Decide whether two models are equivalent, and explain a difference
    Compare(compare::Arguments),
    /// Follow one behaviour
    Run(run::Arguments),
    /// List every distinct pair of output and ending of a Python program
    Outcomes(outcomes::Arguments),
    /// Print the rules of a semantics
    Rules(rules::Arguments),
    /// Answer an inference question, with trees
    Ask(ask::Arguments),
}

impl CommandLine {
    fn execute(&self, console: &mut Console) -> Result<Status, Diagnostic> {
        match &self.command {
            Command::Check(arguments) => check::check(arguments, self.json, console),
            Command::Explore(arguments) => explore::explore(arguments, self.json, console),
            Command::Minimize(arguments) => minimize::minimize(arguments, self.json, console),
            Command::Compare(arguments) => compare::compare(arguments, self.json, console),
            Command::Outcomes(arguments) => outcomes::outcomes(arguments, self.json, console),
            Command::Rules(arguments) => rules::rules(arguments, self.json, console),
            Command::Ask(arguments) => ask::ask(arguments, self.json, console),
            Command::Run(arguments) => run::run(arguments, self.json, console),
        }
    }
}

/// An exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Status(u8);

impl Status {
    const SUCCESS: Status = Status(0);
    const VIOLATED: Status = Status(1);
    const BAD_INPUT: Status = Status(2);
    const INCONCLUSIVE: Status = Status(3);
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Status {
        match verdict {
            Verdict::Holds => Status::SUCCESS,
            Verdict::Violated => Status::VIOLATED,
            Verdict::Inconclusive => Status::INCONCLUSIVE,
        }
    }
}

/// Runs the command that the process was given. It is public only for the binary's sake.
pub fn command_line() -> ExitCode {
    let line = match CommandLine::try_parse() {
        Ok(line) => line,
        Err(error) => return explain_usage(&error),
    };
    let work = || {
        let mut console = Console::default();
        line.execute(&mut console).unwrap_or_else(|error| {
            console.error(&error, line.json);
            Status::BAD_INPUT
        })
    };
    // Parsers and rules recurse as deeply as their input nests, and the first thread's stack is small.
    let status = std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work) {
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    });
    status.0.into()
}

/// Prints help, the version, or what is wrong with the arguments.
fn explain_usage(error: &clap::Error) -> ExitCode {
    // There is nowhere to report a failure of this.
    let _ = error.print();
    if !error.use_stderr() {
        return Status::SUCCESS.0.into();
    }
    if std::env::args_os().take_while(|argument| argument != "--").any(|argument| argument == "--json") {
        let text = error.to_string();
        let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        Console::default().json_error(&Diagnostic::new(cause.split_whitespace().collect::<Vec<_>>().join(" ")));
    }
    Status::BAD_INPUT.0.into()
}
