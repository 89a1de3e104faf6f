//! Terms as text, in the notation of the rule language.

use std::fmt::{self, Display, Formatter, Write};

use super::{Kind, Reference, Term, deeper};

fn list<T>(
    f: &mut Formatter<'_>,
    [open, between, close]: [&str; 3],
    items: impl IntoIterator<Item = T>,
    show: impl Fn(T, &mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    f.write_str(open)?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            f.write_str(between)?;
        }
        deeper(|| show(item, f))?;
    }
    f.write_str(close)
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let sorted = || {
            let mut entries: Vec<_> = self.entries().into_iter().flatten().collect();
            entries.sort();
            entries
        };
        match self.kind() {
            Kind::Symbol => f.write_str(self.symbol_text().unwrap_or("_")),
            Kind::Boolean => write!(f, "{}", self.as_bool() == Some(true)),
            Kind::Integer => write!(f, "{}", self.to_big_integer().unwrap_or_default()),
            Kind::Float => write!(f, "{:?}", self.as_f64().unwrap_or_default()),
            Kind::String => write!(f, "{:?}", self.as_str().unwrap_or_default()),
            Kind::Bytes => write!(f, "b\"{}\"", self.raw_bytes().escape_ascii()),
            Kind::Reference => match self.as_reference() {
                Some(Reference::Named(name)) => write!(f, "ref({})", name.text()),
                _ => write!(f, "ref({})", self.word() >> 8),
            },
            Kind::Sequence => list(f, ["(", " ", ")"], self.children(), Display::fmt),
            Kind::Vector => list(f, ["[", ", ", "]"], self.elements().into_iter().flatten(), Display::fmt),
            Kind::Record => list(f, ["record{", ", ", "}"], sorted(), |(name, value), f| match name.as_str() {
                Some(name) => write!(f, "{name}: {value}"),
                None => write!(f, "{name}: {value}"),
            }),
            Kind::Mapping => list(f, ["{", ", ", "}"], sorted(), |(key, value), f| write!(f, "{key} ↦ {value}")),
            Kind::Set if self.children().is_empty() => f.write_char('∅'),
            Kind::Set => list(f, ["{", ", ", "}"], sorted(), |(element, _), f| element.fmt(f)),
        }
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
