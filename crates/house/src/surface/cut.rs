//! Cuts a face along a line. The triangles on both sides of an edge are split together, so a closed surface
//! stays closed.

use glam::DVec3;

use super::{Surface, edges, slid};

/// Metres within which a corner is on a line, so that no sliver is cut off beside it.
const ON_LINE: f64 = 0.01;

impl Surface {
    /// Splits some triangles of a sheet until none of those crosses a line. `side` gives a point's metres from it.
    pub fn cut(&mut self, sheet: usize, is_wanted: impl Fn([DVec3; 3]) -> bool, side: impl Fn(DVec3) -> f64) {
        let mut next = 0;
        while let Some(&number) = self.sheets[sheet].triangles.get(next) {
            let sides = |edge: [usize; 2]| edge.map(|corner| side(self.points[corner]));
            let crossing = edges(self.triangles[number].corners).into_iter().find(|&edge| {
                let [from, to] = sides(edge);
                from.min(to) < -ON_LINE && from.max(to) > ON_LINE
            });
            match crossing {
                Some(edge) if is_wanted(self.corners(number)) => {
                    let [from, to] = sides(edge);
                    self.split(edge, from / (from - to));
                }
                _ => next += 1,
            }
        }
    }

    /// Puts a new corner a share of the way along an edge.
    fn split(&mut self, [from, to]: [usize; 2], share: f64) {
        let middle = self.points.len();
        self.points.push(self.points[from].lerp(self.points[to], share));
        self.fans.push(Vec::new());
        for number in self.fans[from].clone() {
            let whole = self.triangles[number];
            if !whole.corners.contains(&to) {
                continue;
            }
            let [start, end] = [from, to].map(|corner| self.shading[&[whole.sheet, whole.material, corner]]);
            let shade = (start.0.lerp(end.0, share).normalize_or(start.0), start.1.lerp(end.1, share));
            self.shading.insert([whole.sheet, whole.material, middle], shade);

            // The half at `from` keeps the triangle's number.
            self.triangles[number].corners = slid(whole.corners, to, middle);
            self.fans[to].retain(|&other| other != number);
            self.fans[middle].push(number);

            let mut half = whole;
            half.corners = slid(whole.corners, from, middle);
            for corner in half.corners {
                self.fans[corner].push(self.triangles.len());
            }
            self.sheets[half.sheet].triangles.push(self.triangles.len());
            self.triangles.push(half);
        }
    }
}
