//! The boxes of a paving that is too large to hold, on their way out.

use std::ops::ControlFlow;

use cspc_interval::Interval;
use cspc_runtime::{Answer, Kind, Problem, Solver, record};

/// A paving with more sides than this, in all its boxes, is not held and sorted.
const MOST_SIDES_HELD: usize = 1 << 20;
const SIDES_IN_A_BATCH: usize = 1 << 13;

record! {
    /// Some boxes, in the order in which they were found.
    #[derive(Clone, Debug, Default)]
    pub struct Batch {
        /// The kind of each.
        pub kinds: Vec<Kind>,
        /// The sides of each in turn.
        pub sides: Vec<Interval>,
    }
}

/// Takes each batch, and breaks to stop the search.
pub type Outlet<'a> = &'a mut (dyn FnMut(&Batch) -> ControlFlow<()> + Send);

impl Batch {
    /// Each box's kind and sides.
    pub fn boxes(&self) -> impl Iterator<Item = (Kind, &[Interval])> + Clone {
        let width = self.sides.len() / self.kinds.len().max(1);
        self.kinds.iter().enumerate().map(move |(index, &kind)| (kind, &self.sides[index * width..][..width]))
    }
}

/// Either the outlet gets all the boxes, or the answer has them.
pub(crate) fn stream(solver: &Solver<Problem>, unknowns: usize, outlet: Outlet<'_>) -> Answer<()> {
    let mut batch = Batch::default();
    let answer = solver.stream_beyond(MOST_SIDES_HELD / unknowns.max(1), |found| {
        batch.kinds.push(found.kind());
        batch.sides.extend_from_slice(found.bounds());
        if batch.sides.len() < SIDES_IN_A_BATCH {
            return ControlFlow::Continue(());
        }
        let flow = outlet(&batch);
        batch.kinds.clear();
        batch.sides.clear();
        flow
    });
    if !batch.kinds.is_empty() {
        let _ = outlet(&batch);
    }
    answer
}
