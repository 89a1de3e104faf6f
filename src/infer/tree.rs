//! Inference trees (Definition 14 of the thesis).

use std::sync::Arc;

use super::unify::substitute;
use crate::rules::syntax::Variable;
use crate::term::Term;

/// A derivation that many trees can share. Its terms may hold variables, to which each gives values.
pub(super) struct Derivation {
    pub rule: usize,
    pub goal: Term,
    /// The solution for each variable of the goal.
    pub solutions: Vec<Term>,
    /// The solution for each variable of the rule.
    pub substitution: Vec<Term>,
    pub premises: Vec<Tree>,
    pub height: usize,
}

/// A derivation is as deep as its term, so it is freed without recursion.
impl Drop for Derivation {
    fn drop(&mut self) {
        let mut waiting = std::mem::take(&mut self.premises);
        while let Some(tree) = waiting.pop() {
            if let Some(mut derivation) = Arc::into_inner(tree.derivation) {
                waiting.append(&mut derivation.premises);
            }
        }
    }
}

/// An instance of a rule, and a tree for each of its premises. The parts are worked out on demand.
#[derive(Clone)]
pub struct Tree {
    pub(super) derivation: Arc<Derivation>,
    pub(super) values: Vec<Term>,
}

impl Tree {
    fn fill(&self, term: &Term) -> Term {
        substitute(term, &mut |variable| self.values.get(variable).cloned().unwrap_or(Term::hole(variable)))
    }

    /// The position of the rule in its semantics.
    pub fn rule(&self) -> usize {
        self.derivation.rule
    }

    /// What a variable of the rule stands for. A part that the derivation does not depend on shows as `_`.
    pub fn value(&self, variable: Variable) -> Term {
        self.fill(&self.derivation.substitution[variable.0 as usize])
    }

    pub fn conclusion(&self) -> Term {
        substitute(&self.derivation.goal, &mut |variable| self.fill(&self.derivation.solutions[variable]))
    }

    /// One for each premise, in the order of the rule.
    pub fn subtrees(&self) -> Vec<Tree> {
        let filled = |tree: &Tree| tree.values.iter().map(|value| self.fill(value)).collect();
        self.derivation
            .premises
            .iter()
            .map(|it| Tree { derivation: it.derivation.clone(), values: filled(it) })
            .collect()
    }

    /// The number of rules on the longest branch.
    pub fn height(&self) -> usize {
        self.derivation.height
    }
}

impl std::fmt::Debug for Tree {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} by rule {}", self.conclusion(), self.rule())
    }
}
