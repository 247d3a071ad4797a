//! The quadratic form as tables, and the kernels of its separable rows.
//!
//! The runtime propagates any row from the tables. Code is generated only for the rows that the default
//! strategy runs at every node, so that a model pays no compile time for methods it does not use.

use cspc_interval::{Binary, Unary};
use cspc_program::{Coefficient, KernelId, Monomial, QuadraticRow, Relation, Row};
use rustc_hash::FxHashMap;

use super::assemble::Assembler;
use super::builder::Builder;
use super::constants::Recipes;
use super::{Kernel, Step, Value};
use crate::forms::quadratic::{Polynomial, QuadraticForm, Scalars};
use crate::forms::{Comparison, Origin};

/// Operands in all the kernels here. Rows of further shapes run from the tables.
const MOST_OPERANDS: usize = 64;

/// Which terms a variable has in a row. Operands are sorted by this, so that more rows share a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Terms {
    Both,
    Square,
    Linear,
}

/// The fields of [`cspc_program::Tables`] that hold the form.
#[derive(Default)]
pub(super) struct QuadraticTables {
    pub lifted: u32,
    pub rows: Vec<QuadraticRow>,
    pub monomials: Vec<Monomial>,
    pub coefficients: Vec<Coefficient>,
}

struct Writer<'a> {
    assembler: &'a mut Assembler,
    scalars: Scalars,
    tables: QuadraticTables,
    kernels: FxHashMap<Vec<Terms>, KernelId>,
    room: usize,
}

/// `comparisons` are the tables' constraints and the objective's, and `variables` counts the auxiliary ones too.
pub(super) fn tables(
    comparisons: &[Comparison],
    variables: u32,
    assembler: &mut Assembler,
) -> QuadraticTables {
    let QuadraticForm { entries, definitions, scalars } = QuadraticForm::useful(comparisons, variables);
    let tables = QuadraticTables { lifted: definitions.len() as u32, ..QuadraticTables::default() };
    let mut writer =
        Writer { assembler, scalars, tables, kernels: FxHashMap::default(), room: MOST_OPERANDS };
    for (polynomial, relation) in definitions.iter().flat_map(|definition| &definition.rows) {
        let (row, _) = writer.row(polynomial, *relation);
        writer.tables.rows.push(row);
    }
    for ((index, comparison), entry) in (0..).zip(comparisons).zip(&entries) {
        let Some(polynomial) = &entry.polynomial else { continue };
        let (mut row, operands) = writer.row(polynomial, comparison.relation);
        row.replaces = (entry.replaces && comparison.origin != Origin::Objective).then_some(index);
        row.propagates = entry.omission.is_none();
        row.joins_occurrences = entry.joins_occurrences;
        if entry.joins_occurrences
            && polynomial.is_separable()
            && operands.iter().all(|own| own.1 < variables)
        {
            row.kernel = writer.kernel(&operands, comparison.origin);
        }
        writer.tables.rows.push(row);
    }
    QuadraticTables { coefficients: writer.scalars.table, ..writer.tables }
}

impl Writer<'_> {
    fn row(&mut self, polynomial: &Polynomial, relation: Relation) -> (QuadraticRow, Vec<(Terms, u32)>) {
        let operand =
            |variable: u32| match (polynomial.has([1 + variable; 2]), polynomial.has([0, 1 + variable])) {
                (true, true) => (Terms::Both, variable),
                (true, false) => (Terms::Square, variable),
                (false, _) => (Terms::Linear, variable),
            };
        let mut operands: Vec<_> = polynomial.variables().into_iter().map(operand).collect();
        operands.sort_unstable();
        let (first_operand, first_monomial) = (self.assembler.operands.len(), self.tables.monomials.len());
        self.assembler.operands.extend(operands.iter().map(|own| own.1));
        for &(factors, coefficient) in &polynomial.0 {
            let [left, right] = factors.map(|factor| {
                factor.checked_sub(1).map_or(0, |variable| {
                    let own = operand(variable);
                    1 + operands.partition_point(|other| *other < own) as u32
                })
            });
            self.tables.monomials.push([self.scalars.place(coefficient), left.min(right), left.max(right)]);
        }
        let row = Row::new(
            first_operand as u32,
            operands.len() as u32,
            first_monomial as u32,
            polynomial.len() as u32,
        );
        let closed = if relation == Relation::Below { Relation::AtMost } else { relation };
        (QuadraticRow::new(row, closed, None, false, None, true), operands)
    }

    fn kernel(&mut self, operands: &[(Terms, u32)], origin: Origin) -> Option<KernelId> {
        let shape: Vec<Terms> = operands.iter().map(|own| own.0).collect();
        let kernel = match self.kernels.get(&shape) {
            Some(&kernel) => kernel,
            None => {
                self.room = self.room.checked_sub(shape.len())?;
                let kernel = self.assembler.intern(separable(&shape), "quadratic");
                *self.kernels.entry(shape).or_insert(kernel)
            }
        };
        let usage = &mut self.assembler.usages[kernel as usize];
        usage.operands = usage.origins.is_empty().then(|| operands.iter().map(|own| own.1).collect());
        usage.origins.push(origin);
        Some(kernel)
    }
}

/// Each term is left with the range less the sum of those before it and of those after it. Nothing is
/// taken back out of a total, so neither an infinite term nor a huge one spoils its own bound.
fn separable(shape: &[Terms]) -> Kernel {
    let mut recipes = Recipes::default();
    let mut builder = Builder::new(&mut recipes);
    let mut terms: Vec<[Value; 4]> = Vec::new();
    for (operand, own) in (0..).zip(shape) {
        let x = builder.push(Step::Operand(operand));
        let [a, b] = [1, 2].map(|offset| builder.push(Step::Constant(2 * operand + offset)));
        let value = match own {
            Terms::Both => builder.push(Step::Quadratic(x, a, b)),
            Terms::Square => {
                let square = builder.unary(Unary::Sqr, x);
                builder.binary(Binary::Mul, a, square)
            }
            Terms::Linear => builder.binary(Binary::Mul, b, x),
        };
        terms.push([x, a, b, value]);
    }
    let mut after = vec![builder.push(Step::Constant(0)); terms.len() + 1];
    for (index, &[.., value]) in terms.iter().enumerate().rev() {
        after[index] = builder.binary(Binary::Add, value, after[index + 1]);
    }
    builder.push(Step::Output(0, after[0]));
    let mut left = builder.push(Step::Range);
    let allowed = builder.push(Step::Meet(after[0], left));
    builder.push(Step::Nonempty(allowed));
    builder.push(Step::ExitIfRefuted);

    for (index, (own, [x, a, b, value])) in shape.iter().zip(terms).enumerate() {
        let target = builder.binary(Binary::Sub, left, after[index + 1]);
        let narrowed = match own {
            Terms::Both => builder.push(Step::QuadraticBackward(target, x, a, b)),
            Terms::Square => {
                let square = builder.unary(Unary::Sqr, x);
                let square = builder.push(Step::MulBackward(target, square, a));
                builder.push(Step::Nonempty(square));
                builder.push(Step::UnaryBackward(Unary::Sqr, square, x))
            }
            Terms::Linear => builder.push(Step::MulBackward(target, x, b)),
        };
        builder.push(Step::Nonempty(narrowed));
        builder.push(Step::Output(1 + index as u32, narrowed));
        left = builder.binary(Binary::Sub, left, value);
    }
    builder.finish()
}
