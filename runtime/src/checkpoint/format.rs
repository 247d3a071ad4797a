//! The bytes of a checkpoint. Every later release must read them, so a change is a new version, with this
//! one's reader kept beside it.

use std::io::{self, Write};
use std::sync::Arc;

use cspc_interval::Interval;
use cspc_program::Digest;

use super::{CheckpointFault, Records, Tag};
use crate::wire::Wire;
use crate::{Problem, record};

const MAGIC: &[u8; 16] = b"cspc checkpoint\n";
pub(super) const VERSION: u64 = 1;

/// The magic and the version, which every version starts with.
const OPENING: usize = MAGIC.len() + 8;
/// Those, the length and the [`Identity`].
pub(super) const START: usize = OPENING + 8 + 32;
const CHECKSUM: usize = 16;

record! {
    /// What a search is of.
    #[derive(Clone, Copy, PartialEq)]
    pub(crate) struct Identity {
        model: [u8; 16],
        parameters: [u8; 16],
    }
}

record! {
    /// What a run was asked for.
    #[derive(Clone, Copy)]
    pub(crate) struct Heading {
        pub identity: Identity,
        pub precision: Option<f64>,
        pub gap: f64,
        pub tolerance: f64,
    }
}

/// By their numbers in the [`Journal`](super::Journal).
pub(super) type Parts = Vec<(u64, Arc<Part>)>;

record! {
    pub(super) struct Contents {
        pub heading: Heading,
        pub parts: Parts,
    }
}

record! {
    /// One of the searches of a run. Most runs have just one.
    #[derive(Clone, Default)]
    pub(crate) struct Part {
        /// The box that it covers.
        pub region: Vec<Interval>,
        /// What it searched with.
        pub precision: f64,
        pub gap: f64,
        pub tolerance: f64,
        /// What it has taken, over all runs.
        pub nodes: u64,
        pub work: u64,
        /// In an optimisation, no solution is below `lower`, and those above `cut` were dropped.
        pub lower: f64,
        pub cut: f64,
        pub records: Records,
    }
}

impl Identity {
    pub fn of(problem: &Problem) -> Self {
        let parameters = problem.parameters.iter().enumerate().fold(Digest::EMPTY, |all, (index, span)| {
            all.pieces(problem.pieces.get(&index).map_or(std::slice::from_ref(span), Vec::as_slice))
        });
        Self { model: problem.tables.fingerprint.to_le_bytes(), parameters: parameters.value().to_le_bytes() }
    }
}

/// Whether a file that starts so, and has a good opening, says that it is of this problem.
pub(super) fn is_of(start: &[u8], problem: &Problem) -> bool {
    let mut rest = start.get(OPENING..).unwrap_or_default();
    <(u64, Identity)>::receive(&mut rest).is_ok_and(|(_, theirs)| theirs == Identity::of(problem))
}

/// Checks the start of a file.
pub(super) fn check_opening(bytes: &[u8]) -> Result<(), CheckpointFault> {
    if !MAGIC.starts_with(&bytes[..bytes.len().min(MAGIC.len())]) {
        return Err(CheckpointFault::NotACheckpoint);
    }
    match u64::receive(&mut bytes.get(MAGIC.len()..).unwrap_or_default()) {
        Ok(VERSION) => Ok(()),
        Ok(0) => Err(CheckpointFault::Corrupt),
        Ok(version) => Err(CheckpointFault::NewerVersion(version)),
        Err(_) => Err(CheckpointFault::Cut),
    }
}

impl Contents {
    pub fn write(&self, to: impl Write) -> io::Result<()> {
        let mut length = Length(0);
        self.send(&mut length)?;
        let mut summed = Summed(to, Digest::EMPTY);
        (*MAGIC, (VERSION, length.0)).send(&mut summed)?;
        self.send(&mut summed)?;
        let Summed(mut to, sum) = summed;
        to.write_all(&sum.value().to_le_bytes())?;
        to.flush()
    }

    pub fn read(bytes: &[u8]) -> Result<Self, CheckpointFault> {
        check_opening(bytes)?;
        let mut rest = &bytes[OPENING..];
        let length = usize::receive(&mut rest).map_err(|_| CheckpointFault::Cut)?;
        let split = rest.split_at_checked(length).filter(|(_, sum)| sum.len() >= CHECKSUM);
        let (mut body, sum) = split.ok_or(CheckpointFault::Cut)?;
        if sum != Digest::EMPTY.bytes(&bytes[..bytes.len() - CHECKSUM]).value().to_le_bytes() {
            return Err(CheckpointFault::Corrupt);
        }
        Self::receive(&mut body).ok().filter(|_| body.is_empty()).ok_or(CheckpointFault::Corrupt)
    }

    /// Checks that a search of this problem can carry on from here.
    pub fn check(&self, problem: &Problem) -> Result<(), CheckpointFault> {
        let (ours, theirs) = (Identity::of(problem), self.heading.identity);
        if ours.model != theirs.model {
            Err(CheckpointFault::OtherModel)
        } else if ours.parameters != theirs.parameters {
            Err(CheckpointFault::OtherParameters)
        } else if !self.is_valid(problem.unknowns()) {
            Err(CheckpointFault::Corrupt)
        } else {
            Ok(())
        }
    }

    pub fn is_unfinished(&self) -> bool {
        self.parts.iter().any(|(_, part)| {
            part.records.iter().any(|(tag, sides)| match tag {
                Tag::Waiting => sides.last().is_some_and(|objective| objective.inf() < part.cut),
                _ => tag == Tag::Open,
            })
        })
    }

    fn is_valid(&self, unknowns: usize) -> bool {
        let are_aims = |precision: f64, gap: f64, tolerance: f64| {
            precision >= 0.0 && (0.0..=1.0).contains(&gap) && tolerance >= 0.0
        };
        are_aims(self.heading.precision.unwrap_or(0.0), self.heading.gap, self.heading.tolerance)
            && self.parts.iter().all(|(_, part)| {
                are_aims(part.precision, part.gap, part.tolerance)
                    && !(part.lower.is_nan() || part.cut.is_nan())
                    && part.records.are_valid(unknowns)
            })
    }
}

/// Counts the bytes written.
struct Length(u64);

impl Write for Length {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Hashes the bytes on their way to a writer.
struct Summed<W>(W, Digest);

impl<W: Write> Write for Summed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.0.write(bytes)?;
        self.1 = self.1.bytes(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
