//! A file that a command writes a graph to, in the format that its name gives.

use std::path::Path;

use super::model::extension;
use crate::lts::{self, AutWriter, Lts, Silent};
use crate::report::{Console, OutputFile};
use crate::source::Diagnostic;

enum Format {
    Aut,
    Dot,
    Json,
}

pub struct GraphFile {
    format: Format,
    file: OutputFile,
}

impl GraphFile {
    pub fn new(path: &Path) -> Result<GraphFile, Diagnostic> {
        let format = match extension(path).as_str() {
            "aut" => Format::Aut,
            "dot" => Format::Dot,
            "json" => Format::Json,
            _ => {
                let cause = format!("cannot tell the format of {}", path.display());
                return Err(Diagnostic::new(cause).with_note("its name must end in .aut, .dot or .json"));
            }
        };
        Ok(GraphFile { format, file: OutputFile::new(path)? })
    }

    pub fn write(
        &self,
        graph: &Lts,
        state_text: impl FnMut(u32) -> String,
        silent: Option<Silent>,
        console: &Console,
    ) -> Result<(), Diagnostic> {
        match self.format {
            Format::Aut => {
                let writer = AutWriter::new(graph, silent.unwrap_or(Silent::Tau))?;
                writer.notes.iter().for_each(|note| console.note(note));
                self.file.write(|out| writer.write(out))
            }
            Format::Dot => self.file.write(|out| lts::write_dot(graph, state_text, out)),
            Format::Json => self.file.write(|out| lts::write_json(graph, state_text, out)),
        }
    }
}
