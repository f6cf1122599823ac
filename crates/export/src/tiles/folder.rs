//! The folder of a tileset's files, each of which is named by its content.

use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use crate::file::write_atomically;

/// The hexadecimal digits of a name.
const DIGITS: usize = 24;

/// Unless it is committed, dropping it removes what it has added.
pub struct Folder {
    path: PathBuf,
    /// Its name as it stands in a URI.
    uri: String,
    used: HashSet<String>,
    added: Vec<PathBuf>,
    /// The folders that were made for it, the innermost first.
    made: Vec<PathBuf>,
}

impl Folder {
    pub fn beside(tileset: &Path) -> io::Result<Self> {
        let name = format!("{}-tiles", tileset.file_stem().unwrap_or_default().to_string_lossy());
        let path = tileset.with_file_name(&name);
        let missing = path.ancestors().take_while(|folder| !folder.as_os_str().is_empty() && !folder.exists());
        let made = missing.map(PathBuf::from).collect();
        fs::create_dir_all(&path)?;
        let escape = |byte: u8| match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'_' | b'.' => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        Ok(Self { path, uri: name.bytes().map(escape).collect(), used: HashSet::new(), added: vec![], made })
    }

    /// Returns the file's URI from the tileset.
    pub fn add_tile(&mut self, bytes: &[u8]) -> io::Result<String> {
        let name = format!("{:016x}{:08x}.glb", bytes.len(), crc32fast::hash(bytes));
        let path = self.path.join(&name);
        if !path.exists() {
            self.added.push(path.clone());
        }
        write_atomically(&path, |out| out.write_all(bytes))?;
        let uri = format!("{}/{name}", self.uri);
        self.used.insert(name);
        Ok(uri)
    }

    /// Keeps the new files, and removes those of earlier runs. A file that cannot be removed does no harm.
    pub fn commit(mut self) {
        self.added.clear();
        self.made.clear();
        for entry in fs::read_dir(&self.path).into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            if is_named_by_content(&name) && !self.used.contains(&name) {
                let _ = fs::remove_file(entry.path());
            }
        }
    }
}

fn is_named_by_content(name: &str) -> bool {
    let Some((stem, "glb")) = name.split_once('.') else { return false };
    stem.len() == DIGITS && stem.bytes().all(|digit| digit.is_ascii_hexdigit())
}

impl Drop for Folder {
    fn drop(&mut self) {
        for file in &self.added {
            let _ = fs::remove_file(file);
        }
        for folder in &self.made {
            let _ = fs::remove_dir(folder);
        }
    }
}
