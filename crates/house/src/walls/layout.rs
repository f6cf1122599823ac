//! Where all walls and openings are. Every part of a house takes its measures from this.

use std::ops::Range;

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::hole::Hole;
use super::run::Run;
use crate::error::Error;
use crate::hull::convex_hull;
use crate::opening::OpeningKind;

/// A checked plan, ready to be meshed.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub runs: Vec<Run>,
    /// The runs of the outer walls, then of each courtyard.
    pub rings: Vec<Range<usize>>,
    /// Run by run, and in each from left to right.
    pub holes: Vec<Hole>,
    /// The thickness of the walls.
    pub ply: f64,
    pub storey_height: f64,
    pub storeys: u32,
    /// The height of its lowest floor in the house. Its own heights count from there.
    pub base: f64,
    /// For each of its storeys, the house's that is level with it. Empty for a house without wings.
    pub house_storeys: Vec<Option<u32>>,
    /// Whether it has posts in place of walls.
    pub is_on_posts: bool,
    /// Distances under this many metres count as none.
    pub tolerance: f64,
}

impl Layout {
    /// The height of all storeys together.
    pub fn height(&self) -> f64 {
        self.floor_level(self.storeys)
    }

    /// The height of a storey's floor, which is the top of the storey below.
    pub fn floor_level(&self, storey: u32) -> f64 {
        self.storey_height * f64::from(storey)
    }

    /// The house's storey that is level with one of its own.
    pub fn house_storey(&self, own: u32) -> Option<u32> {
        self.house_storeys.get(own as usize).copied().unwrap_or(Some(own))
    }

    /// Its own storey that is level with one of the house's.
    pub fn own_storey(&self, house_storey: u32) -> Option<u32> {
        (0..self.storeys).find(|&own| self.house_storey(own) == Some(house_storey))
    }

    /// The storey of an opening. The attic counts as one.
    pub fn storey_of(&self, hole: &Hole) -> u32 {
        if matches!(hole.opening.kind, OpeningKind::Attic { .. }) { self.storeys } else { hole.opening.storey }
    }

    pub fn is_closed(&self) -> bool {
        self.runs[0].previous.is_some()
    }

    /// The holes of a run, from left to right.
    pub fn holes_of(&self, run: &Run) -> &[Hole] {
        &self.holes[run.holes.clone()]
    }

    /// The cut-off tip between a run and the next, if their mitre was too long.
    pub fn bevel(&self, run: &Run) -> Option<Segment> {
        let next = &self.runs[run.next?];
        if next.outer.from == run.outer.to { None } else { Some(Segment::new(run.outer.to, next.outer.from)) }
    }

    /// The corners of the inner face of a ring, with the rooms on the left.
    pub fn inner_ring(&self, ring: usize) -> Vec<DVec2> {
        let mut corners: Vec<DVec2> = self.runs_of(ring).iter().flat_map(Run::inner_corners).collect();
        corners.dedup();
        if self.is_closed() {
            corners.pop();
        }
        corners
    }

    /// The corners of the outer face of a ring. Each comes twice, unless it is bevelled.
    fn outer_ring(&self, ring: usize) -> Vec<DVec2> {
        self.runs_of(ring).iter().flat_map(|run| run.outer_corners(self.ply)).collect()
    }

    pub fn runs_of(&self, ring: usize) -> &[Run] {
        &self.runs[self.rings[ring].clone()]
    }

    /// All within the inner faces of closed walls.
    pub fn inside(&self) -> Result<Polygon, Error> {
        let courtyards = (1..self.rings.len()).map(|ring| self.inner_ring(ring));
        Polygon::new(self.inner_ring(0), courtyards).map_err(|_| Error::TooFine)
    }

    /// The ring round a strip of some width along the inner face of an open chain.
    pub fn strip_inside(&self, width: f64) -> Vec<DVec2> {
        let mut corners = self.inner_ring(0);
        let further_in: Vec<DVec2> =
            self.runs.iter().flat_map(|run| run.stations().map(|position| run.point(position, -width))).collect();
        corners.extend(further_in.into_iter().rev());
        corners
    }

    /// All within the outer faces of closed walls, or the ground under an open chain.
    pub fn outside(&self) -> Result<Polygon, Error> {
        if !self.is_closed() {
            let mut corners = self.outer_ring(0);
            corners.extend(self.inner_ring(0).into_iter().rev());
            return Polygon::new(corners, []).map_err(|_| Error::TooFine);
        }
        let courtyards = (1..self.rings.len()).map(|ring| self.outer_ring(ring));
        Polygon::new(self.outer_ring(0), courtyards).map_err(|_| Error::TooFine)
    }

    /// The ground under the walls, wall by wall.
    pub fn footprint(&self) -> Vec<Polygon> {
        let mut pieces = Vec::with_capacity(self.runs.len());
        for run in &self.runs {
            let wall = if run.arc.is_some() {
                let mut corners: Vec<DVec2> = run.inner_corners().collect();
                corners.reverse();
                corners.extend(run.outer_corners(self.ply));
                Polygon::new(corners, []).ok()
            } else {
                convex_hull([run.inner.from, run.outer.from, run.outer.to, run.inner.to])
            };
            if let Some(wall) = wall {
                pieces.push(wall);
            }
            if let Some(tip) = self.bevel(run)
                && let Some(wedge) = convex_hull([run.inner.to, tip.from, tip.to])
            {
                pieces.push(wedge);
            }
        }
        pieces
    }
}
