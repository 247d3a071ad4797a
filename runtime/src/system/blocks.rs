//! The block-triangular form of the equations: a maximum matching, then its strong components.
//!
//! It is found for each run, because parameters decide which domains are points. Both searches keep
//! their own stacks, so that a chain of a million equations is no danger.

use cspc_program::Tables;

use super::ordering;

const NONE: u32 = u32::MAX;

/// Some equations, and the unknowns that Newton solves them for. Other unknowns act as parameters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    /// Indices of constraints.
    pub rows: Vec<u32>,
    /// The variable behind each column, in an order that keeps elimination sparse.
    pub variables: Vec<u32>,
    /// For each operand of each row in turn, its column, or [`Block::PARAMETER`].
    pub columns: Vec<u32>,
    /// Where each row starts in `columns`, and where the last one ends.
    pub starts: Vec<u32>,
}

impl Block {
    pub const PARAMETER: u32 = NONE;

    pub fn new(tables: &Tables, rows: Vec<u32>, variables: Vec<u32>) -> Self {
        let mut block = Self { rows, variables, ..Self::default() };
        block.index(tables);
        block
    }

    /// Finds the columns anew, after `rows` and `variables` were changed.
    pub fn index(&mut self, tables: &Tables) {
        self.variables.sort_unstable();
        self.columns.clear();
        self.starts.clear();
        self.starts.push(0);
        for &row in &self.rows {
            let operands = tables.operands_of(tables.comparison(row).row);
            let column = |operand| self.variables.binary_search(operand).map_or(NONE, |column| column as u32);
            self.columns.extend(operands.iter().map(column));
            self.starts.push(self.columns.len() as u32);
        }
        ordering::narrow_band(self);
    }

    #[inline(always)]
    pub fn entries(&self, row: usize) -> std::ops::Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    /// The columns that a row reads.
    pub fn columns_of(&self, row: usize) -> impl Iterator<Item = usize> {
        self.columns[self.entries(row)]
            .iter()
            .filter(|&&column| column != NONE)
            .map(|&column| column as usize)
    }

    pub fn is_square(&self) -> bool {
        self.rows.len() == self.variables.len()
    }
}

/// The whole system and its blocks, or nothing if no choice of equations covers every unknown.
pub(super) fn decompose(tables: &Tables, equations: &[u32], free: &[u32]) -> (Option<Block>, Vec<Block>) {
    if free.is_empty() || equations.len() < free.len() {
        return (None, Vec::new());
    }
    let whole = Block::new(tables, equations.to_vec(), free.to_vec());
    let row_of = match_columns(&whole);
    if row_of.contains(&NONE) {
        return (None, Vec::new());
    }
    if !whole.is_square() {
        return (Some(whole.clone()), vec![whole]);
    }
    let block = |columns: Vec<u32>| {
        let mut rows: Vec<u32> = columns.iter().map(|&c| whole.rows[row_of[c as usize] as usize]).collect();
        rows.sort_unstable();
        Block::new(tables, rows, columns.iter().map(|&column| whole.variables[column as usize]).collect())
    };
    let blocks = strong_components(&whole, &row_of).into_iter().map(block).collect();
    (Some(whole), blocks)
}

/// The row matched to each column, by augmenting paths that first look for a free column.
fn match_columns(block: &Block) -> Vec<u32> {
    let mut row_of = vec![NONE; block.variables.len()];
    let mut visitor = vec![NONE; block.variables.len()];
    // Each step of a path: a row, its next entry to try, and the column through which it was reached.
    let mut path: Vec<(usize, usize, u32)> = Vec::new();
    for start in 0..block.rows.len() {
        path.push((start, block.entries(start).start, NONE));
        while let Some(&(row, entry, _)) = path.last() {
            let is_new = entry == block.entries(row).start;
            let vacant =
                is_new.then(|| block.columns_of(row).find(|&column| row_of[column] == NONE)).flatten();
            if let Some(mut column) = vacant {
                while let Some((row, _, through)) = path.pop() {
                    row_of[column] = row as u32;
                    column = through as usize;
                }
            } else if entry == block.entries(row).end {
                path.pop();
            } else {
                let top = path.len() - 1;
                path[top].1 += 1;
                let column = block.columns[entry];
                if column != NONE && visitor[column as usize] != start as u32 {
                    visitor[column as usize] = start as u32;
                    let next = row_of[column as usize] as usize;
                    path.push((next, block.entries(next).start, column));
                }
            }
        }
    }
    row_of
}

/// Tarjan's algorithm on "this column's row reads that column". A component comes after all it reads.
fn strong_components(block: &Block, row_of: &[u32]) -> Vec<Vec<u32>> {
    let count = row_of.len();
    let (mut order, mut low, mut done) = (vec![NONE; count], vec![NONE; count], vec![false; count]);
    let (mut components, mut open, mut visited) = (Vec::new(), Vec::<u32>::new(), 0);
    let entries = |column: usize| block.entries(row_of[column] as usize);
    let mut roots: Vec<usize> = (0..count).collect();
    roots.sort_unstable_by_key(|&column| block.variables[column]);
    for root in roots {
        let mut path = if order[root] == NONE { vec![(root, entries(root))] } else { continue };
        while let Some((column, unread)) = path.last_mut() {
            let column = *column;
            if order[column] == NONE {
                (order[column], low[column]) = (visited, visited);
                visited += 1;
                open.push(column as u32);
            }
            match unread.next().map(|entry| block.columns[entry]) {
                Some(NONE) => {}
                Some(next) if order[next as usize] == NONE => {
                    path.push((next as usize, entries(next as usize)))
                }
                Some(next) if done[next as usize] => {}
                Some(next) => low[column] = low[column].min(order[next as usize]),
                None => {
                    path.pop();
                    if let Some((parent, _)) = path.last() {
                        low[*parent] = low[*parent].min(low[column]);
                    }
                    if low[column] == order[column] {
                        let first = open.partition_point(|&member| order[member as usize] < order[column]);
                        open[first..].iter().for_each(|&member| done[member as usize] = true);
                        components.push(open.split_off(first));
                    }
                }
            }
        }
    }
    components
}

#[cfg(test)]
mod tests {
    use cspc_program::{Constraint, Relation, Row};

    use super::*;

    fn blocks_of(rows: &[Vec<u32>]) -> Vec<Block> {
        let mut tables = Tables::EMPTY;
        for operands in rows {
            let row = Row::new(tables.operands.len() as u32, operands.len() as u32, 0, 0);
            tables.operands.to_mut().extend(operands);
            tables.constraints.to_mut().push(Constraint::new(row, Relation::Equal, 0, 0, 0));
        }
        let all: Vec<u32> = (0..rows.len() as u32).collect();
        decompose(&tables, &all, &all).1
    }

    /// By Hall's theorem the rows match the columns unless some `k` of them read fewer than `k`, and a
    /// block is irreducible if every proper part of it reads more.
    #[test]
    fn blocks_are_triangular_and_irreducible() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let size = rng.u32(1..8);
            let rows: Vec<Vec<u32>> =
                (0..size).map(|_| (0..size).filter(|_| rng.u8(..3) == 0).collect()).collect();
            let surplus = |part: u32, columns: &[u32]| {
                let reads = |column: &&u32| {
                    (0..size).any(|row| part >> row & 1 != 0 && rows[row as usize].contains(column))
                };
                columns.iter().filter(reads).count() as i32 - part.count_ones() as i32
            };
            let (all, blocks): (Vec<u32>, _) = ((0..size).collect(), blocks_of(&rows));
            assert_eq!(blocks.is_empty(), (1..1 << size).any(|part| surplus(part, &all) < 0), "{rows:?}");
            let mut solved = Vec::new();
            for block in &blocks {
                solved.extend(&block.variables);
                let own: u32 = block.rows.iter().map(|row| 1 << row).sum();
                assert!(block.is_square());
                assert!(
                    block.rows.iter().flat_map(|&row| &rows[row as usize]).all(|read| solved.contains(read))
                );
                assert!(
                    (1..own).filter(|part| part & !own == 0).all(|part| surplus(part, &block.variables) > 0)
                );
            }
            solved.sort_unstable();
            assert!(blocks.is_empty() || solved == all);
        }
    }

    #[test]
    fn a_long_chain_needs_no_deep_stack() {
        let rows: Vec<Vec<u32>> = (0..50_000).map(|row| (row..50_000.min(row + 2)).collect()).collect();
        assert_eq!(blocks_of(&rows).len(), 50_000);
    }
}
