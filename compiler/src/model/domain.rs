//! Domains: unions of closed pieces, whose ends are expressions.

use cspc_interval::Interval;
use cspc_program::Relation;

use super::{Formula, Id};

/// A union of closed pieces.
pub(crate) type Domain = Vec<Piece>;

/// Each end is an expression of constants and parameters, or `None` for infinity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    pub lower: Option<Id>,
    pub upper: Option<Id>,
}

impl Piece {
    pub const WHOLE_LINE: Self = Self { lower: None, upper: None };

    pub fn point(value: Id) -> Self {
        Self { lower: Some(value), upper: Some(value) }
    }

    /// The ends that are finite.
    pub fn ends(self) -> impl Iterator<Item = Id> {
        self.lower.into_iter().chain(self.upper)
    }

    /// Its one value, if both ends are the same expression.
    pub fn as_point(self) -> Option<Id> {
        self.lower.filter(|_| self.lower == self.upper)
    }

    /// Encloses it, given an enclosure of each end. An end with none is taken to be infinite.
    pub fn enclosure(self, mut range: impl FnMut(Id) -> Option<Interval>) -> Interval {
        let [lower, upper] =
            [self.lower, self.upper].map(|end| end.and_then(&mut range).unwrap_or(Interval::ENTIRE));
        Interval::new(lower.inf(), upper.sup())
    }

    /// An inequality for each finite end.
    pub fn inequalities(self, value: Id) -> Vec<Formula> {
        let lower = self.lower.map(|lower| Formula::Compare(lower, Relation::AtMost, value));
        let upper = self.upper.map(|upper| Formula::Compare(value, Relation::AtMost, upper));
        lower.into_iter().chain(upper).collect()
    }
}

/// The least interval that holds them all.
pub(crate) fn hull(pieces: impl IntoIterator<Item = Interval>) -> Interval {
    pieces.into_iter().fold(Interval::EMPTY, Interval::hull)
}
