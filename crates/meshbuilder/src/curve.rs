//! The one way in which fences, roads and shores curve through their points, so that they run side by side.

use glam::DVec2;

/// One stretch of a smooth path on the plan: a cubic Bézier curve.
///
/// ```
/// use meshbuilder::{Curve, glam::dvec2};
///
/// let quarter = Curve::between(dvec2(0.0, -1.0), dvec2(1.0, 0.0), dvec2(0.0, 1.0), dvec2(-1.0, 0.0));
/// assert!((quarter.at(0.5).length() - 1.0).abs() < 1e-9);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve([DVec2; 4]);

impl Curve {
    /// The curve from `from` to `to`, which differ, on a path that comes from `before` and goes on to
    /// `after`. At each end it heads halfway between the two straight lines that meet there, so it
    /// joins the next curve without a kink. Its handles scale with its length, so a short one makes no loop.
    pub fn between(before: DVec2, from: DVec2, to: DVec2, after: DVec2) -> Self {
        let chord = (to - from).normalize();
        let leave = heading_through(before, from, to).unwrap_or(chord);
        let arrive = heading_through(from, to, after).unwrap_or(chord);
        // The handle length that makes a circular arc of this much turn.
        let handle = from.distance(to) / (3.0 * (leave.angle_to(arrive) / 4.0).cos().powi(2));
        Self([from, from + leave * handle, to - arrive * handle, to])
    }

    /// The point at `t`, from 0 to 1, by de Casteljau's repeated interpolation.
    pub fn at(self, t: f64) -> DVec2 {
        let [from, first_handle, second_handle, to] = self.0;
        let early = from.lerp(first_handle, t);
        let middle = first_handle.lerp(second_handle, t);
        let late = second_handle.lerp(to, t);
        early.lerp(middle, t).lerp(middle.lerp(late, t), t)
    }

    /// The most radians that it turns, to the left and right together.
    pub fn turn(self) -> f64 {
        let [from, first_handle, second_handle, to] = self.0;
        let middle = second_handle - first_handle;
        (first_handle - from).angle_to(middle).abs() + middle.angle_to(to - second_handle).abs()
    }
}

/// The direction halfway between the way to a corner and the way on from it. There is none if the
/// path doubles back.
fn heading_through(before: DVec2, corner: DVec2, after: DVec2) -> Option<DVec2> {
    let arrive = (corner - before).normalize_or_zero();
    let leave = (after - corner).normalize_or_zero();
    (arrive + leave).try_normalize()
}
