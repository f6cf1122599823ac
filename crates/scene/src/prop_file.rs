//! A model file, read once for all the props that show it.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use glam::DVec2;
use meshbuilder::Part;
use prop::Prop;

use crate::files::Files;
use crate::standing::base_of;

/// A prop, with the outlines that would take long to find for each copy.
pub struct PropFile {
    pub prop: Prop,
    /// The corners of a rectangle round its plan.
    pub extent: Vec<DVec2>,
    /// The outline that it stands on.
    pub base: Vec<DVec2>,
    colliders: OnceLock<Vec<Part>>,
}

impl PropFile {
    pub fn colliders(&self) -> Vec<Part> {
        self.colliders.get_or_init(|| self.prop.colliders()).clone()
    }

    pub fn read(path: &Path, files: &mut Files) -> Result<Arc<Self>, String> {
        files.decoded_with_side_files(path, (), |bytes, side_file| {
            let prop = Prop::read_with(bytes, side_file).map_err(|error| error.to_string())?;
            let corners = prop.mesh.bounds().into_iter().flat_map(meshbuilder::Bounds::corners);
            let extent = corners.map(meshbuilder::to_plan).collect();
            Ok(Arc::new(Self { base: base_of(&[prop.part()]), extent, prop, colliders: OnceLock::new() }))
        })
    }
}
