//! Source text, and the one place where bytes are decoded.
//!
//! `encoding_rs` would add seconds to every user's build, for the one table of 32 entries below.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::Format;
use crate::limits::SOURCE_BYTES;
use crate::syntax::ampl;

const NAME_FILES: [[&str; 3]; 2] = [["col", "COL", "Col"], ["row", "ROW", "Row"]];

/// The text of a model, with the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    /// The name files beside an `.nl` file.
    companions: Vec<(PathBuf, Source)>,
}

impl Source {
    /// Takes decoded text. Byte-order marks at its start are dropped, and CRLF and CR become LF.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text = text.into();
        let marks = text.len() - text.trim_start_matches('\u{feff}').len();
        text.drain(..marks);
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        // The end-of-file mark of DOS.
        if text.ends_with('\x1a') {
            text.pop();
        }
        Self { name: name.into(), text, companions: Vec::new() }
    }

    /// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. A line that is not valid
    /// UTF-8 is read as Windows-1252. A binary `.nl` file becomes its text form.
    pub fn from_bytes(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Self {
        let bytes = bytes.as_ref();
        Self::new(name, ampl::as_text(bytes).unwrap_or_else(|| decode(bytes)))
    }

    /// Reads and decodes a stream. It fails if the stream does, or runs past the size limit.
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::with_capacity(8192);
        reader.take(SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > SOURCE_BYTES {
            let message = format!("the model is larger than the limit of {} MiB", SOURCE_BYTES >> 20);
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
        }
        Ok(Self::from_bytes(name, bytes))
    }

    /// Reads and decodes a file, and names it by its path. With an `.nl` file come the `.col` and `.row`
    /// files beside it.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let read = |path: &Path| Self::from_reader(path.display().to_string(), File::open(path)?);
        let mut source = read(path)?;
        for spellings in NAME_FILES.iter().filter(|_| Format::from_path(path) == Some(Format::Ampl)) {
            if let Some(path) =
                spellings.iter().map(|own| path.with_extension(own)).find(|path| path.is_file())
            {
                let blamed =
                    |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", path.display()));
                let companion = read(&path).map_err(blamed)?;
                source.companions.push((path, companion));
            }
        }
        Ok(source)
    }

    /// Gives it another name for messages.
    #[doc(hidden)]
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The other files that [`Self::open`] read with it, which a build must watch too.
    #[doc(hidden)]
    pub fn companions(&self) -> impl Iterator<Item = &Path> {
        self.companions.iter().map(|(path, _)| path.as_path())
    }

    pub(crate) fn companion(&self, extension: &str) -> Option<&Self> {
        let matches = |path: &Path| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
        self.companions.iter().find(|(path, _)| matches(path)).map(|(_, source)| source)
    }

    /// The name that messages give it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text, which every [`Span`](crate::Span) indexes.
    pub fn text(&self) -> &str {
        &self.text
    }
}

fn decode(bytes: &[u8]) -> String {
    // Without a mark, the zero bytes of a first character in ASCII tell the wide encodings apart.
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) => mixed(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)),
        },
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    replace_faults(characters, rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    replace_faults(units.iter().map(|&bytes| char::from_u32(unit(bytes))), rest)
}

/// No reader accepts U+FFFD outside a comment, so a fault is reported where it lies.
fn replace_faults(characters: impl Iterator<Item = Option<char>>, cut_off: &[u8]) -> String {
    let cut = (!cut_off.is_empty()).then_some(None);
    characters.chain(cut).map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Decodes line by line, so that one pasted line does not garble the rest of a UTF-8 file.
fn mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
        match str::from_utf8(line) {
            Ok(line) => text.push_str(line),
            Err(_) => text.extend(line.iter().copied().map(windows_1252)),
        }
    }
    text
}

fn windows_1252(byte: u8) -> char {
    const UNLIKE_LATIN_1: [char; 32] = [
        '€', '\u{fffd}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{fffd}', 'Ž', '\u{fffd}',
        '\u{fffd}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{fffd}', 'ž', 'Ÿ',
    ];
    match byte {
        0x80..=0x9f => UNLIKE_LATIN_1[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "// é €\nx² × 2;\n";

    fn decoded(bytes: impl AsRef<[u8]>) -> String {
        Source::from_bytes("m", bytes).text
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        for text in
            [TEXT.to_owned(), format!("\u{feff}{TEXT}"), TEXT.replace('\n', "\r\n"), TEXT.replace('\n', "\r")]
        {
            assert_eq!(decoded(&text), TEXT);
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(decoded(text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()), TEXT);
            }
            for bytes in [u32::to_le_bytes, u32::to_be_bytes] {
                assert_eq!(decoded(text.chars().map(u32::from).flat_map(bytes).collect::<Vec<_>>()), TEXT);
            }
        }
        assert_eq!(decoded(b"// \xe9 \x80\nx\xb2 \xd7 2;\n"), TEXT);
        assert_eq!(decoded(b"\xef\xbb\xbf// \xe9 \x80\nx\xc2\xb2 \xc3\x97 2;\n\x1a"), TEXT);
    }

    #[test]
    fn a_cut_character_stays_visible() {
        assert_eq!(decoded(b"\xff\xfe1\x002"), "1\u{fffd}");
    }

    #[test]
    fn an_endless_stream_is_refused() {
        let error = Source::from_reader("m", io::repeat(b' ')).unwrap_err();
        assert!(error.to_string().contains("limit"));
    }
}
