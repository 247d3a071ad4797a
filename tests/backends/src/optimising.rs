//! The kernels that only an optimisation has: cutting planes and second derivatives.

use std::array;

use cspc_interval::{Interval, LaneKind, Pack};
use cspc_program::{Flags, Kernels, Reviser, Row, Tables};
use cspc_vm::Machine;
use fastrand::Rng;

use crate::compiling::compiled;
use crate::oracle::{Point, evaluate};
use crate::samples::{self, Term, VARIABLES};
use crate::suite::{Inputs, around, lane_kinds, lanes, number, overlap, run};

include!(concat!(env!("OUT_DIR"), "/optimised.rs"));

/// Runs a kernel that takes a second pack for each variable.
fn run_twice_over(
    kernels: &impl Kernels,
    tables: &Tables,
    own: &Reviser,
    inputs: &Inputs,
    second: &[Pack],
    kind: Option<LaneKind>,
) -> (Flags, Vec<Pack>) {
    let operands = tables.operands_of(own.row).iter().copied();
    let operands: Vec<_> = operands.clone().chain(operands.map(|own| own + second.len() as u32)).collect();
    let row = Row::new(0, operands.len() as u32, own.row.first_constant, own.row.constants);
    let (constants, parameter_slots) = (tables.constants.clone(), tables.parameter_slots.clone());
    let tables = Tables { operands: operands.into(), constants, parameter_slots, ..Tables::EMPTY };
    run(
        kernels,
        &tables,
        (own.kernel, row),
        &Inputs { variables: [&inputs.variables, second].concat(), ..*inputs },
        kind,
    )
}

/// In each box, a point with each coordinate at an end or in the middle.
fn somewhere(rng: &mut Rng, inputs: &Inputs) -> Vec<Pack> {
    let mut points = inputs.variables.clone();
    for (pack, lane) in (0..points.len()).flat_map(|pack| lanes(u8::MAX).map(move |lane| (pack, lane))) {
        let side = points[pack].get(lane);
        let end = [side.inf(), side.mid(), side.sup()][rng.usize(..3)];
        points[pack].set(lane, Interval::point(if end.is_finite() { end } else { side.mid() }));
    }
    points
}

fn check(kernels: &impl Kernels, tables: &Tables, expressions: &[Term], rounds: usize) {
    let (mut rng, mut planes, mut bends) = (Rng::with_seed(4), 0, 0);
    let reads_unknowns =
        |own: &&Reviser| tables.operands_of(own.row).iter().all(|&own| own as usize <= VARIABLES);
    let rows = tables.cuts.iter().filter(reads_unknowns).map(|own| (own, true));
    for (own, is_cut) in rows.chain(tables.curvatures.iter().map(|own| (own, false))) {
        let Some(source) = own.source.map(|source| source as usize) else { continue };
        let (expression, operands) = (&expressions[source], tables.operands_of(own.row));
        for kind in lane_kinds().flat_map(|kind| std::iter::repeat_n(kind, rounds)) {
            let point: [f64; VARIABLES] = array::from_fn(|_| number(&mut rng));
            let mut inputs = around(&mut rng, &point);
            let at = Point { variables: &point, parameter: inputs.parameter, uncertain: rng.f64() - 0.25 };
            let Ok(expected) = evaluate(expression, &at) else { continue };
            let case = format!("{expression} at {point:?}, p = {}, on {kind:?}", inputs.parameter);
            let planted: Vec<_> = point.iter().chain(&[0.0]).map(|&x| Pack::splat(x.into())).collect();
            let others = somewhere(&mut rng, &inputs);
            if is_cut {
                let spread = [0.0, 1.0, f64::INFINITY].map(|spread| Interval::new(-spread, spread));
                inputs.range = expected + spread[rng.usize(..3)];
                let (flags, outputs) = run_twice_over(kernels, tables, own, &inputs, &others, kind);
                for lane in lanes(inputs.live & !flags.irregular) {
                    let terms = operands.iter().zip(&outputs[1..]);
                    let terms = terms
                        .map(|(&variable, slope)| slope.get(lane) * planted[variable as usize].get(lane));
                    assert!(
                        overlap(terms.fold(outputs[0].get(lane), |sum, term| sum + term), expected),
                        "cut {lane}: {case}"
                    );
                    planes += 1;
                }
                continue;
            }
            // The gradient changes between two points by the Hessian somewhere between them, times the step.
            let mut steps = others.clone();
            for (step, from) in steps.iter_mut().zip(&planted) {
                lanes(u8::MAX).for_each(|lane| step.set(lane, step.get(lane) - from.get(lane)));
            }
            let (flags, products) = run_twice_over(kernels, tables, own, &inputs, &steps, kind);
            let constraint = &tables.constraints[source];
            let [here, there] = [planted, others].map(|variables| {
                run(
                    kernels,
                    tables,
                    (constraint.gradient, constraint.row),
                    &Inputs { variables, ..inputs },
                    kind,
                )
                .1
            });
            for lane in lanes(inputs.live & !flags.irregular) {
                for operand in 1..=operands.len() {
                    let change = there[operand].get(lane) - here[operand].get(lane);
                    assert!(overlap(change, products[operand].get(lane)), "bend {operand} in {lane}: {case}");
                }
                bends += 1;
            }
        }
    }
    assert!(planes.min(bends) > 2 * rounds * expressions.len(), "{planes} planes, {bends} bends");
}

fn in_the_vm(expressions: &[Term], rounds: usize) {
    let program = compiled(&samples::optimisation(expressions));
    check(&Machine::new(program.kernels()), program.tables(), expressions, rounds);
}

#[test]
fn generated_cuts_and_hessians_hold() {
    check(&Optimised, &Optimised::tables(), &samples::operations(), 6);
}

#[test]
fn the_vm_s_cuts_and_hessians_hold() {
    in_the_vm(&samples::operations(), 6);
    let batches = std::env::var("CSPC_TEST_BATCHES").map_or(3, |count| count.parse().unwrap());
    for seed in 0..batches {
        let mut rng = Rng::with_seed(200 + seed);
        in_the_vm(&(0..100).map(|_| samples::random(&mut rng)).collect::<Vec<_>>(), 1);
    }
}
