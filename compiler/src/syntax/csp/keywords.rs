//! Tells keywords from names.
//!
//! A keyword may be written in any letter case, and a model may declare any of those spellings as a
//! name. A declared spelling stays a keyword only where a name could not stand.

use rustc_hash::FxHashSet;

use super::lexer::Token;
use crate::syntax::tokens::{Lexeme, Vocabulary};

pub(super) const KEYWORDS: [(&str, Token); 14] = [
    ("const", Token::Const),
    ("param", Token::Param),
    ("var", Token::Var),
    ("int", Token::Int),
    ("let", Token::Let),
    ("fn", Token::Fn),
    ("for", Token::For),
    ("if", Token::If),
    ("else", Token::Else),
    ("minimize", Token::Minimize),
    ("maximize", Token::Maximize),
    ("in", Token::In),
    ("and", Token::And),
    ("or", Token::Or),
];

fn keyword(word: &str) -> Option<Token> {
    KEYWORDS.iter().find(|(keyword, _)| word.eq_ignore_ascii_case(keyword)).map(|&(_, token)| token)
}

pub(crate) fn is_keyword(word: &str) -> bool {
    keyword(word).is_some()
}

/// Marks the words of `at least k of`. Each follows an operand with no operator between, where no name can
/// stand, so all three stay free as names.
fn mark_quotas(text: &str, lexemes: &mut [Lexeme<Token>]) {
    let mut is_counting = false;
    for at in 1..lexemes.len() {
        let spells = |at: usize, word: &str| {
            lexemes[at].token == Token::Name && lexemes[at].place.of(text).eq_ignore_ascii_case(word)
        };
        if spells(at - 1, "at") && spells(at, "least") {
            (lexemes[at - 1].token, lexemes[at].token, is_counting) = (Token::At, Token::Least, true);
        } else if is_counting && spells(at, "of") {
            let before_block = lexemes.get(at + 1).is_some_and(|next| next.token == Token::OpenCurly);
            if lexemes[at - 1].token.ends_operand() || before_block {
                (lexemes[at].token, is_counting) = (Token::Of, false);
            }
        } else if matches!(lexemes[at].token, Token::Semicolon | Token::OpenCurly) {
            is_counting = false;
        }
    }
}

/// Turns the names that are keywords into their own tokens.
pub(super) fn mark(text: &str, lexemes: &mut [Lexeme<Token>]) {
    use Token::*;
    mark_quotas(text, lexemes);
    let mut declared = FxHashSet::default();
    // The keyword of the statement under way, while it lists names, and the brackets open since.
    let (mut listing, mut depth) = (None, 0);
    for at in 0..lexemes.len() {
        let token = |at: usize| lexemes.get(at).map_or(Semicolon, |lexeme| lexeme.token);
        let word = |at: usize| lexemes.get(at).map_or("", |lexeme| lexeme.place.of(text));
        declared.extend(word(at).strip_prefix("r#"));
        if token(at) == Name
            && let Some(keyword) = keyword(word(at))
        {
            let (before, after) = (token(at.wrapping_sub(1)), token(at + 1));
            let before_in = word(at + 1).eq_ignore_ascii_case("in") || after == In;
            let declares = match before {
                // `var in [0, 1]` has lost its name.
                _ if word(at) == "in" && matches!(after, OpenSquare | OpenCurly | Number) => false,
                Const | Param | Var | Int | Let | Fn | For => true,
                Comma | OpenRound if listing == Some(Fn) => true,
                Comma => matches!(listing, Some(Var | Int)) && depth == 0,
                OpenRound => before_in,
                _ => false,
            };
            let starts_statement = matches!(before, Semicolon | OpenCurly | CloseCurly);
            let is_keyword = match keyword {
                _ if declares || (starts_statement && after == Colon) => false,
                _ if !declared.contains(word(at)) => true,
                In | And | Or => {
                    before.ends_operand()
                        && matches!(after, Name | Number | Plus | Minus | OpenRound | OpenSquare | OpenCurly)
                }
                Else => before == CloseCurly && matches!(after, Name | OpenCurly),
                _ => {
                    (starts_statement || before == Else)
                        && matches!(after, Name | Number | OpenRound)
                        && !before_in
                }
            };
            if declares {
                declared.insert(word(at));
            }
            if is_keyword {
                lexemes[at].token = keyword;
            }
        }
        match lexemes[at].token {
            token @ (Var | Int | Fn) => (listing, depth) = (Some(token), 0),
            In | Assign | Semicolon => listing = None,
            token => depth += token.nesting(),
        }
    }
}
