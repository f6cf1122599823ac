//! The `prop` node.

use std::sync::Arc;

use glam::DVec2;
use town::BuildOptions;

use super::common::{MANY, NAME, PLACEMENT, SCALE};
use crate::description::{Built, Described, Description};
use crate::diagnostic::Diagnostic;
use crate::problem::{NodePath, Problem};
use crate::prop_file::PropFile;
use crate::schema::{Field, Kind, Reader, Spec};
use crate::standing::stand;

pub static PROP: Spec = Spec {
    name: "prop",
    doc: "A model of your own, with its materials and textures. Its origin is the model's, and it stands on the lowest \
          ground under its feet. What cannot be kept of it, such as animation, is a warning.",
    arguments: &[NAME],
    properties: &[
        &[Field::new("file", Kind::File, "A `.glb` or `.gltf` file, relative to the file that names it."), SCALE],
        PLACEMENT,
    ],
    most: MANY,
    ..Spec::LEAF
};

struct ScaledProp {
    file: Arc<PropFile>,
    /// The path as it is written, for warnings.
    written: String,
    scale: f64,
}

impl PartialEq for ScaledProp {
    fn eq(&self, other: &Self) -> bool {
        // A file that has not changed is not read again, and so is known by its address.
        Arc::ptr_eq(&self.file, &other.file) && self.written == other.written && self.scale == other.scale
    }
}

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let file = node.context.prop(node.path("file")).map_err(|reason| node.unreadable("file", &reason))?;
    Ok(Described::new(ScaledProp { file, written: node.text("file").into(), scale: node.number("scale") }))
}

impl Description for ScaledProp {
    fn extent(&self) -> Vec<DVec2> {
        self.file.extent.iter().map(|point| point * self.scale).collect()
    }

    fn triangles(&self) -> u64 {
        self.file.prop.mesh.triangle_count() as u64
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let PropFile { prop, base, .. } = &*self.file;
        let mut object = stand(name, vec![prop.part()], base, self.scale, options.ground);
        if options.variant.colliders {
            object.colliders = self.file.colliders();
        }
        let mut built = Built::object(object);
        built.copyright.clone_from(&prop.copyright);
        for warning in &prop.warnings {
            let problem = Problem::warning(format!("`{}` is not kept whole: {warning}", self.written));
            let hint = "the rest is kept; to be rid of this warning, export the model without that";
            built.problems.push(problem.at(NodePath::default().field("file")).with_hint(hint));
        }
        built
    }
}
