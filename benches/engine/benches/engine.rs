//! Loading rules, deriving transitions, searching and minimising: `cargo bench` in this folder.

use std::hint::black_box;
use std::num::NonZeroUsize;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use everystep::{Equivalence, Limits, Operators, Semantics, Source, TransitionSystem, Verdict};

/// As in the command.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Each step asks the outermost term for the counter, through all the contexts between.
const COUNTER: &str = "
variables s, t, n, α
symbols cell, wrap, count, READ
shape is_read = (READ _)
rule read:
    count -(READ n)-> count
rule wrap:
    s -α-> t
    ---
    (wrap s) -α-> (wrap t)
rule cell:
    s -(READ n)-> t
    ---
    (cell n s) -τ-> (cell mod(add(n, 1), 5000) t)
";

fn load(rules: &str) -> Semantics {
    Semantics::load(&Source::new("bench.sos", rules), &Operators::standard()).expect("the rules are well formed")
}

fn balanced(parts: &[String]) -> String {
    match parts.split_at(parts.len().div_ceil(2)) {
        ([only], []) => only.clone(),
        (left, right) => format!("({} || {})", balanced(left), balanced(right)),
    }
}

/// Buffers in a row under the rules of CCS, with two to the power of their number states.
fn pipeline(buffers: usize) -> impl TransitionSystem {
    let bodies: Vec<_> = (0..buffers).map(|at| format!("B{at} ↦ ((c{at} ?) . ((c{} !) . B{at}))", at + 1)).collect();
    let names: Vec<_> = (0..buffers).map(|at| format!("B{at}")).collect();
    let inner: Vec<_> = (1..buffers).map(|at| format!("(c{at} ?), (c{at} !)")).collect();
    let state = format!("{{{}}} ⊨ ({} \\ {{{}}})", bodies.join(", "), balanced(&names), inner.join(", "));
    load("include ccs").system(&Source::new("state", &state)).expect("the state is well formed")
}

fn on_threads(threads: usize) -> Limits {
    let mut limits = Limits::default();
    limits.threads = NonZeroUsize::new(threads);
    limits
}

/// How many transitions a complete search has.
fn search(system: &dyn TransitionSystem, threads: usize) -> u64 {
    let report = everystep::check(system, &on_threads(threads)).expect("the rules can be applied");
    assert_eq!(report.verdict, Verdict::Holds);
    report.counts.transitions
}

fn rules(criterion: &mut Criterion) {
    let state = Source::new("state", "{} ⊨ 0");
    criterion.bench_function("load and compile the rules of CCS", |bencher| {
        bencher.iter(|| black_box(load("include ccs").system(&state).is_ok()));
    });
    let (semantics, question) = (load("include ccs"), "{} ⊨ ((((go !) . 0) || ((go ?) . 0)) || ((up !) . 0)) -α-> P");
    criterion.bench_function("answer a question on the reference engine", |bencher| {
        bencher.iter(|| assert_eq!(semantics.ask(&Source::new("question", question), 10).unwrap().found().len(), 4));
    });
}

fn searches(criterion: &mut Criterion) {
    let (mut group, system) = (criterion.benchmark_group("search 16 buffers, on threads"), pipeline(16));
    group.throughput(Throughput::Elements(search(&system, 1)));
    for threads in [1, 2] {
        group.bench_function(BenchmarkId::from_parameter(threads), |bencher| bencher.iter(|| search(&system, threads)));
    }
    group.finish();

    let mut group = criterion.benchmark_group("search a counter, within contexts");
    for depth in [1, 30] {
        let state = format!("(cell 0 {}count{})", "(wrap ".repeat(depth), ")".repeat(depth));
        let system = load(COUNTER).system(&Source::new("state", &state)).expect("the state is well formed");
        group.throughput(Throughput::Elements(search(&system, 1)));
        group.bench_function(BenchmarkId::from_parameter(depth), |bencher| bencher.iter(|| search(&system, 1)));
    }
}

fn quotients(criterion: &mut Criterion) {
    let (mut group, system) = (criterion.benchmark_group("minimise 14 buffers"), pipeline(14));
    for (name, equivalence) in [("strong", Equivalence::Strong), ("branching", Equivalence::Branching)] {
        let minimize = || everystep::minimize(&system, equivalence, &on_threads(1)).expect("there are no limits");
        group.bench_function(name, |bencher| bencher.iter(|| minimize().state_count()));
    }
}

criterion_group!(benches, rules, searches, quotients);
criterion_main!(benches);
