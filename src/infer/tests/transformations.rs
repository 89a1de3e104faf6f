//! Each transformation of Definition 11, and the evaluation of Example 2.

use super::load;
use crate::infer::problem::{Claim, Problem};
use crate::infer::unify::Transformation::{self, *};
use crate::rules::Semantics;
use crate::rules::syntax::{Constraint, Variable};
use crate::term::Term;

/// A rule with the equations, whose first two variables are `x` and `y`.
fn rule_with(equations: &str) -> Semantics {
    let lines: String = equations.split(';').map(|equation| format!("    where {equation}\n")).collect();
    load(&format!("variables x, y\nsymbols s\nrule r:\n    x y\n{lines}"))
}

/// The transformations that one equation goes through. Operator terms come last.
fn steps(equation: &str) -> Vec<Transformation> {
    let semantics = rule_with(equation);
    let rule = &semantics.rules()[0];
    let Constraint::Equation(left, right) = &rule.constraints[0] else { panic!("{equation} is no equation") };
    let mut problem = Problem::new(&[], rule, 0);
    let mut rest = vec![(problem.instantiate(left), problem.instantiate(right))];
    let mut steps: Vec<Transformation> = Vec::new();
    while !steps.last().is_some_and(|step| step.fails()) {
        if let Some((left, right)) = rest.pop() {
            steps.push(problem.solved.transform(left, right, &mut rest));
        } else if let Some(pending) = problem.pending.pop() {
            let Claim::Equation(expr, term) = &pending.claim else { unreachable!() };
            steps.extend(problem.transform_operator_term(&pending, expr, term, &mut rest));
        } else {
            break;
        }
    }
    steps
}

/// The solutions for `x` and `y`, and how many equations remain.
fn solution(equations: &str) -> Option<(String, usize)> {
    let semantics = rule_with(equations);
    let rule = &semantics.rules()[0];
    let mut problem = Problem::new(&[], rule, 0);
    rule.constraints.iter().try_for_each(|constraint| problem.require(constraint))?;
    problem.settle()?;
    let both = Term::sequence([0, 1].map(|number| problem.renamed(Variable(number))));
    Some((problem.solved.apply(&both).to_string(), problem.pending.len()))
}

#[test]
fn del_drops_what_is_identical() {
    assert_eq!(steps("x = x"), [Del]);
    assert_eq!(steps("(s 1) = (s 1)"), [Del]);
}

#[test]
fn del_keeps_an_operator_term_that_may_be_undefined() {
    assert_eq!(solution("div(1, x) = div(1, x)"), Some(("(_ _)".into(), 2)));
    assert_eq!(solution("div(1, x) = div(1, x); x = 0"), None);
}

#[test]
fn afail_tells_symbols_and_values_apart() {
    assert_eq!(steps("s = 1"), [AFail]);
    assert_eq!(steps("1 = 1.0"), [AFail]);
}

#[test]
fn seq_equates_the_parts() {
    assert_eq!(steps("(x s) = (1 s)"), [Seq, Del, Elim]);
    assert_eq!(steps("[x, 1] = [1, 2]"), [Seq, AFail]);
}

#[test]
fn sfail_tells_lengths_apart() {
    assert_eq!(steps("(x s) = (1 s s)"), [SFail]);
    assert_eq!(steps("(x) = [1]"), [SFail]);
}

#[test]
fn slfail_and_srfail_tell_sequences_from_the_rest() {
    assert_eq!(steps("(x) = s"), [SLFail]);
    assert_eq!(steps("{1} = (x)"), [SRFail]);
}

#[test]
fn swap_moves_a_variable_to_the_left() {
    assert_eq!(steps("1 = x"), [Swap, Elim]);
    assert_eq!(steps("y = x"), [Elim]);
}

#[test]
fn elim_replaces_a_variable_everywhere() {
    assert_eq!(steps("(x x) = (1 2)"), [Seq, Elim, AFail]);
    assert_eq!(solution("x = (s y); y = 1"), Some(("((s 1) 1)".into(), 0)));
}

#[test]
fn cfail_refuses_a_variable_in_its_own_solution() {
    assert_eq!(steps("x = (x)"), [CFail]);
    assert_eq!(steps("(x y) = ((s y) (s x))"), [Seq, Elim, CFail]);
}

#[test]
fn cfail_spares_a_guarded_variable() {
    assert_eq!(solution("x = (s size(x))"), Some(("((s _) _)".into(), 1)));
    assert_eq!(solution("x = (s size(x)); x = (s 2)"), Some(("((s 2) _)".into(), 0)));
}

#[test]
fn eval_waits_for_the_arguments() {
    assert_eq!(steps("add(1, 2) = 3"), [Elim, Eval, Del]);
    assert_eq!(solution("y = add(x, 1); x = add(1, 1)"), Some(("(2 3)".into(), 0)));
    assert_eq!(solution("7 = add(x, y)"), Some(("(_ _)".into(), 1)));
}

#[test]
fn ueval_fails_on_an_undefined_term() {
    assert_eq!(steps("x = div(1, 0)"), [Elim, UEval]);
    assert_eq!(solution("y = add(x, div(1, 0))"), None);
}

#[test]
fn example_2() {
    assert_eq!(solution("y = div(3.0, 4.0)"), Some(("(_ 0.75)".into(), 0)));
    assert_eq!(solution("y = div(x, 0)"), Some(("(_ _)".into(), 1)));
    assert_eq!(solution("y = div(3, 0)"), None);
    assert_eq!(solution("y = div(3, s)"), None);
    let unfolded = solution("x = (`fix` `X` = (`a` . `X`)); y = replace((`a` . `X`), `X`, x)").unwrap().0;
    assert_eq!(unfolded, "((fix X = (a . X)) (a . (fix X = (a . X))))");
}
