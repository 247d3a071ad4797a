//! Turns a binary file into its text form, so that one parser reads both and messages have lines to show.
//!
//! A double becomes its shortest decimal, as when AMPL writes text, so a model means the same in both forms.

use std::fmt::Write;

use super::lines::Lines;
use super::{AmplHeader, Operator};
use crate::limits::SOURCE_BYTES;

/// Starts a last line that says why the rest could not be read.
pub(super) const DAMAGE: &str = "\u{fffd}\u{fffd} ";

/// The text form of `bytes`, if they start with the header of a binary `.nl` file.
pub(crate) fn as_text(bytes: &[u8]) -> Option<String> {
    let [b'b', b'0'..=b'9', ..] = bytes else { return None };
    let (last, _) = bytes.iter().enumerate().filter(|&(_, &byte)| byte == b'\n').nth(9)?;
    let text = format!("g{}", String::from_utf8_lossy(&bytes[1..=last]));
    let mut lines = Lines::new(&text);
    lines.advance().ok()?;
    lines.letter();
    let header = AmplHeader::read(&mut lines).ok()?;

    let mut body = Body { rest: &bytes[last + 1..], header, text };
    while !body.rest.is_empty() && body.text.len() <= SOURCE_BYTES {
        let offset = bytes.len() - body.rest.len();
        if body.record().is_none() {
            body.text.truncate(body.text.rfind('\n').map_or(0, |at| at + 1));
            body.write(format_args!(
                "{DAMAGE}the binary file is cut short or damaged, in the record at byte {offset}\n"
            ));
            break;
        }
    }
    Some(body.text)
}

struct Body<'a> {
    rest: &'a [u8],
    header: AmplHeader,
    text: String,
}

impl Body<'_> {
    /// Copies one node, or one segment up to its expression.
    fn record(&mut self) -> Option<()> {
        let [letter] = self.take()?;
        self.text.push(char::from(letter));
        match letter {
            b'n' => drop(self.line("d")?),
            b's' => drop(self.line("h")?),
            b'l' | b'v' | b'C' | b'L' => drop(self.line("i")?),
            b'O' | b'f' => drop(self.line("ii")?),
            b'F' => drop(self.line("iiis")?),
            b'h' => drop(self.line("s")?),
            b'o' => {
                if let Ok((_, None)) = Operator::from_code(self.line("i")?[0]) {
                    self.line("i")?;
                }
            }
            b'V' => self.list("iii", 1, "id")?,
            b'J' | b'G' => self.list("ii", 1, "id")?,
            b'x' | b'd' => self.list("i", 0, "id")?,
            b'k' | b'K' => self.list("i", 0, "i")?,
            b'S' => {
                let [kind, count, ..] = self.line("iis")?;
                self.lines(count, if kind & 4 == 0 { "ii" } else { "id" })?;
            }
            b'r' => self.bounds(self.header.constraints)?,
            b'b' => self.bounds(self.header.variables)?,
            _ => return None,
        }
        Some(())
    }

    /// A head, one of whose fields counts the lines that follow.
    fn list(&mut self, head: &str, counter: usize, entry: &str) -> Option<()> {
        let count = self.line(head)?[counter];
        self.lines(count, entry)
    }

    fn lines(&mut self, count: usize, fields: &str) -> Option<()> {
        (0..count).try_for_each(|_| self.line(fields).map(drop))
    }

    fn bounds(&mut self, count: usize) -> Option<()> {
        self.line("")?;
        for _ in 0..count {
            let [kind] = self.take()?;
            self.write(format_args!("{} ", char::from(kind)));
            self.line(["dd", "d", "d", "", "d", "ii"].get(usize::from(kind.wrapping_sub(b'0')))?)?;
        }
        Some(())
    }

    /// Copies a line of fields: `d` a double, `i` and `h` integers of 32 and 16 bits, `s` a string. It gives
    /// the values of the 32-bit ones, by position.
    fn line(&mut self, fields: &str) -> Option<[usize; 4]> {
        let mut integers = [0; 4];
        for (at, field) in fields.bytes().enumerate() {
            self.text += if at > 0 { " " } else { "" };
            match field {
                b'd' => {
                    let value = f64::from_le_bytes(self.take()?);
                    self.write(format_args!("{value:?}"));
                }
                b'h' => {
                    let value = i16::from_le_bytes(self.take()?);
                    self.write(format_args!("{value}"));
                }
                b'i' => {
                    let value = i32::from_le_bytes(self.take()?);
                    self.write(format_args!("{value}"));
                    integers[at] = value.cast_unsigned() as usize;
                }
                _ => {
                    let length = u32::from_le_bytes(self.take()?) as usize;
                    let name = String::from_utf8_lossy(self.rest.split_off(..length)?);
                    self.text += &name.replace(['\n', '\r', '#'], "?");
                }
            }
        }
        self.text.push('\n');
        Some(integers)
    }

    /// The next bytes, the least significant first.
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let mut bytes: [u8; N] = self.rest.split_off(..N)?.try_into().ok()?;
        if self.header.big_endian {
            bytes.reverse();
        }
        Some(bytes)
    }

    fn write(&mut self, text: std::fmt::Arguments<'_>) {
        // A `String` takes any write.
        self.text.write_fmt(text).ok();
    }
}
