//! The grammar of terms and judgements.

use std::sync::Arc;

use super::cursor::Cursor;
use super::lexer::{Class, Token};
use super::literals;
use super::names::{Names, Variables};
use super::syntax::{Expr, Transition, Variable};
use crate::source::{Diagnostic, suggest};
use crate::term::{Operator, Reference, Term, deeper};

/// How deep the terms and conditions of a rule may nest. The engines recurse on them.
pub const DEEPEST: usize = 200;
/// How many variables one rule may have, and how many lines.
pub const MOST_PARTS: usize = 1000;

/// How to read a word that is not an operator.
#[derive(Clone, Copy)]
pub enum Words<'a> {
    /// As the file declares it. The file knows the symbols that are numbered below `symbols`.
    Declared { variables: &'a Variables, symbols: usize },
    /// As a variable if the rules have it as one, and otherwise as a symbol.
    Question(&'a Variables),
    /// As a symbol. Operator terms are evaluated at once, so that every term is a constant.
    State,
}

/// Reads one rule, case, shape, question or state.
pub struct Parser<'a> {
    pub cursor: Cursor<'a>,
    pub names: &'a Names,
    words: Words<'a>,
    /// The first occurrence of each [`Variable`].
    pub variables: Vec<Token>,
    depth: usize,
}

fn constants(parts: &[Expr]) -> Option<impl ExactSizeIterator<Item = Term>> {
    let constant = |part: &Expr| if let Expr::Constant(term) = part { Some(term.clone()) } else { None };
    parts
        .iter()
        .all(|part| matches!(part, Expr::Constant(_)))
        .then(|| parts.iter().map(move |part| constant(part).expect("every part is a constant")))
}

fn symbol(text: &str) -> Expr {
    Expr::Constant(Term::symbol(text))
}

impl<'a> Parser<'a> {
    pub fn new(cursor: Cursor<'a>, names: &'a Names, words: Words<'a>) -> Parser<'a> {
        Parser { cursor, names, words, variables: Vec::new(), depth: 0 }
    }

    pub fn variable_names(&self) -> Vec<String> {
        self.variables.iter().map(|&token| self.cursor.text(token).to_owned()).collect()
    }

    /// An error at the first occurrence of a variable, with its name in front.
    pub fn variable_error(&self, variable: Variable, predicate: &str) -> Diagnostic {
        let token = self.variables[variable.0 as usize];
        self.cursor.error(token, format!("`{}` {predicate}", self.cursor.text(token)))
    }

    /// Counts a level of nesting, until the enclosing [`Parser::nested`] ends.
    pub fn deepen(&mut self) -> Result<(), Diagnostic> {
        self.depth += 1;
        // A constant is one term however deep it is, so questions and states may hold deep ones.
        if matches!(self.words, Words::Declared { .. }) { self.check_depth() } else { Ok(()) }
    }

    fn check_depth(&self) -> Result<(), Diagnostic> {
        if self.depth > DEEPEST {
            return Err(self.cursor.error(self.cursor.peek(), format!("this nests more than {DEEPEST} deep")));
        }
        Ok(())
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Diagnostic>) -> Result<T, Diagnostic> {
        let depth = self.depth;
        self.deepen()?;
        let result = deeper(|| read(self));
        self.depth = depth;
        result
    }

    /// The rest of the line, as a premise, a conclusion or a question.
    pub fn judgement(&mut self) -> Result<Expr, Diagnostic> {
        let first = self.cursor.peek();
        let (mut parts, label) = self.parts()?;
        if parts.is_empty() {
            return Err(self.cursor.expected("a judgement"));
        }
        let position =
            |text| parts.iter().position(|it| matches!(it, Expr::Constant(it) if it.symbol_text() == Some(text)));
        if label.is_some() {
            return self.transition(first, &parts, label);
        }
        if let (Some(at), None) = (position("→"), position("⊢")) {
            parts[at] = Expr::Constant(Term::tau());
            return self.transition(first, &parts, Some(at));
        }
        if parts.len() == 1 { Ok(parts.remove(0)) } else { self.sequence(first, parts) }
    }

    /// Terms side by side, up to a closing bracket or the end of the line, and which of them is a label.
    pub fn parts(&mut self) -> Result<(Vec<Expr>, Option<usize>), Diagnostic> {
        let (mut parts, mut label) = (Vec::with_capacity(8), None);
        loop {
            match self.cursor.peek().class {
                Class::Close | Class::LineEnd => return Ok((parts, label)),
                Class::Comma => {
                    self.cursor.take();
                    parts.push(symbol(","));
                }
                Class::ArrowTail if label.is_none() => {
                    self.cursor.take();
                    label = Some(parts.len());
                    parts.push(self.term()?);
                    self.cursor.expect_class(Class::ArrowHead, "`->` after the label")?;
                }
                _ => parts.push(self.term()?),
            }
        }
    }

    fn transition(&self, first: Token, parts: &[Expr], label: Option<usize>) -> Result<Expr, Diagnostic> {
        match (parts, label) {
            ([source, label, target], Some(1)) => Ok(Transition { environment: None, source, label, target }.to_expr()),
            ([environment, turnstile, source, label, target], Some(3)) if *turnstile == symbol("⊨") => {
                Ok(Transition { environment: Some(environment), source, label, target }.to_expr())
            }
            _ => Err(self
                .cursor
                .error_since(first, "a transition has the form `s -α-> t` or `Γ ⊨ s -α-> t`")
                .with_note("each of Γ, s, α and t is one term: put brackets around a sequence")),
        }
    }

    pub fn sequence(&self, first: Token, parts: Vec<Expr>) -> Result<Expr, Diagnostic> {
        if parts.len() > Term::LONGEST_SEQUENCE {
            return Err(self.cursor.error(first, format!("a sequence has at most {} parts", Term::LONGEST_SEQUENCE)));
        }
        let folded = constants(&parts).map(|terms| Term::sequence(terms).intern());
        Ok(folded.map_or_else(|| Expr::Sequence(parts.into()), Expr::Constant))
    }

    pub fn term(&mut self) -> Result<Expr, Diagnostic> {
        self.nested(|parser| {
            let first = parser.cursor.peek();
            let mut term = parser.primary()?;
            while first.class != Class::Punctuation && parser.cursor.touches("[") {
                parser.deepen()?;
                parser.cursor.take();
                let mut arguments = vec![term, parser.term()?];
                if parser.cursor.accept("↦") {
                    arguments.push(parser.term()?);
                }
                parser.cursor.expect("]")?;
                term = parser.apply(
                    first,
                    parser.standard(if arguments.len() == 2 { "get" } else { "set" }),
                    arguments,
                )?;
            }
            Ok(term)
        })
    }

    /// The operator behind a notation, whatever the files define under its name.
    pub fn standard(&self, name: &str) -> &'a Operator {
        self.names.given.get(name).expect("every table of operators has the standard ones")
    }

    fn primary(&mut self) -> Result<Expr, Diagnostic> {
        let token = self.cursor.peek();
        let text = self.cursor.spelling(token);
        let literal = match token.class {
            Class::Open(_) => return self.bracketed(),
            Class::Word | Class::Punctuation if text == "∅" => Ok(Term::set([]).intern()),
            Class::Word => return self.word(),
            Class::Punctuation => Ok(Term::symbol(text)),
            Class::Backquoted if text == "``" => Err("a symbol cannot be empty".to_owned()),
            Class::Backquoted => Ok(Term::symbol(&text[1..text.len() - 1])),
            Class::Number => literals::number(text),
            Class::String => literals::unescape(text).map(|text| Term::string(&text).intern()),
            Class::Bytes => literals::bytes(text),
            _ => return Err(self.cursor.expected("a term")),
        };
        self.cursor.take();
        literal.map(Expr::Constant).map_err(|message| self.cursor.error(token, message))
    }

    fn bracketed(&mut self) -> Result<Expr, Diagnostic> {
        let open = self.cursor.take();
        match self.cursor.text(open) {
            "(" => {
                let (parts, label) = self.parts()?;
                self.cursor.expect(")")?;
                match label {
                    None => self.sequence(open, parts),
                    Some(_) if matches!(self.words, Words::State) => {
                        Err(self.cursor.error_since(open, "expected a state, found a transition"))
                    }
                    Some(_) => self.check_depth().and_then(|()| self.transition(open, &parts, label)),
                }
            }
            "[" => {
                let elements = self.list("]", |parser, _| parser.term().map(|it| [it]))?;
                if elements.len() <= Term::FLAT_VECTOR && constants(&elements).is_none() {
                    return Ok(Expr::Vector(elements.into()));
                }
                self.collection(open, "vector_of", elements)
            }
            _ => {
                let mut is_mapping = true;
                let parts = self.list("}", |parser, is_first| {
                    let mut entry = vec![parser.term()?];
                    is_mapping &= !is_first || parser.cursor.sees("↦");
                    if is_mapping {
                        parser.cursor.expect("↦")?;
                        entry.push(parser.term()?);
                    }
                    Ok(entry)
                })?;
                self.collection(open, if is_mapping { "mapping_of" } else { "set_of" }, parts)
            }
        }
    }

    /// Items with commas between them, up to and with the closing bracket.
    pub fn list<I: IntoIterator<Item = Expr>>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self, bool) -> Result<I, Diagnostic>,
    ) -> Result<Vec<Expr>, Diagnostic> {
        let mut items = Vec::new();
        while !self.cursor.accept(close) {
            items.extend(item(self, items.is_empty())?);
            if !self.cursor.sees(close) && !self.cursor.accept(",") {
                let error = self.cursor.expected(&format!("`,` or `{close}`"));
                return Err(error.with_note("a sequence needs brackets of its own, as in `f((a + b))`"));
            }
        }
        Ok(items)
    }

    fn collection(&self, first: Token, constructor: &str, parts: Vec<Expr>) -> Result<Expr, Diagnostic> {
        let constructor = self.standard(constructor);
        if constants(&parts).is_some() {
            return self.evaluate(first, constructor, &parts);
        }
        self.apply(first, constructor, parts)
    }

    fn apply(&self, first: Token, operator: &Operator, arguments: Vec<Expr>) -> Result<Expr, Diagnostic> {
        match self.words {
            Words::State => self.evaluate(first, operator, &arguments),
            _ => self.check_depth().map(|()| Expr::Apply(operator.clone(), Arc::from(arguments))),
        }
    }

    fn evaluate(&self, first: Token, operator: &Operator, arguments: &[Expr]) -> Result<Expr, Diagnostic> {
        match operator.apply(&constants(arguments).into_iter().flatten().collect::<Vec<_>>()) {
            Ok(value) => Ok(Expr::Constant(value.intern())),
            Err(no_value) => {
                Err(self.cursor.error_since(first, no_value.message().unwrap_or("this term is undefined")))
            }
        }
    }

    fn word(&mut self) -> Result<Expr, Diagnostic> {
        let token = self.cursor.take();
        match self.cursor.spelling(token) {
            "ref" if self.cursor.touches("(") => self.reference(),
            "record" if self.cursor.touches("{") => self.record(),
            _ if self.cursor.touches("(") => self.call(token),
            "true" => Ok(Expr::Constant(Term::boolean(true))),
            "false" => Ok(Expr::Constant(Term::boolean(false))),
            "τ" => Ok(Expr::Constant(Term::tau())),
            word => self.name(token, word),
        }
    }

    fn name(&mut self, token: Token, word: &str) -> Result<Expr, Diagnostic> {
        let declared = self.names.symbols.get(word);
        match self.words {
            Words::State => Ok(symbol(word)),
            _ if word == "_" => self.variable(token, None),
            Words::Question(variables) if declared.is_none() && variables.cover(word) => {
                self.variable(token, Some(word))
            }
            Words::Question(_) => Ok(symbol(word)),
            Words::Declared { variables, symbols } => match declared.filter(|(_, number)| *number < symbols) {
                Some((symbol, _)) if !variables.0.contains(word) => Ok(Expr::Constant(symbol.clone())),
                _ if variables.cover(word) => self.variable(token, Some(word)),
                _ => Err(self.undeclared(token, variables)),
            },
        }
    }

    fn undeclared(&self, token: Token, variables: &Variables) -> Diagnostic {
        let word = self.cursor.text(token);
        let error = self.cursor.error(token, format!("`{}` is not declared", super::brief(&word)));
        if self.names.symbols.contains_key(word) {
            return error.with_note("it is a symbol of a file that is read after this one");
        }
        if self.names.operator(word).is_some() {
            return error
                .with_note(format!("to apply the operator, write `{word}(...)` with no space before the bracket"));
        }
        suggest(error, word, self.names.symbols.keys().chain(&variables.0).map(String::as_str))
            .with_note("declare it in a `variables` or `symbols` line")
    }

    fn variable(&mut self, token: Token, name: Option<&str>) -> Result<Expr, Diagnostic> {
        self.check_depth()?;
        let known = self.variables.iter().position(|&other| Some(self.cursor.text(other)) == name);
        let number = known.unwrap_or_else(|| {
            self.variables.push(token);
            self.variables.len() - 1
        });
        if number >= MOST_PARTS {
            return Err(self.cursor.error(token, format!("more than {MOST_PARTS} variables")));
        }
        Ok(Expr::Variable(Variable(number as u32)))
    }

    fn call(&mut self, token: Token) -> Result<Expr, Diagnostic> {
        let name = self.cursor.text(token);
        let Some(operator) = self.names.operator(name) else {
            let error = self.cursor.error(token, format!("there is no operator or shape `{}`", super::brief(&name)));
            if self.names.symbols.contains_key(name) {
                return Err(error.with_note("it is a symbol: put a space before the bracket"));
            }
            return Err(suggest(error, name, self.names.operator_names()));
        };
        self.cursor.take();
        let arguments = self.list(")", |parser, _| parser.term().map(|it| [it]))?;
        match operator.arity() {
            Some(arity) if arity != arguments.len() => {
                let plural = if arity == 1 { "" } else { "s" };
                let message = format!("`{name}` takes {arity} argument{plural}, not {}", arguments.len());
                Err(self.cursor.error_since(token, message))
            }
            _ => self.apply(token, operator, arguments),
        }
    }

    fn reference(&mut self) -> Result<Expr, Diagnostic> {
        let open = self.cursor.take();
        while !matches!(self.cursor.peek().class, Class::Open(_) | Class::Close) {
            self.cursor.take();
        }
        let close = self.cursor.expect_class(Class::Close, "`)`")?;
        let name = self.cursor.source.text()[open.end..close.start].trim();
        Ok(Expr::Constant(match name.parse() {
            Ok(number @ ..=Reference::LARGEST) => Reference::Numbered(number).into(),
            _ if name.starts_with(|c: char| !c.is_ascii_digit() && c != '-') => Term::named_reference(name),
            _ => return Err(self.cursor.error_since(open, "a reference has a name, or a number below 2^56")),
        }))
    }

    fn record(&mut self) -> Result<Expr, Diagnostic> {
        let open = self.cursor.take();
        let parts = self.list("}", |parser, _| {
            let name = match parser.cursor.peek().class {
                Class::String => parser.primary()?,
                _ => {
                    let name = parser.cursor.expect_class(Class::Word, "the name of a field")?;
                    Expr::Constant(Term::string(parser.cursor.text(name)).intern())
                }
            };
            parser.cursor.expect(":")?;
            Ok([name, parser.term()?])
        })?;
        self.collection(open, "record_of", parts)
    }
}
