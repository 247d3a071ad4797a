//! From the continuous solver to the whole model: alternatives are chosen, and integers are made whole by a
//! short depth-first search that fixes one after another.

use cspc_interval::Interval;
use cspc_program::Relation;

use super::{Budget, Effort, Local};
use crate::system::System;
use crate::{Context, integers};

/// A coordinate this close to an integer is rounded with no more ado.
const WHOLE: f64 = 1e-6;

/// The most continuous solves of a quick and of a thorough dive.
const MOST_SOLVES: [usize; 2] = [12, 200];

#[derive(Default)]
pub(super) struct Dive {
    /// Each side that the dive has narrowed, as it was, and the part of it to try next, if any.
    trail: Vec<(usize, Interval, Interval)>,
    /// The integers that are not whole yet, after their distance from it.
    fractional: Vec<(f64, usize)>,
}

impl Local {
    /// Returns whether there is a new candidate. A dive does not follow a branch that ends above `cut`.
    pub(super) fn descend(
        &mut self,
        context: &mut Context<'_>,
        region: &[Interval],
        start: &[f64],
        effort: Effort,
        cut: f64,
    ) -> bool {
        let (system, budget) = (context.system, Budget::new(context, effort));
        self.choice.shunned.clear();
        if !self.enter(system, region, start) {
            return false;
        }
        for _ in 0..budget.patience() {
            let task = &mut self.descent.task;
            self.choice.choose(context, &task.region, &task.point);
            task.set_rows(system, &self.choice.rows);
            // Polishing cannot move an integer off the edge of a strict inequality.
            for row in &mut task.rows {
                let comparison = system.constraint(row.index);
                let is_whole = system.operands(comparison).iter().all(|&own| system.is_integer(own as usize));
                row.margin =
                    if is_whole && comparison.relation == Relation::Below { 100.0 * WHOLE } else { 0.0 };
            }
            if self.dive(context, budget, cut) {
                return true;
            }
            // Blame the alternatives that are left violated, or else all of them.
            let (shunned, constraints) = (&mut self.choice.shunned, system.tables.constraints.len());
            let (chosen, before) = (&self.descent.task.rows[constraints..], shunned.len());
            shunned.extend(
                chosen.iter().filter(|row| row.violation(row.value) > row.noise).map(|row| row.index),
            );
            if shunned.len() == before {
                shunned.extend(chosen.iter().map(|row| row.index));
            }
            if chosen.is_empty() || budget.is_spent(context) || !self.enter(system, region, start) {
                break;
            }
        }
        false
    }

    /// Gives the task a point and the part of a region that is in the domain. Returns whether there is any.
    pub(super) fn enter(&mut self, system: &System, region: &[Interval], point: &[f64]) -> bool {
        let task = &mut self.descent.task;
        task.region.clear();
        for (variable, (side, domain)) in region.iter().zip(&system.inner_domain).enumerate() {
            let side = side.meet(*domain);
            task.region.push(if system.is_integer(variable) { integers::round(side) } else { side });
        }
        task.point.clear();
        task.point.extend(&point[..system.unknowns]);
        let has_room = !task.region.iter().any(|side| side.is_empty());
        if has_room {
            task.enter_region();
        }
        has_room
    }

    fn dive(&mut self, context: &mut Context<'_>, budget: Budget, mut cut: f64) -> bool {
        let system = context.system;
        let (mut has_found, mut left) = (false, MOST_SOLVES[usize::from(budget.effort == Effort::Thorough)]);
        self.dive.trail.clear();
        while left > 0 {
            left -= 1;
            let is_root = self.dive.trail.is_empty();
            let effort = if is_root { budget.effort } else { Effort::Quick };
            let is_feasible = self.descent.solve(context, Budget { effort, ..budget });
            let (task, is_spent) = (&self.descent.task, budget.is_spent(context));
            let is_fixed = integers::are_fixed(system, &task.region);
            if is_feasible && is_fixed && (task.value < cut || is_root) {
                (has_found, cut) = (true, task.value - 1e-9 * task.value.abs());
                self.candidate.point.clone_from(&task.point);
                self.candidate.objective = task.value;
                if budget.effort == Effort::Quick || super::objective(system).is_none() {
                    break;
                }
            } else if is_feasible && task.value < cut && !is_spent {
                self.fix_some(system, left);
                continue;
            }
            if is_spent || !self.backtrack() {
                break;
            }
        }
        has_found
    }

    /// Fixes the integer that is nearest to whole without being so, or several if few solves are left.
    fn fix_some(&mut self, system: &System, solves_left: usize) {
        let (task, Dive { trail, fractional }) = (&mut self.descent.task, &mut self.dive);
        let free = || task.variables.iter().copied().filter(|&variable| system.is_integer(variable));
        let distance =
            |variable: usize| ((task.point[variable] - task.point[variable].round()).abs(), variable);
        fractional.clear();
        fractional.extend(free().map(distance).filter(|own| own.0 > WHOLE));
        if fractional.is_empty() || solves_left <= 2 {
            fractional.clear();
            fractional.extend(free().map(distance));
        } else {
            fractional.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            fractional.truncate((2 * fractional.len()).div_ceil(solves_left));
        }
        for &(distance, variable) in fractional.iter() {
            let (side, x) = (task.region[variable], task.point[variable]);
            let other = match x.round() {
                _ if distance <= WHOLE => Interval::EMPTY,
                whole if whole < x => Interval::new(whole + 1.0, side.sup()),
                whole => Interval::new(side.inf(), whole - 1.0),
            };
            trail.push((variable, side, other));
            task.region[variable] = Interval::point(x.round());
        }
        task.enter_region();
    }

    /// Takes the latest branch that has not been tried. Returns whether there is one.
    fn backtrack(&mut self) -> bool {
        let task = &mut self.descent.task;
        while let Some((variable, side, other)) = self.dive.trail.pop() {
            task.region[variable] = side;
            if !other.is_empty() {
                self.dive.trail.push((variable, side, Interval::EMPTY));
                task.region[variable] = other;
                task.enter_region();
                return true;
            }
        }
        false
    }
}
