//! CSV. Only names need quoting, so the numbers go straight to the output, past any library.

use std::io::{Result, Write};

use cspc_driver::Report;
use cspc_interval::Interval;
use cspc_runtime::{Contraction, Kind};

use super::exact;

pub fn answer(out: &mut impl Write, report: &Report) -> Result<()> {
    boxes(out, Some(&report.variables), report.boxes())
}

/// The first boxes come with the variables.
pub fn boxes<'a>(
    out: &mut impl Write,
    variables: Option<&[String]>,
    mut boxes: impl Iterator<Item = (Kind, &'a [Interval])>,
) -> Result<()> {
    variables.map_or(Ok(()), |variables| header(out, variables))?;
    boxes.try_for_each(|(kind, bounds)| row(out, kind.name(), bounds))
}

fn header(out: &mut impl Write, variables: &[String]) -> Result<()> {
    out.write_all(b"kind")?;
    for name in variables {
        write!(out, ",{},{}", cell(&format!("{name}.lo")), cell(&format!("{name}.hi")))?;
    }
    writeln!(out)
}

pub fn domains(out: &mut impl Write, contraction: &Contraction) -> Result<()> {
    writeln!(out, "variable,lo,hi")?;
    for (name, pieces) in contraction.variables().iter().zip(contraction.domains()) {
        pieces.iter().try_for_each(|&piece| row(out, &cell(name), &[piece]))?;
    }
    Ok(())
}

fn row(out: &mut impl Write, label: &str, intervals: &[Interval]) -> Result<()> {
    out.write_all(label.as_bytes())?;
    for bound in intervals.iter().flat_map(|interval| [interval.inf(), interval.sup()]) {
        out.write_all(b",")?;
        exact(out, bound, "")?;
    }
    out.write_all(b"\n")
}

/// Quotes a name where RFC 4180 asks for it, and keeps a spreadsheet from taking it for a formula.
fn cell(name: &str) -> String {
    let guard = if name.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if name.contains([',', '"', '\n', '\r']) {
        format!("\"{guard}{}\"", name.replace('"', "\"\""))
    } else {
        format!("{guard}{name}")
    }
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn names_stay_text() {
        assert_eq!(cell("θ[0]"), "θ[0]");
        assert_eq!(cell("x(1,2)"), "\"x(1,2)\"");
        assert_eq!(cell("-x"), "'-x");
        assert_eq!(cell("=a[\"b\"]"), "\"'=a[\"\"b\"\"]\"");
    }
}
