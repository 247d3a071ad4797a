//! Writes a model of any format as `.csp`, with its loops and functions expanded.

mod expression;
mod formula;
mod number;

use std::collections::BTreeSet;

use cspc_interval::Binary;
use expression::{Level, Writer};

use super::notation::double;
use crate::Model;
use crate::model::{Axis, Declaration, Id, Identifiers, Node, Variable, identifier};
use crate::syntax::csp::is_keyword;

/// A statement goes on to a new line at its first break past this column.
const WIDTH: usize = 88;

/// The model as a `.csp` file that has the same solutions, with its unknowns in the same order.
///
/// An expression that is used twice gets a `let`, and a name that `.csp` cannot take is changed: `x[1]`
/// from a `.col` file becomes `x_1`. A starting point becomes a comment.
pub fn csp(model: &Model) -> String {
    let mut page = Page { text: String::new(), writer: Writer::new(model), names: Names::new(model) };
    let parameters = page.names.declare(&model.parameter_declarations, |_, _| true);
    let variables = page.names.declare(&model.variable_declarations, |first, other| {
        let [first, other] = [first, other].map(|index| &model.variables[index]);
        (first.integer, &first.domain) == (other.integer, &other.domain)
    });
    let scalars = entry_names(&variables);
    page.start(model, &scalars);
    let shared = page.writer.name_all(entry_names(&parameters), scalars, &mut page.names);

    // Each declaration comes after all that it can depend on.
    let stage = |id: &Id| (model.graph.contents(*id).variable, model.graph.contents(*id).parameter);
    page.definitions(shared.iter().filter(|id| stage(id) == (false, false)));
    page.parameters(model, &parameters);
    page.definitions(shared.iter().filter(|id| stage(id) == (false, true)));
    page.variables(&model.variables, &variables);
    page.paragraph();
    page.definitions(shared.iter().filter(|id| stage(id).0));
    page.paragraph();
    for (label, formula) in formula::statements(model) {
        let label = label.map_or(String::new(), |label| identifier(label) + ": ");
        page.constraint(0, &label, &formula);
    }
    if let Some(objective) = &model.objective {
        page.paragraph();
        let sense = if objective.maximize { "maximize" } else { "minimize" };
        page.statement(0, &format!("{sense} {};", page.writer.text(objective.expression, Level::Sum)));
    }
    page.text.trim().to_owned() + "\n"
}

struct Names {
    identifiers: Identifiers,
    /// The built-in names that the text may need, which no declaration may hide.
    builtins: BTreeSet<&'static str>,
}

impl Names {
    fn new(model: &Model) -> Self {
        let nodes = (0..model.graph.len() as u32).map(|id| model.graph.node(Id(id)));
        let used = nodes.chain(model.graph.origins().map(|(_, node)| node)).filter_map(|node| match node {
            Node::Unary(operation, _) => Some(operation.name()),
            Node::Binary(operation @ (Binary::Min | Binary::Max | Binary::Atan2), ..) => {
                Some(operation.name())
            }
            _ => None,
        });
        Self {
            identifiers: Identifiers::default(),
            builtins: used.chain(model.pi.map(|_| "pi")).chain(["inf"]).collect(),
        }
    }

    fn fresh(&mut self, name: &str) -> String {
        let name = identifier(name);
        let reserved = is_keyword(&name) || self.builtins.contains(name.as_str());
        self.identifiers.fresh(&if reserved { name + "_" } else { name })
    }

    /// Renames declarations as needed. An array whose entries are not all `alike` becomes scalars.
    fn declare(
        &mut self,
        declarations: &[Declaration],
        alike: impl Fn(usize, usize) -> bool,
    ) -> Vec<Declaration> {
        let (mut renamed, mut first) = (Vec::new(), 0);
        for own in declarations {
            if (0..own.len()).all(|position| alike(first, first + position)) {
                renamed.push(Declaration { name: self.fresh(&own.name), ..own.clone() });
            } else {
                let scalar = |position| Declaration {
                    name: self.fresh(&own.entry_name(position)),
                    span: 0..0,
                    axes: Vec::new(),
                };
                renamed.extend((0..own.len()).map(scalar));
            }
            first += own.len();
        }
        renamed
    }
}

fn entry_names(declarations: &[Declaration]) -> Vec<String> {
    declarations.iter().flat_map(|own| (0..own.len()).map(|position| own.entry_name(position))).collect()
}

/// A name with its sizes: `p[3][1..=2]`.
fn target(declaration: &Declaration) -> String {
    let size = |axis: &Axis| match axis.ranged {
        true => format!("[{}..={}]", axis.first, i128::from(axis.first) + axis.len as i128 - 1),
        false => format!("[{}]", axis.len),
    };
    declaration.name.clone() + &declaration.axes.iter().map(size).collect::<String>()
}

/// Values in braces, nested as the axes are.
fn nested(axes: &[Axis], values: &mut dyn Iterator<Item = String>) -> String {
    let Some((axis, inner)) = axes.split_first() else { return values.next().unwrap_or_default() };
    format!("{{{}}}", (0..axis.len).map(|_| nested(inner, values)).collect::<Vec<_>>().join(", "))
}

struct Page<'a> {
    text: String,
    writer: Writer<'a>,
    names: Names,
}

impl Page<'_> {
    /// The language has no starting point, so a comment gives the flags for it.
    fn start(&mut self, model: &Model, names: &[String]) {
        let Some(point) = model.starting_point() else { return };
        self.text += "// A .csp file holds no starting point. For that of the original, give these flags:";
        let mut room = 0;
        for (name, value) in names.iter().zip(point) {
            let flag = format!(" --start {name}={}", double(value));
            if flag.len() > room {
                self.text += "\n//";
                room = WIDTH;
            }
            room = room.saturating_sub(flag.len());
            self.text += &flag;
        }
        self.text += "\n\n";
    }

    fn definitions<'i>(&mut self, ids: impl Iterator<Item = &'i Id>) {
        ids.for_each(|&id| self.statement(0, &self.writer.definition(id)));
    }

    fn parameters(&mut self, model: &Model, declarations: &[Declaration]) {
        let mut parameters = model.parameters.iter();
        for declaration in declarations {
            let mut defaults =
                parameters.by_ref().map(|parameter| self.writer.text(parameter.written, Level::Sum));
            let line =
                format!("param {} = {};", target(declaration), nested(&declaration.axes, &mut defaults));
            self.statement(0, &line);
        }
    }

    /// Neighbours of one type and domain share a statement.
    fn variables(&mut self, mut variables: &[Variable], declarations: &[Declaration]) {
        let described = declarations.iter().map(|declaration| {
            let first = variables.split_off(..declaration.len()).and_then(<[_]>::first);
            let domain = first.map(|first| format!(" in {}", self.writer.domain(&first.domain)));
            let kind = if first.is_some_and(|first| first.integer) { "int" } else { "var" };
            (
                target(declaration),
                (kind, domain.filter(|domain| domain != " in [-inf, inf]").unwrap_or_default()),
            )
        });
        for group in described.collect::<Vec<_>>().chunk_by(|a, b| a.1 == b.1) {
            let (targets, (kind, domain)) =
                (group.iter().map(|own| own.0.as_str()).collect::<Vec<_>>(), &group[0].1);
            self.statement(0, &format!("{kind} {}{domain};", targets.join(", ")));
        }
    }

    fn paragraph(&mut self) {
        if !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    /// Writes a line, broken before an operator or after a comma where it grows long.
    fn statement(&mut self, depth: usize, line: &str) {
        let mut start = self.text.len();
        self.text += &"    ".repeat(depth);
        for word in line.split_inclusive(' ') {
            let breaks = matches!(word, "+ " | "- " | "or " | "and ") || self.text.ends_with(", ");
            if breaks && self.text.len() - start > WIDTH {
                self.text.pop();
                self.text.push('\n');
                start = self.text.len();
                self.text += &"    ".repeat(depth + 1);
            }
            self.text += word;
        }
        self.text.push('\n');
    }
}
