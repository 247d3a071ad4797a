//! One thread of a paving. It takes up to eight sibling boxes at a time, one in each lane.

use cspc_interval::{Interval, LANES};
use cspc_program::Relation;

use super::crossing::crossed;
use super::separator::Separator;
use super::witness::Witness;
use crate::bitset::ones;
use crate::local::Seeker;
use crate::logic::Cases;
use crate::newton::Newton;
use crate::proof::{self, Truth, Verdict};
use crate::search::findings::Tiles;
use crate::search::pass::{Hand, Pool};
use crate::search::tree::{Brancher, Node, Spares};
use crate::{Boxes, Context, Contractor, Kind, integers};

/// An inner slab is cut off a box if it has this share of its width. Thinner ones would be many, and gain little.
const LEAST_SLAB: f64 = 0.15;

/// Contraction is worth having down to this share of the precision.
const FINEST: f64 = 1e-3;

/// A leaf is flat if a side has this share of its magnitude or less. Rounding may then be all that keeps it undecided.
const FLAT: f64 = 1e-12;

/// A thread hands in its boxes once it has this many, or at once if the run has a limit on them.
const TILES_AT_A_TIME: usize = 512;

struct Paver<'a> {
    pool: &'a Pool<'a>,
    context: Context<'a>,
    contractor: Box<dyn Contractor>,
    brancher: Brancher<'a>,
    separator: Separator,
    witness: Witness,
    newton: Newton,
    boxes: Boxes,
    /// The unknowns of the box at hand.
    bounds: Vec<Interval>,
    tiles: Tiles,
    /// The comparisons that are equations in real unknowns.
    equations: Vec<usize>,
    spares: Spares<'a>,
}

pub(crate) fn hire<'a>(pool: &'a Pool<'a>) -> Box<dyn Hand<'a> + 'a> {
    Box::new(Paver::new(pool))
}

impl<'a> Hand<'a> for Paver<'a> {
    fn process(&mut self, batch: &mut Vec<Node>, children: &mut Vec<Node>) {
        let splits = self.spares.load(batch, &mut self.boxes, &mut self.context, |_| true);
        self.contractor.contract(&mut self.boxes, &mut self.context);
        if self.context.should_stop() {
            children.extend(self.boxes.lanes().map(|lane| self.spares.whole(&self.boxes, lane)));
        } else if self.boxes.live != 0 {
            self.pave(splits, children);
        }
        let settings = self.pool.control.settings;
        if self.tiles.len() >= TILES_AT_A_TIME || settings.first || settings.max_boxes.is_some() {
            self.flush();
        }
    }

    fn flush(&mut self) {
        self.pool.hand_in(&mut self.tiles);
    }

    fn context(&mut self) -> &mut Context<'a> {
        &mut self.context
    }
}

impl<'a> Paver<'a> {
    fn new(pool: &'a Pool<'a>) -> Self {
        let (system, settings) = (pool.system, pool.control.settings);
        let mut context = Context::new(system, pool.control, FINEST * pool.resolution.precision);
        let equations = system.tables.comparisons().enumerate().filter(|(_, comparison)| {
            comparison.relation == Relation::Equal && system.structure.is_read_by(system.operands(comparison))
        });
        Self {
            pool,
            contractor: Seeker::after(settings.strategy.build(&mut context), settings),
            context,
            brancher: Brancher::new(
                system,
                settings.branching,
                pool.resolution.precision,
                &pool.resolution.horizon,
            ),
            separator: Separator::default(),
            witness: Witness::default(),
            newton: Newton::default(),
            boxes: Boxes::new(system),
            bounds: vec![Interval::EMPTY; system.unknowns],
            tiles: Tiles::default(),
            equations: equations.map(|(row, _)| row).collect(),
            spares: Spares::new(system),
        }
    }

    fn pave(&mut self, splits: [Option<usize>; LANES], children: &mut Vec<Node>) {
        let system = self.pool.system;
        let doubtful =
            self.separator.separate(&mut self.boxes, self.pool.resolution.precision, &mut self.context);
        // The ends of a domain may be unions, whose gaps no constraint speaks of.
        let mut gapped = 0;
        for lane in self.boxes.lanes() {
            let has_gap =
                system.unions.has_coefficients() && self.brancher.at_gap(&self.boxes, lane, None).is_some();
            gapped |= u8::from(has_gap) << lane;
            self.boxes.read(lane, &mut self.bounds);
            if has_gap || !integers::are_fixed(system, &self.bounds) {
                continue;
            }
            if doubtful >> lane & 1 != 0 {
                self.peel(lane);
            } else if !self.is_isolated_point() {
                self.tiles.push_entailed(&mut self.bounds, &system.inner_domain);
                self.boxes.refute(lane);
            }
        }

        let choices = self.brancher.choose_differentiated(&mut self.boxes, &mut self.context, splits);
        let mut leaves = 0;
        for lane in self.boxes.lanes() {
            // Nothing is inner until the integers are fixed, so they go first. And a box of solutions
            // whose integers cannot be fixed gains nothing by being split.
            let is_doubtful = (doubtful | gapped) >> lane & 1 != 0;
            let choice = choices[lane].and_then(|chosen| match system.is_integer(chosen.0) {
                true => Some(chosen),
                false => (self.widest_integer(lane))
                    .map(|integer| self.brancher.split(&self.boxes, lane, integer))
                    .or(is_doubtful.then_some(chosen)),
            });
            match choice {
                Some(split) => children.extend(self.spares.halves(&self.boxes, lane, split)),
                None if self.separator.collapsed >> lane & 1 != 0 => {
                    children.push(self.spares.whole(&self.boxes, lane))
                }
                None => leaves |= 1 << lane,
            }
        }
        if leaves != 0 {
            self.settle(leaves);
        }
    }

    /// Cuts off the slabs of a box that lie outside the doubt, the thickest first.
    fn peel(&mut self, lane: usize) {
        let (system, precision) = (self.pool.system, self.pool.resolution.precision);
        loop {
            let mut best = None;
            for (variable, (&side, doubt)) in self.bounds.iter().zip(&self.separator.doubt).enumerate() {
                // The doubt's own faces may hold points that are no solution.
                let doubt = doubt.get(lane);
                let (lo, hi) = (doubt.inf().next_down(), doubt.sup().next_up());
                for [slab, rest] in
                    [[(side.inf(), lo), (lo, side.sup())], [(hi, side.sup()), (side.inf(), hi)]]
                {
                    let width = slab.1 - slab.0;
                    let share =
                        if side.is_bounded() { width / (side.sup() - side.inf()) } else { width / precision };
                    let is_cut = side.inf() < slab.1.min(rest.1) && slab.0.max(rest.0) < side.sup();
                    if is_cut && share >= LEAST_SLAB && best.is_none_or(|(most, _, _)| share > most) {
                        best = Some((share, variable, [slab, rest].map(|(lo, hi)| Interval::new(lo, hi))));
                    }
                }
            }
            let Some((_, variable, [slab, rest])) = best else { return };
            self.bounds[variable] = slab;
            self.tiles.push_entailed(&mut self.bounds, &system.inner_domain);
            self.boxes.packs[variable].set(lane, rest);
            self.boxes.read(lane, &mut self.bounds);
        }
    }

    /// Whether the box at hand is a point that an alternative may have as a root.
    fn is_isolated_point(&self) -> bool {
        self.equations.len() > self.pool.system.structure.equations.len() && proof::is_point(&self.bounds)
    }

    fn widest_integer(&self, lane: usize) -> Option<usize> {
        let integers = self.pool.system.integers.iter().map(|&variable| variable as usize);
        let width = |variable: usize| self.boxes.get(lane, variable).width();
        integers
            .filter(|&own| integers::can_split(self.boxes.get(lane, own)))
            .max_by(|&a, &b| width(a).total_cmp(&width(b)))
    }

    /// Reports the boxes that will not be split.
    fn settle(&mut self, leaves: u8) {
        let (system, rows) = (self.pool.system, &self.separator.rows);
        let on_equations = leaves & self.equations.iter().fold(0, |all, &row| all | rows.open[row]);
        let mut plain = 0;
        // With one real unknown, a root is isolated, and more can be proved of it.
        for lane in ones(on_equations).filter(|_| system.structure.unknowns.len() > 1) {
            self.boxes.read(lane, &mut self.bounds);
            let is_plain = self.is_searchable() && proof::is_inside(&self.bounds, &system.inner_domain);
            plain |= u8::from(is_plain) << lane;
        }
        let crossed = if plain == 0 { 0 } else { crossed(&self.boxes, plain, rows, &mut self.context) };
        for lane in ones(leaves) {
            self.boxes.read(lane, &mut self.bounds);
            if crossed >> lane & 1 != 0 {
                self.tiles.push(Kind::Exists, &self.bounds);
            } else if !((on_equations >> lane & 1 != 0 || self.is_isolated_point()) && self.settle_roots()) {
                self.settle_by_exact_test();
            }
        }
    }

    fn is_searchable(&self) -> bool {
        self.bounds.iter().all(|side| side.is_bounded())
            && integers::are_fixed(self.pool.system, &self.bounds)
    }

    /// Looks for a root of the equations in the box at hand. Returns whether the box is dealt with.
    fn settle_roots(&mut self) -> bool {
        if !self.is_searchable() {
            return false;
        }
        let (newton, context) = (&mut self.newton, &mut self.context);
        let Some(cases) = Cases::within(context, &self.bounds) else { return false };
        if proof::is_point(&self.bounds) || cases.iter().all(|case| case.whole.is_some()) {
            match proof::judge(newton, context, &mut self.bounds) {
                Verdict::Empty => return true,
                Verdict::Root(root) => {
                    let is_regular = |both: &[Interval]| proof::is_regular(newton, context, both);
                    if !self.pool.record(|findings| findings.add_root(root, is_regular)) {
                        self.tiles.push(Kind::Pending, &self.bounds);
                    }
                    return true;
                }
                _ => return false,
            }
        }
        let mut cases = cases.iter().filter(|case| (1..=case.unknowns.len()).contains(&case.equations.len()));
        let is_found = cases.any(|case| self.witness.find(newton, context, case, &mut self.bounds));
        if is_found {
            self.tiles.push(Kind::Exists, &self.bounds);
        }
        is_found
    }

    fn settle_by_exact_test(&mut self) {
        let system = self.pool.system;
        let mut reals = system.structure.unknowns.iter().map(|&variable| self.bounds[variable as usize]);
        let is_flat = reals.any(|side| side.width() <= FLAT * side.mag() + 1e-200);
        match if is_flat { proof::truth(&mut self.context, &self.bounds) } else { Truth::Maybe } {
            Truth::Never => {}
            Truth::Always if integers::are_fixed(system, &self.bounds) => {
                self.tiles.push_entailed(&mut self.bounds, &system.inner_domain);
            }
            _ => self.tiles.push(Kind::Unknown, &self.bounds),
        }
    }
}
