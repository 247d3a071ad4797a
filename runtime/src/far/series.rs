//! The arithmetic of short sums of asymptotic intervals, forward and backward.

use cspc_interval::{Binary, Interval, Unary};

use super::growth::Growth;
use super::rules::Degree;
use super::scale::{Order, Scale};
use crate::proof::simplest;

/// The last of this many terms takes in all the rest.
const TERMS: usize = 4;

/// A sum of terms, from the greatest order down.
pub(super) type Series = Vec<Growth>;

impl Scale {
    pub fn collapse(self, series: &[Growth]) -> Growth {
        series.iter().rev().fold(Growth::flat(Interval::ZERO), |rest, &term| self.sum(term, rest))
    }

    /// Whether the first inexact term of one series is bounded, and of a lower order than that of another.
    pub fn is_sharper(self, new: &[Growth], old: &[Growth]) -> bool {
        let error = |series: &[Growth]| {
            let first = series.iter().position(|term| term.hat.width() > 0.0 || !term.order.is_exact())?;
            Some(self.collapse(&series[first..]))
        };
        match (error(new), error(old)) {
            (Some(new), Some(old)) => {
                new.hat.is_bounded()
                    && (!old.hat.is_bounded() || self.over(new.order, old.order).trend() < 0.0)
            }
            (_, old) => old.is_some(),
        }
    }

    fn gather(self, terms: impl IntoIterator<Item = Growth>) -> Series {
        let mut series = Series::new();
        for term in terms {
            let place = series.iter().position(|own| self.over(own.order, term.order).trend() <= 0.0);
            match place.map(|place| &mut series[place]) {
                Some(like) if like.order == term.order && term.order.is_exact() => like.hat += term.hat,
                _ => series.insert(place.unwrap_or(series.len()), term),
            }
        }
        series.retain(|term| term.hat != Interval::ZERO);
        if series.len() > TERMS {
            let rest = series.split_off(TERMS - 1);
            series.push(self.collapse(&rest));
        }
        series
    }

    fn multiply(self, a: &[Growth], b: &[Growth]) -> Series {
        self.gather(a.iter().flat_map(|&a| b.iter().map(move |&b| self.product(a, b))))
    }

    pub fn expand_binary(self, op: Binary, a: &[Growth], b: &[Growth]) -> Series {
        match op {
            Binary::Add => self.gather(a.iter().chain(b).copied()),
            Binary::Sub => self.gather(a.iter().copied().chain(b.iter().map(|&term| -term))),
            Binary::Mul => self.multiply(a, b),
            Binary::Div => self.multiply(a, &self.expand_unary(Unary::Powi(-1), b)),
            _ => {
                let (a, b) = (self.collapse(a), self.collapse(b));
                vec![
                    self.binary(op, a, b)
                        .unwrap_or_else(|| Growth::flat(op.apply(self.values(a), self.values(b)))),
                ]
            }
        }
    }

    pub fn expand_unary(self, op: Unary, a: &[Growth]) -> Series {
        self.about_lead(op, a).unwrap_or_else(|| {
            let a = self.collapse(a);
            vec![self.unary(op, a).unwrap_or_else(|| Growth::flat(op.apply(self.values(a))))]
        })
    }

    /// A series for `a` in `op(a) = result`.
    pub fn invert_unary(self, op: Unary, a: &[Growth], result: &[Growth]) -> Option<Series> {
        let inverse = match op {
            Unary::Neg => Unary::Neg,
            Unary::Sqrt => Unary::Sqr,
            Unary::Cbrt => Unary::Powi(3),
            Unary::Exp => Unary::Ln,
            Unary::Ln => Unary::Exp,
            _ => return self.newton_step(op, self.collapse(a), result),
        };
        Some(self.expand_unary(inverse, result))
    }

    /// With `a = h·G` and any number `c`, `f(h) - f(c) = f'(ξ)·(h - c)`, so `a = (c + (f(h) - f(c)) / f'(ξ))·G`. If
    /// `f` has a degree, or `G` is 1, the result gives `f(h)`. A round `c` is the likeliest to cancel its lead.
    fn newton_step(self, op: Unary, a: Growth, result: &[Growth]) -> Option<Series> {
        let order =
            Degree::of(op).map(|own| own.of_result(a.order)).or(a.is_flat().then_some(Order::FLAT))?;
        let (centre, slope) = (Interval::point(simplest(a.hat)?), op.derivative(a.hat, op.apply(a.hat)));
        (op.validity(a.hat).lipschitz && slope.mig() > 0.0).then(|| {
            let of_hat = self.multiply(result, &[Growth::new(Interval::ONE, self.over(Order::FLAT, order))]);
            let excess = self.expand_binary(Binary::Sub, &of_hat, &[Growth::flat(op.apply(centre))]);
            let step = excess.into_iter().map(|term| term.scaled(Interval::ONE / slope));
            let hat = self.gather(step.chain([Growth::flat(centre)]));
            self.multiply(&hat, &[Growth::new(Interval::ONE, a.order)])
        })
    }

    /// Series for `a` and for `b` in `op(a, b) = result`.
    pub fn invert_binary(
        self,
        op: Binary,
        a: &[Growth],
        b: &[Growth],
        result: &[Growth],
    ) -> [Option<Series>; 2] {
        let apply = |op, left, right| {
            let is_defined = op != Binary::Div || self.collapse(right).hat.mig() > 0.0;
            is_defined.then(|| self.expand_binary(op, left, right))
        };
        match op {
            Binary::Add => [apply(Binary::Sub, result, b), apply(Binary::Sub, result, a)],
            Binary::Sub => [apply(Binary::Add, result, b), apply(Binary::Sub, a, result)],
            Binary::Mul => [apply(Binary::Div, result, b), apply(Binary::Div, result, a)],
            Binary::Div => [apply(Binary::Mul, result, b), apply(Binary::Div, a, result)],
            _ => [None, None],
        }
    }

    /// Expands a function of `a = h·G + rest`.
    fn about_lead(self, op: Unary, a: &[Growth]) -> Option<Series> {
        let (lead, rest) = a.split_first()?;
        let unit = |order: Order| Growth::new(Interval::ONE, order);
        // `f(a/G)`
        let of_hat = || {
            self.mean_value(op, lead.hat, &self.multiply(rest, &[unit(self.over(Order::FLAT, lead.order))]))
        };
        let grows = lead.order.trend() > 0.0;
        Some(match (op, Degree::of(op)) {
            (Unary::Neg, _) => self.expand_binary(Binary::Sub, &[], a),
            (Unary::Sqr, _) => self.multiply(a, a),
            (Unary::Powi(exponent @ 3..=8), _) => {
                (1..exponent).fold(a.to_vec(), |power, _| self.multiply(&power, a))
            }
            _ if lead.is_flat() => of_hat()?,
            (_, Some(degree)) => self.multiply(&of_hat()?, &[unit(degree.of_result(lead.order))]),
            (Unary::Ln | Unary::Log2 | Unary::Log10, _) => {
                self.gather(of_hat()?.into_iter().chain([self.unary(op, unit(lead.order))?]))
            }
            (Unary::Exp, _) if grows => {
                self.multiply(&[self.unary(op, *lead)?], &self.expand_unary(op, rest))
            }
            (Unary::Sinh | Unary::Cosh, _) if grows => {
                let [up, down] =
                    [a, &self.expand_unary(Unary::Neg, a)].map(|own| self.expand_unary(Unary::Exp, own));
                let twice =
                    self.expand_binary(if op == Unary::Cosh { Binary::Add } else { Binary::Sub }, &up, &down);
                self.multiply(&twice, &[Growth::flat(Interval::point(0.5))])
            }
            _ if grows => return None,
            _ => self.mean_value(op, Interval::ZERO, a)?,
        })
    }

    /// `f(c + u) = f(c) + f'(ξ)·u`, for some `ξ` between `c` and `c + u`.
    fn mean_value(self, op: Unary, centre: Interval, offset: &[Growth]) -> Option<Series> {
        let between = centre + self.values(self.collapse(offset)).hull(Interval::ZERO);
        op.validity(between).lipschitz.then(|| {
            let slope = op.derivative(between, op.apply(between));
            self.gather(offset.iter().map(|term| term.scaled(slope)).chain([Growth::flat(op.apply(centre))]))
        })
    }
}
