//! A checkpoint on disk. It is written beside its place and then renamed, so the name always has a whole one.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Read};
use std::path::{Path, PathBuf};

use super::CheckpointFault;
use super::format::{Contents, START, check_opening, is_of};
use crate::Problem;

/// A file of which only the start is read so far, since it may be of any size.
struct Opened {
    file: File,
    bytes: Vec<u8>,
}

impl Opened {
    fn new(path: &Path) -> Result<Self, CheckpointFault> {
        let (file, mut bytes) = (File::open(path)?, Vec::new());
        (&file).take(START as u64).read_to_end(&mut bytes)?;
        check_opening(&bytes)?;
        Ok(Self { file, bytes })
    }

    fn contents(mut self) -> Result<Contents, CheckpointFault> {
        self.file.read_to_end(&mut self.bytes)?;
        Contents::read(&self.bytes)
    }
}

pub(super) fn read(path: &Path, problem: &Problem) -> Result<Contents, CheckpointFault> {
    let saved = Opened::new(path)?.contents()?;
    saved.check(problem)?;
    Ok(saved)
}

/// Fails if the file holds an unfinished search of another problem. One of this problem is not read through, because
/// resuming does that.
fn check_replaceable(path: &Path, problem: &Problem) -> Result<(), CheckpointFault> {
    let opened = Opened::new(path)?;
    if is_of(&opened.bytes, problem) {
        return Ok(());
    }
    let saved = opened.contents()?;
    if saved.is_unfinished() { saved.check(problem) } else { Ok(()) }
}

/// Finds out before the search whether saving will work and destroy nothing. Returns the file to replace,
/// which for a link is the one that it leads to.
pub(super) fn prepare(path: &Path, problem: &Problem) -> Result<PathBuf, CheckpointFault> {
    let mut target = path.to_owned();
    if let Ok(present) = fs::metadata(path) {
        if !present.is_file() {
            return Err(CheckpointFault::NotACheckpoint);
        }
        match check_replaceable(path, problem) {
            Ok(()) | Err(CheckpointFault::Cut | CheckpointFault::Corrupt) => {}
            Err(fault) => return Err(fault),
        }
        if path.is_symlink() {
            target = fs::canonicalize(path)?;
        }
    }
    match Draft::open(&target) {
        // The program of a `--native` run that was just killed may still be saving.
        Err(error) if error.kind() == io::ErrorKind::ResourceBusy => {}
        draft => fs::remove_file(draft?.path)?,
    }
    Ok(target)
}

pub(super) fn replace(target: &Path, contents: &Contents) -> io::Result<()> {
    let Draft { path, file } = Draft::open(target)?;
    let written = file.set_len(0).and_then(|()| contents.write(BufWriter::new(&file)));
    let placed = written.and_then(|()| file.sync_all()).and_then(|()| fs::rename(&path, target));
    if placed.is_err() {
        let _ = fs::remove_file(path);
    }
    placed?;
    // The new name outlasts a power cut once its folder is written too, which not every system allows.
    let folder = target.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// The next checkpoint. Its name is fixed, so that killed runs leave at most one behind.
struct Draft {
    path: PathBuf,
    file: File,
}

impl Draft {
    fn open(target: &Path) -> io::Result<Self> {
        let mut path = target.as_os_str().to_owned();
        path.push(".saving");
        let file = File::options().write(true).create(true).truncate(false).open(&path)?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => {
                Err(io::Error::new(io::ErrorKind::ResourceBusy, "another search is saving there"))
            }
            // Some clusters' file systems have no locks.
            _ => Ok(Self { path: path.into(), file }),
        }
    }
}
