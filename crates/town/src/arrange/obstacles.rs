//! What rows and scatters keep out of the way of.

use glam::DVec2;
use polygon::{Locator, Polygon, Segment, ring};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use terrain::{Cover, Pose, Road};

use super::extent::Extent;
use super::room::{Room, TOUCHING};

/// The sine of the angle from which two roads make a corner, and do not just follow each other: 30°. The legs of
/// one road take 65°, as less is only a curve.
const CORNER_SINE: f64 = 0.5;
const OWN_CORNER_SINE: f64 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Thing,
    Road,
    Patch,
    Water,
}

/// All that is within a radius of a straight line.
#[derive(Clone, Copy, Debug)]
struct Stroke {
    line: Segment,
    radius: f64,
    kind: Obstacle,
    /// Metres beyond the radius that a road's junctions may be rounded.
    corner: f64,
    /// Tells one road from another.
    road: usize,
}

impl Stroke {
    fn new(line: Segment, radius: f64, kind: Obstacle) -> Self {
        Self { line, radius, kind, corner: 0.0, road: 0 }
    }

    fn makes_corner_with(&self, other: &Self) -> bool {
        let sine = self.line.direction().perp_dot(other.line.direction()).abs();
        sine > if self.road == other.road { OWN_CORNER_SINE } else { CORNER_SINE }
    }
}

type Boxed<T> = GeomWithData<Rectangle<[f64; 2]>, T>;

/// Things, roads, patches and water, on one plan.
///
/// ```
/// use town::{Extent, Obstacles, Scatter, polygon::glam::dvec2, terrain::{Pose, Road}};
///
/// let mut obstacles = Obstacles::default();
/// obstacles.add_cover(&Road::along([(-30.0, 0.0), (30.0, 0.0)]).with_width(8.0).into(), Pose::default());
/// let hut = Extent::around(&[dvec2(-1.0, -1.0), dvec2(1.0, 1.0)]).unwrap();
///
/// let mut layout = Scatter::in_rectangle(dvec2(50.0, 20.0)).layout()?;
/// let pose = layout.place_among(hut, &obstacles, Pose::default()).unwrap();
///
/// assert!(pose.at.y.abs() >= 7.0);
/// # Ok::<(), town::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Obstacles {
    strokes: RTree<Boxed<Stroke>>,
    areas: RTree<Boxed<(Locator, Obstacle)>>,
}

impl Obstacles {
    /// Adds a thing by its box or circle.
    pub fn add_extent(&mut self, extent: Extent, pose: Pose) {
        match extent.room(pose, 0.0) {
            Room::Box(quad) => self.add_rings(&[quad], Obstacle::Thing),
            Room::Circle { centre, radius } => {
                self.add_stroke(Stroke::new(Segment::new(centre, centre), radius, Obstacle::Thing));
            }
        }
    }

    /// Adds a thing by its outline. Its courtyards stay free.
    pub fn add_outline(&mut self, outline: &Polygon, pose: Pose) {
        self.add_rings(outline.clone().transformed(|corner| pose.locate(corner)).rings(), Obstacle::Thing);
    }

    /// Adds all that others hold, on the same plan.
    pub fn extend(&mut self, others: &Self) {
        for stroke in &others.strokes {
            self.strokes.insert(*stroke);
        }
        for area in &others.areas {
            self.areas.insert(area.clone());
        }
    }

    /// Adds a thing that follows a line, such as a fence. What it encloses stays free.
    pub fn add_line(&mut self, points: &[DVec2], width: f64, pose: Pose) {
        for &[from, to] in points.array_windows() {
            let line = Segment::new(pose.locate(from), pose.locate(to));
            self.add_stroke(Stroke::new(line, width / 2.0, Obstacle::Thing));
        }
    }

    /// Adds a road, a patch or water. One that fails its [check](Cover::check) is never built, and adds nothing.
    pub fn add_cover(&mut self, cover: &Cover, pose: Pose) {
        let (area, kind) = match cover {
            Cover::Road(road) => return self.add_road(road, pose),
            Cover::Patch(patch) => (&patch.area, Obstacle::Patch),
            Cover::Water(water) => (&water.area, Obstacle::Water),
            _ => return,
        };
        for polygon in area.polygons().unwrap_or_default() {
            self.add_rings(polygon.transformed(|corner| pose.locate(corner)).rings(), kind);
        }
    }

    fn add_road(&mut self, road: &Road, pose: Pose) {
        let Ok(middle) = road.centre_line() else { return };
        let [left, right] = road.edges();
        let corner =
            (road.corner_radius.unwrap_or(road.width / 2.0) - road.pavements[0].min(road.pavements[1])).max(0.0);
        let number = self.strokes.size();
        for leg in middle.legs() {
            let shift = leg.direction().perp() * (left - right) / 2.0;
            let line = Segment::new(pose.locate(leg.from + shift), pose.locate(leg.to + shift));
            self.add_stroke(Stroke { corner, road: number, ..Stroke::new(line, left.midpoint(right), Obstacle::Road) });
        }
    }

    fn add_rings(&mut self, rings: &[impl AsRef<[DVec2]>], kind: Obstacle) {
        for line in rings.iter().flat_map(|corners| ring::edges(corners.as_ref())) {
            self.add_stroke(Stroke::new(line, 0.0, kind));
        }
        let inside = Locator::new(rings);
        let (low, high) = inside.bounds();
        self.areas.insert(boxed(low, high, (inside, kind)));
    }

    fn add_stroke(&mut self, stroke: Stroke) {
        let Segment { from, to } = stroke.line;
        let reach = stroke.radius + stroke.corner;
        self.strokes.insert(boxed(from.min(to) - reach, from.max(to) + reach, stroke));
    }

    /// Whether any obstacle of some kinds comes within `clearance` metres of a thing.
    pub(crate) fn blocks(&self, thing: Room, clearance: f64, kinds: &[Obstacle]) -> bool {
        let envelope = thing.envelope(clearance);
        let mut near_roads: Vec<&Stroke> = vec![];
        for stroke in self.strokes.locate_in_envelope_intersecting(envelope).map(|found| &found.data) {
            if !kinds.contains(&stroke.kind) {
                continue;
            }
            let room = thing.distance(stroke.line) - stroke.radius;
            if room < clearance - TOUCHING {
                return true;
            }
            // The nook between two roads is rounded, and part of their junction.
            if room < stroke.corner {
                if near_roads.iter().any(|other| other.makes_corner_with(stroke)) {
                    return true;
                }
                near_roads.push(stroke);
            }
        }
        let middle = thing.middle();
        let mut areas = self.areas.locate_all_at_point(middle.to_array()).map(|found| &found.data);
        areas.any(|(inside, kind)| kinds.contains(kind) && inside.contains(middle))
    }
}

fn boxed<T>(low: DVec2, high: DVec2, data: T) -> Boxed<T> {
    GeomWithData::new(Rectangle::from_corners(low.to_array(), high.to_array()), data)
}
