//! Strategies: descriptions of contractors, from which each thread builds its own.

mod parse;

use std::fmt;
use std::sync::Arc;

pub use parse::ParseError;

use crate::contractor::{
    Agenda, FixedPoint, LinearHull, Metered, Mohc, NewtonContractor, Propagation, Scheduler, Scope, Sequence,
    Shaver, Variant,
};
use crate::far::{self, Far};
use crate::logic::WithClauses;
use crate::system::{NetworkId, System};
use crate::unions::{GapFilling, UnionCoefficients, UnionNewton, UnionPropagation};
use crate::{BoxConsistency, Context, Contractor, Quadratic, Relaxation, Shaving, Transformation};

/// Propagation goes on while a variable keeps less than this share of its width. Under a shaving it
/// runs so often that it stops sooner.
const PROPAGATE_BELOW: f64 = 0.85;
const PROPAGATE_SLICE_BELOW: f64 = 0.7;

/// The same for box consistency and Mohc, whose revisions are dear.
const REVISE_BELOW: f64 = 0.8;

/// How to contract each box of a search: a contractor, or a composition of them.
///
/// The default tunes itself to the model. A list of names, as the command line's `--with` takes it,
/// parses into one too: `"hc4,acid:slices=16,newton".parse()`.
#[derive(Clone, Debug)]
pub struct Strategy(Plan);

#[derive(Clone, Debug)]
enum Plan {
    Hc4,
    Quadratic(Quadratic, Scope),
    Box(BoxConsistency),
    Mohc,
    Newton,
    Hull(Relaxation),
    Unions(GapFilling),
    UnionNewton(GapFilling),
    UnionCoefficients,
    Far(Transformation),
    Shaving(Shaving, Box<Strategy>),
    Custom(Custom),
    Sequence(Vec<Strategy>),
    FixedPoint(Box<Strategy>, f64),
    Scheduled(Vec<Strategy>),
}

#[derive(Clone)]
struct Custom {
    name: String,
    make: Arc<dyn Fn() -> Box<dyn Contractor> + Send + Sync>,
}

impl fmt::Debug for Custom {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(formatter)
    }
}

impl Default for Strategy {
    fn default() -> Self {
        let acid = Self::shaving(Shaving::ACID1, Self::hc4());
        Self::scheduled([
            Self::hc4(),
            Self::quadratic_gains(),
            Self::newton(),
            Self::lp(Relaxation::Affine),
            acid,
        ])
        .then(Self(Plan::Far(Transformation::THRIFTY)))
    }
}

impl Strategy {
    /// Forward/backward propagation over all the constraints.
    pub fn hc4() -> Self {
        Self(Plan::Hc4)
    }

    /// Propagation that takes each algebraic constraint in its quadratic form, and the others as
    /// [`hc4`](Self::hc4) does.
    pub fn quadratic(settings: Quadratic) -> Self {
        Self(Plan::Quadratic(settings, Scope::Everything))
    }

    /// Propagates only the quadratic rows that can beat HC4 and need no lifted variable. There may be none.
    pub(crate) fn quadratic_gains() -> Self {
        Self(Plan::Quadratic(Quadratic::AUTO, Scope::Gains))
    }

    /// Moves each bound inward until no constraint refutes it, which sees through the repeated occurrences
    /// of one variable.
    pub fn box_consistency(variant: BoxConsistency) -> Self {
        Self(Plan::Box(variant))
    }

    /// Mohc: propagation that sees through the repeated occurrences of all the variables in which a
    /// constraint is monotone.
    pub fn mohc() -> Self {
        Self(Plan::Mohc)
    }

    /// Interval Newton on the equations, if there are at least as many as unknowns.
    pub fn newton() -> Self {
        Self(Plan::Newton)
    }

    /// Narrows each bounded unknown to the hull of a linear relaxation, by linear programming.
    pub fn lp(relaxation: Relaxation) -> Self {
        Self(Plan::Hull(relaxation))
    }

    /// Bounds infinite and huge sides by the projective transformation, which suits algebraic constraints.
    pub fn projective(settings: Transformation) -> Self {
        Self(Plan::Far(Transformation { asymptotic: false, ..settings }))
    }

    /// The same by the asymptotic transformation, which also compares logarithms and exponentials.
    pub fn asymptotic(settings: Transformation) -> Self {
        Self(Plan::Far(Transformation { asymptotic: true, ..settings }))
    }

    /// Forward/backward propagation on [unions](cspc_interval::Union), over the constraints and the clauses.
    /// The search splits at the gaps that it finds, and a [`Contraction`](crate::Contraction) reports them.
    pub fn unions(filling: GapFilling) -> Self {
        Self(Plan::Unions(filling))
    }

    /// The Newton method on unions, for any number of equations. It finds the gaps where a derivative
    /// vanishes, and linearises each combination of pieces on its own.
    pub fn union_newton(filling: GapFilling) -> Self {
        Self(Plan::UnionNewton(filling))
    }

    /// Shaves with `over` as the contractor of each slice.
    pub fn shaving(shaving: Shaving, over: Self) -> Self {
        Self(Plan::Shaving(shaving, Box::new(over)))
    }

    /// A contractor of your own. Each thread gets a clone, and the statistics list it under `name`.
    pub fn custom(name: &str, contractor: impl Contractor + Clone + Send + Sync + 'static) -> Self {
        Self(Plan::Custom(Custom {
            name: name.to_owned(),
            make: Arc::new(move || Box::new(contractor.clone())),
        }))
    }

    /// This, and then `next`.
    pub fn then(self, next: Self) -> Self {
        let mut steps = match self.0 {
            Plan::Sequence(steps) => steps,
            _ => vec![self],
        };
        steps.push(next);
        Self(Plan::Sequence(steps))
    }

    /// Repeats this while some side of the box loses more than the share `gain` of its width.
    pub fn fixed_point(self, gain: f64) -> Self {
        Self(Plan::FixedPoint(Box::new(self), 1.0 - gain.clamp(0.0, 1.0)))
    }

    /// Takes contractors from the cheapest to the dearest. It starts over after a real gain, and backs off
    /// those that do not pay for their work on this model.
    pub fn scheduled(stages: impl IntoIterator<Item = Self>) -> Self {
        Self(Plan::Scheduled(stages.into_iter().collect()))
    }

    /// How much of the quadratic form a run must prepare.
    pub(crate) fn quadratic_scope(&self) -> Scope {
        match &self.0 {
            Plan::Quadratic(_, scope) => *scope,
            Plan::Shaving(_, inner) | Plan::FixedPoint(inner, _) => inner.quadratic_scope(),
            Plan::Sequence(parts) | Plan::Scheduled(parts) => {
                parts.iter().map(Self::quadratic_scope).max().unwrap_or(Scope::Nothing)
            }
            _ => Scope::Nothing,
        }
    }

    /// One thread's contractor.
    pub(crate) fn build(&self, context: &mut Context<'_>) -> Box<dyn Contractor> {
        match context.system.unions.has_coefficients() {
            true => self.clone().then(Self(Plan::UnionCoefficients)).build_step(context, false),
            false => self.build_step(context, false),
        }
    }

    fn build_step(&self, context: &mut Context<'_>, sliced: bool) -> Box<dyn Contractor> {
        match self.name() {
            Some(_) if !sliced => Box::new(self.build_metered(context, sliced)),
            _ => self.build_bare(context, sliced),
        }
    }

    fn build_metered(&self, context: &mut Context<'_>, sliced: bool) -> Metered {
        let entry = self.name().filter(|_| !sliced).map(|name| context.stats.entry(name));
        Metered::new(self.build_bare(context, sliced), entry)
    }

    fn build_bare(&self, context: &mut Context<'_>, sliced: bool) -> Box<dyn Contractor> {
        let system = context.system;
        let share = if sliced { PROPAGATE_SLICE_BELOW } else { PROPAGATE_BELOW };
        let with_clauses = |propagation| -> Box<dyn Contractor> {
            if system.clauses.is_empty() {
                Box::new(propagation)
            } else {
                Box::new(WithClauses::new(propagation, share))
            }
        };
        match &self.0 {
            Plan::Hc4 => with_clauses(Propagation::new(system, NetworkId::Hc4, share)),
            Plan::Quadratic(settings, Scope::Everything) => {
                with_clauses(Propagation::quadratic(system, *settings, share))
            }
            Plan::Quadratic(settings, _) => Box::new(Propagation::quadratic(system, *settings, share)),
            // Only propagation bounds the auxiliary variables. It has nothing to do if it has just run.
            Plan::Hull(relaxation) if system.tables.auxiliaries > 0 => Box::new(Sequence(vec![
                Self::hc4().build_bare(context, sliced),
                Box::new(LinearHull::new(*relaxation)),
            ])),
            Plan::Hull(relaxation) => Box::new(LinearHull::new(*relaxation)),
            Plan::Far(settings) if far::reaches_far(system) => Box::new(Sequence(vec![
                Box::new(Far::new(context, *settings)),
                Self::hc4().build_bare(context, sliced),
            ])),
            Plan::Far(_) => Box::new(Sequence(Vec::new())),
            Plan::Box(variant) => Box::new(Agenda::new(system, *variant, REVISE_BELOW)),
            Plan::Mohc => Box::new(Agenda::new(system, Mohc::new(system), REVISE_BELOW)),
            Plan::Newton => Box::<NewtonContractor>::default(),
            Plan::Shaving(shaving, over) => {
                Box::new(Shaver::new(system, *shaving, over.build_step(context, true)))
            }
            Plan::Unions(filling) => Box::new(UnionPropagation::new(*filling)),
            Plan::UnionNewton(filling) => Box::new(UnionNewton::new(*filling)),
            Plan::UnionCoefficients => Box::new(UnionCoefficients::new()),
            Plan::Custom(custom) => (custom.make)(),
            Plan::Sequence(steps) => {
                let steps =
                    steps.iter().filter(|step| !matches!(step.0, Plan::Far(_)) || far::reaches_far(system));
                Box::new(Sequence(steps.map(|step| step.build_step(context, sliced)).collect()))
            }
            Plan::FixedPoint(inner, share) => {
                Box::new(FixedPoint { inner: inner.build_metered(context, sliced), share: *share })
            }
            Plan::Scheduled(stages) => Box::new(Scheduler::new(
                stages.iter().map(|stage| (stage.build_metered(context, sliced), stage.forecast(system))),
            )),
        }
    }

    /// Roughly the work on one box, to order the stages of a schedule until they are measured.
    fn forecast(&self, system: &System) -> f64 {
        let (unknowns, variables) = (system.free.len() as f64, system.domain.len() as f64);
        match &self.0 {
            Plan::Hull(_) => {
                100.0 * unknowns + 0.5 * unknowns * variables * system.tables.enclosures.len() as f64
            }
            Plan::Shaving(..) => 1000.0 * unknowns,
            _ => 0.0,
        }
    }

    /// The name in the statistics. A composition has none: its parts are listed.
    fn name(&self) -> Option<&str> {
        Some(match &self.0 {
            Plan::Hc4 => "hc4",
            Plan::Quadratic(..) => "quadratic",
            Plan::Box(_) => "box",
            Plan::Mohc => "mohc",
            Plan::Newton => "newton",
            Plan::Hull(_) => "lp",
            Plan::Unions(_) | Plan::UnionCoefficients => "unions",
            Plan::UnionNewton(_) => "union-newton",
            Plan::Far(Transformation { asymptotic: false, .. }) => "projective",
            Plan::Far(_) => "asymptotic",
            Plan::Shaving(shaving, _) => match shaving.variant {
                Variant::ThreeB => "3b",
                Variant::Cid => "cid",
                Variant::ThreeBCid | Variant::ThreeBCidFixedPoint => "3bcid",
                Variant::Acid0 | Variant::Acid1 | Variant::Acid2 => "acid",
            },
            Plan::Custom(custom) => &custom.name,
            Plan::Sequence(_) | Plan::FixedPoint(..) | Plan::Scheduled(_) => return None,
        })
    }
}
