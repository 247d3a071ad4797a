//! What analysis made of a model, as formulas.

use cspc_interval::{Binary, Unary};

use super::notation::{interval, sign, sum};
use super::text::{plain, source};
use crate::forms::{Function, Purpose, Row, Simplifier, Sum, Term, analyse, comparisons};
use crate::{Diagnostic, Model};

/// A longer subexpression is cut short, because one that is used twice is written twice.
const LONGEST: usize = 2000;

/// A reviser that is not a constraint as written. Auxiliary variables are `$1`, `$2` and so on.
pub(super) struct Rewrite {
    /// Its place among the revisers.
    pub index: usize,
    pub statement: String,
    pub provenance: String,
}

/// The first few rows that analysis rewrote or added.
pub(super) fn rewrites(model: &Model, most: usize) -> Result<Vec<Rewrite>, Diagnostic> {
    let comparisons = comparisons(model, &mut Simplifier::new(&model.graph))?;
    let rows = analyse(model, &comparisons).revisers;
    let new = rows.iter().enumerate().filter(|(_, row)| row.is_new());
    let rewrite = |(index, row)| Rewrite {
        index,
        statement: statement(model, row),
        provenance: provenance(model, row),
    };
    Ok(new.take(most).map(rewrite).collect())
}

fn provenance(model: &Model, row: &Row) -> String {
    let source = source(model, row.origin);
    match row.purpose {
        Purpose::Constraint(_) | Purpose::Objective => format!("for {source}"),
        Purpose::Definition(_) => format!("shared, first in {source}"),
        Purpose::Combination => format!("implied, from {source}"),
    }
}

fn statement(model: &Model, row: &Row) -> String {
    let function = &row.function;
    if let Purpose::Definition(variable) = row.purpose
        && let Term::Sum(difference) = function.term(function.root)
    {
        let is_defined = |term: u32| matches!(function.term(term), Term::Variable(own) if *own == variable);
        let (defined, summands): (Vec<_>, _) =
            difference.summands.iter().cloned().partition(|own| is_defined(own.1));
        if matches!(&defined[..], [(coefficient, _)] if coefficient.as_double() == Some(-1.0)) {
            let mut value = function.clone();
            value.terms[function.root as usize] =
                Term::from(Sum { summands, offset: difference.offset.clone() });
            return format!("{} = {}", name(model, variable), formula(model, &value));
        }
    }
    format!("{} {} 0", formula(model, function), sign(row.relation))
}

fn name(model: &Model, variable: u32) -> String {
    let auxiliary = || format!("${}", variable as usize - model.variables.len() + 1);
    model.variables.get(variable as usize).map_or_else(auxiliary, |own| plain(&own.name))
}

/// How tightly a formula's outermost operation binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

fn formula(model: &Model, function: &Function) -> String {
    let mut texts: Vec<(String, Binding)> = Vec::with_capacity(function.terms.len());
    for term in &function.terms {
        let of = |argument: u32, least: Binding| match &texts[argument as usize] {
            (text, binding) if *binding < least => format!("({text})"),
            (text, _) => text.clone(),
        };
        let (mut text, binding) = match *term {
            Term::Variable(variable) => (name(model, variable), Binding::Atom),
            Term::Parameter(index) => (plain(&model.parameters[index as usize].name), Binding::Atom),
            Term::Number(value) => {
                (interval(value), if value.sup() < 0.0 { Binding::Sum } else { Binding::Atom })
            }
            Term::Unary(Unary::Sqr, a) => (format!("{}^2", of(a, Binding::Atom)), Binding::Power),
            Term::Unary(Unary::Powi(exponent), a) => {
                (format!("{}^{exponent}", of(a, Binding::Atom)), Binding::Power)
            }
            Term::Unary(op, a) => (format!("{}({})", op.name(), of(a, Binding::Sum)), Binding::Atom),
            Term::Binary(op @ (Binary::Mul | Binary::Div), a, b) => {
                let sign = if op == Binary::Mul { '*' } else { '/' };
                (format!("{}{sign}{}", of(a, Binding::Product), of(b, Binding::Power)), Binding::Product)
            }
            Term::Binary(op, a, b) => {
                (format!("{}({}, {})", op.name(), of(a, Binding::Sum), of(b, Binding::Sum)), Binding::Atom)
            }
            Term::Sum(ref own) => {
                let (coefficients, names): (Vec<_>, Vec<_>) = own
                    .summands
                    .iter()
                    .map(|(coefficient, a)| (coefficient.clone(), of(*a, Binding::Product)))
                    .unzip();
                let names: Vec<_> = names.iter().map(String::as_str).collect();
                (sum(&coefficients, &names, &own.offset), Binding::Sum)
            }
        };
        if let Some((end, _)) = text.char_indices().nth(LONGEST) {
            text.replace_range(end.., "…");
        }
        texts.push((text, binding));
    }
    let guards = function.guards.iter().map(|&guard| format!(" + 0*({})", texts[guard as usize].0));
    std::iter::once(texts[function.root as usize].0.clone()).chain(guards).collect()
}
