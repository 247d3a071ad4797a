//! Reads a file's blocks, cuts them into clauses for the grammar, and recovers from errors.

use super::grammar::ClauseParser;
use super::lexer::{Block, Token};
use super::{File, Kind, Statement, slips};
use crate::Diagnostic;
use crate::diagnostic::{Checked, Report, Reported, quoted};
use crate::limits::DEPTH;
use crate::syntax::Expr;
use crate::syntax::slip::Slip;
use crate::syntax::tokens::{Lexeme, Vocabulary, one_line, scan};

/// Parses all that it can, and reports the rest. It fails at a limit, and where the blocks are out of order.
pub(crate) fn parse<'a>(text: &'a str, report: &mut Report) -> Checked<File<'a>> {
    let lexemes = scan(text, report)?;
    let mut parser = Parser { text, lexemes: &lexemes, at: 0, file: File::new(text, lexemes.len()), report };
    parser.file().map(|()| parser.file)
}

struct Parser<'a, 'p> {
    text: &'a str,
    lexemes: &'p [Lexeme<Token>],
    at: usize,
    file: File<'a>,
    report: &'p mut Report,
}

impl Parser<'_, '_> {
    fn token(&self) -> Option<Token> {
        self.lexemes.get(self.at).map(|lexeme| lexeme.token)
    }

    fn eat(&mut self, token: Token) -> bool {
        let found = self.token() == Some(token);
        self.at += usize::from(found);
        found
    }

    fn at_clause(&self) -> bool {
        !matches!(self.token(), None | Some(Token::Block(_))) && !self.report.is_full()
    }

    fn expect(&mut self, block: Block, expected: &str) -> Checked<()> {
        if self.eat(Token::Block(block)) { Ok(()) } else { Err(self.misplaced(expected)) }
    }

    fn misplaced(&mut self, expected: &str) -> Reported {
        // After an earlier error, this is most likely its echo.
        if self.report.has_errors() {
            return Reported;
        }
        self.report.add(slips::misplaced(self.text, self.lexemes, self.at, expected))
    }

    fn file(&mut self) -> Checked<()> {
        if self.eat(Token::Block(Block::Constants)) {
            while self.at_clause() {
                // A star marks a constant that Ibex's host program may alter.
                self.eat(Token::Star);
                let constant = self.clause(self.clause_end(false)).map(Statement::Constant);
                self.file.blocks[0].extend(constant);
                self.terminator();
            }
        }
        self.functions()?;
        self.expect(Block::Variables, "`variables`")?;
        self.variables()?;
        self.functions()?;
        let minimizes = self.eat(Token::Block(Block::Minimize));
        if minimizes {
            let objective = self.clause(self.clause_end(false)).map(Statement::Objective);
            self.file.blocks[0].extend(objective);
            self.eat(Token::Semicolon);
        }
        // One of Ibex's own benchmarks has an `end` and no `constraints`.
        if !minimizes || !(self.token().is_none() || self.eat(Token::Block(Block::End))) {
            self.expect(
                Block::Constraints,
                if minimizes { "`constraints`" } else { "`minimize` or `constraints`" },
            )?;
            // An empty block may hold one `;`.
            if self.lexemes.get(self.at + 1).is_some_and(|next| next.token == Token::Block(Block::End)) {
                self.eat(Token::Semicolon);
            }
            self.items(0, 0)?;
        }
        if self.token().is_some() {
            self.misplaced("nothing after the last `end`");
        }
        Ok(())
    }

    fn variables(&mut self) -> Checked<()> {
        if !self.at_clause() {
            return Err(self.misplaced("a variable"));
        }
        let mut unbounded = None;
        while self.at_clause() {
            let variable = self.clause(self.clause_end(true));
            let bounded = variable.is_some_and(|variable| self.file.tree.kind(variable) == Kind::In);
            if let Some(earlier) = unbounded.filter(|_| bounded) {
                let message = format!(
                    "{} has no bounds: in Minibex, `in` applies to one name",
                    quoted(self.file.tree.text(earlier))
                );
                self.report.add(Diagnostic::warning(self.file.tree.place(earlier), message));
            }
            self.file.blocks[0].extend(variable.map(Statement::Variable));
            let listed = self.eat(Token::Comma);
            unbounded = variable.filter(|_| listed && !bounded);
            if !(listed && self.at_clause()) {
                self.terminator();
            }
        }
        Ok(())
    }

    fn functions(&mut self) -> Checked<()> {
        while self.eat(Token::Block(Block::Function)) {
            let end = self.clause_end(false);
            let closes =
                self.lexemes[self.at..end].iter().position(|lexeme| lexeme.token == Token::CloseRound);
            let head = self.clause(closes.map_or(end, |offset| self.at + offset + 1));
            let mut locals = Vec::new();
            while self.at_clause() {
                locals.extend(self.clause(self.clause_end(false)));
                self.terminator();
            }
            self.expect(Block::Return, "`return`")?;
            let result = self.clause(self.clause_end(false));
            self.eat(Token::Semicolon);
            self.expect(Block::End, "`end`")?;
            self.file.blocks[0].extend(head.map(|head| Statement::Function { head, locals, result }));
        }
        Ok(())
    }

    /// Reads constraints up to and with their `end`.
    fn items(&mut self, block: usize, depth: usize) -> Checked<()> {
        loop {
            let start = self.at;
            let statement = if self.at_clause() {
                let item = self.clause(self.clause_end(false));
                let text = one_line(self.text, &self.lexemes[start..self.at]).into();
                item.map(|item| Statement::Item { item, text })
            } else if self.token() == Some(Token::Block(Block::For)) && !self.report.is_full() {
                self.repeat(depth)?
            } else {
                return self.expect(Block::End, "a constraint or `end`");
            };
            self.file.blocks[block].extend(statement);
            self.eat(Token::Semicolon);
        }
    }

    fn repeat(&mut self, depth: usize) -> Checked<Option<Statement>> {
        if depth == DEPTH {
            let message = format!("loops nest deeper than the limit of {DEPTH}");
            return Err(self.report.add(Diagnostic::error(self.lexemes[self.at].place, message)));
        }
        self.at += 1;
        let end = self.clause_end(false);
        self.at -= 1;
        let counter = self.clause(end);
        self.terminator();
        let block = self.file.blocks.len();
        self.file.blocks.push(Vec::new());
        self.items(block, depth + 1)?;
        Ok(counter.map(|counter| Statement::For { counter, block }))
    }

    fn terminator(&mut self) {
        if !self.eat(Token::Semicolon) {
            self.misplaced("`;`");
        }
    }

    /// The index of the separator or block word that ends the clause under way.
    fn clause_end(&self, at_comma: bool) -> usize {
        let (mut depth, mut first_semicolon) = (0usize, None);
        for (at, lexeme) in self.lexemes.iter().enumerate().skip(self.at) {
            match lexeme.token {
                Token::Semicolon if depth == 0 => return at,
                Token::Comma if depth == 0 && at_comma => return at,
                Token::Semicolon => first_semicolon = first_semicolon.or(Some(at)),
                // With a bracket still open, a `;` that seemed to stack two blocks was the end.
                Token::Block(_) => return first_semicolon.filter(|_| depth > 0).unwrap_or(at),
                // A ball holds a comma.
                Token::Below if at_comma => depth += 1,
                Token::Above if at_comma => depth = depth.saturating_sub(1),
                token => depth = depth.saturating_add_signed(token.nesting()),
            }
        }
        first_semicolon.filter(|_| depth > 0).unwrap_or(self.lexemes.len())
    }

    /// Parses the tokens up to `end`, or reports them and excuses their names.
    fn clause(&mut self, end: usize) -> Option<Expr> {
        let (start, lexemes) = (self.at, &self.lexemes[self.at..end]);
        self.at = end;
        let parsed =
            ClauseParser::new().parse(&mut self.file.tree, lexemes.iter().map(|lexeme| lexeme.triple()));
        let parsed = parsed.map_err(|error| {
            self.report.add(slips::diagnose(&Slip::new(self.text, self.lexemes, start..end, error)));
            let names = lexemes.iter().filter(|lexeme| lexeme.token == Token::Name);
            self.file.excuse(names.map(|lexeme| lexeme.place));
        });
        parsed.ok()
    }
}
