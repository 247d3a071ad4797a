//! Lists the sources that `--native` compiles, so that the binary can carry them.
//!
//! Each crate's build script says where the crate lives, which holds in a checkout and in a package
//! alike. Its manifest is cut down to what a build needs, with nothing inherited from a workspace.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use toml::{Table, Value};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let folders: BTreeMap<String, PathBuf> = env::vars_os()
        .filter_map(|(name, value)| Some((name.into_string().ok()?, value.into())))
        .filter(|(name, _)| name.starts_with("DEP_CSPC_") && name.ends_with("_FOLDER"))
        .collect();

    let mut list = String::from("&[\n");
    let mut dependencies = Vec::new();
    for folder in folders.values() {
        let manifest = standalone_manifest(folder)?;
        let owners =
            manifest["target"].as_table().into_iter().flat_map(Table::values).filter_map(Value::as_table);
        let tables = owners.chain([&manifest]).filter_map(|owner| owner["dependencies"].as_table());
        dependencies.extend(tables.flat_map(Table::keys).filter(|name| !name.starts_with("cspc-")).cloned());
        let name = manifest["package"]["name"].as_str().ok_or("a package has no name")?;
        writeln!(list, "(\"{name}/Cargo.toml\", {:?}),", manifest.to_string())?;
        list_folder(&folder.join("src"), &format!("{name}/src"), &mut list)?;
    }
    let here = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").ok_or("Cargo names no folder")?);
    if let Some(lock) = here.ancestors().map(|folder| folder.join("Cargo.lock")).find(|lock| lock.exists()) {
        writeln!(list, "(\"Cargo.lock\", {:?}),", pinned(&lock, dependencies)?.to_string())?;
    }
    list.push(']');

    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("Cargo names no OUT_DIR")?);
    Ok(fs::write(out.join("sources.rs"), list)?)
}

fn list_folder(folder: &Path, prefix: &str, list: &mut String) -> Result<()> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        let name = format!("{prefix}/{}", path.file_name().unwrap_or_default().display());
        if path.is_dir() {
            list_folder(&path, &name, list)?;
        } else if path.extension().is_some_and(|extension| extension == "rs" || extension == "md") {
            writeln!(list, "({name:?}, include_str!({path:?})),")?;
        }
    }
    Ok(())
}

/// The part of a lock file that pins these crates and all under them. It is the same in a checkout and in a
/// package, so that binaries installed from either share one cache.
fn pinned(path: &Path, mut pending: Vec<String>) -> Result<Table> {
    let mut lock = read_table(path)?;
    let packages = lock.get_mut("package").and_then(Value::as_array_mut).ok_or("the lock file is empty")?;
    let mut needed = BTreeSet::new();
    while let Some(name) = pending.pop() {
        let versions = packages.iter().filter(|package| package["name"].as_str() == Some(&name));
        let entries = versions.filter_map(|package| package.get("dependencies")?.as_array()).flatten();
        if needed.insert(name.clone()) {
            pending.extend(entries.filter_map(|entry| Some(entry.as_str()?.split(' ').next()?.to_owned())));
        }
    }
    packages.retain(|package| package["name"].as_str().is_some_and(|name| needed.contains(name)));
    Ok(lock)
}

fn read_table(path: &Path) -> Result<Table> {
    let table = fs::read_to_string(path)?.parse()?;
    println!("cargo::rerun-if-changed={}", path.display());
    Ok(table)
}

fn read_manifest(folder: &Path) -> Result<Table> {
    read_table(&folder.join("Cargo.toml"))
}

/// The crate's name, edition and required dependencies.
fn standalone_manifest(folder: &Path) -> Result<Table> {
    let manifest = read_manifest(folder)?;
    if manifest.get("features").is_some_and(|features| features.get("default").is_some()) {
        return Err(format!("{}: `--native` builds without default features", folder.display()).into());
    }
    // A packaged manifest inherits nothing, and is known by the original that lies beside it.
    let mut above = folder.ancestors().filter(|_| !folder.join("Cargo.toml.orig").exists());
    let workspace = above.find_map(|folder| read_manifest(folder).ok()?.remove("workspace"));
    let inherit = |section: &str, key: &str, value: &Value| match value.get("workspace") {
        None => Ok(value.clone()),
        Some(_) => (workspace.as_ref().and_then(|workspace| workspace.get(section)?.get(key).cloned()))
            .ok_or(format!("the workspace does not define {section}.{key}")),
    };
    let required = |owner: &Table| -> Result<Table> {
        let mut kept = Table::new();
        for (name, own) in owner.get("dependencies").and_then(Value::as_table).into_iter().flatten() {
            if own.get("optional").is_none() {
                kept.insert(name.clone(), dependency(name, inherit("dependencies", name, own)?, own).into());
            }
        }
        Ok(Table::from_iter([("dependencies".into(), kept.into())]))
    };

    let mut package = Table::new();
    for key in ["name", "version", "edition", "rust-version"] {
        package.insert(key.into(), inherit("package", key, &manifest["package"][key])?);
    }
    let mut targets = Table::new();
    for (platform, owner) in manifest.get("target").and_then(Value::as_table).into_iter().flatten() {
        targets.insert(platform.clone(), required(owner.as_table().ok_or("a target is no table")?)?.into());
    }
    let mut standalone = required(&manifest)?;
    standalone.insert("package".into(), package.into());
    standalone.insert("target".into(), targets.into());
    Ok(standalone)
}

/// One dependency, from what the workspace says of it and what the crate adds.
fn dependency(name: &str, inherited: Value, own: &Value) -> Table {
    let mut table = match inherited {
        Value::Table(table) => table,
        version => Table::from_iter([("version".into(), version)]),
    };
    let lists = [table.get("features"), own.get("features")];
    let features: Vec<Value> =
        lists.into_iter().flatten().filter_map(Value::as_array).flatten().cloned().collect();
    table.insert("features".into(), features.into());
    if name.starts_with("cspc-") {
        table.insert("path".into(), format!("../{name}").into());
    }
    table
}
