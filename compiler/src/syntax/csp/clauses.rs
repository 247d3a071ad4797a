//! Cuts a file into clauses for the grammar, nests the blocks, and recovers from errors.

use super::grammar::ClauseParser;
use super::lexer::Token;
use super::{File, Form, Statement, keywords, slips};
use crate::Diagnostic;
use crate::diagnostic::{Checked, Report};
use crate::limits::DEPTH;
use crate::syntax::Place;
use crate::syntax::slip::{Slip, missing_semicolon};
use crate::syntax::tokens::{Lexeme, Vocabulary, one_line, scan, within};

/// Parses all that it can, and reports the rest. It fails only at a limit.
pub(crate) fn parse<'a>(text: &'a str, report: &mut Report) -> Checked<File<'a>> {
    let mut lexemes = scan(text, report)?;
    keywords::mark(text, &mut lexemes);
    let file = File::new(text, lexemes.len());
    let mut parser = Parser { text, lexemes: &lexemes, at: 0, file, open: Vec::new(), report };
    while parser.at < lexemes.len() && !parser.report.is_full() {
        parser.step()?;
    }
    if let Some(&(_, brace)) = parser.open.last().filter(|_| !parser.report.has_errors()) {
        parser
            .report
            .add(Diagnostic::error(brace, "this `{` is never closed").with_help("end the block with `}`"));
    }
    Ok(parser.file)
}

struct Parser<'a, 'p> {
    text: &'a str,
    lexemes: &'p [Lexeme<Token>],
    at: usize,
    file: File<'a>,
    /// The blocks under way, each with its opening brace.
    open: Vec<(usize, Place)>,
    report: &'p mut Report,
}

impl<'a: 'p, 'p> Parser<'a, 'p> {
    fn token(&self, at: usize) -> Option<Token> {
        self.lexemes.get(at).map(|lexeme| lexeme.token)
    }

    fn current_block(&mut self) -> &mut Vec<Statement> {
        &mut self.file.blocks[self.open.last().map_or(0, |&(block, _)| block)]
    }

    fn step(&mut self) -> Checked<()> {
        let Lexeme { token, place } = self.lexemes[self.at];
        match token {
            Token::Semicolon => self.at += 1,
            Token::CloseCurly => {
                if self.open.pop().is_none() && !self.report.has_errors() {
                    self.report.add(Diagnostic::error(place, "this `}` closes nothing"));
                }
                self.at += 1;
            }
            Token::Else => self.otherwise()?,
            _ => {
                if let Some(statement) = self.statement() {
                    let has_block = statement.form.has_block();
                    self.current_block().push(statement);
                    if has_block {
                        self.open_block()?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds a branch to the `if` that has just ended.
    fn otherwise(&mut self) -> Checked<()> {
        let follows_block = self.token(self.at.wrapping_sub(1)) == Some(Token::CloseCurly);
        let continues = match self.current_block().last() {
            Some(Statement { form: Form::If { branches }, .. }) => {
                branches.last().is_some_and(|last| last.0.is_some())
            }
            _ => false,
        };
        let place = self.lexemes[self.at].place;
        self.at += 1;
        let more = match self.token(self.at) {
            _ if !(follows_block && continues) => Err("this `else` does not follow the block of an `if`"),
            Some(Token::OpenCurly) => Ok(Some(Form::If { branches: vec![(None, self.file.blocks.len())] })),
            Some(Token::If) => Ok(self.statement().map(|statement| statement.form)),
            _ => Err("expected `{` or `if` after `else`"),
        };
        match (more, self.current_block().last_mut()) {
            (Ok(Some(Form::If { branches: more })), Some(Statement { form: Form::If { branches }, .. })) => {
                branches.extend(more);
                self.open_block()?;
            }
            (Err(message), _) => {
                self.report.add(Diagnostic::error(place, message));
                self.skip(self.clause_end());
            }
            _ => {}
        }
        Ok(())
    }

    fn open_block(&mut self) -> Checked<()> {
        let brace = self.lexemes[self.at].place;
        if self.open.len() == DEPTH {
            let message = format!("blocks nest deeper than the limit of {DEPTH}");
            return Err(self.report.add(Diagnostic::error(brace, message)));
        }
        self.open.push((self.file.blocks.len(), brace));
        self.file.blocks.push(Vec::new());
        self.at += 1;
        Ok(())
    }

    /// Reads one clause and stops after it, or reports it and skips it.
    fn statement(&mut self) -> Option<Statement> {
        let end = self.clause_end();
        let slip = match self.clause(end) {
            Ok(statement) => {
                let has_block = statement.form.has_block();
                if has_block == (self.token(end) == Some(Token::OpenCurly)) {
                    self.at = end;
                    return Some(statement);
                }
                let expected = vec![if has_block { "{" } else { ";" }.to_owned()];
                Slip { text: self.text, lexemes: self.lexemes, start: self.at, refused: end, expected }
            }
            Err(slip) => slip,
        };
        if slip.refused < end
            && let Some(statement) = self.unterminated(slip.refused)
        {
            return Some(statement);
        }
        self.report.add(slips::diagnose(&slip));
        self.skip(end);
        None
    }

    /// Recovers from a whole statement that lacks its `;`, before a new line or a keyword.
    fn unterminated(&mut self, next: usize) -> Option<Statement> {
        use Token::*;
        let (last, first) = (self.lexemes[self.at..next].last()?.place, self.lexemes[next]);
        let new_line = Place { start: last.end, end: first.place.start }.of(self.text).contains('\n');
        let starts_statement = match first.token {
            Const | Param | Var | Int | Let | Fn | For | If | Minimize | Maximize => true,
            Name | Number | OpenRound | At => new_line,
            _ => false,
        };
        if !starts_statement {
            return None;
        }
        let statement = self.clause(next).ok()?;
        match statement.form {
            _ if statement.form.has_block() => return None,
            Form::Constraint { formula, .. } if self.file.tree.children(formula).is_empty() => return None,
            _ => {}
        }
        self.report.add(missing_semicolon(self.text, last));
        self.at = next;
        Some(statement)
    }

    fn clause(&mut self, end: usize) -> Result<Statement, Slip<'p, Token>> {
        let lexemes = &self.lexemes[self.at..end];
        let triples = lexemes.iter().map(|lexeme| lexeme.triple());
        match ClauseParser::new().parse(&mut self.file.tree, self.file.blocks.len(), triples) {
            Ok(mut form) => {
                if let Form::Constraint { formula, text, .. } = &mut form {
                    *text = Some(one_line(self.text, within(lexemes, self.file.tree.place(*formula))).into());
                }
                Ok(Statement { place: lexemes[0].place.to(lexemes[lexemes.len() - 1].place), form })
            }
            Err(error) => Err(Slip::new(self.text, self.lexemes, self.at..end, error)),
        }
    }

    /// The index of the `;`, or the brace of a block, that ends the clause under way.
    fn clause_end(&self) -> usize {
        let (mut lists, mut brackets) = (0usize, 0usize);
        for at in self.at..self.lexemes.len() {
            let token = self.lexemes[at].token;
            match token {
                // A list or a set comes where an operand is due, and a block does not.
                Token::OpenCurly
                    if lists == 0 && (at == self.at || self.lexemes[at - 1].token.ends_operand()) =>
                {
                    return at;
                }
                Token::OpenCurly if lists == 0 && self.lexemes[at - 1].token == Token::Of => return at,
                Token::OpenCurly => lists += 1,
                Token::CloseCurly if lists == 0 => return at,
                Token::CloseCurly => lists -= 1,
                Token::Semicolon if lists + brackets == 0 || !self.closes_soon(at) => return at,
                _ => brackets = brackets.saturating_add_signed(token.nesting()),
            }
        }
        self.lexemes.len()
    }

    /// Whether a bracket open at this `;` closes on its line, as in `[0; 1]`.
    fn closes_soon(&self, at: usize) -> bool {
        let mut depth = 0;
        let on_the_line =
            |pair: &&[Lexeme<Token>]| !pair[0].place.to(pair[1].place).of(self.text).contains('\n');
        self.lexemes[at..].windows(2).take(64).take_while(on_the_line).any(|pair| {
            depth += pair[1].token.nesting();
            depth < 0
        })
    }

    /// Skips a broken clause with its blocks, and excuses the names that it may declare.
    fn skip(&mut self, mut end: usize) {
        loop {
            let mut depth = 0;
            while self.token(end) == Some(Token::OpenCurly) || (depth > 0 && end < self.lexemes.len()) {
                match self.lexemes[end].token {
                    Token::OpenCurly => depth += 1,
                    Token::CloseCurly => depth -= 1,
                    _ => {}
                }
                end += 1;
            }
            let skipped = &self.lexemes[self.at..end];
            if may_declare(skipped) {
                let names = skipped.iter().filter(|lexeme| lexeme.token == Token::Name);
                self.file.excuse(names.map(|lexeme| lexeme.place));
            }
            self.at = end;
            if self.token(end) != Some(Token::Else) {
                return;
            }
            self.at += 1;
            end = self.clause_end();
        }
    }
}

/// Whether a broken clause holds a declaration, or starts like one: `vra x`, `n := 3`, `x, y in`.
fn may_declare(clause: &[Lexeme<Token>]) -> bool {
    use Token::*;
    clause.get(1).is_some_and(|second| matches!(second.token, Name | Colon | Comma))
        || clause.iter().any(|lexeme| matches!(lexeme.token, Const | Param | Var | Int | Let | Fn | In))
}
