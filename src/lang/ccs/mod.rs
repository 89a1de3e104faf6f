//! The front end for CCS: three dialects, one set of terms, and the rules in `models/ccs/`.
//!
//! Text goes one way: `parser` reads it in the dialect that `detect` finds, `names` and
//! `guardedness` check it, and `lower` makes terms. `printer` and `notation` lead back.

mod detect;
mod dialect;
mod guardedness;
mod lexer;
mod lower;
mod names;
mod notation;
mod parser;
mod printer;
mod syntax;
#[cfg(test)]
mod tests;

pub use dialect::Dialect;

use super::model::Model;
use crate::rules::{Operators, Semantics};
use crate::source::{Diagnostic, Source};
use crate::term::Term;
use lower::{Balance, Lowered};
use notation::CcsNotation;
use printer::Printer;

#[derive(Default)]
pub struct Options {
    /// Detected if not given.
    pub dialect: Option<Dialect>,
    /// The process to start from: a name, with arguments if it takes any.
    pub process: Option<String>,
    pub simplify: bool,
    /// Rules to use instead of the built-in ones.
    pub semantics: Option<Source>,
    /// Groups every chain to the left, as is needed when the caller changes the rules.
    pub as_written: bool,
}

pub fn load(source: &Source, options: &Options) -> Result<Model, Diagnostic> {
    let (dialect, mut program) = match options.dialect {
        Some(dialect) => (dialect, parser::program(source, dialect)?),
        None => detect::parse(source)?,
    };
    let start = names::start(&mut program, source, dialect, options.process.as_deref())?;
    names::check(&program)?;
    guardedness::check(&program, start)?;
    let semantics = match &options.semantics {
        Some(rules) => Semantics::load(rules, &Operators::standard())?,
        None => Semantics::built_in("ccs", &Operators::standard())?,
    };
    let has_full_rules = !options.as_written && options.semantics.is_none();
    let balance = Balance { parallel: has_full_rules && !options.simplify, choice: has_full_rules };
    let reduce = |process: Term| match program.has_values {
        true => apply(&semantics, "substitute", [process, Term::mapping([])]),
        false => Ok(process),
    };
    let Lowered { environment, mut initial, balanced, can_exit } = lower::lower(&program, start, balance, &reduce)?;
    if options.simplify {
        let keeps_zero = Term::boolean(can_exit);
        initial = syntax::infix_term(keeps_zero.clone(), "≈", apply(&semantics, "simplified", [keeps_zero, initial])?);
    }
    let environment = environment.intern();
    let notation = CcsNotation {
        printer: Printer { dialect, balanced },
        semantics: semantics.clone(),
        environment: environment.clone(),
        hazards: program.hazards,
    };
    Ok(Model { semantics, environment: Some(environment), initial: initial.intern(), notation: Box::new(notation) })
}

/// Applies an operator that `models/ccs/` defines, and that a user's own rules may lack.
fn apply(semantics: &Semantics, name: &str, arguments: [Term; 2]) -> Result<Term, Diagnostic> {
    let missing = || {
        Diagnostic::new(format!("this model needs the operator `{name}`, as the built-in rules define it"))
            .with_note("add `include ccs` to your rules")
    };
    let operator = semantics.operator(name).ok_or_else(missing)?;
    operator.apply(&arguments).map_err(|failure| failure.message().map_or_else(missing, Diagnostic::new))
}
