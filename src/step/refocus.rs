//! Refocusing: a state as a stack of contexts around the subterm that steps next.
//!
//! A step here is taken only if it is provably the state's one transition, and changes nothing until
//! it is certain. In every other case the caller derives the transitions from the root.

use std::mem;

use super::Relation;
use super::contexts::{Context, Effect, Handler};
use super::derive::{Attempt, Deriver};
use super::eval::{Miss, applied, closed};
use super::index::{Candidate, INERT};
use super::labels::{ALL, Class, Classes};
use super::plan::Plan;
use crate::term::Term;

struct Frame<'c> {
    /// The term around the hole. What it has in the hole is out of date.
    node: Term,
    context: &'c Context,
    /// The labels that this frame or one further out intercepts.
    intercepted: Classes,
    /// How many frames there are up to the nearest one, this one included, that intercepts any.
    nearest: usize,
}

pub struct Machine<'c> {
    relation: &'c Relation,
    environment: Option<Term>,
    focus: Term,
    frames: Vec<Frame<'c>>,
    /// The outermost frame that is good for one step only.
    watched: Option<usize>,
    /// The registers of the axiom, while those of a handler are in use, and the other way round.
    spare: Vec<Term>,
    /// The parts of frames that the step in hand has replaced.
    replaced: Vec<(usize, &'c [u16], Term)>,
}

enum Next<'c> {
    /// The context, and the leaf of the term in its hole.
    Enter(usize, usize),
    /// An axiom, whose guard has run.
    Fire(&'c Plan),
}

const STAND_IN: Term = Term::boolean(false);

impl<'c> Machine<'c> {
    pub fn new(relation: &'c Relation, environment: Option<Term>) -> Machine<'c> {
        let (frames, spare, replaced) = Default::default();
        Machine { relation, environment, focus: STAND_IN, frames, watched: None, spare, replaced }
    }

    pub fn start(&mut self, state: Term) {
        self.frames.clear();
        self.watched = None;
        self.focus = state;
    }

    pub fn state(&mut self) -> Term {
        self.leave_to(0);
        self.watched = None;
        self.focus.clone()
    }

    #[inline]
    fn leave_to(&mut self, depth: usize) {
        while self.frames.len() > depth && self.leave() {}
    }

    #[inline]
    fn leave(&mut self) -> bool {
        let Some(Frame { node, context, .. }) = self.frames.pop() else { return false };
        let inner = mem::replace(&mut self.focus, node);
        self.focus.put_at(&context.hole, inner);
        true
    }

    #[inline]
    fn enter(&mut self, context: &'c Context, mut node: Term) {
        let depth = self.frames.len();
        let (intercepted, nearest) = self.frames.last().map_or((0, 0), |outer| (outer.intercepted, outer.nearest));
        let nearest = if context.intercepts == 0 { nearest } else { depth + 1 };
        if context.is_watched {
            self.watched.get_or_insert(depth);
        }
        self.focus = node.take_at(&context.hole);
        self.frames.push(Frame { node, context, intercepted: intercepted | context.intercepts, nearest });
    }

    /// Takes the state's only step and gives its label, or gives `None` and leaves the state as it is.
    #[inline]
    pub fn step(&mut self, deriver: &mut Deriver<'c>) -> Option<Term> {
        let relation = self.relation;
        let mut leaf = relation.index.find(&self.focus);
        let result = loop {
            while leaf == INERT {
                self.leave().then_some(())?;
                leaf = relation.index.find(&self.focus);
            }
            deriver.registers.push(mem::replace(&mut self.focus, STAND_IN));
            deriver.registers.extend(self.environment.clone());
            match self.next(deriver, leaf) {
                Ok(Next::Enter(context, inner)) => {
                    deriver.registers.truncate(1);
                    self.enter(&relation.refocusing.contexts[context], deriver.registers.pop()?);
                    leaf = inner;
                }
                Ok(Next::Fire(axiom)) => break self.fire(deriver, axiom),
                Err(miss) => break Err(miss),
            }
        };
        let Ok((label, target, depth)) = result else {
            self.focus = deriver.registers.swap_remove(0);
            for (frame, path, old) in self.replaced.drain(..).rev() {
                self.frames[frame].node.put_at(path, old);
            }
            deriver.reset();
            return None;
        };
        deriver.registers.clear();
        self.replaced.clear();
        self.frames.truncate(depth);
        self.focus = target;
        if let Some(depth) = self.watched.take() {
            self.leave_to(depth);
        }
        Some(label)
    }

    /// What to do with the term in register 0.
    #[inline]
    fn next(&mut self, deriver: &mut Deriver<'c>, leaf: usize) -> Result<Next<'c>, Miss> {
        let (candidates, own) = (&self.relation.index.leaves[leaf], deriver.registers.len());
        for next in &self.relation.refocusing.moves[leaf] {
            let candidate = &candidates[next.candidate];
            let Some(inner) = self.is_live(deriver, candidate, 0)? else {
                deriver.registers.truncate(own);
                continue;
            };
            for &rival in &next.rivals {
                let base = deriver.registers.len();
                deriver.registers.extend_from_within(..own);
                if self.is_live(deriver, &candidates[rival], base)?.is_some() {
                    return Err(Miss::Unsure);
                }
                deriver.registers.truncate(base);
            }
            let plan = &deriver.compiled.plans[candidate.plan];
            return match next.context {
                Some(context) => {
                    deriver.fired[plan.rule] += 1;
                    Ok(Next::Enter(context, inner))
                }
                None if plan.stages.is_empty() => Ok(Next::Fire(plan)),
                None => Err(Miss::Unsure),
            };
        }
        Err(Miss::Unsure)
    }

    /// Whether a rule gets past its guard, and has a term that may step for its first premise. If
    /// so, gives the leaf of that term.
    #[inline(always)]
    fn is_live(&self, deriver: &mut Deriver<'c>, candidate: &Candidate, base: usize) -> Result<Option<usize>, Miss> {
        let (plan, term) = (&deriver.compiled.plans[candidate.plan], &deriver.registers[base]);
        if !candidate.matches(term) {
            return Ok(None);
        }
        let inner = plan.descends().map(|path| self.relation.index.find(term.at(path)));
        if inner == Some(INERT) {
            return Ok(None);
        }
        Ok(applied(deriver.run(&plan.guard, base))?.map(|()| inner.unwrap_or(INERT)))
    }

    /// The nearest of the outer `depth` frames that intercepts a class of labels.
    #[inline]
    fn interceptor(&self, mut depth: usize, class: Class) -> Option<usize> {
        loop {
            let frame = self.frames[..depth].last().filter(|frame| frame.intercepted & class.bit() != 0)?;
            depth = frame.nearest - 1;
            if self.frames[depth].context.intercepts & class.bit() != 0 {
                return Some(depth);
            }
        }
    }

    /// Gives the label at the root, the new focus, and how many frames stay around it.
    #[inline]
    fn fire(&mut self, deriver: &mut Deriver<'c>, axiom: &'c Plan) -> Result<(Term, Term, usize), Miss> {
        deriver.run(&axiom.holes, 0)?;
        let label = deriver.value(&axiom.label, 0)?;
        let class = axiom.class.unwrap_or_else(|| deriver.compiled.labels.of_term(&label));
        let Some(frame) = self.interceptor(self.frames.len(), class) else {
            return Ok((closed(label)?, deriver.finish(axiom, 0)?, self.frames.len()));
        };
        mem::swap(&mut deriver.registers, &mut self.spare);
        let result = self.deliver(deriver, axiom, frame, label, class);
        mem::swap(&mut deriver.registers, &mut self.spare);
        self.spare.clear();
        deriver.holes.clear();
        result
    }

    fn finish_axiom(&mut self, deriver: &mut Deriver<'c>, axiom: &Plan) -> Result<Term, Miss> {
        mem::swap(&mut deriver.registers, &mut self.spare);
        let target = deriver.finish(axiom, 0);
        mem::swap(&mut deriver.registers, &mut self.spare);
        target
    }

    /// Takes a label from handler to handler until it leaves the root.
    fn deliver(
        &mut self,
        deriver: &mut Deriver<'c>,
        axiom: &Plan,
        mut at: usize,
        mut label: Term,
        mut class: Class,
    ) -> Result<(Term, Term, usize), Miss> {
        let (mut target, mut depth) = (None, self.frames.len());
        loop {
            let handler = self.handler(deriver, at, &label, class)?;
            let plan = &deriver.compiled.plans[handler.plan];
            if target.is_none() && !matches!(handler.effect, Effect::Pass) {
                target = Some(self.finish_axiom(deriver, axiom)?);
            }
            match &handler.effect {
                Effect::Pass => deriver.fired[plan.rule] += 1,
                Effect::Unknown => return Err(Miss::Unsure),
                Effect::Update(slots) => {
                    label = closed(deriver.value(&plan.label, 0)?)?;
                    class = plan.class.unwrap_or_else(|| deriver.compiled.labels.of_term(&label));
                    let start = self.replaced.len();
                    for (path, value) in slots {
                        // Until it is swapped in below, undoing this entry must change nothing.
                        self.replaced.push((at, path, self.frames[at].node.at(path).clone()));
                        let value = closed(deriver.value(value, 0)?)?;
                        deriver.registers.push(value);
                    }
                    // With register 0 gone the frame is no longer shared, and changes in place.
                    deriver.registers[0] = STAND_IN;
                    for (_, path, _) in self.replaced[start..].iter().rev() {
                        self.frames[at].node.put_at(path, deriver.registers.pop().ok_or(Miss::Unsure)?);
                    }
                    deriver.fired[plan.rule] += 1;
                }
                Effect::Replace => {
                    let wrap = |inner, frame: &Frame<'_>| frame.node.with_at(&frame.context.hole, inner);
                    let inner = self.frames[at + 1..depth].iter().rfold(target.ok_or(Miss::Unsure)?, wrap);
                    let outer;
                    (label, outer, class) = replace(deriver, handler, inner)?;
                    (target, depth) = (Some(outer), at);
                }
            }
            deriver.registers.clear();
            match self.interceptor(at, class) {
                Some(outer) => at = outer,
                None => break,
            }
        }
        let label = closed(label)?;
        Ok((label, target.map_or_else(|| self.finish_axiom(deriver, axiom), Ok)?, depth))
    }

    /// The one rule of a frame that takes a label. Its first stage has run.
    #[inline]
    fn handler(&self, deriver: &mut Deriver<'c>, at: usize, label: &Term, class: Class) -> Result<&'c Handler, Miss> {
        let Frame { node, context, .. } = &self.frames[at];
        let mark = deriver.holes.mark();
        let takes = |deriver: &mut Deriver<'c>, handler: &Handler| {
            let plan = &deriver.compiled.plans[handler.plan];
            deriver.registers.clear();
            deriver.holes.undo(mark);
            if !handler.checks.iter().all(|check| check.form.fits(node.at(&check.path))) {
                return Ok(false);
            }
            deriver.registers.push(node.clone());
            deriver.registers.extend(self.environment.clone());
            let first_stage = deriver.run(&plan.guard, 0).and_then(|()| {
                if matches!(handler.effect, Effect::Unknown) {
                    return Err(Miss::Unsure);
                }
                deriver.registers.extend([label.clone(), STAND_IN]);
                deriver.run(&plan.stages[0].ops, 0)
            });
            applied(first_stage).map(|it| it.is_some())
        };
        let mut handlers = context.handlers[class.index()].iter();
        while let Some(handler) = handlers.next() {
            if takes(deriver, handler)? {
                if !handler.is_last {
                    for later in handlers {
                        if takes(deriver, later)? {
                            return Err(Miss::Unsure);
                        }
                    }
                    takes(deriver, handler)?;
                }
                return Ok(handler);
            }
        }
        Err(Miss::Fails)
    }
}

/// Runs the rest of a handler, given the target of its first premise.
fn replace(deriver: &mut Deriver<'_>, handler: &Handler, inner: Term) -> Result<(Term, Term, Class), Miss> {
    let plan = &deriver.compiled.plans[handler.plan];
    deriver.registers[plan.first_premise().ok_or(Miss::Unsure)?.register + 1] = inner;
    if plan.stages.len() == 1 && plan.holes.is_empty() {
        let label = closed(deriver.value(&plan.label, 0)?)?;
        let class = plan.class.unwrap_or_else(|| deriver.compiled.labels.of_term(&label));
        return Ok((label, deriver.finish(plan, 0)?, class));
    }
    let mark = deriver.holes.mark();
    deriver.continue_from(1, &Attempt { plan, number: handler.plan, base: 0, mark, shared: 0, wanted: ALL })?;
    let (mut only, mut count) = (None, 0);
    deriver.drain(0, |label, target, class| (only, count) = (Some((label, target, class)), count + 1))?;
    deriver.forget_premises();
    only.filter(|_| count == 1).ok_or(Miss::Unsure)
}
