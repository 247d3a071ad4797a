//! What union arithmetic needs of a program. A coefficient that is a union becomes a parameter that nobody can
//! set, so that every rewrite keeps it whole and the runtime knows each place where it is read.

use std::borrow::Cow;

use cspc_interval::Interval;
use cspc_program::{Bound, KernelId};
use rustc_hash::FxHashSet;

use crate::model::{Id, Parameter};
use crate::{Model, Program};

impl Program {
    /// The kernels that the runtime may run on unions. Generated code compiles no other for that type.
    pub(crate) fn kernels_on_unions(&self) -> FxHashSet<KernelId> {
        let tables = self.tables();
        let revisers = tables.revisers.iter().map(|own| own.kernel);
        let mut kernels: FxHashSet<_> = revisers.chain(tables.comparisons().map(|own| own.revise)).collect();
        // Any parameter may be set to a union.
        if !tables.parameter_slots.is_empty() {
            kernels.extend(tables.constraints.iter().flat_map(|own| [own.value, own.gradient]));
            for bound in tables.variables.iter().flat_map(|own| [own.lower, own.upper]) {
                if let Bound::Computed(kernel, _) = bound {
                    kernels.insert(kernel);
                }
            }
        }
        kernels
    }
}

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
