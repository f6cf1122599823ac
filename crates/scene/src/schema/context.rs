//! The files and materials of one load.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use meshbuilder::{Color, Material};

use crate::files::Files;
use crate::prop_file::PropFile;

/// What all readers of one load share.
pub struct Context<'a> {
    pub files: RefCell<&'a mut Files>,
    /// By name, and by colour for plain colours, so that each is made once.
    pub materials: RefCell<HashMap<Arc<str>, Material>>,
    /// What each model file has come to, so that a thousand copies of a prop look at it once.
    pub props: RefCell<HashMap<PathBuf, Result<Arc<PropFile>, String>>>,
    /// The scene's format version.
    pub format: Cell<u32>,
}

impl<'a> Context<'a> {
    pub fn new(files: &'a mut Files) -> Self {
        Self {
            files: RefCell::new(files),
            materials: RefCell::default(),
            props: RefCell::default(),
            format: Cell::new(1),
        }
    }

    /// The prop in a file, or the reason why it cannot be read.
    pub fn prop(&self, path: PathBuf) -> Result<Arc<PropFile>, String> {
        let mut props = self.props.borrow_mut();
        props.entry(path).or_insert_with_key(|path| PropFile::read(path, &mut self.files.borrow_mut())).clone()
    }

    /// A material by name, or of a colour.
    pub fn material(&self, text: &str) -> Material {
        if let Some(known) = self.materials.borrow().get(text) {
            return known.clone();
        }
        let material = match Color::parse(text) {
            Some(color) => Material::from(color),
            // Any other name is that of a material with an error in it, which has been reported.
            None => Material::built_in(text).unwrap_or_else(|| Material::new(text, Color::WHITE)),
        };
        self.materials.borrow_mut().insert(text.into(), material.clone());
        material
    }
}
