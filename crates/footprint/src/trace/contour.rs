//! Walks the cracks between a shape's pixels and the background.
//!
//! The walker keeps the shape on the left. At the end of each crack, two pixels decide the way on:
//! the one straight ahead, and the one diagonally ahead, across the crack. Here the walker goes down
//! the west side of `P`, and `#` is set:
//!
//! ```text
//!     . | P            . | P            . | P
//!       +-->             |            <---+
//!     ?   .            . v #            #   #
//!
//!   turn left       straight on       turn right
//! ```
//!
//! The first case never looks at `?`, so pixels that meet only at a corner stay apart.

use glam::DVec2;

use super::mask::Mask;
use super::pixel::{Pixel, Side, centre, step};

/// Pixels from a pixel's centre to its side, where a hard edge lies.
const HARD_EDGE: f32 = 0.5;
/// The least and most pixels from a set pixel's centre to a soft edge. The edge keeps clear of both
/// centres, where it could meet that of another crack.
const NEAREST_SOFT_EDGE: f32 = 0.02;
const FURTHEST_SOFT_EDGE: f32 = 0.98;

/// The side of a set pixel on which its neighbour is not set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Crack {
    pub pixel: Pixel,
    pub side: Side,
}

impl Crack {
    fn next(self, mask: &Mask) -> Self {
        let Self { pixel, side } = self;
        let heading = side.turned_left();
        let ahead = step(pixel, heading.offset());
        if !mask.is_set(ahead) {
            return Self { pixel, side: heading };
        }
        let diagonal = step(ahead, side.offset());
        if mask.is_set(diagonal) {
            return Self { pixel: diagonal, side: side.turned_right() };
        }
        Self { pixel: ahead, side }
    }

    /// Where the edge lies: on the crack, or to either side of it if the edge is soft.
    fn edge_point(self, mask: &Mask) -> DVec2 {
        let distance = if mask.is_soft { self.soft_edge(mask).unwrap_or(HARD_EDGE) } else { HARD_EDGE };
        let outward = DVec2::from(self.side.offset().map(f64::from));
        centre(self.pixel) + outward * f64::from(distance)
    }

    /// Pixels from the pixel's centre to a soft edge; `None` at the side of the picture.
    ///
    /// A blend says how much of its pixel the building covers. The cover of the two pixels at the
    /// crack, added up, is how far the building reaches from the back of the inner one.
    fn soft_edge(self, mask: &Mask) -> Option<f32> {
        let level = |steps: i32| mask.level(step(self.pixel, self.side.offset().map(|way| way * steps)));
        let inside = level(0)?;
        let outside = level(1)?;
        // The next pixel on either hand shows what full and empty look like here.
        let full = level(-1).unwrap_or(inside).max(inside).max(mask.plateau);
        let empty = level(2).unwrap_or(outside).min(outside).min(-mask.plateau);
        let cover = (inside + outside - 2.0 * empty) / (full - empty);
        Some((cover - 0.5).clamp(NEAREST_SOFT_EDGE, FURTHEST_SOFT_EDGE))
    }
}

/// A closed border: a shape's outer one, or a hole's.
pub struct Contour {
    pub cracks: Vec<Crack>,
}

impl Contour {
    /// The border along the west side of `start`, which is the first pixel of a run.
    pub fn walk(mask: &Mask, start: Pixel) -> Self {
        let first = Crack { pixel: start, side: Side::West };
        let mut cracks = vec![];
        let mut crack = first;
        loop {
            cracks.push(crack);
            crack = crack.next(mask);
            if crack == first {
                return Self { cracks };
            }
        }
    }

    /// The pixel that the walk began at.
    pub fn start(&self) -> Pixel {
        self.cracks[0].pixel
    }

    /// Pixels enclosed: negative for a hole. Each row gives the x of its east cracks less that of its west ones.
    pub fn area(&self) -> i64 {
        let mut area = 0;
        for &Crack { pixel: [x, _], side } in &self.cracks {
            area += match side {
                Side::West => -i64::from(x),
                Side::East => i64::from(x) + 1,
                Side::North | Side::South => 0,
            };
        }
        area
    }

    /// One point of the edge for each crack.
    pub fn points(&self, mask: &Mask) -> Vec<DVec2> {
        self.cracks.iter().map(|crack| crack.edge_point(mask)).collect()
    }
}
