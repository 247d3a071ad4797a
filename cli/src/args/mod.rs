//! The commands and their flags.

mod tips;
mod values;

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum};
use cspc_compiler::Format;
use cspc_driver::Settings;
use cspc_runtime::{Branching, Strategy};

use self::values::{assignment, count, language, margin, picture, seconds, spelling, threads, width};

const AFTER_HELP: &str = "\
To try it:
  echo 'var x, y in [-10, 10]; x^2 + y^2 == 1; y == x^2;' | cspc solve -

As a solver for AMPL, Pyomo and JuMP:
  cspc STUB -AMPL [KEY=VALUE]...

Exit status:
  0  Done, which includes a proof that there is no solution
  1  A bad model or file
  2  Bad usage
  3  Stopped at a limit or by Ctrl-C";

/// Finds every solution of nonlinear constraints, or the global optimum, with proof.
#[derive(Debug, Parser)]
#[command(name = "cspc", version, disable_version_flag = true, args_override_self = true)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// Print the version
    #[arg(short = 'v', short_alias = 'V', long, action = ArgAction::Version)]
    version: (),
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Find every solution of a model, or its global optimum
    Solve(Box<Solve>),
    /// Write a model as Rust or as .csp, or show one of the compiler's forms
    Compile(Compile),
    /// Narrow the domains as far as contractors can, with no search
    Contract(Run),
    /// Report a model's errors and warnings, and say what kind of model it is
    Check(Input),
    /// Write a script that lets a shell complete cspc's commands and flags
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Debug, Args)]
pub struct Input {
    /// The model: a .csp, .bch, .mbx, .rp or .nl file, or - for standard input
    pub file: PathBuf,

    /// The model's language: csp, minibex, realpaver or ampl [default: by extension, else csp]
    #[arg(long, value_parser = language)]
    pub format: Option<Format>,
}

/// What `solve` and `contract` share.
#[derive(Clone, Debug, Args)]
pub struct Run {
    #[command(flatten)]
    pub input: Input,

    /// Give a parameter a value, such as r=2, g=[9.7,9.9] or d[0]=3; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    pub set: Vec<(String, String)>,

    /// Contractors in place of the default strategy, such as hc4,acid,newton
    #[arg(long, value_name = "LIST", value_parser = spelling::<Strategy>)]
    pub with: Option<String>,

    /// Stop after this many seconds
    #[arg(long, help_heading = "Limits", value_name = "S", value_parser = seconds, allow_hyphen_values = true)]
    pub timeout: Option<Duration>,

    /// Print the answer as JSON
    #[arg(long, help_heading = "Output", conflicts_with = "csv")]
    json: bool,

    /// Print the answer as CSV
    #[arg(long, help_heading = "Output")]
    csv: bool,

    /// Show where the work went
    #[arg(long, help_heading = "Output")]
    pub stats: bool,
}

#[derive(Clone, Debug, Args)]
#[command(allow_negative_numbers = true, next_line_help = true)]
pub struct Solve {
    #[command(flatten)]
    pub run: Run,

    /// Split an undecided box until it is this narrow [default: 1e-8, or coarser in a paving]
    #[arg(long, value_name = "W", value_parser = width, allow_hyphen_values = true)]
    pub precision: Option<f64>,

    /// How to choose the unknown to split: smear, largest or round-robin [default: smear]
    #[arg(long, value_name = "RULE", value_parser = spelling::<Branching>)]
    pub branch: Option<String>,

    /// Search on this many threads; with 1, a run repeats exactly [default: all cores]
    #[arg(long, value_name = "N", value_parser = threads)]
    pub threads: Option<usize>,

    /// A first guess for --first or an optimisation, such as x=2 or u[0]=0.5; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    pub start: Vec<(String, String)>,

    /// Solve through generated Rust, compiled with Cargo and cached
    #[arg(long)]
    pub native: bool,

    /// End when the optimum is enclosed within this, absolute or relative [default: 1e-6]
    #[arg(long, help_heading = "Optimisation", value_name = "G", value_parser = margin, allow_hyphen_values = true)]
    pub gap: Option<f64>,

    /// Count a point whose equations hold within this; 0 accepts proved points only [default: 1e-8]
    #[arg(long, help_heading = "Optimisation", value_name = "T", value_parser = margin, allow_hyphen_values = true)]
    pub tolerance: Option<f64>,

    /// Go depth-first while the boxes that wait fill this many MiB [default: 1024]
    #[arg(long, help_heading = "Optimisation", value_name = "MIB", value_parser = count)]
    pub memory: Option<usize>,

    /// Also report boxes that hold every global optimiser
    #[arg(long, help_heading = "Optimisation", alias = "minimizers")]
    pub minimisers: bool,

    /// Stop after finding this many boxes
    #[arg(long, help_heading = "Limits", value_name = "N", value_parser = count)]
    pub max_boxes: Option<usize>,

    /// Stop at the first proved solution
    #[arg(long, help_heading = "Limits")]
    pub first: bool,

    /// Save the search in this file at intervals, and when it stops or ends
    #[arg(long, help_heading = "Long searches", value_name = "F")]
    pub checkpoint: Option<String>,

    /// The seconds between saves [default: 60]
    #[arg(long, help_heading = "Long searches", value_name = "S", value_parser = seconds, requires = "checkpoint")]
    pub checkpoint_interval: Option<Duration>,

    /// Carry on from this checkpoint, which is only read: add --checkpoint to go on saving
    #[arg(long, help_heading = "Long searches", value_name = "F")]
    pub resume: Option<String>,

    /// List every box in the text, however many there are
    #[arg(long, help_heading = "Output")]
    pub all: bool,

    /// Draw the boxes in this SVG file
    #[arg(long, help_heading = "Output", value_name = "OUT.svg", value_parser = picture)]
    pub plot: Option<PathBuf>,

    /// The unknowns to draw, such as x,z or p[0],p[2] [default: the first two]
    #[arg(long, help_heading = "Output", value_name = "X,Y", requires = "plot")]
    pub axes: Option<String>,
}

#[derive(Clone, Debug, Args)]
pub struct Compile {
    #[command(flatten)]
    pub input: Input,

    /// What to write
    #[arg(long, value_enum, value_name = "FORM", default_value_t = Form::Rust)]
    pub emit: Form,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,

    /// The name of the model's type in Rust [default: from the file's name]
    #[arg(long)]
    pub name: Option<String>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Form {
    /// A module that needs only the `cspc` crate
    Rust,
    /// The single-occurrence canonical form
    Canonical,
    /// The quadratic form, with its lifted variables
    Quadratic,
    /// The projective transformation, as a model with finite bounds
    Projective,
    /// The model and its projective transformation, linked
    Combined,
    /// The canonical form as a Graphviz graph
    Dot,
    /// The model as a .csp file, whatever its format
    Csp,
}

/// The form in which an answer is printed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    Text,
    Json,
    Csv,
}

impl Arguments {
    /// Ends the process after `--help`, `--version` or bad usage.
    pub fn read() -> Self {
        Self::try_parse().unwrap_or_else(|error| tips::improve(error).exit())
    }
}

impl Run {
    pub fn layout(&self) -> Layout {
        match (self.json, self.csv) {
            (true, _) => Layout::Json,
            (_, true) => Layout::Csv,
            _ => Layout::Text,
        }
    }

    pub fn settings(&self) -> Settings {
        Settings { strategy: self.with.clone(), timeout: self.timeout, ..Settings::default() }
    }
}

impl Solve {
    pub fn settings(&self) -> Settings {
        Settings {
            precision: self.precision,
            threads: self.threads,
            max_boxes: self.max_boxes,
            first: self.first,
            gap: self.gap,
            tolerance: self.tolerance,
            memory: self.memory.map(|mebibytes| mebibytes.saturating_mul(1 << 20)),
            minimisers: self.minimisers,
            branching: self.branch.clone(),
            checkpoint: self.checkpoint.clone(),
            checkpoint_interval: self.checkpoint_interval,
            resume: self.resume.clone(),
            ..self.run.settings()
        }
    }

    /// A sentence for each flag that was given and means nothing for this kind of model.
    pub fn idle_flags(&self, optimises: bool) -> impl Iterator<Item = String> {
        let (with, without) = ("in an optimisation", "without `minimize` or `maximize`");
        [
            ("--gap", self.gap.is_some() && !optimises, without),
            ("--tolerance", self.tolerance.is_some() && !optimises, without),
            ("--memory", self.memory.is_some() && !optimises, without),
            ("--minimisers", self.minimisers && !optimises, without),
            ("--max-boxes", self.max_boxes.is_some() && optimises, with),
            (
                "--start",
                !(self.start.is_empty() || self.first || optimises),
                "without --first or an objective",
            ),
        ]
        .into_iter()
        .filter(|&(_, is_idle, _)| is_idle)
        .map(|(flag, _, when)| format!("{flag} has no effect {when}"))
    }
}
