//! Takes the noise out of an outline.
//!
//! Outlines from maps, pictures and booleans have corners that are not really corners: they lie a
//! hair off a straight wall, or at the tip of a needle without width. Each ring goes through three steps:
//!
//! 1. [`simplify`] keeps only the corners that shape it.
//! 2. Those are rounded to a grid, so that coordinates which nearly agree mostly agree exactly.
//! 3. [`drop_flat_corners`] removes what is still flat: needles, corners that rounding brought into
//!    line, and the one at which the first step had to start.
//!
//! ```text
//!           |
//!   +--.--.-+--.---+          +--------------+
//!   |              .    =>    |              |
//!   +-.----.-------+          +--------------+
//! ```
//!
//! Any of the steps can push one edge into another, so the result is validated.

use glam::DVec2;

use crate::error::Error;
use crate::polygon::Polygon;
use crate::segment::Segment;
use crate::simplify::shaping_points;
use crate::validate::validate;

/// Edges of a cleaned polygon must stay apart by half its grid or tolerance, but never need more than
/// this many metres, so that a coarse cleaning does not refuse a narrow passage.
const MAX_REQUIRED_GAP: f64 = 1e-3 / 2.0;

/// How far a polygon that touches itself is shrunk, in tolerances. The least that works is taken.
const SHRINK_STEPS: [f64; 3] = [2.0, 5.0, 13.0];

/// A corner this many tolerances off the line between its neighbours is clearly meant. A ring that
/// has no others, as most have, is not simplified.
const CLEAR_CORNER: f64 = 8.0;

impl Polygon {
    /// A copy without the corners that move its border by less than `tolerance`, and with the rest
    /// rounded to multiples of `grid`, unless that is 0. Holes that shrink to nothing are dropped.
    /// It is an error if the result crosses or touches itself.
    pub fn cleaned(&self, grid: f64, tolerance: f64) -> Result<Self, Error> {
        let mut rings = vec![clean_ring(self.outline(), grid, tolerance)];
        for hole in self.holes() {
            let hole = clean_ring(hole, grid, tolerance);
            if hole.len() >= 3 {
                rings.push(hole);
            }
        }
        let gap = (grid.max(tolerance) / 2.0).min(MAX_REQUIRED_GAP);
        validate(&rings, gap)?;
        Ok(Self { rings })
    }

    /// Like [`Self::cleaned`], but where the polygon touches itself it is shrunk by a few times
    /// `tolerance` until it comes apart. Slivers vanish.
    pub fn loosened(&self, tolerance: f64) -> Vec<Self> {
        if let Ok(clean) = self.cleaned(0.0, tolerance) {
            return vec![clean];
        }
        for step in SHRINK_STEPS {
            if let Ok(pieces) = self.shrunk_and_cleaned(step * tolerance, tolerance) {
                return pieces;
            }
        }
        vec![]
    }

    fn shrunk_and_cleaned(&self, distance: f64, tolerance: f64) -> Result<Vec<Self>, Error> {
        let mut pieces = vec![];
        for piece in self.offset(-distance) {
            // The area of a thin strip over its perimeter is half its width.
            let perimeter: f64 = piece.edges().map(Segment::length).sum();
            if piece.area() > tolerance * perimeter {
                pieces.push(piece.cleaned(0.0, tolerance)?);
            }
        }
        Ok(pieces)
    }
}

fn clean_ring(corners: &[DVec2], grid: f64, tolerance: f64) -> Vec<DVec2> {
    let mut corners = simplify(corners, tolerance);
    if grid > 0.0 {
        for corner in &mut corners {
            *corner = (*corner / grid).round() * grid;
        }
    }
    drop_flat_corners(&mut corners, tolerance);
    corners
}

/// The corners that shape a ring, found from the leftmost round to itself.
fn simplify(corners: &[DVec2], tolerance: f64) -> Vec<DVec2> {
    if has_only_clear_corners(corners, tolerance) {
        return corners.to_vec();
    }
    let count = corners.len();
    let leftmost = (0..count).min_by(|&a, &b| corners[a].x.total_cmp(&corners[b].x)).unwrap_or(0);
    shaping_points(corners, [leftmost, leftmost + count], tolerance)
}

fn has_only_clear_corners(corners: &[DVec2], tolerance: f64) -> bool {
    let count = corners.len();
    (0..count).all(|index| {
        let shortcut = Segment::new(corners[(index + count - 1) % count], corners[(index + 1) % count]);
        shortcut.distance(corners[index]) > CLEAR_CORNER * tolerance
    })
}

/// Removes corners that lie on the way between their neighbours, and the tips of needles.
fn drop_flat_corners(corners: &mut Vec<DVec2>, tolerance: f64) {
    // The front of the list is a stack of the corners kept so far. Dropping one may flatten the one before.
    let mut kept = 0;
    for index in 0..corners.len() {
        while kept >= 2 && is_flat([corners[kept - 2], corners[kept - 1], corners[index]], tolerance) {
            kept -= 1;
        }
        corners[kept] = corners[index];
        kept += 1;
    }
    corners.truncate(kept);

    // That leaves the two corners at which the ring closes.
    while let [first, second, ..] = corners[..]
        && let [_, .., before_last, last] = corners[..]
    {
        if is_flat([before_last, last, first], tolerance) {
            corners.pop();
        } else if is_flat([last, first, second], tolerance) {
            corners.remove(0);
        } else {
            break;
        }
    }
}

/// Whether a triangle is at most `tolerance` high over its longest side. That holds for three corners
/// along a straight wall, and also for a needle that goes out and comes back.
#[inline]
fn is_flat([a, b, c]: [DVec2; 3], tolerance: f64) -> bool {
    let double_area = Segment::new(a, c).side(b).abs();
    let longest = a.distance_squared(c).max(a.distance_squared(b)).max(b.distance_squared(c)).sqrt();
    double_area <= tolerance * longest
}
