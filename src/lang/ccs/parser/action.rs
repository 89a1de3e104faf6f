//! Actions, with pseuCo's indices, values and ranges.

use num_bigint::BigInt;

use super::{Binder, Parsed, Parser};
use crate::lang::ccs::Dialect;
use crate::lang::ccs::lexer::Kind;
use crate::lang::ccs::names::undefined;
use crate::lang::ccs::syntax::{Hazard, Name, directed, infix_term, variable_term};
use crate::term::Term;

/// How many integers the range of an input may hold, since each makes a transition.
const MAX_RANGE: u32 = 1_000_000;

impl Parser<'_> {
    /// An action. The variable of an input is left in scope.
    pub(super) fn action(&mut self) -> Parsed<Term> {
        match self.dialect {
            Dialect::Thesis => self.thesis_action(),
            Dialect::Pseuco => self.pseuco_action(),
            Dialect::Caal => self.caal_action(),
        }
    }

    /// Takes the silent action, if it comes next. `i!` and `i?` are ordinary actions.
    fn eat_silent(&mut self) -> Parsed<bool> {
        let (word, has_direction) = (self.peek().text, matches!(self.ahead(1).text, "!" | "?"));
        match self.dialect.is_silent(word) {
            true if !has_direction => Ok(self.eat(word)),
            true if word != "i" => Err(self.here().error("the silent action has no direction")),
            _ => Ok(false),
        }
    }

    /// Whether an action comes next in the form that the thesis prints, `(a !)`.
    pub(super) fn sees_bracketed_action(&self) -> bool {
        let follow = [0, 2, 3].map(|distance| self.ahead(distance).text);
        self.dialect == Dialect::Thesis && matches!(follow, ["(", "!" | "?", ")"])
    }

    fn thesis_action(&mut self) -> Parsed<Term> {
        let is_bracketed = self.sees_bracketed_action() && self.eat("(");
        if self.eat_silent()? {
            return Ok(Term::tau());
        }
        let name = self.expect_kind(Kind::Word, "an action")?;
        if !self.sees("!") && !self.sees("?") {
            return Err(name.error(format!("the action `{0}` needs a direction: `{0}!` or `{0}?`", name.text)));
        }
        let action = directed(Term::symbol(&name.text), &self.take().text);
        if is_bracketed {
            self.expect(")")?;
        }
        Ok(action)
    }

    fn caal_action(&mut self) -> Parsed<Term> {
        let is_output = self.eat("'");
        let name = self.expect_kind(Kind::Word, "an action")?;
        match self.dialect.is_silent(&name.text) {
            true if is_output => Err(name.error("the silent action has no complement")),
            true => Ok(Term::tau()),
            false => Ok(directed(Term::symbol(&name.text), if is_output { "!" } else { "?" })),
        }
    }

    fn pseuco_action(&mut self) -> Parsed<Term> {
        if self.eat_silent()? {
            return Ok(Term::tau());
        }
        let name = self.take();
        let mut channel = self.channel(&name)?;
        // What starts a line belongs to the next definition or term, since these need no end mark.
        if self.sees("(") && !self.peek().starts_line {
            channel = infix_term(channel, "@", self.bracketed_expression()?);
        }
        if !self.sees("!") && !self.sees("?") {
            return Ok(channel);
        }
        let direction = self.take().text;
        match direction.as_str() {
            _ if self.peek().starts_line => Ok(directed(channel, &direction)),
            "!" if self.sees_expression() => Ok(infix_term(channel, "!", self.output_expression()?)),
            "?" if self.sees("(") => Ok(infix_term(channel, "?", self.bracketed_expression()?)),
            "?" if self.sees_variable() => self.input(&name, channel),
            "?" if self.sees_expression() => {
                let error = self.expected("a variable");
                Err(error.with_note(format!("to accept one value only, put it in brackets: `{}?(1)`", name.text)))
            }
            _ => Ok(directed(channel, &direction)),
        }
    }

    fn channel(&mut self, name: &Name) -> Parsed<Term> {
        match self.binder(&name.text) {
            Some(Binder::Parameter(index)) => {
                self.program.parameters[index].is_channel = true;
                Ok(variable_term(&name.text))
            }
            Some(_) => Err(name.error(format!("`{}` is a received value, so it cannot be a channel", name.text))),
            None => Ok(Term::symbol(&name.text)),
        }
    }

    fn input(&mut self, channel_name: &Name, channel: Term) -> Parsed<Term> {
        self.program.has_values = true;
        let variable = self.variable()?;
        let range = if self.eat(":") { self.range()? } else { Term::symbol("*") };
        match range.as_sequence() {
            Some([low, mark, high]) if mark.symbol_text() == Some("..") => {
                if high.to_big_integer().zip(low.to_big_integer()).is_some_and(|it| it.0 - it.1 >= MAX_RANGE.into()) {
                    let error = variable.error(format!("the range of an input may hold at most {MAX_RANGE} values"));
                    return Err(error.with_note("an input on a restricted channel needs no range"));
                }
            }
            _ => {
                let name = self.binder(&channel_name.text).is_none().then(|| Term::symbol(&channel_name.text));
                self.note_hazard(Hazard::OpenInput(name), channel_name);
            }
        }
        let action = [channel, Term::symbol("?"), variable_term(&variable.text), Term::symbol(":"), range];
        self.scope.push((variable.text, Binder::Input));
        Ok(Term::sequence(action))
    }

    /// `0..3`, the lengths of strings as in `$..$$$`, or the name of either. The bounds may come in any order.
    pub(super) fn range(&mut self) -> Parsed<Term> {
        if self.peek().kind == Kind::Name {
            let name = self.take();
            let ranges = &self.program.ranges;
            return ranges.get(&name.text).map(|(_, range)| range.clone()).ok_or_else(|| {
                undefined("range", &name, ranges.keys()).with_note("a range is defined before its first use")
            });
        }
        let is_of_strings = self.sees("$") || self.sees("..");
        let first = self.bound(is_of_strings)?;
        self.expect("..")?;
        let second = self.bound(is_of_strings)?;
        let [low, high] = [(&first).min(&second), (&first).max(&second)].map(Term::big_integer);
        Ok(infix_term(low, if is_of_strings { "$" } else { ".." }, high))
    }

    fn bound(&mut self, is_of_strings: bool) -> Parsed<BigInt> {
        if is_of_strings {
            return Ok(std::iter::from_fn(|| self.eat("$").then_some(())).count().into());
        }
        if self.eat("-") { self.integer().map(|it| -it) } else { self.integer() }
    }
}
