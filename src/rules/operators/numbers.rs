//! Arithmetic and comparisons.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{fallible, partial};
use crate::term::{Kind, NoValue, Operator, Term};

/// How long an integer may grow.
const MOST_BITS: u64 = 1 << 22;

pub fn operators() -> Vec<Operator> {
    vec![
        arithmetic("add", i64::checked_add, |a, b| Some(a + b), |a, b| Some(a + b)),
        arithmetic("sub", i64::checked_sub, |a, b| Some(a - b), |a, b| Some(a - b)),
        arithmetic("mul", i64::checked_mul, |a, b| Some(a * b), |a, b| Some(a * b)),
        arithmetic(
            "div",
            |a, b| (b > 0).then(|| a.div_euclid(b)),
            |a, b| (!b.is_zero()).then(|| a.div_floor(b)),
            |a, b| (b != 0.0).then(|| a / b),
        ),
        arithmetic(
            "mod",
            |a, b| (b > 0).then(|| a.rem_euclid(b)),
            |a, b| (!b.is_zero()).then(|| a.mod_floor(b)),
            |_, _| None,
        ),
        arithmetic("quot", i64::checked_div, BigInt::checked_div, |_, _| None),
        arithmetic("rem", i64::checked_rem, |a, b| (!b.is_zero()).then(|| a % b), |_, _| None),
        fallible("pow", |[base, exponent]| power(base, exponent)),
        sign("neg", i64::checked_neg, |a| -a, |a| -a),
        sign("abs", i64::checked_abs, |a| a.abs(), f64::abs),
        comparison("lt", Ordering::is_lt),
        comparison("le", Ordering::is_le),
        comparison("gt", Ordering::is_gt),
        comparison("ge", Ordering::is_ge),
        partial("min", |[a, b]| Some(if compare(a, b)?.is_le() { a } else { b }.clone())),
        partial("max", |[a, b]| Some(if compare(a, b)?.is_ge() { a } else { b }.clone())),
    ]
}

fn too_long(name: &str) -> NoValue {
    NoValue::fault(format!("`{name}` gives an integer of more than {MOST_BITS} bits"))
}

/// `small` is the quick way for most integers, and may decline.
fn arithmetic(
    name: &'static str,
    small: impl Fn(i64, i64) -> Option<i64> + Send + Sync + 'static,
    big: fn(&BigInt, &BigInt) -> Option<BigInt>,
    float: fn(f64, f64) -> Option<f64>,
) -> Operator {
    fallible(name, move |[a, b]| {
        if let Some(result) = a.as_i64().zip(b.as_i64()).and_then(|(a, b)| small(a, b)) {
            return Ok(Term::integer(result));
        }
        if let Some((a, b)) = a.as_f64().zip(b.as_f64()) {
            // Processors disagree on the bits of a NaN, and terms are compared by their bits.
            let result = float(a, b).ok_or(NoValue::UNDEFINED)?;
            return Ok(Term::float(if result.is_nan() { f64::NAN } else { result }));
        }
        let result = a.to_big_integer().zip(b.to_big_integer()).and_then(|(a, b)| big(&a, &b));
        match result.ok_or(NoValue::UNDEFINED)? {
            result if result.bits() > MOST_BITS => Err(too_long(name)),
            result => Ok(Term::big_integer(&result)),
        }
    })
}

fn power(base: &Term, exponent: &Term) -> Result<Term, NoValue> {
    let base = base.to_big_integer().ok_or(NoValue::UNDEFINED)?;
    let exponent = exponent.to_big_integer().filter(|it| !it.is_negative()).ok_or(NoValue::UNDEFINED)?;
    let exponent = match exponent.to_u32() {
        Some(exponent) if base.bits().saturating_sub(1) * u64::from(exponent) < MOST_BITS => exponent,
        // The powers of -1, 0 and 1 repeat.
        _ if base.bits() <= 1 => 2 + u32::from(exponent.is_odd()),
        _ => return Err(too_long("pow")),
    };
    Some(base.pow(exponent))
        .filter(|it| it.bits() <= MOST_BITS)
        .map(|it| Term::big_integer(&it))
        .ok_or_else(|| too_long("pow"))
}

fn sign(name: &str, small: fn(i64) -> Option<i64>, big: fn(BigInt) -> BigInt, float: fn(f64) -> f64) -> Operator {
    partial(name, move |[a]| {
        let quick = a.as_i64().and_then(small).map(Term::integer).or_else(|| a.as_f64().map(float).map(Term::float));
        quick.or_else(|| Some(Term::big_integer(&big(a.to_big_integer()?))))
    })
}

fn compare(a: &Term, b: &Term) -> Option<Ordering> {
    if let Some((a, b)) = a.as_i64().zip(b.as_i64()) {
        return Some(a.cmp(&b));
    }
    match (a.kind(), b.kind()) {
        (Kind::Float, Kind::Float) => a.as_f64().partial_cmp(&b.as_f64()),
        (Kind::Integer, Kind::Integer) | (Kind::String, Kind::String) | (Kind::Bytes, Kind::Bytes) => Some(a.cmp(b)),
        _ => None,
    }
}

fn comparison(name: &str, test: impl Fn(Ordering) -> bool + Send + Sync + 'static) -> Operator {
    partial(name, move |[a, b]| Some(Term::boolean(test(compare(a, b)?))))
}
