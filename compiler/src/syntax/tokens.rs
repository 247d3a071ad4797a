//! What the lexers share.

use logos::{Filter, Lexer, Logos};

use crate::diagnostic::{Checked, Report};
use crate::limits::{BRACKETS, TOKENS, grouped};
use crate::{Diagnostic, Span};

/// A [`Span`] that is small and `Copy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    pub start: u32,
    pub end: u32,
}

impl Place {
    /// From the start of this place to the end of a later one.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub fn of(self, text: &str) -> &str {
        &text[Span::from(self)]
    }
}

impl From<Place> for Span {
    fn from(place: Place) -> Self {
        place.start as usize..place.end as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme<T> {
    pub token: T,
    pub place: Place,
}

impl<T> Lexeme<T> {
    /// As lalrpop takes it.
    pub fn triple(self) -> (u32, T, u32) {
        (self.place.start, self.token, self.place.end)
    }
}

/// A language's tokens.
pub(super) trait Vocabulary: Copy + PartialEq + for<'a> Logos<'a, Source = str, Extras = ()> {
    /// Stands for text that is no token, and that no grammar takes.
    const STRAY: Self;
    const NAME: Self;
    const RAISED: Self;

    /// 1 for an opening bracket, -1 for a closing one, else 0.
    fn nesting(self) -> isize;
}

/// Declares a language's `Token`, with the tokens that all languages have after its own. Its own must
/// include `Name` and `Stray`.
macro_rules! vocabulary {
    ($(curly_brackets: $open:ident, $close:ident;)? $(#[$($attribute:tt)*])* enum Token { $($own:tt)* }) => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
        #[logos(skip r"[ \t\n\x0b\x0c]+")]
        $(#[$($attribute)*])*
        pub(crate) enum Token {
            $($own)*
            Raised,
            In,
            #[token("+")]
            Plus,
            #[token("-")]
            Minus,
            #[token("*")]
            Star,
            #[token("/")]
            Slash,
            #[token("<")]
            Below,
            #[token("<=")]
            AtMost,
            #[token(">")]
            Above,
            #[token(">=")]
            AtLeast,
            #[token(",")]
            Comma,
            #[token(":")]
            Colon,
            #[token(";")]
            Semicolon,
            #[token("(")]
            OpenRound,
            #[token(")")]
            CloseRound,
            #[token("[")]
            OpenSquare,
            #[token("]")]
            CloseSquare,
            $(#[token("{")] $open, #[token("}")] $close,)?
        }

        impl $crate::syntax::tokens::Vocabulary for Token {
            const STRAY: Self = Self::Stray;
            const NAME: Self = Self::Name;
            const RAISED: Self = Self::Raised;

            fn nesting(self) -> isize {
                match self {
                    Self::OpenRound | Self::OpenSquare $(| Self::$open)? => 1,
                    Self::CloseRound | Self::CloseSquare $(| Self::$close)? => -1,
                    _ => 0,
                }
            }
        }
    };
}
pub(super) use vocabulary;

/// Every token of `text`, or the limit that it passes.
pub(super) fn scan<T: Vocabulary>(text: &str, report: &mut Report) -> Checked<Vec<Lexeme<T>>> {
    let mut lexemes = Vec::with_capacity((text.len() / 2).min(TOKENS));
    let mut depth = 0usize;
    for (token, span) in T::lexer(text).spanned() {
        let token = token.unwrap_or(T::STRAY);
        depth = depth.saturating_add_signed(token.nesting());
        if depth > BRACKETS {
            let message = format!("brackets nest deeper than the limit of {}", grouped(BRACKETS));
            return Err(report.add(Diagnostic::error(span, message)));
        }
        if lexemes.len() == TOKENS {
            let message = format!("the model is longer than the limit of {} tokens", grouped(TOKENS));
            return Err(report.add(Diagnostic::error(span, message)));
        }
        lexemes.push(Lexeme { token, place: Place { start: span.start as u32, end: span.end as u32 } });
    }
    Ok(lexemes)
}

/// The text of some tokens on one line, with one space for each run of blanks and comments.
pub(super) fn one_line<T>(text: &str, lexemes: &[Lexeme<T>]) -> String {
    let mut line = String::with_capacity(4 * lexemes.len());
    let mut end = None;
    for &Lexeme { place, .. } in lexemes {
        if end.is_some_and(|end| end < place.start) {
            line.push(' ');
        }
        line += place.of(text);
        end = Some(place.end);
    }
    line
}

/// The tokens that lie within a place.
pub(super) fn within<T>(lexemes: &[Lexeme<T>], place: Place) -> &[Lexeme<T>] {
    let before = |offset| lexemes.partition_point(|lexeme| lexeme.place.start < offset);
    &lexemes[before(place.start)..before(place.end)]
}

/// Whether a character only separates tokens: no-break and zero-width spaces too.
pub(super) fn is_wide_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// The token for a character beyond ASCII that starts no name.
pub(super) fn symbol<T: Vocabulary>(lexer: &mut Lexer<'_, T>) -> Filter<T> {
    Filter::Emit(match lexer.slice().chars().next().unwrap_or_default() {
        'π' | '∞' => T::NAME,
        blank if is_wide_blank(blank) => return Filter::Skip,
        _ if raised(lexer) => T::RAISED,
        other => pasted(other).unwrap_or(T::STRAY),
    })
}

/// The token for an operator pasted from a paper.
fn pasted<T: Vocabulary>(character: char) -> Option<T> {
    let ascii = match character {
        '≤' | '⩽' | '≦' => "<=",
        '≥' | '⩾' | '≧' => ">=",
        '≠' => "!=",
        '−' | '–' | '‐' | '‑' => "-",
        '×' | '·' | '⋅' | '∙' | '∗' => "*",
        '÷' | '∕' => "/",
        '∪' => "|",
        '∈' => "in",
        _ => return None,
    };
    T::lexer(ascii).next()?.ok()
}

/// Takes the whole of a raised exponent, if the lexer has just matched the start of one.
fn raised<T: Vocabulary>(lexer: &mut Lexer<'_, T>) -> bool {
    let is_raised = |character| lowered(character).is_some();
    if lexer.slice().starts_with(is_raised) {
        lexer.bump(run(lexer.remainder(), is_raised));
    }
    raised_value(lexer.slice()).is_some()
}

/// The ASCII for a raised digit or sign.
fn lowered(character: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|pair| pair.0 == character).map(|pair| pair.1)
}

/// The length in bytes of the run of characters that starts `text` and passes a test.
pub(super) fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(test).len()
}

/// The exponent that a run of raised characters spells.
pub(crate) fn raised_value(text: &str) -> Option<i32> {
    text.chars().map(lowered).collect::<Option<String>>()?.parse().ok()
}
