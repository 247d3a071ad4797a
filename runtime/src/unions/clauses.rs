//! Constructive disjunction on unions: a clause narrows each variable to what enough of its parts leave.

use cspc_interval::Interval;

use super::domains::{Domains, Refuted};
use super::kernels::Caller;
use super::pieces;
use crate::Context;
use crate::context::Job;
use crate::logic::{Clause, Cover, Shape};

/// In a clause with more tests, each is revised in one call, however many pieces its operands have.
const FEW_TESTS: usize = 16;

#[derive(Default)]
pub(super) struct Disjunction {
    /// What parts left of the variables that they narrowed: a stack, with a run for each open clause.
    left: Vec<Left>,
    cover: Cover,
    covered: Vec<Interval>,
}

/// One piece that one part left of a variable.
#[derive(Clone, Copy)]
struct Left {
    variable: usize,
    part: usize,
    piece: Interval,
}

impl Disjunction {
    /// Narrows the domains to where a clause can hold.
    pub fn revise(
        &mut self,
        clause: &Clause,
        caller: &mut Caller,
        domains: &mut Domains,
        context: &mut Context<'_>,
    ) -> Result<(), Refuted> {
        self.narrow(clause, clause.rows.len() <= FEW_TESTS, caller, domains, context)
    }

    fn narrow(
        &mut self,
        clause: &Clause,
        closely: bool,
        caller: &mut Caller,
        domains: &mut Domains,
        context: &mut Context<'_>,
    ) -> Result<(), Refuted> {
        let Shape::AtLeast(need, ref parts) = clause.shape else {
            let test = context.system.constraint(clause.rows.start);
            let revise = if closely { Caller::revise_closely } else { Caller::revise };
            return revise(caller, Job::revise(test), test.relation, domains, context);
        };
        if need == parts.len() {
            return parts.iter().try_for_each(|part| self.narrow(part, closely, caller, domains, context));
        }

        let (start, mark, mut possible) = (self.left.len(), domains.mark(), 0);
        for (index, part) in parts.iter().enumerate() {
            if context.should_stop() {
                self.left.truncate(start);
                return Ok(());
            }
            if self.narrow(part, closely, caller, domains, context).is_ok() {
                possible += 1;
                for variable in domains.narrowed_since(mark) {
                    self.left.extend(domains.side(variable).iter().map(|&piece| Left {
                        variable,
                        part: index,
                        piece,
                    }));
                }
            }
            domains.undo(mark);
        }
        let outcome = match usize::checked_sub(possible, need) {
            Some(spare) => self.keep_covered(start, spare, domains),
            None => Err(Refuted),
        };
        context.add_work(20 * (self.left.len() - start) as u64);
        self.left.truncate(start);
        outcome
    }

    /// Keeps of each variable the values that at most `spare` of the possible parts have removed.
    fn keep_covered(&mut self, start: usize, spare: usize, domains: &mut Domains) -> Result<(), Refuted> {
        let left = &mut self.left[start..];
        let key = |own: &Left| (own.variable, own.part);
        left.sort_unstable_by(|a, b| key(a).cmp(&key(b)).then(a.piece.inf().total_cmp(&b.piece.inf())));
        for run in left.chunk_by(|a, b| a.variable == b.variable) {
            let narrowing = run.chunk_by(|a, b| a.part == b.part).count();
            if narrowing <= spare {
                continue;
            }
            // A part that narrowed a variable twice has listed its pieces twice.
            let distinct = run.chunk_by(|a, b| a.part == b.part && a.piece == b.piece);
            self.covered.clear();
            self.covered.extend(self.cover.stretches(narrowing - spare, distinct.map(|same| same[0].piece)));
            pieces::unite(&mut self.covered);
            domains.narrow(run[0].variable, &self.covered)?;
        }
        Ok(())
    }
}
