//! Sums as sparse vectors. Here a sum may be empty and have any coefficients, until a pool makes it a term.

use super::pool::Id;
use crate::forms::{Coefficient, Sum};

impl Sum {
    pub(super) const fn constant(offset: Coefficient) -> Self {
        Self { summands: Vec::new(), offset }
    }

    /// The term that it is, with nothing added and no scaling.
    pub(super) fn as_term(&self) -> Option<Id> {
        match &self.summands[..] {
            [(own, id)] if own.as_double() == Some(1.0) && self.offset.is_zero() => Some(*id),
            _ => None,
        }
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = Id> + '_ {
        self.summands.iter().map(|summand| summand.1)
    }

    /// Appends a multiple of another sum, without gathering.
    pub(super) fn append(&mut self, factor: &Coefficient, other: &Self) {
        self.summands.extend(other.summands.iter().map(|(own, id)| (own.mul(factor), *id)));
        if !other.offset.is_zero() {
            self.offset = self.offset.add(&other.offset.mul(factor));
        }
    }

    /// Sorts the summands by term, merges like ones, and drops those that cancel.
    pub(super) fn gather(&mut self) {
        self.summands.sort_by_key(|summand| summand.1);
        self.summands.dedup_by(|next, kept| {
            let like = next.1 == kept.1;
            if like {
                kept.0 = kept.0.add(&next.0);
            }
            like
        });
        self.summands.retain(|summand| !summand.0.is_zero());
    }

    /// The coefficient of a term in a gathered sum.
    pub(super) fn get(&self, id: Id) -> Option<&Coefficient> {
        let place = self.summands.binary_search_by_key(&id, |summand| summand.1).ok()?;
        Some(&self.summands[place].0)
    }

    /// Divides by the number that leaves the most coefficients at ±1 and the first positive, and returns it.
    pub(super) fn draw_content(&mut self) -> Coefficient {
        self.gather();
        if let [(own, _)] = &mut self.summands[..]
            && self.offset.is_zero()
        {
            return std::mem::replace(own, Coefficient::ONE);
        }
        let magnitude = |own: &Coefficient| if own.is_negative() { own.neg() } else { own.clone() };
        let mut sizes: Vec<_> = self.summands.iter().map(|own| (own.0.approximate().abs(), &own.0)).collect();
        sizes.sort_by(|a, b| a.0.total_cmp(&b.0));
        // Any other content costs a scaling itself.
        let saving = |run: &[(f64, &Coefficient)]| run.len() + usize::from(run[0].1.is_unit());
        let runs =
            sizes.chunk_by(|a, b| a.0 == b.0).filter(|run| run[0].1.is_exact() && run[0].1.is_factor());
        let best = runs.max_by_key(|run| (saving(run), run[0].1.is_unit())).filter(|run| saving(run) > 1);
        let mut content = best.map_or(Coefficient::ONE, |run| magnitude(run[0].1));
        if self.summands.first().is_some_and(|first| first.0.is_negative()) {
            content = content.neg();
        }
        self.summands.iter_mut().for_each(|summand| summand.0 = summand.0.over(&content));
        self.offset = self.offset.over(&content);
        content
    }
}
