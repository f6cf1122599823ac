//! Removes what an export of OSM data holds twice.
//!
//! osmium cannot know whether a closed way is a line or an area, so it writes both. The line is kept,
//! as that still has the way's own first corner and direction. And it and ogr2ogr write a
//! multipolygon's outer way again, if that is tagged as a building too.

use std::hash::BuildHasher;

use glam::DVec2;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::map::raw::{Line, RawFeature, is_barrier, is_building, point_key};

/// Areas with the same tags and first corner that are tried against a line.
const MAX_TRIED: usize = 16;

/// Says whether some way was there as both a line and an area. Outer ways are left in a file that
/// shows no sign of a converter, as whoever made it may have meant them.
pub fn remove(features: &mut Vec<RawFeature>, is_converted: bool) -> bool {
    let mut is_removed = vec![false; features.len()];
    mark_areas_of_lines(features, &mut is_removed);
    let has_twins = is_removed.contains(&true);
    if is_converted || has_twins {
        mark_outer_ways(features, has_twins, &mut is_removed);
    }
    let mut marks = is_removed.into_iter();
    features.retain(|_| marks.next() == Some(false));
    has_twins
}

fn mark_areas_of_lines(features: &[RawFeature], is_removed: &mut [bool]) {
    let is_wanted = |feature: &RawFeature| is_building(&feature.tags) || is_barrier(&feature.tags);
    let rings: Vec<_> = features.iter().filter_map(|feature| Some((feature, closed_line(feature)?))).collect();
    if rings.is_empty() {
        return;
    }
    let tags_hash = |feature: &RawFeature| FxBuildHasher.hash_one(&feature.tags.0);
    let mut areas: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (index, feature) in features.iter().enumerate().rev() {
        if !feature.areas.is_empty()
            && is_wanted(feature)
            && let Some(first) = feature.first_point()
        {
            areas.entry((tags_hash(feature), point_key(first))).or_default().push(index);
        }
    }

    for (way, ring) in rings.into_iter().filter(|(way, _)| is_wanted(way)) {
        let hash = tags_hash(way);
        let corners = corner_set(ring);
        // The area may start at any corner, and may lack the tip of a spike.
        let is_twin = |&index: &usize| {
            let is_on_ring = |point| corners.binary_search(&point_key(point)).is_ok();
            features[index].tags == way.tags && features[index].points().all(is_on_ring)
        };
        for &corner in &corners {
            let Some(candidates) = areas.get_mut(&(hash, corner)) else { continue };
            if let Some(from_back) = candidates.iter().rev().take(MAX_TRIED).position(is_twin) {
                is_removed[candidates.remove(candidates.len() - 1 - from_back)] = true;
                break;
            }
        }
    }
}

/// Where ways are written twice, an area that is left is a relation's.
fn mark_outer_ways(features: &[RawFeature], has_twins: bool, is_removed: &mut [bool]) {
    let is_relation = |feature: &RawFeature| {
        let is_marked_way = feature.id.starts_with("way/");
        feature.id.starts_with("relation/") || (has_twins && !is_marked_way && !feature.areas.is_empty())
    };
    let mut outer_rings = FxHashSet::default();
    for (index, feature) in features.iter().enumerate() {
        if !is_removed[index] && is_relation(feature) && feature.tags.has("building") {
            outer_rings.extend(feature.areas.iter().filter_map(|area| area.first()).map(|ring| corner_set(ring)));
        }
    }
    let corners: FxHashSet<_> = outer_rings.iter().flatten().collect();
    if corners.is_empty() {
        return;
    }
    for (index, feature) in features.iter().enumerate().filter(|(_, feature)| !is_relation(feature)) {
        if let Some(ring) = closed_line(feature).or_else(|| only_ring(feature))
            && ring.first().is_some_and(|&first| corners.contains(&point_key(first)))
            && feature.tags.has("building")
            && outer_rings.contains(&corner_set(ring))
        {
            is_removed[index] = true;
        }
    }
}

fn closed_line(feature: &RawFeature) -> Option<&Line> {
    match &feature.lines[..] {
        [line] if feature.areas.is_empty() && line.first() == line.last() => Some(line),
        _ => None,
    }
}

fn only_ring(feature: &RawFeature) -> Option<&Line> {
    match &feature.areas[..] {
        [area] if area.len() == 1 => area.first(),
        _ => None,
    }
}

/// Each corner once, in an order that does not depend on the ring's.
fn corner_set(ring: &[DVec2]) -> Vec<[u64; 2]> {
    let mut corners: Vec<_> = ring.iter().copied().map(point_key).collect();
    corners.sort_unstable();
    corners.dedup();
    corners
}
