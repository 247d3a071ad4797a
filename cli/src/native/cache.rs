//! The folder where `--native` keeps its work.
//!
//! ```text
//! lock             held while anything below is written or removed
//! builds/KEY/      a Cargo workspace: the runtime, compiled once for each toolchain and lane type
//! programs/KEY     one model's finished program
//! ```

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};
use std::time::SystemTime;
use std::{env, fmt};

use sha2::{Digest, Sha256};

use crate::failure::{Context, Failure, Result};

const DEFAULT_MEGABYTES: u64 = 1000;
const KEY_DIGITS: usize = 32;
/// The file in a build folder whose time says when the folder was last used.
const STAMP: &str = "used";

/// Names something by everything that it is made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key(String);

impl Key {
    pub fn of<'a>(parts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut hash = Sha256::new();
        for part in parts {
            hash.update((part.len() as u64).to_le_bytes());
            hash.update(part);
        }
        Self(hash.finalize()[..KEY_DIGITS / 2].iter().map(|byte| format!("{byte:02x}")).collect())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

pub struct Cache {
    root: PathBuf,
    most_bytes: u64,
}

/// The right to change the cache. The system takes it back when its holder dies.
pub struct Lock<'a> {
    cache: &'a Cache,
    _file: File,
}

impl fmt::Display for Cache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the cache in {} (CSPC_CACHE_DIR moves it)", self.root.display())
    }
}

impl Cache {
    /// The cache that the environment names, or else the user's.
    pub fn open() -> Result<Self> {
        let setting = |name| env::var_os(name).filter(|value| !value.is_empty());
        let megabytes = match setting("CSPC_CACHE_MB") {
            None => DEFAULT_MEGABYTES,
            Some(text) => text.to_str().and_then(|text| text.parse().ok()).ok_or_else(|| {
                Failure::Usage(format!("CSPC_CACHE_MB must be a whole number, not `{}`", text.display()))
            })?,
        };
        let root = (setting("CSPC_CACHE_DIR").map(PathBuf::from))
            .or_else(|| Some(dirs::cache_dir()?.join("cspc")))
            .ok_or("set CSPC_CACHE_DIR")
            .cannot("find a cache folder")?;
        Self::at(&root, megabytes.saturating_mul(1_000_000))
            .cannot(format_args!("create the cache in {} (CSPC_CACHE_DIR moves it)", root.display()))
    }

    fn at(root: &Path, most_bytes: u64) -> io::Result<Self> {
        let root = path::absolute(root)?;
        fs::create_dir_all(root.join("builds"))?;
        fs::create_dir_all(root.join("programs"))?;
        Ok(Self { root, most_bytes })
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Where a program is, if it was built. Asking counts as a use.
    pub fn program(&self, key: &Key) -> PathBuf {
        let path = self.root.join("programs").join(key.as_str()).with_extension(env::consts::EXE_EXTENSION);
        let _ = File::open(&path).and_then(|file| file.set_modified(SystemTime::now()));
        path
    }

    /// The lock, unless another process holds it.
    pub fn try_lock(&self) -> io::Result<Option<Lock<'_>>> {
        let file = File::options().create(true).append(true).read(true).open(self.root.join("lock"))?;
        match file.try_lock() {
            Ok(()) => Ok(Some(Lock { cache: self, _file: file })),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) => Err(error),
        }
    }
}

impl Lock<'_> {
    /// A build folder that holds these files. Those already right keep their times, and Cargo its work.
    pub fn build_folder(&self, key: &Key, files: &[(&str, &str)]) -> io::Result<PathBuf> {
        let folder = self.cache.root.join("builds").join(key.as_str());
        for (name, text) in files {
            let path = folder.join(name);
            if !fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
                fs::create_dir_all(path.parent().unwrap_or(&folder))?;
                fs::write(path, text)?;
            }
        }
        File::create(folder.join(STAMP))?.write_all(b"\n")?;
        Ok(folder)
    }

    /// Copies a program into the cache, where it appears whole or not at all.
    pub fn publish(&self, built: &Path, key: &Key) -> io::Result<PathBuf> {
        let (draft, path) = (self.cache.root.join("programs/draft"), self.cache.program(key));
        fs::copy(built, &draft)?;
        File::options().write(true).open(&draft)?.sync_all()?;
        fs::rename(draft, &path)?;
        Ok(path)
    }

    /// Removes what was used longest ago until the cache fits its bound, sparing what is in use.
    pub fn trim(&self, in_use: &[&Path]) {
        let folders = ["builds", "programs"].map(|name| self.cache.root.join(name));
        let mut entries: Vec<_> = (folders.iter().flat_map(|folder| children(folder)))
            .filter(|path| is_ours(path))
            .map(|path| (last_use(&path), size(&path), path))
            .collect();
        entries.sort();
        let mut total: u64 = entries.iter().map(|(_, bytes, _)| bytes).sum();
        for (_, bytes, path) in entries {
            let removable = total > self.cache.most_bytes && !in_use.contains(&path.as_path());
            if removable && fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path)).is_ok() {
                total -= bytes;
            }
        }
    }
}

/// The user may have named a folder that holds other things too.
fn is_ours(path: &Path) -> bool {
    let name = path.file_stem().unwrap_or_default().as_encoded_bytes();
    name.len() == KEY_DIGITS && name.iter().all(u8::is_ascii_hexdigit)
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn last_use(path: &Path) -> Option<SystemTime> {
    fs::metadata(path.join(STAMP)).or_else(|_| fs::metadata(path)).and_then(|file| file.modified()).ok()
}

fn size(path: &Path) -> u64 {
    match fs::symlink_metadata(path) {
        Ok(file) if file.is_dir() => children(path).map(|child| size(&child)).sum(),
        Ok(file) => file.len(),
        Err(_) => 0,
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_key_tells_where_its_parts_end() {
        assert_eq!(Key::of(["ab", "c"]), Key::of(["ab", "c"]));
        assert_ne!(Key::of(["ab", "c"]), Key::of(["a", "bc"]));
    }

    #[test]
    fn the_lock_has_one_holder() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::at(root.path(), 0).unwrap();
        let held = cache.try_lock().unwrap();
        assert!(held.is_some() && cache.try_lock().unwrap().is_none());
        drop(held);
        assert!(cache.try_lock().unwrap().is_some());
    }

    #[test]
    fn trimming_drops_the_least_recently_used_and_nothing_foreign() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::at(root.path(), 250).unwrap();
        let lock = cache.try_lock().unwrap().unwrap();
        let foreign = root.path().join("programs/notes.txt");
        fs::write(&foreign, [0; 100]).unwrap();
        let keys = ["in use", "used again", "old", "new"].map(|name| Key::of([name]));
        let mut time = SystemTime::UNIX_EPOCH;
        let paths = keys.each_ref().map(|key| {
            let path = lock.publish(&foreign, key).unwrap();
            time += Duration::from_secs(1000);
            File::options().write(true).open(&path).unwrap().set_modified(time).unwrap();
            path
        });
        let build = lock.build_folder(&keys[0], &[("src/lib.rs", "text")]).unwrap();
        cache.program(&keys[1]);

        lock.trim(&[&paths[0]]);
        assert_eq!(paths.each_ref().map(|path| path.exists()), [true, true, false, false]);
        assert!(foreign.exists() && build.exists());
    }
}
