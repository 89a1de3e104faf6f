//! Input within the limits of `docs/limits.md` is read, and input beyond them is refused by name.

use crate::support::{Folder, repository};

fn numbered(pattern: &str, count: usize) -> String {
    (0..count).map(|at| pattern.replace('@', &at.to_string()).replace('~', &(at + 1).to_string())).collect()
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn with_commas(number: usize) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", with_commas(number / 1000), number % 1000) }
}

/// Reads a text just within a stated limit, and one just beyond it. The last word of the command is the file.
fn limit(command: &str, most: usize, text: impl Fn(usize) -> String, message: &str) {
    let page = std::fs::read_to_string(repository("docs/limits.md")).unwrap();
    assert!(page.contains(&format!(" {}", with_commas(most))), "the docs do not state {most}");
    let arguments: Vec<_> = command.split(' ').collect();
    let run = |size| Folder::with(arguments[arguments.len() - 1], text(size)).run(&arguments);
    let within = run(most * 49 / 50);
    assert!(within.status < 2, "{message}: {}", within.stderr);
    let beyond = run(most + 2).says(message);
    assert!(beyond.status >= 2 && beyond.stderr.len() < 3000, "{beyond:?}");
}

#[test]
fn python() {
    let run = "run m.py";
    limit(run, 200, |n| nested("(", "1", ")", n), "too many nested parentheses");
    limit(
        run,
        99,
        |n| (0..n).map(|at| " ".repeat(at) + "if 1:\n").collect::<String>() + &" ".repeat(n) + "1",
        "99 deep",
    );
    limit(
        run,
        20,
        |n| (0..n).map(|at| " ".repeat(at) + "while 0:\n").collect::<String>() + &" ".repeat(n) + "1",
        "nested blocks",
    );
    limit(run, 3000, |n| "1 + ".repeat(n) + "1", "nested too deeply");
    limit(run, 3000, |n| format!("(1 {})", "for a in () ".repeat(n)), "more than 3000 loops");
    limit(run, 4300, |n| "9".repeat(n), "4300 digits");
    Folder::with("m.py", "9_9".repeat(1 << 20)).run(&["run", "m.py"]).exits(2).says("4300 digits");
    Folder::with("m.py", format!("'{0}' # {0}", "9".repeat(1 << 17))).run(&["run", "m.py"]).exits(0);
}

#[test]
fn ccs() {
    let check = "check m.ccs";
    limit(check, 10_000, |n| nested("(", "0", ")", n), "nest more than 10000 deep");
    limit(check, 10_000, |n| format!("P := {}0\n0", "a.".repeat(n)), "nest more than 10000 deep");
    limit(check, 10_000, |n| "0 | ".repeat(n) + "0", "more than 10000 operators");
    limit(check, 1000, |n| format!("P[{}y] := 0\n0", numbered("x@, ", n)), "more than 1000 parameters");
    limit(check, 1_000_000, |n| format!("P := a?x:1..{n}.0\n0"), "at most 1000000 values");
    limit(check, 100_000, |n| format!("P := a!{}.0\n0", "9".repeat(n)), "at most 100000 digits");
    Folder::with("m.ccs", "(".repeat(1 << 22)).run(&["check", "m.ccs"]).exits(2).says("nest more than 10000 deep");
}

#[test]
fn rules_and_terms() {
    let rules = "rules r.sos";
    let axiom = |target: String| format!("variables x\nrule a:\n    0 -> {target}");
    limit(rules, 200, |n| axiom(nested("(", "1", ")", n)), "more than 200 deep");
    limit(rules, 200, |n| numbered("shape s@ = s~\n", n) + &format!("shape s{n} = 1"), "more than 200 deep");
    limit(rules, 65_535, |n| axiom(format!("({})", "1 ".repeat(n))), "at most 65535 parts");
    limit(rules, 1000, |n| axiom(format!("({})", numbered("x@ ", n))), "more than 1000 variables");
    limit(rules, 1000, |n| format!("rule a:\n{}    ---\n    0 -> 1", "    1 -> 2\n".repeat(n)), "more than 1000 lines");
    limit(rules, 10_000, |n| format!("shape s = {}0", numbered("@ | ", n)), "more than 10000 parts");
    limit(rules, 100_000, |n| format!("shape s = {}", "9".repeat(n)), "at most 100000 digits");
    limit("check --semantics arithmetic t", 100_000, |n| nested("(", "1", ")", n), "more than 100000 deep");
}

#[test]
fn formulas_property_files_and_graphs() {
    let formula = "check --term 0 --formula f.mcf";
    limit(formula, 1000, |n| nested("(", "true", ")", n), "more than 1000 levels");
    limit(formula, 1000, |n| numbered("nu X@. ", n) + "true", "more than 1000 levels");
    limit("check --term 0 --properties p", 1000, |n| numbered("p@: terminates\n", n), "more than 1000 properties");
    let graph = |n| format!("des (0, 1, {})\n(0, a, {n})", n + 1);
    limit("explore m.aut", 4_294_967_294, graph, "up to the number 4294967294");
    let many = Folder::with("f.mcf", format!("<{}b>true", numbered("a@ + ", 5000)));
    assert_eq!(many.run(&formula.split(' ').collect::<Vec<_>>()).exits(1).stderr.matches("warning:").count(), 20);
}

#[test]
fn saved_counterexamples() {
    let saved = std::fs::read_to_string(repository("tests/saved/race.json")).unwrap();
    let command = format!("run {} --replay m.json", repository("tests/saved/race.py"));
    let with = |key: &str, value: String| format!("{}, \"{key}\": {value}}}", saved.trim_end().trim_end_matches('}'));
    limit(&command, 127, |n| with("note", nested("[", "", "]", n)), "recursion limit");
    let folder = Folder::with("m.json", with("decisions", "[[0, 67108865]]".into()));
    folder.run(&command.split(' ').collect::<Vec<_>>()).exits(2).says("`decisions`");
}

#[test]
fn large_files() {
    let check = |name, text: String| Folder::with(name, text).run(&["check", name]);
    check("m.aut", "x".repeat(17 << 20)).exits(2).says("limit of 16 MiB");
    check("m.ccs", "0".repeat(33 << 20)).exits(2).says("limit of 32 MiB");
    check("m.py", "#".repeat(17 << 20)).exits(3).says("more than 16 MiB");
    // A file with a hole takes no room.
    let folder = Folder::new();
    std::fs::File::create(folder.path("r.sos")).unwrap().set_len(257 << 20).unwrap();
    folder.run(&["rules", "r.sos"]).exits(2).says("limit of 256 MiB");
}
