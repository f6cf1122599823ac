//! The materials that can be had by name.

use crate::color::Color;
use crate::material::Material;
use crate::pattern::Pattern;

const PATTERNED: [(&str, Pattern); 17] = [
    ("brick", Pattern::Brick),
    ("plaster", Pattern::Plaster),
    ("stone", Pattern::Stone),
    ("planks", Pattern::Planks),
    ("tiles", Pattern::Tiles),
    ("slate", Pattern::Slate),
    ("grass", Pattern::Grass),
    ("thatch", Pattern::Thatch),
    ("shingles", Pattern::Shingles),
    ("sheet-metal", Pattern::SheetMetal),
    ("weatherboard", Pattern::Weatherboard),
    ("asphalt", Pattern::Asphalt),
    ("paving", Pattern::Paving),
    ("cobbles", Pattern::Cobbles),
    ("gravel", Pattern::Gravel),
    ("soil", Pattern::Soil),
    ("sand", Pattern::Sand),
];

/// A material of one colour.
struct Plain {
    name: &'static str,
    rgb: u32,
    roughness: f32,
    opacity: f32,
}

const PLAIN: [Plain; 13] = [
    Plain { name: "whitewash", rgb: 0xf2eee4, roughness: 0.9, opacity: 1.0 },
    Plain { name: "wood", rgb: 0x8f7355, roughness: 0.9, opacity: 1.0 },
    Plain { name: "paint", rgb: 0xf4f1e8, roughness: 0.7, opacity: 1.0 },
    Plain { name: "door", rgb: 0x3f5f57, roughness: 0.7, opacity: 1.0 },
    Plain { name: "concrete", rgb: 0x9c9a94, roughness: 0.9, opacity: 1.0 },
    Plain { name: "steel", rgb: 0x6f7478, roughness: 0.4, opacity: 1.0 },
    Plain { name: "glass", rgb: 0x2c3f4a, roughness: 0.08, opacity: 0.6 },
    Plain { name: "timber", rgb: 0x45342a, roughness: 0.85, opacity: 1.0 },
    Plain { name: "gutter", rgb: 0x868c90, roughness: 0.5, opacity: 1.0 },
    Plain { name: "iron", rgb: 0x26282b, roughness: 0.55, opacity: 1.0 },
    Plain { name: "dressed-stone", rgb: 0xd2c9b6, roughness: 0.8, opacity: 1.0 },
    Plain { name: "road-paint", rgb: 0xdedcd2, roughness: 0.8, opacity: 1.0 },
    Plain { name: "water", rgb: 0x2f5d62, roughness: 0.06, opacity: 0.8 },
];

impl Material {
    /// One of the materials that every scene has, such as `brick` or `glass`.
    ///
    /// ```
    /// use meshbuilder::Material;
    ///
    /// assert!(Material::built_in("brick").unwrap().texture().is_some());
    /// assert!(Material::built_in_names().all(|name| Material::built_in(name).is_some()));
    /// assert_eq!(Material::built_in("cheese"), None);
    /// ```
    pub fn built_in(name: &str) -> Option<Self> {
        if let Some((_, pattern)) = PATTERNED.iter().find(|(known, _)| *known == name) {
            return Some(pattern.material(name, pattern.color()));
        }
        let plain = PLAIN.iter().find(|plain| plain.name == name)?;
        Some(Self::new(name, Color::hex(plain.rgb)).with_roughness(plain.roughness).with_opacity(plain.opacity))
    }

    /// The names that [`Self::built_in`] knows.
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        let patterned = PATTERNED.iter().map(|&(name, _)| name);
        patterned.chain(PLAIN.iter().map(|plain| plain.name))
    }
}
