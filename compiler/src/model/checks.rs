//! The [`Builder`]'s expressions and domains, with the checks that every language needs.

use std::cmp::Ordering;

use cspc_interval::{Binary, Interval, Unary};
use cspc_program::Relation;

use super::rational::bits;
use super::{Builder, Constant, Domain, Formula, Id, Node, Piece};
use crate::Diagnostic;
use crate::diagnostic::{Checked, quoted};
use crate::syntax::Place;

impl Builder<'_> {
    pub fn unary(&mut self, operation: Unary, a: Id, place: Place) -> Id {
        let id = self.model.graph.unary(operation, a);
        self.track(id, [a, a], place)
    }

    pub fn binary(&mut self, operation: Binary, a: Id, b: Id, place: Place) -> Id {
        let id = self.model.graph.binary(operation, a, b);
        self.track(id, [a, b], place)
    }

    pub fn power(&mut self, base: Id, exponent: Id, place: Place) -> Id {
        let id = self.model.graph.power(base, exponent);
        self.track(id, [base, exponent], place)
    }

    /// Notes a result that holds an undefined constant. That is an error only once it is used, and
    /// not at all on one side of an `or`.
    fn track(&mut self, id: Id, operands: [Id; 2], place: Place) -> Id {
        let contents = self.graph().contents(id);
        if !contents.partial {
            return id;
        }
        if !contents.variable && !contents.parameter {
            // Such a node is evaluated anew each time it is reached.
            self.work +=
                operands.iter().map(|&operand| 20 * self.graph().pieces(operand).len() as u64).sum::<u64>();
        }
        if let Some(&cause) = operands.iter().find_map(|operand| self.undefined.get(operand)) {
            self.undefined.insert(id, cause);
        } else if self.model.graph.is_undefined(id) {
            let message =
                format!("{} is undefined: {}", quoted(place.of(self.text)), need(self.graph().node(id)));
            let cause = self.in_context(Diagnostic::error(place, message));
            self.undefined.insert(id, self.causes.len());
            self.causes.push(cause);
        } else if matches!(self.graph().node(id), Node::Binary(Binary::Div, _, by) if self.graph().as_integer(by) == Some(0))
        {
            self.report(Diagnostic::warning(place, "this divides by zero, so it is defined nowhere"));
        }
        id
    }

    /// Reports the certainly undefined constant that an expression holds, if any.
    pub fn defined(&mut self, id: Id) -> Checked<Id> {
        match self.undefined.get(&id) {
            Some(&cause) => {
                self.spend(20)?;
                Err(self.report_as_is(self.causes[cause].clone()))
            }
            None => Ok(id),
        }
    }

    /// The formula without those sides of each `or` that hold an undefined constant.
    pub fn defined_formula(&mut self, formula: Formula) -> Checked<Formula> {
        if self.undefined.is_empty() {
            return Ok(formula);
        }
        self.pruned(formula).or_else(|culprit| self.defined(culprit).map(|_| Formula::All(Vec::new())))
    }

    fn pruned(&self, formula: Formula) -> Result<Formula, Id> {
        let check = |id: Id| if self.undefined.contains_key(&id) { Err(id) } else { Ok(()) };
        match formula {
            Formula::Compare(left, _, right) => check(left).and(check(right)).map(|()| formula),
            Formula::Member(value, ref domain) => domain
                .iter()
                .flat_map(|piece| piece.ends())
                .chain([value])
                .try_for_each(check)
                .map(|()| formula),
            Formula::All(parts) => {
                parts.into_iter().map(|part| self.pruned(part)).collect::<Result<_, _>>().map(Formula::All)
            }
            Formula::Any(parts) => {
                let mut culprit = None;
                let keep = |part| self.pruned(part).inspect_err(|&id| culprit = culprit.or(Some(id))).ok();
                let kept: Vec<_> = parts.into_iter().filter_map(keep).collect();
                culprit.filter(|_| kept.is_empty()).map_or_else(|| Ok(Formula::any(kept)), Err)
            }
            Formula::AtLeast(need, parts) => Ok(Formula::AtLeast(
                need,
                parts.into_iter().filter_map(|part| self.pruned(part).ok()).collect(),
            )),
        }
    }

    /// Checks that `role`, such as "a constant", depends on no unknown and no parameter.
    pub fn constant(&mut self, id: Id, place: Place, role: &str) -> Checked<Id> {
        let contents = self.graph().contents(id);
        if contents.variable || contents.parameter {
            let (found, cause) =
                (quoted(place.of(self.text)), if contents.variable { "an unknown" } else { "a parameter" });
            let is_leaf = place.of(self.text).chars().all(|own| own.is_alphanumeric() || own == '_')
                && self.graph().node(id).operands().next().is_none();
            let verb = if is_leaf { "is" } else { "depends on" };
            let error = Diagnostic::error(
                place,
                format!("{role} must be known when compiling, but {found} {verb} {cause}"),
            );
            let help = (!contents.variable).then_some("declare it with `const`, and not with `param`");
            return Err(self.report(error.with_any_help(help)));
        }
        self.defined(id)
    }

    /// As [`Self::constant`], and checks that it has been folded into a value.
    pub fn folded(&mut self, id: Id, place: Place, role: &str) -> Checked<Interval> {
        self.constant(id, place, role)?;
        self.graph().range(id).ok_or_else(|| {
            self.error(
                place,
                format!("{role} must be defined, but {} may not be", quoted(place.of(self.text))),
            )
        })
    }

    /// The value of `role`, which must be a constant integer.
    pub fn integer(&mut self, id: Id, place: Place, role: &str) -> Checked<i64> {
        if let Some(value) = self.graph().as_integer(id) {
            return Ok(value);
        }
        let range = self.folded(id, place, role)?;
        let found = quoted(place.of(self.text));
        let message = match self.graph().as_constant(id) {
            _ if range.mig() >= -(i64::MIN as f64).next_up() => format!("{role} passes the limit of 2^63"),
            Some(Constant::Exact(value)) => {
                format!("{role} must be an integer, but {found} is {}", quoted(&value.to_string()))
            }
            _ => format!("{role} must be an integer, but {found} is not known to be one"),
        };
        Err(self.error(place, message))
    }

    /// The order of two folded constants, where it is certain.
    pub fn compare(&mut self, a: Id, b: Id) -> Option<Ordering> {
        let words = |id| self.graph().as_exact(id).map_or(0, |value| bits(value) / 64);
        self.work += words(a) + words(b);
        self.graph().compare(a, b)
    }

    /// A piece of a domain, unless it is certainly empty.
    pub fn piece(&mut self, lower: Option<Id>, upper: Option<Id>, place: Place) -> Checked<Piece> {
        if lower.zip(upper).and_then(|(lower, upper)| self.compare(lower, upper)) == Some(Ordering::Greater) {
            let message =
                format!("{} is empty: its lower bound is above its upper bound", quoted(place.of(self.text)));
            return Err(self.error(place, message));
        }
        Ok(Piece { lower, upper })
    }

    /// A new coefficient that may take any value of a domain with constant ends.
    pub fn coefficient(&mut self, domain: Domain, place: Place) -> Checked<Id> {
        self.spend(4 * domain.len())?;
        let mut pieces = Vec::with_capacity(domain.len());
        for piece in &domain {
            let mut range = |end: Option<Id>| match end {
                Some(end) => self.folded(end, place, "each bound of an uncertain value"),
                None => Ok(Interval::ENTIRE),
            };
            pieces.push(Interval::new(range(piece.lower)?.inf(), range(piece.upper)?.sup()));
        }
        if let [piece] = domain[..]
            && let Some(point) = piece.as_point()
        {
            return Ok(point);
        }
        let id = self.model.graph.uncertain(pieces);
        self.model.written.insert(id, domain);
        Ok(id)
    }

    /// The domain that a coefficient was written with, if it was.
    pub fn written_domain(&self, id: Id) -> Option<&Domain> {
        self.model.written.get(&id)
    }

    /// The ends of a constant: the exact ones it was written with, else those of its enclosure.
    pub fn ends(&mut self, id: Id, place: Place) -> Checked<Piece> {
        let range = self.folded(id, place, "a bound")?;
        if let Some(written) = self.written_domain(id) {
            return Ok(written[0]);
        }
        let graph = self.graph_mut();
        if !matches!(graph.as_constant(id), Some(Constant::Uncertain(_))) {
            return Ok(Piece::point(id));
        }
        let mut end = |end: f64| end.is_finite().then(|| graph.enclosed(Interval::point(end)));
        Ok(Piece { lower: end(range.inf()), upper: end(range.sup()) })
    }

    /// `value in domain`, with comparisons wherever they can say it.
    pub fn membership(&mut self, value: Id, domain: Domain, place: Place) -> Formula {
        let moves =
            domain.iter().flat_map(|piece| piece.ends()).any(|end| self.graph().contents(end).variable);
        if domain.len() > 1 && !moves {
            return Formula::Member(value, domain);
        }
        let comparisons = |piece: Piece| match piece.as_point() {
            Some(point) => Formula::Compare(value, Relation::Equal, point),
            None => self.between(value, piece, place),
        };
        Formula::any(domain.into_iter().map(comparisons).collect())
    }

    /// An inequality for each finite end of a piece.
    pub fn between(&mut self, value: Id, piece: Piece, place: Place) -> Formula {
        if piece == Piece::WHOLE_LINE {
            // All that is left to ask is that the value be defined.
            let zero = self.model.graph.integer(0);
            return Formula::Compare(self.binary(Binary::Mul, zero, value, place), Relation::AtMost, zero);
        }
        Formula::all(piece.inequalities(value))
    }
}

/// What an operation asks of its operands.
fn need(node: Node) -> &'static str {
    match node {
        Node::Unary(Unary::Sqrt, _) => "a square root needs an argument of 0 or more",
        Node::Unary(Unary::Ln | Unary::Log2 | Unary::Log10, _) => "a logarithm needs a positive argument",
        Node::Unary(Unary::Asin | Unary::Acos, _) => "the argument must lie in [-1, 1]",
        Node::Unary(Unary::Acosh, _) => "the argument must be 1 or more",
        Node::Unary(Unary::Atanh, _) => "the argument must lie strictly between -1 and 1",
        Node::Binary(Binary::Atan2, ..) => "the origin has no angle",
        Node::Binary(Binary::Pow, ..) => "this power needs a positive base, or 0 and a positive exponent",
        _ => "it divides by zero",
    }
}
