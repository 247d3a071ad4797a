//! What the lexers share.

use logos::Logos;

use crate::diagnostic::{Checked, Report, quoted};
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
pub(super) trait Vocabulary: Copy + for<'a> Logos<'a, Source = str, Extras = ()> {
    /// Stands for text that is no token, and that no grammar takes.
    const STRAY: Self;

    /// 1 for an opening bracket, -1 for a closing one, else 0.
    fn nesting(self) -> isize;
}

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

/// The error for a [`Vocabulary::STRAY`] token.
pub(super) fn stray(text: &str, place: Place) -> Diagnostic {
    let found = place.of(text);
    if found.starts_with("/*") {
        let opening = Place { end: place.start + 2, ..place };
        return Diagnostic::error(opening, "this comment is never closed").with_help("end it with `*/`");
    }
    let character = found.chars().next().unwrap_or_default();
    let code = format!("U+{:04X}", u32::from(character));
    match character {
        '\0' | char::REPLACEMENT_CHARACTER => Diagnostic::error(place, format!("stray character {code}"))
            .with_help("the file is not text, or was damaged when it was saved; save it as UTF-8"),
        _ if character.is_ascii_graphic() => {
            Diagnostic::error(place, format!("stray character `{character}`"))
        }
        _ if character.is_control() => Diagnostic::error(place, format!("stray character {code}")),
        _ => Diagnostic::error(place, format!("stray character `{character}` ({code})")),
    }
}

/// Whether a character that is not ASCII only separates tokens: no-break and zero-width spaces too.
pub(super) fn is_wide_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// The ASCII for an operator pasted from a paper.
pub(super) fn pasted(character: char) -> Option<&'static str> {
    Some(match character {
        '≤' | '⩽' | '≦' => "<=",
        '≥' | '⩾' | '≧' => ">=",
        '≠' => "!=",
        '−' | '–' | '‐' | '‑' => "-",
        '×' | '·' | '⋅' | '∙' | '∗' => "*",
        '÷' | '∕' => "/",
        '∈' => "in",
        '∪' => "|",
        _ => return None,
    })
}

/// The ASCII for a raised digit or sign.
pub(super) fn lowered(character: char) -> Option<char> {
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

/// The terminals that lalrpop would have taken, in a few words.
pub(super) fn expectation(expected: &[String]) -> String {
    let terminals: Vec<_> = expected.iter().map(|terminal| terminal.trim_matches('"')).collect();
    let describe =
        |&terminal: &&str| if terminal == "name" { "a name".into() } else { format!("`{terminal}`") };
    let mut words: Vec<String> = terminals.iter().map(describe).collect();
    if terminals.contains(&"number") {
        return "an expression".into();
    }
    if terminals.contains(&"*") {
        words.retain(|word| matches!(word.as_str(), "`)`" | "`]`" | "`}`" | "`,`" | "`;`"));
        if words.is_empty() {
            words.push("the end of the statement".into());
        }
        words.insert(0, "an operator".into());
    }
    match words.split_last() {
        None => "the end of the statement".into(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}

/// The error for two operands with nothing between them, such as `2x`.
pub(super) fn juxtaposed(text: &str, left: Place, right: Place) -> Diagnostic {
    let (first, second) = (left.of(text), right.of(text));
    let numeric =
        |text: &str| text.starts_with(|character: char| character.is_ascii_digit() || character == '.');
    let suffix = numeric(first) && left.end == right.start;
    let product = format!("write the `*` of a product: {}", quoted(&format!("{first}*{second}")));
    let help = match second {
        _ if numeric(first) && numeric(second) => "a number has no space in it, and one point at most".into(),
        "f32" | "f64" | "i32" | "i64" | "u32" | "u64" | "usize" if suffix => {
            "a number takes no suffix".into()
        }
        _ if suffix
            && (second.starts_with(['e', 'E', 'd', 'D'])
                && second[1..].bytes().all(|byte| byte.is_ascii_digit())) =>
        {
            format!("{product}; an exponent is written as in `1e-8`")
        }
        _ if !numeric(first) && second != "(" && first.ends_with(char::is_alphanumeric) => {
            format!("{product}; or the brackets of a call: {}", quoted(&format!("{first}({second})")))
        }
        _ => product,
    };
    let message = format!("an operator is missing between {} and {}", quoted(first), quoted(second));
    Diagnostic::error(left.to(right), message).with_help(help)
}
