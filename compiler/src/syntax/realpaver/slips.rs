//! Says what a syntax error most likely is, and how to mend it.

use super::lexer::STATEMENT_WORDS;
use super::lexer::Token::{self, *};
use crate::Diagnostic;
use crate::diagnostic::{nearest, quoted};
use crate::syntax::slip::Slip;
use crate::syntax::tokens::Lexeme;

/// Operators of other languages, with what to write here.
const FOREIGN_OPERATORS: [(&str, &str); 6] = [
    ("!=", "RealPaver has no such constraint"),
    ("**", "write `^`"),
    ("=<", "write `<=`"),
    ("=>", "write `>=`, or `->` for an implication"),
    ("//", "a comment starts with `#`"),
    ("/*", "a comment starts with `#`"),
];

fn foreign(slip: &Slip<'_, Token>) -> Option<Diagnostic> {
    let help = if slip.found_text() == "%" {
        "a comment starts with `#`"
    } else {
        "RealPaver skips it, which may change the model; remove it"
    };
    slip.foreign_operator(&FOREIGN_OPERATORS).or_else(|| slip.stray(Some(help)))
}

/// The error in an item of the statement that `word` starts.
pub(super) fn diagnose(slip: &Slip<'_, Token>, word: Token) -> Diagnostic {
    let specific = foreign(slip).or_else(|| slip.decimal_comma()).or_else(|| slip.bracket());
    let specific =
        specific.or_else(|| chain(slip)).or_else(|| unseparated(slip)).or_else(|| slip.juxtaposition());
    specific.unwrap_or_else(|| slip.unexpected().with_any_help(pattern(slip, word)))
}

fn chain(slip: &Slip<'_, Token>) -> Option<Diagnostic> {
    let related = slip.lexemes[slip.start..slip.refused].iter().any(|lexeme| lexeme.token.is_relation());
    (related && slip.found()?.is_relation()).then(|| {
        slip.instead_of("the end of the item")
            .with_help("RealPaver has no chains: write `e in [a, b]`, or two constraints")
    })
}

/// An item that seems whole, with the next one on a new line.
fn unseparated(slip: &Slip<'_, Token>) -> Option<Diagnostic> {
    let last = slip.unterminated().and(slip.before())?.place;
    Some(Diagnostic::error(last, format!("expected `,` or an operator after {}", quoted(last.of(slip.text)))))
}

/// What the item should look like.
fn pattern(slip: &Slip<'_, Token>, word: Token) -> Option<&'static str> {
    let after_tolerance = slip.before().is_some_and(|before| before.token == Tolerance);
    Some(match (word, slip.found()) {
        (_, Some(Semicolon | Comma) | None) if slip.refused == slip.start => {
            "a comma stands only between two items"
        }
        (_, Some(next)) if next.starts_statement() && slip.refused == slip.start => {
            "a statement ends with `;`"
        }
        (_, Some(Integer | Binary | Real | Tolerance | Table | Piecewise | Min | Max))
            if slip.expected == ["name"] =>
        {
            "this word is reserved"
        }
        (Variables, _) if after_tolerance => {
            "write `tol(0, 1e-2)`: the relative tolerance, then the absolute one"
        }
        (Variables, _) => "each variable has its own domain: `x in [0, 1], n integer in {1, 3}, b binary`",
        (Constraints, Some(Assign)) => "an equation is written with `==`",
        (Constraints, Some(Below | Above)) => "RealPaver has no strict inequality: write `<=` or `>=`",
        (Constraints, Some(Comma | Semicolon)) if slip.after_operand() => {
            "a constraint needs `==`, `<=`, `>=` or `in`"
        }
        (Objectives, _) if slip.refused == slip.start => "an objective starts with `MIN` or `MAX`",
        (_, Some(OpenSquare)) if slip.after_operand() => "RealPaver has no arrays",
        _ => return None,
    })
}

/// The error for a token that stands where a statement should start.
pub(super) fn no_statement(text: &str, lexemes: &[Lexeme<Token>], at: usize) -> Diagnostic {
    let slip = Slip::at(text, lexemes, at);
    foreign(&slip).unwrap_or_else(|| {
        let help = match nearest(slip.found_text(), STATEMENT_WORDS.map(|word| word.0)) {
            Some(word) => format!("did you mean `{word}`?"),
            None => "the items of a statement are parted by `,`, and one `;` ends them".into(),
        };
        slip.instead_of("a statement word, such as `Variables` or `Constraints`").with_help(help)
    })
}
