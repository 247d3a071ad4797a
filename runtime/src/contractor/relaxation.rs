//! Linear relaxations of the constraints on a box, as rows of a polytope.
//!
//! A side is `centre + radius · ε` with `ε` in `[-1, 1]`. Rows are formed in floating point. A row of `k`
//! terms passes each through fewer than `k + 8` roundings, so that many `2⁻⁵²` of the terms' total
//! magnitude, added to its bounds, covers them twice over.

use cspc_interval::{Interval, LANES};
use cspc_program::{Flags, Relation, Reviser, Tables};

use crate::context::Job;
use crate::draws::Draws;
use crate::logic::Binding;
use crate::lp::Polytope;
use crate::rows::TINY;
use crate::simd::{self, Reals, each};
use crate::slopes::Slopes;
use crate::{Boxes, Context};

/// A cut is worth a row if it misses the point by this share of the box.
const VIOLATED: f64 = 1e-7;

/// Which linear rows stand in for the constraints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relaxation {
    /// Affine forms: each function lies in a band between two parallel planes.
    Affine,
    /// X-Newton: planes through the function's value at a corner of the box, and at the opposite one.
    XNewton,
    /// The rows of both.
    Hybrid,
}

/// The map from the cube onto each box.
#[derive(Default)]
pub(super) struct Frame {
    pub centres: Vec<Reals>,
    pub radii: Vec<Reals>,
}

impl Frame {
    /// What `±ε >= bound` says of a variable.
    #[inline(always)]
    pub fn half_line(&self, variable: usize, lane: usize, bound: f64, upper: bool) -> Interval {
        let (centre, radius) = (self.centres[variable][lane], self.radii[variable][lane]);
        let inward = (bound.clamp(-2.0, 2.0) * radius).next_down();
        match upper {
            true => Interval::new(f64::NEG_INFINITY, (centre - inward).next_up()),
            false => Interval::new((centre + inward).next_down().min(f64::MAX), f64::INFINITY),
        }
    }

    #[inline(always)]
    pub fn fit(&mut self, boxes: &Boxes) {
        self.centres.clear();
        self.radii.clear();
        for pack in &boxes.packs {
            let (centre, radius) = simd::mids_and_radii(pack);
            self.centres.push(centre);
            self.radii.push(each(|lane| radius[lane] * (1.0 + 2.0 * f64::EPSILON)));
        }
    }
}

/// The affine rows of all the boxes, computed side by side.
#[derive(Default)]
pub(super) struct Bands {
    /// One for each operand of each enclosure in turn.
    coefficients: Vec<Reals>,
    /// The bounds of each row, which are infinite or NaN where there is none.
    bounds: Vec<[Reals; 2]>,
}

impl Bands {
    #[inline(always)]
    pub fn compute(&mut self, boxes: &mut Boxes, frame: &Frame, context: &mut Context<'_>) {
        self.clear();
        for enclosure in context.system.tables.enclosures.iter() {
            let flags = context.run(Job::reviser(enclosure), &boxes.packs, boxes.live);
            boxes.live &= !flags.empty;
            self.push(enclosure, flags, frame, context);
        }
    }

    pub fn clear(&mut self) {
        self.coefficients.clear();
        self.bounds.clear();
    }

    /// Takes the row that a kernel has just written.
    ///
    /// A kernel gives `f(x) ∈ R + Σ A_j x_j`. With `a_j = mid A_j`, and `s_j = |centre_j| + radius_j`, that
    /// lies in `R + Σ a_j centre_j ± Σ rad(A_j) s_j + Σ (a_j radius_j) ε_j`.
    #[inline(always)]
    pub fn push(&mut self, enclosure: &Reviser, flags: Flags, frame: &Frame, context: &mut Context<'_>) {
        let operands = context.system.tables.operands_of(enclosure.row);
        let rounding = (operands.len() + 8) as f64 * f64::EPSILON;
        let (mut constant, mut error) = ([0.0; LANES], [TINY; LANES]);
        for (&variable, slope) in operands.iter().zip(&context.outputs[1..]) {
            let (centre, radius) = (&frame.centres[variable as usize], &frame.radii[variable as usize]);
            let (mid, rad) = simd::mids_and_radii(slope);
            self.coefficients.push(each(|l| mid[l] * radius[l]));
            constant = each(|l| constant[l] + mid[l] * centre[l]);
            error = each(|l| {
                error[l] + (rad[l] + rounding * mid[l].abs() + TINY) * (centre[l].abs() + radius[l])
            });
        }
        let remainder = &context.outputs[0];
        let valid = simd::gate(!flags.irregular).hi;
        let reach = |end: f64, l: usize| {
            let reach = end + (error[l] * (1.0 + rounding) + rounding * end.abs());
            if valid[l] > 0.0 && error[l] < 1e280 { reach } else { f64::INFINITY }
        };
        let is_equation = enclosure.relation == Relation::Equal;
        self.bounds.push([
            each(|l| if is_equation { -reach(remainder.hi[l], l) - constant[l] } else { f64::NEG_INFINITY }),
            each(|l| reach(remainder.neg_lo[l], l) - constant[l]),
        ]);
        context.add_work(3 * operands.len() as u64);
    }

    /// The entries and the bounds of each row in one lane.
    #[inline(always)]
    fn rows<'a>(
        &'a self,
        rows: &'a [Reviser],
        tables: &'a Tables,
        lane: usize,
    ) -> impl Iterator<Item = (impl Iterator<Item = (usize, f64)> + Clone, [f64; 2])> {
        let mut rest = &self.coefficients[..];
        rows.iter().zip(&self.bounds).map(move |(own, [lo, hi])| {
            let operands = tables.operands_of(own.row);
            let row = rest.split_off(..operands.len()).unwrap_or_default();
            (
                operands.iter().zip(row).map(move |(&variable, entry)| (variable as usize, entry[lane])),
                [lo[lane], hi[lane]],
            )
        })
    }

    #[inline(always)]
    pub fn add_to(&self, polytope: &mut Polytope, lane: usize, context: &Context<'_>) {
        let tables = &*context.system.tables;
        for (name, (entries, bounds)) in (0..).zip(self.rows(&tables.enclosures, tables, lane)) {
            polytope.add(name, entries, bounds);
        }
    }

    /// Adds those of the cuts that cut a point of the cube off.
    #[inline(always)]
    pub fn add_violated(
        &self,
        polytope: &mut Polytope,
        first_name: u32,
        lane: usize,
        point: &[f64],
        context: &Context<'_>,
    ) {
        let tables = &*context.system.tables;
        for (name, (entries, [lo, hi])) in (first_name..).zip(self.rows(&tables.cuts, tables, lane)) {
            let (value, norm) = entries.clone().fold((0.0, 0.0), |(value, norm), (column, entry)| {
                (value + entry * point[column], norm + entry.abs())
            });
            if value < lo - VIOLATED * norm || value > hi + VIOLATED * norm {
                polytope.add(name, entries, [lo, hi]);
            }
        }
    }
}

/// The rows of X-Newton (Araya, Trombettoni and Neveu).
#[derive(Default)]
pub(super) struct Corners {
    bounds: Vec<Interval>,
    /// For each unknown, whether the first corner is at its upper end.
    upper: Vec<bool>,
    slopes: Vec<Interval>,
    draws: Draws,
    binding: Binding,
}

impl Corners {
    /// The rows' names start here, four for each comparison. The odd ones are of its negative.
    pub const FIRST_NAME: u32 = 1 << 30;

    /// Ahead of adding the rows of some boxes.
    pub fn prepare(&mut self, boxes: &Boxes, context: &Context<'_>) {
        self.binding.find(context.system, boxes);
    }

    /// About a corner `c`, each `x_j - c_j` has one sign. So `g(x) >= g(c) + Σ a_j (x_j - c_j)`, where `a_j`
    /// is the lower end of the slope if `c_j` is a lower end, and else the upper. An equation gives the
    /// same for `-g`. It takes the comparisons that bind, from `first` on.
    pub fn add_to(
        &mut self,
        polytope: &mut Polytope,
        first: usize,
        boxes: &Boxes,
        lane: usize,
        frame: &Frame,
        context: &mut Context<'_>,
    ) {
        let system = context.system;
        self.bounds.resize(system.unknowns, Interval::EMPTY);
        boxes.read(lane, &mut self.bounds);
        self.upper.clear();
        self.upper.extend((0..system.unknowns).map(|_| self.draws.heads()));
        for row in self.binding.rows(lane, first) {
            let (constraint, name) = (system.constraint(row), Self::FIRST_NAME + 4 * row);
            let operands = system.operands(constraint);
            if !operands.iter().all(|&variable| self.bounds[variable as usize].is_bounded()) {
                continue;
            }
            self.slopes.resize(operands.len(), Interval::ZERO);
            for opposite in [false, true] {
                let is_upper = |variable: usize| self.upper[variable] != opposite;
                let corner = |variable: usize| match is_upper(variable) {
                    true => self.bounds[variable].sup(),
                    false => self.bounds[variable].inf(),
                };
                let centre = |_, variable| Some(corner(variable));
                let Some(value) =
                    context.slopes(constraint, &self.bounds, centre, Slopes::Hansen, &mut self.slopes)
                else {
                    break;
                };
                let sides = if constraint.relation == Relation::Equal { 2 } else { 1 };
                for negated in [false, true].into_iter().take(sides) {
                    let signed = |interval: Interval| if negated { -interval } else { interval };
                    let terms = operands.iter().zip(&self.slopes).map(|(&variable, &slope)| {
                        let (variable, slope) = (variable as usize, signed(slope));
                        (variable, if is_upper(variable) { slope.sup() } else { slope.inf() })
                    });
                    let (mut limit, mut size) = (-signed(value).inf(), signed(value).inf().abs());
                    for (variable, slope) in terms.clone() {
                        limit += slope * (corner(variable) - frame.centres[variable][lane]);
                        size += 2.0 * slope.abs() * frame.radii[variable][lane];
                    }
                    limit += (operands.len() + 8) as f64 * f64::EPSILON * size + TINY;
                    let entries =
                        terms.map(|(variable, slope)| (variable, slope * frame.radii[variable][lane]));
                    polytope.add(
                        name + 2 * u32::from(opposite) + u32::from(negated),
                        entries,
                        [f64::NEG_INFINITY, limit],
                    );
                }
            }
            context.add_work(6 * operands.len() as u64);
        }
    }
}
