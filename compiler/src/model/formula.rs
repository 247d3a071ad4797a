//! Operations on formulas.

use cspc_program::Relation;

use super::{Formula, Id, Piece};

impl Formula {
    /// The conjunction of one part or more.
    pub fn all(parts: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(Self::All, |[only]| only)
    }

    /// The disjunction of one part or more.
    pub fn any(parts: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(Self::Any, |[only]| only)
    }

    /// Adds each expression that it compares.
    pub fn expressions(&self, found: &mut Vec<Id>) {
        match self {
            &Self::Compare(left, _, right) => found.extend([left, right]),
            Self::Member(value, domain) => {
                found.extend(domain.iter().flat_map(|piece| piece.ends()).chain([*value]))
            }
            Self::All(parts) | Self::Any(parts) | Self::AtLeast(_, parts) => {
                parts.iter().for_each(|part| part.expressions(found));
            }
        }
    }

    /// The formula that holds where this one is defined and false.
    pub fn negated(self) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(Self::negated).collect();
        let below = |a, b| Self::Compare(a, Relation::Below, b);
        match self {
            Self::Compare(a, Relation::AtMost, b) => below(b, a),
            Self::Compare(a, Relation::Below, b) => Self::Compare(b, Relation::AtMost, a),
            Self::Compare(a, Relation::Equal, b) => Self::Any(vec![below(a, b), below(b, a)]),
            Self::Member(value, domain) => {
                let outside = |Piece { lower, upper }| {
                    let sides =
                        [lower.map(|lower| below(value, lower)), upper.map(|upper| below(upper, value))];
                    Self::Any(sides.into_iter().flatten().collect())
                };
                Self::All(domain.into_iter().map(outside).collect())
            }
            Self::All(parts) => Self::Any(each(parts)),
            Self::Any(parts) => Self::All(each(parts)),
            Self::AtLeast(need, parts) => Self::AtLeast((parts.len() + 1).saturating_sub(need), each(parts)),
        }
    }
}
