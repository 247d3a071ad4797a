//! A model's constraints, each as a function compared with zero.

use std::borrow::Cow;

use cspc_interval::{Interval, Unary};
use cspc_program::Relation;

use super::opposites::join_opposites;
use super::{Coefficient, Function, Simplifier, Sum, Term};
use crate::model::{Formula, Id, Piece};
use crate::{Diagnostic, Model, Span};

/// Nodes in all constraints together. A `let` counts once in each constraint that uses it.
const MAX_NODES: usize = 10_000_000;

/// `function` stands in `relation` to zero.
#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub function: Function,
    pub relation: Relation,
    pub origin: Origin,
}

/// Where a comparison comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Constraint(usize),
    /// A variable whose domain [is one number](pinned), or a union.
    Domain(usize),
    Objective,
}

impl Origin {
    pub fn span(self, model: &Model) -> Span {
        match self {
            Self::Constraint(index) => model.constraints[index].span.clone(),
            Self::Domain(index) => model.variables[index].span.clone(),
            Self::Objective => model.objective.as_ref().map_or(0..0, |objective| objective.span.clone()),
        }
    }

    pub fn label(self, model: &Model) -> Option<&str> {
        match self {
            Self::Constraint(index) => model.constraints[index].label.as_deref(),
            Self::Domain(_) | Self::Objective => None,
        }
    }

    /// As the user wrote it, on one line.
    pub fn text(self, model: &Model) -> Cow<'_, str> {
        match self {
            Self::Constraint(index) => Cow::Borrowed(&model.constraints[index].text),
            Self::Domain(index) => format!("the domain of {}", model.variables[index].name).into(),
            Self::Objective => "the objective".into(),
        }
    }
}

/// The one number in a domain such as `[0.1, 0.1]`, if that is no double. No box lies inside such a
/// domain, so nothing could be proved in it: it becomes an equation on an unbounded variable.
pub(crate) fn pinned(model: &Model, domain: &[Piece]) -> Option<Id> {
    let [piece] = *domain else { return None };
    piece.as_point().filter(|&point| model.graph.range(point).is_none_or(|range| range.inf() != range.sup()))
}

/// The comparisons that every solution satisfies, but for those that hold everywhere. Whatever lies
/// under an `or` or is a membership of a union is left out. If there is an objective, the last says that
/// the first variable after the model's equals what is to be minimised.
pub(crate) fn comparisons(model: &Model, simplifier: &mut Simplifier) -> Result<Vec<Comparison>, Diagnostic> {
    let mut written = Vec::with_capacity(model.constraints.len());
    for (index, constraint) in model.constraints.iter().enumerate() {
        if let Formula::Compare(left, relation, right) = constraint.formula {
            written
                .push((compare(simplifier, left, relation, right, Origin::Constraint(index)), [left, right]));
            check_size(simplifier, &constraint.span)?;
        }
    }
    join_opposites(&mut written);
    let mut comparisons: Vec<_> = written.into_iter().filter_map(|own| own.0).collect();
    for (index, variable) in model.variables.iter().enumerate() {
        if let Some(value) = pinned(model, &variable.domain) {
            let function = simplifier.deviation(index as u32, value);
            comparisons.push(Comparison {
                function,
                relation: Relation::Equal,
                origin: Origin::Domain(index),
            });
            check_size(simplifier, &variable.span)?;
        }
    }
    comparisons.iter_mut().for_each(|comparison| comparison.sharpen(model));
    if let Some(objective) = &model.objective {
        for comparison in comparisons.iter_mut().filter(|own| own.relation != Relation::Equal) {
            square_out(&mut comparison.function);
        }
        let function =
            simplifier.beside(model.variables.len() as u32, objective.expression, !objective.maximize);
        let function = function.by_factors(model);
        comparisons.push(Comparison { function, relation: Relation::Equal, origin: Origin::Objective });
        check_size(simplifier, &objective.span)?;
    }
    Ok(comparisons)
}

/// Rewrites `k*sqrt(e) - k*c`, for a constant `c > 0`, as `±(e - c^2)`, which has the same sign. A norm's
/// square has far tighter second derivatives than the norm. The root stays as a guard.
fn square_out(function: &mut Function) -> Option<()> {
    let Term::Sum(sum) = function.term(function.root) else { return None };
    let [(factor, root)] = &sum.summands[..] else { return None };
    let &Term::Unary(Unary::Sqrt, radicand) = function.term(*root) else { return None };
    let negated =
        Some(sum.offset.mul(&factor.reciprocal())).filter(|own| own.is_negative() && own.is_exact())?;
    let sign = factor.sign();
    let offset = negated.mul(&negated).mul(&sign.neg());
    *function = std::mem::take(function).with_root(Sum { offset, ..Sum::of(sign, radicand) });
    Some(())
}

pub(crate) fn check_size(simplifier: &Simplifier, span: &Span) -> Result<(), Diagnostic> {
    if simplifier.work() <= MAX_NODES {
        return Ok(());
    }
    let message = format!("the constraints pass the limit of {MAX_NODES} operations here");
    Err(Diagnostic::error(span.clone(), message)
        .with_note("a `let` counts once in each constraint that uses it")
        .with_help("make a large shared expression a variable, with an equation that defines it"))
}

/// The comparison of `left - right` with zero, or none if it holds everywhere.
pub(crate) fn compare(
    simplifier: &mut Simplifier,
    left: Id,
    relation: Relation,
    right: Id,
    origin: Origin,
) -> Option<Comparison> {
    let (mut function, constant) = simplifier.difference(left, right);
    // A decided comparison is no equation, and so adds none to a system.
    match constant.and_then(|value| decide(&value, relation)) {
        None => return Some(Comparison { function, relation, origin }),
        Some(true) if function.guards.is_empty() => return None,
        Some(true) => function.terms[function.root as usize] = Term::Number(Interval::new(-1.0, -1.0)),
        Some(false) => function = Function::constant(Interval::new(1.0, 1.0)),
    }
    Some(Comparison { function, relation: Relation::AtMost, origin })
}

pub(crate) fn decide(value: &Coefficient, relation: Relation) -> Option<bool> {
    if value.is_zero() {
        Some(relation != Relation::Below)
    } else if value.is_negative() {
        Some(relation != Relation::Equal)
    } else {
        value.neg().is_negative().then_some(false)
    }
}
