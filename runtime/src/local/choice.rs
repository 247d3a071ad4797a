//! Turns the clauses into constraints, by choosing the alternatives that are nearest to holding at a point.

use std::ops::Range;

use cspc_interval::{Interval, Pack};
use cspc_program::Relation;

use super::task::middle;
use crate::Context;
use crate::context::Job;
use crate::logic::{Clause, Shape};

const DROPPED: u32 = u32::MAX;

/// The distance of an alternative that is undefined or flat at the point, or that has been tried in vain.
const FAR: f64 = 1e30;

#[derive(Default)]
pub(super) struct Choice {
    /// The constraints, and then the chosen alternatives, in order.
    pub rows: Vec<u32>,
    /// Alternatives to avoid, once for each time that they failed.
    pub shunned: Vec<u32>,
    /// The distance of each part of the clauses under way, and the rows that it chose.
    parts: Vec<(f64, Range<usize>)>,
    /// The point in lane 0, and the region in lane 1.
    packs: Vec<Pack>,
}

impl Choice {
    pub fn choose(&mut self, context: &mut Context<'_>, region: &[Interval], point: &[f64]) {
        let system = context.system;
        self.rows.clear();
        self.rows.extend(0..system.tables.constraints.len() as u32);
        if system.clauses.is_empty() {
            return;
        }
        self.packs.clear();
        for (&side, &x) in region.iter().zip(point) {
            let mut pack = Pack::splat(side);
            pack.set(0, Interval::point(x));
            self.packs.push(pack);
        }
        system.clauses.iter().for_each(|clause| _ = self.choose_in(context, clause));
        self.rows.retain(|&row| row != DROPPED);
    }

    /// Adds the rows of the best way to satisfy a clause, and returns the sum of their distances.
    fn choose_in(&mut self, context: &mut Context<'_>, clause: &Clause) -> f64 {
        let Shape::AtLeast(need, parts) = &clause.shape else {
            let row = clause.rows.start;
            self.rows.push(row);
            return self.distance(context, row)
                + FAR * self.shunned.iter().filter(|&&own| own == row).count() as f64;
        };
        let first = self.parts.len();
        for part in parts {
            let from = self.rows.len();
            let distance = self.choose_in(context, part);
            self.parts.push((distance, from..self.rows.len()));
        }
        self.parts[first..].sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut total = if parts.len() < *need { f64::INFINITY } else { 0.0 };
        for (rank, (distance, rows)) in self.parts.drain(first..).enumerate() {
            if rank < *need {
                total += distance;
            } else {
                self.rows[rows].fill(DROPPED);
            }
        }
        total
    }

    /// About how far the point must move for a comparison to hold. Infinite if it fails on all the region.
    fn distance(&self, context: &mut Context<'_>, row: u32) -> f64 {
        let comparison = context.system.constraint(row);
        let flags = context.run(Job::gradient(comparison), &self.packs, 0b11);
        let (value, range) = (&context.outputs[0], context.outputs[0].get(1));
        let is_strict = comparison.relation == Relation::Below;
        if flags.empty & 2 != 0
            || range.meet(comparison.relation.range()).is_empty()
            || (is_strict && range.inf() >= 0.0)
        {
            return f64::INFINITY;
        }
        let is_equation = comparison.relation == Relation::Equal;
        let excess = if is_equation { middle(value, 0).abs() } else { value.hi[0] };
        if flags.undefined & 1 != 0 {
            return FAR;
        }
        let partials = context.outputs[1..][..comparison.row.arity as usize].iter();
        let steepest = partials.map(|partial| partial.get(0).mag()).fold(f64::MIN_POSITIVE, f64::max);
        if excess < 0.0 { 0.0 } else { (excess / steepest.min(FAR)).min(FAR) + f64::from(is_strict) * 1e-15 }
    }
}
