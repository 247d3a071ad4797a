//! Kernels on unions, and models with unions as coefficients, in both back ends.

use std::array;

use cspc::{Embedded, Loaded, Solver};
use cspc_compiler::emit::{Options, rust};
use cspc_compiler::{Format, Source, read};
use cspc_interval::{Interval, Lanes, Pack, Union};
use cspc_program::{Call, KernelId, Kernels, Row, Tables};
use cspc_vm::Machine;
use fastrand::Rng;

use crate::compiling::compiled;
use crate::oracle::{Point, evaluate};
use crate::samples::{self, VARIABLES};
use crate::suite::{Sample, number};

/// The outputs of a kernel, or nothing if it refutes the box.
fn run(
    kernels: &impl Kernels,
    tables: &Tables,
    (kernel, row): (KernelId, Row),
    (variables, parameter, range): (&[Union], Union, Interval),
) -> Option<Vec<Union>> {
    let pack = |union: &Union| {
        let mut pack = Pack::default();
        union.store(&mut pack, 0);
        pack
    };
    let mut constants: Vec<Union> = tables.constants.iter().map(|&constant| constant.into()).collect();
    tables.parameter_slots.iter().for_each(|&(slot, _)| constants[slot as usize] = parameter);
    let constants = constants[row.first_constant as usize..][..row.constants as usize].iter().map(pack);
    let mut outputs = vec![Pack::default(); 1 + row.arity as usize];
    let mut call = Call {
        variables: &variables.iter().map(pack).collect::<Vec<_>>(),
        operands: tables.operands_of(row),
        constants: &constants
            .flat_map(|pack| array::from_fn::<_, 8, _>(|place| pack.get(place)))
            .collect::<Vec<_>>(),
        range,
        live: 1,
        outputs: &mut outputs,
        registers: &mut vec![Pack::default(); kernels.registers()],
    };
    (kernels.run::<Union>(kernel, &mut call).empty & 1 == 0)
        .then(|| outputs.iter().map(|pack| Union::load(pack, 0)).collect())
}

fn around(rng: &mut Rng, x: f64) -> Union {
    let size = [0.0, 1e-3, 0.3, 4.0, 30.0, f64::INFINITY][rng.usize(..6)];
    let own = Union::from([x - size * (0.1 + rng.f64()), x + size * (0.1 + rng.f64())]);
    (0..rng.u8(..3)).fold(own, |union, _| union | (Interval::point(number(rng)) + [0.0, 0.1].into()))
}

#[test]
fn both_back_ends_keep_a_planted_solution_and_agree() {
    let expressions = samples::generated();
    let (machine, tables) =
        (Machine::new(compiled(&samples::model(&expressions)).kernels()), Sample::tables());
    let (mut rng, mut planted, mut divided) = (Rng::with_seed(4), 0, 0);
    for (constraint, expression) in tables.constraints.iter().zip(&expressions).flat_map(|pair| [pair; 4]) {
        let (point, parameter): ([f64; VARIABLES], _) =
            (array::from_fn(|_| number(&mut rng)), number(&mut rng));
        let Ok(value) = evaluate(expression, &Point { variables: &point, parameter, uncertain: 0.5 }) else {
            continue;
        };
        let sides: Vec<Union> = point.iter().map(|&x| around(&mut rng, x)).chain([0.into()]).collect();
        let inputs = (&sides[..], around(&mut rng, parameter), value);
        let case = format!("{expression} at {point:?}, p = {parameter}, on {inputs:?}");
        let [values, _, narrowed] =
            [constraint.value, constraint.gradient, constraint.revise].map(|kernel| {
                let generated = run(&Sample, &tables, (kernel, constraint.row), inputs);
                assert_eq!(generated, run(&machine, &tables, (kernel, constraint.row), inputs), "{case}");
                generated.unwrap_or_else(|| panic!("lost a solution: {case}"))
            });
        assert!(!(values[0] & value).is_empty(), "{:?}: {case}", values[0]);
        for (&variable, after) in tables.operands_of(constraint.row).iter().zip(&narrowed[1..]) {
            let (x, before) =
                (point.get(variable as usize).copied().unwrap_or(0.0), sides[variable as usize]);
            assert!(after.contains(x) && after.is_subset(before), "{before:?} to {after:?}: {case}");
            divided += usize::from(after.pieces().len() > before.pieces().len());
        }
        planted += 1;
    }
    assert!(planted > 2 * expressions.len() && divided > 10, "{planted} {divided}");
}

cspc::csp!(model Gears from "models/gears.csp");

#[test]
fn a_parameter_whose_default_is_a_union_is_a_union_field() {
    let mut model = Gears::default();
    assert_eq!((model.ratio, model.slip), ([Union::from([1.0, 2.0]) | [4.0, 5.0], 3.into()], Interval::ZERO));
    let mut loaded = Loaded::parse(include_str!("../models/gears.csp")).unwrap();
    for (ratio, speeds) in
        [(None, [-15.0, -6.0, 3.0, 12.0]), (Some(Union::from(1) | 10), [-50.0, -20.0, -5.0, -2.0])]
    {
        if let Some(ratio) = ratio {
            model.ratio[1] = ratio;
            loaded.set("ratio[1]", ratio).unwrap();
        }
        let generated = Solver::new(&model).contract().domains()[0].clone();
        assert_eq!(generated, Solver::new(&loaded).contract().domains()[0]);
        assert!(
            generated.iter().zip(speeds).all(|(piece, start)| (piece.inf() - start).abs() < 1e-9),
            "{generated:?}"
        );
        assert_eq!(Solver::new(&model).solve().boxes().len(), generated.len());
    }
}

#[test]
fn an_embedded_contractor_takes_the_span_of_each_union() {
    let mut embedded = Embedded::new(&Gears::default()).unwrap();
    embedded.set_parameters(&Gears { ratio: [Union::from(1) | 2, 4.into()], ..Gears::default() }).unwrap();
    let mut bounds = embedded.domain();
    assert!(embedded.contract(&mut bounds) && (bounds.speed.width() - 16.0).abs() < 1e-9, "{bounds:?}");
}

#[test]
fn a_field_refuses_more_pieces_than_it_holds() {
    let pieces: Vec<_> = (0..9).map(|n| format!("[{n}, {n}]")).collect();
    let text = format!("param g = {}; var x; x == g;", pieces.join(" | "));
    let errors =
        rust(&read(&Source::new("model", &text), Format::Csp).unwrap(), &Options::new("Many")).unwrap_err();
    assert!(errors.iter().all(|error| error.message() == "`g` has 9 pieces, and a field holds at most 8"));
    assert_eq!(Solver::new(&Loaded::parse(&text).unwrap()).solve().boxes().len(), 9);
}
