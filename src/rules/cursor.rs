//! A position in a run of tokens, and errors that point at it.

use super::lexer::{Class, Token};
use crate::source::{Diagnostic, Place, Source};

/// The tokens end with a [`Class::LineEnd`], which the cursor reads again and again once it is there.
#[derive(Clone)]
pub struct Cursor<'a> {
    pub source: &'a Source,
    tokens: &'a [Token],
    at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Source, tokens: &'a [Token]) -> Cursor<'a> {
        Cursor { source, tokens, at: 0 }
    }

    pub fn ahead(&self, count: usize) -> Token {
        let end = Token { class: Class::LineEnd, start: 0, end: 0 };
        self.tokens.get(self.at + count).or(self.tokens.last()).copied().unwrap_or(end)
    }

    pub fn peek(&self) -> Token {
        self.ahead(0)
    }

    pub fn take(&mut self) -> Token {
        let token = self.peek();
        self.at += 1;
        token
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.tokens.len()
    }

    pub fn text(&self, token: Token) -> &'a str {
        &self.source.text()[token.range()]
    }

    /// The token's text, with an ASCII spelling turned into the symbol that it stands for.
    pub fn spelling(&self, token: Token) -> &'a str {
        match self.text(token) {
            "|=" => "⊨",
            "|-" => "⊢",
            "|->" => "↦",
            "->" => "→",
            "||" | "‖" => "∥",
            "tau" => "τ",
            "_|_" => "⊥",
            "empty_set" => "∅",
            text => text,
        }
    }

    pub fn sees(&self, spelling: &str) -> bool {
        self.spelling(self.peek()) == spelling
    }

    /// Whether the next token is this one, with no space before it.
    pub fn touches(&self, spelling: &str) -> bool {
        self.previous().end == self.peek().start && self.sees(spelling)
    }

    pub fn accept(&mut self, spelling: &str) -> bool {
        let is_there = self.sees(spelling);
        self.at += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, spelling: &str) -> Result<(), Diagnostic> {
        if self.accept(spelling) { Ok(()) } else { Err(self.expected(&format!("`{spelling}`"))) }
    }

    pub fn expect_class(&mut self, class: Class, what: &str) -> Result<Token, Diagnostic> {
        if self.peek().class == class { Ok(self.take()) } else { Err(self.expected(what)) }
    }

    pub fn end_line(&mut self) -> Result<(), Diagnostic> {
        self.expect_class(Class::LineEnd, "the end of the line").map(drop)
    }

    /// Moves on to the next line if this one has ended.
    pub fn skip_line_end(&mut self) {
        self.at += usize::from(self.peek().class == Class::LineEnd);
    }

    fn previous(&self) -> Token {
        Cursor { at: self.at.saturating_sub(1), ..*self }.peek()
    }

    pub fn place(&self, token: Token) -> Place {
        self.source.place(token.range())
    }

    pub fn error(&self, token: Token, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.place(token), message)
    }

    /// An error about all that was read from `first` on.
    pub fn error_since(&self, first: Token, message: impl Into<String>) -> Diagnostic {
        self.error(Token { end: self.previous().end, ..first }, message)
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        match token.class {
            Class::LineEnd => self.error(token, format!("expected {what}, but the line ends")),
            _ => self.error(token, format!("expected {what}, found `{}`", super::brief(&self.text(token)))),
        }
    }
}
