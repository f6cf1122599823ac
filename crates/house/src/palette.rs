//! The materials that apply where none is chosen.

use std::sync::LazyLock;

use meshbuilder::{Color, Material};

pub static EXTERIOR: LazyLock<Material> =
    LazyLock::new(|| Material::new("exterior", Color::hex(0xe6d8bd)));
pub static INTERIOR: LazyLock<Material> =
    LazyLock::new(|| Material::new("interior", Color::hex(0xf2eee4)));
pub static ROOF: LazyLock<Material> = LazyLock::new(|| Material::new("roof", Color::hex(0xa85840)));
