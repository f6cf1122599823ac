//! Notices changes to a set of files.
//!
//! Many editors save by renaming a new file over the old one, which ends a watch on that file. So
//! it is the folders that are watched, and their events are sifted for the files that matter.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use notify::{Config, Event, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};

use crate::report::say;

pub struct FileWatcher {
    watcher: RecommendedWatcher,
    /// Shared with the thread that gets the events.
    files: Arc<Mutex<HashSet<PathBuf>>>,
    folders: HashSet<PathBuf>,
}

impl FileWatcher {
    /// A watcher that follows nothing yet.
    pub fn new(on_change: impl Fn() + Send + 'static) -> notify::Result<Self> {
        let files = Arc::new(Mutex::new(HashSet::new()));
        let followed = Arc::clone(&files);
        let on_event = move |event| {
            if matters(event, &followed) {
                on_change();
            }
        };
        // Without the mask, our own reads would come back as events.
        let config = Config::default().with_event_kinds(EventKindMask::CORE);
        Ok(Self { watcher: RecommendedWatcher::new(on_event, config)?, files, folders: HashSet::new() })
    }

    /// Follows these files, which need not exist, and no others.
    pub fn follow(&mut self, paths: &[PathBuf]) {
        let mut files = HashSet::new();
        for path in paths {
            files.insert(as_in_events(path));
            // If the file is a link, what it points at may change too.
            if let Ok(target) = path.canonicalize() {
                files.insert(target);
            }
        }
        let folders = files.iter().filter_map(|file| nearest_existing_folder(file)).collect();
        if let Ok(mut followed) = self.files.lock() {
            *followed = files;
        }
        self.watch_folders(folders);
    }

    fn watch_folders(&mut self, folders: HashSet<PathBuf>) {
        for folder in self.folders.difference(&folders) {
            // It fails if the folder is gone, and then so is its watch.
            let _ = self.watcher.unwatch(folder);
        }
        // Watching again is cheap, and a folder of the same name may be a new one.
        for folder in &folders {
            if let Err(error) = self.watcher.watch(folder, RecursiveMode::NonRecursive) {
                say(format!("warning: changes in `{}` will go unnoticed: {error}", folder.display()));
            }
        }
        self.folders = folders;
    }
}

/// Whether an event may have changed one of the files.
fn matters(event: notify::Result<Event>, files: &Mutex<HashSet<PathBuf>>) -> bool {
    // After an error, or when events were lost, anything may have happened.
    let Ok(event) = event else { return true };
    if event.need_rescan() {
        return true;
    }
    let Ok(files) = files.lock() else { return false };
    // A folder on the way to a file counts too: it may have come or gone with the file in it.
    event.paths.iter().any(|path| files.iter().any(|file| file.starts_with(path)))
}

fn nearest_existing_folder(file: &Path) -> Option<PathBuf> {
    file.ancestors().skip(1).find(|folder| folder.is_dir()).map(PathBuf::from)
}

/// A path as events will name it: with the links in its folder resolved, as far as that exists.
fn as_in_events(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    for folder in path.ancestors().skip(1) {
        if let Ok(resolved) = folder.canonicalize()
            && let Ok(rest) = path.strip_prefix(folder)
        {
            return resolved.join(rest);
        }
    }
    path
}
