//! Expression trees in an arena, so that neither a walk nor a drop needs to recurse.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::Place;

/// A node of a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expr(pub u32);

/// A name. Equal symbols are equal names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(pub u32);

struct Entry<K> {
    kind: K,
    place: Place,
    /// Its children start where those of the entry before it end.
    children_end: u32,
}

/// Every expression of one source, with the kinds `K` of its language.
pub(crate) struct Tree<'a, K> {
    pub source: &'a str,
    entries: Vec<Entry<K>>,
    children: Vec<Expr>,
    symbols: FxHashMap<Cow<'a, str>, Symbol>,
    names: Vec<Cow<'a, str>>,
}

impl<'a, K: Copy> Tree<'a, K> {
    pub(super) fn new(source: &'a str, tokens: usize) -> Self {
        let (entries, children) = (Vec::with_capacity(tokens), Vec::with_capacity(tokens));
        Self { source, entries, children, symbols: FxHashMap::default(), names: Vec::new() }
    }

    pub(super) fn add(&mut self, kind: K, start: u32, end: u32, children: &[Expr]) -> Expr {
        self.children.extend_from_slice(children);
        self.entries.push(Entry {
            kind,
            place: Place { start, end },
            children_end: self.children.len() as u32,
        });
        Expr(self.entries.len() as u32 - 1)
    }

    pub(super) fn infix(&mut self, kind: K, left: Expr, right: Expr) -> Expr {
        self.add(kind, self.place(left).start, self.place(right).end, &[left, right])
    }

    /// A call or an indexing: its first child is `head`.
    pub(super) fn postfix(&mut self, kind: K, head: Expr, rest: &[Expr], end: u32) -> Expr {
        self.children.push(head);
        self.add(kind, self.place(head).start, end, rest)
    }

    /// The name written at a place. As in Rust, `r#x` is `x`, and names are compared in normal form C.
    pub(super) fn intern(&mut self, place: Place) -> Symbol {
        let written = place.of(self.source);
        let written = written.strip_prefix("r#").unwrap_or(written);
        let name = if written.is_ascii() { Cow::Borrowed(written) } else { written.nfc().collect() };
        *self.symbols.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            Symbol(self.names.len() as u32 - 1)
        })
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn kind(&self, expr: Expr) -> K {
        self.entries[expr.0 as usize].kind
    }

    pub fn place(&self, expr: Expr) -> Place {
        self.entries[expr.0 as usize].place
    }

    pub fn text(&self, expr: Expr) -> &'a str {
        self.place(expr).of(self.source)
    }

    pub fn children(&self, expr: Expr) -> &[Expr] {
        let index = expr.0 as usize;
        let start = index.checked_sub(1).map_or(0, |before| self.entries[before].children_end);
        &self.children[start as usize..self.entries[index].children_end as usize]
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0 as usize]
    }

    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).copied()
    }
}
