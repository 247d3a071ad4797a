//! The `csp!` macro of cspc: a thin shell around `cspc-compiler`. Programs depend on `cspc`.

mod error;
mod header;
mod text;

use std::path::PathBuf;

use cspc_compiler::emit::{Options, rust};
use cspc_compiler::{Diagnostic, Diagnostics, Format, Source, read};
use proc_macro2::{Group, TokenStream};
use quote::quote;
use syn::LitStr;

use crate::error::Error;
use crate::header::{Body, Declaration, Header};
use crate::text::Text;

/// Compiles models into Rust types.
///
/// ```text
/// csp! {
///     /// A circle meets a parabola.
///     pub model Crossing {
///         param r = 1;
///         var x, y in [-10, 10];
///         x^2 + y^2 == r^2;
///         y == x^2;
///     }
///
///     pub model Arm from "models/arm.csp";
/// }
/// ```
///
/// Each model `Name` gives two structs with its visibility. The fields of `Name` are the parameters, and
/// `Name::default()` holds their defaults. The fields of `NameSolution` are the unknowns. Attributes and doc
/// comments before `model` go to `Name`, and `#[cfg(…)]` applies to the whole model.
///
/// The braces hold the language of `.csp` files, less what Rust cannot cut into tokens: `#` comments and pasted
/// symbols such as `≤`. An expression that comes through `macro_rules!` stays one operand, as it does in Rust.
///
/// A path after `from` is relative to `Cargo.toml`, and its extension gives the format. Editing the file
/// rebuilds the crate.
#[proc_macro]
pub fn csp(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut header = Header::new(input.into());
    let mut output = TokenStream::new();
    loop {
        match header.declaration() {
            Ok(declaration) => output.extend(expand(declaration)),
            Err(error) => {
                output.extend(error.into_tokens());
                break;
            }
        }
        if header.is_done() {
            break;
        }
    }
    output.into()
}

fn expand(Declaration { conditions, attributes, visibility, name, body }: Declaration) -> TokenStream {
    if !conditions.is_empty() {
        // A model is several items. On a call of the macro, the conditions cover them all.
        let body = match body {
            Body::Inline(group) => quote!(#group),
            Body::File(path) => {
                let path = path.token();
                quote!(from #path)
            }
        };
        return quote!(#conditions ::cspc::csp! { #attributes #visibility model #name #body });
    }
    let options = Options::from_ident(&name).visibility(visibility).attributes(attributes);
    let expansion = match body {
        Body::Inline(group) => inline(&group, &options, name.span()),
        Body::File(path) => from_file(&path, &options).map_err(|error| vec![error]),
    };
    expansion.unwrap_or_else(|errors| errors.into_iter().flat_map(Error::into_tokens).collect())
}

fn generate(source: &Source, format: Format, options: &Options) -> Result<TokenStream, Diagnostics> {
    rust(&read(source, format)?, options)
}

fn inline(body: &Group, options: &Options, name: proc_macro2::Span) -> Result<TokenStream, Vec<Error>> {
    let text = Text::new(body.stream()).map_err(|error| vec![error])?;
    let placed = |diagnostic: &Diagnostic| {
        let (first, last) = text.tokens_at(diagnostic.span()).unwrap_or((name, name));
        let notes = diagnostic.notes().iter().map(|note| format!("\n{note}"));
        Error::between(first, last, diagnostic.message().to_owned() + &notes.collect::<String>())
    };
    generate(&Source::new("csp!", text.as_str()), Format::Csp, options)
        .map_err(|diagnostics| diagnostics.iter().map(placed).collect())
}

fn from_file(literal: &LitStr, options: &Options) -> Result<TokenStream, Error> {
    let written = literal.value();
    let refuse = |message| Error::at(literal.span(), message);
    let path = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&written);
    let source = Source::open(&path).map(|source| source.named(&written)).map_err(|error| {
        refuse(format!("cannot read `{written}`: {error}\nhelp: the path is relative to Cargo.toml"))
    })?;
    let items =
        generate(&source, Format::from_path(&path).unwrap_or_default(), options).map_err(|diagnostics| {
            refuse(format!("cannot compile `{written}`\n\n{}", diagnostics.render(&source, false).trim_end()))
        })?;
    // Including the file is the one way, on stable Rust, to have Cargo watch it.
    let watched = source
        .companions()
        .chain([&*path])
        .map(|path| std::path::absolute(path).unwrap_or_else(|_| path.into()).to_string_lossy().into_owned());
    Ok(quote!(#items #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#watched);)*))
}
