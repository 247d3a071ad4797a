//! `--stats`, for people.

use std::io::{Result, Write};

use cspc_driver::{Figures, Stats};

use super::figures::figure;

pub fn tables(out: &mut dyn Write, stats: &Stats) -> Result<()> {
    let mut rows = vec![vec!["lanes".to_owned(), stats.lanes.clone()]];
    rows.extend(stats.totals.iter().map(|(name, value)| vec![name.replace('_', " "), figure(*value)]));
    table(out, &rows)?;

    figures_of_each(out, "contractor", &stats.contractors)?;
    figures_of_each(out, "rank", &stats.ranks)
}

fn figures_of_each(out: &mut dyn Write, heading: &str, list: &[(String, Figures)]) -> Result<()> {
    let Some((_, first)) = list.first() else { return Ok(()) };
    let mut rows = vec![
        [heading.into()].into_iter().chain(first.iter().map(|(name, _)| name.replace('_', " "))).collect(),
    ];
    for (name, own) in list {
        rows.push([name.clone()].into_iter().chain(own.iter().map(|(_, value)| figure(*value))).collect());
    }
    table(out, &rows)
}

/// Labels to the left, and the other columns to the right.
fn table(out: &mut dyn Write, rows: &[Vec<String>]) -> Result<()> {
    let width =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(String::len).max().unwrap_or(0);
    writeln!(out)?;
    for row in rows {
        write!(out, "{:1$}", row[0], width(0))?;
        for (column, cell) in row.iter().enumerate().skip(1) {
            write!(out, "  {cell:>0$}", width(column))?;
        }
        writeln!(out)?;
    }
    Ok(())
}
