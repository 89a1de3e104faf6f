//! Searches on several processes, all on loopback and on ports that the system has said are free.

use std::net::TcpListener;

use crate::long_models::{CCS_COMMANDS, PYTHON_COMMANDS, Running, models, result, run};
use crate::support::{Finished, Folder};

/// The whole result is the same, with its counts and its counterexample.
fn agree(folder: &Folder, commands: &[&str]) {
    let clusters = ["--processes 2 --threads 2", "--processes 3"];
    for (at, command) in commands.iter().enumerate() {
        let alone = run(folder, &format!("{command} --json"));
        // Each process of a Python search links the runtime anew, which takes a while.
        for cluster in if command.contains(".py") { &clusters[at % 2..][..1] } else { &clusters } {
            let together = run(folder, &format!("{command} --json {cluster}")).says("each process held");
            assert_eq!(result(&together), result(&alone), "{command} {cluster}");
            assert!(together.stderr.starts_with(&alone.stderr), "{command}: {}", together.stderr);
        }
    }
}

#[test]
fn two_and_three_processes_agree_with_one_on_ccs() {
    let folder = models();
    agree(&folder, &CCS_COMMANDS);
    // The levels of the first take several rounds.
    agree(&folder, &["check stuck.ccs", "explore growing.ccs --max-states 1000", "check growing.ccs --max-states 1"]);
}

#[test]
fn two_and_three_processes_agree_with_one_on_python() {
    let folder = models();
    agree(&folder, &PYTHON_COMMANDS);
    folder.write("files.py", "import random\nif random.random() < 0.5:\n    open('file')\n");
    agree(&folder, &["check files.py", "check race.py::asserted", "check race.py::asserted"]);
}

#[test]
fn the_first_process_writes_the_files() {
    let folder = models();
    for command in ["explore stuck.ccs::Small --hide b -o", "check race.py::asserted --save"] {
        let alone = run(&folder, &format!("{command} one.json"));
        run(&folder, &format!("{command} three.json --processes 3")).exits(alone.status);
        assert_eq!(folder.read("three.json"), folder.read("one.json"), "{command}");
    }
}

#[test]
fn each_process_holds_its_share_of_the_states() {
    let finished = run(&models(), "explore cycles.ccs --json --processes 3").exits(0);
    let words: Vec<_> = finished.stderr.split(' ').filter_map(|it| it.replace(',', "").parse::<u64>().ok()).collect();
    let third = finished.counts()[0] / 3;
    assert!(third * 9 / 10 < words[0] && words[1] < third * 11 / 10, "{}", finished.stderr);
}

/// Writes the file `hosts`, and gives the listeners that hold its ports.
fn hosts(folder: &Folder, count: usize) -> Vec<TcpListener> {
    let listeners: Vec<_> = (0..count).map(|_| TcpListener::bind("127.0.0.1:0").unwrap()).collect();
    let lines: String = listeners.iter().map(|it| format!("{}  # a host\n", it.local_addr().unwrap())).collect();
    // A bare port is on loopback.
    folder.write("hosts", lines.replacen("127.0.0.1:", "\n", 1));
    listeners
}

fn start(folder: &Folder, commands: &[&str]) -> Vec<Running> {
    drop(hosts(folder, commands.len()));
    let start = |(at, command)| Running::start(folder, &format!("{command} --json --hosts hosts --process {at}"));
    commands.iter().enumerate().map(start).collect()
}

#[track_caller]
fn assert_lost(finished: Finished, message: &str) {
    let json = finished.exits(3).says(message).json();
    assert_eq!((&json["verdict"], &json["reason"]), (&"inconclusive".into(), &"peer-lost".into()));
}

#[test]
fn every_host_gives_the_result() {
    let (folder, command) = (models(), "check stuck.ccs::Small");
    let alone = result(&run(&folder, &format!("{command} --json")).exits(1));
    for host in start(&folder, &[command, &format!("{command} --threads 3"), command]) {
        assert_eq!(result(&host.finish()), alone);
    }
}

#[test]
fn a_limit_of_one_host_stops_all() {
    let (folder, command) = (models(), "explore growing.ccs --timeout 100");
    for host in start(&folder, &[command, "explore growing.ccs --timeout 0.1"]) {
        host.finish().exits(3).says("inconclusive");
    }
}

#[test]
fn hosts_with_different_questions_refuse_each_other() {
    let folder = models();
    folder.write("a.sos", "include ccs\n");
    folder.write("b.sos", "include ccs\nsymbols more\n");
    for (commands, cause) in [
        (["check stuck.ccs", "check cycles.ccs"], "a model with another text"),
        (["check stuck.ccs", "explore stuck.ccs"], "it is for `"),
        (["check stuck.ccs", "check stuck.ccs --max-states 5"], "no --max-states"),
        (["check stuck.ccs --semantics a.sos", "check stuck.ccs --semantics b.sos"], "it has other rules"),
    ] {
        for host in start(&folder, &commands) {
            host.finish().exits(2).says("cannot work with process").says(cause);
        }
    }
}

#[test]
fn hosts_with_different_modules_refuse_each_other() {
    let folders = [models(), models()];
    folders[1].write("helper.py", "BOUND = 5\n");
    folders.iter().for_each(|it| it.write("main.py", "import random, helper\nrandom.randrange(9)\n"));
    drop(hosts(&folders[0], 2));
    folders[1].write("hosts", folders[0].read("hosts"));
    let hosts = [0, 1].map(|at| Running::start(&folders[at], &format!("check main.py --hosts hosts --process {at}")));
    // At least the one that did not run the import hears of the other's file.
    let errors: Vec<_> = hosts.map(Running::finish).into_iter().filter(|it| it.status == 2).collect();
    assert!(errors.iter().any(|it| it.stderr.contains("helper.py, which the program imports")), "{errors:?}");
}

#[test]
fn a_peer_of_another_release_is_refused() {
    use std::io::Write;
    let folder = models();
    let listeners = hosts(&folder, 2);
    let first = listeners.into_iter().next().unwrap();
    let host = Running::start(&folder, "check stuck.ccs --hosts hosts --process 1");
    first.set_nonblocking(true).unwrap();
    let mut call = None;
    crate::long_models::wait_until(|| first.accept().map(|it| call = Some(it.0)).is_ok());
    let hello = [&b"everystep peer\r\n"[..], &[0, 0, 0, 0, 2, 0, 0, 0, 7, 0, 0, 0, 6], b"99.0.0"].concat();
    call.as_ref().unwrap().write_all(&hello).unwrap();
    host.finish().exits(2).says("it is version 99.0.0");
}

#[test]
fn a_peer_that_never_arrives_ends_the_others() {
    let folder = models();
    // The test keeps the port of the second process, and says nothing on it.
    let _silent = hosts(&folder, 3).swap_remove(1);
    let start = |at| {
        Running::start(&folder, &format!("check stuck.ccs --json --hosts hosts --process {at} --peer-timeout 0.5"))
    };
    for host in [0, 2].map(start) {
        assert_lost(host.finish(), "did not arrive in 0.5 s");
    }
}

#[cfg(target_os = "linux")]
mod mishaps {
    use super::*;
    use crate::long_models::wait_until;

    /// Waits for the threads that a process has once it has met its peers.
    fn wait_for_link(host: &Running) {
        let threads = || std::fs::read_dir(format!("/proc/{}/task", host.0.id())).unwrap().flatten();
        let name = |thread: std::fs::DirEntry| std::fs::read_to_string(thread.path().join("comm")).unwrap_or_default();
        wait_until(|| threads().any(|thread| name(thread).starts_with("timely")));
    }

    #[test]
    fn a_peer_that_dies_ends_the_others() {
        let folder = models();
        for (command, victim) in [("explore growing.ccs --timeout 100", 0), ("check race.py::huge --timeout 100", 2)] {
            let mut hosts = start(&folder, &[command; 3]);
            hosts.iter().for_each(wait_for_link);
            drop(hosts.remove(victim));
            hosts.into_iter().for_each(|host| assert_lost(host.finish(), "process "));
        }
    }

    #[test]
    fn a_peer_that_falls_silent_ends_the_others() {
        let folder = models();
        let command = "explore growing.ccs --timeout 100";
        let mut hosts = start(&folder, &[&format!("{command} --peer-timeout 2"), command]);
        hosts.iter().for_each(wait_for_link);
        hosts[1].signal("STOP");
        assert_lost(hosts.remove(0).finish(), "has been silent for 2 s");
    }

    #[test]
    fn started_processes_end_with_the_first() {
        let folder = models();
        let first = Running::start(&folder, "explore growing.ccs --timeout 300 --max-memory 200M --processes 3");
        wait_for_link(&first);
        let read = |path: std::path::PathBuf| std::fs::read_to_string(path).unwrap_or_default();
        let threads = std::fs::read_dir(format!("/proc/{}/task", first.0.id())).unwrap().flatten();
        let children: String = threads.map(|thread| read(thread.path().join("children"))).collect();
        assert_eq!(children.split_whitespace().count(), 2);
        drop(first);
        // A process that has ended has no command line, even before it is reaped.
        wait_until(|| children.split_whitespace().all(|it| read(format!("/proc/{it}/cmdline").into()).is_empty()));
    }
}

#[test]
fn what_a_cluster_cannot_do_is_refused() {
    let folder = models();
    let _held = hosts(&folder, 2);
    folder.write("bad", "\n  nowhere\n");
    for (command, cause) in [
        ("check race.py::shown --processes 2 --terminates", "need the whole graph in one process"),
        ("check stuck.ccs --processes 2 --formula true", "need the whole graph in one process"),
        ("check stuck.ccs --processes 2 --checkpoint k", "cannot be used with"),
        ("check stuck.ccs --processes 2 --hosts hosts --process 0", "cannot be used with"),
        ("check - --processes 2", "need a regular file"),
        ("check stuck.ccs --processes 0", "--processes"),
        ("check stuck.ccs --hosts hosts", "--process <K>"),
        ("check stuck.ccs --hosts hosts --process 2", "lists processes 0 to 1, not 2"),
        ("check stuck.ccs --hosts hosts --process 0", "cannot listen on 127.0.0.1:"),
        ("check stuck.ccs --hosts bad --process 0", "bad:2:3"),
    ] {
        run(&folder, command).exits(2).says(cause);
    }
}
