//! LaTeX for rules and trees, and the listings of appendix B.

use std::process::{Command, Stdio};

use crate::support::{Folder, everystep, repository};

/// All that is special to TeX, in every place that a user's text can reach, and much that is not ASCII.
const AWKWARD: &str = r#"
variables Γ, σ, état, x, ℓ
symbols größe, привет, 漢字

# 100% of \end{document} & $x^2_{y}$ ~ `\input{a} -- ^^5c` «naïve» 🙂 <a|b>
rule a_b%c\relax{}^^M&$~⇓:
    Γ ⊢ ⟦ état1' ⟧ ⇓ σ_links''
    where ℓ ∈ {`ℕ`, `𝒫`, `x₁²`, größe, привет, 漢字, `\end{document}`, `%`, `#`, `$$`, `^^5c`, `'`, `"`}
    ---
    Γ ⊨ (état1' ⊕ "\\def\\x{%#$&_^~}  --\n") -(⟨ ℓ ⟩)-> record{a_b: σ_links''}

rule fact:
    Γ ⊢ ⟦ x ⟧ ⇓ [1.5, b"\xff", ref(None), ∅]
"#;

/// Rules that are far wider and higher than a page.
fn oversized() -> String {
    let (word, numbers) = ("w".repeat(300), Vec::from_iter((0..400).map(|number| number.to_string())).join(" "));
    let (premises, brackets) = ("    (x + 1000000) -> y\n".repeat(300), "(".repeat(150) + "x" + &")".repeat(150));
    format!(
        "variables x, y\n# {word} {}\nrule {word}:\n    \"{word}\" -({numbers})-> `{}`\n\
        rule high:\n{premises}    ---\n    {brackets} -> y\n",
        "漢".repeat(200),
        "漢".repeat(200)
    )
}

/// Fails on an error, on a character that the fonts lack, and on anything that sticks out of the page.
#[track_caller]
fn compile(folder: &Folder, latex: &str) {
    assert!(latex.is_ascii(), "{latex}");
    folder.write("main.tex", latex);
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-halt-on-error", "-no-shell-escape", "-interaction=batchmode", "main.tex"]);
    let status = pdflatex.current_dir(folder.path(".")).stdout(Stdio::null()).status().expect("pdflatex is installed");
    let log = String::from_utf8_lossy(&std::fs::read(folder.path("main.log")).unwrap()).into_owned();
    let complaints = ["Overfull", "Missing character", "invalid in math mode"];
    let found: Vec<_> = log.lines().filter(|line| complaints.iter().any(|it| line.contains(it))).collect();
    assert!(status.success() && log.contains("Output written"), "{log}");
    assert!(found.is_empty(), "{found:#?}");
}

/// Compiles what several commands print as parts of one document, since pdflatex is slow to start.
#[track_caller]
fn compile_all(folder: &Folder, packages: &str, commands: &[&[&str]]) {
    let mut inputs = String::new();
    for (number, arguments) in commands.iter().enumerate() {
        let latex = folder.run(&[arguments, &["--latex"][..]].concat()).exits(0).stdout;
        assert!(latex.is_ascii(), "{latex}");
        folder.write(&format!("part{number}.tex"), latex);
        inputs += &format!("\\input{{part{number}}}\n");
    }
    let start = format!("\\documentclass{{article}}\\usepackage{{{packages}}}\\begin{{document}}\n");
    compile(folder, &format!("{start}{inputs}\\typeout{{all parts read}}\\end{{document}}\n"));
    assert!(String::from_utf8_lossy(&std::fs::read(folder.path("main.log")).unwrap()).contains("all parts read"));
}

#[test]
fn a_tree_nests_its_rules() {
    let latex = everystep(&["ask", "arithmetic", "((2 + 13) * 4) -α-> u", "--latex"]).exits(0).stdout;
    assert!(latex.contains("\\sosinfer{\\textsc{l-eval}}%\n  {\\sosinfer{\\textsc{add-eval}}"), "{latex}");
    assert!(latex.contains(r"\sosarrow{\sossymbol{{\tau{}}}} \sosvalue{15}") && latex.ends_with("\\sosend\n"));
    everystep(&["explore", "--term", "a!.0", "--latex"]).exits(2).says("--print-trees");
}

#[test]
fn text_stays_text_in_latex() {
    let latex = Folder::with("r.sos", AWKWARD).run(&["rules", "r.sos", "--latex"]).exits(0).stdout;
    let body = latex.split_once("\n\\sosbegin\n").unwrap().1;
    for command in [r"\end", r"\input", r"\def", r"\relax", "^^"] {
        assert!(!body.contains(command), "{command} in {body}");
    }
    for shown in [r#"gr\"{o}\ss{}e"#, r"\mathbb{N}", r"\Downarrow", "U+6F22", r"100\texttt{\upshape\symbol{37}}"] {
        assert!(body.contains(shown), "no {shown} in {body}");
    }
}

#[test]
fn appendix_b_points_at_the_definitions() {
    for (listing, example) in [("primitives", "vector_push"), ("runtime", "get_attribute"), ("macros", "CLS_OF")] {
        let listed = everystep(&["rules", "python", "--list", listing, "--json"]).exits(0).json();
        let functions = listed["functions"].as_array().unwrap();
        for function in functions {
            let source = std::fs::read_to_string(repository(function["file"].as_str().unwrap())).unwrap();
            let line = source.lines().nth(function["line"].as_u64().unwrap() as usize - 1).unwrap();
            assert!(line.starts_with(&format!("def {}(", function["name"].as_str().unwrap())), "{function}");
            assert!(listing != "macros" || function["description"] != "", "{function}");
        }
        let example = functions.iter().find(|function| function["name"] == example).unwrap();
        let [signature, file] = ["signature", "file"].map(|key| example[key].as_str().unwrap());
        let entry = format!("\n{signature}\n    {file}:{}\n", example["line"]);
        everystep(&["rules", "python", "--list", listing]).exits(0).says(&entry);
    }
    everystep(&["rules", "ccs", "--list", "macros"]).exits(2).says("needs the semantics `python`");
}

#[test]
#[ignore = "needs pdflatex"]
fn the_rules_of_python_compile_alone() {
    compile(&Folder::new(), &everystep(&["rules", "python", "--latex"]).exits(0).stdout);
}

#[test]
#[ignore = "needs pdflatex"]
fn rules_and_listings_compile_within_a_document() {
    let folder = Folder::with("awkward_$%.sos", AWKWARD);
    folder.write("oversized.sos", oversized());
    let (awkward, oversized) = (["rules", "awkward_$%.sos"], ["rules", "oversized.sos"]);
    compile_all(&folder, "amsmath,amssymb", &[&["rules", "ccs"], &["rules", "arithmetic"], &awkward]);
    let [primitives, runtime, macros] = ["primitives", "runtime", "macros"].map(|it| ["rules", "python", "--list", it]);
    compile_all(&folder, "amsmath,amssymb,graphicx", &[&oversized, &primitives, &runtime, &macros]);
}

#[test]
#[ignore = "needs pdflatex"]
fn trees_compile() {
    let folder = Folder::with("r.sos", AWKWARD);
    folder.write("m.py", "x = {'%': 1}\nprint(x)\n");
    for (model, commands) in
        [(&*repository("models/ccs/peterson.ccs"), "latex 1 a.tex"), ("m.py", "1\nlatex 1.3 b.tex\n")]
    {
        folder.run_with_input(&["step", model], commands).exits(0).says("wrote ");
    }
    let high = format!("{}1{} -> u", "(".repeat(40), " + 1)".repeat(40));
    let commands: [&[&str]; 4] = [
        &["ask", "arithmetic", &high],
        &["ask", "r.sos", "{} ⊨ (1 ⊕ _) -_-> _"],
        &["ask", &repository("models/typing/lambda.sos"), "{} ⊢ (fn n : int . (n + 1)) : T"],
        &["explore", "--term", "a!.0 || a?.0", "--print-trees"],
    ];
    compile_all(&folder, r"amsmath,amssymb,color,graphicx}\AtEndDocument{\input{a}\input{b}", &commands);
}
