//! Takes the noise out of an outline.

use glam::DVec2;

use crate::{Error, Polygon, Segment};

impl Polygon {
    /// A copy without the corners that move its border by less than `tolerance`, and with the rest
    /// rounded to multiples of `grid`, unless that is 0. Holes that shrink to nothing are dropped.
    /// It is an error if the result crosses or touches itself.
    pub fn cleaned(&self, grid: f64, tolerance: f64) -> Result<Self, Error> {
        let clean = |corners: &Vec<DVec2>| {
            let mut corners = simplify(corners, tolerance);
            if grid > 0.0 {
                corners.iter_mut().for_each(|corner| *corner = (*corner / grid).round() * grid);
            }
            drop_flat_corners(&mut corners, tolerance);
            corners
        };
        let mut rings = vec![clean(&self.rings[0])];
        rings.extend(self.holes().iter().map(clean).filter(|hole| hole.len() >= 3));
        let polygon = Self { rings };
        crate::validate::validate(&polygon.rings, grid.max(tolerance).min(1e-3) / 2.0).map(|()| polygon)
    }

    /// Like [`Self::cleaned`], but where the polygon touches itself it is shrunk by a few times
    /// `tolerance` until it comes apart. Slivers vanish.
    pub fn loosened(&self, tolerance: f64) -> Vec<Self> {
        let shrunk = |times: f64| -> Option<Vec<Self>> {
            let pieces = self.offset(-times * tolerance);
            let solid = pieces
                .iter()
                .filter(|piece| piece.area() > tolerance * piece.edges().map(Segment::length).sum::<f64>());
            solid.map(|piece| piece.cleaned(0.0, tolerance).ok()).collect()
        };
        let clean = self.cleaned(0.0, tolerance).ok().map(|polygon| vec![polygon]);
        clean.or_else(|| [2.0, 5.0, 13.0].into_iter().find_map(shrunk)).unwrap_or_default()
    }
}

/// Douglas and Peucker's method, from the leftmost corner round to itself.
fn simplify(corners: &[DVec2], tolerance: f64) -> Vec<DVec2> {
    let count = corners.len();
    let sharp = |i: usize| {
        Segment::new(corners[(i + count - 1) % count], corners[(i + 1) % count]).distance(corners[i]) > 8.0 * tolerance
    };
    if (0..count).all(sharp) {
        return corners.to_vec();
    }
    let start = (0..count).min_by(|&a, &b| corners[a].x.total_cmp(&corners[b].x)).unwrap_or(0);
    let mut keep = vec![false; count];
    keep[start] = true;
    let mut spans = vec![(start, start + count)];
    while let Some((from, to)) = spans.pop() {
        let chord = Segment::new(corners[from % count], corners[to % count]);
        let distances = (from + 1..to).map(|index| (index, chord.distance(corners[index % count])));
        if let Some((furthest, _)) = distances.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.1 > tolerance) {
            keep[furthest % count] = true;
            spans.extend([(from, furthest), (furthest, to)]);
        }
    }
    corners.iter().zip(keep).filter_map(|(&corner, keep)| keep.then_some(corner)).collect()
}

/// Removes corners that lie on the way between their neighbours, and the tips of needles.
fn drop_flat_corners(corners: &mut Vec<DVec2>, tolerance: f64) {
    let flat = |a: DVec2, b: DVec2, c: DVec2| {
        Segment::new(a, c).side(b).abs()
            <= tolerance * a.distance_squared(c).max(a.distance_squared(b)).max(b.distance_squared(c)).sqrt()
    };
    let mut kept = 0;
    for index in 0..corners.len() {
        while kept >= 2 && flat(corners[kept - 2], corners[kept - 1], corners[index]) {
            kept -= 1;
        }
        corners[kept] = corners[index];
        kept += 1;
    }
    corners.truncate(kept);
    while let [first, second, ..] = corners[..]
        && let [_, .., before_last, last] = corners[..]
    {
        if flat(before_last, last, first) {
            corners.pop();
        } else if flat(last, first, second) {
            corners.remove(0);
        } else {
            break;
        }
    }
}
