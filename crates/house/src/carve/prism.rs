//! What is to be carved.

use glam::DVec2;
use meshbuilder::PartKind;
use polygon::{Polygon, Segment, ring};

use crate::paint::Paint;
use crate::plane::Plane;

/// A polygon of the plan, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RegionId(pub(super) u32);

/// A way to draw faces, by its number. Neighbouring faces of one paint may be joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PaintId(pub(super) u32);

/// The paints of a solid's faces, by the way that they look.
#[derive(Clone, Copy)]
pub struct Faces {
    pub top: PaintId,
    pub bottom: PaintId,
    pub sides: PaintId,
}

impl Faces {
    pub fn all(paint: PaintId) -> Self {
        Self { top: paint, bottom: paint, sides: paint }
    }
}

/// What a prism is filled with.
#[derive(Clone, Copy)]
pub struct Fill {
    /// The part whose mesh it belongs to, and its paints. None for air.
    pub solid: Option<(PartKind, Faces)>,
    /// The paint of walls that face it, in place of their own. That is how a room gets its colour.
    pub lining: Option<PaintId>,
    /// Solids of a part that differ in this are meshed apart. Otherwise, where one layer of a column
    /// ends, all above and below it are divided too.
    pub tier: u32,
}

impl Fill {
    pub const AIR: Self = Self { solid: None, lining: None, tier: 0 };

    pub fn solid(part: PartKind, faces: Faces) -> Self {
        Self { solid: Some((part, faces)), lining: None, tier: 0 }
    }

    pub fn lined_with(self, lining: PaintId) -> Self {
        Self { lining: Some(lining), ..self }
    }
}

/// All between two planes, over a region. Where the top is below the bottom there is nothing.
#[derive(Clone, Copy)]
pub struct Prism {
    pub region: RegionId,
    /// It is only there where this region is too.
    pub within: Option<RegionId>,
    pub bottom: Plane,
    pub top: Plane,
    pub fill: Fill,
}

impl Prism {
    pub fn new(region: RegionId, bottom: Plane, top: Plane, fill: Fill) -> Self {
        Self { region, within: None, bottom, top, fill }
    }

    pub fn level(region: RegionId, bottom: f64, top: f64, fill: Fill) -> Self {
        Self::new(region, Plane::level(bottom), Plane::level(top), fill)
    }

    pub fn within(self, region: RegionId) -> Self {
        Self { within: Some(region), ..self }
    }
}

/// The rings of a region, of which a point inside is in an odd number.
pub(super) struct Region {
    pub rings: std::ops::Range<usize>,
    pub low: DVec2,
    pub high: DVec2,
}

/// Prisms in the order in which they are laid over each other, and all that they refer to.
#[derive(Default)]
pub struct Carving<'a> {
    pub(super) prisms: Vec<Prism>,
    pub(super) regions: Vec<Region>,
    pub(super) paints: Vec<Paint<'a>>,
    /// Cuts to make before any other. They change nothing but the number of cells.
    pub(super) guides: Vec<Segment>,
    /// Each a stretch of `corners`.
    rings: Vec<std::ops::Range<usize>>,
    corners: Vec<DVec2>,
}

impl<'a> Carving<'a> {
    /// Where outlines nearly coincide, the one that was added first holds.
    pub fn region(&mut self, polygon: &Polygon) -> RegionId {
        self.region_of_rings(polygon.rings().iter().map(Vec::as_slice))
    }

    /// What a polygon leaves of another that holds it.
    pub fn band(&mut self, outer: &Polygon, inner: &Polygon) -> RegionId {
        self.region_of_rings(outer.rings().iter().chain(inner.rings()).map(Vec::as_slice))
    }

    /// The region within one ring, which may run either way.
    pub fn ring(&mut self, corners: &[DVec2]) -> RegionId {
        self.region_of_rings([corners])
    }

    fn region_of_rings<'r>(&mut self, rings: impl IntoIterator<Item = &'r [DVec2]>) -> RegionId {
        let first_ring = self.rings.len();
        let first_corner = self.corners.len();
        for ring in rings {
            self.rings.push(self.corners.len()..self.corners.len() + ring.len());
            self.corners.extend_from_slice(ring);
        }
        let (low, high) = ring::bounds(&self.corners[first_corner..]);
        self.regions.push(Region { rings: first_ring..self.rings.len(), low, high });
        RegionId(self.regions.len() as u32 - 1)
    }

    /// Says that curves will cross some lines, one after the other. Each cut runs on to the ends of its
    /// cell, so the pieces of a curve would shred the whole plan. Boxed in between these, they do not.
    pub fn expect_curves(&mut self, spokes: &[Segment]) {
        let ends: Vec<DVec2> = spokes.iter().flat_map(|spoke| [spoke.from, spoke.to]).collect();
        let (low, high) = ring::bounds(&ends);
        self.guides.extend(Polygon::rectangle(low, high).edges());
        self.guides.extend_from_slice(spokes);
    }

    pub fn paint(&mut self, paint: Paint<'a>) -> PaintId {
        self.paints.push(paint);
        PaintId(self.paints.len() as u32 - 1)
    }

    /// Lays a prism over all earlier ones.
    pub fn add(&mut self, prism: Prism) {
        self.prisms.push(prism);
    }

    pub(super) fn rings_of(&self, region: &Region) -> impl Iterator<Item = &[DVec2]> {
        self.rings[region.rings.clone()].iter().map(|ring| &self.corners[ring.clone()])
    }

    pub(super) fn corners(&self) -> &[DVec2] {
        &self.corners
    }
}
