//! The types that users see, and their impls.
//!
//! These stand among the user's own items, so they name everything by its full path.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::Options;
use super::tokens::{code, doc, identifier, number, signed};
use crate::model::Declaration;
use crate::{Diagnostic, Model};

/// Scalars in one struct, which lives on the stack.
const MAX_SCALARS: usize = 20_000;

pub(super) struct Types {
    pub structs: TokenStream,
    /// They refer to the module `__compiled`.
    pub impls: TokenStream,
}

struct Fields {
    definitions: TokenStream,
    names: Vec<Ident>,
    /// The place of each field's first scalar.
    starts: Vec<Literal>,
}

pub(super) fn typed(
    model: &Model,
    name: &Ident,
    root: &TokenStream,
    options: &Options,
) -> Result<Types, Diagnostic> {
    let Options { visibility, attributes, .. } = options;
    let solution = format_ident!("{}Solution", options.name, span = options.span);
    let Fields { definitions: parameters, names: parameter_names, starts: parameter_starts } =
        fields(&model.parameter_declarations, "parameter", root, visibility)?;
    let Fields { definitions: unknowns, names, starts } =
        fields(&model.variable_declarations, "unknown", root, visibility)?;

    let documented = attributes.to_string().contains("doc");
    let model_doc = (!documented).then(|| doc("A compiled model. Its fields are its parameters."));
    let solution_doc = doc(format!("A box of {}: an interval for each unknown.", code(&options.name)));
    let common = quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq)]
        #[allow(dead_code, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    };
    let structs = quote! {
        #model_doc
        #attributes
        #common
        #visibility struct #name { #parameters }

        #solution_doc
        #common
        #visibility struct #solution { #unknowns }
    };
    let impls = quote! {
        impl ::core::default::Default for #name {
            fn default() -> Self {
                Self { #(#parameter_names: #root::Field::read(&__compiled::DEFAULTS[#parameter_starts..])),* }
            }
        }

        impl #root::Model for #name {
            type Solution = #solution;

            fn problem(&self) -> #root::Problem {
                let mut __parameters = ::std::vec::Vec::new();
                #(#root::Field::write(&self.#parameter_names, &mut __parameters);)*
                #root::Problem::new(::std::sync::Arc::new(__compiled::tables()), __compiled::Compiled, &__parameters)
            }

            fn solution(__bounds: &[#root::Interval]) -> #solution {
                #solution { #(#names: #root::Field::read(&__bounds[#starts..])),* }
            }
        }
    };
    Ok(Types { structs, impls })
}

pub(super) fn untyped(name: &Ident, root: &TokenStream, options: &Options) -> Types {
    let Options { visibility, attributes, .. } = options;
    let structs = quote! {
        /// A compiled model's kernels.
        #attributes
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[allow(dead_code, nonstandard_style)]
        #visibility struct #name;
    };
    let impls = quote! {
        impl #name {
            /// Everything but the kernels.
            #visibility fn tables() -> #root::Tables {
                __compiled::tables()
            }

            /// The default value of each scalar parameter.
            #visibility fn parameters() -> &'static [#root::Interval] {
                &__compiled::DEFAULTS
            }
        }

        impl #root::Kernels for #name {
            fn run<__L: #root::Lanes>(&self, __id: #root::KernelId, __call: &mut #root::Call<'_>) -> #root::Flags {
                #root::Kernels::run::<__L>(&__compiled::Compiled, __id, __call)
            }

            fn cost(&self, __id: #root::KernelId) -> ::core::primitive::u32 {
                #root::Kernels::cost(&__compiled::Compiled, __id)
            }

            fn registers(&self) -> ::core::primitive::usize {
                #root::Kernels::registers(&__compiled::Compiled)
            }
        }
    };
    Types { structs, impls }
}

fn fields(
    declarations: &[Declaration],
    noun: &str,
    root: &TokenStream,
    visibility: &TokenStream,
) -> Result<Fields, Diagnostic> {
    let mut fields = Fields { definitions: TokenStream::new(), names: Vec::new(), starts: Vec::new() };
    let mut taken = HashMap::new();
    let mut scalars = 0;
    for Declaration { name, span, axes } in declarations {
        let refuse = |message| Diagnostic::error(span.clone(), message);
        let field = identifier(name, Span::call_site())
            .ok_or_else(|| refuse(format!("{} cannot be the name of a Rust field", code(name))))?;
        if let Some(earlier) = taken.insert(field.to_string(), span) {
            return Err(refuse(format!("two names become the Rust field `{field}`"))
                .with_label(earlier.clone(), "the other"));
        }
        fields.starts.push(number(scalars));
        scalars += axes.iter().map(|axis| axis.len).product::<usize>();
        if scalars > MAX_SCALARS {
            let message = format!("a generated type holds at most {MAX_SCALARS} {noun}s");
            return Err(refuse(message).with_help(super::TOO_LARGE));
        }
        let kind = axes.iter().rev().fold(quote!(#root::Interval), |element, axis| {
            let (first, len) = (signed(axis.first), number(axis.len));
            if axis.ranged { quote!(#root::Ranged<#element, #first, #len>) } else { quote!([#element; #len]) }
        });
        let comment = doc(format!("The {noun} {}.", code(name)));
        fields.definitions.extend(quote!(#comment #visibility #field: #kind,));
        fields.names.push(field);
    }
    Ok(fields)
}
