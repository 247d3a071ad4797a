//! What a paving comes to, for people.

use std::io::{Result, Write};

use cspc_driver::Report;
use cspc_runtime::{Region, Summary};

use super::figures::{counted, figure, roughly, rounded_down, rounded_up};
use super::text::Names;

const MOST_COMPONENTS: usize = 8;

pub fn summary(out: &mut impl Write, summary: &Summary, report: &Report, all: bool) -> Result<()> {
    let (whole, names) = (summary.whole(), Names::new(&report.variables));
    if whole.boxes() == 0 {
        return Ok(());
    }
    let mut region = |title: String, region: &Region| {
        let (inner, undecided) = (rounded_down(region.inner_volume()), rounded_up(region.undecided_volume()));
        let boxes = counted(region.boxes() as usize, "box", "boxes");
        writeln!(out, "{title}: {boxes}, inner volume {inner}, undecided volume {undecided}, within")?;
        names.sides(out, region.hull())
    };
    region(format!("paving at precision {}", roughly(report.precision)), whole)?;

    // The proved components come first. Specks beside them would only bury them.
    let components = summary.components();
    let proved = components.iter().filter(|component| component.is_proved()).count();
    let listed = match (components.len(), proved) {
        (1, _) => 0,
        (count, _) if all => count,
        (count, 0) | (_, count) => count.min(MOST_COMPONENTS),
    };
    for (number, component) in (1..).zip(&components[..listed]) {
        let doubt = if component.is_proved() { "" } else { " (may be empty)" };
        region(format!("component {number}{doubt}"), component)?;
    }

    write!(out, "{}", counted(components.len(), "connected component", "connected components"))?;
    write!(out, ", {} proved to hold a solution", figure(proved as f64))?;
    if (1..components.len()).contains(&listed) {
        write!(out, " (--all lists them)")?;
    }
    if summary.bridged_gap() > 0.0 {
        write!(out, "; gaps of up to {} may be bridged", rounded_up(summary.bridged_gap()))?;
    }
    writeln!(out)
}
