//! The line from one corner of a fence to the next, measured along its length.

use glam::DVec2;

/// The straight pieces that stand in for a curve, so that distances along it can be measured.
const CURVE_STEPS: u32 = 64;

/// A line through two points or more.
pub struct Run {
    samples: Vec<Sample>,
}

#[derive(Clone, Copy)]
struct Sample {
    at: DVec2,
    /// Metres along the run.
    distance: f64,
}

impl Run {
    pub fn straight(from: DVec2, to: DVec2) -> Self {
        Self::through([from, to])
    }

    /// A cubic Bézier curve from `from` to `to`, on a path that comes from `before` and goes on to
    /// `after`. At each end it heads halfway between the two straight lines that meet there, so it
    /// joins the next curve without a kink. Its handles scale with the run, so a short run makes no
    /// loop.
    pub fn curve(before: DVec2, from: DVec2, to: DVec2, after: DVec2) -> Self {
        let chord = (to - from).normalize();
        let leave = heading_through(before, from, to).unwrap_or(chord);
        let arrive = heading_through(from, to, after).unwrap_or(chord);
        // The handle length that makes a circular arc of this much turn.
        let handle = from.distance(to) / (3.0 * (leave.angle_to(arrive) / 4.0).cos().powi(2));
        let controls = [from, from + leave * handle, to - arrive * handle, to];
        Self::through((0..=CURVE_STEPS).map(|step| bezier(controls, f64::from(step) / f64::from(CURVE_STEPS))))
    }

    fn through(points: impl IntoIterator<Item = DVec2>) -> Self {
        let mut samples: Vec<Sample> = vec![];
        for at in points {
            let distance = samples.last().map_or(0.0, |last| last.distance + last.at.distance(at));
            samples.push(Sample { at, distance });
        }
        Self { samples }
    }

    pub fn length(&self) -> f64 {
        self.samples[self.samples.len() - 1].distance
    }

    /// The point some metres along.
    pub fn at(&self, distance: f64) -> DVec2 {
        let passed = self.samples.partition_point(|sample| sample.distance <= distance);
        let next = passed.clamp(1, self.samples.len() - 1);
        let from = self.samples[next - 1];
        let to = self.samples[next];
        let step = (to.distance - from.distance).max(f64::MIN_POSITIVE);
        from.at.lerp(to.at, (distance - from.distance) / step)
    }
}

/// The direction halfway between the way to a corner and the way on from it. There is none if the
/// path doubles back.
fn heading_through(before: DVec2, corner: DVec2, after: DVec2) -> Option<DVec2> {
    let arrive = (corner - before).normalize_or_zero();
    let leave = (after - corner).normalize_or_zero();
    (arrive + leave).try_normalize()
}

/// The point of a cubic curve at `t`, from 0 to 1, by de Casteljau's repeated interpolation.
fn bezier([from, first_handle, second_handle, to]: [DVec2; 4], t: f64) -> DVec2 {
    let early = from.lerp(first_handle, t);
    let middle = first_handle.lerp(second_handle, t);
    let late = second_handle.lerp(to, t);
    early.lerp(middle, t).lerp(middle.lerp(late, t), t)
}
