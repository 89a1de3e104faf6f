//! Inference trees, drawn as in Figure 2.3 of the thesis.

use serde_json::{Value, json};

use super::figure::Figure;
use crate::infer::Tree;
use crate::rules::Semantics;
use crate::rules::print::{Judgement, Plain, Style, shortened};

/// A tree that is wider than this is listed, not drawn.
const WIDEST: usize = 240;
/// How much of one term a listing shows, and how many rules.
const LONGEST_TERM: usize = 2000;
const MOST_RULES: usize = 10_000;
/// Below this depth a listing is indented no further.
const DEEPEST_INDENT: usize = 40;

/// The tree as lines of text.
pub fn draw(semantics: &Semantics, tree: &Tree) -> String {
    figure(semantics, tree, 0).map_or_else(|| listing(semantics, tree), |figure| figure.to_string())
}

fn name<'a>(semantics: &'a Semantics, tree: &Tree) -> &'a str {
    &semantics.rules()[tree.rule()].name
}

fn conclusion(tree: &Tree) -> String {
    shortened(&Judgement(&tree.conclusion()), LONGEST_TERM)
}

/// The `where` lines of the root's rule, with values in the place of variables.
fn conditions(semantics: &Semantics, tree: &Tree) -> Vec<String> {
    let style = Plain(|variable| shortened(&tree.value(variable), LONGEST_TERM));
    semantics.rules()[tree.rule()].constraints.iter().map(|it| style.constraint(it)).collect()
}

fn figure(semantics: &Semantics, tree: &Tree, depth: usize) -> Option<Figure> {
    let subtrees = Some(tree.subtrees()).filter(|_| depth < WIDEST)?;
    let above: Vec<_> = subtrees.iter().map(|it| figure(semantics, it, depth + 1)).collect::<Option<_>>()?;
    let conditions = Some(conditions(semantics, tree)).filter(|it| !it.is_empty()).map(Figure::stacked);
    let figure = Figure::inference(name(semantics, tree), above.into_iter().chain(conditions), &conclusion(tree));
    (figure.width() <= WIDEST).then_some(figure)
}

/// The subtrees with their depths, each before its own, up to [`MOST_RULES`]; and whether that is all.
fn flattened(tree: &Tree) -> (Vec<(usize, Tree)>, bool) {
    let (mut flat, mut waiting) = (Vec::new(), vec![(0, tree.clone())]);
    while flat.len() < MOST_RULES
        && let Some((depth, tree)) = waiting.pop()
    {
        waiting.extend(tree.subtrees().into_iter().rev().map(|subtree| (depth + 1, subtree)));
        flat.push((depth, tree));
    }
    (flat, waiting.is_empty())
}

/// The root first, and its premises indented below it.
fn listing(semantics: &Semantics, tree: &Tree) -> String {
    let (flat, is_whole) = flattened(tree);
    let mut text = String::new();
    for (depth, tree) in flat {
        let indent = "  ".repeat(depth.min(DEEPEST_INDENT));
        text += &format!("{indent}{}: {}\n", name(semantics, &tree), conclusion(&tree));
        text.extend(conditions(semantics, &tree).iter().map(|condition| format!("{indent}  where {condition}\n")));
    }
    if is_whole { text } else { format!("{text}… the tree goes on beyond {MOST_RULES} rules\n") }
}

/// A flat list in the order of a listing, because JSON readers refuse deep nesting.
pub fn json(semantics: &Semantics, tree: &Tree) -> Value {
    let (flat, is_whole) = flattened(tree);
    let steps = flat.iter().map(|(depth, tree)| {
        json!({
            "depth": depth,
            "rule": name(semantics, tree),
            "conclusion": conclusion(tree),
            "where": conditions(semantics, tree),
        })
    });
    json!({ "steps": steps.collect::<Value>(), "complete": is_whole })
}
