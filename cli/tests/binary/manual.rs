//! The README and the pages under docs/ stay true. Their Rust blocks are doctests of the `cspc` crate.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{cspc, printed};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn pages() -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.is_file()).chain([Path::new(ROOT).join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

#[test]
fn every_model_is_read_without_a_warning() {
    let mut count = 0;
    for (_, page) in pages() {
        for (format, model) in
            blocks(&page).filter(|block| ["csp", "minibex", "realpaver"].contains(&block.0))
        {
            printed(&format!("compile - --emit csp --format {format}"), model);
            count += 1;
        }
    }
    assert!(count >= 8, "{count}");
}

/// Digits differ between lane types, and counts with any change to the search, so only the words are compared.
#[test]
fn every_session_prints_the_words_shown() {
    let words = |line: &str| line.replace(|own: char| own.is_ascii_digit() || ".,".contains(own), "");
    let mut count = 0;
    for (_, page) in pages() {
        for (_, session) in blocks(&page).filter(|block| block.0 == "console") {
            let (command, shown) = session.strip_prefix("$ cspc ").unwrap().split_once('\n').unwrap();
            let done = cspc(&format!("{command} --threads 1"), "").current_dir(ROOT).assert().success();
            let text = String::from_utf8_lossy(&done.get_output().stdout);
            let mut lines = text.lines().map(words);
            for line in shown.lines() {
                let start = words(line.split('…').next().unwrap());
                assert!(lines.any(|own| own.starts_with(&start)), "`{line}` is not in:\n{text}");
            }
            count += 1;
        }
    }
    assert!(count >= 4, "{count}");
}

#[test]
fn every_flag_is_described() {
    let page = fs::read_to_string(format!("{ROOT}/docs/command-line.md")).unwrap();
    for command in ["solve", "contract", "compile", "check"] {
        let help = printed(&format!("{command} --help"), "");
        for flag in help.split([' ', '\n', ',']).filter(|word| word.starts_with("--") && *word != "--help") {
            assert!(page.contains(&format!("`{flag}")), "{flag}");
        }
    }
}

#[test]
fn every_link_leads_somewhere() {
    let anchor = |heading: &str| -> String {
        let kept = heading.trim_start_matches('#').trim().chars();
        kept.filter(|&own| own.is_alphanumeric() || " -".contains(own)).collect::<String>().replace(' ', "-")
    };
    for (path, page) in pages() {
        let prose: String = page.split("```").step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_section = || {
                let text = fs::read_to_string(&target).unwrap().to_lowercase();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == section)
            };
            assert!(target.exists() && (section.is_empty() || has_section()), "{}: {link}", path.display());
        }
    }
}
