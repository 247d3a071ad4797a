//! Counts, times and intervals as people read them.

use cspc_interval::Interval;

/// A bound that is exact in this many characters is shown as it is.
const SHORT: usize = 8;
/// So is a whole number up to this, 2^53, as far as an integer unknown is decided exactly.
const GREATEST_WHOLE: f64 = (1u64 << 53) as f64;

/// Rounds outward, to just enough digits to show the width.
pub fn outward(side: Interval) -> String {
    format!("[{}, {}]", lower(side.inf(), side.width()), upper(side.sup(), side.width()))
}

/// A side of a box. A point that is short to write stands alone.
pub fn side(side: Interval, is_inner: bool) -> String {
    // What rounding adds to an inner box need not be solutions, so that gets every digit.
    let width = if is_inner { 0.0 } else { side.width() };
    let (lower, upper) = (lower(side.inf(), width), upper(side.sup(), width));
    if lower == upper { lower } else { format!("[{lower}, {upper}]") }
}

/// A lower bound, to six digits. The largest double stands for infinity.
pub fn rounded_down(bound: f64) -> String {
    if bound == f64::MAX { "inf".into() } else { lower(bound, f64::INFINITY) }
}

/// An upper bound, to six digits.
pub fn rounded_up(bound: f64) -> String {
    upper(bound, f64::INFINITY)
}

// Only an interval prints with directed rounding, so a bound is printed as a half-line and cut out.
fn lower(bound: f64, width: f64) -> String {
    let text = half_line(Interval::new(bound, f64::INFINITY), bound, width);
    text.trim_start_matches('[').trim_end_matches(", inf]").into()
}

fn upper(bound: f64, width: f64) -> String {
    let text = half_line(Interval::new(f64::NEG_INFINITY, bound), bound, width);
    text.trim_start_matches("[-inf, ").trim_end_matches(']').into()
}

/// Shows a half-line, with digits that resolve this width at its bound.
fn half_line(half_line: Interval, bound: f64, width: f64) -> String {
    if bound.fract() == 0.0 && bound.abs() <= GREATEST_WHOLE {
        return format!("{half_line:.0}");
    }
    // 2.5 reads better than 2.50000. A number with few decimals is exact only if it has few binary places.
    let simple = (bound * 256.0).fract() == 0.0 && bound.to_string().len() <= SHORT;
    if simple || !bound.is_finite() {
        return half_line.to_string();
    }
    let order = |x: f64| x.abs().log10().floor();
    let digits = (order(bound) - order(width) + 2.0).clamp(6.0, 17.0);
    if (-4.0..=9.0).contains(&order(bound)) {
        format!("{half_line:.0$}", (digits - 1.0 - order(bound)).max(0.0) as usize)
    } else {
        format!("{half_line:.0$e}", digits as usize - 1)
    }
}

/// A width, to three digits at most and with no direction.
pub fn roughly(width: f64) -> String {
    let rounded = format!("{width:.2e}").parse().unwrap_or(width);
    if rounded == 0.0 || (1e-3..1e6).contains(&rounded) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// Such as `1 node` or `12,000 nodes`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", figure(count as f64), if count == 1 { one } else { many })
}

/// A whole number with its thousands marked, or a small one to two decimals.
pub fn figure(value: f64) -> String {
    if !value.is_finite() || value < 0.0 || (value.fract() != 0.0 && value < 1000.0) {
        return format!("{value:.2}");
    }
    let mut digits = format!("{value:.0}");
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    digits
}

pub fn seconds(seconds: f64) -> String {
    let whole = seconds as u64;
    match whole {
        0 => format!("{:.1} ms", seconds * 1e3),
        1..60 => format!("{seconds:.1} s"),
        60..3600 => format!("{} min {} s", whole / 60, whole % 60),
        _ => format!("{} h {} min", whole / 3600, whole / 60 % 60),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn intervals_are_short_and_round_outward() {
        for (lo, hi, text) in [
            (0.0, 2.0, "[0, 2]"),
            (0.5, 0.5, "[0.5, 0.5]"),
            (-1.0 / 3.0, 200.0 / 3.0, "[-0.333334, 66.6667]"),
            (1.234_567_890_123, 1.234_567_893_456, "[1.2345678901, 1.2345678935]"),
            (-1e-9 / 3.0, 1e-9 / 7.0, "[-3.33334e-10, 1.42858e-10]"),
            (-0.0, 1e12 / 3.0, "[0, 3.33334e11]"),
            (1.0 / 3.0, f64::INFINITY, "[0.333333, inf]"),
            (f64::NEG_INFINITY, f64::INFINITY, "[-inf, inf]"),
        ] {
            assert_eq!(outward(Interval::new(lo, hi)), text);
        }
    }

    #[test]
    fn a_point_stands_alone_only_if_it_is_exact() {
        let shown = [12.0, -0.0, 0.5, -123_456_789_012.0, 0.1].map(|x| side(Interval::point(x), false));
        assert_eq!(shown, ["12", "0", "0.5", "-123456789012", "[0.10000000000000000, 0.10000000000000001]"]);
        let open = Interval::new(2f64.next_up(), 3.0);
        assert_eq!([side(open, false), side(open, true)], ["[2.00000, 3]", "[2.0000000000000004, 3]"]);
    }

    #[test]
    fn figures_read_well() {
        assert_eq!([0.0, 1e-8, 1.2207e-4, 0.05, 64.0].map(roughly), ["0", "1e-8", "1.22e-4", "0.05", "64"]);
        let shown = [0.0, 0.856, 999.0, 1000.0, 123_456.7, 1_234_567.0].map(figure);
        assert_eq!(shown, ["0", "0.86", "999", "1,000", "123,457", "1,234,567"]);
        assert_eq!([0.00214, 2.54, 61.0, 7325.0].map(seconds), ["2.1 ms", "2.5 s", "1 min 1 s", "2 h 2 min"]);
    }
}
