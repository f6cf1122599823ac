//! Which file includes which.
//!
//! An included file is no scene by itself: it may use materials of the file round it, or hold only a house's walls.
//! So it is checked and completed as a part of its scene, which is looked for nearby.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use scene::Unsaved;
use scene::editor::{canonical, included_files};

use super::documents::Documents;

/// Entries of folders, and bytes of scenes, that one search reads at most. They keep it to a few milliseconds.
const MOST_ENTRIES: usize = 2000;
const MOST_BYTES: u64 = 1 << 20;
/// Folders above a file in which its scene is looked for, without those beside it.
const FOLDERS_UP: usize = 3;
const SKIPPED_FOLDERS: [&str; 2] = ["target", "node_modules"];

#[derive(Default)]
pub struct Includes {
    /// For each file that has been read, those that it names.
    named: BTreeMap<PathBuf, Vec<PathBuf>>,
    /// The folders that the editor works in.
    pub workspace: Vec<PathBuf>,
}

impl Includes {
    /// Reads a file again, and those below it that have not been read.
    pub fn update(&mut self, file: &Path, unsaved: &Unsaved) {
        let mut waiting = vec![file.to_path_buf()];
        while let Some(file) = waiting.pop() {
            let named = included_files(&file, unsaved);
            let unread = named.iter().filter(|&own| !self.named.contains_key(own) && *own != file);
            waiting.extend(unread.cloned().collect::<BTreeSet<_>>());
            self.named.insert(file, named);
        }
    }

    /// Reads the scenes near a file, and then those in the workspace, that may include it.
    pub fn search_round(&mut self, file: &Path, unsaved: &Unsaved) {
        let near = file.ancestors().skip(1).take(FOLDERS_UP).map(|folder| (folder.to_path_buf(), false));
        let mut folders: VecDeque<_> = near.chain(self.workspace.iter().map(|own| (own.clone(), true))).collect();
        let mut entries_left = MOST_ENTRIES;
        let mut bytes_left = MOST_BYTES;
        let mut seen = BTreeSet::from([file.to_path_buf()]);
        while entries_left > 0
            && let Some((folder, goes_down)) = folders.pop_front()
        {
            for entry in std::fs::read_dir(folder).into_iter().flatten().flatten().take(entries_left) {
                entries_left -= 1;
                let name = entry.file_name().to_string_lossy().into_owned();
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    if goes_down && !name.starts_with('.') && !SKIPPED_FOLDERS.contains(&&*name) {
                        folders.push_back((entry.path(), true));
                    }
                } else if name.ends_with(".kdl")
                    && let Ok(metadata) = entry.path().metadata()
                    && metadata.len() <= bytes_left
                    && seen.insert(canonical(&entry.path()))
                {
                    bytes_left -= metadata.len();
                    self.update(&canonical(&entry.path()), unsaved);
                }
            }
        }
    }

    /// The outermost file that includes one, or else that itself. Of several, an open one wins.
    pub fn scene_of(&self, file: &Path, documents: &Documents) -> PathBuf {
        let mut chain = vec![file];
        let mut scene = file;
        loop {
            let includers = self.named.iter().filter(|(_, named)| named.iter().any(|own| own == scene));
            let new = includers.map(|(includer, _)| includer.as_path()).filter(|includer| !chain.contains(includer));
            let Some(includer) = new.min_by_key(|includer| !documents.is_open(includer)) else { return scene.into() };
            chain.push(includer);
            scene = includer;
        }
    }

    /// Whether a scene is a file, or includes it at any depth.
    pub fn reaches(&self, scene: &Path, file: &Path) -> bool {
        let mut seen = BTreeSet::from([scene]);
        let mut waiting = vec![scene];
        while let Some(next) = waiting.pop() {
            let named = self.named.get(next).into_iter().flatten().map(PathBuf::as_path);
            waiting.extend(named.filter(|own| seen.insert(own)));
        }
        seen.contains(file)
    }
}
