//! The canonical form as a Graphviz graph.

use super::notation::{Notation, domain, title};
use crate::forms::{Canonical, Cell, Role, Rule};
use crate::{Diagnostics, Model};

/// Draws what `canonical` lists, in Graphviz's DOT: a cluster for each constraint, a
/// box for each primitive, bold if it is a seed, and an ellipse for each all-equal class.
pub fn dot(model: &Model) -> Result<String, Diagnostics> {
    let form = Canonical::new(model)?;
    let (network, notation) = (&form.network, Notation::new(model, &form.network));
    let mut lines =
        vec!["digraph canonical {".to_owned(), "  rankdir=BT;".into(), "  node [shape=box];".into()];
    for cell in 0..model.variables.len() {
        let label = quoted(&format!("{} in {}", notation.name(cell), domain(network.domains[cell])));
        lines.push(format!("  class{cell} [shape=ellipse, label={label}];"));
    }

    // Edges come last, since naming a node inside a cluster would move it there.
    let mut edges = Vec::new();
    let mut connect = |cell: Cell, to: &str| match network.roles[cell] {
        Role::Result => edges.push(format!("  cell{cell} -> {to};")),
        Role::Occurrence(class) => {
            edges.push(format!("  class{class} -> {to} [label={}];", quoted(notation.name(cell))));
        }
        Role::Variable | Role::Parameter(_) | Role::Number => {}
    };
    for (number, block) in form.blocks.iter().enumerate() {
        lines.push(format!("  subgraph cluster{number} {{"));
        lines.push(format!("    label={};", quoted(&title(model, block))));
        for index in block.primitives.clone() {
            let primitive = &network.primitives[index];
            let own = primitive.cells[0];
            match primitive.rule {
                Rule::Within(_) => {}
                Rule::AllEqual => {
                    lines.push(format!(
                        "    class{own} [shape=ellipse, label={}];",
                        quoted(notation.name(own))
                    ));
                    connect(own, &format!("class{own}"));
                }
                _ => {
                    let style = if network.is_seed(index) { ", style=bold" } else { "" };
                    lines.push(format!(
                        "    cell{own} [label={}{style}];",
                        quoted(&notation.primitive(primitive))
                    ));
                    primitive.cells[1..]
                        .iter()
                        .for_each(|&argument| connect(argument, &format!("cell{own}")));
                }
            }
        }
        lines.push(format!("    claim{number} [peripheries=2, label={}];", quoted(&notation.claim(block))));
        if let Some((_, root)) = block.claim {
            connect(root, &format!("claim{number}"));
        }
        lines.push("  }".into());
    }
    lines.extend(edges);
    Ok(lines.join("\n") + "\n}\n")
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
