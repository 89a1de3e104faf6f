//! Damaged input of every format ends in a result or an error: no panic, no overflow of the stack, no hang.
//!
//! `EVERYSTEP_MUTANTS=N` tries N mutants of each sample instead of a few.

use std::process::Stdio;
use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::support::{Folder, repository};

/// Far beyond the `--timeout` of the commands, so only a hang gets here.
const PATIENCE: Duration = Duration::from_secs(120);

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "(", ")", "[", "]", "{", "}", "<", ">", "\"", "'", "`", "\\", "\n", "\r", "\t", "    ", "#", "%", "*", ",", ".", ":",
    ";", "=", "-", "->", "|", "!", "?", "_", "@", "$", "0", "-1", "1e999", "4294967295", "18446744073709551616", "é",
    "τ", "∥", "“", "”", "’", "\u{a0}", "\u{feff}", "𝒫", "\0", "null", "f'{", "\\N{", "\"\"\"",
];

/// Words, numbers and single other characters.
fn tokens(text: &str) -> Vec<&[u8]> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    text.as_bytes().chunk_by(|one, next| is_word(one) && is_word(next) || (0x80..0xc0).contains(next)).collect()
}

fn mutant(sample: &str, random: &mut Rng) -> Vec<u8> {
    let original = tokens(sample);
    let mut tokens = original.clone();
    for _ in 0..1 + random.usize(..5) / 3 + random.usize(..5) / 4 {
        let at = random.usize(..=tokens.len());
        let (next, end) = (tokens.len().min(at + 1), tokens.len().min(at + random.usize(1..8)));
        let (from, piece) = (random.usize(..original.len()), PIECES[random.usize(..PIECES.len())].as_bytes());
        // A token of the same sort keeps the text well formed more often, and so reaches the later checks.
        let sort = |token: &[u8]| (token[0].is_ascii_alphabetic(), token[0].is_ascii_digit(), token[0] <= b' ');
        let similar = original[from..].iter().find(|it| tokens.get(at).is_some_and(|old| sort(old) == sort(it)));
        let (range, new) = match random.usize(..20) {
            0..6 => (at..next, Vec::from_iter(similar.copied())),
            6..8 => (at..next, vec![piece]),
            8..10 => (at..at, vec![piece]),
            10..13 => (at..end, vec![]),
            13..16 => (at..at, original[from..].iter().copied().take(random.usize(1..12)).collect()),
            16 => (at..at, tokens[at..end].repeat(1 << random.usize(..13))),
            17 => (at..tokens.len(), vec![]),
            18 => (at..at, vec![&b"\xff"[..]]),
            _ => (at..next, vec![]),
        };
        tokens.splice(range, new);
    }
    tokens.concat()
}

/// Runs a command on mutants of each sample, which it finds in the file `name` or as the argument `TEXT`.
fn survives(name: &str, samples: &[&str], command: &str) {
    let count = std::env::var("EVERYSTEP_MUTANTS").map_or(16, |count| count.parse().expect("a number"));
    let folder = Folder::with("race.py", read("tests/saved/race.py"));
    folder.write("ccs.sos", "include ccs");
    let mut refused = 0;
    for (number, sample) in (0..).zip(samples) {
        for seed in 0..=count {
            let bytes = if seed == 0 {
                sample.as_bytes().into()
            } else {
                mutant(sample, &mut Rng::with_seed(seed << 8 | number))
            };
            folder.write(name, &bytes);
            let text: String = String::from_utf8_lossy(&bytes).replace('\0', "").chars().take(20_000).collect();
            let arguments: Vec<_> = command.split(' ').map(|word| if word == "TEXT" { &text } else { word }).collect();
            let errors = std::fs::File::create(folder.path("errors")).unwrap();
            let mut child =
                folder.command(&arguments).stdin(Stdio::null()).stdout(Stdio::null()).stderr(errors).spawn().unwrap();
            let start = Instant::now();
            while child.try_wait().unwrap().is_none() && start.elapsed() < PATIENCE {
                std::thread::sleep(Duration::from_millis(1));
            }
            child.kill().unwrap();
            let (status, said) = (child.wait().unwrap(), folder.read("errors"));
            let is_orderly = matches!(status.code(), Some(0..=3)) && !said.contains("panicked");
            assert!(is_orderly, "`{command}`, sample {number}, seed {seed}: {status}\n{said}\n{text}");
            assert!(seed > 0 || matches!(status.code(), Some(0 | 1)), "sample {number} fails as it is:\n{said}");
            refused += u64::from(status.code() == Some(2));
        }
    }
    assert!(refused > 0, "the mutants never reach `{command}`");
}

fn read(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

const LIMITS: &str = "--threads 1 --max-states 200 --timeout 2";

const RULES: &str = r#"variables n, s, α, H
symbols get, at
shape is_get = (get _) | [is_integer, "a"]
rule step:
    s -α-> s'
    where ¬is_get(α) ∨ n ∈ {1, 2} ∧ n ≠ 1.5
    ---
    (s at n) -α-> (s' at twice(n))
rule read:
    where H = {1 ↦ b"\x41", 2 ↦ record{f: ref(7)}}
    where n ∈ H
    ---
    0 -(get H[n])-> [n, `x`]
shortcut skip:
    (1 at _) -> ∅
operator twice:
    twice(n) = mul(n, 2)
        where n >= 0
"#;

const PYTHON: &str = r#"# coding: utf-8
from __future__ import annotations
import math as m
class A(int, metaclass=type):
    __x: list[int] = [i for i in (1, 2) if (lambda a=1, *b, **c: a)()]
    async def f(self, /, a, *, b=0x1f):
        async with a as (c, *d): await c
def g(x):
    global y
    def h():
        nonlocal x
        del x
        yield from f"{x!r:>{y}} \N{EM DASH}" 'a'
    try: x += (y := 1.5e3j)
    except* (A, m.B) as e: raise e from None
    finally: return b'\x00'[::-1]
while y := 0:
    match {**{}}:
        case [1, *_] | {"k": A(-1, z=None)} as w if w: continue
        case _: break
"#;

#[test]
fn rule_files() {
    survives("m.sos", &[RULES], &format!("explore --semantics m.sos --term (0\tat\t1) --print-trees {LIMITS}"));
    survives("m.sos", &[&read("models/arithmetic/arithmetic.sos")], "rules m.sos --latex");
}

#[test]
fn terms_and_questions() {
    let state = "{X ↦ ((a !) . 0)} ⊨ ((X ∥ (τ . get([0, \"s\"], 0))) \\ {(b ?)})";
    survives("m", &[state], &format!("run m --semantics ccs.sos {LIMITS}"));
    survives("m", &["(3 + -12) * 4 / 2"], &format!("run m --semantics arithmetic {LIMITS}"));
    survives("m", &["((3 + 12) * (4 - add(1, 2))) -α-> u"], "ask arithmetic -- TEXT");
}

#[test]
fn ccs() {
    let samples = [
        "P := a!.P + tau.(fix X = b?.X) // c\n(P || a?.0) \\ {a!, a?}\n",
        "range R := 0..3 (* c *)\nP[n:R, c] := c(n)!n % 2.0 + when (!(n > 0) || true) b?x:0..1.d!\"s\" ^ x.1; e?(1)\n\
         (P[0, a] | d?y:$..$$.0) \\ {*, a, b}\n",
        "* c\nset L = {a};\nrelabel R = [b/a];\nagent P = 'a.P + tau.nil;\nQ = (P[R] | a.0[c/a]) \\ L;\neq(P, Q);\n",
    ];
    survives("m.ccs", &samples, &format!("explore m.ccs -o m.dot {LIMITS}"));
}

#[test]
fn graphs() {
    let sample = "des (0, 4, 3)\n(0,\"a(1, 2)\",1)\n(1, tau, 2)\r\n(2,\"i\",0)\n(2, b, 2)\n";
    survives("m.aut", &[sample], &format!("minimize m.aut -o small.aut {LIMITS}"));
}

#[test]
fn formulas_and_property_files() {
    let formula =
        "% c\n[true* . (a || !\"b\")+ + c(1, f(2))!3|d] mu X. nu Y. <<tau>>X && [['a]]Y || (true => !false)\n";
    survives("m.mcf", &[formula], &format!("check --term a.b.0 --formula m.mcf {LIMITS}"));
    let list = "# c\na b: whenever a, b(1) eventually 'c # d\ne: formula\n  <a>true\nf: terminates\ng: reachable b\n";
    survives("m.props", &[list], &format!("check --term a.b.0 --properties m.props {LIMITS}"));
    let list = "a: invariant (x > 0 and\n  all(y != '#' for y in [x]))\nb: whenever x eventually f'{x}'\n";
    survives("m.props", &[list], &format!("check --semantics python --term x=1 --properties m.props {LIMITS}"));
}

#[test]
fn saved_counterexamples() {
    survives("m.json", &[&read("tests/saved/race.json")], &format!("run race.py --replay m.json {LIMITS}"));
}

#[test]
fn python() {
    survives("m.py", &[PYTHON], &format!("check m.py {LIMITS}"));
}
