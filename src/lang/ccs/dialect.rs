//! The three notations for CCS, and how tightly each binds its operators.

use std::fmt;

/// A notation for CCS. All become the same terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Dialect {
    /// That of Köhl's thesis: `P := a!.P || a?.0`.
    Thesis,
    /// That of pseuCo.com: `P := a!1.P | a?x.0`.
    Pseuco,
    /// That of CAAL and the Edinburgh Concurrency Workbench: `P = 'a.P | a.0;`.
    #[value(alias = "cwb")]
    Caal,
}

/// An operator that stands between processes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Choice,
    Parallel,
    Sequence,
}

impl Infix {
    pub const ALL: [Infix; 3] = [Infix::Choice, Infix::Parallel, Infix::Sequence];

    /// Its symbol in the rules.
    pub fn symbol(self) -> &'static str {
        match self {
            Infix::Choice => "+",
            Infix::Parallel => "∥",
            Infix::Sequence => ";",
        }
    }
}

/// The operators of expressions, from loosest to tightest.
const OPERATIONS: [&[&str]; 7] =
    [&["||"], &["&&"], &["==", "!="], &["<", "<=", ">", ">="], &["^"], &["+", "-"], &["*", "/", "%"]];

/// How tightly an operator of expressions binds, from 0.
pub fn operation_power(mark: &str) -> Option<usize> {
    OPERATIONS.iter().position(|marks| marks.contains(&mark))
}

/// How tightly an action prefix or a guard binds. A higher power binds tighter.
pub const PREFIX_POWER: u8 = 5;

impl Dialect {
    pub(super) fn infix_power(self, infix: Infix) -> u8 {
        match (self, infix) {
            (_, Infix::Sequence) | (Dialect::Caal, Infix::Choice) => 1,
            (_, Infix::Parallel) => 2,
            (_, Infix::Choice) => 3,
        }
    }

    /// The power of a restriction or a relabelling.
    pub(super) fn postfix_power(self) -> u8 {
        match self {
            Dialect::Thesis => 1,
            Dialect::Pseuco => 4,
            Dialect::Caal => 6,
        }
    }

    pub(super) fn spelling(self, infix: Infix) -> &'static str {
        match (self, infix) {
            (Dialect::Thesis, Infix::Parallel) => "||",
            (_, Infix::Parallel) => "|",
            _ => infix.symbol(),
        }
    }

    pub(super) fn is_silent(self, word: &str) -> bool {
        match word {
            "tau" => self != Dialect::Pseuco,
            "i" => self != Dialect::Caal,
            _ => word == "τ",
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Dialect::Thesis => "thesis",
            Dialect::Pseuco => "pseuco",
            Dialect::Caal => "caal",
        })
    }
}
