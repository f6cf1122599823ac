//! The picture of a railway's bed.

use std::sync::LazyLock;

use glam::{DVec2, dvec2};
use meshbuilder::{Color, Material, Pattern, Texture};

/// The metres across and along the track that the picture covers, and its pixels each way.
const SIZE: DVec2 = dvec2(4.8, 2.4);
const PIXELS: [u32; 2] = [256, 128];
/// A sleeper's length and width in metres, and how far it is from one to the next.
const SLEEPER: DVec2 = dvec2(2.5, 0.24);
const SLEEPER_SPACING: f64 = 0.6;
const BALLAST: Color = Color::hex(0x8b8479);
const WOOD: [f64; 3] = [84.0, 68.0, 56.0];

/// Ballast with sleepers in it: the material for a [`Road`](crate::Road) that has a gauge.
pub fn sleepers() -> Material {
    static MATERIAL: LazyLock<Material> = LazyLock::new(draw);
    MATERIAL.clone()
}

fn draw() -> Material {
    let gravel = Pattern::Gravel.texture(BALLAST);
    let [columns, rows] = PIXELS;
    let mut pixels = vec![];
    for row in 0..rows {
        for column in 0..columns {
            // The gravel repeats twice across and once along.
            let [x, y] = [column * 2 * gravel.width() / columns % gravel.width(), row * gravel.height() / rows];
            let mut pixel = gravel.pixels()[(y * gravel.width() + x) as usize];
            // The middle of the track is at the picture's edge.
            let across = f64::from(column.min(columns - 1 - column)) / f64::from(columns) * SIZE.x;
            let along = f64::from(row) / f64::from(rows) * SIZE.y % SLEEPER_SPACING;
            if across < SLEEPER.x / 2.0 && along < SLEEPER.y {
                let grain = f64::from(pixel[1]).midpoint(BALLAST.0[1].into()) / f64::from(BALLAST.0[1]);
                pixel[..3].copy_from_slice(&WOOD.map(|channel| (channel * grain) as u8));
            }
            pixels.push(pixel);
        }
    }
    let material = Material::new("sleepers", Color::WHITE);
    match Texture::new(columns, rows, pixels) {
        Some(texture) => material.with_texture(texture, SIZE),
        None => material,
    }
}
