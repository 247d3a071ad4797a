//! Cheap tries for a better point in the boxes of a batch, all lanes at once.

use cspc_interval::{Interval, LANES, Pack};
use cspc_program::{Constraint, Relation};

use super::inner::InnerPolytope;
use super::task::clamp;
use super::{Feasible, Local, Throttle};
use crate::bitset::ones;
use crate::context::Job;
use crate::logic::Verdicts;
use crate::simd::{Reals, each, lanes_where};
use crate::{Boxes, Context};

#[derive(Default)]
pub(super) struct Prober {
    /// A point of each box.
    points: Vec<Pack>,
    /// For each unknown, the lanes in which nothing gets worse as it falls, and as it rises.
    harmless: Vec<[u8; 2]>,
    region: Vec<Interval>,
    polytope: InnerPolytope,
    /// For the monotonicity test, for certifying points, and for the polytope.
    throttles: [Throttle; 3],
    turn: usize,
}

impl Local {
    /// A certified point near one of the live boxes whose objective is below `cut`, if one comes cheap.
    pub fn probe(
        &mut self,
        context: &mut Context<'_>,
        boxes: &Boxes,
        cut: f64,
        tolerance: f64,
    ) -> Option<&Feasible> {
        let objective = super::objective(context.system).filter(|_| boxes.live != 0)?;
        let began = context.stats.work;
        let is_monotone_due = self.prober.throttles[0].is_due(context);
        self.prober.place_points(context, boxes, is_monotone_due.then_some(objective));
        let undefined = context.run(Job::value(objective), &self.prober.points, boxes.live).undefined;
        let values = context.outputs[0].hi;
        let below = boxes.live & !undefined & lanes_where(|lane| values[lane] < cut);
        let holding = self.prober.holding(context, boxes, below);
        if is_monotone_due {
            self.prober.throttles[0].record(context, began, holding != 0);
        }

        // Certifying moves a point onto the equations, which seldom leaves it below the cut.
        let mut has_found = false;
        if let Some(lane) = least(&values, holding).filter(|_| self.prober.throttles[1].is_due(context)) {
            let began = context.stats.work;
            self.prober.read(boxes, lane, &mut self.candidate.point);
            has_found = self.certify_candidate(context, cut, tolerance);
            self.prober.throttles[1].record(context, began, has_found);
        }
        let is_constrained = context.system.tables.comparisons().next().is_some();
        if !has_found && is_constrained && self.prober.throttles[2].is_due(context) {
            let began = context.stats.work;
            self.prober.turn += 1;
            let in_turn = ones(boxes.live).nth(self.prober.turn % boxes.live.count_ones() as usize);
            self.prober.read(boxes, least(&values, below).or(in_turn)?, &mut self.candidate.point);
            let (Prober { region, polytope, .. }, point) = (&mut self.prober, &mut self.candidate.point);
            self.choice.shunned.clear();
            self.choice.choose(context, region, point);
            has_found =
                polytope.minimise(context, objective, &self.choice.rows, region, point, cut).is_some()
                    && self.certify_candidate(context, cut, tolerance);
            self.prober.throttles[2].record(context, began, has_found);
        }
        has_found.then_some(&self.feasible)
    }
}

impl Prober {
    /// Takes the midpoints. Given the objective, a variable goes instead to an end at which that and every
    /// constraint that may still fail are at their least. In an inner box, only the objective counts.
    fn place_points(&mut self, context: &mut Context<'_>, boxes: &Boxes, objective: Option<&Constraint>) {
        let system = context.system;
        self.harmless.clear();
        self.harmless.resize(system.unknowns, [if objective.is_some() { boxes.live } else { 0 }; 2]);
        if let Some(objective) = objective {
            self.rule_out(context, boxes, objective, boxes.live, false);
            for (constraint, entailed) in system.tables.constraints.iter().zip(&boxes.entailed) {
                self.rule_out(
                    context,
                    boxes,
                    constraint,
                    boxes.live & !entailed,
                    constraint.relation == Relation::Equal,
                );
            }
            for (index, clause) in system.clauses.iter().enumerate() {
                let entailed = boxes.entailed[system.entailment_of(index)];
                for &variable in &clause.variables {
                    self.harmless[variable as usize].iter_mut().for_each(|lanes| *lanes &= entailed);
                }
            }
        }
        self.points.clear();
        for (variable, (pack, &[down, up])) in boxes.packs.iter().zip(&self.harmless).enumerate() {
            let domain = system.inner_domain[variable];
            let hi = each(|lane| {
                let (lo, hi) = (-pack.neg_lo[lane], pack.hi[lane]);
                let x = match (down >> lane & 1, up >> lane & 1) {
                    (1, 0) if lo.is_finite() => lo,
                    (0, 1) if hi.is_finite() => hi,
                    _ if (hi - lo).is_finite() => 0.5 * lo + 0.5 * hi,
                    _ => super::plain_point(pack.get(lane)),
                };
                clamp(if system.is_integer(variable) { x.round() } else { x }, domain)
            });
            self.points.push(Pack { neg_lo: hi.map(|x| -x), hi });
        }
        context.add_work(4 * system.unknowns as u64);
    }

    /// Forbids the moves that may raise a function, or with `both` change it.
    fn rule_out(
        &mut self,
        context: &mut Context<'_>,
        boxes: &Boxes,
        function: &Constraint,
        lanes: u8,
        both: bool,
    ) {
        let operands = context.system.operands(function);
        let is_open = |&variable: &u32| self.harmless[variable as usize].iter().any(|own| own & lanes != 0);
        if !operands.iter().any(is_open) {
            return;
        }
        let usable =
            if both { 0 } else { !context.run(Job::gradient(function), &boxes.packs, lanes).irregular };
        for (&variable, partial) in operands.iter().zip(&context.outputs[1..]) {
            let [down, up] = &mut self.harmless[variable as usize];
            *down &= !lanes | (usable & lanes_where(|lane| partial.neg_lo[lane] <= 0.0));
            *up &= !lanes | (usable & lanes_where(|lane| partial.hi[lane] <= 0.0));
        }
    }

    /// Those of some lanes whose point satisfies the inequalities, and the clauses but for their equations.
    fn holding(&self, context: &mut Context<'_>, boxes: &Boxes, mut lanes: u8) -> u8 {
        let system = context.system;
        let mut test = |row: u32, lanes: u8| match system.constraint(row) {
            comparison if lanes == 0 || comparison.relation == Relation::Equal => lanes,
            comparison => {
                let undefined = context.run(Job::value(comparison), &self.points, lanes).undefined;
                lanes & !undefined & lanes_where(|lane| context.outputs[0].neg_lo[lane] >= 0.0)
            }
        };
        for (row, entailed) in (0..system.tables.constraints.len() as u32).zip(&boxes.entailed) {
            lanes = (lanes & entailed) | test(row, lanes & !entailed);
        }
        for clause in &system.clauses {
            lanes &= clause.verdicts(&mut |row| Verdicts { always: test(row, lanes), never: 0 }).always;
        }
        lanes
    }

    fn read(&mut self, boxes: &Boxes, lane: usize, point: &mut Vec<f64>) {
        point.clear();
        point.extend(self.points.iter().map(|pack| pack.hi[lane]));
        self.region.resize(self.points.len(), Interval::ZERO);
        boxes.read(lane, &mut self.region);
    }
}

/// The lane with the least value.
fn least(values: &Reals, lanes: u8) -> Option<usize> {
    (0..LANES).filter(|lane| lanes >> lane & 1 != 0).min_by(|&a, &b| values[a].total_cmp(&values[b]))
}
