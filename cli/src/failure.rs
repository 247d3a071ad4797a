//! What can go wrong, and the exit status of each outcome.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use cspc_driver::Refusal;

/// The search stopped at a limit or by Ctrl-C.
pub const STOPPED: u8 = 3;

#[derive(Debug)]
pub enum Failure {
    /// The compiler's messages about a model, ready to print.
    Model(String),
    /// A file, a disk or a tool let us down.
    System(String),
    /// The arguments make no sense.
    Usage(String),
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub fn report(self) -> ExitCode {
        match &self {
            Self::Model(messages) => tell(messages.trim_end()),
            Self::System(message) | Self::Usage(message) => tell(format_args!("error: {message}")),
        }
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Usage(message) => Self::Usage(message),
            Refusal::System(message) => Self::System(message),
        }
    }
}

/// Writes a line to standard error. Unlike `eprintln!` it does not panic when that is closed.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn warn(message: impl Display) {
    tell(format_args!("warning: {message}"));
}

pub trait Context<T> {
    /// Turns an error into "cannot `action`: its cause".
    fn cannot(self, action: impl Display) -> Result<T>;
}

impl<T, E: Display> Context<T> for std::result::Result<T, E> {
    fn cannot(self, action: impl Display) -> Result<T> {
        self.map_err(|cause| Failure::System(format!("cannot {action}: {cause}")))
    }
}
