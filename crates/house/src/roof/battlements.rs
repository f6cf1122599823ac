//! Where the gaps of a battlemented parapet are.
//!
//! The outline is split at its corners. Each stretch has a merlon at both ends, and its merlons and crenels are
//! stretched alike to fill it. A curve is one stretch, and a ring without corners has no ends.

use glam::DVec2;
use polygon::{Polygon, Segment, ring};

use super::cover::PARAPET_THICKNESS;
use crate::check::check;
use crate::curve::{CurvePiece, find_curves};
use crate::error::Error;
use crate::hull::convex_hull;

/// Metres by which a crenel's cut passes both faces of the parapet, to clear its coping and its curve.
const OVERCUT: f64 = 0.12;
/// Metres that a merlon at a corner is wide at least, so that no crenel cuts into the next wall.
const CORNER_MERLON: f64 = 2.0 * PARAPET_THICKNESS;
/// The cosines of the least turn that is a corner: about 10° between straight walls, and 50° in a curve.
const CORNER: f64 = 0.985;
const CORNER_IN_CURVE: f64 = 0.64;
/// The most crenels of one roof.
const MOST_CRENELS: f64 = 2000.0;

/// Gaps in the upper half of a [parapet](crate::Roof::parapet). Both widths are stretched to fit each wall.
///
/// ```
/// use house::{Battlements, Roof, RoofShape, polygon::{Polygon, glam::dvec2}};
///
/// let mut roof = Roof::new(RoofShape::Flat);
/// roof.parapet = 1.5;
/// roof.battlements = Some(Battlements::default());
/// let cover = roof.cover(&Polygon::rectangle(dvec2(0.0, 0.0), dvec2(9.0, 6.0)))?;
/// assert!(cover.mesh(3.0).faults().is_sound());
/// # Ok::<(), house::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Battlements {
    /// Metres of wall between two gaps. Default 0.9.
    pub merlon: f64,
    /// Metres across a gap. Default 0.6.
    pub crenel: f64,
}

impl Default for Battlements {
    fn default() -> Self {
        Self { merlon: 0.9, crenel: 0.6 }
    }
}

impl Battlements {
    /// The plan of each gap, given the outer face of the parapet.
    pub(crate) fn crenels(self, walls: &Polygon) -> Result<Vec<Polygon>, Error> {
        check("the width of a merlon", self.merlon, 0.2..=100.0, "from 0.2 to 100 m")?;
        check("the width of a crenel", self.crenel, 0.1..=100.0, "from 0.1 to 100 m")?;
        let perimeter: f64 = walls.edges().map(Segment::length).sum();
        check("the number of crenels", (perimeter / self.period()).round(), 0.0..=MOST_CRENELS, "at most 2000")?;

        let curves = find_curves(walls);
        let mut crenels = Vec::new();
        for corners in walls.rings() {
            let mut edges: Vec<Segment> = ring::edges(corners).collect();
            let count = edges.len();
            let first_corner =
                (0..count).find(|&index| !runs_on(edges[(index + count - 1) % count], edges[index], &curves));
            edges.rotate_left(first_corner.unwrap_or(0));
            for stretch in edges.chunk_by(|&before, &after| runs_on(before, after, &curves)) {
                let length = stretch.iter().map(|edge| edge.length()).sum();
                let gaps = self.spread(length, first_corner.is_some());
                crenels
                    .extend(gaps.into_iter().filter_map(|gap| cut(gap.map(|distance| point_along(stretch, distance)))));
            }
        }
        Ok(crenels)
    }

    pub(crate) fn period(self) -> f64 {
        self.merlon + self.crenel
    }

    /// From where to where each gap is, in metres along a stretch.
    fn spread(self, length: f64, has_ends: bool) -> Vec<[f64; 2]> {
        let end = self.merlon.max(CORNER_MERLON);
        // What a stretch has beyond a whole number of periods, and where its first gap starts.
        let (extra, start) = if has_ends { (2.0 * end - self.merlon, end) } else { (0.0, self.merlon / 2.0) };
        let count = ((length - extra) / self.period()).round();
        let scale = length / (count * self.period() + extra);
        let gap = |index: u32| {
            let from = start + f64::from(index) * self.period();
            [from * scale, (from + self.crenel) * scale]
        };
        (0..count as u32).map(gap).collect()
    }
}

fn runs_on(before: Segment, after: Segment, curves: &[CurvePiece]) -> bool {
    let is_curved = |edge: Segment| curves.iter().any(|piece| piece.holds(edge));
    let cosine = before.direction().dot(after.direction());
    cosine > CORNER || (cosine > CORNER_IN_CURVE && is_curved(before) && is_curved(after))
}

fn point_along(stretch: &[Segment], mut distance: f64) -> DVec2 {
    for edge in stretch {
        if distance <= edge.length() {
            return edge.at(distance);
        }
        distance -= edge.length();
    }
    stretch[stretch.len() - 1].to
}

/// Straight through the parapet, between two points of its outer face.
fn cut([from, to]: [DVec2; 2]) -> Option<Polygon> {
    let inward = (to - from).try_normalize()?.perp();
    let depths = [-OVERCUT, PARAPET_THICKNESS + OVERCUT];
    convex_hull(depths.into_iter().flat_map(|depth| [from + inward * depth, to + inward * depth]))
}
