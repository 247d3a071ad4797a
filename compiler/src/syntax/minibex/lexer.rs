//! The tokens of Minibex files.

use logos::{Filter, Lexer, Logos};

use crate::syntax::tokens::{symbol, vocabulary};

vocabulary! {
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    enum Token {
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*", word)]
        #[regex(r"[^\x00-\x7f]", symbol)]
        Name,
        #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)(e[+\-−–]?[0-9]+)?")]
        Number,
        #[regex("#[0-9a-fA-F]+")]
        Bits,
        #[token("/*", block_comment)]
        Stray,

        #[token("^")]
        Caret,
        #[token("'")]
        Prime,
        #[token("=")]
        Equal,

        Sum,
        Block(Block),
    }
}

/// The words that lay a file out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Block {
    Constants,
    Variables,
    Function,
    Return,
    Minimize,
    Constraints,
    For,
    End,
    /// Reserved, but legal nowhere.
    Reserved,
}

pub(super) const BLOCK_WORDS: [(&str, Block); 10] = [
    ("constants", Block::Constants),
    ("variables", Block::Variables),
    ("function", Block::Function),
    ("return", Block::Return),
    ("minimize", Block::Minimize),
    ("constraints", Block::Constraints),
    ("for", Block::For),
    ("end", Block::End),
    ("begin", Block::Reserved),
    ("parameters", Block::Reserved),
];

fn word(lexer: &mut Lexer<'_, Token>) -> Token {
    let word = lexer.slice();
    // A block word has three spellings: `end`, `End` and `END`.
    let spells =
        |own: &str| word.eq_ignore_ascii_case(own) && (word[1..] == own[1..] || word == own.to_uppercase());
    match word {
        "in" => Token::In,
        "sum" => Token::Sum,
        _ => BLOCK_WORDS
            .iter()
            .find(|(own, _)| spells(own))
            .map_or(Token::Name, |&(_, block)| Token::Block(block)),
    }
}

/// Skips a comment. One that is never closed is a stray token.
fn block_comment(lexer: &mut Lexer<'_, Token>) -> Filter<()> {
    let end = lexer.remainder().find("*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |at| at + 2));
    if end.is_some() { Filter::Skip } else { Filter::Emit(()) }
}
