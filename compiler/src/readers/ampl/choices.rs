//! Complementarity and special ordered sets, as alternatives.

use cspc_program::Relation::{AtMost, Equal};
use rustc_hash::FxHashMap;

use super::Reader;
use crate::diagnostic::Checked;
use crate::model::{Formula, Id, Piece};
use crate::syntax::ampl::Term;

impl Reader<'_> {
    /// The body is 0; or it is above 0 with the variable at its lower bound, or below with it at its upper.
    pub(super) fn complementarity(&mut self, body: Id, variable: usize) -> Formula {
        let (zero, Piece { lower, upper }) = (self.integer(0), self.domains[variable]);
        let at =
            |bound, sign| Formula::All(vec![Formula::Compare(self.variables[variable], Equal, bound), sign]);
        let at_lower = lower.map(|lower| at(lower, Formula::Compare(zero, AtMost, body)));
        let at_upper = upper.map(|upper| at(upper, Formula::Compare(body, AtMost, zero)));
        Formula::any(
            [Formula::Compare(body, Equal, zero)].into_iter().chain(at_lower).chain(at_upper).collect(),
        )
    }

    /// In a set with a positive number, one variable at most is not 0. With a negative one, two neighbours may be.
    pub(super) fn ordered_sets(&mut self) -> Checked<()> {
        let ranks: FxHashMap<_, _> =
            self.file.ranks.iter().map(|(index, rank)| (*index, rank.nearest)).collect();
        let rank = |index: usize| ranks.get(&index).copied().unwrap_or(0.0);
        let mut members: Vec<_> = self.file.sets.iter().filter(|(_, set)| set.nearest != 0.0).collect();
        members.sort_by(|a, b| a.1.nearest.total_cmp(&b.1.nearest).then(rank(a.0).total_cmp(&rank(b.0))));
        let zero = self.integer(0);
        for set in members.chunk_by(|a, b| a.1.nearest == b.1.nearest) {
            let (number, place) = (set[0].1.nearest, set[0].1.place);
            let width = if number > 0.0 { 1 } else { 2 };
            if set.len() <= width {
                continue;
            }
            if width == 2 && set.windows(2).any(|pair| rank(pair[0].0) == rank(pair[1].0)) {
                return Err(self
                    .builder
                    .error(place, "this SOS2 has no order: two members have the same `ref`"));
            }
            self.builder.statement = place;
            self.builder.spend(set.len().saturating_pow(width as u32).saturating_mul(4))?;
            let vanishes = |member: &&Term| Formula::Compare(self.variables[member.0], Equal, zero);
            let all_but_two = |first: usize| {
                Formula::all(set[..first].iter().chain(&set[first + 2..]).map(vanishes).collect())
            };
            let formula = match width {
                1 => Formula::AtLeast(set.len() - 1, set.iter().map(vanishes).collect()),
                _ => Formula::Any((0..set.len() - 1).map(all_but_two).collect()),
            };
            self.constrain(None, place, &format!("special ordered set {number}"), formula)?;
        }
        Ok(())
    }
}
