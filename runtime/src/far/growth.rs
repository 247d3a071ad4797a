//! Projective and asymptotic intervals: their sums, products and intersections.

use std::ops::Neg;

use cspc_interval::{Arithmetic, Interval};

use super::scale::{Order, PARTS, Scale};

/// The power of `T` that bounds a logarithm in the projective transformation. The paper takes 1, under which
/// `ln x` cannot be told from `sqrt(x)`.
const ABOVE_LOGARITHMS: f64 = PARTS / 8.0;

/// The numbers `hat · order(T)`. The paper writes `ŷ / t^m`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Growth {
    pub hat: Interval,
    pub order: Order,
}

impl Growth {
    /// Zero has every order, and takes the flat one.
    pub fn new(hat: Interval, order: Order) -> Self {
        Self { hat, order: if hat == Interval::ZERO { Order::FLAT } else { order } }
    }

    pub fn flat(hat: Interval) -> Self {
        Self { hat, order: Order::FLAT }
    }

    pub fn is_flat(self) -> bool {
        self.order.is_flat()
    }

    pub fn scaled(self, factor: Interval) -> Self {
        Self::new(self.hat * factor, self.order)
    }

    pub fn abs(self) -> Self {
        Self { hat: self.hat.abs(), ..self }
    }

    /// How much it leaves open, in units of its order.
    fn spread(self) -> f64 {
        if self.order.is_exact() { self.hat.width() } else { self.hat.mag() }
    }
}

impl Neg for Growth {
    type Output = Self;

    fn neg(self) -> Self {
        Self { hat: -self.hat, ..self }
    }
}

impl Scale {
    /// Encloses a number divided by an order, whichever function that stands for.
    pub fn in_units(self, a: Growth, order: Order) -> Interval {
        if a.order == order && order.is_exact() {
            a.hat
        } else {
            a.hat * self.range(self.over(a.order, order))
        }
    }

    pub fn values(self, a: Growth) -> Interval {
        self.in_units(a, Order::FLAT)
    }

    /// Both numbers in units of one of their orders. That is the greater, unless it is only sometimes so:
    /// `exp([-1, 1] T) + T` is at least `T`, which the first order could not say.
    pub fn align(self, a: Growth, b: Growth) -> (Interval, Interval, Order) {
        let mut a_leads = b.hat == Interval::ZERO
            || (a.hat != Interval::ZERO && self.over(b.order, a.order).trend() <= 0.0);
        let (lead, other) = if a_leads { (a, b) } else { (b, a) };
        if !lead.order.is_exact() && other.hat != Interval::ZERO {
            a_leads ^= !self.range(self.over(other.order, lead.order)).is_bounded();
        }
        match a_leads {
            true => (a.hat, self.in_units(b, a.order), a.order),
            false => (self.in_units(a, b.order), b.hat, b.order),
        }
    }

    pub fn sum(self, a: Growth, b: Growth) -> Growth {
        let (a, b, order) = self.align(a, b);
        Growth::new(a + b, order)
    }

    pub fn product(self, a: Growth, b: Growth) -> Growth {
        Growth::new(a.hat * b.hat, self.times(a.order, b.order))
    }

    /// Encloses a number by a power of `T` alone.
    pub fn projected(self, a: Growth) -> Growth {
        if a.order.is_power() {
            return a;
        }
        let margin = Interval::point(if a.order.logs.sup() > 0.0 { ABOVE_LOGARITHMS } else { 0.0 });
        let order = if a.order.speed > 0.0 { Order::FLAT } else { Order::power(a.order.power + margin) };
        Growth::new(self.in_units(a, order), order)
    }

    /// Intersects two enclosures of one number. Each narrows the other and both narrow `T`, which is (16) of
    /// the paper if one is flat. The result has the order of the one that says more far out.
    ///
    /// The paper fixes every order beforehand. Letting them follow what is learnt removes most roots at
    /// infinity: under `x*y == 1` with `x = T`, it makes `y` exactly `1/T` where `ŷ` would only be near zero.
    pub fn meet(&mut self, mut old: Growth, mut new: Growth) -> Option<Growth> {
        if old.order == new.order && old.order.is_exact() {
            let hat = old.hat.meet(new.hat);
            return (!hat.is_empty()).then(|| Growth::new(hat, old.order));
        }
        let relative = self.over(new.order, old.order);
        let whole = self.range(relative);
        let ratio = whole.mul_backward(new.hat, old.hat);
        old.hat = old.hat.meet(new.hat * ratio);
        new.hat = new.hat.mul_backward(ratio, old.hat);
        if ratio != whole {
            self.confine(relative, ratio);
        }
        if new.hat.is_empty() || self.0.is_empty() {
            return None;
        }
        let far_ratio = match relative.trend() {
            _ if new.order.refines(old.order) => 0.25,
            // An inexact order that may be infinitely greater than an exact one counts as greater.
            _ if new.order.is_exact() && whole.inf() == 0.0 => 0.0,
            _ if old.order.is_exact() && !whole.is_bounded() => f64::INFINITY,
            0.0 => 1.0,
            ..0.0 => ratio.inf(),
            _ => ratio.sup(),
        };
        let better = if says_more(new, old, far_ratio.clamp(1e-300, 1e300)) { new } else { old };
        Some(Growth::new(better.hat, better.order))
    }
}

/// `far_ratio` is the new order over the old one, at the far end of the scale.
fn says_more(new: Growth, old: Growth, far_ratio: f64) -> bool {
    let finite_end = |own: Growth| own.hat.inf().max(-own.hat.sup());
    // What a flat enclosure says is kept by the plain one too, so it has to say much more.
    let handicap = match (new.is_flat(), old.is_flat()) {
        (true, _) => 16.0,
        (_, true) => 0.5,
        _ => 1.1,
    };
    match (new.hat.is_bounded(), old.hat.is_bounded()) {
        (true, true) => handicap * new.spread() * far_ratio < old.spread(),
        (false, false) => finite_end(new) * far_ratio > finite_end(old),
        (is_bounded, _) => is_bounded,
    }
}
