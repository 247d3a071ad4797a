//! What a model is made of.

use cspc_program::Relation;

use crate::Model;
use crate::model::Formula;

/// How many of each thing a model has, with arrays and loops unrolled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Census {
    /// Unknowns of every type.
    pub unknowns: usize,
    /// Those that are integers.
    pub integers: usize,
    /// Those whose domain lacks an end.
    pub unbounded: usize,
    /// Parameters.
    pub parameters: usize,
    /// Equations, outside any `or`.
    pub equations: usize,
    /// Inequalities, outside any `or`.
    pub inequalities: usize,
    /// Constraints with `or`, and memberships of a union.
    pub alternatives: usize,
    /// Objectives: none or one.
    pub objectives: usize,
}

impl Model {
    /// Counts its unknowns and constraints.
    pub fn census(&self) -> Census {
        let mut census = Census {
            unknowns: self.variables.len(),
            parameters: self.parameters.len(),
            objectives: self.objective.iter().len(),
            ..Census::default()
        };
        for variable in &self.variables {
            let open = variable.domain.iter().any(|piece| piece.lower.is_none() || piece.upper.is_none());
            census.unbounded += usize::from(open);
            census.integers += usize::from(variable.integer);
        }
        for constraint in &self.constraints {
            match constraint.formula {
                Formula::Compare(_, Relation::Equal, _) => census.equations += 1,
                Formula::Compare(..) => census.inequalities += 1,
                _ => census.alternatives += 1,
            }
        }
        census
    }
}
