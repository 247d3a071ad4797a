//! Cuts the text into lines, and a line into fields.

use super::Parsed;
use super::binary::DAMAGE;
use crate::Diagnostic;
use crate::diagnostic::{decimal_comma, quoted};
use crate::limits::{TOKENS, grouped};
use crate::syntax::Place;
use crate::syntax::tokens::{is_wide_blank, run};

/// A number in the syntax of C's `strtod`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Real {
    pub place: Place,
    pub written: Written,
    pub nearest: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Written {
    /// The place holds the digits.
    Decimal {
        negative: bool,
    },
    Hexadecimal(f64),
    Infinity,
}

pub(super) struct Lines<'a> {
    pub text: &'a str,
    /// The line under way, without its comment and its outer blanks.
    pub line: Place,
    /// Where its next field is looked for, and where the next line starts.
    at: u32,
    next: usize,
    count: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, line: Place::default(), at: 0, next: 0, count: 0 }
    }

    /// Moves to the next line that holds anything, if there is one.
    pub fn advance(&mut self) -> Parsed<bool> {
        while self.next < self.text.len() {
            let (start, rest) = (self.next, &self.text[self.next..]);
            let whole = &rest[..rest.bytes().position(|byte| byte == b'\n').unwrap_or(rest.len())];
            self.next += whole.len() + 1;
            let content = &whole[..whole.bytes().position(|byte| byte == b'#').unwrap_or(whole.len())];
            let (blanks, end) = (run(content, is_wide_blank), content.trim_end_matches(is_wide_blank).len());
            if end == 0 {
                continue;
            }
            self.line = Place { start: (start + blanks) as u32, end: (start + end) as u32 };
            self.at = self.line.start;
            self.count += 1;
            if self.count > TOKENS {
                return Err(
                    self.error(format!("the model is longer than the limit of {} lines", grouped(TOKENS)))
                );
            }
            return whole.strip_prefix(DAMAGE).map_or(Ok(true), |_| Err(self.error(&whole[DAMAGE.len()..])));
        }
        Ok(false)
    }

    /// Moves to the next line, which must exist.
    pub fn expect(&mut self, what: &str) -> Parsed<()> {
        match self.advance()? {
            true => Ok(()),
            false => Err(self.cut_short(&format!("expected {what} after this line"))),
        }
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.line, message)
    }

    pub fn cut_short(&self, cause: &str) -> Diagnostic {
        self.error(format!("the file is incomplete: {cause}"))
            .with_help("it may be cut short; write it again")
    }

    fn rest(&self) -> &'a str {
        Place { start: self.at, end: self.line.end }.of(self.text)
    }

    pub fn at_end(&self) -> bool {
        self.at == self.line.end
    }

    /// Takes the first character of a line.
    pub fn letter(&mut self) -> char {
        let letter = self.rest().chars().next().unwrap_or_default();
        self.at += letter.len_utf8() as u32;
        letter
    }

    /// Takes the next run of characters that are not blank.
    pub fn field(&mut self, what: &str) -> Parsed<Place> {
        self.at += run(self.rest(), is_wide_blank) as u32;
        let start = self.at;
        self.at += run(self.rest(), |character| !is_wide_blank(character)) as u32;
        match self.at > start {
            true => Ok(Place { start, end: self.at }),
            false => Err(self.error(format!("expected {what} at the end of this line"))),
        }
    }

    fn instead_of(&self, what: &str, field: Place) -> Diagnostic {
        let found = field.of(self.text);
        Diagnostic::error(field, format!("expected {what}, found {}", quoted(found)))
            .with_any_help(decimal_comma(found))
    }

    /// A whole number. One too large for any model reads as the largest.
    pub fn whole(&mut self, what: &str) -> Parsed<usize> {
        let field = self.field(what)?;
        let digits = field.of(self.text);
        match digits.bytes().all(|byte| byte.is_ascii_digit()) {
            true => Ok(digits.parse::<u32>().unwrap_or(u32::MAX) as usize),
            false => Err(self.instead_of(what, field)),
        }
    }

    /// The number of one of `count` things, such as "variables".
    pub fn index(&mut self, count: usize, things: &str) -> Parsed<usize> {
        let index = self.whole("an index")?;
        if index < count {
            return Ok(index);
        }
        Err(self.error(format!("index {index} is out of range: the header's count of {things} is {count}")))
    }

    pub fn real(&mut self) -> Parsed<Real> {
        let field = self.field("a number")?;
        let signed = field.of(self.text);
        let unsigned = signed.strip_prefix(['+', '-', '−', '–']).unwrap_or(signed);
        let negative = unsigned.len() < signed.len() && !signed.starts_with('+');
        let sign = if negative { -1.0 } else { 1.0 };
        let infinite = ["inf", "infinity", "∞"].iter().any(|word| unsigned.eq_ignore_ascii_case(word));
        let read = match unsigned.as_bytes() {
            _ if infinite => Some((Written::Infinity, f64::INFINITY)),
            [b'0', b'x' | b'X', ..] => {
                hexadecimal(&unsigned[2..]).map(|size| (Written::Hexadecimal(sign * size), size))
            }
            [b'0'..=b'9' | b'.', ..] => {
                (unsigned.parse().or_else(|_| unsigned.replace(['−', '–'], "-").parse()).ok())
                    .map(|size| (Written::Decimal { negative }, size))
            }
            _ => None,
        };
        let (written, size) = read.ok_or_else(|| self.instead_of("a number", field))?;
        Ok(Real {
            place: Place { start: field.end - unsigned.len() as u32, ..field },
            written,
            nearest: sign * size,
        })
    }

    /// A number that ends its line. A further digit would be the rest of one such as `1 000`.
    pub fn last_real(&mut self) -> Parsed<Real> {
        let real = self.real()?;
        if self.rest().trim_start_matches(is_wide_blank).starts_with(|next: char| next.is_ascii_digit()) {
            return Err(self
                .error("this line has a number too many")
                .with_help("a number has no space in it"));
        }
        Ok(real)
    }
}

/// The value of `1.8p+3`, if it is a double.
fn hexadecimal(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let mantissa = u64::from_str_radix(&[whole, fraction].concat(), 16).ok()?;
    let exponent =
        i32::from(exponent.parse::<i16>().ok()?) - 4 * i32::from(u8::try_from(fraction.len()).ok()?);
    // In two halves, since the whole power of 2 may be no double. Each step is exact if it can be undone.
    let step = |value: f64, exponent: i32| {
        let power = f64::from_bits(
            u64::try_from(exponent + 1023).ok().filter(|bits| (1..2047).contains(bits))? << 52,
        );
        Some(value * power).filter(|scaled| scaled / power == value)
    };
    let whole = Some(mantissa as f64).filter(|&value| value as u128 == mantissa.into())?;
    step(step(whole, exponent / 2)?, exponent - exponent / 2)
}
