//! Checks on names: each is defined and rightly used, and one of them starts.

use super::syntax::{Argument, ArgumentKind, Declared, Definition, Id, Name, Process, Program, Table};
use super::{Dialect, parser};
use crate::source::{Diagnostic, Source, suggest};
use crate::term::Term;

/// How many candidates for the start an error lists.
const LISTED: usize = 20;

pub fn undefined<'a>(sort: &str, name: &Name, known: impl Iterator<Item = &'a String>) -> Diagnostic {
    suggest(name.error(format!("the {sort} `{}` is not defined", name.text)), &name.text, known.map(String::as_str))
}

pub fn unbound<'a>(name: &Name, known: impl Iterator<Item = &'a String>) -> Diagnostic {
    suggest(name.error(format!("the variable `{}` is not bound", name.text)), &name.text, known.map(String::as_str))
        .with_note(format!("a parameter, as in `P[{0}] := ...`, or an input, as in `a?{0}`, binds it", name.text))
}

/// The set or relabelling that a table stands for.
pub fn resolve(table: &Table, sort: &str, declared: &Declared) -> Result<Term, Diagnostic> {
    match table {
        Table::Literal(term) => Ok(term.clone()),
        Table::Named(name) => {
            declared.get(&name.text).map(|(_, term)| term.clone()).ok_or_else(|| undefined(sort, name, declared.keys()))
        }
    }
}

/// The process that starts: the chosen one, the file's own term, or in CAAL the only unused definition.
pub fn start(program: &mut Program, source: &Source, dialect: Dialect, chosen: Option<&str>) -> Result<Id, Diagnostic> {
    if let Some(chosen) = chosen {
        if !program.defined.contains_key(chosen.split('[').next().unwrap_or_default().trim()) {
            let error = Diagnostic::new(format!("{} defines no process `{chosen}`", source.name()));
            let all: Vec<_> = program.definitions.iter().collect();
            let error = suggest(error, chosen, program.defined.keys().map(String::as_str));
            return Err(if all.is_empty() { error } else { error.with_note(format!("it defines {}", listed(&all))) });
        }
        return parser::process(&Source::new(&format!("{}::{chosen}", source.name()), chosen), dialect, program);
    }
    if let Some(main) = program.main {
        return Ok(main);
    }
    check(program)?;
    let unused = unused(program);
    if let (Dialect::Caal, [only]) = (dialect, &unused[..]) {
        program.processes.push(Process::Call(only.name.clone(), Vec::new()));
        return Ok(program.processes.len() - 1);
    }
    let cause = match dialect {
        Dialect::Caal if unused.is_empty() => "no process starts, because each is used by another",
        Dialect::Caal => "more than one process could start",
        _ => "no process starts, because no term follows the definitions",
    };
    let candidates = if unused.is_empty() { program.definitions.iter().collect() } else { unused };
    let Some(last) = candidates.last() else {
        return Err(Diagnostic::at(source.place(0..0), "the model has no process"));
    };
    let advice = format!("choose one, as in `{}::{}`", source.name(), last.name.text);
    Err(last.name.error(format!("{cause}; the candidates are {}", listed(&candidates))).with_note(advice))
}

fn listed(definitions: &[&Definition]) -> String {
    let names: Vec<_> = definitions.iter().take(LISTED).map(|it| format!("`{}`", it.name.text)).collect();
    match definitions.len().saturating_sub(LISTED) {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}

/// The definitions that no other one uses.
fn unused(program: &Program) -> Vec<&Definition> {
    let mut is_used = vec![false; program.definitions.len()];
    for definition in &program.definitions {
        for process in &program.processes[definition.parts.clone()] {
            if let Process::Call(name, _) = process
                && *name != definition.name
                && let Some(&index) = program.defined.get(&name.text)
            {
                is_used[index] = true;
            }
        }
    }
    program.definitions.iter().zip(is_used).filter(|(_, is_used)| !is_used).map(|(it, _)| it).collect()
}

/// Checks every use of a name, reachable or not.
pub fn check(program: &Program) -> Result<(), Diagnostic> {
    let mut passed = Vec::new();
    for process in &program.processes {
        match process {
            Process::Call(name, arguments) => {
                passed.extend(callee(program, name, arguments)?.parameters.clone().zip(arguments))
            }
            Process::Restrict(_, table) => drop(resolve(table, "set", &program.sets)?),
            Process::Relabel(_, table) => drop(resolve(table, "relabelling", &program.relabellings)?),
            _ => {}
        }
    }
    check_sorts(program, &passed)
}

fn callee<'a>(program: &'a Program, name: &Name, arguments: &[Argument]) -> Result<&'a Definition, Diagnostic> {
    let definition =
        program.definition(&name.text).ok_or_else(|| undefined("process", name, program.defined.keys()))?;
    let (wanted, given) = (definition.parameters.len(), arguments.len());
    if wanted == given {
        return Ok(definition);
    }
    let plural = if wanted == 1 { "" } else { "s" };
    let error = name.error(format!("`{}` takes {wanted} argument{plural}, but is given {given}", name.text));
    Err(error.with_note(format!("it is defined at {}", definition.name.place)))
}

/// A parameter holds values or channels, as its uses say. `passed` pairs parameters with their arguments.
fn check_sorts(program: &Program, passed: &[(usize, &Argument)]) -> Result<(), Diagnostic> {
    let mut feeders = vec![Vec::new(); program.parameters.len()];
    for (parameter, argument) in passed {
        if let ArgumentKind::Parameter(feeder) = argument.kind {
            feeders[*parameter].push(feeder);
        }
    }
    let spread = |mut marks: Vec<bool>| {
        let mut waiting: Vec<_> = (0..marks.len()).filter(|&index| marks[index]).collect();
        while let Some(index) = waiting.pop() {
            waiting.extend(feeders[index].iter().filter(|&&feeder| !std::mem::replace(&mut marks[feeder], true)));
        }
        marks
    };
    let is_value = spread(program.parameters.iter().map(|it| it.is_value).collect());
    let is_channel = spread(program.parameters.iter().map(|it| it.is_channel).collect());
    if let Some(index) = (0..is_value.len()).find(|&index| is_value[index] && is_channel[index]) {
        let name = &program.parameters[index].name;
        return Err(name.error(format!("the parameter `{}` is used both as a value and as a channel", name.text)));
    }
    passed.iter().try_for_each(|&(parameter, argument)| match argument.kind {
        ArgumentKind::Channel if is_value[parameter] => Err(unbound(&argument.start, std::iter::empty())),
        ArgumentKind::Value if is_channel[parameter] => {
            let name = &program.parameters[parameter].name.text;
            Err(argument.start.error(format!("the parameter `{name}` is a channel, but this is a value")))
        }
        _ => Ok(()),
    })
}
