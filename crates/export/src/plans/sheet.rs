//! Lays plans out on a sheet, like words on a page: left to right, and on in a new row when one is full.
//!
//! The sheet's origin is its top left corner. As on any plan y runs up, so all rows lie at negative y.

use floorplan::Drawing;
use glam::{DVec2, dvec2};
use polygon::{Polygon, ring};

use super::doors;
use super::storey::draw_storey;
use super::symbols::{self, Weight};
use crate::svg;

/// Metres of paper round each plan.
const MARGIN: f64 = 2.0;

/// The width that a full sheet aims at, in times its height.
const ASPECT_RATIO: f64 = 2.0;

/// Rows may always be this many metres long, so that the storeys of a small house stand side by side.
const MIN_ROW_LENGTH: f64 = 30.0;

/// The least metres that a sheet is wide, which leaves room for the scale bar.
const MIN_WIDTH: f64 = 10.0;

/// The height of a plan's title, and of its baseline above the walls, in metres.
const TITLE_HEIGHT: f64 = 0.5;
const TITLE_RISE: f64 = 0.6;

/// How many times as wide bold text is at most.
const BOLD_WIDENING: f64 = 1.25;

/// The metres by which the scale bar reaches up into the last row's margin.
const SCALE_BAR_RISE: f64 = 0.2;

/// Metres of paper under the last row, for the scale bar's labels.
const FOOTER: f64 = 1.0;

/// A sheet with a plan of each storey of each house, side by side and unturned, and a scale bar.
/// One unit is a metre.
pub fn plans_svg(drawings: &[Drawing]) -> String {
    let houses: Vec<_> = drawings.iter().filter_map(FramedHouse::new).collect();
    let paper_area: f64 = houses.iter().map(FramedHouse::paper_area).sum();
    let mut sheet = Sheet::new((ASPECT_RATIO * paper_area).sqrt().max(MIN_ROW_LENGTH));
    for house in &houses {
        for storey in 0..house.drawing.sections.len() {
            sheet.add_plan(house, storey);
        }
    }
    sheet.finish()
}

/// A house, and the box round the walls and door leaves of all its storeys.
struct FramedHouse<'a> {
    drawing: &'a Drawing,
    low: DVec2,
    high: DVec2,
}

impl<'a> FramedHouse<'a> {
    /// `None` if it has no walls to draw.
    fn new(drawing: &'a Drawing) -> Option<Self> {
        let walls = drawing.sections.iter().flat_map(|section| &section.walls);
        let mut corners: Vec<_> = walls.flat_map(Polygon::corners).collect();
        let leaves = (0..drawing.sections.len()).flat_map(|storey| doors::leaves(drawing, storey));
        for swept in leaves.filter_map(doors::Leaf::swept) {
            corners.extend(swept.corners());
        }
        let (low, high) = ring::bounds(&corners);
        if !low.is_finite() {
            return None;
        }
        // A long title may take half of each margin, and past that it widens the box.
        let longest_title = title(drawing, drawing.sections.len() - 1);
        let title_width = BOLD_WIDENING * TITLE_HEIGHT * symbols::text_width(&longest_title);
        let widening = DVec2::X * (title_width - MARGIN - (high.x - low.x)).max(0.0) / 2.0;
        Some(Self { drawing, low: low - widening, high: high + widening })
    }

    /// The paper that one storey takes, with its margins.
    fn frame_size(&self) -> DVec2 {
        self.high - self.low + 2.0 * MARGIN
    }

    fn paper_area(&self) -> f64 {
        self.frame_size().element_product() * self.drawing.sections.len() as f64
    }

    fn draw_title(&self, storey: usize) -> String {
        let at = dvec2(self.low.x.midpoint(self.high.x), self.high.y + TITLE_RISE);
        symbols::text(at, TITLE_HEIGHT, &title(self.drawing, storey), Weight::Bold)
    }
}

fn title(drawing: &Drawing, storey: usize) -> String {
    let name = &drawing.name;
    if drawing.sections.len() > 1 { format!("{name}, storey {storey}") } else { name.clone() }
}

struct Sheet {
    body: String,
    max_row_length: f64,
    /// The top left corner of the next frame.
    cursor: DVec2,
    /// The width and height that are used so far.
    size: DVec2,
}

impl Sheet {
    fn new(max_row_length: f64) -> Self {
        Self { body: String::new(), max_row_length, cursor: DVec2::ZERO, size: dvec2(MIN_WIDTH, 0.0) }
    }

    fn add_plan(&mut self, house: &FramedHouse, storey: usize) {
        let top_left = self.place_frame(house.frame_size());
        let [x, y] = svg::xy(top_left + dvec2(MARGIN - house.low.x, -MARGIN - house.high.y));
        self.body += &format!("<g transform=\"translate({x} {y})\">\n");
        self.body += &house.draw_title(storey);
        self.body += &draw_storey(house.drawing, storey);
        self.body += "</g>\n";
    }

    /// Takes room for a frame, and returns its top left corner.
    fn place_frame(&mut self, frame: DVec2) -> DVec2 {
        // The first frame of a row stays in it, however wide it is.
        if self.cursor.x > 0.0 && self.cursor.x + frame.x > self.max_row_length {
            self.cursor = dvec2(0.0, -self.size.y);
        }
        let top_left = self.cursor;
        self.cursor.x += frame.x;
        self.size = self.size.max(dvec2(self.cursor.x, frame.y - self.cursor.y));
        top_left
    }

    fn finish(self) -> String {
        let mut svg = svg::open(dvec2(0.0, -self.size.y - FOOTER), dvec2(self.size.x, 0.0));
        svg += &self.body;
        svg += &symbols::scale_bar(dvec2(MARGIN, SCALE_BAR_RISE - self.size.y));
        svg + svg::CLOSE
    }
}
