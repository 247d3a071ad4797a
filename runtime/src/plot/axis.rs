//! What an axis shows, and its ticks.

use cspc_interval::Interval;

/// The room around the boxes, as a share of their extent, and the same where they go on to infinity.
const MARGIN: f64 = 0.04;
const OPEN_MARGIN: f64 = 0.25;

/// An extent narrower than this share of its magnitude is one point, such as a root.
const POINT: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) struct Axis {
    low: f64,
    pub span: f64,
}

impl Axis {
    pub fn showing(extent: Interval, open_ends: [bool; 2]) -> Self {
        let extent = if extent.is_empty() { Interval::ZERO } else { extent };
        if extent.width() <= (POINT * extent.mag()).max(1e-280) {
            let reach = if extent.mag() < 1e-280 { 1.0 } else { 0.1 * extent.mag() };
            return Self { low: extent.mid() - reach, span: 2.0 * reach };
        }
        let [below, above] =
            open_ends.map(|is_open| extent.width() * if is_open { OPEN_MARGIN } else { MARGIN });
        Self { low: extent.inf() - below, span: below + extent.width() + above }
    }

    /// Where a value lies, from 0 to 1.
    pub fn share(self, value: f64) -> f64 {
        ((value - self.low) / self.span).clamp(0.0, 1.0)
    }

    /// Round values with their labels, as many as fit in this many pixels if each takes `room(label)`.
    pub fn ticks(self, pixels: f64, room: impl Fn(&str) -> f64) -> Vec<(f64, String)> {
        let least = (self.span / 12.0).log10().floor() as i32;
        let steps = (least..least + 3).flat_map(|exponent| [1.0, 2.0, 5.0].map(|digit| (digit, exponent)));
        let fitting = steps.filter_map(|(digit, exponent)| {
            let step = digit * 10f64.powi(exponent);
            let (first, last) =
                ((self.low / step).ceil() as i64, ((self.low + self.span) / step).floor() as i64);
            let values = (first..=last).map(|multiple| multiple as f64 * step);
            let ticks: Vec<_> = values.map(|value| (value, self.label(value, exponent))).collect();
            ticks.iter().all(|(_, label)| room(label) <= pixels * (step / self.span)).then_some(ticks)
        });
        fitting.into_iter().next().unwrap_or_default()
    }

    /// A multiple of ten to this exponent, with just the digits that it needs.
    fn label(self, value: f64, exponent: i32) -> String {
        let order = self.low.abs().max((self.low + self.span).abs()).log10().floor() as i32;
        let text = if value == 0.0 {
            "0".to_owned()
        } else if (-4..6).contains(&order) {
            format!("{value:.0$}", (-exponent).max(0) as usize)
        } else {
            format!("{value:.0$e}", (value.abs().log10().floor() as i32 - exponent).max(0) as usize)
        };
        text.replace('-', "−")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_tell_apart() {
        for (lo, hi, labels) in [
            (-2.0, 2.0, "−2 −1 0 1 2"),
            (0.1, 0.35, "0.10 0.15 0.20 0.25 0.30 0.35"),
            (1000.001, 1000.004, "1000.001 1000.002 1000.003 1000.004"),
            (0.0, 3e-9, "0 1e−9 2e−9 3e−9"),
            (5.0, 5.0, "4.6 4.8 5.0 5.2 5.4"),
        ] {
            let ticks = Axis::showing(Interval::new(lo, hi), [false; 2]).ticks(600.0, |_| 100.0);
            assert_eq!(ticks.into_iter().map(|(_, label)| label).collect::<Vec<_>>().join(" "), labels);
        }
    }
}
