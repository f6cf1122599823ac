//! Joins an extract's nodes, ways and relations into features.

use glam::DVec2;
use rustc_hash::{FxHashMap, FxHashSet};

use super::extract::{Element, ElementKind, Extract, Id, Member, NodeIndex, Role, is_multipolygon, is_wanted};
use super::multipolygon::Multipolygon;
use crate::map::note::NoteKind;
use crate::map::raw::{RawFeature, RawMap, is_building};
use crate::tags::Tags;

const ATTRIBUTION: &str = "© OpenStreetMap contributors, ODbL 1.0";
/// Longitude and latitude on WGS 84.
const CRS: &str = "CRS84";

pub fn assemble(extract: Extract) -> RawMap {
    let mut assembly = Assembly {
        nodes: NodeIndex::new(extract.nodes),
        ways: index_ways(&extract.elements),
        gates: extract.gates,
        features: vec![],
        superseded_ways: FxHashSet::default(),
    };
    // Extracts that overlap and were merged hold some elements twice.
    let mut seen_ways = FxHashSet::default();
    let mut seen_relations = FxHashSet::default();
    for Element { id, kind, tags } in &extract.elements {
        match kind {
            ElementKind::Way { nodes } => {
                if is_wanted(tags) && seen_ways.insert(*id) {
                    assembly.add_way(*id, nodes, tags);
                }
            }
            ElementKind::Relation { members } => {
                if is_multipolygon(tags) && seen_relations.insert(*id) {
                    assembly.add_multipolygon(*id, members, tags);
                }
            }
        }
    }
    RawMap {
        features: assembly.finish(),
        attribution: Some(ATTRIBUTION.into()),
        crs: Some(CRS.into()),
        ..RawMap::default()
    }
}

struct Way<'a> {
    nodes: &'a [Id],
    tags: &'a Tags,
}

fn index_ways(elements: &[Element]) -> FxHashMap<Id, Way<'_>> {
    let mut ways = FxHashMap::default();
    for Element { id, kind, tags } in elements {
        if let ElementKind::Way { nodes } = kind {
            ways.insert(*id, Way { nodes, tags });
        }
    }
    ways
}

/// A feature, and the way that it came from if it was one.
struct Assembled {
    feature: RawFeature,
    way: Option<Id>,
}

struct Assembly<'a> {
    nodes: NodeIndex,
    ways: FxHashMap<Id, Way<'a>>,
    /// Those that no barrier has claimed yet.
    gates: FxHashMap<Id, Tags>,
    features: Vec<Assembled>,
    /// Ways whose building a relation builds. That may come before or after them in the file.
    superseded_ways: FxHashSet<Id>,
}

impl<'a> Assembly<'a> {
    fn add_way(&mut self, id: Id, nodes: &[Id], tags: &Tags) {
        let points: Vec<Option<DVec2>> = nodes.iter().map(|&node| self.nodes.position(node)).collect();
        let mut feature = RawFeature { id: format!("way/{id}").into(), tags: tags.clone(), ..RawFeature::default() };
        let is_area = is_building(tags);
        let is_closed = nodes.first() == nodes.last();
        if points.contains(&None) || (is_area && !is_closed) {
            feature.note = Some(NoteKind::Incomplete);
        }

        if is_area {
            let ring = points.into_iter().flatten().collect();
            feature.areas.push(vec![ring]);
        } else {
            // A fence is not drawn across the gap where it leaves the extract.
            for stretch in points.split(Option::is_none) {
                feature.lines.push(stretch.iter().flatten().copied().collect());
            }
        }
        self.features.push(Assembled { feature, way: Some(id) });
        if !is_area {
            self.add_gates(nodes);
        }
    }

    fn add_gates(&mut self, nodes: &[Id]) {
        for &node in nodes {
            if let Some(tags) = self.gates.remove(&node)
                && let Some(point) = self.nodes.position(node)
            {
                let id = format!("node/{node}").into();
                let feature = RawFeature { id, tags, point: Some(point), ..RawFeature::default() };
                self.features.push(Assembled { feature, way: None });
            }
        }
    }

    fn add_multipolygon(&mut self, id: Id, members: &[Member], own_tags: &'a Tags) {
        let tags = self.inherited_tags(members, own_tags).unwrap_or(own_tags);
        if !is_building(tags) {
            return;
        }
        if tags.has("building") {
            self.supersede_outer_buildings(members);
        }

        let outer_ways = self.node_lists(members, Role::Outer);
        let inner_ways = self.node_lists(members, Role::Inner);
        let multipolygon = Multipolygon::new(outer_ways, inner_ways, &self.nodes);
        let lacks_ways = members.iter().any(|member| !self.ways.contains_key(&member.way));
        let mut feature = RawFeature {
            id: format!("relation/{id}").into(),
            tags: tags.clone(),
            areas: multipolygon.areas,
            ..RawFeature::default()
        };
        if lacks_ways || !multipolygon.is_complete {
            feature.note = Some(NoteKind::Incomplete);
        }
        self.features.push(Assembled { feature, way: None });
    }

    /// In the old style a relation has only its `type`, and the building's tags are on an outer way.
    fn inherited_tags(&self, members: &[Member], own_tags: &Tags) -> Option<&'a Tags> {
        if own_tags.0.len() != 1 {
            return None;
        }
        self.ways_in_role(members, Role::Outer).map(|way| way.tags).find(|tags| is_building(tags))
    }

    /// An outer way that is tagged as a building too would build the relation's a second time.
    fn supersede_outer_buildings(&mut self, members: &[Member]) {
        for member in members {
            if member.role == Role::Outer
                && let Some(way) = self.ways.get(&member.way)
                && way.tags.has("building")
            {
                self.superseded_ways.insert(member.way);
            }
        }
    }

    /// The members with a role, as far as they are in the file.
    fn ways_in_role(&self, members: &[Member], role: Role) -> impl Iterator<Item = &Way<'a>> {
        members.iter().filter(move |member| member.role == role).filter_map(|member| self.ways.get(&member.way))
    }

    fn node_lists(&self, members: &[Member], role: Role) -> Vec<&'a [Id]> {
        self.ways_in_role(members, role).map(|way| way.nodes).collect()
    }

    fn finish(self) -> Vec<RawFeature> {
        let is_superseded = |entry: &Assembled| entry.way.is_some_and(|way| self.superseded_ways.contains(&way));
        self.features.into_iter().filter(|entry| !is_superseded(entry)).map(|entry| entry.feature).collect()
    }
}
