//! Random rule sets and terms, as text, from a list of choices that proptest can shrink.

/// Premises are on subterms or on what an earlier premise gave, so that most derivations end.
pub struct Generator<'a> {
    choices: std::slice::Iter<'a, u8>,
    bound: Vec<String>,
    fresh: usize,
}

const HEADER: &str = "variables x, α
symbols f, g, h, a, b, A, B, PUT, GET
shape is_effect = (PUT _) | (GET _ _)
shape is_value = is_integer | b
shape puts_one = (PUT 1) | (GET _ 1)
operator twist:
    twist(A) = B
    twist((PUT x)) = (GET 0 x)
    twist(x) = mod(add(x, 1), 3)
";

const FORMS: [(&str, usize); 5] = [("(f #)", 1), ("(g # #)", 2), ("(h # #)", 2), ("(# + #)", 2), ("(f [# , #])", 2)];

fn fill(form: &str, parts: &[String]) -> String {
    parts.iter().fold(form.to_owned(), |text, part| text.replacen('#', part, 1))
}

impl<'a> Generator<'a> {
    pub fn new(choices: &'a [u8]) -> Generator<'a> {
        Generator { choices: choices.iter(), bound: Vec::new(), fresh: 0 }
    }

    fn below(&mut self, bound: usize) -> usize {
        usize::from(self.choices.next().copied().unwrap_or(0)) % bound
    }

    fn atom(&mut self) -> String {
        ["0", "1", "2", "a", "b"][self.below(5)].to_owned()
    }

    fn variable(&mut self) -> String {
        self.fresh += 1;
        self.bound.push(format!("x{}", self.fresh));
        format!("x{}", self.fresh)
    }

    fn known(&mut self) -> String {
        let at = self.below(self.bound.len() + 1);
        self.bound.get(at).cloned().unwrap_or_else(|| self.atom())
    }

    fn compound(&mut self, mut part: impl FnMut(&mut Self) -> String) -> String {
        let (form, arity) = FORMS[self.below(FORMS.len())];
        fill(form, &(0..arity).map(|_| part(self)).collect::<Vec<_>>())
    }

    pub fn term(&mut self, depth: usize) -> String {
        if depth == 0 || self.below(6) == 0 { self.atom() } else { self.compound(|it| it.term(depth - 1)) }
    }

    fn expr(&mut self) -> String {
        match self.below(8) {
            0..5 => self.known(),
            5 => format!("twist({})", self.known()),
            _ => self.compound(Self::known),
        }
    }

    fn pattern(&mut self) -> String {
        match self.below(10) {
            0..6 => self.variable(),
            6 | 7 => self.atom(),
            8 => self.known(),
            _ => self.compound(Self::variable),
        }
    }

    fn constraint(&mut self) -> String {
        let subject = self.known();
        let line = match self.below(9) {
            0..3 => format!("is_value({subject})"),
            3 => format!("¬is_integer({subject}) ∨ twist({subject}) ≠ 1"),
            4 => format!("{subject} ∉ {{0, a}}"),
            5 => format!("{} ∈ range(0, {})", self.variable(), self.below(2)),
            6 => format!("{subject} = {}", self.pattern()),
            _ => format!("twist({subject}) = {}", self.variable()),
        };
        format!("    where {line}\n")
    }

    fn constraints(&mut self) -> String {
        (0..self.below(4).saturating_sub(1)).map(|_| self.constraint()).collect()
    }

    fn label(&mut self) -> String {
        match self.below(8) {
            0..3 => "τ".into(),
            3 => "A".into(),
            4 => "B".into(),
            5 => format!("(PUT {})", self.known()),
            _ => format!("(GET {} {})", self.known(), self.variable()),
        }
    }

    fn label_pattern(&mut self) -> String {
        match self.below(7) {
            0 => ["τ", "A", "B"][self.below(3)].into(),
            1 | 2 => format!("(PUT {})", self.pattern()),
            3 => {
                let key = self.variable();
                format!("(GET {key} twist({key}))")
            }
            _ => format!("(GET {1} {0})", self.known(), self.variable()),
        }
    }

    fn axiom(&mut self) -> String {
        let source = if self.below(6) == 0 { "a".into() } else { self.compound(Self::pattern) };
        let (early, label) = (self.constraints(), self.label());
        let late =
            if self.below(4) == 0 { format!("    where twist({}) ≠ 0\n", self.known()) } else { String::new() };
        format!("{early}{late}    ---\n    @{source} -{label}-> {}\n", self.expr())
    }

    /// A context rule, or with `handles` a rule that takes a label.
    fn with_premise(&mut self, (form, arity): (&str, usize), hole: usize, handles: bool) -> String {
        let mut parts: Vec<_> = (0..arity).map(|at| if at == hole { "x".into() } else { self.pattern() }).collect();
        let source = fill(form, &parts);
        let mut lines = self.constraints();
        if !handles {
            let filters = ["", "", "¬is_effect(α)", "¬is_effect(α)", "α ≠ A", "¬puts_one(α)"];
            lines
                .extend(Some(filters[self.below(6)]).filter(|it| !it.is_empty()).map(|it| format!("    where {it}\n")));
            parts[hole] = "x'".into();
            return format!("    @x -α-> x'\n{lines}    ---\n    @{source} -α-> {}\n", fill(form, &parts));
        }
        let target = if self.below(8) == 0 { self.pattern() } else { "x'".into() };
        lines = format!("    @x -{}-> {target}\n{lines}", self.label_pattern());
        let other = parts[(hole + 1) % arity].clone();
        parts[hole].clone_from(&target);
        if arity > 1 && self.below(3) == 0 {
            lines += &format!("    @{other} -{}-> x''\n", self.label_pattern());
            parts[(hole + 1) % arity] = "x''".into();
        } else if arity > 1 && self.below(2) == 0 {
            parts[(hole + 1) % arity] = self.expr();
        }
        if self.below(5) == 0 {
            self.bound.push(target);
            lines += &self.constraint();
        }
        let label = if self.below(2) == 0 { "τ".into() } else { self.label() };
        let target = if self.below(4) == 0 { self.expr() } else { fill(form, &parts) };
        format!("{lines}    ---\n    @{source} -{label}-> {target}\n")
    }

    /// A rule file, and whether its transitions have an environment.
    pub fn rules(&mut self) -> (String, bool) {
        let mut bodies = Vec::new();
        for form in FORMS {
            let hole = self.below(form.1);
            for handles in [false, true, true] {
                if self.below(4) != 0 {
                    self.bound.clear();
                    let hole = if self.below(8) == 0 { self.below(form.1) } else { hole };
                    bodies.push(("rule", self.with_premise(form, hole, handles)));
                }
            }
        }
        for _ in 0..3 + self.below(6) {
            self.bound.clear();
            let body = self.axiom();
            bodies.push((if !body.contains('∈') && self.below(5) == 0 { "shortcut" } else { "rule" }, body));
        }
        let has_environment = self.below(4) == 0;
        let rules: String =
            bodies.iter().enumerate().map(|(at, (word, body))| format!("{word} r{at}:\n{body}")).collect();
        (format!("{HEADER}{}", rules.replace('@', if has_environment { "x_env ⊨ " } else { "" })), has_environment)
    }
}
