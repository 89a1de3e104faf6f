//! A checked program to the terms that the rules match.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::dialect::Infix;
use super::names::resolve;
use super::syntax::{Definition, Id, Name, Process, Program, infix_term, variable_term};
use crate::source::Diagnostic;
use crate::term::{Term, deeper};

/// A sum with more operands than this is grouped as a balanced tree.
const LONG_SUM: usize = 64;

/// Which chains may be grouped as balanced trees, and not to the left.
#[derive(Clone, Copy)]
pub struct Balance {
    pub parallel: bool,
    pub choice: bool,
}

/// The symbol and the length of each chain that was balanced.
pub type Balanced = BTreeSet<(&'static str, usize)>;

/// How many operands of a balanced chain go to the left.
pub fn left_half(length: usize) -> usize {
    length.div_ceil(2)
}

/// Rewrites the expressions in a process to their values, where they have one.
pub type Reduce<'a> = &'a dyn Fn(Term) -> Result<Term, Diagnostic>;

pub struct Lowered {
    pub environment: Term,
    pub initial: Term,
    pub balanced: Balanced,
    /// Whether some process can become `1`.
    pub can_exit: bool,
}

struct Lowering<'a> {
    program: &'a Program,
    balance: Balance,
    /// For each process, whether a `;` waits for it to terminate.
    is_awaited: Vec<bool>,
    /// For each process, whether it lies below a choice, a `;` or a `fix`.
    is_contingent: Vec<bool>,
    balanced: RefCell<Balanced>,
}

/// Lowers `start` and the definitions that it can lead to.
pub fn lower(program: &Program, start: Id, balance: Balance, reduce: Reduce) -> Result<Lowered, Diagnostic> {
    let is_reachable = program.reachable([start]);
    let reachable = || (0..is_reachable.len()).filter(|&id| is_reachable[id]);
    let awaited = reachable().flat_map(|id| match &program[id] {
        Process::Chain(Infix::Sequence, operands) => &operands[..operands.len() - 1],
        _ => &[],
    });
    let is_fork =
        |&id: &Id| matches!(program[id], Process::Chain(Infix::Choice | Infix::Sequence, _) | Process::Fix(..));
    let lowering = Lowering {
        program,
        balance,
        is_awaited: program.reachable(awaited.copied()),
        is_contingent: program.reachable(reachable().filter(is_fork)),
        balanced: RefCell::default(),
    };
    let entries = program.definitions.iter().filter(|it| is_reachable[it.body]).map(|definition| {
        let body = reduce(lowering.term(definition.body)?)?;
        Ok((Term::symbol(&definition.name.text), lowering.abstraction(definition, body)))
    });
    Ok(Lowered {
        environment: Term::mapping(entries.collect::<Result<Vec<_>, Diagnostic>>()?),
        initial: reduce(lowering.term(start)?)?,
        can_exit: reachable().any(|id| lowering.is_exit(id)),
        balanced: lowering.balanced.take(),
    })
}

fn list(items: impl DoubleEndedIterator<Item = Term>) -> Term {
    items.rfold(Term::vector([]), |rest, item| infix_term(item, "::", rest))
}

fn balanced_tree(operands: &[Term], symbol: &str) -> Term {
    if let [only] = operands {
        return only.clone();
    }
    let (left, right) = operands.split_at(left_half(operands.len()));
    infix_term(balanced_tree(left, symbol), symbol, balanced_tree(right, symbol))
}

impl Lowering<'_> {
    fn abstraction(&self, definition: &Definition, body: Term) -> Term {
        let parameters = &self.program.parameters[definition.parameters.clone()];
        if parameters.is_empty() {
            return body;
        }
        let parameters = parameters.iter().map(|it| infix_term(variable_term(&it.name.text), ":", it.range.clone()));
        infix_term(list(parameters), "=>", body)
    }

    /// As on pseuCo.com, a missing continuation is `1` where a `;` waits for it.
    fn is_exit(&self, id: Id) -> bool {
        self.program[id] == Process::Exit || self.program[id] == Process::Omitted && self.is_awaited[id]
    }

    /// A `fix` variable that is named like a definition gets a name that no file can hold. Otherwise
    /// it would capture uses of the definition when an outer `fix` unfolds.
    fn fix_variable(&self, name: &Name) -> Term {
        let mark = if self.program.defined.contains_key(&name.text) { "′" } else { "" };
        Term::symbol(&format!("{}{mark}", name.text))
    }

    fn term(&self, id: Id) -> Result<Term, Diagnostic> {
        let (program, symbol) = (self.program, Term::symbol);
        let inner = |id: &Id| deeper(|| self.term(*id));
        let term = match &program[id] {
            Process::Stop | Process::Exit | Process::Omitted => Term::integer(self.is_exit(id).into()),
            Process::Call(name, arguments) if arguments.is_empty() => symbol(&name.text),
            Process::Call(name, arguments) => {
                infix_term(symbol(&name.text), "@", list(arguments.iter().map(|it| it.term.clone())))
            }
            Process::Variable(name, _) => self.fix_variable(name),
            Process::Fix(name, body) => {
                Term::sequence([symbol("fix"), self.fix_variable(name), symbol("="), inner(body)?])
            }
            Process::Prefix(action, rest) => infix_term(action.clone(), ".", inner(rest)?),
            Process::Guard(condition, body) => Term::sequence([symbol("when"), condition.clone(), inner(body)?]),
            Process::Chain(infix, operands) => {
                self.chain(id, *infix, operands.iter().map(inner).collect::<Result<_, _>>()?)
            }
            Process::Restrict(body, set) => infix_term(inner(body)?, "\\", resolve(set, "set", &program.sets)?),
            Process::RestrictOthers(body, names) => {
                Term::sequence([inner(body)?, symbol("\\"), symbol("*"), names.clone()])
            }
            Process::Relabel(body, table) => {
                Term::sequence([inner(body)?, Term::vector([resolve(table, "relabelling", &program.relabellings)?])])
            }
        };
        Ok(term.intern())
    }

    /// A balanced tree lets the engine reuse the steps of each half, but regrouping must neither merge
    /// nor split states. It can below a choice: `a.(P | Q) | R | S` steps to `P | Q | R | S`, which the
    /// other alternative may hold as written. Elsewhere only one chain ever stands in that place of
    /// the state, and it stays there for good, so its grouping does not matter.
    fn chain(&self, id: Id, infix: Infix, operands: Vec<Term>) -> Term {
        let is_balanced = match infix {
            Infix::Parallel => self.balance.parallel && operands.len() > 3 && !self.is_contingent[id],
            Infix::Choice => self.balance.choice && operands.len() > LONG_SUM,
            Infix::Sequence => false,
        };
        if is_balanced {
            self.balanced.borrow_mut().insert((infix.symbol(), operands.len()));
            return balanced_tree(&operands, infix.symbol());
        }
        let join = |left, right| infix_term(left, infix.symbol(), right).intern();
        operands.into_iter().reduce(join).expect("a chain has operands")
    }
}
