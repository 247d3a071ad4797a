//! The Newton method on unions (Algorithm 2 of the paper), for any numbers of equations and unknowns.
//!
//! The mean value theorem needs a convex set, and one centre for all of it. So each combination of pieces is
//! linearised about its own centre, and each unknown keeps the union of what the combinations leave.

use cspc_interval::{Interval, Union};
use cspc_program::{Constraint, Relation};

use super::domains::{Domains, Refuted};
use super::gauss_seidel::{AGAIN, LinearSystem};
use super::kernels::{Caller, WORK_OF_A_PIECE};
use super::{GapFilling, pieces};
use crate::context::Job;
use crate::slopes::Slopes;
use crate::{Boxes, Context, Contractor, proof};

const MOST_STEPS: usize = 5;

/// However many pieces the filling allows, neighbouring ones share a linearisation beyond this many.
const MOST_COMBINATIONS: usize = 64;

#[derive(Default)]
pub(crate) struct UnionNewton {
    filling: GapFilling,
    domains: Domains,
    caller: Caller,
    system: LinearSystem,
    /// For each unknown, the pieces to combine, and what the combinations so far have left.
    parts: Vec<Vec<Interval>>,
    images: Vec<Vec<Interval>>,
    /// The combination at hand.
    bounds: Vec<Interval>,
    centre: Vec<f64>,
    /// Its members less its centre.
    offsets: Vec<Union>,
    slopes: Vec<Interval>,
    inside: Vec<Interval>,
}

impl UnionNewton {
    pub fn new(filling: GapFilling) -> Self {
        Self { filling, ..Self::default() }
    }

    fn converge(&mut self, boxes: &Boxes, lane: usize, context: &mut Context<'_>) -> Result<(), Refuted> {
        self.domains.load(boxes, lane, context)?;
        self.parts.resize(boxes.unknowns(), Vec::new());
        self.images.resize(boxes.unknowns(), Vec::new());
        for _ in 0..MOST_STEPS {
            if !self.step(context)? {
                break;
            }
        }
        Ok(())
    }

    /// Returns whether another is worth taking.
    fn step(&mut self, context: &mut Context<'_>) -> Result<bool, Refuted> {
        for (variable, parts) in self.parts.iter_mut().enumerate() {
            self.domains.side(variable).clone_into(parts);
        }
        if self.parts.iter().flatten().all(|part| part.width() <= context.precision) {
            return Ok(false);
        }
        let (per_variable, per_box) = self.filling.limits();
        GapFilling::Normalised { per_variable, per_box: per_box.min(MOST_COMBINATIONS) }
            .fill_box(&mut self.parts);
        self.images.iter_mut().for_each(Vec::clear);
        for mut combination in 0..self.parts.iter().map(Vec::len).product() {
            if context.should_stop() {
                return Ok(false);
            }
            self.bounds.clear();
            for parts in &self.parts {
                self.bounds.push(parts[combination % parts.len()]);
                combination /= parts.len();
            }
            if self.solve_combination(context).is_ok() {
                for ((image, &offset), &centre) in self.images.iter_mut().zip(&self.offsets).zip(&self.centre)
                {
                    image.extend((offset + centre.into()).pieces());
                }
            }
        }
        for (variable, image) in self.images.iter_mut().enumerate() {
            pieces::unite(image);
            self.domains.narrow(variable, image)?;
        }
        let mut again = false;
        self.domains.commit(self.filling, AGAIN, |_, _| again = true);
        Ok(again)
    }

    /// Narrows `offsets` to where the linearisation on `bounds` can vanish.
    fn solve_combination(&mut self, context: &mut Context<'_>) -> Result<(), Refuted> {
        self.centre.clear();
        self.offsets.clear();
        for (variable, &side) in self.bounds.iter().enumerate() {
            self.inside.clear();
            self.inside.extend(pieces::meet(self.domains.side(variable), &[side]));
            self.centre.push(proof::centre(side));
            self.offsets.push(pieces::to_union(&self.inside) - proof::centre(side).into());
        }
        self.system.clear();
        let constraints = context.system.tables.constraints.iter();
        constraints
            .filter(|own| own.relation == Relation::Equal)
            .for_each(|own| self.linearise(own, context));
        let outcome = self.system.solve(&mut self.offsets, context.precision);
        context.add_work(
            WORK_OF_A_PIECE * (std::mem::take(&mut self.system.operations) + 4 * self.bounds.len()) as u64,
        );
        outcome
    }

    /// Adds the row `A (x - c) = -f(c)`, unless the equation may fail to be Lipschitz on `bounds`.
    fn linearise(&mut self, equation: &Constraint, context: &mut Context<'_>) {
        let Self { caller, system, bounds, centre, slopes, .. } = self;
        let columns = context.system.operands(equation).iter().map(|&variable| variable as usize);
        if !context.system.unions.is_in(equation.row) {
            slopes.resize(columns.len(), Interval::ZERO);
            if let Some(value) =
                context.slopes(equation, bounds, |_, own| Some(centre[own]), Slopes::Hansen, slopes)
            {
                system.push(columns.zip(slopes.iter().map(|&slope| slope.into())), (-value).into());
            }
        } else if caller.run(Job::value(equation), context, |_, own| centre[own].into()).undefined & 1 == 0 {
            // For each value of the coefficients, the mean slope is a derivative at some point of the box.
            let value = caller.output(0);
            if caller.run(Job::gradient(equation), context, |_, own| bounds[own].into()).irregular & 1 == 0 {
                system.push(columns.zip((1..).map(|index| caller.output(index))), -value);
            }
        }
    }
}

impl Contractor for UnionNewton {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        if !context.system.tables.constraints.iter().any(|own| own.relation == Relation::Equal) {
            return;
        }
        for lane in boxes.lanes() {
            match self.converge(boxes, lane, context) {
                Ok(()) => self.domains.store(self.filling, boxes, lane),
                Err(Refuted) => boxes.refute(lane),
            }
        }
    }
}
