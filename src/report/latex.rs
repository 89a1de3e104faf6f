//! Rules as LaTeX. The output needs the packages `amsmath` and `amssymb`.

use super::rules::parts;
use crate::rules::print::Style;
use crate::rules::syntax::{Expr, Rule, Variable};
use crate::term::{Kind, Term};

/// Characters, each followed by the name of the command for it in math mode.
const COMMANDS: &str = "\
    αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau \
    υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell \
    ⊨vDash ⊢vdash ↦mapsto →rightarrow ←leftarrow ⇒Rightarrow ⇓Downarrow ↓downarrow ↑uparrow ⇝rightsquigarrow \
    ∥parallel ⊥bot ⊤top ∅emptyset ∈in ∉notin ≠neq ≤leq ≥geq ≈approx ≡equiv ¬neg ∧wedge ∨vee ∀forall ∃exists \
    ∪cup ∩cap ⊆subseteq ⊔sqcup ⊓sqcap ⊕oplus ⊗otimes ×times ÷div ·cdot ∘circ •bullet ⟨langle ⟩rangle ◁triangleleft \
    ▷triangleright □square ◇lozenge ✓checkmark ∞infty \\backslash ~sim";

fn command(c: char) -> Option<&'static str> {
    COMMANDS.split(' ').find_map(|entry| entry.strip_prefix(c))
}

/// One character in math mode. One that plain LaTeX has no command for shows as its code point.
fn math(c: char) -> String {
    match (c, command(c)) {
        (_, Some(command)) => format!("\\{command}{{}}"),
        ('{' | '}' | '#' | '$' | '%' | '&' | '_' | ' ', _) => format!("\\{c}"),
        ('^', _) => r"\hat{\ }".to_owned(),
        ('′', _) => "'".to_owned(),
        _ if c.is_ascii_graphic() => c.to_string(),
        _ => format!(r"\mbox{{U+{:04X}}}", u32::from(c)),
    }
}

/// Text in a font such as `texttt`.
fn text(font: &str, text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || " .,:;-+*/=()[]'@".contains(c);
    let escaped = text.chars().map(|c| match c {
        _ if is_plain(c) => c.to_string(),
        '_' => r"\_".to_owned(),
        _ => format!("${}$", math(c)),
    });
    format!("\\{font}{{{}}}", escaped.collect::<String>().replace("$$", ""))
}

struct Latex<'a>(&'a [String]);

impl Style for Latex<'_> {
    /// Digits and a suffix become a subscript: `e1'` is `e_{1}'`.
    fn variable(&self, variable: Variable) -> String {
        let name = self.0[variable.0 as usize].as_str();
        let primes = "'".repeat(name.matches(['\'', '′']).count());
        let name = name.replace(['\'', '′'], "");
        let cut =
            name.char_indices().skip(1).find(|&(_, c)| c == '_' || c.is_ascii_digit()).map_or(name.len(), |it| it.0);
        let italic = |word: &str| match word.chars().map(math).collect::<String>() {
            letters if word.chars().count() > 1 => format!(r"\mathit{{{letters}}}"),
            letter => letter,
        };
        match name[cut..].trim_start_matches('_') {
            "" => italic(&name[..cut]) + &primes,
            subscript => format!("{}_{{{}}}{primes}", italic(&name[..cut]), italic(subscript)),
        }
    }

    fn constant(&self, term: &Term) -> String {
        let constant = |term: &Term| self.constant(term);
        let mut entries: Vec<_> = term.entries().into_iter().flatten().collect();
        entries.sort();
        let shown = || term.to_string();
        match term.kind() {
            Kind::Sequence => self.list(["(", " ", ")"], term.as_sequence().into_iter().flatten().map(constant)),
            Kind::Vector => self.list(["[", ", ", "]"], term.elements().into_iter().flatten().map(constant)),
            Kind::Set if !entries.is_empty() => self.list(["{", ", ", "}"], entries.iter().map(|it| constant(it.0))),
            Kind::Mapping => {
                let entry = |&(key, value): &(&Term, &Term)| {
                    self.infix(&Expr::Constant(key.clone()), "↦", &Expr::Constant(value.clone()))
                };
                self.list(["{", ", ", "}"], entries.iter().map(entry))
            }
            // The braces keep LaTeX from spacing a symbol as if it were an operator.
            Kind::Symbol | Kind::Set | Kind::Integer if !shown().contains(|c: char| c.is_ascii_alphabetic()) => {
                shown().chars().map(|c| if c.is_ascii_digit() { math(c) } else { format!("{{{}}}", math(c)) }).collect()
            }
            _ => text("texttt", &shown()),
        }
    }

    fn name(&self, name: &str) -> String {
        text("textsf", name)
    }

    fn sign(&self, sign: &str) -> String {
        if sign == ", " { sign.to_owned() } else { sign.chars().map(math).collect() }
    }

    fn arrow(&self, label: &str) -> String {
        format!(r"\xrightarrow{{{label}}}")
    }
}

/// One rule, as a displayed formula.
pub fn rule(rule: &Rule) -> String {
    let (premises, constraints, conclusion) = parts(rule, &Latex(&rule.variables));
    let above = [premises, constraints].concat();
    let rows: Vec<_> = above.chunks(3).map(|row| row.join(r" \qquad ")).collect();
    let above = match &rows[..] {
        [] | [_] => rows.concat(),
        // The empty group keeps a row that starts with `[` from being read as an argument.
        _ => format!(r"\begin{{gathered}}{{}} {} \end{{gathered}}", rows.join(r" \\{} ")),
    };
    format!("\\[\n  \\frac{{{above}}}\n       {{{conclusion}}}\n  \\; {}\n\\]\n", text("textsc", &rule.name))
}
