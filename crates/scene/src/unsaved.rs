//! The text of files that are open in an editor.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::source::{Source, canonical};

/// Text that counts in place of what some files hold. They need not exist. Clones share the text.
#[derive(Clone, Debug, Default)]
pub struct Unsaved {
    texts: HashMap<PathBuf, Arc<str>>,
}

impl Unsaved {
    /// Sets the text of a file, by any path that leads to it.
    pub fn insert(&mut self, file: &Path, text: &str) {
        self.texts.insert(canonical(file), text.into());
    }

    /// Lets what the file holds count again.
    pub fn remove(&mut self, file: &Path) {
        self.texts.remove(&canonical(file));
    }

    /// The text of a file, if it has been set.
    pub fn get(&self, file: &Path) -> Option<&str> {
        if self.texts.is_empty() {
            return None;
        }
        self.texts.get(&canonical(file)).map(|text| &**text)
    }

    pub(crate) fn source(&self, file: &Path) -> Option<Arc<Source>> {
        Some(Source::new(file.into(), self.get(file)?))
    }
}
