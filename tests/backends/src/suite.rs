//! The properties of every kernel, in every back end, on every lane type.

use std::array;
use std::collections::HashSet;

use cspc_interval::{Interval, LANES, LaneKind, Lanes, Pack, Visitor};
use cspc_program::{Call, Flags, KernelId, Kernels, Reviser, Row, Tables};
use cspc_vm::Machine;
use fastrand::Rng;

use crate::compiling::compiled;
use crate::oracle::{Failure, Point, evaluate};
use crate::samples::{self, Term, VARIABLES};

include!(concat!(env!("OUT_DIR"), "/sample.rs"));

/// Every lane type, and with `None` the scalar one.
pub fn lane_kinds() -> impl Iterator<Item = Option<LaneKind>> {
    LaneKind::available().map(Some).chain([None])
}

/// Eight boxes, and what else a call needs.
pub struct Inputs {
    pub variables: Vec<Pack>,
    pub parameter: f64,
    pub range: Interval,
    pub live: u8,
}

/// Runs a kernel, and returns its flags in the live lanes and its outputs.
pub fn run(
    kernels: &impl Kernels,
    tables: &Tables,
    (kernel, row): (KernelId, Row),
    inputs: &Inputs,
    kind: Option<LaneKind>,
) -> (Flags, Vec<Pack>) {
    struct Run<'a, K>(&'a K, KernelId, Call<'a>);

    impl<K: Kernels> Visitor for Run<'_, K> {
        type Output = Flags;

        fn visit<L: Lanes>(mut self) -> Flags {
            self.0.run::<L>(self.1, &mut self.2)
        }
    }

    let mut constants = tables.constants.to_vec();
    tables.parameter_slots.iter().for_each(|&(slot, _)| constants[slot as usize] = inputs.parameter.into());
    // A kernel that reads what it did not write finds this.
    let stale = Pack::splat(Interval::point(12345.0));
    let (mut outputs, mut registers) =
        (vec![stale; 1 + row.arity as usize], vec![stale; kernels.registers()]);
    let call = Call {
        variables: &inputs.variables,
        operands: tables.operands_of(row),
        constants: &constants[row.first_constant as usize..],
        range: inputs.range,
        live: inputs.live,
        outputs: &mut outputs,
        registers: &mut registers,
    };
    let run = Run(kernels, kernel, call);
    let flags = if let Some(kind) = kind { kind.dispatch(run) } else { run.visit::<Interval>() };
    let [empty, undefined, irregular] =
        [flags.empty, flags.undefined, flags.irregular].map(|own| own & inputs.live);
    assert!(empty & !undefined == 0 && undefined & !irregular == 0, "{flags:?}");
    (Flags { empty, undefined, irregular }, outputs)
}

pub fn number(rng: &mut Rng) -> f64 {
    match rng.u8(..8) {
        0 | 1 => f64::from(rng.i8(-4..=4)) / 2.0,
        2 => (rng.f64() - 0.5) * 10f64.powi(rng.i32(-12..12)),
        3..=5 => rng.f64(),
        _ => 6.0 * rng.f64() - 3.0,
    }
}

/// Boxes around one point. The first is the point itself, and `z` is 0 in all.
pub fn around(rng: &mut Rng, point: &[f64]) -> Inputs {
    let sizes: [f64; LANES] =
        array::from_fn(|lane| [0.0, 1e-9, 1e-3, 1e-2, 0.3, 2.0, 1e6, f64::INFINITY][lane]);
    let mut variables = vec![Pack::default(); VARIABLES + 1];
    for (pack, &x) in variables.iter_mut().zip(point) {
        for (lane, size) in sizes.into_iter().enumerate() {
            let [below, above] =
                [(); 2].map(|()| if rng.u8(..6) == 0 { 0.0 } else { size * (0.1 + rng.f64()) });
            pack.set(lane, Interval::new(x - below, x + above));
        }
    }
    let live = if rng.u8(..4) == 0 { rng.u8(1..) } else { u8::MAX };
    Inputs { variables, parameter: number(rng), range: Interval::ZERO, live }
}

pub fn lanes(bits: u8) -> impl Iterator<Item = usize> {
    (0..LANES).filter(move |lane| bits >> lane & 1 == 1)
}

pub fn overlap(a: Interval, b: Interval) -> bool {
    !a.meet(b).is_empty()
}

/// How often each property had something to say, so that none passes by saying nothing.
#[derive(Debug, Default)]
struct Tally {
    planted: usize,
    narrowed: usize,
    sharp: usize,
    planes: usize,
    slopes: usize,
    undefined: usize,
}

/// The enclosure of each constraint, unless it reads an auxiliary variable. The row that defines one is the
/// first to read it.
fn enclosures(tables: &Tables) -> Vec<Option<&Reviser>> {
    let mut defined = HashSet::new();
    let mut own = Vec::new();
    for enclosure in tables.enclosures.iter() {
        let operands = tables.operands_of(enclosure.row).iter();
        let auxiliaries: Vec<_> =
            operands.filter(|&&operand| operand as usize >= tables.variables.len()).collect();
        if !auxiliaries.iter().any(|&&auxiliary| defined.insert(auxiliary)) {
            own.push(auxiliaries.is_empty().then_some(enclosure));
        }
    }
    assert_eq!(own.len(), tables.constraints.len());
    own
}

fn check(kernels: &impl Kernels, tables: &Tables, expressions: &[Term], rounds: usize) {
    assert_eq!(tables.constraints.len(), expressions.len());
    let mut rng = Rng::with_seed(2);
    let mut tally = Tally::default();
    for ((constraint, enclosure), expression) in
        tables.constraints.iter().zip(enclosures(tables)).zip(expressions)
    {
        let operands = tables.operands_of(constraint.row);
        for kind in lane_kinds().flat_map(|kind| std::iter::repeat_n(kind, rounds)) {
            let point: [f64; VARIABLES] = array::from_fn(|_| number(&mut rng));
            let mut inputs = around(&mut rng, &point);
            let (parameter, uncertain) = (inputs.parameter, rng.f64() - 0.25);
            let at = |variables: &[f64]| evaluate(expression, &Point { variables, parameter, uncertain });
            let case = format!("{expression} at {point:?}, p = {parameter}, u = {uncertain}, on {kind:?}");
            let linear =
                enclosure.map(|own| (own.row, run(kernels, tables, (own.kernel, own.row), &inputs, kind)));
            let run = |kernel, inputs: &Inputs| run(kernels, tables, (kernel, constraint.row), inputs, kind);
            let [value, gradient] =
                [constraint.value, constraint.gradient].map(|kernel| run(kernel, &inputs));

            let expected = match at(&point) {
                Ok(expected) => expected,
                Err(Failure::Unsure) => continue,
                Err(Failure::Undefined) => {
                    assert_eq!(
                        [value.0.undefined, gradient.0.undefined],
                        [inputs.live; 2],
                        "lost a domain: {case}"
                    );
                    tally.undefined += 1;
                    continue;
                }
            };
            for (flags, outputs) in [&value, &gradient] {
                assert_eq!(flags.empty, 0, "{case}");
                assert!(
                    lanes(inputs.live).all(|lane| overlap(outputs[0].get(lane), expected)),
                    "value: {case}"
                );
            }
            tally.planted += 1;
            tally.sharp += usize::from(
                value.1[0].get(0).width() <= 1e-12 * expected.mag() && value.0.irregular & 1 == 0,
            );

            if let Some((row, linear)) = &linear {
                for lane in lanes(inputs.live & !linear.0.irregular) {
                    let planted =
                        tables.operands_of(*row).iter().map(|&own| point.get(own as usize).unwrap_or(&0.0));
                    let terms = planted.zip(&linear.1[1..]).map(|(&x, slope)| slope.get(lane) * x.into());
                    assert!(
                        overlap(terms.fold(linear.1[0].get(lane), |sum, term| sum + term), expected),
                        "plane {lane}: {case}"
                    );
                    tally.planes += 1;
                }
            }

            for lane in lanes(inputs.live & !gradient.0.irregular & 0x3f) {
                let other: [f64; VARIABLES] = array::from_fn(|index| {
                    let side = inputs.variables[index].get(lane);
                    [side.inf(), side.mid(), side.sup()][rng.usize(..3)]
                });
                let there = match at(&other) {
                    Err(Failure::Unsure) => continue,
                    there => there.unwrap_or_else(|_| panic!("undefined at {other:?}: {case}")),
                };
                let steps = operands.iter().map(|&variable| variable as usize).zip(&gradient.1[1..]);
                let change = steps.filter(|(index, _)| *index < VARIABLES).fold(
                    Interval::ZERO,
                    |sum, (index, slope)| {
                        sum + slope.get(lane)
                            * (Interval::point(other[index]) - Interval::point(point[index]))
                    },
                );
                assert!(overlap(change, there - expected), "slope to {other:?}: {case}");
                tally.slopes += 1;
            }

            let (below, above) = (
                Interval::new(f64::NEG_INFINITY, expected.sup()),
                Interval::new(expected.inf(), f64::INFINITY),
            );
            inputs.range = [expected, expected, below, above][rng.usize(..4)];
            let (flags, outputs) = run(constraint.revise, &inputs);
            assert_eq!(flags.empty, 0, "lost a solution: {case}");
            let mut narrowed = false;
            for (&variable, output) in operands.iter().zip(&outputs[1..]) {
                let planted = point.get(variable as usize).copied().unwrap_or(0.0);
                for lane in lanes(inputs.live) {
                    let (before, after) = (inputs.variables[variable as usize].get(lane), output.get(lane));
                    assert!(
                        after.contains(planted) && after.is_subset(before),
                        "{before} to {after}: {case}"
                    );
                    narrowed |= after != before;
                }
            }
            tally.narrowed += usize::from(narrowed);
        }
    }
    let Tally { planted, narrowed, sharp, planes, slopes, undefined } = tally;
    assert!(planes > planted / 2, "{tally:?}");
    assert!(
        3 * narrowed > planted && 2 * sharp > planted && slopes > planted && 50 * undefined > planted,
        "{tally:?}"
    );
}

fn in_the_vm(expressions: &[Term], rounds: usize) {
    let program = compiled(&samples::model(expressions));
    check(&Machine::new(program.kernels()), program.tables(), expressions, rounds);
}

#[test]
fn generated_code_has_every_property() {
    assert!(Sample.registers() > 0, "no kernel is cut into stages");
    check(&Sample, &Sample::tables(), &samples::generated(), 4);
}

#[test]
fn the_vm_has_every_property() {
    in_the_vm(&samples::generated(), 4);
}

#[test]
fn planted_solutions_survive_every_rewrite() {
    let batches = std::env::var("CSPC_TEST_BATCHES").map_or(8, |count| count.parse().unwrap());
    for seed in 0..batches {
        let mut rng = Rng::with_seed(100 + seed);
        in_the_vm(&(0..150).map(|_| samples::random(&mut rng)).collect::<Vec<_>>(), 1);
    }
}

#[test]
fn both_back_ends_have_the_same_tables() {
    let program = compiled(&samples::model(&samples::generated()));
    assert_eq!(format!("{:?}", Sample::tables()), format!("{:?}", program.tables()));
    assert_eq!(Sample::parameters(), [program.parameters()[0].1]);
    let machine = Machine::new(program.kernels());
    assert!(
        (0..program.kernels().len() as KernelId).all(|kernel| Sample.cost(kernel) == machine.cost(kernel))
    );
}

#[test]
fn both_back_ends_agree_bit_for_bit() {
    let machine = Machine::new(compiled(&samples::model(&samples::generated())).kernels());
    let tables = Sample::tables();
    let mut rng = Rng::with_seed(3);
    let mut refuted = 0;
    for (index, constraint) in tables.constraints.iter().enumerate() {
        for kind in lane_kinds().flat_map(|kind| [kind; 2]) {
            let point: [f64; VARIABLES] = array::from_fn(|_| number(&mut rng));
            let mut inputs = Inputs { range: number(&mut rng).into(), ..around(&mut rng, &point) };
            inputs
                .variables
                .resize(tables.variables.len() + tables.auxiliaries as usize, inputs.variables[0]);
            let own =
                [constraint.value, constraint.gradient, constraint.revise].map(|own| (own, constraint.row));
            let rewritten =
                [&tables.enclosures[index], &tables.revisers[index]].map(|own| (own.kernel, own.row));
            for (kernel, row) in own.into_iter().chain(rewritten) {
                let bits = |(flags, outputs): (Flags, Vec<Pack>)| {
                    let ends =
                        |lane: usize| outputs.iter().flat_map(move |pack| [pack.neg_lo[lane], pack.hi[lane]]);
                    let ends = lanes(inputs.live & !flags.empty).flat_map(ends);
                    (flags, ends.map(|end| (!end.is_nan()).then(|| end.to_bits())).collect::<Vec<_>>())
                };
                let generated = bits(run(&Sample, &tables, (kernel, row), &inputs, kind));
                let interpreted = bits(run(&machine, &tables, (kernel, row), &inputs, kind));
                assert_eq!(generated, interpreted, "constraint {index}, kernel {kernel}, on {kind:?}");
                refuted += usize::from(generated.0.empty == inputs.live);
            }
        }
    }
    assert!(refuted > 0, "no kernel returned early");
}
