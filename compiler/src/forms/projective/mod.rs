//! The explicit projective transformation: a model with infinite or huge bounds as one with none.
//!
//! Each such variable `x` becomes `x̂ / t`, where `t = (1 - s + Σ d x²)^(-1/2)`. So `(1 - s) t² + Σ d x̂² = 1`,
//! which bounds each `x̂` by `1/√d`. The shift `s` is at most 1 and at most `Σ d x²`, so `t` is at most 1.

mod image;

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::{HUGE_BOUND, Relation};
use num_rational::BigRational;

use self::image::{Images, within};
use crate::Model;
use crate::model::{Constraint, Declaration, Formula, Graph, Id, Identifiers, Node, Piece, Variable};

/// The shift is rounded down to a multiple of one over this, to keep it short.
const SHIFT_PARTS: i32 = 100;

/// A far variable, and what its domain says.
struct Far {
    index: usize,
    hull: Interval,
    /// `1/√d`: the least magnitude in the domain, rounded down to a whole number, and at least 1.
    unit: f64,
}

/// The transformed problem and the name of its `t`, unless no variable is far. Its solutions with `t > 0` are
/// those of the model, but that far integers become reals.
///
/// The combined problem is the model, the transformed one and the equations `x t = x̂`.
pub(crate) fn projective(source: &Model, combined: bool) -> Option<(Model, String)> {
    let far: Vec<Far> = source
        .variables
        .iter()
        .enumerate()
        .filter_map(|(index, own)| Far::new(&source.graph, index, own))
        .collect();
    if far.is_empty() {
        return None;
    }
    let mut model = Model { start: Vec::new(), ..source.clone() };
    let (hats, t, name) = declare(&mut model, &far, combined);
    let originals: Vec<Id> =
        far.iter().map(|own| model.graph.intern(Node::Variable(own.index as u32))).collect();
    let count = model.graph.len();
    let mut hat_of = vec![None; model.variables.len()];
    far.iter().zip(&hats).for_each(|(own, &hat)| hat_of[own.index] = Some(hat));
    let mut images = Images::new(&mut model.graph, count, &hat_of, t);

    if !combined {
        model.constraints.clear();
        model.objective.iter_mut().for_each(|own| own.expression = images.value(images.of(own.expression)));
    }
    for constraint in &source.constraints {
        let mut expressions = Vec::new();
        constraint.formula.expressions(&mut expressions);
        if !combined || expressions.iter().any(|&id| images.is_far(id)) {
            model
                .constraints
                .push(Constraint { formula: images.formula(&constraint.formula), ..constraint.clone() });
        }
    }
    let mut state = |label: &str, formula| {
        model.constraints.push(Constraint {
            label: Some(label.into()),
            span: 0..0,
            text: label.into(),
            formula,
        });
    };
    for (own, &x) in far.iter().zip(&originals) {
        // A bound of zero is part of the hat's domain.
        let nonzero = |end: Option<Id>| end.filter(|&end| images.graph.as_integer(end) != Some(0));
        let bounds = match source.variables[own.index].domain[..] {
            [piece] => within(x, Piece { lower: nonzero(piece.lower), upper: nonzero(piece.upper) }),
            ref pieces => vec![Formula::Member(x, pieces.to_vec())],
        };
        bounds.iter().for_each(|bound| state("domain", images.formula(bound)));
    }
    state("sphere", sphere(images.graph, &far, &hats, t));
    for (&x, &hat) in originals.iter().zip(&hats).filter(|_| combined) {
        state("link", Formula::Compare(images.graph.binary(Binary::Mul, x, t), Relation::Equal, hat));
    }
    Some((model, name))
}

impl Far {
    /// A bound that depends on a parameter is taken to be near, and says nothing of sign or size.
    fn new(graph: &Graph, index: usize, variable: &Variable) -> Option<Self> {
        let is_far = |end: Option<Id>| {
            end.is_none_or(|end| graph.range(end).is_some_and(|end| end.mag() >= HUGE_BOUND))
        };
        variable.domain.iter().any(|piece| is_far(piece.lower) || is_far(piece.upper)).then(|| {
            let hull = variable.hull(graph);
            Self { index, hull, unit: hull.mig().floor().clamp(1.0, f64::MAX) }
        })
    }

    fn hat(&self, graph: &mut Graph, name: String) -> Variable {
        let mut end = |end: f64| Some(graph.enclosed(Interval::point(end)));
        let lower = end(if self.hull.inf() < 0.0 { -self.unit } else { 0.0 });
        let upper = end(if self.hull.sup() > 0.0 { self.unit } else { 0.0 });
        Variable { name, span: 0..0, integer: false, domain: vec![Piece { lower, upper }] }
    }
}

/// Adds the hats, after the variables or in their place, and then `t`. Returns those, and the name of `t`.
fn declare(model: &mut Model, far: &[Far], combined: bool) -> (Vec<Id>, Id, String) {
    let mut names = Identifiers::default();
    for declaration in model.variable_declarations.iter().chain(&model.parameter_declarations) {
        names.fresh(&declaration.name);
    }
    let scalar = |name: String| Declaration { name, span: 0..0, axes: Vec::new() };
    let sources = model.variable_declarations.clone();
    if !combined {
        model.variable_declarations.clear();
    }
    let (mut first, mut rest, mut hats) = (0, far, Vec::new());
    for source in sources {
        let count = rest.partition_point(|own| own.index < first + source.len());
        let mut own_far = rest.split_off(..count).unwrap_or_default();
        // An array stays one if all its entries are near, or all far.
        let whole = match count {
            0 => Some(source.clone()).filter(|_| !combined),
            _ if count == source.len() => {
                Some(Declaration { name: names.fresh(&format!("{}_hat", source.name)), ..source.clone() })
            }
            _ => None,
        };
        for position in (0..source.len()).filter(|_| count > 0) {
            let own = own_far.first().filter(|own| own.index == first + position);
            let name = match &whole {
                Some(whole) => whole.entry_name(position),
                None if own.is_some() => names.fresh(&format!("{}_hat", source.entry_name(position))),
                None => source.entry_name(position),
            };
            if whole.is_none() && (own.is_some() || !combined) {
                model.variable_declarations.push(scalar(name.clone()));
            }
            if let Some(own) = own {
                own_far = &own_far[1..];
                let (hat, index) = (
                    own.hat(&mut model.graph, name),
                    if combined { model.variables.len() } else { own.index },
                );
                model.variables.splice(index..model.variables.len().min(index + 1), [hat]);
                hats.push(model.graph.intern(Node::Variable(index as u32)));
            }
        }
        model.variable_declarations.extend(whole);
        first += source.len();
    }
    let name = names.fresh("t");
    let t = model.graph.intern(Node::Variable(model.variables.len() as u32));
    let domain = vec![Piece { lower: Some(model.graph.integer(0)), upper: Some(model.graph.integer(1)) }];
    model.variables.push(Variable { name: name.clone(), span: 0..0, integer: false, domain });
    model.variable_declarations.push(scalar(name.clone()));
    (hats, t, name)
}

/// `Σ d x̂² + (1 - s) t² = 1`.
fn sphere(graph: &mut Graph, far: &[Far], hats: &[Id], t: Id) -> Formula {
    let (mut total, mut least) = (graph.integer(0), Interval::ZERO);
    for (own, &hat) in far.iter().zip(hats) {
        let unit = graph.enclosed(Interval::point(own.unit));
        let scaled = graph.binary(Binary::Div, hat, unit);
        let square = graph.unary(Unary::Sqr, scaled);
        total = graph.binary(Binary::Add, total, square);
        least += Unary::Sqr.apply(Interval::point(own.hull.mig().min(1.0)));
    }
    let shift = ((least * SHIFT_PARTS.into()).inf() as i32).min(SHIFT_PARTS);
    let weight = graph.exact(BigRational::new((SHIFT_PARTS - shift).into(), SHIFT_PARTS.into()));
    let square = graph.unary(Unary::Sqr, t);
    let weighted = graph.binary(Binary::Mul, weight, square);
    Formula::Compare(graph.binary(Binary::Add, total, weighted), Relation::Equal, graph.integer(1))
}
