use crate::rules::{Operators, Semantics};
use crate::source::Source;

/// The value of a term, or the error that it gives.
fn value(term: &str) -> String {
    let semantics = Semantics::load(&Source::new("empty.sos", ""), &Operators::standard()).unwrap();
    match semantics.parse_state(&Source::new("term", term)) {
        Ok((_, value)) => value.to_string(),
        Err(error) => error.message().to_owned(),
    }
}

#[test]
fn the_manual_has_a_true_example_of_every_operator() {
    let manual = include_str!("../../../docs/operators.md");
    let quoted: Vec<_> = manual.split('`').collect();
    let examples: Vec<_> = quoted.windows(3).filter(|it| it[1] == " is ").map(|it| (it[0], it[2])).collect();
    for (term, expected) in &examples {
        assert_eq!(value(term), *expected, "{term}");
    }
    for name in Operators::standard().names().filter(|name| *name != "fault") {
        assert!(examples.iter().any(|(term, _)| term.starts_with(&format!("{name}("))), "{name} has no example");
    }
}

#[test]
fn integers_do_not_overflow() {
    assert_eq!(value("add(9223372036854775807, 1)"), "9223372036854775808");
    assert_eq!(value("sub(add(9223372036854775807, 1), 1)"), "9223372036854775807");
    assert_eq!(value("div(-9223372036854775808, -1)"), "9223372036854775808");
    assert_eq!(value("quot(-9223372036854775808, -1)"), "9223372036854775808");
    assert_eq!(value("rem(-9223372036854775808, -1)"), "0");
    assert_eq!(value("[neg(-9223372036854775808), div(7, -2), mod(7, -2)]"), "[9223372036854775808, -4, -1]");
    assert_eq!(value("range(9223372036854775807, 9223372036854775808)"), "[9223372036854775807, 9223372036854775808]");
    assert_eq!(value("[pow(-1, 99999999999999999999), pow(0, 0), pow(0, 99999999999)]"), "[-1, 1, 0]");
}

#[test]
fn operators_are_undefined_outside_their_domains() {
    let terms = [
        "div(3, 0)",
        "div(3, s)",
        "div(1.0, 0.0)",
        "mod(1, 0)",
        "rem(1, 0)",
        "add(1, 1.0)",
        "lt(1, \"a\")",
        "pow(2, -1)",
        "not(1)",
        "ite(0, 1, 2)",
        "[1][1]",
        "[1][-1]",
        "{1}[1]",
        "{}[1]",
        "[][0 ↦ 1]",
        "record{}[1 ↦ 1]",
        "size(1)",
        "remove([1], 1)",
        "slice([1], 1, 0)",
        "slice(\"é\", 0, 2)",
        "union({1}, {})",
        "concat([], \"\")",
        "get_or(1, 1, 1)",
        "insert([], 1)",
        "mapping_of(1)",
        "record_of(1, 1)",
        "values({1})",
    ];
    for term in terms {
        assert_eq!(value(term), "this term is undefined", "{term}");
    }
}

#[test]
fn absurd_sizes_are_faults() {
    assert_eq!(value("range(0, 99999999999999999999)"), "`range` gives more than 16777216 elements");
    assert_eq!(value("pow(3, 4000000000)"), "`pow` gives an integer of more than 4194304 bits");
    assert_eq!(value("mul(pow(2, 4194303), 2)"), "`mul` gives an integer of more than 4194304 bits");
    assert_eq!(value("sequence(range(0, 65535))"), "a sequence has at most 65535 parts");
}

#[test]
fn a_fault_joins_its_arguments() {
    assert_eq!(value("fault(\"cannot add\", (a + 1))"), "cannot add (a + 1)");
}
