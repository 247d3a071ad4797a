//! Says what a syntax error most likely is, and how to mend it.

use super::lexer::Token::{self, *};
use super::lexer::{BLOCK_WORDS, Block};
use crate::Diagnostic;
use crate::diagnostic::{nearest, quoted};
use crate::syntax::slip::Slip;
use crate::syntax::tokens::Lexeme;

/// Operators of other languages, with what to write here.
const FOREIGN_OPERATORS: [(&str, &str); 6] = [
    ("==", "an equation is written with `=`"),
    ("!=", "Minibex has no such constraint"),
    ("**", "write `^`"),
    ("=<", "write `<=`"),
    ("=>", "write `>=`"),
    (";;", "write one `;`"),
];

pub(super) fn diagnose(slip: &Slip<'_, Token>) -> Diagnostic {
    let specific =
        slip.foreign_operator(&FOREIGN_OPERATORS).or_else(|| slip.stray(stray_help(slip.found_text())));
    let specific =
        specific.or_else(|| block_word(slip)).or_else(|| slip.decimal_comma()).or_else(|| slip.bracket());
    let specific = specific.or_else(|| slip.unterminated()).or_else(|| slip.juxtaposition());
    specific.unwrap_or_else(|| {
        let chained =
            matches!(slip.found(), Some(Equal | Below | AtMost | Above | AtLeast)) && slip.after_operand();
        let help = match slip.token(slip.start) {
            Some(Block(Block::For)) => Some("a loop is `for i=1:n; … end`"),
            _ => chained.then_some("Minibex has no chains: write two constraints"),
        };
        slip.unexpected().with_any_help(help)
    })
}

fn stray_help(found: &str) -> Option<&'static str> {
    matches!(found, "#" | "%").then_some("a comment starts with `//`")
}

/// A misspelt block word reads as a name, and the grammar refuses what follows it.
fn block_word(slip: &Slip<'_, Token>) -> Option<Diagnostic> {
    let first =
        slip.lexemes.get(slip.start).filter(|first| first.token == Name && slip.refused == slip.start + 1)?;
    let word = first.place.of(slip.text);
    let error = Diagnostic::error(first.place, format!("{} is not a block word", quoted(word)));
    Some(error.with_help(block_word_help(word)?))
}

fn block_word_help(word: &str) -> Option<String> {
    if word.eq_ignore_ascii_case("maximize") {
        return Some("Minibex has only `minimize`: negate the objective".into());
    }
    let words = BLOCK_WORDS.iter().filter(|word| word.1 != Block::Reserved).map(|word| word.0);
    nearest(word, words).filter(|_| word.len() > 2).map(|word| format!("did you mean `{word}`?"))
}

/// The error for a token that the order of the blocks does not allow.
pub(super) fn misplaced(text: &str, lexemes: &[Lexeme<Token>], at: usize, expected: &str) -> Diagnostic {
    let slip = Slip::at(text, lexemes, at);
    slip.stray(stray_help(slip.found_text())).unwrap_or_else(|| {
        let help = match slip.found() {
            Some(Block(Block::Reserved)) => Some("this word is reserved".into()),
            _ if expected == "`;`" => None,
            Some(Block(_)) => {
                Some("the order is `constants`, `variables`, `minimize`, `constraints` … `end`".into())
            }
            _ => block_word_help(slip.found_text()),
        };
        slip.instead_of(expected).with_any_help(help)
    })
}
