//! The scenes that the open files belong to, and what the editor has been told of their mistakes.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use scene::Position;
use scene::editor::{Guide, canonical};
use serde_json::{Value, json};

use super::checker::Checker;
use super::diagnostics;
use super::documents::Documents;
use super::event::{Checked, Event};
use super::includes::Includes;
use super::transport::send;
use crate::report::say;
use crate::watch::FileWatcher;

struct Scene {
    checker: Checker,
    /// The last result, which may be of an earlier round.
    checked: Option<Checked>,
    /// What its last whole load read.
    files: Vec<PathBuf>,
}

pub struct Workspace {
    pub documents: Documents,
    includes: Includes,
    scenes: BTreeMap<PathBuf, Scene>,
    /// Rounds of checking so far, of all scenes.
    rounds: u64,
    /// The URI of each file in which the editor shows something.
    marked: BTreeMap<PathBuf, String>,
    watcher: Option<FileWatcher>,
    events: mpsc::Sender<Event>,
}

impl Workspace {
    pub fn new(events: mpsc::Sender<Event>) -> Self {
        let on_change = events.clone();
        let watcher = FileWatcher::new(move || drop(on_change.send(Event::FileChanged)));
        Self {
            documents: Documents::default(),
            includes: Includes::default(),
            scenes: BTreeMap::new(),
            rounds: 0,
            marked: BTreeMap::new(),
            watcher: watcher.inspect_err(|error| say(format!("warning: cannot watch files: {error}"))).ok(),
            events,
        }
    }

    pub fn set_folders(&mut self, mut folders: Vec<PathBuf>) {
        folders.dedup();
        self.includes.workspace = folders;
    }

    pub fn guide(&self, file: &Path) -> Guide {
        Guide::new(file, &self.includes.scene_of(file, &self.documents), &self.documents.unsaved)
    }

    /// Finds a file's scene anew, and checks that.
    pub fn look_round(&mut self, file: &Path) {
        self.includes.search_round(file, &self.documents.unsaved);
        self.check(file);
    }

    pub fn close(&mut self, file: &Path) {
        self.documents.close(file);
        self.check(file);
    }

    /// Checks each scene that a file is a part of, and each that has just become one.
    pub fn check(&mut self, file: &Path) {
        self.includes.update(file, &self.documents.unsaved);
        let wanted: BTreeSet<PathBuf> =
            self.documents.files().map(|open| self.includes.scene_of(open, &self.documents)).collect();
        let before = self.scenes.len();
        self.scenes.retain(|path, _| wanted.contains(path));
        if self.scenes.len() < before {
            self.publish(None);
        }
        for path in wanted {
            if !self.scenes.contains_key(&path) || self.includes.reaches(&path, file) {
                self.start(&path);
            }
        }
    }

    pub fn check_all(&mut self) {
        for path in self.scenes.keys().cloned().collect::<Vec<_>>() {
            self.start(&path);
        }
    }

    fn start(&mut self, path: &Path) {
        if !self.scenes.contains_key(path) {
            match Checker::new(path, self.events.clone()) {
                Ok(checker) => drop(self.scenes.insert(path.into(), Scene { checker, checked: None, files: vec![] })),
                Err(error) => return say(format!("warning: cannot check `{}`: {error}", path.display())),
            }
        }
        self.rounds += 1;
        self.scenes[path].checker.start(self.rounds, &self.documents.unsaved);
    }

    /// Shows a result, unless it is out of date or says less than is known.
    pub fn accept(&mut self, checked: Checked) {
        let path = checked.scene.clone();
        let Some(scene) = self.scenes.get_mut(&path).filter(|scene| scene.checker.round() == checked.round) else {
            return;
        };
        match (&checked.files, &scene.checked) {
            (Some(files), _) => scene.files = files.iter().map(|file| canonical(file)).collect(),
            (None, Some(last)) if last.round == checked.round => return,
            // Right text is no news, unless it clears the marks of an earlier round.
            (None, last) if checked.diagnostics.is_empty() && last.iter().all(|own| own.diagnostics.is_empty()) => {
                return;
            }
            (None, _) => {}
        }
        scene.checked = Some(checked);
        if let Some(watcher) = &mut self.watcher {
            let files = self.scenes.values().flat_map(|scene| &scene.files);
            watcher.follow(&files.filter(|file| !self.documents.is_open(file)).cloned().collect::<Vec<_>>());
        }
        self.publish(Some(&path));
    }

    /// Sends the marks of a scene's files, and clears those that no scene has any more.
    fn publish(&mut self, scene: Option<&Path>) {
        let mut marks = BTreeMap::<PathBuf, Vec<Value>>::new();
        for checked in self.scenes.values().filter_map(|scene| scene.checked.as_ref()) {
            for (file, mark) in diagnostics::by_file(&checked.diagnostics, &checked.scene, &self.documents) {
                let own = marks.entry(file).or_default();
                if !own.contains(&mark) {
                    own.push(mark);
                }
            }
        }
        let is_in_scene = |file: &&PathBuf| scene.is_some_and(|scene| self.includes.reaches(scene, file));
        let own = self.documents.files().filter(is_in_scene);
        let closed = marks.keys().filter(|file| !self.documents.is_open(file));
        let cleared = self.marked.keys().filter(|file| !marks.contains_key(*file));
        for file in own.chain(closed).chain(cleared).cloned().collect::<BTreeSet<_>>() {
            let known = self.marked.remove(&file).filter(|_| !self.documents.is_open(&file));
            let uri = known.unwrap_or_else(|| self.documents.uri(&file));
            let own = marks.remove(&file).unwrap_or_default();
            let mut parameters = json!({"uri": uri, "diagnostics": own});
            if let Some(version) = self.documents.version(&file) {
                parameters["version"] = version.into();
            }
            send(json!({"method": "textDocument/publishDiagnostics", "params": parameters}));
            if !own.is_empty() {
                self.marked.insert(file, uri);
            }
        }
    }

    /// None while the text is newer than its marks, as they would change the wrong place.
    pub fn fixes(&self, file: &Path, range: &Range<Position>) -> Vec<Value> {
        let Some(scene) = self.scenes.get(&self.includes.scene_of(file, &self.documents)) else { return vec![] };
        let Some(checked) = scene.checked.as_ref().filter(|own| own.round == scene.checker.round()) else {
            return vec![];
        };
        diagnostics::code_actions(&checked.diagnostics, file, range, &self.documents)
    }
}
