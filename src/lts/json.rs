//! Writes a graph as JSON, one state or transition to a line.

use std::io::{self, Write};

use serde_json::Value;

use super::{Lts, SILENT};

pub fn write_json(graph: &Lts, mut state_text: impl FnMut(u32) -> String, out: &mut impl Write) -> io::Result<()> {
    let comma = |index: usize| if index == 0 { "" } else { "," };
    write!(out, "{{\n  \"initial\": {},\n  \"states\": [", graph.initial())?;
    for (index, id) in (0..graph.state_count()).enumerate() {
        let (text, is_final, deadlock) = (Value::from(state_text(id)), graph.is_final(id), graph.is_deadlocked(id));
        let comma = comma(index);
        write!(
            out,
            "{comma}\n    {{\"id\": {id}, \"text\": {text}, \"final\": {is_final}, \"deadlock\": {deadlock}}}"
        )?;
    }
    write!(out, "\n  ],\n  \"transitions\": [")?;
    let labels: Vec<_> = graph.labels().iter().map(|label| Value::from(label.as_str()).to_string()).collect();
    for (index, (source, edge)) in graph.transitions().enumerate() {
        let (label, silent, target) = (&labels[edge.label as usize], edge.label == SILENT, edge.target);
        write!(out, "{}\n    {{\"source\": {source}, ", comma(index))?;
        write!(out, "\"label\": {label}, \"silent\": {silent}, \"target\": {target}}}")?;
    }
    writeln!(out, "\n  ]\n}}")
}
