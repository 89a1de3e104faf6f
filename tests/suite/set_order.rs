//! The orders in which a Python program can see a set.

use crate::support::Folder;

/// Each distinct output of a program, without its last newline, sorted.
fn outputs(program: &str) -> Vec<String> {
    let report = Folder::with("program.py", program).run(&["outcomes", "program.py", "--json"]).exits(0).json();
    let text = |outcome: &serde_json::Value| outcome["stdout"].as_str().unwrap().trim_end().to_owned();
    let mut outputs: Vec<String> = report["outcomes"].as_array().unwrap().iter().map(text).collect();
    outputs.sort();
    outputs
}

fn states(program: &str) -> u64 {
    Folder::with("program.py", program).run(&["check", "program.py", "--json"]).exits(0).json()["states"]
        .as_u64()
        .unwrap()
}

#[test]
fn strings_have_every_order_and_keep_it() {
    for kind in ["set", "frozenset"] {
        let program =
            format!("s = {kind}('abc')\nfirst = next(iter(s))\nprint(first, ''.join(s), *[c for c in s], sep='')");
        assert_eq!(outputs(&program), ["aabcabc", "aacbacb", "bbacbac", "bbcabca", "ccabcab", "ccbacba"]);
    }
}

#[test]
fn removing_keeps_the_order_and_adding_may_change_it() {
    let start = "s = set('abc')\nbefore = list(s)\n";
    assert_eq!(outputs(&format!("{start}s.remove(before[1])\nprint(list(s) == before[::2])")), ["True"]);
    assert_eq!(outputs(&format!("{start}s.add('d')\ns.remove('d')\nprint(list(s) == before)")), ["False", "True"]);
}

#[test]
fn pop_takes_any_string() {
    assert_eq!(outputs("print(set('abc').pop())"), ["a", "b", "c"]);
}

#[test]
fn the_order_varies_with_any_hash_that_does() {
    let class = "class K:\n def __init__(self, a): self.a = a; self.b = 'b'\n def __hash__(self): return";
    let is_first = "pair = [make('x'), make('y')]\nprint(next(iter(set(pair))) is pair[0])";
    for make in [
        "make = lambda a: (1, (a,))".to_owned(),
        "make = lambda a: frozenset([a])".to_owned(),
        "make = lambda a: object()".to_owned(),
        "make = lambda a: None if a == 'x' else print".to_owned(),
        format!("{class} hash((self.a, 1))\nmake = K"),
        format!("{class} hash(self.a) ^ hash(self.b)\nmake = K"),
    ] {
        assert_eq!(outputs(&format!("{make}\n{is_first}")), ["False", "True"], "{make}");
    }
}

#[test]
fn numbers_have_one_order_unless_they_collide_on_leaving_a_varying_set() {
    assert_eq!(outputs("print({9, 1}, {2.5, (1, 2)} == {(1, 2), 2.5}, {3, 1, 'a'} - {'a'})"), ["{9, 1} True {1, 3}"]);
    assert_eq!(outputs("print({9, 1, 'a'} - {'a'})"), ["{1, 9}", "{9, 1}"]);
}

#[test]
fn a_set_reordered_under_its_iterator_may_repeat_or_skip() {
    let program = "s = set('ab')\nit = iter(s)\nx = next(it)\ns.remove(x)\ns.add(x)\nprint(len(list(it)))";
    assert_eq!(outputs(program), ["0", "1", "2"]);
}

#[test]
fn what_cannot_show_the_order_does_not_branch() {
    let uses = "len(s), 'a' in s, s == set(s), sorted(s | {'z'}), sorted(s - {'a'} ^ s & s), min(s), max(s, key=len), \
                all(s), any(s), s <= dict(a=1).keys(), {frozenset(s): 0}, sum((s | {9, 1}) - s)";
    let start = "s = {'a', 'bb', 'ccc', 'dddd'}\n";
    assert_eq!(states(&format!("{start}x = {uses}")), states(&format!("{start}x = 0")));
    assert!(states(&format!("{start}x = list(s)")) > states(&format!("{start}x = 0")));
}

#[test]
fn ties_let_the_order_show() {
    assert_eq!(
        outputs("print(*sorted({'a', 'b', 'cc'}, key=len), max({'a', 'b'}, key=len) < 'c')"),
        ["a b cc True", "b a cc True"]
    );
}

#[test]
fn the_order_of_insertion_does_not_keep_states_apart() {
    let program = |second: &str| {
        format!("import random\ns = set('abc') if random.randrange(2) else set('{second}')\nrandom.randrange(5)")
    };
    assert_eq!(states(&program("cba")), states(&program("abc")));
    assert!(states(&program("abd")) > states(&program("abc")));
}

#[test]
fn a_hash_that_hides_how_it_varies_is_an_assumption() {
    let assumes = |result: &str| {
        let program = format!("class Key:\n    def __hash__(self):\n        return {result}\nlist({{Key(), Key()}})\n");
        let verdict = Folder::with("p.py", program).run(&["check", "p.py", "--json"]).exits(0).json();
        verdict["assumptions"].to_string().contains("string's hash")
    };
    assert!(assumes("hash('a') % 8") && assumes("3 * hash('a')"));
    assert!(!assumes("hash('a')") && !assumes("hash(('a', 1))  # Both count.") && !assumes("hash(7) % 8"));
}
