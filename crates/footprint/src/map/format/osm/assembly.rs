//! Looks an extract's elements up by their ids, and makes buildings and barriers of them.

use glam::DVec2;
use rustc_hash::{FxHashMap, FxHashSet};

use super::extract::{Element, Id, Member, NodeIndex, Reference, Role, is_wanted};
use super::multipolygon::{self, MemberWay};
use crate::error::Error;
use crate::map::note::NoteKind;
use crate::map::raw::{Line, RawFeature, is_building, point_key};
use crate::tags::Tags;

/// How often relations may use the corners of a file's ways, on average. The parts of a tower share
/// one ring a few dozen times, but a small file must not ask for all memory.
const MAX_USES: u64 = 16;
/// Corners and tags that they may use in any case.
const ALWAYS_USABLE: u64 = 4_000_000;

pub struct Assembly<'a> {
    pub nodes: NodeIndex,
    pub elements: &'a [Element],
    pub places: &'a FxHashMap<Reference, usize>,
}

impl<'a> Assembly<'a> {
    pub fn check_size(&self) -> Result<(), Error> {
        let size = |element: &Element| (element.nodes.len() + element.tags.0.len()) as u64;
        let limit = ALWAYS_USABLE.max(MAX_USES * self.elements.iter().map(size).sum::<u64>());
        let members = self.multipolygons().flat_map(|relation| &relation.members);
        let used: u64 = members.filter_map(|member| self.way_of(member)).map(size).sum();
        if used > limit { Err(Error::TooManyItems { limit }) } else { Ok(()) }
    }

    /// An outer way that is tagged as a building too would build its relation's a second time.
    pub fn superseded_ways(&self) -> FxHashSet<Reference> {
        let mut superseded = FxHashSet::default();
        for relation in self.multipolygons().filter(|relation| self.tags_of(relation).has("building")) {
            let ways = self.outer_ways(relation).filter(|way| way.tags.has("building"));
            superseded.extend(ways.map(|way| way.reference));
        }
        superseded
    }

    pub fn way(&self, id: Id, way: &Element) -> RawFeature {
        let points: Vec<Option<DVec2>> = way.nodes.iter().map(|&node| self.nodes.position(node)).collect();
        let mut feature =
            RawFeature { id: format!("way/{id}").into(), tags: way.tags.clone(), ..RawFeature::default() };
        let is_area = is_building(&way.tags);
        let is_closed = way.nodes.first() == way.nodes.last();
        if points.contains(&None) || (is_area && !is_closed) {
            feature.note = Some(NoteKind::Incomplete);
        }
        if is_area {
            let ring = points.into_iter().flatten().collect();
            feature.areas.push(vec![ring]);
        } else {
            feature.lines = stretches(&points);
        }
        feature
    }

    pub fn multipolygon(&self, id: Id, relation: &'a Element) -> Option<RawFeature> {
        if !relation.is_relation_of("multipolygon") {
            return None;
        }
        let mut tags = self.tags_of(relation).clone();
        if !is_wanted(&tags) {
            return None;
        }
        // That says how it is drawn and not what it is, and converters drop it.
        tags.0.retain(|(key, _)| &**key != "type");

        let (ways, has_all_ways) = self.member_ways(relation);
        let rings = multipolygon::rings(&ways, &self.nodes);
        let is_complete = has_all_ways && rings.iter().all(multipolygon::Ring::is_complete);
        let mut feature = RawFeature { id: format!("relation/{id}").into(), tags, ..RawFeature::default() };
        if !is_complete {
            feature.note = Some(NoteKind::Incomplete);
        }
        feature.areas = if is_building(&feature.tags) {
            multipolygon::areas(rings, is_complete)
        } else {
            rings.iter().map(|ring| stretches(&ring.corners)).collect()
        };
        Some(feature)
    }

    /// Each way once, and whether the file has them all.
    pub fn member_ways(&self, relation: &'a Element) -> (Vec<MemberWay<'a>>, bool) {
        let mut ways = vec![];
        let mut has_all = true;
        let mut seen = FxHashSet::default();
        for member in relation.members.iter().filter(|member| matches!(member.reference, Reference::Way(_))) {
            let mut nodes = &member.nodes[..];
            if nodes.is_empty()
                && let Some(way) = self.way_of(member)
            {
                nodes = &way.nodes;
            }
            if nodes.is_empty() {
                has_all = false;
            } else if seen.insert(member.reference) {
                ways.push(MemberWay { nodes, role: member.role });
            }
        }
        (ways, has_all)
    }

    /// In the old style a relation has only its `type`, and the building's tags are on an outer way.
    fn tags_of(&self, relation: &'a Element) -> &'a Tags {
        if relation.tags.0.iter().any(|(key, _)| !matches!(&**key, "type" | "created_by" | "source")) {
            return &relation.tags;
        }
        self.outer_ways(relation).map(|way| &way.tags).find(|tags| is_building(tags)).unwrap_or(&relation.tags)
    }

    pub fn multipolygons(&self) -> impl Iterator<Item = &'a Element> {
        self.elements.iter().filter(|element| element.is_relation_of("multipolygon"))
    }

    /// As far as they are in the file. Of those without a role, a ring that lies in a larger one is
    /// not outer: it may be a house in the courtyard.
    fn outer_ways(&self, relation: &'a Element) -> impl Iterator<Item = &'a Element> {
        let has_roleless = relation.members.iter().any(|member| member.role == Role::Other);
        let mut holes = FxHashSet::default();
        if has_roleless {
            let (ways, _) = self.member_ways(relation);
            let areas = multipolygon::areas(multipolygon::rings(&ways, &self.nodes), true);
            holes.extend(areas.iter().flat_map(|area| &area[1..]).flatten().copied().map(point_key));
        }
        let is_in_hole = move |&node: &Id| self.nodes.position(node).is_some_and(|at| holes.contains(&point_key(at)));
        let ways = relation.members.iter().filter(|member| member.role != Role::Inner);
        ways.filter_map(|member| self.way_of(member)).filter(move |way| !way.nodes.iter().all(&is_in_hole))
    }

    fn way_of(&self, member: &Member) -> Option<&'a Element> {
        let Reference::Way(_) = member.reference else { return None };
        Some(&self.elements[*self.places.get(&member.reference)?])
    }
}

/// A fence is not drawn across the gap where it leaves the extract.
pub fn stretches(points: &[Option<DVec2>]) -> Vec<Line> {
    points.split(Option::is_none).map(|stretch| stretch.iter().flatten().copied().collect()).collect()
}
