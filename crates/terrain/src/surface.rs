//! The triangles that have taken the place of a terrain's own, for things to stand on.

use glam::{DVec2, DVec3, Vec3};
use meshbuilder::{Placement, to_plan};
use polygon::{Segment, ring};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// Metres that a line must be inside a road's triangles to be on it. A fence along the very edge is not.
const WELL_INSIDE: f64 = 0.005;
/// A point is on a triangle if none of its three shares of the corners is below this.
const LEAST_SHARE: f64 = -1e-9;

/// What a piece of ground is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Land,
    Road,
    Pavement,
    Bed,
}

impl Kind {
    pub fn is_way(self) -> bool {
        matches!(self, Self::Road | Self::Pavement)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Facet {
    positions: [Vec3; 3],
    kind: Kind,
}

impl Facet {
    pub fn new(positions: [DVec3; 3], kind: Kind) -> Self {
        Self { positions: positions.map(|position| position.as_vec3()), kind }
    }

    fn corners(&self) -> [DVec2; 3] {
        self.positions.map(|position| to_plan(position.as_dvec3()))
    }

    fn height(&self, point: DVec2) -> Option<f64> {
        let [a, b, c] = self.corners();
        let areas = DVec3::from([(b, c), (c, a), (a, b)].map(|(from, to)| Segment::new(from, to).side(point)));
        let shares = areas / areas.element_sum();
        let heights = DVec3::from(self.positions.map(|position| f64::from(position.y)));
        if shares.min_element() >= LEAST_SHARE { Some(shares.dot(heights)) } else { None }
    }
}

/// A stretch of a line that lies on a way.
pub struct Stretch {
    /// As shares of the line.
    pub span: [f64; 2],
    pub is_pavement: bool,
}

/// Points and heights go in and come out in the world's terms.
#[derive(Debug)]
pub struct Surface {
    frame: Placement,
    facets: Vec<Facet>,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, u32>>,
}

impl PartialEq for Surface {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || (self.frame == other.frame && self.facets == other.facets)
    }
}

impl Surface {
    pub fn new(frame: Placement, facets: Vec<Facet>) -> Self {
        let boxes = facets.iter().zip(0..).map(|(facet, number)| {
            let (low, high) = ring::bounds(&facet.corners());
            GeomWithData::new(Rectangle::from_corners(low.to_array(), high.to_array()), number)
        });
        Self { frame, boxes: RTree::bulk_load(boxes.collect()), facets }
    }

    /// The facets whose boxes meet that of some points of its own plan.
    fn near(&self, points: &[DVec2]) -> impl Iterator<Item = &Facet> + use<'_> {
        let (low, high) = ring::bounds(points);
        let found = self.boxes.locate_in_envelope_intersecting(AABB::from_corners(low.to_array(), high.to_array()));
        found.map(|found| &self.facets[found.data as usize])
    }

    /// `None` where the terrain has kept its own triangles. On a kerb, the top counts.
    pub fn height(&self, point: DVec2) -> Option<f64> {
        let point = self.frame.to_own_plan(point);
        let height = self.near(&[point]).filter_map(|facet| facet.height(point)).reduce(f64::max)?;
        Some(self.frame.elevation + height)
    }

    /// The points at which it may be lowest or highest within an outline, or under a line of two points.
    pub fn turning_points(&self, outline: &[DVec2]) -> Vec<DVec2> {
        let outline: Vec<DVec2> = outline.iter().map(|&point| self.frame.to_own_plan(point)).collect();
        let mut points = vec![];
        for facet in self.near(&outline) {
            points.extend(facet.corners().into_iter().filter(|&corner| ring::contains(&outline, corner)));
            for side in ring::edges(&outline) {
                points.extend(
                    side.shares_within(&facet.corners(), 0.0)
                        .into_iter()
                        .flatten()
                        .map(|share| side.from.lerp(side.to, share)),
                );
            }
        }
        points.into_iter().map(|point| self.frame.locate(point)).collect()
    }

    /// The stretches of a line that lie on roads and pavements, one for each triangle.
    pub fn ways_under(&self, line: Segment) -> impl Iterator<Item = Stretch> {
        let line = Segment::new(self.frame.to_own_plan(line.from), self.frame.to_own_plan(line.to));
        self.near(&[line.from, line.to]).filter(|facet| facet.kind.is_way()).filter_map(move |facet| {
            // The margin that is wanted is from the road's edge, and not from each triangle's.
            let [enter, leave] = line.shares_within(&facet.corners(), WELL_INSIDE)?;
            let middle = line.from.lerp(line.to, enter.midpoint(leave));
            let aside = line.direction().perp() * 2.0 * WELL_INSIDE;
            let is_inside = self.is_way(middle + aside) && self.is_way(middle - aside);
            let stretch = Stretch { span: [enter, leave], is_pavement: facet.kind == Kind::Pavement };
            if is_inside { Some(stretch) } else { None }
        })
    }

    fn is_way(&self, point: DVec2) -> bool {
        self.near(&[point]).any(|facet| facet.kind.is_way() && facet.height(point).is_some())
    }
}
