//! What the one-word representation of terms is worth, beside a plain enum over `Arc`.
//!
//! The work is what a step mostly does: copy a path of nodes, and share the code beside it. Two
//! threads do it at once, as in a search. Run with `cargo bench --bench terms`.

use std::hint::black_box;
use std::sync::Arc;
use std::time::Instant;

use everystep::{Expander, Expansion, Halt, Limits, Term, TransitionSystem};

const DEPTH: usize = 8;
const ROUNDS: u32 = 1_000_000;

#[derive(Clone)]
enum Plain {
    Atom(i64),
    Sequence(Arc<[Plain]>),
}

fn rebuilt(term: &Term) -> Term {
    match term.as_sequence() {
        Some([head, inner, code]) => Term::sequence([head.clone(), rebuilt(inner), code.clone()]),
        _ => Term::integer(term.as_i64().unwrap_or(0) + 1),
    }
}

fn rebuilt_plain(term: &Plain) -> Plain {
    match term {
        Plain::Sequence(parts) => {
            Plain::Sequence([parts[0].clone(), rebuilt_plain(&parts[1]), parts[2].clone()].into())
        }
        Plain::Atom(number) => Plain::Atom(number + 1),
    }
}

/// Steps from `0` to a string. Storing that state interns it, which nothing else in the API does.
struct OneStep;

impl TransitionSystem for OneStep {
    fn initial(&self) -> Term {
        Term::integer(0)
    }

    fn expander(&self) -> Box<dyn Expander + '_> {
        Box::new(OneStep)
    }
}

impl Expander for OneStep {
    fn expand(&mut self, state: &Term, expansion: &mut Expansion<'_>) -> Result<(), Halt> {
        if state.as_i64().is_some() {
            expansion.push(Term::tau(), Term::string("code"));
        }
        Ok(())
    }
}

fn measure(name: &str, work: impl Fn() + Sync) {
    let start = Instant::now();
    std::thread::scope(|scope| {
        scope.spawn(|| (0..ROUNDS).for_each(|_| work()));
        (0..ROUNDS).for_each(|_| work());
    });
    println!("{name}: {:?} for each node", start.elapsed() / (ROUNDS * DEPTH as u32));
}

fn main() {
    let trace = everystep::check(&OneStep, &Limits::default()).ok().and_then(|report| report.trace);
    let code = trace.expect("the string is a deadlock").steps.remove(0).1;
    let word = (0..DEPTH).fold(Term::integer(0), |inner, _| Term::sequence([Term::tau(), inner, code.clone()]));
    measure("one word", || drop(black_box(rebuilt(&word))));

    let code = Plain::Sequence([Plain::Atom(0)].into());
    let plain =
        (0..DEPTH).fold(Plain::Atom(0), |inner, _| Plain::Sequence([Plain::Atom(0), inner, code.clone()].into()));
    measure("enum over Arc", || drop(black_box(rebuilt_plain(&plain))));
}
