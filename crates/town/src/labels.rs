//! The keys and values that a town's object carries into an exported file.

use std::sync::Arc;

use footprint::Tags;

use crate::warning::Note;

/// A feature's id, its tags, and what had to be done about it.
pub fn labels(id: Arc<str>, tags: Tags, notes: &[Note]) -> Vec<(Arc<str>, Arc<str>)> {
    // One for each thread, as all cores would otherwise contend for its count of references.
    thread_local!(static ID: Arc<str> = "id".into());

    let mut labels = Vec::with_capacity(tags.0.len() + 1);
    labels.push((ID.with(Arc::clone), id));
    labels.extend(tags.0.into_iter().filter(|(key, _)| &**key != "id"));
    if !notes.is_empty() {
        let texts: Vec<String> = notes.iter().map(Note::to_string).collect();
        labels.push(("gable:note".into(), texts.join("; ").into()));
    }
    labels
}
