//! Mean-value forms, for the comparisons that plain evaluation overestimates.
//!
//! Where `f` is Lipschitz on a box with centre `c` and gradient `G`, `f(x) ∈ f(c) + Σ G_i (x_i - c_i)` at
//! each of its points. Repeated variables cost this form an error of the order of the width squared, and
//! plain evaluation one of the order of the width, which is what makes a paving's border thick.

use cspc_interval::{Interval, LANES, Lanes, Mask, Pack, Visitor};

use crate::context::Job;
use crate::simd::{self, each, lanes_where};
use crate::{Boxes, Context};

/// A form is used if its width is below this share of that of plain evaluation.
const WORTHWHILE: f64 = 0.95;

#[derive(Default)]
pub(super) struct Expansions {
    /// For each comparison, the lanes in which it has a form, and where that starts in `terms`.
    rows: Vec<(u8, usize)>,
    /// The gradient of each form, and then its value at the centre.
    terms: Vec<Pack>,
    centres: Vec<Pack>,
    /// The sums of a form's last terms.
    tails: Vec<Pack>,
}

impl Expansions {
    /// Expands each comparison in those of its `open` lanes in which that pays, as judged by the Jacobian at
    /// hand. Returns the lanes that have any form.
    pub fn renew(&mut self, boxes: &Boxes, open: &[u8], context: &mut Context<'_>) -> u8 {
        let system = context.system;
        self.rows.clear();
        self.terms.clear();
        let (mut first, mut any) = (0, 0);
        for (row, comparison) in system.tables.comparisons().enumerate() {
            let (operands, smear) = (system.operands(comparison), &context.smear);
            let (mut lanes, start) = (open[row] & !smear.irregular[row], self.terms.len());
            if lanes != 0 {
                let mut spread = [0.0; LANES];
                for (partial, &variable) in smear.partials[first..].iter().zip(operands) {
                    let widths = simd::widths(&boxes.packs[variable as usize]);
                    spread = each(|lane| spread[lane] + partial.magnitude[lane] * widths[lane]);
                }
                lanes &= lanes_where(|lane| spread[lane] < WORTHWHILE * smear.spans[row][lane]);
            }
            if lanes != 0 {
                if any == 0 {
                    self.centres.clear();
                    self.centres.extend(boxes.packs[..system.unknowns].iter().map(centre));
                }
                lanes &= !context.run(Job::gradient(comparison), &boxes.packs, lanes).irregular;
                self.terms.extend_from_slice(&context.outputs[1..=operands.len()]);
                lanes &= !context.run(Job::value(comparison), &self.centres, lanes).undefined;
                self.terms.push(context.outputs[0]);
            }
            self.rows.push((lanes, start));
            (first, any) = (first + operands.len(), any | lanes);
        }
        any
    }

    /// Narrows parts of the expanded boxes to where a comparison's function may lie in `range`. Returns the
    /// live lanes in which something is left. The other lanes stay as they are.
    pub fn narrow(
        &mut self,
        row: u32,
        range: Interval,
        live: u8,
        packs: &mut [Pack],
        context: &mut Context<'_>,
    ) -> u8 {
        let (system, (expanded, start)) = (context.system, self.rows[row as usize]);
        if live & expanded == 0 {
            return live;
        }
        let operands = system.operands(system.constraint(row));
        context.add_work(16 * operands.len() as u64);
        self.tails.resize(self.tails.len().max(operands.len()), Pack::default());
        let (terms, lanes) = (&self.terms[start..], live & expanded);
        let form =
            Form { operands, terms, centres: &self.centres, tails: &mut self.tails, range, lanes, packs };
        live & !(system.lanes.dispatch(form) & lanes)
    }
}

/// A point of each bounded side.
fn centre(Pack { neg_lo, hi }: &Pack) -> Pack {
    let middle =
        each(|lane| simd::min(simd::max(0.5 * hi[lane] - 0.5 * neg_lo[lane], -neg_lo[lane]), hi[lane]));
    Pack { neg_lo: each(|lane| -middle[lane]), hi: middle }
}

/// One narrowing. Its visit returns the lanes that are left empty.
struct Form<'a> {
    operands: &'a [u32],
    terms: &'a [Pack],
    centres: &'a [Pack],
    tails: &'a mut [Pack],
    range: Interval,
    lanes: u8,
    packs: &'a mut [Pack],
}

impl Visitor for Form<'_> {
    type Output = u8;

    fn visit<L: Lanes>(mut self) -> u8 {
        L::vectorize(
            #[inline(always)]
            || {
                let mut empty = 0;
                for part in 0..L::PARTS {
                    empty |= self.narrow::<L>(part) << (part * L::WIDTH);
                }
                empty
            },
        )
    }
}

impl Form<'_> {
    #[inline(always)]
    fn narrow<L: Lanes>(&mut self, part: usize) -> u8 {
        let mut tail = L::constant(Interval::ZERO);
        for (place, &variable) in self.operands.iter().enumerate().rev() {
            let offset = L::load(&self.packs[variable as usize], part)
                - L::load(&self.centres[variable as usize], part);
            tail.store(&mut self.tails[place], part);
            tail = tail + L::load(&self.terms[place], part) * offset;
        }
        let mut rest = L::constant(self.range) - L::load(&self.terms[self.operands.len()], part);
        let (idle, mut empty) = (L::load(&simd::gate(self.lanes), part).is_empty(), L::Mask::splat(false));
        for (place, &variable) in self.operands.iter().enumerate() {
            let (side, centre) = (
                L::load(&self.packs[variable as usize], part),
                L::load(&self.centres[variable as usize], part),
            );
            let slope = L::load(&self.terms[place], part);
            let offset = (side - centre).mul_backward(slope, rest - L::load(&self.tails[place], part));
            let narrowed = side.meet(centre + offset);
            empty = empty | offset.is_empty() | narrowed.is_empty();
            L::select(idle | empty, side, narrowed).store(&mut self.packs[variable as usize], part);
            rest = rest - slope * offset;
        }
        empty.bits()
    }
}
