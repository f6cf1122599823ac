//! The files and materials of one load.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use meshbuilder::{Color, Material};

use crate::files::Files;

/// What all readers of one load share.
pub struct Context<'a> {
    pub files: RefCell<&'a mut Files>,
    /// By name, and by colour for plain colours, so that each is made once.
    pub materials: RefCell<HashMap<Arc<str>, Material>>,
}

impl Context<'_> {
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
