//! What PFBPD works on: cells of pairs of enclosures, and the functions of rows.

use cspc_interval::{Interval, Union};
use cspc_program::{Operation, Relation};

use super::growth::Growth;
use super::scale::Scale;
use crate::system::System;

/// An enclosure that keeps less than this share of its width wakes its readers.
const WAKE_BELOW: f64 = 0.8;

/// Two enclosures of one number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub plain: Union,
    pub growth: Growth,
}

impl Pair {
    pub fn flat(values: Interval) -> Self {
        Self { plain: values.into(), growth: Growth::flat(values) }
    }

    /// Intersects each part with what is given, and then with the other part.
    pub fn narrow(&mut self, scale: &mut Scale, plain: Option<Union>, growth: Option<Growth>) -> Option<()> {
        if let Some(growth) = growth {
            self.growth = scale.meet(self.growth, growth)?;
        }
        self.plain = plain.unwrap_or(self.plain) & scale.values(self.growth);
        self.growth = scale.meet(self.growth, Growth::flat(self.plain.span()))?;
        Some(())
    }

    pub fn is_much_narrower(&self, old: &Self) -> bool {
        self.growth.order != old.growth.order
            || is_much_narrower(self.growth.hat, old.growth.hat)
            || is_much_narrower(self.plain.span(), old.plain.span())
    }
}

pub(super) fn is_much_narrower(new: Interval, old: Interval) -> bool {
    let ends = |side: Interval| u8::from(side.inf().is_finite()) + u8::from(side.sup().is_finite());
    new.width() < WAKE_BELOW * old.width() || WAKE_BELOW * new.mig() > old.mig() || ends(new) > ends(old)
}

/// A part of a far region.
#[derive(Clone)]
pub(super) struct Cell {
    pub scale: Scale,
    /// The user's variables, then the auxiliary ones.
    pub variables: Vec<Pair>,
}

impl Cell {
    /// Intersects a variable with an enclosure. Gives nothing if the cell is then empty.
    pub fn restrict(&mut self, variable: usize, growth: Growth) -> Option<()> {
        self.variables[variable].narrow(&mut self.scale, None, Some(growth))
    }

    /// The part of it in which the scale lies between two sizes.
    pub fn between(&self, least: f64, most: f64) -> Self {
        Self {
            scale: Scale(self.scale.0.meet(Interval::new(least, most))),
            variables: self.variables.clone(),
        }
    }

    pub fn side(&self, variable: usize) -> Interval {
        let pair = &self.variables[variable];
        (pair.plain & self.scale.values(pair.growth)).span()
    }
}

/// The expression of a reviser or of an alternative, with all that it reads.
pub(super) struct Function<'a> {
    pub operations: &'a [Operation],
    pub constants: &'a [Interval],
    pub relation: Relation,
    operands: &'a [u32],
}

impl<'a> Function<'a> {
    /// The alternatives are numbered after the revisers.
    pub fn of(system: &'a System, index: usize) -> Self {
        let tables = &system.tables;
        let (row, relation) = match index.checked_sub(tables.revisers.len()) {
            None => (tables.revisers[index].row, tables.revisers[index].relation),
            Some(index) => (tables.alternatives[index].row, tables.alternatives[index].relation),
        };
        let expression = tables.expressions[index];
        Self {
            operations: &tables.operations[expression.first_operation as usize..]
                [..expression.operations as usize],
            constants: &system.constants[expression.first_constant as usize..],
            relation,
            operands: tables.operands_of(row),
        }
    }

    pub fn variable(&self, operand: u32) -> usize {
        self.operands[operand as usize] as usize
    }
}
