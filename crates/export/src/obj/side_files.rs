//! The MTL file and the pictures that go with an OBJ.
//!
//! The user named only the OBJ, so a side file replaces nothing but what an earlier export wrote for it.
//! Each takes the first name that is free or ours among `inn.mtl`, `inn.gable.mtl`, `inn.gable2.mtl` and
//! so on, which is the same name at each export. `inn-2.mtl` would take that of `inn-2.obj`'s own.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use meshbuilder::Material;
use rustc_hash::FxHashSet;

use super::names::as_word;
use super::{mtl, stamp};
use crate::error::Warning;
use crate::file::{Destination, Draft, is_same_file};
use crate::numbered::Numbered;
use crate::png::{Picture, Slots};

/// The most names that are tried for one file. Only a fault of the folder would use them up.
const MOST_NAMES: usize = 100;

pub struct SideFiles<'a> {
    /// As it was given: the side files go beside that name, also if it is a link.
    obj_path: &'a Path,
    /// The OBJ's file name without its extension.
    stem: String,
    inputs: &'a [PathBuf],
    /// Where this export's files go. Links could lead two of them to one place.
    claimed: FxHashSet<PathBuf>,
    pub drafts: Vec<Draft>,
    pub warnings: Vec<Warning>,
}

/// The name that a side file has got, and where that leads.
struct Claim {
    name: String,
    destination: Destination,
}

impl<'a> SideFiles<'a> {
    pub fn new(obj_path: &'a Path, obj: &Destination, inputs: &'a [PathBuf]) -> Self {
        let stem = obj_path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let claimed = FxHashSet::from_iter([obj.path().into()]);
        Self { obj_path, stem, inputs, claimed, drafts: vec![], warnings: vec![] }
    }

    /// Drafts them all, and returns the name of the MTL file. `names` are those of the materials.
    pub fn write(&mut self, materials: &[&Material], names: &[String]) -> io::Result<String> {
        // A library's name may hold spaces, as it ends with its line.
        let words: Vec<_> = self.stem.split(' ').map(as_word).collect();
        let library = self.claim(&words.join(" "), "mtl", |_, path| mtl::pictures_if_ours(path).is_some())?;
        let old_pictures = mtl::pictures_if_ours(library.destination.path()).unwrap_or_default();

        let mut pictures = Numbered::default();
        let mut numbers = vec![];
        for material in materials {
            numbers.push(Slots::for_mtl(material).map(|picture| pictures.number(picture)));
        }
        let mut files = vec![];
        for (number, &picture) in pictures.values().iter().enumerate() {
            files.push(self.write_picture(picture, number, &old_pictures)?);
        }
        let mut text = vec![];
        for ((material, name), numbers) in materials.iter().zip(names).zip(numbers) {
            mtl::write_material(material, name, numbers.map(|number| files[number].as_str()), &mut text)?;
        }
        self.drafts.push(Draft::write(&library.destination, |out| out.write_all(&text))?);
        Ok(library.name)
    }

    /// Drafts a picture, and returns its name. `old_pictures` are those that the last export's MTL names.
    fn write_picture(&mut self, picture: Picture, number: usize, old_pictures: &[String]) -> io::Result<String> {
        let plain = picture.encode()?;
        let stem = self.stem.clone();
        let is_ours = |name: &str, path: &Path| {
            // One without a stamp, as gable 0.1 writes them, is known if it has not changed.
            stamp::is_stamped(path, &stem).unwrap_or(false)
                || old_pictures.iter().any(|old| old == name) && has_content(path, &plain)
        };
        let picture = self.claim(&format!("{}-{number}", as_word(&stem)), "png", is_ours)?;
        self.drafts.push(Draft::write(&picture.destination, |out| out.write_all(&stamp::stamped(&plain, &stem)))?);
        Ok(picture.name)
    }

    /// Finds a side file its name. `is_ours` is given the name and the path of a file that is in the way.
    fn claim(&mut self, stem: &str, extension: &str, is_ours: impl Fn(&str, &Path) -> bool) -> io::Result<Claim> {
        let usual = self.obj_path.with_file_name(format!("{stem}.{extension}"));
        for attempt in 0..MOST_NAMES {
            let name = match attempt {
                0 => format!("{stem}.{extension}"),
                1 => format!("{stem}.gable.{extension}"),
                _ => format!("{stem}.gable{attempt}.{extension}"),
            };
            let path = self.obj_path.with_file_name(&name);
            let destination = match Destination::of(&path) {
                Ok(destination) => destination,
                // A folder, or a link that leads nowhere.
                Err(_) if path.symlink_metadata().is_ok() => continue,
                Err(error) => return Err(io::Error::new(error.kind(), format!("`{name}`: {error}"))),
            };
            let is_free = match &destination {
                Destination::New { .. } => true,
                Destination::Existing { path, .. } => !self.is_input(path) && is_ours(&name, path),
                Destination::Stream { .. } | Destination::Descriptor { .. } => false,
            };
            if !is_free || !self.claimed.insert(destination.path().into()) {
                continue;
            }
            if attempt > 0 {
                let is_input = self.is_input(&usual);
                self.warnings.push(Warning::SideFileRenamed { usual, chosen: path, is_input });
            }
            return Ok(Claim { name, destination });
        }
        let message = format!("`{}` and the other names for that side file are all taken", usual.display());
        Err(io::Error::new(io::ErrorKind::AlreadyExists, message))
    }

    fn is_input(&self, path: &Path) -> bool {
        self.inputs.iter().any(|input| is_same_file(path, input))
    }
}

fn has_content(path: &Path, bytes: &[u8]) -> bool {
    let is_as_long = fs::metadata(path).is_ok_and(|metadata| metadata.len() == bytes.len() as u64);
    is_as_long && fs::read(path).is_ok_and(|found| found == bytes)
}
