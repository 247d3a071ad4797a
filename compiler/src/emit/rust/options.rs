//! What the caller chooses of the generated code.

use std::path::Path;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// How to generate a model's Rust.
#[derive(Clone, Debug)]
pub struct Options {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) visibility: TokenStream,
    pub(super) attributes: TokenStream,
    pub(super) root: String,
    pub(super) typed: bool,
}

impl Options {
    /// A public type of this name, for a crate that depends on `cspc`.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            span: Span::call_site(),
            visibility: quote!(pub),
            attributes: TokenStream::new(),
            root: "::cspc::__private".into(),
            typed: true,
        }
    }

    /// As [`new`](Self::new), from a macro's input.
    pub fn from_ident(name: &Ident) -> Self {
        Self { span: name.span(), ..Self::new(name.to_string().trim_start_matches("r#")) }
    }

    /// As [`new`](Self::new), named after a file: `models/two_link-arm.csp` gives `TwoLinkArm`.
    pub fn from_path(path: impl AsRef<Path>) -> Self {
        let stem = path.as_ref().file_stem().unwrap_or_default().to_string_lossy();
        let mut name = String::new();
        for word in stem.split(|own| own == '_' || !unicode_ident::is_xid_continue(own)) {
            let mut characters = word.chars();
            name.extend(characters.next().into_iter().flat_map(char::to_uppercase).chain(characters));
        }
        if !name.starts_with(unicode_ident::is_xid_start) || name == "Self" {
            name.insert_str(0, "Model");
        }
        Self::new(name)
    }

    /// The visibility of the types and their fields, such as `pub(crate)`, or no token at all.
    pub fn visibility(self, visibility: TokenStream) -> Self {
        Self { visibility, ..self }
    }

    /// Outer attributes for the model's type, doc comments included.
    pub fn attributes(self, attributes: TokenStream) -> Self {
        Self { attributes, ..self }
    }

    /// The module through which generated code reaches its libraries, in place of `::cspc::__private`.
    /// Its path starts with `::` or `crate`. It re-exports all of `cspc_interval` and `cspc_program` and,
    /// unless the code is [untyped](Self::untyped), `cspc_runtime::{Model, Problem}`.
    pub fn root(self, path: impl Into<String>) -> Self {
        Self { root: path.into(), ..self }
    }

    /// Leaves out the parameters' and the solution's types. The named type is then a unit struct that
    /// implements [`cspc_program::Kernels`], with `fn tables() -> Tables` and
    /// `fn parameters() -> &'static [Interval]`, which gives the defaults.
    pub fn untyped(self) -> Self {
        Self { typed: false, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::Options;

    #[test]
    fn any_file_name_gives_a_type_name() {
        for (path, name) in [
            ("models/arm.csp", "Arm"),
            ("two_link-arm.v2.csp", "TwoLinkArmV2"),
            ("3d.bch", "Model3d"),
            ("self.csp", "ModelSelf"),
            ("élan.csp", "Élan"),
            ("-", "Model"),
        ] {
            assert_eq!(Options::from_path(path).name, name);
        }
    }
}
