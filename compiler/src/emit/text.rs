//! Keeps users' text as text.

use crate::Model;
use crate::forms::Origin;

/// A longer source is cut short in comments and pictures.
const LONGEST: usize = 400;

/// The text on one line, with nothing that a terminal or a compiler acts on, and of a bounded length.
pub(super) fn plain(text: &str) -> String {
    let mut plain = String::new();
    for character in text.chars().take(LONGEST) {
        let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match character {
            _ if character.is_whitespace() => plain.push(' '),
            _ if character.is_control() || reorders => plain.extend(character.escape_unicode()),
            _ => plain.push(character),
        }
    }
    if text.chars().nth(LONGEST).is_some() {
        plain.push_str(" …");
    }
    plain
}

/// A constraint's source, after its label if it has one.
pub(super) fn source(model: &Model, origin: Origin) -> String {
    match origin.label(model) {
        Some(label) => plain(&format!("{label}: {}", origin.text(model))),
        None => plain(origin.text(model).as_ref()),
    }
}
