//! From functions to rows and kernels, with each shape's kernels built once.

use cspc_interval::Interval;
use cspc_program::{KernelId, Row};
use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::constants::{Recipe, Recipes};
use super::forward::Pattern;
use super::shape::shapes;
use super::{Kernel, Slot};
use crate::Diagnostic;
use crate::forms::{Function, Origin, Term};
use crate::model::Model;

/// Steps in all the kernels of a model.
const MAX_STEPS: usize = 20_000_000;

/// A kind of kernel. A new one is a function that builds its steps from a [`Pattern`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kind {
    pub name: &'static str,
    build: fn(&mut Builder, Pattern),
}

impl Kind {
    pub const VALUE: Self = Self { name: "value", build: super::forward::value };
    pub const GRADIENT: Self = Self { name: "gradient", build: super::gradient::gradient };
    pub const LINEAR: Self = Self { name: "linear", build: super::linear::linear };
    pub const CUT: Self = Self { name: "cut", build: super::cut::cut };
    pub const CURVATURE: Self = Self { name: "curvature", build: super::curvature::curvature };
    /// The same as [`Self::REVISE`], under a name that says that analysis made its function.
    pub const REWRITTEN: Self = Self { name: "rewritten", ..Self::REVISE };
    pub const REVISE: Self = Self { name: "revise", build: super::revise::revise };
}

/// What a kernel is for, to name it and comment on it.
#[derive(Clone, Debug)]
pub(crate) struct Usage {
    pub kind: &'static str,
    /// One for each row that it serves.
    pub origins: Vec<Origin>,
    /// The variables behind its operands, if it serves one row only.
    pub operands: Option<Vec<u32>>,
}

/// The kernels and the flat arrays of a model, as they grow.
#[derive(Debug, Default)]
pub(super) struct Assembler {
    pub usages: Vec<Usage>,
    pub operands: Vec<u32>,
    pub constants: Vec<Interval>,
    pub parameter_slots: Vec<(u32, u32)>,
    kernels: FxHashMap<Kernel, KernelId>,
    steps: usize,
}

/// The kernels of one shape, and the recipe behind each of its constants.
struct Template<const N: usize> {
    kernels: [KernelId; N],
    recipes: Recipes,
    slots: Vec<Slot>,
}

impl Assembler {
    /// Gives each function a row, and one kernel of each kind that reads it.
    pub fn assemble<const N: usize>(
        &mut self,
        model: &Model,
        sources: &[(&Function, Origin)],
        kinds: [Kind; N],
    ) -> Result<Vec<(Row, [KernelId; N])>, Diagnostic> {
        let functions: Vec<_> = sources.iter().map(|source| source.0).collect();
        let mut templates = Vec::new();
        let mut template_of = vec![0; sources.len()];
        for shape in shapes(&functions) {
            let (function, origin) = sources[shape.members[0]];
            shape.members.iter().for_each(|&member| template_of[member] = templates.len());
            templates.push(self.template(Pattern { function, style: &shape.style }, kinds));
            if self.steps > MAX_STEPS {
                let message = format!("the compiled model passes the limit of {MAX_STEPS} steps here");
                return Err(Diagnostic::error(origin.span(model), message));
            }
        }
        let rows = sources.iter().zip(template_of).map(|(&(function, origin), index)| {
            let template = &templates[index];
            for &kernel in &template.kernels {
                let usage = &mut self.usages[kernel as usize];
                usage.operands = usage.origins.is_empty().then(|| function.variables().collect());
                usage.origins.push(origin);
            }
            (self.row(function, template), template.kernels)
        });
        Ok(rows.collect())
    }

    fn template<const N: usize>(&mut self, pattern: Pattern, kinds: [Kind; N]) -> Template<N> {
        let mut recipes = Recipes::default();
        let (mut slots, mut places) = (Vec::new(), Vec::new());
        let kernels = kinds.map(|kind| {
            let mut builder = Builder::new(&mut recipes);
            (kind.build)(&mut builder, pattern);
            let mut kernel = builder.finish();
            // Only the recipes that a live step reads get a place in the row.
            places.resize(recipes.len(), None);
            for slot in kernel.steps.iter_mut().filter_map(|step| step.slot_mut()) {
                *slot = *places[*slot as usize].get_or_insert_with(|| {
                    slots.push(*slot);
                    slots.len() as Slot - 1
                });
            }
            self.intern(kernel, kind.name)
        });
        Template { kernels, recipes, slots }
    }

    /// Adds a kernel, or finds its twin.
    pub fn intern(&mut self, kernel: Kernel, kind: &'static str) -> KernelId {
        self.steps += kernel.steps.len();
        *self.kernels.entry(kernel).or_insert_with(|| {
            self.usages.push(Usage { kind, origins: Vec::new(), operands: None });
            self.usages.len() as KernelId - 1
        })
    }

    fn row<const N: usize>(&mut self, function: &Function, template: &Template<N>) -> Row {
        let (first_operand, first_constant) = (self.operands.len(), self.constants.len());
        self.operands.extend(function.variables());
        let values = template.recipes.evaluate(function);
        for &slot in &template.slots {
            if let Recipe::Leaf(term) = template.recipes.get(slot)
                && let Term::Parameter(parameter) = function.term(term)
            {
                self.parameter_slots.push((self.constants.len() as u32, *parameter));
            }
            self.constants.push(values[slot as usize]);
        }
        let arity = self.operands.len() - first_operand;
        Row::new(first_operand as u32, arity as u32, first_constant as u32, template.slots.len() as u32)
    }

    /// The kernels, in the order of their ids.
    pub fn take_kernels(&mut self) -> Vec<Kernel> {
        let mut kernels: Vec<_> = self.kernels.drain().collect();
        kernels.sort_unstable_by_key(|(_, id)| *id);
        kernels.into_iter().map(|(kernel, _)| kernel).collect()
    }
}
