//! A problem made ready for one run: parameters in place, domains evaluated, structure analysed.

mod blocks;
mod network;
mod ordering;
mod parameters;
mod structure;
mod twins;

use std::sync::Arc;

use cspc_interval::{Interval, LaneKind, Pack};
use cspc_program::{Constraint, Relation, Tables};

pub(crate) use blocks::Block;
pub(crate) use network::{NETWORKS, Network, NetworkId};
pub(crate) use structure::Structure;

use self::twins::Twins;
use crate::bitset::BitSet;
use crate::contractor::{QuadraticRows, Scope};
use crate::logic::Clause;
use crate::problem::Runner;
use crate::unions::UnionKernels;
use crate::{Problem, Reason};

/// A constant wider than this share of its magnitude is uncertain, and not merely rounded.
const ROUNDING: f64 = 1e-12;

/// Everything that the threads of a run share and never change.
pub(crate) struct System {
    pub tables: Arc<Tables>,
    pub constants: Vec<Interval>,
    pub lanes: LaneKind,
    pub runner: Arc<dyn Runner>,
    pub exact: Arc<dyn Runner>,
    pub unions: UnionKernels,
    /// How many of the variables are the user's.
    pub unknowns: usize,
    /// Holds the domain, for any value of the parameters. The auxiliary variables follow the user's.
    pub domain: Vec<Interval>,
    /// Lies in the domain, for every value of the parameters.
    pub inner_domain: Vec<Interval>,
    /// The unknowns whose domain is more than a point.
    pub free: Vec<u32>,
    /// The unknowns that take whole values, as a list and as a set.
    pub integers: Vec<u32>,
    pub integer_set: BitSet,
    /// The equations among the constraints.
    pub structure: Structure,
    pub clauses: Vec<Clause>,
    /// There is no objective, and there are fewer equations than real unknowns, with some choice of alternatives.
    is_paving: bool,
    pub networks: [Network; NETWORKS],
    pub twins: Twins,
    pub quadratics: QuadraticRows,
    /// Whether some coefficient or parameter is a real interval.
    pub uncertain: bool,
    /// `0, 1, 2, …`, as long as the longest row, or in an optimisation twice that.
    pub identity: Vec<u32>,
}

impl System {
    pub fn new(problem: &Problem, lanes: Option<LaneKind>, quadratics: Scope) -> Result<Self, Reason> {
        let lanes = lanes.map_or_else(LaneKind::from_env, Ok).map_err(|_| Reason::UnsupportedLanes)?;
        let runner =
            problem.runners.iter().find(|(kind, _)| *kind == lanes).ok_or(Reason::UnsupportedLanes)?;
        let tables = &problem.tables;
        let mut constants = tables.constants.to_vec();
        parameters::place(tables, &problem.parameters, &mut constants).ok_or(Reason::EmptyParameter)?;
        let registers = &mut vec![Pack::default(); problem.exact.registers()];
        let (mut domain, inner_domain): (Vec<_>, Vec<_>) = (tables.variables.iter())
            .map(|variable| parameters::domain_of(variable, &*problem.exact, &constants, registers))
            .unzip();
        let unknowns = domain.len();
        let integers: Vec<u32> =
            (0..unknowns as u32).filter(|&own| tables.variables[own as usize].integer).collect();
        let mut integer_set = BitSet::new(if integers.is_empty() { 0 } else { unknowns });
        for &variable in &integers {
            integer_set.insert(variable as usize);
        }
        let is_free = |variable: &u32| domain[*variable as usize].inf() < domain[*variable as usize].sup();
        let free: Vec<u32> = (0..unknowns as u32).filter(is_free).collect();
        let reals = free.iter().copied().filter(|&variable| !integer_set.contains(variable as usize));
        let is_equation = |row: &u32| tables.constraints[*row as usize].relation == Relation::Equal;
        let equations = (0..tables.constraints.len() as u32).filter(is_equation);
        let structure = Structure::new(tables, equations.collect(), reals.collect());
        let clauses = Clause::all_of(tables);
        let counts = |variables: &[u32]| structure.is_read_by(variables);
        let chosen: usize = clauses.iter().map(|clause| clause.fewest_equations(tables, &counts)).sum();
        domain.resize(unknowns + tables.auxiliaries as usize, Interval::ENTIRE);

        let revisers = tables.revisers.iter().chain(tables.enclosures.iter()).map(|reviser| reviser.row);
        let revisers = revisers.chain(tables.quadratics.iter().map(|quadratic| quadratic.row));
        let objective = tables.objective.iter().map(|objective| &objective.function);
        let rows = tables.comparisons().chain(objective).map(|constraint| constraint.row).chain(revisers);
        let mut system = Self {
            identity: (0..rows.map(|row| row.arity).max().unwrap_or(0) << tables.objective.iter().len())
                .collect(),
            uncertain: constants
                .iter()
                .any(|constant| constant.width() > ROUNDING * constant.mig().max(1e-290)),
            tables: tables.clone(),
            runner: runner.1.clone(),
            exact: problem.exact.clone(),
            unions: UnionKernels::new(problem),
            constants,
            lanes,
            unknowns,
            domain,
            inner_domain,
            free,
            integers,
            integer_set,
            is_paving: tables.objective.is_none()
                && structure.equations.len() + chosen < structure.unknowns.len(),
            structure,
            clauses,
            networks: Default::default(),
            twins: Twins::default(),
            quadratics: QuadraticRows::default(),
        };
        if quadratics != Scope::Nothing {
            system.quadratics = QuadraticRows::new(&mut system, &problem.parameters, quadratics);
        }
        system.networks = NetworkId::ALL.map(|id| Network::new(&system, id));
        system.twins = Twins::new(&system);
        Ok(system)
    }

    /// A constraint, or past those an alternative.
    #[inline]
    pub fn constraint(&self, index: u32) -> &Constraint {
        self.tables.comparison(index)
    }

    #[inline]
    pub fn operands(&self, constraint: &Constraint) -> &[u32] {
        self.tables.operands_of(constraint.row)
    }

    /// With fewer equations than unknowns the solutions form a set, and the answer is a paving.
    pub fn is_paving(&self) -> bool {
        self.is_paving
    }

    #[inline(always)]
    pub fn has_integers(&self) -> bool {
        !self.integers.is_empty()
    }

    #[inline(always)]
    pub fn is_integer(&self, variable: usize) -> bool {
        self.integer_set.contains(variable)
    }

    /// Whether the equations that a solution satisfies differ from box to box.
    pub fn has_cases(&self) -> bool {
        self.has_integers() || !self.clauses.is_empty()
    }

    /// The length of [`Boxes::entailed`](crate::Boxes::entailed).
    pub fn entailments(&self) -> usize {
        self.entailment_of(self.clauses.len()) + self.tables.alternatives.len()
    }

    /// The second place of an alternative there, which says where it holds.
    pub fn holding_of(&self, row: usize) -> usize {
        self.entailment_of(self.clauses.len()) + row - self.tables.constraints.len()
    }

    /// The place of a clause there.
    pub fn entailment_of(&self, clause: usize) -> usize {
        self.tables.constraints.len() + self.tables.alternatives.len() + clause
    }
}
