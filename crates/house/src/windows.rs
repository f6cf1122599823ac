//! Windows spread evenly over walls.

use glam::{DVec2, dvec2};

use polygon::Segment;

use crate::check::{check, check_distance, check_size};
use crate::walls::layout::Layout;
use crate::walls::openings::{NewOpening, cut_more};
use crate::walls::run::Run;
use crate::{Error, Opening, Warning};

/// Metres of wall kept between a window and a corner, and between it and any other opening.
const CORNER_MARGIN: f64 = 0.3;
/// A party wall within this many metres of a wall is that wall.
pub const PARTY_REACH: f64 = 1.0;
const MARGIN: DVec2 = dvec2(0.2, 0.05);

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
}

impl Windows {
    /// Windows of the default size, about `every` metres apart.
    pub fn every(every: f64) -> Self {
        Self { every, width: 1.2, height: 1.3, top: 0.6, arched: false, storey: None }
    }

    fn check(&self, pattern: usize, layout: &Layout) -> Result<(), Error> {
        check_size("every", self.every)?;
        check("the windows' width", self.width, 0.1..=1e5, "at least 0.1 m")?;
        check("the windows' height", self.height, 0.1..=1e5, "at least 0.1 m")?;
        check_distance("the windows' top", self.top)?;
        check(
            "the windows' storey",
            self.storey.unwrap_or(0).into(),
            0.0..=f64::from(layout.storeys - 1),
            "one that the house has, counting from 0",
        )?;
        for (measure, needed, room) in
            [("height", self.top + self.height, layout.storey_height), ("spacing", self.width, self.every)]
        {
            if needed > room + 1e-9 {
                return Err(Error::WindowsDoNotFit { pattern, measure, needed, room });
            }
        }
        Ok(())
    }

    /// The window that starts at a position along a run, if nothing is in its way.
    pub(crate) fn at(&self, layout: &Layout, run: &Run, storey: u32, left: f64) -> Option<Opening> {
        let head = layout.storey_height * f64::from(storey + 1) - self.top;
        let (low, high) = (dvec2(left, head - self.height), dvec2(left + self.width, head));
        let window =
            Opening::window(run.mirror_if_reversed([low.x, high.x].into()).from, self.top, self.width, self.height);
        (!layout.holes_of(run).iter().any(|hole| hole.is_near(low, high, MARGIN)))
            .then(|| window.with_storey(storey).with_arch(self.arched))
    }

    /// Where the windows start within a stretch of wall.
    pub(crate) fn lefts(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = f64> + use<> {
        let (length, width) = (to - from, self.width);
        let most = ((length - 2.0 * CORNER_MARGIN + MARGIN.x) / (width + MARGIN.x)).floor();
        let count = (length / self.every).round().max(1.0).min(most);
        // The end bays give way if their windows would be too near the corners.
        let inset = ((length / count - width) / 2.0).max(CORNER_MARGIN);
        let step = (length - 2.0 * inset - width) / (count - 1.0).max(1.0);
        (0..count as u64).map(move |index| from + inset + step * index as f64)
    }
}

/// The stretches of a run that are clear of corners and of party walls.
pub fn free_stretches(run: &Run, party_walls: &[Segment]) -> Vec<[f64; 2]> {
    let [least, most] = run.cuttable().to_array();
    run.inner
        .free_stretches(party_walls, PARTY_REACH)
        .into_iter()
        .map(|[from, to]| [from.max(least), to.min(most)])
        .collect()
}

/// The stretches of a run on a storey that windows may take.
pub type Stretches<'a> = &'a dyn Fn(&Run, u32) -> Vec<[f64; 2]>;

/// Cuts each pattern's windows in turn.
pub fn spread(patterns: &[Windows], layout: &mut Layout, stretches: Stretches) -> Result<Vec<Warning>, Error> {
    let mut warnings = vec![];
    for (pattern, windows) in patterns.iter().enumerate() {
        windows.check(pattern, layout)?;
        let mut openings = vec![];
        for (index, run) in layout.runs.iter().enumerate() {
            for storey in (0..layout.storeys).filter(|&storey| windows.storey.is_none_or(|only| only == storey)) {
                let lefts = stretches(run, storey).into_iter().flat_map(|stretch| windows.lefts(stretch));
                openings.extend(
                    lefts
                        .filter_map(|left| windows.at(layout, run, storey, left))
                        .map(|opening| NewOpening { run: index, opening }),
                );
            }
        }
        warnings.extend(openings.is_empty().then_some(Warning::NoWindows { pattern }));
        cut_more(layout, openings)?;
    }
    Ok(warnings)
}
