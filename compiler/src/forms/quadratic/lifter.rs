//! From an algebraic function to a quadratic polynomial: multiplies out while the degree and the size
//! allow, and otherwise names a part by a new variable.
//!
//! A lifted variable is a function of the user's variables that is defined wherever the constraint is. Its
//! rows may admit more, as `w*y == x` does at `y = 0`, so the constraint's own kernel keeps the domain.

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::Relation;
use rustc_hash::FxHashMap;

use super::polynomial::Factors;
use super::{Polynomial, Scalar, Scalars};
use crate::forms::{Function, Term};

/// Multiplying out one function may write this many monomials, and that many more for each argument in it.
const ROOM: usize = 256;
const ROOM_PER_ARGUMENT: usize = 32;

/// A real power is algebraic here if its exponent is a whole multiple of `2^-MOST_ROOTS`.
const MOST_ROOTS: u32 = 4;

/// What a lifted variable is, of some polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Lift {
    Value,
    Quotient,
    SquareRoot,
    CubeRoot,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub lift: Lift,
    pub arguments: Vec<Polynomial>,
    /// What ties the variable to its arguments.
    pub rows: Vec<(Polynomial, Relation)>,
}

/// A definition whose coefficients are all doubles. Others are never shared: equal enclosures may hold
/// different numbers.
type Key = (Lift, Vec<(usize, Factors, u64)>);

#[derive(Debug, Default)]
pub(crate) struct Lifter {
    pub scalars: Scalars,
    /// The number of the first lifted variable.
    pub first: u32,
    pub definitions: Vec<Definition>,
    /// Monomials in the rows of all the definitions.
    pub size: usize,
    shared: FxHashMap<Key, u32>,
    room: usize,
    /// Nothing in the current function was lifted or multiplied out.
    verbatim: bool,
}

/// `(m, k)` if a term is the number `m / 2^k`.
fn dyadic(term: &Term) -> Option<(i32, u32)> {
    let Term::Number(number) = term else { return None };
    let exponent = Scalar::Known(*number).as_double().filter(|exponent| exponent.abs() <= 1e6)?;
    let mut multiples = (0..=MOST_ROOTS).map(|roots| (exponent * f64::from(1 << roots), roots));
    multiples.find(|(multiple, _)| multiple.fract() == 0.0).map(|(multiple, roots)| (multiple as i32, roots))
}

/// Whether the variables meet only in the four operations, powers and roots.
pub(super) fn is_algebraic(function: &Function) -> bool {
    let mut varies: Vec<bool> = Vec::with_capacity(function.terms.len());
    function.terms[..=function.root as usize].iter().all(|term| {
        let own = matches!(term, Term::Variable(_)) || term.arguments().any(|a| varies[a as usize]);
        varies.push(own);
        !own || match *term {
            Term::Unary(op, _) => matches!(op, Unary::Sqr | Unary::Powi(_) | Unary::Sqrt | Unary::Cbrt),
            Term::Binary(Binary::Pow, _, exponent) => dyadic(function.term(exponent)).is_some(),
            Term::Binary(op, ..) => matches!(op, Binary::Mul | Binary::Div),
            _ => true,
        }
    })
}

impl Lifter {
    pub fn new(first: u32) -> Self {
        Self { first, ..Self::default() }
    }

    /// The polynomial of an [algebraic](is_algebraic) function, and whether it has the function's own terms.
    pub fn polynomial(&mut self, function: &Function) -> (Polynomial, bool) {
        let terms = &function.terms[..=function.root as usize];
        self.room = ROOM + ROOM_PER_ARGUMENT * terms.iter().flat_map(Term::arguments).count();
        self.verbatim = !function.terms.iter().any(Term::is_partial);
        let mut values: Vec<Polynomial> = Vec::with_capacity(terms.len());
        for term in terms {
            for argument in term.arguments() {
                let value = &mut values[argument as usize];
                if value.len() > 1 && !self.afford(value.len()) {
                    *value = self.named(value);
                }
            }
            let value = self.term(function, term, &values);
            values.push(value);
        }
        let root = values.pop().expect("a function has a root");
        let root = self.with_squared_roots(root);
        (self.with_lifted_monomials(root), self.verbatim)
    }

    fn afford(&mut self, monomials: usize) -> bool {
        self.room.checked_sub(monomials).map(|left| self.room = left).is_some()
    }

    fn term(&mut self, function: &Function, term: &Term, values: &[Polynomial]) -> Polynomial {
        let of = |argument: u32| &values[argument as usize];
        match *term {
            Term::Variable(variable) => Polynomial::variable(variable),
            Term::Parameter(index) => Polynomial::constant(self.scalars.parameter(index)),
            Term::Number(number) => Polynomial::constant(Scalar::known(number)),
            Term::Sum(ref sum) => {
                let mut terms = Polynomial::constant(Scalar::known(sum.offset.enclosure())).0;
                for (coefficient, a) in &sum.summands {
                    of(*a).scale_into(Scalar::known(coefficient.enclosure()), &mut terms, &mut self.scalars);
                }
                Polynomial::gather(terms, &mut self.scalars)
            }
            Term::Unary(op, a) => match (op, of(a).as_constant()) {
                (_, Some(a)) => Polynomial::constant(self.scalars.unary(op, a)),
                (Unary::Sqr, _) => self.square(of(a)),
                (Unary::Powi(exponent), _) => self.power(of(a), exponent),
                (Unary::Sqrt, _) => self.lift(Lift::SquareRoot, vec![of(a).clone()]),
                (Unary::Cbrt, _) => self.lift(Lift::CubeRoot, vec![of(a).clone()]),
                _ => unreachable!("{op:?} is not algebraic"),
            },
            Term::Binary(op, a, b) => match (op, of(a).as_constant(), of(b).as_constant()) {
                (_, Some(a), Some(b)) => Polynomial::constant(self.scalars.binary(op, a, b)),
                (Binary::Mul, ..) => self.product(of(a), of(b)),
                (Binary::Div, ..) => self.quotient(of(a), of(b)),
                _ => {
                    let (exponent, roots) = dyadic(function.term(b)).expect("the function is algebraic");
                    let root =
                        (0..roots).fold(of(a).clone(), |base, _| self.lift(Lift::SquareRoot, vec![base]));
                    self.power(&root, exponent)
                }
            },
        }
    }

    fn product(&mut self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        let (a, b) = if b.as_constant().is_some() { (b, a) } else { (a, b) };
        if let Some(factor) = a.as_constant() {
            // `p*(x + y)` is narrower than `p*x + p*y` if `p` is wide.
            self.verbatim &= b.len() < 2;
            return b.scaled(factor, &mut self.scalars);
        }
        let (mut a, mut b) = (self.affine(a), self.affine(b));
        let size = a.len() * b.len();
        self.verbatim &= size < 2;
        if size > 1 && !self.afford(size) {
            (a, b) = (self.named(&a), self.named(&b));
        }
        a.times(&b, &mut self.scalars)
    }

    fn square(&mut self, base: &Polynomial) -> Polynomial {
        let mut base = self.affine(base);
        self.verbatim &= base.len() < 2;
        if base.len() > 1 && !self.afford(base.len() * (base.len() + 1) / 2) {
            base = self.named(&base);
        }
        base.squared(&mut self.scalars)
    }

    /// By repeated squaring, so it takes a variable or two for each bit of the exponent.
    fn power(&mut self, base: &Polynomial, exponent: i32) -> Polynomial {
        let size = exponent.unsigned_abs();
        let Some(bits) = size.checked_ilog2() else { return Polynomial::constant(Scalar::ONE) };
        let base = if size > 2 { self.named(base) } else { base.clone() };
        let mut power = base.clone();
        for bit in (0..bits).rev() {
            power = self.square(&power);
            if size >> bit & 1 != 0 {
                power = self.product(&power, &base);
            }
        }
        if exponent < 0 { self.quotient(&Polynomial::constant(Scalar::ONE), &power) } else { power }
    }

    fn quotient(&mut self, dividend: &Polynomial, divisor: &Polynomial) -> Polynomial {
        if let Some(divisor) = divisor.as_constant() {
            let reciprocal = self.scalars.binary(Binary::Div, Scalar::ONE, divisor);
            return dividend.scaled(reciprocal, &mut self.scalars);
        }
        let divisor = self.affine(divisor);
        self.lift(Lift::Quotient, vec![dividend.clone(), divisor])
    }

    fn affine(&mut self, value: &Polynomial) -> Polynomial {
        if value.is_affine() { value.clone() } else { self.named(value) }
    }

    /// The same value as one monomial of degree one at most.
    fn named(&mut self, value: &Polynomial) -> Polynomial {
        match value.0[..] {
            [] | [([0, _], _)] => value.clone(),
            // With its coefficient outside, a monomial is shared by more constraints.
            [(factors, coefficient)] => self
                .lift(Lift::Value, vec![Polynomial::monomial(factors)])
                .scaled(coefficient, &mut self.scalars),
            _ => self.lift(Lift::Value, vec![value.clone()]),
        }
    }

    fn lift(&mut self, lift: Lift, arguments: Vec<Polynomial>) -> Polynomial {
        self.verbatim = false;
        let terms = arguments.iter().enumerate().flat_map(|(place, argument)| {
            argument.0.iter().map(move |term| Some((place, term.0, term.1.as_double()?.to_bits())))
        });
        let key = terms.collect::<Option<_>>().map(|terms| (lift, terms));
        if let Some(&known) = key.as_ref().and_then(|key| self.shared.get(key)) {
            return Polynomial::variable(known);
        }
        let place = self.definitions.len();
        let variable = self.first + place as u32;
        self.shared.extend(key.map(|key| (key, variable)));
        self.definitions.push(Definition { lift, arguments: Vec::new(), rows: Vec::new() });

        let own = Polynomial::variable(variable);
        let undone = match lift {
            Lift::Value => own.clone(),
            Lift::Quotient => own.times(&arguments[1], &mut self.scalars),
            Lift::SquareRoot => self.square(&own),
            Lift::CubeRoot => self.power(&own, 3),
        };
        let mut rows = vec![(undone.minus(&arguments[0], &mut self.scalars), Relation::Equal)];
        if lift == Lift::SquareRoot {
            rows.push((own.scaled(Scalar::MINUS_ONE, &mut self.scalars), Relation::AtMost));
        }
        self.size += rows.iter().map(|row| row.0.len()).sum::<usize>();
        self.definitions[place] = Definition { lift, arguments, rows };
        own
    }

    /// Writes `(w² - c)/a` for a monomial `m`, where `w = √(a m + c)` occurs: `x - 2√x` is exact as `w² - 2w`.
    fn with_squared_roots(&mut self, row: Polynomial) -> Polynomial {
        let mut squares = FxHashMap::default();
        for &([_, root], _) in row.0.iter().filter(|term| term.0[0] == 0 && term.0[1] > self.first) {
            let definition = &self.definitions[(root - 1 - self.first) as usize];
            let (offset, factors, slope) = match (definition.lift, &definition.arguments[0].0[..]) {
                (Lift::SquareRoot, &[(factors, Scalar::Known(slope))]) => (Scalar::ZERO, factors, slope),
                (Lift::SquareRoot, &[([0, 0], offset), (factors, Scalar::Known(slope))]) => {
                    (offset, factors, slope)
                }
                _ => continue,
            };
            let is_joined = factors[0] == 0 && row.has([factors[1]; 2]);
            if factors != [0, 0] && row.has(factors) && !is_joined && !slope.contains(0.0) {
                let square =
                    Polynomial::monomial([root; 2]).minus(&Polynomial::constant(offset), &mut self.scalars);
                squares
                    .insert(factors, square.scaled(Scalar::known(Interval::ONE / slope), &mut self.scalars));
            }
        }
        if squares.is_empty() {
            return row;
        }
        let mut terms = Vec::with_capacity(row.len());
        for (factors, coefficient) in row.0 {
            match squares.get(&factors) {
                Some(square) => square.scale_into(coefficient, &mut terms, &mut self.scalars),
                None => terms.push((factors, coefficient)),
            }
        }
        Polynomial::gather(terms, &mut self.scalars)
    }

    /// Writes `w` for a monomial that it names, where `w²` occurs: `x⁴ - 3x²` is exact as `w² - 3w`.
    fn with_lifted_monomials(&mut self, row: Polynomial) -> Polynomial {
        if !row.0.iter().any(|&([left, right], _)| left == right && left > self.first) {
            return row;
        }
        let renamed = |factors: Factors| {
            let own = 1 + *self.shared.get(&(Lift::Value, vec![(0, factors, 1f64.to_bits())]))?;
            row.has([own, own]).then_some([0, own])
        };
        let terms = row.0.iter().map(|&(factors, own)| (renamed(factors).unwrap_or(factors), own)).collect();
        Polynomial::gather(terms, &mut self.scalars)
    }
}
