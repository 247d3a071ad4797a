//! Roots of a model whose coefficients are unions: one search for each combination of their pieces.
//!
//! Each search sees plain intervals, so every contractor and proof works at full strength, and a parameter
//! keeps one piece in all the places that read it. A certificate must hold for every value, so it survives
//! only where all the searches agree.

use cspc_interval::Interval;

use super::findings::{Index, sorted};
use super::{Control, Outcome};
use crate::proof::hull;
use crate::system::System;
use crate::{BoxConsistency, Boxes, Context, Kind, Reason, Shaving, Stats, Status, Strategy};

/// With more combinations than this, one search on the unions themselves does the work.
const MOST_COMBINATIONS: usize = 256;

/// Tightening goes on while some side loses this share of its width.
const LEAST_GAIN: f64 = 1e-3;

/// Returns nothing if the model is not one for this method. No single search could tell that it has found a
/// first solution, or a tile of a paving.
pub(super) fn solve(system: &System, control: &Control<'_>) -> Option<Outcome> {
    let settings = control.settings;
    let count = system.unions.combinations();
    if !(2..=MOST_COMBINATIONS).contains(&count) || system.is_paving() || settings.first {
        return None;
    }
    let (mut groups, mut pending) = (Index::<Vec<(usize, Kind)>>::default(), Index::default());
    let (mut stats, mut precision, mut stop) = (Stats::default(), 0.0, None);
    for combination in 0..count {
        if let Some(reason) = control.reason() {
            (pending, stop) = (Index::default(), Some(reason));
            pending.insert(system.domain[..system.unknowns].to_vec(), ());
            break;
        }
        let problem = system.unions.combination(combination);
        let own = System::new(&problem, Some(system.lanes), settings.strategy.quadratic_scope());
        let own = own.ok().filter(|own| !own.is_paving())?;
        let mut outcome = control.in_combination(combination, || super::solve(&own, control));
        tighten(&mut outcome, &own, control);
        stats.absorb(&outcome.stats);
        precision = outcome.precision.max(precision);
        if let Status::Stopped(reason) = outcome.status {
            stop = Some(reason);
        }
        for (kind, mut bounds) in outcome.boxes {
            if kind == Kind::Pending {
                pending.insert(bounds, ());
                continue;
            }
            let mut members = vec![(combination, kind)];
            while let Some((other, theirs)) = groups.take_touching(&bounds) {
                bounds = hull(&bounds, &other);
                members.extend(theirs);
            }
            groups.insert(bounds, members);
        }
    }

    let judged = |(bounds, members): (Vec<Interval>, _)| {
        let is_alone = pending.touching(&bounds).next().is_none();
        (kind_of(members, count, is_alone), bounds)
    };
    let mut boxes = sorted(groups.into_entries().map(judged).collect());
    for (kind, _) in boxes.iter_mut().skip(settings.max_boxes.unwrap_or(usize::MAX)) {
        (*kind, stop) = (Kind::Pending, stop.or(Some(Reason::MaxBoxes)));
    }
    boxes.extend(pending.into_entries().map(|(bounds, ())| (Kind::Pending, bounds)));
    let finished = if boxes.is_empty() { Status::Infeasible } else { Status::Complete };
    Some(Outcome { status: stop.map_or(finished, Status::Stopped), boxes: sorted(boxes), precision, stats })
}

/// The box of a proof has room to spare, and so has one in which noise ended the search. Shaving takes that
/// back from the gaps. It removes no solution, so certificates stand.
fn tighten(outcome: &mut Outcome, system: &System, control: &Control<'_>) {
    let mut context = Context::new(system, control, outcome.precision);
    let shaving = Strategy::shaving(Shaving::THREE_B_CID, Strategy::hc4());
    let strategy = Strategy::hc4().then(Strategy::box_consistency(BoxConsistency::Functional)).then(shaving);
    let (mut contractor, mut boxes) =
        (strategy.fixed_point(LEAST_GAIN).build(&mut context), Boxes::new(system));
    outcome.boxes.retain_mut(|(kind, bounds)| {
        if *kind == Kind::Pending || bounds.iter().all(|side| side.width() <= outcome.precision) {
            return true;
        }
        boxes.clear();
        boxes.write(0, &system.domain);
        boxes.write(0, bounds);
        boxes.start_afresh();
        context.smear.known = 0;
        contractor.contract(&mut boxes, &mut context);
        boxes.read(0, bounds);
        boxes.is_live(0)
    });
    outcome.stats.work += context.stats.work;
}

/// What holds for every combination of the hull of some boxes, given the combination and kind of each. No
/// other box that was explored touches the hull, and if it `is_alone`, no pending one does.
fn kind_of(mut members: Vec<(usize, Kind)>, combinations: usize, is_alone: bool) -> Kind {
    let is_single = members.len() == combinations && members.iter().all(|member| member.1 == Kind::Unique);
    members.retain(|member| member.1.is_proved());
    members.sort_unstable();
    members.dedup_by_key(|member| member.0);
    match members.len() == combinations {
        true if is_single && is_alone => Kind::Unique,
        true => Kind::Exists,
        false => Kind::Unknown,
    }
}
