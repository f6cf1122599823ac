//! Sorts raw features into valid buildings and barriers, and notes what that took.

mod class;
mod gates;
mod parts;
mod repair;
mod rings;
mod underground;

use glam::DVec2;
use rayon::prelude::*;

use class::Class;
use gates::LooseGate;

use super::content::{Barrier, Building, Gate};
use super::note::{Note, NoteKind};
use super::projection::Projection;
use super::raw::{RawFeature, RawMap, Scheme};

/// The fewest features that a thread takes at a time, as each batch has lists of its own to merge.
const LEAST_BATCH: usize = 256;

/// What became of some features, in their order.
#[derive(Default)]
pub struct Sorted {
    pub buildings: Vec<Building>,
    pub replaced: Vec<Building>,
    pub barriers: Vec<Barrier>,
    pub notes: Vec<Note>,
    gates: Vec<LooseGate>,
}

/// Whether a feature is a building, in a file of this scheme.
pub fn is_building_in(feature: &RawFeature, scheme: Scheme) -> bool {
    Class::of(feature, scheme) == Class::Building
}

/// What each feature is. A building's closed lines become areas, and a barrier's areas lines.
pub fn classify(map: &mut RawMap) -> Vec<Class> {
    let scheme = map.scheme;
    let classify = |feature: &mut RawFeature| {
        let class = Class::of(feature, scheme);
        if class == Class::Building {
            repair::closed_lines_to_areas(feature);
        }
        class
    };
    let mut classes: Vec<Class> = map.features.par_iter_mut().with_min_len(LEAST_BATCH).map(classify).collect();
    rings::to_lines(&mut map.features, &mut classes);
    classes
}

pub fn sort_out(features: Vec<RawFeature>, classes: Vec<Class>, scheme: Scheme, projection: &Projection) -> Sorted {
    let add = |mut batch: Sorted, (feature, class)| {
        batch.add(feature, class, projection);
        batch
    };
    let batches = features.into_par_iter().zip(classes).with_min_len(LEAST_BATCH).fold(Sorted::default, add).collect();
    let mut sorted = Sorted::merge(batches);
    let loose_gates = gates::hang(std::mem::take(&mut sorted.gates), &mut sorted.barriers);
    if scheme != Scheme::Extract {
        sorted.notes.extend(loose_gates.into_iter().map(|id| Note { id, kind: NoteKind::Unrelated }));
    }
    sorted.replaced = parts::remove_replaced(&mut sorted.buildings, &mut sorted.notes);
    sorted
}

impl Sorted {
    fn merge(batches: Vec<Self>) -> Self {
        let buildings = batches.iter().map(|batch| batch.buildings.len()).sum();
        let mut all = Self { buildings: Vec::with_capacity(buildings), ..Self::default() };
        for batch in batches {
            all.buildings.extend(batch.buildings);
            all.barriers.extend(batch.barriers);
            all.gates.extend(batch.gates);
            all.notes.extend(batch.notes);
        }
        all
    }

    fn add(&mut self, feature: RawFeature, class: Class, projection: &Projection) {
        let id = feature.id.clone();
        let note = match class {
            Class::Skipped(kind) => Some(kind),
            Class::Repeated => None,
            Class::Gate => self.add_gate(feature, projection),
            Class::Building | Class::Barrier => self.place_and_add(feature, class, projection),
        };
        if let Some(kind) = note {
            self.notes.push(Note { id, kind });
        }
    }

    /// Returns why the feature was skipped, or how it was repaired.
    fn place_and_add(&mut self, mut feature: RawFeature, class: Class, projection: &Projection) -> Option<NoteKind> {
        for point in feature.points_mut() {
            let Some(placed) = projection.place(*point) else { return Some(NoteKind::Astray) };
            *point = placed;
        }
        if class == Class::Building { self.add_building(feature) } else { self.add_barrier(feature) }
    }

    /// A gate that cannot be placed is on no barrier, which is all that will be noted of it.
    fn add_gate(&mut self, feature: RawFeature, projection: &Projection) -> Option<NoteKind> {
        let at = projection.place(feature.point?).unwrap_or(DVec2::NAN);
        self.gates.push(LooseGate { id: feature.id, gate: Gate { at, tags: feature.tags } });
        None
    }

    /// Returns what is to be noted.
    fn add_building(&mut self, feature: RawFeature) -> Option<NoteKind> {
        let RawFeature { id, tags, areas, whole, note, .. } = feature;
        let Some(repaired) = repair::outlines(areas) else { return Some(NoteKind::Astray) };
        if repaired.outlines.is_empty() {
            return Some(NoteKind::Empty);
        }

        self.buildings.push(Building { id, outlines: repaired.outlines, tags, whole });
        // What the reader noted, such as a missing node, is the likelier cause of a tangle.
        if note.is_none() && repaired.was_tangled {
            return Some(NoteKind::Untangled);
        }
        note
    }

    /// Returns what is to be noted.
    fn add_barrier(&mut self, feature: RawFeature) -> Option<NoteKind> {
        let RawFeature { id, tags, lines, note, .. } = feature;
        let lines = repair::lines(lines);
        if lines.is_empty() {
            return Some(NoteKind::Empty);
        }
        for line in lines {
            self.barriers.push(Barrier { id: id.clone(), line, tags: tags.clone(), gates: vec![] });
        }
        note
    }
}
