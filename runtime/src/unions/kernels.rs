//! A model's kernels, run on unions.

use std::collections::BTreeMap;

use cspc_interval::{Interval, Lanes, Pack, Union};
use cspc_program::{Call, Flags, Relation, Row};

use super::domains::{Domains, Refuted};
use super::pieces;
use crate::context::Job;
use crate::{Context, Problem};

/// What an operation costs on each piece of a union, against one on eight lanes of intervals.
pub(super) const WORK_OF_A_PIECE: u64 = 5;

/// A side that fills a union is taken this many pieces at a time, which leaves them room to divide.
const PIECES_AT_A_TIME: usize = Union::MAX_PIECES / 2;

/// A problem as kernels on the lane type [`Union`] see it.
pub(crate) struct UnionKernels {
    problem: Problem,
    /// The constants that are unions, in the order of their places.
    coefficients: Vec<Coefficient>,
    /// The parameters behind them, the most read first.
    parameters: Vec<usize>,
}

struct Coefficient {
    /// Among the constants. Kernels on intervals read its span there.
    place: u32,
    parameter: usize,
    value: Union,
}

impl UnionKernels {
    pub fn new(problem: &Problem) -> Self {
        let (mut coefficients, mut uses) = (Vec::new(), BTreeMap::new());
        for &(place, parameter) in problem.tables.parameter_slots.iter() {
            let parameter = parameter as usize;
            if let Some(pieces) = problem.pieces.get(&parameter) {
                coefficients.push(Coefficient { place, parameter, value: pieces::to_union(pieces) });
                *uses.entry(parameter).or_insert(0) += 1;
            }
        }
        coefficients.sort_unstable_by_key(|own| own.place);
        let mut parameters: Vec<usize> = uses.keys().copied().collect();
        parameters.sort_by_key(|parameter| std::cmp::Reverse(uses[parameter]));
        Self { problem: problem.clone(), coefficients, parameters }
    }

    /// Whether some coefficient or parameter has a gap.
    pub fn has_coefficients(&self) -> bool {
        !self.coefficients.is_empty()
    }

    /// Whether one of a row's has.
    pub fn is_in(&self, row: Row) -> bool {
        !self.coefficients_of(row).is_empty()
    }

    /// Each parameter that has a gap and is read, with its pieces. Those that most rows read come first.
    pub(super) fn parameters(&self) -> impl Iterator<Item = (usize, &[Interval])> {
        self.parameters.iter().map(|parameter| (*parameter, &self.problem.pieces[parameter][..]))
    }

    /// How many ways there are to choose a piece of each, or `usize::MAX`.
    pub fn combinations(&self) -> usize {
        self.parameters().fold(1, |count, (_, pieces)| count.saturating_mul(pieces.len()))
    }

    /// The problem with one of those choices.
    pub fn combination(&self, mut index: usize) -> Problem {
        self.parameters().fold(self.problem.clone(), |problem, (parameter, pieces)| {
            let piece = pieces[index % pieces.len()];
            index /= pieces.len();
            problem.with_pieces(parameter, &[piece])
        })
    }

    fn coefficients_of(&self, row: Row) -> &[Coefficient] {
        let before = |end: u32| self.coefficients.partition_point(|own| own.place < end);
        &self.coefficients[before(row.first_constant)..before(row.first_constant + row.constants)]
    }
}

/// One thread's room for calls on unions.
#[derive(Default)]
pub(super) struct Caller {
    /// A parameter that is held to one of its pieces.
    pub case: Option<(usize, Interval)>,
    operands: Vec<Pack>,
    constants: Vec<Interval>,
    outputs: Vec<Pack>,
    registers: Vec<Pack>,
    /// For each operand, its side, and what the calls of one revision have left of it.
    whole: Vec<Union>,
    kept: Vec<Vec<Interval>>,
}

impl Caller {
    /// Runs a kernel on one union for each operand, given its place and its variable.
    pub fn run(
        &mut self,
        job: Job,
        context: &mut Context<'_>,
        operand: impl Fn(usize, usize) -> Union,
    ) -> Flags {
        let (system, Job { row, range, .. }) = (context.system, job);
        let runner = &system.unions.problem.on_unions;
        if self.outputs.is_empty() {
            self.operands.resize(system.identity.len(), Pack::default());
            self.outputs.resize(system.identity.len() + 1, Pack::default());
            self.registers.resize(runner.registers(), Pack::default());
        }
        let mut most_pieces = 1;
        for (place, (pack, &variable)) in
            self.operands.iter_mut().zip(system.tables.operands_of(row)).enumerate()
        {
            let union = operand(place, variable as usize);
            most_pieces = most_pieces.max(union.pieces().len());
            union.store(pack, 0);
        }

        self.constants.clear();
        self.constants.resize(row.constants as usize * Union::MAX_PIECES, Interval::EMPTY);
        let places = self.constants.as_chunks_mut::<{ Union::MAX_PIECES }>().0;
        places
            .iter_mut()
            .zip(&system.constants[row.first_constant as usize..])
            .for_each(|(to, &from)| to[0] = from);
        for &Coefficient { place, parameter, value } in system.unions.coefficients_of(row) {
            let union = self.case.filter(|case| case.0 == parameter).map_or(value, |case| case.1.into());
            most_pieces = most_pieces.max(union.pieces().len());
            places[(place - row.first_constant) as usize][..union.pieces().len()]
                .copy_from_slice(union.pieces());
        }

        let operations = u64::from(runner.cost(job.kernel)) + 2 * u64::from(row.arity);
        context.add_work(WORK_OF_A_PIECE * most_pieces as u64 * operations);
        let mut call = Call {
            variables: &self.operands,
            operands: &system.identity[..row.arity as usize],
            constants: &self.constants,
            range,
            live: 1,
            outputs: &mut self.outputs,
            registers: &mut self.registers,
        };
        runner.run(job.kernel, &mut call)
    }

    /// What the last kernel wrote: its function's value, and then something of each operand.
    pub fn output(&self, index: usize) -> Union {
        Union::load(&self.outputs[index], 0)
    }

    /// Narrows a row's operands, forward and backward.
    pub fn revise(
        &mut self,
        job: Job,
        relation: Relation,
        domains: &mut Domains,
        context: &mut Context<'_>,
    ) -> Result<(), Refuted> {
        self.revise_by_parts(job, relation, None, domains, context)
    }

    /// The same, and then again for each operand that fills a union, a few of its pieces at a time.
    pub fn revise_closely(
        &mut self,
        job: Job,
        relation: Relation,
        domains: &mut Domains,
        context: &mut Context<'_>,
    ) -> Result<(), Refuted> {
        let operands = context.system.tables.operands_of(job.row).iter().map(|&variable| variable as usize);
        let mut is_revised = false;
        for variable in operands {
            if domains.side(variable).len() >= Union::MAX_PIECES && !context.should_stop() {
                self.revise_by_parts(job, relation, Some(variable), domains, context)?;
                is_revised = true;
            }
        }
        if is_revised { Ok(()) } else { self.revise(job, relation, domains, context) }
    }

    fn revise_by_parts(
        &mut self,
        job: Job,
        relation: Relation,
        parted: Option<usize>,
        domains: &mut Domains,
        context: &mut Context<'_>,
    ) -> Result<(), Refuted> {
        let operands = context.system.tables.operands_of(job.row);
        self.kept.resize(self.kept.len().max(operands.len()), Vec::new());
        self.kept[..operands.len()].iter_mut().for_each(Vec::clear);
        let (mut whole, mut outcome) = (std::mem::take(&mut self.whole), Err(Refuted));
        whole.clear();
        for side in operands.iter().map(|&variable| domains.side(variable as usize)) {
            whole.push(pieces::to_union(side));
            context.add_work(WORK_OF_A_PIECE * side.len() as u64);
        }
        for part in
            parted.map_or(&[Interval::ENTIRE][..], |parted| domains.side(parted)).chunks(PIECES_AT_A_TIME)
        {
            let operand =
                |place: usize, own| if Some(own) == parted { pieces::to_union(part) } else { whole[place] };
            let is_empty = self.run(job, context, operand).empty & 1 != 0;
            if !(is_empty || (relation == Relation::Below && self.output(0).span().inf() >= 0.0)) {
                outcome = Ok(());
                for (kept, output) in self.kept[..operands.len()].iter_mut().zip(&self.outputs[1..]) {
                    kept.extend(Union::load(output, 0).pieces());
                }
            }
        }
        self.whole = whole;
        outcome?;
        operands.iter().zip(&mut self.kept).try_for_each(|(&variable, kept)| {
            pieces::unite(kept);
            domains.narrow(variable as usize, kept)
        })
    }
}
