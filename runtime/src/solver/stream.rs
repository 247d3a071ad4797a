//! Answers that are too large to keep.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use cspc_interval::Interval;

use crate::search::{Outlet, Tiles};
use crate::{Answer, Found, Kind, Model, Reason, Solver, Status};

/// The search of a [`Stream`] sends this many boxes at a time, and waits when it is this many parcels ahead.
const PARCEL: usize = 256;
const PARCELS_AHEAD: usize = 8;

impl<M: Model> Solver<M> {
    /// Searches as [`solve`](Self::solve) does, but gives each box to `each` and keeps none: the answer has
    /// the status and the statistics.
    ///
    /// The boxes of a paving come as they are found, so it takes bounded memory. Roots come at the end,
    /// because they may have to be merged. `each` is called on one of the search's threads at a time. Once it
    /// breaks it is not called again, and the status is [`Reason::Interrupted`].
    pub fn stream(
        &self,
        mut each: impl FnMut(&Found<M::Solution>) -> ControlFlow<()> + Send,
    ) -> Answer<M::Solution> {
        let mut answer = self.stream_beyond(0, &mut each);
        if std::mem::take(&mut answer.boxes).iter().try_for_each(each).is_break() {
            answer.status = Status::Stopped(Reason::Interrupted);
        }
        answer
    }

    /// As [`stream`](Self::stream) for a paving of more than `most` boxes, and as [`solve`](Self::solve) for
    /// any other answer. So `each` gets all the boxes or none.
    pub fn stream_beyond(
        &self,
        most: usize,
        each: impl FnMut(&Found<M::Solution>) -> ControlFlow<()> + Send,
    ) -> Answer<M::Solution> {
        let reader = Mutex::new(Reader { each, bounds: Vec::new(), flow: None });
        let deliver = |tiles: &Tiles| {
            let mut reader = reader.lock().unwrap_or_else(PoisonError::into_inner);
            tiles.iter().try_for_each(|(kind, bounds)| reader.read::<M>(kind, bounds))
        };
        let mut answer = self.solve_through(Some(Outlet { most_kept: most, deliver: &deliver }));
        let mut reader = reader.into_inner().unwrap_or_else(PoisonError::into_inner);
        if reader.flow.is_some() || (answer.is_paving && answer.boxes.len() > most) {
            let rest = std::mem::take(&mut answer.boxes);
            let _ = rest.iter().try_for_each(|found| reader.read::<M>(found.kind, &found.bounds));
        }
        if reader.flow.is_some_and(|flow| flow.is_break()) {
            answer.status = Status::Stopped(Reason::Interrupted);
        }
        answer
    }
}

/// A user's callback, and what it last said.
struct Reader<F> {
    each: F,
    bounds: Vec<Interval>,
    flow: Option<ControlFlow<()>>,
}

impl<F> Reader<F> {
    fn read<M: Model>(&mut self, kind: Kind, sides: &[Interval]) -> ControlFlow<()>
    where
        F: FnMut(&Found<M::Solution>) -> ControlFlow<()>,
    {
        // A callback that panics counts as one that broke.
        self.flow.replace(ControlFlow::Break(())).unwrap_or(ControlFlow::Continue(()))?;
        sides.clone_into(&mut self.bounds);
        let found = Found { kind, solution: M::solution(sides), bounds: std::mem::take(&mut self.bounds) };
        let flow = *self.flow.insert((self.each)(&found));
        self.bounds = found.bounds;
        flow
    }
}

/// The boxes of a search that runs on other threads, a little ahead of the loop that reads them.
///
/// It comes from iterating over a [`Solver`], and has the order of [`Solver::stream`]. Dropping it stops the search.
pub struct Stream<M: Model> {
    parcels: Option<Receiver<Vec<Found<M::Solution>>>>,
    ready: std::vec::IntoIter<Found<M::Solution>>,
    is_dropped: Arc<AtomicBool>,
    search: Option<JoinHandle<Answer<M::Solution>>>,
    answer: Option<Answer<M::Solution>>,
}

impl<M: Model<Solution: Send> + 'static> IntoIterator for Solver<M> {
    type Item = Found<M::Solution>;
    type IntoIter = Stream<M>;

    fn into_iter(mut self) -> Stream<M> {
        let is_dropped = Arc::new(AtomicBool::new(false));
        self.settings.abandon = Some(is_dropped.clone());
        let ((sender, parcels), solver) = (sync_channel(PARCELS_AHEAD), Arc::new(self));
        let own = solver.clone();
        let search = move || {
            let mut parcel = Vec::new();
            let answer = own.stream(|found| {
                let (kind, bounds) = (found.kind, found.bounds.clone());
                parcel.push(Found { kind, solution: M::solution(&bounds), bounds });
                let is_unread = parcel.len() == PARCEL && sender.send(std::mem::take(&mut parcel)).is_err();
                if is_unread { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            let _ = sender.send(parcel);
            answer
        };
        let search = thread::Builder::new().stack_size(16 << 20).spawn(search).ok();
        // If the system has no thread to spare, the whole search runs now.
        let mut answer = search.is_none().then(|| solver.solve());
        let ready =
            answer.as_mut().map_or(Vec::new(), |answer| std::mem::take(&mut answer.boxes)).into_iter();
        Stream { parcels: Some(parcels), ready, is_dropped, search, answer }
    }
}

impl<M: Model> Stream<M> {
    /// The status and the statistics, once the last box has been read. It has no boxes.
    pub fn answer(&self) -> Option<&Answer<M::Solution>> {
        self.answer.as_ref().filter(|_| self.ready.len() == 0)
    }
}

impl<M: Model> Iterator for Stream<M> {
    type Item = Found<M::Solution>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.len() == 0 {
            let Ok(parcel) = self.parcels.as_ref()?.recv() else {
                let answer = self.search.take()?.join();
                self.answer = Some(answer.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
                return None;
            };
            self.ready = parcel.into_iter();
        }
        self.ready.next()
    }
}

impl<M: Model> Drop for Stream<M> {
    fn drop(&mut self) {
        self.is_dropped.store(true, Ordering::Relaxed);
        self.parcels = None;
        if let Some(search) = self.search.take() {
            let _ = search.join();
        }
    }
}
