//! Common subexpressions of several rows, as variables of their own.
//!
//! First the parts that sums and products have in common become terms, greedily, longest first. Then, from
//! the roots down, a term that several rows read becomes a variable if that [pays](Sharing::pays).

use cspc_interval::Binary;

use super::Budget;
use super::overlap::{Matrix, holds, ratio};
use super::pool::{Id, Pool, Rooted};
use super::probe::cost;
use crate::forms::{Coefficient, Function, Sum, Term};

/// A longer product is not searched for common parts.
const MOST_FACTORS: usize = 64;
/// A variable must save this much work, in additions. A sum also ties its readers together, and needs less.
const LEAST_COST_SAVED: f64 = 30.0;
const LEAST_ADDITIONS_SAVED: usize = 2;
/// A common part is at least one in this many of a sum's summands.
const SHORTEST_PART: usize = 4;
/// Readers are counted up to this number.
const MANY: usize = 8;

/// The definition of a new variable.
pub(super) struct Definition {
    /// Its value less the variable.
    pub function: Function,
    /// The first row that needs it.
    pub row: usize,
}

pub(super) struct Shared {
    /// Each comes after those that it reads.
    pub definitions: Vec<Definition>,
    /// For each row, its new function if it has one.
    pub rows: Vec<Option<Function>>,
}

struct Sharing {
    pool: Pool,
    roots: Vec<Rooted>,
    /// The terms whose own operation was rewritten.
    rewritten: Vec<Id>,
}

/// New variables are numbered from `first`.
pub(super) fn share<'f>(
    functions: impl Iterator<Item = &'f Function>,
    first: u32,
    budget: &mut Budget,
) -> Shared {
    let mut pool = Pool::default();
    let roots = functions.map(|function| pool.import(function)).collect();
    let mut sharing = Sharing { pool, roots, rewritten: Vec::new() };
    sharing.split_products(budget);
    sharing.split_sums(budget);
    sharing.cut(first)
}

impl Sharing {
    fn tops(&self) -> impl Iterator<Item = Id> + '_ {
        self.roots.iter().flat_map(|rooted| rooted.guards.iter().copied().chain([rooted.root]))
    }

    fn split_sums(&mut self, budget: &mut Budget) {
        let is_long = |id: &Id| matches!(self.pool.term(*id), Term::Sum(sum) if sum.summands.len() > 1);
        let sums = (0..self.pool.len() as Id).filter(is_long).map(|id| (id, self.pool.as_sum(id))).collect();
        let pays = |length: usize, holders: usize| (length - 1) * (holders - 1) >= LEAST_ADDITIONS_SAVED;
        self.split(sums, budget, pays, |_, sum| Term::from(sum));
    }

    /// A product is handled as the sum of its factors.
    fn split_products(&mut self, budget: &mut Budget) {
        let is_product = |id: Id| matches!(self.pool.term(id), Term::Binary(Binary::Mul, ..));
        let others = (0..self.pool.len() as Id).filter(|&id| !is_product(id));
        let mut whole: Vec<_> =
            others.flat_map(|id| self.pool.term(id).arguments()).chain(self.tops()).collect();
        whole.retain(|&id| is_product(id));
        whole.sort_unstable();
        whole.dedup();
        let factors = |id: Id| {
            let (mut stack, mut factors) = (vec![id], Sum::constant(Coefficient::ZERO));
            while let Some(id) = stack.pop() {
                match is_product(id) {
                    _ if stack.len() + factors.summands.len() > MOST_FACTORS => return None,
                    true => stack.extend(self.pool.term(id).arguments()),
                    false => factors.summands.push((Coefficient::ONE, id)),
                }
            }
            factors.gather();
            factors.summands.iter().all(|factor| factor.0.is_unit()).then_some((id, factors))
        };
        let products: Vec<_> = whole.into_iter().filter_map(factors).collect();
        if products.iter().any(|product| product.1.summands.len() > 2) {
            self.split(
                products,
                budget,
                |_, _| true,
                |pool, factors| {
                    let mut ids: Vec<_> = factors.ids().collect();
                    let last = ids.pop().expect("a product has a factor");
                    let fresh = |left, right| pool.push(Term::Binary(Binary::Mul, left, right));
                    match ids.into_iter().reduce(fresh) {
                        Some(others) => Term::Binary(Binary::Mul, others, last),
                        None => Term::from(factors),
                    }
                },
            );
        }
    }

    /// Draws the common parts out of some terms. A part is always a new term, and only a term that reads
    /// all its summands comes to read it, so no cycle can form.
    fn split(
        &mut self,
        terms: Vec<(Id, Sum)>,
        budget: &mut Budget,
        pays: impl Fn(usize, usize) -> bool,
        build: impl Fn(&mut Pool, Sum) -> Term,
    ) {
        let (mut matrix, mut ids, mut changed) = (Matrix::default(), Vec::new(), Vec::new());
        for (id, sum) in terms {
            ids.push(id);
            matrix.push(sum);
        }
        let mut seeds: Vec<_> = (0..ids.len()).rev().collect();
        seeds.sort_by_key(|&seed| matrix.rows[seed].summands.len());
        while let Some(seed) = seeds.pop() {
            let overlaps = matrix.overlaps(seed, |id| self.pool.varies(id).into(), budget);
            let Some(best) = overlaps.into_iter().max_by_key(|own| own.matched).filter(|own| own.matched > 1)
            else {
                continue;
            };
            // Long rows have short parts in common by chance.
            if (best.matched as usize) * SHORTEST_PART < matrix.rows[seed].summands.len() {
                continue;
            }
            let Some(mut part) = matrix.common_part(seed, best) else { continue };
            part.draw_content();
            let Some(at) = part.ids().min_by_key(|&id| matrix.listed(id).len()) else { continue };
            budget.spend(matrix.listed(at).len() * part.summands.len() / 4);
            let holder = |row: usize| {
                let ratio = ratio(&matrix.rows[row], &part, at).filter(Coefficient::is_factor)?;
                part.summands
                    .iter()
                    .all(|(own, id)| holds(&matrix.rows[row], &ratio, own, *id))
                    .then_some((row, ratio))
            };
            let holders: Vec<_> = matrix.column(at).filter_map(holder).collect();
            let is_proper = part.summands.len() > 1 && part.summands.iter().all(|own| own.0.is_factor());
            if !is_proper || holders.len() < 2 || !pays(part.summands.len(), holders.len()) {
                continue;
            }
            let term = build(&mut self.pool, part.clone());
            let id = self.pool.push(term);
            for (row, ratio) in holders {
                let mut sum = matrix.rows[row].clone();
                sum.summands.retain(|summand| part.get(summand.1).is_none());
                sum.summands.push((ratio, id));
                matrix.set(row, sum);
                changed.push(row);
            }
            seeds.extend([seed, ids.len()]);
            ids.push(id);
            matrix.push(part);
        }
        changed.sort_unstable();
        changed.dedup();
        for row in changed {
            let term = build(&mut self.pool, matrix.rows[row].clone());
            self.pool.replace(ids[row], term);
            self.rewritten.push(ids[row]);
        }
    }

    /// Whether a term is worth a variable. `cost` is that of all that only it reads.
    fn pays(&self, id: Id, cost: f64, readers: usize) -> bool {
        let term = self.pool.term(id);
        let varying = term.arguments().filter(|&argument| self.pool.varies(argument)).count();
        match term {
            _ if varying == 0 || readers < 2 => false,
            Term::Sum(_) if varying == 1 => false,
            Term::Sum(_) => {
                (varying - 1) * (readers - 1) >= LEAST_ADDITIONS_SAVED
                    || cost * (readers - 1) as f64 >= LEAST_COST_SAVED
            }
            _ => cost * (readers - 1) as f64 >= LEAST_COST_SAVED,
        }
    }

    fn cut(mut self, first: u32) -> Shared {
        let order = self.pool.reach(self.tops(), |_| false);
        let count = self.pool.len();
        let (mut uses, mut costs) = (vec![0u32; count], vec![0.0; count]);
        order.iter().flat_map(|&id| self.pool.term(id).arguments()).for_each(|id| uses[id as usize] += 1);
        for &id in &order {
            let own = self.pool.term(id).arguments().filter(|&argument| uses[argument as usize] == 1);
            costs[id as usize] = cost(self.pool.term(id)) + own.map(|a| costs[a as usize]).sum::<f64>();
        }

        // A reader is a row, or after the rows a term that became a variable.
        let mut readers = vec![Readers::default(); count];
        for (row, rooted) in (0..).zip(&self.roots) {
            for &id in rooted.guards.iter().chain([&rooted.root]) {
                readers[id as usize].extend(&Readers::of(row, row));
            }
        }
        let mut is_cut = vec![false; count];
        for &id in order.iter().rev() {
            let mut own = readers[id as usize];
            if self.pays(id, costs[id as usize], own.count) {
                is_cut[id as usize] = true;
                own = Readers::of(self.roots.len() as u32 + id, own.first_row);
            }
            self.pool.term(id).arguments().for_each(|argument| readers[argument as usize].extend(&own));
        }

        let (mut variables, mut is_new) = (vec![None; count], is_cut.clone());
        self.rewritten.iter().for_each(|&id| is_new[id as usize] = true);
        let mut definitions = Vec::new();
        for id in order {
            is_new[id as usize] |= self.pool.term(id).arguments().any(|argument| is_new[argument as usize]);
            if is_cut[id as usize] {
                let number = first + definitions.len() as u32;
                let mut difference = self.pool.as_sum(id);
                difference.summands.push((Coefficient::MINUS_ONE, self.pool.push(Term::Variable(number))));
                let rooted = Rooted { root: self.pool.push(Term::from(difference)), guards: Vec::new() };
                let function = self.pool.export(&rooted, |id| *variables.get(id as usize)?);
                definitions.push(Definition { function, row: readers[id as usize].first_row as usize });
                variables[id as usize] = Some(number);
            }
        }
        let rewrite = |rooted: &Rooted| {
            let is_new = rooted.guards.iter().chain([&rooted.root]).any(|&id| is_new[id as usize]);
            is_new.then(|| self.pool.export(rooted, |id| variables[id as usize]))
        };
        Shared { definitions, rows: self.roots.iter().map(rewrite).collect() }
    }
}

/// The first few distinct readers of a term.
#[derive(Clone, Copy, Default)]
struct Readers {
    list: [u32; MANY],
    count: usize,
    first_row: u32,
}

impl Readers {
    fn of(reader: u32, first_row: u32) -> Self {
        Self { list: [reader; MANY], count: 1, first_row }
    }

    fn extend(&mut self, other: &Self) {
        self.first_row = if self.count == 0 { other.first_row } else { self.first_row.min(other.first_row) };
        for reader in &other.list[..other.count] {
            if self.count < MANY && !self.list[..self.count].contains(reader) {
                self.list[self.count] = *reader;
                self.count += 1;
            }
        }
    }
}
