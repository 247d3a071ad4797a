//! Expressions as text, and the choice of those that get a name.

use cspc_interval::{Binary, Interval, Unary};
use rustc_hash::FxHashMap;

use super::{Names, formula, number};
use crate::Model;
use crate::model::{Constant, Id, Node, Piece};

/// An expression of more nodes than this is not written twice. So the text grows as the graph does.
const REPEATED: u32 = 6;
/// Nor are more brackets than this open at once.
const NESTED: u32 = 12;

/// How tightly a text binds. One that starts with a minus sign is a product.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    /// Asked of what stands inside brackets.
    Inside,
    Sum,
    Product,
    Power,
    Atom,
}

enum Part {
    Text(&'static str),
    Owned(String),
    /// The sign of a product.
    Minus,
    /// In brackets, unless it has this level at least.
    Operand(Id, Level),
}

pub(super) struct Writer<'a> {
    pub model: &'a Model,
    /// The operation that gave each constant that is not exact.
    origins: FxHashMap<Id, Node>,
    parameters: Vec<String>,
    variables: Vec<String>,
    shared: FxHashMap<Id, String>,
}

impl<'a> Writer<'a> {
    pub fn new(model: &'a Model) -> Self {
        let origins = model.graph.origins().collect();
        Self { model, origins, parameters: Vec::new(), variables: Vec::new(), shared: FxHashMap::default() }
    }

    /// Takes the names of the scalars, and names the expressions that need it. It gives those, operands first.
    pub fn name_all(
        &mut self,
        parameters: Vec<String>,
        variables: Vec<String>,
        names: &mut Names,
    ) -> Vec<Id> {
        (self.parameters, self.variables) = (parameters, variables);
        let (graph, uses) = (&self.model.graph, self.uses());
        // Of each node's text: its nodes, its brackets open at once, and its level.
        let (mut shapes, mut named) = (vec![(1, 0, Level::Atom); graph.len()], Vec::new());
        for id in (0..graph.len() as u32).map(Id).filter(|id| uses[id.0 as usize] > 0) {
            let (level, parts) = self.parts(id);
            // Written twice, an uncertain value would be two that vary on their own.
            let uncertain = matches!(graph.as_constant(id), Some(Constant::Uncertain(_)));
            let (mut size, mut depth) = (if uncertain { REPEATED + 1 } else { 1 }, 0);
            for (operand, least) in operands(&parts) {
                let (own_size, own_depth, own_level) = shapes[operand.0 as usize];
                size = size.saturating_add(own_size);
                depth = depth.max(own_depth + u32::from(least == Level::Inside || own_level < least));
            }
            if (uses[id.0 as usize] > 1 && size > REPEATED) || depth > NESTED {
                named.push(id);
                self.shared.insert(id, names.fresh(&format!("t{}", named.len())));
            } else {
                shapes[id.0 as usize] = (size, depth, level);
            }
        }
        named
    }

    /// How many statements and other nodes hold each node.
    fn uses(&self) -> Vec<u32> {
        let model = self.model;
        let mut roots: Vec<_> = model.parameters.iter().map(|parameter| parameter.written).collect();
        roots.extend(
            model.variables.iter().flat_map(|variable| &variable.domain).flat_map(|piece| piece.ends()),
        );
        formula::statements(model).for_each(|(_, formula)| formula::expressions(&formula, &mut roots));
        roots.extend(model.objective.as_ref().map(|objective| objective.expression));
        let mut uses = vec![0; model.graph.len()];
        while let Some(id) = roots.pop() {
            uses[id.0 as usize] += 1;
            if uses[id.0 as usize] == 1 {
                roots.extend(operands(&self.parts(id).1).map(|(operand, _)| operand));
            }
        }
        uses
    }

    /// The statement that gives a shared expression its name.
    pub fn definition(&self, id: Id) -> String {
        let word = if self.model.graph.range(id).is_some() { "const" } else { "let" };
        format!("{word} {} = {};", self.shared[&id], self.written(self.parts(id).1))
    }

    pub fn text(&self, id: Id, least: Level) -> String {
        self.written(vec![Part::Operand(id, least)])
    }

    pub fn domain(&self, domain: &[Piece]) -> String {
        let points: Option<Vec<_>> = domain.iter().map(|piece| piece.as_point()).collect();
        self.written(match points {
            Some(points) => listed("{", points, "}"),
            None => union(domain.iter().map(piece)),
        })
    }

    /// With an explicit stack, so that a sum of any length is safe.
    fn written(&self, mut pending: Vec<Part>) -> String {
        let mut text = String::new();
        pending.reverse();
        while let Some(part) = pending.pop() {
            match part {
                Part::Text(own) => text += own,
                Part::Owned(own) => text += &own,
                // `a + -b*c` is `a - b*c`, and two signs cancel.
                Part::Minus if text.ends_with(" + ") => text.replace_range(text.len() - 2.., "- "),
                Part::Minus if text.ends_with(" - ") => text.replace_range(text.len() - 2.., "+ "),
                Part::Minus if text.ends_with('-') => text.truncate(text.len() - 1),
                Part::Minus => text.push('-'),
                Part::Operand(id, _) if self.shared.contains_key(&id) => text += &self.shared[&id],
                Part::Operand(id, least) => {
                    let (level, parts) = self.parts(id);
                    if level < least {
                        text.push('(');
                        pending.push(Part::Text(")"));
                    }
                    pending.extend(parts.into_iter().rev());
                }
            }
        }
        text
    }

    fn parts(&self, id: Id) -> (Level, Vec<Part>) {
        use Level::{Atom, Power, Product, Sum};
        use Part::{Minus, Operand, Owned, Text};
        let call =
            |name, arguments| (Atom, [Text(name)].into_iter().chain(listed("(", arguments, ")")).collect());
        let node = self.origins.get(&id).copied().unwrap_or(self.model.graph.node(id));
        match node {
            Node::Variable(index) => (Atom, vec![Owned(self.variables[index as usize].clone())]),
            Node::Parameter(index) => (Atom, vec![Owned(self.parameters[index as usize].clone())]),
            Node::Constant(_) => self.constant(id),
            Node::Unary(Unary::Neg, a) => (Product, vec![Minus, Operand(a, Product)]),
            Node::Unary(Unary::Sqr, a) => (Power, vec![Operand(a, Atom), Text("^2")]),
            Node::Unary(Unary::Powi(n @ ..0), a) => (Power, vec![Operand(a, Atom), Owned(format!("^({n})"))]),
            Node::Unary(Unary::Powi(n), a) => (Power, vec![Operand(a, Atom), Owned(format!("^{n}"))]),
            Node::Unary(operation, a) => call(operation.name(), vec![a]),
            Node::Binary(operation, a, b) => {
                let (level, left, sign, right) = match operation {
                    Binary::Add => (Sum, Sum, " + ", Sum),
                    Binary::Sub => (Sum, Sum, " - ", Product),
                    Binary::Mul => (Product, Product, "*", Power),
                    Binary::Div => (Product, Product, "/", Power),
                    Binary::Pow => (Power, Atom, "^", Atom),
                    Binary::Min | Binary::Max | Binary::Atan2 => return call(operation.name(), vec![a, b]),
                };
                (level, vec![Operand(a, left), Text(sign), Operand(b, right)])
            }
        }
    }

    /// A constant that no operation gave. One that is too long to be exact becomes an interval around it.
    fn constant(&self, id: Id) -> (Level, Vec<Part>) {
        let graph = &self.model.graph;
        if let Some(value) = graph.as_exact(id) {
            let text = number::exact(value);
            return match text.strip_prefix('-') {
                Some(size) => (Level::Product, vec![Part::Minus, Part::Owned(size.into())]),
                None => {
                    (if text.contains('/') { Level::Product } else { Level::Atom }, vec![Part::Owned(text)])
                }
            };
        }
        let bounds = |own: &Interval| {
            vec![Part::Owned(format!("[{}, {}]", number::double(own.inf()), number::double(own.sup())))]
        };
        let (count, parts) = match self.model.written.get(&id) {
            _ if self.model.pi == Some(id) => (1, vec![Part::Text("pi")]),
            Some(domain) => (domain.len(), union(domain.iter().map(piece))),
            None => (graph.pieces(id).len(), union(graph.pieces(id).iter().map(bounds))),
        };
        (if count == 1 { Level::Atom } else { Level::Inside }, parts)
    }
}

fn operands(parts: &[Part]) -> impl Iterator<Item = (Id, Level)> {
    parts
        .iter()
        .filter_map(|part| if let &Part::Operand(id, least) = part { Some((id, least)) } else { None })
}

fn listed(open: &'static str, entries: Vec<Id>, close: &'static str) -> Vec<Part> {
    let separators = [open].into_iter().chain(std::iter::repeat(", "));
    let parts = separators
        .zip(entries)
        .flat_map(|(before, id)| [Part::Text(before), Part::Operand(id, Level::Inside)]);
    parts.chain([Part::Text(close)]).collect()
}

fn piece(piece: &Piece) -> Vec<Part> {
    let end =
        |end: Option<Id>, infinity| end.map_or(Part::Text(infinity), |id| Part::Operand(id, Level::Inside));
    match piece.as_point() {
        Some(point) => listed("{", vec![point], "}"),
        None => vec![
            Part::Text("["),
            end(piece.lower, "-inf"),
            Part::Text(", "),
            end(piece.upper, "inf"),
            Part::Text("]"),
        ],
    }
}

fn union(pieces: impl Iterator<Item = Vec<Part>>) -> Vec<Part> {
    pieces.flat_map(|piece| [Part::Text(" | ")].into_iter().chain(piece)).skip(1).collect()
}
