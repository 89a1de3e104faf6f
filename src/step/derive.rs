//! Derives all transitions of a term, with shared premises, late targets and memoising.

use std::ops::Range;

use super::Compiled;
use super::eval::{Miss, applied, closed};
use super::holes::Holes;
use super::labels::{ALL, Class, Classes};
use super::memo::{Memo, Results};
use super::plan::{Choice, Plan, Premise};
use crate::term::{Term, deeper};

/// A transition of a subterm.
pub struct Found {
    pub label: Term,
    /// The target or, as a hole, the number of the record that [`Deriver::build`] makes it from.
    pub target: Term,
    pub class: Class,
}

/// The transitions of one subterm.
#[derive(Clone)]
struct List {
    is_memoised: bool,
    range: Range<u32>,
}

/// One use of a rule on a term.
#[derive(Clone, Copy)]
pub struct Attempt<'c> {
    pub plan: &'c Plan,
    pub number: usize,
    /// Where its registers start.
    pub base: usize,
    /// The holes that were filled before it began.
    pub mark: usize,
    /// Where the premises derived for this term start.
    pub shared: usize,
    pub wanted: Classes,
}

/// How deep premises may nest on terms that are not part of their conclusion.
const MOST_UNFOLDINGS: usize = 2000;

pub struct Deriver<'c> {
    pub compiled: &'c Compiled,
    pub registers: Vec<Term>,
    pub holes: Holes,
    pub results: Results,
    pub fired: Vec<u64>,
    memo: Memo,
    /// The transitions of the terms in hand, innermost last.
    pub found: Vec<Found>,
    /// Finished lists that are not memoised.
    lists: Vec<Found>,
    /// What late targets need: a plan's number, a count of filled holes, the registers, the holes.
    records: Vec<Term>,
    shared: Vec<(usize, Classes, List)>,
    unfolding: Vec<(Option<Term>, Term, Classes)>,
    depth: usize,
}

impl<'c> Deriver<'c> {
    pub fn new(compiled: &'c Compiled) -> Deriver<'c> {
        let (registers, holes, results, memo, found, lists, records, shared, unfolding, depth) = Default::default();
        let fired = vec![0; compiled.semantics.rules().len()];
        Deriver { compiled, registers, holes, results, fired, memo, found, lists, records, shared, unfolding, depth }
    }

    /// Drops all that the last derivation left.
    pub fn reset(&mut self) {
        self.registers.clear();
        self.holes.clear();
        self.forget_premises();
    }

    pub fn forget_premises(&mut self) {
        self.found.clear();
        self.lists.clear();
        self.records.clear();
        self.shared.clear();
        self.unfolding.clear();
        self.depth = 0;
        self.memo.trim();
    }

    /// Appends every transition of a state. The state itself is not memoised: it is asked for once.
    pub fn transitions(
        &mut self,
        environment: Option<&Term>,
        state: &Term,
        out: &mut Vec<(Term, Term)>,
    ) -> Result<(), Miss> {
        self.apply_rules(environment, state, ALL)?;
        self.drain(0, |label, target, _| out.push((label, target)))
    }

    /// Builds the targets of the transitions found from `start` on, and hands over those that exist.
    pub fn drain(&mut self, start: usize, mut take: impl FnMut(Term, Term, Class)) -> Result<(), Miss> {
        for at in start..self.found.len() {
            let Found { label, target, class } = &mut self.found[at];
            let (label, target, class) = (closed(label.take_at(&[]))?, target.take_at(&[]), *class);
            let target = match target.as_hole() {
                Some(record) => applied(self.build(record))?,
                None => Some(target),
            };
            if let Some(target) = target {
                take(label, target, class);
            }
        }
        self.found.truncate(start);
        Ok(())
    }

    /// Runs one level of recursion. Checking the stack is not free, so most levels skip it.
    #[inline]
    fn nested<R>(&mut self, level: impl FnOnce(&mut Self) -> R) -> R {
        self.depth += 1;
        let result = if self.depth.is_multiple_of(16) { deeper(|| level(self)) } else { level(self) };
        self.depth -= 1;
        result
    }

    /// Pushes to `found` the transitions of a term: all with a wanted label, and perhaps others.
    fn apply_rules(&mut self, environment: Option<&Term>, term: &Term, wanted: Classes) -> Result<(), Miss> {
        let compiled = self.compiled;
        let index = &compiled.relation(environment.is_some()).index;
        let leaf = &index.leaves[index.find(term)];
        if leaf.is_empty() {
            return Ok(());
        }
        let (base, mark, shared) = (self.registers.len(), self.holes.mark(), self.shared.len());
        self.registers.push(term.clone());
        self.registers.extend(environment.cloned());
        let own = self.registers.len();
        for candidate in leaf {
            let plan = &compiled.plans[candidate.plan];
            let is_wanted = plan.class.is_none_or(|class| wanted & class.bit() != 0);
            if (is_wanted || plan.is_shortcut) && candidate.matches(term) {
                let is_enabled = applied(self.run(&plan.guard, base))?.is_some();
                if is_enabled && is_wanted {
                    self.continue_from(0, &Attempt { plan, number: candidate.plan, base, mark, shared, wanted })?;
                }
                self.registers.truncate(own);
                if is_enabled && plan.is_shortcut {
                    break;
                }
            }
        }
        self.registers.truncate(base);
        self.shared.truncate(shared);
        Ok(())
    }

    /// Runs a rule from one of its stages on, for every alternative. It may leave registers behind.
    #[inline]
    pub fn continue_from(&mut self, stage: usize, attempt: &Attempt<'c>) -> Result<(), Miss> {
        if stage == attempt.plan.stages.len() { self.conclude(attempt, None) } else { self.choose(stage, attempt) }
    }

    fn choose(&mut self, stage: usize, attempt: &Attempt<'c>) -> Result<(), Miss> {
        let (base, top, mark) = (attempt.base, self.registers.len(), self.holes.mark());
        let ops = &attempt.plan.stages[stage].ops;
        match &attempt.plan.stages[stage].choice {
            Choice::Once => {
                if applied(self.run(ops, base))?.is_some() {
                    self.continue_from(stage + 1, attempt)?;
                }
            }
            Choice::Each(collection) => {
                let collection = applied(self.value(collection, base).and_then(closed))?;
                for member in collection.and_then(|it| it.members()).unwrap_or_default() {
                    self.registers.push(member);
                    if applied(self.run(ops, base))?.is_some() {
                        self.continue_from(stage + 1, attempt)?;
                    }
                    self.registers.truncate(top);
                    self.holes.undo(mark);
                }
            }
            Choice::Premise(premise) => {
                let wanted = premise.accepts & if premise.is_passed_on { attempt.wanted } else { ALL };
                let Some(list) = applied(self.premise(premise, wanted, attempt))? else { return Ok(()) };
                let known =
                    premise.known_label.as_ref().map(|place| self.read(place, base).clone()).filter(|it| !it.is_open());
                let is_last = stage + 1 == attempt.plan.stages.len();
                let mut range = list.range.start as usize..list.range.end as usize;
                loop {
                    let all = if list.is_memoised { &self.memo.transitions } else { &self.lists };
                    let is_usable = |it: &Found| {
                        wanted & it.class.bit() != 0
                            && known.as_ref().is_none_or(|known| it.label == *known || it.label.is_open())
                    };
                    let Some(found) = range.by_ref().map(|at| &all[at]).find(|it| is_usable(it)) else { break };
                    let class = found.class;
                    self.registers.extend([found.label.clone(), found.target.clone()]);
                    if applied(self.run(ops, base))?.is_some() {
                        if is_last {
                            self.conclude(
                                attempt,
                                (premise.is_passed_on && self.holes.mark() == mark).then_some(class),
                            )?;
                        } else {
                            self.choose(stage + 1, attempt)?;
                        }
                    }
                    self.registers.truncate(top);
                    self.holes.undo(mark);
                }
            }
        }
        Ok(())
    }

    /// Records a transition: its label now, and what its target will need.
    #[inline]
    fn conclude(&mut self, attempt: &Attempt<'c>, class: Option<Class>) -> Result<(), Miss> {
        let Attempt { plan, base, mark, .. } = *attempt;
        self.run(&plan.holes, base)?;
        let Some(label) = applied(self.value(&plan.label, base))? else { return Ok(()) };
        let class = class.or(plan.class).unwrap_or_else(|| self.compiled.labels.of_term(&label));
        self.found.push(Found { label, target: Term::hole(self.records.len()), class });
        self.records.extend([Term::hole(attempt.number), Term::hole(self.holes.mark() - mark)]);
        self.records.extend_from_slice(&self.registers[base..]);
        if self.holes.mark() > mark {
            self.records
                .extend(self.holes.filled_since(mark).flat_map(|(hole, value)| [Term::hole(hole), value.clone()]));
        }
        Ok(())
    }

    /// Builds a late target, with the holes as they are filled now.
    pub fn build(&mut self, record: usize) -> Result<Term, Miss> {
        let number = |at: usize| self.records[at].as_hole().unwrap_or(0);
        let (plan, filled) = (&self.compiled.plans[number(record)], number(record + 1));
        let (base, mark) = (self.registers.len(), self.holes.mark());
        let (registers, holes) = self.records[record + 2..].split_at(plan.registers);
        self.registers.extend_from_slice(registers);
        for pair in holes[..2 * filled].chunks_exact(2) {
            self.holes.fill(pair[0].as_hole().unwrap_or(0), pair[1].clone());
        }
        let target = self.nested(|this| this.finish(plan, base));
        self.registers.truncate(base);
        self.holes.undo(mark);
        target
    }

    /// Runs the late part of a rule whose registers are in place.
    #[inline]
    pub fn finish(&mut self, plan: &Plan, base: usize) -> Result<Term, Miss> {
        self.run(&plan.late, base)?;
        let target = closed(self.value(&plan.target, base)?)?;
        self.fired[plan.rule] += 1;
        Ok(target)
    }

    #[inline]
    fn premise(&mut self, premise: &Premise, mut wanted: Classes, attempt: &Attempt<'c>) -> Result<List, Miss> {
        if let Some(subterm) = premise.shared
            && let Some(done) = self.shared[attempt.shared..].iter().find(|it| it.0 == subterm && wanted & !it.1 == 0)
        {
            return Ok(done.2.clone());
        }
        let environment =
            premise.environment.as_ref().map(|it| self.value(it, attempt.base).and_then(closed)).transpose()?;
        let source = closed(self.value(&premise.source, attempt.base)?)?;
        if let Some(subterm) = premise.shared {
            // When every rule runs, one derivation of everything serves them all.
            wanted |= if attempt.wanted == ALL { ALL } else { 0 };
            let list = self.list(environment.as_ref(), &source, wanted)?;
            self.shared.push((subterm, wanted, list.clone()));
            return Ok(list);
        }
        let question = (environment.clone(), source.clone(), wanted);
        if self.unfolding.len() == MOST_UNFOLDINGS || self.unfolding.contains(&question) {
            return Err(Miss::Unsure);
        }
        self.unfolding.push(question);
        let list = self.list(environment.as_ref(), &source, wanted);
        self.unfolding.pop();
        list
    }

    fn list(&mut self, environment: Option<&Term>, term: &Term, wanted: Classes) -> Result<List, Miss> {
        let mut key = (!term.is_counted() && !environment.is_some_and(Term::is_counted) && wanted == ALL)
            .then(|| (environment.map_or(0, Term::word), term.word()));
        match key.and_then(|key| self.memo.get(key)) {
            Some(Some(range)) => return Ok(List { is_memoised: true, range: range.clone() }),
            Some(None) => key = None,
            None => {}
        }
        let start = self.found.len();
        self.nested(|this| this.apply_rules(environment, term, wanted))?;
        // Inline terms come in endless supply, and most have no rule.
        if let Some(key) = key.filter(|_| term.is_interned() || term.as_symbol().is_some()) {
            if self.found[start..].iter().any(|it| it.label.is_open()) {
                self.memo.give_up_on(key);
            } else {
                let mut built = Vec::with_capacity(self.found.len() - start);
                self.drain(start, |label, target, class| {
                    built.push(Found { label: label.intern(), target: target.intern(), class })
                })?;
                return Ok(List { is_memoised: true, range: self.memo.insert(key, built) });
            }
        }
        let first = self.lists.len() as u32;
        self.lists.extend(self.found.drain(start..));
        Ok(List { is_memoised: false, range: first..self.lists.len() as u32 })
    }
}
