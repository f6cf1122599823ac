//! The pictures that panels show, and where on them each thing is.

use std::sync::{LazyLock, OnceLock};

use glam::{DVec2, dvec2};
use meshbuilder::{Color, Material, Texture};

use super::canvas::{Canvas, Patch};
use super::drawings;
use super::motif::Motif;
use crate::plan::OpeningStyle;
use crate::span::Span;
use crate::windows::Windows;

/// Pixels along each side of a row: about 1.5 cm each. The sheet stays within the 8,192 that graphics cards take.
const SIDE: usize = 192;
/// Between that of glass and that of paint.
const ROUGHNESS: f32 = 0.4;

/// A place on every sheet that is a hole.
pub const HOLE_UV: DVec2 = dvec2(0.01, 0.001);

/// A pattern's window is drawn in this many rows, each time taking this share less of its bay.
const SPACINGS: usize = 24;
const SPACING_STEP: f64 = 0.93;
/// Pixels up each of those rows, and the share of that which is clear under the window, and over it.
const PATTERN_ROW: usize = 96;
const PATTERN_MARGIN: f64 = 0.0625;

static MOTIFS: LazyLock<Material> = LazyLock::new(|| {
    let mut pixels = Vec::with_capacity(SIDE * SIDE * row_count());
    for motif in Motif::ALL {
        for row in 0..motif.measures().rows {
            let mut canvas = Canvas::new(SIDE, SIDE, motif.measures().cell);
            drawings::draw(&mut canvas, motif, row);
            canvas.append_to(&mut pixels);
        }
    }
    let mut canvas = Canvas::new(SIDE, SIDE, DVec2::ONE);
    drawings::draw_chimney(&mut canvas);
    canvas.append_to(&mut pixels);
    material("facade", &pixels)
});

/// The last is the chimney's.
fn row_count() -> usize {
    Motif::ALL.iter().map(|motif| motif.measures().rows).sum::<usize>() + 1
}

/// From pixels that start with the bottom row.
fn material(name: &str, pixels: &[[u8; 4]]) -> Material {
    let top_first: Vec<_> = pixels.chunks(SIDE).rev().flatten().copied().collect();
    let texture = Texture::new(SIDE as u32, (pixels.len() / SIDE) as u32, top_first).expect("whole rows");
    Material::new(name, Color::WHITE).with_texture(texture, DVec2::ONE).with_roughness(ROUGHNESS)
}

/// Where something is on a sheet.
#[derive(Clone, Copy)]
pub struct Print {
    pub material: &'static Material,
    /// The share of a bay that it takes.
    pub width: f64,
    /// In v: its lowest copy, and the step to the next.
    pub heights: Span,
    pub step: f64,
    pub rows: usize,
}

impl Print {
    pub fn of_motif(motif: Motif) -> Self {
        let measures = motif.measures();
        let earlier = Motif::ALL.iter().take_while(|&&other| other != motif);
        let first_row = earlier.map(|other| other.measures().rows).sum::<usize>() as f64;
        let step = 1.0 / row_count() as f64;
        let v = |height: f64| (first_row + height / measures.cell.y) * step;
        let heights = Span::new(v(measures.bottom), v(measures.top));
        Self { material: &MOTIFS, width: measures.width / measures.cell.x, heights, step, rows: measures.rows }
    }

    /// A chimney's side is left of u = 0.5, and its top right of that.
    pub fn of_chimney() -> Self {
        let step = 1.0 / row_count() as f64;
        // Clear of the rows that filtering would blend in.
        let heights = Span::new(1.0 - 0.96 * step, 1.0 - 0.04 * step);
        Self { material: &MOTIFS, width: 1.0, heights, step, rows: 1 }
    }

    /// A pattern's window, taking at least a share of its bay and hardly more. `None` if they are further
    /// apart than any that is drawn.
    pub fn of_pattern(windows: &Windows, share: f64) -> Option<Self> {
        let row = (share.ln() / SPACING_STEP.ln()).floor().max(0.0);
        if row >= SPACINGS as f64 {
            return None;
        }
        let step = 1.0 / SPACINGS as f64;
        let heights = Span::new((row + PATTERN_MARGIN) * step, (row + 1.0 - PATTERN_MARGIN) * step);
        Some(Self { material: pattern_sheet(windows), width: SPACING_STEP.powf(row), heights, step, rows: 1 })
    }
}

/// One for each look, whatever the windows' size.
fn pattern_sheet(windows: &Windows) -> &'static Material {
    static SHEETS: [OnceLock<Material>; 5] = [const { OnceLock::new() }; 5];
    /// Metres that the window is drawn at.
    const SIZE: DVec2 = dvec2(1.2, 1.4);

    let (index, name) = match (windows.style, windows.arched) {
        (OpeningStyle::Round, _) => (0, "round window"),
        (OpeningStyle::Shop, false) => (1, "shop window"),
        (OpeningStyle::Shop, true) => (2, "arched shop window"),
        (_, false) => (3, "window"),
        (_, true) => (4, "arched window"),
    };
    SHEETS[index].get_or_init(|| {
        let height = SIZE.y / (1.0 - 2.0 * PATTERN_MARGIN);
        let arch = if windows.arched { SIZE.x / 3.0 } else { 0.0 };
        let window = Patch::centred(SIZE.x, PATTERN_MARGIN * height, (1.0 - PATTERN_MARGIN) * height).arched(arch);
        let mut pixels = Vec::new();
        for row in 0..SPACINGS {
            let mut canvas = Canvas::new(SIDE, PATTERN_ROW, dvec2(SIZE.x / SPACING_STEP.powf(row as f64), height));
            drawings::draw_window(&mut canvas, window, windows.style);
            canvas.append_to(&mut pixels);
        }
        material(name, &pixels)
    })
}
