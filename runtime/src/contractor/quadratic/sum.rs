//! A quadratic constraint with its coefficients in place, and the relaxations that follow from it.

use cspc_interval::Interval;
use cspc_program::Monomial;

use super::LARGE;
use crate::contractor::ellipsoid::{Ellipsoid, Triangle};

/// `square * x² + linear * x`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Single {
    pub square: Interval,
    pub linear: Interval,
}

impl Single {
    pub const ZERO: Self = Self { square: Interval::ZERO, linear: Interval::ZERO };
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Product {
    pub operands: [usize; 2],
    pub coefficient: Interval,
    /// The product is at least the sum of its factors' squares, times these.
    pub squares: Option<[Interval; 2]>,
}

/// The sum of all these terms lies in `range`.
#[derive(Clone, Debug)]
pub(super) struct Sum {
    /// One for each operand.
    pub singles: Vec<Single>,
    pub products: Vec<Product>,
    /// Only in a sum that is bounded from above alone.
    pub ellipsoids: Vec<Ellipsoid>,
    pub range: Interval,
}

/// What is left for factorising. A block of `n` variables takes about `n³ / 3` interval products.
pub(super) struct Allowance {
    /// For the blocks with a large bound, and for the others.
    pub cubes: [usize; 2],
}

impl Sum {
    /// A variable whose domain is a point becomes part of the coefficients. Fails if one of those is empty
    /// or unbounded.
    pub fn new(
        monomials: &[Monomial],
        coefficients: &[Interval],
        domains: &[Interval],
        range: Interval,
    ) -> Option<Self> {
        let singles = vec![Single::ZERO; domains.len()];
        let mut sum = Self { singles, products: Vec::new(), ellipsoids: Vec::new(), range };
        for &[coefficient, left, right] in monomials {
            let mut coefficient = coefficients[coefficient as usize];
            let factors = [left, right].map(|factor| {
                let operand = (factor as usize).checked_sub(1)?;
                let is_fixed = domains[operand].inf() == domains[operand].sup();
                coefficient *= if is_fixed { domains[operand] } else { Interval::ONE };
                (!is_fixed).then_some(operand)
            });
            if coefficient.is_empty() || !coefficient.is_bounded() {
                return None;
            }
            match factors {
                _ if coefficient == Interval::ZERO => {}
                [None, None] => sum.range -= coefficient,
                [Some(x), None] | [None, Some(x)] => sum.singles[x].linear += coefficient,
                [Some(x), Some(y)] if x == y => sum.singles[x].square += coefficient,
                [Some(x), Some(y)] => {
                    sum.products.push(Product { operands: [x, y], coefficient, squares: None })
                }
            }
        }
        Some(sum)
    }

    /// The operand and its bounds, if the sum is `b*x` with `b` away from zero.
    pub fn as_bound(&self) -> Option<(usize, Interval)> {
        let mut terms = self.singles.iter().enumerate().filter(|(_, single)| **single != Single::ZERO);
        let (operand, single) = terms.next()?;
        let is_alone = terms.next().is_none() && self.products.is_empty() && single.square == Interval::ZERO;
        (is_alone && !single.linear.contains(0.0)).then(|| (operand, self.range / single.linear))
    }

    /// The one or two inequalities that it stands for, each bounded from above. There is none unless some
    /// product has a factor with a square, since a side can then do nothing that the whole cannot.
    pub fn sides(&self) -> Vec<Self> {
        let has_square = |operand: &usize| self.singles[*operand].square != Interval::ZERO;
        if !self.products.iter().any(|product| product.operands.iter().any(has_square)) {
            return Vec::new();
        }
        [1.0, -1.0].into_iter().filter_map(|sign| self.side(Interval::point(sign))).collect()
    }

    /// For any `v > 0`, `(v x ± y)² >= 0` gives `b x y >= -|b| (v x² + y² / v) / 2`. With `v² = a_x / a_y`
    /// both squares lose the same share, whatever the variables' units.
    fn side(&self, sign: Interval) -> Option<Self> {
        let most = Some((sign * self.range).sup()).filter(|most| most.is_finite())?;
        let single = |own: &Single| Single { square: sign * own.square, linear: sign * own.linear };
        let singles: Vec<Single> = self.singles.iter().map(single).collect();
        let product = |own: &Product| {
            let [x, y] = own.operands.map(|operand| singles[operand].square.inf());
            let ratio = Interval::point(x.sqrt() / y.sqrt());
            let half = Interval::point(-0.5) * Interval::point(own.coefficient.mag());
            let squares =
                (x > 0.0 && y > 0.0 && ratio.inf().is_normal()).then(|| [half * ratio, half / ratio]);
            Product { coefficient: sign * own.coefficient, squares, ..*own }
        };
        let products = self.products.iter().map(product).collect();
        Some(Self {
            singles,
            products,
            ellipsoids: Vec::new(),
            range: Interval::new(f64::NEG_INFINITY, most),
        })
    }

    pub fn has_squares(&self) -> bool {
        self.products.iter().any(|product| product.squares.is_some())
    }

    /// A [side](Self::sides) with each strictly convex block of variables as one term, if it has any. A
    /// block that is not convex may become so once its bounded variables count as coefficients.
    pub fn with_ellipsoids(&self, domains: &[Interval], allowance: &mut Allowance) -> Option<Self> {
        let mut sum = self.clone();
        let is_large = |operand: usize| domains[operand].mag() > LARGE;
        for large_only in [false, true] {
            let is_member = |operand: usize| {
                sum.singles[operand].square.inf() > 0.0 && (!large_only || is_large(operand))
            };
            let members: Vec<bool> = (0..domains.len()).map(is_member).collect();
            let mut absorbed = vec![false; sum.products.len()];
            for (operands, products) in sum.blocks(&members, domains) {
                let has_large = operands.iter().any(|&operand| is_large(operand));
                let cubes = &mut allowance.cubes[usize::from(!has_large)];
                let left = cubes.checked_sub(operands.len().saturating_pow(3));
                let Some(left) = left.filter(|_| has_large || operands.len() > 1) else { continue };
                *cubes = left;
                let Some(ellipsoid) = sum.ellipsoid(&operands, &products, domains) else { continue };
                sum.ellipsoids.push(ellipsoid);
                operands.iter().for_each(|&operand| sum.singles[operand] = Single::ZERO);
                products.iter().for_each(|&product| absorbed[product] = true);
            }
            let mut absorbed = absorbed.into_iter();
            sum.products.retain(|_| absorbed.next() == Some(false));
        }
        (!sum.ellipsoids.is_empty()).then_some(sum)
    }

    /// The members that products join, in order, each group with its products. Those include the products
    /// of a member and a bounded variable that is none.
    fn blocks(&self, members: &[bool], domains: &[Interval]) -> Vec<(Vec<usize>, Vec<usize>)> {
        let mut products_of = vec![Vec::new(); members.len()];
        for (index, &Product { operands: [x, y], .. }) in self.products.iter().enumerate() {
            products_of[x].push((index, y));
            products_of[y].push((index, x));
        }
        let (mut blocks, mut due) = (Vec::new(), members.to_vec());
        for first in 0..members.len() {
            if !std::mem::take(&mut due[first]) {
                continue;
            }
            let (mut operands, mut products, mut next) = (vec![first], Vec::new(), 0);
            while let Some(&own) = operands.get(next) {
                for &(product, other) in &products_of[own] {
                    let counts = if members[other] { own < other } else { domains[other].is_bounded() };
                    products.extend(counts.then_some(product));
                    operands.extend(std::mem::take(&mut due[other]).then_some(other));
                }
                next += 1;
            }
            operands.sort_unstable();
            blocks.extend((!products.is_empty()).then_some((operands, products)));
        }
        blocks
    }

    fn ellipsoid(&self, operands: &[usize], products: &[usize], domains: &[Interval]) -> Option<Ellipsoid> {
        let row = |(i, &operand): (usize, &usize)| {
            std::iter::repeat_n(Interval::ZERO, i).chain([self.singles[operand].square]).collect()
        };
        let mut matrix: Triangle<Interval> = operands.iter().enumerate().map(row).collect();
        let mut linear: Vec<Interval> =
            operands.iter().map(|&operand| self.singles[operand].linear).collect();
        for &product in products {
            let Product { operands: [x, y], coefficient, .. } = self.products[product];
            match [x, y].map(|operand| operands.binary_search(&operand)) {
                [Ok(i), Ok(j)] => matrix[i.max(j)][i.min(j)] += coefficient * Interval::point(0.5),
                [Ok(i), _] => linear[i] += coefficient * domains[y],
                [_, Ok(j)] => linear[j] += coefficient * domains[x],
                _ => unreachable!("a block's product has a factor in the block"),
            }
        }
        Ellipsoid::new(operands, matrix, linear)
    }
}
