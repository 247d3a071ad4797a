//! Files as people save and paste them.

use super::ampl;
use crate::Format::{self, Ampl, Csp, Minibex, RealPaver};
use crate::{Source, emit, read};

/// What a file means, as text.
fn meaning(bytes: impl AsRef<[u8]>, format: Format) -> String {
    let source = Source::from_bytes("model", bytes);
    emit::csp(&read(&source, format).unwrap_or_else(|errors| panic!("{}", errors.render(&source, false))))
}

#[test]
fn every_format_reads_alike_however_it_is_saved() {
    let nl = ampl::SAMPLE.replace("sample", "é");
    for (format, clean) in [
        (Csp, "// é\nvar x in [-1e-3, inf];\n2*x^2 - pi/x <= 1;\nx >= -1;\n"),
        (Minibex, "// é\nvariables x in [-1e-3, oo];\nconstraints 2*x^2 - pi/x <= 1;\nx >= -1;\nend\n"),
        (RealPaver, "# é\nVariables x in [-1e-3, +inf];\nConstraints 2*x^2 - pi/x <= 1,\nx >= -1;\n"),
        (Ampl, &nl),
    ] {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{clean}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        let replaced = |text: &str, pairs: &[(&str, &str)]| {
            pairs.iter().fold(text.to_owned(), |text, (a, b)| text.replace(a, b))
        };
        let latin = replaced(clean, &[("*", "×"), ("^2", "²"), (" ", "\u{a0}")]);
        let pasted = [
            ("<=", "≤"),
            (">=", "≥"),
            ("-", "−"),
            ("*", "·"),
            ("pi", "π"),
            ("inf", "∞"),
            ("oo", "∞"),
            (" in ", " ∈ "),
        ];
        for variant in [
            format!("\u{feff}{clean}").into_bytes(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            latin.chars().map(|character| character as u8).collect(),
            replaced(&latin, &pasted).into_bytes(),
            replaced(clean, &pasted).into_bytes(),
            clean.replace('\n', "\r\n").into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            clean.replace('\n', " \t\n\n").trim_end().into(),
        ] {
            assert_eq!(
                meaning(&variant, format),
                meaning(clean, format),
                "{}",
                String::from_utf8_lossy(&variant)
            );
        }
    }
}
