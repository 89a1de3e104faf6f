//! Runs the instructions of a plan that involve no choice.

use super::derive::Deriver;
use super::found::TargetId;
use super::plan::{Call, Op, Place, Test, Value};
use crate::rules::syntax::decide;
use crate::term::Term;

/// Why an instruction did not succeed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub enum Miss {
    /// The rule does not apply in this way.
    Fails,
    /// This engine cannot tell. The reference engine gets the whole state.
    Unsure,
}

/// Turns a rule that does not apply into `None`.
#[inline]
pub fn applied<T>(result: Result<T, Miss>) -> Result<Option<T>, Miss> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Miss::Fails) => Ok(None),
        Err(Miss::Unsure) => Err(Miss::Unsure),
    }
}

#[inline]
pub fn require(holds: bool) -> Result<(), Miss> {
    if holds { Ok(()) } else { Err(Miss::Fails) }
}

#[inline]
pub fn closed(term: Term) -> Result<Term, Miss> {
    if term.is_open() { Err(Miss::Unsure) } else { Ok(term) }
}

impl Deriver<'_> {
    /// `base` is where the registers of the running rule start.
    #[inline(always)]
    pub fn read(&self, place: &Place, base: usize) -> &Term {
        self.registers[base + place.register].at(&place.path)
    }

    /// A closed value that is there already.
    #[inline(always)]
    fn peek<'a>(&'a self, value: &'a Value, base: usize) -> Option<&'a Term> {
        match value {
            Value::Place(place) => Some(self.read(place, base)).filter(|term| !term.is_open()),
            Value::Constant(term) => Some(term),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn value(&mut self, value: &Value, base: usize) -> Result<Term, Miss> {
        match value {
            Value::Place(place) => Ok(self.holes.resolve(self.read(place, base))),
            Value::Constant(term) => Ok(term.clone()),
            _ => self.compute(value, base),
        }
    }

    fn compute(&mut self, value: &Value, base: usize) -> Result<Term, Miss> {
        match value {
            Value::Sequence(parts) => Term::try_sequence(parts.len(), |index| self.value(&parts[index], base)),
            Value::Vector(parts) => Term::try_flat_vector(parts.len(), |index| self.value(&parts[index], base)),
            Value::Apply(call) => {
                let start = self.registers.len();
                let result = self.apply(call, start, base);
                self.registers.truncate(start);
                result
            }
            Value::Place(_) | Value::Constant(_) => self.value(value, base),
        }
    }

    #[inline]
    fn apply(&mut self, call: &Call, start: usize, base: usize) -> Result<Term, Miss> {
        for argument in &call.arguments {
            let term = closed(self.value(argument, base)?)?;
            self.registers.push(term);
        }
        self.results.apply(&call.operator, &self.registers[start..])
    }

    /// Kleene's truth value of a condition.
    #[inline(always)]
    fn test(&mut self, test: &Test, base: usize) -> Result<Option<bool>, Miss> {
        if let Test::Shaped { value, kinds, only_kinds, .. } = test
            && let Some(term) = self.peek(value, base)
        {
            let fits = kinds >> term.kind() as u16 & 1 != 0;
            if fits || *only_kinds {
                return Ok(Some(fits));
            }
        }
        self.test_in_full(test, base)
    }

    fn test_in_full(&mut self, test: &Test, base: usize) -> Result<Option<bool>, Miss> {
        match test {
            Test::Holds(value) => Ok(applied(self.value(value, base).and_then(closed))?.and_then(|it| it.as_bool())),
            Test::Equal(left, right) => self.compare(left, right, base, |left, right| Some(left == right)),
            Test::Member(left, right) => self.compare(left, right, base, |element, all| all.contains(element)),
            Test::Shaped { value, shape, .. } => {
                if let Value::Place(place) = value
                    && let Some(fits) = shape.fits(self.read(place, base))
                {
                    return Ok(Some(fits));
                }
                applied(self.value(value, base))?.map(|term| shape.fits(&term).ok_or(Miss::Unsure)).transpose()
            }
            Test::Not(test) => Ok(self.test(test, base)?.map(|holds| !holds)),
            Test::And(tests) | Test::Or(tests) => {
                let decisive = matches!(test, Test::Or(_));
                let left = self.test(&tests[0], base)?;
                Ok(if left == Some(decisive) { left } else { decide(decisive, [left, self.test(&tests[1], base)?]) })
            }
        }
    }

    #[inline]
    fn compare(
        &mut self,
        left: &Value,
        right: &Value,
        base: usize,
        relation: impl Fn(&Term, &Term) -> Option<bool>,
    ) -> Result<Option<bool>, Miss> {
        if let (Some(left), Some(right)) = (self.peek(left, base), self.peek(right, base)) {
            return Ok(relation(left, right));
        }
        let Some(left) = applied(self.value(left, base))? else { return Ok(None) };
        let Some(right) = applied(self.value(right, base))? else { return Ok(None) };
        Ok(relation(&closed(left)?, &closed(right)?))
    }

    #[inline(always)]
    pub fn run(&mut self, ops: &[Op], base: usize) -> Result<(), Miss> {
        if ops.is_empty() { Ok(()) } else { self.run_some(ops, base) }
    }

    fn run_some(&mut self, ops: &[Op], base: usize) -> Result<(), Miss> {
        for op in ops {
            match op {
                Op::Test(test) => require(self.test(test, base)? == Some(true))?,
                Op::Form(place, form) => {
                    let term = self.read(place, base);
                    if !form.fits(term) {
                        return Err(if term.as_hole().is_some() { Miss::Unsure } else { Miss::Fails });
                    }
                }
                Op::Unify(place, value) => match self.peek(value, base) {
                    Some(right) if !self.read(place, base).is_open() => require(self.read(place, base) == right)?,
                    _ => {
                        let right = self.value(value, base)?;
                        self.holes.unify(self.registers[base + place.register].at(&place.path), right)?;
                    }
                },
                Op::Push(value) => {
                    let term = self.value(value, base)?;
                    self.registers.push(term);
                }
                Op::Hole => {
                    let hole = self.holes.fresh();
                    self.registers.push(hole);
                }
                Op::Fill(register) => {
                    let slot = &mut self.registers[base + register];
                    *slot = closed(self.holes.resolve(slot))?;
                }
                Op::Force(register) => {
                    if let Some(target) = TargetId::in_register(&self.registers[base + register]) {
                        self.registers[base + register] = self.build(target)?;
                    }
                }
                Op::Defer => return Err(Miss::Unsure),
            }
        }
        Ok(())
    }
}
