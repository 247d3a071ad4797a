//! A checked model: loops unrolled, constants folded, expressions in one hash-consed graph.
//! Every reader produces one, and every form is computed from one.

mod builder;
mod checks;
mod domain;
mod doubts;
mod facts;
mod fingerprint;
mod fold;
mod formula;
mod graph;
mod names;
mod rational;

use std::ops::Range;

use cspc_interval::Interval;
use rustc_hash::FxHashMap;

pub(crate) use builder::{Builder, Frame};
pub(crate) use domain::{Domain, Piece, hull};
pub(crate) use facts::Facts;
pub(crate) use graph::{Constant, Graph, Id, Node, is_partial};
pub(crate) use names::{Identifiers, field_name, identifier};
pub(crate) use rational::enclose;

use crate::{AmplHeader, Diagnostics};

/// Byte offsets into the source text.
pub type Span = Range<usize>;

/// A checked model.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(crate) graph: Graph,
    /// Declared unknowns. Their scalars, in order, are `variables`.
    pub(crate) variable_declarations: Vec<Declaration>,
    pub(crate) variables: Vec<Variable>,
    /// Declared parameters. Their scalars, in order, are `parameters`.
    pub(crate) parameter_declarations: Vec<Declaration>,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) constraints: Vec<Constraint>,
    pub(crate) objective: Option<Objective>,
    pub(crate) warnings: Diagnostics,
    /// The exact ends of each uncertain coefficient that was written with them.
    pub(crate) written: FxHashMap<Id, Domain>,
    pub(crate) pi: Option<Id>,
    /// A first guess at some of the unknowns.
    pub(crate) start: Vec<(usize, f64)>,
    pub(crate) ampl_header: Option<AmplHeader>,
}

impl Model {
    /// What reading found suspect, though not wrong.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The file's first guess at a solution, if it makes one: a value for each unknown. As in AMPL, one that
    /// it leaves out starts at 0.
    pub fn starting_point(&self) -> Option<Vec<f64>> {
        (!self.start.is_empty()).then(|| {
            let mut point = vec![0.0; self.variables.len()];
            self.start.iter().for_each(|&(index, value)| point[index] = value);
            point
        })
    }

    /// Encloses the domain of each variable, and then of the objective's value if there is one.
    pub(crate) fn domains(&self) -> Vec<Interval> {
        let domains = self.variables.iter().map(|variable| variable.hull(&self.graph));
        domains.chain(self.objective.iter().map(|_| Interval::ENTIRE)).collect()
    }

    /// The name and the sizes of each `param`, in order.
    pub fn parameter_sizes(&self) -> impl Iterator<Item = (&str, Vec<usize>)> {
        self.parameter_declarations
            .iter()
            .map(|own| (&*own.name, own.axes.iter().map(|axis| axis.len).collect()))
    }

    /// The header of the `.nl` file that it was read from, if it was.
    pub fn ampl_header(&self) -> Option<&AmplHeader> {
        self.ampl_header.as_ref()
    }
}

/// A declared name: a scalar, or an array laid out with its last index fastest.
#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub name: String,
    pub span: Span,
    pub axes: Vec<Axis>,
}

/// One index of an array.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    pub first: i64,
    pub len: usize,
    /// Declared with a range, `v[1..=n]`, and not with a size.
    pub ranged: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    /// As shown to the user, such as `u[0]`.
    pub name: String,
    pub span: Span,
    pub integer: bool,
    pub domain: Domain,
}

impl Variable {
    /// Encloses its domain for any value of the parameters.
    pub fn hull(&self, graph: &Graph) -> Interval {
        hull(self.domain.iter().map(|piece| piece.enclosure(|end| graph.range(end))))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: String,
    /// The pieces of the default value: one, unless it is a union.
    pub default: Vec<Interval>,
    /// The constant that they enclose.
    pub written: Id,
}

impl Parameter {
    /// Encloses the default value.
    pub fn hull(&self) -> Interval {
        hull(self.default.iter().copied())
    }
}

/// One conjunct of the model. A chain or an `and` at the top level becomes several, so its formula is never
/// a [`Formula::All`].
#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub label: Option<String>,
    pub span: Span,
    /// Its source on one line, shared by all the repeats of a loop.
    pub text: std::sync::Arc<str>,
    pub formula: Formula,
}

#[derive(Clone, Debug)]
pub(crate) enum Formula {
    /// `left - right` stands in this relation to zero; `>` and `>=` arrive with their sides swapped.
    Compare(Id, cspc_program::Relation, Id),
    /// Membership in a union of two pieces or more. One piece arrives as comparisons.
    Member(Id, Domain),
    All(Vec<Formula>),
    Any(Vec<Formula>),
    /// At least this many of the parts hold.
    AtLeast(usize, Vec<Formula>),
}

#[derive(Clone, Debug)]
pub(crate) struct Objective {
    pub span: Span,
    pub maximize: bool,
    pub expression: Id,
}
