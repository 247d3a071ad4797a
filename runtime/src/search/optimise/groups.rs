//! An objective that is a sum over groups of unknowns which nothing links is minimised one group at a time.
//!
//! A joint search would take the product of the groups' trees, and this takes their sum. Fix a solution `z`,
//! and let `L_i` bound the objective where all but group `i` are as in `z`. Changing every group changes the
//! objective by the sum of what each does alone, so no solution is below `f(z) + Σ (L_i - f(z))`.

use cspc_interval::Interval;

use super::incumbent::Incumbent;
use super::team::{Left, Task, Team};
use crate::Context;
use crate::checkpoint::{Journal, Part};
use crate::local::Local;
use crate::search::Control;
use crate::search::tree::Order;
use crate::system::System;

/// The first pass finds the point, and the gap depends on its value. So the next is the one that closes it.
const MOST_PASSES: usize = 3;

/// The work that the joint search gets first, since the groups need a proved point to start from. Saved
/// searches of groups are of use only from the same point.
pub(super) fn head_start(system: &System, control: &Control<'_>) -> u64 {
    match control.journal.part(1) {
        _ if system.tables.groups.is_empty() => u64::MAX,
        Some(_) => 0,
        None => 1_000_000 + 300 * (system.unknowns as u64).pow(2),
    }
}

/// Raises the lower bound, and betters the point, of a joint search that was cut short.
pub(super) fn improve(system: &System, control: &Control<'_>, joint: &mut Left) {
    let (aims, numbers) = (control.settings.aims, &system.tables.groups);
    let mut free: Vec<usize> = system.free.iter().map(|&variable| variable as usize).collect();
    free.sort_by_key(|&variable| numbers[variable]);
    // With the largest last, a run that stops there still has a bound.
    let mut groups: Vec<&[usize]> = free.chunk_by(|&a, &b| numbers[a] == numbers[b]).collect();
    groups.sort_by_key(|group| group.len());
    let (mut local, mut context) = (Local::default(), Context::new(system, control, 0.0));
    for _ in 0..MOST_PASSES {
        let Some(fixed) = joint.incumbent.proved().cloned() else { break };
        note(control, joint);
        let mut point: Vec<f64> = fixed.bounds.iter().map(|side| side.mid()).collect();
        let mut lower = fixed.objective;
        for (place, group) in (1..).zip(&groups) {
            let mut region = fixed.bounds.clone();
            group.iter().for_each(|&variable| region[variable] = system.domain[variable]);
            let mut incumbent = Incumbent::new(0.5 * aims.gap() / groups.len() as f64);
            incumbent.offer(&fixed);
            let others =
                if place == groups.len() { (lower - fixed.objective).inf() } else { f64::NEG_INFINITY };
            let left = Team::search(
                system,
                control,
                Task {
                    number: place as u64,
                    region: &region,
                    order: Order::Best,
                    incumbent,
                    budget: u64::MAX,
                    others,
                },
            );
            joint.stats.absorb(&left.stats);
            lower += Interval::new(left.lower.min(f64::MAX), f64::INFINITY) - fixed.objective;
            if let Some(best) = left.incumbent.to_report(left.lower) {
                group.iter().for_each(|&variable| point[variable] = best.bounds[variable].mid());
                joint.incumbent.offer(best);
            }
        }
        joint.lower = joint.lower.max(lower.inf());
        let is_better = local
            .certify(&mut context, &point, aims.tolerance())
            .is_some_and(|all| joint.incumbent.offer(all));
        if !is_better
            || control.reason().is_some()
            || joint.incumbent.closes(joint.lower, joint.incumbent.upper())
        {
            break;
        }
    }
    joint.stats.absorb(&context.stats);
}

/// Adds the point that a pass starts from, and the bound so far, to the journal's joint search.
fn note(control: &Control<'_>, joint: &Left) {
    let Some(before) = control.journal.part(Journal::WHOLE) else { return };
    control.journal.note(Journal::WHOLE, || {
        let mut part = Part { lower: joint.lower, ..Part::clone(&before) };
        joint.incumbent.write(&mut part.records);
        part
    });
}
