//! `--max-memory`, against the kernel's own record of the most that a process has had.

#![cfg(target_os = "linux")]

use crate::long_models::{Running, models, wait_until};
use crate::support::{Finished, Folder};

/// Also gives the peak, in MiB, up to a moment before the end.
fn measured(folder: &Folder, line: &str) -> (Finished, u64) {
    let (mut running, mut peak) = (Running::start(folder, &format!("{line} --json")), 0);
    wait_until(|| {
        let status = std::fs::read_to_string(format!("/proc/{}/status", running.0.id())).unwrap_or_default();
        let kib =
            status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse().ok());
        peak = kib.map_or(peak, |kib: u64| kib.div_ceil(1024));
        running.has_ended()
    });
    (running.finish(), peak)
}

#[test]
fn the_process_stays_within_the_limit() {
    let folder = models();
    for command in ["explore growing.ccs -o out.aut", "check race.py::huge --checkpoint k"] {
        let limit = measured(&folder, &format!("{command} --threads 2 --max-states 2000")).1 + 20;
        let (finished, peak) = measured(&folder, &format!("{command} --threads 2 --max-memory {limit}M"));
        let json = finished.exits(3).json();
        assert!(json["reason"] == "max-memory" && json["states"].as_u64() > Some(100), "{json}");
        assert!(limit / 2 < peak && peak <= limit, "{command}: {peak} MiB");
    }
}

#[test]
fn caches_go_before_the_search_gives_up() {
    // The engine remembers the many steps of each state that the restriction then takes away.
    let labels: Vec<_> = (0..30).map(|at| format!("a{at}!")).collect();
    let process = |at| {
        let loops: String = labels.iter().map(|label| format!(" + {label}.W{at}")).collect();
        format!("W{at} := t!.W{}{loops}\n", (at + 1) % 25)
    };
    let text: String = (0..25).map(process).collect();
    let folder = Folder::with("wide.ccs", format!("{text}((W0 || W0 || W0) \\ {{{}}}) || 0", labels.join(", ")));
    let (unlimited, peak) = measured(&folder, "explore wide.ccs --threads 1");
    let limit = peak * 7 / 8;
    let (limited, peak) = measured(&folder, &format!("explore wide.ccs --threads 1 --max-memory {limit}M"));
    assert_eq!(limited.exits(0).counts(), unlimited.counts());
    assert!(peak <= limit, "{peak} of {limit} MiB");
}
