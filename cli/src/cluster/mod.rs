//! `mpirun -n 4 cspc solve FILE`: rank 0 reads the model and prints the answer, and the others assist.

#[cfg(feature = "mpi")]
mod carrier;

use std::env;

use cspc_compiler::Source;
use cspc_driver::Post;

#[cfg(feature = "mpi")]
pub use self::carrier::Carrier;
use crate::args::Input;
use crate::failure::{Context, Result};
use crate::input::Document;

/// What Open MPI, MPICH and Slurm tell each process that they start.
const RANK_VARIABLES: [&str; 3] = ["OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"];

/// This process's rank, if a launcher started it. Starting MPI without one would only cost time.
pub fn launched_as() -> Option<usize> {
    RANK_VARIABLES.iter().find_map(|name| env::var(name).ok()?.parse().ok())
}

/// Stands for the carrier in a build that has none.
#[cfg(not(feature = "mpi"))]
pub struct Carrier {
    pub threads: usize,
}

#[cfg(not(feature = "mpi"))]
impl Carrier {
    pub fn start() -> Result<Option<(Self, Post)>> {
        if launched_as() == Some(1) {
            crate::failure::tell(
                "warning: this cspc was built without the `mpi` feature, so each rank searches alone",
            );
        }
        Ok(None)
    }

    pub fn wait(self) {}
}

/// Only rank 0 has the standard input, and may be the only one with the file.
pub fn share(document: &Document, post: &Post) {
    (1..post.ranks).for_each(|rank| _ = post.outbox.send((rank, document.source.text().into())));
}

/// What rank 0 shared. That has shown its warnings.
pub fn receive(input: &Input, post: &Post) -> Result<Document> {
    let (_, text) = post.inbox.recv().cannot("get the model from rank 0")?;
    input.check(Source::new(input.file.to_string_lossy(), String::from_utf8_lossy(&text)))
}
