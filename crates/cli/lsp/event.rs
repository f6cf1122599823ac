//! What other threads tell the main one.

use std::path::PathBuf;

use scene::Diagnostics;

pub enum Event {
    Message(Vec<u8>),
    InputEnded,
    Checked(Checked),
    /// A file that a scene reads, and that is not open, may have changed.
    FileChanged,
}

/// What came of one round.
pub struct Checked {
    pub scene: PathBuf,
    pub round: u64,
    pub diagnostics: Diagnostics,
    /// All that the load read. `None` if only the text was checked.
    pub files: Option<Vec<PathBuf>>,
}
