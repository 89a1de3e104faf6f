//! `everystep explore`.

use std::path::{Path, PathBuf};

use hashbrown::HashSet;

use super::Status;
use super::limits::{LimitOptions, supervised};
use super::model::{ModelOptions, extension};
use crate::explore::{self, StateSpace, TransitionSystem};
use crate::infer::{self, Derived};
use crate::lang::model::Model;
use crate::lts::{self, AutWriter, Silent};
use crate::report::{Console, OutputFile, tree, verdict};
use crate::source::Diagnostic;

#[derive(clap::Args)]
pub struct Arguments {
    /// Write the state space to an .aut, .dot or .json file
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Show the inference tree of each transition
    #[arg(long)]
    print_trees: bool,
    #[command(flatten)]
    model: ModelOptions,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn explore(arguments: &Arguments, json: bool, console: &mut Console) -> Result<Status, Diagnostic> {
    if json && arguments.print_trees {
        return Err(Diagnostic::new("--print-trees cannot be used with --json"));
    }
    let output = arguments.output.as_deref().map(GraphFile::new).transpose()?;
    let (model, (report, space)) = supervised(&arguments.limits.limits(), json, |watch| {
        let model = arguments.model.load(console)?;
        if arguments.print_trees && model.rules().is_none() {
            return Err(Diagnostic::new("--print-trees needs a model whose transitions come from rules"));
        }
        let explored = model.with_system(|system| match output.is_some() || arguments.print_trees {
            true => explore::build(system, watch),
            false => Ok((explore::count(system, watch)?, None)),
        })?;
        Ok((model, explored))
    })?;
    if report.reason.is_none() {
        model.note_idle_hiding(console);
    }
    match (&output, &space) {
        (Some(output), Some(space)) => output.write(space, model.system(), arguments.model.silent(), console)?,
        (Some(_), None) => console.note(&Diagnostic::new("the state space is incomplete, so no file was written")),
        (None, _) => {}
    }
    if let Some((model, space)) = model.rules().zip(space).filter(|_| arguments.print_trees) {
        print_trees(model, &space, console)?;
    }
    match json {
        true => console.json(&verdict::explore_json(&report))?,
        false => console.print(verdict::explore_text(&report))?,
    }
    Ok(report.verdict.into())
}

/// The search keeps no trees, so the reference engine derives each transition again.
fn print_trees(model: &Model, space: &StateSpace, console: &mut Console) -> Result<(), Diagnostic> {
    let Model { semantics, environment, initial, notation } = model;
    console.print(format!("Initial state: {}\n\n", notation.state(initial)))?;
    for state in (0..space.graph.state_count()).map(space.terms()) {
        let derived = infer::transitions(semantics, environment.as_ref(), &state);
        let derived = derived.map_err(|error| notation.explain(error, &state))?;
        let mut shown = HashSet::new();
        for Derived { label, target, tree } in &derived {
            if shown.insert((label, target)) {
                let (source, action, target) = (notation.state(&state), notation.label(label), notation.state(target));
                let drawing = tree::draw(semantics, tree);
                console.print(format!("Source: {source}\nAction: {action}\nTarget: {target}\n\n{drawing}\n"))?;
            }
        }
        if console.is_closed() {
            break;
        }
    }
    Ok(())
}

enum Format {
    Aut,
    Dot,
    Json,
}

struct GraphFile {
    format: Format,
    file: OutputFile,
}

impl GraphFile {
    fn new(path: &Path) -> Result<GraphFile, Diagnostic> {
        let format = match extension(path).as_str() {
            "aut" => Format::Aut,
            "dot" => Format::Dot,
            "json" => Format::Json,
            _ => {
                let cause = format!("cannot tell the format of {}", path.display());
                return Err(Diagnostic::new(cause).with_note("its name must end in .aut, .dot or .json"));
            }
        };
        Ok(GraphFile { format, file: OutputFile::new(path)? })
    }

    fn write(
        &self,
        space: &StateSpace,
        system: &dyn TransitionSystem,
        silent: Option<Silent>,
        console: &Console,
    ) -> Result<(), Diagnostic> {
        let mut term = space.terms();
        let state_text = |state| system.state_text(&term(state));
        match self.format {
            Format::Aut => {
                let writer = AutWriter::new(&space.graph, silent.unwrap_or(Silent::Tau))?;
                writer.notes.iter().for_each(|note| console.note(note));
                self.file.write(|out| writer.write(out))
            }
            Format::Dot => self.file.write(|out| lts::write_dot(&space.graph, state_text, out)),
            Format::Json => self.file.write(|out| lts::write_json(&space.graph, state_text, out)),
        }
    }
}
