//! Reads AMPL's `.nl`, which Pyomo and JuMP write too.

mod choices;
mod expression;
mod logic;
mod names;

use std::cmp::Ordering;

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::Relation;
use names::Names;

use crate::diagnostic::{Checked, Report};
use crate::model::{Builder, Declaration, Formula, Id, Identifiers, Piece};
use crate::syntax::Place;
use crate::syntax::ampl::{Body, Bounds, File, Real, Term, Written, parse};
use crate::{Diagnostic, Diagnostics, Model, Source};

pub(super) fn read(source: &Source) -> Result<Model, Diagnostics> {
    let mut report = Report::default();
    let file = parse(source.text(), &mut report)?;
    let mut builder = Builder::new(source.text(), report);
    let names = Names::new(source, &file.header, &mut builder);
    let mut reader =
        Reader { file: &file, variables: Vec::new(), domains: Vec::new(), values: Vec::new(), builder };
    // The builder holds the error.
    reader.model(&names).ok();
    let mut model = reader.builder.finish()?;
    model.start = file.start.into_iter().filter(|(_, value)| value.is_finite()).collect();
    model.ampl_header = Some(file.header);
    Ok(model)
}

struct Reader<'a> {
    file: &'a File<'a>,
    /// The unknowns, then the defined variables.
    variables: Vec<Id>,
    domains: Vec<Piece>,
    /// The value of each node of the tree. That of a condition is 1 or 0.
    values: Vec<Id>,
    builder: Builder<'a>,
}

impl Reader<'_> {
    fn model(&mut self, names: &Names<'_>) -> Checked<()> {
        let file = self.file;
        let mut identifiers = Identifiers::default();
        for (index, bounds) in file.variables.iter().enumerate() {
            self.variable(index, bounds, names.variable(index), &mut identifiers)?;
        }
        self.evaluate_tree()?;
        for (index, (body, bounds)) in file.constraints.iter().enumerate() {
            let value = self.body(body)?;
            let piece = self.piece(bounds)?;
            let formula = match bounds.complement {
                Some(variable) => self.complementarity(value, variable),
                None => self.builder.membership(value, vec![piece], body.place),
            };
            self.constrain(names.row(index), body.place, &format!("constraint {index}"), formula)?;
        }
        for (index, body) in file.logical.iter().enumerate() {
            let (formula, label) =
                (self.formula(body.expression, true)?, names.row(file.constraints.len() + index));
            self.constrain(label, body.place, &format!("logical constraint {index}"), formula)?;
        }
        self.ordered_sets()?;
        if let Some((body, _)) = file.objectives.get(1) {
            let message = "this objective is ignored: as in AMPL, only the first counts";
            self.builder.report(Diagnostic::warning(body.place, message));
        }
        let Some((body, maximize)) = file.objectives.first() else { return Ok(()) };
        let value = self.body(body)?;
        self.builder.objective(body.place, *maximize, value)
    }

    fn variable(
        &mut self,
        index: usize,
        bounds: &Bounds,
        name: String,
        identifiers: &mut Identifiers,
    ) -> Checked<()> {
        let (header, place) = (&self.file.header, bounds.place);
        self.builder.statement = place;
        let mut piece = self.piece(bounds)?;
        if header.binaries.contains(&index) {
            let graph = self.builder.graph_mut();
            let mut clamped = |operation, end: Option<Id>, limit| {
                let limit = graph.integer(limit);
                Some(end.map_or(limit, |end| graph.binary(operation, end, limit)))
            };
            piece = Piece {
                lower: clamped(Binary::Max, piece.lower, 0),
                upper: clamped(Binary::Min, piece.upper, 1),
            };
        }
        // To AMPL, bounds that cross make an infeasible model and not a bad one.
        let crossed = (piece.lower.zip(piece.upper))
            .filter(|&(lower, upper)| self.builder.compare(lower, upper) == Some(Ordering::Greater));
        let domain = crossed.map_or(piece, |(lower, _)| Piece::point(lower));
        let declaration =
            Declaration { name: identifiers.fresh(&name), span: place.into(), axes: Vec::new() };
        let integer = header.integers.iter().any(|range| range.contains(&index));
        let node = self.builder.variables(declaration, integer, |_| vec![domain], |_, _| name.clone())?[0];
        self.variables.push(node);
        self.domains.push(domain);
        let Some((_, upper)) = crossed else { return Ok(()) };
        self.builder
            .report(Diagnostic::warning(place, "these bounds leave no value, so the model has no solution"));
        self.constrain(
            None,
            place,
            &format!("the bounds of {name}"),
            Formula::Compare(node, Relation::AtMost, upper),
        )
    }

    fn constrain(&mut self, label: Option<&str>, place: Place, text: &str, formula: Formula) -> Checked<()> {
        let formula = self.builder.defined_formula(formula)?;
        self.builder.constrain(label, place, &text.into(), formula)
    }

    fn piece(&mut self, bounds: &Bounds) -> Checked<Piece> {
        let mut end = |end: Option<Real>| end.map(|end| self.number(end.written, end.place)).transpose();
        Ok(Piece { lower: end(bounds.lower)?, upper: end(bounds.upper)? })
    }

    fn body(&mut self, body: &Body) -> Checked<Id> {
        self.builder.statement = body.place;
        self.plus_terms(self.value(body.expression), &body.terms)
    }

    fn plus_terms(&mut self, mut sum: Id, terms: &[Term]) -> Checked<Id> {
        for &(variable, Real { written, place, .. }) in terms {
            self.builder.spend(2)?;
            let coefficient = self.number(written, place)?;
            let term = match self.builder.graph().as_integer(coefficient) {
                Some(0) => continue,
                Some(-1) => self.builder.unary(Unary::Neg, self.variables[variable], place),
                _ => self.builder.binary(Binary::Mul, coefficient, self.variables[variable], place),
            };
            sum = self.builder.binary(Binary::Add, sum, term, place);
        }
        Ok(sum)
    }

    fn number(&mut self, written: Written, place: Place) -> Checked<Id> {
        let graph = self.builder.graph_mut();
        match written {
            Written::Decimal { negative } => {
                let size = graph.decimal(place.of(self.file.tree.source));
                Ok(if negative { graph.unary(Unary::Neg, size) } else { size })
            }
            Written::Hexadecimal(value) => Ok(graph.enclosed(Interval::point(value))),
            Written::Infinity => Err(self
                .builder
                .error(place, "infinity is not a real number, and can only leave a bound open")),
        }
    }
}
