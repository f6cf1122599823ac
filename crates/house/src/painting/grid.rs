//! Like windows in columns and rows, covered with as few panels as what is in their way allows.

use polygon::Segment;

use super::motif::Motif;
use super::panel::{Area, Panel};
use super::sheet::Print;
use crate::span::Span;
use crate::windows::Windows;

/// Metres of wall between a window and a corner at least.
const CORNER_MARGIN: f64 = 0.2;
/// How much narrower and wider than usual a bay may be, and its window with it.
const BAY_STRETCH: [f64; 2] = [0.8, 1.2];
/// How much lower and taller than usual a motif may be.
const STOREY_STRETCH: [f64; 2] = [0.55, 1.4];
/// The share of a storey, from its top down, that a pattern's windows keep within.
const WINDOW_ZONE: f64 = 0.75;
/// A pattern's windows that would have to shrink to this share of their height are left out.
const MOST_SHRUNK: f64 = 0.4;

/// Storeys of one height.
#[derive(Clone, Copy)]
pub struct Storeys {
    pub floor: f64,
    pub height: f64,
    pub count: usize,
}

pub struct Grid {
    print: Print,
    /// The window at the bottom left.
    first: Area,
    /// Metres from one column to the next, and from one row to the next.
    pitch: f64,
    rise: f64,
    columns: usize,
    rows: usize,
    /// How many of each one panel can cover.
    most: [usize; 2],
}

impl Grid {
    /// A motif, stretched to fill a stretch of wall with whole bays. `None` if there is no room for one.
    pub fn of_motif(motif: Motif, stretch: Span, storeys: Storeys) -> Option<Self> {
        let measures = motif.measures();
        let print = Print::of_motif(motif);
        let wanted_scale = storeys.height / measures.cell.y;
        let scale = wanted_scale.min(STOREY_STRETCH[1]);
        // Taller windows are wider too, though less so.
        let usual = measures.cell.x * scale.sqrt();
        let [narrowest, widest] = BAY_STRETCH.map(|share| share * usual);
        let room = stretch.length() - 2.0 * CORNER_MARGIN;
        let pitch_to_fit = |columns: f64| room / (columns - 1.0 + print.width);
        let mut columns = (stretch.length() / usual).round().max(1.0);
        if pitch_to_fit(columns) < narrowest {
            columns -= 1.0;
        }
        if columns < 1.0 || scale < STOREY_STRETCH[0] {
            return None;
        }
        let pitch = (stretch.length() / columns).clamp(narrowest, widest).min(pitch_to_fit(columns));
        let first = Area {
            along: Span::around(stretch.middle() - pitch * (columns - 1.0) / 2.0, pitch * print.width / 2.0),
            heights: Span::new(storeys.floor + scale * measures.bottom, storeys.floor + scale * measures.top),
        };
        let most = [usize::MAX, if scale < wanted_scale { 1 } else { print.rows }];
        Some(Self { print, first, pitch, rise: storeys.height, columns: columns as usize, rows: storeys.count, most })
    }

    /// Windows of just the size that a pattern says, unless a storey is too low for them.
    pub fn of_pattern(windows: &Windows, stretch: Span, storeys: Storeys) -> Option<Self> {
        let shrink = (WINDOW_ZONE * storeys.height / (windows.top + windows.height)).min(1.0);
        let lowest = windows.storey.unwrap_or(0);
        let columns = windows.lefts(stretch).count();
        if columns == 0 || shrink <= MOST_SHRUNK || lowest as usize >= storeys.count {
            return None;
        }
        let mut lefts = windows.lefts(stretch);
        let left = lefts.next()?;
        let mut pitch = lefts.next().map_or(windows.width, |second| second - left);
        let mut most = [usize::MAX, 1];
        let print = if let Some(print) = Print::of_pattern(windows, windows.width / pitch) {
            pitch = windows.width / print.width;
            print
        } else {
            most[0] = 1;
            Print::of_pattern(windows, 1.0)?
        };
        let head = storeys.floor + storeys.height * f64::from(lowest + 1) - windows.top * shrink;
        let first = Area {
            along: Span::around(stretch.middle() - pitch * (columns - 1) as f64 / 2.0, windows.width / 2.0),
            heights: Span::new(head - windows.height * shrink, head),
        };
        let rows = if windows.storey.is_some() { 1 } else { storeys.count };
        Some(Self { print, first, pitch, rise: storeys.height, columns, rows, most })
    }

    /// The middle of each column, in metres along the wall.
    pub fn middles(&self) -> Vec<f64> {
        (0..self.columns).map(|column| self.window(column, 0).along.middle()).collect()
    }

    fn window(&self, column: usize, row: usize) -> Area {
        let moved = |span: Span, metres: f64| Span::new(span.from + metres, span.to + metres);
        Area {
            along: moved(self.first.along, self.pitch * column as f64),
            heights: moved(self.first.heights, self.rise * row as f64),
        }
    }

    /// Paints the windows that are clear. Each panel starts at the first one that is left, and grows to
    /// the right and then up.
    pub fn paint(&self, panels: &mut Vec<Panel>, wall: Segment, is_clear: impl Fn(Area) -> bool) {
        let mut is_left = Vec::with_capacity(self.columns * self.rows);
        for row in 0..self.rows {
            is_left.extend((0..self.columns).map(|column| is_clear(self.window(column, row))));
        }
        for start in 0..is_left.len() {
            let column = start % self.columns;
            let row = start / self.columns;
            let widest = self.most[0].min(self.columns - column);
            let across = is_left[start..start + widest].iter().take_while(|&&is_left| is_left).count();
            if across == 0 {
                continue;
            }
            let mut up = 0;
            while up < self.most[1].min(self.rows - row) {
                let taken = &mut is_left[start + up * self.columns..][..across];
                if taken.contains(&false) {
                    break;
                }
                taken.fill(false);
                up += 1;
            }
            let first = self.window(column, row);
            let last = self.window(column + across - 1, row + up - 1);
            let area = Area {
                along: Span::new(first.along.from, last.along.to),
                heights: Span::new(first.heights.from, last.heights.to),
            };
            panels.push(Panel { wall, area, print: self.print, across, up });
        }
    }
}
