//! Revisers that differ only in their variables. While there is one box to work on, as at the root of a
//! long discretised system, eight of them fill the lanes in place of eight boxes.

use std::collections::HashMap;

use cspc_interval::LANES;
use cspc_program::Relation;

use super::System;

/// A smaller family would seldom have several members waiting.
const SMALLEST_FAMILY: usize = 3 * LANES;

/// For each reviser of HC4, the next member of its ring, or itself.
///
/// A ring takes one member from each eighth of a family. Neighbours in a chain would each work on what
/// the other has yet to narrow, whereas eight fronts that are far apart all advance at every call.
#[derive(Default)]
pub(crate) struct Twins(Vec<u32>);

impl Twins {
    pub fn new(system: &System) -> Self {
        let revisers = &system.tables.revisers;
        if revisers.len() < SMALLEST_FAMILY {
            return Self::default();
        }
        let mut families: HashMap<_, Vec<u32>> = HashMap::new();
        for (index, reviser) in (0..).zip(revisers.iter()).filter(|(_, own)| own.relation == Relation::Equal)
        {
            let constants =
                &system.constants[reviser.row.first_constant as usize..][..reviser.row.constants as usize];
            let bits: Vec<_> = constants.iter().map(|own| [own.inf(), own.sup()].map(f64::to_bits)).collect();
            families.entry((reviser.kernel, bits)).or_default().push(index);
        }
        let mut next: Vec<u32> = (0..revisers.len() as u32).collect();
        for family in families.values().filter(|family| family.len() >= SMALLEST_FAMILY) {
            let stride = family.len().div_ceil(LANES);
            for (place, &member) in family.iter().enumerate() {
                next[member as usize] = *family.get(place + stride).unwrap_or(&family[place % stride]);
            }
        }
        Self(next)
    }

    /// The other members of a reviser's ring: at most seven.
    #[inline(always)]
    pub fn of(&self, reviser: usize) -> impl Iterator<Item = usize> {
        let next = |&member: &usize| self.0.get(member).map(|&next| next as usize);
        std::iter::successors(next(&reviser), next).take_while(move |&member| member != reviser)
    }
}
