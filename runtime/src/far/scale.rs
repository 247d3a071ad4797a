//! The scale `T = 1/t` of a far region, and the orders of growth in it.

use cspc_interval::{Arithmetic, Interval};

/// No scale is smaller. It is above `e^e`, so that `T`, `ln T` and `ln ln T` all exceed 1.
pub(super) const LEAST_SCALE: f64 = 16.0;

/// Powers of `T` are counted in parts of this many, so that thirds, fifths, sevenths and ninths are exact.
/// An inexact power could never again be seen to equal another.
pub(super) const PARTS: f64 = 315.0;

/// The function `T^power (ln T)^logs exp(rate T^speed)`. The projective transformation has only the first
/// factor, and the asymptotic one all three.
///
/// If some exponent is an interval, the order stands for any one of those functions, which may differ from
/// point to point. So `exp(y)` has an order as soon as `y/T` has an enclosure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Order {
    /// In [`PARTS`].
    pub power: Interval,
    pub logs: Interval,
    pub rate: Interval,
    /// In [`PARTS`], and positive unless the rate is zero.
    pub speed: f64,
}

impl Order {
    /// The constant 1.
    pub const FLAT: Self = Self::power(Interval::ZERO);
    pub const LINEAR: Self = Self::power(Interval::point(PARTS));
    pub const LOGARITHMIC: Self = Self { logs: Interval::ONE, ..Self::FLAT };

    pub const fn power(power: Interval) -> Self {
        Self { power, logs: Interval::ZERO, rate: Interval::ZERO, speed: 0.0 }
    }

    /// This, with `exp(rate T^speed)` as its last factor.
    pub fn with_rate(self, rate: Interval, speed: f64) -> Self {
        Self { rate, speed: if rate == Interval::ZERO { 0.0 } else { speed }, ..self }
    }

    pub fn is_flat(self) -> bool {
        self == Self::FLAT
    }

    pub fn is_power(self) -> bool {
        self.logs == Interval::ZERO && self.rate == Interval::ZERO
    }

    /// Whether it is one function.
    pub fn is_exact(self) -> bool {
        self.exponents().iter().all(|exponent| exponent.inf() == exponent.sup())
    }

    /// Whether it stands for some, but not all, of the functions of another.
    pub fn refines(self, other: Self) -> bool {
        let within = self.exponents().iter().zip(other.exponents()).all(|(own, other)| own.is_subset(other));
        within && self.speed == other.speed && self != other
    }

    /// Positive if it mostly grows, and negative if it mostly decays. This only guides choices.
    pub fn trend(self) -> f64 {
        let leanings = self.exponents().map(|exponent| exponent.inf() + exponent.sup());
        leanings.into_iter().find(|leaning| leaning.abs() > 0.0).unwrap_or(0.0)
    }

    pub fn raised(self, exponent: Interval) -> Self {
        self.map(|own| own * exponent)
    }

    pub fn root(self, degree: Interval) -> Self {
        self.map(|own| own / degree)
    }

    fn map(self, change: impl Fn(Interval) -> Interval) -> Self {
        let change = |own| if own == Interval::ZERO { own } else { change(own) };
        let slow = Self { power: change(self.power), logs: change(self.logs), ..self };
        slow.with_rate(change(self.rate), self.speed)
    }

    /// From the most to the least telling.
    fn exponents(self) -> [Interval; 3] {
        [self.rate, self.power, self.logs]
    }
}

/// The range of `T`, which all the enclosures of one region share.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale(pub Interval);

impl Scale {
    pub fn times(self, a: Order, b: Order) -> Order {
        let slow = Order { power: a.power + b.power, logs: a.logs + b.logs, ..Order::FLAT };
        let speed = a.speed.max(b.speed);
        if speed == 0.0 {
            return slow;
        }
        let rate = |own: Order| own.rate * self.power(Interval::point(own.speed) - Interval::point(speed));
        slow.with_rate(rate(a) + rate(b), speed)
    }

    pub fn over(self, a: Order, b: Order) -> Order {
        self.times(a, b.map(|own| -own))
    }

    /// Encloses the values of an order.
    ///
    /// With `u = ln T` an order without a rate is `u^logs exp(power u)`. Any other is `w^k exp(rate w)`, with
    /// `w = T^speed` and `k = slow_power / speed`.
    pub fn range(self, order: Order) -> Interval {
        if order.is_power() {
            self.power(order.power)
        } else if order.rate == Interval::ZERO {
            contest(order.logs, order.power / Interval::point(PARTS), self.0.ln())
        } else {
            let speed = Interval::point(order.speed);
            contest(self.slow_power(order) / speed, order.rate, self.power(speed))
        }
    }

    /// The `p` with `T^power (ln T)^logs = T^p`, which is `power + logs · ln ln T / ln T`.
    pub fn slow_power(self, order: Order) -> Interval {
        if order.logs == Interval::ZERO {
            return order.power;
        }
        order.power
            + order.logs * Interval::point(PARTS) * contest(Interval::ONE, -Interval::ONE, self.0.ln().ln())
    }

    /// Narrows `T` to where an order can take one of some values. Only a power is inverted.
    pub fn confine(&mut self, order: Order, values: Interval) {
        if order.is_power() {
            self.0 = match whole(order.power) {
                Some(exponent) => self.0.powi_backward(exponent, values),
                None => self.0.pow_backward_left(order.power / Interval::point(PARTS), values),
            };
        }
    }

    fn power(self, parts: Interval) -> Interval {
        whole(parts)
            .map_or_else(|| self.0.pow(parts / Interval::point(PARTS)), |exponent| self.0.powi(exponent))
    }
}

/// The exponent that some parts make, if that is a small integer.
fn whole(parts: Interval) -> Option<i32> {
    let exponent = (parts.inf() / PARTS) as i16;
    (parts == Interval::point(f64::from(exponent) * PARTS)).then_some(exponent.into())
}

/// Encloses `w^k exp(r w)` for `w >= 1`, where it grows with `k` and with `r`.
fn contest(k: Interval, r: Interval, w: Interval) -> Interval {
    let w = w.meet(Interval::new(1.0, f64::INFINITY));
    Interval::new(-peak(-k.inf(), -r.inf(), w), peak(k.sup(), r.sup(), w)).exp()
}

/// An upper bound of `k ln w + r w`. If `k > 0 > r` that is concave, with its top at `w = k / -r`. Otherwise
/// it is monotone or convex, and so greatest at an end.
fn peak(k: f64, r: f64, w: Interval) -> f64 {
    if k.is_infinite() || r.is_infinite() {
        return f64::INFINITY;
    }
    let on = |w: Interval| (Interval::point(k) * w.ln() + Interval::point(r) * w).sup();
    let (first, last) = (Interval::point(w.inf()), Interval::new(w.sup().min(f64::MAX), w.sup()));
    if k > 0.0 && r < 0.0 {
        on((Interval::point(k) / Interval::point(-r)).max(first).min(last))
    } else {
        on(first).max(on(last))
    }
}
