//! Flattens a patch by looking straight at it.
//!
//! It is cut in two, and those again, where it would lie over itself, as a winding ramp does, or where its
//! halves need much less room than the whole, as with a window's frame.

use glam::{DVec2, DVec3};

use super::patches::{Face, Patch};

/// A chart that covers this share of its rectangle is not worth a seam.
const GOOD_FILL: f64 = 0.8;
/// Nor is one whose pieces need more than this share of its room.
const WORTHWHILE_ROOM: f64 = 0.85;
/// The edges of so many of the largest faces are tried as the rectangle's direction.
const FACES_TRIED: usize = 4;
/// Metres by which faces may reach into each other and still only touch.
const TOUCH: f64 = 1e-7;

pub struct Chart<'a> {
    pub faces: Vec<&'a Face>,
    /// Of its rectangle, in metres. It is at least as wide as high.
    pub size: DVec2,
    axes: [DVec3; 2],
    low: DVec2,
}

pub fn charts_of(patch: Patch) -> Vec<Chart> {
    cut(patch.faces, patch.normal)
}

fn cut(faces: Vec<&Face>, normal: DVec3) -> Vec<Chart<'_>> {
    let whole = Chart::tightest(faces, normal);
    let overlaps = whole.overlaps_itself();
    if whole.faces.len() == 1 || !overlaps && whole.area() >= GOOD_FILL * whole.room() {
        return vec![whole];
    }
    let mut first = whole.faces.clone();
    let along = |face: &Face| face.corners.iter().sum::<DVec3>().dot(whole.axes[0]);
    first.sort_by(|a, b| along(a).total_cmp(&along(b)));
    // An even count keeps the two triangles of a quad together more often.
    let second = first.split_off((first.len() / 4 * 2).max(1));
    let mut pieces = cut(first, normal);
    pieces.extend(cut(second, normal));
    if overlaps || pieces.iter().map(Chart::room).sum::<f64>() < WORTHWHILE_ROOM * whole.room() {
        pieces
    } else {
        vec![whole]
    }
}

impl<'a> Chart<'a> {
    fn tightest(mut faces: Vec<&'a Face>, normal: DVec3) -> Self {
        faces.sort_by(|a, b| b.front().length_squared().total_cmp(&a.front().length_squared()));
        let (level, _) = meshbuilder::uv_axes(normal);
        let mut best = Self::rectangle(&faces, normal, level);
        for face in faces.iter().take(FACES_TRIED) {
            let [a, b, c] = face.corners;
            for edge in [b - a, c - b, a - c] {
                let tried = Self::rectangle(&faces, normal, edge.reject_from_normalized(normal).normalize_or(level));
                if tried.room() < best.room() {
                    best = tried;
                }
            }
        }
        if best.size.y > best.size.x {
            best = Self::rectangle(&faces, normal, best.axes[1]);
        }
        Self { faces, ..best }
    }

    /// The rectangle round some faces that has its width along a direction, as a chart with no faces yet.
    fn rectangle(faces: &[&Face], normal: DVec3, direction: DVec3) -> Self {
        let mut chart =
            Self { faces: vec![], size: DVec2::ZERO, axes: [direction, normal.cross(direction)], low: DVec2::ZERO };
        let mut low = DVec2::MAX;
        let mut high = DVec2::MIN;
        for corner in faces.iter().flat_map(|face| face.corners) {
            low = low.min(chart.flatten(corner));
            high = high.max(chart.flatten(corner));
        }
        chart.low = low;
        chart.size = high - low;
        chart
    }

    /// Makes it some times shorter and as many times broader, so that its area stays.
    pub fn squeeze(&mut self, times: f64) {
        let scale = DVec2::new(1.0 / times, times);
        self.axes = [self.axes[0] * scale.x, self.axes[1] * scale.y];
        self.low *= scale;
        self.size *= scale;
    }

    /// Metres from the rectangle's lowest corner.
    pub fn flatten(&self, point: DVec3) -> DVec2 {
        DVec2::from(self.axes.map(|axis| axis.dot(point))) - self.low
    }

    /// What its faces cover, in m².
    pub fn area(&self) -> f64 {
        let normal = self.axes[0].cross(self.axes[1]);
        self.faces.iter().map(|face| face.front().dot(normal) / 2.0).sum()
    }

    fn room(&self) -> f64 {
        self.size.element_product()
    }

    /// Sweeps from left to right, so that each face is compared only with those beside it.
    fn overlaps_itself(&self) -> bool {
        let left = |[a, b, c]: &[DVec2; 3]| a.x.min(b.x).min(c.x);
        let mut flat: Vec<_> = self.faces.iter().map(|face| face.corners.map(|corner| self.flatten(corner))).collect();
        flat.sort_by(|a, b| left(a).total_cmp(&left(b)));
        for (index, triangle @ [a, b, c]) in flat.iter().enumerate() {
            let right = a.x.max(b.x).max(c.x);
            for other in flat[index + 1..].iter().take_while(|other| left(other) < right) {
                if !has_outside(triangle, other) && !has_outside(other, triangle) {
                    return true;
                }
            }
        }
        false
    }
}

/// Whether all of `other` is beyond one edge of a counter-clockwise triangle.
fn has_outside(&[a, b, c]: &[DVec2; 3], other: &[DVec2; 3]) -> bool {
    [[a, b], [b, c], [c, a]].into_iter().any(|[from, to]| {
        let slack = TOUCH * from.distance(to);
        other.iter().all(|&corner| (to - from).perp_dot(corner - from) <= slack)
    })
}
