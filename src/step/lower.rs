//! Patterns, terms and conditions as instructions, given which variables are bound so far.

use super::plan::{Call, Check, Form, Op, Place, SOURCE, Test, Value};
use crate::rules::syntax::{Condition, Expr, Shape, Variable};
use crate::term::Term;

/// Where the parts of one rule are to be found at some point of its plan.
#[derive(Clone)]
pub struct Scope<'r> {
    places: Vec<Option<Place>>,
    /// Compound patterns that were matched. A term that repeats one shares it and builds nothing.
    matched: Vec<(&'r Expr, Place)>,
    /// Operator terms in patterns, to be compared once their variables are bound.
    pub waiting: Vec<(Place, &'r Expr)>,
    pub checks: Vec<Check>,
    pub ops: Vec<Op>,
    pub registers: usize,
}

impl<'r> Scope<'r> {
    pub fn new(variables: usize, registers: usize) -> Scope<'r> {
        let places = vec![None; variables];
        Scope { places, matched: Vec::new(), waiting: Vec::new(), checks: Vec::new(), ops: Vec::new(), registers }
    }

    pub fn allocate(&mut self) -> usize {
        self.registers += 1;
        self.registers - 1
    }

    pub fn bind(&mut self, variable: Variable, place: Place) {
        self.places[variable.0 as usize] = Some(place);
    }

    /// The variables of a term that are not bound yet, each with whether it is guarded there.
    pub fn unbound(&self, expr: &Expr) -> Vec<(Variable, bool)> {
        let mut unbound = Vec::new();
        expr.each_variable(&mut |variable, guarded| {
            if self.places[variable.0 as usize].is_none() {
                unbound.push((variable, guarded));
            }
        });
        unbound
    }

    /// Whether matching a pattern would bind all of its variables.
    pub fn can_match(&self, pattern: &Expr) -> bool {
        let unbound = self.unbound(pattern);
        unbound.iter().all(|&(variable, _)| unbound.contains(&(variable, false)))
    }

    pub fn value(&self, expr: &Expr) -> Option<Value> {
        if let Some((_, place)) = self.matched.iter().find(|entry| entry.0 == expr) {
            return Some(Value::Place(place.clone()));
        }
        let values = |parts: &[Expr]| parts.iter().map(|part| self.value(part)).collect::<Option<Box<[_]>>>();
        Some(match expr {
            Expr::Variable(variable) => Value::Place(self.places[variable.0 as usize].clone()?),
            Expr::Constant(term) => Value::Constant(term.intern()),
            Expr::Sequence(parts) => Value::Sequence(values(parts)?),
            Expr::Vector(parts) => Value::Vector(values(parts)?),
            Expr::Apply(operator, parts) => {
                Value::Apply(Box::new(Call { operator: operator.clone(), arguments: values(parts)? }))
            }
        })
    }

    /// A place that holds the value, computing it now unless there is one.
    pub fn place(&mut self, value: Value) -> Place {
        if let Value::Place(place) = value {
            return place;
        }
        self.ops.push(Op::Push(value));
        Place::whole(self.allocate())
    }

    pub fn test(&self, condition: &Condition) -> Option<Test> {
        let both = |left, right| Some(Box::new([self.test(left)?, self.test(right)?]));
        Some(match condition {
            Condition::Holds(expr) => Test::Holds(self.value(expr)?),
            Condition::Equal(left, right) => Test::Equal(self.value(left)?, self.value(right)?),
            Condition::Member(left, right) => Test::Member(self.value(left)?, self.value(right)?),
            Condition::Shaped(_, shape, expr) => {
                let (kinds, only_kinds) = kinds_of(shape);
                Test::Shaped { value: self.value(expr)?, kinds, only_kinds, shape: shape.clone() }
            }
            Condition::Not(inner) => Test::Not(Box::new(self.test(inner)?)),
            Condition::And(left, right) => Test::And(both(left, right)?),
            Condition::Or(left, right) => Test::Or(both(left, right)?),
        })
    }

    /// Matches the conclusion's source. Its form becomes checks, which the index can take over.
    pub fn match_source(&mut self, pattern: &'r Expr) {
        self.match_part(Place::whole(SOURCE), pattern, true);
    }

    pub fn match_at(&mut self, place: Place, pattern: &'r Expr) {
        self.match_part(place, pattern, false);
    }

    fn match_part(&mut self, place: Place, pattern: &'r Expr, is_source: bool) {
        let (form, parts) = match pattern {
            Expr::Variable(variable) => {
                return match self.value(pattern) {
                    Some(value) => self.ops.push(Op::Unify(place, value)),
                    None => self.bind(*variable, place),
                };
            }
            Expr::Constant(term) if is_source => return self.check_constant(&place, term),
            Expr::Constant(term) => return self.ops.push(Op::Unify(place, Value::Constant(term.intern()))),
            Expr::Apply(..) => return self.waiting.push((place, pattern)),
            Expr::Sequence(parts) => (Form::Sequence(parts.len()), parts),
            Expr::Vector(parts) => (Form::Vector(parts.len()), parts),
        };
        if is_source {
            self.checks.push(Check { path: place.path.clone(), form });
        } else {
            self.ops.push(Op::Form(place.clone(), form));
        }
        for (index, part) in parts.iter().enumerate() {
            self.match_part(place.part(index), part, is_source);
        }
        if is_source && self.unbound(pattern).is_empty() {
            self.matched.push((pattern, place));
        }
    }

    fn check_constant(&mut self, place: &Place, term: &Term) {
        let (form, parts) = match (term.as_sequence(), term.as_flat_vector()) {
            (Some(parts), _) => (Form::Sequence(parts.len()), parts),
            (_, Some(parts)) => (Form::Vector(parts.len()), parts),
            _ => (Form::Atom(term.intern()), &[][..]),
        };
        self.checks.push(Check { path: place.path.clone(), form });
        for (index, part) in parts.iter().enumerate() {
            self.check_constant(&place.part(index), part);
        }
    }
}

fn kinds_of(shape: &Shape) -> (u16, bool) {
    match shape {
        Shape::Any => (u16::MAX, true),
        Shape::Kind(kind) => (1 << *kind as u16, true),
        Shape::Either(shapes) => {
            shapes.iter().map(kinds_of).fold((0, true), |all, one| (all.0 | one.0, all.1 && one.1))
        }
        _ => (0, false),
    }
}
