//! Damaged files give a model or a message, and never a panic.

use super::ampl;
use super::conversion::assert_converts;
use crate::{Format, Source, compile, read};

const CSP: &str = "const n = 3; const m[2][2] = {{1, 0.5}, {.25, 1e-3}}; param g = [9.7, 9.9]; # note
var u[1..=n], θ in [-pi, inf] | {7}; int k in [0, g]; /* a /* b */ */ fn f(a, b) = sqrt(a² + b^-2);
for i in 1..n { let d = u[i + 1] - u[i]; if i % 2 != 0 { odd: 0 <= f(d, θ) < m[1][0] } else { d in [1, 2] or k == 1/i; } }
most: at least n - 2 of { for i in 1..n { u[i] < k } θ > 1; at least 1 of { k == 2 } }
minimize sum(i in 1..=n, [1, 2]*min(u[i], k, 1))";

const MINIBEX: &str = "Constants n = 2; c in <1, 0.5>; A[2][2] = ((1, 2); (3, #3ff0000000000000));
function f(a, w[2]) t = a^n; return t*w end Variables x in [-oo, 1.e8], v[n] in [0, pi]; /* note */
Minimize chi(x, v'*v, sinc(x)) Constraints A*f(x, v) = diff(v*v, v)'; for i=1:n; s = v(i)/-c; s >= A[0][i-1] end
integer(x); sum(j=1:2, trace(A(:, 1:2))*v(j)^0.5) in [inf(c), 9]; end";

const REALPAVER: &str = "Constants c = [1, 2], h = 1/3; # note
Variables x real in [-inf, PI] tol(0, 1e-3), n integer in {1, [3, 5]}, b binary, y in [0, 1.E2]; Aliases a = |x - h|^2;
Functions f(u, v) = MIN(u, v)*c + log(u); Objectives MAX f(a, n); Constraints x² + pow(y, 0.5) in [h, +inf],
table({n, b}, {1, 0, 3, 1}), y <= 2 -> piecewise(x, {[0, 1]: y == 0, [1, 2]: sgn(y)/x >= .5});";

const AMPL_FRAGMENTS: &str = "0 1 2 3 5 -1 4294967295 1e999 Infinity 0x1p-1074 v0 v4 v5 n0 n-1 o3 o4 o5 o11 o21 o34 o35 o43 \
    o48 o58 o59 o60 o64 o72 o73 o74 o76 f0 h1 C0 L0 V4 J0 r b sosno # \n \0 − é";

const FRAGMENTS: &str = "( ) [ ] { } , ; : .. ..= . - ^ * / % | = < ' # /* */ r# ² ⁻ ∞ \0 \u{feff} 0 1 -1 1e999 1e-999 \
    9223372036854775807 -9223372036854775808 [1,2] inf oo in or at least of if else for end let var sum diff function return x u v f n i";

/// The text, cut where a word or a number ends and around every other character.
fn pieces(text: &[u8]) -> Vec<&[u8]> {
    text.chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric()).collect()
}

fn survives_mutation(text: impl AsRef<[u8]>, format: Format) {
    let (text, fragments) = (text.as_ref(), if format == Format::Ampl { AMPL_FRAGMENTS } else { FRAGMENTS });
    assert!(read(&Source::from_bytes("model", text), format).is_ok());
    let rounds = std::env::var("CSPC_MUTATIONS").map_or(1500, |rounds| rounds.parse().unwrap());
    let (original, fragments) = (pieces(text), fragments.split(' ').map(str::as_bytes).collect::<Vec<_>>());
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..rounds {
        let mut pieces = original.clone();
        for _ in 0..random.usize(1..4) {
            let (at, other) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
            match random.u32(..20) {
                0 => pieces.truncate(at + 1),
                1..5 => pieces[at] = b"",
                5..8 => pieces.swap(at, other),
                8..12 => pieces.insert(at, fragments[random.usize(..fragments.len())]),
                _ => pieces[at] = fragments[random.usize(..fragments.len())],
            }
        }
        let source = Source::from_bytes("model", pieces.concat());
        let outcome = std::panic::catch_unwind(|| match read(&source, format) {
            Ok(model) => {
                model.lint().render(&source, false);
                model.warnings().render(&source, false);
                assert_converts(&model);
                compile(&model).err().is_none_or(|errors| !errors.is_empty())
            }
            Err(errors) => {
                assert!(errors.iter().all(|error| source.text().get(error.span()).is_some()));
                assert_eq!(errors.render(&source, false).matches("┌─ model:").count(), errors.len());
                assert!(!errors.is_empty());
                false
            }
        });
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("on this text:\n{}", source.text())));
    }
    assert!(accepted > rounds / 50);
}

#[test]
fn csp() {
    survives_mutation(CSP, Format::Csp);
}

#[test]
fn minibex() {
    survives_mutation(MINIBEX, Format::Minibex);
}

#[test]
fn realpaver() {
    survives_mutation(REALPAVER, Format::RealPaver);
}

#[test]
fn ampl_text() {
    survives_mutation(ampl::SAMPLE, Format::Ampl);
}

#[test]
fn ampl_binary() {
    survives_mutation(ampl::binary(false), Format::Ampl);
}
