//! What a file consists of: definitions, named sets and ranges, and the term that starts.

use super::{Binder, Parsed, Parser};
use crate::lang::ccs::Dialect;
use crate::lang::ccs::lexer::Kind;
use crate::lang::ccs::syntax::{Declared, Definition, Hazard, Name, Parameter};
use crate::source::Diagnostic;
use crate::term::Term;

const MOST_PARAMETERS: usize = 1000;

/// Commands of the Edinburgh Workbench that ask about agents, and so leave the model as it is.
const WORKBENCH_COMMANDS: &str = "branchingeq checkprop checkpropold clear closure cong contraction cp cwb deadlocks \
    deadlocksobs derivatives dfstrong dftrace dfweak diveq diverges echo eq exit fd fdobs findinit findinitobs \
    freevars game graph init mayeq maypre min musteq mustpre obs obsderivs output pb pre precong prefixform print \
    prop quit random save sim size sort stable states statesexp statesobs strongeq strongpre testeq testpre toggle \
    transitions twothirdseq twothirdspre vs";

fn defined_twice(name: &Name, first: &Name) -> Diagnostic {
    name.error(format!("`{}` is defined twice", name.text))
        .with_note(format!("the first definition is at {}", first.place))
}

fn declare(declared: &mut Declared, name: Name, term: Term) -> Parsed<()> {
    match declared.insert(name.text.clone(), (name.clone(), term)) {
        Some((first, _)) => Err(defined_twice(&name, &first)),
        None => Ok(()),
    }
}

impl Parser<'_> {
    pub(super) fn file(&mut self) -> Parsed<()> {
        while self.peek().kind != Kind::End {
            if self.dialect == Dialect::Caal { self.caal_statement() } else { self.statement() }?;
        }
        Ok(())
    }

    fn statement(&mut self) -> Parsed<()> {
        if self.sees_definition() {
            return self.definition(":=");
        }
        if self.dialect == Dialect::Pseuco && self.sees("range") && self.ahead(1).kind == Kind::Name {
            self.take();
            let name = self.take();
            self.expect(":=")?;
            let range = self.range()?;
            return declare(&mut self.program.ranges, name, range);
        }
        if self.peek().kind == Kind::Name && self.ahead(1).text == "=" {
            self.take();
            return Err(self.expected("`:=`"));
        }
        if self.peek().kind == Kind::Word && self.ahead(1).text == ":=" {
            return Err(self.here().error("the name of a process starts with an upper-case letter"));
        }
        if self.program.main.is_some() {
            let error = self.expected("an operator or a definition");
            return Err(error.with_note("a file has one term outside its definitions, and that term starts"));
        }
        self.program.main = Some(self.process(0)?);
        Ok(())
    }

    /// Whether `Name :=` or `Name[...] :=` comes next.
    pub(super) fn sees_definition(&self) -> bool {
        let mut after = 1;
        if self.dialect == Dialect::Pseuco && self.ahead(1).text == "[" {
            after = (2..).find(|&at| matches!(self.ahead(at).text, "]" | "[" | "")).unwrap_or(0) + 1;
        }
        self.peek().kind == Kind::Name && self.ahead(after).text == ":="
    }

    fn caal_statement(&mut self) -> Parsed<()> {
        let (word, is_action) = (self.peek().text, self.ahead(1).text == ".");
        if matches!(word, "set" | "relabel") && !is_action {
            self.take();
            let name = self.expect_kind(Kind::Name, "a name that starts with an upper-case letter")?;
            self.expect("=")?;
            let term = if word == "set" { self.action_set() } else { self.relabelling() }?;
            declare(if word == "set" { &mut self.program.sets } else { &mut self.program.relabellings }, name, term)?;
        } else if !is_action && self.eat("agent") || matches!(self.ahead(1).text, "=" | ":=") {
            self.definition("=")?;
        } else if !is_action && WORKBENCH_COMMANDS.split(' ').any(|command| command == word) {
            while !self.sees(";") && self.peek().kind != Kind::End {
                self.take();
            }
            return self.expect(";");
        } else if self.at == 0 {
            self.program.main = Some(self.process(0)?);
            return if self.peek().kind == Kind::End { Ok(()) } else { Err(self.expected("an operator")) };
        } else {
            return Err(self.expected("a definition, such as `P = a.P;`"));
        }
        if self.eat(";") || self.peek().kind == Kind::End { Ok(()) } else { Err(self.expected("`;`")) }
    }

    fn definition(&mut self, sign: &str) -> Parsed<()> {
        let name = self.expect_kind(Kind::Name, "a name that starts with an upper-case letter")?;
        if let Some(first) = self.program.definition(&name.text) {
            return Err(defined_twice(&name, &first.name));
        }
        if self.dialect == Dialect::Caal && self.sees("(") {
            let error = self.here().error("the Workbench's agents with parameters are not supported");
            return Err(error.with_note("use a relabelling, as in `Cell[left/a, right/b]`"));
        }
        let (first_parameter, first_part) = (self.program.parameters.len(), self.program.processes.len());
        if self.dialect == Dialect::Pseuco && self.eat("[") {
            self.list("]", |parser| parser.parameter(&name))?;
        }
        self.expect(sign)?;
        let body = self.process(0)?;
        self.scope.clear();
        let program = &mut *self.program;
        let (parameters, parts) = (first_parameter..program.parameters.len(), first_part..program.processes.len());
        program.defined.insert(name.text.clone(), program.definitions.len());
        program.definitions.push(Definition { name, parameters, parts, body });
        Ok(())
    }

    fn parameter(&mut self, process: &Name) -> Parsed<()> {
        let name = self.variable()?;
        if self.scope.len() == MOST_PARAMETERS {
            return Err(name.error(format!("`{}` has more than {MOST_PARAMETERS} parameters", process.text)));
        }
        if self.binder(&name.text).is_some() {
            return Err(name.error(format!("`{}` has two parameters named `{}`", process.text, name.text)));
        }
        let is_value = self.eat(":");
        let range = if is_value { self.range()? } else { Term::symbol("*") };
        if is_value {
            self.note_hazard(Hazard::Range(process.text.clone()), &name);
        }
        self.scope.push((name.text.clone(), Binder::Parameter(self.program.parameters.len())));
        self.program.parameters.push(Parameter { name, range, is_value, is_channel: false });
        Ok(())
    }
}
