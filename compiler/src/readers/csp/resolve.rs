//! Finds the declaration behind each name.
//!
//! This runs once on the text, before anything is unrolled, so it also checks the functions that are
//! never called and the blocks that are never entered. Each declaration gets a slot. No function
//! recurses, so a slot holds one value at a time.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builtins::{BUILTINS, Builtin, foreign};
use crate::Diagnostic;
use crate::diagnostic::{Report, nearest, quoted};
use crate::limits::MESSAGES;
use crate::readers::arity::Arity;
use crate::readers::scopes::{Scopes, declared_twice};
use crate::syntax::csp::{Comparison, File, Form, Kind, Statement};
use crate::syntax::{Expr, Place, Symbol, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Slot(u32),
    Builtin(Builtin),
    /// Not a name, or one whose fault is reported.
    None,
}

/// The meaning of each node of the tree, and how many slots there are.
pub(super) fn resolve(file: &File<'_>, report: &mut Report) -> (Vec<Meaning>, usize) {
    let mut resolver = Resolver {
        file,
        tree: &file.tree,
        report,
        scopes: Scopes::new(),
        meanings: vec![Meaning::None; file.tree.len()],
        slots: 0,
        declarations: FxHashMap::default(),
        unknown: Vec::new(),
        silenced: file.excused.clone(),
        defining: None,
        steps: Vec::new(),
    };
    resolver.block(0, 0, Within::File);
    resolver.report_unknown();
    (resolver.meanings, resolver.slots as usize)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Value,
    Let,
    /// With how many parameters it has.
    Function(usize),
}

/// The innermost block that has no room for unknowns, parameters or an objective.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    File,
    Loop,
    Count,
}

enum Step {
    Visit(Expr),
    Declare(Expr),
    EndScope(usize),
}

struct Resolver<'r> {
    file: &'r File<'r>,
    tree: &'r Tree<'r, Kind>,
    report: &'r mut Report,
    scopes: Scopes<(u32, Role)>,
    meanings: Vec<Meaning>,
    slots: u32,
    /// Where each name is first declared, in any scope.
    declarations: FxHashMap<Symbol, Place>,
    /// The first use of each unknown name, with advice. Whether it is declared later is not known yet.
    unknown: Vec<(Expr, Option<String>)>,
    silenced: FxHashSet<Symbol>,
    /// The slot of the function whose body is under way.
    defining: Option<u32>,
    steps: Vec<Step>,
}

impl Resolver<'_> {
    fn block(&mut self, block: usize, scope: usize, within: Within) {
        for statement in &self.file.blocks[block] {
            self.statement(statement, scope, within);
        }
        self.scopes.end(scope);
    }

    fn statement(&mut self, statement: &Statement, scope: usize, within: Within) {
        let once = match statement.form {
            Form::Param { .. } | Form::Unknowns { .. } => {
                Some("declare an array before the loop, such as `u[n]`")
            }
            Form::Objective { .. } => Some("add the terms with `sum(i in 0..n, e)`"),
            _ => None,
        };
        if let Some(help) = once.filter(|_| within != Within::File) {
            let (message, help) = match within {
                Within::Count => {
                    ("this statement cannot be counted by `at least`", "move it before the block")
                }
                _ => ("this statement cannot be repeated by a loop", help),
            };
            self.report.add(Diagnostic::error(statement.place, message).with_help(help));
        }
        match &statement.form {
            &(Form::Const { target, value } | Form::Param { target, value }) => {
                self.expression(value);
                self.target(target, scope);
            }
            Form::Unknowns { targets, domain, .. } => {
                domain.iter().for_each(|&domain| self.expression(domain));
                targets.iter().for_each(|&target| self.target(target, scope));
            }
            &Form::Let { name, value } => {
                self.expression(value);
                self.declare(name, Role::Let, scope);
            }
            Form::Function { name, parameters, body } => {
                self.defining = Some(self.slots);
                self.declare(*name, Role::Function(parameters.len()), scope);
                let inner = self.scopes.begin();
                parameters.iter().for_each(|&parameter| self.declare(parameter, Role::Value, inner));
                self.expression(*body);
                self.scopes.end(inner);
                self.defining = None;
            }
            &Form::Constraint { formula, .. } => self.constraint(formula),
            &Form::Objective { value, .. } => self.expression(value),
            &Form::For { counter, range, block } => {
                self.expression(range);
                let outer = self.scopes.begin();
                self.declare(counter, Role::Let, outer);
                self.block(block, outer, Within::Loop);
            }
            &Form::AtLeast { need, block, .. } => {
                self.expression(need);
                self.block(block, self.scopes.begin(), Within::Count);
            }
            Form::If { branches } => {
                for &(condition, block) in branches {
                    condition.iter().for_each(|&condition| self.expression(condition));
                    self.block(block, self.scopes.begin(), within);
                }
            }
        }
        if within != Within::File {
            // The fault is reported, so the names get no slot.
            let targets = match &statement.form {
                Form::Param { target, .. } => std::slice::from_ref(target),
                Form::Unknowns { targets, .. } => targets,
                _ => &[],
            };
            for &target in targets {
                self.meanings[self.tree.target(target).0.0 as usize] = Meaning::None;
            }
        }
    }

    /// `f(t) = t^2`, where nothing is called `f` or nearly so, is a definition that lacks its `fn`.
    fn constraint(&mut self, formula: Expr) {
        if let (Kind::Compare(Comparison::Equal), &[left, _]) =
            (self.tree.kind(formula), self.tree.children(formula))
            && self.tree.kind(left) == Kind::Call
            && self.tree.children(left).iter().all(|&own| matches!(self.tree.kind(own), Kind::Name(_)))
            && self.look_up(self.tree.target(left).0).is_none()
            && let Some((name, advice @ None)) = self.unknown.last_mut()
            && *name == self.tree.target(left).0
        {
            *advice = Some("to define a function, start with `fn`: `fn f(t) = t^2;`".into());
        } else {
            self.expression(formula);
        }
    }

    fn target(&mut self, target: Expr, scope: usize) {
        let (name, sizes) = self.tree.target(target);
        sizes.iter().for_each(|&size| self.expression(size));
        self.declare(name, Role::Value, scope);
    }

    fn declare(&mut self, name: Expr, role: Role, scope: usize) {
        let (symbol, place) = (self.tree.symbol_of(name), self.tree.place(name));
        if self.tree.name(symbol) == "∞" {
            self.report.add(Diagnostic::error(place, "`∞` cannot be declared"));
        }
        // As in Rust, one `let` may hide another.
        if let Some(first) = self
            .scopes
            .get_since(scope, symbol)
            .filter(|first| (first.meaning.1, role) != (Role::Let, Role::Let))
        {
            self.report.add(declared_twice(self.tree.name(symbol), place, first.place));
            // Which of the two a later use means is anyone's guess.
            self.scopes.bind(symbol, place, (u32::MAX, role));
            return;
        }
        self.declarations.entry(symbol).or_insert(place);
        self.scopes.bind(symbol, place, (self.slots, role));
        self.meanings[name.0 as usize] = Meaning::Slot(self.slots);
        self.slots += 1;
    }

    fn expression(&mut self, root: Expr) {
        self.steps.push(Step::Visit(root));
        while let Some(step) = self.steps.pop() {
            match step {
                Step::Declare(counter) => self.declare(counter, Role::Value, self.scopes.begin()),
                Step::EndScope(scope) => self.scopes.end(scope),
                Step::Visit(expr) => match self.tree.kind(expr) {
                    Kind::Name(_) => self.value(expr),
                    Kind::Call => self.call(expr),
                    _ => self.visit_later(self.tree.children(expr)),
                },
            }
        }
    }

    fn visit_later(&mut self, exprs: &[Expr]) {
        self.steps.extend(exprs.iter().rev().copied().map(Step::Visit));
    }

    /// A name's meaning, and its arity if it is a function.
    fn look_up(&mut self, name: Expr) -> Option<(Meaning, Option<Arity>)> {
        let symbol = self.tree.symbol_of(name);
        match self.scopes.get(symbol).map(|binding| binding.meaning) {
            Some((u32::MAX, _)) => None,
            Some((slot, Role::Function(count))) => Some((Meaning::Slot(slot), Some(Arity::Exactly(count)))),
            Some((slot, _)) => Some((Meaning::Slot(slot), None)),
            None => {
                let builtin = Builtin::named(self.tree.name(symbol));
                if builtin.is_none() && self.unknown.len() < MESSAGES && self.silenced.insert(symbol) {
                    self.unknown.push((name, self.advice(self.tree.name(symbol))));
                }
                builtin.map(|builtin| (Meaning::Builtin(builtin), builtin.arity()))
            }
        }
    }

    /// Reports a fault in the use of a name, unless a broken statement may have declared it anew.
    fn misuse(&mut self, name: Expr, error: Diagnostic) {
        if !self.file.excused.contains(&self.tree.symbol_of(name)) {
            self.report.add(error);
        }
    }

    fn value(&mut self, name: Expr) {
        match self.look_up(name) {
            Some((meaning, None)) => self.meanings[name.0 as usize] = meaning,
            Some((_, Some(_))) => {
                let text = self.tree.name_of(name);
                let error = Diagnostic::error(
                    self.tree.place(name),
                    format!("{} is a function, not a value", quoted(text)),
                );
                self.misuse(
                    name,
                    error.with_help(format!("give it arguments: {}", quoted(&format!("{text}(x)")))),
                );
            }
            None => {}
        }
    }

    fn call(&mut self, call: Expr) {
        let (name, arguments) = self.tree.target(call);
        let (text, place) = (self.tree.name_of(name), self.tree.place(call));
        let found = self.look_up(name);
        let header = arguments.first().and_then(|&header| self.header(header));
        let repeats = matches!(found, Some((Meaning::Builtin(Builtin::Repeated(_)), _)));
        let fault = match found {
            None => None,
            Some(_) if repeats && (header.is_none() || arguments.len() != 2) => {
                let help = format!("write `{text}(i in 0..n, e)`");
                Some(
                    Diagnostic::error(
                        place,
                        format!("`{text}` takes a counter in a range, then one expression"),
                    )
                    .with_help(help),
                )
            }
            Some((Meaning::Slot(slot), _)) if self.defining == Some(slot) => {
                let message = format!("{} calls itself, but a function cannot be recursive", quoted(text));
                Some(Diagnostic::error(self.tree.place(name), message))
            }
            Some((meaning, Some(arity))) => {
                let help = match meaning {
                    Meaning::Builtin(builtin) if arguments.len() == 2 => builtin.with_two_arguments(),
                    _ => None,
                };
                arity
                    .mismatch(text, arguments.len(), place, self.tree.source)
                    .map(|error| error.with_any_help(help))
            }
            Some((_, None)) => Some(self.not_a_function(name)),
        };
        let sound = found.filter(|_| fault.is_none());
        self.meanings[name.0 as usize] = sound.map_or(Meaning::None, |(meaning, _)| meaning);
        fault.into_iter().for_each(|fault| self.misuse(name, fault));
        match header {
            // A misspelt `sum` still declares its counter.
            Some((counter, range)) if repeats || sound.is_none() => {
                self.steps.push(Step::EndScope(self.scopes.begin()));
                self.visit_later(&arguments[1..]);
                self.steps.extend([Step::Declare(counter), Step::Visit(range)]);
            }
            None if repeats => {}
            _ => self.visit_later(arguments),
        }
    }

    /// The two sides of `i in 0..n`.
    fn header(&self, header: Expr) -> Option<(Expr, Expr)> {
        let (Kind::In, &[counter, range]) = (self.tree.kind(header), self.tree.children(header)) else {
            return None;
        };
        matches!(self.tree.kind(counter), Kind::Name(_)).then_some((counter, range))
    }

    fn not_a_function(&self, name: Expr) -> Diagnostic {
        let text = self.tree.name_of(name);
        let error = Diagnostic::error(self.tree.place(name), format!("{} is not a function", quoted(text)));
        match self.scopes.get(self.tree.symbol_of(name)) {
            Some(binding) if Builtin::named(text).and_then(Builtin::arity).is_some() => {
                error.with_label(binding.place, "this hides the built-in function")
            }
            _ => {
                let [product, entry] = ["*(…)", "[i]"].map(|rest| quoted(&format!("{text}{rest}")));
                error.with_help(format!("write {product} for a product, or {entry} for an entry of an array"))
            }
        }
    }

    fn advice(&self, name: &str) -> Option<String> {
        let declared =
            |name: &str| self.tree.symbol(name).is_some_and(|symbol| self.scopes.get(symbol).is_some());
        let known = |name: &str| {
            declared(name) || Builtin::named(name).is_some_and(|builtin| builtin.arity().is_none())
        };
        let cuts = name.char_indices().skip(1).take(64).map(|(at, _)| name.split_at(at));
        let run_together = cuts.into_iter().find_map(|(left, right)| match Builtin::named(left) {
            _ if known(left) && known(right) => Some(format!("{left}*{right}")),
            Some(Builtin::Unary(_)) if known(right) => Some(format!("{left}({right})")),
            _ => None,
        });
        let visible = self.scopes.symbols().map(|symbol| self.tree.name(symbol));
        let near =
            || nearest(name, visible.chain(BUILTINS.iter().map(|builtin| builtin.0))).map(str::to_owned);
        let same_letters =
            self.scopes.symbols().any(|symbol| self.tree.name(symbol).eq_ignore_ascii_case(name));
        let foreign = foreign(name).filter(|_| !same_letters);
        foreign.or_else(|| Some(format!("did you mean {}?", quoted(&run_together.or_else(near)?))))
    }

    fn report_unknown(&mut self) {
        for (name, advice) in self.unknown.drain(..) {
            let (place, text) = (self.tree.place(name), quoted(self.tree.name_of(name)));
            let unknown = Diagnostic::error(place, format!("unknown name {text}"));
            self.report.add(match self.declarations.get(&self.tree.symbol_of(name)) {
                Some(&later) if later.start > place.start && advice.is_none() => {
                    Diagnostic::error(place, format!("{text} is used before it is declared"))
                        .with_label(later, "declared here")
                }
                Some(&elsewhere) => {
                    unknown.with_label(elsewhere, "this declaration does not reach it").with_any_help(advice)
                }
                None => unknown.with_help(
                    advice
                        .unwrap_or_else(|| "declare it first, with `var`, `const`, `param` or `let`".into()),
                ),
            });
        }
    }
}
