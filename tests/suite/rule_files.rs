//! The rule files in `tests/rules/`, which state in comments what must become of them.
//!
//! | comment | meaning |
//! | --- | --- |
//! | `#? QUESTION` | In `pass/`: a question, with its answers below it. |
//! | `#= TERM` | The next answer's value for `u`, or `derivable` if the question has no `u`. |
//! | `#…` | The search does not end, so these are only the first answers. |
//! | `#! LINE:COLUMN TEXT` | In `fail/`: the place of the error, and a part of its message. |
//! | `#: TEXT` | A part of one of its notes. |

use everystep::{Operators, Semantics, Source};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::support::repository;

fn files(folder: &str) -> Vec<Source> {
    let mut paths: Vec<_> = std::fs::read_dir(repository(folder)).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths.iter().map(|path| Source::new(path.to_str().unwrap(), &std::fs::read_to_string(path).unwrap())).collect()
}

fn marked<'a>(text: &'a str, mark: &'a str) -> impl Iterator<Item = &'a str> {
    text.lines().filter_map(move |line| line.strip_prefix(mark))
}

#[test]
fn each_passing_file_answers_its_questions() {
    for file in files("tests/rules/pass") {
        let semantics = Semantics::load(&file, &Operators::standard()).unwrap_or_else(|error| panic!("{error}"));
        assert!(file.text().contains("\n#? "), "{} asks nothing", file.name());
        for block in file.text().split("\n#? ").skip(1) {
            let question = block.lines().next().unwrap();
            let context = format!("{}: {question}", file.name());
            let expected: Vec<_> = marked(block, "#= ").collect();
            let is_endless = block.contains("\n#…");
            let limit = if is_endless { expected.len().max(1) } else { 100 };
            let answers = semantics.ask(&Source::new(&context, question), limit).unwrap_or_else(|it| panic!("{it}"));
            let values = answers.found().iter().map(|it| it.get("u").map_or("derivable".into(), ToString::to_string));
            assert_eq!(values.collect::<Vec<_>>(), expected, "{context}");
            assert_eq!(answers.is_complete(), !is_endless, "{context}");
        }
    }
}

#[test]
fn each_failing_file_gives_its_place_and_cause() {
    for file in files("tests/rules/fail") {
        let (place, cause) = marked(file.text(), "#! ").next().unwrap().split_once(' ').unwrap();
        let error = Semantics::load(&file, &Operators::standard()).expect_err(file.name());
        let shown = error.to_string();
        assert!(shown.starts_with(&format!("{}:{place}: ", file.name())), "expected {place} in {shown}");
        assert!(error.message().contains(cause), "expected {cause:?} in {shown}");
        for note in marked(file.text(), "#: ") {
            assert!(marked(&shown, "note: ").any(|it| it.contains(note)), "expected {note:?} in {shown}");
        }
    }
}

#[test]
fn a_damaged_file_loads_or_has_an_error_with_a_place() {
    const PIECES: [&str; 36] = [
        "(", ")", "[", "]", "{", "}", ",", "\"", "`", "\\", "#", "\n", "\n    ", " ", "-", " -", "->", "→", "---", ":",
        "=", "|", "↦", "∈", "¬", "_", "é", "1", "b\"", "ref(", "record{", "where ", "\nrule ", "\nshape ", "\0", "",
    ];
    let files = [files("tests/rules/pass"), files("tests/rules/fail")].concat();
    let edit = (any::<prop::sample::Index>(), 0..4_usize, prop::sample::select(&PIECES[..]));
    let cases = (prop::sample::select(files), prop::collection::vec(edit, 1..4));
    let config = Config { cases: 3000, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&cases, |(file, edits)| {
        let code = file.text().lines().filter(|line| !line.starts_with('#'));
        let mut text: Vec<_> = code.flat_map(|line| line.chars().chain(['\n'])).collect();
        for (at, removed, piece) in edits {
            let at = at.index(text.len() + 1);
            text.splice(at..(at + removed).min(text.len()), piece.chars());
        }
        let damaged = Source::new(file.name(), &String::from_iter(text));
        if let Err(error) = Semantics::load(&damaged, &Operators::standard()) {
            prop_assert!(error.to_string().contains(".sos:"), "{error}");
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn what_is_too_deep_or_too_long_is_refused() {
    let refusal = |line: String| {
        let source = Source::new("big.sos", &format!("variables x\nrule r:\n    {line}\n    ---\n    x -> x\n"));
        Semantics::load(&source, &Operators::standard()).unwrap_err().message().to_owned()
    };
    assert_eq!(refusal("(".repeat(100_000)), "brackets nest more than 200 deep");
    assert_eq!(refusal(format!("x{}", "[x]".repeat(100_000))), "this nests more than 200 deep");
    assert_eq!(refusal(format!("where {}x", "¬".repeat(100_000))), "this nests more than 200 deep");
    assert_eq!(refusal(format!("where {}x", "x ∧ ".repeat(100_000))), "this nests more than 200 deep");
    assert_eq!(refusal("x ".repeat(70_000)), "a sequence has at most 65535 parts");
    assert_eq!(refusal("_ ".repeat(2000)), "more than 1000 variables");
    assert_eq!(refusal("x\n    ".repeat(2000)), "more than 1000 lines");
    assert_eq!(refusal("9".repeat(200_000)), "a number has at most 100000 digits");
}
