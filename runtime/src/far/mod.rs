//! Boxes that reach far out (Schichl, Neumaier, Markót and Domes, *On solving mixed-integer constraint
//! satisfaction problems with unbounded variables*).
//!
//! Far out, each number is written `ŷ · G(T)`: a bounded hat times an order of growth in one scale `T = 1/t`.
//! A function then keeps its leading term where plain intervals give `∞ - ∞`. Neither transformation is ever
//! carried out: the rows' own expressions are evaluated in this arithmetic, and a result is a plain box.

mod account;
mod cell;
mod charts;
mod expansion;
mod growth;
mod propagation;
mod relaxation;
mod rules;
mod scale;
mod series;
#[cfg(test)]
mod tests;

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::{HUGE_BOUND, Operation};

use self::account::Account;
use self::charts::{Charts, Effort};
use self::scale::LEAST_SCALE;
use crate::system::System;
use crate::{Boxes, Context, Contractor};

/// A finite side is far only if its ends differ in magnitude by this factor.
const MANY_ORDERS: f64 = 1e3;

/// A call that was asked for by name ends after this much work, a second or two.
const MOST_WORK: u64 = 300_000_000;

/// The settings of [`Strategy::projective`](crate::Strategy::projective) and
/// [`Strategy::asymptotic`](crate::Strategy::asymptotic).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transformation {
    pub(crate) asymptotic: bool,
    pub(crate) unions: bool,
    pub(crate) relaxation: bool,
    pub(crate) splits: usize,
    pub(crate) radius: f64,
    /// It runs only while it pays.
    pub(crate) thrifty: bool,
}

impl Default for Transformation {
    fn default() -> Self {
        Self { splits: 200, thrifty: false, ..Self::THRIFTY }
    }
}

impl Transformation {
    /// The stage of the default strategy.
    pub(crate) const THRIFTY: Self = Self {
        asymptotic: true,
        unions: true,
        relaxation: true,
        splits: usize::MAX,
        radius: LEAST_SCALE,
        thrifty: true,
    };

    /// The range of [`radius`](Self::radius).
    pub(crate) const RADII: std::ops::RangeInclusive<f64> = LEAST_SCALE..=1e100;

    /// Whether each operation is also done on interval unions, and the two results intersected. It is by
    /// default, which makes the propagation PFBPD.
    #[must_use]
    pub const fn unions(self, unions: bool) -> Self {
        Self { unions, ..self }
    }

    /// Whether a linear relaxation of the transformed problem follows propagation. It does by default.
    #[must_use]
    pub const fn relaxation(self, relaxation: bool) -> Self {
        Self { relaxation, ..self }
    }

    /// How often one contraction may split the directions to infinity. The default is 200.
    #[must_use]
    pub const fn splits(self, splits: usize) -> Self {
        Self { splits, ..self }
    }

    /// The magnitude at which the far region begins, from the default of 16 up to 1e100.
    #[must_use]
    pub const fn radius(self, radius: f64) -> Self {
        Self { radius: radius.max(*Self::RADII.start()).min(*Self::RADII.end()), ..self }
    }
}

fn is_far(side: Interval) -> bool {
    side.mag() >= HUGE_BOUND && side.mag() >= MANY_ORDERS * side.mig()
}

/// Whether any box of a search can have a far side.
pub(crate) fn reaches_far(system: &System) -> bool {
    !system.tables.expressions.is_empty() && system.domain[..system.unknowns].iter().any(|&side| is_far(side))
}

pub(crate) struct Far {
    settings: Transformation,
    charts: Charts,
    /// The projective transformation, where it goes ahead of the asymptotic one.
    powers: Option<Charts>,
    /// For boxes with an infinite side, and for those that are only huge.
    accounts: [Account; 2],
    bounds: Vec<Interval>,
}

impl Far {
    pub fn new(context: &Context<'_>, settings: Transformation) -> Self {
        let system = context.system;
        let bounds = vec![Interval::EMPTY; system.unknowns + system.tables.auxiliaries as usize];
        Self {
            settings,
            charts: Charts::new(context, settings),
            powers: (settings.asymptotic && has_exponentials(system))
                .then(|| Charts::new(context, Transformation { asymptotic: false, ..settings })),
            accounts: [Account::infinite(system), Account::HUGE],
            bounds,
        }
    }

    /// Orders with exponentials keep changing, which makes their propagation many times dearer. So powers go first,
    /// with half the work. A box that they bound goes back to the other contractors, which may do the rest.
    fn contract_one(&mut self, stake: u64, context: &mut Context<'_>) {
        let (start, unknowns) = (context.stats.work, context.system.unknowns);
        if let Some(powers) = &mut self.powers {
            let was_bounded = is_bounded(&self.bounds[..unknowns]);
            let effort = Effort { splits: 0, deadline: start.saturating_add(stake / 2) };
            by_groups(powers, &mut self.bounds, effort, context);
            if !was_bounded && is_bounded(&self.bounds[..unknowns]) {
                return;
            }
        }
        let effort = Effort { splits: self.settings.splits, deadline: start.saturating_add(stake) };
        by_groups(&mut self.charts, &mut self.bounds, effort, context);
    }
}

/// Takes each far variable alone, then those of each block of the equations, and then all together. A
/// variable that a few rows bound must not be lost among others that nothing bounds.
fn by_groups(charts: &mut Charts, bounds: &mut [Interval], mut effort: Effort, context: &mut Context<'_>) {
    let system = context.system;
    let blocks = system.structure.blocks.iter().map(|block| &block.variables[..]);
    let parts = blocks.filter(|variables| (2..system.free.len()).contains(&variables.len()));
    let splittable = parts.chain([&system.free[..]]).map(|variables| (variables, true));
    for (variables, may_split) in system.free.chunks(1).map(|one| (one, false)).chain(splittable) {
        let group = variables.iter().map(|&own| own as usize).filter(|&own| is_far(bounds[own]));
        let group: Vec<usize> = group.collect();
        if !group.is_empty() && !effort.is_spent(context) {
            let effort = if may_split { &mut effort } else { &mut Effort { splits: 0, ..effort } };
            charts.contract(bounds, &group, effort, context);
        }
    }
}

fn is_bounded(sides: &[Interval]) -> bool {
    sides.iter().all(|side| side.is_bounded())
}

fn has_exponentials(system: &System) -> bool {
    system.tables.operations.iter().any(|operation| {
        matches!(
            operation,
            Operation::Unary(Unary::Exp | Unary::Sinh | Unary::Cosh, _) | Operation::Binary(Binary::Pow, ..)
        )
    })
}

impl Contractor for Far {
    fn contract(&mut self, boxes: &mut Boxes, context: &mut Context<'_>) {
        let unknowns = boxes.unknowns();
        for lane in boxes.lanes() {
            if !(0..unknowns).any(|variable| is_far(boxes.get(lane, variable))) {
                continue;
            }
            boxes.read(lane, &mut self.bounds);
            let account = usize::from(is_bounded(&self.bounds[..unknowns]));
            let start = context.stats.work;
            let stake =
                if self.settings.thrifty { self.accounts[account].stake(start) } else { Some(MOST_WORK) };
            let Some(stake) = stake else { continue };
            self.contract_one(stake, context);

            let is_much_nearer =
                |variable: usize| self.bounds[variable].mag() < boxes.get(lane, variable).mag() / MANY_ORDERS;
            self.accounts[account].settle(start, context.stats.work, (0..unknowns).any(is_much_nearer));
            self.bounds.iter().enumerate().for_each(|(variable, &side)| boxes.narrow(lane, variable, side));
        }
    }
}
