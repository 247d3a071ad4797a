//! Clauses: `or`, `at least k of`, and unions as domains.
//!
//! The search never branches on a clause. It splits boxes, in which more and more alternatives fail.
//! [`Boxes::entailed`](crate::Boxes::entailed) remembers those, and the clauses that are known to hold.

mod binding;
mod cases;
mod cover;
mod narrow;

use std::ops::Range;

use cspc_interval::LANES;
use cspc_program::{Relation, Tables};

pub(crate) use binding::Binding;
pub(crate) use cases::Cases;
pub(crate) use cover::Cover;
pub(crate) use narrow::{Literals, Narrower, WithClauses};

use crate::bitset::ones;
use crate::simd::lanes_where;

/// A node of a tree of alternatives.
#[derive(Debug)]
pub(crate) struct Clause {
    pub shape: Shape,
    /// The [comparisons](Tables::comparison) that it tests.
    pub rows: Range<u32>,
    /// What those read, sorted.
    pub variables: Vec<u32>,
}

#[derive(Debug)]
pub(crate) enum Shape {
    /// The one comparison in [`Clause::rows`].
    Test,
    AtLeast(usize, Vec<Clause>),
}

/// The lanes in which something holds on the whole box, and those in which it holds nowhere in it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Verdicts {
    pub always: u8,
    pub never: u8,
}

impl Clause {
    /// The trees of a model. Each holds at every solution.
    pub fn all_of(tables: &Tables) -> Vec<Self> {
        let (mut nodes, mut next_row) = (tables.clauses.iter().copied(), tables.constraints.len() as u32);
        std::iter::from_fn(|| Self::read(tables, &mut nodes, &mut next_row)).collect()
    }

    fn read(
        tables: &Tables,
        nodes: &mut impl Iterator<Item = cspc_program::Clause>,
        next_row: &mut u32,
    ) -> Option<Self> {
        let first = *next_row;
        let (shape, mut variables): (_, Vec<u32>) = match nodes.next()? {
            cspc_program::Clause::Test => {
                *next_row += 1;
                (Shape::Test, tables.operands_of(tables.comparison(first).row).to_vec())
            }
            cspc_program::Clause::AtLeast(need, parts) => {
                let parts: Vec<Self> =
                    (0..parts).map_while(|_| Self::read(tables, nodes, next_row)).collect();
                let variables = parts.iter().flat_map(|part| part.variables.iter().copied()).collect();
                (Shape::AtLeast(need as usize, parts), variables)
            }
        };
        variables.sort_unstable();
        variables.dedup();
        Some(Self { shape, rows: first..*next_row, variables })
    }

    /// Its truth, from that of each comparison.
    pub fn verdicts(&self, test: &mut impl FnMut(u32) -> Verdicts) -> Verdicts {
        let Shape::AtLeast(need, parts) = &self.shape else { return test(self.rows.start) };
        if *need == parts.len() {
            let both =
                |a: Verdicts, b: Verdicts| Verdicts { always: a.always & b.always, never: a.never | b.never };
            return parts
                .iter()
                .map(|part| part.verdicts(test))
                .fold(Verdicts { always: u8::MAX, never: 0 }, both);
        }
        let (mut held, mut failed) = ([0; LANES], [0; LANES]);
        for part in parts {
            let own = part.verdicts(test);
            ones(own.always).for_each(|lane| held[lane] += 1);
            ones(own.never).for_each(|lane| failed[lane] += 1);
        }
        Verdicts {
            always: lanes_where(|lane| held[lane] >= *need),
            never: lanes_where(|lane| parts.len() - failed[lane] < *need),
        }
    }

    /// The fewest equations with which it can hold, of those that `counts`.
    pub fn fewest_equations(&self, tables: &Tables, counts: &impl Fn(&[u32]) -> bool) -> usize {
        let Shape::AtLeast(need, parts) = &self.shape else {
            return usize::from(
                tables.comparison(self.rows.start).relation == Relation::Equal && counts(&self.variables),
            );
        };
        let mut each: Vec<usize> = parts.iter().map(|part| part.fewest_equations(tables, counts)).collect();
        each.sort_unstable();
        each.iter().take(*need).sum()
    }
}
