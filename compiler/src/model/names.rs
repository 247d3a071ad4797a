//! A model's names as Rust sees them.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::UnicodeNormalization;

/// Rust's strict and reserved keywords, in every edition, that can be raw identifiers.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else",
    "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro",
    "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait",
    "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// The field for a declared name, as Rust source: `x`, `r#type` or `self_`.
pub(crate) fn field_name(name: &str) -> Cow<'_, str> {
    match name {
        "self" | "Self" | "super" | "crate" | "_" => format!("{name}_").into(),
        _ if KEYWORDS.contains(&name) => format!("r#{name}").into(),
        _ => name.into(),
    }
}

/// Hands out identifiers that both `.csp` and Rust take, each of them once.
#[derive(Default)]
pub(crate) struct Identifiers {
    /// For each Rust field that is taken, the last number put after it.
    taken: FxHashMap<String, usize>,
}

impl Identifiers {
    /// The [`identifier`] for a name, with a number after it if that is taken.
    pub fn fresh(&mut self, name: &str) -> String {
        let base = identifier(name);
        let mut candidate = base.clone();
        while self.taken.contains_key(&*field_name(&candidate)) {
            let number = self.taken.entry(field_name(&base).into()).or_insert(1);
            *number += 1;
            candidate = format!("{base}_{number}");
        }
        self.taken.insert(field_name(&candidate).into(), 1);
        candidate
    }
}

/// Any name as an identifier: `flow['a b',-1]` gives `flow_a_b_m1`.
pub(crate) fn identifier(name: &str) -> String {
    let name: String = if name.is_ascii() { name.into() } else { name.nfc().collect() };
    let name = name.replace("[-", "[m").replace(",-", ",m");
    // Unicode lets a name hold `·`, which in `.csp` multiplies.
    let words = name.split(|own| !is_xid_continue(own) || own == '·').filter(|word| !word.is_empty());
    let joined = words.collect::<Vec<_>>().join("_");
    if joined.starts_with(|first| first == '_' || is_xid_start(first)) {
        joined
    } else {
        format!("_{joined}")
    }
}
