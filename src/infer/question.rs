//! Inference questions (Definition 18 of the thesis), answered by iterative deepening.

use super::errors;
use super::search::{Search, Solution};
use super::tree::Tree;
use crate::rules::Semantics;
use crate::rules::syntax::Rule;
use crate::source::{Diagnostic, Source};
use crate::term::Term;

/// The most steps that a question may take, and the highest tree that is looked for.
const FUEL: usize = 2_000_000;
const HIGHEST: usize = 50_000;

/// What [`Semantics::ask`] found.
#[derive(Clone, Debug)]
pub struct Answers {
    answers: Vec<Answer>,
    is_complete: bool,
}

impl Answers {
    /// One answer for each inference tree, the lowest trees first.
    pub fn found(&self) -> &[Answer] {
        &self.answers
    }

    /// Whether it is certain that there are no others.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// Values for the unknowns of a question that make it derivable.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) values: Vec<(String, Term)>,
    pub(crate) tree: Tree,
}

impl Answer {
    /// The value of the unknown with this name.
    pub fn get(&self, unknown: &str) -> Option<&Term> {
        self.values.iter().find(|(name, _)| name == unknown).map(|(_, value)| value)
    }
}

impl Semantics {
    /// Finds up to `limit` answers to a question: a judgement whose unknowns are named like the
    /// variables of the rules. Any other word in it is a symbol.
    ///
    /// Low trees are found first, so an endless branch hides no answer. Derivability is undecidable:
    /// after a fixed amount of work, the answers so far come back as incomplete.
    ///
    /// # Errors
    /// If the question is malformed, an operator faults, or an answer depends on equations that
    /// evaluation alone cannot solve.
    pub fn ask(&self, question: &Source, limit: usize) -> Result<Answers, Diagnostic> {
        let question = self.parse_question(question)?;
        let (solutions, is_complete) = deepen(self.rules(), &question, limit);
        let answers = solutions.iter().take(limit).map(|solution| {
            let tree = solution.tree().subtrees().pop();
            errors::check(self.rules(), &question, solution, tree.as_ref())?;
            let values = question.variables.iter().cloned().zip(solution.derivation.substitution.iter().cloned());
            let tree = tree.expect("only a fault leaves the question without a tree");
            Ok(Answer { values: values.filter(|(name, _)| name != "_").collect(), tree })
        });
        Ok(Answers {
            answers: answers.collect::<Result<_, _>>()?,
            is_complete: is_complete && solutions.len() <= limit,
        })
    }
}

/// All solutions up to some height, sorted by height, and whether there are no others.
fn deepen<'r>(rules: &'r [Rule], question: &'r Rule, limit: usize) -> (Vec<Solution<'r>>, bool) {
    let mut search = Search::new(rules, FUEL);
    let (mut found, mut height, mut stride, mut last_cost) = (Vec::new(), 1, 1, 0);
    while height <= HIGHEST {
        height += stride;
        let fuel = search.fuel;
        search.is_cut = false;
        let Ok(solutions) = search.apply(rules.len(), question, &Term::hole(0), 1, height) else { break };
        found = solutions;
        found.sort_by_key(|solution| solution.derivation.height);
        if !search.is_cut {
            return (found, true);
        }
        found.retain(|solution| solution.derivation.height <= height);
        if found.len() >= limit {
            break;
        }
        // Long strides suit a search that is narrow; one whose cost grows quickly needs short ones.
        let cost = fuel - search.fuel;
        let is_narrow = cost * (height - stride) <= 2 * last_cost * height && found.is_empty() || cost <= 64 * height;
        stride = if is_narrow { (2 * stride).min(height / 4).max(1) } else { (stride / 2).max(1) };
        last_cost = cost;
    }
    (found, false)
}
