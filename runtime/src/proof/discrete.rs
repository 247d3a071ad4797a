//! Proofs for a model with integers or clauses: with the integers fixed, and [case by case](Cases).

use cspc_interval::Interval;

use super::{Root, Truth, Verdict, exact, hull, is_inside, is_point, regular, widen};
use crate::logic::Cases;
use crate::newton::Newton;
use crate::{Context, integers};

/// How often the region grows to take in a root that sticks out of it.
const MOST_GROWTHS: usize = 3;

/// What a box holds. A leaf will not be split, and may be narrowed.
pub(super) fn decide(
    newton: &mut Newton,
    context: &mut Context<'_>,
    bounds: &mut [Interval],
    is_leaf: bool,
) -> Verdict {
    let system = context.system;
    if is_leaf && !exact::tighten(context, bounds) {
        return Verdict::Empty;
    }
    if !integers::are_fixed(system, bounds) {
        return Verdict::Undecided;
    }
    if is_point(bounds) && exact::truth_beyond(context, &[], bounds) == Truth::Always {
        return Verdict::Root(Root::unique(bounds.to_vec(), bounds.to_vec()));
    }
    // The cases must be those of the whole region: beyond the box, another alternative may have a root.
    let mut region = bounds.to_vec();
    for _ in 0..MOST_GROWTHS {
        for &variable in &system.structure.unknowns {
            let side = &mut region[variable as usize];
            if side.is_bounded() {
                *side = widen(*side, 0.1 * side.width() + 16.0 * f64::EPSILON * side.mag() + 1e-280);
            }
        }
        let Some(found) = by_cases(newton, context, &region, is_leaf) else { break };
        let all =
            found.roots.iter().chain(&found.borderline).fold(region.clone(), |all, own| hull(&all, own));
        if all == region {
            return found.verdict(bounds, region, is_leaf);
        }
        region = all;
    }
    Verdict::Undecided
}

/// What the cases have in a region. Unless one is undecided, every solution there is in one of these boxes.
#[derive(Default)]
struct Found {
    /// Each is one solution.
    roots: Vec<Vec<Interval>>,
    borderline: Vec<Vec<Interval>>,
    is_undecided: bool,
}

fn by_cases(
    newton: &mut Newton,
    context: &mut Context<'_>,
    region: &[Interval],
    is_leaf: bool,
) -> Option<Found> {
    let mut found = Found::default();
    for case in Cases::within(context, region)? {
        let verdict = match is_leaf {
            true => regular::judge(newton, context, &case, &mut region.to_vec()),
            false => regular::isolate(newton, context, &case, region),
        };
        match verdict {
            Verdict::Root(Root { enclosure, .. }) => {
                let is_outside =
                    enclosure.iter().zip(region).any(|(side, &bound)| side.meet(bound).is_empty());
                let is_known = is_point(&enclosure) && found.roots.contains(&enclosure);
                if !(is_outside || is_known) {
                    found.roots.push(enclosure);
                }
            }
            Verdict::Borderline(bounds) => found.borderline.push(bounds),
            Verdict::Undecided if is_leaf => found.is_undecided = true,
            Verdict::Undecided => return None,
            Verdict::Empty => {}
        }
    }
    Some(found)
}

impl Found {
    fn verdict(mut self, bounds: &[Interval], region: Vec<Interval>, is_leaf: bool) -> Verdict {
        let (roots, open) = (self.roots.len(), self.borderline.len() + usize::from(self.is_undecided));
        if self.is_undecided {
            self.borderline.push(bounds.to_vec());
        }
        let Some(all) = self.roots.into_iter().chain(self.borderline).reduce(|all, own| hull(&all, &own))
        else {
            return Verdict::Empty;
        };
        debug_assert!(is_inside(&all, &region));
        match (roots, open) {
            (1, 0) => Verdict::Root(Root::unique(all, region)),
            (0, 1) if !self.is_undecided => Verdict::Borderline(all),
            (1.., _) if is_leaf => {
                Verdict::Root(Root { enclosure: all.clone(), region: all, is_unique: false })
            }
            _ => Verdict::Undecided,
        }
    }
}

/// Whether a box has room for only one solution.
pub(super) fn is_regular(newton: &mut Newton, context: &mut Context<'_>, region: &[Interval]) -> bool {
    integers::are_fixed(context.system, region)
        && (is_point(region)
            || Cases::within(context, region).is_some_and(|cases| {
                matches!(&cases[..], [only] if super::inflation::is_regular(newton, context, only, region))
            }))
}
