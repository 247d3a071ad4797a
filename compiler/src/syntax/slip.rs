//! A syntax error, and the explanations that suit every language.

use std::ops::Range;

use lalrpop_util::ParseError;

use super::Place;
use super::tokens::{Lexeme, Vocabulary};
use crate::Diagnostic;
use crate::diagnostic::{decimal_comma, quoted};

/// A clause that a grammar refused.
pub(super) struct Slip<'a, T> {
    pub text: &'a str,
    /// Every token of the file.
    pub lexemes: &'a [Lexeme<T>],
    /// The index of the clause's first token, and that of the refused one, which may lie past the last.
    pub start: usize,
    pub refused: usize,
    /// The terminals that the grammar would have taken.
    pub expected: Vec<String>,
}

impl<'a, T: Vocabulary> Slip<'a, T> {
    pub fn new(
        text: &'a str,
        lexemes: &'a [Lexeme<T>],
        clause: Range<usize>,
        error: ParseError<u32, T, &str>,
    ) -> Self {
        let (refused, expected) = match error {
            ParseError::UnrecognizedToken { token: (start, ..), expected } => {
                (lexemes.partition_point(|lexeme| lexeme.place.start < start), expected)
            }
            ParseError::UnrecognizedEof { expected, .. } => (clause.end, expected),
            _ => (clause.end, Vec::new()),
        };
        let expected = expected.iter().map(|terminal| terminal.trim_matches('"').to_owned()).collect();
        Self { text, lexemes, start: clause.start, refused, expected }
    }

    /// A token that no clause can start with.
    pub fn at(text: &'a str, lexemes: &'a [Lexeme<T>], at: usize) -> Self {
        Self { text, lexemes, start: at, refused: at, expected: Vec::new() }
    }

    pub fn token(&self, at: usize) -> Option<T> {
        self.lexemes.get(at).map(|lexeme| lexeme.token)
    }

    pub fn found(&self) -> Option<T> {
        self.token(self.refused)
    }

    pub fn found_text(&self) -> &'a str {
        self.found().map_or("", |_| self.place().of(self.text))
    }

    /// The last token that the grammar took.
    pub fn before(&self) -> Option<Lexeme<T>> {
        self.lexemes[self.start..self.refused].last().copied()
    }

    /// The refused token, or the last one of the file.
    pub fn place(&self) -> Place {
        self.lexemes.get(self.refused).or(self.lexemes.last()).map_or(Place::default(), |lexeme| lexeme.place)
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|own| own == terminal)
    }

    pub fn after_operand(&self) -> bool {
        ["*", "+", "or"].iter().any(|operator| self.expects(operator)) && !self.expects("number")
    }

    fn starts_operand(&self) -> bool {
        self.found_text().starts_with(|first: char| first.is_alphanumeric() || "_.(".contains(first))
    }

    /// The index of the innermost bracket that is open at the refused token.
    pub fn open_bracket(&self) -> Option<usize> {
        let mut depth = 0;
        (self.start..self.refused).rfind(|&at| {
            depth += self.lexemes[at].token.nesting();
            depth > 0
        })
    }

    pub fn instead_of(&self, expected: &str) -> Diagnostic {
        let found = self.found().map_or("the end of the model".into(), |_| quoted(self.found_text()));
        Diagnostic::error(self.place(), format!("expected {expected}, found {found}"))
    }

    /// What was expected, in a few words, and what was found.
    pub fn unexpected(&self) -> Diagnostic {
        if self.expects("number") {
            return self.instead_of("an expression");
        }
        let told = |terminal: &&String| !self.after_operand() || ")]},".contains(terminal.as_str());
        let describe =
            |terminal: &String| if terminal == "name" { "a name".into() } else { format!("`{terminal}`") };
        let mut words: Vec<_> = self.expected.iter().filter(told).map(describe).collect();
        let last = words.pop().unwrap_or_else(|| "the end of the statement".into());
        if self.after_operand() {
            words.insert(0, "an operator".into());
        }
        self.instead_of(&if words.is_empty() { last } else { format!("{} or {last}", words.join(", ")) })
    }

    /// One of some operators of other languages, each with its advice, that covers the refused token.
    pub fn foreign_operator(&self, operators: &[(&str, &str)]) -> Option<Diagnostic> {
        let found = self.lexemes.get(self.refused)?.place;
        let mut starts = self.lexemes[self.refused.saturating_sub(1)..=self.refused]
            .iter()
            .map(|lexeme| lexeme.place.start);
        starts.find_map(|start| {
            operators.iter().find_map(|&(operator, help)| {
                let place = Place { start, end: start + operator.len() as u32 };
                let matches = self.text[start as usize..].starts_with(operator) && place.end > found.start;
                matches.then(|| Diagnostic::error(place, format!("unexpected `{operator}`")).with_help(help))
            })
        })
    }

    pub fn stray(&self, help: Option<&str>) -> Option<Diagnostic> {
        self.found().filter(|&found| found == T::STRAY)?;
        let (place, found) = (self.place(), self.found_text());
        if found.starts_with("/*") {
            let opening = Place { end: place.start + 2, ..place };
            return Some(
                Diagnostic::error(opening, "this comment is never closed").with_help("end it with `*/`"),
            );
        }
        let character = found.chars().next()?;
        let code = format!("U+{:04X}", u32::from(character));
        let (shown, help) = match character {
            '\0' | char::REPLACEMENT_CHARACTER => {
                (code, Some("the file is not text, or is damaged; save it as UTF-8"))
            }
            _ if character.is_ascii_graphic() => (format!("`{character}`"), help),
            _ if character.is_control() => (code, help),
            _ => (format!("`{character}` ({code})"), help),
        };
        Some(Diagnostic::error(place, format!("stray character {shown}")).with_any_help(help))
    }

    pub fn decimal_comma(&self) -> Option<Diagnostic> {
        let around = self.before()?.place.to(self.lexemes.get(self.refused + 1)?.place);
        let help = decimal_comma(around.of(self.text)).filter(|_| self.found_text() == ",")?;
        Some(Diagnostic::error(self.place(), "unexpected `,`").with_help(help))
    }

    pub fn bracket(&self) -> Option<Diagnostic> {
        let closes = self.found().is_some_and(|found| found.nesting() < 0);
        let Some(open) = self.open_bracket().map(|at| self.lexemes[at].place) else {
            let message = format!("this {} closes nothing", quoted(self.found_text()));
            return (closes && self.found_text() != "}").then(|| Diagnostic::error(self.place(), message));
        };
        if closes || matches!(self.found_text(), ";" | "") {
            let label = format!("this {} is still open", quoted(open.of(self.text)));
            let may_close = !self.expects("number") && [")", "]", "}"].iter().any(|own| self.expects(own));
            return (may_close || self.after_operand()).then(|| self.unexpected().with_label(open, label));
        }
        None
    }

    /// A statement that seems whole, with the next one on a new line.
    pub fn unterminated(&self) -> Option<Diagnostic> {
        let last = self.before()?.place;
        let new_line = self.starts_operand() && last.to(self.place()).of(self.text).contains('\n');
        (new_line && self.after_operand() && self.open_bracket().is_none())
            .then(|| missing_semicolon(self.text, last))
    }

    /// Two operands with nothing between them, such as `2x`.
    pub fn juxtaposition(&self) -> Option<Diagnostic> {
        let (left, right) =
            (self.before().filter(|_| self.after_operand() && self.starts_operand())?.place, self.place());
        let (first, second) = (left.of(self.text), right.of(self.text));
        let numeric =
            |text: &str| text.starts_with(|character: char| character.is_ascii_digit() || character == '.');
        let suffix = numeric(first) && left.end == right.start;
        let exponent = second
            .strip_prefix(['e', 'E', 'd', 'D'])
            .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()));
        let product = format!("write the `*` of a product: {}", quoted(&format!("{first}*{second}")));
        let help = match second {
            _ if numeric(first) && numeric(second) => {
                "a number has no space in it, and one point at most".into()
            }
            "f32" | "f64" | "i32" | "i64" | "u32" | "u64" | "usize" if suffix => {
                "a number takes no suffix".into()
            }
            _ if suffix && exponent => format!("write an exponent as in `1e-8`; or {product}"),
            _ if !numeric(first) && second != "(" && first.ends_with(char::is_alphanumeric) => {
                format!("{product}; or the brackets of a call: {}", quoted(&format!("{first}({second})")))
            }
            _ if first == "]" && left.end < right.start => {
                "write `*` for a product, or `;` to end the statement".into()
            }
            _ => product,
        };
        let message = format!("an operator is missing between {} and {}", quoted(first), quoted(second));
        Some(Diagnostic::error(left.to(right), message).with_help(help))
    }
}

pub(super) fn missing_semicolon(text: &str, last: Place) -> Diagnostic {
    Diagnostic::error(last, format!("expected `;` after {}", quoted(last.of(text))))
}
