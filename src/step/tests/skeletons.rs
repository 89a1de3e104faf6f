//! Holds the summaries of parts to whole derivations, whose transitions they must give in the same order.

use fastrand::Rng;

use super::random_rules::Generator;
use super::{load, term};
use crate::rules::Semantics;
use crate::step::{Compiled, Engine, Stepper, remove_repeats};
use crate::term::{ShortPath, Split, Term, TermId};

const BASE: &str = "variables P, Q, R, H, α, β, n, m
symbols a, b, c, idle, hide, map, out, in
rule act:
    (α . P) -α-> P
rule any:
    (? P) -(in n)-> (a . P)
rule either:
    P -α-> P'
    ---
    (P + Q) -α-> P'
rule or:
    Q -α-> Q'
    ---
    (P + Q) -α-> Q'
operator next:
    next(a) = b
    next(b) = c
    next((out n)) = (in n)
";

/// Rules that leave a skeleton as it is. Semicolons end the lines above the bar.
const TAME: [&str; 12] = [
    "P -α-> P'; (P || Q) -α-> (P' || Q)",
    "Q -α-> Q'; (P || Q) -α-> (P || Q')",
    "P -α-> P'; where α ≠ b; (P || Q) -next(α)-> (P' || Q)",
    "P -α-> P'; Q -α-> Q'; (P || Q) -α-> (P' || Q')",
    "P -α-> P'; Q -next(α)-> Q'; (P || Q) -τ-> (P' || Q')",
    "Q -(out n)-> Q'; P -(in n)-> P'; (P || Q) -(out add(n, 1))-> (P' || Q')",
    "P -α-> P'; where α ≠ H; (hide H P) -α-> (hide H P')",
    "P -α-> P'; where α = H; (hide H P) -τ-> (hide H P')",
    "P -α-> P'; where H = b; (hide H P) -α-> (hide H P')",
    "P -α-> P'; (map P) -next(α)-> (map P')",
    "P -α-> P'; (map P) -α-> (map P')",
    "P -c-> P'; Q -a-> Q'; (hide a (P || Q)) -b-> (hide a (P' || Q'))",
];

/// Each does one thing that a route cannot.
const WILD: [&str; 15] = [
    "P -c-> P'; (P || Q) -c-> (Q || P')",
    "P -c-> P'; (P || Q) -c-> P'",
    "P -c-> P'; (hide H P) -c-> (hide c P')",
    "P -c-> P'; Q -b-> Q'; (P || Q) -τ-> (P' || Q)",
    "P -c-> P'; Q -β-> Q'; (P || Q) -β-> (P' || Q')",
    "P -c-> P'; P -a-> R; (P || Q) -τ-> (P' || R)",
    "P -α-> P'; where P ≠ Q; (P || Q) -α-> (P' || Q)",
    "P -α-> P'; where P' ≠ Q; (P || Q) -α-> (P' || Q)",
    "P -c-> P'; (P || Q) -(out Q)-> (P' || Q)",
    "P -c-> (α . R); (P || Q) -α-> ((α . R) || Q)",
    "P -c-> P'; (P || Q) -(in m)-> (P' || Q)",
    "((a . P) || Q) -c-> (P || Q)",
    "(P || P) -c-> (P || P)",
    "(map P) -c-> (map P)",
    "H -α-> R; (hide H P) -α-> (hide R P)",
];

/// The places of the parts are written `()`.
const FRAMES: [(&str, &[u16]); 5] = [
    ("(() || ())", &[]),
    ("(hide a (() || ()))", &[2]),
    ("(map (hide b (() || ())))", &[1, 2]),
    ("(hide c (map (() || ())))", &[2, 1]),
    ("(() + ())", &[]),
];

fn process(random: &mut Rng, depth: u32) -> String {
    let part = |random: &mut Rng| process(random, depth - 1);
    match random.u32(..if depth == 0 { 1 } else { 40 }) {
        0 => "(idle idle)".into(),
        1 => "(a . idle)".into(),
        2 => format!("(? {})", part(random)),
        3..16 => format!("({} + {})", part(random), part(random)),
        _ => format!("({} . {})", ["a", "b", "c", "τ", "(out 1)", "(in 1)", "(in 2)"][random.usize(..7)], part(random)),
    }
}

fn rules(bodies: &[&str]) -> Semantics {
    let rule = |(number, body): (usize, &&str)| {
        let (above, conclusion) = body.rsplit_once("; ").unwrap_or(("", body));
        format!("rule r{number}:\n    {}\n    ---\n    {conclusion}\n", above.replace("; ", "\n    "))
    };
    load(&format!("{BASE}{}", bodies.iter().enumerate().map(rule).collect::<String>()))
}

/// A frame, and the paths of its cuts.
struct Frame(Term, [Vec<u16>; 2]);

impl Frame {
    fn new(semantics: &Semantics, text: &str, above: &[u16], places: [u16; 2]) -> Frame {
        let cuts = places.map(|place| [above, &[place]].concat());
        let frame = Frame(term(semantics, &text.replace("()", "0")), cuts);
        Frame(frame.with([(); 2].map(|()| Term::sequence([]))), frame.1)
    }

    fn with(&self, parts: [Term; 2]) -> Term {
        self.1.iter().zip(parts).fold(self.0.clone(), |state, (cut, part)| state.with_at(cut, part))
    }

    /// How many transitions the summaries give a state, if they give any answer.
    fn compare(&self, stepper: &mut Stepper<'_>, plain: &mut Stepper<'_>, parts: [Term; 2]) -> Option<usize> {
        let cuts = [0, 1].map(|side| ShortPath::of(&self.1[side]).unwrap());
        let split = Split { frame: TermId::of(&self.0), cuts, parts: parts.each_ref().map(TermId::of) };
        let (state, mut found, mut expected) = (self.with(parts.map(|it| it.intern())), Vec::new(), Vec::new());
        let take = |label: &Term, parts: [TermId; 2]| found.push((label.clone(), self.with(parts.map(TermId::term))));
        if !stepper.split_successors(&split, take) {
            assert_eq!(found, []);
            return None;
        }
        plain.successors(&state, &mut expected).unwrap();
        [&mut found, &mut expected].into_iter().for_each(remove_repeats);
        assert_eq!(found, expected, "from {state}");
        Some(found.len())
    }

    /// Tries random pairs of some parts, and counts the transitions that came from summaries.
    fn compare_pairs(
        &self,
        semantics: &Semantics,
        environment: Option<Term>,
        parts: &[Term],
        random: &mut Rng,
    ) -> usize {
        let compiled = Compiled::new(semantics, Engine::Compiled);
        let [mut stepper, mut plain] = [(); 2].map(|()| compiled.stepper(environment.clone()));
        let pair = |_| {
            if random.u32(..30) == 0 {
                stepper.deriver.forget();
            }
            self.compare(&mut stepper, &mut plain, [(); 2].map(|()| parts[random.usize(..parts.len())].clone()))
        };
        (0..60).filter_map(pair).sum()
    }
}

#[test]
fn summaries_give_the_transitions_of_random_process_algebras() {
    let mut summarised = [0; 2];
    for seed in 0..600 {
        let mut random = Rng::with_seed(seed);
        let mut bodies: Vec<_> = TAME.into_iter().filter(|_| random.u32(..4) > 0).collect();
        let is_wild = seed % 3 > 0;
        bodies.extend(is_wild.then(|| WILD[random.usize(..WILD.len())]));
        random.shuffle(&mut bodies);
        let (semantics, (text, above)) = (rules(&bodies), FRAMES[random.usize(..FRAMES.len())]);
        let parts: Vec<_> = (0..6).map(|_| term(&semantics, &process(&mut random, 3))).collect();
        let frame = Frame::new(&semantics, text, above, [0, 2]);
        summarised[usize::from(is_wild)] += frame.compare_pairs(&semantics, None, &parts, &mut random);
    }
    assert!(summarised.iter().all(|&count| count > 2000), "{summarised:?}");
}

#[test]
fn summaries_give_the_transitions_of_random_rules() {
    let mut summarised = 0;
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let choices: Vec<_> = (0..1200).map(|_| random.u8(..)).collect();
        let mut generator = Generator::new(&choices);
        let (text, has_environment) = generator.rules();
        let semantics = load(&text);
        let parts: Vec<_> = (0..16).map(|_| term(&semantics, &format!("(f {})", generator.term(3)))).collect();
        for (text, above, places) in [("(g () ())", &[][..], [1, 2]), ("(f (() + ()))", &[1], [0, 2])] {
            let frame = Frame::new(&semantics, text, above, places);
            summarised += frame.compare_pairs(&semantics, has_environment.then(Term::tau), &parts, &mut random);
        }
    }
    assert!(summarised > 50, "{summarised}");
}

#[test]
fn parts_meet_on_each_label_however_late_and_however_many() {
    let semantics = rules(&[TAME[5]]);
    let (compiled, frame) =
        (Compiled::new(&semantics, Engine::Compiled), Frame::new(&semantics, FRAMES[0].0, &[], [0, 2]));
    let [mut stepper, mut plain] = [(); 2].map(|()| compiled.stepper(None));
    let mut pair = |taken: u32, given: u32| {
        let parts = [("in", taken), ("out", given)].map(|(way, n)| term(&semantics, &format!("(({way} {n}) . (a a))")));
        frame.compare(&mut stepper, &mut plain, parts)
    };
    assert_eq!((0..20).map(|_| pair(0, 0)).last(), Some(Some(1)));
    for n in 1..300 {
        assert_eq!([pair(n, 0), pair(n + 128, n), pair(n, n), pair(n - 1, n - 1)], [0, 0, 1, 1].map(Some));
    }
}
