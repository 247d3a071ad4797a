//! The tokens of RealPaver files.

use logos::{Lexer, Logos};

use crate::syntax::tokens::{symbol, vocabulary};

vocabulary! {
    curly_brackets: OpenCurly, CloseCurly;
    #[logos(skip(r"#[^\n]*", allow_greedy = true))]
    enum Token {
        #[regex("[a-zA-Z][a-zA-Z0-9_]*", word)]
        #[regex(r"[^\x00-\x7f]", symbol)]
        Name,
        #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+\-−–]?[0-9]+)?")]
        Number,
        Stray,

        #[token("^")]
        Caret,
        #[token("=")]
        Assign,
        #[token("==")]
        Equal,
        #[token("->")]
        Arrow,
        #[token("|")]
        Bar,

        Constants,
        Variables,
        Aliases,
        Functions,
        Constraints,
        Objectives,
        Integer,
        Binary,
        Real,
        Tolerance,
        Table,
        Piecewise,
        Min,
        Max,
    }
}

pub(super) const STATEMENT_WORDS: [(&str, Token); 6] = [
    ("Constants", Token::Constants),
    ("Variables", Token::Variables),
    ("Aliases", Token::Aliases),
    ("Functions", Token::Functions),
    ("Constraints", Token::Constraints),
    ("Objectives", Token::Objectives),
];

impl Token {
    pub(super) fn starts_statement(self) -> bool {
        STATEMENT_WORDS.iter().any(|word| word.1 == self)
    }

    pub(super) fn ends_statement(self) -> bool {
        self == Self::Semicolon || self.starts_statement()
    }

    pub(super) fn is_relation(self) -> bool {
        matches!(self, Self::Equal | Self::AtMost | Self::AtLeast | Self::In)
    }
}

fn word(lexer: &mut Lexer<'_, Token>) -> Token {
    match lexer.slice() {
        "in" => Token::In,
        "integer" => Token::Integer,
        "binary" => Token::Binary,
        "real" => Token::Real,
        "tol" => Token::Tolerance,
        "table" => Token::Table,
        "piecewise" => Token::Piecewise,
        "min" | "MIN" => Token::Min,
        "max" | "MAX" => Token::Max,
        word => STATEMENT_WORDS.iter().find(|own| own.0 == word).map_or(Token::Name, |own| own.1),
    }
}
