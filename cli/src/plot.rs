//! `--plot`: which two unknowns to draw, and where to.

use std::fs::{self, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use cspc_interval::Interval;
use cspc_runtime::{Kind, Plot};
use cspc_vm::Loaded;

use crate::args::Solve;
use crate::failure::{Context, Failure, Result};
use crate::unknowns;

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
            Some(list) => {
                axes(list, model).map_err(|cause| Failure::usage(format_args!("--axes {list}: {cause}")))?
            }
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
        try_writing(&path).cannot(format_args!("write {}", path.display()))?;
        Ok(Some(Self { plot: plot.title(&title), axes, path }))
    }

    pub fn add<'a>(&mut self, boxes: impl Iterator<Item = (Kind, &'a [Interval])>) {
        boxes.for_each(|(kind, bounds)| self.plot.add(kind, bounds[self.axes[0]], bounds[self.axes[1]]));
    }

    pub fn save(self) -> Result<()> {
        fs::write(&self.path, self.plot.to_string()).cannot(format_args!("write {}", self.path.display()))
    }
}

/// Leaves the path as it was: an older picture stays until there is a new one.
fn try_writing(path: &Path) -> io::Result<()> {
    let is_new = fs::symlink_metadata(path).is_err();
    OpenOptions::new().append(true).create(true).open(path)?;
    if is_new { fs::remove_file(path) } else { Ok(()) }
}

/// One name, or two with a comma between. A name may hold commas of its own, as `x(1,2)` does.
fn axes(list: &str, model: &Loaded) -> std::result::Result<Vec<usize>, String> {
    let mut depth = 0;
    let names = list.split(|character| {
        depth += i32::from(matches!(character, '(' | '[')) - i32::from(matches!(character, ')' | ']'));
        character == ',' && depth == 0
    });
    let positions =
        names.map(|name| unknowns::position(model, name)).collect::<std::result::Result<Vec<_>, _>>()?;
    match positions[..] {
        [across, up] if across == up => Err("expected two different unknowns".into()),
        [_, _, _, ..] => Err("a picture has room for two unknowns".into()),
        _ => Ok(positions),
    }
}
