//! Errors in what the user gave us.

use std::fmt;

use super::Place;

/// An error in the input: its cause and, where there is one, its place.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug)]
struct Parts {
    message: String,
    place: Option<Place>,
    notes: Vec<String>,
}

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Parts { message: message.into(), place: None, notes: Vec::new() }))
    }

    pub(crate) fn at(place: Place, message: impl Into<String>) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(message);
        let (text, rest) = place.source.text()[place.range.start..].split_at(place.range.len());
        let suspect = match text {
            // A quote may seem open because a curly one closes it.
            "\"" | "'" => &rest[..super::rest_of_line(rest)],
            "" => &rest[..rest.chars().next().map_or(0, char::len_utf8)],
            _ => text,
        };
        diagnostic.0.notes.extend(super::advice(suspect));
        diagnostic.0.place = Some(place);
        diagnostic
    }

    /// The same error, at the place that led to it if it has none of its own.
    pub(crate) fn or_at(mut self, place: Place) -> Diagnostic {
        self.0.place.get_or_insert(place);
        self
    }

    /// Adds advice, or a second place, below the source line.
    pub(crate) fn with_note(mut self, note: impl Into<String>) -> Diagnostic {
        self.0.notes.push(note.into());
        self
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub(crate) fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    pub(crate) fn notes(&self) -> &[String] {
        &self.0.notes
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.0.place {
            write!(f, "{place}: ")?;
        }
        write!(f, "{}", self.0.message)?;
        self.0.notes.iter().try_for_each(|note| write!(f, "\nnote: {note}"))
    }
}

impl std::error::Error for Diagnostic {}
