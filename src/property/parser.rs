//! Reads a formula, with the precedences of mCRL2.

use std::ops::Range;

use super::labels::{self, Label};
use super::syntax::{Actions, DEEPEST, Expression, Path, Quantifier};
use crate::source::{Diagnostic, Place, Source, rest_of_line};

const NO_DATA: &str = "formulas with data, time or quantifiers are not supported";

type Parsed<T> = Result<T, Diagnostic>;

/// The text without pasted look-alikes.
pub fn as_typed(source: &Source) -> Source {
    source.as_typed(|rest| match rest.as_bytes() {
        [b'%', ..] => rest_of_line(rest),
        [b'"', ..] => labels::unquote(rest).map_or(rest.len(), |(_, length)| length),
        _ => 0,
    })
}

/// The formula, and each visible label in it with its place.
pub fn parse(source: &Source) -> Parsed<(Expression, Vec<(Label, Place)>)> {
    let mut parser = Parser { source, at: 0, end: 0, depth: 0, labels: Vec::new() };
    parser.advance(0);
    let formula = parser.formula()?;
    if !parser.rest().is_empty() {
        return Err(parser.expected("`&&`, `||`, `=>` or the end of the formula"));
    }
    Ok((formula, parser.labels))
}

struct Parser<'a> {
    source: &'a Source,
    /// Where the next token starts, and where the last one ends.
    at: usize,
    end: usize,
    depth: usize,
    labels: Vec<(Label, Place)>,
}

/// A single operand needs no operator.
fn join<T>(operands: Vec<T>, operator: impl FnOnce(Vec<T>) -> T) -> T {
    <[T; 1]>::try_from(operands).map_or_else(operator, |[only]| only)
}

/// What formulas and sets of labels have in common.
trait Boolean: Sized {
    fn not(self) -> Self;
    fn junction(quantifier: Quantifier, operands: Vec<Self>) -> Self;
}

impl Boolean for Expression {
    fn not(self) -> Expression {
        Expression::Not(Box::new(self))
    }

    fn junction(quantifier: Quantifier, operands: Vec<Expression>) -> Expression {
        Expression::Junction(quantifier, operands)
    }
}

impl Boolean for Actions {
    fn not(self) -> Actions {
        Actions::Not(Box::new(self))
    }

    fn junction(quantifier: Quantifier, operands: Vec<Actions>) -> Actions {
        Actions::Junction(quantifier, operands)
    }
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text()[self.at..]
    }

    /// Moves past a token, and the blanks and comments after it.
    fn advance(&mut self, length: usize) {
        self.end = self.at + length;
        let mut rest = self.source.text()[self.end..].trim_start();
        while rest.starts_with('%') {
            rest = rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        self.at = self.source.text().len() - rest.len();
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_there = self.rest().starts_with(token);
        if is_there {
            self.advance(token.len());
        }
        is_there
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    /// The next word, which is empty before anything else.
    fn word(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).unwrap_or(rest.len())]
    }

    fn error(&self, range: Range<usize>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.source.place(range), message)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let Some(next) = self.rest().chars().next() else {
            return self.error(self.end..self.end, format!("expected {what}, but the formula ends"));
        };
        let found = &self.rest()[..self.word().len().max(next.len_utf8())];
        let error = self.error(self.at..self.at + found.len(), format!("expected {what}, but found `{found}`"));
        let spelling = match next {
            '¬' => "!",
            '∧' => "&&",
            '∨' | '∥' | '‖' => "||",
            '⇒' | '⟹' | '→' => "=>",
            '⟨' | '〈' => "<",
            '⟩' | '〉' => ">",
            '·' | '⋅' => ".",
            _ => return error,
        };
        error.with_note(format!("write `{spelling}` for `{next}`"))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST {
            return Err(self.error(self.at..self.at, format!("the formula nests more than {DEEPEST} levels deep")));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// The rest of a chain of `&&`, `||` and `=>`. However long, it makes a shallow tree.
    fn connectives<T: Boolean>(&mut self, first: T, operand: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let end =
            |operands: &mut Vec<T>, quantifier| join(std::mem::take(operands), |all| T::junction(quantifier, all));
        let (mut conjuncts, mut disjuncts, mut implied) = (vec![first], Vec::new(), Vec::new());
        loop {
            if !self.eat("&&") {
                disjuncts.push(end(&mut conjuncts, Quantifier::All));
                if !self.eat("||") {
                    let disjunction = end(&mut disjuncts, Quantifier::Some);
                    if !self.eat("=>") {
                        implied.push(disjunction);
                        return Ok(end(&mut implied, Quantifier::Some));
                    }
                    implied.push(disjunction.not());
                }
            }
            conjuncts.push(operand(self)?);
        }
    }

    fn formula(&mut self) -> Parsed<Expression> {
        let first = self.operand()?;
        self.connectives(first, Self::operand)
    }

    fn operand(&mut self) -> Parsed<Expression> {
        if self.eat("!") {
            return Ok(self.nested(Self::operand)?.not());
        }
        if self.eat("(") {
            return self.nested(Self::formula).and_then(|formula| self.expect(")").map(|()| formula));
        }
        for (open, close) in [("<<", ">>"), ("[[", "]]"), ("<", ">"), ("[", "]")] {
            if self.eat(open) {
                let path = self.path()?;
                self.expect(close)?;
                let quantifier = if open.starts_with('<') { Quantifier::Some } else { Quantifier::All };
                let body = Box::new(self.nested(Self::operand)?);
                return Ok(Expression::Modality { quantifier, is_weak: open.len() == 2, path, body });
            }
        }
        self.starting_with_word()
    }

    fn starting_with_word(&mut self) -> Parsed<Expression> {
        let (word, place) = self.take_word("a formula")?;
        match word {
            "true" => Ok(Expression::Junction(Quantifier::All, Vec::new())),
            "false" => Ok(Expression::Junction(Quantifier::Some, Vec::new())),
            "mu" | "nu" => {
                let (variable, place) = self.take_word("a variable")?;
                if matches!(variable, "true" | "false" | "mu" | "nu") {
                    return Err(self.error(place, format!("`{variable}` cannot be the name of a variable")));
                }
                if self.rest().starts_with('(') {
                    return Err(self.error(place, NO_DATA));
                }
                self.expect(".")?;
                let body = Box::new(self.nested(Self::formula)?);
                Ok(Expression::Fixpoint { is_least: word == "mu", variable: variable.to_owned(), body })
            }
            _ if word.starts_with(['μ', 'µ', 'ν']) && (self.rest().starts_with('.') || !self.word().is_empty()) => {
                Err(self.error(place, "a fixed point is written `mu X.` or `nu X.`"))
            }
            "forall" | "exists" | "val" | "delay" | "yaled" => Err(self.error(place, NO_DATA)),
            _ => Ok(Expression::Variable(word.to_owned(), place)),
        }
    }

    fn take_word(&mut self, what: &str) -> Parsed<(&'a str, Range<usize>)> {
        let (word, start) = (self.word(), self.at);
        if word.is_empty() {
            return Err(self.expected(what));
        }
        self.advance(word.len());
        Ok((word, start..self.end))
    }

    fn path(&mut self) -> Parsed<Path> {
        let (mut choices, mut sequence) = (Vec::new(), Vec::new());
        loop {
            sequence.push(self.repetition()?);
            if !self.eat(".") {
                choices.push(join(std::mem::take(&mut sequence), Path::Sequence));
                if !self.eat("+") {
                    return Ok(join(choices, Path::Choice));
                }
            }
        }
    }

    fn repetition(&mut self) -> Parsed<Path> {
        let path = match self.path_operand()? {
            Path::Step(first) => Path::Step(self.connectives(first, Self::actions_operand)?),
            path => path,
        };
        let mut repeats = None;
        loop {
            let before = (self.at, self.end);
            if self.eat("*") {
                repeats = Some(false);
            } else if self.eat("+") && self.rest().starts_with(['.', '+', '*', ')', '>', ']']) {
                repeats.get_or_insert(true);
            } else {
                // A `+` before an operand is a choice.
                (self.at, self.end) = before;
                return Ok(match repeats {
                    Some(at_least_once) => Path::Repeat { path: Box::new(path), at_least_once },
                    None => path,
                });
            }
        }
    }

    fn actions_operand(&mut self) -> Parsed<Actions> {
        let start = self.at;
        match self.path_operand()? {
            Path::Step(actions) => Ok(actions),
            _ => Err(self.error(start..self.end, "`!`, `&&`, `||` and `=>` apply to actions, not to paths")),
        }
    }

    fn path_operand(&mut self) -> Parsed<Path> {
        if self.eat("!") {
            return Ok(Path::Step(self.nested(Self::actions_operand)?.not()));
        }
        if self.eat("(") {
            return self.nested(Self::path).and_then(|path| self.expect(")").map(|()| path));
        }
        self.action().map(Path::Step)
    }

    fn action(&mut self) -> Parsed<Actions> {
        let (start, rest) = (self.at, self.rest());
        let name = &rest[..labels::name_length(rest)];
        let constant = match name {
            "true" => Some(Actions::Junction(Quantifier::All, Vec::new())),
            "false" => Some(Actions::Junction(Quantifier::Some, Vec::new())),
            "tau" | "τ" => Some(Actions::Silent),
            "forall" | "exists" | "val" => return Err(self.error(start..start + name.len(), NO_DATA)),
            _ => None,
        };
        if let Some(actions) = constant {
            self.advance(name.len());
            return Ok(actions);
        }
        let label = if rest.starts_with('"') {
            let (text, length) =
                labels::unquote(rest).ok_or_else(|| self.error(start..start + 1, "this quote is never closed"))?;
            self.advance(length);
            Label { text, ignores_blanks: false }
        } else {
            self.bare_label()?;
            let text = rest[..self.end - start].to_owned();
            Label { ignores_blanks: text.contains(['(', '|']), text }
        };
        self.labels.push((label.clone(), self.source.place(start..self.end)));
        Ok(Actions::Label(label))
    }

    /// Moves past a label such as `a!3`, `send(1, f(2))` or `a|b`.
    fn bare_label(&mut self) -> Parsed<()> {
        loop {
            match labels::name_length(self.rest()) {
                0 => return Err(self.expected("an action")),
                length => self.advance(length),
            }
            if self.rest().starts_with('(') {
                let mut depth = 0;
                let is_last = |c| {
                    depth += isize::from(c == '(') - isize::from(c == ')');
                    depth == 0
                };
                let unclosed = || self.error(self.at..self.at + 1, "this bracket is never closed");
                let length = self.rest().find(is_last).ok_or_else(unclosed)? + 1;
                self.advance(length);
                // An indexed channel goes on with its direction and value, as in `a(1)!2`.
                if self.at == self.end && self.rest().starts_with(['!', '?']) {
                    self.advance(1 + labels::name_length(&self.rest()[1..]));
                }
            }
            if self.rest().starts_with("||") || !self.eat("|") {
                return Ok(());
            }
        }
    }
}
