//! What `compile` makes of particular models.

use std::collections::HashSet;

use cspc_compiler::{Format, Model, Program, Source, compile, emit, read};
use cspc_interval::{Interval, Pack};
use cspc_program::{Bound, Constraint, Flags, KernelId, Relation};
use cspc_vm::Machine;

use crate::samples;
use crate::suite::{Inputs, run};

const INF: f64 = f64::INFINITY;

pub fn model(text: &str) -> Model {
    let source = Source::new("model", text);
    read(&source, Format::Csp).unwrap_or_else(|errors| panic!("{}", errors.render(&source, false)))
}

pub fn compiled(text: &str) -> Program {
    compile(&model(text)).unwrap()
}

/// Runs a kernel of one constraint on `x` and `y`, with `p = 0`. Returns the flags, `f`, and an output for
/// each of `x` and `y` that is an operand.
fn on_box(
    constraint: &str,
    kernel: fn(&Constraint) -> KernelId,
    sides: [(f64, f64); 2],
) -> (Flags, Vec<Interval>) {
    let program = compiled(&format!("param p = 0; var x, y; {constraint};"));
    let (tables, own) = (program.tables(), program.tables().constraints[0]);
    let variables = sides.iter().map(|&(lo, hi)| Pack::splat(Interval::new(lo, hi))).collect();
    let inputs = Inputs { variables, parameter: 0.0, range: own.relation.range(), live: 1 };
    let (flags, outputs) =
        run(&Machine::new(program.kernels()), tables, (kernel(&own), own.row), &inputs, None);
    let mut outputs: Vec<_> =
        [None].into_iter().chain(tables.operands_of(own.row).iter().map(Some)).zip(outputs).collect();
    outputs.sort_by_key(|output| output.0);
    (flags, outputs.iter().map(|output| output.1.get(0)).collect())
}

#[test]
fn revise_narrows_as_far_as_single_occurrences_allow() {
    for (constraint, x, y) in [
        ("x + y == 7", (3.0, 4.0), (3.0, 4.0)),
        ("2*x*(y + 5) == 54", (3.0, 4.0), (1.75, 4.0)),
        ("x*x + y == 0", (-2.0, 2.0), (-4.0, 0.0)),
        ("x*y*x <= -16", (-4.0, 4.0), (-4.0, -1.0)),
        ("3*x - x + y/2 == 8", (3.0, 4.0), (0.0, 4.0)),
        ("2*(x + y) - x - y == 7", (3.0, 4.0), (3.0, 4.0)),
        ("0.1*x + 0.9*x - y >= 6", (2.0, 4.0), (-4.0, -2.0)),
        ("sqrt(x) + 0*sqrt(y - 1) <= 1", (0.0, 1.0), (1.0, 4.0)),
        ("sqrt(x - y - 7) == sqrt(x - y - 7)", (3.0, 4.0), (-4.0, -3.0)),
    ] {
        let (flags, outputs) = on_box(constraint, |own| own.revise, [(-4.0, 4.0); 2]);
        assert_eq!(
            (flags.empty, &outputs[1..]),
            (0, &[x, y].map(|(lo, hi)| Interval::new(lo, hi))[..]),
            "{constraint}"
        );
    }
}

#[test]
fn revise_finds_an_emptiness_that_only_a_class_shows() {
    // One occurrence of the sum must be at least 1, and the other at most -1.
    let constraint = "let s = x + y; max(1 - s, s + 1) <= 0";
    assert_eq!(on_box(constraint, |own| own.revise, [(-4.0, 4.0); 2]).0.empty, 1);
}

#[test]
fn values_stay_exact_where_they_can() {
    for (constraint, x, y) in [
        ("x/3 == y", 3.0, 1.0),
        ("0.1*x == 0.3 + y", 3.0, 0.0),
        ("x/3 + y/3 == 1", 1.0, 2.0),
        ("0.6353*x + 0.0647*y == 0.7", 1.0, 1.0),
        ("3*x/y == 1", 1.0, 3.0),
        ("(x + y)/7 == 1", 3.0, 4.0),
    ] {
        assert_eq!(
            on_box(constraint, |own| own.value, [(x, x), (y, y)]).1[0],
            Interval::ZERO,
            "{constraint}"
        );
    }
}

#[test]
fn flags_say_where_a_function_is_defined_and_lipschitz() {
    for (constraint, x, expected) in [
        ("sqrt(x) == y", (1.0, 2.0), [0, 0, 0]),
        ("sqrt(x) == y", (0.0, 2.0), [0, 0, 1]),
        ("sqrt(x) == y", (-1.0, 2.0), [0, 1, 1]),
        ("sqrt(x) == y", (-2.0, -1.0), [1, 1, 1]),
        ("x/x == y", (-1.0, 1.0), [0, 1, 1]),
        ("0*ln(x) == y", (-INF, 0.0), [1, 1, 1]),
        ("ln(x)^0 == y", (0.0, 1.0), [0, 1, 1]),
        ("floor(x) == y", (0.5, 1.5), [0, 0, 1]),
        ("x + 1/p == y", (0.0, 1.0), [1, 1, 1]),
        ("x + sqrt([-1, 1] + p) == y", (0.0, 1.0), [0, 1, 1]),
        ("x + sqrt(p) == y", (0.0, 1.0), [0, 0, 0]),
    ] {
        for kernel in [|own: &Constraint| own.value, |own: &Constraint| own.gradient] {
            let (flags, _) = on_box(constraint, kernel, [x, (0.0, 1.0)]);
            assert_eq!([flags.empty, flags.undefined, flags.irregular], expected, "{constraint} on {x:?}");
        }
    }
}

#[test]
fn decided_comparisons_are_no_equations() {
    let relations = |constraint: &str| -> Vec<_> {
        compiled(&format!("var x, y; {constraint};"))
            .tables()
            .constraints
            .iter()
            .map(|own| own.relation)
            .collect()
    };
    for always in
        ["x == x", "pi*x <= pi*x", "0.6353 + 0.0647 == 0.7", "x + y == y + x", "0 < 1e-400", "3 < pi"]
    {
        assert_eq!(relations(always), [], "{always}");
    }
    assert_eq!(relations("ln(x) == ln(x)"), [Relation::AtMost]);
    for never in ["x < x", "ln(x) < ln(x)", "0.1 + 0.2 == 0.30000000000000004", "x + 1 <= x", "1e-400 == 0"] {
        assert_eq!(relations(never), [Relation::AtMost], "{never}");
        assert_eq!(on_box(never, |own| own.revise, [(1.0, 2.0); 2]).0.empty, 1, "{never}");
    }
}

#[test]
fn a_domain_of_one_inexact_number_becomes_an_equation() {
    let program =
        compiled("param p = 1; var x in [0.1, 0.1]; var y in [p, p]; var z in [2, 2]; var w in [0, 2*p];");
    let (variables, two) = (&program.tables().variables, Bound::Fixed(2.0.into()));
    assert!(variables[..2].iter().all(|own| [own.lower, own.upper] == [Bound::Infinite; 2]));
    assert_eq!([variables[2].lower, variables[2].upper], [two; 2]);
    assert!(matches!(variables[3].upper, Bound::Computed(..)));
    assert_eq!(program.tables().constraints.len(), 2);
}

#[test]
fn only_what_narrows_the_whole_line_is_a_seed() {
    for (constraint, seed) in [
        ("x + y == 1", false),
        ("x*y == 1", false),
        ("x^2 - y^2 == 1", false),
        ("x^2 + y^2 == 1", true),
        ("y == x^2", true),
        ("sqrt(x) - y^2 == 0", true),
        ("sin(x + y) == 2", true),
        ("x + y == p", true),
    ] {
        let program = compiled(&format!("param p = 1; var x, y; {constraint};"));
        assert_eq!(program.tables().revisers[0].seed, seed, "{constraint}");
    }
}

#[test]
fn constraints_of_one_shape_share_kernels() {
    let equation =
        |i: usize| format!("(3 - {}*u[{i}])*u[{i}] - u[{}] - 2*u[{}] + {i}.5 == 0;", i + 1, i - 1, i + 1);
    let spelt_out: String = (1..999).map(equation).collect();
    let shapes = |program: &Program| {
        program.tables().constraints.iter().map(|own| own.revise).collect::<HashSet<_>>().len()
    };
    let kinds = compiled(&format!("var u[1000]; {}", equation(1))).kernels().len();
    let banded = compiled(&format!("var u[1000]; {spelt_out}"));
    assert_eq!(shapes(&banded), 1);
    // A row that analysis rewrites may come out in a second shape.
    assert!(banded.kernels().len() < 2 * kinds);

    // Analysis adds combinations of rows, in a few shapes that do not grow in number with the rows.
    let dense = |rows| compiled(&samples::model(&samples::dense(&mut fastrand::Rng::with_seed(4), rows)));
    let [few, many] = [1000, 4000].map(dense);
    assert_eq!([shapes(&few), shapes(&many)], [1, 1]);
    assert!(few.kernels().len() < 200 && many.kernels().len() < 200);
}

#[test]
fn deep_and_doubling_expressions_stay_linear() {
    let long = model("var u[30000]; sum(i in 0..30000, (i + 1)*u[i]) == 1;");
    assert!(compile(&long).unwrap().kernels().iter().all(|kernel| kernel.steps().len() < 12 * 30_000));
    let refusal = emit::rust(&long, &emit::Options::new("Long").untyped()).unwrap_err();
    assert!(
        refusal.iter().all(|own| own.message().contains("limit") && own.notes()[0].contains("cspc solve"))
    );

    let doubling: String = (0..200).map(|i| format!("let a{} = sin(a{i}) + a{i}*a{i};", i + 1)).collect();
    let doubling = model(&format!("var a0; {doubling} a200 == 1;"));
    assert!(compile(&doubling).unwrap().kernels().iter().all(|kernel| kernel.steps().len() < 40 * 200));
    assert!(emit::canonical(&doubling).unwrap().lines().count() < 10 * 200);
}
