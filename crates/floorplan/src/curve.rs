//! Walls that run on through many edges, as a curve does.

use glam::DVec2;
use polygon::Segment;

/// The cosine of the angle, about 25°, by which one edge of a curve may turn from the one before.
const SMOOTH: f64 = 0.9;
/// Metres between two edges that meet.
const JOINT_GAP: f64 = 1e-3;

/// Edges that follow each other without a corner. A straight wall is a curve of one.
pub struct Curve {
    pub edges: Vec<Segment>,
}

impl Curve {
    /// Groups stretches of an outline, which come in its order.
    pub fn all(walls: impl Iterator<Item = Segment>) -> Vec<Self> {
        let mut curves: Vec<Self> = vec![];
        for wall in walls {
            match curves.last_mut() {
                Some(curve) if curve.runs_on_into(wall) => curve.edges.push(wall),
                _ => curves.push(Self { edges: vec![wall] }),
            }
        }
        // The outline may begin in the middle of a curve.
        if let [first, .., last] = curves.as_mut_slice()
            && last.runs_on_into(first.edges[0])
        {
            last.edges.append(&mut first.edges);
            curves.remove(0);
        }
        curves
    }

    fn runs_on_into(&self, next: Segment) -> bool {
        let last = self.edges[self.edges.len() - 1];
        last.to.distance(next.from) < JOINT_GAP && last.direction().dot(next.direction()) > SMOOTH
    }

    pub fn length(&self) -> f64 {
        self.edges.iter().map(|edge| edge.length()).sum()
    }

    /// The point some metres along it.
    pub fn at(&self, mut distance: f64) -> DVec2 {
        for edge in &self.edges {
            if distance <= edge.length() {
                return edge.at(distance);
            }
            distance -= edge.length();
        }
        self.edges[self.edges.len() - 1].to
    }
}
