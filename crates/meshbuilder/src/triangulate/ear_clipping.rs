//! Ear clipping that allocates nothing, for rings of up to 64 corners without holes.
//!
//! An *ear* is a convex corner whose triangle with its two neighbours holds no other corner. Cutting
//! it off leaves a ring with one corner fewer, so we walk round, cutting ears until nothing is left.
//!
//! ```text
//!   e           c
//!   | \       / |      c is an ear: the triangle b c d is empty.
//!   |   \   /   |      b is none: d pokes into the triangle a b c.
//!   |     d     |      d is none: it is reflex, pointing into the ring.
//!   a-----------b
//! ```
//!
//! If any corner lies in a triangle then a reflex one does, so only those are tested. Sets of corners
//! are the bits of one `u64`, which is where the limit of 64 comes from.

use glam::DVec2;

use super::geometry::{SLIVER, Triangle, double_area, is_thinner};

/// The most corners that a [`CornerSet`] holds.
const MAX_CORNERS: u32 = u64::BITS;

/// Adds the triangles of a ring. Returns false if it is too long, or runs out of ears because it is
/// tangled or would need a sliver; some triangles may have been added by then.
pub fn try_triangulate(points: &[DVec2], triangles: &mut Vec<Triangle>) -> bool {
    if !(3..=MAX_CORNERS as usize).contains(&points.len()) {
        return false;
    }
    let mut ring = ShrinkingRing::new(points);
    let mut corner = 0;
    let mut misses = 0;
    while ring.remaining.len() >= 3 {
        let triangle @ [_, _, next] = ring.triangle_at(corner);
        if ring.is_ear(triangle) {
            triangles.push(triangle);
            ring.cut_off(triangle);
            misses = 0;
        } else if misses == points.len() {
            // A whole lap has gone by without an ear.
            return false;
        } else {
            misses += 1;
        }
        corner = next;
    }
    true
}

/// What is left of a ring as its ears are cut off.
struct ShrinkingRing<'a> {
    points: &'a [DVec2],
    is_clockwise: bool,
    remaining: CornerSet,
    /// Corners that are reflex, or so flat or sharp that their triangle is a sliver. They are no
    /// ears, and may be in the way of one.
    reflex: CornerSet,
}

impl<'a> ShrinkingRing<'a> {
    #[inline]
    fn new(points: &'a [DVec2]) -> Self {
        let count = points.len() as u32;
        let mut ring = Self {
            points,
            is_clockwise: double_area(points) < 0.0,
            remaining: CornerSet::first(count),
            reflex: CornerSet::EMPTY,
        };
        for corner in 0..count {
            ring.classify(corner);
        }
        ring
    }

    /// A corner between its two remaining neighbours, in counter-clockwise order round the ring.
    #[inline]
    fn triangle_at(&self, corner: u32) -> Triangle {
        let (before, after) = self.remaining.neighbours(corner);
        if self.is_clockwise { [after, corner, before] } else { [before, corner, after] }
    }

    #[inline]
    fn positions(&self, [a, b, c]: Triangle) -> [DVec2; 3] {
        [self.points[a as usize], self.points[b as usize], self.points[c as usize]]
    }

    /// Notes whether a corner is reflex between its present neighbours.
    #[inline(always)]
    fn classify(&mut self, corner: u32) {
        let is_reflex = is_thinner(self.positions(self.triangle_at(corner)), SLIVER);
        self.reflex = if is_reflex { self.reflex.with(corner) } else { self.reflex.without(corner) };
    }

    #[inline]
    fn is_ear(&self, triangle @ [before, tip, after]: Triangle) -> bool {
        if self.reflex.contains(tip) {
            return false;
        }
        let ear = self.positions(triangle);
        let mut obstacles = self.reflex.intersection(self.remaining).without(before).without(after);
        while let Some(obstacle) = obstacles.pop_lowest() {
            if !is_clear_of(ear, self.points[obstacle as usize]) {
                return false;
            }
        }
        true
    }

    #[inline]
    fn cut_off(&mut self, [before, tip, after]: Triangle) {
        self.remaining = self.remaining.without(tip);
        if self.remaining.len() >= 3 {
            // Only these two have a new neighbour, and so a new angle.
            self.classify(before);
            self.classify(after);
        }
    }
}

/// Whether a point lies outside the ear with its tip at `b`, which would be cut off from `c` to `a`.
#[inline]
fn is_clear_of([a, b, c]: [DVec2; 3], point: DVec2) -> bool {
    // A corner only just beyond the cut would leave a sliver for later, so there it needs a margin.
    let side_of_cut = (a - c).perp_dot(point - c);
    let is_beyond_cut = side_of_cut < 0.0 && side_of_cut * side_of_cut > SLIVER * SLIVER * a.distance_squared(c);
    is_beyond_cut || (b - a).perp_dot(point - a) < 0.0 || (c - b).perp_dot(point - b) < 0.0
}

/// A set of corners: bit `i` stands for corner `i`.
#[derive(Clone, Copy)]
struct CornerSet(u64);

impl CornerSet {
    const EMPTY: Self = Self(0);

    /// The corners `0..count`, of which there must be at least one.
    fn first(count: u32) -> Self {
        Self(u64::MAX >> (MAX_CORNERS - count))
    }

    fn len(self) -> u32 {
        self.0.count_ones()
    }

    fn contains(self, corner: u32) -> bool {
        self.0 & (1 << corner) != 0
    }

    fn with(self, corner: u32) -> Self {
        Self(self.0 | (1 << corner))
    }

    fn without(self, corner: u32) -> Self {
        Self(self.0 & !(1 << corner))
    }

    fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    fn pop_lowest(&mut self) -> Option<u32> {
        if self.0 == 0 {
            return None;
        }
        let lowest = self.0.trailing_zeros();
        self.0 &= self.0 - 1;
        Some(lowest)
    }

    /// The members before and after a corner, going round from the last to the first.
    fn neighbours(self, corner: u32) -> (u32, u32) {
        // With the corner rotated to bit 0, the next member is the lowest other bit, and the
        // previous one the highest.
        let others = self.0.rotate_right(corner) & !1;
        let before = (corner + (MAX_CORNERS - 1) - others.leading_zeros()) % MAX_CORNERS;
        let after = (corner + others.trailing_zeros()) % MAX_CORNERS;
        (before, after)
    }
}
