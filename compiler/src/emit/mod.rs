//! Writes a model out: as Rust, as `.csp`, or in its canonical, quadratic or projective form.

mod analysis;
mod canonical;
mod csp;
mod dot;
mod notation;
mod projective;
mod quadratic;
mod rust;
mod text;

pub use canonical::canonical;
pub use csp::csp;
pub use dot::dot;
pub use projective::{combined, projective};
pub use quadratic::quadratic;
pub use rust::{Options, rust, rust_text};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Format, Source, read};

    #[test]
    fn a_users_text_stays_text() {
        let mut model = read(&Source::new("model", "var x; x == 1;"), Format::Csp).unwrap();
        let hostile = "a\"\\N&lt;\n```\r*/\u{1b}\u{202e}";
        model.constraints[0].text = hostile.into();
        model.variables[0].name = hostile.into();

        let rust = rust_text(&model, &Options::new("Model")).unwrap();
        assert!(rust.contains(r#"/// `a"\N&lt; ''' */\u{1b}\u{202e}`"#), "{rust}");
        assert!(rust.contains(r#""a\"\\N&lt;\n```\r*/\u{1b}\u{202e}""#), "{rust}");
        assert!(dot(&model).unwrap().contains(r#"label="a\"\\N&amp;lt; ``` */\\u{1b}\\u{202e}";"#));
        assert!(!canonical(&model).unwrap().contains(['\r', '\u{1b}', '\u{202e}']));
    }

    #[test]
    fn a_name_that_rust_cannot_take_is_an_error() {
        let model = read(&Source::new("model", "var x; x == 1;"), Format::Csp).unwrap();
        for name in ["", "two words", "3d", "a{}"] {
            assert!(rust(&model, &Options::new(name)).is_err(), "{name}");
        }
        assert!(rust_text(&model, &Options::new("type")).unwrap().contains("struct r#type"));
    }
}
