//! The options of a call. Each flag of `cspc solve` is one: `--max-boxes 5` is `max_boxes=5`.

use std::env;
use std::ffi::OsString;
use std::path::Path;

use clap::{Args, Command, FromArgMatches};

use crate::args::Solve;
use crate::failure::{Failure, Result};

/// Flags that mean nothing for an `.nl` file.
const LEFT_OUT: [&str; 2] = ["format", "set"];

pub struct Options {
    pub solve: Solve,
    /// Unless it is given, the model decides.
    pub first: Option<bool>,
    /// Whether the answer goes to standard output too.
    pub prints: bool,
}

impl Options {
    /// Reads the environment and then the arguments. The last value of an option counts.
    pub fn read(program: &Path, model: &Path, arguments: &[&OsString]) -> Result<Self> {
        let own_name = program.file_stem().map(|stem| stem.to_string_lossy()).filter(|stem| stem != "cspc");
        let variables = ["cspc".into()]
            .into_iter()
            .chain(own_name)
            .filter_map(|name| env::var_os(format!("{name}_options")));
        let mut given = Vec::new();
        for text in variables {
            given.extend(pairs(words(&text.to_string_lossy())));
        }
        given.extend(pairs(arguments.iter().map(|word| word.to_string_lossy().into_owned()).collect()));

        let command = Solve::augment_args(Command::new("cspc")).no_binary_name(true).args_override_self(true);
        let (mut flags, mut first, mut prints) = (Vec::<OsString>::new(), None, true);
        for (key, value) in &given {
            let long = match key.to_lowercase().replace('_', "-").as_str() {
                "timelimit" | "time-limit" => "timeout".to_owned(),
                long => long.to_owned(),
            };
            let flag = command
                .get_arguments()
                .find(|flag| flag.get_long() == Some(&long) && !LEFT_OUT.contains(&&*long));
            match (long.as_str(), flag.map(|flag| flag.get_action().takes_values())) {
                // With -AMPL, a .sol file is always written.
                ("wantsol", _) => {}
                ("outlev", _) => prints = value.as_deref() != Some("0"),
                ("first", _) => first = Some(switch(key, value)?),
                (_, Some(true)) => {
                    flags.push(format!("--{long}={}", value.as_deref().unwrap_or_default()).into())
                }
                (_, Some(false)) => {
                    let flag = OsString::from(format!("--{long}"));
                    flags.retain(|own| *own != flag);
                    flags.extend(switch(key, value)?.then_some(flag));
                }
                (_, None) => return Err(unknown(key, &command)),
            }
        }
        flags.extend(["--".into(), model.into()]);
        let solve = command.try_get_matches_from(flags).and_then(|matches| Solve::from_arg_matches(&matches));
        let first_line = |error: clap::Error| {
            Failure::usage(error.to_string().lines().next().unwrap_or_default().trim_start_matches("error: "))
        };
        Ok(Self { solve: solve.map_err(first_line)?, first, prints })
    }
}

/// Cuts a text at its blanks, but for those between quotes.
fn words(text: &str) -> Vec<String> {
    let mut quote = None;
    let separates = |character: char| {
        if matches!(character, '"' | '\'') && quote.is_none_or(|open| open == character) {
            quote = quote.xor(Some(character));
        }
        quote.is_none() && character.is_whitespace()
    };
    text.split(separates).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Reads `key=value`, `key = value`, `key value`, and a `key` that stands last or before another `key=value`.
fn pairs(words: Vec<String>) -> Vec<(String, Option<String>)> {
    let (mut words, mut pairs) = (words.into_iter().peekable(), Vec::new());
    while let Some(mut word) = words.next() {
        word.extend(words.next_if(|next| !word.contains('=') && next.starts_with('=')));
        let (key, value) = word.split_once('=').unwrap_or((&word, ""));
        let value = Some(value.to_owned()).filter(|value| !value.is_empty());
        let value = value.or_else(|| words.next_if(|next| !starts_a_pair(next)));
        pairs.push((key.to_owned(), value.map(|value| value.trim_matches(['"', '\'']).to_owned())));
    }
    pairs
}

/// A value may hold `=` too, as `acid:slices=4` does.
fn starts_a_pair(word: &str) -> bool {
    word.split_once('=')
        .is_some_and(|(key, _)| key.chars().all(|own| own.is_alphabetic() || "_-".contains(own)))
}

fn switch(key: &str, value: &Option<String>) -> Result<bool> {
    match value.as_deref().unwrap_or("1").to_lowercase().as_str() {
        "1" | "true" | "yes" | "on" => Ok(true),
        "0" | "false" | "no" | "off" => Ok(false),
        other => Err(Failure::usage(format_args!(
            "the option `{key}` takes 1 or 0, not `{}`",
            other.escape_debug()
        ))),
    }
}

fn unknown(key: &str, command: &Command) -> Failure {
    let longs =
        command.get_arguments().filter_map(|flag| flag.get_long()).filter(|long| !LEFT_OUT.contains(long));
    let known: Vec<_> = longs.chain(["outlev"]).map(|long| long.replace('-', "_")).collect();
    Failure::usage(format_args!(
        "unknown option `{}`: the options are {}",
        key.escape_debug(),
        known.join(", ")
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_an_option_is_read() {
        let found = pairs(words("a=1  b 2 c = 3 d =4 e= 5 f=\"x y\" with acid:slices=4 stats g='z' first"));
        let shown: Vec<_> =
            found.iter().map(|(key, value)| format!("{key}:{}", value.as_deref().unwrap_or("-"))).collect();
        assert_eq!(shown.join("|"), "a:1|b:2|c:3|d:4|e:5|f:x y|with:acid:slices=4|stats:-|g:z|first:-");
    }
}
