//! Shares loaded maps without keeping them alive.

use super::{LoadedMap, Loader, Source};
use crate::error::Result;
use crate::input::read_file;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError, Weak};

/// Contents are compared, not times: a test may rewrite a file within one tick of the clock.
type Fingerprint = u64;

#[derive(Default)]
struct Entry {
    map: Weak<LoadedMap>,
    own: Fingerprint,
    /// The files that the map refers to. `None` is one that could not be read.
    others: Vec<(PathBuf, Option<Fingerprint>)>,
}

/// Each entry has its own lock, so threads wait only for the map that they want.
type Entries = HashMap<(PathBuf, Loader), Arc<Mutex<Entry>>>;

static ENTRIES: LazyLock<Mutex<Entries>> = LazyLock::new(Mutex::default);

pub(super) fn load(loader: &Loader, path: &Path) -> Result<Arc<LoadedMap>> {
    let bytes = read_file(path)?;
    let own = fingerprint(&bytes);
    let entry = entry(loader, path);
    let mut entry = lock(&entry);
    let is_unchanged = |(path, print): &(PathBuf, _)| {
        read_file(path).ok().map(|bytes| fingerprint(&bytes)) == *print
    };
    if let Some(map) = entry.map.upgrade()
        && entry.own == own
        && entry.others.iter().all(is_unchanged)
    {
        return Ok(map);
    }

    let mut others = Vec::new();
    let mut open = |path: &Path| {
        let bytes = read_file(path);
        others.push((std::path::absolute(path)?, bytes.as_deref().ok().map(fingerprint)));
        bytes
    };
    let map = loader.read(&mut Source::new(&bytes, path, &mut open));
    let mut map = map.map_err(|error| error.in_file(path))?;
    map.files.push(std::path::absolute(path)?);
    map.files.extend(others.iter().filter(|(_, print)| print.is_some()).map(|(it, _)| it.clone()));
    let map = Arc::new(map);
    *entry = Entry { map: Arc::downgrade(&map), own, others };
    Ok(map)
}

fn entry(loader: &Loader, path: &Path) -> Arc<Mutex<Entry>> {
    // Only the folder is resolved: a link to a map finds its images beside the link.
    let resolved = std::path::absolute(path)
        .ok()
        .and_then(|path| Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?)));
    let mut entries = lock(&ENTRIES);
    // Sweeping only when the table is full keeps a load at constant cost on average.
    if entries.len() == entries.capacity() {
        entries.retain(|_, it| Arc::strong_count(it) > 1 || lock(it).map.strong_count() > 0);
    }
    entries.entry((resolved.unwrap_or_else(|| path.into()), loader.clone())).or_default().clone()
}

/// An entry is replaced whole, so a panic elsewhere cannot leave it half written.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn fingerprint(bytes: &[u8]) -> Fingerprint {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}
