//! The systems of equations that a solution in a box may satisfy.
//!
//! With clauses, which equations hold depends on the alternative. With integers, an equation such as
//! `k*(x - 1) == 0` may say nothing once they are fixed. So Newton works case by case.

use std::collections::HashMap;
use std::rc::Rc;

use cspc_interval::Interval;
use cspc_program::Relation;

use super::{Clause, Shape};
use crate::Context;
use crate::proof::{Truth, truth_of};
use crate::system::Structure;

/// A box with more cases than this is split instead.
const MOST_CASES: usize = 32;
const MOST_REMEMBERED: usize = 4096;

/// Sets of equations, of which one holds.
type Ways = Vec<Vec<u32>>;

/// The structures met so far, by their equations.
#[derive(Default)]
pub(crate) struct Cases(HashMap<Vec<u32>, Rc<Structure>>);

impl Cases {
    /// Every solution in the box is a root of one of these. Returns nothing if they are too many.
    pub fn within(context: &mut Context<'_>, bounds: &[Interval]) -> Option<Vec<Rc<Structure>>> {
        let system = context.system;
        let mut common = system.structure.equations.clone();
        if system.has_integers() {
            common.retain(|&row| truth_of(context, system.constraint(row), bounds) != Truth::Always);
        }
        let mut all = vec![common];
        for clause in &system.clauses {
            all = both(&all, &ways(clause, context, bounds)?)?;
        }
        let known = &mut context.cases.0;
        if known.len() > MOST_REMEMBERED {
            known.clear();
        }
        let structure = |equations: &Vec<u32>| {
            Rc::new(Structure::new(&system.tables, equations.clone(), system.structure.unknowns.clone()))
        };
        Some(
            all.into_iter()
                .map(|equations| known.entry(equations).or_insert_with_key(structure).clone())
                .collect(),
        )
    }
}

/// An inequality that may hold asks for no equation.
fn ways(clause: &Clause, context: &mut Context<'_>, bounds: &[Interval]) -> Option<Ways> {
    let system = context.system;
    let Shape::AtLeast(need, parts) = &clause.shape else {
        let comparison = system.constraint(clause.rows.start);
        let binds = comparison.relation == Relation::Equal && system.structure.is_read_by(&clause.variables);
        return Some(match truth_of(context, comparison, bounds) {
            Truth::Never => Vec::new(),
            Truth::Maybe if binds => vec![vec![clause.rows.start]],
            _ => vec![Vec::new()],
        });
    };
    let (mut need, mut binding) = (*need, Vec::new());
    for part in parts {
        match ways(part, context, bounds)? {
            own if own.iter().any(Vec::is_empty) => need = need.saturating_sub(1),
            own if own.is_empty() => {}
            own => binding.push(own),
        }
    }
    // The ways in which `k` of the parts so far hold, for each `k` from which `need` is still in reach.
    let mut holding: Vec<Ways> = vec![Vec::new(); need + 1];
    holding[0].push(Vec::new());
    for (index, own) in binding.iter().enumerate() {
        let least = (need + index + 1).saturating_sub(binding.len()).max(1);
        for count in (least..=need.min(index + 1)).rev() {
            let more = both(&holding[count - 1], own)?;
            holding[count].extend(more);
        }
    }
    holding.pop()
}

fn both(first: &Ways, second: &Ways) -> Option<Ways> {
    let pairs = first.iter().flat_map(|a| second.iter().map(move |b| [&a[..], b].concat()));
    (first.len() * second.len() <= MOST_CASES).then(|| pairs.collect())
}
