//! Finds recursion that no action guards, for which the rules would derive for ever.

use super::dialect::Infix;
use super::syntax::{Id, Name, Process, Program};
use crate::source::Diagnostic;

/// How many names of a cycle an error shows.
const SHOWN: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Never,
    Open,
    Done,
}

/// The processes whose steps a step of this one needs. A `when` may end a recursion, so a loop
/// through one is left for the engine to find.
fn needed(program: &Program, id: Id) -> &[Id] {
    match &program[id] {
        Process::Prefix(..) | Process::Guard(..) => &[],
        Process::Chain(Infix::Sequence, operands) => &operands[..1],
        _ => program.below(id),
    }
}

/// Checks the processes that `start` can lead to.
pub fn check(program: &Program, start: Id) -> Result<(), Diagnostic> {
    let is_reachable = program.reachable([start]);
    let mut visits = vec![Visit::Never; is_reachable.len()];
    for root in (0..visits.len()).filter(|&id| is_reachable[id]) {
        let mut path = vec![(root, needed(program, root).iter())];
        while let Some((id, rest)) = path.last_mut() {
            visits[*id] = Visit::Open;
            match rest.next() {
                Some(&next) if visits[next] == Visit::Open => {
                    return Err(unguarded(program, path.iter().map(|(id, _)| *id).skip_while(|&id| id != next)));
                }
                Some(&next) if visits[next] == Visit::Never => path.push((next, needed(program, next).iter())),
                Some(_) => {}
                None => {
                    visits[*id] = Visit::Done;
                    path.pop();
                }
            }
        }
    }
    Ok(())
}

fn unguarded(program: &Program, cycle: impl Iterator<Item = Id>) -> Diagnostic {
    let name = |id| match &program[id] {
        Process::Call(name, _) | Process::Variable(name, _) => Some(name),
        _ => None,
    };
    let names: Vec<&Name> = cycle.filter_map(name).collect();
    let (last, others) = names.split_last().expect("only a name leads back up the tree");
    let mut message = format!("unguarded recursion: `{}` comes back to itself before any action", last.text);
    if !others.is_empty() {
        let shown: Vec<_> = others.iter().take(SHOWN).map(|name| format!("`{}`", name.text)).collect();
        message += &format!(", through {}{}", shown.join(", "), if others.len() > SHOWN { " and more" } else { "" });
    }
    last.error(message).with_note(format!("put an action before this `{}`", last.text))
}
