//! The canonical form as text.

use cspc_interval::Interval;

use super::analysis::{Rewrite, rewrites};
use super::notation::{Notation, domain, title};
use crate::forms::{Canonical, Outcome, Rule};
use crate::{Diagnostics, Model};

/// A longer line is left to overrun its column.
const WIDEST_COLUMN: usize = 48;

/// Lists a model's single-occurrence canonical form: each constraint's primitives, deepest first, and the
/// all-equal classes. It marks the seeds, and gives default domains and those that propagation leaves.
/// Last come the rows that analysis rewrote or added.
///
/// It fails only past the size limits.
pub fn canonical(model: &Model) -> Result<String, Diagnostics> {
    let form = Canonical::new(model)?;
    let (network, notation) = (&form.network, Notation::new(model, &form.network));
    let (outcome, domains) = form.propagate();
    let propagated =
        |cell: usize| (outcome != Outcome::Infeasible).then(|| format!("-> {}", domain(domains[cell])));
    let seed = |index| if network.is_seed(index) { '*' } else { ' ' };

    let mut text = String::from("# * marks a seed, and -> what propagation from the seeds leaves.\n");
    text.push_str(match outcome {
        Outcome::FixedPoint => "# It reached its fixed point.\n",
        Outcome::Infeasible => "# It proved that there is no solution.\n",
        Outcome::Stopped => "# It was stopped before its fixed point.\n",
    });
    if !model.parameters.is_empty() {
        text.push_str("# Parameters have their default values.\n");
    }
    let variables = model.variables.iter().enumerate().map(|(cell, variable)| {
        let kind = if variable.integer { "int" } else { "var" };
        (format!("  {kind} {} in {}", notation.name(cell), domain(network.domains[cell])), propagated(cell))
    });
    section(&mut text, "variables", variables.collect());

    for block in &form.blocks {
        let mut lines = Vec::new();
        let mut claim_mark = ' ';
        let mut order: Vec<_> = block.primitives.clone().collect();
        order.sort_by_key(|&index| std::cmp::Reverse(network.primitives[index].depth));
        for index in order {
            let primitive = &network.primitives[index];
            if let Rule::Within(_) = primitive.rule {
                claim_mark = seed(index);
                continue;
            }
            let defaults = primitive.cells.iter().zip(primitive.rule.defaults(primitive.cells.len()));
            let defaults = defaults.filter(|(_, default)| *default != Interval::ENTIRE);
            let defaults = defaults
                .map(|(&cell, default)| format!("default {} in {}", notation.name(cell), domain(default)));
            let left = propagated(primitive.cells[0]).filter(|_| block.alternative.is_empty());
            let notes: Vec<_> = left.into_iter().chain(defaults).collect();
            let line = format!("{} {}", seed(index), notation.primitive(primitive));
            lines.push((line, (!notes.is_empty()).then(|| notes.join("  "))));
        }
        lines.push((format!("{claim_mark} {}", notation.claim(block)), None));
        section(&mut text, &title(model, block), lines);
    }

    let class = |index| (format!("{} {}", seed(index), notation.primitive(&network.primitives[index])), None);
    section(&mut text, "classes", form.classes.clone().map(class).collect());

    let line = |own: Rewrite| (format!("  {}", own.statement), Some(format!("# {}", own.provenance)));
    let lines: Vec<_> = rewrites(model, usize::MAX)?.into_iter().map(line).collect();
    if !lines.is_empty() {
        section(&mut text, "analysis: what the solver propagates instead, or besides", lines);
    }
    Ok(text)
}

fn section(text: &mut String, title: &str, lines: Vec<(String, Option<String>)>) {
    let width = lines
        .iter()
        .map(|line| line.0.chars().count())
        .filter(|&own| own <= WIDEST_COLUMN)
        .max()
        .unwrap_or(0);
    text.extend(["\n", title, "\n"]);
    for (line, note) in lines {
        text.push_str(
            &note.map_or_else(|| format!("  {line}\n"), |note| format!("  {line:width$}  {note}\n")),
        );
    }
}
