//! The quadratic form as text.

use std::fmt::Write;

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::{Coefficient, Relation};

use super::notation::{interval, sign};
use super::text::{plain, source};
use crate::forms::quadratic::{Definition, Lift, Omission, Polynomial, QuadraticForm, Scalar};
use crate::forms::{Simplifier, comparisons};
use crate::{Diagnostics, Model};

/// Lists a model's quadratic form: each algebraic constraint as a sum of monomials of degree two at most,
/// the variables `%1`, `%2`, … that lifting adds, and the coefficients `$1`, `$2`, … that depend on parameters.
///
/// It fails only past the size limits. Alternatives, memberships of unions and the objective are left out.
pub fn quadratic(model: &Model) -> Result<String, Diagnostics> {
    let mut comparisons = comparisons(model, &mut Simplifier::new(&model.graph))?;
    comparisons.truncate(comparisons.len() - model.objective.iter().len());
    let form = QuadraticForm::complete(&comparisons, model.variables.len() as u32);
    let mut printer = Printer { model, coefficients: Vec::new() };
    let mut text =
        String::from("# %n is a lifted variable, and $n a coefficient that depends on parameters.\n");

    let formulas = printer.name_coefficients(&form.scalars.table);
    if !formulas.is_empty() {
        text.extend(["\ncoefficients\n", &formulas]);
    }
    for (number, definition) in (1..).zip(&form.definitions) {
        let _ = writeln!(text, "\n%{number} = {}", printer.meaning(definition));
        text.extend(definition.rows.iter().map(|(polynomial, relation)| printer.row(polynomial, *relation)));
    }
    for (comparison, entry) in comparisons.iter().zip(&form.entries) {
        let _ = writeln!(text, "\n{}", source(model, comparison.origin));
        text.extend(entry.polynomial.iter().map(|polynomial| printer.row(polynomial, comparison.relation)));
        text.push_str(match entry.omission {
            None if entry.replaces => "",
            None => "  # also propagated as written\n",
            Some(Omission::SingleOccurrences) => "  # propagated as written: no variable occurs twice\n",
            Some(Omission::NotAlgebraic) => "  # propagated as written: it has no quadratic form\n",
            Some(Omission::TooLarge) => "  # propagated as written: the form is at its size limit\n",
        });
    }
    Ok(text)
}

struct Printer<'m> {
    model: &'m Model,
    /// The name of each entry in the table of coefficients, and whether it stands for the negation.
    coefficients: Vec<(String, bool)>,
}

impl Printer<'_> {
    /// Returns a line for each coefficient that needs a name of its own.
    fn name_coefficients(&mut self, table: &[Coefficient]) -> String {
        let (mut lines, mut count) = (String::new(), 0);
        for coefficient in table {
            let of = |place: u32| {
                let (name, negated) = &self.coefficients[place as usize];
                if *negated { format!("(-{name})") } else { name.clone() }
            };
            let mut named = |formula: String| {
                count += 1;
                let _ = writeln!(lines, "  ${count} = {formula}");
                (format!("${count}"), false)
            };
            let own = match *coefficient {
                Coefficient::Number(value) => number(value),
                Coefficient::Parameter(index) => (plain(&self.model.parameters[index as usize].name), false),
                Coefficient::Unary(Unary::Neg, a) => {
                    let (name, negated) = self.coefficients[a as usize].clone();
                    (name, !negated)
                }
                Coefficient::Unary(Unary::Sqr, a) => named(format!("{}^2", of(a))),
                Coefficient::Unary(Unary::Powi(exponent), a) => named(format!("{}^{exponent}", of(a))),
                Coefficient::Unary(op, a) => named(format!("{}({})", op.name(), of(a))),
                Coefficient::Binary(Binary::Add, a, b) => named(format!("{} + {}", of(a), of(b))),
                Coefficient::Binary(Binary::Mul, a, b) => named(format!("{}*{}", of(a), of(b))),
                Coefficient::Binary(Binary::Div, a, b) => named(format!("{}/{}", of(a), of(b))),
                Coefficient::Binary(op, a, b) => named(format!("{}({}, {})", op.name(), of(a), of(b))),
            };
            self.coefficients.push(own);
        }
        lines
    }

    fn meaning(&self, definition: &Definition) -> String {
        let first = self.polynomial(&definition.arguments[0]);
        match definition.lift {
            Lift::Value => first,
            Lift::Quotient => format!("({first}) / ({})", self.polynomial(&definition.arguments[1])),
            Lift::SquareRoot => format!("sqrt({first})"),
            Lift::CubeRoot => format!("cbrt({first})"),
        }
    }

    fn row(&self, polynomial: &Polynomial, relation: Relation) -> String {
        format!("  {} {} 0\n", self.polynomial(polynomial), sign(relation))
    }

    fn variable(&self, factor: u32) -> String {
        let (variables, index) = (&self.model.variables, factor as usize - 1);
        variables
            .get(index)
            .map_or_else(|| format!("%{}", index + 1 - variables.len()), |own| plain(&own.name))
    }

    /// Each variable's own terms, then the bilinear ones, then the constant.
    fn polynomial(&self, polynomial: &Polynomial) -> String {
        let mut terms = polynomial.0.clone();
        terms.sort_by_key(|&([left, right], _)| match left {
            0 => (if right == 0 { 2 } else { 0 }, right, 1),
            _ if left == right => (0, left, 0),
            _ => (1, left, right),
        });
        let mut text = String::new();
        for (factors, coefficient) in terms {
            let (size, negative) = match coefficient {
                Scalar::Known(value) => number(value),
                Scalar::Computed(place) => self.coefficients[place as usize].clone(),
            };
            let monomial = match factors {
                [0, 0] => None,
                [0, x] => Some(self.variable(x)),
                [x, y] if x == y => Some(format!("{}^2", self.variable(x))),
                [x, y] => Some(format!("{}*{}", self.variable(x), self.variable(y))),
            };
            let size = (size != "1" || monomial.is_none()).then_some(size);
            let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
            text.push_str(signs[usize::from(negative)]);
            text.push_str(&size.into_iter().chain(monomial).collect::<Vec<_>>().join("*"));
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

/// A magnitude, and whether a minus sign goes before it. One that was only rounded gets twelve digits.
fn number(value: Interval) -> (String, bool) {
    let negative = value.sup() < 0.0;
    let size = if negative { -value } else { value };
    let rounded =
        (size.width() > 0.0 && size.width() < 1e-13 * size.inf()).then(|| format!("{:.11e}", size.mid()));
    let rounded = rounded.and_then(|digits| digits.parse().ok()).map(Interval::point);
    (interval(rounded.unwrap_or(size)), negative)
}
