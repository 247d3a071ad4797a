//! The tokens of `.csp` files.
//!
//! Names and pasted symbols go through callbacks: as patterns, Unicode's classes would make the
//! generated lexer many times larger and slower to build.

use logos::{Filter, Lexer, Logos};
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::syntax::tokens::{Vocabulary, run, symbol, vocabulary};

vocabulary! {
    curly_brackets: OpenCurly, CloseCurly;
    #[logos(skip(r"(//|#)[^\n]*", allow_greedy = true))]
    enum Token {
        #[regex(r"(r#)?[a-zA-Z_]", rest_of_name)]
        #[regex(r"(r#)?[^\x00-\x7f]", beyond_ascii)]
        Name,
        #[regex(r"\.?[0-9]", rest_of_number)]
        Number,
        #[token("/*", block_comment)]
        Stray,

        #[token("%")]
        Percent,
        #[token("^")]
        #[token("**")]
        Caret,
        #[token("=")]
        Assign,
        #[token("==")]
        Equal,
        #[token("!=")]
        Unequal,
        #[token("|")]
        Bar,
        #[token("..")]
        Until,
        #[token("..=")]
        Through,

        // The lexer gives these as names, and `keywords` tells them apart.
        Const,
        Param,
        Var,
        Int,
        Let,
        Fn,
        For,
        If,
        Else,
        Minimize,
        Maximize,
        And,
        Or,
        At,
        Least,
        Of,
    }
}

impl Token {
    pub(super) fn ends_operand(self) -> bool {
        matches!(self, Self::Name | Self::Number | Self::Raised) || self.nesting() < 0
    }
}

fn rest_of_name(lexer: &mut Lexer<'_, Token>) {
    // Unicode lets a name hold `·`, which here multiplies.
    lexer.bump(run(lexer.remainder(), |character| is_xid_continue(character) && character != '·'));
}

fn beyond_ascii(lexer: &mut Lexer<'_, Token>) -> Filter<Token> {
    let character = lexer.slice().chars().next_back().unwrap_or_default();
    Filter::Emit(match character {
        _ if is_xid_start(character) => {
            rest_of_name(lexer);
            Token::Name
        }
        _ if lexer.slice().starts_with("r#") => Token::Stray,
        // Only `keywords` makes this token from its word.
        '∈' => Token::In,
        _ => return symbol(lexer),
    })
}

fn rest_of_number(lexer: &mut Lexer<'_, Token>) {
    let digits = |text: &str| run(text, |character| character.is_ascii_digit() || character == '_');
    lexer.bump(digits(lexer.remainder()));
    let rest = lexer.remainder();
    if !lexer.slice().starts_with('.') && rest.starts_with('.') && !rest.starts_with("..") {
        lexer.bump(1 + digits(&rest[1..]));
    }
    if let Some(signed) = lexer.remainder().strip_prefix(['e', 'E']) {
        let unsigned = signed.strip_prefix(['+', '-', '−', '–']).unwrap_or(signed);
        if unsigned.starts_with(|character: char| character.is_ascii_digit()) {
            lexer.bump(1 + signed.len() - unsigned.len() + digits(unsigned));
        }
    }
}

/// Skips a comment, with those nested in it. One that is never closed is a stray token.
fn block_comment(lexer: &mut Lexer<'_, Token>) -> Filter<()> {
    let rest = lexer.remainder().as_bytes();
    let (mut at, mut depth) = (0, 1usize);
    while depth > 0 && at < rest.len() {
        (at, depth) = match &rest[at..] {
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    lexer.bump(at);
    if depth == 0 { Filter::Skip } else { Filter::Emit(()) }
}
