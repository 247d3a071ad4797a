//! Short asymptotic expansions, for rows whose leading terms cancel.
//!
//! One term cannot tell `sqrt(T² + 1) - T` from zero. A few terms give `T + [0.49, 0.5]/T - T`, which is
//! positive. That takes leading coefficients that are exact, so it is tried only where the direction is known.

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::{Operation, Relation};

use super::cell::{Cell, Function};
use super::growth::Growth;
use super::rules::Degree;
use super::scale::{Order, Scale};
use crate::Context;

/// The last of this many terms takes in all the rest.
const TERMS: usize = 4;

/// A direction is known once each hat is this narrow, relative to itself.
const KNOWN: f64 = 0.05;

/// The rows are read this often, so that one may use what a later one implies.
const SWEEPS: usize = 2;

const STEP_WORK: u64 = 150;

/// A sum of terms, from the greatest order down.
type Series = Vec<Growth>;

/// Whether the expansions of the rows show that a cell holds no solution.
pub(super) fn refutes(cell: &Cell, context: &mut Context<'_>) -> bool {
    let system = context.system;
    let is_known = |own: Growth| own.is_flat() || own.hat.width() <= KNOWN * own.hat.mig();
    if !cell.variables[..system.unknowns].iter().all(|pair| is_known(pair.growth)) {
        return false;
    }
    let scale = cell.scale;
    let mut variables: Vec<Series> = cell.variables.iter().map(|pair| vec![pair.growth]).collect();
    let rows = (0..system.tables.revisers.len()).map(|row| Function::of(system, row));
    for function in std::iter::repeat_n(rows, SWEEPS).flatten() {
        context.add_work(STEP_WORK * function.operations.len() as u64);
        let mut steps: Vec<Series> = Vec::with_capacity(function.operations.len());
        for &operation in function.operations {
            steps.push(match operation {
                Operation::Operand(operand) => variables[function.variable(operand)].clone(),
                Operation::Constant(constant) => vec![Growth::flat(function.constants[constant as usize])],
                Operation::Unary(op, a) => scale.expand_unary(op, &steps[a as usize]),
                Operation::Binary(op, a, b) => {
                    scale.expand_binary(op, &steps[a as usize], &steps[b as usize])
                }
            });
        }
        if scale.collapse(&steps[steps.len() - 1]).hat.meet(function.relation.range()).is_empty() {
            return true;
        }
        if function.relation == Relation::Equal {
            solve(scale, &function, &steps, &mut variables);
        }
    }
    false
}

/// Solves an equation for each variable that it reaches through sums and products, and keeps the better series.
fn solve(scale: Scale, function: &Function<'_>, steps: &[Series], variables: &mut [Series]) {
    let mut implied: Vec<Option<Series>> = vec![None; steps.len()];
    implied[steps.len() - 1] = Some(Vec::new());
    for (place, &operation) in function.operations.iter().enumerate().rev() {
        let Some(result) = implied[place].take() else { continue };
        match operation {
            Operation::Operand(operand) => {
                let known = &mut variables[function.variable(operand)];
                if scale.is_sharper(&result, known) {
                    *known = result;
                }
            }
            Operation::Unary(Unary::Neg, a) => {
                implied[a as usize] = Some(scale.expand_unary(Unary::Neg, &result))
            }
            Operation::Binary(op, a, b) => {
                let (a, b) = (a as usize, b as usize);
                let apply = |op, left: &Series, right: &Series| Some(scale.expand_binary(op, left, right));
                let quotient = |divisor| {
                    apply(Binary::Div, &result, divisor).filter(|_| scale.collapse(divisor).hat.mig() > 0.0)
                };
                (implied[a], implied[b]) = match op {
                    Binary::Add => {
                        (apply(Binary::Sub, &result, &steps[b]), apply(Binary::Sub, &result, &steps[a]))
                    }
                    Binary::Sub => {
                        (apply(Binary::Add, &result, &steps[b]), apply(Binary::Sub, &steps[a], &result))
                    }
                    Binary::Mul => (quotient(&steps[b]), quotient(&steps[a])),
                    _ => continue,
                };
            }
            _ => {}
        }
    }
}

impl Scale {
    pub fn collapse(self, series: &[Growth]) -> Growth {
        series.iter().rev().fold(Growth::flat(Interval::ZERO), |rest, &term| self.sum(term, rest))
    }

    /// Whether the first inexact term of one series is bounded, and of a lower order than that of another.
    fn is_sharper(self, new: &[Growth], old: &[Growth]) -> bool {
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
