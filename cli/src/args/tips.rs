//! What to type instead of a word that the command line does not know.

use clap::CommandFactory;
use clap::error::{ContextKind, ContextValue, Error, ErrorKind};
use cspc_compiler::Format;

use super::Arguments;

/// Flags of Ibex and of other tools, each with what does the same here.
const FOREIGN: [(&[&str], &str); 10] = [
    (&["-e", "--eps-min", "--eps-x"], "--precision W"),
    (&["-t", "--time-limit"], "--timeout S"),
    (&["-j"], "--threads N"),
    (&["-o", "--output"], "--json > FILE"),
    (&["-i", "--input"], "--resume F"),
    (&["-s", "--sols"], "--all"),
    (&["--stop-at-first"], "--first"),
    (&["-r", "-a", "--rel-eps-f", "--abs-eps-f"], "--gap G"),
    (&["--eps-h"], "--tolerance T"),
    (&["--rigor"], "--tolerance 0"),
];

/// Replaces clap's tip, which is how to open a file that is named like the word.
pub fn improve(mut error: Error) -> Error {
    let tip =
        match (error.kind(), error.get(ContextKind::InvalidArg), error.get(ContextKind::InvalidSubcommand)) {
            (ErrorKind::UnknownArgument, Some(ContextValue::String(word)), _) => for_argument(word),
            (ErrorKind::InvalidSubcommand, _, Some(ContextValue::String(word))) => {
                Format::from_path(word).map(|_| format!("a command comes first: cspc solve {word}"))
            }
            _ => return error,
        };
    error.remove(ContextKind::Suggested);
    if let Some(tip) = tip {
        error.remove(ContextKind::SuggestedArg);
        error.remove(ContextKind::SuggestedSubcommand);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

fn for_argument(word: &str) -> Option<String> {
    if !word.starts_with('-') {
        return Some("a command reads one model, and a flag takes one word, as in --set r=2".into());
    }
    if let Some((_, own)) = FOREIGN.iter().find(|(flags, _)| flags.contains(&word)) {
        return Some(format!("`cspc solve` takes {own}"));
    }
    let (long, all) = (word.strip_prefix("--")?, Arguments::command());
    let owners =
        all.get_subcommands().filter(|own| own.get_arguments().any(|flag| flag.get_long() == Some(long)));
    let owners: Vec<_> = owners.map(|own| format!("`cspc {}`", own.get_name())).collect();
    (!owners.is_empty()).then(|| format!("it is a flag of {}", owners.join(" and ")))
}
