//! Minibex's values: matrices of nodes, of which a scalar is the smallest.

use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use crate::model::Id;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shape {
    pub rows: usize,
    pub columns: usize,
}

impl Shape {
    pub const SCALAR: Self = Self { rows: 1, columns: 1 };

    pub fn len(self) -> usize {
        self.rows.saturating_mul(self.columns)
    }

    pub fn transposed(self) -> Self {
        Self { rows: self.columns, columns: self.rows }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.rows, self.columns) {
            (1, 1) => write!(formatter, "a scalar"),
            (rows, 1) => write!(formatter, "a column of {rows}"),
            (1, columns) => write!(formatter, "a row of {columns}"),
            (rows, columns) => write!(formatter, "a {rows} by {columns} matrix"),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Matrix {
    entries: Entries,
    /// Written with no variable, temporary or parameter of a function. Only such an exponent is an integer.
    pub constant: bool,
}

/// Cheap to clone.
#[derive(Clone, Debug)]
enum Entries {
    One(Id),
    Many(Rc<(Shape, Vec<Id>)>),
}

impl Matrix {
    pub fn scalar(id: Id, constant: bool) -> Self {
        Self { entries: Entries::One(id), constant }
    }

    /// From its entries, row by row.
    pub fn new(shape: Shape, entries: Vec<Id>, constant: bool) -> Self {
        match entries[..] {
            [id] => Self::scalar(id, constant),
            _ => Self { entries: Entries::Many(Rc::new((shape, entries))), constant },
        }
    }

    pub fn shape(&self) -> Shape {
        match &self.entries {
            Entries::One(_) => Shape::SCALAR,
            Entries::Many(many) => many.0,
        }
    }

    /// Row by row.
    pub fn entries(&self) -> &[Id] {
        match &self.entries {
            Entries::One(id) => std::slice::from_ref(id),
            Entries::Many(many) => &many.1,
        }
    }

    pub fn row(&self, row: usize) -> &[Id] {
        let columns = self.shape().columns;
        &self.entries()[row * columns..][..columns]
    }

    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let shape = Shape { rows: rows.len(), columns: columns.len() };
        if shape == Shape::SCALAR {
            return Self::scalar(self.row(rows.start)[columns.start], self.constant);
        }
        Self::new(
            shape,
            rows.flat_map(|row| &self.row(row)[columns.clone()]).copied().collect(),
            self.constant,
        )
    }

    pub fn transposed(&self) -> Self {
        let Shape { rows, columns } = self.shape();
        let entries = (0..columns).flat_map(|column| (0..rows).map(move |row| self.row(row)[column]));
        Self::new(self.shape().transposed(), entries.collect(), self.constant)
    }

    /// The same entries, no longer counted as constant.
    pub fn varying(self) -> Self {
        Self { constant: false, ..self }
    }
}
