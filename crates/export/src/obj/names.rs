//! Names as OBJ and MTL can hold them. Neither can quote anything.

use rustc_hash::FxHashSet;

/// A name without what would end it, start a comment or continue its line.
pub fn as_word(name: &str) -> String {
    name.replace(|c: char| c.is_whitespace() || c.is_control() || c == '#' || c == '\\', "_")
}

/// OBJ tells things apart by name alone.
#[derive(Default)]
pub struct UniqueNames {
    taken: FxHashSet<String>,
}

impl UniqueNames {
    /// A name as one word, with a number after it if it is taken.
    pub fn claim(&mut self, name: &str) -> String {
        let mut unique = if name.is_empty() { "unnamed".into() } else { as_word(name) };
        while !self.taken.insert(unique.clone()) {
            unique = format!("{unique}.{}", self.taken.len());
        }
        unique
    }
}
