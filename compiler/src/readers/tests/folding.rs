//! Folding keeps values, and domains of definition.

use std::cmp::Ordering::{Greater, Less};

use cspc_interval::Interval;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::{assert_errors, constraints, left_sides, model, try_read};
use crate::Format::Csp;
use crate::model::{Graph, enclose};

fn folded(expression: &str) -> String {
    constraints(&model(&format!("var x; 0 == {expression}"), Csp))["0 == ".len()..].to_owned()
}

fn range(expression: &str) -> (f64, f64) {
    let range = left_sides(&model(&format!("{expression} == 0"), Csp), &[])[0];
    (range.inf(), range.sup())
}

#[test]
fn rational_results_stay_exact() {
    for (expression, value) in [
        ("1/3 + 1/6", "1/2"),
        ("(2/3)^-2", "9/4"),
        ("9223372036854775807 + 1 - 2^63", "0"),
        ("-(-9223372036854775807 - 1)", "9223372036854775808"),
        ("1e400/1e399", "10"),
        ("sqrt(0.04) + cbrt(-8) + 8^(2/3)", "11/5"),
        ("log10(0.001) + log2(1024) + ln(1) + exp(0)", "8"),
        ("floor(-0.5) + ceil(pi) + sign(-pi) + abs(-2)", "4"),
        ("min(0.1, 1/9) + max(1, 2, 3)", "31/10"),
        ("sqrt(2) - sqrt(2) + pi/pi + 0^0", "2"),
        ("(-1)^(10^30 + 1)", "-1"),
        ("[2, 2] + 0*[1, 2]", "2"),
    ] {
        assert_eq!(folded(expression), value, "{expression}");
    }
}

#[test]
fn huge_and_tiny_constants_are_enclosed() {
    for huge in ["9^9^9^9", "1e999999999", "1e99999999999999999999999", "2^1024", "exp(1000)"] {
        assert!(matches!(range(huge), (1e300.., f64::INFINITY)), "{huge}");
    }
    for tiny in ["0.5^1075", "1e-999999999"] {
        assert_eq!(range(tiny), (0.0, 5e-324), "{tiny}");
    }
    assert_eq!(range("0.5^1074"), (5e-324, 5e-324));
    assert_eq!(range("0e999999999"), (0.0, 0.0));
    assert_eq!(range("0.1"), (0.1f64.next_down(), 0.1));
    assert_eq!(range(&format!("1.{}1", "0".repeat(5000))), (1.0, 1f64.next_up()));
    let (lower, upper) = range("prod(k in 1..=500, 1.001) - 1.001^500");
    assert!(lower < 0.0 && 0.0 < upper && upper - lower < 1e-11);
}

#[test]
fn no_domain_is_dropped() {
    for (expression, kept) in [
        ("0*ln(x)", "(0 * ln(x))"),
        ("x/x", "(x / x)"),
        ("0/x", "(0 / x)"),
        ("ln(x)^0", "ln(x)^0"),
        ("sqrt(x)^2", "sqr(sqrt(x))"),
        ("1^ln(x)", "pow(1, ln(x))"),
        ("0*sqrt([-1, 1])", "(0 * sqrt([-1.000, 1.000]))"),
        ("0*tan(pi/2)", "(0 * tan(~1.571))"),
        ("0*sin(x) + x^0", "1"),
    ] {
        assert_eq!(folded(expression), kept);
    }
}

#[test]
fn only_an_exact_integer_exponent_takes_any_base() {
    for (expression, meaning) in [
        ("x^sqrt(4)", "sqr(x)"),
        ("x^(0.1*30)", "x^3"),
        ("x^0.5", "pow(x, 1/2)"),
        ("x^pi", "pow(x, ~3.142)"),
        ("x^[1, 3]", "pow(x, [1.000, 3.000])"),
        ("x^10000000000", "pow(abs(x), 10000000000)"),
        ("x^-10000000001", "(sign(x) * pow(abs(x), -10000000001))"),
    ] {
        assert_eq!(folded(expression), meaning);
    }
    assert_errors("var x; x^(sqrt(2)^2) == 4", Csp, &[("(sqrt(2)^2)", "cannot tell")]);
    assert_errors("var x; x^9^9^9 == 4", Csp, &[("9^9^9", "limit")]);
}

#[test]
fn an_undefined_constant_is_an_error_where_it_counts() {
    for bad in [
        "1/0",
        "0^-1",
        "ln(0)",
        "sqrt(-1e-999)",
        "asin(1 + 1e-30)",
        "atanh(1)",
        "atan2(0, 0)",
        "(-8)^(1/3)",
        "ln([-2, -1])",
    ] {
        assert_errors(&format!("var x; let t = 1 + {bad}; x == 0*t*x"), Csp, &[(bad, "undefined")]);
    }
    assert_errors("var x; x == 1/0 or x == ln(0)", Csp, &[("1/0", "undefined")]);
    assert_errors(
        "var x in [0, 1/0]; const c = ln(-1);",
        Csp,
        &[("1/0", "undefined"), ("ln(-1)", "undefined")],
    );
    let harmless = "var x; for i in 0..2 { let t = 1/i; x == t or x == 5 }";
    assert_eq!(constraints(&model(harmless, Csp)), "x == 5; (x == 1 or x == 5)");
}

/// Whether `range` is the tightest interval of doubles around `value`.
fn is_tight(range: Interval, value: &BigRational) -> bool {
    let order = |end: f64| match BigRational::from_float(end) {
        Some(end) => (end.numer() * value.denom()).cmp(&(value.numer() * end.denom())),
        None => end.total_cmp(&0.0),
    };
    match (order(range.inf()), order(range.sup())) {
        (Less, Greater) => range.inf().next_up() == range.sup(),
        (lower, upper) => lower.is_eq() && upper.is_eq(),
    }
}

#[test]
fn enclosures_of_rationals_and_decimals_are_tight() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let mut part = || BigInt::from(random.u128(..) >> random.u32(..128)) + 1;
        let (numerator, denominator): (BigInt, BigInt) = (part(), part());
        let shift = [0, random.i32(-1200..-1000), random.i32(950..1100)][random.usize(..3)];
        let sign = BigInt::from(if random.bool() { 1 } else { -1 });
        let value =
            BigRational::new(sign * numerator, denominator) * BigRational::from(BigInt::from(2)).pow(shift);
        assert!(is_tight(enclose(&value), &value), "{value}");

        let (digits, exponent) =
            (random.u128(..) >> random.u32(..128), random.i32(-350..320) / random.i32(1..30));
        let mut graph = Graph::default();
        let id = graph.decimal(&format!("{digits}.00e{exponent}"));
        let value =
            BigRational::from(BigInt::from(digits)) * BigRational::from(BigInt::from(10)).pow(exponent);
        assert!(graph.as_exact(id) == Some(&value) && is_tight(graph.range(id).unwrap(), &value), "{value}");
    }
}

/// An expression of `a`, `b` and small integers.
fn random_expression(random: &mut fastrand::Rng, depth: u32) -> String {
    const FUNCTIONS: [&str; 14] = [
        "-", "sqrt", "cbrt", "exp", "ln", "log2", "sin", "tan", "acos", "atanh", "abs", "sign", "floor",
        "ceil",
    ];
    let choice = if depth == 0 { 0 } else { random.u32(..6) };
    let pick = random.usize(..1000);
    let mut operand = || random_expression(random, depth - 1);
    match choice {
        0 => ["a", "b", "a", "b", "0", "1", "2"][pick % 7].into(),
        1 => format!("{}({})", FUNCTIONS[pick % 14], operand()),
        2 => format!("({})^{}", operand(), ["-1", "0", "1", "2", "3", "0.5", "1.5"][pick % 7]),
        3 => format!("{}({}, {})", ["min", "max", "atan2"][pick % 3], operand(), operand()),
        _ => format!("({} {} {})", operand(), ["+", "-", "*", "/"][pick % 4], operand()),
    }
}

#[test]
fn folding_agrees_with_evaluating() {
    let (mut random, mut compared) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..1500 {
        let expression = random_expression(&mut random, 3);
        let point = [0; 2].map(|_| f64::from(random.i32(-8..=16)) / 4.0);
        let value = |text: String| {
            try_read(&text, Csp).map_or(Interval::EMPTY, |model| left_sides(&model, &point)[0])
        };
        let evaluated = value(format!("var a, b; {expression} == 0"));
        let folded = value(format!("const a = {}; const b = {}; {expression} == 0", point[0], point[1]));
        // Exact arithmetic can find a pole or a jump that intervals only straddle.
        if folded.is_empty() && evaluated.width() > 1e-9 {
            continue;
        }
        assert_eq!(folded.is_empty(), evaluated.meet(folded).is_empty(), "{expression} at {point:?}");
        assert_eq!(folded.is_empty(), evaluated.is_empty(), "{expression} at {point:?}");
        compared += usize::from(!folded.is_empty());
    }
    assert!(compared > 900);
}
