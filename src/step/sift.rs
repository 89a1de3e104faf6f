//! The first premise of a rule, whose transitions are sifted by [what the rule makes of each label](super::verdicts).

use super::derive::{Attempt, Deriver};
use super::eval::{Miss, applied};
use super::found::{Found, List, Target};
use super::memo::Sifting;
use super::plan::{Choice, Plan, Premise, SOURCE};
use super::targets::Wrapped;
use super::verdicts::{Acceptance, Circumstances, Verdict};
use crate::term::Term;

impl<'c> Deriver<'c> {
    /// Goes on with each transition, as for any premise, but with the verdicts on labels from a table.
    #[inline]
    pub fn first_premise(&mut self, premise: &Premise, attempt: &Attempt<'c>) -> Result<(), Miss> {
        let (wanted, is_context) = (attempt.wants(premise), attempt.plan.is_context);
        let table = self.circumstances(attempt).map(|it| self.verdicts.table(attempt.number, it));
        let Some(list) = applied(self.premise(premise, attempt, table.filter(|_| attempt.is_alone)))? else {
            return Ok(());
        };
        let (sieve, mut partners) = (attempt.sieve.filter(|_| is_context), None);
        let sifting = table.and_then(|table| self.sifting(list, table, sieve, is_context));
        let survivors = sifting.map_or(u64::MAX, |it| it.survivors);
        if survivors == 0 || list.start == list.end {
            return Ok(());
        }
        if let Some(sifting) = sifting.filter(|_| !is_context)
            && *partners.insert(self.partners(attempt)?) & sifting.partners == 0
        {
            return Ok(());
        }
        let (source, mut at) = (self.records.len() as u32, list.start as usize);
        if is_context {
            self.records.push(self.registers[attempt.base + SOURCE].clone());
        }
        loop {
            // This loop meets every transition of every component, so it does only what is quick.
            let verdicts = table.map_or(&[][..], |table| self.verdicts.of(table));
            let all = if list.is_memoised { &self.memo.transitions } else { &self.lists };
            let sieve = sieve.map_or(&[][..], |table| self.verdicts.of(table));
            let mut open = None;
            loop {
                if sifting.is_some() {
                    at += survivors.unbounded_shr(at as u32 - list.start).trailing_zeros() as usize;
                }
                let Some(found) = all[..list.end as usize].get(at) else { break };
                at += 1;
                let number = found.label.number().unwrap_or(usize::MAX);
                if matches!(sieve.get(number), Some(Verdict::Rejects)) {
                    continue;
                }
                match verdicts.get(number).copied().unwrap_or_default() {
                    Verdict::Rejects => {}
                    _ if wanted & found.class.bit() == 0 => {}
                    Verdict::Accepts(_) if is_context => {
                        self.found.push(Found { target: Target::Wrapped(self.wrapped.len()).into(), ..*found });
                        self.wrapped.push(Wrapped { plan: attempt.number as u32, source, inner: found.target });
                    }
                    Verdict::Accepts(acceptance)
                        if partners
                            .zip(self.verdicts.acceptances[acceptance as usize].partner)
                            .is_some_and(|(all, it): (u128, _)| all & it.signature() == 0) => {}
                    verdict => {
                        open = Some((*found, verdict));
                        break;
                    }
                }
            }
            let Some((found, verdict)) = open else { return Ok(()) };
            match (verdict, table.zip(found.label.number().ok())) {
                (Verdict::Accepts(acceptance), _) => {
                    if partners.is_none() {
                        partners = Some(self.partners(attempt)?);
                        at -= 1;
                    } else {
                        self.go_on_with(found, acceptance as usize, attempt)?;
                    }
                }
                (_, Some((table, label))) => {
                    self.judge(found, table, label, attempt)?;
                    at -= 1;
                }
                _ if is_context => {
                    if self.run_first_stage(found, attempt, |_| ())?.is_some() {
                        self.found.push(Found { target: Target::Wrapped(self.wrapped.len()).into(), ..found });
                        self.wrapped.push(Wrapped { plan: attempt.number as u32, source, inner: found.target });
                    }
                }
                _ => self.try_alternative(0, attempt, [self.label(found.label).clone(), found.target.stand_in()])?,
            }
        }
    }

    /// What a table and a sieve leave of a memoised list, once they know all its labels.
    #[inline(always)]
    fn sifting(&mut self, list: List, table: usize, sieve: Option<usize>, is_context: bool) -> Option<Sifting> {
        let tables = [table as u32, sieve.map_or(u32::MAX, |it| it as u32)];
        match self.memo.digests.get(list.digest as usize)?.siftings[usize::from(is_context)] {
            Some(known) if known.tables == tables => Some(known),
            _ => {
                let sifting = self.sift(list, tables)?;
                Some(*self.memo.digests[list.digest as usize].siftings[usize::from(is_context)].insert(sifting))
            }
        }
    }

    #[inline(never)]
    fn sift(&self, list: List, tables: [u32; 2]) -> Option<Sifting> {
        let mut sifting = Sifting { tables, survivors: 0, partners: 0 };
        for (at, found) in self.memo.transitions[list.start as usize..list.end as usize].iter().enumerate() {
            let verdict = |table: u32| self.verdicts.of(table as usize).get(found.label.number().ok()?).copied();
            let sieved = (tables[1] != u32::MAX).then(|| verdict(tables[1]).unwrap_or_default());
            match (verdict(tables[0]).unwrap_or_default(), sieved) {
                (Verdict::Rejects, _) | (_, Some(Verdict::Rejects)) => {}
                (Verdict::Unknown, _) | (_, Some(Verdict::Unknown)) => return None,
                (Verdict::Accepts(acceptance), _) => {
                    let partner = self.verdicts.acceptances[acceptance as usize].partner;
                    sifting.survivors |= 1 << at;
                    sifting.partners |= partner.map_or(u128::MAX, |it| it.signature());
                }
            }
        }
        Some(sifting)
    }

    #[inline]
    fn circumstances(&self, attempt: &Attempt<'c>) -> Option<Circumstances> {
        let mut words = Circumstances::default();
        for (word, place) in words.iter_mut().zip(attempt.plan.circumstances.as_ref()?) {
            *word = Some(self.read(place, attempt.base)).filter(|it| !it.is_counted())?.word();
        }
        Some(words)
    }

    /// Runs a first stage that fills no hole, and looks at its registers if it succeeds.
    fn run_first_stage<R>(
        &mut self,
        found: Found,
        attempt: &Attempt<'c>,
        look: impl FnOnce(&mut Self) -> R,
    ) -> Result<Option<R>, Miss> {
        let top = self.registers.len();
        self.registers.push(self.label(found.label).clone());
        self.registers.push(found.target.stand_in());
        let seen = applied(self.run(&attempt.plan.stages[0].ops, attempt.base))?.map(|()| look(self));
        self.registers.truncate(top);
        Ok(seen)
    }

    fn judge(&mut self, found: Found, table: usize, label: usize, attempt: &Attempt<'c>) -> Result<(), Miss> {
        let top = self.registers.len();
        let acceptance = self.run_first_stage(found, attempt, |this| {
            let known = second_premise(attempt.plan).and_then(|it| it.known_label.as_ref());
            let known = known
                .filter(|place| attempt.base + place.register >= top)
                .map(|place| this.read(place, attempt.base).intern());
            Acceptance {
                pushed: this.registers[top + 2..].iter().map(Term::intern).collect(),
                partner: known.map(|it| this.memo.number(&it)),
            }
        })?;
        self.verdicts.set(table, label, acceptance);
        Ok(())
    }

    fn go_on_with(&mut self, found: Found, acceptance: usize, attempt: &Attempt<'c>) -> Result<(), Miss> {
        let top = self.registers.len();
        self.registers.push(self.label(found.label).clone());
        self.registers.push(found.target.stand_in());
        self.registers.extend_from_slice(&self.verdicts.acceptances[acceptance].pushed);
        self.continue_from(1, attempt)?;
        self.registers.truncate(top);
        Ok(())
    }

    /// The signatures of all labels that the second premise could have.
    fn partners(&mut self, attempt: &Attempt<'c>) -> Result<u128, Miss> {
        let Some(premise) = second_premise(attempt.plan) else { return Ok(u128::MAX) };
        let list = self.premise(premise, attempt, None)?;
        let all = || self.transitions_of(list)[list.start as usize..list.end as usize].iter();
        let digest = self.memo.digests.get(list.digest as usize);
        Ok(digest.map_or_else(|| all().fold(0, |all, it| all | it.label.signature()), |it| it.signature))
    }
}

/// The premise of the second stage, if it is on a subterm and its label is known beforehand.
fn second_premise(plan: &Plan) -> Option<&Premise> {
    match &plan.stages.get(1)?.choice {
        Choice::Premise(premise) if premise.shared.is_some() && premise.known_label.is_some() => Some(premise),
        _ => None,
    }
}
