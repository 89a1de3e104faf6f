//! The figures of the thesis. Example 1 and the Turing machine are in `tests/rules/pass/`, and
//! Example 2 is among the tests of unification.

use serde_json::json;

use crate::support::{Folder, everystep};

/// The three rules that Figure 2.3 uses, as the thesis has them.
const HANDSHAKE: &str = "variables Γ, P, Q, H, α, x
rule prefix:
    Γ ⊨ (α . P) -α-> P
rule sync:
    Γ ⊨ P -α-> P'
    Γ ⊨ Q -complement(α)-> Q'
    ---
    Γ ⊨ (P || Q) -τ-> (P' || Q')
rule res:
    Γ ⊨ P -α-> P'
    where α ∉ H
    ---
    Γ ⊨ (P \\ H) -α-> (P' \\ H)
operator complement:
    complement((x !)) = (x ?)
    complement((x ?)) = (x !)
";

/// Each rule of the only answer's tree, with its depth and conclusion.
fn only_tree(semantics: &str, question: &str) -> Vec<String> {
    let found = everystep(&["ask", semantics, question, "--json"]).exits(0).json();
    assert_eq!((found["answers"].as_array().unwrap().len(), &found["complete"]), (1, &json!(true)));
    let steps = found["answers"][0]["tree"]["steps"].as_array().unwrap().iter();
    steps
        .map(|it| format!("{} {} {}", it["depth"], it["rule"].as_str().unwrap(), it["conclusion"].as_str().unwrap()))
        .collect()
}

#[test]
fn figure_2_3_is_drawn() {
    let question = r"{} ⊨ ((((a ?) . 0) || ((a !) . 0)) \ {(a ?), (a !)}) -α-> P";
    Folder::with("ccs.sos", HANDSHAKE).run(&["ask", "ccs.sos", question]).exits(0).says(
        r"
prefix ───────────────────────────    prefix ───────────────────────────
       {} ⊨ ((a ?) . 0) -(a ?)-> 0           {} ⊨ ((a !) . 0) -(a !)-> 0
  sync ─────────────────────────────────────────────────────────────────
                 {} ⊨ (((a ?) . 0) ∥ ((a !) . 0)) -τ-> (0 ∥ 0)              τ ∉ {(a !), (a ?)}
          res ───────────────────────────────────────────────────────────────────────────────────
              {} ⊨ ((((a ?) . 0) ∥ ((a !) . 0)) \ {(a !), (a ?)}) -τ-> ((0 ∥ 0) \ {(a !), (a ?)})
",
    );
}

#[test]
fn figure_2_3_comes_from_the_built_in_rules() {
    let shown = everystep(&["explore", "--print-trees", "--term", r"(a?.0 || a!.0) \ {a?, a!}"]).exits(0).stdout;
    let words: Vec<_> = shown.split_whitespace().collect();
    let rules: Vec<_> = words.windows(2).filter(|it| it[1].starts_with("──")).map(|it| it[0]).collect();
    assert_eq!(rules, ["prefix", "prefix", "sync", "res"], "{shown}");
}

#[test]
fn figure_3_1_unfolds_a_fixed_point() {
    assert_eq!(
        only_tree("ccs", "{} ⊨ (fix `X` = (`a` . `X`)) -α-> P"),
        [
            "0 fix {} ⊨ (fix X = (a . X)) -a-> (fix X = (a . X))",
            "1 prefix {} ⊨ (a . (fix X = (a . X))) -a-> (fix X = (a . X))"
        ]
    );
}

#[test]
fn figure_3_3_prints_a_rule() {
    everystep(&["rules", "arithmetic"]).exits(0).says(
        "Rule l-eval (models/arithmetic/arithmetic.sos:6): Take a step in the left operand.

       e_l -α-> u    o ∈ {*, +, -, /}
l-eval ──────────────────────────────
         (e_l o e_r) -α-> (u o e_r)
",
    );
}

#[test]
fn figure_3_4_has_two_trees() {
    let question = "((3 + 12) + (4 + 42)) -α-> u";
    everystep(&["ask", "arithmetic", question]).exits(0).says("2 answers, and there are no others");
    assert_eq!(
        only_tree("arithmetic", &question.replace('u', "(15 + e)")),
        ["0 l-eval ((3 + 12) + (4 + 42)) -τ-> (15 + (4 + 42))", "1 add-eval (3 + 12) -τ-> 15"]
    );
    assert_eq!(
        only_tree("arithmetic", &question.replace('u', "(e + 46)")),
        ["0 r-eval ((3 + 12) + (4 + 42)) -τ-> ((3 + 12) + 46)", "1 add-eval (4 + 42) -τ-> 46"]
    );
}

#[test]
fn the_sum_of_figure_3_4_has_five_states() {
    let model = ["--semantics", "arithmetic", "--term", "(3+12)+(4+42)"];
    assert_eq!(everystep(&[&["explore", "--json"], &model[..]].concat()).exits(0).counts(), [5, 5, 1]);
    everystep(&[&["check"], &model[..]].concat()).exits(0);
    everystep(&["check", "--semantics", "arithmetic", "--term", "1/(2-2)"]).exits(1).says("(1 / 0)");
}

#[test]
fn predecessors_are_not_agnostically_solvable() {
    everystep(&["ask", "arithmetic", "u -α-> 61"]).exits(2).says("add(z_l, z_r) ≐ 61");
}
