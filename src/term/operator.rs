//! Operators: partial functions on terms (Definition 4 of the thesis).

use std::sync::Arc;

use super::Term;

/// Why an operator gave no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NoValue(Option<Box<Fault>>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Fault(String);

impl NoValue {
    /// The arguments are outside the operator's domain, so a rule that needs the value does not apply.
    pub const UNDEFINED: NoValue = NoValue(None);

    /// The model is in error. The search stops and shows the message.
    pub fn fault(message: impl Into<String>) -> NoValue {
        NoValue(Some(Box::new(Fault(message.into()))))
    }

    /// The message, if this is a fault.
    pub fn message(&self) -> Option<&str> {
        self.0.as_ref().map(|fault| fault.0.as_str())
    }
}

type Function = dyn Fn(&[Term]) -> Result<Term, NoValue> + Send + Sync;

/// A named partial function on terms. Its result must depend on its arguments alone, because the
/// engines cache it and choose when to call it.
#[derive(Clone)]
pub struct Operator {
    name: Arc<str>,
    arity: Option<usize>,
    is_costly: bool,
    function: Arc<Function>,
}

impl Operator {
    /// An operator that is always called with `arity` arguments.
    pub fn new(
        name: &str,
        arity: usize,
        function: impl Fn(&[Term]) -> Result<Term, NoValue> + Send + Sync + 'static,
    ) -> Operator {
        Operator { arity: Some(arity), ..Operator::variadic(name, function) }
    }

    /// An operator of any number of arguments.
    pub fn variadic(
        name: &str,
        function: impl Fn(&[Term]) -> Result<Term, NoValue> + Send + Sync + 'static,
    ) -> Operator {
        Operator { name: name.into(), arity: None, is_costly: false, function: Arc::new(function) }
    }

    /// Marks the operator as slower than a look-up in a cache, as those defined by cases are.
    pub(crate) fn costly(self) -> Operator {
        Operator { is_costly: true, ..self }
    }

    pub(crate) fn is_costly(&self) -> bool {
        self.is_costly
    }

    /// A number that no other living operator has, clones aside.
    #[inline]
    pub(crate) fn identity(&self) -> u64 {
        Arc::as_ptr(&self.function).addr() as u64
    }

    /// The name that rules call it by.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn arity(&self) -> Option<usize> {
        self.arity
    }

    /// The operator's value. It is undefined for the wrong number of arguments.
    #[inline]
    pub fn apply(&self, arguments: &[Term]) -> Result<Term, NoValue> {
        if self.arity.is_some_and(|arity| arity != arguments.len()) {
            return Err(NoValue::UNDEFINED);
        }
        (self.function)(arguments)
    }
}

impl PartialEq for Operator {
    fn eq(&self, other: &Operator) -> bool {
        Arc::ptr_eq(&self.function, &other.function)
    }
}

impl std::fmt::Debug for Operator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.name)
    }
}
