//! The state of a search as plain data, which is what a checkpoint holds and what ranks exchange.
//!
//! It speaks of the user's unknowns alone, so any compiler's kernels can carry on from it.

use std::io::{self, Read, Write};

use cspc_interval::Interval;

use crate::Kind;
use crate::wire::Wire;

/// What a record says of its box. Checkpoints hold the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tag {
    /// It waits to be searched.
    Open = 0,
    /// It holds just one root. The sides of a region that holds no other follow its own.
    Unique = 1,
    /// It holds at least one root.
    Root = 2,
    /// It is the hull of undecided boxes that touch.
    Cluster = 3,
    /// The tiles, which are never merged.
    InnerTile = 4,
    ExistsTile = 5,
    UnknownTile = 6,
    /// In an optimisation one more side encloses the objective. This box waits.
    Waiting = 7,
    /// This one cannot be split.
    Stuck = 8,
    /// This one holds a solution.
    Proved = 9,
    /// This is a point whose equations hold within the tolerance.
    Tolerated = 10,
}

impl Tag {
    const ALL: [Self; 11] = [
        Self::Open,
        Self::Unique,
        Self::Root,
        Self::Cluster,
        Self::InnerTile,
        Self::ExistsTile,
        Self::UnknownTile,
        Self::Waiting,
        Self::Stuck,
        Self::Proved,
        Self::Tolerated,
    ];

    pub fn of_tile(kind: Kind) -> Self {
        match kind {
            Kind::Inner => Self::InnerTile,
            Kind::Unique | Kind::Exists => Self::ExistsTile,
            Kind::Unknown => Self::UnknownTile,
            Kind::Pending => Self::Open,
        }
    }

    fn sides(self, unknowns: usize) -> usize {
        match self {
            Self::Unique => 2 * unknowns,
            Self::Waiting | Self::Stuck | Self::Proved | Self::Tolerated => unknowns + 1,
            _ => unknowns,
        }
    }
}

/// Boxes with their tags, laid end to end as in a file: the tag, the number of sides in four bytes, and the
/// two ends of each side.
#[derive(Clone, Debug, Default)]
pub(crate) struct Records(Vec<u8>);

impl Records {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A box with an empty side holds nothing, and is left out.
    pub fn push(&mut self, tag: Tag, sides: &[Interval]) {
        if !sides.iter().any(|side| side.is_empty()) {
            self.0.push(tag as u8);
            self.0.extend((sides.len() as u32).to_le_bytes());
            for side in sides {
                self.0.extend_from_slice(&side.inf().to_le_bytes());
                self.0.extend_from_slice(&side.sup().to_le_bytes());
            }
        }
    }

    pub fn extend(&mut self, other: &Self) {
        self.0.extend_from_slice(&other.0);
    }

    pub fn iter(&self) -> impl Iterator<Item = (Tag, Vec<Interval>)> {
        let mut rest = &self.0[..];
        std::iter::from_fn(move || next(&mut rest))
    }

    /// Whether these bytes, which came from outside, are records of a model with so many unknowns.
    pub fn are_valid(&self, unknowns: usize) -> bool {
        let mut rest = &self.0[..];
        while let Some((tag, sides)) = next(&mut rest) {
            if sides.len() != tag.sides(unknowns) || sides.iter().any(|side| side.is_empty()) {
                return false;
            }
        }
        rest.is_empty()
    }
}

fn next(bytes: &mut &[u8]) -> Option<(Tag, Vec<Interval>)> {
    let (&[tag, count @ ..], rest) = bytes.split_first_chunk::<5>()?;
    let tag = *Tag::ALL.get(usize::from(tag))?;
    let (own, rest) = rest.split_at_checked((u32::from_le_bytes(count) as usize).checked_mul(16)?)?;
    let sides = own.as_chunks::<8>().0.chunks(2);
    *bytes = rest;
    Some((
        tag,
        sides.map(|ends| Interval::new(f64::from_le_bytes(ends[0]), f64::from_le_bytes(ends[1]))).collect(),
    ))
}

impl Wire for Records {
    fn send(&self, to: &mut impl Write) -> io::Result<()> {
        self.0.send(to)
    }

    fn receive(from: &mut impl Read) -> io::Result<Self> {
        Vec::receive(from).map(Self)
    }
}
