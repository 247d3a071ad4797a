//! How a model reaches the runtime.

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::sync::Arc;

use cspc_interval::{Interval, LaneKind, Lanes, Union, Visitor};
use cspc_program::{Call, Field, Flags, KernelId, Kernels, Tables};

/// Something that a [`Solver`](crate::Solver) can solve. `csp!` implements it.
pub trait Model {
    /// A box with the unknowns as its fields.
    type Solution;

    /// The compiled model, with the present values of its parameters.
    fn problem(&self) -> Problem;

    /// Names the sides of a box, which come in declaration order.
    fn solution(bounds: &[Interval]) -> Self::Solution;
}

/// A compiled model with its types erased, so that search and contractors are compiled only once.
#[derive(Clone)]
pub struct Problem {
    pub(crate) tables: Arc<Tables>,
    pub(crate) parameters: Vec<Interval>,
    /// The pieces of each parameter that is a union. `parameters` holds their span.
    pub(crate) pieces: BTreeMap<usize, Vec<Interval>>,
    /// The kernels on the scalar type, whose rounding is tight.
    pub(crate) exact: Arc<dyn Runner>,
    pub(crate) on_unions: Arc<dyn Runner>,
    pub(crate) runners: Vec<(LaneKind, Arc<dyn Runner>)>,
}

/// A model's kernels on one lane type.
pub(crate) trait Runner: Send + Sync {
    fn run(&self, kernel: KernelId, call: &mut Call<'_>) -> Flags;
    fn cost(&self, kernel: KernelId) -> u32;
    fn registers(&self) -> usize;
}

struct OnLanes<K, L>(Arc<K>, PhantomData<fn() -> L>);

impl<K: Kernels, L: Lanes> Runner for OnLanes<K, L> {
    fn run(&self, kernel: KernelId, call: &mut Call<'_>) -> Flags {
        self.0.run::<L>(kernel, call)
    }

    fn cost(&self, kernel: KernelId) -> u32 {
        self.0.cost(kernel)
    }

    fn registers(&self) -> usize {
        self.0.registers()
    }
}

/// Turns kernels into a [`Runner`] for the lane type that visits it.
#[doc(hidden)]
pub struct Instantiate<K>(Arc<K>);

/// What [`Instantiate`] makes.
#[doc(hidden)]
pub struct Instance(Arc<dyn Runner>);

impl<K: Kernels> Visitor for Instantiate<K> {
    type Output = Instance;

    fn visit<L: Lanes>(self) -> Instance {
        Instance(Arc::new(OnLanes::<K, L>(self.0, PhantomData)))
    }
}

impl Problem {
    /// For generated code: a model that runs on every lane type of this processor.
    #[doc(hidden)]
    pub fn new(tables: Arc<Tables>, kernels: impl Kernels, parameters: &[Interval]) -> Self {
        let kernels = Arc::new(kernels);
        let mut problem = Self::without_lanes(tables, &kernels, parameters);
        for kind in LaneKind::available() {
            problem.runners.push((kind, kind.dispatch(Instantiate(kernels.clone())).0));
        }
        problem
    }

    /// For generated code: a model that compiles faster because it runs on one lane type. `dispatch` is
    /// that type's own entry point, such as `cspc_interval::dispatch_avx2`.
    #[doc(hidden)]
    pub fn with_lanes<K: Kernels>(
        tables: Arc<Tables>,
        kernels: K,
        parameters: &[Interval],
        kind: LaneKind,
        dispatch: impl FnOnce(Instantiate<K>) -> Option<Instance>,
    ) -> Self {
        let kernels = Arc::new(kernels);
        let mut problem = Self::without_lanes(tables, &kernels, parameters);
        problem.runners.extend(dispatch(Instantiate(kernels)).map(|instance| (kind, instance.0)));
        problem
    }

    fn without_lanes<K: Kernels>(tables: Arc<Tables>, kernels: &Arc<K>, parameters: &[Interval]) -> Self {
        let exact = Instantiate(kernels.clone()).visit::<Interval>().0;
        let on_unions = Instantiate(kernels.clone()).visit::<Union>().0;
        let (parameters, pieces) = (parameters.to_vec(), BTreeMap::new());
        let problem =
            Self { tables: tables.clone(), parameters, pieces, exact, on_unions, runners: Vec::new() };
        tables.union_pieces.chunk_by(|a, b| a.0 == b.0).fold(problem, |problem, own| {
            problem.with_pieces(own[0].0 as usize, &own.iter().map(|piece| piece.1).collect::<Vec<_>>())
        })
    }

    /// For generated code: gives the parameters from `first` on the values of a field of unions.
    #[doc(hidden)]
    pub fn with_unions(self, first: usize, field: &impl Field<Union>) -> Self {
        let mut unions = Vec::new();
        field.write(&mut unions);
        (first..).zip(unions).fold(self, |problem, (index, union)| problem.with_pieces(index, union.pieces()))
    }

    /// For the back ends: gives a parameter the value with these pieces, which ascend and are apart.
    #[doc(hidden)]
    pub fn with_pieces(mut self, parameter: usize, pieces: &[Interval]) -> Self {
        self.parameters.resize(self.parameters.len().max(parameter + 1), Interval::EMPTY);
        self.parameters[parameter] = pieces.iter().copied().fold(Interval::EMPTY, Interval::hull);
        match pieces {
            [] | [_] => self.pieces.remove(&parameter),
            _ => self.pieces.insert(parameter, pieces.to_vec()),
        };
        self
    }

    /// How many scalar unknowns the model has.
    pub fn unknowns(&self) -> usize {
        self.tables.variables.len()
    }

    pub(crate) fn variable_names(&self) -> Vec<String> {
        self.tables.variables.iter().map(|variable| variable.name.to_string()).collect()
    }
}

/// An untyped model: a solution is read through [`Found::bounds`](crate::Found::bounds).
impl Model for Problem {
    type Solution = ();

    fn problem(&self) -> Problem {
        self.clone()
    }

    fn solution(_: &[Interval]) {}
}

impl std::fmt::Debug for Problem {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Problem").field("variables", &self.variable_names()).finish_non_exhaustive()
    }
}
