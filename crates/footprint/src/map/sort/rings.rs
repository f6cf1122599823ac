//! Turns the rings of barriers that are drawn as areas into lines.
//!
//! A fenced field may be a multipolygon whose ways are fences too. Where a line already runs along a
//! ring as the same kind of barrier, the ring leaves that stretch to it.

use glam::DVec2;
use rustc_hash::FxHashSet;

use super::class::Class;
use crate::map::raw::{Line, RawFeature, point_key};

/// A kind of barrier, and the two ends of a straight run of it in either order.
type Run<'a> = (&'a str, [[u64; 2]; 2]);

pub fn to_lines(features: &mut [RawFeature], classes: &mut [Class]) {
    let barriers: Vec<usize> = (0..features.len()).filter(|&index| classes[index] == Class::Barrier).collect();
    if barriers.iter().all(|&index| features[index].areas.is_empty()) {
        return;
    }
    let mut drawn = FxHashSet::default();
    for &index in &barriers {
        let feature = &features[index];
        drawn.extend(feature.lines.iter().flat_map(|line| line.windows(2)).map(|ends| run(feature, ends)));
    }
    let left: Vec<Vec<Line>> = barriers.iter().map(|&index| stretches_left(&features[index], &drawn)).collect();

    for (index, stretches) in barriers.into_iter().zip(left) {
        let feature = &mut features[index];
        let had_length = feature.areas.iter().flatten().any(|ring| ring.len() > 1);
        feature.areas.clear();
        feature.lines.extend(stretches);
        if had_length && feature.lines.is_empty() {
            classes[index] = Class::Repeated;
        }
    }
}

fn run<'a>(feature: &'a RawFeature, ends: &[DVec2]) -> Run<'a> {
    let mut ends = [point_key(ends[0]), point_key(ends[1])];
    ends.sort_unstable();
    (feature.tags.get("barrier").unwrap_or_default(), ends)
}

/// The pieces of a feature's rings that are not drawn yet.
fn stretches_left<'a>(feature: &'a RawFeature, drawn: &FxHashSet<Run<'a>>) -> Vec<Line> {
    let mut stretches = vec![];
    for ring in feature.areas.iter().flatten() {
        let pieces = ring.chunk_by(|&from, &to| !drawn.contains(&run(feature, &[from, to])));
        stretches.extend(pieces.filter(|piece| piece.len() > 1).map(<[DVec2]>::to_vec));
    }
    stretches
}
