//! Seeded outlines, for when none is given.
//!
//! A house is drawn as overlapping rectangles, in units of its body's depth, and then scaled to its
//! area. A wing is flush with one end of the body, or centred on it.
//!
//! ```text
//! +------+
//! | wing |
//! |      +-----------+
//! |       body       |
//! +----------+       |
//!            | wing  |
//!            +-------+
//! ```

use std::ops::Range;

use glam::{DVec2, dvec2};
use oorandom::Rand64;
use polygon::Polygon;

/// The m² that an outline is kept within.
const LEAST_AREA: f64 = 9.0;
const MOST_AREA: f64 = 1e5;
/// Corners lie on a grid with this many lines to the metre.
const LINES_PER_METRE: f64 = 2.0;

/// In depths of the body: its length, a wing's width, and how far a wing stands out.
const BODY_LENGTH: Range<f64> = 1.2..1.9;
const WING_WIDTH: Range<f64> = 0.55..0.8;
const WING_DEPTH: Range<f64> = 0.3..0.75;
/// In depths of the body: the wall that any wing leaves free, and that a centred one must.
const LEAST_FREE_WALL: f64 = 0.5;
const FREE_WALL_TO_CENTRE: f64 = 0.8;

/// The number of wings of a large house, before it is rounded down.
const WING_COUNT: Range<f64> = 0.6..3.0;
/// The m² over which that number rises from none. A small house has no room for wings worth having.
const WINGED_AREA: Range<f64> = 40.0..110.0;
/// The chances that the first wing is on the north side, and that a wing is centred.
const NORTH_FIRST: f64 = 0.6;
const CENTRED: f64 = 0.25;

/// A rectangle with up to two wings, of about `area` m² (kept within 9 to 100,000), with its
/// corners on a grid of half metres. Its first edge is its longest on the south side.
pub fn random_outline(area: f64, seed: u64) -> Polygon {
    let area = if area.is_nan() { LEAST_AREA } else { area.clamp(LEAST_AREA, MOST_AREA) };
    let blocks = random_blocks(area, &mut Rand64::new(seed.into()));
    let scale = (area / union(&blocks, |corner| corner).area()).sqrt();
    // The union rounds corners a little, so they are snapped again after it.
    let outline = union(&blocks, |corner| snap(corner * scale)).transformed(snap);
    starting_at_front(outline)
}

/// The body or a wing.
struct Block {
    low: DVec2,
    high: DVec2,
}

fn random_blocks(area: f64, dice: &mut Rand64) -> Vec<Block> {
    let length = between(BODY_LENGTH, dice);
    let mut blocks = vec![Block { low: DVec2::ZERO, high: dvec2(length, 1.0) }];

    let largeness = ((area - WINGED_AREA.start) / (WINGED_AREA.end - WINGED_AREA.start)).clamp(0.0, 1.0);
    let wings = (between(WING_COUNT, dice) * largeness) as usize;
    let mut on_north_side = dice.rand_float() < NORTH_FIRST;
    for _ in 0..wings {
        let width = between(WING_WIDTH, dice).min(length - LEAST_FREE_WALL);
        let depth = between(WING_DEPTH, dice);
        let free_wall = length - width;
        let is_centred = dice.rand_float() < CENTRED && free_wall > FREE_WALL_TO_CENTRE;
        let west = if is_centred {
            free_wall / 2.0
        } else if dice.rand_float() < 0.5 {
            0.0
        } else {
            free_wall
        };
        // A wing starts in the middle of the body, so that the two surely merge.
        let (south, north) = if on_north_side { (0.5, 1.0 + depth) } else { (-depth, 0.5) };
        blocks.push(Block { low: dvec2(west, south), high: dvec2(west + width, north) });
        on_north_side = !on_north_side;
    }
    blocks
}

fn between(range: Range<f64>, dice: &mut Rand64) -> f64 {
    range.start + (range.end - range.start) * dice.rand_float()
}

/// The outline round some blocks, once `place` has moved their corners.
fn union(blocks: &[Block], place: impl Fn(DVec2) -> DVec2) -> Polygon {
    let rectangles: Vec<Polygon> =
        blocks.iter().map(|block| Polygon::rectangle(place(block.low), place(block.high))).collect();
    Polygon::union(&rectangles).swap_remove(0)
}

fn snap(point: DVec2) -> DVec2 {
    // Adding zero turns −0 into 0.
    (point * LINES_PER_METRE).round() / LINES_PER_METRE + 0.0
}

/// The same outline, starting with the edge that runs furthest east, which faces south.
fn starting_at_front(outline: Polygon) -> Polygon {
    let edges = outline.edges().enumerate();
    let front = edges.max_by_key(|(_, edge)| (LINES_PER_METRE * (edge.to.x - edge.from.x)) as i64);
    let mut corners = outline.outline().to_vec();
    if let Some((index, _)) = front {
        corners.rotate_left(index);
    }
    Polygon::new(corners, []).unwrap_or(outline)
}
