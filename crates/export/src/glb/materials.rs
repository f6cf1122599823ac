//! Materials, and the pictures that they use.

use std::io;

use glam::DVec2;
use meshbuilder::Material;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::json_array::JsonArray;
use super::views::BufferViews;
use crate::numbered::Numbered;
use crate::png::{Slots, has_holes};

/// The extension by which UVs in metres are scaled to repeats of a picture.
pub const TEXTURE_TRANSFORM: &str = "KHR_texture_transform";

// glTF names filters by OpenGL's numbers.
const LINEAR: u32 = 9729;
const LINEAR_MIPMAP_LINEAR: u32 = 9987;

/// The distinct textures of some materials, encoded.
pub struct Pictures {
    pub pngs: Vec<Vec<u8>>,
    /// For each material, the indices of its pictures.
    of_material: Vec<Slots<usize>>,
}

impl Pictures {
    pub fn encode(materials: &[&Material]) -> io::Result<Self> {
        let mut pictures = Numbered::default();
        let mut of_material = Vec::with_capacity(materials.len());
        for material in materials {
            of_material.push(Slots::of(material, u8::MAX).map(|picture| pictures.number(picture)));
        }
        let pngs = pictures.values().par_iter().map(|picture| picture.encode()).collect::<io::Result<_>>()?;
        Ok(Self { pngs, of_material })
    }
}

/// The document's lists that describe how surfaces look.
#[derive(Default)]
pub struct MaterialLists {
    pub materials: JsonArray,
    /// A glTF texture is an image and a sampler. Each image has one, of the same index.
    pub textures: JsonArray,
    pub samplers: JsonArray,
    pub images: JsonArray,
    pub uses_texture_transform: bool,
}

impl MaterialLists {
    /// Lists materials and their pictures, and adds a view for each picture.
    pub fn new(materials: &[&Material], pictures: &Pictures, views: &mut BufferViews) -> Self {
        let mut lists = Self::default();
        for (material, &slots) in materials.iter().zip(&pictures.of_material) {
            lists.add_material(material, slots);
        }
        for png in &pictures.pngs {
            let view = views.add_picture(png.len());
            let image = lists.images.push(json!({"mimeType": "image/png", "bufferView": view}));
            lists.textures.push(json!({"source": image, "sampler": 0}));
        }
        if !pictures.pngs.is_empty() {
            lists.samplers.push(json!({"magFilter": LINEAR, "minFilter": LINEAR_MIPMAP_LINEAR}));
        }
        lists
    }

    fn add_material(&mut self, material: &Material, slots: Slots<usize>) {
        // Left out, `metallicFactor` would be 1.
        let mut pbr = json!({
            "baseColorFactor": material.linear_rgba(),
            "metallicFactor": 0,
            "roughnessFactor": material.roughness(),
        });
        if let Some(index) = slots.colors {
            pbr["baseColorTexture"] = self.texture_reference(index, material.texture_size());
        }
        if let Some(index) = slots.roughness {
            // Its blue would say how metallic the surface is, but the factor of 0 cancels that.
            pbr["metallicRoughnessTexture"] = self.texture_reference(index, material.texture_size());
        }
        let mut entry = json!({"name": material.name(), "pbrMetallicRoughness": pbr});
        if let Some(index) = slots.normals {
            entry["normalTexture"] = self.texture_reference(index, material.texture_size());
        }
        if material.opacity() < 1.0 {
            entry["alphaMode"] = "BLEND".into();
        } else if material.texture().is_some_and(has_holes) {
            entry["alphaMode"] = "MASK".into();
        }
        self.materials.push(entry);
    }

    /// Names a texture that repeats every `size` UV units.
    fn texture_reference(&mut self, index: usize, size: DVec2) -> Value {
        let mut reference = json!({"index": index});
        let scale = size.recip();
        if scale != DVec2::ONE {
            // The offset keeps the picture's bottom edge at v = 0 after v is turned over.
            let transform = json!({"scale": scale.to_array(), "offset": [0.0, 1.0 - scale.y]});
            reference["extensions"] = json!({TEXTURE_TRANSFORM: transform});
            self.uses_texture_transform = true;
        }
        reference
    }
}
