//! Narrows the operands of a row from its tables, in lanes: removes the bilinear terms, and propagates the
//! separable sum that is left.
//!
//! Each term is left with the range less the sum of those before it and of those after it. Nothing is taken
//! back out of a total, so neither an infinite term nor a huge one spoils its own bound.

use cspc_interval::{Interval, Lanes, Mask, Pack};

use super::prepare::Prepared;
use super::sum::{Product, Single, Sum};
use super::{Bilinear, Quadratic};
use crate::Context;

/// The work of a pass, for each term of each kind.
const SINGLE_WORK: u64 = 60;
const PRODUCT_WORK: u64 = 30;
const AXIS_WORK: u64 = 10;

/// How one pass removes the bilinear terms.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Removal {
    Constant,
    Linear,
    Squares,
    SquaresWhereLarge,
}

/// One thread's settings and scratch space.
pub(crate) struct RowReviser {
    settings: Quadratic,
    /// For each operand, the coefficients of its square and of itself once the products are removed.
    coefficients: Vec<[Pack; 2]>,
    /// For each term, its range and the sum of the terms after it.
    terms: Vec<[Pack; 2]>,
}

impl RowReviser {
    pub fn new(settings: Quadratic) -> Self {
        Self { settings, coefficients: Vec::new(), terms: Vec::new() }
    }

    /// Does what a revise kernel would for a reviser of the quadratic network, and returns the empty
    /// lanes. Returns nothing if the reviser does have a kernel.
    #[inline(never)]
    pub fn revise<L: Lanes>(
        &mut self,
        index: usize,
        variables: &[Pack],
        live: u8,
        context: &mut Context<'_>,
    ) -> Option<u8> {
        let system = context.system;
        let row = system.quadratics.prepared[index].as_ref()?;
        let operands = system.tables.operands_of(system.quadratics.revisers[index].row);
        let outputs = &mut context.outputs[1..=operands.len()];
        outputs
            .iter_mut()
            .zip(operands)
            .for_each(|(output, &variable)| *output = variables[variable as usize]);
        let (mut empty, mut work) = (0, 0);
        for part in 0..L::PARTS {
            let shift = part * L::WIDTH;
            let live = (live >> shift) & (u8::MAX >> (8 - L::WIDTH));
            if live != 0 {
                let mut pass = Pass { own: self, variables, operands, outputs, part, live, work: 0 };
                pass.revise::<L>(row);
                empty |= (live & !pass.live) << shift;
                work = work.max(pass.work);
            }
        }
        context.add_work(work);
        Some(empty)
    }
}

/// A row on one vector of lanes. Every pass starts from the same box, and their results are intersected.
struct Pass<'a> {
    own: &'a mut RowReviser,
    variables: &'a [Pack],
    operands: &'a [u32],
    outputs: &'a mut [Pack],
    part: usize,
    /// The lanes that are not refuted yet.
    live: u8,
    work: u64,
}

/// `x*y = (x - c)(y - d) + d x + c y - c d`, about the centre `(c, d)`.
struct Factors<L: Lanes> {
    centres: [L; 2],
    offsets: [L; 2],
    /// Where the squares stand in for the product.
    dropped: L::Mask,
}

impl Pass<'_> {
    fn revise<L: Lanes>(&mut self, row: &Prepared) {
        let Quadratic { bilinear, ellipsoid, large } = self.own.settings;
        if bilinear == Bilinear::Squares && !row.sides.is_empty() {
            row.sides.iter().for_each(|side| self.run::<L>(side, Removal::Squares));
        } else if let Some(whole) = &row.whole {
            let is_linear = bilinear == Bilinear::Linear && !whole.products.is_empty();
            self.run::<L>(whole, if is_linear { Removal::Linear } else { Removal::Constant });
        }
        if bilinear == Bilinear::Auto && !row.sides.is_empty() && self.has_bound_beyond::<L>(large) {
            let sides = row.sides.iter().filter(|side| side.has_squares());
            sides.for_each(|side| self.run::<L>(side, Removal::SquaresWhereLarge));
        }
        if ellipsoid {
            row.hulls.iter().for_each(|hull| self.run::<L>(hull, Removal::Constant));
        }
    }

    fn has_bound_beyond<L: Lanes>(&self, large: f64) -> bool {
        let lanes = self.part * L::WIDTH..(self.part + 1) * L::WIDTH;
        self.operands.iter().map(|&variable| &self.variables[variable as usize]).any(|pack| {
            let is_live = |lane: usize| self.live >> (lane - lanes.start) & 1 != 0;
            lanes.clone().any(|lane| is_live(lane) && pack.hi[lane].max(pack.neg_lo[lane]) > large)
        })
    }

    fn run<L: Lanes>(&mut self, sum: &Sum, removal: Removal) {
        if self.live == 0 {
            return;
        }
        let count = sum.singles.len() + sum.products.len() + sum.ellipsoids.len();
        if self.own.terms.len() < count {
            self.own.terms.resize(count, [Pack::default(); 2]);
            self.own.coefficients.resize(count, [Pack::default(); 2]);
        }
        let singles = sum.singles.iter().filter(|single| **single != Single::ZERO).count();
        let axes: usize = sum.ellipsoids.iter().map(|ellipsoid| ellipsoid.axes.len()).sum();
        self.work +=
            SINGLE_WORK * singles as u64 + PRODUCT_WORK * sum.products.len() as u64 + AXIS_WORK * axes as u64;
        L::vectorize(
            #[inline(always)]
            || {
                let range = self.forward::<L>(sum, removal);
                let mut total = L::constant(Interval::ZERO);
                for [value, after] in self.own.terms[..count].iter_mut().rev() {
                    total.store(after, self.part);
                    total = total + L::load(value, self.part);
                }
                self.live &= !total.meet(range).is_empty().bits();
                if self.live & !total.is_subset(range).bits() != 0 {
                    self.backward(sum, removal, range);
                }
            },
        );
    }

    /// Encloses each term, and returns the range of their sum.
    #[inline(always)]
    fn forward<L: Lanes>(&mut self, sum: &Sum, removal: Removal) -> L {
        let (part, zero) = (self.part, L::constant(Interval::ZERO));
        let mut range = L::constant(sum.range);
        for (single, [square, linear]) in sum.singles.iter().zip(&mut self.own.coefficients) {
            L::constant(single.square).store(square, part);
            L::constant(single.linear).store(linear, part);
        }
        for (index, product) in (sum.singles.len()..).zip(&sum.products) {
            let Factors { centres, offsets, dropped } = self.factors::<L>(product, removal);
            let ([x, y], coefficient) = (product.operands, L::constant(product.coefficient));
            if removal == Removal::Linear {
                let slope = coefficient * centres[1];
                self.add_to_coefficient(x, 1, slope);
                self.add_to_coefficient(y, 1, coefficient * centres[0]);
                range = range + slope * centres[0];
            } else if let Some([of_x, of_y]) = product.squares.filter(|_| removal != Removal::Constant) {
                self.add_to_coefficient(x, 0, L::select(dropped, L::constant(of_x), zero));
                self.add_to_coefficient(y, 0, L::select(dropped, L::constant(of_y), zero));
            }
            let value = L::select(dropped, zero, coefficient * (offsets[0] * offsets[1]));
            value.store(&mut self.own.terms[index][0], part);
        }
        for (operand, single) in sum.singles.iter().enumerate() {
            let (x, [a, b]) = (self.domain::<L>(operand), self.coefficients::<L>(operand));
            let value = match has_terms(single, removal) {
                [true, true] => x.quadratic(a, b),
                [true, false] => a * x.sqr(),
                [false, true] => b * x,
                [false, false] => zero,
            };
            value.store(&mut self.own.terms[operand][0], part);
        }
        for (index, ellipsoid) in (sum.singles.len() + sum.products.len()..).zip(&sum.ellipsoids) {
            L::constant(Interval::new(ellipsoid.least, f64::INFINITY))
                .store(&mut self.own.terms[index][0], part);
        }
        range
    }

    #[inline(always)]
    fn backward<L: Lanes>(&mut self, sum: &Sum, removal: Removal, mut left: L) {
        let (singles, products) = (sum.singles.len(), sum.products.len());
        for index in 0..singles + products + sum.ellipsoids.len() {
            let [value, after] = &self.own.terms[index];
            let value = L::load(value, self.part);
            let target = left - L::load(after, self.part);
            left = left - value;
            if self.live & !value.is_subset(target).bits() == 0 {
                continue;
            }
            if let Some(single) = sum.singles.get(index) {
                self.narrow_single(index, has_terms(single, removal), target);
            } else if let Some(product) = sum.products.get(index - singles) {
                self.narrow_product(product, removal, target);
            } else {
                let ellipsoid = &sum.ellipsoids[index - singles - products];
                let radius = (target - L::constant(Interval::point(ellipsoid.least))).sqrt();
                self.live &= !radius.is_empty().bits();
                let radius = radius + L::constant(Interval::point(ellipsoid.slack));
                for axis in &ellipsoid.axes {
                    self.narrow(axis.operand, L::constant(axis.centre) + L::constant(axis.reach) * radius);
                }
            }
        }
    }

    #[inline(always)]
    fn narrow_single<L: Lanes>(&mut self, operand: usize, terms: [bool; 2], target: L) {
        let (x, [a, b]) = (self.domain::<L>(operand), self.coefficients::<L>(operand));
        let narrowed = match terms {
            [true, true] => x.quadratic_backward(a, b, target),
            [true, false] => {
                let square = x.sqr().mul_backward(a, target);
                self.live &= !square.is_empty().bits();
                x.sqr_backward(square)
            }
            [false, true] => x.mul_backward(b, target),
            [false, false] => return,
        };
        self.narrow(operand, narrowed);
    }

    /// The paper only bounds a product. Narrowing its factors too is what keeps up with HC4.
    #[inline(always)]
    fn narrow_product<L: Lanes>(&mut self, product: &Product, removal: Removal, target: L) {
        let Factors { centres, offsets, dropped } = self.factors::<L>(product, removal);
        let target = L::select(dropped, L::constant(Interval::ENTIRE), target);
        let value = (offsets[0] * offsets[1]).mul_backward(L::constant(product.coefficient), target);
        self.live &= !value.is_empty().bits();
        for own in 0..2 {
            let offset = offsets[own].mul_backward(offsets[1 - own], value);
            self.live &= !offset.is_empty().bits();
            self.narrow(
                product.operands[own],
                if removal == Removal::Linear { offset + centres[own] } else { offset },
            );
        }
    }

    #[inline(always)]
    fn factors<L: Lanes>(&self, product: &Product, removal: Removal) -> Factors<L> {
        let (x, y) = (self.domain::<L>(product.operands[0]), self.domain::<L>(product.operands[1]));
        let (zero, large) = (L::constant(Interval::ZERO), self.own.settings.large);
        let is_moderate = x.hull(y).is_subset(L::constant(Interval::new(-large, large)));
        let mut factors = Factors { centres: [zero; 2], offsets: [x, y], dropped: L::Mask::splat(false) };
        match removal {
            Removal::Constant => {}
            Removal::Linear => {
                factors.centres =
                    [L::select(is_moderate, x.mid(), zero), L::select(is_moderate, y.mid(), zero)];
                factors.offsets = [x - factors.centres[0], y - factors.centres[1]];
            }
            Removal::Squares => factors.dropped = L::Mask::splat(product.squares.is_some()),
            Removal::SquaresWhereLarge => {
                factors.dropped = L::Mask::splat(product.squares.is_some()) & !is_moderate
            }
        }
        factors
    }

    #[inline(always)]
    fn domain<L: Lanes>(&self, operand: usize) -> L {
        L::load(&self.variables[self.operands[operand] as usize], self.part)
    }

    #[inline(always)]
    fn coefficients<L: Lanes>(&self, operand: usize) -> [L; 2] {
        let [square, linear] = &self.own.coefficients[operand];
        [L::load(square, self.part), L::load(linear, self.part)]
    }

    #[inline(always)]
    fn add_to_coefficient<L: Lanes>(&mut self, operand: usize, which: usize, addend: L) {
        let pack = &mut self.own.coefficients[operand][which];
        (L::load(pack, self.part) + addend).store(pack, self.part);
    }

    #[inline(always)]
    fn narrow<L: Lanes>(&mut self, operand: usize, domain: L) {
        let domain = domain.meet(L::load(&self.outputs[operand], self.part));
        self.live &= !domain.is_empty().bits();
        domain.store(&mut self.outputs[operand], self.part);
    }
}

/// Whether an operand may have a square, and a linear term, once the products are removed.
#[inline(always)]
fn has_terms(single: &Single, removal: Removal) -> [bool; 2] {
    [single.square != Interval::ZERO, single.linear != Interval::ZERO || removal == Removal::Linear]
}
