//! The single-occurrence canonical form: primitive constraints, tied together by all-equal classes.
//!
//! A cell is the argument of one primitive at most, apart from its class. A subexpression that is used
//! twice makes a class as a variable does, so the form is as small as the graph it comes from.

use std::ops::Range;

use cspc_interval::Interval;

use super::primitive::{Cell, Primitive, Rule};
use super::{Function, Term};

/// What a cell stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Role {
    /// The cell's own number is the variable's.
    Variable,
    Parameter(u32),
    Number,
    Result,
    /// One member of the class of that cell.
    Occurrence(Cell),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Network {
    pub roles: Vec<Role>,
    /// The domains before any propagation.
    pub domains: Vec<Interval>,
    pub primitives: Vec<Primitive>,
    /// The occurrences of each variable, until [`Network::close`] makes them classes.
    occurrences: Vec<Vec<Cell>>,
}

impl Network {
    /// A network over variables with these domains, which are its first cells.
    pub fn new(domains: Vec<Interval>) -> Self {
        let count = domains.len();
        Self {
            roles: vec![Role::Variable; count],
            domains,
            primitives: Vec::new(),
            occurrences: vec![Vec::new(); count],
        }
    }

    fn cell(&mut self, role: Role, domain: Interval) -> Cell {
        self.roles.push(role);
        self.domains.push(domain);
        self.roles.len() - 1
    }

    /// Adds the primitives of a function, and `function ∈ range` if there is a range. `variable` gives
    /// the cell of each [`Term::Variable`] in turn. Returns the new primitives and the function's cell.
    pub fn add(
        &mut self,
        function: &Function,
        range: Option<Interval>,
        parameters: &[Interval],
        mut variable: impl FnMut(u32) -> Cell,
    ) -> (Range<usize>, Cell) {
        let first = self.primitives.len();
        let count = function.terms.len();
        // A class stands between its term and the term's users, so each level takes two depths.
        let (mut uses, mut depths) = (vec![0usize; count], vec![2; count]);
        uses[function.root as usize] = 1;
        for (index, term) in function.terms.iter().enumerate().rev() {
            for argument in term.arguments().map(|argument| argument as usize) {
                uses[argument] += 1;
                depths[argument] = depths[argument].max(depths[index] + 2);
            }
        }

        // For each term, the cell that its next user takes. Occurrences are numbered in a row.
        let mut next: Vec<Cell> = Vec::with_capacity(count);
        for (index, term) in function.terms.iter().enumerate() {
            let rule = match term {
                Term::Variable(own) => {
                    let class = variable(*own);
                    let members = self.occur(class, uses[index]);
                    next.push(members.start);
                    self.occurrences[class].extend(members);
                    continue;
                }
                Term::Parameter(own) => Err((Role::Parameter(*own), parameters[*own as usize])),
                Term::Number(number) => Err((Role::Number, *number)),
                Term::Unary(op, _) => Ok(Rule::Unary(*op)),
                Term::Binary(op, ..) => Ok(Rule::Binary(*op)),
                Term::Sum(sum) => {
                    let coefficients = sum.summands.iter().map(|summand| summand.0.clone()).collect();
                    Ok(Rule::Sum { coefficients, offset: sum.offset.clone() })
                }
            };
            let own = match rule {
                Err((role, domain)) => self.cell(role, domain),
                Ok(rule) => {
                    let result = self.cell(Role::Result, Interval::ENTIRE);
                    let arguments = term.arguments().map(|argument| {
                        next[argument as usize] += 1;
                        next[argument as usize] - 1
                    });
                    let cells = std::iter::once(result).chain(arguments).collect();
                    self.primitives.push(Primitive { rule, cells, depth: depths[index] });
                    result
                }
            };
            next.push(own);
            if uses[index] > 1 {
                let members = self.occur(own, uses[index]);
                next[index] = members.start;
                let cells = std::iter::once(own).chain(members).collect();
                self.primitives.push(Primitive { rule: Rule::AllEqual, cells, depth: depths[index] - 1 });
            }
        }
        let root = next[function.root as usize];
        self.primitives.extend(range.map(|range| Primitive {
            rule: Rule::Within(range),
            cells: vec![root],
            depth: 0,
        }));
        (first..self.primitives.len(), root)
    }

    fn occur(&mut self, class: Cell, count: usize) -> Range<Cell> {
        let first = self.roles.len();
        self.roles.resize(first + count, Role::Occurrence(class));
        self.domains.resize(first + count, Interval::ENTIRE);
        first..first + count
    }

    /// Adds the class of each variable that occurs, below every other primitive, and returns them.
    pub fn close(&mut self) -> Range<usize> {
        let first = self.primitives.len();
        for (variable, mut cells) in std::mem::take(&mut self.occurrences).into_iter().enumerate() {
            if !cells.is_empty() {
                cells.insert(0, variable);
                self.primitives.push(Primitive { rule: Rule::AllEqual, cells, depth: u32::MAX });
            }
        }
        first..self.primitives.len()
    }
}
