//! The revise kernel of `bilinear.csp`, called as the runtime calls it.

use std::hint::black_box;

use cspc_interval::{LANES, Lanes, Pack, Visitor};
use cspc_program::{Call, Kernels};

use crate::{BOXES, PACKS, best_of, on_each_type, random_packs};

include!(concat!(env!("OUT_DIR"), "/bilinear.rs"));

const VARIABLES: usize = 8;

#[derive(Clone, Copy)]
struct Pass<'a> {
    boxes: &'a [Pack],
}

struct Outcome {
    nanoseconds: f64,
    /// One bit for each box that was not refuted.
    survivors: Vec<u8>,
    /// The sum of the widths of the survivors' sides.
    width: f64,
}

impl Visitor for Pass<'_> {
    type Output = Outcome;

    fn visit<L: Lanes>(self) -> Outcome {
        let tables = Bilinear::tables();
        let constraint = black_box(tables.constraints[0]);
        let revise = |variables: &[Pack], outputs: &mut [Pack]| {
            let mut call = Call {
                variables,
                operands: tables.operands_of(constraint.row),
                constants: &tables.constants[constraint.row.first_constant as usize..],
                range: constraint.relation.range(),
                live: u8::MAX,
                outputs,
                registers: &mut [],
            };
            !Bilinear.run::<L>(constraint.revise, &mut call).empty
        };
        let mut outputs = [Pack::default(); 1 + VARIABLES];
        let nanoseconds = best_of(20, || {
            for variables in self.boxes.chunks(VARIABLES) {
                black_box(revise(variables, black_box(&mut outputs)));
            }
        });
        let mut outcome = Outcome { nanoseconds, survivors: Vec::new(), width: 0.0 };
        for variables in self.boxes.chunks(VARIABLES) {
            let alive = revise(variables, &mut outputs);
            outcome.survivors.push(alive);
            for lane in (0..LANES).filter(|lane| alive >> lane & 1 == 1) {
                outcome.width += outputs[1..].iter().map(|side| side.get(lane).width()).sum::<f64>();
            }
        }
        outcome
    }
}

pub fn report() {
    let pass = Pass { boxes: &random_packs(PACKS * VARIABLES, 10.0) };
    let mut outcomes = on_each_type(pass);
    // The types take turns, so that a busy spell on the machine does not fall on one of them.
    for _ in 1..25 {
        for ((_, best), (_, next)) in outcomes.iter_mut().zip(on_each_type(pass)) {
            best.nanoseconds = best.nanoseconds.min(next.nanoseconds);
        }
    }
    let (_, baseline) = &outcomes[0];
    println!("One forward/backward pass, on {BOXES} boxes");
    println!("{:10} {:>10} {:>12} {:>10}", "", "ns a box", "times inari", "survivors");
    for (name, Outcome { nanoseconds, survivors, width }) in &outcomes {
        assert_eq!(*survivors, baseline.survivors, "{name} and inari refute different boxes");
        assert!((width / baseline.width - 1.0).abs() < 1e-9, "{name} and inari narrow differently");
        let count: u32 = survivors.iter().map(|alive| alive.count_ones()).sum();
        println!("{name:10} {nanoseconds:10.1} {:12.1} {count:10}", baseline.nanoseconds / nanoseconds);
    }
}
