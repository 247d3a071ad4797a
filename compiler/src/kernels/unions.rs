//! Coefficients that are unions. Each becomes a parameter that nobody can set, so that every rewrite keeps it
//! whole and the runtime knows each place where it is read.

use std::borrow::Cow;

use cspc_interval::Interval;

use crate::Model;
use crate::model::{Id, Parameter};

/// The model with a further parameter in place of each such coefficient.
pub(super) fn as_parameters(model: &Model) -> Cow<'_, Model> {
    let mut changed = Cow::Borrowed(model);
    let unions: Vec<Id> =
        (0..model.graph.len() as u32).map(Id).filter(|&id| model.graph.pieces(id).len() > 1).collect();
    if !unions.is_empty() {
        let Model { graph, parameters, .. } = changed.to_mut();
        graph.make_parameters(&unions, parameters.len() as u32);
        let parameter =
            |&id| Parameter { name: String::new(), default: model.graph.pieces(id).to_vec(), written: id };
        parameters.extend(unions.iter().map(parameter));
    }
    changed
}

/// [`Tables::union_pieces`](cspc_program::Tables::union_pieces), for the parameters from `first` on.
pub(super) fn pieces(model: &Model, first: usize) -> Vec<(u32, Interval)> {
    let added = (0..).zip(&model.parameters).skip(first);
    added.flat_map(|(index, own)| own.default.iter().map(move |&piece| (index, piece))).collect()
}
