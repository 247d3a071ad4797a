//! How the printers of the canonical form write its parts.

use std::fmt::Write;

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::Relation;

use super::text::{plain, source};
use crate::Model;
use crate::forms::{Block, Cell, Claim, Coefficient, Network, Primitive, Role, Rule};

/// The name of each cell. A result is `%3`, and the second occurrence of `x` is `x#2`; no model's name
/// looks like either.
pub(super) struct Notation(Vec<String>);

impl Notation {
    pub fn new(model: &Model, network: &Network) -> Self {
        let mut names: Vec<String> = Vec::with_capacity(network.roles.len());
        let mut occurrences = vec![0; network.roles.len()];
        let mut results = 0;
        for (cell, role) in network.roles.iter().enumerate() {
            names.push(match *role {
                Role::Variable => plain(&model.variables[cell].name),
                Role::Parameter(index) => plain(&model.parameters[index as usize].name),
                Role::Number => interval(network.domains[cell]),
                Role::Result => {
                    results += 1;
                    format!("%{results}")
                }
                Role::Occurrence(class) => {
                    occurrences[class] += 1;
                    format!("{}#{}", names[class], occurrences[class])
                }
            });
        }
        Self(names)
    }

    pub fn name(&self, cell: Cell) -> &str {
        &self.0[cell]
    }

    /// Any primitive but the root of a block, for which there is [`Self::claim`].
    pub fn primitive(&self, primitive: &Primitive) -> String {
        let names: Vec<_> = primitive.cells.iter().map(|&cell| self.name(cell)).collect();
        let (result, arguments) = (names[0], &names[1..]);
        let value = match primitive.rule {
            Rule::AllEqual => return format!("all equal: {}", names.join(", ")),
            Rule::Within(range) => return format!("{result} in {}", interval(range)),
            Rule::Unary(Unary::Powi(exponent)) => format!("{}^{exponent}", arguments[0]),
            Rule::Unary(op) => format!("{}({})", op.name(), arguments[0]),
            Rule::Binary(Binary::Mul) => arguments.join(" * "),
            Rule::Binary(Binary::Div) => arguments.join(" / "),
            Rule::Binary(op) => format!("{}({})", op.name(), arguments.join(", ")),
            Rule::Sum { ref coefficients, ref offset } => sum(coefficients, arguments, offset),
        };
        format!("{result} = {value}")
    }

    pub fn claim(&self, block: &Block) -> String {
        let Some((claim, root)) = &block.claim else { return "holds everywhere".into() };
        let root = self.name(*root);
        match claim {
            Claim::Compare(relation) => format!("{root} {} 0", sign(*relation)),
            Claim::Member(pieces) => {
                format!(
                    "{root} in {}",
                    pieces.iter().map(|&piece| domain(piece)).collect::<Vec<_>>().join(" | ")
                )
            }
            Claim::Minimize => format!("minimize {root}"),
            Claim::Maximize => format!("maximize {root}"),
        }
    }
}

pub(super) fn title(model: &Model, block: &Block) -> String {
    let source = block.origin.map_or_else(|| "the objective".into(), |origin| source(model, origin));
    let sides: Vec<_> = block.alternative.iter().map(usize::to_string).collect();
    if sides.is_empty() { source } else { format!("{source}  (alternative {})", sides.join(".")) }
}

pub(super) fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "==",
        Relation::AtMost => "<=",
        Relation::Below => "<",
    }
}

/// Rounded outward to six digits.
pub(super) fn domain(value: Interval) -> String {
    let scientific = format!("{value:.5e}");
    let ends =
        scientific.trim_matches(['[', ']']).split(", ").map(|end| end.parse().map_or(end.into(), double));
    format!("[{}]", ends.collect::<Vec<_>>().join(", "))
}

pub(super) fn interval(value: Interval) -> String {
    if value.inf() == value.sup() { double(value.inf()) } else { domain(value) }
}

pub(super) fn double(value: f64) -> String {
    let text = format!("{:?}", value + 0.0);
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

pub(super) fn sum(coefficients: &[Coefficient], names: &[&str], offset: &Coefficient) -> String {
    let summands = coefficients.iter().zip(names.iter().copied().map(Some));
    let mut text = String::new();
    for (coefficient, name) in summands.chain((!offset.is_zero()).then_some((offset, None))) {
        let (negative, first) = (coefficient.is_negative(), text.is_empty());
        text.push_str(match (negative, first) {
            (false, true) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (true, false) => " - ",
        });
        let magnitude = if negative { coefficient.neg() } else { coefficient.clone() };
        let number =
            magnitude.as_ratio().map_or_else(|| interval(magnitude.enclosure()), |(a, b)| format!("{a}/{b}"));
        let _ = match name {
            Some(name) if magnitude.is_unit() => write!(text, "{name}"),
            Some(name) => write!(text, "{number}*{name}"),
            None => write!(text, "{number}"),
        };
    }
    text
}
