//! Damaged files give a model or a message, and never a panic.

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

const FRAGMENTS: &str = "( ) [ ] { } , ; : .. ..= . - ^ * / % | = < ' # /* */ r# ² ⁻ ∞ \0 \u{feff} 0 1 -1 1e999 1e-999 \
    9223372036854775807 -9223372036854775808 [1,2] inf oo in or at least of if else for end let var sum diff function return x u v f n i";

/// The text, cut where a word or a number ends and around every other character.
fn pieces(text: &str) -> Vec<&[u8]> {
    text.as_bytes().chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric()).collect()
}

fn survives_mutation(text: &str, format: Format) {
    assert!(read(&Source::new("model", text), format).is_ok());
    let rounds = std::env::var("CSPC_MUTATIONS").map_or(1500, |rounds| rounds.parse().unwrap());
    let (original, fragments) = (pieces(text), FRAGMENTS.split(' ').map(str::as_bytes).collect::<Vec<_>>());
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
            Ok(model) => compile(&model).err().is_none_or(|errors| !errors.is_empty()),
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
