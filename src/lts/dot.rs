//! Writes a graph for Graphviz.

use std::io::{self, Write};

use super::{Lts, SILENT};

/// Characters in one line of a label, and in the whole. A larger node helps nobody, and Graphviz
/// refuses a string of more than 16 kB.
const WIDTH: usize = 60;
const LONGEST: usize = 1200;

/// Text as a quoted string that Graphviz shows as it is, without reading escapes or entities in it.
fn quoted(text: &str) -> String {
    let (mut quoted, mut column) = (String::from('"'), 0);
    for (count, c) in text.chars().enumerate() {
        column += 1;
        if count == LONGEST {
            quoted.push('…');
            break;
        }
        match c {
            ' ' | '\n' if c == '\n' || column > WIDTH => {
                quoted.push_str("\\n");
                column = 0;
            }
            '"' | '\\' => quoted.extend(['\\', c]),
            '&' => quoted.push_str("&amp;"),
            _ if c.is_control() => quoted.push(char::REPLACEMENT_CHARACTER),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

/// An arrow points at the initial state. Final states have two borders, and deadlocked ones are red
/// octagons.
pub fn write_dot(graph: &Lts, mut state_text: impl FnMut(u32) -> String, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph {{")?;
    writeln!(out, "  node [shape=box, style=rounded];")?;
    writeln!(out, "  start [shape=point];")?;
    writeln!(out, "  start -> {};", graph.initial())?;
    for state in 0..graph.state_count() {
        let marks = if graph.is_final(state) {
            ", peripheries=2"
        } else if graph.is_deadlocked(state) {
            ", shape=octagon, style=filled, color=red, fillcolor=mistyrose, tooltip=deadlock"
        } else {
            ""
        };
        writeln!(out, "  {state} [label={}{marks}];", quoted(&state_text(state)))?;
    }
    let labels: Vec<_> = graph.labels().iter().map(|label| quoted(label)).collect();
    for (source, edge) in graph.transitions() {
        let style = if edge.label == SILENT { ", style=dashed" } else { "" };
        writeln!(out, "  {source} -> {} [label={}{style}];", edge.target, labels[edge.label as usize])?;
    }
    writeln!(out, "}}")
}
