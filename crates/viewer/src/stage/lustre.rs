//! How a material glows, and how metallic it is. Few do or are, so this belongs to a draw call, and not
//! to each vertex.

use meshbuilder::Material;

use super::packed::Packed;

/// What a missing map of the glow stands for.
const WHITE: [u8; 4] = [255; 4];
const BLUE: usize = 2;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Lustre {
    /// The bits of [`Self::factors`].
    bits: [u32; 4],
    /// The glow's map in red, green and blue, and the metal's in alpha.
    pub maps: Option<Packed>,
}

impl Lustre {
    pub fn of(material: &Material) -> Self {
        let [red, green, blue] = material.linear_glow();
        let bits = [red, green, blue, material.metallic()].map(f32::to_bits);
        Self { bits, maps: Packed::of(material.glow_map(), WHITE, material.metallic_map(), BLUE) }
    }

    /// The glow in linear light, and how metallic it is.
    pub fn factors(&self) -> [f32; 4] {
        self.bits.map(f32::from_bits)
    }
}
