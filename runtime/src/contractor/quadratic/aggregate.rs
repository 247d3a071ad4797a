//! Bounds large domains by a convex combination of equations, none of which is convex.
//!
//! Any combination `Σ λ_k q_k` of quadratic equations is zero at every solution, and so is the square of a
//! linear one. If its matrix is positive definite, the solutions lie in an ellipsoid. A search would have
//! to refute the same cone again at every order of magnitude to learn as much.
//!
//! Floating point proposes the multipliers: the combination nearest to the identity, then pushed up along
//! each direction in which it is not yet positive. The combination itself is formed in intervals.

use cspc_interval::{Arithmetic, Interval};
use cspc_program::{Relation, Tables};

use crate::contractor::ellipsoid::{Ellipsoid, Triangle};
use crate::rows::unpadded_dot;

/// The search for multipliers costs about the fourth power of this.
const MOST_VARIABLES: usize = 40;
const MOST_EQUATIONS: usize = 2 * MOST_VARIABLES;
const MOST_PUSHES: usize = 30;

/// Nothing is tried unless some bound is beyond this.
const WORTH_BOUNDING: f64 = 10.0;

/// The least pivot of a matrix that counts as definite, when its diagonal is about 1.
const DEFINITE: f64 = 1e-3;

/// Monomials `(i, j, c)` with `i <= j`, where factor 0 is the number 1 and factor `1 + v` is unknown `v`.
type Equation = Vec<(usize, usize, Interval)>;

/// Narrows the unknowns' domains, if it finds a definite combination.
pub(super) fn bound(tables: &Tables, coefficients: &[Interval], domain: &mut [Interval]) -> Option<()> {
    if domain.len() > MOST_VARIABLES || domain.iter().all(|side| side.mag() <= WORTH_BOUNDING) {
        return None;
    }
    let equations = equations(tables, coefficients, domain.len());
    let mut squared = vec![false; domain.len()];
    equations.iter().flatten().filter(|(i, j, _)| i == j && *i > 0).for_each(|(i, ..)| squared[i - 1] = true);
    // A product of a variable that is never squared would make the matrix indefinite.
    let is_usable =
        |own: &Equation| own.iter().all(|&(i, j, _)| i == 0 || (squared[i - 1] && squared[j - 1]));
    let equations: Vec<Equation> = equations.into_iter().filter(is_usable).take(MOST_EQUATIONS).collect();
    let variables: Vec<usize> = (0..domain.len()).filter(|&variable| squared[variable]).collect();
    let place = |factor: usize| variables.binary_search(&(factor - 1)).ok();

    let size = variables.len();
    let matrix_of = |equation: &Equation| {
        let mut matrix = vec![0.0; size * size];
        for &(i, j, coefficient) in equation.iter().filter(|(i, ..)| *i > 0) {
            let (i, j) = (place(i)?, place(j)?);
            matrix[i * size + j] += 0.5 * coefficient.mid();
            matrix[j * size + i] += 0.5 * coefficient.mid();
        }
        Some(matrix)
    };
    let multipliers = Span::new(equations.iter().map(matrix_of).collect::<Option<_>>()?).definite(size)?;

    // q(x) + rest = 0, where `rest` takes the constants and the terms of the other variables.
    let mut matrix: Triangle<Interval> = (1..=size).map(|length| vec![Interval::ZERO; length]).collect();
    let (mut linear, mut rest) = (vec![Interval::ZERO; size], Interval::ZERO);
    for (equation, multiplier) in equations.iter().zip(multipliers) {
        for &(i, j, coefficient) in equation {
            let coefficient = coefficient * Interval::point(multiplier);
            match (i, j) {
                (0, 0) => rest += coefficient,
                (0, _) => match place(j) {
                    Some(j) => linear[j] += coefficient,
                    None => rest += coefficient * domain[j - 1],
                },
                _ => {
                    matrix[place(j)?][place(i)?] +=
                        coefficient * Interval::point(if i == j { 1.0 } else { 0.5 })
                }
            }
        }
    }
    if rest.is_empty() || (0..size).any(|i| matrix[i][i].inf() <= 0.0) {
        return None;
    }
    let ellipsoid = Ellipsoid::new(&variables, matrix, linear)?;
    let radius = (-rest - Interval::point(ellipsoid.least)).sqrt() + Interval::point(ellipsoid.slack);
    for axis in ellipsoid.axes {
        domain[axis.operand] = domain[axis.operand].meet(axis.centre + axis.reach * radius);
    }
    Some(())
}

/// The quadratic equations in the user's unknowns, with each linear one squared.
fn equations(tables: &Tables, coefficients: &[Interval], unknowns: usize) -> Vec<Equation> {
    let mut equations = Vec::new();
    for row in tables.quadratics.iter().filter(|row| row.relation == Relation::Equal) {
        let operands = tables.operands_of(row.row);
        let factor =
            |own: u32| own.checked_sub(1).map_or(0, |operand| 1 + operands[operand as usize] as usize);
        let monomials =
            tables.monomials[row.row.first_constant as usize..][..row.row.constants as usize].iter();
        let ordered = |i: usize, j: usize, coefficient| (i.min(j), i.max(j), coefficient);
        let equation: Equation =
            monomials.map(|&[own, i, j]| ordered(factor(i), factor(j), coefficients[own as usize])).collect();
        if !equation.iter().all(|&(_, j, own)| j <= unknowns && own.is_bounded() && !own.is_empty()) {
            continue;
        }
        let pairs = equation.iter().flat_map(|a| equation.iter().map(move |b| ordered(a.1, b.1, a.2 * b.2)));
        equations.push(if equation.iter().all(|&(i, ..)| i == 0) {
            pairs.collect()
        } else {
            equation.clone()
        });
    }
    equations
}

/// An orthonormal basis of the span of some matrices. Each is followed by the multipliers that make it.
struct Span {
    basis: Vec<Vec<f64>>,
    count: usize,
}

impl Span {
    fn new(matrices: Vec<Vec<f64>>) -> Self {
        let mut span = Self { basis: Vec::new(), count: matrices.len() };
        for (index, matrix) in matrices.into_iter().enumerate() {
            let mut rest = span.project(&matrix);
            rest.iter_mut().for_each(|entry| *entry = -*entry);
            rest.iter_mut().zip(&matrix).for_each(|(entry, own)| *entry += own);
            rest[matrix.len() + index] += 1.0;
            let length = unpadded_dot(&rest[..matrix.len()], &rest).sqrt();
            if length > 1e-8 * unpadded_dot(&matrix, &matrix).sqrt() {
                span.basis.push(rest.iter().map(|entry| entry / length).collect());
            }
        }
        span
    }

    /// The nearest combination to a matrix, followed by its multipliers.
    fn project(&self, matrix: &[f64]) -> Vec<f64> {
        let mut nearest = vec![0.0; matrix.len() + self.count];
        for direction in &self.basis {
            let weight = unpadded_dot(matrix, direction);
            nearest.iter_mut().zip(direction).for_each(|(entry, own)| *entry += weight * own);
        }
        nearest
    }

    /// The multipliers of a combination that seems positive definite.
    fn definite(&self, size: usize) -> Option<Vec<f64>> {
        let square = |entry: &dyn Fn(usize, usize) -> f64| -> Vec<f64> {
            (0..size * size).map(|place| entry(place / size, place % size)).collect()
        };
        let mut combination = self.project(&square(&|i, j| f64::from(i == j)));
        for _ in 0..MOST_PUSHES {
            let Some(weak) = weak_direction(&combination, size) else {
                return Some(combination.split_off(size * size)).filter(|_| size > 0);
            };
            let target = square(&|i, j| weak[i] * weak[j]);
            let push = self.project(&target);
            let step = (0.1 * unpadded_dot(&weak, &weak) - unpadded_dot(&target, &combination))
                / unpadded_dot(&target, &push);
            if !step.is_finite() {
                break;
            }
            combination.iter_mut().zip(push).for_each(|(entry, push)| *entry += step * push);
        }
        None
    }
}

/// A `z` with `zᵀA z` small or negative, from the first poor pivot of `A = L D Lᵀ`.
fn weak_direction(matrix: &[f64], size: usize) -> Option<Vec<f64>> {
    // The rows of L⁻¹, each made conjugate to those before it.
    let mut conjugates: Vec<(Vec<f64>, Vec<f64>, f64)> = Vec::new();
    for i in 0..size {
        let mut direction: Vec<f64> = (0..size).map(|j| f64::from(i == j)).collect();
        for (earlier, image, pivot) in &conjugates {
            let weight = image[i] / pivot;
            direction.iter_mut().zip(earlier).for_each(|(entry, own)| *entry -= weight * own);
        }
        let image: Vec<f64> =
            matrix.chunks(size).take(size).map(|row| unpadded_dot(row, &direction)).collect();
        let pivot = unpadded_dot(&image, &direction);
        if pivot.is_nan() || pivot < DEFINITE {
            return Some(direction);
        }
        conjugates.push((direction, image, pivot));
    }
    None
}
