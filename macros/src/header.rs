//! Reads what stands around each model's text.
//!
//! syn would copy every body into a buffer, recursively, only to pass over it.

use std::collections::VecDeque;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::{Lit, LitStr};

use crate::error::Error;

pub(crate) struct Declaration {
    /// The `#[cfg(…)]` attributes, and the others.
    pub conditions: TokenStream,
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    pub body: Body,
}

pub(crate) enum Body {
    Inline(Group),
    File(LitStr),
}

pub(crate) struct Header {
    tokens: VecDeque<TokenTree>,
    /// The span of the last token taken.
    last: Span,
}

impl Header {
    pub fn new(input: TokenStream) -> Self {
        Self { tokens: unwrapped(input), last: Span::call_site() }
    }

    pub fn is_done(&self) -> bool {
        self.tokens.is_empty()
    }

    /// Takes the next token if it is what `test` looks for.
    fn take<T>(&mut self, test: impl FnOnce(&TokenTree) -> Option<T>) -> Option<T> {
        let found = test(self.tokens.front()?)?;
        self.last = self.tokens.pop_front()?.span();
        Some(found)
    }

    fn word(&mut self, text: &str) -> Option<TokenTree> {
        self.take(|token| {
            (!matches!(token, TokenTree::Group(_)) && token.to_string() == text).then(|| token.clone())
        })
    }

    fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        self.take(|token| match token {
            TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.clone()),
            _ => None,
        })
    }

    fn expected(&self, what: &str) -> Error {
        let help = "write `model Name { … }` or `model Name from \"file.csp\"`";
        Error::at(
            self.tokens.front().map_or(self.last, TokenTree::span),
            format!("expected {what}\nhelp: {help}"),
        )
    }

    pub fn declaration(&mut self) -> Result<Declaration, Error> {
        let (mut conditions, mut attributes) = (TokenStream::new(), TokenStream::new());
        while let Some(mark) = self.word("#") {
            let attribute =
                self.group(Delimiter::Bracket).ok_or_else(|| self.expected("an outer attribute"))?;
            let list = if starts_with(&attribute, "cfg") { &mut conditions } else { &mut attributes };
            list.extend([mark, attribute.into()]);
        }
        let mut visibility = TokenStream::new();
        if let Some(public) = self.word("pub") {
            visibility
                .extend([public].into_iter().chain(self.group(Delimiter::Parenthesis).map(TokenTree::from)));
        }
        self.word("model").ok_or_else(|| self.expected("`model`"))?;
        let name =
            self.take(|token| if let TokenTree::Ident(name) = token { Some(name.clone()) } else { None });
        let name = name.ok_or_else(|| self.expected("the model's name"))?;
        let body = if self.word("from").is_some() {
            Body::File(self.take(string).ok_or_else(|| self.expected("a path in quotes"))?)
        } else {
            Body::Inline(self.group(Delimiter::Brace).ok_or_else(|| self.expected("`{` or `from`"))?)
        };
        self.word(";");
        Ok(Declaration { conditions, attributes, visibility, name, body })
    }
}

fn string(token: &TokenTree) -> Option<LitStr> {
    let TokenTree::Literal(literal) = token else { return None };
    if let Lit::Str(string) = Lit::new(literal.clone()) { Some(string) } else { None }
}

/// Whether an attribute has this name.
pub(crate) fn starts_with(attribute: &Group, name: &str) -> bool {
    matches!(unwrapped(attribute.stream()).front(), Some(TokenTree::Ident(first)) if first == name)
}

/// The tokens, out of the invisible groups in which `macro_rules!` hands over its fragments.
fn unwrapped(stream: TokenStream) -> VecDeque<TokenTree> {
    let unwrap = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => unwrapped(group.stream()),
        token => [token].into(),
    };
    stream.into_iter().flat_map(unwrap).collect()
}
