//! A window's frame, glass and glazing bars.

use glam::dvec2;

use super::description::Joinery;
use super::frame::{add_frame, inset};
use crate::local::LocalBuilder;
use crate::opening::OpeningStyle;
use crate::span::Span;
use crate::walls::hole::Hole;

/// Metres across a glazing bar.
const BAR: f64 = 0.028;
/// Metres from one bar to the next that are aimed for at least, so that glass is left between them.
const SMALLEST_PANE: f64 = 4.0 * BAR;
/// Panes each way at most.
const MOST_PANES: f64 = 12.0;
/// Metres: across a shop window's bars, from one to the next at most, and of glass above its transom.
const SHOP_BAR: f64 = 0.05;
pub const SHOP_PANE: f64 = 1.8;
pub const TOPLIGHT: f64 = 0.4;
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

    let glazing = Glazing {
        joinery,
        clear: &clear,
        rebate,
        upright: centred(UPRIGHT_BAR_DEPTH),
        level: centred(LEVEL_BAR_DEPTH),
    };
    match hole.opening.style {
        OpeningStyle::Shop => glazing.add_shop_bars(wall),
        _ if joinery.pane == 0.0 => {}
        OpeningStyle::Round => glazing.add_cross(wall),
        _ => glazing.add_grid(wall),
    }
}

/// The bars of one window.
struct Glazing<'a> {
    joinery: &'a Joinery,
    /// What its frame leaves open, and the metres that a bar reaches into that.
    clear: &'a Hole,
    rebate: f64,
    /// The depths of the two kinds of bar.
    upright: Span,
    level: Span,
}

impl Glazing<'_> {
    fn add_grid(&self, wall: &mut LocalBuilder) {
        self.add_uprights(wall, pane_count(self.joinery, self.clear.size().x), BAR);
        let height = self.clear.jambs().length();
        let rows = pane_count(self.joinery, height);
        // An arch has one more, where it springs.
        let bars = if self.clear.opening.arched { rows } else { rows - 1 };
        for row in 1..=bars {
            self.add_level(wall, self.clear.low.y + height * f64::from(row) / f64::from(rows), BAR);
        }
    }

    fn add_cross(&self, wall: &mut LocalBuilder) {
        if self.clear.size().min_element() > 2.0 * SMALLEST_PANE {
            self.add_uprights(wall, 2, BAR);
            self.add_level(wall, self.clear.jambs().middle(), BAR);
        }
    }

    fn add_shop_bars(&self, wall: &mut LocalBuilder) {
        self.add_uprights(wall, (self.clear.size().x / SHOP_PANE).ceil() as u32, SHOP_BAR);
        if self.clear.opening.arched {
            self.add_level(wall, self.clear.spring_y, SHOP_BAR);
        } else if self.clear.size().y > 3.0 * TOPLIGHT {
            self.add_level(wall, self.clear.high.y - TOPLIGHT, SHOP_BAR);
        }
    }

    fn add_uprights(&self, wall: &mut LocalBuilder, columns: u32, width: f64) {
        let Self { clear, rebate, .. } = *self;
        let arch_rise = clear.high.y - clear.spring_y;
        for column in 1..columns {
            let share = f64::from(column) / f64::from(columns);
            let x = clear.low.x + clear.size().x * share;
            // The bar ends on the arch's half ellipse, whose sides are at -1 and 1.
            let off_centre = 2.0 * share - 1.0;
            let top = clear.spring_y + arch_rise * (1.0 - off_centre.powi(2)).sqrt();
            let low = dvec2(x - width / 2.0, clear.low.y - rebate);
            let high = dvec2(x + width / 2.0, top + rebate / 2.0);
            wall.block(&self.joinery.material, low, high, self.upright);
        }
    }

    fn add_level(&self, wall: &mut LocalBuilder, y: f64, width: f64) {
        let low = dvec2(self.clear.low.x - self.rebate, y - width / 2.0);
        let high = dvec2(self.clear.high.x + self.rebate, y + width / 2.0);
        wall.block(&self.joinery.material, low, high, self.level);
    }
}

/// How many panes divide a length: at least one.
pub fn pane_count(joinery: &Joinery, length: f64) -> u32 {
    (length / joinery.pane.max(SMALLEST_PANE)).round().clamp(1.0, MOST_PANES) as u32
}
