//! Short texts for values. No code of the program runs for them.

use hashbrown::HashMap;

use super::super::primitives::reprs::plain_repr;
use super::super::value::{FIELDS, REFS, plain_class};
use super::objects::{Content, KEYS, Objects};
use crate::source::clip;
use crate::term::{Reference, Term};

const MOST_ITEMS: usize = 5;
const DEEPEST: usize = 2;
const LONGEST: usize = 40;

/// Numbers the objects of each class in the order in which they are first shown.
#[derive(Clone, Default)]
pub struct Shower(HashMap<String, Vec<Term>>);

impl Shower {
    pub fn show(&mut self, objects: Objects<'_>, value: &Term) -> String {
        self.nested(objects, value, 0)
    }

    /// Some items of a container. A long one shows its start, or those from `focus` on.
    pub fn content(&mut self, objects: Objects<'_>, content: &Content, focus: usize) -> String {
        self.listed(objects, content, focus, 0)
    }

    fn listed(&mut self, objects: Objects<'_>, content: &Content, focus: usize, depth: usize) -> String {
        let (count, [opening, closing]) = match content {
            Content::Items(items, brackets) => (items.len(), *brackets),
            Content::Pairs(pairs) => (pairs.len(), ["{", "}"]),
        };
        let start = if focus < MOST_ITEMS { 0 } else { (focus - 1).min(count) };
        let end = if depth < DEEPEST { count.min(start + MOST_ITEMS) } else { start };
        let mut show = |value| self.nested(objects, value, depth + 1);
        let shown = (start..end).map(|at| match content {
            Content::Items(items, _) => show(&items[at]),
            Content::Pairs(pairs) => format!("{}: {}", show(&pairs[at].0), show(&pairs[at].1)),
        });
        let gap = |is_there: bool| is_there.then(|| "…".to_owned());
        let parts: Vec<_> = gap(start > 0).into_iter().chain(shown).chain(gap(end < count)).collect();
        format!("{opening}{}{closing}", parts.join(", "))
    }

    fn nested(&mut self, objects: Objects<'_>, value: &Term, depth: usize) -> String {
        if let Some(content) = objects.content(value) {
            return self.listed(objects, &content, 0, depth);
        }
        if plain_class(value).is_some() {
            let text = plain_repr(std::array::from_ref(value)).ok();
            return clip(text.as_ref().and_then(Term::as_str).unwrap_or("…"), LONGEST);
        }
        let class = objects.class_name(value);
        if [&REFS.none, &REFS.ellipsis, &REFS.not_implemented].contains(&value) {
            return class.trim_end_matches("Type").replace("ellipsis", "...");
        }
        let code = objects.field(value, &FIELDS.code).filter(|_| objects.is_a(value, "function"));
        let own_name = objects.field(value, &FIELDS.mro).and_then(|_| objects.text(value, &KEYS.name));
        if let Some(name) = own_name.or_else(|| objects.text(&code?, &FIELDS.qualname)) {
            return name;
        }
        if !matches!(value.as_reference(), Some(Reference::Numbered(_))) {
            return format!("<{class}>");
        }
        let known = self.0.entry(class.clone()).or_default();
        let position = known.iter().position(|other| other == value).unwrap_or(known.len());
        known.extend((position == known.len()).then(|| value.clone()));
        format!("<{class} #{}>", position + 1)
    }
}
