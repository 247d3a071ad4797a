//! Intervals as text, rounded outward.

use std::fmt::{self, Formatter, Write};

use crate::Interval;

/// No double has more significant decimal digits than this.
const EXACT_DIGITS: usize = 767;
/// Enough significant digits to tell any two doubles apart.
const DEFAULT_DIGITS: usize = 17;

/// Shows the doubles themselves, in the shortest form that reads back as them.
impl fmt::Debug for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            f.write_str("[empty]")
        } else {
            write!(f, "[{:?}, {:?}]", self.inf(), self.sup())
        }
    }
}

/// Shows decimals that enclose the interval. A precision counts digits after the point, as for `f64`.
/// Without one, there are up to 17 significant digits.
impl fmt::Display for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let places = f.precision();
        show(*self, f, |bound| match places {
            Some(places) => bound.fixed(places),
            None => bound.general(),
        })
    }
}

/// Like `Display`, in scientific notation.
impl fmt::LowerExp for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let places = f.precision();
        show(*self, f, |bound| {
            bound.rounded(places.map_or(DEFAULT_DIGITS, |p| p + 1) as isize).scientific(places.unwrap_or(0))
        })
    }
}

fn show(x: Interval, f: &mut Formatter<'_>, style: impl Fn(Decimal) -> String) -> fmt::Result {
    let bound = |value: f64, away: bool| {
        if value.is_infinite() {
            return value.to_string();
        }
        let digits = style(Decimal::exact(value.abs(), away));
        let is_zero = digits.bytes().all(|digit| !(b'1'..=b'9').contains(&digit));
        if value < 0.0 && !is_zero { format!("-{digits}") } else { digits }
    };
    let text = if x.is_empty() {
        "[empty]".to_owned()
    } else {
        format!("[{}, {}]", bound(x.inf(), x.inf() < 0.0), bound(x.sup(), x.sup() > 0.0))
    };
    // `Formatter::pad` would cut the text at the precision.
    let padding = f.width().unwrap_or(0).saturating_sub(text.len());
    let before = match f.align() {
        Some(fmt::Alignment::Left) => 0,
        Some(fmt::Alignment::Center) => padding / 2,
        _ => padding,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(&text)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}

/// The magnitude `0.digits * 10^point`, and the way it must be rounded.
struct Decimal {
    /// ASCII, with no trailing zero.
    digits: Vec<u8>,
    point: isize,
    away_from_zero: bool,
}

impl Decimal {
    fn exact(magnitude: f64, away_from_zero: bool) -> Self {
        let text = format!("{magnitude:.EXACT_DIGITS$e}");
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let digits = mantissa.trim_end_matches(['0', '.']).bytes().filter(u8::is_ascii_digit).collect();
        Self { digits, point: exponent.parse().unwrap_or(0) + 1, away_from_zero }
    }

    /// Keeps this many leading digits. It is negative when the last place kept is far above the value.
    fn rounded(mut self, keep: isize) -> Self {
        if self.digits.is_empty() || keep >= self.digits.len() as isize {
            return self;
        }
        self.digits.truncate(keep.max(0) as usize);
        let dropped = if self.away_from_zero { b'9' } else { b'0' };
        while self.digits.pop_if(|digit| *digit == dropped).is_some() {}
        match self.digits.last_mut() {
            Some(last) => *last += u8::from(self.away_from_zero),
            None if self.away_from_zero => {
                self.digits.push(b'1');
                self.point += 1 - keep.min(0);
            }
            None => self.point = 1,
        }
        self
    }

    fn fixed(self, places: usize) -> String {
        let keep = self.point + places as isize;
        self.rounded(keep).positional(places)
    }

    fn general(self) -> String {
        let rounded = self.rounded(DEFAULT_DIGITS as isize);
        if (-4..=16).contains(&rounded.point) { rounded.positional(0) } else { rounded.scientific(0) }
    }

    fn scientific(self, least_places: usize) -> String {
        let exponent = self.point - 1;
        format!("{}e{exponent}", Self { point: 1, ..self }.positional(least_places))
    }

    fn positional(&self, least_places: usize) -> String {
        let digit = |index: isize| {
            usize::try_from(index).ok().and_then(|index| self.digits.get(index)).map_or('0', |&d| d.into())
        };
        let end = (self.digits.len() as isize).max(self.point + least_places as isize);
        let mut text: String = ((self.point - 1).min(0)..self.point).map(digit).collect();
        if end > self.point {
            text.push('.');
            text.extend((self.point..end).map(digit));
        }
        text
    }
}
