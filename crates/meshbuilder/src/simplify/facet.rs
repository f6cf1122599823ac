//! A triangle in space, and what is near it.

use std::f64::consts::TAU;

use glam::DVec3;

/// Metres across the narrowest triangle that is made.
const NARROWEST: f64 = 1e-3;
/// The cosine of the most that a triangle may turn.
const LEAST_AGREEMENT: f64 = 0.3;

pub struct Facet {
    pub corners: [DVec3; 3],
    /// Zero if it has no area.
    normal: DVec3,
}

impl Facet {
    pub fn new(corners @ [a, b, c]: [DVec3; 3]) -> Self {
        Self { corners, normal: (b - a).cross(c - a).normalize_or_zero() }
    }

    fn edges(&self) -> [(DVec3, DVec3); 3] {
        let [a, b, c] = self.corners;
        [(a, b), (b, c), (c, a)]
    }

    /// Whether it is no sliver, and faces much the same way. What faced up must still do so, or ground would fold.
    pub fn may_replace(&self, old: &Self) -> bool {
        let [a, b, c] = self.corners;
        let longest = a.distance(b).max(b.distance(c)).max(c.distance(a));
        (b - a).cross(c - a).length() > NARROWEST * longest
            && self.normal.dot(old.normal) > LEAST_AGREEMENT
            && (self.normal.y >= 0.0 || old.normal.y < 0.0)
    }

    /// Whether a point is straight in front of it or behind it, within some metres.
    pub fn is_over(&self, point: DVec3, metres: f64) -> bool {
        let is_inside = |(from, to): (DVec3, DVec3)| (to - from).cross(point - from).dot(self.normal) > 0.0;
        (point - self.corners[0]).dot(self.normal).abs() <= metres && self.edges().into_iter().all(is_inside)
    }

    /// The share of all directions in which it is seen from a point behind it; from in front that is negative. The
    /// formula is Van Oosterom and Strackee's.
    pub fn share_of_view(&self, point: DVec3) -> f64 {
        let [a, b, c] = self.corners.map(|corner| (corner - point).normalize_or_zero());
        a.dot(b.cross(c)).atan2(1.0 + a.dot(b) + b.dot(c) + c.dot(a)) / TAU
    }

    pub fn is_near(&self, point: DVec3, metres: f64) -> bool {
        let is_beside = |(from, to)| distance_squared_to_edge(point, from, to) <= metres * metres;
        (point - self.corners[0]).dot(self.normal).abs() <= metres
            && (self.is_over(point, metres) || self.edges().into_iter().any(is_beside))
    }
}

pub fn distance_squared_to_edge(point: DVec3, from: DVec3, to: DVec3) -> f64 {
    let share = (point - from).dot(to - from) / from.distance_squared(to).max(f64::MIN_POSITIVE);
    point.distance_squared(from.lerp(to, share.clamp(0.0, 1.0)))
}
