//! Which variables of a rule have values, given which others.

use super::syntax::{Condition, Constraint, Expr, Rule, Variable};

/// A set of variables whose values are known.
struct Known(Vec<bool>);

impl Known {
    /// The variables that matching the patterns gives.
    fn from<'a>(rule: &Rule, patterns: impl IntoIterator<Item = &'a Expr>) -> Known {
        let mut known = Known(vec![false; rule.variables.len()]);
        patterns.into_iter().for_each(|pattern| known.learn(pattern));
        known
    }

    fn learn(&mut self, pattern: &Expr) {
        pattern.each_variable(&mut |variable, guarded| self.0[variable.0 as usize] |= !guarded);
    }

    fn missing(&self, expr: &Expr) -> Option<Variable> {
        let mut missing = None;
        expr.each_variable(&mut |it, _| missing = missing.or((!self.0[it.0 as usize]).then_some(it)));
        missing
    }

    /// Adds what the equations give, in any order.
    fn close(mut self, constraints: &[Constraint]) -> Known {
        loop {
            let before = self.0.clone();
            for constraint in constraints {
                let Constraint::Equation(left, right) = constraint else { continue };
                for (value, pattern) in [(left, right), (right, left)] {
                    if self.missing(value).is_none() {
                        self.learn(pattern);
                    }
                }
            }
            if self.0 == before {
                return self;
            }
        }
    }
}

impl Constraint {
    /// Visits each term of the line.
    pub fn each_expr<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        match self {
            Constraint::Equation(left, right) => [left, right].into_iter().for_each(visit),
            Constraint::Condition(condition) => condition.each_expr(visit),
        }
    }
}

impl Rule {
    /// Of a shortcut, the `where` lines that environment and source alone determine, as written. The
    /// equations among them may give values to variables that the others use.
    pub fn enabling_constraints(&self) -> Vec<usize> {
        let Some(step) = self.conclusion.as_transition() else { return Vec::new() };
        let known = Known::from(self, step.environment.into_iter().chain([step.source])).close(&self.constraints);
        let is_determined = |&index: &usize| {
            let mut is_determined = true;
            self.constraints[index].each_expr(&mut |expr| is_determined &= known.missing(expr).is_none());
            is_determined
        };
        (0..self.constraints.len()).filter(is_determined).collect()
    }

    /// A `∈` line with a variable in its element that environment and source do not determine.
    pub(super) fn enumerated_variable(&self) -> Option<(usize, Variable)> {
        let step = self.conclusion.as_transition()?;
        let known = Known::from(self, step.environment.into_iter().chain([step.source])).close(&self.constraints);
        self.constraints.iter().enumerate().find_map(|(index, constraint)| match constraint {
            Constraint::Condition(Condition::Member(element, _)) => Some((index, known.missing(element)?)),
            _ => None,
        })
    }

    /// A variable that stands only in operator terms and tests, so that nothing can give it a value.
    pub(super) fn unbindable_variable(&self) -> Option<Variable> {
        let mut known = Known::from(self, self.premises.iter().chain([&self.conclusion]));
        for constraint in &self.constraints {
            match constraint {
                Constraint::Equation(..) => constraint.each_expr(&mut |side| known.learn(side)),
                Constraint::Condition(Condition::Member(element, _)) => known.learn(element),
                Constraint::Condition(_) => {}
            }
        }
        known.0.iter().position(|is_known| !is_known).map(|index| Variable(index as u32))
    }
}
