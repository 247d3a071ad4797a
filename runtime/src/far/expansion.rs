//! Short asymptotic expansions, for rows whose leading terms cancel.
//!
//! One term cannot tell `sqrt(T² + 1) - T` from zero. A few terms give `T + [0.49, 0.5]/T - T`, which is
//! positive. That takes leading coefficients that are exact, so it is tried only where the direction is known.

use cspc_program::{Operation, Relation};

use super::cell::{Cell, Function};
use super::growth::Growth;
use super::scale::Scale;
use super::series::Series;
use crate::Context;

/// A direction is known once each hat is this narrow, relative to itself.
const KNOWN: f64 = 0.05;

/// The rows are read again while some series gets sharper, up to this often.
const MOST_SWEEPS: usize = 4;

const STEP_WORK: u64 = 150;

/// Whether the expansions of the rows show that a cell holds no solution.
pub(super) fn refutes(cell: &Cell, context: &mut Context<'_>) -> bool {
    let system = context.system;
    let is_known = |own: Growth| own.is_flat() || own.hat.width() <= KNOWN * own.hat.mig();
    if !cell.variables[..system.unknowns].iter().all(|pair| is_known(pair.growth)) {
        return false;
    }
    let scale = cell.scale;
    let mut variables: Vec<Series> = cell.variables.iter().map(|pair| vec![pair.growth]).collect();
    for _ in 0..MOST_SWEEPS {
        let mut has_sharpened = false;
        for function in (0..system.tables.revisers.len()).map(|row| Function::of(system, row)) {
            context.add_work(STEP_WORK * function.operations.len() as u64);
            let steps = expand(scale, &function, &variables);
            if scale.collapse(&steps[steps.len() - 1]).hat.meet(function.relation.range()).is_empty() {
                return true;
            }
            if function.relation == Relation::Equal {
                has_sharpened |= solve(scale, &function, &steps, &mut variables);
            }
        }
        if !has_sharpened {
            break;
        }
    }
    false
}

/// The series of each step of a row.
fn expand(scale: Scale, function: &Function<'_>, variables: &[Series]) -> Vec<Series> {
    let mut steps: Vec<Series> = Vec::with_capacity(function.operations.len());
    for &operation in function.operations {
        steps.push(match operation {
            Operation::Operand(operand) => variables[function.variable(operand)].clone(),
            Operation::Constant(constant) => vec![Growth::flat(function.constants[constant as usize])],
            Operation::Unary(op, a) => scale.expand_unary(op, &steps[a as usize]),
            Operation::Binary(op, a, b) => scale.expand_binary(op, &steps[a as usize], &steps[b as usize]),
        });
    }
    steps
}

/// Solves an equation for each variable that it reaches through steps with an inverse, and keeps the better
/// series. Returns whether any is new.
fn solve(scale: Scale, function: &Function<'_>, steps: &[Series], variables: &mut [Series]) -> bool {
    let (mut implied, mut has_sharpened) = (vec![None; steps.len()], false);
    implied[steps.len() - 1] = Some(Series::new());
    for (place, &operation) in function.operations.iter().enumerate().rev() {
        let Some(result) = implied[place].take() else { continue };
        // A step that several others read keeps the best of what they imply.
        let mut imply = |step: u32, series: Option<Series>| {
            let known: &mut Option<Series> = &mut implied[step as usize];
            if series.as_ref().is_some_and(|new| known.as_ref().is_none_or(|old| scale.is_sharper(new, old)))
            {
                *known = series;
            }
        };
        match operation {
            Operation::Constant(_) => {}
            Operation::Operand(operand) => {
                let known = &mut variables[function.variable(operand)];
                if scale.is_sharper(&result, known) {
                    (*known, has_sharpened) = (result, true);
                }
            }
            Operation::Unary(op, a) => imply(a, scale.invert_unary(op, &steps[a as usize], &result)),
            Operation::Binary(op, a, b) => {
                let [left, right] = scale.invert_binary(op, &steps[a as usize], &steps[b as usize], &result);
                imply(a, left);
                imply(b, right);
            }
        }
    }
    has_sharpened
}
