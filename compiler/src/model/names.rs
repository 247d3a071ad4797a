//! A model's names as Rust sees them.

use std::borrow::Cow;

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
