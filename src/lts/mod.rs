//! Stored graphs and their file formats.

mod aut_reader;
mod aut_writer;
mod dot;
mod graph;
mod json;

#[cfg(test)]
mod tests;

pub(crate) use aut_reader::read_aut;
pub(crate) use aut_writer::AutWriter;
pub(crate) use dot::write_dot;
pub(crate) use graph::{Edge, LabelId, Lts, SILENT};
pub(crate) use json::write_json;

/// How an `.aut` file spells the silent label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Silent {
    /// As in mCRL2.
    Tau,
    /// As in CADP.
    I,
}
