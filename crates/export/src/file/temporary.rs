//! Temporary files, and the list by which they are removed when the process is stopped.
//!
//! A file is made, renamed and removed only while the list is locked. So whoever holds the lock knows
//! every temporary file, and sees a set of files that belong together either all old or all new.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

static TEMPORARIES: Mutex<Temporaries> = Mutex::new(Temporaries { paths: vec![], serial: 0 });

/// This process's temporary files.
pub struct Temporaries {
    paths: Vec<PathBuf>,
    /// How many names have been tried.
    serial: u64,
}

impl Temporaries {
    pub fn lock() -> MutexGuard<'static, Self> {
        // No panic leaves the list half changed.
        TEMPORARIES.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Has `make` put a file at a free name, and must be followed by [`Self::remove`] or [`Self::rename`].
    /// A rename is only atomic within one file system, so it is in the folder of `target`.
    pub fn add<T>(&mut self, target: &Path, make: impl Fn(&Path) -> io::Result<T>) -> io::Result<(PathBuf, T)> {
        loop {
            let path = target.with_file_name(format!(".gable-{}-{}.tmp", std::process::id(), self.serial));
            self.serial += 1;
            match make(&path) {
                Ok(made) => {
                    self.paths.push(path.clone());
                    return Ok((path, made));
                }
                // A process in another container may have the same number.
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                Err(error) => return Err(error),
            }
        }
    }

    pub fn rename(&mut self, path: &Path, target: &Path) -> io::Result<()> {
        let Some(index) = self.index_of(path) else {
            return Err(io::Error::other("the write was abandoned"));
        };
        fs::rename(path, target)?;
        self.paths.swap_remove(index);
        Ok(())
    }

    /// Does nothing to a file that is already renamed or removed.
    pub fn remove(&mut self, path: &Path) {
        if let Some(index) = self.index_of(path) {
            // There is nothing more to try, and an earlier failure is the one to report.
            let _ = fs::remove_file(self.paths.swap_remove(index));
        }
    }

    fn index_of(&self, path: &Path) -> Option<usize> {
        self.paths.iter().position(|listed| listed == path)
    }
}

/// Removes the temporary files of all writes that this process has under way, which leaves their old
/// files whole. Then it calls `end`, before any write can go on to make or replace a file.
///
/// This crate handles no signals. A program that does calls this from an ordinary thread, and ends the
/// process in `end`. If `end` returns, the abandoned writes fail. It must not write through this crate.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// let result = export::write_atomically(&folder.path().join("town.txt"), |out| {
///     export::abandon_writes(|| println!("here a program would exit"));
///     out.write_all(b"too late")
/// });
/// assert!(result.is_err());
/// assert_eq!(folder.path().read_dir()?.count(), 0);
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn abandon_writes<T>(end: impl FnOnce() -> T) -> T {
    let mut temporaries = Temporaries::lock();
    for path in temporaries.paths.clone() {
        temporaries.remove(&path);
    }
    end()
}
