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
    /// Makes a material that the scene uses but does not define.
    pub built_in: fn(&str) -> Material,
}

impl Context<'_> {
    /// A material by name, or of a colour.
    pub fn material(&self, text: &str) -> Material {
        if let Some(known) = self.materials.borrow().get(text) {
            return known.clone();
        }
        let material = match Color::parse(text) {
            Some(color) => Material::from(color),
            None => (self.built_in)(text),
        };
        self.materials.borrow_mut().insert(text.into(), material.clone());
        material
    }
}
