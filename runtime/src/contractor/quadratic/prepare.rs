//! Makes the quadratic form ready for one run: evaluates its coefficients, simplifies it as section 6 of
//! the paper does, and factorises what is convex.

use cspc_interval::Interval;
use cspc_program::{Coefficient, QuadraticRow, Relation, Reviser, Row, Tables};

use super::sum::{Allowance, Sum};
use super::{LARGE, aggregate};
use crate::system::System;

/// The sum of the cubes of the sizes of the blocks that a run factorises. The larger takes about a tenth
/// of a second; the default strategy spends it only on blocks that have a large bound.
const MOST_CUBES: usize = 20_000_000;
const FEW_CUBES: usize = 20_000;

/// How much of the quadratic form a strategy needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Scope {
    Nothing,
    /// The rows with no lifted variable that can beat HC4, and no other reviser.
    Gains,
    /// Every row, and HC4's revisers but for those that a row replaces.
    Everything,
}

/// A row that runs from the tables.
#[derive(Debug)]
pub(super) struct Prepared {
    /// None if HC4 does all that it could.
    pub whole: Option<Sum>,
    /// Its inequalities, if the squares can bound a product in one of them.
    pub sides: Vec<Sum>,
    /// Those of its inequalities that have ellipsoids.
    pub hulls: Vec<Sum>,
}

/// The revisers of the quadratic network.
#[derive(Debug, Default)]
pub(crate) struct QuadraticRows {
    pub revisers: Vec<Reviser>,
    /// One for each reviser. Where there is a row, the reviser's kernel means nothing.
    pub(super) prepared: Vec<Option<Prepared>>,
}

impl QuadraticRows {
    /// Adds the kernels' constants to the system's. With [`Scope::Everything`] it also adds the lifted
    /// variables to the domain, and narrows that by the rows that are only bounds.
    pub fn new(system: &mut System, parameters: &[Interval], scope: Scope) -> Self {
        let tables = system.tables.clone();
        let coefficients = evaluate(&tables.coefficients, parameters);
        let everything = scope == Scope::Everything;
        if scope == Scope::Gains {
            aggregate::bound(&tables, &coefficients, &mut system.domain[..system.unknowns]);
        }
        let mut replaced = vec![false; tables.constraints.len()];
        let mut replace = |row: &QuadraticRow| row.replaces.map(|own| replaced[own as usize] = true);

        let mut rows: Vec<&QuadraticRow> = tables.quadratics.iter().filter(|row| row.propagates).collect();
        if everything {
            system.domain.resize(system.domain.len() + tables.lifted as usize, Interval::ENTIRE);
            rows.retain(|row| {
                let bound =
                    sum(&tables, row, &coefficients, &system.domain).and_then(|(sum, _)| sum.as_bound());
                let Some((operand, bounds)) = bound else { return true };
                let domain = &mut system.domain[tables.operands_of(row.row)[operand] as usize];
                *domain = domain.meet(bounds);
                replace(row);
                false
            });
        }

        let mut own = Self::default();
        let mut allowance =
            Allowance { cubes: [MOST_CUBES, if everything { MOST_CUBES } else { FEW_CUBES }] };
        for row in rows {
            let Some((whole, domains)) = sum(&tables, row, &coefficients, &system.domain) else { continue };
            let mut reviser = Reviser::new(row.row, row.relation, 0, true);
            reviser.source = row.replaces.filter(|_| row.relation != Relation::Equal);
            let prepared = if let Some(kernel) = row.kernel {
                reviser.kernel = kernel;
                reviser.row = with_constants(row, &whole, &mut system.constants);
                None
            } else {
                let prepared =
                    Prepared::new(whole, &domains, everything || row.joins_occurrences, &mut allowance);
                if prepared.whole.is_none() && prepared.sides.is_empty() && prepared.hulls.is_empty() {
                    continue;
                }
                Some(prepared)
            };
            replace(row);
            own.revisers.push(reviser);
            own.prepared.push(prepared);
        }
        if everything {
            own.prepend_ordinary(&tables, &replaced);
        }
        own
    }

    /// Puts HC4's revisers first, but for the plain ones of the constraints that are replaced.
    fn prepend_ordinary(&mut self, tables: &Tables, replaced: &[bool]) {
        let key = |row: Row, kernel| (row.first_operand, row.first_constant, kernel);
        let constraints = tables.constraints.iter().zip(replaced).filter(|(_, replaced)| **replaced);
        let mut dropped: Vec<_> = constraints.map(|(own, _)| key(own.row, own.revise)).collect();
        dropped.sort_unstable();
        let is_kept = |own: &&Reviser| dropped.binary_search(&key(own.row, own.kernel)).is_err();
        let kept: Vec<Reviser> = tables.revisers.iter().filter(is_kept).copied().collect();
        self.prepared.splice(0..0, kept.iter().map(|_| None));
        self.revisers.splice(0..0, kept);
    }
}

impl Prepared {
    fn new(whole: Sum, domains: &[Interval], keeps_whole: bool, allowance: &mut Allowance) -> Self {
        let mut sides = whole.sides();
        let hulls = sides.iter().filter_map(|side| side.with_ellipsoids(domains, allowance)).collect();
        let may_run = keeps_whole || domains.iter().any(|domain| domain.mag() > LARGE);
        if !may_run || !sides.iter().any(Sum::has_squares) {
            sides.clear();
        }
        Self { whole: keeps_whole.then_some(whole), sides, hulls }
    }
}

fn evaluate(coefficients: &[Coefficient], parameters: &[Interval]) -> Vec<Interval> {
    let mut values: Vec<Interval> = Vec::with_capacity(coefficients.len());
    for coefficient in coefficients {
        values.push(match *coefficient {
            Coefficient::Number(number) => number,
            Coefficient::Parameter(index) => {
                parameters.get(index as usize).copied().unwrap_or(Interval::EMPTY)
            }
            Coefficient::Unary(op, a) => op.apply(values[a as usize]),
            Coefficient::Binary(op, a, b) => op.apply(values[a as usize], values[b as usize]),
        });
    }
    values
}

/// A row's sum and its operands' domains, unless an operand is not in the domain or the sum is unusable.
fn sum(
    tables: &Tables,
    row: &QuadraticRow,
    coefficients: &[Interval],
    domain: &[Interval],
) -> Option<(Sum, Vec<Interval>)> {
    let domains = tables.operands_of(row.row).iter().map(|&variable| domain.get(variable as usize).copied());
    let domains: Vec<Interval> = domains.collect::<Option<_>>()?;
    let monomials = &tables.monomials[row.row.first_constant as usize..][..row.row.constants as usize];
    Some((Sum::new(monomials, coefficients, &domains, row.relation.range())?, domains))
}

/// The row on which a [kernel](QuadraticRow::kernel) runs.
fn with_constants(row: &QuadraticRow, sum: &Sum, constants: &mut Vec<Interval>) -> Row {
    let first_constant = constants.len() as u32;
    // A sum in `range` is a sum that, less some member of `range`, is zero.
    constants.push(-sum.range);
    constants.extend(sum.singles.iter().flat_map(|single| [single.square, single.linear]));
    Row::new(row.row.first_operand, row.row.arity, first_constant, constants.len() as u32 - first_constant)
}
