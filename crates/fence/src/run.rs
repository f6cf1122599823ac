//! The line from one corner of a fence to the next, measured along its length.

use glam::DVec2;
use meshbuilder::Curve;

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

    /// The curve from `from` to `to`, on a path that comes from `before` and goes on to `after`.
    pub fn curve(before: DVec2, from: DVec2, to: DVec2, after: DVec2) -> Self {
        let curve = Curve::between(before, from, to, after);
        Self::through((0..=CURVE_STEPS).map(|step| curve.at(f64::from(step) / f64::from(CURVE_STEPS))))
    }

    fn through(points: impl IntoIterator<Item = DVec2>) -> Self {
        let mut samples: Vec<Sample> = vec![];
        for at in points {
            let distance = samples.last().map_or(0.0, |last| last.distance + last.at.distance(at));
            samples.push(Sample { at, distance });
        }
        Self { samples }
    }

    pub fn points(&self) -> impl Iterator<Item = DVec2> {
        self.samples.iter().map(|sample| sample.at)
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
