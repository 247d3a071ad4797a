//! The segments that follow the header.

use std::collections::BTreeMap;

use super::lines::Lines;
use super::{AmplHeader, Body, Bounds, File, Kind, Operator, Parsed, Real, Term, Written};
use crate::Diagnostic;
use crate::diagnostic::{Report, quoted};
use crate::syntax::{Expr, Place, Tree};

/// Reports warnings, and gives the first error.
pub(crate) fn parse<'a>(text: &'a str, report: &mut Report) -> Parsed<File<'a>> {
    let mut lines = Lines::new(text);
    if !lines.advance()? {
        return Err(lines.error("the model is empty: an .nl file starts with a header of ten lines"));
    }
    match lines.letter() {
        'g' => {}
        // A whole header would have been turned into text with the rest.
        'b' => {
            return Err(AmplHeader::read(&mut lines)
                .err()
                .unwrap_or_else(|| lines.error("a binary .nl file must be read from its bytes, unchanged")));
        }
        'z' | 'h' if lines.whole("").is_ok() => {
            let error = lines.error("the `z` and `h` forms of binary .nl files are not supported");
            return Err(error.with_help("write it as text: `write gSTUB;` in AMPL"));
        }
        _ => {
            let error = lines.error("this is not an .nl file, which starts with `g` or `b` and a digit");
            return Err(error.with_help("AMPL's `write gSTUB;` turns a .mod file into one"));
        }
    }
    let header = AmplHeader::read(&mut lines)?;
    let mut parser = Parser {
        lines,
        file: File {
            tree: Tree::new(text, 0),
            variables: Vec::new(),
            defined: vec![Vec::new(); header.defined],
            constraints: Vec::new(),
            logical: Vec::new(),
            objectives: Vec::new(),
            start: Vec::new(),
            sets: Vec::new(),
            ranks: Vec::new(),
            header,
        },
        heads: BTreeMap::new(),
        expressions: BTreeMap::new(),
        terms: BTreeMap::new(),
        ranges: Vec::new(),
        report,
    };
    while parser.lines.advance()? {
        parser.segment()?;
    }
    parser.finish()
}

/// A segment's letter, and its index if it has one.
type Head = (char, usize);

struct Parser<'a, 'r> {
    report: &'r mut Report,
    lines: Lines<'a>,
    file: File<'a>,
    /// The segments met that may come once only.
    heads: BTreeMap<Head, Place>,
    /// Each with whether it is maximised.
    expressions: BTreeMap<Head, (Expr, bool)>,
    terms: BTreeMap<Head, Vec<Term>>,
    ranges: Vec<Bounds>,
}

impl<'a> Parser<'a, '_> {
    fn segment(&mut self) -> Parsed<()> {
        let AmplHeader { variables, constraints, objectives, logical, .. } = self.file.header;
        let (letter, place) = (self.lines.letter(), self.lines.line);
        let index = match letter {
            'C' | 'J' => self.lines.index(constraints, "constraints")?,
            'O' | 'G' => self.lines.index(objectives, "objectives")?,
            'L' => self.lines.index(logical, "logical constraints")?,
            'V' => self.any_variable()?,
            'r' | 'b' => 0,
            _ => return self.remark(letter),
        };
        match letter {
            'J' | 'G' => {
                let count = self.lines.whole("a count of terms")?;
                let terms = self.pairs(count, |parser| parser.lines.index(variables, "variables"))?;
                self.terms.insert((letter, index), terms);
            }
            'V' => self.definition(index)?,
            'r' => self.ranges = self.bounds(constraints, true)?,
            'b' => self.file.variables = self.bounds(variables, false)?,
            _ => {
                let maximize = letter == 'O' && self.lines.whole("0 to minimize or 1 to maximize")? != 0;
                let expression = self.expression()?;
                self.expressions.insert((letter, index), (expression, maximize));
            }
        }
        let Some(first) = self.heads.insert((letter, index), place) else { return Ok(()) };
        if !matches!(letter, 'r' | 'b') {
            return Err(
                Diagnostic::error(place, "this segment comes twice").with_label(first, "the first is here")
            );
        }
        // People add bounds to a file this way.
        let warning =
            Diagnostic::warning(place, "these bounds replace the earlier ones, as they do in AMPL's solvers");
        self.report.add(warning.with_label(first, "replaced"));
        Ok(())
    }

    /// A segment that is no part of an expression or a bound.
    fn remark(&mut self, letter: char) -> Parsed<()> {
        let AmplHeader { variables, constraints, .. } = self.file.header;
        match letter {
            'x' => {
                let count = self.lines.whole("a count")?;
                let values = self.pairs(count, |parser| parser.lines.index(variables, "variables"))?;
                self.file.start.extend(values.into_iter().map(|(index, value)| (index, value.nearest)));
            }
            'd' => {
                let count = self.lines.whole("a count")?;
                self.pairs(count, |parser| parser.lines.index(constraints, "constraints"))?;
            }
            'k' | 'K' => {
                for _ in 0..self.lines.whole("a count")? {
                    self.lines.expect("a count of a column's entries")?;
                    self.lines.whole("a count of a column's entries")?;
                }
            }
            'S' => self.suffix()?,
            'F' => {
                let name =
                    (0..4).map(|_| self.lines.field("a function's name")).collect::<Parsed<Vec<_>>>()?[3];
                let message =
                    format!("the imported function {} is not supported", quoted(name.of(self.lines.text)));
                return Err(self.lines.error(message).with_note("cspc needs a formula to bound a function"));
            }
            _ => {
                let found = quoted(self.lines.line.of(self.lines.text));
                return Err(self.lines.error(format!("expected the start of a segment, found {found}")));
            }
        }
        Ok(())
    }

    fn suffix(&mut self) -> Parsed<()> {
        let variables = self.file.header.variables;
        let (kind, count) = (self.lines.whole("a suffix's kind")?, self.lines.whole("a count")?);
        let name = self.lines.field("a suffix's name")?.of(self.lines.text);
        let variable = |parser: &mut Self| parser.lines.index(variables, "variables");
        match (kind & 3, name) {
            (0, "sosno") => self.file.sets = self.pairs(count, variable)?,
            (0, "ref") => self.file.ranks = self.pairs(count, variable)?,
            (0 | 1, "sos" | "sosref") => {
                let message =
                    format!("the special ordered sets (SOS) of the suffix `{name}` are not supported");
                let help =
                    "AMPL makes them from piecewise-linear terms, unless `option pl_linearize 0;` is set";
                return Err(self.lines.error(message).with_help(help));
            }
            // The others only advise a solver.
            _ => drop(self.pairs(count, |parser| parser.lines.whole("an index"))?),
        }
        Ok(())
    }

    /// Lines that each hold an index and a number.
    fn pairs(&mut self, count: usize, index: impl Fn(&mut Self) -> Parsed<usize>) -> Parsed<Vec<Term>> {
        let mut pairs = Vec::with_capacity(count.min(64));
        for _ in 0..count {
            self.lines.expect("an index and a number")?;
            pairs.push((index(self)?, self.lines.last_real()?));
        }
        Ok(pairs)
    }

    fn any_variable(&mut self) -> Parsed<usize> {
        self.lines
            .index(self.file.header.variables + self.file.header.defined, "variables and defined variables")
    }

    /// A variable, or a defined variable whose segment has ended.
    fn known_variable(&mut self) -> Parsed<usize> {
        let index = self.any_variable()?;
        if index >= self.file.header.variables && !self.heads.contains_key(&('V', index)) {
            return Err(self
                .lines
                .error(format!("the defined variable {index} is used before its `V` segment")));
        }
        Ok(index)
    }

    fn definition(&mut self, index: usize) -> Parsed<()> {
        let Place { start, end } = self.lines.line;
        let Some(position) = index.checked_sub(self.file.header.variables) else {
            return Err(self.lines.error(format!("variable {index} is an unknown, and cannot be defined")));
        };
        let count = self.lines.whole("a count of terms")?;
        self.file.defined[position] = self.pairs(count, Self::known_variable)?;
        let expression = self.expression()?;
        self.file.tree.add(Kind::Definition(index as u32), start, end, &[expression]);
        Ok(())
    }

    fn bounds(&mut self, count: usize, of_constraints: bool) -> Parsed<Vec<Bounds>> {
        let mut all = Vec::new();
        for _ in 0..count {
            self.lines.expect("a line of bounds")?;
            let mut bounds = Bounds { place: self.lines.line, lower: None, upper: None, complement: None };
            let short = |error: Diagnostic| {
                error.with_note(format!("the header asks for {count} lines of bounds here"))
            };
            match self.lines.whole("a kind of bounds, from 0 to 5").map_err(short)? {
                0 => (bounds.lower, bounds.upper) = (Some(self.lines.real()?), Some(self.lines.last_real()?)),
                1 => bounds.upper = Some(self.lines.last_real()?),
                2 => bounds.lower = Some(self.lines.last_real()?),
                3 => {}
                4 => [bounds.lower, bounds.upper] = [Some(self.lines.last_real()?); 2],
                5 if of_constraints => {
                    self.lines.whole("the kind of a complementarity")?;
                    let variable = self.lines.index(self.file.header.variables + 1, "variables, plus 1,")?;
                    let from_one = || self.lines.error("a complementarity counts variables from 1");
                    bounds.complement = Some(variable.checked_sub(1).ok_or_else(from_one)?);
                }
                kind => return Err(self.lines.error(format!("{kind} is no kind of bounds here"))),
            }
            let finite = |bound: Option<Real>, open| bound.filter(|bound| bound.nearest != open);
            let (lower, upper) =
                (finite(bounds.lower, f64::NEG_INFINITY), finite(bounds.upper, f64::INFINITY));
            all.push(Bounds { lower, upper, ..bounds });
        }
        Ok(all)
    }

    /// Reads nodes in prefix order, with explicit stacks, so that any depth is safe.
    fn expression(&mut self) -> Parsed<Expr> {
        // Each operator that lacks operands, with where they start and end among `done`.
        let (mut open, mut done) = (Vec::new(), Vec::new());
        loop {
            self.lines.expect("the rest of an expression")?;
            let line = self.lines.line;
            let leaf = match self.lines.letter() {
                'n' | 's' | 'l' => {
                    let Real { place, written, .. } = self.lines.last_real()?;
                    Some((Kind::Number(written), if let Written::Infinity = written { line } else { place }))
                }
                'v' => Some((Kind::Variable(self.known_variable()? as u32), line)),
                'o' => {
                    let (operator, count) = self.operator()?;
                    open.push((operator, line, done.len(), done.len().saturating_add(count)));
                    None
                }
                'f' => return Err(self.lines.error("calls of imported functions are not supported")),
                'h' => return Err(self.lines.error("strings are not supported")),
                _ => {
                    let found = quoted(line.of(self.lines.text));
                    return Err(self
                        .lines
                        .error(format!("expected a number, a variable or an operator, found {found}")));
                }
            };
            done.extend(leaf.map(|(kind, place)| self.file.tree.add(kind, place.start, place.end, &[])));
            while let Some((operator, place, first, _)) = open.pop_if(|last| last.3 == done.len()) {
                let node =
                    self.file.tree.add(Kind::Operation(operator), place.start, place.end, &done[first..]);
                done.truncate(first);
                done.push(node);
            }
            if open.is_empty() {
                return Ok(done[0]);
            }
        }
    }

    /// An operator, and how many operands it has.
    fn operator(&mut self) -> Parsed<(Operator, usize)> {
        use cspc_interval::Binary::{Max, Min};
        let code = self.lines.whole("an operator's code")?;
        let (operator, count) = Operator::from_code(code)
            .map_err(|name| self.lines.error(format!("`o{code}` is {name} and is not supported")))?;
        if let Some(count) = count {
            return Ok((operator, count));
        }
        self.lines.expect("a count of operands")?;
        match (operator, self.lines.whole("a count of operands")?) {
            (Operator::Binary(Min | Max) | Operator::NumberOf | Operator::Piecewise, 0) => {
                Err(self.lines.error(format!("`o{code}` needs an operand")))
            }
            (Operator::Piecewise, slopes) => Ok((operator, slopes.saturating_mul(2))),
            (_, count) => Ok((operator, count)),
        }
    }

    /// Joins the segments of each constraint and objective, and checks that none is missing.
    fn finish(mut self) -> Parsed<File<'a>> {
        let AmplHeader { variables, constraints, objectives, logical, terms, .. } = self.file.header;
        for (letter, count) in [('b', variables), ('r', constraints)] {
            if count > 0 && !self.heads.contains_key(&(letter, 0)) {
                return Err(self.lines.cut_short(&format!("it has no segment `{letter}` of bounds")));
            }
        }
        for (letter, claimed) in ['J', 'G'].into_iter().zip(terms) {
            let found: usize =
                self.terms.range((letter, 0)..(letter, usize::MAX)).map(|own| own.1.len()).sum();
            if found < claimed {
                let cause =
                    format!("its `{letter}` segments have {found} terms, and the header says {claimed}");
                return Err(self.lines.cut_short(&cause));
            }
        }
        let bodies = self.bodies('C', 'J', constraints)?.into_iter().map(|(body, _)| body);
        self.file.constraints = bodies.zip(std::mem::take(&mut self.ranges)).collect();
        self.file.logical = self.bodies('L', 'L', logical)?.into_iter().map(|(body, _)| body).collect();
        self.file.objectives = self.bodies('O', 'G', objectives)?;
        Ok(self.file)
    }

    fn bodies(&mut self, letter: char, linear: char, count: usize) -> Parsed<Vec<(Body, bool)>> {
        let body = |index| {
            let missing = || self.lines.cut_short(&format!("it has no segment `{letter}{index}`"));
            let &(expression, maximize) = self.expressions.get(&(letter, index)).ok_or_else(missing)?;
            let terms = self.terms.remove(&(linear, index)).unwrap_or_default();
            Ok((Body { place: self.heads[&(letter, index)], expression, terms }, maximize))
        };
        (0..count).map(body).collect()
    }
}
