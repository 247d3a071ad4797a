//! The groups of unknowns that an optimisation can take one at a time.

use super::{Function, Term};
use crate::Model;

/// For each unknown, another of its group, or itself if it stands for the group.
struct Groups(Vec<u32>);

/// A number for each unknown, the same for all that a row or a term of the objective links. Nothing if that
/// leaves one group. Each of `links` is the variables of a constraint or of a whole clause.
pub(crate) fn groups<L: Iterator<Item = u32>>(
    model: &Model,
    objective: &Function,
    links: impl Iterator<Item = L>,
) -> Vec<u32> {
    let mut groups = Groups((0..model.variables.len() as u32).collect());
    for variables in links {
        variables.reduce(|a, b| groups.join(a, b));
    }
    // A sum links nothing, unless something other than a sum reads it.
    let mut links: Vec<bool> = objective.terms.iter().map(|term| !matches!(term, Term::Sum(_))).collect();
    for (index, term) in objective.terms.iter().enumerate().rev() {
        let own = links[index];
        term.arguments().for_each(|argument| links[argument as usize] |= own);
    }
    let mut members: Vec<Option<u32>> = Vec::with_capacity(links.len());
    for (term, links) in objective.terms.iter().zip(links) {
        let read = term.arguments().filter(|_| links).filter_map(|argument| members[argument as usize]);
        members.push(if let Term::Variable(own) = *term {
            Some(own)
        } else {
            read.reduce(|a, b| groups.join(a, b))
        });
    }
    let numbers: Vec<u32> = (0..model.variables.len() as u32).map(|variable| groups.find(variable)).collect();
    if numbers.iter().all(|&number| number == numbers[0]) { Vec::new() } else { numbers }
}

impl Groups {
    fn find(&mut self, mut variable: u32) -> u32 {
        while self.0[variable as usize] != variable {
            let above = self.0[self.0[variable as usize] as usize];
            variable = std::mem::replace(&mut self.0[variable as usize], above);
        }
        variable
    }

    fn join(&mut self, a: u32, b: u32) -> u32 {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b) as usize] = a.min(b);
        a.min(b)
    }
}
