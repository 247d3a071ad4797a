//! Existence with several equations, and fewer than unknowns.
//!
//! As many unknowns as there are equations are chosen for a well-conditioned Jacobian. The others are fixed,
//! which leaves a square system for Newton to prove a root of.

use cspc_interval::Interval;

use crate::Context;
use crate::newton::{Method, Newton};
use crate::proof::{self, Truth};
use crate::slopes::Slopes;
use crate::system::{Block, Structure};

/// How often an unknown that Newton took out of the box is fixed on its face, for another try.
const MOST_RETRIES: usize = 3;

/// The entries of the largest Jacobian that is eliminated.
const MOST_ENTRIES: usize = 1 << 22;

/// A pivot must keep this share of its row's size, or the row depends on the others.
const LEAST_PIVOT: f64 = 1e-10;

/// A box may grow by this share of its width to take in its witness, as a flat one has to.
const SLACK: f64 = 1e-6;

#[derive(Default)]
pub(super) struct Witness {
    /// The last choice of unknowns, which often suits the next box too.
    block: Option<Block>,
    point: Vec<Interval>,
    /// How far each unknown may move: nowhere, once it is fixed on a face.
    reaches: Vec<f64>,
    slopes: Vec<Interval>,
    matrix: Vec<f64>,
    pivots: Vec<u32>,
}

impl Witness {
    /// Whether a bounded box holds a solution that is a root of `case`. If so, it may grow by a trifle.
    pub fn find(
        &mut self,
        newton: &mut Newton,
        context: &mut Context<'_>,
        case: &Structure,
        bounds: &mut [Interval],
    ) -> bool {
        let widest = bounds.iter().map(|side| side.width()).fold(0.0, f64::max).min(1.0);
        let slack = |side: Interval| SLACK * widest + 1e-14 * side.mag() + 1e-280;
        self.point.clear();
        self.point.extend(bounds.iter().map(|side| Interval::point(side.mid())));
        self.reaches.clear();
        self.reaches.extend(bounds.iter().map(|&side| side.width() + slack(side)));
        for _ in 0..=MOST_RETRIES {
            if self.choose_unknowns(context, case, bounds).is_none() {
                return false;
            }
            let block = match self.block.take().filter(|last| last.rows == case.equations && self.suits(last))
            {
                Some(last) => last,
                None => Block::new(&context.system.tables, case.equations.clone(), self.pivots.clone()),
            };
            if !proof::inflate(newton, context, self.block.insert(block), &mut self.point, Method::Cheapest) {
                return false;
            }
            let excess = |&variable: &usize| {
                let (found, side) = (self.point[variable], bounds[variable]);
                ((side.inf() - found.inf()).max(found.sup() - side.sup()) - slack(side))
                    / self.reaches[variable]
            };
            let outside =
                self.pivots.iter().map(|&variable| variable as usize).filter(|own| excess(own) > 0.0);
            let Some(farthest) = outside.max_by(|a, b| excess(a).total_cmp(&excess(b))) else {
                let is_proved = proof::truth_beyond(context, &case.equations, &self.point) == Truth::Always;
                if is_proved {
                    bounds.iter_mut().zip(&self.point).for_each(|(side, &own)| *side = side.hull(own));
                }
                return is_proved;
            };
            self.reaches[farthest] = 0.0;
            for (own, side) in self.point.iter_mut().zip(&*bounds) {
                *own = Interval::point(own.mid().clamp(side.inf(), side.sup()));
            }
        }
        false
    }

    fn suits(&self, block: &Block) -> bool {
        block.variables.iter().all(|variable| self.pivots.binary_search(variable).is_ok())
    }

    /// Gaussian elimination on the middle of the Jacobian, in which each row takes as its pivot the unknown
    /// that moves it most.
    fn choose_unknowns(
        &mut self,
        context: &mut Context<'_>,
        case: &Structure,
        bounds: &[Interval],
    ) -> Option<()> {
        let (system, columns) = (context.system, case.unknowns.len());
        let entries = Some(case.equations.len() * columns).filter(|&entries| entries <= MOST_ENTRIES)?;
        crate::rows::zero(&mut self.matrix, entries);
        self.pivots.clear();
        for (index, &equation) in case.equations.iter().enumerate() {
            let (earlier, rest) = self.matrix.split_at_mut(index * columns);
            let (row, operands) = (&mut rest[..columns], system.operands(system.constraint(equation)));
            self.slopes.resize(operands.len(), Interval::ZERO);
            context.slopes(
                system.constraint(equation),
                bounds,
                |_, _| None,
                Slopes::Gradient,
                &mut self.slopes,
            )?;
            for (variable, slope) in operands.iter().zip(&self.slopes) {
                if let Ok(column) = case.unknowns.binary_search(variable) {
                    row[column] = slope.mid() * self.reaches[*variable as usize];
                }
            }
            let size = row.iter().fold(0.0, |size: f64, entry| size.max(entry.abs()));
            for (other, &pivot) in earlier.chunks(columns).zip(&self.pivots) {
                let factor = row[pivot as usize] / other[pivot as usize];
                if factor != 0.0 {
                    row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= factor * other);
                    row[pivot as usize] = 0.0;
                    context.add_work(columns as u64 / 8);
                }
            }
            let pivot = (0..columns).max_by(|&a, &b| row[a].abs().total_cmp(&row[b].abs()));
            self.pivots.push(pivot.filter(|&pivot| row[pivot].abs() > LEAST_PIVOT * size)? as u32);
        }
        self.pivots.iter_mut().for_each(|pivot| *pivot = case.unknowns[*pivot as usize]);
        self.pivots.sort_unstable();
        Some(())
    }
}
