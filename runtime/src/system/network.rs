//! Which revisers read which variable.

use cspc_program::{Reviser, Tables};

pub(crate) const NETWORKS: usize = 1;

/// A list of revisers that is propagated on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NetworkId {
    Hc4,
}

impl NetworkId {
    pub const ALL: [Self; NETWORKS] = [Self::Hc4];

    pub fn revisers(self, tables: &Tables) -> &[Reviser] {
        match self {
            Self::Hc4 => &tables.revisers,
        }
    }
}

/// For each variable, its readers as the nonzero words of a bit set: waking them takes one step in a
/// small dense model, and as few as it has readers in a large sparse one.
pub(crate) struct Network {
    starts: Vec<u32>,
    words: Vec<(u32, u64)>,
}

impl Network {
    pub fn new(tables: &Tables, id: NetworkId, variables: usize) -> Self {
        let mut readers: Vec<Vec<(u32, u64)>> = vec![Vec::new(); variables];
        for (index, reviser) in (0u32..).zip(id.revisers(tables)) {
            let (word, bit) = (index / 64, 1 << (index % 64));
            for &variable in tables.operands_of(reviser.row) {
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
