//! What can be known, before any term is seen, about which rules apply together.

use super::modes::conjuncts;
use crate::rules::syntax::{Condition, Constraint, Expr, Rule, Shape};
use crate::term::{Kind, Term};

/// A shape that every instance of a part of a rule has.
pub fn outline(expr: &Expr, rule: &Rule) -> Shape {
    let outlines = |parts: &[Expr]| parts.iter().map(|part| outline(part, rule)).collect();
    match expr {
        Expr::Constant(term) => Shape::Constant(term.clone()),
        Expr::Sequence(parts) => Shape::Sequence(outlines(parts)),
        Expr::Vector(parts) => Shape::Vector(outlines(parts)),
        Expr::Apply(..) => Shape::Any,
        Expr::Variable(_) => {
            let conditions = rule.constraints.iter().flat_map(|constraint| match constraint {
                Constraint::Condition(condition) => conjuncts(condition),
                Constraint::Equation(..) => Vec::new(),
            });
            conditions.filter_map(|condition| implied(condition, expr)).next().unwrap_or(Shape::Any)
        }
    }
}

/// A shape that a variable must have for a condition to hold.
fn implied(condition: &Condition, variable: &Expr) -> Option<Shape> {
    match condition {
        Condition::Shaped(_, shape, tested) if tested == variable => Some((**shape).clone()),
        Condition::Member(tested, Expr::Constant(collection)) if tested == variable => {
            Some(Shape::Either(collection.members()?.into_iter().map(Shape::Constant).collect()))
        }
        Condition::Or(left, right) => Some(Shape::Either(vec![implied(left, variable)?, implied(right, variable)?])),
        _ => None,
    }
}

/// False only if no term has both shapes.
pub fn overlap(left: &Shape, right: &Shape) -> bool {
    match (left, right) {
        (Shape::Any, _) | (_, Shape::Any) => true,
        (Shape::Either(shapes), other) | (other, Shape::Either(shapes)) => {
            shapes.iter().any(|shape| overlap(shape, other))
        }
        (Shape::Constant(term), other) | (other, Shape::Constant(term)) => other.fits(term) != Some(false),
        (Shape::Kind(left), Shape::Kind(right)) => left == right,
        (Shape::Kind(kind), Shape::Sequence(_)) | (Shape::Sequence(_), Shape::Kind(kind)) => *kind == Kind::Sequence,
        (Shape::Kind(kind), Shape::Vector(_)) | (Shape::Vector(_), Shape::Kind(kind)) => *kind == Kind::Vector,
        (Shape::Sequence(left), Shape::Sequence(right)) | (Shape::Vector(left), Shape::Vector(right)) => {
            left.len() == right.len() && left.iter().zip(right).all(|(left, right)| overlap(left, right))
        }
        (Shape::Sequence(_), Shape::Vector(_)) | (Shape::Vector(_), Shape::Sequence(_)) => false,
    }
}

/// A shape that the subterm at a path has, in every term of a shape that has one there.
pub fn shape_at(shape: &Shape, path: &[u16]) -> Shape {
    let Some((&index, rest)) = path.split_first() else { return shape.clone() };
    let index = usize::from(index);
    let part = match shape {
        Shape::Sequence(parts) | Shape::Vector(parts) => parts.get(index).map(|part| shape_at(part, rest)),
        Shape::Either(shapes) => Some(Shape::Either(shapes.iter().map(|shape| shape_at(shape, path)).collect())),
        Shape::Constant(term) => parts_of(term).get(index).map(|part| shape_at(&Shape::Constant(part.clone()), rest)),
        Shape::Any | Shape::Kind(_) => None,
    };
    part.unwrap_or(Shape::Any)
}

fn parts_of(term: &Term) -> &[Term] {
    term.as_sequence().or_else(|| term.as_flat_vector()).unwrap_or(&[])
}
