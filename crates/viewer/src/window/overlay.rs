//! Panels of text over the scene. Each is painted into a texture, with one character to a cell.

use fontdue::{Font, FontSettings};
use meshbuilder::Texture;
use three_d::{Context, Program, Viewport};

use crate::error::Error;
use crate::gpu::{self, BLENDED, SCREEN_SHADER};

/// Red, green, blue and alpha.
pub type Rgba = [u8; 4];

/// Backgrounds: for the status and the help, for errors, and for warnings.
pub const SLATE: Rgba = [22, 26, 32, 205];
pub const RED: Rgba = [84, 18, 22, 235];
pub const AMBER: Rgba = [82, 60, 12, 220];

/// Points to the em.
const FONT_SIZE: f64 = 14.0;
/// Ems from one line to the next, and from the top of a line to its baseline.
const LINE_HEIGHT: f32 = 1.2;
const BASELINE: f32 = 0.94;
/// Columns of the window that hold no text: a margin and a panel's padding, at either side.
const SPARE_COLUMNS: usize = 4;
/// Rows of the window that a panel leaves for margins, padding and the status line.
const SPARE_ROWS: usize = 5;

/// Lines of so many characters that leave most of the scene in sight.
const BRIEF_LINES: usize = 12;
const BRIEF_COLUMNS: usize = 100;

/// The last line of a text that does not fit.
const CUT_SHORT: &str = "… the terminal has the rest";

/// The place in the window that a panel keeps to.
#[derive(Clone, Copy)]
pub enum Corner {
    TopLeft,
    TopRight,
    BottomLeft,
    Middle,
}

pub struct Overlay {
    context: Context,
    program: Program,
    font: Font,
}

impl Overlay {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let fragment = include_str!("../shaders/panel.frag");
        let program = Program::from_source(context, SCREEN_SHADER, fragment).map_err(Error::graphics)?;
        let font =
            Font::from_bytes(epaint_default_fonts::HACK_REGULAR, FontSettings::default()).map_err(Error::graphics)?;
        Ok(Self { context: context.clone(), program, font })
    }

    /// Draws a panel, unless the text is empty. `scale` is the screen's pixels to a point.
    pub fn draw(&self, text: &str, background: Rgba, corner: Corner, size: [u32; 2], scale: f64) {
        let [width, height] = size;
        let cell = Cell::new(&self.font, scale);
        let columns = (width as usize / cell.width).saturating_sub(SPARE_COLUMNS);
        let rows = (height as usize / cell.height).saturating_sub(SPARE_ROWS);
        let Some(panel) = self.paint(&wrap(text, columns, rows), background, cell) else { return };

        let picture = gpu::upload_texture(&self.context, &panel);
        self.program.use_texture("picture", &picture);
        gpu::fill_viewport(&self.context, &self.program, BLENDED, place(&panel, corner, size, cell.width as i32));
    }

    /// A panel with a cell's width of padding at either side, and half that above and below.
    fn paint(&self, lines: &[Vec<char>], background: Rgba, cell: Cell) -> Option<Texture> {
        let columns = lines.iter().map(Vec::len).max()?;
        let padding = cell.width;
        let mut canvas =
            Canvas::new(columns * cell.width + 2 * padding, lines.len() * cell.height + padding, background);
        for (row, line) in lines.iter().enumerate() {
            let baseline = (padding / 2 + row * cell.height) as i32 + (BASELINE * cell.em) as i32;
            for (column, &character) in line.iter().enumerate() {
                let (glyph, coverage) = self.font.rasterize(character, cell.em);
                let left = (padding + column * cell.width) as i32 + glyph.xmin;
                let top = baseline - glyph.height as i32 - glyph.ymin;
                canvas.stamp(&coverage, glyph.width, left, top);
            }
        }
        Texture::new(canvas.width as u32, canvas.height as u32, canvas.pixels)
    }
}

/// The room for one character, in pixels.
#[derive(Clone, Copy)]
struct Cell {
    em: f32,
    width: usize,
    height: usize,
}

impl Cell {
    fn new(font: &Font, scale: f64) -> Self {
        let em = (FONT_SIZE * scale).round() as f32;
        // All characters of the font are equally wide.
        let width = font.metrics('m', em).advance_width.round() as usize;
        Self { em, width, height: (LINE_HEIGHT * em).round() as usize }
    }
}

/// Pixels from the top left, row after row.
struct Canvas {
    width: usize,
    height: usize,
    pixels: Vec<Rgba>,
}

impl Canvas {
    fn new(width: usize, height: usize, background: Rgba) -> Self {
        Self { width, height, pixels: vec![background; width * height] }
    }

    /// Paints white through a glyph's `coverage`, as far as that lies on the canvas.
    fn stamp(&mut self, coverage: &[u8], glyph_width: usize, left: i32, top: i32) {
        for (index, &ink) in coverage.iter().enumerate() {
            let x = left + (index % glyph_width) as i32;
            let y = top + (index / glyph_width) as i32;
            if (0..self.width as i32).contains(&x) && (0..self.height as i32).contains(&y) {
                let pixel = &mut self.pixels[y as usize * self.width + x as usize];
                *pixel = pixel.map(|channel| lightened(channel, ink));
            }
        }
    }
}

/// A channel, `ink` 255ths of the way to full.
fn lightened(channel: u8, ink: u8) -> u8 {
    channel + (u32::from(255 - channel) * u32::from(ink) / 255) as u8
}

/// Where a panel goes in a window. A viewport counts from the bottom left.
fn place(panel: &Texture, corner: Corner, [width, height]: [u32; 2], margin: i32) -> Viewport {
    let right = width as i32 - panel.width() as i32 - margin;
    let top = height as i32 - panel.height() as i32 - margin;
    let (x, y) = match corner {
        Corner::TopLeft => (margin, top),
        Corner::TopRight => (right, top),
        Corner::BottomLeft => (margin, margin),
        Corner::Middle => (right.midpoint(margin), top.midpoint(margin)),
    };
    Viewport { x, y, width: panel.width(), height: panel.height() }
}

/// A text, or only its start if it would hide the scene, as a map's warnings would.
pub fn in_brief(text: &str) -> String {
    if text.lines().count() <= BRIEF_LINES && text.chars().count() <= BRIEF_LINES * BRIEF_COLUMNS {
        return text.into();
    }
    let start: String = text.trim_start().lines().next().unwrap_or_default().chars().take(BRIEF_COLUMNS).collect();
    format!("{start}\n{CUT_SHORT}")
}

/// Breaks text into at most `rows` lines of `columns` characters.
fn wrap(text: &str, columns: usize, rows: usize) -> Vec<Vec<char>> {
    let all_lines = text.trim_end().lines().flat_map(|line| wrap_line(line, columns));
    // One line too many shows that the text does not fit.
    let mut lines: Vec<_> = all_lines.take(rows + 1).collect();
    if lines.len() > rows {
        lines.truncate(rows.saturating_sub(1));
        lines.push(CUT_SHORT.chars().collect());
    }
    lines
}

fn wrap_line(line: &str, columns: usize) -> Vec<Vec<char>> {
    let characters: Vec<char> = line.trim_end().chars().collect();
    if characters.is_empty() {
        // A blank line still takes a row.
        return vec![vec![]];
    }
    characters.chunks(columns.max(1)).map(<[char]>::to_vec).collect()
}
