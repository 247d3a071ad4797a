//! A search for roots or tiles between its passes, and its way into a checkpoint and out again.

use super::Budget;
use crate::checkpoint::{Part, Records, Tag};
use crate::search::findings::Findings;
use crate::search::tree::Node;
use crate::search::{Control, Outcome};
use crate::system::System;
use crate::{Kind, Stats, Status};

pub(crate) struct Frontier<'a> {
    pub system: &'a System,
    pub control: &'a Control<'a>,
    pub findings: Findings,
    /// The last of these is taken first.
    pub open: Vec<Node>,
    /// Boxes that wait too, but take no part in the next pass.
    pub parked: Vec<Vec<Node>>,
    pub stats: Stats,
    /// What the runs before a checkpoint took.
    earlier: Budget,
}

impl<'a> Frontier<'a> {
    pub fn empty(system: &'a System, control: &'a Control<'a>) -> Self {
        let (findings, stats) = (Findings::new(control.journal.is_on()), Stats::default());
        Self {
            system,
            control,
            findings,
            open: Vec::new(),
            parked: Vec::new(),
            stats,
            earlier: Budget::default(),
        }
    }

    pub fn root(system: &'a System, control: &'a Control<'a>) -> Self {
        Self { open: Node::within(system, &[]).into_iter().collect(), ..Self::empty(system, control) }
    }

    /// Where the checkpoint left this search, or else the root.
    pub fn resumed(system: &'a System, control: &'a Control<'a>, precision: f64) -> Self {
        let mut frontier = Self::root(system, control);
        let Some(part) = control.journal.part(control.combination()) else { return frontier };
        (frontier.open, frontier.earlier) = (Vec::new(), Budget { nodes: part.nodes, work: part.work });
        let is_finer = precision < part.precision;
        for (tag, sides) in part.records.iter() {
            let is_undecided = matches!(tag, Tag::Cluster | Tag::ExistsTile | Tag::UnknownTile);
            if tag == Tag::Open || (is_finer && is_undecided) {
                frontier.open.extend(Node::within(system, &sides));
            } else {
                // The saved roots are apart.
                frontier.findings.add_record(tag, sides, precision, control.settings, |_| false);
            }
        }
        frontier
    }

    /// What all runs have taken.
    pub fn spent(&self) -> Budget {
        let own = Budget { nodes: self.stats.nodes, work: self.stats.work };
        self.earlier.combine(own, u64::saturating_add)
    }

    /// Gives the journal the state between passes.
    pub fn note(&self, precision: f64) {
        self.control.journal.note(self.control.combination(), || {
            self.part(precision, self.findings.to_records(), self.open.iter(), Budget::default())
        });
    }

    /// The state during a pass, which has the findings and the open boxes, and has spent so much.
    pub(super) fn part<'n>(
        &'n self,
        precision: f64,
        mut records: Records,
        open: impl Iterator<Item = &'n Node>,
        spent: Budget,
    ) -> Part {
        let system = self.system;
        for node in self.parked.iter().flatten().chain(open) {
            records.push(Tag::Open, &node.bounds[..system.unknowns]);
        }
        let Budget { nodes, work } = self.spent().combine(spent, u64::saturating_add);
        Part {
            region: system.domain[..system.unknowns].to_vec(),
            precision,
            nodes,
            work,
            records,
            ..Part::default()
        }
    }

    /// The open boxes are pending if the run was stopped, and otherwise unknown.
    pub fn into_outcome(self, precision: f64) -> Outcome {
        let Self { system, control, mut findings, open: mut left, stats, .. } = self;
        if control.reason().is_none() {
            left.drain(..).for_each(|node| findings.tiles.push(Kind::Unknown, &node.into_bounds(system)));
        }
        let surplus = findings.postpone_surplus(control.settings);
        let stopped = control.reason().or(surplus).filter(|_| findings.has_pending || !left.is_empty());
        let has_delivered = findings.has_delivered;
        let boxes = findings.into_boxes(left.into_iter().map(|node| node.into_bounds(system)));
        let finished = if boxes.is_empty() && !has_delivered { Status::Infeasible } else { Status::Complete };
        Outcome { status: stopped.map_or(finished, Status::Stopped), boxes, precision, stats }
    }
}
