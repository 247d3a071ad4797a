//! A problem made ready for one run: parameters in place, domains evaluated, structure analysed.

mod blocks;
mod network;
mod ordering;
mod twins;

use std::sync::Arc;

use cspc_interval::{Interval, LaneKind, Pack};
use cspc_program::{Bound, Call, Constraint, Relation, Tables};

pub(crate) use blocks::Block;
pub(crate) use network::{NETWORKS, Network, NetworkId};

use self::twins::Twins;
use crate::contractor::{QuadraticRows, Scope};
use crate::problem::Runner;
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
    /// How many of the variables are the user's.
    pub unknowns: usize,
    /// Holds the domain, for any value of the parameters. The auxiliary variables follow the user's.
    pub domain: Vec<Interval>,
    /// Lies in the domain, for every value of the parameters.
    pub inner_domain: Vec<Interval>,
    /// The unknowns whose domain is more than a point.
    pub free: Vec<u32>,
    /// The equations that hold a free unknown.
    pub equations: Vec<u32>,
    /// All of those, as one block, if they can determine every free unknown.
    pub whole: Option<Block>,
    /// The same in block-triangular order: each block's equations read only its own unknowns and
    /// those of earlier blocks. An overdetermined system is one block.
    pub blocks: Vec<Block>,
    pub networks: [Network; NETWORKS],
    pub twins: Twins,
    pub quadratics: QuadraticRows,
    /// Whether some coefficient or parameter is a real interval.
    pub uncertain: bool,
    /// `0, 1, 2, …`, as long as the longest row.
    pub identity: Vec<u32>,
}

impl System {
    pub fn new(problem: &Problem, lanes: Option<LaneKind>, quadratics: Scope) -> Result<Self, Reason> {
        let lanes = lanes.map_or_else(LaneKind::from_env, Ok).map_err(|_| Reason::UnsupportedLanes)?;
        let runner =
            problem.runners.iter().find(|(kind, _)| *kind == lanes).ok_or(Reason::UnsupportedLanes)?;
        let tables = &problem.tables;
        let mut constants = tables.constants.to_vec();
        for &(slot, parameter) in tables.parameter_slots.iter() {
            let value = problem.parameters.get(parameter as usize).filter(|value| !value.is_empty());
            constants[slot as usize] = *value.ok_or(Reason::EmptyParameter)?;
        }

        let (mut domain, inner_domain): (Vec<_>, Vec<_>) = (tables.variables.iter())
            .map(|variable| domain_between(variable.lower, variable.upper, problem, &constants))
            .unzip();
        let unknowns = domain.len();
        let is_free = |variable: &u32| domain[*variable as usize].inf() < domain[*variable as usize].sup();
        let free: Vec<u32> = (0..unknowns as u32).filter(is_free).collect();
        let determines = |constraint: &Constraint| {
            constraint.relation == Relation::Equal && tables.operands_of(constraint.row).iter().any(is_free)
        };
        let equations: Vec<u32> = (0..)
            .zip(tables.constraints.iter())
            .filter(|(_, row)| determines(row))
            .map(|(index, _)| index)
            .collect();
        let (whole, blocks) = blocks::decompose(tables, &equations, &free);
        domain.resize(unknowns + tables.auxiliaries as usize, Interval::ENTIRE);

        let revisers = tables.revisers.iter().chain(tables.enclosures.iter()).map(|reviser| reviser.row);
        let revisers = revisers.chain(tables.quadratics.iter().map(|quadratic| quadratic.row));
        let rows = tables.constraints.iter().map(|constraint| constraint.row).chain(revisers);
        let mut system = Self {
            identity: (0..rows.map(|row| row.arity).max().unwrap_or(0)).collect(),
            uncertain: constants
                .iter()
                .any(|constant| constant.width() > ROUNDING * constant.mig().max(1e-290)),
            tables: tables.clone(),
            runner: runner.1.clone(),
            exact: problem.exact.clone(),
            constants,
            lanes,
            unknowns,
            domain,
            inner_domain,
            free,
            equations,
            whole,
            blocks,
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

    #[inline]
    pub fn constraint(&self, index: u32) -> &Constraint {
        &self.tables.constraints[index as usize]
    }

    #[inline]
    pub fn operands(&self, constraint: &Constraint) -> &[u32] {
        self.tables.operands_of(constraint.row)
    }

    /// With fewer equations than unknowns the solutions form a set, and the answer is a paving.
    pub fn is_paving(&self) -> bool {
        self.equations.len() < self.free.len()
    }
}

/// An outer and an inner enclosure of the interval between two bounds.
fn domain_between(
    lower: Bound,
    upper: Bound,
    problem: &Problem,
    constants: &[Interval],
) -> (Interval, Interval) {
    let (mut outer, mut inner) = (Interval::ENTIRE, Interval::ENTIRE);
    for (bound, is_upper) in [(lower, false), (upper, true)] {
        let Some((value, always_defined)) = evaluate(bound, problem, constants) else { continue };
        let side = |lowest: f64, highest: f64| match is_upper {
            true => Interval::new(f64::NEG_INFINITY, highest),
            false => Interval::new(lowest, f64::INFINITY),
        };
        if value.is_empty() {
            return (Interval::EMPTY, Interval::EMPTY);
        }
        outer = outer.meet(side(value.inf(), value.sup()));
        inner = if always_defined { inner.meet(side(value.sup(), value.inf())) } else { Interval::EMPTY };
    }
    (outer, inner)
}

/// A finite bound's enclosure, and whether it is defined for every value of the parameters.
fn evaluate(bound: Bound, problem: &Problem, constants: &[Interval]) -> Option<(Interval, bool)> {
    match bound {
        Bound::Infinite => None,
        Bound::Fixed(value) => Some((value, true)),
        Bound::Computed(kernel, row) => {
            let mut outputs = [Pack::splat(Interval::EMPTY)];
            let mut call = Call {
                variables: &[],
                operands: &[],
                constants: &constants[row.first_constant as usize..],
                range: Interval::ENTIRE,
                live: 1,
                outputs: &mut outputs,
                registers: &mut vec![Pack::splat(Interval::ZERO); problem.exact.registers()],
            };
            let flags = problem.exact.run(kernel, &mut call);
            let value = if flags.empty & 1 == 0 { outputs[0].get(0) } else { Interval::EMPTY };
            Some((value, flags.undefined & 1 == 0))
        }
    }
}
