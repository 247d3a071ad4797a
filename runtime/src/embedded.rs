//! A model's contractor, for use inside the caller's own loop.

use std::marker::PhantomData;
use std::time::Instant;

use cspc_interval::{Interval, LANES, Pack};
use cspc_program::Constraint;

use crate::context::{Buffers, Job};
use crate::contractor::{Propagation, Scope};
use crate::logic::WithClauses;
use crate::search::{Control, Settings};
use crate::system::{NetworkId, System};
use crate::{Boxes, Context, Contractor, Model, Reason};

/// Propagation goes on while a side keeps less than this share of its width.
const PROPAGATE_BELOW: f64 = 0.95;

/// A [`Model`] whose parameters and boxes can be read without allocating. `csp!` implements it.
pub trait Embed: Model {
    /// Appends the scalar parameters, in declaration order. A union goes as its span.
    fn write_parameters(&self, scalars: &mut Vec<Interval>);

    /// Appends the sides of a box, in declaration order.
    fn write_bounds(solution: &Self::Solution, scalars: &mut Vec<Interval>);

    /// Replaces the sides of a box.
    fn read_bounds(solution: &mut Self::Solution, bounds: &[Interval]) {
        *solution = Self::solution(bounds);
    }
}

/// Contracts, evaluates and differentiates a model on boxes of your own, with no search.
///
/// Only [`new`](Self::new) allocates. It contracts by forward/backward propagation, with the relaxed
/// intersection for `at least` and `or`.
pub struct Embedded<M> {
    system: System,
    settings: Settings,
    start: Instant,
    buffers: Buffers,
    contractor: WithClauses<Propagation>,
    boxes: Boxes,
    scalars: Vec<Interval>,
    /// The comparisons, and then the objective, each with whether the user's function is its negative.
    functions: Vec<(Constraint, bool)>,
    jacobian: Jacobian,
    parameters: usize,
    /// The spans of the coefficients that are unions, which follow the parameters.
    coefficients: Vec<Interval>,
    model: PhantomData<fn() -> M>,
}

/// The values of a model's functions on a box, and their partial derivatives.
///
/// The functions are those of [`Embedded::evaluate`]. A derivative is the whole line if its function is not
/// certainly defined and Lipschitz on the box, and at a kink it holds the slopes of both sides.
#[derive(Clone, Debug)]
pub struct Jacobian {
    values: Vec<Interval>,
    /// The unknown and the derivative of each entry, row by row.
    entries: Vec<(usize, Interval)>,
    starts: Vec<usize>,
}

impl Jacobian {
    /// The value of each function.
    pub fn values(&self) -> &[Interval] {
        &self.values
    }

    /// The unknowns that a function reads, by their places in declaration order, each with its derivative.
    /// It is empty if there is no such function.
    pub fn row(&self, function: usize) -> &[(usize, Interval)] {
        match self.starts.get(function..) {
            Some(&[start, end, ..]) => &self.entries[start..end],
            _ => &[],
        }
    }

    /// One derivative. It is zero if the function does not read that unknown.
    pub fn get(&self, function: usize, unknown: usize) -> Interval {
        self.row(function).iter().find(|entry| entry.0 == unknown).map_or(Interval::ZERO, |entry| entry.1)
    }
}

impl<M: Embed> Embedded<M> {
    /// The contractor of a model with its present parameters.
    ///
    /// # Errors
    /// If a parameter is empty, or `CSPC_LANES` names a lane type that cannot run.
    pub fn new(model: &M) -> Result<Self, Reason> {
        let problem = model.problem();
        let system = System::new(&problem, None, Scope::Nothing)?.for_changing_parameters();
        let tables = &system.tables;
        let objective = tables.objective.map(|objective| (objective.function, objective.negated));
        let functions: Vec<_> = tables.comparisons().map(|&own| (own, false)).chain(objective).collect();
        let mut jacobian =
            Jacobian { values: vec![Interval::EMPTY; functions.len()], entries: Vec::new(), starts: vec![0] };
        for (function, _) in &functions {
            jacobian
                .entries
                .extend(system.operands(function).iter().map(|&own| (own as usize, Interval::ZERO)));
            jacobian.starts.push(jacobian.entries.len());
        }
        let kernels = functions.iter().flat_map(|(own, _)| [own.value, own.gradient, own.revise]);
        let last_kernel = kernels.chain(tables.revisers.iter().map(|reviser| reviser.kernel)).max();
        let propagation = Propagation::new(&system, NetworkId::Hc4, PROPAGATE_BELOW);
        let mut scalars = Vec::with_capacity(system.unknowns.max(problem.parameters.len()));
        model.write_parameters(&mut scalars);
        Ok(Self {
            settings: Settings::default(),
            start: Instant::now(),
            buffers: Buffers::new(&system, last_kernel),
            contractor: WithClauses::new(propagation, PROPAGATE_BELOW).with_room_for(&system),
            boxes: Boxes::new(&system),
            coefficients: problem.parameters.iter().skip(scalars.len()).copied().collect(),
            scalars,
            functions,
            jacobian,
            parameters: problem.parameters.len(),
            model: PhantomData,
            system,
        })
    }

    /// Takes the parameters of this value of the same model, for the calls that follow.
    ///
    /// # Errors
    /// If a parameter is empty or missing. The old ones then stay.
    pub fn set_parameters(&mut self, model: &M) -> Result<(), Reason> {
        self.scalars.clear();
        model.write_parameters(&mut self.scalars);
        self.scalars.extend(&self.coefficients);
        if self.scalars.len() != self.parameters || self.scalars.iter().any(|value| value.is_empty()) {
            return Err(Reason::EmptyParameter);
        }
        self.system.set_parameters(&self.scalars, &mut self.buffers.registers);
        Ok(())
    }

    /// The declared domain, as a box to start from. A union has its pieces only as a constraint, so it is the
    /// whole line here.
    pub fn domain(&self) -> M::Solution {
        M::solution(&self.system.domain[..self.system.unknowns])
    }

    /// Narrows a box without losing a solution. Returns `false`, and empties every side, if it holds none.
    pub fn contract(&mut self, solution: &mut M::Solution) -> bool {
        self.contract_batch(std::slice::from_mut(solution)) == 1
    }

    /// Contracts each box, eight at a time in about the time of one. Returns how many are not emptied.
    pub fn contract_batch(&mut self, solutions: &mut [M::Solution]) -> usize {
        let mut survivors = 0;
        for siblings in solutions.chunks_mut(LANES) {
            self.boxes.clear();
            for (lane, solution) in siblings.iter().enumerate() {
                self.flatten(solution);
                self.boxes.write(lane, &self.system.domain);
                if self.system.domain.iter().any(|side| side.is_empty()) {
                    self.boxes.refute(lane);
                }
                (0..)
                    .zip(&self.scalars)
                    .for_each(|(variable, &side)| self.boxes.narrow(lane, variable, side));
            }
            if self.boxes.live != 0 {
                self.boxes.start_afresh();
                let control = Control::new(&self.settings, self.start);
                let mut context =
                    Context::resume(&self.system, &control, 0.0, std::mem::take(&mut self.buffers));
                self.contractor.contract(&mut self.boxes, &mut context);
                self.buffers = context.suspend();
            }
            for (lane, solution) in siblings.iter_mut().enumerate() {
                match self.boxes.is_live(lane) {
                    true => self.boxes.read(lane, &mut self.scalars),
                    false => self.scalars.fill(Interval::EMPTY),
                }
                M::read_bounds(solution, &self.scalars);
            }
            survivors += self.boxes.lanes().count();
        }
        survivors
    }

    /// Encloses the model's functions on a box, where they are defined. One that is defined nowhere is empty.
    ///
    /// `a == b`, `a <= b`, `a < b`, `b >= a` and `b > a` all have the function `a - b`. First come the
    /// constraints that must hold, in the order written, less any that the compiler finds to be always true.
    /// Then come the ends of the pieces of union domains, the comparisons under `or` and `at least`, and last
    /// the objective.
    pub fn evaluate(&mut self, solution: &M::Solution) -> &[Interval] {
        self.run(solution, false);
        &self.jacobian.values
    }

    /// The same, with the partial derivatives.
    pub fn differentiate(&mut self, solution: &M::Solution) -> &Jacobian {
        self.run(solution, true);
        &self.jacobian
    }

    /// A box of another model, which only a loaded one can be, counts as empty.
    fn flatten(&mut self, solution: &M::Solution) {
        self.scalars.clear();
        M::write_bounds(solution, &mut self.scalars);
        if self.scalars.len() != self.system.unknowns {
            self.scalars.clear();
            self.scalars.resize(self.system.unknowns, Interval::EMPTY);
        }
    }

    fn run(&mut self, solution: &M::Solution, differentiates: bool) {
        self.flatten(solution);
        let Jacobian { values, entries, starts } = &mut self.jacobian;
        if self.scalars.iter().any(|side| side.is_empty()) {
            values.fill(Interval::EMPTY);
            return entries.iter_mut().for_each(|entry| entry.1 = Interval::ENTIRE);
        }
        self.boxes.packs.iter_mut().zip(&self.scalars).for_each(|(pack, &side)| *pack = Pack::splat(side));
        let control = Control::new(&self.settings, self.start);
        let mut context = Context::resume(&self.system, &control, 0.0, std::mem::take(&mut self.buffers));
        for (index, (function, is_negated)) in self.functions.iter().enumerate() {
            let job = if differentiates { Job::gradient(function) } else { Job::value(function) };
            let flags = context.run(job, &self.boxes.packs, 1);
            let signed = |output: &Pack| if *is_negated { -output.get(0) } else { output.get(0) };
            values[index] = if flags.empty & 1 == 0 { signed(&context.outputs[0]) } else { Interval::EMPTY };
            let row = entries[starts[index]..starts[index + 1]].iter_mut().zip(&context.outputs[1..]);
            for (entry, output) in row.filter(|_| differentiates) {
                entry.1 = if flags.irregular & 1 == 0 { signed(output) } else { Interval::ENTIRE };
            }
        }
        self.buffers = context.suspend();
    }
}
