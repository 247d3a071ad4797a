//! A whole model in canonical form, with what propagation makes of it.

use std::ops::Range;

use cspc_interval::Interval;
use cspc_program::Relation;

use super::primitive::Cell;
use super::propagation::{Outcome, Propagation};
use super::system::{check_size, compare, pinned};
use super::{Function, Network, Origin, Simplifier};
use crate::model::{Formula, Parameter, Piece, hull};
use crate::{Diagnostic, Model};

/// What is asked of a function.
#[derive(Clone, Debug)]
pub(crate) enum Claim {
    Compare(Relation),
    /// Membership of these pieces. Propagation takes their hull.
    Member(Vec<Interval>),
    Minimize,
    Maximize,
}

/// The primitives of one function.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    /// None for the objective.
    pub origin: Option<Origin>,
    /// Which side of each enclosing `or` it is on, from 1. Such a block need not hold, so it never runs.
    pub alternative: Vec<usize>,
    /// None if it holds everywhere.
    pub claim: Option<(Claim, Cell)>,
    pub primitives: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Canonical {
    pub network: Network,
    pub blocks: Vec<Block>,
    /// The primitives that are the variables' classes.
    pub classes: Range<usize>,
}

struct Builder<'m> {
    model: &'m Model,
    simplifier: Simplifier<'m>,
    parameters: Vec<Interval>,
    network: Network,
    blocks: Vec<Block>,
}

impl Canonical {
    /// Parameters take their defaults, unions their hulls, and integers are read as reals.
    pub fn new(model: &Model) -> Result<Self, Diagnostic> {
        let mut builder = Builder {
            model,
            simplifier: Simplifier::new(&model.graph),
            parameters: model.parameters.iter().map(Parameter::hull).collect(),
            network: Network::new(vec![Interval::ENTIRE; model.variables.len()]),
            blocks: Vec::new(),
        };
        for index in 0..model.constraints.len() {
            builder.constraint(index)?;
        }
        for (index, variable) in model.variables.iter().enumerate() {
            match pinned(model, &variable.domain) {
                Some(value) => {
                    let function = builder.simplifier.deviation(index as u32, value);
                    builder.block(
                        Some(Origin::Domain(index)),
                        &[],
                        &function,
                        Claim::Compare(Relation::Equal),
                    );
                }
                None => builder.network.domains[index] = hull(builder.pieces(&variable.domain)),
            }
            check_size(&builder.simplifier, &variable.span)?;
        }
        if let Some(objective) = &model.objective {
            let function = builder.simplifier.function(objective.expression);
            builder.block(
                None,
                &[],
                &function,
                if objective.maximize { Claim::Maximize } else { Claim::Minimize },
            );
        }
        let classes = builder.network.close();
        Ok(Self { network: builder.network, blocks: builder.blocks, classes })
    }

    /// The domain of each cell after propagation from the seeds.
    pub fn propagate(&self) -> (Outcome, Vec<Interval>) {
        let mut holds = vec![true; self.network.primitives.len()];
        for block in self.blocks.iter().filter(|block| !block.alternative.is_empty()) {
            holds[block.primitives.clone()].fill(false);
        }
        let mut propagation = Propagation::new(&self.network, |primitive| holds[primitive]);
        let empty = self.network.domains.iter().any(|domain| domain.is_empty());
        (if empty { Outcome::Infeasible } else { propagation.run(|_| false) }, propagation.domains)
    }
}

impl Builder<'_> {
    fn constraint(&mut self, index: usize) -> Result<(), Diagnostic> {
        let (constraint, origin) = (&self.model.constraints[index], Origin::Constraint(index));
        let mut formulas = vec![(&constraint.formula, Vec::<usize>::new())];
        while let Some((formula, alternative)) = formulas.pop() {
            match formula {
                &Formula::Compare(left, relation, right) => {
                    match compare(&mut self.simplifier, left, relation, right, origin) {
                        Some(own) => self.block(
                            Some(origin),
                            &alternative,
                            &own.function,
                            Claim::Compare(own.relation),
                        ),
                        None => self.blocks.push(Block {
                            origin: Some(origin),
                            alternative,
                            claim: None,
                            primitives: 0..0,
                        }),
                    }
                }
                Formula::Member(expression, domain) => {
                    let (function, pieces) = (self.simplifier.function(*expression), self.pieces(domain));
                    self.block(Some(origin), &alternative, &function, Claim::Member(pieces));
                }
                Formula::All(parts) => {
                    formulas.extend(parts.iter().rev().map(|part| (part, alternative.clone())))
                }
                Formula::Any(sides) | Formula::AtLeast(_, sides) => {
                    let numbered = sides.iter().enumerate().rev();
                    formulas.extend(
                        numbered.map(|(place, side)| (side, [&alternative[..], &[place + 1]].concat())),
                    );
                }
            }
            check_size(&self.simplifier, &constraint.span)?;
        }
        Ok(())
    }

    fn block(&mut self, origin: Option<Origin>, alternative: &[usize], function: &Function, claim: Claim) {
        let range = match &claim {
            Claim::Compare(relation) => Some(relation.range()),
            Claim::Member(pieces) => Some(hull(pieces.iter().copied())),
            Claim::Minimize | Claim::Maximize => None,
        };
        let (primitives, root) =
            self.network.add(function, range, &self.parameters, |variable| variable as Cell);
        self.blocks.push(Block {
            origin,
            alternative: alternative.to_vec(),
            claim: Some((claim, root)),
            primitives,
        });
    }

    fn pieces(&mut self, domain: &[Piece]) -> Vec<Interval> {
        let mut range = |end| Some(self.simplifier.function(end).evaluate(&[], &self.parameters));
        domain.iter().map(|piece| piece.enclosure(&mut range)).collect()
    }
}
