//! A file among all the files of its scene.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::page::{Page, PageNode};
use crate::limits;
use crate::nodes::ROOT;
use crate::source::canonical;
use crate::unsaved::Unsaved;

/// Answers questions about one file, as its text was when the guide was made.
pub struct Guide {
    pub(super) page: Page,
    /// The rest of its scene.
    others: Vec<Page>,
}

impl Guide {
    /// For a file of a scene, which is that file itself or one that includes it.
    pub fn new(file: &Path, scene: &Path, unsaved: &Unsaved) -> Self {
        let own_name = canonical(file);
        let mut own = None;
        let mut others = vec![];
        let mut seen = HashSet::new();
        let mut bytes = 0;
        // The file comes last, in case its scene does not lead to it.
        let mut waiting = vec![(file.to_path_buf(), &ROOT), (scene.to_path_buf(), &ROOT)];
        while let Some((path, top)) = waiting.pop() {
            let name = canonical(&path);
            let is_own = name == own_name;
            let is_within_limits = seen.len() <= limits::INCLUDES && bytes <= limits::TEXT_BYTES;
            if !(is_own || is_within_limits) || !seen.insert(name) {
                continue;
            }
            let page = Page::read(&path, top, unsaved);
            bytes += page.draft.source.text.len() as u64;
            waiting.extend(page.includes().take(limits::INCLUDES));
            if is_own {
                own = Some(page);
            } else {
                others.push(page);
            }
        }
        Self { page: own.unwrap_or_else(|| Page::read(file, &ROOT, unsaved)), others }
    }

    /// Those of the whole scene, its own first.
    pub(super) fn nodes(&self) -> impl Iterator<Item = PageNode<'_>> {
        std::iter::once(&self.page).chain(&self.others).flat_map(Page::nodes)
    }

    /// The scene's `define` or `material` nodes.
    pub(super) fn declarations(&self, kind: &str) -> impl Iterator<Item = PageNode<'_>> {
        self.nodes().filter(move |node| node.draft.parent.is_none() && node.kind() == kind)
    }
}

/// The files that a file's own `include` nodes name.
pub fn included_files(file: &Path, unsaved: &Unsaved) -> Vec<PathBuf> {
    let page = Page::read(file, &ROOT, unsaved);
    page.includes().take(limits::INCLUDES).map(|(path, _)| canonical(&path)).collect()
}
