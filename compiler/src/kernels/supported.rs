//! Refuses what the language can say, but kernels cannot do yet.

use crate::model::{Formula, Id, Node};
use crate::{Diagnostic, Diagnostics, Model, Span};

pub(super) fn check(model: &Model) -> Result<(), Diagnostics> {
    let unions = unions(model);
    let in_union = |id: Id| unions[id.0 as usize];
    // The repeats of a loop and the elements of an array would each say the same.
    let mut found: Vec<(&str, &Span)> = Vec::new();
    let mut refuse = |what, span| {
        if found.iter().all(|earlier| earlier.0 != what) {
            found.push((what, span));
        }
    };
    for variable in &model.variables {
        let mut ends = variable.domain.iter().flat_map(|piece| [piece.lower, piece.upper]).flatten();
        if ends.any(in_union) {
            refuse("coefficients and parameters that are unions", &variable.span);
        }
    }
    let mut formulas = Vec::new();
    for constraint in &model.constraints {
        formulas.push(&constraint.formula);
        while let Some(formula) = formulas.pop() {
            match formula {
                Formula::Compare(left, _, right) if in_union(*left) || in_union(*right) => {
                    refuse("coefficients and parameters that are unions", &constraint.span);
                }
                Formula::Compare(..) | Formula::Member(..) => {}
                Formula::All(parts) | Formula::Any(parts) | Formula::AtLeast(_, parts) => {
                    formulas.extend(parts)
                }
            }
        }
    }
    if found.is_empty() {
        return Ok(());
    }
    found.sort_by_key(|(_, span)| span.start);
    let diagnostic = |(what, span): (&str, &Span)| {
        Diagnostic::error(span.clone(), format!("{what} are not supported yet"))
    };
    Err(found.into_iter().map(diagnostic).collect())
}

/// For each node, whether it reads a constant or a parameter with several pieces.
fn unions(model: &Model) -> Vec<bool> {
    let mut unions: Vec<bool> = Vec::with_capacity(model.graph.len());
    for id in (0..model.graph.len() as u32).map(Id) {
        unions.push(match model.graph.node(id) {
            Node::Variable(_) => false,
            Node::Parameter(index) => model.parameters[index as usize].default.len() > 1,
            Node::Constant(_) => model.graph.pieces(id).len() > 1,
            Node::Unary(_, a) => unions[a.0 as usize],
            Node::Binary(_, a, b) => unions[a.0 as usize] || unions[b.0 as usize],
        });
    }
    unions
}
