//! Joins facets into one surface, and checks the result.

use glam::DVec2;
use meshbuilder::{PolygonError, triangulate};
use polygon::{Polygon, Segment};

use super::face::{Face, edges_of};
use super::facet::{Facet, in_plane};
use super::mend;
use super::plane::Plane;
use super::rings::{Edge, ring_edges, unmatched};
use super::welder::{USUAL_POINTS, Welder};

/// Corners nearer than this many metres become one.
pub const WELD: f64 = 0.002;
/// Metres by which a facet that cannot be welded is shrunk: enough to lose any tongue as narrow as the weld.
const SHRINK: f64 = 1.5 * WELD;
/// The factor, and the metres on top of that, by which a border may be longer than it should be
/// before that is taken for a crack.
const BORDER_FACTOR: f64 = 1.002;
const BORDER_ALLOWANCE: f64 = 0.05;

/// The edges among which T-junctions are looked for.
#[derive(Clone, Copy)]
enum Search {
    /// Those without a neighbour. It is quick, and finds any junction that leaves a crack.
    Border,
    AllEdges,
}

/// One way to weld.
#[derive(Clone, Copy)]
struct Attempt {
    /// Corners nearer than this many metres become one.
    distance: f64,
    search: Search,
}

/// Welding can tangle a facet with a tongue about as narrow as the weld. A shorter distance keeps
/// such a tongue whole, and a longer one removes it.
const ATTEMPTS: [Attempt; 5] = [
    Attempt { distance: WELD, search: Search::Border },
    Attempt { distance: WELD, search: Search::AllEdges },
    Attempt { distance: 0.2 * WELD, search: Search::AllEdges },
    Attempt { distance: 3.0 * WELD, search: Search::AllEdges },
    Attempt { distance: 0.01 * WELD, search: Search::Border },
];

/// Facets that share their corners, cut into triangles.
pub struct Surface {
    /// Where each corner lies on the plan, by its number.
    pub(super) points: Vec<DVec2>,
    /// The one height of each corner, which all its faces use.
    pub(super) heights: Vec<f64>,
    pub(super) faces: Vec<Face>,
    /// The edges with no face on their right.
    pub(super) border: Vec<Edge>,
}

impl Surface {
    /// Joins facets that do not overlap and agree on the height where they meet. `None` if no
    /// attempt gives a sound surface.
    pub fn weld(facets: &[Facet]) -> Option<Self> {
        Self::weld_until(facets, |_| true)
    }

    /// Like [`Self::weld`], but the surface must also [cover](Self::covers) some polygons.
    pub fn weld_covering(facets: &[Facet], polygons: &[Polygon], slack: f64) -> Option<Self> {
        Self::weld_until(facets, |surface| surface.covers(polygons, slack))
    }

    /// The facets as one surface, or failing that each by itself, which only adds hidden faces.
    /// What is then left out is a sliver narrower than the weld.
    pub fn weld_or_separate(facets: &[Facet]) -> Vec<Self> {
        if let Some(surface) = Self::weld(facets) {
            return vec![surface];
        }
        let mut surfaces = vec![];
        for facet in facets {
            if let Some(surface) = Self::weld(std::slice::from_ref(facet)) {
                surfaces.push(surface);
            } else {
                let pieces = in_plane(facet.outline.offset(-SHRINK), facet.plane);
                surfaces.extend(pieces.filter_map(|piece| Self::weld(&[piece])));
            }
        }
        surfaces
    }

    /// One level facet, if it is sound without welding: the quick way to a flat roof.
    pub fn level(outline: &Polygon, height: f64) -> Option<Self> {
        let points = outline.rings().concat();
        let mut rings = Vec::with_capacity(outline.rings().len());
        let mut border = Vec::with_capacity(points.len());
        let mut hole_starts = vec![];
        for corners in outline.rings() {
            let start = border.len();
            if start > 0 {
                hole_starts.push(start);
            }
            let ring: Vec<u32> = (start as u32..).take(corners.len()).collect();
            border.extend(ring_edges(&ring));
            rings.push(ring);
        }

        let would_be_welded = |line: Segment| line.from.distance_squared(line.to) <= WELD * WELD;
        if border.iter().any(|edge| would_be_welded(edge.segment(&points))) {
            return None;
        }
        let triangles = triangulate(&points, &hole_starts).ok()?;
        let face = Face { plane: Plane::level(height), rings, triangles };
        let surface = Self { heights: vec![height; points.len()], points, faces: vec![face], border };
        if surface.is_sound() { Some(surface) } else { None }
    }

    fn weld_until(facets: &[Facet], accept: impl Fn(&Self) -> bool) -> Option<Self> {
        for attempt in ATTEMPTS {
            let mut surface = Self::with_numbered_corners(facets, attempt.distance);
            surface.tidy();
            surface.mend_junctions(attempt);
            if surface.triangulate().is_ok() && surface.is_sound() && accept(&surface) {
                return Some(surface);
            }
        }
        None
    }

    /// A face for each facet, as yet with no triangles and no border.
    fn with_numbered_corners(facets: &[Facet], distance: f64) -> Self {
        let mut welder = Welder::new(distance);
        let mut heights = Vec::with_capacity(USUAL_POINTS);
        let mut faces = Vec::with_capacity(facets.len());
        for facet in facets {
            let mut rings = Vec::with_capacity(facet.outline.rings().len());
            for corners in facet.outline.rings() {
                let mut ring = Vec::with_capacity(corners.len());
                for &corner in corners {
                    ring.push(welder.number(corner));
                    // The first facet to reach a corner sets its height, so that its faces cannot part there.
                    if heights.len() < welder.points.len() {
                        heights.push(facet.plane.at(corner));
                    }
                }
                rings.push(ring);
            }
            faces.push(Face::new(facet.plane, rings));
        }
        Self { points: welder.points, heights, faces, border: vec![] }
    }

    /// Removes what welding has flattened, and finds the border of the rest.
    fn tidy(&mut self) {
        mend::drop_flattened(&mut self.faces, &self.points);
        self.border = unmatched(edges_of(&self.faces));
    }

    fn mend_junctions(&mut self, attempt: Attempt) {
        let edges: &[Edge] = match attempt.search {
            Search::Border => &self.border,
            Search::AllEdges => &edges_of(&self.faces).collect::<Vec<_>>(),
        };
        let junctions = mend::find_junctions(edges, &self.points, attempt.distance);
        if !junctions.is_empty() {
            mend::insert_junctions(&mut self.faces, &junctions);
            mend::split_pinches(&mut self.faces);
            self.tidy();
        }
    }

    fn triangulate(&mut self) -> Result<(), PolygonError> {
        let mut corners = vec![];
        let mut ring_starts = vec![];
        for face in &mut self.faces {
            corners.clear();
            ring_starts.clear();
            for ring in &face.rings {
                ring_starts.push(corners.len());
                corners.extend(ring.iter().map(|&number| self.points[number as usize]));
            }
            let hole_starts = &ring_starts[1..];
            face.triangles = triangulate(&corners, hole_starts)?;
        }
        Ok(())
    }

    fn is_sound(&self) -> bool {
        self.faces.iter().all(|face| face.is_sound(&self.points, &self.heights))
    }

    /// Whether it has the area of some polygons, give or take `slack` metres along their border,
    /// and no more border than they: a crack between facets would add to that.
    fn covers(&self, polygons: &[Polygon], slack: f64) -> bool {
        let found = Measures::of(self.border.iter().map(|edge| edge.segment(&self.points)));
        let wanted = Measures::of(polygons.iter().flat_map(Polygon::edges));
        let has_area = (found.area - wanted.area).abs() <= slack * wanted.perimeter;
        has_area && found.perimeter <= BORDER_FACTOR * wanted.perimeter + BORDER_ALLOWANCE
    }
}

/// The size of a region of the plan.
struct Measures {
    area: f64,
    perimeter: f64,
}

impl Measures {
    /// From the edges of its border, in any order.
    fn of(border: impl Iterator<Item = Segment>) -> Self {
        let mut area = 0.0;
        let mut perimeter = 0.0;
        for edge in border {
            area += edge.side(DVec2::ZERO) / 2.0;
            perimeter += edge.length();
        }
        Self { area, perimeter }
    }
}
