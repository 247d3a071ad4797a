//! What every reader uses to make a [`Model`]: declarations, constraints, and the limits on them.

use std::fmt::Write;
use std::sync::Arc;

use cspc_interval::Interval;
use rustc_hash::FxHashMap;

use super::{
    Axis, Constraint, Declaration, Domain, Facts, Formula, Graph, Id, Model, Node, Objective, Parameter,
    Variable, field_name,
};
use crate::diagnostic::{Checked, Report, Reported, quoted};
use crate::limits::{AXES, COMPOSITION, DEPTH, NODES, SCALARS, WORK, grouped};
use crate::syntax::Place;
use crate::{Diagnostic, Diagnostics};

/// How the reader came to the text that it is at.
#[derive(Clone, Copy)]
pub(crate) enum Frame {
    /// A pass of a loop or a sum: the counter's name, and its value.
    Pass(Place, i64),
    Call(Place),
    Nested,
}

pub(crate) struct Builder<'a> {
    pub(super) text: &'a str,
    pub(super) model: Model,
    report: Report,
    /// The statement under way, which a limit on the whole model points at.
    pub statement: Place,
    frames: Vec<Frame>,
    pub(super) work: u64,
    /// A limit is passed, or the report is full.
    stopped: bool,
    /// The declaration behind each Rust field: of unknowns, and of parameters.
    fields: [FxHashMap<String, Place>; 2],
    /// Nodes that hold a certainly undefined constant, each with an index into `causes`.
    pub(super) undefined: FxHashMap<Id, usize>,
    pub(super) causes: Vec<Diagnostic>,
    pub(super) facts: Facts,
}

impl<'a> Builder<'a> {
    /// Starts from what the parser has reported.
    pub fn new(text: &'a str, report: Report) -> Self {
        Self {
            text,
            model: Model::default(),
            stopped: report.is_full(),
            report,
            statement: Place::default(),
            frames: Vec::new(),
            work: 0,
            fields: Default::default(),
            undefined: FxHashMap::default(),
            causes: Vec::new(),
            facts: Facts::default(),
        }
    }

    pub fn finish(mut self) -> Result<Model, Diagnostics> {
        let Model { variables, constraints, objective, .. } = &self.model;
        if variables.is_empty() && constraints.is_empty() && objective.is_none() && !self.report.has_errors()
        {
            self.report
                .add(Diagnostic::error(0..0, "the model is empty: it has no unknown and no constraint"));
        }
        if self.report.has_errors() {
            return Err(self.report.finish());
        }
        self.model.warnings = self.report.finish();
        Ok(self.model)
    }

    pub fn graph(&self) -> &Graph {
        &self.model.graph
    }

    pub fn graph_mut(&mut self) -> &mut Graph {
        &mut self.model.graph
    }

    pub fn pi(&mut self) -> Id {
        *self.model.pi.get_or_insert_with(|| self.model.graph.enclosed(Interval::PI))
    }

    /// Reports an error or a warning, with the loop counters and the call that led to it.
    pub fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        // A loop may come by the same fault on every pass.
        self.work += 10 + diagnostic.span().len() as u64 / 64;
        let diagnostic =
            if self.report.wants(&diagnostic) { self.in_context(diagnostic) } else { diagnostic };
        self.report_as_is(diagnostic)
    }

    pub fn error(&mut self, place: Place, message: impl Into<String>) -> Reported {
        self.report(Diagnostic::error(place, message))
    }

    pub(super) fn report_as_is(&mut self, diagnostic: Diagnostic) -> Reported {
        if !self.stopped {
            self.report.add(diagnostic);
            self.stopped = self.report.is_full();
        }
        Reported
    }

    pub(super) fn in_context(&mut self, mut diagnostic: Diagnostic) -> Diagnostic {
        self.work += 20 + 5 * self.frames.len() as u64;
        let pass = |frame: &Frame| match *frame {
            Frame::Pass(counter, value) => Some(format!("{} is {value}", quoted(counter.of(self.text)))),
            _ => None,
        };
        let passes: Vec<_> = self.frames.iter().filter_map(pass).collect();
        if !passes.is_empty() {
            diagnostic = diagnostic.with_note(format!("when {}", passes.join(" and ")));
        }
        match self.frames.iter().find(|frame| matches!(frame, Frame::Call(_))) {
            Some(&Frame::Call(call)) => diagnostic.with_label(call, "in this call"),
            _ => diagnostic,
        }
    }

    /// Refuses the model, and ends all further work on it.
    pub fn limit(&mut self, place: Place, what: &str, limit: impl ToString, unit: &str) -> Reported {
        let message = format!("{what} the limit of {} {unit}", grouped(limit));
        self.report_as_is(Diagnostic::error(place, message));
        self.stopped = true;
        Reported
    }

    /// Counts steps of work. It fails, now and from now on, once the model passes a limit.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Checked<()> {
        self.work = self.work.saturating_add(steps as u64);
        if self.stopped || self.work.saturating_add(self.model.graph.effort) > WORK {
            return Err(self.limit(self.statement, "expanding the model passes", WORK, "steps"));
        }
        if self.model.graph.len() > NODES {
            return Err(self.limit(self.statement, "the model passes", NODES, "operations"));
        }
        if self.model.graph.deepest > COMPOSITION {
            return Err(self.limit(
                self.statement,
                "nesting passes",
                COMPOSITION,
                "functions, powers and quotients",
            ));
        }
        Ok(())
    }

    /// Refuses at once a loop from `first` to `last` that could never end within the limit on work.
    pub fn afford_loop(&mut self, first: i64, last: i64, place: Place) -> Checked<()> {
        let passes = i128::from(last) - i128::from(first) + 1;
        if passes > i128::from(WORK) {
            return Err(self.limit(
                place,
                &format!("a range of {} values passes", grouped(passes)),
                WORK,
                "steps",
            ));
        }
        Ok(())
    }

    /// Goes one level down the call stack. After a success, [`Self::leave`] must follow.
    pub fn enter(&mut self, frame: Frame, place: Place) -> Checked<()> {
        self.spend(2)?;
        if self.frames.len() == DEPTH {
            return Err(self.limit(
                place,
                "nesting passes",
                DEPTH,
                "levels of blocks, sums, calls, `and` and `or`",
            ));
        }
        self.frames.push(frame);
        Ok(())
    }

    pub fn leave(&mut self) {
        self.frames.pop();
    }

    /// How many entries an array has, if that is within the limits.
    pub fn entries(&mut self, axes: &[Axis], place: Place) -> Checked<usize> {
        if axes.len() > AXES {
            return Err(self.limit(place, "this array passes", AXES, "indices"));
        }
        if axes.iter().fold(1, |count: usize, axis| count.saturating_mul(axis.len.max(1))) > SCALARS {
            return Err(self.limit(place, "this array passes", SCALARS, "entries"));
        }
        Ok(axes.iter().map(|axis| axis.len).product())
    }

    /// Declares unknowns, each with the domain and the name for its position, and gives their nodes.
    pub fn variables(
        &mut self,
        declaration: Declaration,
        integer: bool,
        mut domain: impl FnMut(usize) -> Domain,
        spelling: impl Fn(&Declaration, usize) -> String,
    ) -> Checked<Vec<Id>> {
        let count = self.declare(&declaration, false)?;
        let mut nodes = Vec::with_capacity(count);
        for position in 0..count {
            let (name, domain) = (spelling(&declaration, position), domain(position));
            self.spend(8 + name.len() / 16 + domain.len())?;
            nodes.push(self.model.graph.intern(Node::Variable(self.model.variables.len() as u32)));
            self.model.variables.push(Variable { name, span: declaration.span.clone(), integer, domain });
        }
        self.model.variable_declarations.push(declaration);
        Ok(nodes)
    }

    /// Declares parameters with their defaults, which are folded constants, and gives their nodes.
    pub fn parameters(&mut self, declaration: Declaration, defaults: &[Id]) -> Checked<Vec<Id>> {
        let mut nodes = Vec::with_capacity(self.declare(&declaration, true)?);
        for (position, &written) in defaults.iter().enumerate() {
            let (name, default) = (declaration.entry_name(position), self.graph().pieces(written).to_vec());
            self.spend(8 + name.len() / 16 + default.len())?;
            nodes.push(self.model.graph.intern(Node::Parameter(self.model.parameters.len() as u32)));
            self.model.parameters.push(Parameter { name, default, written });
        }
        self.model.parameter_declarations.push(declaration);
        Ok(nodes)
    }

    fn declare(&mut self, declaration: &Declaration, parameter: bool) -> Checked<usize> {
        let place = Place { start: declaration.span.start as u32, end: declaration.span.end as u32 };
        let count = self.entries(&declaration.axes, place)?;
        let (declared, unit) = match parameter {
            true => (self.model.parameters.len(), "parameters"),
            false => (self.model.variables.len(), "unknowns"),
        };
        if declared + count > SCALARS {
            return Err(self.limit(place, "the model passes", SCALARS, unit));
        }
        let field = field_name(&declaration.name);
        if let Some(earlier) = self.fields[usize::from(parameter)].insert(field.to_string(), place) {
            let [this, other, field] = [&declaration.name, earlier.of(self.text), &field].map(quoted);
            let error =
                Diagnostic::error(place, format!("{other} and {this} would both be the Rust field {field}"));
            self.report(error.with_label(earlier, "declared here").with_help("rename one of them"));
        }
        Ok(count)
    }

    /// Makes an unknown an integer, if the node is one.
    pub fn make_integer(&mut self, id: Id) -> bool {
        let Node::Variable(index) = self.graph().node(id) else { return false };
        self.model.variables[index as usize].integer = true;
        true
    }

    /// Adds a constraint for each conjunct of a formula.
    pub fn constrain(
        &mut self,
        label: Option<&str>,
        place: Place,
        text: &Arc<str>,
        formula: Formula,
    ) -> Checked<()> {
        if let Formula::All(parts) = formula {
            return parts.into_iter().try_for_each(|part| self.constrain(label, place, text, part));
        }
        self.spend(4 + label.map_or(0, |label| label.len() / 16))?;
        if self.model.constraints.len() == SCALARS {
            return Err(self.limit(place, "the model passes", SCALARS, "constraints"));
        }
        let (label, text) = (label.map(str::to_owned), text.clone());
        self.model.constraints.push(Constraint { label, span: place.into(), text, formula });
        Ok(())
    }

    pub fn objective(&mut self, place: Place, maximize: bool, expression: Id) -> Checked<()> {
        self.defined(expression)?;
        if let Some(first) = &self.model.objective {
            let error = Diagnostic::error(place, "a model has one objective at most");
            return Err(self.report(error.with_label(first.span.clone(), "the first is here")));
        }
        self.model.objective = Some(Objective { span: place.into(), maximize, expression });
        Ok(())
    }
}

impl Declaration {
    /// How many scalars it has.
    pub fn len(&self) -> usize {
        self.axes.iter().map(|axis| axis.len).product()
    }

    /// The entry at a position, as in `p[3][1]`.
    pub fn entry_name(&self, position: usize) -> String {
        let mut name = String::with_capacity(self.name.len() + 6 * self.axes.len());
        name += &self.name;
        let mut stride = self.len();
        for axis in &self.axes {
            stride /= axis.len;
            // A `String` takes any write.
            write!(name, "[{}]", axis.first + (position / stride % axis.len) as i64).ok();
        }
        name
    }
}
