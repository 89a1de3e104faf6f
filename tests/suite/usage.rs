//! Completions, colours, and suggestions for misspelt names.

use crate::support::{Folder, everystep};

#[test]
fn every_shell_gets_completions_with_commands_options_and_values() {
    for shell in ["bash", "zsh", "fish"] {
        everystep(&["completions", shell]).exits(0).says("minimize").says("max-states").says("dpbranching");
    }
    everystep(&["completions", "PowerShell"]).exits(0).says("--max-states");
    assert!(everystep(&["completions", "elvish", "--json"]).exits(0).json()["script"].is_string());
}

#[test]
#[ignore = "needs bash"]
fn bash_completes_with_the_script() {
    let script = everystep(&["completions", "bash"]).stdout
        + "COMP_WORDS=(everystep check --inv) COMP_CWORD=2; _everystep everystep --inv check; echo $COMPREPLY";
    let folder = Folder::with("complete.bash", script);
    let output = std::process::Command::new("bash").arg(folder.path("complete.bash")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "--invariant\n");
}

#[test]
fn no_color_turns_off_every_colour() {
    let is_coloured = |arguments: &[&str], variables: &[&str]| {
        let folder = Folder::new();
        let mut command = folder.command(arguments);
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").envs(variables.iter().map(|name| (name, "1")));
        let output = command.output().unwrap();
        [output.stdout, output.stderr].concat().contains(&0x1b)
    };
    let commands: [&[&str]; 4] =
        [&["--help"], &["chek"], &["check", "--term", "a."], &["explore", "--term", "a.0", "--hide", "b"]];
    for arguments in commands {
        assert!(!is_coloured(arguments, &[]), "{arguments:?} colours a pipe");
        assert!(is_coloured(arguments, &["CLICOLOR_FORCE"]), "{arguments:?}");
        assert!(!is_coloured(arguments, &["CLICOLOR_FORCE", "NO_COLOR"]), "{arguments:?}");
    }
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    let folder = Folder::with("bank.py", "balance = 1\ndef withdraw():\n    global limit\n    limit = 0\n");
    folder.write("model.ccs", "Sender := send!1.done.0\nSender");
    folder.write("graph.aut", "des (0,1,1)\n(0,\"send(1)\",0)\n");
    folder.write("mine.sos", "rule a:\n    0 -> revrese([])\n");
    folder.write("outer.sos", "include \"mien.sos\"\n");
    folder.write("kinds.props", "a: invarient balance\n");
    std::fs::create_dir(folder.path("models")).unwrap();
    folder.write("models/a.ccs", "0");
    for (command, status, meant) in [
        ("chekc bank.py", 2, "'check'"),
        ("bank.py", 2, "'everystep check bank.py'"),
        ("check bank.py --invarient x", 2, "similar argument exists: '--invariant'"),
        ("minimize model.ccs -e brnching", 2, "similar value exists: 'branching'"),
        ("check model.ccs --dialect cal", 2, "similar value exists: 'caal'"),
        ("check model.ccs::Sendr", 2, "did you mean `Sender`?"),
        ("check bank.py::withdarw", 2, "did you mean `withdraw`?"),
        ("run bank.py::withdarw", 2, "did you mean `withdraw`?"),
        ("check model.ccs --without-rule snyc", 2, "did you mean `sync`?"),
        ("check bank.py --without-rule while-braek", 2, "did you mean `while-break`?"),
        ("rules pyhton", 2, "did you mean `python`?"),
        ("rules mine", 2, "did you mean `mine.sos`?"),
        ("check bank.py --semantics pyhton", 2, "did you mean `python`?"),
        ("rules mine.sos", 2, "did you mean `reverse`?"),
        ("rules outer.sos", 2, "did you mean `mine.sos`?"),
        ("check bnak.py", 2, "did you mean `bank.py`?"),
        ("check bank", 2, "did you mean `bank.py`?"),
        ("check Model.ccs::Sendr", 2, "did you mean `"),
        ("check modles/a.ccs", 2, "a.ccs`?"),
        ("check bank.py --properties kinds.props", 2, "did you mean `invariant`?"),
        ("check bank.py --invariant blance>0", 2, "did you mean `balance`?"),
        ("check bank.py --reachable limti==0", 2, "did you mean `limit`?"),
        ("check model.ccs --reachable sned", 1, "did you mean `send`?"),
        ("explore model.ccs --hide dnoe", 0, "did you mean `done`?"),
        ("minimize graph.aut --hide sned", 0, "did you mean `send`?"),
        ("check model.ccs --formula <true*.dnoe>true", 1, "it does perform `done`"),
        ("check model.ccs --formula [true]flase", 2, "did you mean `false`?"),
    ] {
        folder.run(&command.split(' ').collect::<Vec<_>>()).exits(status).says(meant);
    }
    folder.run_with_input(&["step", "model.ccs"], "bakc\n").exits(2).says("did you mean `back`?");
    let report = folder.run(&["check", "bank.py", "--invarient", "x", "--json"]).json();
    assert!(report["error"]["notes"][0].as_str().unwrap().contains("--invariant"), "{report}");
}

#[test]
fn a_misspelt_name_cannot_make_an_invariant_hold() {
    let check = |program, invariant| Folder::with("p.py", program).run(&["check", "p.py", "--invariant", invariant]);
    let program = "'The globals.' # No exec.\nallowed = False\nx = 1\nx = -1\n";
    check(program, "x > 0 or allowed").exits(1);
    check(program, "x > 0 or alowed").exits(2).says("did you mean `allowed`?");
    check(program, "all(abs(y) == 1 for y in [x]) and __name__").exits(0);
    check("from math import *\n", "pi > 3").exits(0);
    check("globals()['x'] = 1\n", "x == 1").exits(0);
    check("if False:\n    x = 1\n", "x == 1").exits(2).says("never bound");
}
