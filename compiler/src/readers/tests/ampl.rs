//! AMPL's `.nl`. In these tests a `/` stands for a line's end.

use cspc_interval::Interval;

use super::{assert_errors, constraints, described, left_sides, model, shown, variables};
use crate::Format::Ampl;
use crate::{Source, read};

/// A file with free real variables, a count of constraints, objectives and logical constraints, and these segments.
pub(super) fn file(variables: usize, [rows, objectives, logical]: [usize; 3], segments: &str) -> String {
    let bounds =
        if segments.contains("b/") { String::new() } else { format!("b/{}", "3/".repeat(variables)) };
    format!("g3 1 1 0/{variables} {rows} {objectives} 0 0 {logical}/0 0/0 0/0 0 0/0 0/0 0 0 0 0/0 0/0 0/0 0 0 0 0/{bounds}{segments}/")
        .replace('/', "\n")
}

/// The file that says `expression == 0` of two variables.
pub(super) fn equation(expression: &str) -> String {
    file(2, [1, 0, 0], &format!("C0/{expression}/r/4 0"))
}

/// Every kind of segment and of bounds.
pub(super) const SAMPLE: &str = "g3 1 1 0\t# problem sample
 4 3 1 1 1 1\n 2 1\n 0 0\n 2 1 1\n 0 0 0 1\n 1 0 0 1 0\n 5 1\n 0 0\n 1 0 0 0 0
S4 1 scale\n0 2.5\nV4 1 0\n0 2\no41\t#sin\nv1\nC0\no5\nv4\nn2\nC1\no54\n3\nv4\ns-7\no16\nv0\nC2\nn0\nL0\no20\no22\nv0\nl1\no24\nv3\nn1
O0 1\no2\nn0.1\nv0\nd1\n2 1\nx2\n0 1.5\n2 -1e-3\nr\n0 -1 1\n4 0.3\n1 8\nb\n2 -2\n0 0 9\n4 7\n3\nk3\n2\n3\n4
J0 2\n0 0\n1 0\nJ1 1\n2 -1\nJ2 2\n0 1\n3 2.5\nG0 1\n2 3\n";

/// [`SAMPLE`] as a binary file. Each word is a letter, or a type and a value.
pub(super) fn binary(big_endian: bool) -> Vec<u8> {
    const BODY: &str = "S i4 i1 i5 s c a l e i0 d2.5 V i4 i1 i0 i0 d2 o i41 v i1 C i0 o i5 v i4 n d2 C i1 o i54 i3 v i4 \
        s h-7 o i16 v i0 C i2 n d0 L i0 o i20 o i22 v i0 l i1 o i24 v i3 n d1 O i0 i1 o i2 n d0.1 v i0 d i1 i2 d1 \
        x i2 i0 d1.5 i2 d-1e-3 r 0 d-1 d1 4 d0.3 1 d8 b 2 d-2 0 d0 d9 4 d7 3 k i3 i2 i3 i4 J i0 i2 i0 d0 i1 d0 \
        J i1 i1 i2 d-1 J i2 i2 i0 d1 i3 d2.5 G i0 i1 i2 d3";
    let header = SAMPLE[1..].split_inclusive('\n').take(10).collect::<String>();
    let mut bytes =
        format!("b{}", header.replace(" 0 0 0 1\n", if big_endian { " 0 0 2 1\n" } else { " 0 0 1 1\n" }))
            .into_bytes();
    for word in BODY.split(' ') {
        let mut field = match word.split_at(1) {
            (_, "") => word.as_bytes().to_vec(),
            ("d", value) => value.parse::<f64>().unwrap().to_le_bytes().to_vec(),
            ("h", value) => value.parse::<i16>().unwrap().to_le_bytes().to_vec(),
            (_, value) => value.parse::<i32>().unwrap().to_le_bytes().to_vec(),
        };
        if big_endian {
            field.reverse();
        }
        bytes.extend(field);
    }
    bytes
}

#[test]
fn text_and_binary_files_give_one_model() {
    for bytes in [SAMPLE.as_bytes().to_vec(), binary(false), binary(true)] {
        let model = read(&Source::from_bytes("model", bytes), Ampl).unwrap();
        assert_eq!(variables(&model), "v0 in [-2, inf]; int v1 in [0, 9]; v2 in [7, 7]; int v3 in [0, 1]");
        assert_eq!(
            constraints(&model).replace("(sin(v1) + (2 * v0))", "d"),
            "-1 <= sqr(d); sqr(d) <= 1; (((d + -7) + neg(v0)) + neg(v2)) == 3/10; (v0 + (5/2 * v3)) <= 8; (v0 < 1 or v3 == 1)"
        );
        let objective = model.objective.as_ref().unwrap();
        assert_eq!(
            (objective.maximize, shown(&model, objective.expression).as_str()),
            (true, "((1/10 * v0) + (3 * v2))")
        );
        assert_eq!(model.starting_point(), Some(vec![1.5, 0.0, -1e-3, 0.0]));
    }
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    for whole in [SAMPLE.trim_end().as_bytes().to_vec(), binary(false)] {
        for length in 0..whole.len() {
            assert!(read(&Source::from_bytes("model", &whole[..length]), Ampl).is_err(), "{length}");
        }
    }
}

#[test]
fn integers_end_each_group_of_variables() {
    let text = file(11, [0, 0, 0], "").replace("\n0 0 0\n0 0\n0 0 0 0 0\n", "\n4 7 2\n0 0\n1 2 1 1 2\n");
    let kinds: String =
        model(&text, Ampl).variables.iter().map(|own| if own.integer { 'i' } else { '.' }).collect();
    assert_eq!(kinds, ".i.i.ii.iii");
}

/// The expression's value at a point, in a file whose second variable is an integer.
fn value(expression: &str, point: [f64; 2]) -> Interval {
    let text = equation(expression).replacen("\n0 0 0 0 0\n", "\n0 1 0 0 0\n", 1);
    left_sides(&model(&text, Ampl), &point)[0]
}

#[test]
fn each_operator_computes_what_c_does() {
    type OfOne = fn(f64) -> f64;
    type OfTwo = fn(f64, f64) -> f64;
    let number = |truth: bool| f64::from(truth);
    let unary: [(u8, OfOne); 20] = [
        (13, f64::floor),
        (14, f64::ceil),
        (15, f64::abs),
        (16, |a| -a),
        (37, f64::tanh),
        (38, f64::tan),
        (39, f64::sqrt),
        (40, f64::sinh),
        (41, f64::sin),
        (42, f64::log10),
        (43, f64::ln),
        (44, f64::exp),
        (45, f64::cosh),
        (46, f64::cos),
        (47, f64::atanh),
        (49, f64::atan),
        (50, f64::asinh),
        (51, f64::asin),
        (52, f64::acosh),
        (53, f64::acos),
    ];
    let others: [(&str, OfTwo); 12] = [
        ("o1/v0/v1", |a, b| a - b),
        ("o4/v0/v1", |a, b| a % b),
        ("o5/v0/v1", f64::powf),
        ("o6/v0/v1", |a, b| (a - b).max(0.0)),
        ("o11/3/v0/v1/n0x1.8p-1", |a, b| a.min(b).min(0.75)),
        ("o12/2/v0/v1", f64::max),
        ("o48/v0/v1", |a, b| if (a, b) == (0.0, 0.0) { f64::NAN } else { a.atan2(b) }),
        ("o55/v0/v1", |a, b| (a / b).trunc()),
        ("o58/o0/v0/n0.03125/n1", |a, _| ((a + 0.03125) * 10.0).trunc() / 10.0),
        ("o64/3/n-1/n-2/n2/n1/n5/v0", |a, _| {
            if a < -2.0 {
                -6.0 - a
            } else if a < 1.0 {
                2.0 * a
            } else {
                5.0 * a - 3.0
            }
        }),
        ("o35/o29/v0/n0/o2/v0/o43/v0/o3/n1/v1", |a, b| if a > 0.0 { a * a.ln() } else { 1.0 / b }),
        (
            "o35/o21/o28/v0/n0/o22/o39/v0/n1/o47/v0/n7",
            |a, _| if (0.0..1.0).contains(&a) { a.atanh() } else { 7.0 },
        ),
    ];
    for point @ [a, b] in
        [-2.5, -1.0, 0.0, 0.5, 3.0].into_iter().flat_map(|a| [-2.0, -1.0, 0.0, 3.0].map(|b| [a, b]))
    {
        let logical = [
            (
                "o59/6/o22/v0/v1/o23/v0/v1/o24/v0/v1/o34/v0/o30/v1/n3/v1",
                [a < b, a <= b, a == b, a == 0.0, b != 3.0, b != 0.0].map(number).iter().sum(),
            ),
            ("o60/3/n-1/v0/v1", number(a == -1.0) + number(b == -1.0)),
            (
                "o59/2/o74/3/v0/v1/n0/o73/v0/v1",
                number(a != b && a * b != 0.0) + number((a == 0.0) == (b == 0.0)),
            ),
            ("o59/1/o72/o71/2/v0/v1/o29/v0/v1/o70/0", number(a > b || (a, b) == (0.0, 0.0))),
        ];
        let cases = (unary.iter().map(|(code, function)| (format!("o{code}/v0"), function(a))))
            .chain(others.iter().map(|(text, function)| (text.to_string(), function(a, b))))
            .chain(logical.map(|(text, expected)| (text.into(), expected)));
        for (expression, expected) in cases {
            let found = value(&expression, point);
            let agree = (found.inf() - expected).abs().max((found.sup() - expected).abs()) < 1e-7;
            assert!(
                if expected.is_finite() { agree } else { found.is_empty() },
                "{expression} at {point:?}: {found}, not {expected}"
            );
        }
    }
}

#[test]
fn logical_constraints_become_formulas() {
    let formula =
        |expression: &str| constraints(&model(&file(2, [0, 0, 1], &format!("L0/{expression}")), Ampl));
    assert_eq!(formula("o34/o20/o20/o22/v0/n1/o30/v1/n2/o28/v0/n5"), "1 <= v0; v1 == 2; v0 < 5");
    assert_eq!(
        formula("o72/o29/v0/n0/o24/v1/n1/o23/v1/n0"),
        "((0 < v0 and v1 == 1) or (v0 <= 0 and v1 <= 0))"
    );
    assert_eq!(formula("o34/o73/o22/v0/n0/o22/v1/n0"), "((v0 < 0 and 0 <= v1) or (0 <= v0 and v1 < 0))");
    assert_eq!(formula("o74/2/v0/v1"), "(v0 < v1 or v1 < v0)");
    assert_eq!(formula("o75/3/v0/v1/n3"), "(v0 == v1 or v0 == 3 or v1 == 3)");
    assert_eq!(formula("o62/n1/o59/1/o29/v0/v1"), "1 <= max(sign((v0 - v1)), 0)");
}

#[test]
fn complementarity_and_ordered_sets_become_alternatives() {
    let formula =
        |variables, rows, segments| constraints(&model(&file(variables, [rows, 0, 0], segments), Ampl));
    assert_eq!(
        formula(2, 1, "C0/v0/r/5 3 2/b/3/0 1 2"),
        "(v0 == 0 or (v1 == 1 and 0 <= v0) or (v1 == 2 and v0 <= 0))"
    );
    assert_eq!(formula(3, 0, "S0 3 sosno/0 -1/1 -1/2 -1/S4 3 ref/0 2/1 3/2 1"), "(v1 == 0 or v2 == 0)");
    let one_of_three = model(&file(4, [0, 0, 0], "S0 3 sosno/0 1/1 1/3 1"), Ampl);
    assert!(
        crate::emit::csp(&one_of_three)
            .ends_with("at least 2 of {\n    v0 == 0;\n    v1 == 0;\n    v3 == 0;\n}\n")
    );
}

#[test]
fn what_ampl_takes_but_may_be_a_slip_gets_a_warning() {
    for (text, warning, expected) in [
        (file(1, [0, 0, 0], "b/0 2 1"), "0 2 1: these bounds leave no value", "v0 in [2, 2]: v0 <= 1"),
        (file(1, [0, 0, 0], "b/3/b/0 -Infinity 1"), "b: these bounds replace", "v0 in [inf, 1]: "),
        (file(1, [0, 2, 0], "O0 0/v0/O1 1/v0"), "O1 1: this objective is ignored", "v0 in [inf, inf]: "),
    ] {
        let model = model(&text, Ampl);
        assert!(described(&text, model.warnings())[0].starts_with(warning), "{text}");
        assert_eq!(format!("{}: {}", variables(&model), constraints(&model)), expected);
    }
}

#[test]
fn what_cannot_be_expressed_is_refused_by_name() {
    for (text, place, words) in [
        (equation("o57/v0/n2"), "o57", "`round`"),
        (equation("o99/v0"), "o99", "unknown operator"),
        (equation("h1:a"), "h1:a", "strings"),
        (equation("n1,5"), "1,5", "write a point: `1.5`"),
        (equation("n1 000"), "n1 000", "no space"),
        (equation("n0x1p-1075"), "0x1p-1075", "expected a number"),
        (equation("nNaN"), "NaN", "expected a number"),
        (equation("n-Infinity"), "n-Infinity", "not a real number"),
        (equation("v2"), "v2", "out of range"),
        (equation("o3/n1/n0"), "o3", "divides by zero"),
        (equation("o11/0"), "0", "needs an operand"),
        (equation("v0/C0/v1"), "C0", "comes twice"),
        (file(1, [0, 0, 0], "F0 1 -1 gsl_erf"), "F0 1 -1 gsl_erf", "imported function `gsl_erf`"),
        (file(1, [0, 0, 0], "S0 1 sos/0 1"), "S0 1 sos", "special ordered sets"),
        (SAMPLE.replace("o41\t#sin\nv1", "v4"), "v4", "before its `V` segment"),
        (SAMPLE.replacen('g', "z", 1), "z3 1 1 0", "not supported"),
        ("var x;".into(), "var x;", "not an .nl file"),
    ] {
        assert_errors(&text, Ampl, &[(place, words)]);
    }
}
