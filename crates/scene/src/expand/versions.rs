//! A scene has one format version, which also holds for the files that it includes.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;
use crate::syntax::{Entry, Node, Value};

/// Warns of each included `scene` node that names another version than the scene's own nodes do.
pub fn warn_of_others(own_nodes: &[Arc<Node>], included_scenes: &[Arc<Node>], diagnostics: &mut Diagnostics) {
    let own_scene = own_nodes.iter().find(|node| &*node.kind == "scene");
    let own = own_scene.and_then(|scene| version_of(scene)).map_or(1.0, |(version, _)| version);
    for (version, span) in included_scenes.iter().filter_map(|scene| version_of(scene)) {
        if version != own {
            let message =
                format!("this file is in format {version}, but is read in format {own}, as the scene that includes it");
            let hint = "its default rooms and its rows may differ; give both the same `version`, or this file none";
            diagnostics.push(Diagnostic::warning(span, message).with_hint(hint));
        }
    }
}

fn version_of(scene: &Node) -> Option<(f64, &Span)> {
    match scene.property("version")? {
        Entry { value: Value::Number(version), span } => Some((*version, span)),
        _ => None,
    }
}
