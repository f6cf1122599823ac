//! What stands outside a wall, in the way of its openings.

use glam::DVec2;
use polygon::ring;

use crate::span::Span;

/// Something against a wall, as the wall sees it: a convex outline, with x along the wall and y up.
#[derive(Clone, Debug, PartialEq)]
pub struct Obstacle {
    outline: Vec<DVec2>,
}

impl Obstacle {
    /// The least that holds some points.
    pub fn around(points: &[DVec2]) -> Self {
        Self { outline: ring::convex_hull(points) }
    }

    /// The stretch of wall that it takes between two heights, if any.
    pub fn stretch_between(&self, heights: Span) -> Option<Span> {
        let mut stretch = Span::EMPTY;
        for edge in ring::edges(&self.outline) {
            let (low, high) = if edge.from.y < edge.to.y { (edge.from, edge.to) } else { (edge.to, edge.from) };
            if high.y <= heights.from || low.y >= heights.to || low.y == high.y {
                continue;
            }
            for height in [low.y.max(heights.from), high.y.min(heights.to)] {
                let position = low.x + (high.x - low.x) * (height - low.y) / (high.y - low.y);
                stretch.include(position);
            }
        }
        if stretch.length() > 0.0 { Some(stretch) } else { None }
    }

    /// The height of its highest point.
    pub fn top(&self) -> f64 {
        self.outline.iter().map(|corner| corner.y).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Whether it reaches into a box on the wall.
    pub fn meets(&self, low: DVec2, high: DVec2) -> bool {
        let stretch = self.stretch_between(Span::new(low.y, high.y));
        stretch.is_some_and(|stretch| stretch.from < high.x && low.x < stretch.to)
    }
}
