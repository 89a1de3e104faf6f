//! A semantic unification problem with its conditions, kept in semi-solved form (§3.2 of the thesis).

use super::evaluate::{Gap, closed, decide, evaluate, may_match};
use super::unify::{Solved, Transformation, any_open_part};
use crate::rules::syntax::{Condition, Constraint, Expr, Rule, TransitionTerm, Variable};
use crate::term::Term;

/// Something that must hold, and cannot be decided yet.
#[derive(Clone)]
pub struct Pending<'r> {
    pub rule: &'r Rule,
    pub claim: Claim<'r>,
    /// The terms that the claim's variables stand for.
    pub values: Vec<(Variable, Term)>,
    /// An operator's fault. It is an error only if the rest of the derivation holds.
    pub fault: Option<String>,
}

#[derive(Clone)]
pub enum Claim<'r> {
    /// `op(...) ≐ term`.
    Equation(&'r Expr, Term),
    Condition(&'r Condition),
    /// No shortcut takes this transition away from the rule.
    Priority(Term),
}

impl<'r> Pending<'r> {
    pub fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Pending<'r> {
        let claim = match &self.claim {
            Claim::Equation(expr, term) => Claim::Equation(expr, change(term)),
            Claim::Condition(condition) => Claim::Condition(condition),
            Claim::Priority(term) => Claim::Priority(change(term)),
        };
        let values = self.values.iter().map(|(variable, term)| (*variable, change(term))).collect();
        Pending { rule: self.rule, claim, values, fault: self.fault.clone() }
    }

    pub fn value(&self, variable: Variable) -> Term {
        self.values.iter().find(|it| it.0 == variable).expect("each variable of the claim has a term").1.clone()
    }
}

/// The transition, if its environment and source are known in full.
pub fn known_step(judgement: &Term) -> Option<TransitionTerm<'_>> {
    TransitionTerm::of(judgement).filter(|step| !step.source.is_open() && !step.environment.is_some_and(Term::is_open))
}

/// The first shortcut that is enabled for the step's environment and source.
pub fn enabled_shortcut<'r>(rules: &'r [Rule], step: TransitionTerm<'_>) -> Option<&'r Rule> {
    let is_enabled = |rule: &'r Rule| {
        let pattern = rule.conclusion.as_transition().filter(|it| may_match(it.source, step.source))?;
        if pattern.environment.is_some() != step.environment.is_some() {
            return None;
        }
        let mut problem = Problem::new(rules, rule, 0);
        for (pattern, term) in
            pattern.environment.zip(step.environment).into_iter().chain([(pattern.source, step.source)])
        {
            problem.equate(pattern, term.clone())?;
        }
        rule.enabling_constraints().into_iter().try_for_each(|index| problem.require(&rule.constraints[index]))?;
        problem.settle()
    };
    rules.iter().find(|rule| rule.is_shortcut && is_enabled(rule).is_some())
}

/// The problem of one use of a rule. A method that returns `None` has found that there is no solution.
#[derive(Clone)]
pub struct Problem<'r> {
    rules: &'r [Rule],
    pub rule: &'r Rule,
    /// The rule's variables are renamed to those from this number on.
    first: usize,
    pub solved: Solved,
    /// The remaining part.
    pub pending: Vec<Pending<'r>>,
}

impl<'r> Problem<'r> {
    /// The variables below `taken` belong to the goal.
    pub fn new(rules: &'r [Rule], rule: &'r Rule, taken: usize) -> Problem<'r> {
        let mut solved = Solved::default();
        solved.fresh(taken + rule.variables.len());
        Problem { rules, rule, first: taken, solved, pending: Vec::new() }
    }

    pub fn renamed(&self, variable: Variable) -> Term {
        Term::hole(self.first + variable.0 as usize)
    }

    /// A term of the rule, with a fresh variable and a pending equation for each operator term.
    pub fn instantiate(&mut self, expr: &'r Expr) -> Term {
        let first = self.first;
        self.instantiate_in(self.rule, expr, &|variable| Term::hole(first + variable.0 as usize))
    }

    fn instantiate_in(&mut self, rule: &'r Rule, expr: &'r Expr, value: &impl Fn(Variable) -> Term) -> Term {
        match expr {
            Expr::Variable(variable) => value(*variable),
            Expr::Constant(term) => term.clone(),
            Expr::Sequence(parts) => Term::sequence(parts.iter().map(|part| self.instantiate_in(rule, part, value))),
            Expr::Vector(parts) => Term::vector(parts.iter().map(|part| self.instantiate_in(rule, part, value))),
            Expr::Apply(..) => {
                let result = Term::hole(self.solved.fresh(1));
                let mut values = Vec::new();
                expr.each_variable(&mut |variable, _| values.push((variable, value(variable))));
                self.pending.push(Pending { rule, claim: Claim::Equation(expr, result.clone()), values, fault: None });
                result
            }
        }
    }

    pub fn equate(&mut self, expr: &'r Expr, term: Term) -> Option<()> {
        let instance = self.instantiate(expr);
        self.solved.unify(vec![(instance, term)])
    }

    pub fn require(&mut self, constraint: &'r Constraint) -> Option<()> {
        match constraint {
            Constraint::Equation(left, right) => {
                let right = self.instantiate(right);
                self.equate(left, right)
            }
            Constraint::Condition(condition) => {
                let mut values = Vec::new();
                condition.each_expr(&mut |expr| expr.each_variable(&mut |it, _| values.push((it, self.renamed(it)))));
                self.pending.push(Pending { rule: self.rule, claim: Claim::Condition(condition), values, fault: None });
                Some(())
            }
        }
    }

    /// Decides all that can be decided.
    pub fn settle(&mut self) -> Option<()> {
        loop {
            let mut has_learnt = false;
            for mut pending in std::mem::take(&mut self.pending) {
                match self.attempt(&pending) {
                    Ok(true) => has_learnt |= matches!(pending.claim, Claim::Equation(..)),
                    Ok(false) | Err(Gap::Undefined) => return None,
                    Err(Gap::Waiting) => self.pending.push(pending),
                    Err(Gap::Fault(message)) => {
                        pending.fault = Some(message);
                        self.pending.push(pending);
                    }
                }
            }
            if !has_learnt {
                return Some(());
            }
        }
    }

    fn attempt(&mut self, pending: &Pending<'r>) -> Result<bool, Gap> {
        match &pending.claim {
            _ if pending.fault.is_some() => Err(Gap::Waiting),
            Claim::Equation(expr, term) => {
                let mut rest = Vec::new();
                let transformation = self.transform_operator_term(pending, expr, term, &mut rest)?;
                Ok(!transformation.fails() && self.solved.unify(rest).is_some())
            }
            Claim::Condition(condition) => decide(condition, &|it| self.solved.apply(&pending.value(it))),
            Claim::Priority(judgement) => {
                let judgement = self.solved.apply(judgement);
                let shortcut = enabled_shortcut(self.rules, known_step(&judgement).ok_or(Gap::Waiting)?);
                Ok(shortcut.is_none_or(|shortcut| std::ptr::eq(shortcut, pending.rule)))
            }
        }
    }

    /// Applies (Eval) or (UEval) to `expr ≐ term`. The equation that replaces it goes to `rest`.
    pub fn transform_operator_term(
        &self,
        pending: &Pending<'r>,
        expr: &Expr,
        term: &Term,
        rest: &mut Vec<(Term, Term)>,
    ) -> Result<Transformation, Gap> {
        match evaluate(expr, &|it| self.solved.apply(&pending.value(it))) {
            Ok(value) => rest.push((value, term.clone())),
            Err(Gap::Undefined) => return Ok(Transformation::UEval),
            Err(gap) => return Err(gap),
        }
        Ok(Transformation::Eval)
    }

    /// Splits the problem at the first `∈` that has a known collection and an unknown element: one
    /// problem, yet to be settled, for each member that matches. `None` if there is no such `∈`.
    pub fn enumerate(&self) -> Option<Vec<Problem<'r>>> {
        self.pending.iter().enumerate().find_map(|(index, pending)| {
            let Claim::Condition(Condition::Member(element, collection)) = pending.claim else { return None };
            let value = |variable| self.solved.apply(&pending.value(variable));
            let mut can_bind = false;
            element.each_variable(&mut |variable, guarded| can_bind |= !guarded && value(variable).is_open());
            let mut members = closed([collection], &value).ok().filter(|_| can_bind)?[0].members().unwrap_or_default();
            members.sort();
            members.dedup();
            let mut rest = self.clone();
            rest.pending.remove(index);
            let element = rest.instantiate_in(pending.rule, element, &value);
            let choose = |member| {
                let mut problem = rest.clone();
                problem.solved.unify(vec![(element.clone(), member)]).map(|()| problem)
            };
            Some(members.into_iter().filter_map(choose).collect())
        })
    }

    /// Whether a variable of the term, to which the solutions are applied, is to get an operator's value.
    pub fn awaits_operator(&self, term: &Term) -> bool {
        self.pending.iter().any(|pending| {
            let Claim::Equation(_, result) = &pending.claim else { return false };
            any_open_part(&self.solved.apply(result), &mut |part| {
                part.as_hole().is_some() && any_open_part(term, &mut |other| other.word() == part.word())
            })
        })
    }
}
