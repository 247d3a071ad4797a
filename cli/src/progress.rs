//! A status line on standard error, if that is a terminal.

use std::io::{self, IsTerminal};
use std::sync::{Arc, OnceLock};

use cspc_driver::{Progress, Watcher};
use indicatif::ProgressBar;

use crate::output::{figure, outward, seconds};

/// Costs nothing until it is first shown, and is wiped when dropped.
pub struct StatusLine(Option<Arc<OnceLock<ProgressBar>>>);

impl StatusLine {
    pub fn new() -> Self {
        Self(io::stderr().is_terminal().then(Arc::default))
    }

    pub fn show(&self, message: &str) {
        if let Some(line) = &self.0 {
            draw(line, message.to_owned());
        }
    }

    /// Something to give to a search, if anyone is looking.
    pub fn watcher(&self) -> Option<Watcher> {
        let line = self.0.clone()?;
        Some(Box::new(move |progress: Progress| {
            let counts = progress.counts.iter().map(|(name, count)| format!("{} {name}", figure(*count)));
            let gap = progress
                .objective
                .map(|own| format!("objective in {}, gap {:.1e}", outward(own), own.width()));
            let parts: Vec<_> = gap.into_iter().chain(counts).collect();
            draw(&line, format!("{}: {}", seconds(progress.seconds), parts.join(", ")));
        }))
    }
}

fn draw(line: &OnceLock<ProgressBar>, message: String) {
    let line = line.get_or_init(ProgressBar::new_spinner);
    line.set_message(message);
    line.tick();
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if let Some(line) = self.0.as_ref().and_then(|line| line.get()) {
            line.finish_and_clear();
        }
    }
}
