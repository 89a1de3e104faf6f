//! Operators on vectors, sets, mappings, records and strings.

use super::{fallible, partial};
use crate::term::{Kind, NoValue, Operator, Term};

/// How many elements or bytes `range` and `concat` may give.
const LARGEST: usize = 1 << 24;

pub fn operators() -> Vec<Operator> {
    vec![
        Operator::variadic("vector_of", |elements| Ok(Term::vector(elements.iter().cloned()))),
        Operator::variadic("set_of", |elements| Ok(Term::set(elements.iter().cloned()))),
        Operator::variadic("mapping_of", |parts| pairs(parts).map(Term::mapping)),
        Operator::variadic("record_of", |parts| match parts.iter().step_by(2).all(|name| name.as_str().is_some()) {
            true => pairs(parts).map(Term::record),
            false => Err(NoValue::UNDEFINED),
        }),
        partial("get", |[collection, key]| get(collection, key).cloned()),
        partial("get_or", |[collection, key, default]| {
            let has_values = matches!(collection.kind(), Kind::Mapping | Kind::Record | Kind::Vector);
            has_values.then(|| get(collection, key).unwrap_or(default).clone())
        }),
        partial("set", |[collection, key, value]| set(collection, key, value)),
        partial("insert", |[set, element]| of_kind(set, Kind::Set)?.clone().insert(element.clone(), element.clone())),
        partial("remove", |[collection, key]| remove(collection, key)),
        partial("has", |[collection, member]| collection.contains(member).map(Term::boolean)),
        partial("size", |[collection]| size(collection).map(|size| Term::integer(size as i64))),
        partial("keys", |[collection]| Some(Term::set(collection.entries()?.map(|(key, _)| key.clone())))),
        partial("values", |[collection]| values(collection)),
        partial("elements", |[collection]| match collection.kind() {
            Kind::Vector => Some(collection.clone()),
            _ => sorted(collection),
        }),
        partial("to_set", |[collection]| collection.members().map(Term::set)),
        partial("push", |[vector, element]| vector.vector_push(element.clone())),
        partial("push_left", |[vector, element]| Term::vector([element.clone()]).vector_concat(vector)),
        fallible("concat", |[left, right]| concat(left, right)),
        partial("slice", |[whole, from, to]| slice(whole, index(from)?, index(to)?)),
        partial("reverse", |[vector]| Some(Term::vector(vector.elements()?.rev().cloned()))),
        partial("sort", |[vector]| sorted(of_kind(vector, Kind::Vector)?)),
        partial("union", |[left, right]| {
            let mut entries = of_kind(right, left.kind())?.entries()?;
            entries.try_fold(left.clone(), |union, (key, value)| union.insert(key.clone(), value.clone()))
        }),
        partial("intersection", |[left, right]| filter(left, right, true)),
        partial("difference", |[left, right]| filter(left, right, false)),
        fallible("range", |[low, high]| range(low, high)),
    ]
}

fn of_kind(term: &Term, kind: Kind) -> Option<&Term> {
    (term.kind() == kind).then_some(term)
}

fn index(term: &Term) -> Option<usize> {
    usize::try_from(term.as_i64()?).ok()
}

fn pairs(parts: &[Term]) -> Result<impl Iterator<Item = (Term, Term)>, NoValue> {
    let pairs = parts.chunks_exact(2);
    if pairs.remainder().is_empty() {
        Ok(pairs.map(|it| (it[0].clone(), it[1].clone())))
    } else {
        Err(NoValue::UNDEFINED)
    }
}

fn get<'a>(collection: &'a Term, key: &Term) -> Option<&'a Term> {
    match collection.kind() {
        Kind::Mapping | Kind::Record => collection.get(key),
        _ => collection.vector_get(index(key)?),
    }
}

fn set(collection: &Term, key: &Term, value: &Term) -> Option<Term> {
    match (collection.kind(), key.kind()) {
        (Kind::Mapping, _) | (Kind::Record, Kind::String) => collection.clone().insert(key.clone(), value.clone()),
        _ => collection.clone().vector_set(index(key)?, value.clone()),
    }
}

fn remove(collection: &Term, key: &Term) -> Option<Term> {
    let Some(len) = collection.vector_len() else { return collection.clone().remove(key) };
    let at = index(key)?;
    collection.vector_truncate(at)?.vector_concat(&slice(collection, at + 1, len)?)
}

fn size(term: &Term) -> Option<usize> {
    match term.kind() {
        Kind::Vector => term.vector_len(),
        Kind::String => {
            term.as_str().map(|text| if term.is_ascii_string() { text.len() } else { text.chars().count() })
        }
        Kind::Bytes => term.as_bytes().map(<[u8]>::len),
        Kind::Sequence => term.as_sequence().map(<[Term]>::len),
        _ => term.entry_count(),
    }
}

fn values(collection: &Term) -> Option<Term> {
    let mut entries: Vec<_> = collection.entries().filter(|_| collection.kind() != Kind::Set)?.collect();
    entries.sort();
    Some(Term::vector(entries.into_iter().map(|(_, value)| value.clone())))
}

fn sorted(collection: &Term) -> Option<Term> {
    let mut members = collection.members()?;
    members.sort();
    Some(Term::vector(members))
}

fn too_large(name: &str) -> NoValue {
    NoValue::fault(format!("`{name}` gives more than {LARGEST} elements"))
}

fn concat(left: &Term, right: &Term) -> Result<Term, NoValue> {
    if size(left).zip(size(right)).is_some_and(|(left, right)| left + right > LARGEST) {
        return Err(too_large("concat"));
    }
    let joined = match left.kind() {
        Kind::String => left.as_str().zip(right.as_str()).map(|(left, right)| Term::string(&[left, right].concat())),
        Kind::Bytes => left.as_bytes().zip(right.as_bytes()).map(|(left, right)| Term::bytes(&[left, right].concat())),
        _ => left.vector_concat(right),
    };
    joined.ok_or(NoValue::UNDEFINED)
}

fn slice(whole: &Term, from: usize, to: usize) -> Option<Term> {
    let len = to.checked_sub(from).filter(|_| Some(to) <= size(whole))?;
    Some(match whole.kind() {
        Kind::String => Term::string(&whole.as_str()?.chars().skip(from).take(len).collect::<String>()),
        Kind::Bytes => Term::bytes(&whole.as_bytes()?[from..to]),
        _ if from == 0 => whole.vector_truncate(to)?,
        _ => Term::vector(whole.elements()?.skip(from).take(len).cloned()),
    })
}

/// The entries of `left` whose keys `right` has, or lacks.
fn filter(left: &Term, right: &Term, is_in_right: bool) -> Option<Term> {
    right.entry_count()?;
    let mut dropped = left.entries()?.filter(|(key, _)| right.get(key).is_some() != is_in_right);
    dropped.try_fold(left.clone(), |rest, (key, _)| rest.remove(key))
}

fn range(low: &Term, high: &Term) -> Result<Term, NoValue> {
    let (low, high) = low.to_big_integer().zip(high.to_big_integer()).ok_or(NoValue::UNDEFINED)?;
    let len = if high < low { Some(0) } else { usize::try_from(&high - &low + 1).ok() };
    let len = len.filter(|&len| len <= LARGEST).ok_or_else(|| too_large("range"))?;
    Ok(match i64::try_from(&low).ok().filter(|_| i64::try_from(&high).is_ok()) {
        Some(low) => Term::vector((0..len).map(|offset| Term::integer(low + offset as i64))),
        None => Term::vector((0..len).map(|offset| Term::big_integer(&(&low + offset)))),
    })
}
