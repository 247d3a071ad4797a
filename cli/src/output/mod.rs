//! Answers as text, JSON and CSV.

mod csv;
mod figures;
mod json;
mod paving;
mod printer;
mod stats;
mod text;

use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

use cspc_runtime::Contraction;

use crate::args::{Layout, Run};
use crate::failure::{Context, Result};

pub use figures::{counted, figure, outward, seconds};
pub use printer::Printer;

type Output = BufWriter<StdoutLock<'static>>;

/// Writes to standard output. A reader that has seen enough, such as `head`, is no failure.
pub fn print(write: impl FnOnce(&mut Output) -> io::Result<()>) -> Result<()> {
    match write_out(write) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.cannot("write to standard output"),
    }
}

fn write_out(write: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    write(&mut out).and_then(|()| out.flush())
}

pub fn domains(contraction: &Contraction, arguments: &Run) -> Result<()> {
    let stats = |out: &mut dyn Write| match arguments.stats {
        true => stats::tables(out, &contraction.stats().into()),
        false => Ok(()),
    };
    print(|out| match arguments.layout() {
        Layout::Json => json::domains(out, contraction, arguments.stats),
        Layout::Csv => csv::domains(out, contraction).map(|()| drop(stats(&mut io::stderr()))),
        Layout::Text => text::domains(out, contraction).and_then(|()| stats(out)),
    })
}

/// Writes the shortest decimal that reads back as the same double, or an infinity between `quote`s.
fn exact(out: &mut impl Write, bound: f64, quote: &str) -> io::Result<()> {
    if bound.is_finite() {
        // Adding zero turns -0 into 0.
        Ok(serde_json::to_writer(out, &(bound + 0.0))?)
    } else {
        write!(out, "{quote}{bound}{quote}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_read_back_as_the_same_doubles() {
        let edges = [5e-324, f64::MIN_POSITIVE, f64::MAX, 0.1, 1e23, f64::INFINITY, f64::NEG_INFINITY];
        let spread = (1..20_000u64).map(|k| f64::from_bits(k.wrapping_mul(0x9e37_79b9_7f4a_7c15)));
        for bound in edges.into_iter().chain(spread).filter(|bound| !bound.is_nan()) {
            let mut text = Vec::new();
            exact(&mut text, bound, "").unwrap();
            assert_eq!(str::from_utf8(&text).unwrap().parse(), Ok(bound));
        }
    }
}
