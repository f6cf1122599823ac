//! The materials that apply where none is chosen.

use std::sync::LazyLock;

use meshbuilder::{Color, Material};

type Lazy = LazyLock<Material>;

pub static EXTERIOR: Lazy = Lazy::new(|| Material::new("exterior", Color::hex(0xe6d8bd)));
pub static INTERIOR: Lazy = Lazy::new(|| Material::new("interior", Color::hex(0xf2eee4)));
pub static ROOF: Lazy = Lazy::new(|| Material::new("roof", Color::hex(0x9c5943)));
pub static TRIM: Lazy = Lazy::new(|| Material::new("trim", Color::hex(0xf4f1e8)));
pub static FLOOR: Lazy = Lazy::new(|| Material::new("floor", Color::hex(0xa88258)));
pub static STONE: Lazy = Lazy::new(|| Material::new("stone", Color::hex(0x9d968a)));
pub static BRICK: Lazy = Lazy::new(|| Material::new("brick", Color::hex(0x9e5a44)));
pub static DOOR: Lazy = Lazy::new(|| Material::new("door", Color::hex(0x3f5f57)));
pub static GLASS: Lazy =
    Lazy::new(|| Material::new("glass", Color::hex(0x2c3f4a)).with_roughness(0.08).with_opacity(0.6));
pub static IRON: Lazy = Lazy::new(|| Material::built_in("iron").unwrap_or_default());
pub static GUTTER: Lazy = Lazy::new(|| Material::built_in("gutter").unwrap_or_default());
pub static TIMBER: Lazy = Lazy::new(|| Material::built_in("timber").unwrap_or_default());
pub static DRESSED_STONE: Lazy = Lazy::new(|| Material::built_in("dressed-stone").unwrap_or_default());
