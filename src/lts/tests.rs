use std::io::BufReader;

use super::*;

fn read(text: &str, silent: Option<Silent>) -> Lts {
    // A tiny buffer makes lines straddle it.
    let (graph, _) = read_aut("m.aut", BufReader::with_capacity(5, text.as_bytes()), silent).unwrap();
    assert_eq!(graph, read_aut("m.aut", text.as_bytes(), silent).unwrap().0);
    graph
}

fn triples(graph: &Lts) -> Vec<(u32, &str, u32)> {
    let (number, label) = (|state| graph.number_in_file(state), |edge: Edge| &*graph.labels()[edge.label as usize]);
    graph.transitions().map(|(source, edge)| (number(source), label(edge), number(edge.target))).collect()
}

fn written(graph: &Lts, silent: Silent) -> String {
    let mut bytes = Vec::new();
    AutWriter::new(graph, silent).unwrap().write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn reads_loose_files() {
    let text =
        "\n des( 2,4 ,3 )   \r\n( 2 , go ,\t1 )\r\n\r\n(0,\"f(1, \"x\")|g\",0)\u{a0}\n(2,\"go\",1)\n(1,\"tau\",0)";
    let graph = read(text, None);
    assert_eq!(graph.initial(), 2);
    assert_eq!(triples(&graph), [(0, "f(1, \"x\")|g", 0), (1, "τ", 0), (2, "go", 1), (2, "go", 1)]);
}

#[test]
fn memory_does_not_follow_the_numbers_of_states() {
    let graph = read("des (7, 1, 9000000000)\n(7, a, 4000000000)\n", None);
    assert_eq!((graph.state_count(), graph.number_in_file(graph.initial())), (2, 7));
    assert_eq!(triples(&graph), [(7, "a", 4_000_000_000)]);
}

#[test]
fn i_is_silent_only_on_request_or_without_tau() {
    let silent_edges = |labels: [&str; 2], silent| {
        let text = format!("des (0,2,1)\n(0,{},0)\n(0,{},0)\n", labels[0], labels[1]);
        let (graph, note) = read_aut("m.aut", text.as_bytes(), silent).unwrap();
        ([0, 1].map(|at| graph.edges(0)[at].label == SILENT), note.is_some())
    };
    assert_eq!(silent_edges(["i", "tau"], None), ([false, true], false));
    assert_eq!(silent_edges(["i", "τ"], None), ([false, true], false));
    assert_eq!(silent_edges(["i", "a"], None), ([true, false], true));
    assert_eq!(silent_edges(["i", "a"], Some(Silent::Tau)), ([false, false], false));
    assert_eq!(silent_edges(["i", "tau"], Some(Silent::I)), ([true, false], false));
}

#[test]
fn refuses_malformed_files_at_the_fault() {
    let cases: [(&[u8], &str); 12] = [
        (b"", "1:1: the file is empty"),
        (b"(0,a,1)", "1:1: expected the header"),
        (b"des (0,1)", "1:1: expected the header"),
        (b"des (2,0,2)", "1:6: state 2 is out of range"),
        (b"des (0,99999999999999999999,1)", "1:8: this number is too large"),
        (b"des (0,4000000000,2)\n(0,a,1)", "1:8: the header declares 4000000000 transitions, but the file has 1"),
        (b"des (0,1,2)\r\n\r\n(0,a,2)", "3:6: state 2 is out of range"),
        (b"des (0,1,2)\n(0,a,1", "2:1: expected a transition"),
        (b"des (0,1,2)\n(-1,a,1)", "2:2: expected a number"),
        (b"des (0,1,2)\n(0, ,1)", "2:5: expected a label"),
        (b"des (0,1,2)\n(0,\"a\",0 1/2 1)", "2:8: this is a probability distribution"),
        (b"des (0,1,2)\n(0,caf\xe9,1)", "2:4: this is not UTF-8"),
    ];
    for (bytes, expected) in cases {
        let error = read_aut("m.aut", bytes, None).unwrap_err().to_string();
        assert!(error.starts_with(&format!("m.aut:{expected}")), "{error}");
    }
}

#[test]
fn a_damaged_file_is_refused_or_read_but_never_a_panic() {
    let (mut random, mut refused) = (fastrand::Rng::with_seed(3), 0);
    let spare = b"(),\"09 \n\r/\xc2\xa0\0";
    for _ in 0..5000 {
        let mut bytes = b"des (0,2,3)\n(0,\"a,b\",1)\n(1, tau, 2)\n".to_vec();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..bytes.len());
            bytes.splice(at..at + random.usize(..2), random.bool().then(|| spare[random.usize(..spare.len())]));
        }
        match read_aut("m.aut", &bytes[..], None) {
            Ok((graph, _)) => assert!(graph.transitions().all(|(_, edge)| edge.target < graph.state_count())),
            Err(error) => refused += usize::from(error.render_error(false).contains("m.aut")),
        }
    }
    assert!(refused > 1000);
}

#[test]
fn written_labels_are_plain_ascii_and_stay_distinct() {
    let graph = read("des (0,4,2)\n(0,a!\"x\",1)\n(0,a!'x',1)\n(1,é\\,0)\n(1,τ,1)\n", None);
    let expected = "des (0,4,2)\n(0,\"a!'x'#2\",1)\n(0,\"a!'x'\",1)\n(1,\"%C3%A9%5C\",0)\n(1,\"i\",1)\n";
    assert_eq!(written(&graph, Silent::I), expected);
    assert_eq!(written(&read(expected, None), Silent::I), expected);
}

#[test]
fn a_visible_action_may_not_be_spelt_as_the_silent_label() {
    let graph = read("des (0,2,1)\n(0,i,0)\n(0,tau,0)\n", None);
    assert!(AutWriter::new(&graph, Silent::I).err().unwrap().message().contains("visible action `i`"));
    assert!(AutWriter::new(&graph, Silent::Tau).unwrap().notes.is_empty());
}
