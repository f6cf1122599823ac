//! Turns raw features into valid buildings and barriers, and notes what that took.

use glam::DVec2;
use polygon::{Polygon, ring};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::project::Projection;
use super::{Barrier, Building, Map, Note, NoteKind, Raw};
use crate::Tags;

/// Corners that move an outline by less than this many metres are noise.
const NOISE: f64 = 0.003;
/// Square metres under which an outline is a sliver, and metres over which it is no building.
const LEAST_AREA: f64 = 0.01;
const WIDEST: f64 = 5000.0;

/// Keys that mark an area without a `building` tag as something else.
const OTHER_KEYS: [&str; 12] = [
    "landuse", "natural", "leisure", "highway", "railway", "waterway", "water", "boundary", "place", "barrier",
    "parking", "building",
];

pub fn is_building(tags: &Tags) -> bool {
    tags.has("building") || tags.has("building:part")
}

pub fn sort_out(features: Vec<Raw>, projection: &Projection) -> Map {
    let add = |mut map: Map, raw: Raw| {
        let id = raw.id.clone();
        map.notes.extend(sort(raw, projection, &mut map.buildings, &mut map.barriers).map(|kind| Note { id, kind }));
        map
    };
    let pieces: Vec<Map> = features.into_par_iter().with_min_len(256).fold(Map::default, add).collect();
    let mut map =
        Map { buildings: Vec::with_capacity(pieces.iter().map(|piece| piece.buildings.len()).sum()), ..Map::default() };
    for piece in pieces {
        map.buildings.extend(piece.buildings);
        map.barriers.extend(piece.barriers);
        map.notes.extend(piece.notes);
    }
    yield_to_parts(&mut map);
    map
}

fn sort(
    raw: Raw,
    projection: &Projection,
    buildings: &mut Vec<Building>,
    barriers: &mut Vec<Barrier>,
) -> Option<NoteKind> {
    let Raw { id, tags, mut areas, mut lines, mut note } = raw;
    for point in areas.iter_mut().flatten().chain(&mut lines).flatten() {
        let Some(placed) = projection.place(*point) else { return Some(NoteKind::Astray) };
        *point = placed;
    }
    if note == Some(NoteKind::Malformed) {
        return note;
    } else if is_building(&tags) {
        // Some exports write a closed way as a line.
        areas.extend(
            lines.into_iter().filter(|line| line.len() > 3 && line.first() == line.last()).map(|line| vec![line]),
        );
    } else if tags.has("barrier") {
        lines.extend(areas.into_iter().flatten());
        lines.iter_mut().for_each(|line| line.dedup_by(|a, b| a.distance(*b) < NOISE));
        lines.retain(|line| line.len() > 1);
        let note = if lines.is_empty() { Some(NoteKind::Empty) } else { note };
        barriers.extend(lines.into_iter().map(|line| Barrier { id: id.clone(), line, tags: tags.clone() }));
        return note;
    } else if !lines.is_empty() && areas.is_empty() || OTHER_KEYS.iter().any(|key| tags.get(key).is_some()) {
        return Some(NoteKind::Unrelated);
    }
    if tags.get("location") == Some("underground") {
        return Some(NoteKind::Underground);
    }

    let mut outlines = Vec::with_capacity(areas.len());
    for rings in areas.into_iter().filter(|rings| !rings.is_empty()) {
        let (low, high) = ring::bounds(&rings[0]);
        if (high - low).max_element() > WIDEST {
            return Some(NoteKind::Astray);
        }
        match Polygon::new(rings[0].clone(), rings[1..].iter().cloned()).and_then(|polygon| polygon.cleaned(0.0, NOISE))
        {
            Ok(polygon) => outlines.push(polygon),
            Err(_) => {
                note = note.or(Some(NoteKind::Untangled));
                outlines.extend(untangle(&rings));
            }
        }
    }
    outlines.retain(|outline| outline.area() >= LEAST_AREA);
    if outlines.is_empty() {
        return Some(note.filter(|note| *note == NoteKind::Unrelated).unwrap_or(NoteKind::Empty));
    }
    buildings.push(Building { id, outlines, tags });
    note
}

fn untangle(rings: &[Vec<DVec2>]) -> impl Iterator<Item = Polygon> {
    Polygon::repair(&rings[..1], &rings[1..]).into_iter().flat_map(|piece| piece.loosened(NOISE))
}

/// Removes each building whose parts cover nine tenths of it.
fn yield_to_parts(map: &mut Map) {
    let is_part = |building: &&Building| building.tags.has("building:part");
    let corners = |outline: &Polygon| {
        Some(outline.bounds()).map_or([[0.0; 2]; 2], |(low, high)| [low.to_array(), high.to_array()])
    };
    let boxed = |outline: &Polygon| {
        GeomWithData::new(Rectangle::from_corners(corners(outline)[0], corners(outline)[1]), outline.clone())
    };
    let parts =
        RTree::bulk_load(map.buildings.iter().filter(is_part).flat_map(|part| &part.outlines).map(boxed).collect());
    if parts.size() == 0 {
        return;
    }
    let is_filled = |outline: &Polygon| {
        let near = parts.locate_in_envelope_intersecting(AABB::from_points(&corners(outline)));
        let near: Vec<&Polygon> = near.map(|part| &part.data).collect();
        !near.is_empty() && outline.difference(near).iter().map(Polygon::area).sum::<f64>() < 0.1 * outline.area()
    };
    let replaced =
        map.buildings.extract_if(.., |building| !is_part(&&*building) && building.outlines.iter().all(is_filled));
    map.notes.extend(replaced.map(|building| Note { id: building.id, kind: NoteKind::Replaced }));
}
