//! Several ranks, here threads that talk through channels, give the answer of one process.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::Duration;

use cspc::load::Solution;
use cspc::{Answer, Kind, Loaded, Reason, Solver, Status, Strategy, Transport};

use crate::common::{count, solver, with_fuse};
use crate::long::*;

type Letter = (usize, Vec<u8>);

/// It often says that nothing has come yet, so that messages cross.
struct Channels {
    rank: usize,
    senders: Vec<Sender<Letter>>,
    receiver: Receiver<Letter>,
    rng: fastrand::Rng,
}

impl Transport for Channels {
    fn ranks(&self) -> usize {
        self.senders.len()
    }

    fn send(&mut self, to: usize, message: Vec<u8>) {
        let _ = self.senders[to].send((self.rank, message));
    }

    fn receive(&mut self, patience: Duration) -> Option<Letter> {
        self.rng.bool().then(|| self.receiver.recv_timeout(patience).ok())?
    }
}

/// Also returns whether every other rank could take part.
fn run(ranks: usize, solver: impl Fn(usize) -> Solver<Loaded>) -> (Answer<Solution>, bool) {
    let (senders, receivers): (Vec<_>, Vec<_>) = (0..ranks).map(|_| channel()).unzip();
    let mut transports = receivers.into_iter().enumerate().map(|(rank, receiver)| Channels {
        rank,
        senders: senders.clone(),
        receiver,
        rng: fastrand::Rng::with_seed(rank as u64),
    });
    let leader = solver(0).lead(transports.next().unwrap());
    let assistants: Vec<_> = transports.map(|own| (solver(own.rank), own)).collect();
    let threads: Vec<_> = assistants
        .into_iter()
        .map(|(solver, transport)| thread::spawn(|| solver.assist(transport)))
        .collect();
    let answer = leader.solve();
    drop(leader);
    (answer, threads.into_iter().all(|thread| thread.join().unwrap().is_ok()))
}

fn aimed(text: &str) -> Solver<Loaded> {
    if text == RING { solver(text).precision(0.01) } else { solver(text) }
}

#[test]
fn ranks_agree_with_one_process() {
    let mut shared = 0;
    for (round, text) in
        [ROOTS, DOUBLE_ROOTS, UNBOUNDED, COMBINATIONS, RING, OPTIMUM, GROUPS].into_iter().enumerate()
    {
        // Only rank 0 knows the precision.
        let own = |rank| if rank == 0 { aimed(text) } else { solver(text).threads(1 + round % 2) };
        let (answer, all_fit) = run(2 + round % 3, own);
        assert!(all_fit);
        assert_agrees(&answer, &aimed(text).solve());
        let ranks = &answer.stats().ranks;
        assert_eq!(ranks.iter().map(|rank| rank.nodes).sum::<u64>(), answer.stats().nodes);
        shared += usize::from(ranks[1..].iter().any(|rank| rank.nodes > 0));
    }
    assert!(shared >= 2, "the other ranks did next to nothing");
}

#[test]
fn limits_hold_for_all_ranks_together() {
    for (text, most) in [(ROOTS, 100), (RING, 1500)] {
        let (answer, _) = run(3, |_| aimed(text).max_boxes(most));
        assert_eq!(answer.status(), Status::Stopped(Reason::MaxBoxes));
        assert_eq!(answer.boxes().len() - count(&answer, Kind::Pending), most);
        assert_covers(&answer, &aimed(text).solve());
    }
}

#[test]
fn an_interrupt_on_any_rank_stops_all() {
    let endless = "var x in [0, 1e12]; sin(x) == 0;";
    let own =
        |rank| if rank == 2 { with_fuse(solver(endless), Strategy::default(), 5) } else { solver(endless) };
    let (answer, _) = run(3, own);
    assert_eq!(answer.status(), Status::Stopped(Reason::Interrupted));
    assert!(answer.boxes().any(|found| found.bounds()[0].contains(1e11 * std::f64::consts::PI)));
}

#[test]
fn a_cluster_saves_what_all_ranks_hold() {
    for text in [ROOTS, RING, OPTIMUM] {
        let (file, plain) = (tempfile::NamedTempFile::new().unwrap(), aimed(text).solve());
        let saving =
            |solver: Solver<Loaded>| solver.checkpoint(&file).unwrap().checkpoint_interval(Duration::ZERO);
        let batches = plain.stats().nodes as usize / 40;
        let (first, _) = run(3, |rank| match rank {
            0 => with_fuse(saving(aimed(text)), Strategy::default(), batches),
            _ => solver(text),
        });
        assert_covers(&first, &plain);
        let (rest, _) =
            run(2, |rank| if rank == 0 { saving(solver(text).resume(&file).unwrap()) } else { solver(text) });
        assert_agrees(&rest, &plain);
    }
}

#[test]
fn a_rank_with_another_model_takes_no_part() {
    let (answer, all_fit) = run(2, |rank| solver([ROOTS, DOUBLE_ROOTS][rank]));
    assert!(!all_fit);
    assert_agrees(&answer, &solver(ROOTS).solve());
}
