//! Which revisers read which variable.

use cspc_program::Reviser;

use super::System;

pub(crate) const NETWORKS: usize = 2;

/// A list of revisers that is propagated on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NetworkId {
    Hc4,
    /// Empty unless the strategy uses it.
    Quadratic,
}

impl NetworkId {
    pub const ALL: [Self; NETWORKS] = [Self::Hc4, Self::Quadratic];

    pub fn revisers(self, system: &System) -> &[Reviser] {
        match self {
            Self::Hc4 => &system.tables.revisers,
            Self::Quadratic => &system.quadratics.revisers,
        }
    }
}

/// For each variable, its readers as the nonzero words of a bit set: waking them takes one step in a
/// small dense model, and as few as it has readers in a large sparse one.
#[derive(Default)]
pub(crate) struct Network {
    starts: Vec<u32>,
    words: Vec<(u32, u64)>,
}

impl Network {
    pub fn new(system: &System, id: NetworkId) -> Self {
        let mut readers: Vec<Vec<(u32, u64)>> = vec![Vec::new(); system.domain.len()];
        for (index, reviser) in (0u32..).zip(id.revisers(system)) {
            let (word, bit) = (index / 64, 1 << (index % 64));
            for &variable in system.tables.operands_of(reviser.row) {
                let words = &mut readers[variable as usize];
                match words.last_mut() {
                    Some((last, bits)) if *last == word => *bits |= bit,
                    _ => words.push((word, bit)),
                }
            }
        }
        let mut network = Self { starts: vec![0], words: Vec::new() };
        for words in readers {
            network.words.extend(words);
            network.starts.push(network.words.len() as u32);
        }
        network
    }

    #[inline(always)]
    pub fn readers(&self, variable: usize) -> &[(u32, u64)] {
        &self.words[self.starts[variable] as usize..self.starts[variable + 1] as usize]
    }
}
