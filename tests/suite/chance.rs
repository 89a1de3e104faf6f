//! What a search makes of Python's `random`: every finite choice, and floats that are only compared.

use crate::support::{Finished, Folder};

fn search(command: &str, program: &str) -> Finished {
    Folder::with("chance.py", format!("import random, time\n{program}\n")).run(&[command, "chance.py", "--json"])
}

/// The lines that a program may print, in order.
#[track_caller]
fn printed(program: &str) -> Vec<String> {
    let json = search("outcomes", program).exits(0).json();
    let line = |outcome: &serde_json::Value| {
        assert_eq!(outcome["end"], "exit", "{outcome}");
        outcome["stdout"].as_str().unwrap().trim_end().to_owned()
    };
    let mut lines: Vec<_> = json["outcomes"].as_array().unwrap().iter().map(line).collect();
    lines.sort();
    lines
}

#[test]
fn every_result_of_a_finite_choice_is_explored() {
    let cases: [(&str, &[&str]); 10] = [
        ("random.choice('ab')", &["a", "b"]),
        ("random.randint(1, 3)", &["1", "2", "3"]),
        ("random.randrange(9, 0, -4)", &["1", "5", "9"]),
        ("random.getrandbits(2)", &["0", "1", "2", "3"]),
        ("*random.sample('abc', 2)", &["a b", "a c", "b a", "b c", "c a", "c b"]),
        ("*random.sample('ab', 2, counts=[2, 1])", &["a a", "a b", "b a"]),
        ("*random.choices('ab', k=2)", &["a a", "a b", "b a", "b b"]),
        ("*random.choices('abc', [1, 0, 0.001])", &["a", "c"]),
        ("random.Random().choice('ab')", &["a", "b"]),
        ("random.seed(1) or random.seed() or random.SystemRandom(1).choice('ab')", &["a", "b"]),
    ];
    for (expression, expected) in cases {
        assert_eq!(printed(&format!("print({expression})")), expected, "{expression}");
    }
    assert_eq!(printed("cards = [1, 2, 3]\nrandom.shuffle(cards)\nprint(cards)").len(), 6);
}

#[test]
fn a_seeded_generator_has_one_behaviour() {
    assert_eq!(printed("random.seed(42)\nprint(random.random(), random.randint(1, 100))"), ["0.6394267984578837 4"]);
}

#[test]
fn comparisons_of_one_float_agree() {
    let program = "x = random.random()\nprint(x < 0.5, x < 0.5, 10 * x >= 2, 1 - x > 0.25, x < 1, x >= 0)";
    let expected = [
        "False False True False True True",
        "False False True True True True",
        "True True False True True True",
        "True True True True True True",
    ];
    assert_eq!(printed(program), expected);
    assert_eq!(printed("print(random.random() == 0.5, random.random() == 2)"), ["False False", "True False"]);
    assert_eq!(printed("print(random.random() < 0.5, random.random() < 0.5)").len(), 4);
}

#[test]
fn a_float_stays_within_its_distribution() {
    let program = "print(1 <= random.uniform(1, 2) <= 2, random.expovariate(3) >= 0, random.paretovariate(2) >= 1,
        0 <= random.triangular(0, 4, 1) <= 4, random.lognormvariate(0, 1) > 0, random.gauss(10, 1) > 0)";
    assert_eq!(printed(program), ["True True True True True True"]);
}

#[test]
fn an_opaque_float_is_a_float_that_sleep_accepts() {
    let program = "x = random.random()\ntime.sleep(0.1 + x / 5)\nprint(type(x) is float, isinstance(x, float))";
    assert_eq!(printed(program), ["True True"]);
    assert_eq!(search("check", "time.sleep(random.uniform(-1, 1))").exits(1).json()["exception"], "ValueError");
}

#[test]
fn a_loop_that_draws_floats_has_finitely_many_states() {
    search("check", "while random.random() < 0.9:\n    time.sleep(random.expovariate(2))").exits(0);
}

#[test]
fn other_uses_of_a_float_are_unmodelled() {
    for usage in ["print(x)", "int(x * 6)", "x + x", "x < random.random()", "1 / x", "f'{x:.2f}'", "{x}", "round(x)"] {
        let program = format!("x = random.random()\ntry:\n    {usage}\nexcept Exception:\n    pass");
        search("check", &program).exits(3).says("unseeded random float");
    }
    search("check", "random.getrandbits(40)").exits(3).says("unseeded random choice");
}

#[test]
fn run_gives_numbers_that_depend_on_its_seed() {
    let folder = Folder::with("chance.py", "import random\nprint(random.random())");
    let number =
        |seed| folder.run(&["run", "chance.py", "--seed", seed]).exits(0).stdout.trim().parse::<f64>().unwrap();
    assert!((0.0..1.0).contains(&number("1")));
    assert_eq!(number("1"), number("1"));
    assert_ne!(number("1"), number("2"));
}

#[test]
fn a_loop_that_logs_the_time_has_finitely_many_states() {
    let program = "import logging\nlogging.basicConfig(format='%(asctime)s %(message)s')
while random.choice([True, False]):\n    logging.warning('again')";
    search("check", program).exits(0);
}
