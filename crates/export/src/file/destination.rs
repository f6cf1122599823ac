//! What a path leads to, once its links are followed.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::access;

/// The most links that are followed in a row, as on Linux.
const MOST_LINKS: usize = 40;

/// The folders in which a process finds its open files by number. `/dev/stdout` is a link into one.
const DESCRIPTOR_FOLDERS: [&str; 2] = ["/dev/fd", "/proc/self/fd"];

/// Where the bytes for a path go. The paths of files are absolute and hold no links, since renaming
/// over a link would cut it.
pub enum Destination {
    /// Nothing is there yet.
    New { path: PathBuf },
    /// A file, which is replaced.
    Existing { path: PathBuf, metadata: Metadata },
    /// A pipe or a device, which is written to.
    Stream { path: PathBuf, metadata: Metadata },
    /// Something that this process has open, such as its standard output. It is written to even if it
    /// is a file, as whoever opened that would not see one that took its place.
    Descriptor { path: PathBuf },
}

impl Destination {
    pub fn of(path: &Path) -> io::Result<Self> {
        let metadata = match fs::metadata(path) {
            Ok(metadata) => metadata,
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Self::New { path: follow_links(path)? }),
            Err(error) => return Err(error),
        };
        if metadata.is_dir() {
            return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder"));
        }
        let target = follow_links(path)?;
        if is_descriptor(&target) {
            Ok(Self::Descriptor { path: target })
        } else if metadata.is_file() {
            Ok(Self::Existing { path: target, metadata })
        } else {
            Ok(Self::Stream { path: path.into(), metadata })
        }
    }

    pub fn path(&self) -> &Path {
        match self {
            Self::New { path } | Self::Existing { path, .. } => path,
            Self::Stream { path, .. } | Self::Descriptor { path } => path,
        }
    }

    pub fn is_stream(&self) -> bool {
        matches!(self, Self::Stream { .. } | Self::Descriptor { .. })
    }

    /// A rename asks only for the folder's permission, and root for none, so the system would not refuse.
    pub fn check_writable(&self) -> io::Result<()> {
        if let Self::Existing { path, metadata } | Self::Stream { path, metadata } = self
            && access::is_read_only(metadata)
        {
            return Err(access::refusal(path));
        }
        Ok(())
    }
}

/// The end of a chain of links, which need not exist. The chain also ends at a descriptor.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = in_real_folder(path)?;
    for _ in 0..=MOST_LINKS {
        if !path.is_symlink() || is_descriptor(&path) {
            return Ok(path);
        }
        // A link's text is relative to its own folder, unless it is absolute.
        path = in_real_folder(&path.with_file_name(fs::read_link(&path)?))?;
    }
    Err(io::Error::other("it leads through too many links"))
}

/// A path without links or `..` before its last part.
fn in_real_folder(path: &Path) -> io::Result<PathBuf> {
    let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
        return Err(io::Error::new(ErrorKind::InvalidInput, "it names no file"));
    };
    match Path::new(".").join(folder).canonicalize() {
        Ok(folder) => Ok(folder.join(name)),
        // The system's own error would not say what is missing.
        Err(error) if error.kind() == ErrorKind::NotFound => {
            Err(io::Error::new(ErrorKind::NotFound, format!("there is no folder {}", folder.display())))
        }
        // Some drives of Windows have no canonical paths.
        Err(_) => std::path::absolute(path),
    }
}

fn is_descriptor(path: &Path) -> bool {
    let Some(folder) = path.parent() else { return false };
    folder.ends_with("fd")
        && DESCRIPTOR_FOLDERS.iter().any(|known| fs::canonicalize(known).is_ok_and(|known| known == folder))
}

/// A standard stream is shared and not opened anew, which keeps its position and works for a socket too.
/// Safe code cannot share any other, so that is added to.
pub fn open_descriptor(path: &Path) -> io::Result<File> {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;

        match path.file_name().and_then(|name| name.to_str()) {
            Some("0") => return Ok(io::stdin().as_fd().try_clone_to_owned()?.into()),
            Some("1") => return Ok(io::stdout().as_fd().try_clone_to_owned()?.into()),
            Some("2") => return Ok(io::stderr().as_fd().try_clone_to_owned()?.into()),
            _ => {}
        }
    }
    File::options().append(true).open(path)
}

/// Whether two paths lead to one file that exists, by whatever links or spelling.
#[cfg(unix)]
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;

    let Ok(one) = fs::metadata(one) else { return false };
    fs::metadata(other).is_ok_and(|other| one.dev() == other.dev() && one.ino() == other.ino())
}

/// Here hard links count as two files. That loses nothing: a rename over one leaves the other as it is.
#[cfg(not(unix))]
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let Ok(one) = fs::canonicalize(one) else { return false };
    fs::canonicalize(other).is_ok_and(|other| one == other)
}
