//! A window's frame, glass and glazing bars.

use glam::dvec2;

use super::description::Joinery;
use super::frame::{add_frame, inset};
use crate::local::LocalBuilder;
use crate::span::Span;
use crate::walls::hole::Hole;

/// Metres across a glazing bar.
const BAR: f64 = 0.028;
/// Metres from one bar to the next that are aimed for at least, so that glass is left between them.
const SMALLEST_PANE: f64 = 4.0 * BAR;
/// Panes each way at most.
const MOST_PANES: f64 = 12.0;
/// Depths as shares of the frame's. Upright and level bars differ, so that their faces do not
/// coincide where they cross.
const GLASS_DEPTH: f64 = 0.1;
const UPRIGHT_BAR_DEPTH: f64 = 0.7;
const LEVEL_BAR_DEPTH: f64 = 0.5;

/// Fills a hole with a window. `depth` is that of its frame.
pub fn add_window(wall: &mut LocalBuilder, joinery: &Joinery, hole: &Hole, depth: Span) {
    let clear = add_frame(wall, joinery, hole, depth);
    // Glass and bars end halfway into the frame.
    let rebate = (clear.low.x - hole.low.x) / 2.0;
    let centred = |share: f64| Span::around(depth.middle(), share * (depth.length() / 2.0));
    wall.plate(&joinery.glass, &inset(hole, rebate).outline(), centred(GLASS_DEPTH));

    if joinery.pane > 0.0 {
        add_upright_bars(wall, joinery, &clear, rebate, centred(UPRIGHT_BAR_DEPTH));
        add_level_bars(wall, joinery, &clear, rebate, centred(LEVEL_BAR_DEPTH));
    }
}

fn add_upright_bars(wall: &mut LocalBuilder, joinery: &Joinery, clear: &Hole, rebate: f64, depth: Span) {
    let width = clear.size().x;
    let arch_rise = clear.high.y - clear.spring_y;
    let columns = pane_count(joinery, width);
    for column in 1..columns {
        let share = f64::from(column) / f64::from(columns);
        let x = clear.low.x + width * share;
        // The bar ends on the arch's half ellipse, whose sides are at -1 and 1.
        let off_centre = 2.0 * share - 1.0;
        let top = clear.spring_y + arch_rise * (1.0 - off_centre.powi(2)).sqrt();
        let low = dvec2(x - BAR / 2.0, clear.low.y - rebate);
        let high = dvec2(x + BAR / 2.0, top + rebate / 2.0);
        wall.block(&joinery.material, low, high, depth);
    }
}

fn add_level_bars(wall: &mut LocalBuilder, joinery: &Joinery, clear: &Hole, rebate: f64, depth: Span) {
    let height = clear.jambs().length();
    let rows = pane_count(joinery, height);
    // An arch has one more, where it springs.
    let bars = if clear.opening.arched { rows } else { rows - 1 };
    for row in 1..=bars {
        let y = clear.low.y + height * f64::from(row) / f64::from(rows);
        let low = dvec2(clear.low.x - rebate, y - BAR / 2.0);
        let high = dvec2(clear.high.x + rebate, y + BAR / 2.0);
        wall.block(&joinery.material, low, high, depth);
    }
}

/// How many panes divide a length: at least one.
fn pane_count(joinery: &Joinery, length: f64) -> u32 {
    (length / joinery.pane.max(SMALLEST_PANE)).round().clamp(1.0, MOST_PANES) as u32
}
