//! The commands and their flags.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum};
use cspc_compiler::Format;
use cspc_driver::Settings;
use cspc_runtime::{Branching, Strategy};

/// More threads than any machine has cores can only be a slip, and starting them would exhaust it.
const MOST_THREADS: usize = 4096;

/// Finds every solution of nonlinear constraints, or the global optimum, with proof.
#[derive(Debug, Parser)]
#[command(name = "cspc", version, disable_version_flag = true, args_override_self = true)]
#[command(after_help = "As a solver for AMPL, Pyomo and JuMP: cspc STUB -AMPL [KEY=VALUE]...\n\n\
                        Exit status: 0 done (a proof that there is no solution included), 1 a bad model or \
                        file,\n2 bad usage, 3 stopped at a limit or by Ctrl-C.")]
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
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Debug, Args)]
pub struct Input {
    /// The model, or - for standard input
    pub file: PathBuf,

    /// The model's language: csp, minibex, realpaver or ampl [default: by extension; csp for standard input]
    #[arg(long, value_parser = Format::from_str)]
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
    pub json: bool,

    /// Print the answer as CSV
    #[arg(long, help_heading = "Output")]
    pub csv: bool,

    /// Show where the work went
    #[arg(long, help_heading = "Output")]
    pub stats: bool,
}

#[derive(Clone, Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct Solve {
    #[command(flatten)]
    pub run: Run,

    /// Split an undecided box until it is this narrow [default: 1e-8; coarser with fewer equations than unknowns]
    #[arg(long, value_name = "W", value_parser = width, allow_hyphen_values = true)]
    pub precision: Option<f64>,

    /// How to choose the variable to split: smear, largest or round-robin [default: smear]
    #[arg(long, value_name = "RULE", value_parser = spelling::<Branching>)]
    pub branch: Option<String>,

    /// Search on this many threads; with 1, a run repeats exactly [default: all cores]
    #[arg(long, value_name = "N", value_parser = threads)]
    pub threads: Option<usize>,

    /// Start the local solver of --first and of an optimisation here, such as x=2 or u[0]=0.5; may be repeated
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

impl Run {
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
}

/// Checks text that the solver reads again, perhaps in another process.
fn spelling<T: FromStr>(text: &str) -> Result<String, T::Err> {
    text.parse::<T>().map(|_| text.to_owned())
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
        Some((name, value)) if !name.is_empty() && !value.is_empty() => Ok((name.into(), value.into())),
        _ => Err("expected a name, `=` and a value, such as r=2"),
    }
}

fn picture(text: &str) -> Result<PathBuf, &'static str> {
    let is_svg = |path: &PathBuf| path.extension().is_some_and(|own| own.eq_ignore_ascii_case("svg"));
    Some(text.into()).filter(is_svg).ok_or("expected the name of an SVG file, such as out.svg")
}

fn width(text: &str) -> Result<f64, &'static str> {
    margin(text).map_err(|_| "expected a width of 0 or more, such as 1e-6")
}

fn margin(text: &str) -> Result<f64, &'static str> {
    let usable = |margin: &f64| margin.is_finite() && *margin >= 0.0;
    text.parse().ok().filter(usable).ok_or("expected a number, 0 or more, such as 1e-6")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("expected 0 or more seconds, such as 2.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn count(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("expected a whole number, 1 or more")
}

fn threads(text: &str) -> Result<usize, String> {
    let usable = count(text).ok().filter(|&count| count <= MOST_THREADS);
    usable.ok_or_else(|| format!("expected a whole number from 1 to {MOST_THREADS}"))
}
