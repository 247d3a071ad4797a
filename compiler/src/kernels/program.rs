//! From a model to its tables and kernels.

use std::sync::Arc;

use cspc_interval::Interval;
use cspc_program::{Bound, Objective, Relation, Tables, Variable};

use super::assemble::{Assembler, Kind, Usage};
use super::{Kernel, expressions, quadratic, unions};
use crate::forms::{self, Comparison, Origin, Simplifier};
use crate::{Diagnostic, Diagnostics, Model};

/// A compiled model: its tables, and its kernels as data.
#[derive(Clone, Debug)]
pub struct Program {
    tables: Arc<Tables>,
    kernels: Vec<Kernel>,
    parameters: Vec<(String, Interval)>,
    defaults: Vec<Vec<Interval>>,
    /// One for each kernel.
    pub(crate) usages: Vec<Usage>,
    /// One for each of the tables' constraints.
    pub(crate) origins: Vec<Origin>,
}

impl Program {
    /// Everything but the kernels.
    pub fn tables(&self) -> &Arc<Tables> {
        &self.tables
    }

    /// The kernels, indexed by [`cspc_program::KernelId`].
    pub fn kernels(&self) -> &[Kernel] {
        &self.kernels
    }

    /// The pieces of each scalar parameter's default value, in order.
    pub fn defaults(&self) -> &[Vec<Interval>] {
        &self.defaults
    }

    /// The name and the default value of each scalar parameter, in order. Of a union it gives the span.
    pub fn parameters(&self) -> &[(String, Interval)] {
        &self.parameters
    }
}

/// Compiles a model to kernels, which both generated code and the vm run.
///
/// It fails on a model past the size limits.
pub fn compile(model: &Model) -> Result<Program, Diagnostics> {
    let fingerprint = model.fingerprint();
    let (declared, model) = (&model.parameters, &*unions::as_parameters(model));
    let mut simplifier = Simplifier::new(&model.graph);
    let mut assembler = Assembler::default();

    let comparisons = forms::comparisons(model, &mut simplifier)?;
    let stated = &comparisons[..comparisons.len() - model.objective.iter().len()];
    let constraints = assembler.constraints(model, stated)?;
    let clauses = forms::clauses(model, &mut simplifier)?;
    let alternatives = assembler.constraints(model, &clauses.alternatives)?;
    let minimised = minimised(model, &mut simplifier);
    let objective = assembler.constraints(model, minimised.as_slice())?.into_iter().zip(&model.objective);
    let objective = objective.map(|(function, stated)| Objective::new(function, stated.maximize)).next();
    // The alternatives of one clause have one origin.
    let linked = stated.chunks(1).chain(clauses.alternatives.chunk_by(|a, b| a.origin == b.origin));
    let links = linked.map(|rows| rows.iter().flat_map(|row| row.function.variables()));
    let groups = minimised.as_ref().map_or(Vec::new(), |own| forms::groups(model, &own.function, links));
    let curvatures = assembler.curvatures(model, [stated, &clauses.alternatives], minimised.as_ref())?;
    let analysis = forms::analyse(model, &comparisons);
    let revisers = assembler.revisers(model, &analysis.revisers, &constraints)?;
    let enclosures = assembler.enclosures(model, &analysis.enclosures)?;
    let cuts = assembler.cuts(model, &analysis.enclosures)?;
    let variables = variables(model, &mut simplifier, &mut assembler)?;
    let rows = analysis.revisers.iter().map(|row| &**row).chain(&clauses.alternatives);
    let (expressions, operations) = expressions::tables(rows, &variables, &mut assembler);
    let quadratic =
        quadratic::tables(&comparisons, variables.len() as u32 + analysis.auxiliaries, &mut assembler);

    let kernels = assembler.take_kernels();
    let tables = Tables {
        fingerprint,
        union_pieces: unions::pieces(model, declared.len()).into(),
        variables: variables.into(),
        auxiliaries: analysis.auxiliaries,
        operands: assembler.operands.into(),
        constants: assembler.constants.into(),
        parameter_slots: assembler.parameter_slots.into(),
        constraints: constraints.into(),
        alternatives: alternatives.into(),
        clauses: clauses.clauses.into(),
        objective,
        groups: groups.into(),
        revisers: revisers.into(),
        enclosures: enclosures.into(),
        cuts: cuts.into(),
        curvatures: curvatures.into(),
        expressions: expressions.into(),
        operations: operations.into(),
        lifted: quadratic.lifted,
        quadratics: quadratic.rows.into(),
        monomials: quadratic.monomials.into(),
        coefficients: quadratic.coefficients.into(),
    };
    let parameters = declared.iter().map(|own| (own.name.clone(), own.hull()));
    Ok(Program {
        tables: Arc::new(tables),
        kernels,
        parameters: parameters.collect(),
        defaults: declared.iter().map(|own| own.default.clone()).collect(),
        usages: assembler.usages,
        origins: stated.iter().map(|comparison| comparison.origin).collect(),
    })
}

/// The function to minimise. Its relation means nothing.
fn minimised(model: &Model, simplifier: &mut Simplifier) -> Option<Comparison> {
    let objective = model.objective.as_ref()?;
    let function = simplifier.function(objective.expression).by_factors(model);
    let function = if objective.maximize { function.negated() } else { function };
    Some(Comparison { function, relation: Relation::AtMost, origin: Origin::Objective })
}

fn variables(
    model: &Model,
    simplifier: &mut Simplifier,
    assembler: &mut Assembler,
) -> Result<Vec<Variable>, Diagnostic> {
    let mut bounds = vec![Bound::Infinite; 2 * model.variables.len()];
    let mut computed = Vec::new();
    for (index, variable) in model.variables.iter().enumerate() {
        let (&[piece], None) = (&variable.domain[..], forms::pinned(model, &variable.domain)) else {
            continue;
        };
        for (place, end) in (2 * index..).zip([piece.lower, piece.upper]) {
            let Some(end) = end else { continue };
            match model.graph.range(end) {
                Some(enclosure) => bounds[place] = Bound::Fixed(enclosure),
                None => computed.push((place, simplifier.function(end))),
            }
        }
        forms::check_size(simplifier, &variable.span)?;
    }
    let sources: Vec<_> =
        computed.iter().map(|(place, function)| (function, Origin::Domain(place / 2))).collect();
    for ((place, _), (row, [kernel])) in
        computed.iter().zip(assembler.assemble(model, &sources, [Kind::VALUE])?)
    {
        bounds[*place] = Bound::Computed(kernel, row);
    }
    let variables = model.variables.iter().zip(bounds.chunks(2));
    let variables = variables.map(|(variable, ends)| {
        let real = Variable::new(variable.name.clone().into(), ends[0], ends[1]);
        if variable.integer { real.integer() } else { real }
    });
    Ok(variables.collect())
}
