//! Chooses the point of a file that becomes (0, 0): the middle of what is built.
//!
//! The middle of the bounds would be thrown far off by one stray feature. So the median comes first,
//! which no stray can move, and the bounds are taken only of what is near that.

use glam::{DVec2, dvec2};

use super::globe::MAX_FEATURE_DEGREES;
use super::place::Projection;
use super::system::System;
use crate::map::raw::RawFeature;

/// Metres or feet from which a feature is so wide that one of its points is likely astray.
const MAX_FEATURE_LENGTH: f64 = 2e4;

/// The middle of some features, in the terms of an origin.
pub fn middle(features: &[&RawFeature], system: &System) -> DVec2 {
    // One point of each feature is enough to tell where the data lies.
    let first_points = features.iter().filter_map(|feature| feature.first_point());
    let samples: Vec<DVec2> = first_points.filter(|point| point.is_finite()).collect();
    let median_x = median(samples.iter().map(|point| point.x).collect());
    let median_y = median(samples.iter().map(|point| point.y).collect());
    let rough = Projection::centred_on(system, dvec2(median_x, median_y));

    let extents = features.iter().filter_map(|feature| believable_extent(feature, &rough));
    let extent = extents.reduce(Extent::union).unwrap_or_default();
    rough.origin + extent.low.midpoint(extent.high)
}

/// The upper of two middle values, so that it is always one of them.
fn median(mut values: Vec<f64>) -> f64 {
    if values.is_empty() {
        return 0.0;
    }
    let middle = values.len() / 2;
    let (_, median, _) = values.select_nth_unstable_by(middle, f64::total_cmp);
    *median
}

/// The least and greatest offsets from an origin.
#[derive(Clone, Copy, Default)]
struct Extent {
    low: DVec2,
    high: DVec2,
}

impl Extent {
    const EMPTY: Self = Self { low: DVec2::MAX, high: DVec2::MIN };

    fn with(self, offset: DVec2) -> Self {
        Self { low: self.low.min(offset), high: self.high.max(offset) }
    }

    fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}

/// A feature's extent about the rough origin, unless it is far from there or too wide.
fn believable_extent(feature: &RawFeature, rough: &Projection) -> Option<Extent> {
    // Only a point within reach can be placed.
    rough.place(feature.first_point()?)?;
    let extent = feature.points().map(|point| rough.offset(point)).fold(Extent::EMPTY, Extent::with);
    let widest = if rough.system.degrees_per_unit().is_some() { MAX_FEATURE_DEGREES } else { MAX_FEATURE_LENGTH };
    if (extent.high - extent.low).max_element() < widest { Some(extent) } else { None }
}
