//! Turns tokens back into the text that the compiler reads, and byte offsets back into tokens.

use std::iter::Peekable;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree, token_stream};

use crate::error::Error;
use crate::header::starts_with;

type Tokens = Peekable<token_stream::IntoIter>;

pub(crate) struct Text {
    text: String,
    /// Where each token lies in the text.
    tokens: Vec<(Range<usize>, Span)>,
    /// The line and column in the user's file at which the last token ends.
    end: (usize, usize),
    /// The last token is the first part of an operator such as `<=`.
    joint: bool,
}

impl Text {
    pub fn new(body: TokenStream) -> Result<Self, Error> {
        // No token is at offset 0, which is the place of an error about the model as a whole.
        let mut text = Self { text: " ".into(), tokens: Vec::new(), end: (0, 0), joint: false };
        // The groups under way, each with its closing bracket and that bracket's span.
        let mut open: Vec<(Tokens, &str, Span)> = vec![(body.into_iter().peekable(), "", Span::call_site())];
        while let Some((tokens, close, span)) = open.last_mut() {
            match tokens.next() {
                None => {
                    text.push(close, *span);
                    open.pop();
                }
                Some(TokenTree::Group(group)) => {
                    let (opening, closing) = brackets(&group);
                    text.push(opening, group.span_open());
                    open.push((group.stream().into_iter().peekable(), closing, group.span_close()));
                }
                Some(TokenTree::Punct(mark)) if mark.as_char() == '#' => {
                    skip_doc_comment(tokens, mark.span())?
                }
                Some(token) => {
                    text.push(&token.to_string(), token.span());
                    text.joint = matches!(token, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint);
                }
            }
        }
        Ok(text)
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The first and the last of the tokens that overlap some bytes.
    pub fn tokens_at(&self, bytes: Range<usize>) -> Option<(Span, Span)> {
        let first = self.tokens.partition_point(|(token, _)| token.end <= bytes.start);
        let after = self.tokens.partition_point(|(token, _)| token.start < bytes.end);
        let tokens = self.tokens.get(first..after)?;
        Some((tokens.first()?.1, tokens.last()?.1))
    }

    fn push(&mut self, token: &str, span: Span) {
        if token.is_empty() {
            return;
        }
        let (start, end) = (span.unwrap(), span.unwrap().end());
        self.text += self.gap(token, (start.line(), start.column()));
        self.tokens.push((self.text.len()..self.text.len() + token.len(), span));
        self.text += token;
        (self.end, self.joint) = ((end.line(), end.column()), false);
    }

    /// What goes before a token: the user's own spacing where the spans show it, else the usual spacing.
    fn gap(&self, token: &str, start: (usize, usize)) -> &'static str {
        let (before, after) =
            (self.text.chars().next_back().unwrap_or(' '), token.chars().next().unwrap_or(' '));
        let is_word = |character: char| character.is_alphanumeric() || character == '_';
        let follows_on_line = start.0 == self.end.0 && start.1 >= self.end.1;
        let touches = match () {
            // These would become one name, or start a comment.
            () if (is_word(before) && is_word(after)) || (before == '/' && matches!(after, '/' | '*')) => {
                false
            }
            () if self.joint => true,
            () if follows_on_line => start.1 == self.end.1,
            () => "([^".contains(before) || ")],;^[".contains(after) || self.continues_number(after),
        };
        match touches {
            true => "",
            false if start.0 > self.end.0 => "\n",
            false => " ",
        }
    }

    /// Rust cuts `.5` and `1.E-8` into several tokens.
    fn continues_number(&self, next: char) -> bool {
        let last = self.tokens.last().map_or("", |(token, _)| &self.text[token.clone()]);
        let in_exponent = self.text.strip_suffix(['+', '-']).unwrap_or(&self.text).strip_suffix(['e', 'E']);
        next == '.' || last == "." || in_exponent.is_some_and(|mantissa| mantissa.ends_with('.'))
    }
}

/// A fragment of `macro_rules!` comes in a group with no brackets. If it is more than one operand, it gets some.
fn brackets(group: &Group) -> (&'static str, &'static str) {
    let is_statement =
        || matches!(group.stream().into_iter().last(), Some(TokenTree::Punct(last)) if last.as_char() == ';');
    let starts_statement = || ["let", "for", "if"].iter().any(|keyword| starts_with(group, keyword));
    match group.delimiter() {
        Delimiter::Brace => ("{", "}"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::None
            if group.stream().into_iter().nth(1).is_none() || is_statement() || starts_statement() =>
        {
            ("", "")
        }
        Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
    }
}

/// Rust hands a doc comment over as an attribute. Any other `#` would silently start a comment.
fn skip_doc_comment(tokens: &mut Tokens, mark: Span) -> Result<(), Error> {
    tokens.next_if(|token| matches!(token, TokenTree::Punct(inner) if inner.as_char() == '!'));
    match tokens.next() {
        Some(TokenTree::Group(attribute)) if starts_with(&attribute, "doc") => Ok(()),
        _ => Err(Error::at(
            mark,
            "inside `csp!`, a comment starts with `//`, and attributes go before `model`",
        )),
    }
}
