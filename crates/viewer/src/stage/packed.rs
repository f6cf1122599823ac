//! Two of a material's maps, which are drawn from one texture as a look-up is dear in software.

use meshbuilder::{Material, Texture};

/// What a missing normal map stands for: no bumps.
const FLAT: [u8; 4] = [128, 128, 255, 255];
const GREEN: usize = 1;

/// At least one map.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Packed {
    /// Gives red, green and blue.
    colors: Option<Texture>,
    without_colors: [u8; 4],
    /// One channel of this gives alpha, which is full without it.
    shares: Option<Texture>,
    channel: usize,
}

impl Packed {
    pub fn of(
        colors: Option<&Texture>,
        without_colors: [u8; 4],
        shares: Option<&Texture>,
        channel: usize,
    ) -> Option<Self> {
        colors.or(shares)?;
        Some(Self { colors: colors.cloned(), without_colors, shares: shares.cloned(), channel })
    }

    /// The normals, and the roughness in alpha.
    pub fn relief(material: &Material) -> Option<Self> {
        Self::of(material.normal_map(), FLAT, material.roughness_map(), GREEN)
    }

    /// Both, at the size of the larger.
    pub fn texture(&self) -> Texture {
        let maps = || self.colors.iter().chain(&self.shares);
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
                let [red, green, blue, _] = self.colors.as_ref().map_or(self.without_colors, at);
                let share = self.shares.as_ref().map_or(u8::MAX, |map| at(map)[self.channel]);
                pixels.push([red, green, blue, share]);
            }
        }
        let sampling = maps().next().map(Texture::sampling).unwrap_or_default();
        Texture::new(width, height, pixels).expect("a pixel for each place").with_sampling(sampling)
    }
}
