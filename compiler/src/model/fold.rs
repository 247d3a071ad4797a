//! Building operations, with constants folded.
//!
//! A fold keeps the value and the domain of definition. An operation on constants that may be
//! undefined stays a node, and an operand is dropped only if it is defined everywhere.

use cspc_interval::{Binary, Interval, Unary};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::rational::{as_small, bits, compare, reduction_effort};
use super::{Constant, Graph, Id, Node};
use crate::limits::{EXACT_BITS, FOLDED_PIECES, LONG_ARITHMETIC};

/// The largest exponent of a `Powi`, which leaves room for the exponents of its derivatives.
const LARGEST_POWI: u32 = 1 << 30;

impl Graph {
    pub fn unary(&mut self, operation: Unary, a: Id) -> Id {
        match (operation, self.node(a)) {
            (Unary::Powi(0), _) if !self.contents(a).partial => self.integer(1),
            (Unary::Powi(1), _) => a,
            (Unary::Powi(2), _) => self.unary(Unary::Sqr, a),
            (Unary::Neg, Node::Unary(Unary::Neg, inner)) => inner,
            (_, Node::Constant(_)) => self.fold(Node::Unary(operation, a)),
            _ => self.intern(Node::Unary(operation, a)),
        }
    }

    /// `Pow` is the operation of that name, which needs a base that is not negative. The
    /// language's `^` is [`Graph::power`].
    pub fn binary(&mut self, operation: Binary, a: Id, b: Id) -> Id {
        use Binary::{Add, Div, Mul, Sub};
        let small = |id| self.as_exact(id).and_then(as_small);
        let (left, right) = (small(a), small(b));
        if let (Some((p, q)), Some((r, s))) = (left, right) {
            // q and s are positive, so no sum of two products reaches ±2^127.
            let [p, q, r, s] = [p, q, r, s].map(i128::from);
            match operation {
                Add => return self.fraction(p * s + r * q, q * s),
                Sub => return self.fraction(p * s - r * q, q * s),
                Mul => return self.fraction(p * r, q * s),
                Div if r != 0 => return self.fraction(p * s, q * r),
                _ => {}
            }
        }
        let constant = |id| matches!(self.node(id), Node::Constant(_));
        match (operation, left, right) {
            (Add | Sub, _, Some((0, 1))) | (Mul | Div, _, Some((1, 1))) => a,
            (Add, Some((0, 1)), _) | (Mul, Some((1, 1)), _) => b,
            (Sub, Some((0, 1)), _) => self.unary(Unary::Neg, b),
            (Mul, Some((0, 1)), _) if !self.contents(b).partial => a,
            (Mul, _, Some((0, 1))) if !self.contents(a).partial => b,
            _ if constant(a) && constant(b) => self.fold(Node::Binary(operation, a, b)),
            _ => self.intern(Node::Binary(operation, a, b)),
        }
    }

    /// `base^exponent`, which takes a negative base if the exponent is an exact integer.
    pub fn power(&mut self, base: Id, exponent: Id) -> Id {
        let Some(integer) =
            self.as_exact(exponent).filter(|value| value.is_integer()).map(BigRational::numer)
        else {
            return self.binary(Binary::Pow, base, exponent);
        };
        if let Some(small) = integer.to_i32().filter(|small| small.unsigned_abs() <= LARGEST_POWI) {
            return self.unary(Unary::Powi(small), base);
        }
        // a^n is |a|^n for even n, and sign(a) |a|^n for odd n; at a = 0 both sides agree on being defined.
        let odd = integer.bit(0);
        let magnitude = self.unary(Unary::Abs, base);
        let even = self.binary(Binary::Pow, magnitude, exponent);
        if !odd {
            return even;
        }
        let sign = self.unary(Unary::Sign, base);
        self.binary(Binary::Mul, sign, even)
    }

    /// Whether the node is an operation on folded constants that is defined for none of their values.
    pub fn is_undefined(&self, id: Id) -> bool {
        let node = self.node(id);
        let exact = |id| self.as_exact(id);
        let beyond_one = |a: &BigRational| a.numer().magnitude().cmp(a.denom().magnitude());
        // An enclosure may reach into the domain although the rational lies outside.
        let outside = match node {
            Node::Unary(Unary::Sqrt, a) => exact(a).is_some_and(Signed::is_negative),
            Node::Unary(Unary::Asin | Unary::Acos, a) => exact(a).is_some_and(|a| beyond_one(a).is_gt()),
            Node::Unary(Unary::Acosh, a) => exact(a).is_some_and(|a| beyond_one(a).is_lt()),
            _ => false,
        };
        outside || self.images(node).is_some_and(|images| images.iter().all(|(image, _)| image.is_empty()))
    }

    /// Folds an operation on folded constants, if it is certainly defined.
    fn fold(&mut self, node: Node) -> Id {
        if let Some(&id) = self.folded.get(&node) {
            return id;
        }
        let id = match self.afford_exact(node).then(|| self.exact_result(node)).flatten() {
            Some(value) => self.exact(value),
            None => self.enclosed_result(node).unwrap_or_else(|| self.intern(node)),
        };
        self.folded.insert(node, id);
        id
    }

    /// Counts the effort of an exact result, unless long numbers have already had their share.
    fn afford_exact(&mut self, node: Node) -> bool {
        let length = |id| self.as_exact(id).map(bits);
        let length = match node {
            Node::Binary(_, a, b) => length(a).zip(length(b)).map(|(a, b)| a.max(b)),
            Node::Unary(Unary::Sqrt | Unary::Cbrt | Unary::Floor | Unary::Ceil | Unary::Log10, a) => {
                length(a)
            }
            _ => None,
        };
        let length = length.unwrap_or(0);
        if length > 256 {
            if self.long_effort > LONG_ARITHMETIC {
                return false;
            }
            self.long_effort += reduction_effort(length);
        }
        self.effort += reduction_effort(length);
        true
    }

    fn exact_result(&self, node: Node) -> Option<BigRational> {
        match node {
            Node::Unary(operation, a) => exact_unary(operation, self.as_exact(a)?),
            Node::Binary(Binary::Sub, a, b) if a == b => Some(BigRational::zero()),
            Node::Binary(Binary::Div, a, b)
                if a == b && self.range(a).is_some_and(|a| a.inf() > 0.0 || a.sup() < 0.0) =>
            {
                Some(BigRational::one())
            }
            Node::Binary(operation, a, b) => exact_binary(operation, self.as_exact(a)?, self.as_exact(b)?),
            _ => None,
        }
    }

    fn enclosed_result(&mut self, node: Node) -> Option<Id> {
        let images = self.images(node)?;
        self.effort += 20 * images.len() as u64;
        let pieces: Option<Vec<_>> =
            images.into_iter().map(|(image, defined)| defined.then_some(image)).collect();
        let uncertain = |id| matches!(self.as_constant(id), Some(Constant::Uncertain(_)));
        Some(match node {
            Node::Unary(_, a) if !uncertain(a) => self.enclosed(pieces?[0]),
            Node::Binary(_, a, b) if !uncertain(a) && !uncertain(b) => self.enclosed(pieces?[0]),
            _ => self.uncertain(pieces?),
        })
    }

    /// The image of each piece of an operation's constant operands, and whether it is defined on all that piece.
    fn images(&self, node: Node) -> Option<Vec<(Interval, bool)>> {
        let affordable = |count: usize| (1..=FOLDED_PIECES).contains(&count);
        match node {
            Node::Unary(operation, a) if affordable(self.pieces(a).len()) => {
                Some(self.pieces(a).iter().map(|&a| unary_image(operation, a)).collect())
            }
            Node::Binary(operation, a, b) if affordable(self.pieces(a).len() * self.pieces(b).len()) => {
                let row = |&a| self.pieces(b).iter().map(move |&b| binary_image(operation, a, b));
                Some(self.pieces(a).iter().flat_map(row).collect())
            }
            _ => None,
        }
    }
}

fn unary_image(operation: Unary, a: Interval) -> (Interval, bool) {
    let image = operation.apply(a);
    (image, operation.validity(a).defined)
}

fn binary_image(operation: Binary, a: Interval, b: Interval) -> (Interval, bool) {
    (operation.apply(a, b), operation.validity(a, b).defined)
}

/// The result, where it is defined and rational.
fn exact_unary(operation: Unary, a: &BigRational) -> Option<BigRational> {
    use Unary::*;
    match operation {
        Neg => Some(-a),
        Abs => Some(a.abs()),
        Sign => Some(a.signum()),
        Floor => Some(a.floor()),
        Ceil => Some(a.ceil()),
        Sqr => integer_power(a, 2),
        Powi(exponent) => integer_power(a, exponent),
        Sqrt => root(a, 2),
        Cbrt => root(a, 3),
        Log2 => logarithm(a, 2),
        Log10 => logarithm(a, 10),
        Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh => a.is_zero().then(BigRational::zero),
        Exp | Cos | Cosh => a.is_zero().then(BigRational::one),
        Ln | Acos | Acosh => a.is_one().then(BigRational::zero),
    }
}

fn exact_binary(operation: Binary, a: &BigRational, b: &BigRational) -> Option<BigRational> {
    match operation {
        Binary::Add => Some(a + b),
        Binary::Sub => Some(a - b),
        Binary::Mul => Some(a * b),
        Binary::Div => (!b.is_zero()).then(|| a / b),
        Binary::Min => Some(if compare(a, b).is_le() { a } else { b }.clone()),
        Binary::Max => Some(if compare(a, b).is_ge() { a } else { b }.clone()),
        Binary::Atan2 => (a.is_zero() && b.is_positive()).then(BigRational::zero),
        Binary::Pow if a.is_one() || (a.is_zero() && b.is_positive()) => Some(a.clone()),
        Binary::Pow if a.is_positive() => integer_power(&root(a, b.denom().to_u32()?)?, b.numer().to_i32()?),
        Binary::Pow => None,
    }
}

fn integer_power(a: &BigRational, exponent: i32) -> Option<BigRational> {
    // A lower bound on the result's length. `Graph::exact` applies the limit itself.
    let length = (bits(a) - 1) * u64::from(exponent.unsigned_abs());
    (length <= EXACT_BITS && !(a.is_zero() && exponent < 0)).then(|| a.pow(exponent))
}

fn root(a: &BigRational, degree: u32) -> Option<BigRational> {
    if (a.is_negative() && degree.is_multiple_of(2)) || u64::from(degree) > EXACT_BITS {
        return None;
    }
    let whole = |part: &BigInt| Some(part.nth_root(degree)).filter(|root| root.pow(degree) == *part);
    Some(BigRational::new_raw(whole(a.numer())?, whole(a.denom())?))
}

fn logarithm(a: &BigRational, base: u32) -> Option<BigRational> {
    let (power, sign) = match (a.numer().is_one(), a.is_integer()) {
        (true, _) => (a.denom(), -1),
        (_, true) => (a.numer(), 1),
        _ => return None,
    };
    // Both 2^k and 10^k end in k zero bits.
    let exponent = power.trailing_zeros()? as u32;
    (BigInt::from(base).pow(exponent) == *power)
        .then(|| BigRational::from(BigInt::from(i64::from(exponent) * sign)))
}
