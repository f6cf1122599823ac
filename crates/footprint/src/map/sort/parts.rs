//! Lets a building give way to its parts. OSM draws a building of several heights as an outline
//! with `building:part`s inside it, and then only the parts are to be built.

use polygon::Polygon;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::map::content::Building;
use crate::map::note::{Note, NoteKind};
use crate::map::raw::is_building_part;

/// An outline counts as filled if its parts leave less than this share of it, as they are seldom
/// drawn to fit exactly.
const MAX_UNCOVERED: f64 = 0.1;

/// The outlines of all parts, by their bounds.
type PartIndex = RTree<GeomWithData<Rectangle<[f64; 2]>, Polygon>>;

/// Takes out each building that parts fill, and notes it.
pub fn remove_replaced(buildings: &mut Vec<Building>, notes: &mut Vec<Note>) -> Vec<Building> {
    let parts = index_parts(buildings);
    if parts.size() == 0 {
        return vec![];
    }
    let replaced: Vec<Building> = buildings.extract_if(.., |building| is_replaced(building, &parts)).collect();
    for building in &replaced {
        notes.push(Note { id: building.id.clone(), kind: NoteKind::Replaced });
    }
    replaced
}

fn index_parts(buildings: &[Building]) -> PartIndex {
    let parts = buildings.iter().filter(|building| is_building_part(&building.tags));
    let entry = |outline: &Polygon| GeomWithData::new(Rectangle::from_aabb(envelope(outline)), outline.clone());
    RTree::bulk_load(parts.flat_map(|part| &part.outlines).map(entry).collect())
}

fn is_replaced(building: &Building, parts: &PartIndex) -> bool {
    !is_building_part(&building.tags) && building.outlines.iter().all(|outline| is_filled(outline, parts))
}

fn is_filled(outline: &Polygon, parts: &PartIndex) -> bool {
    let near: Vec<&Polygon> = parts.locate_in_envelope_intersecting(envelope(outline)).map(|part| &part.data).collect();
    if near.is_empty() {
        return false;
    }
    let uncovered: f64 = outline.difference(near).iter().map(Polygon::area).sum();
    uncovered < MAX_UNCOVERED * outline.area()
}

fn envelope(outline: &Polygon) -> AABB<[f64; 2]> {
    let (low, high) = outline.bounds();
    AABB::from_corners(low.to_array(), high.to_array())
}
