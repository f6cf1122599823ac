//! What a document holds that a mesh cannot, as far as its lists tell.

use std::collections::BTreeSet;

use crate::document::Document;
use crate::error::Error;
use crate::warning::Warning;

const READ_EXTENSIONS: [&str; 4] =
    ["EXT_mesh_gpu_instancing", "KHR_materials_emissive_strength", "KHR_mesh_quantization", "KHR_texture_transform"];
const LIGHTS: &str = "KHR_lights_punctual";
const TRANSMISSION: &str = "KHR_materials_transmission";

/// A warning for each; an error if the model's shape or pictures cannot be had without it.
pub fn of(document: &Document) -> Result<BTreeSet<Warning>, Error> {
    let is_unread = |name: &&String| !READ_EXTENSIONS.contains(&name.as_str());
    let is_vital = |name: &&String| *name != LIGHTS && !name.starts_with("KHR_materials_");
    if let Some(name) = document.extensions_required.iter().filter(is_unread).find(is_vital) {
        return Err(Error::NeedsExtension(name.clone()));
    }

    let mut warnings = BTreeSet::new();
    for name in document.extensions_used.iter().chain(&document.extensions_required).filter(is_unread) {
        warnings.insert(match name.as_str() {
            LIGHTS => Warning::Lights,
            TRANSMISSION => Warning::Transmission,
            _ => Warning::Extension(name.clone()),
        });
    }
    let mut primitives = document.meshes.iter().flat_map(|mesh| &mesh.primitives);
    let features = [
        (Warning::Animation, !document.animations.is_empty()),
        (Warning::Skin, !document.skins.is_empty()),
        (Warning::MorphTargets, primitives.any(|primitive| !primitive.targets.is_empty())),
        (Warning::Cameras, !document.cameras.is_empty()),
        (Warning::OtherScenes, document.scenes.len() > 1),
    ];
    for (warning, is_used) in features {
        if is_used {
            warnings.insert(warning);
        }
    }
    Ok(warnings)
}
