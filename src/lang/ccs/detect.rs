//! Finding a file's dialect, by parsing it in all three.

use super::lexer::{as_typed, tokens};
use super::syntax::{Process, Program};
use super::{Dialect, parser};
use crate::source::{Diagnostic, Place, Source};
use crate::term::Term;

/// The one meaning that a file has. If it has two, or none, that is an error.
pub fn parse(source: &Source) -> Result<(Dialect, Program), Diagnostic> {
    let read = |dialect| parser::program(source, dialect);
    match (read(Dialect::Thesis), read(Dialect::Pseuco)) {
        // An error without a place is about the whole text, in any dialect.
        (Err(error), _) if error.place().is_none() => Err(error),
        (Ok(thesis), Ok(pseuco)) if thesis != pseuco && !has_visible_tau(&pseuco) => Err(ambiguous(source)),
        (Ok(thesis), _) => Ok((Dialect::Thesis, thesis)),
        (_, Ok(pseuco)) if !has_visible_tau(&pseuco) => Ok((Dialect::Pseuco, pseuco)),
        (Err(thesis), pseuco) => match (may_be_caal(source).then(|| read(Dialect::Caal)), pseuco) {
            (Some(Ok(caal)), _) => Ok((Dialect::Caal, caal)),
            (_, Ok(pseuco)) => Ok((Dialect::Pseuco, pseuco)),
            (caal, Err(pseuco)) => {
                let caal = caal.and_then(Result::err).map(|error| (Dialect::Caal, error));
                Err(likeliest(source, [(Dialect::Thesis, thesis)].into_iter().chain(caal), pseuco))
            }
        },
    }
}

/// Only to pseuCo is `tau` an action like any other, so a dialect in which it is silent comes first.
fn has_visible_tau(program: &Program) -> bool {
    let tau = Term::symbol("tau");
    program.processes.iter().any(|process| matches!(process, Process::Prefix(action, _) if *action == tau))
}

/// CAAL lets `!` and `?` be part of a name, so it would accept a lone term that mixes up the other
/// two dialects, and find no synchronisation in it.
fn may_be_caal(source: &Source) -> bool {
    let source = as_typed(source, Dialect::Caal);
    let tokens = tokens(source.text(), Dialect::Caal);
    tokens.iter().any(|token| token.text == "=") || !tokens.iter().any(|token| token.text.contains(['!', '?']))
}

/// The two dialects share no restriction but the empty one, and differ in nothing else that both accept.
fn ambiguous(source: &Source) -> Diagnostic {
    let tokens = tokens(source.text(), Dialect::Thesis);
    let range = tokens.iter().find(|token| token.text == "\\").map_or(0..0, |token| token.range.clone());
    Diagnostic::at(source.place(range), "this model means one thing in the thesis dialect and another in pseuco")
        .with_note("`\\` binds loosest in the first, and tighter than `+` in the second")
        .with_note("add brackets, or choose with `--dialect thesis` or `--dialect pseuco`")
}

/// The error of the dialect that got furthest, unless it stopped at another dialect's parallel operator.
fn likeliest(source: &Source, others: impl Iterator<Item = (Dialect, Diagnostic)>, pseuco: Diagnostic) -> Diagnostic {
    let rank = |(dialect, error): &(Dialect, Diagnostic)| {
        let range = error.place().map_or(0..0, |place| place.range.clone());
        let is_foreign = matches!(error.place().map(Place::text), Some("|" | "||"));
        let is_hinted = *dialect == Dialect::Thesis && source.text().contains("||");
        (!is_foreign || *dialect == Dialect::Caal && source.text().contains(';'), range.start, is_hinted)
    };
    let (dialect, error) =
        others.fold((Dialect::Pseuco, pseuco), |best, next| if rank(&next) > rank(&best) { next } else { best });
    error.with_note(format!("read in the {dialect} dialect; `--dialect` chooses another"))
}
