//! The types that users see, and their impls.
//!
//! These stand among the user's own items, so they name everything by its full path.

use std::collections::HashMap;
use std::ops::Range;

use cspc_interval::Union;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::Options;
use super::tokens::{code, doc, identifier, interval, number, signed};
use crate::model::{Declaration, Parameter};
use crate::{Diagnostic, Model};

/// Scalars in one struct, which lives on the stack.
const MAX_SCALARS: usize = 20_000;

pub(super) struct Types {
    pub structs: TokenStream,
    /// They refer to the module `__compiled`.
    pub impls: TokenStream,
}

struct Field {
    name: Ident,
    definition: TokenStream,
    scalars: Range<usize>,
    /// It is a parameter, and the default of some element has a gap.
    is_union: bool,
}

pub(super) fn typed(
    model: &Model,
    name: &Ident,
    root: &TokenStream,
    options: &Options,
) -> Result<Types, Diagnostic> {
    let Options { visibility, attributes, .. } = options;
    let solution = format_ident!("{}Solution", options.name, span = options.span);
    let parameters = fields(&model.parameter_declarations, &model.parameters, "parameter", root, visibility)?;
    let unknowns = fields(&model.variable_declarations, &[], "unknown", root, visibility)?;
    let [parameter_fields, unknown_fields] =
        [&parameters, &unknowns].map(|fields| fields.iter().map(|field| &field.definition));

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
        #visibility struct #name { #(#parameter_fields)* }

        #solution_doc
        #common
        #visibility struct #solution { #(#unknown_fields)* }
    };
    let (names, starts): (Vec<_>, _) = (
        unknowns.iter().map(|field| &field.name).collect(),
        unknowns.iter().map(|field| number(field.scalars.start)),
    );
    let [mut defaults, mut writes, mut unions, mut union_defaults] = [(); 4].map(|()| TokenStream::new());
    for Field { name, scalars, is_union, .. } in &parameters {
        let start = number(scalars.start);
        if *is_union {
            let function = format_ident!("from_{}", scalars.start);
            union_defaults.extend(default_unions(&function, &model.parameters[scalars.clone()]));
            defaults.extend(quote!(#name: #root::Field::read(&__unions::#function()),));
            writes.extend(quote!(#root::Field::<#root::Union>::each(&self.#name, &mut |__union| __parameters.push(__union.span()));));
            unions.extend(quote!(.with_unions(#start, &self.#name)));
        } else {
            defaults.extend(quote!(#name: #root::Field::read(&__compiled::DEFAULTS[#start..]),));
            writes.extend(quote!(#root::Field::write(&self.#name, __parameters);));
        }
    }
    let union_defaults =
        (!union_defaults.is_empty()).then(|| quote!(mod __unions { use #root::*; #union_defaults }));
    let impls = quote! {
        #union_defaults

        impl ::core::default::Default for #name {
            fn default() -> Self {
                Self { #defaults }
            }
        }

        impl #root::Model for #name {
            type Solution = #solution;

            fn problem(&self) -> #root::Problem {
                let mut __parameters = ::std::vec::Vec::new();
                #root::Embed::write_parameters(self, &mut __parameters);
                #root::Problem::new(::std::sync::Arc::new(__compiled::tables()), __compiled::Compiled, &__parameters) #unions
            }

            fn solution(__bounds: &[#root::Interval]) -> #solution {
                #solution { #(#names: #root::Field::read(&__bounds[#starts..])),* }
            }
        }

        impl #root::Embed for #name {
            fn write_parameters(&self, __parameters: &mut ::std::vec::Vec<#root::Interval>) {
                #writes
            }

            fn write_bounds(__solution: &#solution, __bounds: &mut ::std::vec::Vec<#root::Interval>) {
                #(#root::Field::write(&__solution.#names, __bounds);)*
            }
        }
    };
    Ok(Types { structs, impls })
}

/// A function that gives the default values of some parameters, as unions.
fn default_unions(name: &Ident, parameters: &[Parameter]) -> TokenStream {
    let count = number(parameters.len());
    let unions = parameters.iter().map(|parameter| {
        let pieces = parameter.default.iter().copied().map(interval);
        quote!([#(#pieces),*].iter().copied().collect())
    });
    quote!(pub(super) fn #name() -> [Union; #count] { [#(#unions),*] })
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

/// `parameters` are the scalars of the declarations, or none if those are of unknowns.
fn fields(
    declarations: &[Declaration],
    parameters: &[Parameter],
    noun: &str,
    root: &TokenStream,
    visibility: &TokenStream,
) -> Result<Vec<Field>, Diagnostic> {
    let mut fields = Vec::new();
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
        let start = scalars;
        scalars += axes.iter().map(|axis| axis.len).product::<usize>();
        if scalars > MAX_SCALARS {
            let message = format!("a generated type holds at most {MAX_SCALARS} {noun}s");
            return Err(refuse(message).with_help(super::TOO_LARGE));
        }
        let pieces =
            parameters.iter().take(scalars).skip(start).map(|own| own.default.len()).max().unwrap_or(1);
        if pieces > Union::MAX_PIECES {
            let message = format!(
                "{} has {pieces} pieces, and a field holds at most {}",
                code(name),
                Union::MAX_PIECES
            );
            return Err(refuse(message).with_help("a `const` may have any number"));
        }
        let scalar = if pieces > 1 { quote!(#root::Union) } else { quote!(#root::Interval) };
        let kind = axes.iter().rev().fold(scalar, |element, axis| {
            let (first, len) = (signed(axis.first), number(axis.len));
            if axis.ranged { quote!(#root::Ranged<#element, #first, #len>) } else { quote!([#element; #len]) }
        });
        let comment = doc(format!("The {noun} {}.", code(name)));
        let definition = quote!(#comment #visibility #field: #kind,);
        fields.push(Field { name: field, definition, scalars: start..scalars, is_union: pieces > 1 });
    }
    Ok(fields)
}
