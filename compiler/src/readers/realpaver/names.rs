//! Declares names, and finds the meaning of each use.

use cspc_interval::Unary;

use super::Reader;
use crate::Diagnostic;
use crate::diagnostic::{Checked, Reported, nearest, quoted};
use crate::model::Id;
use crate::readers::arity::Arity;
use crate::readers::scopes::declared_twice;
use crate::syntax::realpaver::Kind;
use crate::syntax::{Expr, Symbol};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Value(Id),
    /// An index into the reader's `arguments`.
    Argument(u32),
    /// Its parameters are `count` arguments from `first`.
    Function {
        first: u32,
        count: u32,
        body: Expr,
    },
    Builtin(Builtin),
    /// Not a name, or one whose fault is reported.
    Faulty,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Builtin {
    Unary(Unary),
    Power,
    Pi,
    Infinity,
}

const FUNCTIONS: [Unary; 10] = {
    use Unary::*;
    [Abs, Sqr, Sqrt, Exp, Sin, Cos, Tan, Sinh, Cosh, Tanh]
};

impl Builtin {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "log" => Self::Unary(Unary::Ln),
            "sgn" => Self::Unary(Unary::Sign),
            "pow" => Self::Power,
            "PI" | "Pi" | "pi" | "π" => Self::Pi,
            "inf" | "∞" => Self::Infinity,
            _ => Self::Unary(FUNCTIONS.into_iter().find(|function| function.name() == name)?),
        })
    }
}

impl Meaning {
    /// `None` if it is no function.
    fn arity(self) -> Option<usize> {
        match self {
            Self::Function { count, .. } => Some(count as usize),
            Self::Builtin(Builtin::Unary(_)) => Some(1),
            Self::Builtin(Builtin::Power) => Some(2),
            _ => None,
        }
    }
}

impl Reader<'_> {
    /// Checks that nothing in the scope from `since` has this name.
    pub(super) fn check_fresh(&mut self, name: Expr, since: usize) -> Checked<Symbol> {
        let Kind::Name(symbol) = self.tree.kind(name) else { unreachable!("the grammar puts a name here") };
        let (text, place) = (self.tree.text(name), self.tree.place(name));
        if Builtin::named(text).is_some() {
            return Err(self.builder.error(place, format!("`{text}` is reserved, and cannot be declared")));
        }
        match self.scopes.get_since(since, symbol) {
            Some(first) => Err(self.builder.report(declared_twice(text, place, first.place))),
            None => Ok(symbol),
        }
    }

    pub(super) fn declare(&mut self, name: Expr, since: usize, meaning: Checked<Meaning>) -> Checked<()> {
        let symbol = self.check_fresh(name, since)?;
        self.scopes.bind(symbol, self.tree.place(name), meaning.unwrap_or(Meaning::Faulty));
        meaning.map(drop)
    }

    /// Gives each name under a node its meaning. A function's body is so checked once, where it stands.
    pub(super) fn resolve(&mut self, root: Expr) -> Checked<()> {
        let (mut pending, mut outcome) = (vec![root], Ok(()));
        while let Some(expr) = pending.pop() {
            self.builder.spend(1)?;
            let (name, arguments) = match (self.tree.kind(expr), self.tree.children(expr)) {
                (Kind::Name(_), rest) => (Some(expr), rest),
                (Kind::Call, [name, arguments @ ..]) => (Some(*name), arguments),
                (_, children) => (None, children),
            };
            pending.extend(arguments.iter().rev());
            if let Some(name) = name {
                outcome = self.resolve_name(name, expr, arguments.len()).and(outcome);
            }
        }
        outcome
    }

    /// `whole` is the name itself, or the call that gives it arguments.
    fn resolve_name(&mut self, name: Expr, whole: Expr, given: usize) -> Checked<()> {
        let Kind::Name(symbol) = self.tree.kind(name) else { return Err(Reported) };
        let (text, place) = (self.tree.text(name), self.tree.place(name));
        let declared = self.scopes.get(symbol).map(|binding| binding.meaning);
        let meaning = declared.or_else(|| Builtin::named(text).map(Meaning::Builtin));
        let fault = match meaning.map(|meaning| (meaning, meaning.arity())) {
            None if self.silenced.insert(symbol) => Some(self.unknown(name)),
            None | Some((Meaning::Faulty, _)) => return Err(Reported),
            Some((_, Some(wanted))) => {
                Arity::Exactly(wanted).mismatch(text, given, self.tree.place(whole), self.tree.source)
            }
            Some(_) if given > 0 => {
                let error = Diagnostic::error(place, format!("{} is not a function", quoted(text)));
                Some(error.with_help(format!("write {} for a product", quoted(&format!("{text}*(…)")))))
            }
            Some(_) => None,
        };
        self.meanings[name.0 as usize] = meaning.unwrap_or(Meaning::Faulty);
        fault.map_or(Ok(()), |fault| Err(self.builder.report(fault)))
    }

    fn unknown(&self, name: Expr) -> Diagnostic {
        let text = self.tree.text(name);
        let declared = self.scopes.symbols().map(|symbol| self.tree.name(symbol));
        let help = match text {
            "ln" => "write `log`".into(),
            "sign" => "write `sgn`".into(),
            "asin" | "acos" | "atan" | "floor" | "ceil" => {
                "RealPaver has no such function; .csp files do".into()
            }
            _ => nearest(text, declared.chain(FUNCTIONS.map(Unary::name)))
                .map_or("declare it before this line".into(), |near| {
                    format!("did you mean {}?", quoted(near))
                }),
        };
        Diagnostic::error(self.tree.place(name), format!("unknown name {}", quoted(text))).with_help(help)
    }
}
