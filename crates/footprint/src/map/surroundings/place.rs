//! Puts the surroundings on the plan, and makes their areas valid.
//!
//! Nothing is simplified, unlike a building's outline: where two ways share a node, both keep it to
//! the last bit, and that is how a junction is known.

use glam::DVec2;
use polygon::Polygon;
use rayon::prelude::*;
use rstar::RTree;

use crate::map::content::{Feature, Shape};
use crate::map::note::{Note, NoteKind};
use crate::map::projection::Projection;
use crate::map::raw::{Area, Line, RawFeature};

/// Square metres under which an area is a sliver.
const LEAST_AREA: f64 = 0.01;
/// Metres by which a repair may have rounded a corner, in an area 100 km wide.
const ROUNDING: f64 = 2e-4;

/// The shapes that are left of a raw feature, and what is to be noted of it.
struct Placed {
    shapes: Vec<Shape>,
    note: Option<NoteKind>,
}

/// The features in their order, and what was repaired or skipped.
pub fn place(raw: Vec<RawFeature>, projection: &Projection) -> (Vec<Feature>, Vec<Note>) {
    let placed: Vec<Placed> = raw.par_iter().map(|feature| place_one(feature, projection)).collect();
    let mut features = Vec::with_capacity(raw.len());
    let mut notes = vec![];
    for (RawFeature { id, tags, .. }, Placed { shapes, note }) in raw.into_iter().zip(placed) {
        let copies = std::iter::repeat_n(tags, shapes.len());
        features.extend(shapes.into_iter().zip(copies).map(|(shape, tags)| Feature::new(id.clone(), shape, tags)));
        if let Some(kind) = note {
            notes.push(Note { id, kind });
        }
    }
    (features, notes)
}

fn place_one(feature: &RawFeature, projection: &Projection) -> Placed {
    let mut placed = Placed { shapes: vec![], note: feature.note };
    if placed.add(feature, projection).is_none() {
        return Placed { shapes: vec![], note: Some(NoteKind::Astray) };
    }
    if placed.shapes.is_empty() && placed.note != Some(NoteKind::Unclosed) {
        placed.note = Some(NoteKind::Empty);
    }
    placed
}

impl Placed {
    /// `None` if a point has no place on the plan.
    fn add(&mut self, feature: &RawFeature, projection: &Projection) -> Option<()> {
        let place_line = |line: &Line| line.iter().map(|&point| projection.place(point)).collect::<Option<Line>>();
        if let Some(point) = feature.point {
            self.shapes.push(Shape::Point(projection.place(point)?));
        }
        for line in &feature.lines {
            let mut line = place_line(line)?;
            line.dedup();
            if line.len() > 1 {
                self.shapes.push(Shape::Line(line));
            }
        }
        let mut polygons = vec![];
        for area in &feature.areas {
            let rings: Area = area.iter().map(place_line).collect::<Option<_>>()?;
            polygons.extend(self.polygons(&rings));
        }
        polygons.retain(|polygon| polygon.area() >= LEAST_AREA);
        if !polygons.is_empty() {
            self.shapes.push(Shape::Area(polygons));
        }
        Some(())
    }

    fn polygons(&mut self, area: &Area) -> Vec<Polygon> {
        let Some((outer, holes)) = area.split_first() else { return vec![] };
        if let Ok(polygon) = Polygon::new(outer.clone(), holes.iter().cloned()) {
            return vec![polygon];
        }
        // Holes may touch each other and their outline, so only a tangled outline is a fault.
        if holes.is_empty() || Polygon::new(outer.clone(), []).is_err() {
            self.note.get_or_insert(NoteKind::Untangled);
        }
        let corners = RTree::bulk_load(area.iter().flatten().map(DVec2::to_array).collect());
        let unrounded = |point: DVec2| match corners.nearest_neighbor(point.to_array()) {
            Some(&corner) if point.distance(corner.into()) < ROUNDING => corner.into(),
            _ => point,
        };
        let pieces = Polygon::repair(std::slice::from_ref(outer), holes);
        pieces.into_iter().map(|piece| piece.transformed(unrounded)).collect()
    }
}
