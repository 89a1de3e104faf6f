//! The operator behind the shortcut `fold-locals`.
//!
//! In an expression that assigns to no local variable, those variables can all be read at the start,
//! and a primitive can be applied as soon as its operands are known. Only operands that are certain
//! to be evaluated take part. Whatever needs the heap, a call or a branch is left to the rules.

use super::plain;
use super::terms::{HEADS, form, operands, operands_before};
use super::value::{REFS, is_value};
use crate::term::{Term, deeper};

/// What folding needs to know beyond the term.
pub trait World {
    /// What `(apply site name arguments)` steps to.
    fn apply(&self, site: &Term, name: &Term, arguments: &[Term]) -> Term;

    /// What is at a place, if that can never change.
    fn constant(&self, place: &[Term]) -> Option<Term>;
}

/// Whether a term always evaluates all its parts that are terms, from left to right, and binds nothing.
fn is_strict(head: &Term) -> bool {
    let it = &*HEADS;
    [&it.cons, &it.apply, &it.runtime, &it.operation, &it.bool, &it.mem_load, &it.mem_new, &it.mem_store, &it.call]
        .contains(&head)
}

fn assigns(term: &Term) -> bool {
    term.as_sequence().is_some_and(|parts| parts[0] == HEADS.store_local || deeper(|| parts.iter().any(assigns)))
}

/// Wraps each largest expression that can be folded in `(fold _)`.
pub fn mark(term: &Term) -> Term {
    mark_within(term, false)
}

fn mark_within(term: &Term, is_in_fold: bool) -> Term {
    let Some(parts) = term.as_sequence().filter(|parts| parts[0] != HEADS.load_local) else { return term.clone() };
    let folds = is_strict(&parts[0]) && (is_in_fold || !assigns(term));
    let marked = deeper(|| Term::sequence(parts.iter().map(|part| mark_within(part, folds))));
    let gains = || parts.iter().filter_map(Term::as_sequence).any(|it| it[0] == HEADS.load_local || is_strict(&it[0]));
    if folds && !is_in_fold && gains() { form!(fold, marked) } else { marked }
}

/// An expression with these locals put in, as far evaluated as it can be without the rules.
pub fn fold(term: &Term, locals: &Term, world: &impl World) -> Term {
    Folder { locals, world, pending: Vec::new(), depth: 0 }.fold(term)
}

struct Folder<'a, W> {
    locals: &'a Term,
    world: &'a W,
    /// The operands of all unfinished terms.
    pending: Vec<Term>,
    depth: usize,
}

impl<W: World> Folder<'_, W> {
    #[inline]
    fn fold(&mut self, term: &Term) -> Term {
        match term.as_sequence() {
            None => term.clone(),
            Some([head, slot, unbound]) if *head == HEADS.load_local => {
                let value = slot.as_i64().and_then(|slot| self.locals.vector_get(slot as usize));
                value.filter(|it| is_value(it)).unwrap_or(unbound).clone()
            }
            Some(parts) => {
                self.depth += 1;
                let folded = match self.depth % 32 {
                    0 => deeper(|| self.fold_form(term, parts)),
                    _ => self.fold_form(term, parts),
                };
                self.depth -= 1;
                folded
            }
        }
    }

    fn fold_form(&mut self, term: &Term, parts: &[Term]) -> Term {
        let (heads, world) = (&*HEADS, self.world);
        let vector = |values: &[Term]| Term::vector(values.iter().cloned());
        match parts {
            [head, site, function, arguments] if *head == heads.operation => {
                let with = |head: &Term, rest| Term::sequence([head.clone(), site.clone(), function.clone(), rest]);
                let slow = if *site == REFS.none { &heads.runtime } else { head };
                let known =
                    |values: &[Term]| plain::result(function, values).unwrap_or_else(|| with(slow, vector(values)));
                self.operands(arguments, known, |rest| with(head, rest))
            }
            [head, site, name, arguments] if *head == heads.apply => self.operands(
                arguments,
                |values| world.apply(site, name, values),
                |rest| form!(apply, site.clone(), name.clone(), rest),
            ),
            [head, place] if *head == heads.mem_load => self.operands(
                place,
                |place| world.constant(place).unwrap_or_else(|| form!(mem_load, vector(place))),
                |rest| form!(mem_load, rest),
            ),
            [head, ..] if *head == heads.cons => self.operands(term, vector, |rest| rest),
            [head, site, operand] if *head == heads.bool => {
                let operand = self.fold(operand);
                plain::truth(&operand).map_or_else(|| form!(bool, site.clone(), operand), Term::boolean)
            }
            [head, ..] if is_strict(head) => Term::sequence(parts.iter().map(|part| self.fold(part))),
            _ => term.clone(),
        }
    }

    /// Folds some operands. If all are then values, `known` gives the result from them; otherwise
    /// `unknown` gives it from the term that is left.
    #[inline]
    fn operands(
        &mut self,
        mut term: &Term,
        known: impl FnOnce(&[Term]) -> Term,
        unknown: impl FnOnce(Term) -> Term,
    ) -> Term {
        let start = self.pending.len();
        self.pending.reserve(8);
        while let Some([head, first, rest]) = term.as_sequence()
            && *head == HEADS.cons
        {
            let first = self.fold(first);
            self.pending.push(first);
            term = rest;
        }
        let rest = self.fold(term);
        let Some(elements) = rest.elements() else {
            return unknown(operands_before(self.pending.split_off(start), rest));
        };
        self.pending.extend(elements.cloned());
        if !self.pending[start..].iter().all(is_value) {
            return unknown(operands(self.pending.drain(start..)));
        }
        let result = known(&self.pending[start..]);
        self.pending.truncate(start);
        result
    }
}
