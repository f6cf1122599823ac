//! Copies the surroundings out of the features of a GeoJSON file.

use std::hash::BuildHasher;

use polygon::ring;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::map::dialect::overture_surroundings;
use crate::map::note::NoteKind;
use crate::map::raw::{Area, Line, RawFeature, RawMap, point_key};
use crate::map::sort::is_building_in;
use crate::map::vocabulary;
use crate::tags::Tags;

/// A ring's tags and bounds, which stay the same wherever it starts and whichever way it runs.
type RingKey = (u64, [[u64; 2]; 2]);

/// Each has a point, lines or areas, and never two of those.
pub fn gather(map: &RawMap) -> Vec<RawFeature> {
    // osmium writes a closed way as both a line and an area. The line still has the way's direction.
    let mut closed_ways = FxHashSet::default();
    for feature in &map.features {
        closed_ways.extend(feature.lines.iter().filter(|line| is_closed(line)).map(|line| ring_key(feature, line)));
    }

    let mut gathered = vec![];
    for feature in map.features.iter().filter(|feature| feature.note != Some(NoteKind::Malformed)) {
        let translated = overture_surroundings(feature);
        let tags = translated.as_ref().unwrap_or(&feature.tags);
        if feature.point.is_some() {
            if vocabulary::takes_point(tags) {
                gathered.push(RawFeature { point: feature.point, ..RawFeature::new(&feature.id, tags.clone()) });
            }
            continue;
        }
        if !vocabulary::takes_way(tags) || (translated.is_none() && is_building_in(feature, map.scheme)) {
            continue;
        }
        for line in &feature.lines {
            add_line(feature, tags, line, &mut gathered);
        }
        let is_twin = |area: &Area| area.len() == 1 && closed_ways.contains(&ring_key(feature, &area[0]));
        if !feature.areas.iter().all(is_twin) {
            add_rings(feature, vocabulary::of_ring(tags, true), &feature.areas, &mut gathered);
        }
    }
    gathered
}

fn add_line(feature: &RawFeature, tags: &Tags, line: &Line, gathered: &mut Vec<RawFeature>) {
    if is_closed(line) {
        add_rings(feature, vocabulary::of_ring(tags, false), &[vec![line.clone()]], gathered);
    } else {
        gathered.push(RawFeature { lines: vec![line.clone()], ..RawFeature::new(&feature.id, tags.clone()) });
    }
}

fn add_rings(feature: &RawFeature, meaning: vocabulary::Meaning, areas: &[Area], gathered: &mut Vec<RawFeature>) {
    if let Some(tags) = meaning.line {
        let mut lines = areas.concat();
        for line in lines.iter_mut().filter(|line| line.first() != line.last()) {
            line.push(line[0]);
        }
        gathered.push(RawFeature { lines, ..RawFeature::new(&feature.id, tags) });
    }
    if let Some(tags) = meaning.area {
        gathered.push(RawFeature { areas: areas.to_vec(), ..RawFeature::new(&feature.id, tags) });
    }
}

fn is_closed(line: &Line) -> bool {
    line.len() > 3 && line.first() == line.last()
}

fn ring_key(feature: &RawFeature, corners: &Line) -> RingKey {
    let (low, high) = ring::bounds(corners);
    (FxBuildHasher.hash_one(&feature.tags.0), [point_key(low), point_key(high)])
}
