//! Materials, and the pictures that they use.

use std::io;

use glam::DVec2;
use meshbuilder::{AlphaMode, Material, Model, Sampling, Wrap};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::json_array::JsonArray;
use super::png_cache::PngCache;
use super::shrink;
use super::views::BufferViews;
use crate::numbered::Numbered;
use crate::png::{Slots, has_holes};

/// The extension by which UVs in metres are scaled to repeats of a picture.
pub const TEXTURE_TRANSFORM: &str = "KHR_texture_transform";
/// The extension by which a material glows more than its colour.
pub const EMISSIVE_STRENGTH: &str = "KHR_materials_emissive_strength";

// glTF names filters and wrapping by OpenGL's numbers.
const NEAREST: u32 = 9728;
const LINEAR: u32 = 9729;
const LINEAR_MIPMAP_LINEAR: u32 = 9987;
const CLAMP_TO_EDGE: u32 = 33071;
const MIRRORED_REPEAT: u32 = 33648;

/// The distinct textures of some materials, encoded.
pub struct Pictures<'a> {
    pub pngs: Vec<&'a [u8]>,
    /// How each is read.
    samplings: Vec<Sampling>,
    /// For each material, the indices of its pictures.
    of_material: Vec<Slots<usize>>,
}

impl<'a> Pictures<'a> {
    pub fn encode(model: &Model, materials: &[&Material], cache: &'a mut PngCache) -> io::Result<Self> {
        let mut pictures = Numbered::default();
        let mut of_material = Vec::with_capacity(materials.len());
        // A pattern's pictures are drawn as they are first asked for, which is worth all cores.
        let slots: Vec<_> = materials.par_iter().map(|material| Slots::for_gltf(material)).collect();
        let shrinking = cache.widest_pixel.map(|widest| (widest, shrink::repeat_areas(model, materials)));
        for (material, slots) in slots.into_iter().enumerate() {
            of_material.push(slots.map(|mut picture| {
                if let Some((widest, areas)) = &shrinking {
                    picture.halvings = shrink::halvings(picture.texture, areas[material], *widest);
                }
                pictures.number(picture)
            }));
        }
        let pngs = cache.encode(pictures.values())?;
        let samplings = pictures.values().iter().map(|picture| picture.texture.sampling()).collect();
        Ok(Self { pngs, samplings, of_material })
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
    pub uses_emissive_strength: bool,
}

impl MaterialLists {
    /// Lists materials and their pictures, and adds a view for each picture.
    pub fn new(materials: &[&Material], pictures: &Pictures, views: &mut BufferViews) -> Self {
        let mut lists = Self::default();
        for (material, &slots) in materials.iter().zip(&pictures.of_material) {
            lists.add_material(material, slots);
        }
        let mut samplings = Numbered::default();
        for png in &pictures.pngs {
            lists.images.push(json!({"mimeType": "image/png", "bufferView": views.add_picture(png.len())}));
        }
        for (image, &sampling) in pictures.samplings.iter().enumerate() {
            lists.textures.push(json!({"source": image, "sampler": samplings.number(sampling)}));
        }
        for &sampling in samplings.values() {
            lists.samplers.push(sampler(sampling));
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
        if material.metallic() > 0.0 {
            pbr["metallicFactor"] = material.metallic().into();
        }
        if let Some(index) = slots.colors {
            pbr["baseColorTexture"] = self.texture_reference(index, material.texture_size());
        }
        if let Some(index) = slots.roughness {
            pbr["metallicRoughnessTexture"] = self.texture_reference(index, material.texture_size());
        }
        let mut entry = json!({"name": material.name(), "pbrMetallicRoughness": pbr});
        let maps =
            [("normalTexture", slots.normals), ("emissiveTexture", slots.glow), ("occlusionTexture", slots.occlusion)];
        for (name, slot) in maps {
            if let Some(index) = slot {
                entry[name] = self.texture_reference(index, material.texture_size());
            }
        }
        self.add_glow(&mut entry, material.linear_glow());
        if material.is_double_sided() {
            entry["doubleSided"] = true.into();
        }
        if material.is_transparent() {
            entry["alphaMode"] = "BLEND".into();
        } else if material.alpha_mode() == Some(AlphaMode::Mask) || material.texture().is_some_and(has_holes) {
            entry["alphaMode"] = "MASK".into();
        }
        self.materials.push(entry);
    }

    fn add_glow(&mut self, entry: &mut Value, glow: [f32; 3]) {
        // glTF's factor ends at 1.
        let strength = glow.into_iter().fold(1.0, f32::max);
        if glow != [0.0; 3] {
            entry["emissiveFactor"] = json!(glow.map(|channel| channel / strength));
        }
        if strength > 1.0 {
            entry["extensions"] = json!({EMISSIVE_STRENGTH: {"emissiveStrength": strength}});
            self.uses_emissive_strength = true;
        }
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

fn sampler(sampling: Sampling) -> Value {
    let from_close_by = if sampling.pixelated { NEAREST } else { LINEAR };
    let mut sampler = json!({"magFilter": from_close_by, "minFilter": LINEAR_MIPMAP_LINEAR});
    for (name, wrap) in ["wrapS", "wrapT"].into_iter().zip(sampling.wrap) {
        match wrap {
            Wrap::Clamp => sampler[name] = CLAMP_TO_EDGE.into(),
            Wrap::Mirror => sampler[name] = MIRRORED_REPEAT.into(),
            _ => {}
        }
    }
    sampler
}
