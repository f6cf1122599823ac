//! The files that commands write.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::report;

/// Refuses to write over a file that was read, or one that is read-only.
pub fn protect_inputs(inputs: &[PathBuf], output: &Path) -> Result<(), Failure> {
    export::Output::new(output).with_inputs(inputs).check().map_err(|error| Failure::writing(output, error))
}

/// Stops all messages but errors if they would end up among the output's bytes, as after `2>&1`.
pub fn keep_messages_out_of(output: &Path) {
    if is_stderr(output).unwrap_or(false) && !io::stderr().is_terminal() {
        report::keep_quiet();
    }
}

#[cfg(unix)]
fn is_stderr(path: &Path) -> io::Result<bool> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let output = path.metadata()?;
    let stderr = std::fs::File::from(io::stderr().as_fd().try_clone_to_owned()?).metadata()?;
    Ok(output.dev() == stderr.dev() && output.ino() == stderr.ino())
}

/// Only on Unix does a path lead to a standard stream.
#[cfg(not(unix))]
fn is_stderr(_path: &Path) -> io::Result<bool> {
    Ok(false)
}

/// A path's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn save_text(path: &Path, text: &str) -> Result<(), Failure> {
    export::write_atomically(path, |out| out.write_all(text.as_bytes())).map_err(|error| Failure::writing(path, error))
}
