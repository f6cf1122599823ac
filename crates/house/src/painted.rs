//! The pictures of a window and a door that facades use.

use std::sync::LazyLock;

use glam::DVec2;
use meshbuilder::{Color, Material, Texture};

type Pixel = [u8; 4];

/// Pixels along each side of a picture.
const SIDE: u32 = 64;
/// Smoother than a wall, as glass and paint are.
const ROUGHNESS: f32 = 0.5;

const FRAME: Pixel = [238, 235, 226, 255];
const DOOR_LEAF: Pixel = [63, 95, 87, 255];
const DOOR_PANEL: Pixel = [56, 85, 78, 255];

/// A place in either picture that has the colour of the frame.
pub const FRAME_UV: DVec2 = DVec2::splat(0.02);

pub static WINDOW: LazyLock<Material> = LazyLock::new(|| paint("window", window_pixel));
pub static DOOR: LazyLock<Material> = LazyLock::new(|| paint("front door", door_pixel));

/// A material from the pixel at each column and row, counted from the top left.
fn paint(name: &str, pixel_at: fn(u32, u32) -> Pixel) -> Material {
    let pixels = (0..SIDE * SIDE).map(|index| pixel_at(index % SIDE, index / SIDE)).collect();
    let texture = Texture::new(SIDE, SIDE, pixels).expect("a pixel for each place");
    Material::new(name, Color::WHITE).with_texture(texture, DVec2::ONE).with_roughness(ROUGHNESS)
}

/// Four panes of dark glass, which get lighter toward the top right.
fn window_pixel(column: u32, row: u32) -> Pixel {
    let is_glass = matches!(column, 5..=30 | 33..=58) && matches!(row, 4..=21 | 24..=57);
    if !is_glass {
        return FRAME;
    }
    let sheen = (SIDE - 1 - row + column / 3) as u8 / 3;
    [36 + sheen, 50 + sheen, 62 + sheen, 255]
}

/// A leaf with two panels, in a frame that has no bottom.
fn door_pixel(column: u32, row: u32) -> Pixel {
    match (column, row) {
        (14..=49, 8..=30 | 36..=58) => DOOR_PANEL,
        (5..=58, 3..) => DOOR_LEAF,
        _ => FRAME,
    }
}
