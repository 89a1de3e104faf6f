//! The operators that rules can use without defining them.

mod collections;
mod numbers;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::print::{brief, shortened};
use crate::term::{Kind, NoValue, Operator, Term, deeper};

const LONGEST_TEXT: usize = 1 << 24;

/// A table of operators, by name.
///
/// ```
/// use everystep::{NoValue, Operator, Operators, Semantics, Source, Term};
///
/// let mut operators = Operators::standard();
/// operators.add(Operator::new("half", 1, |arguments| match arguments[0].as_i64() {
///     Some(number) if number % 2 == 0 => Ok(Term::integer(number / 2)),
///     _ => Err(NoValue::UNDEFINED),
/// }));
/// let rules = Source::new("halve.sos", "variables n\nrule halve:\n    n -> half(n)\n");
/// let semantics = Semantics::load(&rules, &operators)?;
///
/// let answers = semantics.ask(&Source::new("question", "42 -> n"), 10)?;
/// assert_eq!(answers.found()[0].get("n"), Some(&Term::integer(21)));
///
/// let answers = semantics.ask(&Source::new("question", "21 -> n"), 10)?;
/// assert!(answers.found().is_empty() && answers.is_complete());
/// # Ok::<(), everystep::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Operators(Arc<BTreeMap<String, Operator>>);

impl Operators {
    /// The standard operators of the rule language.
    pub fn standard() -> Operators {
        static STANDARD: LazyLock<Operators> = LazyLock::new(|| {
            let all = numbers::operators().into_iter().chain(collections::operators()).chain(operators());
            Operators(Arc::new(all.map(|operator| (operator.name().to_owned(), operator)).collect()))
        });
        STANDARD.clone()
    }

    /// Adds an operator, in place of any that has its name.
    pub fn add(&mut self, operator: Operator) {
        Arc::make_mut(&mut self.0).insert(operator.name().to_owned(), operator);
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Operator> {
        self.0.get(name)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }
}

/// An operator that never faults.
fn partial<const N: usize>(
    name: &str,
    function: impl Fn(&[Term; N]) -> Option<Term> + Send + Sync + 'static,
) -> Operator {
    fallible(name, move |arguments| function(arguments).ok_or(NoValue::UNDEFINED))
}

fn fallible<const N: usize>(
    name: &str,
    function: impl Fn(&[Term; N]) -> Result<Term, NoValue> + Send + Sync + 'static,
) -> Operator {
    Operator::new(name, N, move |arguments| function(arguments.try_into().map_err(|_| NoValue::UNDEFINED)?))
}

/// The operators on booleans and on terms of any kind.
fn operators() -> Vec<Operator> {
    vec![
        partial("eq", |[a, b]| Some(Term::boolean(a == b))),
        partial("ne", |[a, b]| Some(Term::boolean(a != b))),
        partial("precedes", |[a, b]| Some(Term::boolean(a < b))),
        fallible("text", |[term]| match term.as_str() {
            Some(_) => Ok(term.clone()),
            None => Some(shortened(term, LONGEST_TEXT + 1))
                .filter(|text| text.len() <= LONGEST_TEXT)
                .map(|text| Term::string(&text))
                .ok_or_else(|| NoValue::fault(format!("`text` gives more than {LONGEST_TEXT} bytes"))),
        }),
        partial("not", |[a]| Some(Term::boolean(!a.as_bool()?))),
        partial("and", |[a, b]| Some(Term::boolean(a.as_bool()? & b.as_bool()?))),
        partial("or", |[a, b]| Some(Term::boolean(a.as_bool()? | b.as_bool()?))),
        partial("ite", |[test, a, b]| Some(if test.as_bool()? { a } else { b }.clone())),
        partial("replace", |[term, old, new]| Some(replace(term, old, new))),
        partial("parts", |[sequence]| Some(Term::vector(sequence.as_sequence()?.iter().cloned()))),
        fallible("sequence", |[vector]| match vector.elements().ok_or(NoValue::UNDEFINED)? {
            parts if parts.len() <= Term::LONGEST_SEQUENCE => Ok(Term::sequence(parts.cloned())),
            _ => Err(NoValue::fault(format!("a sequence has at most {} parts", Term::LONGEST_SEQUENCE))),
        }),
        Operator::variadic("fault", |terms| {
            let words: Vec<_> = terms.iter().map(|it| it.as_str().map_or_else(|| brief(it), str::to_owned)).collect();
            Err(NoValue::fault(if words.is_empty() { "the rules report a fault".into() } else { words.join(" ") }))
        }),
    ]
}

fn replace(term: &Term, old: &Term, new: &Term) -> Term {
    if term == old {
        return new.clone();
    }
    let inside = |part: &Term| deeper(|| replace(part, old, new));
    let entries = || term.entries().into_iter().flatten();
    if let Some(parts) = term.as_sequence() {
        return Term::sequence(parts.iter().map(inside));
    }
    if let Some(elements) = term.elements() {
        return Term::vector(elements.map(inside));
    }
    match term.kind() {
        Kind::Set => Term::set(entries().map(|(element, _)| inside(element))),
        Kind::Mapping => Term::mapping(entries().map(|(key, value)| (inside(key), inside(value)))),
        Kind::Record => Term::record(entries().map(|(name, value)| (name.clone(), inside(value)))),
        _ => term.clone(),
    }
}
