//! Replaces files all at once or not at all.
//!
//! A path is first followed to its [`Destination`]. What is written for it is a [`Draft`]: a temporary
//! file beside it, which [`finish`] renames over it. A pipe or a device cannot be replaced so, and its
//! draft is the stream itself.

mod access;
mod destination;
mod draft;
mod temporary;

use std::io::{self, Write};
use std::path::Path;

pub use destination::{Destination, is_same_file};
pub use draft::{Draft, finish};
pub use temporary::abandon_writes;

/// Lets `fill` write a temporary file beside `path`, then renames it. A reader never sees half a
/// file, and a failure leaves the old one whole.
///
/// A link is written through, and a pipe or a device is written to. A file that is replaced keeps its
/// permissions, and one that is read-only is refused with [`io::ErrorKind::PermissionDenied`].
pub fn write_atomically<E: From<io::Error>>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let draft = Draft::write(&Destination::of(path)?, fill)?;
    Ok(finish(vec![draft])?)
}

/// As [`write_atomically`], but where there is a file it fails with [`io::ErrorKind::AlreadyExists`].
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// let path = folder.path().join("notes.txt");
/// export::write_new(&path, |out| out.write_all(b"first"))?;
/// assert!(export::write_new(&path, |out| out.write_all(b"second")).is_err());
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn write_new<E: From<io::Error>>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<(), E>) -> Result<(), E> {
    let destination = Destination::of(path)?;
    if let Destination::Existing { .. } = destination {
        return Err(io::Error::from(io::ErrorKind::AlreadyExists).into());
    }
    Ok(Draft::write(&destination, fill)?.finish_as_new()?)
}
