//! The pictures that panels show, and where on them each thing is.

use std::sync::OnceLock;

use glam::{DVec2, Vec3, dvec2};
use meshbuilder::{Color, Material, Texture};

use super::canvas::{Canvas, Patch};
use super::drawings;
use super::motif::Motif;
use crate::opening::OpeningStyle;
use crate::span::Span;
use crate::windows::Windows;

/// Pixels across a sheet with holes: about 1.5 cm each. It stays within the height of 8,192 that graphics cards take.
const SIDE: usize = 192;
/// The same for a sheet with wall in their place, which is seen from afar.
const FAR_SIDE: usize = 64;
/// Between that of glass and that of paint.
const ROUGHNESS: f32 = 0.4;

/// The colours that such a wall is drawn in, the darkest first: brick, grey and white. A tint then gives it its
/// own, but can only darken, and tints the windows too. So each wall takes the first that is bright enough.
const WALL_COLORS: [u32; 3] = [0xb07058, 0xb4b0a8, 0xffffff];

/// Linear light that is added to a sheet on a wall. It stands for the sky in the glass, as a wall has no gloss.
const SHEEN: Vec3 = Vec3::new(0.034, 0.042, 0.056);

/// A place on every sheet with holes that is one.
pub const HOLE_UV: DVec2 = dvec2(0.01, 0.001);

/// A pattern's window is drawn in this many rows, each time taking this share less of its bay.
const SPACINGS: usize = 24;
const SPACING_STEP: f64 = 0.93;
/// The share of each of those rows that is clear under the window, and over it.
const PATTERN_MARGIN: f64 = 0.0625;
/// Metres that the window is drawn at.
const PATTERN_WINDOW: DVec2 = dvec2(1.2, 1.4);

/// A picture that is one bay wide.
#[derive(Clone, Copy, PartialEq)]
pub enum Sheet {
    /// Every [`Motif`], and a chimney.
    Motifs,
    /// The window of a pattern, whatever its size, at each spacing.
    Window,
    ArchedWindow,
    ShopWindow,
    ArchedShopWindow,
    RoundWindow,
}

const SHEET_COUNT: usize = Sheet::RoundWindow as usize + 1;

impl Sheet {
    fn of_pattern(windows: &Windows) -> Self {
        match (windows.style, windows.arched) {
            (OpeningStyle::Round, _) => Self::RoundWindow,
            (OpeningStyle::Shop, false) => Self::ShopWindow,
            (OpeningStyle::Shop, true) => Self::ArchedShopWindow,
            (_, false) => Self::Window,
            (_, true) => Self::ArchedWindow,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Motifs => "facade",
            Self::Window => "window",
            Self::ArchedWindow => "arched window",
            Self::ShopWindow => "shop window",
            Self::ArchedShopWindow => "arched shop window",
            Self::RoundWindow => "round window",
        }
    }

    /// For panels that hang before a wall.
    pub fn with_holes(self) -> &'static Material {
        static DRAWN: [OnceLock<Material>; SHEET_COUNT] = [const { OnceLock::new() }; SHEET_COUNT];
        DRAWN[self as usize].get_or_init(|| self.draw(None))
    }

    /// With a wall's colour in place of holes. Walls of all colours share a few pictures.
    pub fn on_wall(self, wall: &Material) -> Material {
        type ForEachColor = [OnceLock<Material>; WALL_COLORS.len()];
        static DRAWN: [ForEachColor; SHEET_COUNT] = [const { [const { OnceLock::new() }; _] }; _];

        let wanted = Vec3::from(wall.mean_color().to_linear());
        let tints = WALL_COLORS.map(|hex| wanted / Vec3::from(with_sheen(Color::hex(hex)).to_linear()));
        let first = tints.iter().position(|tint| tint.max_element() <= 1.0).unwrap_or(tints.len() - 1);
        let drawn = DRAWN[self as usize][first].get_or_init(|| self.draw(Some(WALL_COLORS[first])));
        let named = drawn.clone().with_name(format!("{} on {}", self.name(), wall.name()));
        named.with_color(Color::from_linear(tints[first].into())).with_roughness(wall.roughness())
    }

    /// On a wall of some colour, or with holes.
    fn draw(self, wall: Option<u32>) -> Material {
        let side = if wall.is_some() { FAR_SIDE } else { SIDE };
        let mut bottom_first: Vec<[u8; 4]> = Vec::new();
        let mut add_row = |pixels_up: usize, metres: DVec2, draw: &dyn Fn(&mut Canvas)| {
            let mut canvas = Canvas::new(side, pixels_up, metres);
            if let Some(color) = wall {
                canvas.fill(Patch::centred(metres.x, 0.0, metres.y), color);
            }
            draw(&mut canvas);
            canvas.append_to(&mut bottom_first);
        };
        if self == Self::Motifs {
            for motif in Motif::ALL {
                for row in 0..motif.measures().rows {
                    add_row(side, motif.measures().cell, &|canvas| drawings::draw(canvas, motif, row));
                }
            }
            add_row(side, DVec2::ONE, &|canvas| {
                if wall.is_none() {
                    drawings::draw_chimney(canvas);
                }
            });
        } else {
            let height = PATTERN_WINDOW.y / (1.0 - 2.0 * PATTERN_MARGIN);
            for row in 0..SPACINGS {
                let bay = PATTERN_WINDOW.x / SPACING_STEP.powf(row as f64);
                add_row(side / 2, dvec2(bay, height), &|canvas| self.draw_window(canvas, PATTERN_MARGIN * height));
            }
        }
        if wall.is_some() {
            for [color @ .., _] in &mut bottom_first {
                *color = with_sheen(Color(*color)).0;
            }
        }
        let top_first: Vec<_> = bottom_first.chunks(side).rev().flatten().copied().collect();
        let texture = Texture::new(side as u32, (top_first.len() / side) as u32, top_first).expect("whole rows");
        Material::new(self.name(), Color::WHITE).with_texture(texture, DVec2::ONE).with_roughness(ROUGHNESS)
    }

    fn draw_window(self, canvas: &mut Canvas, sill: f64) {
        let style = match self {
            Self::RoundWindow => OpeningStyle::Round,
            Self::ShopWindow | Self::ArchedShopWindow => OpeningStyle::Shop,
            _ => OpeningStyle::Plain,
        };
        let is_arched = matches!(self, Self::ArchedWindow | Self::ArchedShopWindow);
        let arch = if is_arched { PATTERN_WINDOW.x / 3.0 } else { 0.0 };
        drawings::draw_window(
            canvas,
            Patch::centred(PATTERN_WINDOW.x, sill, sill + PATTERN_WINDOW.y).arched(arch),
            style,
        );
    }
}

fn with_sheen(color: Color) -> Color {
    Color::from_linear((Vec3::from(color.to_linear()) + SHEEN).min(Vec3::ONE).into())
}

/// The height in v of a row of [`Sheet::Motifs`]. After those of the motifs comes one more: the chimney's, or on a
/// wall a blank one.
fn row_height() -> f64 {
    1.0 / (Motif::ALL.iter().map(|motif| motif.measures().rows).sum::<usize>() + 1) as f64
}

/// The middle of that blank row.
pub fn blank_uv() -> DVec2 {
    dvec2(0.5, 1.0 - row_height() / 2.0)
}

/// Where something is on a sheet.
#[derive(Clone, Copy)]
pub struct Print {
    pub sheet: Sheet,
    /// The share of a bay that it takes.
    pub width: f64,
    /// In v: its lowest copy, and the step to the next.
    pub heights: Span,
    pub step: f64,
    pub rows: usize,
    /// In v: from the drawing under its copies to the one over them, on a wall.
    pub clear: Span,
}

impl Print {
    pub fn of_motif(motif: Motif) -> Self {
        let step = row_height();
        // In rows. The sheet repeats, so the blank row is under the first as well as over the last.
        let mut clear = Span::new(-1.0, 1.0 / step);
        let mut first_row = 0.0;
        let mut all = Motif::ALL.into_iter();
        for earlier in all.by_ref().take_while(|&other| other != motif).map(Motif::measures) {
            first_row += earlier.rows as f64;
            clear.from = first_row - 1.0 + earlier.top / earlier.cell.y;
        }
        let own = motif.measures();
        if let Some(next) = all.next().map(Motif::measures) {
            clear.to = first_row + own.rows as f64 + next.bottom / next.cell.y;
        }
        let v = |height: f64| (first_row + height / own.cell.y) * step;
        Self {
            sheet: Sheet::Motifs,
            width: own.width / own.cell.x,
            heights: Span::new(v(own.bottom), v(own.top)),
            step,
            rows: own.rows,
            clear: Span::new(clear.from * step, clear.to * step),
        }
    }

    /// A chimney's side is left of u = 0.5, and its top right of that.
    pub fn of_chimney() -> Self {
        let step = row_height();
        // Clear of the rows that filtering would blend in.
        let heights = Span::new(1.0 - 0.96 * step, 1.0 - 0.04 * step);
        Self { sheet: Sheet::Motifs, width: 1.0, heights, step, rows: 1, clear: heights }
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
        let clear = heights.widened(2.0 * PATTERN_MARGIN * step);
        Some(Self { sheet: Sheet::of_pattern(windows), width: SPACING_STEP.powf(row), heights, step, rows: 1, clear })
    }
}
