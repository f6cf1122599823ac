//! Panels of text over the scene.

use fontdue::Font;
use meshbuilder::Texture;
use three_d::{Context, Program, Viewport};

use crate::renderer::{BLENDED, SCREEN_SHADER};
use crate::{Error, gpu, graphics};

pub const SLATE: [u8; 4] = [22, 26, 32, 205];
pub const RED: [u8; 4] = [84, 18, 22, 235];
pub const AMBER: [u8; 4] = [82, 60, 12, 220];

/// The corner of the window that a panel keeps to.
#[derive(Clone, Copy)]
pub enum Corner {
    TopLeft,
    TopRight,
    BottomLeft,
}

pub struct Overlay {
    context: Context,
    program: Program,
    font: Font,
}

impl Overlay {
    pub fn new(context: &Context) -> Result<Self, Error> {
        Ok(Self {
            context: context.clone(),
            program: Program::from_source(context, SCREEN_SHADER, include_str!("shaders/panel.frag"))
                .map_err(graphics)?,
            font: Font::from_bytes(epaint_default_fonts::HACK_REGULAR, Default::default()).map_err(graphics)?,
        })
    }

    pub fn draw(&self, text: &str, background: [u8; 4], corner: Corner, [width, height]: [u32; 2], scale: f64) {
        let em = (14.0 * scale).round() as f32;
        let cell = [self.font.metrics('m', em).advance_width.round() as usize, (1.2 * em).round() as usize];
        let room = [(width as usize / cell[0]).saturating_sub(4), (height as usize / cell[1]).saturating_sub(5)];
        let Some(panel) = self.paint(&fit(text, room), background, em, cell) else { return };
        let margin = cell[0] as i32;
        let (right, top) =
            (width as i32 - panel.width() as i32 - margin, height as i32 - panel.height() as i32 - margin);
        let (x, y) = match corner {
            Corner::TopLeft => (margin, top),
            Corner::TopRight => (right, top),
            Corner::BottomLeft => (margin, margin),
        };
        let picture = gpu::upload(&self.context, &panel);
        self.program.use_texture("picture", &picture);
        gpu::cover(
            &self.context,
            &self.program,
            BLENDED,
            Viewport { x, y, width: panel.width(), height: panel.height() },
        );
    }

    fn paint(&self, lines: &[Vec<char>], background: [u8; 4], em: f32, [across, down]: [usize; 2]) -> Option<Texture> {
        let (width, height) = ((lines.iter().map(Vec::len).max()? + 2) * across, lines.len() * down + across);
        let mut pixels = vec![background; width * height];
        for (row, line) in lines.iter().enumerate() {
            for (column, &character) in line.iter().enumerate() {
                let (glyph, coverage) = self.font.rasterize(character, em);
                let left = ((column + 1) * across) as i32 + glyph.xmin;
                let top = (across / 2 + row * down) as i32 + (0.94 * em) as i32 - glyph.height as i32 - glyph.ymin;
                for (index, &ink) in coverage.iter().enumerate() {
                    let (x, y) = (left + (index % glyph.width) as i32, top + (index / glyph.width) as i32);
                    if (0..width as i32).contains(&x) && (0..height as i32).contains(&y) {
                        let pixel = &mut pixels[y as usize * width + x as usize];
                        *pixel = pixel.map(|channel| channel + (u32::from(255 - channel) * u32::from(ink) / 255) as u8);
                    }
                }
            }
        }
        Texture::new(width as u32, height as u32, pixels)
    }
}

/// Breaks text into at most `rows` lines of `columns` characters.
fn fit(text: &str, [columns, rows]: [usize; 2]) -> Vec<Vec<char>> {
    let wrap = |line: &str| {
        let characters: Vec<char> = line.trim_end().chars().collect();
        let pieces: Vec<_> = characters.chunks(columns.max(1)).map(<[char]>::to_vec).collect();
        if pieces.is_empty() { vec![vec![]] } else { pieces }
    };
    let mut lines: Vec<_> = text.trim_end().lines().flat_map(wrap).take(rows + 1).collect();
    if lines.len() > rows {
        lines.truncate(rows.saturating_sub(1));
        lines.push("… the terminal has the rest".chars().collect());
    }
    lines
}
