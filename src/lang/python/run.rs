//! Following one behaviour of a Python program.

use super::garbage;
use super::terms::form;
use crate::explore::{Reason, Watch};
use crate::source::Diagnostic;
use crate::step::{Stepper, Stop};
use crate::term::Term;

/// How many steps are taken between looks at the limits and at the size of the heap.
const STRIDE: u64 = 1 << 16;
const SMALL_HEAP: usize = 1 << 12;

pub enum Ending {
    Exit(u8),
    Cut(Reason),
}

/// Where a program's output goes: a stream, 1 or 2, and text. It says whether anyone still reads.
pub type Output<'a> = dyn FnMut(i64, &str) -> Result<bool, Diagnostic> + 'a;

/// Picks among the branches of a choice. Seed 0 always takes the first.
fn pick(seed: &mut u64, count: usize) -> usize {
    *seed = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    (*seed >> 11) as usize % count
}

pub fn run(stepper: &mut Stepper<'_>, heap: Term, stack: Term, mut seed: u64, watch: &Watch, output: &mut Output<'_>) -> Result<Ending, Diagnostic> {
    stepper.start(form!(memory, heap, stack));
    let (mut budget, mut tolerated) = (STRIDE, SMALL_HEAP);
    loop {
        let label = match stepper.advance(&mut budget)? {
            Stop::Label(label) => label,
            Stop::Branch(mut branches) => {
                branches.sort_by(|one, other| one.0.cmp(&other.0));
                let (label, target) = branches.swap_remove(pick(&mut seed, branches.len()));
                stepper.start(target);
                label
            }
            Stop::Terminal => return Ok(Ending::Cut(Reason::Stuck(stuck_at(&stepper.state())))),
            Stop::Budget => {
                if let Err(reason) = watch.poll() {
                    return Ok(Ending::Cut(reason));
                }
                if let Some([_, heap, rest]) = stepper.state().as_sequence()
                    && heap.entry_count().is_some_and(|size| size > tolerated)
                {
                    let heap = garbage::collect(heap, rest);
                    tolerated = SMALL_HEAP + 2 * heap.entry_count().unwrap_or(0);
                    stepper.start(form!(memory, heap, rest.clone()));
                }
                budget = STRIDE;
                continue;
            }
        };
        let text = |term: &Term| term.as_str().unwrap_or_default().to_owned();
        let Some([head, parts @ ..]) = label.as_sequence() else { continue };
        match (head.symbol_text().unwrap_or_default(), parts) {
            ("PRINT", [stream, printed]) if !output(stream.as_i64().unwrap_or(1), &text(printed))? => return Ok(Ending::Exit(1)),
            ("UNCAUGHT", [_, _, traceback]) => drop(output(2, &text(traceback))?),
            ("RETURN", [status]) => return Ok(Ending::Exit(status.as_i64().unwrap_or(1) as u8)),
            ("THROW", [_]) => return Ok(Ending::Exit(1)),
            ("UNMODELLED", [name]) => return Ok(Ending::Cut(Reason::Unmodelled(text(name)))),
            ("FAULT", [message]) => return Ok(Ending::Cut(Reason::Stuck(text(message)))),
            _ => {}
        }
    }
}

/// The running function of a state without a step, and the start of what is left of it.
fn stuck_at(state: &Term) -> String {
    let mut term = state;
    while let Some([head, .., inner]) = term.as_sequence() {
        if let (Some("frame"), Some([_, code, ..])) = (head.symbol_text(), term.as_sequence()) {
            let field = |name| code.get(&Term::string(name)).map(|it| it.as_str().map_or_else(|| it.to_string(), String::from));
            let [name, file, line] = ["qualname", "file", "line"].map(|name| field(name).unwrap_or_default());
            return format!("no rule applies in {name} ({file}:{line}) to {}", crate::rules::brief(inner));
        }
        term = inner;
    }
    format!("no rule applies to {}", crate::rules::brief(state))
}
