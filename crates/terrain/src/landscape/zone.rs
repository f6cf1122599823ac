//! Zones, and the ranked outlines that claim the plan for them.

use glam::{DVec2, dvec2};
use meshbuilder::Material;
use polygon::{Locator, Segment};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::surface::Kind;

/// The index of a zone.
pub type ZoneId = u32;

/// A part of the plan with one surface, which is textured in one way.
#[derive(Clone)]
pub struct Zone<'a> {
    /// The name of the object that it belongs to.
    pub owner: &'a str,
    pub kind: Kind,
    pub material: &'a Material,
    /// That of the upright faces at its border.
    pub side_material: &'a Material,
    /// Metres above the graded ground.
    pub lift: f64,
    /// Without one, UVs are the plan's x and y.
    pub course: Option<Course>,
    /// The index of its road or its pool.
    pub source: usize,
}

impl<'a> Zone<'a> {
    pub fn new(owner: &'a str, kind: Kind, material: &'a Material) -> Self {
        Self { owner, kind, material, side_material: material, lift: 0.0, course: None, source: 0 }
    }
}

/// One leg of a road, between the two cross-sections that it shares with its neighbours.
#[derive(Clone, Copy)]
pub struct Course {
    pub middle: Segment,
    /// Metres along the road to the leg's start.
    pub start: f64,
    /// At the start and at the end, the step along the cross-section that leads one metre to the left of the leg.
    pub leftward: [DVec2; 2],
}

impl Course {
    /// The corners between two lines that lie some metres to the left of the middle, counter-clockwise.
    pub fn band(&self, right: f64, left: f64) -> Vec<DVec2> {
        let Segment { from, to } = self.middle;
        let [at_start, at_end] = self.leftward;
        vec![from + at_start * right, to + at_end * right, to + at_end * left, from + at_start * left]
    }

    /// Metres to the right and along the road. On a cross-section it is the same for both legs.
    pub fn uv(&self, point: DVec2) -> DVec2 {
        let along = self.middle.direction();
        let length = self.middle.length();
        let left = along.perp_dot(point - self.middle.from);
        let [first, last] = self.leftward.map(|step| step.dot(along) * left);
        // Far out on the inside of a bend the two cross-sections meet, where only a junction's corner can lie.
        let span = (length + last - first).max(length / 10.0);
        dvec2(-left, self.start + ((point - self.middle.from).dot(along) - first) * length / span)
    }
}

/// What lies over what, from the bottom.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    Patch,
    Water,
    Footpath,
    PavementCorner,
    Pavement,
    RoadCorner,
    Road,
    Marking,
}

/// Of two outlines, that of the higher rank has the ground where they overlap.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub layer: Layer,
    pub order: usize,
}

/// An outline with its holes, which claims what it encloses for a zone.
pub struct Claim {
    pub rings: Vec<Vec<DVec2>>,
    pub rank: Rank,
    pub zone: ZoneId,
}

/// Finds the claim that holds at a point.
pub struct ClaimIndex {
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
    claims: Vec<(Locator, Rank, ZoneId)>,
}

impl ClaimIndex {
    pub fn new<'c>(claims: impl IntoIterator<Item = &'c Claim>) -> Self {
        let claims: Vec<_> =
            claims.into_iter().map(|claim| (Locator::new(&claim.rings), claim.rank, claim.zone)).collect();
        let boxes = claims.iter().enumerate().map(|(index, (locator, ..))| {
            let (low, high) = locator.bounds();
            GeomWithData::new(Rectangle::from_corners(low.to_array(), high.to_array()), index)
        });
        Self { boxes: RTree::bulk_load(boxes.collect()), claims }
    }

    /// All claims on a point, each with its index, in no order.
    pub fn all_at(&self, point: DVec2) -> impl Iterator<Item = (Rank, usize, ZoneId)> {
        self.boxes.locate_all_at_point(point.to_array()).filter_map(move |found| {
            let (locator, rank, zone) = &self.claims[found.data];
            if locator.contains(point) { Some((*rank, found.data, *zone)) } else { None }
        })
    }

    /// The highest claim; of equal ones, the last.
    pub fn top_at(&self, point: DVec2) -> Option<(Rank, ZoneId)> {
        self.all_at(point).max().map(|(rank, _, zone)| (rank, zone))
    }
}
