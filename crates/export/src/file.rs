//! Replaces a file all at once or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

/// Bytes gathered for each write to the system. OBJ and STL come a few dozen bytes at a time.
const BUFFER_BYTES: usize = 256 * 1024;

/// Lets `fill` write a temporary file beside `path`, then renames it. A reader never sees half a
/// file, and a failure leaves the old one whole.
pub fn write_atomically<E: From<io::Error>>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    // Renaming over a link would cut it, so go to the file that it names.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let temporary = temporary_beside(&path);
    check_folder_exists(&path)?;
    let result = write_and_rename(&temporary, &path, fill);
    if result.is_err() {
        // The first failure is the one to report, and there may be no file to remove.
        let _ = fs::remove_file(&temporary);
    }
    result
}

/// A name that no other thread or process is using. A rename is only atomic within one file system,
/// so it is in the same folder.
fn temporary_beside(path: &Path) -> PathBuf {
    static SERIAL: AtomicU64 = AtomicU64::new(0);
    let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
    path.with_file_name(format!(".gable-{}-{serial}.tmp", std::process::id()))
}

/// The system's own error would not say what is missing.
fn check_folder_exists(path: &Path) -> io::Result<()> {
    if let Some(folder) = path.parent()
        && folder != Path::new("")
        && !folder.exists()
    {
        return Err(io::Error::new(io::ErrorKind::NotFound, format!("there is no folder {}", folder.display())));
    }
    Ok(())
}

fn write_and_rename<E: From<io::Error>>(
    temporary: &Path,
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, File::create(temporary)?);
    fill(&mut out)?;
    // Just dropping the writer would hide a failure of its last write.
    let file = out.into_inner().map_err(io::Error::from)?;
    drop(file);
    fs::rename(temporary, path)?;
    Ok(())
}
