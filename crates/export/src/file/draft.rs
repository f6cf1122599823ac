//! Files that are written but not yet in their place.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::access;
use super::destination::{Destination, open_descriptor};
use super::temporary::Temporaries;

/// Bytes gathered for each write to the system. OBJ and STL come a few dozen bytes at a time.
const BUFFER_BYTES: usize = 256 * 1024;

/// All the bytes for one destination. A file's draft that is dropped unfinished leaves nothing behind.
pub enum Draft {
    File(Replacement),
    /// The bytes are gone, but the reader does not see their end until the files that go with them are in place.
    Stream {
        _open: File,
    },
}

/// A temporary file, and the path that it is to take.
pub struct Replacement {
    temporary: PathBuf,
    target: PathBuf,
}

impl Drop for Replacement {
    fn drop(&mut self) {
        Temporaries::lock().remove(&self.temporary);
    }
}

impl Draft {
    pub fn write<E: From<io::Error>>(
        destination: &Destination,
        fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<Self, E> {
        destination.check_writable()?;
        let stream = match destination {
            Destination::New { path } => return Self::write_file(path, None, fill),
            Destination::Existing { path, metadata } => return Self::write_file(path, Some(metadata), fill),
            Destination::Stream { path, .. } => File::options().write(true).open(path)?,
            Destination::Descriptor { path } => open_descriptor(path)?,
        };
        write_buffered(&stream, fill)?;
        Ok(Self::Stream { _open: stream })
    }

    fn write_file<E: From<io::Error>>(
        target: &Path,
        old: Option<&Metadata>,
        fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<Self, E> {
        let added = Temporaries::lock().add(target, |path| access::create(path, old.is_some()));
        let (temporary, file) = added.map_err(|error| blame_folder(target, &error))?;
        let replacement = Replacement { temporary, target: target.into() };
        if let Some(old) = old {
            access::pass_on(target, old, &file)?;
        }
        write_buffered(&file, fill)?;
        Ok(Self::File(replacement))
    }

    /// Puts it in its place, unless a file has come there meanwhile.
    pub fn finish_as_new(self) -> io::Result<()> {
        let Self::File(Replacement { temporary, target }) = &self else { return Ok(()) };
        let mut temporaries = Temporaries::lock();
        // A rename would replace anything, so an empty file claims the name first.
        File::create_new(target)?;
        let renamed = temporaries.rename(temporary, target);
        if renamed.is_err() {
            let _ = fs::remove_file(target);
        }
        renamed
    }
}

fn write_buffered<E: From<io::Error>>(
    file: &File,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, file);
    fill(&mut out)?;
    // Just dropping the writer would hide a failure of its last write.
    Ok(out.flush()?)
}

/// The system's own error would seem to be about the target, which may well be writable.
fn blame_folder(target: &Path, error: &io::Error) -> io::Error {
    let folder = target.parent().unwrap_or(target).display();
    io::Error::new(error.kind(), format!("no file can be made in {folder}: {error}"))
}

/// Puts drafts in their places, in order. If one cannot be, those before it are undone.
pub fn finish(drafts: Vec<Draft>) -> io::Result<()> {
    let mut temporaries = Temporaries::lock();
    let mut undos = vec![];
    let result = rename_all(&drafts, &mut undos, &mut temporaries);
    for undo in undos {
        if result.is_err() {
            // If this fails too, the first failure is still the one to report.
            let _ = undo.apply(&mut temporaries);
        }
        undo.discard(&mut temporaries);
    }
    result
}

fn rename_all<'a>(drafts: &'a [Draft], undos: &mut Vec<Undo<'a>>, temporaries: &mut Temporaries) -> io::Result<()> {
    for (index, draft) in drafts.iter().enumerate() {
        let Draft::File(Replacement { temporary, target }) = draft else { continue };
        // After the last rename nothing can fail.
        let is_last = index + 1 == drafts.len();
        let undo = if is_last { None } else { Undo::prepare(target, temporaries) };
        if let Err(error) = temporaries.rename(temporary, target) {
            if let Some(undo) = undo {
                undo.discard(temporaries);
            }
            return Err(error);
        }
        undos.extend(undo);
    }
    Ok(())
}

/// How to take back a rename.
enum Undo<'a> {
    /// The old file lives on under a second name.
    Restore { backup: PathBuf, target: &'a Path },
    /// There was no old file.
    Remove { target: &'a Path },
}

impl<'a> Undo<'a> {
    /// `None` on a file system without hard links.
    fn prepare(target: &'a Path, temporaries: &mut Temporaries) -> Option<Self> {
        match temporaries.add(target, |path| fs::hard_link(target, path)) {
            Ok((backup, ())) => Some(Self::Restore { backup, target }),
            Err(error) if error.kind() == ErrorKind::NotFound => Some(Self::Remove { target }),
            Err(_) => None,
        }
    }

    fn apply(&self, temporaries: &mut Temporaries) -> io::Result<()> {
        match self {
            Self::Restore { backup, target } => temporaries.rename(backup, target),
            Self::Remove { target } => fs::remove_file(target),
        }
    }

    fn discard(self, temporaries: &mut Temporaries) {
        if let Self::Restore { backup, .. } = self {
            temporaries.remove(&backup);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn when_the_last_rename_fails_the_others_are_undone() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["old", "new", "last"].map(|name| folder.path().join(name));
        fs::write(&paths[0], "before").unwrap();
        let draft = |path: &PathBuf| Draft::write(&Destination::of(path)?, |out| out.write_all(b"after"));
        let drafts = paths.iter().map(draft).collect::<io::Result<_>>().unwrap();
        fs::create_dir(&paths[2]).unwrap();

        assert!(finish(drafts).is_err());
        assert_eq!(fs::read_to_string(&paths[0]).unwrap(), "before");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
