//! A convex quadratic below the Lagrangian's second-order part, at every solution in a box.
//!
//! It starts from `½ uᵀAu`, where `A` is the midpoint of the Lagrangian's Hessian with each row's radii taken
//! off the diagonal: `|r u v| <= r (u² + v²) / 2`. Two kinds of term then make it convex.
//!
//! - A bounded column adds `½α (u - lo)(u - hi)`, which is not positive, and is zero at an end.
//! - A constraint `g = t + e`, with `t` its tangent and `e` the rest, adds `ρ (½t² - max e²) <= ρ g²`. For an
//!   equation that is zero. For an inequality with slack `s = -g` it is at most `ρ s max s`, which the
//!   multiplier's share of the slack makes up for.
//!
//! Near a minimum the first is needed only at active bounds, and all else errs by the cube of the width.

use cspc_interval::{Arithmetic, Interval};

use super::taylor::Taylor;
use crate::rows::{dot, zero};

/// An equation's penalty is this many times as stiff as the Hessian, if it can afford to be.
const STIFFNESS: f64 = 100.0;
/// The share of the objective's range that the penalties may lose.
const PENALTY_LOSS: f64 = 0.05;
/// The shifts of the diagonal that are tried, as shares of that range.
const SHIFTS: [f64; 5] = [0.0, 1.0 / 256.0, 1.0 / 32.0, 1.0 / 4.0, 2.0];

#[derive(Default)]
pub(super) struct Convex {
    /// `A`, and the Hessian of the whole, on and below the diagonal.
    base: Vec<f64>,
    whole: Vec<f64>,
    factor: Vec<f64>,
    stride: usize,
    /// Each column's `α`.
    shifts: Vec<f64>,
    penalties: Vec<Penalty>,
    /// The whole's Hessian less this times the identity is proved to be positive semidefinite.
    pub strength: f64,
    /// It needed no term but `A`.
    pub is_plain: bool,
    pub flops: usize,
}

struct Penalty {
    row: usize,
    weight: f64,
    /// The greatest magnitude of `e`, and the greatest slack.
    error: f64,
    slack: f64,
}

impl Convex {
    pub fn hessian(&self, row: usize, column: usize) -> f64 {
        self.whole[row * self.stride + column]
    }

    /// `weights` holds a multiplier for each row, and `room` is the width of the objective's range.
    /// Returns whether it succeeded.
    pub fn fit(&mut self, taylor: &Taylor, weights: &[f64], room: f64) -> bool {
        let size = taylor.columns.len();
        self.stride = size.next_multiple_of(4);
        zero(&mut self.base, size * self.stride);
        let rounding = (taylor.rows.len() + size + 8) as f64 * f64::EPSILON;
        for (row, &weight) in taylor.rows.iter().zip(weights).filter(|(_, weight)| **weight != 0.0) {
            for &(i, j, entry) in &taylor.hessians[row.hessian.clone()] {
                self.base[i * self.stride + j] += weight * entry.mid();
                let error = weight.abs() * (entry.rad() + 4.0 * rounding * entry.mag()) + 1e-300;
                self.base[i * self.stride + i] -= error;
                self.base[j * self.stride + j] -= if i == j { 0.0 } else { error };
            }
        }
        self.flops += 60 * taylor.hessians.len();
        zero(&mut self.shifts, size);
        self.penalties.clear();
        self.is_plain = self.is_convex(taylor, 0.0);
        if self.is_plain {
            return true;
        }
        self.penalise(taylor, weights, room);
        let shifts = SHIFTS.iter().map(|share| share * room.min(1e100) / size as f64);
        shifts
            .take(if room.is_finite() { SHIFTS.len() } else { 1 })
            .any(|shift| self.is_convex(taylor, shift))
    }

    fn penalise(&mut self, taylor: &Taylor, weights: &[f64], room: f64) {
        let norm = self.base.iter().fold(1e-6 * room.min(1.0), |most, entry| entry.abs().max(most));
        let mut reduced = std::mem::take(&mut self.factor);
        zero(&mut reduced, taylor.columns.len());
        for (index, (row, &multiplier)) in taylor.rows.iter().zip(weights).enumerate() {
            let gradient = &taylor.gradients[row.gradient.clone()];
            gradient.iter().for_each(|&(column, partial)| reduced[column] += multiplier * partial.mid());
            if index == 0 || !(row.is_equation || multiplier > 0.0) {
                continue;
            }
            let (mut rest, mut whole, mut length) =
                (row.bend + off_centre(row.value), row.bend + row.value, 0.0);
            for &(column, partial) in gradient {
                let span = taylor.columns[column].span;
                rest += off_centre(partial) * span;
                whole += partial * span;
                length += partial.mid().powi(2);
            }
            let (error, slack) = (rest.mag(), if row.is_equation { 0.0 } else { (-whole.inf()).max(0.0) });
            let affordable = PENALTY_LOSS * room / (taylor.rows.len() as f64 * error * error);
            let weight = (STIFFNESS * norm / length).min(affordable);
            let weight = if row.is_equation { weight } else { weight.min(0.5 * multiplier / slack) };
            if weight > 0.0 && (weight + error + slack).is_finite() {
                self.penalties.push(Penalty { row: index, weight, error, slack });
            }
        }
        for ((shift, column), slope) in self.shifts.iter_mut().zip(&taylor.columns).zip(&reduced) {
            let distance = if *slope > 0.0 { -column.span.inf() } else { column.span.sup() };
            if column.span.is_bounded() && distance < 1e-6 {
                *shift += slope.abs() / column.span.width();
            }
        }
        self.factor = reduced;
        self.flops += 150 * taylor.gradients.len();
    }

    /// Raises each bounded column's `α` to at least `shift`, and tries Cholesky's factorisation.
    ///
    /// If that runs through on `B - 2σI`, then `B - σI` is positive semidefinite once `σ` is above its rounding
    /// error, `(n + 2) 2⁻⁵² tr B` (Rump, *Verification of positive definiteness*), and that of forming `B`.
    fn is_convex(&mut self, taylor: &Taylor, shift: f64) -> bool {
        let (size, stride) = (taylor.columns.len(), self.stride);
        self.whole.clone_from(&self.base);
        let mut mass = 2.0 * self.base.iter().map(|entry| entry.abs()).sum::<f64>() + 1e-200;
        for penalty in &self.penalties {
            let gradient = &taylor.gradients[taylor.rows[penalty.row].gradient.clone()];
            for &(i, a) in gradient {
                mass += penalty.weight * a.mid().powi(2);
                for &(j, b) in gradient.iter().filter(|own| own.0 <= i) {
                    self.whole[i * stride + j] += penalty.weight * a.mid() * b.mid();
                }
            }
            self.flops += 20 * gradient.len().pow(2);
        }
        mass += self.shifts.iter().map(|own| own.max(shift)).sum::<f64>();
        self.strength = 2.0 * (size + self.penalties.len() + 8) as f64 * f64::EPSILON * mass;
        for (index, (own, column)) in self.shifts.iter_mut().zip(&taylor.columns).enumerate() {
            if column.span.is_bounded() {
                *own = own.max(shift).max(1e3 * self.strength);
                self.whole[index * stride + index] += *own;
            }
        }
        zero(&mut self.factor, size * stride);
        for i in 0..size {
            self.flops += i * stride + 20 * i;
            for j in 0..=i {
                let used = j.next_multiple_of(4);
                let rest = self.whole[i * stride + j]
                    - dot(&self.factor[i * stride..][..used], &self.factor[j * stride..][..used]);
                let entry = if j < i {
                    rest / self.factor[j * stride + j]
                } else {
                    (rest - 2.0 * self.strength).sqrt()
                };
                if !(entry.is_finite() && (j < i || entry > 0.0)) {
                    return false;
                }
                self.factor[i * stride + j] = entry;
            }
        }
        true
    }

    /// Adds its gradient at `u` to `gradient`, and returns its value less what `multipliers` do not make up for.
    pub fn at(
        &mut self,
        taylor: &Taylor,
        multipliers: &[f64],
        u: &[f64],
        gradient: &mut [Interval],
    ) -> Interval {
        let (point, half) = (Interval::point, Interval::point(0.5));
        let mut value = Interval::ZERO;
        for (i, (column, &shift)) in taylor.columns.iter().zip(&self.shifts).enumerate() {
            for (j, &entry) in
                self.base[i * self.stride..][..=i].iter().enumerate().filter(|own| *own.1 != 0.0)
            {
                let product = point(entry) * point(u[j]);
                gradient[i] += product;
                value += product * if j == i { half * point(u[i]) } else { point(u[i]) };
                gradient[j] += if j == i { Interval::ZERO } else { point(entry) * point(u[i]) };
                self.flops += 100;
            }
            if shift > 0.0 {
                let [above, below] =
                    [column.span.inf(), column.span.sup()].map(|end| point(u[i]) - point(end));
                value += half * point(shift) * above * below;
                gradient[i] += half * point(shift) * (above + below);
            }
        }
        for &Penalty { row, weight, error, slack } in &self.penalties {
            let partials = &taylor.gradients[taylor.rows[row].gradient.clone()];
            let start = point(taylor.rows[row].value.mid());
            let tangent =
                partials.iter().fold(start, |sum, &(column, own)| sum + point(own.mid()) * point(u[column]));
            let unpaid =
                (point(weight) * point(slack) - point(multipliers[row])).max(Interval::ZERO) * point(slack);
            value += point(weight) * (half * tangent.sqr() - point(error).sqr()) - unpaid;
            partials
                .iter()
                .for_each(|&(column, own)| gradient[column] += point(weight) * tangent * point(own.mid()));
            self.flops += 100 * partials.len();
        }
        value
    }
}

fn off_centre(own: Interval) -> Interval {
    own - Interval::point(own.mid())
}
