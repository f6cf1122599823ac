//! The files that commands write.

use std::path::{Path, PathBuf};

use crate::failure::Failure;

/// Refuses to write over a file that was read.
pub fn protect_inputs(inputs: &[PathBuf], output: &Path) -> Result<(), Failure> {
    // A file that does not exist is no input.
    let Ok(target) = output.canonicalize() else {
        return Ok(());
    };
    if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
        let message = format!("`{}` is an input, and is left as it is; choose another output", output.display());
        return Err(Failure::usage(message));
    }
    Ok(())
}

/// A path's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn save_text(path: &Path, text: &str) -> Result<(), Failure> {
    export::write_atomically(path, |out| out.write_all(text.as_bytes())).map_err(|error| Failure::writing(path, error))
}
