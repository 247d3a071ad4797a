//! Existence where one equation is all that is undecided, by the intermediate value theorem.
//!
//! If its function is continuous on a box, at most zero at one corner and at least zero at another, for
//! every value of the parameters, then it has a root between them.

use cspc_interval::Pack;
use cspc_program::{Constraint, Relation};

use super::separator::Rows;
use crate::context::Job;
use crate::logic::Verdicts;
use crate::simd::{Reals, each, lanes_where};
use crate::{Boxes, Context};

/// Those of some bounded boxes that are proved to hold a point at which the constraints and clauses hold.
pub(super) fn crossed(boxes: &Boxes, lanes: u8, rows: &Rows, context: &mut Context<'_>) -> u8 {
    let (system, mut proved) = (context.system, 0);
    for (row, comparison) in (0..).zip(system.tables.comparisons()) {
        let mut lanes = lanes & !proved & rows.open[row as usize];
        if lanes == 0 || comparison.relation != Relation::Equal {
            continue;
        }
        let holds = |other: u32| if other == row { u8::MAX } else { rows.holds[other as usize] };
        for other in 0..system.tables.constraints.len() as u32 {
            lanes &= holds(other);
            if lanes == 0 {
                break;
            }
        }
        for (index, clause) in system.clauses.iter().enumerate() {
            let held = boxes.entailed[system.entailment_of(index)];
            if lanes & !held != 0 {
                lanes &=
                    held | clause.verdicts(&mut |other| Verdicts { always: holds(other), never: 0 }).always;
            }
        }
        if lanes != 0 {
            proved |= changes_sign(comparison, boxes, lanes, context);
        }
    }
    proved
}

fn changes_sign(equation: &Constraint, boxes: &Boxes, lanes: u8, context: &mut Context<'_>) -> u8 {
    let operands = context.system.operands(equation);
    let mut lanes = lanes & !context.run(Job::gradient(equation), &boxes.packs, lanes).irregular;
    // The corner that the gradient points away from, and then the opposite one.
    for ((corner, slope), &variable) in context.stage.iter_mut().zip(&context.outputs[1..]).zip(operands) {
        let side = &boxes.packs[variable as usize];
        *corner = point(each(|l| if slope.hi[l] > slope.neg_lo[l] { -side.neg_lo[l] } else { side.hi[l] }));
    }
    lanes &= !context.run_staged(Job::value(equation), lanes).undefined;
    lanes &= lanes_where(|lane| context.outputs[0].hi[lane] <= 0.0);
    for (corner, &variable) in context.stage.iter_mut().zip(operands) {
        let side = &boxes.packs[variable as usize];
        *corner = point(each(|l| if corner.hi[l] == side.hi[l] { -side.neg_lo[l] } else { side.hi[l] }));
    }
    lanes &= !context.run_staged(Job::value(equation), lanes).undefined;
    lanes & lanes_where(|lane| context.outputs[0].neg_lo[lane] <= 0.0)
}

fn point(hi: Reals) -> Pack {
    Pack { neg_lo: each(|lane| -hi[lane]), hi }
}
