//! The projective forms of a model, as `.csp` files.

use super::csp;
use crate::{Model, forms};

/// The projective transformation of a model, as a `.csp` file with finite bounds.
///
/// Each unknown `x` with an infinite or huge bound gives way to `x_hat`, and a last unknown `t` is added, with
/// `x = x_hat/t`. An integer among them becomes a real.
pub fn projective(model: &Model) -> String {
    write(model, false)
}

/// The model, its [`projective`] transformation and the equations that link them, as one `.csp` file.
pub fn combined(model: &Model) -> String {
    write(model, true)
}

fn write(model: &Model, combined: bool) -> String {
    let Some((image, t)) = forms::projective(model, combined) else {
        return format!("// No bound is infinite or huge, so there is nothing to transform.\n{}", csp(model));
    };
    let at_infinity = if combined { "" } else { " A solution with zero there lies at infinity." };
    format!("// Each name_hat is name times {t}.{at_infinity}\n{}", csp(&image))
}
