//! The instruction set.

use std::fmt;

use cspc_interval::{Binary, Unary};

/// The result of a step, named by the step's place in its kernel.
pub type Value = u32;

/// A place among a row's constants.
pub type Slot = u32;

/// One instruction, in static single assignment. Each is one call into `cspc_interval` or
/// [`cspc_program::Io`], so that a back end holds no mathematics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// The domain of an operand.
    Operand(u32),
    /// One of the row's constants.
    Constant(Slot),
    /// The values that the caller allows the function.
    Range,
    /// A function of one argument.
    Unary(Unary, Value),
    /// A function of two arguments.
    Binary(Binary, Value, Value),
    /// The product with a finite constant above zero.
    Scale(Value, Slot),
    /// The product with a finite constant that is above zero in some rows, and below in others.
    Times(Value, Slot),
    /// The intersection.
    Meet(Value, Value),
    /// `(op, result, argument)`: the part of the argument that `op` can take into the result.
    UnaryBackward(Unary, Value, Value),
    /// `(op, result, argument, image)`: the same, for a costly `op` that is defined everywhere. While the
    /// result is all of the argument's image nothing can be cut, so the work is skipped.
    LazyBackward(Unary, Value, Value, Value),
    /// `(result, factor, other)`: the part of the factor whose product with the other can lie in the result.
    MulBackward(Value, Value, Value),
    /// `(op, side, result, left, right)`: the part of one argument that `op` can take into the result.
    BinaryBackward(Binary, Side, Value, Value, Value),
    /// `(op, argument, result)`: the derivative.
    Derivative(Unary, Value, Value),
    /// `(op, side, left, right, result)`: a partial derivative.
    Partial(Binary, Side, Value, Value, Value),
    /// `(x, a, b)`: the exact range of `a x² + b x`.
    Quadratic(Value, Value, Value),
    /// `(result, x, a, b)`: the part of `x` at which `a x² + b x` can lie in the result.
    QuadraticBackward(Value, Value, Value, Value),
    /// The thin interval at the midpoint.
    Mid(Value),
    /// The thin interval at the left end or the right one.
    End(Side, Value),
    /// `(op, argument, result)`: a thin slope for a linear enclosure.
    Secant(Unary, Value, Value),
    /// `(op, argument, result, slope)`: the range of `op(t) - slope · t` on the argument.
    Intercept(Unary, Value, Value, Value),
    /// Records where an operation meets a demand on its argument.
    CheckUnary(Unary, Demand, Value),
    /// Records where an operation meets a demand on its arguments.
    CheckBinary(Binary, Demand, Value, Value),
    /// Flags the lanes in which a value is empty.
    Nonempty(Value),
    /// Returns if every live lane is flagged empty.
    ExitIfRefuted,
    /// Writes an output.
    Output(u32, Value),
}

/// One of the two arguments of a [`Binary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// What a check asks of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Demand {
    /// That it is defined. No more is needed if it reads no variable, since it is then a constant.
    Defined,
    /// That it is defined and Lipschitz.
    Lipschitz,
}

impl Step {
    /// Whether it is run for its effect. Such a step has no value.
    pub fn is_effect(self) -> bool {
        use Step::{CheckBinary, CheckUnary, ExitIfRefuted, Nonempty, Output};
        matches!(self, CheckUnary(..) | CheckBinary(..) | Nonempty(_) | ExitIfRefuted | Output(..))
    }

    /// The values it reads.
    pub fn arguments(self) -> impl DoubleEndedIterator<Item = Value> {
        let (mut values, mut count) = ([0; 4], 0);
        self.map(|value| {
            values[count] = value;
            count += 1;
            value
        });
        values.into_iter().take(count)
    }

    /// The same step on other values.
    pub fn map(mut self, mut new: impl FnMut(Value) -> Value) -> Self {
        match &mut self {
            Self::Operand(_) | Self::Constant(_) | Self::Range | Self::ExitIfRefuted => {}
            Self::Unary(_, a)
            | Self::Scale(a, _)
            | Self::Times(a, _)
            | Self::CheckUnary(_, _, a)
            | Self::Mid(a)
            | Self::End(_, a)
            | Self::Nonempty(a)
            | Self::Output(_, a) => *a = new(*a),
            Self::Binary(_, a, b)
            | Self::Meet(a, b)
            | Self::UnaryBackward(_, a, b)
            | Self::Derivative(_, a, b)
            | Self::Secant(_, a, b)
            | Self::CheckBinary(_, _, a, b) => (*a, *b) = (new(*a), new(*b)),
            Self::MulBackward(a, b, c)
            | Self::LazyBackward(_, a, b, c)
            | Self::BinaryBackward(_, _, a, b, c)
            | Self::Intercept(_, a, b, c)
            | Self::Quadratic(a, b, c)
            | Self::Partial(_, _, a, b, c) => {
                (*a, *b, *c) = (new(*a), new(*b), new(*c));
            }
            Self::QuadraticBackward(a, b, c, d) => (*a, *b, *c, *d) = (new(*a), new(*b), new(*c), new(*d)),
        }
        self
    }

    pub(super) fn slot_mut(&mut self) -> Option<&mut Slot> {
        match self {
            Self::Constant(slot) | Self::Scale(_, slot) | Self::Times(_, slot) => Some(slot),
            _ => None,
        }
    }

    /// Roughly how many additions it takes the time of.
    fn cost(self) -> u32 {
        match self {
            Self::Operand(_) | Self::Constant(_) | Self::Range | Self::ExitIfRefuted => 0,
            Self::Meet(..) | Self::Nonempty(_) | Self::Output(..) | Self::CheckBinary(..) => 1,
            Self::CheckUnary(Unary::Tan, ..) => unary_cost(Unary::Tan),
            Self::CheckUnary(..) => 1,
            Self::Scale(..) | Self::Mid(_) | Self::End(..) => 2,
            Self::Secant(op, ..) => 3 * unary_cost(op) + 16,
            Self::Intercept(op, ..) => 10 * unary_cost(op) + 120,
            Self::Quadratic(..) => 30,
            Self::QuadraticBackward(..) => 60,
            Self::Times(..) => binary_cost(Binary::Mul),
            Self::MulBackward(..) => 2 * binary_cost(Binary::Div),
            Self::Unary(op, _) => unary_cost(op),
            Self::UnaryBackward(op, ..) | Self::LazyBackward(op, ..) => {
                unary_cost(op) * if matches!(op, Unary::Sqr | Unary::Powi(_)) { 4 } else { 2 }
            }
            Self::Derivative(op, ..) => unary_cost(op).min(16),
            Self::Binary(op, ..) | Self::Partial(op, ..) => binary_cost(op),
            Self::BinaryBackward(op, ..) => 2 * binary_cost(op),
        }
    }
}

fn unary_cost(op: Unary) -> u32 {
    match op {
        Unary::Neg | Unary::Abs | Unary::Sign | Unary::Floor | Unary::Ceil => 1,
        Unary::Sqr => 3,
        Unary::Sqrt => 8,
        Unary::Powi(exponent) => {
            4 * (exponent.unsigned_abs() | 1).ilog2() + if exponent < 0 { 12 } else { 4 }
        }
        _ => 40,
    }
}

fn binary_cost(op: Binary) -> u32 {
    match op {
        Binary::Add | Binary::Sub | Binary::Min | Binary::Max => 1,
        Binary::Mul => 4,
        Binary::Div => 8,
        Binary::Pow | Binary::Atan2 => 90,
    }
}

/// A straight-line program.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Kernel {
    pub(super) steps: Vec<Step>,
}

impl Kernel {
    /// Its steps, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// What [`cspc_program::Kernels::cost`] says of it, in every back end.
    pub fn cost(&self) -> u32 {
        self.steps.iter().fold(1, |total, step| total.saturating_add(step.cost()))
    }

    /// For each value, the place of the last step that reads it. For an effect, its own place.
    pub fn last_uses(&self) -> Vec<u32> {
        let mut last: Vec<u32> = (0..self.steps.len() as u32).collect();
        for (place, step) in self.steps.iter().enumerate() {
            step.arguments().for_each(|value| last[value as usize] = place as u32);
        }
        last
    }
}

/// A listing, one step a line.
impl fmt::Display for Kernel {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, &step) in self.steps.iter().enumerate() {
            let name = match step {
                Step::Operand(index) => format!("operand {index}"),
                Step::Constant(slot) => format!("constant c{slot}"),
                Step::Range => "range".into(),
                Step::Unary(op, _) => format!("{op:?}"),
                Step::Binary(op, ..) => format!("{op:?}"),
                Step::Scale(_, slot) => format!("scale c{slot}"),
                Step::Times(_, slot) => format!("times c{slot}"),
                Step::Meet(..) => "meet".into(),
                Step::UnaryBackward(op, ..) => format!("backward {op:?}"),
                Step::LazyBackward(op, ..) => format!("lazy backward {op:?}"),
                Step::MulBackward(..) => "backward mul".into(),
                Step::BinaryBackward(op, side, ..) => format!("backward {op:?} {side:?}"),
                Step::Derivative(op, ..) => format!("derivative {op:?}"),
                Step::Partial(op, side, ..) => format!("derivative {op:?} {side:?}"),
                Step::Quadratic(..) => "quadratic".into(),
                Step::QuadraticBackward(..) => "backward quadratic".into(),
                Step::Mid(_) => "mid".into(),
                Step::End(Side::Left, _) => "lower".into(),
                Step::End(Side::Right, _) => "upper".into(),
                Step::Secant(op, ..) => format!("secant {op:?}"),
                Step::Intercept(op, ..) => format!("intercept {op:?}"),
                Step::CheckUnary(op, demand, _) => format!("check {op:?} {demand:?}"),
                Step::CheckBinary(op, demand, ..) => format!("check {op:?} {demand:?}"),
                Step::Nonempty(_) => "nonempty".into(),
                Step::ExitIfRefuted => "exit if refuted".into(),
                Step::Output(index, _) => format!("output {index}"),
            };
            if !step.is_effect() {
                write!(formatter, "v{place} = ")?;
            }
            formatter.write_str(&name.to_lowercase())?;
            step.arguments().try_for_each(|value| write!(formatter, " v{value}"))?;
            writeln!(formatter)?;
        }
        Ok(())
    }
}
