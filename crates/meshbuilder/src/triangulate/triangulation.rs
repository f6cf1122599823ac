//! A polygon's triangles while they are being improved.

use glam::DVec2;

use super::geometry::{Triangle, is_thinner, turn_over};

/// The outline or a hole, as a range of the polygon's points.
pub struct Ring {
    pub start: u32,
    pub end: u32,
    /// Whether the polygon lies to the right of it.
    pub is_reversed: bool,
}

/// Triangles, and the points that they index.
pub struct Triangulation<'a> {
    pub points: &'a [DVec2],
    pub triangles: Vec<Triangle>,
}

impl Triangulation<'_> {
    #[inline]
    pub fn point(&self, index: u32) -> DVec2 {
        self.points[index as usize]
    }

    /// Twice a triangle's area; positive if it runs counter-clockwise.
    #[inline]
    pub fn double_area(&self, [a, b, c]: Triangle) -> f64 {
        (self.point(b) - self.point(a)).perp_dot(self.point(c) - self.point(a))
    }

    /// The same triangle, starting along its longest edge.
    #[inline]
    pub fn longest_edge_first(&self, [a, b, c]: Triangle) -> Triangle {
        let mut best = [a, b, c];
        for turned in [[b, c, a], [c, a, b]] {
            if self.first_edge_squared(turned) > self.first_edge_squared(best) {
                best = turned;
            }
        }
        best
    }

    /// A triangle's height over its first edge; negative if it faces down.
    #[inline]
    pub fn height(&self, triangle: Triangle) -> f64 {
        self.double_area(triangle) / self.first_edge_squared(triangle).sqrt().max(f64::MIN_POSITIVE)
    }

    /// A triangle's least height, which is that over its longest edge; negative if it faces down.
    #[inline]
    pub fn thickness(&self, triangle: Triangle) -> f64 {
        self.height(self.longest_edge_first(triangle))
    }

    /// A quick test of [`Self::thickness`], for going through all triangles.
    #[inline]
    pub fn is_thinner(&self, [a, b, c]: Triangle, height: f64) -> bool {
        is_thinner([self.point(a), self.point(b), self.point(c)], height)
    }

    /// Turns all triangles over if they face down, and returns twice their area.
    pub fn face_up(&mut self) -> f64 {
        let double_area: f64 = self.triangles.iter().map(|&triangle| self.double_area(triangle)).sum();
        if double_area < 0.0 {
            turn_over(&mut self.triangles);
        }
        double_area.abs()
    }

    #[inline]
    fn first_edge_squared(&self, [a, b, _]: Triangle) -> f64 {
        self.point(a).distance_squared(self.point(b))
    }
}
