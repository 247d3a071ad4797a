//! How ACID decides how many variables to shave (Neveu, Trombettoni and Araya, section 4).
//!
//! Two departures from the paper. A call that refutes the box counts as a full gain. And the mean gain is
//! taken over at most [`NEIGHBOURHOOD`] variables, because in a large sparse model one call reaches only
//! a few, and would never count.

use cspc_interval::Interval;

const LEARN_LENGTH: usize = 50;
const CYCLE_LENGTH: usize = 1000;
/// The least gain ratio that counts, in ACID1 and ACID2.
const SIGNIFICANT: f64 = 0.002;
/// The same for the last few calls together, in ACID0.
const SIGNIFICANT_LATELY: f64 = 0.001;
const NEIGHBOURHOOD: usize = 64;
/// No box gets more calls than this for each variable.
const MOST_ROUNDS: usize = 5;
const LEVELS: usize = 10;

/// The mean share of their widths that the variables lost.
pub(super) fn gain_ratio(total_loss: f64, variables: usize) -> f64 {
    total_loss / variables.min(NEIGHBOURHOOD) as f64
}

pub(super) fn is_significant(gain: f64) -> bool {
    gain > SIGNIFICANT
}

/// ACID0's rule: go on while the last `max(3, n/4)` calls gained something together.
pub(super) fn still_gains(gains: &[f64], variables: usize) -> bool {
    let window = (variables / 4).max(3);
    let lately = gains.len().checked_sub(window).map(|first| gains[first..].iter().sum::<f64>());
    gains.len() < MOST_ROUNDS * variables.max(window) && lately.is_none_or(|sum| sum >= SIGNIFICANT_LATELY)
}

/// ACID2's classes of boxes: the order of magnitude of the width, from 1000 and above to below 1e-5.
pub(super) fn level(sides: impl Iterator<Item = Interval>) -> usize {
    let width = sides.map(|side| side.width()).fold(0.0, f64::max);
    (3.0 - width.log10().floor()).clamp(0.0, (LEVELS - 1) as f64) as usize
}

/// Alternates short phases that learn the count with long ones that use it.
pub(super) struct Learner {
    variables: usize,
    calls: usize,
    levels: [Level; LEVELS],
}

#[derive(Clone, Copy, Default)]
struct Level {
    learnt: Option<usize>,
    /// The sum, over this phase's boxes, of the rank of the last call that gained.
    ranks: usize,
    boxes: usize,
}

impl Learner {
    pub fn new(variables: usize) -> Self {
        Self { variables, calls: 0, levels: Default::default() }
    }

    fn is_learning(&self) -> bool {
        self.calls % CYCLE_LENGTH < LEARN_LENGTH
    }

    /// How many variables to shave in the next box.
    pub fn count(&self, level: usize) -> usize {
        match self.levels[level].learnt {
            None => self.variables,
            Some(count) if self.is_learning() => (2 * count).clamp(2, (MOST_ROUNDS * self.variables).max(2)),
            Some(count) => count,
        }
    }

    /// Takes the gain of each call on that box.
    pub fn observe(&mut self, level: usize, gains: &[f64]) {
        if self.is_learning() {
            let level = &mut self.levels[level];
            level.ranks += gains.iter().rposition(|&gain| is_significant(gain)).map_or(0, |last| last + 1);
            level.boxes += 1;
        }
        self.calls += 1;
        if self.calls % CYCLE_LENGTH == LEARN_LENGTH {
            for level in self.levels.iter_mut().filter(|level| level.boxes > 0) {
                *level =
                    Level { learnt: Some((level.ranks + level.boxes / 2) / level.boxes), ranks: 0, boxes: 0 };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn feed(learner: &mut Learner, boxes: usize, level: usize, useful_calls: usize) {
        for _ in 0..boxes {
            let gains: Vec<f64> =
                (0..learner.count(level)).map(|call| if call < useful_calls { 0.1 } else { 0.0 }).collect();
            learner.observe(level, &gains);
        }
    }

    #[test]
    fn the_count_falls_to_what_pays_and_at_most_doubles() {
        let mut learner = Learner::new(10);
        assert_eq!(learner.count(0), 10);
        feed(&mut learner, LEARN_LENGTH, 0, 3);
        assert_eq!(learner.count(0), 3);
        feed(&mut learner, CYCLE_LENGTH, 0, 100);
        assert_eq!(learner.count(0), 6);
        feed(&mut learner, CYCLE_LENGTH, 0, 0);
        assert_eq!(learner.count(0), 0);
        feed(&mut learner, CYCLE_LENGTH, 0, 100);
        assert_eq!(learner.count(0), 2);
    }

    #[test]
    fn each_level_learns_its_own_count() {
        let mut learner = Learner::new(10);
        let [wide, narrow] = [5.0, 5e-4].map(|width| level([Interval::new(0.0, width)].into_iter()));
        feed(&mut learner, LEARN_LENGTH / 2, wide, 7);
        feed(&mut learner, LEARN_LENGTH / 2, narrow, 1);
        assert_eq!((learner.count(wide), learner.count(narrow)), (7, 1));
    }

    #[test]
    fn acid0_stops_after_a_window_without_gain() {
        assert!(still_gains(&[0.5, 0.0, 0.0], 8));
        assert!(!still_gains(&[0.5, 0.0, 0.0, 0.0], 8));
    }
}
