//! The result of comparing two models.

use serde_json::{Value, json};

use crate::lts::{Difference, Equivalence, Relation};

const SIDES: [&str; 2] = ["first", "second"];

/// That the relation holds, or that it does not.
pub fn claim(relation: Relation, holds: bool) -> String {
    let not = if holds { "" } else { "not " };
    let inclusion = |trace| format!("{not}every {trace} of the first model is one of the second");
    let related = match relation {
        Relation::TraceInclusion => return inclusion("trace"),
        Relation::WeakTraceInclusion => return inclusion("weak trace"),
        Relation::Equivalent(Equivalence::Strong) => "strongly bisimilar",
        Relation::Equivalent(Equivalence::Branching) => "branching bisimilar",
        Relation::Equivalent(Equivalence::DpBranching) => "divergence-preserving branching bisimilar",
        Relation::Equivalent(Equivalence::Weak) => "weakly bisimilar",
        Relation::Equivalent(Equivalence::Trace) => "trace equivalent",
        Relation::Equivalent(Equivalence::WeakTrace) => "weak-trace equivalent",
    };
    format!("the models are {not}{related}")
}

/// Why two models are not related.
pub struct Reason {
    /// Which of them has a trace that the other lacks, and its labels.
    trace: Option<(&'static str, Vec<String>)>,
    is_weak: bool,
    formula: Option<String>,
}

impl Reason {
    pub fn new(difference: &Difference, formula: Option<String>) -> Reason {
        let text = |&label: &u32| difference.graph.labels()[label as usize].clone();
        let trace = difference.trace.as_ref().map(|trace| (SIDES[trace.side], trace.labels.iter().map(text).collect()));
        Reason { trace, is_weak: !difference.equivalence.sees_silence(), formula }
    }

    pub fn text(&self) -> String {
        let trace = self.trace.as_ref().map_or(String::new(), |(side, labels)| {
            let steps: String = (1..).zip(labels).map(|(number, label)| format!("{number:5}  {label}\n")).collect();
            format!("only the {side} model has this {}trace:\n{steps}", if self.is_weak { "weak " } else { "" })
        });
        match &self.formula {
            Some(formula) => format!("{trace}true of the first model, and false of the second:\n    {formula}\n\n"),
            None => {
                "no formula that tells the models apart was found within the limits on its size and cost\n\n".into()
            }
        }
    }

    pub fn add_to(&self, object: &mut Value) {
        if let Some((side, labels)) = &self.trace {
            object["trace"] = labels.iter().map(|label| json!({ "label": label })).collect();
            object["only_in"] = (*side).into();
        }
        object["formula"] = self.formula.as_deref().into();
    }
}
