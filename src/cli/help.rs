//! The examples that end each help text. A test runs them on the models that come with the source.

use clap::Command;

/// The arguments of a command, and what it is for.
type Example = (&'static str, &'static str);

const VERDICTS: &str = "0 holds, 1 violated, 2 bad usage or input, 3 inconclusive";
const COMPLETENESS: &str = "0 the result is complete, 2 bad usage or input, 3 inconclusive";
const PLAIN: &str = "0 done, 2 bad usage or input";

const OVERVIEW: &[Example] = &[
    ("check bank.py", "find a race, a deadlock or a failed assertion"),
    ("check test_account.py", "check each test of a pytest file"),
    ("outcomes bank.py", "list all that a program can print"),
    ("check philosophers.ccs", "search a CCS model for a deadlock"),
    ("explore peterson.ccs -o graph.dot", "write the state space"),
    ("rules ccs", "print the rules behind it"),
    ("help check", "show the options of a command, with more examples"),
];

/// Each command's examples, and the meanings of its exit statuses.
const COMMANDS: &[(&str, &[Example], &str)] = &[
    (
        "check",
        &[
            ("check bank.py", "find a race, a deadlock or a failed assertion"),
            ("check retry.py --all", "say of each assertion whether it holds"),
            ("check bank.py --save race.json", "keep the counterexample"),
            ("check bank.py --html race.html", "step through it in a browser"),
            ("check test_account.py --junit report.xml", "check each test, and write a report for CI"),
            ("check bank.py --invariant 'account.balance >= 0'", "look at a condition in every state"),
            ("check philosophers.ccs", "search a CCS model for a deadlock"),
            ("check peterson_variants.ccs::Correct --reachable enterA", "find a shortest way to a label"),
            ("check peterson.ccs --formula '[true*]<true>true'", "decide a formula"),
        ],
        VERDICTS,
    ),
    (
        "explore",
        &[
            ("explore peterson.ccs", "count states and transitions"),
            ("explore peterson.ccs -o graph.aut", "write the state space"),
            ("explore --term 'a!.0 || a?.0' --print-trees", "show why each transition exists"),
        ],
        COMPLETENESS,
    ),
    (
        "minimize",
        &[
            ("minimize peterson.ccs -o small.dot", "merge states that are branching bisimilar"),
            ("minimize peterson.ccs -e weak-trace", "keep only the visible traces"),
        ],
        COMPLETENESS,
    ),
    (
        "compare",
        &[
            ("compare peterson_variants.ccs::Correct peterson_variants.ccs::Swapped", "explain a difference"),
            ("compare graph.aut peterson.ccs -e strong", "compare a stored graph with a model"),
        ],
        VERDICTS,
    ),
    (
        "run",
        &[
            ("run bank.py", "act as `python bank.py` does"),
            ("run bank.py --seed 7", "switch threads at random, the same way each time"),
            ("run bank.py --replay race.json", "follow what `check --save` kept to its failure"),
            ("run peterson.ccs --max-states 20", "take some steps of a CCS model"),
        ],
        "a Python program's own, or else 0 a final state, 1 a deadlock, 2 bad usage or input, 3 inconclusive",
    ),
    ("outcomes", &[("outcomes bank.py", "list all that the program can print, and how it ends")], COMPLETENESS),
    (
        "step",
        &[
            ("step --term 'a!.0 || a?.0'", "take transitions one by one, and see their inference trees"),
            ("step bank.py", "choose which thread runs next"),
        ],
        "0 done, 2 bad usage or input, or a command from a pipe failed",
    ),
    (
        "rules",
        &[
            ("rules ccs", "print built-in rules"),
            ("rules arithmetic.sos --latex > rules.tex", "typeset the rules of a file, for pdflatex"),
            ("rules python --list primitives", "list the functions that the rules of Python take as given"),
        ],
        PLAIN,
    ),
    (
        "ask",
        &[("ask arithmetic '((3 + 12) + (4 + 42)) -α-> u'", "find each label α and target u, with its tree")],
        "0 there is an answer, 1 there is none, 2 bad usage or input, 3 the search was given up without one",
    ),
    (
        "completions",
        &[
            ("completions bash > everystep.bash", "source this file from ~/.bashrc"),
            ("completions zsh > _everystep", "put this file in a folder of $fpath"),
            ("completions fish > everystep.fish", "put this file in ~/.config/fish/completions"),
        ],
        PLAIN,
    ),
];

fn ending(examples: &[Example], statuses: &str) -> String {
    let lines = examples.iter().map(|(arguments, purpose)| format!("  # {purpose}\n  everystep {arguments}\n"));
    format!("Examples:\n{}\nExit status: {statuses}.", lines.collect::<String>())
}

pub fn with_examples(root: Command) -> Command {
    root.after_help(ending(OVERVIEW, VERDICTS)).mut_subcommands(|command| {
        match COMMANDS.iter().find(|it| it.0 == command.get_name()) {
            Some((_, examples, statuses)) => {
                let own = command.get_after_help().map_or(String::new(), |text| format!("{text}\n"));
                command.after_help(own + &ending(examples, statuses))
            }
            None => command,
        }
    })
}
