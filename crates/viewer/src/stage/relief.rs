//! A material's two maps, which are drawn from one texture as a look-up is dear in software.

use meshbuilder::{Material, Texture};

/// What a missing map stands for: no bumps, and all of the material's roughness.
const FLAT: [u8; 4] = [128, 128, 255, 255];
const WHITE: [u8; 4] = [255; 4];

/// At least one map.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Relief {
    normals: Option<Texture>,
    roughness: Option<Texture>,
}

impl Relief {
    pub fn of(material: &Material) -> Option<Self> {
        match (material.normal_map(), material.roughness_map()) {
            (None, None) => None,
            (normals, roughness) => Some(Self { normals: normals.cloned(), roughness: roughness.cloned() }),
        }
    }

    /// The normals in red, green and blue and the roughness in alpha, at the size of the larger map.
    pub fn packed(&self) -> Texture {
        let maps = || self.normals.iter().chain(&self.roughness);
        let width = maps().map(Texture::width).max().unwrap_or(1);
        let height = maps().map(Texture::height).max().unwrap_or(1);
        let mut pixels = Vec::with_capacity(width as usize * height as usize);
        for row in 0..height {
            for column in 0..width {
                let at = |map: &Texture| {
                    let x = u64::from(column) * u64::from(map.width()) / u64::from(width);
                    let y = u64::from(row) * u64::from(map.height()) / u64::from(height);
                    map.pixels()[(y * u64::from(map.width()) + x) as usize]
                };
                let [right, up, out, _] = self.normals.as_ref().map_or(FLAT, at);
                let [_, roughness, _, _] = self.roughness.as_ref().map_or(WHITE, at);
                pixels.push([right, up, out, roughness]);
            }
        }
        Texture::new(width, height, pixels).expect("a pixel for each place")
    }
}
