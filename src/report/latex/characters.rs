//! Any text as ASCII that pdflatex sets with its standard fonts, and never takes for a command.

use unicode_normalization::UnicodeNormalization;

/// Characters, each followed by the name of the command for it in math mode.
const COMMANDS: &str = "\
    αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu ξxi πpi \
    ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
    ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ℘wp ℵaleph ∂partial ∇nabla ⊨vDash ⊢vdash ⊣dashv ⊩Vdash ⊬nvdash ⊭nvDash ↦mapsto \
    ⟼longmapsto →rightarrow ⟶longrightarrow ←leftarrow ⟵longleftarrow ↔leftrightarrow ⇒Rightarrow ⟹Longrightarrow \
    ⇐Leftarrow ⇔Leftrightarrow ⇓Downarrow ⇑Uparrow ↓downarrow ↑uparrow ⇝rightsquigarrow ↝rightsquigarrow \
    ↪hookrightarrow ↩hookleftarrow ↠twoheadrightarrow ↣rightarrowtail ⇀rightharpoonup ↛nrightarrow ⊸multimap \
    ↾upharpoonright ∥parallel ‖parallel ∣mid ⊥bot ⊤top ∅emptyset ∈in ∉notin ∋ni ≠neq ≤leq ≥geq ≪ll ≫gg ≺prec ≻succ \
    ⪯preceq ≼preccurlyeq ≈approx ≡equiv ≃simeq ≅cong ∼sim ≐doteq ≜triangleq ¬neg ∧wedge ∨vee ∀forall ∃exists ∪cup \
    ∩cap ⊎uplus ∖setminus ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊏sqsubset ⊑sqsubseteq ⊒sqsupseteq ⊔sqcup ⊓sqcap ⊕oplus \
    ⊖ominus ⊗otimes ⊙odot ⋈bowtie ×times ÷div ±pm ·cdot ⋅cdot ∘circ ◯bigcirc •bullet ∗ast ⋆star †dagger ⟨langle \
    ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ◁triangleleft ▷triangleright ⊲lhd ⊳rhd △triangle □square ■blacksquare \
    ◇lozenge ⋄diamond ✓checkmark √surd ∞infty ∑Sigma ∏Pi ♯sharp …ldots ⋯cdots §S ─relbar \\backslash ~sim";

/// Characters that are put together from others.
const COMPOUNDS: [(char, &str); 12] = [
    ('⟦', r"[\![{}"),
    ('⟧', r"]\!]"),
    ('⟪', r"\langle\!\langle{}"),
    ('⟫', r"\rangle\!\rangle{}"),
    ('≔', ":="),
    ('∷', "::"),
    ('≢', r"\not\equiv{}"),
    ('⫴', "|||"),
    ('−', "-"),
    ('′', "{}'"),
    ('\'', "{}'"),
    ('ο', "o"),
];

/// Combining marks, each followed by its command in text mode.
const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \u{30a}r \u{30b}H \
    \u{30c}v \u{327}c";
const LETTERS: &str = "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL –textendash —textemdash ‘textquoteleft ’textquoteright";

/// Words in the Unicode names of letters and digits, and what gives a plain one that form.
const FORMS: [(&str, &str); 7] = [
    ("SUBSCRIPT", "{}_"),
    ("SUPERSCRIPT", "{}^"),
    ("DOUBLE-STRUCK CAPITAL", r"\mathbb"),
    ("SCRIPT CAPITAL", r"\mathcal"),
    ("FRAKTUR", r"\mathfrak"),
    ("MATHEMATICAL BOLD", r"\mathbf"),
    ("MATHEMATICAL", ""),
];

fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(c))
}

/// A Latin letter beyond ASCII, in text mode.
fn letter(c: char) -> Option<String> {
    match c.nfd().collect::<Vec<_>>()[..] {
        [base, mark] if base.is_ascii_alphabetic() => Some(format!(r"\{}{{{base}}}", look_up(ACCENTS, mark)?)),
        _ => look_up(LETTERS, c).map(|command| format!(r"\{command}{{}}")),
    }
}

/// A character such as `ℕ` or `₁`, in math mode.
fn form(c: char) -> Option<String> {
    let plain = c.nfkc().next().filter(char::is_ascii_alphanumeric)?;
    let name = unicode_names2::name(c)?.to_string();
    FORMS.iter().find(|(word, _)| name.contains(word)).map(|(_, command)| format!("{command}{{{plain}}}"))
}

/// One character in math mode. One that the standard fonts lack shows as its code point.
pub fn math(c: char) -> String {
    let compound = || COMPOUNDS.iter().find(|it| it.0 == c).map(|it| it.1.to_owned());
    match (c, look_up(COMMANDS, c)) {
        (_, Some(command)) => format!("\\{command}{{}}"),
        ('{' | '}' | '#' | '$' | '%' | '&' | '_' | ' ', _) => format!("\\{c}"),
        ('^' | '"' | '`', _) => typewriter(c),
        _ if c.is_ascii_graphic() && c != '\'' => c.to_string(),
        _ => compound()
            .or_else(|| form(c))
            .or_else(|| letter(c).map(|letter| format!(r"\textit{{{letter}}}")))
            .unwrap_or_else(|| format!(r"\text{{\upshape U+{:04X}}}", u32::from(c))),
    }
}

/// The typewriter font is the only one that has all of ASCII.
fn typewriter(c: char) -> String {
    format!(r"\texttt{{\upshape\symbol{{{}}}}}", u32::from(c))
}

/// Text mode, in which no two characters merge into a dash or a quotation mark.
fn escaped(text: &str) -> String {
    let mut previous = ' ';
    let escape = |c: char| match (std::mem::replace(&mut previous, c), c) {
        (' ', ' ') => r"\ ".to_owned(),
        ('-', '-') | ('\'', '\'') | (',', ',') => format!("{{}}{c}"),
        _ if c.is_ascii_alphanumeric() || " .,:;-+*/=()[]'@!?".contains(c) => c.to_string(),
        (_, '_') => r"\_".to_owned(),
        _ if c.is_ascii_graphic() => typewriter(c),
        _ => letter(c).unwrap_or_else(|| format!("${}$", math(c))),
    };
    text.chars().map(escape).collect()
}

/// Text in a font such as `texttt`, in either mode.
pub fn text(font: &str, text: &str) -> String {
    format!("\\{font}{{{}}}", escaped(text))
}

/// About how many letters wide a text is set.
pub fn width(text: &str) -> usize {
    text.chars().map(|c| if !c.is_ascii_graphic() && math(c).contains("U+") { 7 } else { 1 }).sum()
}

/// A text in pieces that each fit on a line with ease.
pub fn pieces(text: &str) -> Vec<&str> {
    const WIDEST: usize = 20;
    let (mut pieces, mut start, mut filled) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        if filled >= WIDEST {
            pieces.push(&text[start..at]);
            (start, filled) = (at, 0);
        }
        filled += width(c.encode_utf8(&mut [0; 4]));
    }
    pieces.push(&text[start..]);
    pieces
}

/// Running text, whose lines can break at any space and within a long word.
pub fn prose(text: &str) -> String {
    let word = |word| pieces(word).into_iter().map(escaped).collect::<Vec<_>>().join("\\sosrun%\n");
    text.split_whitespace().map(word).collect::<Vec<_>>().join(" ")
}
