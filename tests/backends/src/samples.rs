//! Seeded expressions, rich in everything that the compiler rewrites. The build script shares this file.

use std::fmt;
use std::rc::Rc;

use cspc_compiler::{Format, Source, read};
use fastrand::Rng;

pub const VARIABLES: usize = 12;
pub const FUNCTIONS: [&str; 23] = [
    "sqr", "sqrt", "cbrt", "exp", "ln", "log2", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "sinh",
    "cosh", "tanh", "asinh", "acosh", "atanh", "abs", "sign", "floor", "ceil",
];
const FACTORS: [&str; 10] =
    ["1", "-1", "2", "-3", "0.5", "0.1", "-0.7", "(1/3)", "pi", "1.2345678901234567891"];
const ODDITIES: [&str; 6] = ["0", "1e-80", "-1e200", "1e-400", "p", "u"];

#[derive(Debug)]
pub enum Expression {
    Variable(usize),
    /// A constant's text, the parameter `p`, or the uncertain coefficient `u`.
    Given(&'static str),
    Neg(Term),
    Power(Term, i32),
    Call(&'static str, Term),
    /// An operator, or the name of a function.
    Binary(&'static str, Term, Term),
}

pub type Term = Rc<Expression>;

impl fmt::Display for Expression {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(index) => write!(formatter, "x[{index}]"),
            Self::Given(text) => write!(formatter, "({text})"),
            Self::Neg(a) => write!(formatter, "(-{a})"),
            Self::Power(a, exponent) => write!(formatter, "({a}^({exponent}))"),
            Self::Call(name, a) => write!(formatter, "{name}({a})"),
            Self::Binary(operator, a, b) if operator.len() == 1 => write!(formatter, "({a} {operator} {b})"),
            Self::Binary(name, a, b) => write!(formatter, "{name}({a}, {b})"),
        }
    }
}

/// One equation for each expression. `z`, the last variable, keeps it from being decided.
pub fn model(expressions: &[Term]) -> String {
    let equations: String = expressions.iter().map(|expression| format!("{expression} == z;\n")).collect();
    format!("param p = 1.5; const u = [-0.25, 0.75]; var x[{VARIABLES}]; var z;\n{equations}")
}

fn x(index: usize) -> Term {
    Rc::new(Expression::Variable(index % VARIABLES))
}

fn given(text: &'static str) -> Term {
    Rc::new(Expression::Given(text))
}

fn call(name: &'static str, a: Term) -> Term {
    Rc::new(Expression::Call(name, a))
}

fn binary(name: &'static str, a: Term, b: Term) -> Term {
    Rc::new(Expression::Binary(name, a, b))
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

/// The same with an objective, which brings kernels of its own.
pub fn optimisation(expressions: &[Term]) -> String {
    model(expressions) + "minimize x[0];"
}

/// Every operation alone, and on a parameter.
pub fn operations() -> Vec<Term> {
    let mut all: Vec<_> = FUNCTIONS.iter().map(|name| call(name, x(0))).collect();
    all.push(Rc::new(Expression::Neg(x(0))));
    all.extend([-3, -2, -1, 0, 1, 2, 3, 4, 7].map(|exponent| Rc::new(Expression::Power(x(0), exponent))));
    all.extend(["+", "-", "*", "/", "pow", "atan2", "min", "max"].map(|name| binary(name, x(0), x(1))));
    all.extend([given("0.5"), given("0.1"), given("p")].map(|exponent| binary("pow", x(0), exponent)));
    all.extend(["sqrt", "asin", "floor"].map(|name| binary("*", call(name, given("p")), x(0))));
    all.push(binary("*", given("0"), call("ln", x(0))));
    all
}

/// One that the reader takes: it refuses a constant that is undefined.
pub fn random(rng: &mut Rng) -> Term {
    let readable =
        |term: &Term| read(&Source::new("sample", model(std::slice::from_ref(term))), Format::Csp).is_ok();
    std::iter::repeat_with(|| grow(rng)).take(100).find(readable).unwrap()
}

/// Later terms reuse earlier ones, so that there is much to merge and to cancel.
fn grow(rng: &mut Rng) -> Term {
    let mut pool: Vec<_> = (0..rng.usize(1..=3)).map(x).collect();
    for _ in 0..rng.usize(2..=9) {
        let (last, other) = (pool[pool.len() - 1].clone(), pick(rng, &pool));
        let (a, b) = if rng.bool() { (last.clone(), other) } else { (other, last.clone()) };
        let constant = given(if rng.u8(..4) == 0 { pick(rng, &ODDITIES) } else { pick(rng, &FACTORS) });
        pool.push(match rng.u8(..16) {
            0..=3 => binary(pick(rng, &["+", "-"]), a, b),
            4..=5 => binary("*", a, b),
            6 => binary("/", a, b),
            7..=8 => binary(pick(rng, &["+", "-"]), binary("*", constant, a), b),
            9 => binary(pick(rng, &["+", "-", "*", "/"]), constant, last),
            10 => binary(pick(rng, &["-", "*", "/"]), last, constant),
            11 => Rc::new(Expression::Neg(last)),
            12 => Rc::new(Expression::Power(last, rng.i32(-2..=4))),
            13 => binary(pick(rng, &["min", "max", "atan2"]), a, b),
            _ => call(pick(rng, &FUNCTIONS), last),
        });
    }
    pool.swap_remove(pool.len() - 1)
}

/// The rows of a dense system, which differ in the signs and the kinds of their coefficients.
pub fn dense(rng: &mut Rng, rows: usize) -> Vec<Term> {
    let mut row = |_| {
        let offset = given(pick(rng, &["0", "2", "0.1"]));
        (0..VARIABLES)
            .fold(offset, |sum, index| binary("+", sum, binary("*", given(pick(rng, &FACTORS)), x(index))))
    };
    (0..rows).map(&mut row).collect()
}

/// Long enough for generated code to be cut into stages.
fn long(rng: &mut Rng) -> Term {
    (0..66).fold(call("sqrt", binary("+", x(0), given("2"))), |sum, index| {
        let product = binary("*", x(index), x(index + 1 + index / VARIABLES));
        binary("+", sum, binary("*", given(pick(rng, &FACTORS)), product))
    })
}

/// What the build script turns into Rust.
pub fn generated() -> Vec<Term> {
    let mut rng = Rng::with_seed(1);
    let mut all = operations();
    all.extend(dense(&mut rng, 20));
    all.push(long(&mut rng));
    all.extend((0..40).map(|_| random(&mut rng)));
    all
}
