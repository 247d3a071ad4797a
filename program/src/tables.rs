//! A model's structure, as flat arrays that generated code can hold in a `static`.

use std::borrow::Cow;

use cspc_interval::Interval;

use crate::{Clause, Coefficient, Expression, Monomial, Objective, Operation, QuadraticRow};

/// Names one straight-line program of a model's [`Kernels`](crate::Kernels).
pub type KernelId = u32;

/// What one call of a kernel reads. Rows of the same shape share their kernels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// Where the row's operands start in [`Tables::operands`]. No variable is listed twice.
    pub first_operand: u32,
    /// How many there are.
    pub arity: u32,
    /// Where the row's constants start in [`Tables::constants`].
    pub first_constant: u32,
    /// How many there are.
    pub constants: u32,
}

impl Row {
    /// A row from its fields, in order.
    pub const fn new(first_operand: u32, arity: u32, first_constant: u32, constants: u32) -> Self {
        Self { first_operand, arity, first_constant, constants }
    }
}

/// How a row's function `f` compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `f == 0`
    Equal,
    /// `f <= 0`
    AtMost,
    /// `f < 0`
    Below,
}

impl Relation {
    /// The closure of the values that `f` may take.
    pub const fn range(self) -> Interval {
        match self {
            Self::Equal => Interval::new(0.0, 0.0),
            Self::AtMost | Self::Below => Interval::new(f64::NEG_INFINITY, 0.0),
        }
    }
}

/// One of the user's constraints, over the user's variables.
///
/// Every kernel writes the enclosure of `f` on the box to output 0, and what it has to say of
/// operand `i` to output `1 + i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constraint {
    /// The operands and constants of all its kernels.
    pub row: Row,
    /// How `f` compares with zero.
    pub relation: Relation,
    /// Evaluates `f`, and sets all three [`Flags`](crate::Flags).
    pub value: KernelId,
    /// As `value`, and encloses each generalised partial derivative where `f` is Lipschitz.
    pub gradient: KernelId,
    /// Narrows each operand under `f ∈ range`, forward then backward. Sets `empty` only.
    pub revise: KernelId,
    /// As `value`, for a function with no denominator that compares with zero as `f` does wherever `f`
    /// is defined. It decides at integer points what rounding leaves open.
    pub cleared: Option<(Row, KernelId)>,
}

impl Constraint {
    /// A constraint from its fields, in order.
    pub const fn new(
        row: Row,
        relation: Relation,
        value: KernelId,
        gradient: KernelId,
        revise: KernelId,
    ) -> Self {
        Self { row, relation, value, gradient, revise, cleared: None }
    }

    /// The same, with a [cleared](field@Self::cleared) form.
    pub const fn cleared(self, row: Row, kernel: KernelId) -> Self {
        Self { cleared: Some((row, kernel)), ..self }
    }
}

/// A relation that every solution satisfies, with a kernel that narrows its operands as
/// [`Constraint::revise`] does. Its operands may be auxiliary variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reviser {
    /// The kernel's operands and constants.
    pub row: Row,
    /// How its function compares with zero.
    pub relation: Relation,
    /// The kernel.
    pub kernel: KernelId,
    /// Whether it can narrow anything while all its operands range over the whole line. It may be true
    /// when in doubt.
    pub seed: bool,
    /// Each operand occurs once, so a second call in a row gains next to nothing: it need not wake itself.
    pub idempotent: bool,
    /// The inequality in [`Tables::constraints`] that it alone stands for. Where that is entailed, it
    /// can be skipped. In an optimisation's other tables it is the constraint, of any relation, that it equals.
    pub source: Option<u32>,
}

impl Reviser {
    /// A reviser from its first fields, in order. It is not idempotent, and has no source.
    pub const fn new(row: Row, relation: Relation, kernel: KernelId, seed: bool) -> Self {
        Self { row, relation, kernel, seed, idempotent: false, source: None }
    }

    /// The same, marked [idempotent](field@Self::idempotent).
    pub const fn idempotent(self) -> Self {
        Self { idempotent: true, ..self }
    }

    /// The same, with a [source](field@Self::source).
    pub const fn source(self, constraint: u32) -> Self {
        Self { source: Some(constraint), ..self }
    }
}

/// One end of a variable's domain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bound {
    /// The domain has no end on this side.
    Infinite,
    /// A real number in this interval.
    Fixed(Interval),
    /// Output 0 of a kernel that reads only constants and parameters.
    Computed(KernelId, Row),
}

/// A scalar unknown. If its domain is a union, it has no ends here, and a clause states the pieces.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name as the user writes it, such as `u[0]`.
    pub name: Cow<'static, str>,
    /// The lower end of its domain.
    pub lower: Bound,
    /// The upper end of its domain.
    pub upper: Bound,
    /// It takes whole values only.
    pub integer: bool,
}

impl Variable {
    /// A real variable from its first fields, in order.
    pub const fn new(name: Cow<'static, str>, lower: Bound, upper: Bound) -> Self {
        Self { name, lower, upper, integer: false }
    }

    /// The same, as an [integer](field@Self::integer).
    pub const fn integer(mut self) -> Self {
        self.integer = true;
        self
    }
}

/// Everything about a model but its kernels.
///
/// Generated code fills what it leaves out from [`Tables::EMPTY`], so fields can be added.
#[derive(Clone, Debug)]
pub struct Tables {
    /// A hash of the model as it was read, by which a checkpoint knows it. Zero if there is none.
    pub fingerprint: u128,
    /// The user's unknowns, in declaration order.
    pub variables: Cow<'static, [Variable]>,
    /// How many variables the compiler added. They follow the user's, start as the whole line, and
    /// are functions of the user's that are defined at every solution.
    pub auxiliaries: u32,
    /// The variable behind each operand of each [`Row`].
    pub operands: Cow<'static, [u32]>,
    /// The constants of each [`Row`].
    pub constants: Cow<'static, [Interval]>,
    /// Pairs of a place in `constants` and the scalar parameter whose value belongs there.
    pub parameter_slots: Cow<'static, [(u32, u32)]>,
    /// The pieces of the coefficients that are unions, in ascending order. Each coefficient is a parameter
    /// that follows the user's, and its index comes with each piece.
    pub union_pieces: Cow<'static, [(u32, Interval)]>,
    /// The comparisons that hold at every solution. Every proof is about these and the clauses.
    pub constraints: Cow<'static, [Constraint]>,
    /// The comparisons that the clauses test, in their order.
    pub alternatives: Cow<'static, [Constraint]>,
    /// Which of the alternatives must hold together.
    pub clauses: Cow<'static, [Clause]>,
    /// What to minimise, if anything.
    pub objective: Option<Objective>,
    /// If the objective is a sum over several groups of unknowns that nothing links, each unknown's group.
    pub groups: Cow<'static, [u32]>,
    /// What HC4 propagates, deepest first.
    pub revisers: Cow<'static, [Reviser]>,
    /// The rows of the linear relaxation. These kernels narrow nothing: they write `R` to output 0 and
    /// `A_i` to output `1 + i` such that `f(x) ∈ R + Σ A_i x_i` on the box, unless they flag it irregular.
    pub enclosures: Cow<'static, [Reviser]>,
    /// The function of each reviser and then of each alternative, if some domain may be infinite or [huge](crate::HUGE_BOUND).
    pub expressions: Cow<'static, [Expression]>,
    /// The steps of the expressions.
    pub operations: Cow<'static, [Operation]>,
    /// In an optimisation, the same again for the rows that are not linear. These kernels take a point after
    /// their operands, and give an enclosure that is tight near it and holds where the row does. A lane that
    /// they flag in any way has none.
    pub cuts: Cow<'static, [Reviser]>,
    /// In an optimisation, either nothing or every [comparison](Self::comparison) that is not linear, and the
    /// objective if it is not, which has no source. These kernels take a direction after their operands, and write the Hessian
    /// times that as a gradient is written, unless they flag the lane irregular.
    pub curvatures: Cow<'static, [Reviser]>,
    /// How many variables the quadratic form adds. They are like the auxiliary ones and follow them, but
    /// only a run that propagates the whole form makes room for them.
    pub lifted: u32,
    /// The rows of the quadratic form.
    pub quadratics: Cow<'static, [QuadraticRow]>,
    /// The monomials of each of those.
    pub monomials: Cow<'static, [Monomial]>,
    /// The coefficients of the monomials.
    pub coefficients: Cow<'static, [Coefficient]>,
}

impl Tables {
    /// A model with no unknown and no constraint.
    pub const EMPTY: Self = Self {
        fingerprint: 0,
        variables: Cow::Borrowed(&[]),
        auxiliaries: 0,
        operands: Cow::Borrowed(&[]),
        constants: Cow::Borrowed(&[]),
        parameter_slots: Cow::Borrowed(&[]),
        union_pieces: Cow::Borrowed(&[]),
        constraints: Cow::Borrowed(&[]),
        alternatives: Cow::Borrowed(&[]),
        clauses: Cow::Borrowed(&[]),
        objective: None,
        groups: Cow::Borrowed(&[]),
        revisers: Cow::Borrowed(&[]),
        enclosures: Cow::Borrowed(&[]),
        cuts: Cow::Borrowed(&[]),
        curvatures: Cow::Borrowed(&[]),
        expressions: Cow::Borrowed(&[]),
        operations: Cow::Borrowed(&[]),
        lifted: 0,
        quadratics: Cow::Borrowed(&[]),
        monomials: Cow::Borrowed(&[]),
        coefficients: Cow::Borrowed(&[]),
    };

    /// A constraint or an alternative. The alternatives are numbered after the constraints.
    #[inline]
    pub fn comparison(&self, index: u32) -> &Constraint {
        let index = index as usize;
        self.constraints.get(index).unwrap_or_else(|| &self.alternatives[index - self.constraints.len()])
    }

    /// The constraints, and then the alternatives.
    #[inline]
    pub fn comparisons(&self) -> impl Iterator<Item = &Constraint> + Clone {
        self.constraints.iter().chain(self.alternatives.iter())
    }

    /// The variables that a row reads.
    #[inline]
    pub fn operands_of(&self, row: Row) -> &[u32] {
        &self.operands[row.first_operand as usize..][..row.arity as usize]
    }
}
