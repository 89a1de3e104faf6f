//! What `check`, `outcomes` and `explore` have in common for a Python program.

use super::model::ModelOptions;
use crate::lang::python::{self, Program};
use crate::report::Console;
use crate::source::Diagnostic;
use crate::step::Compiled;

/// The sources of choice in a Python program.
#[derive(clap::Args)]
#[command(next_help_heading = "Python")]
pub struct PythonOptions {
    /// With `any`, a timeout may run out whenever its wait has not ended. With `ordered`, time passes
    /// only when nothing else can run [default: any; ordered for `run` without a seed]
    #[arg(long, value_parser = ["any", "ordered"])]
    time: Option<String>,
    /// With `any`, a set has every order that CPython could give it. With `insertion`, such a set keeps
    /// the order of insertion [default: any; insertion for `run` without a seed]
    #[arg(long, value_parser = ["any", "insertion"])]
    set_order: Option<String>,
    /// Allow a thread switch at every operation on a mutable object, and cache no steps
    #[arg(long)]
    no_reduction: bool,
    /// What the program finds in sys.argv
    #[arg(last = true, value_name = "ARGUMENTS")]
    arguments: Vec<String>,
}

impl PythonOptions {
    /// The first of these options that was given.
    pub fn given(&self) -> Option<&'static str> {
        let options = [
            ("--time", self.time.is_some()),
            ("--set-order", self.set_order.is_some()),
            ("--no-reduction", self.no_reduction),
            ("arguments after `--`", !self.arguments.is_empty()),
        ];
        options.into_iter().find(|option| option.1).map(|option| option.0)
    }

    /// `varies` says whether time and sets are to have every order unless the user says otherwise.
    pub fn settings(&self, is_running: bool, varies: bool) -> python::Settings {
        let choose =
            |given: &Option<String>, fixed| if given.as_ref().map_or(varies, |it| it == "any") { "any" } else { fixed };
        python::Settings {
            is_running,
            arguments: self.arguments.clone(),
            choices: vec![("time", choose(&self.time, "ordered")), ("set_order", choose(&self.set_order, "insertion"))],
            ..python::Settings::default()
        }
    }
}

/// A program that is ready to be searched.
pub fn program(model: &ModelOptions, console: &Console) -> Result<Program, Diagnostic> {
    let (semantics, heap, stack) = model.python_program(model.python.settings(false, true))?;
    let compiled = Compiled::new(&semantics, model.engine);
    compiled.notes().iter().for_each(|note| console.note(note));
    Ok(Program { compiled, heap, stack, is_reduced: !model.python.no_reduction })
}
