//! Processes, by the dialect's precedences.

use super::{Binder, Parsed, Parser};
use crate::lang::ccs::Dialect;
use crate::lang::ccs::dialect::{Infix, PREFIX_POWER};
use crate::lang::ccs::lexer::Kind;
use crate::lang::ccs::syntax::{Argument, ArgumentKind, Hazard, Id, Process, variable_term};
use crate::source::Diagnostic;
use crate::term::Term;

impl Parser<'_> {
    /// A process whose operators outside brackets have at least this power.
    pub(super) fn process(&mut self, least: u8) -> Parsed<Id> {
        self.nested(|parser| {
            let (mut left, mut row) = (parser.operand()?, 0);
            loop {
                parser.limit_row(row)?;
                row += 1;
                let dialect = parser.dialect;
                left = match parser.infix() {
                    Some(infix) if dialect.infix_power(infix) >= least => parser.chain(infix, left)?,
                    _ if dialect.postfix_power() < least => return Ok(left),
                    _ if parser.eat("\\") => parser.restriction(left)?,
                    _ if dialect == Dialect::Caal && parser.sees("[") => parser.relabelled(left)?,
                    _ => return Ok(left),
                };
            }
        })
    }

    fn infix(&self) -> Option<Infix> {
        let exists = |infix| infix != Infix::Sequence || self.dialect == Dialect::Pseuco;
        Infix::ALL.into_iter().find(|&infix| exists(infix) && self.sees(self.dialect.spelling(infix)))
    }

    fn chain(&mut self, infix: Infix, first: Id) -> Parsed<Id> {
        // `(P + Q) + R` must stay the same state as `P + Q + R`, however long sums get grouped.
        let mut operands = match &mut self.program.processes[first] {
            Process::Chain(Infix::Choice, operands) if infix == Infix::Choice => std::mem::take(operands),
            _ => vec![first],
        };
        while self.eat(self.dialect.spelling(infix)) {
            if infix != Infix::Choice {
                self.limit_row(operands.len())?;
            }
            operands.push(self.process(self.dialect.infix_power(infix) + 1)?);
        }
        Ok(self.add(Process::Chain(infix, operands)))
    }

    fn operand(&mut self) -> Parsed<Id> {
        match (self.dialect, self.peek().kind, self.peek().text) {
            (_, _, "0") => Ok(self.constant(Process::Stop)),
            (Dialect::Caal, _, "nil") if self.ahead(1).text != "." => Ok(self.constant(Process::Stop)),
            (Dialect::Pseuco, _, "1") => Ok(self.constant(Process::Exit)),
            (Dialect::Pseuco, _, "when") => self.guard(),
            (Dialect::Thesis, _, "fix") if self.ahead(1).kind == Kind::Name => self.fix(),
            (_, Kind::Word, _) | (Dialect::Caal, _, "'") => self.prefix(),
            (_, _, "(") if self.sees_bracketed_action() => self.prefix(),
            (_, _, "(") => {
                let open = self.take();
                let inner = self.process(0)?;
                let opened = |error: Diagnostic| error.with_note(format!("the `(` is at {}", open.place));
                self.expect(")").map_err(opened)?;
                Ok(inner)
            }
            (_, Kind::Name, _) => self.call(),
            _ => Err(self.expected("a process")),
        }
    }

    fn constant(&mut self, process: Process) -> Id {
        self.take();
        self.add(process)
    }

    fn prefix(&mut self) -> Parsed<Id> {
        let outer_scope = self.scope.len();
        let action = self.action()?;
        let rest = match (self.eat("."), self.dialect) {
            (true, _) => self.process(PREFIX_POWER)?,
            (_, Dialect::Pseuco) => self.add(Process::Omitted),
            _ => return Err(self.expected("`.` and a process after the action")),
        };
        self.scope.truncate(outer_scope);
        Ok(self.add(Process::Prefix(action, rest)))
    }

    fn guard(&mut self) -> Parsed<Id> {
        let keyword = self.take();
        self.note_hazard(Hazard::Guard, &keyword);
        let condition = self.expression()?;
        let body = self.process(PREFIX_POWER)?;
        Ok(self.add(Process::Guard(condition, body)))
    }

    fn fix(&mut self) -> Parsed<Id> {
        self.take();
        let name = self.take();
        self.expect("=")?;
        // The variables in the body refer to the binder, so it needs its number first.
        let id = self.add(Process::Stop);
        self.scope.push((name.text.clone(), Binder::Fix(id)));
        let body = self.process(0)?;
        self.scope.pop();
        self.program.processes[id] = Process::Fix(name, body);
        Ok(id)
    }

    fn call(&mut self) -> Parsed<Id> {
        if self.sees_definition() {
            let error =
                self.here().error(format!("expected a process, found the definition of `{}`", self.peek().text));
            return Err(error.with_note("the definition before it is unfinished, or ends with a stray `;`"));
        }
        let name = self.take();
        let process = match self.binder(&name.text) {
            Some(Binder::Fix(binder)) => Process::Variable(name, binder),
            _ if self.dialect == Dialect::Pseuco && self.eat("[") => {
                Process::Call(name, self.list("]", Self::argument)?)
            }
            _ => Process::Call(name, Vec::new()),
        };
        Ok(self.add(process))
    }

    fn argument(&mut self) -> Parsed<Argument> {
        self.program.has_values = true;
        let start = self.here();
        let is_lone_word = self.sees_variable() && matches!(self.ahead(1).text, "," | "]");
        let (kind, term) = match self.binder(&start.text) {
            None if is_lone_word => (ArgumentKind::Channel, Term::symbol(&self.take().text)),
            Some(Binder::Parameter(index)) if is_lone_word => {
                (ArgumentKind::Parameter(index), variable_term(&self.take().text))
            }
            _ => (ArgumentKind::Value, self.expression()?),
        };
        Ok(Argument { term, start, kind })
    }
}
