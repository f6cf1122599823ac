//! Guesses what the coordinates of a file count in, if it does not say.

use glam::DVec2;
use polygon::ring;

use super::globe::{MAX_FEATURE_DEGREES, MAX_LATITUDE, is_off_the_globe};
use crate::map::options::Units;
use crate::map::raw::{Line, RawFeature};

/// Features that are measured for a guess. Their median says enough, however large the file.
const MAX_MEASURED: usize = 999;

/// Degrees, unless most features would be off the globe or dozens of kilometres wide.
pub fn guess(features: &[&RawFeature]) -> Units {
    if most_start(features, is_off_the_globe) || median_width(features) > MAX_FEATURE_DEGREES {
        Units::Metres
    } else {
        Units::Degrees
    }
}

/// Whether features are as small as buildings in degrees, but on the globe only with x and y swapped.
pub fn has_latitude_first(features: &[&RawFeature]) -> bool {
    let is_swapped =
        |point: DVec2| point.x.abs() <= MAX_LATITUDE && point.y.abs() > MAX_LATITUDE && point.y.abs() <= 180.0;
    most_start(features, is_swapped) && median_width(features) <= MAX_FEATURE_DEGREES
}

/// Whether the first points of most features pass a test.
fn most_start(features: &[&RawFeature], test: impl Fn(DVec2) -> bool) -> bool {
    let stride = features.len().div_ceil(MAX_MEASURED).max(1);
    let points = features.iter().step_by(stride).filter_map(|feature| feature.first_point());
    2 * points.clone().filter(|&point| test(point)).count() > points.count()
}

fn median_width(features: &[&RawFeature]) -> f64 {
    let lines = features.iter().copied().filter_map(first_ring_or_line).take(MAX_MEASURED);
    let mut widths: Vec<f64> = lines.map(|line| width_in_degrees(line)).collect();
    if widths.is_empty() {
        return 0.0;
    }
    widths.sort_by(f64::total_cmp);
    widths[(widths.len() - 1) / 2]
}

fn first_ring_or_line(feature: &RawFeature) -> Option<&Line> {
    let outer_ring = feature.areas.first().and_then(|area| area.first());
    outer_ring.or(feature.lines.first())
}

/// The longer side of a line's bounds, if its points are degrees.
fn width_in_degrees(line: &[DVec2]) -> f64 {
    let (low, high) = ring::bounds(line);
    // A house on the date line has longitudes at both ends of the range.
    let east_west = (high.x - low.x).min(360.0 - high.x + low.x);
    let north_south = high.y - low.y;
    north_south.max(east_west)
}
