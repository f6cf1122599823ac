//! Resolves `include`, `define` and `like`, which leaves a plain tree.
//!
//! It takes two passes. The first reads every file, splices each `include` in and sets each `define`
//! aside. Only then does the second resolve `like`, so a definition may stand anywhere, in any file.
//!
//! A step returns `None` once it has reported an error that leaves the rest of the scene in doubt.

mod budget;
mod definitions;
mod include;
mod like;
mod overlay;
mod read;
mod versions;

use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::Diagnostics;
use crate::files::Files;
use crate::schema::Spec;
use crate::source::{Source, Span};
use crate::syntax::Node;
use like::Inheritance;
pub use like::may_be_like;

/// A scene with all its reuse written out.
pub struct Expanded {
    pub nodes: Vec<Arc<Node>>,
    /// What each `define` holds, so that it is checked even if nothing uses it.
    pub definitions: Vec<Arc<Node>>,
}

pub struct Expander<'a> {
    root: &'static Spec,
    files: &'a mut Files,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Expander<'a> {
    /// `root` is the spec of a whole file, from which `like` learns how each kind of node inherits.
    pub fn new(root: &'static Spec, files: &'a mut Files, diagnostics: &'a mut Diagnostics) -> Self {
        Self { root, files, diagnostics }
    }

    /// Reads a scene file. `from` is the place that names it.
    pub fn read(&mut self, path: &Path, from: Option<&Span>) -> Option<Arc<Source>> {
        read::scene_file(path, from, self.files, self.diagnostics)
    }

    /// `None` after an error that leaves the rest of the scene in doubt.
    pub fn expand(self, source: &Arc<Source>) -> Option<Expanded> {
        let scene = include::gather(self.root, source, self.files, self.diagnostics)?;
        let mut inheritance = Inheritance::new(self.root, &scene.definitions, scene.budget, self.diagnostics);
        let nodes = inheritance.resolve_all(&scene.nodes)?;
        let definitions = inheritance.resolve_all(scene.definitions.templates())?;
        Some(Expanded { nodes, definitions })
    }
}
