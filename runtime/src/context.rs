//! What one thread needs to run kernels, and the count of its work.

use cspc_interval::{Interval, Pack};
use cspc_program::{Call, Constraint, Flags, KernelId, Reviser, Row};

use crate::Stats;
use crate::logic::Cases;
use crate::search::Control;
use crate::smear::Smear;
use crate::system::System;

/// Reading the clock costs about ten units of work, so do it rarely.
const WORK_BETWEEN_POLLS: u64 = 50_000;

/// What a call costs besides the kernel's operations: moving its operands in and out.
const CALL_WORK: u64 = 6;

/// The surroundings of a [`Contractor`](crate::Contractor): the model, the settings and the count of work.
pub struct Context<'a> {
    pub(crate) system: &'a System,
    pub(crate) control: &'a Control<'a>,
    pub(crate) precision: f64,
    pub(crate) stats: Stats,
    /// What the last kernel wrote.
    pub(crate) outputs: Vec<Pack>,
    /// The operands of one row, for [`Self::run_staged`].
    pub(crate) stage: Vec<Pack>,
    /// The Jacobian of the nodes at hand, shared by all who rank variables.
    pub(crate) smear: Smear,
    pub(crate) cases: Cases,
    registers: Vec<Pack>,
    /// The costs of the kernels, as far as any has run.
    costs: Vec<u32>,
    next_poll: u64,
}

/// The memory in which a [`Context`] runs kernels, which may outlive it.
#[derive(Default)]
pub(crate) struct Buffers {
    outputs: Vec<Pack>,
    stage: Vec<Pack>,
    pub registers: Vec<Pack>,
    costs: Vec<u32>,
}

impl Buffers {
    /// They need not grow to run any kernel up to the one given.
    pub fn new(system: &System, last_kernel: Option<KernelId>) -> Self {
        let packs = |count| vec![Pack::splat(Interval::ZERO); count];
        Self {
            outputs: packs(system.identity.len() + 1),
            stage: packs(system.identity.len()),
            registers: packs(system.runner.registers()),
            costs: Vec::with_capacity(last_kernel.map_or(0, |last| last as usize + 1)),
        }
    }
}

impl<'a> Context<'a> {
    /// The width below which the search no longer splits.
    pub fn precision(&self) -> f64 {
        self.precision
    }

    /// Counts work, in units of about one interval addition. The scheduler weighs it against gain.
    #[inline]
    pub fn add_work(&mut self, work: u64) {
        self.stats.work = self.stats.work.saturating_add(work);
    }

    /// Whether the search is over, so that a long contraction should return what it has.
    #[inline]
    pub fn should_stop(&mut self) -> bool {
        if self.stats.work >= self.next_poll {
            self.next_poll = self.stats.work.saturating_add(WORK_BETWEEN_POLLS);
            self.control.poll();
        }
        self.control.reason().is_some()
    }

    pub(crate) fn new(system: &'a System, control: &'a Control<'a>, precision: f64) -> Self {
        Self::resume(system, control, precision, Buffers::new(system, None))
    }

    /// Allocates nothing.
    pub(crate) fn resume(
        system: &'a System,
        control: &'a Control<'a>,
        precision: f64,
        buffers: Buffers,
    ) -> Self {
        let Buffers { outputs, stage, registers, costs } = buffers;
        Self {
            system,
            control,
            precision,
            stats: Stats { threads: 1, ..Stats::default() },
            outputs,
            stage,
            smear: Smear::default(),
            cases: Cases::default(),
            registers,
            costs,
            next_poll: 0,
        }
    }

    pub(crate) fn suspend(self) -> Buffers {
        Buffers { outputs: self.outputs, stage: self.stage, registers: self.registers, costs: self.costs }
    }

    /// Whether undecided boxes are split down to the precision even where that decides nothing: in a
    /// paving, and where the user chose one for an uncertain model.
    pub(crate) fn must_reach_precision(&self) -> bool {
        self.system.is_paving() || (self.system.uncertain && self.control.settings.precision.is_some())
    }

    /// Runs a kernel on the live lanes of some boxes.
    #[inline(always)]
    pub(crate) fn run(&mut self, job: Job, variables: &[Pack], live: u8) -> Flags {
        let system = self.system;
        self.count(job, live);
        let operands = system.tables.operands_of(job.row);
        let mut call = job.call(system, variables, operands, live, &mut self.outputs, &mut self.registers);
        system.runner.run(job.kernel, &mut call)
    }

    /// Runs a kernel on the operands in `stage`, whose lanes the caller fills as it likes.
    #[inline]
    pub(crate) fn run_staged(&mut self, job: Job, live: u8) -> Flags {
        let system = self.system;
        self.count(job, live);
        let operands = &system.identity[..job.row.arity as usize];
        let mut call = job.call(system, &self.stage, operands, live, &mut self.outputs, &mut self.registers);
        system.runner.run(job.kernel, &mut call)
    }

    /// Runs a kernel on one box with tight rounding, so that exact results stay exact. It uses lane 0.
    pub(crate) fn run_exact(&mut self, job: Job, bounds: &[Interval]) -> Flags {
        let system = self.system;
        let operands = system.tables.operands_of(job.row);
        for (pack, &variable) in self.stage.iter_mut().zip(operands) {
            pack.set(0, bounds[variable as usize]);
        }
        self.add_work(2 * u64::from(system.exact.cost(job.kernel)));
        let operands = &system.identity[..operands.len()];
        let mut call = job.call(system, &self.stage, operands, 1, &mut self.outputs, &mut self.registers);
        let flags = system.exact.run(job.kernel, &mut call);
        Flags { empty: flags.empty & 1, undefined: flags.undefined & 1, irregular: flags.irregular & 1 }
    }

    #[cold]
    fn learn_cost(&mut self, kernel: KernelId) -> u32 {
        let runner = &self.system.runner;
        self.costs.extend((self.costs.len() as KernelId..=kernel).map(|kernel| runner.cost(kernel)));
        self.costs[kernel as usize]
    }

    #[inline(always)]
    fn count(&mut self, job: Job, live: u8) {
        let cost = match self.costs.get(job.kernel as usize) {
            Some(&cost) => cost,
            None => self.learn_cost(job.kernel),
        };
        let work = u64::from(cost) + u64::from(job.row.arity) + CALL_WORK;
        self.stats.work += work;
        self.stats.kernel_work += work;
        self.stats.lane_work += work * u64::from(live.count_ones());
    }
}

/// A kernel and the row to run it on.
#[derive(Clone, Copy)]
pub(crate) struct Job {
    pub kernel: KernelId,
    pub row: Row,
    pub range: Interval,
}

impl Job {
    pub fn value(constraint: &Constraint) -> Self {
        Self::of(constraint, constraint.value)
    }

    pub fn gradient(constraint: &Constraint) -> Self {
        Self::of(constraint, constraint.gradient)
    }

    pub fn revise(constraint: &Constraint) -> Self {
        Self::of(constraint, constraint.revise)
    }

    #[inline(always)]
    pub fn reviser(reviser: &Reviser) -> Self {
        Self { kernel: reviser.kernel, row: reviser.row, range: reviser.relation.range() }
    }

    /// For a staged kernel that takes a point or a direction after its operands.
    pub fn with_second_operands(mut self) -> Self {
        self.row.arity *= 2;
        self
    }

    fn of(constraint: &Constraint, kernel: KernelId) -> Self {
        Self { kernel, row: constraint.row, range: constraint.relation.range() }
    }

    #[inline(always)]
    fn call<'a>(
        self,
        system: &'a System,
        variables: &'a [Pack],
        operands: &'a [u32],
        live: u8,
        outputs: &'a mut [Pack],
        registers: &'a mut [Pack],
    ) -> Call<'a> {
        let constants = &system.constants[self.row.first_constant as usize..];
        Call { variables, operands, constants, range: self.range, live, outputs, registers }
    }
}
