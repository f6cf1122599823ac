//! Railings: a handrail on balusters, from post to post.
//!
//! Each piece is thinner than the one that it ends in, so no two faces lie in one plane.

use glam::{DVec2, DVec3};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::Segment;

use crate::span::Span;

/// Metres from the foot of a railing to the top of its handrail, and by which a post passes that.
pub const HEIGHT: f64 = 1.0;
const POST_HEAD: f64 = 0.04;
/// Metres across a post, a handrail and a baluster; and the height of the handrail.
pub const POST: f64 = 0.06;
const HANDRAIL: f64 = 0.044;
const BALUSTER: f64 = 0.02;
const HANDRAIL_HEIGHT: f64 = 0.04;
/// Metres from one baluster to the next at most.
const SPACING: f64 = 0.13;
/// Metres that posts and balusters reach into what they stand on.
const FOOTING: f64 = 0.02;
/// A stretch shorter than this many metres is left open.
const SHORTEST: f64 = 0.2;

/// Metres through the slab that stands for a railing in a collider.
pub const SLAB: f64 = 0.02;

/// A straight stretch of railing, by its foot. On stairs that is the line through the steps' noses.
#[derive(Clone, Copy)]
pub struct Rail {
    pub line: Segment,
    /// The foot's height at the two ends.
    pub heights: Span,
    /// Metres below the foot that posts and balusters reach, to stand on the steps.
    pub drop: f64,
}

impl Rail {
    pub fn level(line: Segment, height: f64) -> Self {
        Self { line, heights: Span::new(height, height), drop: 0.0 }
    }

    fn foot_at(&self, distance: f64) -> f64 {
        self.heights.from + self.heights.length() * distance / self.line.length()
    }

    /// What is left of it where no wall is beside it, within some metres.
    pub fn clear_of(self, walls: &[Segment], reach: f64) -> impl Iterator<Item = Self> + use<> {
        self.line.free_stretches(walls, reach).into_iter().map(move |[from, to]| Self {
            line: Segment::new(self.line.at(from), self.line.at(to)),
            heights: Span::new(self.foot_at(from), self.foot_at(to)),
            ..self
        })
    }
}

struct Post {
    at: DVec2,
    along: DVec2,
    heights: Span,
}

/// Adds some rails. Those that meet share a post.
pub fn add_railings(builder: &mut MeshBuilder, material: &Material, rails: &[Rail]) {
    let mut posts: Vec<Post> = Vec::new();
    for rail in rails.iter().filter(|rail| rail.line.length() > SHORTEST) {
        add_rail(builder.material(material), rail);
        for (at, foot) in [(rail.line.from, rail.heights.from), (rail.line.to, rail.heights.to)] {
            let heights = Span::new(foot - rail.drop - FOOTING, foot + HEIGHT + POST_HEAD);
            let is_same = |post: &&mut Post| post.at.distance(at) < POST && post.heights.within(heights).length() > 0.0;
            match posts.iter_mut().find(is_same) {
                Some(post) => {
                    post.heights.include(heights.from);
                    post.heights.include(heights.to);
                }
                None => posts.push(Post { at, along: rail.line.direction(), heights }),
            }
        }
    }
    for post in posts {
        add_upright(builder, post.at, post.along * POST, post.heights);
    }
}

/// Adds a plain slab for each of some rails.
pub fn add_rail_slabs(builder: &mut MeshBuilder, rails: &[Rail]) {
    for rail in rails.iter().filter(|rail| rail.line.length() > SHORTEST) {
        let aside = rail.line.direction().perp() * SLAB;
        let start = from_plan(rail.line.from - aside / 2.0, rail.heights.from - rail.drop);
        let run = from_plan(rail.line.to - rail.line.from, rail.heights.length());
        builder.cuboid(start, run, from_plan(aside, 0.0), DVec3::Y * (rail.drop + HEIGHT));
    }
}

fn add_rail(builder: &mut MeshBuilder, rail: &Rail) {
    let along = rail.line.direction();
    let aside = along.perp() * HANDRAIL;
    let start = from_plan(rail.line.from - aside / 2.0, rail.heights.from + HEIGHT);
    let run = from_plan(rail.line.to - rail.line.from, rail.heights.length());
    builder.cuboid(start, run, from_plan(aside, 0.0), DVec3::NEG_Y * HANDRAIL_HEIGHT);

    let gaps = (rail.line.length() / SPACING).ceil();
    for index in 1..gaps as u32 {
        let distance = rail.line.length() * f64::from(index) / gaps;
        let foot = rail.foot_at(distance);
        let heights = Span::new(foot - rail.drop - FOOTING, foot + HEIGHT - HANDRAIL_HEIGHT / 2.0);
        add_upright(builder, rail.line.at(distance), along * BALUSTER, heights);
    }
}

/// A square bar, of which `side` is one side on the plan.
fn add_upright(builder: &mut MeshBuilder, at: DVec2, side: DVec2, heights: Span) {
    let corner = from_plan(at - (side + side.perp()) / 2.0, heights.from);
    builder.cuboid(corner, from_plan(side, 0.0), from_plan(side.perp(), 0.0), DVec3::Y * heights.length());
}
