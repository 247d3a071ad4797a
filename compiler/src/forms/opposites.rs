//! `f <= 0` and `f >= 0` together are `f == 0`.
//!
//! Such a pair has no inside, so no box can be proved to satisfy it, whereas Newton's method proves a root of
//! the equation. An inequality beside the equation that implies it is in the way of a proof too.

use cspc_program::Relation;
use rustc_hash::FxHashMap;

use super::{Classifier, Comparison, Function, Term};
use crate::model::Id;

/// A comparison, unless it says nothing, and the two sides that it was written with.
pub(super) type Written = (Option<Comparison>, [Id; 2]);

/// Of comparisons that all hold, makes an equation of opposite inequalities, and drops the inequalities that an
/// equation then implies.
pub(super) fn join_opposites(all: &mut [Written]) {
    let (mut classifier, mut classes) = (Classifier::default(), FxHashMap::<_, Vec<_>>::default());
    for place in suspects(all) {
        let (Some(comparison), sides) = &all[place] else { continue };
        let (class, sign) = classifier.class_of(&comparison.function, *sides);
        classes.entry(class).or_default().push((place, comparison.relation, sign));
    }
    for members in classes.into_values() {
        let (first, _, sign) = members[0];
        let equation = members.iter().find(|member| member.1 == Relation::Equal).map(|member| member.0);
        let is_pinched = members.iter().any(|member| member.2 != sign);
        let Some(kept) = equation.or(is_pinched.then_some(first)) else { continue };
        for (place, ..) in members.into_iter().filter(|member| member.1 == Relation::AtMost) {
            let joined = all[place].0.take().filter(|_| place == kept);
            all[place].0 = joined.map(|own| Comparison { relation: Relation::Equal, ..own });
        }
    }
}

/// The places of the comparisons that are not strict and have the same variables as another, where one of
/// those is an inequality. Most have not, and cost no more than this.
fn suspects(all: &[Written]) -> impl Iterator<Item = usize> + use<> {
    let mut alike = FxHashMap::<Vec<u32>, (Vec<usize>, bool)>::default();
    for (place, (comparison, _)) in all.iter().enumerate() {
        // One that was decided has a number in place of its function, and only its guards are left.
        let is_decided = |own: &Function| matches!(own.term(own.root), Term::Number(_));
        if let Some(own) = comparison
            && own.relation != Relation::Below
            && !is_decided(&own.function)
        {
            let mut variables: Vec<u32> = own.function.variables().collect();
            variables.sort_unstable();
            let (places, has_inequality) = alike.entry(variables).or_default();
            places.push(place);
            *has_inequality |= own.relation == Relation::AtMost;
        }
    }
    alike
        .into_values()
        .filter(|(places, has_inequality)| places.len() > 1 && *has_inequality)
        .flat_map(|own| own.0)
}
