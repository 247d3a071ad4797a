//! Names, numbers and comments as tokens.

use cspc_interval::Interval;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::emit::text::plain;
use crate::model::field_name;

/// A user's name as an identifier, if it can be one.
pub(super) fn identifier(name: &str, span: Span) -> Option<Ident> {
    let mut characters = name.chars();
    let starts = characters.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first));
    (starts && characters.all(unicode_ident::is_xid_continue)).then(|| {
        let name = field_name(name);
        name.strip_prefix("r#")
            .map_or_else(|| Ident::new(&name, span), |keyword| Ident::new_raw(keyword, span))
    })
}

/// The ASCII words of a user's name, in snake case, if they make a plain identifier.
pub(super) fn snake_case(name: &str) -> Option<String> {
    let words = name.split(|own: char| !own.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let snake = words.collect::<Vec<_>>().join("_").to_ascii_lowercase();
    (snake.starts_with(|first: char| first.is_ascii_alphabetic()) && field_name(&snake) == snake)
        .then_some(snake)
}

pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

pub(super) fn signed(value: i64) -> TokenStream {
    let (sign, magnitude) = ((value < 0).then(|| quote!(-)), number(value.unsigned_abs()));
    quote!(#sign #magnitude)
}

/// Reads back as the same double, which is not NaN.
fn double(value: f64) -> TokenStream {
    let sign = value.is_sign_negative().then(|| quote!(-));
    if value.is_infinite() {
        return quote!(#sign f64::INFINITY);
    }
    let digits: Literal = format!("{:?}", value.abs()).parse().expect("a finite double prints as a literal");
    quote!(#sign #digits)
}

pub(super) fn interval(value: Interval) -> TokenStream {
    let (lo, hi) = (double(value.inf()), double(value.sup()));
    if value.inf().to_bits() == value.sup().to_bits() {
        quote!(Interval::point(#lo))
    } else {
        quote!(Interval::new(#lo, #hi))
    }
}

/// A user's text as inline code, in which rustdoc finds no link, markup or test.
pub(super) fn code(text: &str) -> String {
    format!("`{}`", plain(text).replace('`', "'"))
}

pub(super) fn doc(line: impl AsRef<str>) -> TokenStream {
    let line = if line.as_ref().is_empty() { String::new() } else { format!(" {}", line.as_ref()) };
    quote!(#[doc = #line])
}
