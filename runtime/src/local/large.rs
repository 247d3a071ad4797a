//! A local minimum of a large model, in memory and time that grow with its size alone: an augmented
//! Lagrangian, minimised by projected quasi-Newton steps of limited memory. It converges linearly.

use super::Budget;
use super::descent::Descent;
use super::sqp::largest;
use crate::Context;
use crate::rows::zero;

/// How many pairs of a step and a change of the gradient are kept.
const MEMORY: usize = 8;
const OUTER_ROUNDS: usize = 30;

#[derive(Default)]
pub(super) struct Lagrangian {
    /// The penalty on each row's square.
    stiffness: Vec<f64>,
    /// The columns' units, which stay as they were when the round began, and the gradient in those.
    units: Vec<f64>,
    gradient: Vec<f64>,
    /// Rings of steps and changes, of which `pairs` were written in all.
    steps: [Vec<f64>; MEMORY],
    changes: [Vec<f64>; MEMORY],
    pairs: usize,
}

impl Descent {
    pub fn minimise_large(&mut self, context: &mut Context<'_>, budget: Budget) -> Option<()> {
        self.task.linearise(context)?;
        let unit = largest(&self.task.gradient).max(1e-10);
        let (mut penalty, mut accuracy, mut violation) = (10.0 * unit, 1e-2 * unit, f64::INFINITY);
        for _ in 0..OUTER_ROUNDS {
            let own = &mut self.lagrangian;
            own.stiffness.clear();
            own.stiffness.extend(self.task.rows.iter().map(|row| (penalty / row.norm / row.norm).min(1e100)));
            own.units.clone_from(&self.task.scales);
            own.pairs = 0;
            self.settle(context, accuracy, budget)?;
            for (row, stiffness) in self.task.rows.iter_mut().zip(&self.lagrangian.stiffness) {
                let multiplier = row.multiplier + stiffness * row.value;
                row.multiplier = if row.is_equation { multiplier } else { multiplier.max(0.0) };
            }
            let left = self.task.violation();
            if (left < 1e-10 && accuracy < 1e-8 * unit) || budget.is_spent(context) {
                break;
            }
            penalty *= if left > 0.25 * violation { 10.0 } else { 1.0 };
            (accuracy, violation) = (0.1 * accuracy, left);
        }
        Some(())
    }

    /// Minimises the augmented Lagrangian until its projected gradient is below `accuracy`.
    fn settle(&mut self, context: &mut Context<'_>, accuracy: f64, budget: Budget) -> Option<()> {
        let (mut value, size) = (self.augment(), self.task.variables.len());
        for _ in 0..10 * budget.iterations() {
            let Some(slope) = self.aim(accuracy).filter(|_| !budget.is_spent(context)) else { break };
            context.add_work(((MEMORY + 6) * size + self.task.entries.len()) as u64);
            let slot = self.lagrangian.pairs % MEMORY;
            self.kept.clone_from(&self.task.point);
            self.lagrangian.changes[slot].clone_from(&self.lagrangian.gradient);
            let mut has_moved = false;
            for share in (0..20).map(|power| 0.3f64.powi(power)) {
                for ((&variable, step), unit) in
                    self.task.variables.iter().zip(&self.step).zip(&self.lagrangian.units)
                {
                    let x = self.kept[variable] + share * step * unit;
                    self.task.point[variable] = super::task::clamp(x, self.task.region[variable]);
                }
                let new = self.task.linearise(context).map(|()| self.augment());
                if let Some(new) = new.filter(|&new| new < value + 1e-6 * share * slope) {
                    (value, has_moved) = (new, true);
                    break;
                }
            }
            if !has_moved {
                self.task.point.clone_from(&self.kept);
                return self.task.linearise(context);
            }
            let own = &mut self.lagrangian;
            let moves =
                self.task.variables.iter().map(|&variable| self.task.point[variable] - self.kept[variable]);
            own.steps[slot].clear();
            own.steps[slot].extend(moves.zip(&own.units).map(|(length, unit)| length / unit));
            own.changes[slot].iter_mut().zip(&own.gradient).for_each(|(old, new)| *old = new - *old);
            own.pairs += 1;
        }
        Some(())
    }

    /// The augmented Lagrangian's value. It also takes the gradient.
    fn augment(&mut self) -> f64 {
        let (task, own) = (&self.task, &mut self.lagrangian);
        let mut value = task.value;
        own.gradient.clone_from(&task.gradient);
        for (row, stiffness) in task.rows.iter().zip(&own.stiffness) {
            let counted =
                if row.is_equation { row.value } else { row.value.max(-row.multiplier / stiffness) };
            value += counted * (row.multiplier + 0.5 * stiffness * counted);
            let pull = (row.multiplier + stiffness * counted) * row.norm;
            task.entries_of(row).iter().for_each(|&(column, entry)| own.gradient[column] += pull * entry);
        }
        for ((entry, unit), scale) in own.gradient.iter_mut().zip(&own.units).zip(&task.scales) {
            *entry *= unit / scale;
        }
        value
    }

    /// The quasi-Newton step in the columns that no bound holds, by the two-loop recursion. Returns the
    /// slope along it, or nothing at a minimum.
    fn aim(&mut self, accuracy: f64) -> Option<f64> {
        let (own, step, free) = (&self.lagrangian, &mut self.step, &mut self.scratch);
        zero(step, own.gradient.len());
        free.clear();
        for (column, &entry) in own.gradient.iter().enumerate() {
            free.push(f64::from(self.task.room(column)[usize::from(entry < 0.0)] > 1e-12));
            step[column] = -entry * free[column];
        }
        let steepest = Some(largest(step)).filter(|&steepest| steepest > accuracy)?;
        let product =
            |a: &[f64], b: &[f64]| a.iter().zip(b).zip(&*free).map(|((a, b), on)| a * b * on).sum::<f64>();
        let add = |step: &mut [f64], factor: f64, other: &[f64]| {
            step.iter_mut().zip(other).zip(&*free).for_each(|((own, other), on)| *own += factor * other * on);
        };
        let slots = (own.pairs.saturating_sub(MEMORY)..own.pairs).map(|pair| pair % MEMORY);
        let curvatures: [f64; MEMORY] = std::array::from_fn(|slot| {
            if slot < own.pairs { product(&own.steps[slot], &own.changes[slot]) } else { 0.0 }
        });
        let slots = slots.filter(|&slot| curvatures[slot] > 0.0);
        let mut shares = [0.0; MEMORY];
        for slot in slots.clone().rev() {
            shares[slot] = product(&own.steps[slot], step) / curvatures[slot];
            add(step, -shares[slot], &own.changes[slot]);
        }
        let latest = slots.clone().next_back();
        let scale = latest.map_or(0.1 / steepest, |slot| {
            curvatures[slot] / product(&own.changes[slot], &own.changes[slot])
        });
        step.iter_mut().for_each(|entry| *entry *= scale);
        for slot in slots {
            let share = shares[slot] - product(&own.changes[slot], step) / curvatures[slot];
            add(step, share, &own.steps[slot]);
        }
        Some(product(&own.gradient, step)).filter(|&slope| slope < 0.0)
    }
}
