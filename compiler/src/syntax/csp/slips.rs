//! Says what a syntax error most likely is, and how to mend it.

use super::keywords::KEYWORDS;
use super::lexer::Token::{self, *};
use crate::Diagnostic;
use crate::diagnostic::{nearest, quoted};
use crate::syntax::slip::Slip;

/// Operators of other languages, longest first, with what to write here.
const FOREIGN_OPERATORS: [(&str, &str); 21] = [
    ("===", "write `==`"),
    ("...", "write `..`, or `..=` to include the end"),
    ("&&", "write `and`"),
    ("||", "write `or`"),
    ("=<", "write `<=`"),
    ("=>", "write `>=`"),
    ("<>", "write `!=`, which works in the condition of an `if`"),
    ("~=", "write `!=`, which works in the condition of an `if`"),
    (":=", "write `=`"),
    ("::", "a model sees no Rust names: write `pi`, or hand a value in as a `param`"),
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

const NO_KEYWORD: &str = "a constraint needs no keyword: `x + y == 1;`";

/// Words that start a statement in other languages, with what to write here.
const FOREIGN_WORDS: [(&[&str], &str); 9] = [
    (
        &["real", "float", "double", "variable", "variables"],
        "declare unknowns with `var`: `var x in [0, 1];`",
    ),
    (&["integer"], "declare integer unknowns with `int`"),
    (&["bool", "boolean", "binary"], "declare an unknown that is 0 or 1 as `int b in [0, 1];`"),
    (&["constant", "constants"], "declare a constant with `const`"),
    (&["parameter", "parameters"], "declare a parameter with `param`"),
    (&["def", "function", "func"], "declare a function with `fn`: `fn f(t) = t^2;`"),
    (&["min", "max"], "an objective starts with `minimize` or `maximize`"),
    (&["constraint", "constraints", "subject", "assert"], NO_KEYWORD),
    (&["model", "pub"], "a file holds the statements alone; `model Name { }` belongs to `csp!`"),
];

pub(super) fn diagnose(slip: &Slip<'_, Token>) -> Diagnostic {
    let stray_help = match slip.found_text() {
        "." if slip
            .before()
            .is_some_and(|last| slip.text[last.place.start as usize..].starts_with("s.t")) =>
        {
            Some(NO_KEYWORD)
        }
        "." if slip.before().is_some_and(|last| matches!(last.token, Name | CloseRound | CloseSquare)) => {
            Some("there are no methods or modules: call a function by its name alone, as in `sin(x)`")
        }
        "." => Some("a point belongs in a number, and a range is `a..b`"),
        "'" | "’" => Some("a name holds only letters, digits and `_`"),
        _ => None,
    };
    let specific = slip.foreign_operator(&FOREIGN_OPERATORS).or_else(|| slip.stray(stray_help));
    let specific = specific
        .or_else(|| quota(slip))
        .or_else(|| foreign_word(slip))
        .or_else(|| in_brackets(slip))
        .or_else(|| slip.decimal_comma());
    let juxtaposition =
        || slip.juxtaposition().filter(|_| matches!(slip.found(), Some(Name | Number | OpenRound)));
    let specific = specific.or_else(|| slip.bracket()).or_else(juxtaposition);
    specific.unwrap_or_else(|| slip.unexpected().with_any_help(pattern(slip)))
}

/// An `at least` that is misshapen or misplaced, or a count of another kind.
fn quota(slip: &Slip<'_, Token>) -> Option<Diagnostic> {
    let follows = |word: &str| slip.before().is_some_and(|last| last.place.of(slip.text) == word);
    let has_begun = slip.lexemes[slip.start..slip.refused].iter().any(|lexeme| lexeme.token == At);
    let error = match slip.found() {
        Some(At) => {
            Diagnostic::error(slip.place(), "`at least` starts a statement, and cannot be a part of one")
                .with_help("to choose between counts, put them in the block of `at least 1 of { … }`")
        }
        Some(Name) if follows("at") && slip.found_text() == "most" => {
            Diagnostic::error(slip.place(), "there is no `at most`")
                .with_help("turn the comparisons round, and say how many hold with `at least k of { … }`")
        }
        _ if has_begun && slip.open_bracket().is_none() => {
            let error = if slip.after_operand() { slip.instead_of("`of`") } else { slip.unexpected() };
            error.with_help("a count is `at least 3 of { … }`, with constraints in its block")
        }
        _ => return None,
    };
    Some(error)
}

fn foreign_word(slip: &Slip<'_, Token>) -> Option<Diagnostic> {
    let first = slip.before().filter(|first| slip.refused == slip.start + 1 && first.token == Name)?;
    let word = first.place.of(slip.text);
    let foreign =
        FOREIGN_WORDS.iter().find(|(words, _)| words.iter().any(|own| word.eq_ignore_ascii_case(own)));
    let starters =
        KEYWORDS.iter().filter(|keyword| !matches!(keyword.1, In | And | Or)).map(|keyword| keyword.0);
    let help = match foreign {
        _ if slip.found()? != Name => return None,
        Some((_, help)) => (*help).to_owned(),
        None => format!("did you mean `{}`?", nearest(word, starters).filter(|_| word.len() > 2)?),
    };
    Some(
        Diagnostic::error(first.place, format!("{} does not start a statement", quoted(word)))
            .with_help(help),
    )
}

/// A domain or an index, punctuated as in another language.
fn in_brackets(slip: &Slip<'_, Token>) -> Option<Diagnostic> {
    let open = slip.open_bracket()?;
    let help = match (slip.token(open.checked_sub(1)?)?, slip.token(open)?, slip.found()?) {
        (In | Bar, OpenSquare, Semicolon | Colon | Number)
            if slip
                .token(slip.refused + 1)
                .is_some_and(|next| matches!(next, Number | Minus | CloseSquare)) =>
        {
            "a comma parts the bounds: `[0, 1]`"
        }
        (In | Bar, OpenRound, Comma) | (In | Bar, OpenSquare, CloseRound) => {
            "a domain is closed, in square brackets: `[0, 1]`; leave out an end with a constraint such as `x > 0`"
        }
        (Name | CloseSquare, OpenSquare, Comma) => {
            "each index has its own brackets: `m[i][j]`; and a domain comes after `in`"
        }
        _ => return None,
    };
    Some(slip.unexpected().with_help(help))
}

/// What the statement should look like.
fn pattern(slip: &Slip<'_, Token>) -> Option<&'static str> {
    let has = |token| slip.lexemes[slip.start..slip.refused].iter().any(|lexeme| lexeme.token == token);
    Some(match (slip.token(slip.start)?, slip.found()) {
        (Const | Param | Var | Int, Some(CloseSquare))
            if slip.before()?.token == OpenSquare && !has(Assign) && !has(In) =>
        {
            "an array is declared with its size: `a[3]`"
        }
        (Const, _) if !has(Assign) => "a constant needs a value: `const n = 10;`",
        (Param, _) if !has(Assign) => {
            "a parameter needs a default: `param r = 1;` or `param g = [9.7, 9.9];`"
        }
        (Let, _) if !has(Assign) => "`let` names one expression: `let d = x^2 + y^2;`",
        (Fn, _) if !has(Assign) => "a function is one expression: `fn dist(a, b) = sqrt(a^2 + b^2);`",
        (Var | Int, _) if !has(In) => "unknowns are declared as `var x, y in [-10, 10];` or `var u[n];`",
        (For, _) => "a loop is `for i in 0..n { … }`, or `1..=n` to include the end",
        (If, _) if slip.expected == ["{"] => "a choice is `if i > 0 { … } else { … }`",
        (Minimize | Maximize, Some(Colon)) => "an objective has no label: `minimize x^2;`",
        (Const | Param | Let | Fn | Var | Int, Some(Comma)) if slip.open_bracket().is_none() => {
            "end this declaration with `;`, and start another"
        }
        (_, Some(Comma)) if slip.open_bracket().is_none() => "end each statement with `;`",
        (_, Some(Bar)) => "an absolute value is `abs(x)`",
        (_, Some(Percent)) => "a comment starts with `//` or `#`",
        (_, Some(For)) => "a sum is `sum(i in 0..n, e)`, and a loop `for i in 0..n { … }`",
        (_, Some(If)) => "`if` chooses between statements, not between values",
        (_, Some(Raised | Caret)) if slip.before()?.token == Raised => "put the first power in brackets",
        _ => return None,
    })
}
