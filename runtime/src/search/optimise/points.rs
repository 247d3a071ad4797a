//! When to look for a better point, and from where.

use cspc_interval::Interval;

use crate::contractor::Bounder;
use crate::local::{Effort, Feasible, Local, Throttle};
use crate::proof::centre;
use crate::{Boxes, Context};

pub(super) struct Points<'a> {
    /// What the search covers.
    whole: &'a [Interval],
    local: Local,
    tolerance: f64,
    descents: Throttle,
    probes: Throttle,
    tries: usize,
    region: Vec<Interval>,
    start: Vec<f64>,
    /// What the team has not been told of yet, each better than the one before.
    pub found: Vec<Feasible>,
}

impl<'a> Points<'a> {
    pub fn new(whole: &'a [Interval], tolerance: f64) -> Self {
        Self {
            whole,
            local: Local::default(),
            tolerance,
            descents: Throttle::default(),
            probes: Throttle::default(),
            tries: 0,
            region: whole.to_vec(),
            start: Vec::new(),
            found: Vec::new(),
        }
    }

    pub fn at_nodes(&mut self, boxes: &Boxes, bounder: &Bounder, context: &mut Context<'_>, cut: f64) {
        let start = context.stats.work;
        if self.descents.is_due(context) {
            let has_paid = self.descend_in_one(boxes, bounder, context, cut);
            self.descents.record(context, start, has_paid);
        }
        if self.probes.is_due(context) {
            let (began, cut) = (context.stats.work, self.cut(cut));
            let point = self.local.probe(context, boxes, cut, self.tolerance).cloned();
            self.probes.record(context, began, point.is_some());
            if let Some(point) = point {
                self.polish(point, context);
            }
        }
        if context.stats.work > start {
            context.stats.count("local", context.stats.work - start, false);
        }
    }

    /// A box that cannot be split gets one last try.
    pub fn at_leaf(&mut self, bounds: &[Interval], context: &mut Context<'_>, cut: f64) {
        self.start.clear();
        self.start.extend(bounds.iter().map(|&side| centre(side)));
        let point = self.local.certify(context, &self.start, self.tolerance);
        self.found.extend(point.filter(|point| point.objective.inf() <= cut).cloned());
    }

    fn cut(&self, cut: f64) -> f64 {
        self.found.iter().map(|point| point.objective.sup()).fold(cut, f64::min)
    }

    /// Starts from the user's point at the root, and later from that of a box's linear programme.
    fn descend_in_one(
        &mut self,
        boxes: &Boxes,
        bounder: &Bounder,
        context: &mut Context<'_>,
        cut: f64,
    ) -> bool {
        let (system, settings) = (context.system, context.control.settings);
        let lane = boxes.lanes().nth(self.tries % boxes.live.count_ones() as usize).unwrap_or(0);
        let is_root = self.tries == 0 && context.stats.nodes == 1;
        self.tries += 1;
        boxes.read(lane, &mut self.region);
        match bounder.point(lane).filter(|_| !is_root) {
            Some(point) => {
                self.start.clear();
                self.start.extend(
                    point.iter().zip(&self.region).map(|(x, side)| x.max(side.inf()).min(side.sup())),
                );
            }
            None => settings.start_in(&self.region, &mut self.start),
        }
        // Only the integers stay in the box: the reals may go wherever the descent leads.
        for (variable, side) in self.region.iter_mut().enumerate() {
            if !system.is_integer(variable) && system.clauses.is_empty() && !is_root {
                *side = self.whole[variable];
            }
        }
        let effort = if is_root { Effort::Thorough } else { Effort::Quick };
        let point = self.local.improve(context, &self.region, &self.start, effort, cut, self.tolerance);
        self.found.extend(point.cloned());
        point.is_some()
    }

    fn polish(&mut self, point: Feasible, context: &mut Context<'_>) {
        let system = context.system;
        self.start.clear();
        self.start.extend(point.bounds.iter().map(|side| side.mid()));
        for (variable, side) in self.region.iter_mut().enumerate() {
            *side = if system.is_integer(variable) { point.bounds[variable] } else { self.whole[variable] };
        }
        let cut = point.objective.sup();
        self.found.push(point);
        if !system.structure.unknowns.is_empty() {
            let better =
                self.local.improve(context, &self.region, &self.start, Effort::Quick, cut, self.tolerance);
            self.found.extend(better.cloned());
        }
    }
}
