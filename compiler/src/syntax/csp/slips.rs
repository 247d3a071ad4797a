//! Says what a syntax error most likely is, and how to mend it.

use super::keywords::KEYWORDS;
use super::lexer::Token::{self, *};
use crate::Diagnostic;
use crate::diagnostic::{decimal_comma, nearest, quoted};
use crate::syntax::Place;
use crate::syntax::tokens::{Lexeme, Vocabulary, expectation, juxtaposed, stray};

/// Operators of other languages, longest first, with what to write here.
const FOREIGN_OPERATORS: [(&str, &str); 20] = [
    ("===", "write `==`"),
    ("...", "write `..`, or `..=` to include the end"),
    ("&&", "write `and`"),
    ("||", "write `or`"),
    ("=<", "write `<=`"),
    ("=>", "write `>=`"),
    ("<>", "write `!=`, which works in the condition of an `if`"),
    ("~=", "write `!=`, which works in the condition of an `if`"),
    (":=", "write `=`"),
    ("< =", "write `<=`, with no space"),
    ("> =", "write `>=`, with no space"),
    ("= =", "write `==`, with no space"),
    ("+=", "a name keeps one value; add terms with `sum(i in 0..n, e)`"),
    (".*", "write `*`; arrays are handled entry by entry, with `for` or `sum`"),
    (".^", "write `^`; arrays are handled entry by entry, with `for` or `sum`"),
    ("&", "write `and`"),
    ("!", "there is no negation or factorial; turn the comparison round, or use `prod`"),
    ("√", "write `sqrt(x)`"),
    ("°", "angles are in radians; multiply degrees by `pi/180`"),
    ("—", "write `-`"),
];

/// Words that start a statement in other languages, with what to write here.
const FOREIGN_WORDS: [(&[&str], &str); 8] = [
    (
        &["real", "float", "double", "variable", "variables"],
        "declare unknowns with `var`: `var x in [0, 1];`",
    ),
    (&["integer"], "declare integer unknowns with `int`"),
    (&["constant", "constants"], "declare a constant with `const`"),
    (&["parameter", "parameters"], "declare a parameter with `param`"),
    (&["def", "function", "func"], "declare a function with `fn`: `fn f(t) = t^2;`"),
    (&["min", "max"], "an objective starts with `minimize` or `maximize`"),
    (&["constraint", "constraints", "subject", "assert"], "a constraint needs no keyword: `x + y == 1;`"),
    (&["model", "pub"], "a file holds the statements alone; `model Name { }` belongs to `csp!`"),
];

/// A clause that the grammar refused.
pub(super) struct Slip<'a> {
    pub text: &'a str,
    pub lexemes: &'a [Lexeme<Token>],
    /// The index of the clause's first token, and that of the refused one, which may lie past the last.
    pub start: usize,
    pub refused: usize,
    pub expected: &'a [String],
}

impl Slip<'_> {
    pub fn diagnose(&self) -> Diagnostic {
        let specific = self.foreign_operator().or_else(|| self.stray()).or_else(|| self.foreign_word());
        let specific =
            specific.or_else(|| self.comma()).or_else(|| self.bracket()).or_else(|| self.juxtaposition());
        specific.unwrap_or_else(|| self.unexpected().with_any_help(self.pattern()))
    }

    fn token(&self, at: usize) -> Option<Token> {
        self.lexemes.get(at).map(|lexeme| lexeme.token)
    }

    fn found(&self) -> Option<Token> {
        self.token(self.refused)
    }

    fn before(&self) -> Option<Lexeme<Token>> {
        self.lexemes[self.start..self.refused].last().copied()
    }

    /// The refused token, or the last one of the file.
    fn place(&self) -> Place {
        self.lexemes[self.refused.min(self.lexemes.len() - 1)].place
    }

    fn unexpected(&self) -> Diagnostic {
        let found =
            self.found().map_or("the end of the model".into(), |_| quoted(self.place().of(self.text)));
        Diagnostic::error(self.place(), format!("expected {}, found {found}", expectation(self.expected)))
    }

    /// The index of the innermost bracket that is open at the refused token.
    fn open_bracket(&self) -> Option<usize> {
        let mut depth = 0;
        (self.start..self.refused).rfind(|&at| {
            depth += self.lexemes[at].token.nesting();
            depth > 0
        })
    }

    fn foreign_operator(&self) -> Option<Diagnostic> {
        let found = self.lexemes.get(self.refused)?.place;
        let starts = self.before().map(|before| before.place.start).into_iter().chain([found.start]);
        starts.into_iter().find_map(|start| {
            FOREIGN_OPERATORS.iter().find_map(|&(operator, help)| {
                let place = Place { start, end: start + operator.len() as u32 };
                let matches = self.text[start as usize..].starts_with(operator) && place.end > found.start;
                matches.then(|| {
                    Diagnostic::error(place, format!("`{operator}` is not an operator")).with_help(help)
                })
            })
        })
    }

    fn stray(&self) -> Option<Diagnostic> {
        let help = match self.place().of(self.text) {
            "." => Some("a point belongs in a number, and a range is `a..b`"),
            "'" | "’" => Some("a name holds only letters, digits and `_`"),
            _ => None,
        };
        (self.found()? == Stray).then(|| stray(self.text, self.place()).with_any_help(help))
    }

    fn foreign_word(&self) -> Option<Diagnostic> {
        let first = self.before().filter(|first| self.refused == self.start + 1 && first.token == Name)?;
        let word = first.place.of(self.text);
        let foreign =
            FOREIGN_WORDS.iter().find(|(words, _)| words.iter().any(|own| word.eq_ignore_ascii_case(own)));
        let misspelt =
            || nearest(word, KEYWORDS[..11].iter().map(|keyword| keyword.0)).filter(|_| word.len() > 2);
        let help = match foreign {
            _ if self.found()? != Name => return None,
            Some((_, help)) => (*help).to_owned(),
            None => format!("did you mean `{}`?", misspelt()?),
        };
        Some(
            Diagnostic::error(first.place, format!("{} does not start a statement", quoted(word)))
                .with_help(help),
        )
    }

    fn comma(&self) -> Option<Diagnostic> {
        let open = self.open_bracket();
        let bracket = open.map(|at| (self.token(at.wrapping_sub(1)), self.lexemes[at].token));
        let help = match (self.found()?, bracket) {
            (Semicolon | Colon | Number, Some((Some(In | Bar), OpenSquare))) => {
                "a comma parts the bounds: `[0, 1]`"
            }
            (Comma, Some((Some(In | Bar), OpenRound))) | (CloseRound, Some((Some(In | Bar), OpenSquare))) => {
                "a domain is closed, in square brackets: `[0, 1]`; leave out an end with a constraint such as `x > 0`"
            }
            (Comma, Some((Some(Name | CloseSquare), OpenSquare))) => {
                "each index has its own brackets: `m[i][j]`"
            }
            (Comma, _) => {
                let around = self.before()?.place.to(self.lexemes.get(self.refused + 1)?.place);
                if let Some(help) = decimal_comma(around.of(self.text)) {
                    return Some(
                        Diagnostic::error(self.place(), "a number cannot hold a comma").with_help(help),
                    );
                }
                open.is_none().then_some("end each statement with `;`")?
            }
            _ => return None,
        };
        Some(self.unexpected().with_help(help))
    }

    fn bracket(&self) -> Option<Diagnostic> {
        let found = quoted(self.place().of(self.text));
        let open = self.open_bracket().map(|at| self.lexemes[at].place);
        let after_operand = self.before().is_some_and(|before| before.token.ends_operand());
        match (self.found(), open) {
            (Some(CloseRound | CloseSquare), None) => {
                Some(Diagnostic::error(self.place(), format!("this {found} closes nothing")))
            }
            (Some(CloseRound | CloseSquare | CloseCurly), Some(open)) if after_operand => {
                Some(self.unexpected().with_label(open, "this is still open"))
            }
            (None | Some(Semicolon), Some(open)) if after_operand => {
                let message = format!("this {} is never closed", quoted(open.of(self.text)));
                Some(Diagnostic::error(open, message).with_label(self.place(), "the statement ends here"))
            }
            _ => None,
        }
    }

    fn juxtaposition(&self) -> Option<Diagnostic> {
        let before = self.before().filter(|before| before.token.ends_operand())?;
        let in_expression = self.expected.iter().any(|token| token == "\"*\"");
        let starts_operand = matches!(self.found()?, Name | Number | OpenRound);
        (in_expression && starts_operand).then(|| juxtaposed(self.text, before.place, self.place()))
    }

    /// What the statement should look like.
    fn pattern(&self) -> Option<&'static str> {
        let clause = &self.lexemes[self.start..self.refused];
        let has = |token| clause.iter().any(|lexeme| lexeme.token == token);
        Some(match (self.token(self.start)?, self.found()) {
            (Const | Param | Let | Fn, Some(Comma)) if has(Assign) => {
                "each declaration is a statement of its own"
            }
            (Const, _) if !has(Assign) => "a constant needs a value: `const n = 10;`",
            (Param, _) if !has(Assign) => {
                "a parameter needs a default: `param r = 1;` or `param g = [9.7, 9.9];`"
            }
            (Let, _) if !has(Assign) => "`let` names one expression: `let d = x^2 + y^2;`",
            (Fn, _) if !has(Assign) => "a function is one expression: `fn dist(a, b) = sqrt(a^2 + b^2);`",
            (Var | Int, _) if !has(In) => "unknowns are declared as `var x, y in [-10, 10];` or `var u[n];`",
            (For, _) => "a loop is `for i in 0..n { … }`, or `1..=n` to include the end",
            (If, _) if self.expected.len() == 1 => "a choice is `if i > 0 { … } else { … }`",
            (Minimize | Maximize, Some(Colon)) => "an objective has no label: `minimize x^2;`",
            (_, Some(Bar)) => "an absolute value is `abs(x)`",
            (_, Some(Percent)) => "a comment starts with `//` or `#`",
            (_, Some(For)) => "a sum is `sum(i in 0..n, e)`, and a loop `for i in 0..n { … }`",
            (_, Some(If)) => "`if` chooses between statements, not between values",
            (_, Some(Raised | Caret)) if self.before()?.token == Raised => "put the first power in brackets",
            _ => return None,
        })
    }
}
