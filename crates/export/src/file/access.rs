//! Who may read and write a file, and how that passes to the one that replaces it.
//!
//! Only Unix has a mode and an owner to pass on. Elsewhere a file takes its folder's permissions.

#[cfg(not(unix))]
pub use other::{create, is_read_only, pass_on};
#[cfg(unix)]
pub use unix::{create, is_read_only, pass_on};

use std::io;
use std::path::Path;

/// The error for a file that may not be written.
pub fn refusal(path: &Path) -> io::Error {
    let name = path.file_name().unwrap_or_default().display();
    io::Error::new(io::ErrorKind::PermissionDenied, format!("`{name}` is read-only, and is left as it is"))
}

#[cfg(unix)]
mod unix {
    use std::fs::{File, Metadata};
    use std::io;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
    use std::path::Path;

    const OWNER_WRITES: u32 = 0o200;
    const OWNER_READS_AND_WRITES: u32 = 0o600;

    pub fn is_read_only(metadata: &Metadata) -> bool {
        metadata.mode() & OWNER_WRITES == 0
    }

    /// Makes a file where there is none. One that will replace another is private until [`pass_on`],
    /// as the other may be. Any other has what the umask leaves.
    pub fn create(path: &Path, will_replace: bool) -> io::Result<File> {
        let mut options = File::options();
        if will_replace {
            options.mode(OWNER_READS_AND_WRITES);
        }
        options.write(true).create_new(true).open(path)
    }

    /// Gives `file` the mode of the `old` one at `path`, and its group and owner where this user may.
    pub fn pass_on(path: &Path, old: &Metadata, file: &File) -> io::Result<()> {
        let new = file.metadata()?;
        if new.uid() != old.uid() {
            // Whether another user's file is open to this one, only the system can say.
            if File::options().write(true).open(path).is_err() {
                return Err(super::refusal(path));
            }
            // Only root may give a file away.
            let _ = fchown(file, Some(old.uid()), None);
        }
        if new.gid() != old.gid() {
            // Only a member may give a file to a group.
            let _ = fchown(file, None, Some(old.gid()));
        }
        // Where all files have one mode, as on FAT, setting it may be refused.
        if new.mode() != old.mode() {
            file.set_permissions(old.permissions())?;
        }
        Ok(())
    }
}

#[cfg(not(unix))]
mod other {
    use std::fs::{File, Metadata};
    use std::io;
    use std::path::Path;

    pub fn is_read_only(metadata: &Metadata) -> bool {
        metadata.permissions().readonly()
    }

    pub fn create(path: &Path, _will_replace: bool) -> io::Result<File> {
        File::create_new(path)
    }

    pub fn pass_on(_path: &Path, _old: &Metadata, _file: &File) -> io::Result<()> {
        Ok(())
    }
}
