//! The evaluation of terms and conditions whose variables may be partly known.

use crate::rules::syntax::{Condition, Expr, Variable};
use crate::term::Term;

/// Why there is no value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Undefined,
    Fault(String),
    /// There may be one once more is known.
    Waiting,
}

/// What is known of each variable.
pub type Values<'a> = &'a dyn Fn(Variable) -> Term;

/// The function `eval` of the thesis. The value may hold variables, but no operator terms.
pub fn evaluate(expr: &Expr, values: Values<'_>) -> Result<Term, Gap> {
    match expr {
        Expr::Variable(variable) => Ok(values(*variable)),
        Expr::Constant(term) => Ok(term.clone()),
        Expr::Sequence(parts) => evaluate_all(parts.iter(), values).map(Term::sequence),
        Expr::Vector(parts) => evaluate_all(parts.iter(), values).map(Term::vector),
        Expr::Apply(operator, arguments) => operator
            .apply(&closed(arguments.iter(), values)?)
            .map_err(|no_value| no_value.message().map_or(Gap::Undefined, |message| Gap::Fault(message.to_owned()))),
    }
}

/// One undefined part makes the whole undefined, whatever the others give.
fn evaluate_all<'a>(exprs: impl IntoIterator<Item = &'a Expr>, values: Values<'_>) -> Result<Vec<Term>, Gap> {
    let (mut terms, mut gap) = (Vec::new(), None);
    for expr in exprs {
        match evaluate(expr, values) {
            Ok(term) => terms.push(term),
            Err(Gap::Undefined) => return Err(Gap::Undefined),
            Err(other) => gap = gap.max(Some(other)),
        }
    }
    gap.map_or(Ok(terms), Err)
}

/// The values of terms that must be known in full.
pub fn closed<'a>(exprs: impl IntoIterator<Item = &'a Expr>, values: Values<'_>) -> Result<Vec<Term>, Gap> {
    Some(evaluate_all(exprs, values)?).filter(|terms| !terms.iter().any(Term::is_open)).ok_or(Gap::Waiting)
}

pub fn decide(condition: &Condition, values: Values<'_>) -> Result<bool, Gap> {
    let connect = |decisive: bool, left, right| match decide(left, values) {
        Ok(answer) if answer == decisive => Ok(decisive),
        left => match (left, decide(right, values)) {
            (_, Ok(answer)) if answer == decisive => Ok(decisive),
            (left, right) => left.err().max(right.err()).map_or(Ok(!decisive), Err),
        },
    };
    match condition {
        Condition::Holds(expr) => closed([expr], values)?[0].as_bool().ok_or(Gap::Undefined),
        Condition::Equal(left, right) => closed([left, right], values).map(|sides| sides[0] == sides[1]),
        Condition::Member(element, collection) => {
            let sides = closed([element, collection], values)?;
            sides[1].contains(&sides[0]).ok_or(Gap::Undefined)
        }
        Condition::Shaped(_, shape, expr) => shape.fits(&evaluate(expr, values)?).ok_or(Gap::Waiting),
        Condition::Not(inner) => decide(inner, values).map(|answer| !answer),
        Condition::And(left, right) => connect(false, left, right),
        Condition::Or(left, right) => connect(true, left, right),
    }
}

/// False only if the two cannot be unified. This is quick, and rules out most rules.
pub fn may_match(pattern: &Expr, term: &Term) -> bool {
    let all = |patterns: &[Expr], parts: Option<&[Term]>| {
        parts.is_some_and(|parts| {
            parts.len() == patterns.len() && patterns.iter().zip(parts).all(|(a, b)| may_match(a, b))
        })
    };
    match pattern {
        _ if term.as_hole().is_some() => true,
        Expr::Variable(_) | Expr::Apply(..) => true,
        Expr::Constant(constant) => constant == term || term.is_open() && constant.kind() == term.kind(),
        Expr::Sequence(patterns) => all(patterns, term.as_sequence()),
        Expr::Vector(patterns) => all(patterns, term.as_flat_vector()),
    }
}
