//! Windows spread evenly over walls.
//!
//! A stretch of wall is divided into equal bays, with a window in the middle of each. The windows
//! become openings like any placed by hand, and [`walls`](crate::walls) takes them from there.

use glam::{DVec2, dvec2};

use crate::check::{LONGEST, check, check_distance, check_size};
use crate::error::Error;
use crate::opening::{Opening, OpeningStyle};
use crate::span::Span;
use crate::spot::OpeningSource;
use crate::walls::layout::Layout;
use crate::walls::openings::{NewOpening, cut_more};
use crate::walls::run::Run;
use crate::warning::Warning;

/// Metres of wall kept between a window and a corner.
const CORNER_MARGIN: f64 = 0.3;
/// Metres of wall kept between a window and any other opening: beside it, and above or below.
const MARGIN: DVec2 = dvec2(0.2, 0.05);
/// Metres of wall kept between a window and what stands against the wall: beside it, and above or below.
pub const OBSTACLE_MARGIN: DVec2 = dvec2(0.1, 0.1);
/// Metres that a window measures at least.
const SMALLEST: f64 = 0.1;
/// Metres above a wing's floor under which the house's windows do not suit it.
const LOWEST_SILL: f64 = 0.25;
/// Metres by which rounding may make windows that just fit seem too large.
const ROUNDING: f64 = 1e-9;

/// A pattern of like windows. They line up from storey to storey; one that would crowd another
/// opening is left out.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Windows {
    /// Each wall is divided evenly into bays near this many metres, with a window in each.
    pub every: f64,
    /// Metres along the wall. Default 1.2.
    pub width: f64,
    /// Metres from bottom to top. Default 1.3.
    pub height: f64,
    /// Metres from the top of the storey down to their heads. Default 0.6.
    pub top: f64,
    /// Default false.
    pub arched: bool,
    /// The one storey that gets them. Default none: all do.
    pub storey: Option<u32>,
    /// Default plain.
    pub style: OpeningStyle,
}

impl Windows {
    /// Windows of the default size, about `every` metres apart.
    pub fn every(every: f64) -> Self {
        Self { every, width: 1.2, height: 1.3, top: 0.6, arched: false, storey: None, style: OpeningStyle::Plain }
    }

    fn check(&self, pattern: usize, layout: &Layout) -> Result<(), Error> {
        check_size("every", self.every)?;
        check("the windows' width", self.width, SMALLEST..=LONGEST, "at least 0.1 m")?;
        check("the windows' height", self.height, SMALLEST..=LONGEST, "at least 0.1 m")?;
        check_distance("the windows' top", self.top)?;
        let storey = f64::from(self.storey.unwrap_or(0));
        let top_storey = f64::from(layout.storeys - 1);
        check("the windows' storey", storey, 0.0..=top_storey, "one that the house has, counting from 0")?;

        let check_fit = |measure: &'static str, needed: f64, room: f64| {
            if needed > room + ROUNDING {
                return Err(Error::WindowsDoNotFit { pattern, measure, needed, room });
            }
            Ok(())
        };
        check_fit("height", self.top + self.height, layout.storey_height)?;
        check_fit("spacing", self.width, self.every)
    }

    /// The pattern of a house, for a wing of it. `None` if that lacks its storey. Windows that are too tall
    /// for the wing shrink as its storeys do.
    pub(crate) fn handed_down(mut self, from_height: f64, to_height: f64, storeys: u32) -> Option<Self> {
        if self.storey.is_some_and(|storey| storey >= storeys) {
            return None;
        }
        if to_height < from_height && self.top + self.height > to_height - LOWEST_SILL {
            let scale = to_height / from_height;
            self.top *= scale;
            self.height = (self.height * scale).max(SMALLEST);
            let narrowing = if self.style == OpeningStyle::Round { scale } else { scale.sqrt() };
            self.width = (self.width * narrowing).max(SMALLEST);
        }
        Some(self)
    }

    /// Those of a building's storeys that get these windows.
    pub(crate) fn storeys(&self, count: u32) -> impl Iterator<Item = u32> {
        (0..count).filter(|&storey| self.storey.is_none_or(|only| only == storey))
    }

    /// Where the windows start within a stretch of wall.
    pub(crate) fn lefts(&self, stretch: Span) -> impl Iterator<Item = f64> + use<> {
        let length = stretch.length();
        let most = ((length - 2.0 * CORNER_MARGIN + MARGIN.x) / (self.width + MARGIN.x)).floor();
        let count = (length / self.every).round().max(1.0).min(most);
        // The end bays give way if their windows would be too near the corners.
        let inset = ((length / count - self.width) / 2.0).max(CORNER_MARGIN);
        let step = (length - 2.0 * inset - self.width) / (count - 1.0).max(1.0);
        (0..count as u64).map(move |index| stretch.from + inset + step * index as f64)
    }

    /// The windows for a stretch of a run on one storey, less those that would crowd one of its holes.
    pub(crate) fn fill(&self, layout: &Layout, run: &Run, storey: u32, stretch: Span) -> impl Iterator<Item = Opening> {
        self.lefts(stretch).filter_map(move |left| self.window_at(layout, run, storey, left))
    }

    /// A stretch, divided where a wing stands against the lowest storey. Each part then has even bays,
    /// and the windows above the wing still line up with each other.
    fn divided(&self, layout: &Layout, run: &Run, stretch: Span) -> Vec<Span> {
        let head = layout.floor_level(self.storey.unwrap_or(0) + 1) - self.top;
        let mut parts = Vec::new();
        let mut start = stretch.from;
        for taken in run.obstructed_between(Span::new(head - self.height, head)) {
            // A post is passed over like a door.
            if taken.length() < self.width {
                continue;
            }
            for end in taken.to_array() {
                if start < end && end < stretch.to {
                    parts.push(Span::new(start, end));
                    start = end;
                }
            }
        }
        parts.push(Span::new(start, stretch.to));
        parts
    }

    /// The window that starts at a position along a run, if nothing is in its way.
    fn window_at(&self, layout: &Layout, run: &Run, storey: u32, left: f64) -> Option<Opening> {
        let head = layout.floor_level(storey + 1) - self.top;
        let low = dvec2(left, head - self.height);
        let high = dvec2(left + self.width, head);
        if layout.holes_of(run).iter().any(|hole| hole.is_near(low, high, MARGIN)) {
            return None;
        }
        if self.width > run.widest_opening() || run.is_obstructed(low - OBSTACLE_MARGIN, high + OBSTACLE_MARGIN) {
            return None;
        }
        let from_corner = run.mirror_if_reversed(Span::new(low.x, high.x)).from;
        let window = Opening::window(from_corner, self.top, self.width, self.height);
        Some(window.with_storey(storey).with_arch(self.arched).with_style(self.style))
    }
}

/// Cuts each pattern's windows in turn. `stretches` gives those of a run, on a storey, that they may take.
pub fn spread(
    patterns: &[Windows],
    layout: &mut Layout,
    stretches: impl Fn(&Run, u32) -> Vec<Span>,
) -> Result<Vec<Warning>, Error> {
    let mut warnings = vec![];
    for (pattern, windows) in patterns.iter().enumerate() {
        windows.check(pattern, layout)?;
        let mut openings = vec![];
        for (index, run) in layout.runs.iter().enumerate() {
            for storey in windows.storeys(layout.storeys) {
                let free = stretches(run, storey).into_iter().flat_map(|stretch| run.free_indoors(stretch, storey));
                for stretch in free.flat_map(|stretch| windows.divided(layout, run, stretch)) {
                    let found = windows.fill(layout, run, storey, stretch);
                    openings.extend(found.map(|opening| NewOpening { run: index, opening }));
                }
            }
        }
        if openings.is_empty() {
            warnings.push(Warning::NoWindows { pattern });
        }
        cut_more(layout, openings, OpeningSource::Pattern(pattern))?;
    }
    Ok(warnings)
}
