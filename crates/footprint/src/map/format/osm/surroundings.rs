//! Joins an extract's nodes, ways and relations into what surrounds its buildings.

use glam::DVec2;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::assembly::{Assembly, stretches};
use super::extract::{Element, Id, Reference, Role};
use super::gaps::{self, Chain, Frame};
use super::multipolygon::{self, Ring};
use crate::map::note::NoteKind;
use crate::map::raw::RawFeature;
use crate::map::vocabulary;
use crate::tags::Tags;

/// The ways and relations in the file's order, and then the points.
pub fn assemble(assembly: &Assembly, points: Vec<(Id, Tags)>) -> Vec<RawFeature> {
    let (low, high) = assembly.nodes.bounds();
    let members = assembly.multipolygons().flat_map(|relation| &relation.members);
    let joiner =
        Joiner { assembly, frame: Frame { low, high }, members: members.map(|member| member.reference).collect() };
    let mut features: Vec<RawFeature> =
        assembly.elements.par_iter().flat_map_iter(|element| joiner.features(element)).collect();

    // Of a node that is there twice, the later counts.
    let latest: FxHashMap<Id, usize> = points.iter().enumerate().map(|(index, &(id, _))| (id, index)).collect();
    for (index, (id, tags)) in points.into_iter().enumerate() {
        if latest[&id] == index {
            let point = assembly.nodes.position(id);
            features.push(RawFeature { point, ..RawFeature::new(&format!("node/{id}").into(), tags) });
        }
    }
    features
}

struct Joiner<'a> {
    assembly: &'a Assembly<'a>,
    frame: Frame,
    /// Of all multipolygons.
    members: FxHashSet<Reference>,
}

impl<'a> Joiner<'a> {
    fn features(&self, element: &'a Element) -> Vec<RawFeature> {
        let tags = if element.tags.0.is_empty() { &element.line_tags } else { &element.tags };
        if !vocabulary::takes_way(tags) {
            return vec![];
        }
        match element.reference {
            Reference::Way(id) => self.way(id, element, tags),
            Reference::Relation(id) => self.multipolygon(id, element).into_iter().collect(),
        }
    }

    fn way(&self, id: Id, way: &Element, tags: &Tags) -> Vec<RawFeature> {
        let id = format!("way/{id}").into();
        let corners: Vec<Option<DVec2>> = way.nodes.iter().map(|&node| self.assembly.nodes.position(node)).collect();
        // Some tools cut a way short, rather than leave its nodes missing.
        let is_ring =
            !way.is_open_way() || (vocabulary::is_only_an_area(tags) && !self.members.contains(&way.reference));
        let meaning = if is_ring {
            vocabulary::of_ring(tags, false)
        } else {
            vocabulary::Meaning { line: Some(tags.clone()), area: None }
        };

        let mut features = vec![];
        if let Some(tags) = meaning.line {
            features.push(RawFeature { lines: stretches(&corners), ..RawFeature::new(&id, tags) });
        }
        if let Some(tags) = meaning.area {
            let mut feature =
                RawFeature { areas: vec![vec![self.frame.close(&corners)]], ..RawFeature::new(&id, tags) };
            if way.is_open_way() || corners.contains(&None) {
                feature.note = Some(NoteKind::Incomplete);
            }
            features.push(feature);
        }
        features
    }

    fn multipolygon(&self, id: Id, relation: &'a Element) -> Option<RawFeature> {
        if !relation.is_relation_of("multipolygon") {
            return None;
        }
        let mut tags = vocabulary::of_ring(&relation.tags, true).area?;
        tags.0.retain(|(key, _)| &**key != "type");
        let mut feature = RawFeature::new(&format!("relation/{id}").into(), tags);

        let (ways, has_all_ways) = self.assembly.member_ways(relation);
        let rings = multipolygon::rings(&ways, &self.assembly.nodes);
        if has_all_ways && rings.iter().all(Ring::is_complete) {
            feature.areas = multipolygon::areas(rings, true);
            return Some(feature);
        }
        if let Some(rings) = self.closed(rings) {
            feature.areas = multipolygon::areas(rings, false);
        }
        feature.note = Some(if feature.areas.is_empty() { NoteKind::Unclosed } else { NoteKind::Incomplete });
        Some(feature)
    }

    /// The rings without their gaps; `None` if those are too many.
    fn closed(&self, rings: Vec<Ring>) -> Option<Vec<Ring>> {
        let (inner, outer): (Vec<Ring>, Vec<Ring>) = rings.into_iter().partition(|ring| ring.role == Role::Inner);
        let mut closed = vec![];
        for (role, rings) in [(Role::Outer, outer), (Role::Inner, inner)] {
            let (whole, open): (Vec<Ring>, Vec<Ring>) = rings.into_iter().partition(|ring| ring.is_closed);
            let mut chains: Vec<Chain> = whole.into_iter().map(|ring| ring.corners).collect();
            chains.extend(gaps::join(open.into_iter().map(|ring| ring.corners).collect(), self.frame)?);
            for chain in chains {
                let corners = self.frame.close(&chain).into_iter().map(Some).collect();
                closed.push(Ring { corners, is_closed: true, role });
            }
        }
        Some(closed)
    }
}
