//! Adds an operator in Rust, uses it in rules, and checks them: `cargo run --example operator`.
//!
//! A lock opens for a key from 2 to 6 that is coprime to its code. One that no key opens is a deadlock.

use everystep::{Diagnostic, Limits, NoValue, Operator, Operators, Semantics, Source, Term};

const RULES: &str = "
variables code, key
symbols try, open

rule unlock:
    where key ∈ range(2, 6)
    where gcd(code, key) = 1
    ---
    code -(try key)-> open

operator final:
    final(open) = true
";

/// The result must depend on the arguments alone. Where it is undefined, a rule that needs it does not apply.
fn gcd(arguments: &[Term]) -> Result<Term, NoValue> {
    let natural = |term: &Term| term.as_i64().filter(|&number| number >= 0).ok_or(NoValue::UNDEFINED);
    let (mut left, mut right) = (natural(&arguments[0])?, natural(&arguments[1])?);
    while right != 0 {
        (left, right) = (right, left % right);
    }
    Ok(Term::integer(left))
}

/// For each code: the keys that fit, and whether the lock is free of deadlock.
pub fn report(codes: &[u32]) -> Result<String, Diagnostic> {
    let mut operators = Operators::standard();
    operators.add(Operator::new("gcd", 2, gcd));
    let semantics = Semantics::load(&Source::new("lock.sos", RULES), &operators)?;

    let mut lines = String::new();
    for code in codes {
        let answers = semantics.ask(&Source::new("question", &format!("{code} -(try key)-> open")), 10)?;
        let mut keys: Vec<_> = answers.found().iter().filter_map(|answer| answer.get("key")?.as_i64()).collect();
        keys.sort_unstable();

        let lock = semantics.system(&Source::new("state", &code.to_string()))?;
        let verdict = everystep::check(&lock, &Limits::default())?.verdict;
        lines += &format!("code {code}: keys {keys:?}, no deadlock: {verdict:?}\n");
    }
    Ok(lines)
}

fn main() -> Result<(), Diagnostic> {
    print!("{}", report(&[9, 30])?);
    Ok(())
}
