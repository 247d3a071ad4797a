//! `--plot`: which two unknowns to draw, and where to.

use std::fs::{self, OpenOptions};
use std::path::PathBuf;

use cspc_interval::Interval;
use cspc_runtime::{Kind, Plot};
use cspc_vm::Loaded;

use crate::args::Solve;
use crate::failure::{Context, Failure, Result};

/// An error lists at most this many of the model's unknowns.
const MOST_LISTED: usize = 12;

pub struct Picture {
    plot: Plot,
    /// The unknowns across and up. With only one, it is both.
    axes: [usize; 2],
    path: PathBuf,
}

impl Picture {
    pub fn new(arguments: &Solve, model: &Loaded) -> Result<Option<Self>> {
        let Some(path) = arguments.plot.clone() else { return Ok(None) };
        let names: Vec<&str> = model.variables().collect();
        let chosen = match &arguments.axes {
            Some(list) => positions(list, model)
                .map_err(|cause| Failure::usage(format_args!("--axes {list}: {cause}")))?,
            None => (0..names.len().min(2)).collect(),
        };
        let (mut plot, axes) = match chosen[..] {
            [only] => (Plot::line(names[only]), [only; 2]),
            [across, up] => (Plot::new(names[across], names[up]), [across, up]),
            _ => return Err(Failure::usage("--plot: the model has no unknown to draw")),
        };
        let file = &arguments.run.input.file;
        let mut title =
            file.file_stem().filter(|&stem| stem != "-").unwrap_or_default().to_string_lossy().into_owned();
        if names.len() > chosen.len() {
            title += if title.is_empty() { "" } else { ": " };
            title += &format!("projection of {} unknowns", names.len());
            plot = plot.projection();
        }
        // An older picture stays until there is a new one.
        let is_new = fs::symlink_metadata(&path).is_err();
        OpenOptions::new()
            .append(true)
            .create(true)
            .open(&path)
            .cannot(format_args!("write {}", path.display()))?;
        if is_new {
            let _ = fs::remove_file(&path);
        }
        Ok(Some(Self { plot: plot.title(&title), axes, path }))
    }

    pub fn add<'a>(&mut self, boxes: impl Iterator<Item = (Kind, &'a [Interval])>) {
        boxes.for_each(|(kind, bounds)| self.plot.add(kind, bounds[self.axes[0]], bounds[self.axes[1]]));
    }

    pub fn save(self) -> Result<()> {
        fs::write(&self.path, self.plot.to_string()).cannot(format_args!("write {}", self.path.display()))
    }
}

/// One name, or two with a comma between. A name may hold commas of its own, as `x(1,2)` does.
fn positions(list: &str, model: &Loaded) -> std::result::Result<Vec<usize>, String> {
    let mut depth = 0;
    let names = list.split(|character| {
        depth += i32::from(matches!(character, '(' | '[')) - i32::from(matches!(character, ')' | ']'));
        character == ',' && depth == 0
    });
    let position = |name: &str| {
        model.position(name).ok_or_else(|| {
            let known: Vec<&str> = model.variables().take(MOST_LISTED).collect();
            let more = if model.variables().len() > MOST_LISTED { " and more" } else { "" };
            format!(
                "the model has no unknown `{}`; it has `{}`{more}",
                name.trim().escape_debug(),
                known.join("`, `")
            )
        })
    };
    let positions = names.map(position).collect::<std::result::Result<Vec<_>, _>>()?;
    match positions[..] {
        [across, up] if across == up => Err("expected two different unknowns".into()),
        [_, _, _, ..] => Err("a picture has room for two unknowns".into()),
        _ => Ok(positions),
    }
}
