//! The transformations of Definition 11 that do not involve operators.
//!
//! A variable is a hole in a [`Term`], so a closed subterm is shared and never looked into. An operator
//! term is replaced by a fresh variable and an equation of its own, which [`super::problem`] keeps.

use crate::term::{Term, deeper};

/// The transformations, under the names that the thesis gives them. A vector counts as a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transformation {
    /// The two sides are the same.
    Del,
    /// Two different symbols or values. Every closed term is a value.
    AFail,
    /// Two sequences of one length are equated part by part.
    Seq,
    /// Two sequences of different lengths.
    SFail,
    /// A sequence on the left, and none on the right.
    SLFail,
    /// A sequence on the right, and none on the left.
    SRFail,
    /// A variable moves to the left.
    Swap,
    /// A variable is replaced by its solution everywhere.
    Elim,
    /// A variable occurs in its own solution, outside of any operator term.
    CFail,
    /// An operator term is replaced by its value.
    Eval,
    /// An operator term is undefined.
    UEval,
}

impl Transformation {
    pub fn fails(self) -> bool {
        use Transformation::*;
        matches!(self, AFail | SFail | SLFail | SRFail | CFail | UEval)
    }
}

/// The parts of a sequence, or of a vector that can hold variables.
fn parts(term: &Term) -> Option<&[Term]> {
    term.as_sequence().or_else(|| term.as_flat_vector())
}

/// The term with each variable replaced.
pub fn substitute(term: &Term, value: &mut impl FnMut(usize) -> Term) -> Term {
    match (term.as_hole(), parts(term)) {
        (Some(variable), _) => value(variable),
        (_, Some(parts)) if term.is_open() => deeper(|| {
            let parts = parts.iter().map(|part| substitute(part, value));
            if term.as_sequence().is_some() { Term::sequence(parts) } else { Term::vector(parts) }
        }),
        _ => term.clone(),
    }
}

/// Visits the variables of the term and the sequences around them, until `test` holds of one.
pub fn any_open_part(term: &Term, test: &mut impl FnMut(&Term) -> bool) -> bool {
    term.is_open() && (test(term) || deeper(|| parts(term).unwrap_or(&[]).iter().any(|it| any_open_part(it, test))))
}

/// The solved part of a set of equations. A solution may hold variables that were solved later:
/// (Elim) only records it, and it is put in place when the variable is next looked at.
#[derive(Clone, Default)]
pub struct Solved(Vec<Option<Term>>);

impl Solved {
    /// Makes new variables, and returns the number of the first.
    pub fn fresh(&mut self, count: usize) -> usize {
        self.0.resize(self.0.len() + count, None);
        self.0.len() - count
    }

    /// The term with every solved variable replaced.
    pub fn apply(&self, term: &Term) -> Term {
        substitute(term, &mut |variable| match &self.0[variable] {
            Some(solution) => deeper(|| self.apply(solution)),
            None => Term::hole(variable),
        })
    }

    fn head(&self, mut term: Term) -> Term {
        while let Some(solution) = term.as_hole().and_then(|variable| self.0[variable].as_ref()) {
            term = solution.clone();
        }
        term
    }

    fn occurs(&self, variable: usize, term: &Term) -> bool {
        any_open_part(term, &mut |part| {
            part.as_hole()
                .is_some_and(|it| it == variable || self.0[it].as_ref().is_some_and(|it| self.occurs(variable, it)))
        })
    }

    /// Applies the transformation that fits `left ≐ right`. The equations that replace it go to `rest`.
    pub fn transform(&mut self, left: Term, right: Term, rest: &mut Vec<(Term, Term)>) -> Transformation {
        let (left, right) = (self.head(left), self.head(right));
        let are_closed = !left.is_open() && !right.is_open();
        if left.word() == right.word() || are_closed && left == right {
            return Transformation::Del;
        }
        match (left.as_hole(), parts(&left), parts(&right)) {
            _ if are_closed => Transformation::AFail,
            (Some(variable), ..) if self.occurs(variable, &right) => Transformation::CFail,
            (Some(variable), ..) => {
                self.0[variable] = Some(right);
                Transformation::Elim
            }
            _ if right.as_hole().is_some() => {
                rest.push((right, left));
                Transformation::Swap
            }
            (_, Some(lefts), Some(rights)) if lefts.len() == rights.len() && left.kind() == right.kind() => {
                rest.extend(lefts.iter().cloned().zip(rights.iter().cloned()));
                Transformation::Seq
            }
            (_, Some(_), Some(_)) => Transformation::SFail,
            (_, Some(_), None) => Transformation::SLFail,
            (_, None, _) => Transformation::SRFail,
        }
    }

    /// Adds the equations and transforms them until they are solved. `None` is *fail*.
    pub fn unify(&mut self, mut equations: Vec<(Term, Term)>) -> Option<()> {
        while let Some((left, right)) = equations.pop() {
            if self.transform(left, right, &mut equations).fails() {
                return None;
            }
        }
        Some(())
    }

    pub fn renumbering(&self) -> Renumbering<'_> {
        Renumbering { solved: self, results: vec![None; self.0.len()], unsolved: Vec::new() }
    }
}

/// Applies the solutions, and numbers the other variables from zero as they come. Two terms that
/// differ only in the names of their variables thus become equal.
pub struct Renumbering<'a> {
    solved: &'a Solved,
    results: Vec<Option<Term>>,
    /// The variable that each new number stands for.
    pub unsolved: Vec<Term>,
}

impl Renumbering<'_> {
    pub fn apply(&mut self, term: &Term) -> Term {
        substitute(term, &mut |variable| {
            if let Some(result) = &self.results[variable] {
                return result.clone();
            }
            let result = match &self.solved.0[variable] {
                Some(solution) => deeper(|| self.apply(solution)),
                None => {
                    self.unsolved.push(Term::hole(variable));
                    Term::hole(self.unsolved.len() - 1)
                }
            };
            self.results[variable].insert(result).clone()
        })
    }
}
