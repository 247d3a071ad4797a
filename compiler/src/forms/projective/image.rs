//! Each expression `y` as `ŷ / t^m`, by (7) and (9) of Schichl, Neumaier, Markót and Domes. Every rule is an
//! identity for `t > 0`, with the same domain of definition.

use cspc_interval::{Binary, Unary};
use cspc_program::Relation;
use num_rational::{BigRational, Rational32};
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, Signed, ToPrimitive, Zero};

use crate::model::{Formula, Graph, Id, Node, Piece};

/// `hat / t^degree`.
#[derive(Clone, Copy)]
pub(super) struct Image {
    pub hat: Id,
    pub degree: Rational32,
}

impl Image {
    fn flat(hat: Id) -> Self {
        Self { hat, degree: Rational32::ZERO }
    }
}

/// The images of a graph's nodes, which it adds to that graph.
pub(super) struct Images<'g> {
    pub graph: &'g mut Graph,
    t: Id,
    /// Nothing for a node that reads no far variable.
    images: Vec<Option<Image>>,
}

impl<'g> Images<'g> {
    /// `hats` has the variable that stands for each far one. The first `count` nodes get images.
    pub fn new(graph: &'g mut Graph, count: usize, hats: &[Option<Id>], t: Id) -> Self {
        let mut all = Self { graph, t, images: Vec::with_capacity(count) };
        for node in (0..count as u32).map(Id) {
            let node = all.graph.node(node);
            let image = match node {
                Node::Variable(index) => {
                    hats[index as usize].map(|hat| Image { hat, degree: Rational32::ONE })
                }
                _ if !node.operands().any(|operand| all.is_far(operand)) => None,
                Node::Unary(op, a) => Some(all.unary(op, all.of(a))),
                Node::Binary(op, a, b) => Some(all.binary(op, all.of(a), all.of(b))),
                Node::Parameter(_) | Node::Constant(_) => None,
            };
            all.images.push(image);
        }
        all
    }

    pub fn is_far(&self, id: Id) -> bool {
        self.images[id.0 as usize].is_some()
    }

    pub fn of(&self, id: Id) -> Image {
        self.images[id.0 as usize].unwrap_or(Image::flat(id))
    }

    /// Both sides of each comparison are multiplied by a power of `t`.
    pub fn formula(&mut self, formula: &Formula) -> Formula {
        let mut each = |parts: &[Formula]| parts.iter().map(|part| self.formula(part)).collect();
        match formula {
            Formula::All(parts) => Formula::All(each(parts)),
            Formula::Any(parts) => Formula::Any(each(parts)),
            Formula::AtLeast(need, parts) => Formula::AtLeast(*need, each(parts)),
            &Formula::Member(value, ref pieces) if self.is_far(value) => Formula::Any(
                pieces.iter().map(|&piece| self.formula(&Formula::All(within(value, piece)))).collect(),
            ),
            Formula::Member(..) => formula.clone(),
            &Formula::Compare(left, relation, right) => {
                let (left, right, _) = self.align(self.of(left), self.of(right));
                Formula::Compare(left, relation, right)
            }
        }
    }

    /// The expression itself, which is undefined at `t = 0` if it grows.
    pub fn value(&mut self, image: Image) -> Id {
        let power = self.power_of_t(image.degree.abs());
        self.graph.binary(
            if image.degree.is_positive() { Binary::Div } else { Binary::Mul },
            image.hat,
            power,
        )
    }

    fn unary(&mut self, op: Unary, a: Image) -> Image {
        let homogeneous = match op {
            _ if a.degree.is_zero() => Some(Rational32::ONE),
            Unary::Sign => Some(Rational32::ZERO),
            Unary::Neg | Unary::Abs => Some(Rational32::ONE),
            Unary::Sqr => Some(2.into()),
            Unary::Powi(exponent) => Some(exponent.into()),
            Unary::Sqrt => Some((1, 2).into()),
            Unary::Cbrt => Some((1, 3).into()),
            _ => None,
        };
        if let Some(degree) = homogeneous.and_then(|own| moderate(own.checked_mul(&a.degree))) {
            return Image { hat: self.graph.unary(op, a.hat), degree };
        }
        let grows = a.degree.is_positive();
        let (value, degree) = match op {
            Unary::Ln | Unary::Log2 | Unary::Log10 => {
                let (of_hat, of_t, times) =
                    (self.graph.unary(op, a.hat), self.graph.unary(op, self.t), self.number(a.degree));
                let shift = self.graph.binary(Binary::Mul, times, of_t);
                (self.graph.binary(Binary::Sub, of_hat, shift), Rational32::ONE)
            }
            _ => {
                let argument = self.value(a);
                let degree = match op {
                    Unary::Asinh | Unary::Acosh if grows => Rational32::ONE,
                    Unary::Floor | Unary::Ceil if grows => a.degree,
                    // The others are bounded, or outgrow every power.
                    _ => Rational32::ZERO,
                };
                (self.graph.unary(op, argument), degree)
            }
        };
        Image { hat: self.times_t(value, degree), degree }
    }

    fn binary(&mut self, op: Binary, a: Image, b: Image) -> Image {
        let degree = match op {
            Binary::Add | Binary::Sub | Binary::Min | Binary::Max | Binary::Atan2 => {
                let (a, b, degree) = self.align(a, b);
                let degree = if op == Binary::Atan2 { Rational32::ZERO } else { degree };
                return Image { hat: self.graph.binary(op, a, b), degree };
            }
            Binary::Mul => a.degree.checked_add(&b.degree),
            Binary::Div => a.degree.checked_sub(&b.degree),
            Binary::Pow => self.graph.as_exact(b.hat).filter(|_| b.degree.is_zero()).and_then(|exponent| {
                a.degree.checked_mul(&Rational32::new(exponent.numer().to_i32()?, exponent.denom().to_i32()?))
            }),
        };
        match moderate(degree) {
            Some(degree) => Image { hat: self.graph.binary(op, a.hat, b.hat), degree },
            None => {
                let (a, b) = (self.value(a), self.value(b));
                Image::flat(self.graph.binary(op, a, b))
            }
        }
    }

    /// Both hats over the greater degree. Zero has any.
    fn align(&mut self, a: Image, b: Image) -> (Id, Id, Rational32) {
        let nonzero = [a, b].into_iter().filter(|own| self.graph.as_integer(own.hat) != Some(0));
        let degree = nonzero.map(|own| own.degree).max().unwrap_or_default();
        let [a, b] = [a, b].map(|own| self.times_t(own.hat, (degree - own.degree).max(Rational32::ZERO)));
        (a, b, degree)
    }

    fn times_t(&mut self, factor: Id, exponent: Rational32) -> Id {
        let power = self.power_of_t(exponent);
        self.graph.binary(Binary::Mul, factor, power)
    }

    fn power_of_t(&mut self, exponent: Rational32) -> Id {
        let exponent = self.number(exponent);
        self.graph.power(self.t, exponent)
    }

    fn number(&mut self, value: Rational32) -> Id {
        self.graph.exact(BigRational::new((*value.numer()).into(), (*value.denom()).into()))
    }
}

/// A degree whose differences with other such cannot overflow.
fn moderate(degree: Option<Rational32>) -> Option<Rational32> {
    degree.filter(|own| own.numer().unsigned_abs().max(own.denom().unsigned_abs()) < 1 << 14)
}

/// The comparisons that put a value in a piece of a domain.
pub(super) fn within(value: Id, piece: Piece) -> Vec<Formula> {
    match piece.as_point() {
        Some(point) => vec![Formula::Compare(value, Relation::Equal, point)],
        None => piece.inequalities(value),
    }
}
