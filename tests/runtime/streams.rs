//! Boxes that go to a callback or an iterator, and what a summary makes of them.

use std::ops::ControlFlow::{Break, Continue};

use cspc::{Interval, Kind, Reason, Status, Summary};

use crate::common::{count, holds, listing, load, solver};

const RING: &str = "var x, y in [-3, 3]; 1 <= x^2 + y^2 <= 4;";
const ROOTS: &str = "var x in [-9, 9]; sin(x) == 0;";

/// Far more boxes than any test could wait for.
const ENDLESS: f64 = 1e-12;

fn sorted(mut boxes: Vec<(Kind, Vec<Interval>)>) -> Vec<(Kind, Vec<Interval>)> {
    boxes.sort_by_cached_key(|own| format!("{own:?}"));
    boxes
}

#[test]
fn a_callback_and_an_iterator_get_the_boxes_of_the_answer() {
    for (text, precision) in [(RING, 0.03), (ROOTS, 1e-8), ("var x, y; x^2 + y^2 < 0;", 0.1)] {
        let solver = solver(text).precision(precision);
        let (whole, mut called) = (solver.solve(), Vec::new());
        let answer = solver.stream(|found| {
            called.push((found.kind(), found.to_vec()));
            Continue(())
        });
        assert_eq!((answer.status(), answer.boxes().len()), (whole.status(), 0));

        let mut stream = solver.into_iter();
        let iterated: Vec<_> = stream.by_ref().map(|found| (found.kind(), found.to_vec())).collect();
        assert_eq!(stream.answer().map(|answer| answer.status()), Some(whole.status()));
        assert_eq!(iterated, called);
        assert_eq!(sorted(called), sorted(listing(&whole)));
    }
}

#[test]
fn only_a_large_paving_goes_beyond() {
    let (ring, roots) = (solver(RING).precision(0.1), solver(ROOTS));
    let boxes = ring.solve().boxes().len();
    for (solver, most, expected) in
        [(&ring, boxes, (0, boxes)), (&ring, boxes - 1, (boxes, 0)), (&roots, 0, (0, 5))]
    {
        let mut called = 0;
        let answer = solver.stream_beyond(most, |_| {
            called += 1;
            Continue(())
        });
        assert_eq!((called, answer.boxes().len()), expected);
    }
}

#[test]
fn a_reader_that_has_seen_enough_stops_an_endless_search() {
    for threads in [1, 3] {
        let (solver, mut called) = (solver(RING).precision(ENDLESS).threads(threads), 0);
        let answer = solver.stream(|_| {
            called += 1;
            if called == 1500 { Break(()) } else { Continue(()) }
        });
        assert_eq!((answer.status(), called), (Status::Stopped(Reason::Interrupted), 1500));
        assert_eq!(solver.into_iter().take(700).count(), 700);
    }
    // This search has no box to send, so it does not notice by failing to.
    drop(solver("var x in [0, 1e12]; sin(x) == 0;").into_iter());
}

#[test]
fn a_paving_that_reaches_a_limit_still_covers_the_set() {
    for threads in [1, 3] {
        let solver = solver(RING).precision(ENDLESS).threads(threads).max_boxes(77);
        let answer = solver.solve();
        assert_eq!(answer.status(), Status::Stopped(Reason::MaxBoxes));
        assert_eq!(answer.boxes().len() - count(&answer, Kind::Pending), 77);
        let streamed: Vec<_> = solver.into_iter().collect();
        for point in
            (0..200).map(|k| [f64::sin, f64::cos].map(|part| (1.001 + f64::from(k) / 201.0) * part(k.into())))
        {
            assert!(answer.boxes().any(|found| holds(found.bounds(), &point)), "{point:?}");
            assert!(streamed.iter().any(|found| holds(found.bounds(), &point)), "{point:?}");
        }
    }
}

#[test]
fn a_summary_has_the_volume_and_the_hull_of_each_component() {
    let text = "var x, y in [-9, 9]; int k in [1, 2]; (x - 5)^2 + y^2 <= 1 or (x + 5)^2 + y^2 <= k^2;";
    let mut summary = Summary::new(&load(text));
    let answer = solver(text).precision(0.2).solve();
    answer.boxes().for_each(|found| summary.add(found.kind(), found.bounds()));
    assert_eq!(
        summary.counts(),
        [Kind::Inner, Kind::Unknown].map(|kind| (kind, count(&answer, kind) as u64))
    );

    let components = summary.components();
    assert_eq!((components.len(), summary.bridged_gap()), (4, 0.0));
    for (region, discs) in components.iter().chain([summary.whole()]).zip([4.0, 1.0, 1.0, 1.0, 7.0]) {
        let (area, inner) = (discs * std::f64::consts::PI, region.inner_volume());
        assert!(
            region.is_proved()
                && 0.7 * area < inner
                && inner < area
                && area < inner + region.undecided_volume()
        );
    }
    let hull = components[0].hull();
    assert!(holds(hull, &[-7.0, -2.0, 2.0]) && holds(hull, &[-3.0, 2.0, 2.0]) && hull[0].width() < 4.01);
}
