//! Cuts a file into statements and their items, so that an error in one item never spreads to the next.

use std::iter::once;
use std::ops::Range;

use super::grammar::ItemParser;
use super::lexer::Token;
use super::{File, Form, Item, slips};
use crate::diagnostic::{Checked, Report};
use crate::syntax::slip::{Slip, missing_semicolon};
use crate::syntax::tokens::{Lexeme, Vocabulary, one_line, scan};

/// Parses all that it can, and reports the rest. It fails at a limit, and where no statement word starts a statement.
pub(crate) fn parse<'a>(text: &'a str, report: &mut Report) -> Checked<File<'a>> {
    let lexemes: Vec<Lexeme<Token>> = scan(text, report)?;
    let (mut file, mut at) = (File::new(text, lexemes.len()), 0);
    while let Some(&word) = lexemes.get(at).filter(|_| !report.is_full()) {
        if !word.token.starts_statement() {
            return Err(report.add(slips::no_statement(text, &lexemes, at)));
        }
        while !report.is_full() {
            let item = at + 1..item_end(&lexemes, at + 1);
            at = item.end;
            let sound = parse_item(&mut file, word, &lexemes, item, report);
            match lexemes.get(at).map(|lexeme| lexeme.token) {
                Some(Token::Comma) => continue,
                Some(Token::Semicolon) => at += 1,
                _ if sound => drop(report.add(missing_semicolon(text, lexemes[at - 1].place))),
                _ => {}
            }
            break;
        }
    }
    Ok(file)
}

/// The index of the separator or statement word that ends the item at `start`.
fn item_end(lexemes: &[Lexeme<Token>], start: usize) -> usize {
    let mut related = false;
    for (at, token) in outer_tokens(lexemes, start) {
        related |= token.is_relation();
        // A comma between two digits is a decimal comma, which the grammar will refuse, unless it has a whole
        // constraint on each side, as in `x == 0,5*y == 1`.
        let constraint_follows = || {
            let mut rest = outer_tokens(lexemes, at + 1).map(|(_, token)| token);
            rest.find(|&token| token.is_relation() || token == Token::Comma).is_some_and(Token::is_relation)
        };
        if token == Token::Comma && (!between_digits(lexemes, at) || (related && constraint_follows())) {
            return at;
        }
    }
    start + lexemes[start..].iter().take_while(|lexeme| !lexeme.token.ends_statement()).count()
}

/// The tokens from `start` to the end of the statement that lie in no bracket, with their indices.
fn outer_tokens(lexemes: &[Lexeme<Token>], start: usize) -> impl Iterator<Item = (usize, Token)> {
    let mut depth = 0;
    let tokens = (start..lexemes.len()).map(|at| (at, lexemes[at].token));
    tokens.take_while(|(_, token)| !token.ends_statement()).filter(move |(_, token)| {
        depth += token.nesting();
        depth <= 0
    })
}

fn between_digits(lexemes: &[Lexeme<Token>], comma: usize) -> bool {
    let Some([before, own, after]) = lexemes.get(comma - 1..comma + 2) else { return false };
    (before.token, after.token) == (Token::Number, Token::Number)
        && (before.place.end, own.place.end) == (own.place.start, after.place.start)
}

/// Adds an item to the file; or reports it, excuses its names, and gives `false`.
fn parse_item(
    file: &mut File<'_>,
    word: Lexeme<Token>,
    all: &[Lexeme<Token>],
    item: Range<usize>,
    report: &mut Report,
) -> bool {
    let (source, lexemes) = (file.tree.source, &all[item.clone()]);
    let parsed =
        ItemParser::new().parse(&mut file.tree, once(&word).chain(lexemes).map(|lexeme| lexeme.triple()));
    match parsed {
        Ok(form) => {
            let text = if let Form::Constraint(_) = form {
                one_line(source, lexemes).into()
            } else {
                Default::default()
            };
            file.blocks[0].push(Item { place: lexemes[0].place.to(all[item.end - 1].place), text, form });
            true
        }
        Err(error) => {
            report.add(slips::diagnose(&Slip::new(source, all, item, error), word.token));
            file.excuse(
                lexemes.iter().filter(|lexeme| lexeme.token == Token::Name).map(|lexeme| lexeme.place),
            );
            false
        }
    }
}
