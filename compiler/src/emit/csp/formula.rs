//! Constraints as text.

use cspc_program::Relation;

use super::Page;
use super::expression::{Level, Writer};
use crate::Model;
use crate::emit::notation::sign;
use crate::model::{Constraint, Formula, Id};

/// Each statement's label and formula. The two halves of `a <= e <= b` are one again.
pub(super) fn statements(model: &Model) -> impl Iterator<Item = (Option<&str>, Formula)> {
    let halves = |a: &Constraint, b: &Constraint| a.span == b.span && chains(&a.formula, &b.formula);
    model.constraints.chunk_by(halves).map(|chain| {
        (chain[0].label.as_deref(), Formula::all(chain.iter().map(|own| own.formula.clone()).collect()))
    })
}

/// Adds the expressions of a statement. A chain writes those in its middle once.
pub(super) fn expressions(statement: &Formula, found: &mut Vec<Id>) {
    match statement {
        Formula::All(parts) if is_chain(parts) => {
            parts[0].expressions(found);
            found.extend(parts[1..].iter().filter_map(link).map(|(_, right)| right));
        }
        _ => statement.expressions(found),
    }
}

fn chains(first: &Formula, second: &Formula) -> bool {
    use Relation::{AtMost, Below};
    matches!((first, second), (Formula::Compare(_, AtMost | Below, a), Formula::Compare(b, AtMost | Below, _)) if a == b)
}

fn is_chain(parts: &[Formula]) -> bool {
    parts.len() > 1 && parts.windows(2).all(|pair| chains(&pair[0], &pair[1]))
}

/// What a comparison adds to a chain.
fn link(formula: &Formula) -> Option<(Relation, Id)> {
    let &Formula::Compare(_, relation, right) = formula else { return None };
    Some((relation, right))
}

impl Page<'_> {
    pub(super) fn constraint(&mut self, depth: usize, label: &str, formula: &Formula) {
        let Formula::AtLeast(need, parts) = formula else {
            return self.statement(depth, &format!("{label}{};", self.writer.formula(formula)));
        };
        self.statement(depth, &format!("{label}at least {} of {{", need.min(&(parts.len() + 1))));
        parts.iter().for_each(|part| self.constraint(depth + 1, "", part));
        self.statement(depth, "}");
    }
}

impl Writer<'_> {
    fn formula(&self, formula: &Formula) -> String {
        let side = |id| self.text(id, Level::Sum);
        let varies = |id| self.model.graph.contents(id).variable;
        match formula {
            &Formula::Compare(left, relation, right) if !varies(left) && varies(right) => {
                format!("{} {} {}", side(right), sign(relation).replace('<', ">"), side(left))
            }
            &Formula::Compare(left, relation, right) => {
                format!("{} {} {}", side(left), sign(relation), side(right))
            }
            Formula::Member(value, domain) => format!("{} in {}", side(*value), self.domain(domain)),
            Formula::All(parts) => match parts[..] {
                [] => "0 == 0".into(),
                [Formula::Compare(first, ..), ..] if is_chain(parts) => {
                    let links = parts.iter().filter_map(link);
                    links.fold(side(first), |text, (relation, right)| {
                        text + &format!(" {} {}", sign(relation), side(right))
                    })
                }
                _ => {
                    let conjunct = |part| match part {
                        &Formula::Any(_) => format!("({})", self.formula(part)),
                        _ => self.formula(part),
                    };
                    parts.iter().map(conjunct).collect::<Vec<_>>().join(" and ")
                }
            },
            Formula::Any(parts) if parts.is_empty() => "0 == 1".into(),
            Formula::Any(parts) => {
                parts.iter().map(|part| self.formula(part)).collect::<Vec<_>>().join(" or ")
            }
            Formula::AtLeast(..) => unreachable!("every reader makes a count a statement of its own"),
        }
    }
}
