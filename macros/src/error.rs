//! Errors at the user's own tokens.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;

pub(crate) struct Error {
    first: Span,
    last: Span,
    message: String,
}

impl Error {
    pub fn at(span: Span, message: impl Into<String>) -> Self {
        Self::between(span, span, message)
    }

    pub fn between(first: Span, last: Span, message: impl Into<String>) -> Self {
        Self { first, last, message: message.into() }
    }

    /// Stable Rust cannot join spans, but rustc underlines a macro call from its first token to its last.
    pub fn into_tokens(self) -> TokenStream {
        let mut message = Literal::string(&self.message);
        message.set_span(self.last);
        let mut call = quote_spanned!(self.first=> ::core::compile_error!);
        call.extend(quote_spanned!(self.last=> { #message }));
        call
    }
}
