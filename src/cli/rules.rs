//! `rules`: print the rules of a semantics.

use serde_json::json;

use super::{Status, model};
use crate::report::{Console, latex, rules};
use crate::source::Diagnostic;

#[derive(clap::Args)]
pub struct Arguments {
    /// python, ccs, arithmetic, or your own .sos file
    semantics: String,
    /// Print LaTeX, for a document that uses the packages amsmath and amssymb
    #[arg(long)]
    latex: bool,
}

pub fn rules(arguments: &Arguments, json: bool, console: &mut Console) -> Result<Status, Diagnostic> {
    let semantics = model::semantics(&arguments.semantics)?;
    let all = semantics.rules().iter();
    if json {
        let entries = all.map(|rule| {
            let mut entry = rules::json(rule);
            if arguments.latex {
                entry["latex"] = latex::rule(rule).into();
            }
            entry
        });
        console.json(&json!({ "rules": entries.collect::<Vec<_>>() }))?;
    } else if semantics.rules().is_empty() {
        console.note(&Diagnostic::new(format!("{} has no rules", arguments.semantics)));
    } else {
        console
            .print(all.map(if arguments.latex { latex::rule } else { rules::text }).collect::<Vec<_>>().join("\n"))?;
    }
    Ok(Status::SUCCESS)
}
