//! Orders a block's columns so that its Jacobian is close to a band, by breadth-first search from a far
//! column (Cuthill and McKee). Elimination in that order fills in little.

use super::Block;

/// A block this small is solved densely, in any order.
const DENSE: usize = 12;

pub(super) fn narrow_band(block: &mut Block) {
    let count = block.variables.len();
    if count <= DENSE {
        return;
    }
    // A row or column that touches most others would pull them all into one level.
    let crowded = 10 + 2 * count.isqrt();
    let mut rows_of: Vec<Vec<u32>> = vec![Vec::new(); count];
    for row in (0..block.rows.len()).filter(|&row| block.entries(row).len() <= crowded) {
        block.columns_of(row).for_each(|column| rows_of[column].push(row as u32));
    }
    let (last, sparse): (Vec<usize>, Vec<usize>) = (0..count).partition(|&c| rows_of[c].len() > crowded);

    let sweep = |starts: &mut dyn Iterator<Item = usize>| {
        let (mut seen, mut order) = (vec![false; count], Vec::with_capacity(count));
        let mut row_seen = vec![false; block.rows.len()];
        last.iter().for_each(|&column| seen[column] = true);
        for start in starts {
            let mut next = order.len();
            if !std::mem::replace(&mut seen[start], true) {
                order.push(start);
            }
            while let Some(&column) = order.get(next) {
                next += 1;
                for &row in &rows_of[column] {
                    if !std::mem::replace(&mut row_seen[row as usize], true) {
                        let columns = block.columns_of(row as usize);
                        order.extend(columns.filter(|&other| !std::mem::replace(&mut seen[other], true)));
                    }
                }
            }
        }
        order
    };
    let outward = sweep(&mut sparse.into_iter());
    let mut order = sweep(&mut outward.into_iter().rev());
    order.reverse();
    order.extend(&last);

    let mut place = vec![0; count];
    (0..).zip(&order).for_each(|(new, &old)| place[old] = new);
    block.variables = order.iter().map(|&old| block.variables[old]).collect();
    for column in block.columns.iter_mut().filter(|column| **column != Block::PARAMETER) {
        *column = place[*column as usize];
    }
}
