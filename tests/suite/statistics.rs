//! `--stats`.

use crate::support::Folder;

#[test]
fn a_json_object_carries_the_statistics() {
    let program = "import threading\nx = 0\ndef work():\n    global x\n    x += 1\n    x += 1\n\
        for _ in range(3):\n    threading.Thread(target=work).start()\n";
    let folder = Folder::with("p.py", program);
    let report = folder.run(&["check", "p.py", "--json", "--stats"]).exits(0).json();
    let (stats, steps) = (&report["stats"], &report["stats"]["caches"]["thread_steps"]);
    assert!(stats["states_per_second"].as_u64() > Some(0) && stats["bytes_per_state"].as_u64() > Some(16));
    assert!(steps["hits"].as_u64() > Some(0) && steps["hits"].as_u64() < steps["lookups"].as_u64());
    let uses: Vec<_> =
        stats["busiest_rules"].as_array().unwrap().iter().map(|it| it["uses"].as_u64().unwrap()).collect();
    assert!(uses.len() == 10 && uses.is_sorted_by(|more, fewer| more >= fewer));
    assert!(folder.run(&["check", "p.py", "--json"]).json().get("stats").is_none());
}

#[test]
fn as_text_they_go_to_standard_error() {
    let text =
        Folder::with("m.ccs", "(a!.0 || a?.0 || b!.0) \\ {a!, a?}").run(&["explore", "m.ccs", "--stats"]).exits(0);
    assert!(!text.stdout.contains("statistics"));
    text.says("states per second").says("bytes per state").says("cache hits, subterms").says("  sync\n");
    Folder::with("p.py", "print(6)").run(&["run", "p.py", "--stats"]).exits(0).says("busiest rules");
}
