//! The ten lines that start a file.

use std::ops::Range;

use super::Parsed;
use super::lines::Lines;
use crate::limits::{NODES, SCALARS, grouped};

/// What the header of an `.nl` file says. A `.sol` file repeats the public part.
#[derive(Clone, Debug, Default)]
pub struct AmplHeader {
    /// The options on its first line.
    pub options: Vec<i64>,
    /// The number `vbtol`, which may follow them.
    pub tolerance: Option<f64>,
    /// How many constraints there are, logical ones aside.
    pub constraints: usize,
    pub(crate) variables: usize,
    pub(crate) objectives: usize,
    pub(crate) logical: usize,
    pub(crate) defined: usize,
    /// The entries of all `J` segments, and of all `G` segments.
    pub(crate) terms: [usize; 2],
    pub(crate) integers: Vec<Range<usize>>,
    pub(crate) binaries: Range<usize>,
    pub(super) big_endian: bool,
}

impl AmplHeader {
    /// Reads the header after its first letter.
    pub(super) fn read(lines: &mut Lines<'_>) -> Parsed<Self> {
        let mut header = Self::default();
        header.read_options(lines)?;

        let [variables, constraints, objectives, _, _, logical] = counts(lines, 3)?;
        for (count, things) in [
            (variables, "unknowns"),
            (constraints.saturating_add(logical), "constraints"),
            (objectives, "objectives"),
        ] {
            within(lines, count, SCALARS, things)?;
        }
        counts::<2>(lines, 2)?;
        counts::<2>(lines, 2)?;
        let [in_constraints, in_objectives, in_both] = counts(lines, 2)?;
        let nonlinear = in_constraints.max(in_objectives);
        if in_both > in_constraints || nonlinear > variables {
            return Err(lines.error("these counts of nonlinear variables do not fit the count of variables"));
        }
        let [_, _, arithmetic] = counts(lines, 2)?;

        // Each group of variables ends with its integers.
        let [binaries, integers, of_both, of_constraints, of_objectives] = counts(lines, 2)?;
        let discrete = binaries.saturating_add(integers);
        for (group, count) in [
            (0..in_both, of_both),
            (in_both..in_constraints, of_constraints),
            (in_constraints..nonlinear, of_objectives),
            (nonlinear..variables, discrete),
        ] {
            if count > group.len() {
                return Err(
                    lines.error("these counts of integer variables do not fit the counts of variables")
                );
            }
            header.integers.push(group.end - count..group.end);
        }
        header.binaries = variables - discrete..variables - integers;

        header.terms = counts(lines, 2)?;
        counts::<2>(lines, 2)?;
        let defined = counts::<5>(lines, 5)?.into_iter().fold(0, usize::saturating_add);
        within(lines, defined, NODES, "defined variables")?;
        Ok(Self {
            variables,
            constraints,
            objectives,
            logical,
            defined,
            big_endian: arithmetic == 2,
            ..header
        })
    }

    fn read_options(&mut self, lines: &mut Lines<'_>) -> Parsed<()> {
        let count = if lines.at_end() { 0 } else { lines.whole("the count of options of an .nl file")? };
        if count > 9 {
            return Err(lines.error("an .nl file has 9 options at most"));
        }
        // ASL takes the options that are left out as 0.
        for _ in 0..count {
            self.options.push(if lines.at_end() { 0 } else { lines.real()?.nearest as i64 });
        }
        if self.options.get(1) == Some(&3) {
            self.tolerance = Some(if lines.at_end() { 0.0 } else { lines.real()?.nearest });
        }
        Ok(())
    }
}

/// The first counts of the next line. Those after the `required` ones may be absent.
fn counts<const N: usize>(lines: &mut Lines<'_>, required: usize) -> Parsed<[usize; N]> {
    lines.expect("the rest of the header's ten lines")?;
    let mut counts = [0; N];
    for (at, count) in counts.iter_mut().enumerate() {
        if at < required || !lines.at_end() {
            *count = lines.whole("a count of the header")?;
        }
    }
    Ok(counts)
}

fn within(lines: &Lines<'_>, count: usize, limit: usize, things: &str) -> Parsed<()> {
    if count <= limit {
        return Ok(());
    }
    Err(lines.error(format!("the header claims more than the limit of {} {things}", grouped(limit))))
}
