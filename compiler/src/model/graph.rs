//! The hash-consed expression graph.

use std::cmp::Ordering;

use cspc_interval::{Binary, Interval, Unary};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::rational;
use crate::limits::EXACT_BITS;

/// A node of a [`Graph`]. Operands have lower ids than their users, so no pass needs recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Id(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Variable(u32),
    Parameter(u32),
    /// An index for [`Graph::constant_value`].
    Constant(u32),
    Unary(Unary, Id),
    Binary(Binary, Id, Id),
}

impl Node {
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Id> {
        let operands = match self {
            Self::Variable(_) | Self::Parameter(_) | Self::Constant(_) => [None, None],
            Self::Unary(_, a) => [Some(a), None],
            Self::Binary(_, a, b) => [Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }
}

/// Whether a function is undefined for some argument.
pub(crate) fn is_partial(operation: Unary) -> bool {
    use Unary::{Acos, Acosh, Asin, Atanh, Ln, Log2, Log10, Powi, Sqrt, Tan};
    matches!(operation, Sqrt | Ln | Log2 | Log10 | Tan | Asin | Acos | Acosh | Atanh | Powi(..0))
}

#[derive(Clone, Debug)]
pub(crate) enum Constant {
    Exact(BigRational),
    /// One real number, such as π, known only to lie in this interval.
    Enclosed(Interval),
    /// Any value in these pieces, which are sorted and disjoint.
    Uncertain(Vec<Interval>),
}

/// What a node's whole expression holds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Contents {
    pub variable: bool,
    pub parameter: bool,
    /// An operation that is not defined everywhere.
    pub partial: bool,
    /// How many functions, powers and quotients stand inside one another.
    depth: u16,
}

/// Equal ids mean equal real values, so only exact constants are shared by value: two constants
/// with one enclosure may differ.
///
/// The graph keeps nodes that folding has left unused, so a pass starts from the model's roots.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    nodes: Vec<(Node, Contents)>,
    ids: FxHashMap<Node, Id>,
    constants: Vec<(Constant, Interval)>,
    small: FxHashMap<(i64, i64), Id>,
    /// Keyed by parts, because `Hash` for `Ratio` recurses through a continued fraction.
    large: FxHashMap<(BigInt, BigInt), Id>,
    /// The result of each costly or inexact fold, so that `sqrt(2)` is one number however often it is written.
    pub(super) folded: FxHashMap<Node, Id>,
    /// The work spent on folding, in units of about one plain node.
    pub(super) effort: u64,
    /// The part of it spent on long numbers.
    pub(super) long_effort: u64,
    /// The greatest depth of a node.
    pub(super) deepest: u16,
}

impl Graph {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, id: Id) -> Node {
        self.nodes[id.0 as usize].0
    }

    pub fn contents(&self, id: Id) -> Contents {
        self.nodes[id.0 as usize].1
    }

    /// Adds a node as it is, or finds its twin.
    pub fn intern(&mut self, node: Node) -> Id {
        let next = Id(self.nodes.len() as u32);
        let id = *self.ids.entry(node).or_insert(next);
        if id == next {
            let contents = Contents { depth: self.depth_of(node), ..self.contents_of(node) };
            self.deepest = self.deepest.max(contents.depth);
            self.nodes.push((node, contents));
        }
        id
    }

    /// Sums, products and extrema are lists, which have no depth however long they are.
    fn depth_of(&self, node: Node) -> u16 {
        use Binary::{Add, Max, Min, Mul, Sub};
        let listed =
            matches!(node, Node::Unary(Unary::Neg, _) | Node::Binary(Add | Sub | Mul | Min | Max, ..));
        node.operands().map(|id| self.contents(id).depth.saturating_add((!listed).into())).max().unwrap_or(0)
    }

    fn contents_of(&self, node: Node) -> Contents {
        match node {
            Node::Variable(_) => Contents { variable: true, ..Contents::default() },
            Node::Parameter(_) => Contents { parameter: true, ..Contents::default() },
            Node::Constant(_) => Contents::default(),
            Node::Unary(operation, a) if is_partial(operation) => {
                Contents { partial: true, ..self.contents(a) }
            }
            Node::Unary(_, a) => self.contents(a),
            Node::Binary(operation, a, b) => {
                let partial = match operation {
                    Binary::Div => self.range(b).is_none_or(|b| b.inf() <= 0.0 && 0.0 <= b.sup()),
                    Binary::Pow => self.range(a).is_none_or(|a| a.inf() <= 0.0),
                    Binary::Atan2 => true,
                    Binary::Add | Binary::Sub | Binary::Mul | Binary::Min | Binary::Max => false,
                };
                let (a, b) = (self.contents(a), self.contents(b));
                Contents {
                    variable: a.variable || b.variable,
                    parameter: a.parameter || b.parameter,
                    partial: partial || a.partial || b.partial,
                    ..a
                }
            }
        }
    }

    /// Turns leaves that no root reaches into zeros, so that a pass over every node meets only real ones.
    pub fn retire(&mut self, leaves: &[Id]) {
        for leaf in leaves {
            let zero = self.integer(0);
            self.nodes[leaf.0 as usize] = self.nodes[zero.0 as usize];
        }
    }

    /// Each constant that is not exact and that folding made, with the operation behind it.
    pub fn origins(&self) -> impl Iterator<Item = (Id, Node)> {
        let inexact =
            |id| matches!(self.as_constant(id), Some(Constant::Enclosed(_) | Constant::Uncertain(_)));
        self.folded.iter().map(|(&node, &id)| (id, node)).filter(move |&(id, _)| inexact(id))
    }

    /// Turns constants into the parameters from `first` on.
    pub fn make_parameters(&mut self, constants: &[Id], first: u32) {
        (first..).zip(constants).for_each(|(index, id)| self.nodes[id.0 as usize].0 = Node::Parameter(index));
        for place in 0..self.nodes.len() {
            self.nodes[place].1 = self.contents_of(self.nodes[place].0);
        }
    }

    pub fn constant_value(&self, index: u32) -> &Constant {
        &self.constants[index as usize].0
    }

    pub fn enclosure(&self, index: u32) -> Interval {
        self.constants[index as usize].1
    }

    /// The node's value, if it is a folded constant.
    pub fn as_constant(&self, id: Id) -> Option<&Constant> {
        let Node::Constant(index) = self.node(id) else { return None };
        Some(self.constant_value(index))
    }

    /// The node's enclosure, if it is a folded constant.
    pub fn range(&self, id: Id) -> Option<Interval> {
        let Node::Constant(index) = self.node(id) else { return None };
        Some(self.enclosure(index))
    }

    /// Intervals that cover a folded constant. Any other node has none.
    pub fn pieces(&self, id: Id) -> &[Interval] {
        let Node::Constant(index) = self.node(id) else { return &[] };
        match &self.constants[index as usize] {
            (Constant::Uncertain(pieces), _) => pieces,
            (_, enclosure) => std::slice::from_ref(enclosure),
        }
    }

    pub fn as_exact(&self, id: Id) -> Option<&BigRational> {
        let Constant::Exact(value) = self.as_constant(id)? else { return None };
        Some(value)
    }

    pub fn as_integer(&self, id: Id) -> Option<i64> {
        let (value, 1) = rational::as_small(self.as_exact(id)?)? else { return None };
        Some(value)
    }

    /// The order of two folded constants, where it is certain.
    pub fn compare(&self, a: Id, b: Id) -> Option<Ordering> {
        let (left, right) = (self.range(a)?, self.range(b)?);
        if a == b {
            Some(Ordering::Equal)
        } else if left.sup() < right.inf() {
            Some(Ordering::Less)
        } else if left.inf() > right.sup() {
            Some(Ordering::Greater)
        } else {
            Some(rational::compare(self.as_exact(a)?, self.as_exact(b)?))
        }
    }

    pub fn integer(&mut self, value: i64) -> Id {
        self.small_rational(value, 1)
    }

    /// A quotient whose denominator is not zero. Neither part is `i128::MIN`.
    pub(super) fn fraction(&mut self, numerator: i128, denominator: i128) -> Id {
        if let (Ok(numerator), Ok(denominator @ 1..)) = (i64::try_from(numerator), i64::try_from(denominator))
        {
            // One step of Euclid first, because the binary algorithm is slow on parts of unlike length.
            let divisor = (numerator % denominator).gcd(&denominator);
            return self.small_rational(numerator / divisor, denominator / divisor);
        }
        self.effort += 16;
        let divisor = numerator.gcd(&denominator) * denominator.signum();
        let (numerator, denominator) = (numerator / divisor, denominator / divisor);
        match (numerator.try_into(), denominator.try_into()) {
            (Ok(numerator), Ok(denominator)) => self.small_rational(numerator, denominator),
            _ => self.exact(BigRational::new_raw(numerator.into(), denominator.into())),
        }
    }

    fn small_rational(&mut self, numerator: i64, denominator: i64) -> Id {
        if let Some(&id) = self.small.get(&(numerator, denominator)) {
            return id;
        }
        let value = BigRational::new_raw(numerator.into(), denominator.into());
        let id = self.push_constant(rational::enclose(&value), Constant::Exact(value));
        self.small.insert((numerator, denominator), id);
        id
    }

    /// A rational in lowest terms. One past the size limit becomes its enclosure.
    pub fn exact(&mut self, value: BigRational) -> Id {
        if let Some((numerator, denominator)) = rational::as_small(&value) {
            return self.small_rational(numerator, denominator);
        }
        let bits = rational::bits(&value);
        self.effort += 16 + bits / 16;
        if bits > EXACT_BITS {
            return self.enclosed(rational::enclose(&value));
        }
        let parts = (value.numer().clone(), value.denom().clone());
        if let Some(&id) = self.large.get(&parts) {
            return id;
        }
        let id = self.push_constant(rational::enclose(&value), Constant::Exact(value));
        self.large.insert(parts, id);
        id
    }

    /// A new real number, known only to lie in a nonempty interval. A point is exact.
    pub fn enclosed(&mut self, enclosure: Interval) -> Id {
        match BigRational::from_float(enclosure.inf()).filter(|_| enclosure.inf() == enclosure.sup()) {
            Some(point) => self.exact(point),
            None => self.push_constant(enclosure, Constant::Enclosed(enclosure)),
        }
    }

    /// A new coefficient that may take any value in one or more nonempty pieces. A point is exact.
    pub fn uncertain(&mut self, mut pieces: Vec<Interval>) -> Id {
        pieces.sort_by(|a, b| a.inf().total_cmp(&b.inf()));
        pieces.dedup_by(|next, kept| {
            let overlap = next.inf() <= kept.sup();
            if overlap {
                *kept = Interval::new(kept.inf(), kept.sup().max(next.sup()));
            }
            overlap
        });
        let hull = Interval::new(pieces[0].inf(), pieces[pieces.len() - 1].sup());
        if hull.inf() == hull.sup() {
            return self.enclosed(hull);
        }
        self.push_constant(hull, Constant::Uncertain(pieces))
    }

    fn push_constant(&mut self, enclosure: Interval, value: Constant) -> Id {
        self.effort += 8;
        self.constants.push((value, enclosure));
        self.intern(Node::Constant(self.constants.len() as u32 - 1))
    }
}
