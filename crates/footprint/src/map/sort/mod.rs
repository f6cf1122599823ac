//! Sorts raw features into valid buildings and barriers, and notes what that took.

mod class;
mod gates;
mod parts;
mod repair;

use rayon::prelude::*;

use class::Class;
use gates::LooseGate;

use super::content::{Barrier, Building, Gate};
use super::note::{Note, NoteKind};
use super::projection::Projection;
use super::raw::RawFeature;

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

pub fn sort_out(features: Vec<RawFeature>, projection: &Projection) -> Sorted {
    let add = |mut batch: Sorted, feature| {
        batch.add(feature, projection);
        batch
    };
    let batches = features.into_par_iter().with_min_len(LEAST_BATCH).fold(Sorted::default, add).collect();
    let mut sorted = Sorted::merge(batches);
    gates::hang(std::mem::take(&mut sorted.gates), &mut sorted.barriers, &mut sorted.notes);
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

    fn add(&mut self, feature: RawFeature, projection: &Projection) {
        let id = feature.id.clone();
        if let Some(kind) = self.keep_or_skip(feature, projection) {
            self.notes.push(Note { id, kind });
        }
    }

    /// Returns why the feature was skipped, or how it was repaired.
    fn keep_or_skip(&mut self, mut feature: RawFeature, projection: &Projection) -> Option<NoteKind> {
        for point in feature.points_mut() {
            let Some(placed) = projection.place(*point) else { return Some(NoteKind::Astray) };
            *point = placed;
        }
        if feature.note == Some(NoteKind::Malformed) {
            return feature.note;
        }
        match Class::of(&feature) {
            Class::Building => {
                repair::closed_lines_to_areas(&mut feature);
                self.add_building(feature)
            }
            Class::BareArea => self.add_building(feature),
            Class::Barrier => self.add_barrier(feature),
            Class::Gate(at) => {
                self.gates.push(LooseGate { id: feature.id, gate: Gate { at, tags: feature.tags } });
                None
            }
            Class::Unrelated => Some(NoteKind::Unrelated),
        }
    }

    /// Returns what is to be noted.
    fn add_building(&mut self, feature: RawFeature) -> Option<NoteKind> {
        let RawFeature { id, tags, areas, whole, note, .. } = feature;
        if tags.get("location") == Some("underground") {
            return Some(NoteKind::Underground);
        }
        let Some(repaired) = repair::outlines(areas) else { return Some(NoteKind::Astray) };
        if repaired.outlines.is_empty() {
            // The reader has marked a point as unrelated, and no area is missing from that.
            let is_point = note == Some(NoteKind::Unrelated);
            return Some(if is_point { NoteKind::Unrelated } else { NoteKind::Empty });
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
        let RawFeature { id, tags, areas, lines, note, .. } = feature;
        let lines = repair::lines(lines, areas);
        if lines.is_empty() {
            return Some(NoteKind::Empty);
        }
        for line in lines {
            self.barriers.push(Barrier { id: id.clone(), line, tags: tags.clone(), gates: vec![] });
        }
        note
    }
}
