//! The main body of an outline: what is left without its kinks, recesses and bays.
//!
//! Two walls that have only small things between them are joined. If they run the same way, they become
//! one wall, and what stands far out from that is a *bay*. If they run opposite ways, those things are
//! the end of a wing, and become one wall through the outermost of them.
//!
//! ```text
//!    +---------------\            +----------------+
//!    |                >           |                |
//!    |               /     ==>    |                |
//!    +--+      +----+             +--+------+------+
//!        \____/                      :  bay :
//! ```

use std::ops::RangeInclusive;

use glam::DVec2;
use polygon::{Polygon, Segment};

use crate::hull::convex_hull;
use crate::span::Span;

/// The most walls between two that are joined.
const LONGEST_CHAIN: usize = 8;
/// Past this many corners, an outline is a block of many wings, and has gables enough.
const MOST_CORNERS: usize = 64;
/// Something is small if it stands out by less than this many metres, and than a share of its wing's width.
const DEEPEST: f64 = 2.0;
const DEEPEST_SHARE: f64 = 0.25;
/// The same for a bay, as a share of the outline's girth.
const DEEPEST_BAY_SHARE: f64 = 0.175;
/// The main roof is widened over what stands out by less than this many metres.
const SHALLOW: f64 = 0.3;
/// Metres within which a corner is in line with a wall.
pub const IN_LINE: f64 = 0.01;
/// Cosines of the angles within which walls run the same way, about 10°, or opposite ways, about 35°.
const PARALLEL: f64 = 0.985;
const OPPOSITE: f64 = -0.82;
/// The sine of the least angle at which two walls are lengthened until they meet.
const LEAST_CORNER: f64 = 0.3;

pub struct Bay {
    /// The stretch of the body's wall that it stands before.
    pub wall: Segment,
    /// Metres that it stands out.
    pub depth: f64,
}

impl Bay {
    /// A rectangle that reaches a margin past it, and as far in behind its wall as out before it.
    pub fn corners(&self, margin: f64) -> [DVec2; 4] {
        let along = self.wall.direction() * margin;
        let inward = self.wall.direction().perp() * (self.depth + margin);
        let start = self.wall.from - along;
        let end = self.wall.to + along;
        [start - inward, end - inward, end + inward, start + inward]
    }
}

pub struct Body {
    pub outline: Polygon,
    pub bays: Vec<Bay>,
}

impl Body {
    /// `None` if the outline has nothing small, or would not be one without it.
    pub fn of(walls: &Polygon) -> Option<Self> {
        if !(5..=MOST_CORNERS).contains(&walls.outline().len()) {
            return None;
        }
        let perimeter: f64 = walls.edges().map(Segment::length).sum();
        // That is the side of a square, and twice the width of a long strip.
        let girth = 4.0 * walls.area() / perimeter;
        let mut trimmer = Trimmer {
            corners: walls.outline().to_vec(),
            bays: Vec::new(),
            deepest_bay: DEEPEST.min(DEEPEST_BAY_SHARE * girth),
        };
        while let Some(join) = trimmer.best_join(Trimmer::join_side).or_else(|| trimmer.best_join(Trimmer::join_end)) {
            trimmer.make(join);
        }
        if trimmer.corners.len() == walls.outline().len() {
            return None;
        }
        let outline = Polygon::new(trimmer.corners, walls.holes().iter().cloned()).ok()?;
        Some(Self { outline, bays: trimmer.bays })
    }

    /// Whether it and its bays leave out nothing of the walls, as they may where small things crowd.
    pub fn holds(&self, walls: &Polygon) -> bool {
        let bays: Vec<Polygon> = self.bays.iter().filter_map(|bay| convex_hull(bay.corners(IN_LINE))).collect();
        let left_out = walls.difference(bays.iter().chain([&self.outline]));
        left_out.iter().all(|piece| piece.area() < IN_LINE * IN_LINE)
    }
}

/// One wall in place of some corners.
struct Join {
    corners: RangeInclusive<usize>,
    wall: Segment,
    bay: Option<Bay>,
}

struct Trimmer {
    corners: Vec<DVec2>,
    bays: Vec<Bay>,
    deepest_bay: f64,
}

impl Trimmer {
    fn corner(&self, index: usize) -> DVec2 {
        self.corners[index % self.corners.len()]
    }

    fn wall(&self, index: usize) -> Segment {
        Segment::new(self.corner(index), self.corner(index + 1))
    }

    /// Of the pairs of walls that can be joined, the longest. Those are the likeliest to be the body's.
    fn best_join(&self, join: fn(&Self, usize, usize) -> Option<Join>) -> Option<Join> {
        let count = self.corners.len();
        let mut best = None;
        let mut longest = 0.0;
        for first in count..2 * count {
            for last in first + 1..=first + 1 + LONGEST_CHAIN.min(count - 3) {
                let length = self.wall(first).length() + self.wall(last).length();
                if length > longest
                    && let Some(found) = join(self, first, last)
                    && found.corners.clone().count() + 2 <= count
                {
                    longest = length;
                    best = Some(found);
                }
            }
        }
        best
    }

    fn make(&mut self, join: Join) {
        let kept = join.corners.end() + 1..join.corners.start() + self.corners.len();
        let mut corners = vec![join.wall.from, join.wall.to];
        corners.extend(kept.map(|index| self.corner(index)));
        self.corners = corners;
        if let Some(bay) = join.bay {
            self.bays.push(bay);
        }
    }

    fn join_end(&self, first: usize, last: usize) -> Option<Join> {
        let before = self.wall(first);
        let after = self.wall(last);
        if last < first + 3 || before.direction().dot(after.direction()) > OPPOSITE {
            return None;
        }
        let chord = Segment::new(before.to, after.from);
        let outward = -chord.direction().perp();
        let deepest = DEEPEST.min(DEEPEST_SHARE * chord.length());
        let is_square_end = before.direction().dot(outward).min(-after.direction().dot(outward)) > -OPPOSITE;
        let is_side = chord.length() > before.length() + after.length();
        if !is_square_end || is_side || before.length().min(after.length()) < deepest {
            return None;
        }
        let mut depths = Span::new(0.0, 0.0);
        for corner in (first + 2..last).map(|index| self.corner(index)) {
            // What stands out beyond the sides is not part of the end.
            if before.direction().perp_dot(corner - before.to).min(after.direction().perp_dot(corner - after.from))
                < -IN_LINE
            {
                return None;
            }
            depths.include((corner - chord.from).dot(outward));
        }
        if depths.length() > deepest {
            return None;
        }
        let end = Segment::new(chord.from + outward * depths.to, chord.to + outward * depths.to);
        let wall = Segment::new(meeting(end, before, end.from), meeting(end, after, end.to));
        Some(Join { corners: first + 1..=last, wall, bay: None })
    }

    fn join_side(&self, first: usize, last: usize) -> Option<Join> {
        let before = self.wall(first);
        let after = self.wall(last);
        if before.direction().dot(after.direction()) < PARALLEL {
            return None;
        }
        let main = if before.length() >= after.length() { before } else { after };
        let along = main.direction();
        let outward = -along.perp();
        let position = |corner: DVec2| (corner - main.from).dot(along);
        let whole = Span::new(position(before.from), position(after.to));
        let mut depths = Span::new(0.0, 0.0);
        let mut standing_out = Span::EMPTY;
        for index in first..=last + 1 {
            let depth = (self.corner(index) - main.from).dot(outward);
            depths.include(depth);
            if depth > IN_LINE {
                // A wall that leads out to a bay is part of it.
                for neighbour in index.max(first + 1) - 1..=(index + 1).min(last + 1) {
                    standing_out.include(position(self.corner(neighbour)));
                }
            }
        }
        let is_bay = depths.to > SHALLOW;
        let is_small = depths.to.max(-depths.from) <= if last == first + 1 { SHALLOW } else { self.deepest_bay };
        if !is_small
            || whole.length() < main.length()
            || (is_bay && standing_out.length() > whole.length() - main.length() + IN_LINE)
        {
            return None;
        }

        let shift = if is_bay { DVec2::ZERO } else { outward * depths.to };
        let at = |position: f64| main.from + along * position + shift;
        let line = Segment::new(at(whole.from), at(whole.to));
        let joined =
            Segment::new(meeting(line, self.wall(first - 1), line.from), meeting(line, self.wall(last + 1), line.to));
        let bay = Bay { wall: Segment::new(at(standing_out.from), at(standing_out.to)), depth: depths.to };
        Some(Join { corners: first..=last + 1, wall: joined, bay: if is_bay { Some(bay) } else { None } })
    }
}

/// Where the lines of two walls meet, or `otherwise` if they are too near parallel for that to be near.
fn meeting(wall: Segment, other: Segment, otherwise: DVec2) -> DVec2 {
    let sine = wall.direction().perp_dot(other.direction());
    if sine.abs() < LEAST_CORNER {
        return otherwise;
    }
    wall.from + wall.direction() * (other.from - wall.from).perp_dot(other.direction()) / sine
}
