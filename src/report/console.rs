//! Standard output and standard error.

use std::io::{self, ErrorKind, Write};

use serde_json::{Value, json};

use super::statistics;
use crate::source::{self, Diagnostic};
use crate::tally;

/// Results go to standard output, and all else to standard error.
#[derive(Default)]
pub struct Console {
    is_closed: bool,
}

impl Console {
    /// Writes text as it is. A reader that has left, as `head` does, is no error.
    pub fn print(&mut self, text: impl AsRef<str>) -> Result<(), Diagnostic> {
        let mut out = io::stdout().lock();
        match out.write_all(text.as_ref().as_bytes()).and_then(|()| out.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => self.is_closed = true,
            Err(error) => {
                return Err(Diagnostic::new(format!("cannot write the output: {}", source::cause_of(&error))));
            }
            Ok(()) => {}
        }
        Ok(())
    }

    /// Writes text as it is to standard error.
    pub fn print_error(&self, text: &str) {
        // There is nowhere left to report a failure.
        let _ = io::stderr().write_all(text.as_bytes());
    }

    pub fn json(&mut self, value: &Value) -> Result<(), Diagnostic> {
        let Some(tally) = tally::end().filter(|_| value.is_object()) else { return self.print(format!("{value}\n")) };
        let mut value = value.clone();
        value["stats"] = statistics::json(&tally);
        self.print(format!("{value}\n"))
    }

    /// Whether printing has shown that nobody reads the output any more.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn note(&self, note: &Diagnostic) {
        complain(&note.render_note(wants_colour()));
    }

    pub fn warn(&self, warning: &Diagnostic) {
        complain(&warning.render_warning(wants_colour()));
    }

    /// Shows an error, and with `json` also makes it the result.
    pub fn error(&mut self, error: &Diagnostic, json: bool) {
        complain(&error.render_error(wants_colour()));
        if json {
            self.json_error(error);
        }
    }

    pub fn json_error(&mut self, error: &Diagnostic) {
        let mut parts = json!({ "message": error.message(), "notes": error.notes() });
        if let Some(place) = error.place() {
            parts["file"] = place.source.name().into();
            parts["line"] = place.line().into();
            parts["column"] = place.column().into();
        }
        // The exit status and standard error already tell of a failure.
        let _ = self.json(&json!({ "error": parts }));
    }
}

/// The same decision as for help and usage, from the terminal, `NO_COLOR`, `CLICOLOR_FORCE` and `TERM`.
fn wants_colour() -> bool {
    anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never
}

fn complain(text: &str) {
    // There is nowhere left to report a failure of this.
    let _ = io::stderr().write_all(text.as_bytes());
}
