//! Replaces a file all at once or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

/// Lets `fill` write a temporary file beside `path`, then renames it. A reader never sees half a
/// file, and a failure leaves the old one whole.
pub fn write_atomically<E: From<io::Error>>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    static SERIAL: AtomicU64 = AtomicU64::new(0);
    // Renaming over a link would cut it, so go to the file that it names.
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
    let temporary = path.with_file_name(format!(".gable-{}-{serial}.tmp", std::process::id()));
    if let Some(folder) = path.parent().filter(|folder| *folder != Path::new("") && !folder.exists()) {
        return Err(io::Error::new(io::ErrorKind::NotFound, format!("there is no folder {}", folder.display())).into());
    }
    let write = || {
        let mut out = BufWriter::with_capacity(1 << 18, File::create(&temporary)?);
        fill(&mut out)?;
        drop(out.into_inner().map_err(io::Error::from)?);
        Ok(fs::rename(&temporary, path)?)
    };
    write().inspect_err(|_| drop(fs::remove_file(&temporary)))
}
