//! From glTF's materials to the mesh's.
//!
//! A vertex has one UV, where in glTF each picture chooses its own set and transform. So the choice of a
//! material's first picture is worked into the vertices, and a picture that chooses otherwise is left out.

use std::collections::BTreeSet;

use glam::{DAffine2, DVec2};
use meshbuilder::{AlphaMode, Color, Material, Texture};

use crate::document::{self, TextureInfo};
use crate::error::Error;
use crate::pictures::{Pictures, Retouch};
use crate::warning::Warning;

/// The share of its opacity that a surface loses if it lets all light through. Clear glass must still show.
const TRANSMISSION_SHARE: f32 = 0.7;
const DEFAULT_CUTOFF: f32 = 0.5;

/// Where a picture takes its UVs from.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct UvSource {
    /// The `n` of `TEXCOORD_n`.
    pub set: u32,
    pub transform: DAffine2,
}

impl UvSource {
    fn of(info: &TextureInfo) -> Self {
        let given = &info.extensions.transform;
        let scale = given.scale.map_or(DVec2::ONE, DVec2::from);
        // The angle is counter-clockwise as the picture is seen, where v runs down.
        let transform = DAffine2::from_scale_angle_translation(scale, -given.rotation, given.offset.into());
        Self { set: given.tex_coord.unwrap_or(info.tex_coord), transform }
    }
}

/// A material, and what it asks of its vertices.
#[derive(Default)]
pub struct Look {
    pub material: Material,
    /// `None` if it has no pictures.
    pub uvs: Option<UvSource>,
}

/// `has_tints` says whether any vertex in this material has a colour, and so perhaps an alpha, of its own.
pub fn convert(
    source: &document::Material,
    index: usize,
    has_tints: bool,
    pictures: &mut Pictures,
    warnings: &mut BTreeSet<Warning>,
) -> Result<Look, Error> {
    let name = if source.name.is_empty() { format!("material-{index}") } else { source.name.clone() };
    let mut material = plain(source, &name);
    let mut slots = Slots { name, pictures, warnings, uvs: None };

    let alpha = alpha_retouch(source);
    if let Some(texture) = slots.take("baseColorTexture", source.pbr.base_color_texture.as_ref(), |_| alpha)? {
        material = material.with_texture(texture, DVec2::ONE);
    }
    if has_tints || material.texture().is_some_and(|texture| slots.pictures.has_alpha(texture)) {
        material = match source.alpha_mode {
            document::AlphaMode::Opaque => material,
            document::AlphaMode::Mask => material.with_alpha_mode(AlphaMode::Mask),
            document::AlphaMode::Blend => material.with_alpha_mode(AlphaMode::Blend),
        };
    }
    if let Some(map) = slots.take("emissiveTexture", source.emissive_texture.as_ref(), |_| Retouch::None)? {
        material = material.with_glow_map(map);
    }
    let unless_one = |factor: Option<f32>| factor.filter(|&factor| factor != 1.0);
    let bumps = |info: &TextureInfo| unless_one(info.scale).map_or(Retouch::None, Retouch::Bumps);
    if let Some(map) = slots.take("normalTexture", source.normal_texture.as_ref(), bumps)? {
        material = material.with_normal_map(map);
    }
    let metal = source.pbr.metallic_roughness_texture.as_ref();
    if let Some(map) = slots.take("metallicRoughnessTexture", metal, |_| Retouch::None)? {
        let is_metal = material.metallic() > 0.0;
        material = if is_metal { material.with_metallic_roughness_map(map) } else { material.with_roughness_map(map) };
    }
    let occlusion = |info: &TextureInfo| unless_one(info.strength).map_or(Retouch::None, Retouch::Occlusion);
    if let Some(map) = slots.take("occlusionTexture", source.occlusion_texture.as_ref(), occlusion)? {
        material = material.with_occlusion_map(map);
    }
    Ok(Look { material, uvs: slots.uvs })
}

/// The material without its pictures.
fn plain(source: &document::Material, name: &str) -> Material {
    let [red, green, blue, alpha] = base_color(source);
    let is_cut_away = source.pbr.base_color_texture.is_none() && alpha < source.alpha_cutoff.unwrap_or(DEFAULT_CUTOFF);
    let opacity = match source.alpha_mode {
        document::AlphaMode::Blend => alpha,
        document::AlphaMode::Mask if is_cut_away => 0.0,
        _ => 1.0,
    };
    let transmission = source.extensions.transmission.value.unwrap_or(0.0).clamp(0.0, 1.0);
    let material = Material::new(name, Color::from_linear([red, green, blue]))
        .with_opacity(opacity * (1.0 - TRANSMISSION_SHARE * transmission))
        .with_roughness(source.pbr.roughness_factor.unwrap_or(1.0))
        .with_metallic(source.pbr.metallic_factor.unwrap_or(1.0))
        .with_double_sided(source.double_sided);

    // A colour is most exact at its brightest, so all else goes into the strength.
    let brightest = source.emissive_factor.into_iter().fold(0.0, f32::max);
    let strength = brightest * source.extensions.emissive_strength.value.unwrap_or(1.0);
    if strength > 0.0 {
        return material.with_glow(Color::from_linear(source.emissive_factor.map(|part| part / brightest)), strength);
    }
    material
}

fn base_color(source: &document::Material) -> [f32; 4] {
    source.pbr.base_color_factor.unwrap_or([1.0; 4]).map(|channel| channel.clamp(0.0, 1.0))
}

fn alpha_retouch(source: &document::Material) -> Retouch {
    let [_, _, _, opacity] = base_color(source);
    let cutoff = source.alpha_cutoff.unwrap_or(DEFAULT_CUTOFF);
    match source.alpha_mode {
        document::AlphaMode::Opaque => Retouch::Opaque,
        document::AlphaMode::Mask if opacity != 1.0 || cutoff != DEFAULT_CUTOFF => Retouch::Cut { opacity, cutoff },
        _ => Retouch::None,
    }
}

/// The pictures of one material so far.
struct Slots<'m, 'a, 's> {
    name: String,
    pictures: &'m mut Pictures<'a, 's>,
    warnings: &'m mut BTreeSet<Warning>,
    uvs: Option<UvSource>,
}

impl Slots<'_, '_, '_> {
    /// The picture in a slot, if there is one and it can be kept.
    fn take(
        &mut self,
        slot: &'static str,
        info: Option<&TextureInfo>,
        retouch: impl Fn(&TextureInfo) -> Retouch,
    ) -> Result<Option<Texture>, Error> {
        let Some(info) = info else { return Ok(None) };
        let uvs = UvSource::of(info);
        let reason = if self.uvs.is_some_and(|first| first != uvs) {
            "it has other UVs than the material's first picture"
        } else if let Some(texture) = self.pictures.texture(info.index, retouch(info))? {
            self.uvs = Some(uvs);
            return Ok(Some(texture));
        } else {
            "it is neither a PNG nor a JPEG"
        };
        self.warnings.insert(Warning::Picture { material: self.name.clone(), slot, reason });
        Ok(None)
    }
}
