//! The readers, from text to model.

mod ampl;
mod conversion;
mod csp;
mod csp_errors;
mod folding;
mod limits;
mod lints;
mod minibex;
mod mutation;
mod ordinary;
mod realpaver;

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::Relation;

use crate::model::{Constant, Domain, Formula, Id, Node};
use crate::{Diagnostics, Format, Model, Source};

fn try_read(text: &str, format: Format) -> Result<Model, Diagnostics> {
    super::read(&Source::new("model", text), format)
}

#[track_caller]
fn model(text: &str, format: Format) -> Model {
    try_read(text, format)
        .unwrap_or_else(|errors| panic!("{}", errors.render(&Source::new("model", text), false)))
}

/// Each diagnostic as `text at its place: message; notes`.
fn described(text: &str, diagnostics: &Diagnostics) -> Vec<String> {
    diagnostics
        .iter()
        .map(|one| format!("{}: {}; {}", &text[one.span()], one.message(), one.notes().join("; ")))
        .collect()
}

/// Checks that a text gives exactly these errors: the text at each one's place, and words of its message.
#[track_caller]
fn assert_errors(text: &str, format: Format, expected: &[(&str, &str)]) {
    let found = try_read(text, format).err().map(|errors| described(text, &errors)).unwrap_or_default();
    let agree = |(found, (place, words)): (&String, &(&str, &str))| {
        found.strip_prefix(&format!("{place}: ")).is_some_and(|message| message.contains(words))
    };
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(agree), "{text}\n{found:#?}");
}

/// An expression with every bracket written, and `~` before a constant that is only enclosed.
fn shown(model: &Model, id: Id) -> String {
    let range = |piece: &Interval| format!("[{:.3}, {:.3}]", piece.inf(), piece.sup());
    match model.graph.node(id) {
        Node::Variable(index) => model.variables[index as usize].name.clone(),
        Node::Parameter(index) => model.parameters[index as usize].name.clone(),
        Node::Constant(index) => match model.graph.constant_value(index) {
            Constant::Exact(value) => value.to_string(),
            Constant::Enclosed(value) => format!("~{:.3}", value.mid()),
            Constant::Uncertain(pieces) => pieces.iter().map(range).collect::<Vec<_>>().join("|"),
        },
        Node::Unary(Unary::Powi(exponent), a) => format!("{}^{exponent}", shown(model, a)),
        Node::Unary(operation, a) => format!("{}({})", operation.name(), shown(model, a)),
        Node::Binary(operation, a, b) => {
            let (a, b) = (shown(model, a), shown(model, b));
            let signs = [(Binary::Add, '+'), (Binary::Sub, '-'), (Binary::Mul, '*'), (Binary::Div, '/')];
            match signs.iter().find(|sign| sign.0 == operation) {
                Some((_, sign)) => format!("({a} {sign} {b})"),
                None => format!("{}({a}, {b})", operation.name()),
            }
        }
    }
}

fn shown_domain(model: &Model, domain: &Domain) -> String {
    let end = |end: Option<Id>| end.map_or("inf".into(), |end| shown(model, end));
    domain
        .iter()
        .map(|piece| format!("[{}, {}]", end(piece.lower), end(piece.upper)))
        .collect::<Vec<_>>()
        .join("|")
}

fn shown_formula(model: &Model, formula: &Formula) -> String {
    let joined = |parts: &[Formula], word| {
        format!("({})", parts.iter().map(|part| shown_formula(model, part)).collect::<Vec<_>>().join(word))
    };
    match formula {
        &Formula::Compare(left, relation, right) => {
            let sign = match relation {
                Relation::Equal => "==",
                Relation::AtMost => "<=",
                Relation::Below => "<",
            };
            format!("{} {sign} {}", shown(model, left), shown(model, right))
        }
        Formula::Member(value, domain) => {
            format!("{} in {}", shown(model, *value), shown_domain(model, domain))
        }
        Formula::All(parts) => joined(parts, " and "),
        Formula::Any(parts) => joined(parts, " or "),
        Formula::AtLeast(need, parts) => format!("at least {need} of {}", joined(parts, "; ")),
    }
}

fn constraints(model: &Model) -> String {
    model
        .constraints
        .iter()
        .map(|constraint| shown_formula(model, &constraint.formula))
        .collect::<Vec<_>>()
        .join("; ")
}

fn variables(model: &Model) -> String {
    let shown = |variable: &crate::model::Variable| {
        let kind = if variable.integer { "int " } else { "" };
        format!("{kind}{} in {}", variable.name, shown_domain(model, &variable.domain))
    };
    model.variables.iter().map(shown).collect::<Vec<_>>().join("; ")
}

/// The value of every node, at a point.
fn values(model: &Model, point: &[f64]) -> Vec<Interval> {
    let mut values: Vec<Interval> = Vec::new();
    for id in (0..model.graph.len() as u32).map(Id) {
        values.push(match model.graph.node(id) {
            Node::Variable(index) => Interval::point(point[index as usize]),
            Node::Parameter(index) => model.parameters[index as usize].default[0],
            Node::Constant(index) => model.graph.enclosure(index),
            Node::Unary(operation, a) => operation.apply(values[a.0 as usize]),
            Node::Binary(operation, a, b) => operation.apply(values[a.0 as usize], values[b.0 as usize]),
        });
    }
    values
}

/// The left side of each constraint, at a point.
fn left_sides(model: &Model, point: &[f64]) -> Vec<Interval> {
    let values = values(model, point);
    let left = |constraint: &crate::model::Constraint| match constraint.formula {
        Formula::Compare(left, ..) => values[left.0 as usize],
        _ => panic!("not a comparison"),
    };
    model.constraints.iter().map(left).collect()
}

#[test]
fn formats_go_by_name_and_extension_in_any_case() {
    assert_eq!(Format::from_path("a/ARM.BCH"), Some(Format::Minibex));
    assert_eq!(Format::from_path("csp"), None);
    assert_eq!("Minibex".parse(), Ok(Format::Minibex));
    assert_eq!(".csp".parse(), Ok(Format::Csp));
    assert!("lp".parse::<Format>().unwrap_err().to_string().contains("minibex (.bch, .mbx)"));
}

/// The models in a page of the manual.
fn examples(page: &str) -> Vec<Model> {
    let page = std::fs::read_to_string(format!("{}/../docs/{page}.md", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let blocks = page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    blocks.filter_map(|(language, text)| Some(model(text, language.parse().ok()?))).collect()
}

#[test]
fn the_conversion_in_the_manual_is_true() {
    let texts: Vec<_> = examples("formats").iter().map(crate::emit::csp).collect();
    assert!(texts.len() == 3 && texts[1] == texts[2], "{texts:?}");
}

#[test]
fn the_examples_of_the_reference_are_read() {
    let size = |model: &Model| (model.variables.len(), model.constraints.len());
    assert_eq!(examples("language").iter().map(size).collect::<Vec<_>>(), [(2, 2), (22, 22), (2, 1)]);
    assert_eq!(size(&examples("formats")[0]), (3, 3));
}
