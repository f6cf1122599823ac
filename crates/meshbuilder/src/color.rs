//! Colours.

use std::fmt;

/// An sRGB colour, as picked in a paint program: red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color(pub [u8; 3]);

impl Color {
    /// White, which leaves a texture as it is.
    pub const WHITE: Self = Self::hex(0xffffff);

    /// The colour `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8])
    }

    /// Reads `#rrggbb` or `#rgb`.
    pub fn parse(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('#')?;
        // `from_str_radix` alone would also take a sign.
        if !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return None;
        }
        let value = u32::from_str_radix(digits, 16).ok()?;
        match digits.len() {
            6 => Some(Self::hex(value)),
            // Each digit stands for itself twice: `#f80` is `#ff8800`.
            3 => Some(Self([8, 4, 0].map(|shift| ((value >> shift) & 0xf) as u8 * 0x11))),
            _ => None,
        }
    }

    /// The nearest colour to channels in linear light from 0 to 1.
    pub fn from_linear(channels: [f32; 3]) -> Self {
        Self(channels.map(linear_to_srgb))
    }

    /// The channels in linear light from 0 to 1, as glTF and shaders take them.
    pub fn to_linear(self) -> [f32; 3] {
        self.0.map(srgb_to_linear)
    }
}

/// The sRGB standard's curve, with its numbers: a straight line near black, then a power.
fn srgb_to_linear(channel: u8) -> f32 {
    let encoded = f32::from(channel) / 255.0;
    if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

fn linear_to_srgb(linear: f32) -> u8 {
    let encoded = if linear <= 0.003_130_8 { linear * 12.92 } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 };
    (encoded * 255.0).round() as u8
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [r, g, b] = self.0;
        write!(f, "#{r:02x}{g:02x}{b:02x}")
    }
}
