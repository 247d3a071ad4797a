//! From comparisons, and the rows that analysis leaves, to the tables that proofs and contraction read.

use cspc_program::{Constraint, Relation, Reviser};

use super::assemble::{Assembler, Kind};
use crate::forms::{Comparison, Origin, Purpose, Row};
use crate::{Diagnostic, Model};

/// The most terms in all the rows for which cutting planes and second derivatives are compiled.
const MOST_TERMS: usize = 4000;

impl Assembler {
    pub fn constraints(
        &mut self,
        model: &Model,
        comparisons: &[Comparison],
    ) -> Result<Vec<Constraint>, Diagnostic> {
        let sources: Vec<_> = comparisons.iter().map(|own| (&own.function, own.origin)).collect();
        let rows = self.assemble(model, &sources, [Kind::REVISE, Kind::GRADIENT, Kind::VALUE])?;
        let mut constraints: Vec<_> = (comparisons.iter().zip(rows))
            .map(|(own, (row, [revise, gradient, value]))| {
                Constraint::new(row, own.relation, value, gradient, revise)
            })
            .collect();

        let compared = comparisons.iter().enumerate().filter(|(_, own)| own.origin != Origin::Objective);
        let cleared: Vec<_> =
            compared.filter_map(|(index, own)| Some((index, own.cleared(model)?))).collect();
        let sources: Vec<_> =
            cleared.iter().map(|(index, function)| (function, comparisons[*index].origin)).collect();
        for ((index, _), (row, [kernel])) in
            cleared.iter().zip(self.assemble(model, &sources, [Kind::VALUE])?)
        {
            constraints[*index].cleared = Some((row, kernel));
        }
        Ok(constraints)
    }

    /// A row that analysis left alone keeps its constraint's kernel and constants.
    pub fn revisers(
        &mut self,
        model: &Model,
        rows: &[Row],
        constraints: &[Constraint],
    ) -> Result<Vec<Reviser>, Diagnostic> {
        let unchanged = |row: &Row| match row.purpose {
            Purpose::Constraint(index) if !row.is_new() => Some(&constraints[index]),
            _ => None,
        };
        let new = rows.iter().filter(|row| unchanged(row).is_none());
        let sources: Vec<_> = new.map(|row| (&row.function, row.origin)).collect();
        let mut new = self.assemble(model, &sources, [Kind::REWRITTEN])?.into_iter();
        let reviser = |row: &Row| {
            let own = unchanged(row).map(|constraint| (constraint.row, [constraint.revise]));
            let (place, [kernel]) = own.or_else(|| new.next()).expect("each new row was assembled");
            let seed = reads_a_bound(model, row) || row.is_seed();
            let mut reviser = Reviser::new(place, row.relation, kernel, seed);
            reviser.idempotent = row.function.is_tree();
            if let Purpose::Constraint(index) = row.purpose {
                reviser.source = (row.relation != Relation::Equal).then_some(index as u32);
            }
            reviser
        };
        Ok(rows.iter().map(reviser).collect())
    }

    /// A row of one kind for each function. Its source is the constraint that it equals.
    fn rows<'a>(
        &mut self,
        model: &Model,
        rows: impl Iterator<Item = (&'a Comparison, Option<usize>)>,
        kind: Kind,
    ) -> Result<Vec<Reviser>, Diagnostic> {
        let (rows, sources): (Vec<_>, Vec<_>) =
            rows.map(|row| (row, (&row.0.function, row.0.origin))).unzip();
        let assembled = rows.into_iter().zip(self.assemble(model, &sources, [kind])?);
        let rows = assembled.map(|((own, source), (place, [kernel]))| {
            let reviser = Reviser::new(place, own.relation, kernel, false);
            source
                .filter(|_| model.objective.is_some())
                .map_or(reviser, |source| reviser.source(source as u32))
        });
        Ok(rows.collect())
    }

    pub fn enclosures(&mut self, model: &Model, rows: &[Row]) -> Result<Vec<Reviser>, Diagnostic> {
        self.rows(model, rows.iter().map(with_source), Kind::LINEAR)
    }

    /// Only an optimisation has these, and only while they leave it quick to compile.
    pub fn cuts(&mut self, model: &Model, rows: &[Row]) -> Result<Vec<Reviser>, Diagnostic> {
        let bent = rows.iter().map(with_source).filter(|row| !row.0.function.is_linear());
        let is_wanted = model.objective.is_some() && is_small(bent.clone().map(|row| row.0));
        self.rows(model, bent.filter(|_| is_wanted), Kind::CUT)
    }

    /// The same holds of these.
    pub fn curvatures(
        &mut self,
        model: &Model,
        comparisons: [&[Comparison]; 2],
        objective: Option<&Comparison>,
    ) -> Result<Vec<Reviser>, Diagnostic> {
        let rows =
            comparisons.into_iter().flatten().zip((0..).map(Some)).chain(objective.map(|own| (own, None)));
        let bent = rows.filter(|row| !row.0.function.is_linear());
        let is_wanted = objective.is_some() && is_small(bent.clone().map(|row| row.0));
        self.rows(model, bent.filter(|_| is_wanted), Kind::CURVATURE)
    }
}

fn with_source<'a>(row: &'a Row) -> (&'a Comparison, Option<usize>) {
    (row, if let Purpose::Constraint(index) = row.purpose { Some(index) } else { None })
}

fn is_small<'a>(rows: impl Iterator<Item = &'a Comparison>) -> bool {
    rows.map(|row| row.function.terms.len()).sum::<usize>() <= MOST_TERMS
}

/// The runtime queues a reviser with a bounded operand anyway, so such a one needs no test for being a seed.
fn reads_a_bound(model: &Model, comparison: &Comparison) -> bool {
    let variables = comparison.function.variables().filter_map(|own| model.variables.get(own as usize));
    let mut intervals = variables.filter(|variable| variable.domain.len() == 1);
    intervals.any(|variable| variable.domain[0].ends().next().is_some())
}
