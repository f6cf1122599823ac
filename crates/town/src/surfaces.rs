//! The materials of a town's ground.

use meshbuilder::{Color, Material, Pattern};

use crate::palette::Detail;

const BUILT_IN: [&str; 12] = [
    "grass",
    "asphalt",
    "paving",
    "cobbles",
    "gravel",
    "concrete",
    "soil",
    "sand",
    "planks",
    "water",
    "road-paint",
    "steel",
];

/// Those that only a town has.
const OWN: [(&str, Pattern, u32); 7] = [
    ("meadow", Pattern::Grass, 0x74904a),
    ("woodland", Pattern::Grass, 0x4c6436),
    ("heath", Pattern::Grass, 0x727a48),
    ("pitch", Pattern::Grass, 0x55903f),
    ("crop", Pattern::Grass, 0x8b9c4e),
    ("stubble", Pattern::Grass, 0xa89d66),
    ("plough", Pattern::Soil, 0x8a7052),
];

/// The materials of streets and land.
#[derive(Clone, Debug, PartialEq)]
pub struct Surfaces(Vec<(&'static str, Material)>);

impl Surfaces {
    /// The [built-in](Material::built_in) materials, and some greens for fields and woods.
    pub fn new(detail: Detail) -> Self {
        Self::with_materials(detail, |name| Material::built_in(name).unwrap_or_default())
    }

    /// The same, with what `named` gives in place of each built-in material.
    pub fn with_materials(detail: Detail, named: impl Fn(&str) -> Material) -> Self {
        let built_in = BUILT_IN.map(|name| (name, named(name)));
        let own = OWN.map(|(name, pattern, rgb)| (name, pattern.material(name, Color::hex(rgb))));
        Self(built_in.into_iter().chain(own).map(|(name, material)| (name, detail.suited(material))).collect())
    }

    pub(crate) fn named(&self, name: &str) -> Material {
        let found = self.0.iter().find(|(known, _)| *known == name);
        found.map(|(_, material)| material.clone()).unwrap_or_default()
    }
}

/// The name of the material for a value of `surface`. Of several, the last counts, as in `paved;cobblestone`.
pub fn for_surface(value: &str) -> Option<&'static str> {
    let word = value.rsplit(';').next()?.split(':').next()?.trim();
    let name = match word {
        "asphalt" | "chipseal" | "tarmac" => "asphalt",
        "paving_stones" | "bricks" | "brick" | "stone" | "tiles" | "grass_paver" => "paving",
        "sett" | "cobblestone" | "unhewn_cobblestone" => "cobbles",
        "concrete" | "metal" => "concrete",
        "gravel" | "fine_gravel" | "compacted" | "pebblestone" | "unpaved" | "rock" | "shells" => "gravel",
        "dirt" | "earth" | "ground" | "mud" | "clay" | "woodchips" | "soil" | "tartan" => "soil",
        "sand" => "sand",
        "grass" | "artificial_turf" => "meadow",
        "wood" => "planks",
        _ => return None,
    };
    Some(name)
}
