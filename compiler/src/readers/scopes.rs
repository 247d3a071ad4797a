//! Names in nested scopes.

use crate::Diagnostic;
use crate::diagnostic::quoted;
use crate::syntax::{Place, Symbol};

pub(super) struct Binding<T> {
    pub symbol: Symbol,
    pub place: Place,
    pub meaning: T,
    /// The position of the binding that this one hides.
    hides: Option<u32>,
}

/// A stack of bindings. A scope is the height of the stack when it began.
pub(super) struct Scopes<T> {
    bindings: Vec<Binding<T>>,
    /// The position of each symbol's visible binding.
    visible: Vec<Option<u32>>,
}

impl<T> Scopes<T> {
    pub fn new() -> Self {
        Self { bindings: Vec::new(), visible: Vec::new() }
    }

    pub fn begin(&self) -> usize {
        self.bindings.len()
    }

    pub fn end(&mut self, scope: usize) {
        for binding in self.bindings.drain(scope..).rev() {
            self.visible[binding.symbol.0 as usize] = binding.hides;
        }
    }

    pub fn bind(&mut self, symbol: Symbol, place: Place, meaning: T) {
        let index = symbol.0 as usize;
        if self.visible.len() <= index {
            self.visible.resize(index + 1, None);
        }
        let hides = self.visible[index].replace(self.bindings.len() as u32);
        self.bindings.push(Binding { symbol, place, meaning, hides });
    }

    pub fn get(&self, symbol: Symbol) -> Option<&Binding<T>> {
        self.get_since(0, symbol)
    }

    /// The visible binding, if it was made in this scope or one inside it.
    pub fn get_since(&self, scope: usize, symbol: Symbol) -> Option<&Binding<T>> {
        let position = (*self.visible.get(symbol.0 as usize)?)? as usize;
        (position >= scope).then(|| &self.bindings[position])
    }

    /// The latest first.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.bindings.iter().rev().map(|binding| binding.symbol)
    }
}

pub(super) fn declared_twice(name: &str, place: Place, first: Place) -> Diagnostic {
    Diagnostic::error(place, format!("{} is declared twice", quoted(name)))
        .with_label(first, "first declared here")
}
