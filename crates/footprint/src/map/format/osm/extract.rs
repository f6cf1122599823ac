//! OSM's nodes, ways and relations, as a reader finds them.

use std::collections::hash_map::Entry;

use glam::DVec2;
use rustc_hash::FxHashMap;

use crate::map::note::MapWarning;
use crate::map::raw::{is_barrier, is_building, is_gate, is_gate_key, point_key};
use crate::map::vocabulary;
use crate::tags::Tags;

/// Nodes, ways and relations are each numbered by themselves.
pub type Id = i64;

/// Stands for a corner that the file leaves out. The ids just above it go to corners without one.
const MISSING_NODE: Id = Id::MIN;

pub struct Node {
    pub id: Id,
    /// Longitude and latitude.
    pub position: DVec2,
}

/// A way or a relation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reference {
    Way(Id),
    Relation(Id),
}

pub struct Element {
    pub reference: Reference,
    /// Of a way.
    pub nodes: Vec<Id>,
    /// Of a relation, less those that are nodes.
    pub members: Vec<Member>,
    pub tags: Tags,
    /// In place of `tags`, those of an open way that only the surroundings need.
    pub line_tags: Tags,
}

impl Element {
    pub fn new(reference: Reference) -> Self {
        Self { reference, nodes: vec![], members: vec![], tags: Tags::default(), line_tags: Tags::default() }
    }

    pub fn is_relation_of(&self, kind: &str) -> bool {
        matches!(self.reference, Reference::Relation(_)) && self.tags.get("type") == Some(kind)
    }

    pub fn is_open_way(&self) -> bool {
        self.nodes.first() != self.nodes.last()
    }

    /// Most tags of a real extract belong to roads, and are not worth their memory. Any ring may turn
    /// out to be a building's outline.
    fn needs_tags(&self) -> bool {
        match self.reference {
            Reference::Way(_) => !self.is_open_way() || is_wanted(&self.tags),
            Reference::Relation(_) => self.is_relation_of("multipolygon") || self.is_relation_of("building"),
        }
    }
}

pub struct Member {
    pub reference: Reference,
    pub role: Role,
    /// A way's corners, if the file has them within the relation.
    pub nodes: Vec<Id>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It bounds a multipolygon from outside.
    Outer,
    /// It is round a hole.
    Inner,
    /// It is a whole building's outline.
    Outline,
    Part,
    /// Any other, or none.
    Other,
}

impl Role {
    pub fn named(name: &str) -> Self {
        match name {
            "outer" => Self::Outer,
            "inner" => Self::Inner,
            "outline" => Self::Outline,
            "part" => Self::Part,
            _ => Self::Other,
        }
    }
}

/// All that one file holds.
#[derive(Default)]
pub struct Extract {
    pub wants_surroundings: bool,
    pub nodes: Vec<Node>,
    /// The nodes that are gates, and their tags.
    pub gates: Vec<(Id, Tags)>,
    /// The nodes that are trees, entrances, shops and so on, if those are wanted.
    pub points: Vec<(Id, Tags)>,
    /// In the file's order, each once.
    pub elements: Vec<Element>,
    /// Where in `elements` each is.
    pub places: FxHashMap<Reference, usize>,
    pub warnings: Vec<MapWarning>,
    unnumbered_nodes: FxHashMap<[u64; 2], Id>,
}

impl Extract {
    pub fn new(wants_surroundings: bool) -> Self {
        Self { wants_surroundings, ..Self::default() }
    }

    /// Whether the tags of a node with this key are worth reading.
    pub fn wants_node_key(&self, key: &str) -> bool {
        is_gate_key(key) || (self.wants_surroundings && vocabulary::is_point_key(key))
    }

    /// Whether those of an open way are.
    pub fn wants_way_key(&self, key: &str) -> bool {
        is_wanted_key(key) || (self.wants_surroundings && vocabulary::is_way_key(key))
    }

    pub fn add_node(&mut self, id: Id, position: DVec2) {
        self.nodes.push(Node { id, position });
    }

    /// The id of a corner that Overpass writes where it is used: with its id, its place, both or neither.
    pub fn add_corner(&mut self, id: Option<Id>, position: Option<DVec2>) -> Id {
        let Some(position) = position else { return id.unwrap_or(MISSING_NODE) };
        let next = MISSING_NODE + 1 + self.unnumbered_nodes.len() as Id;
        let id = id.unwrap_or_else(|| *self.unnumbered_nodes.entry(point_key(position)).or_insert(next));
        self.add_node(id, position);
        id
    }

    pub fn tag_node(&mut self, id: Id, tags: Tags) {
        if self.wants_surroundings && vocabulary::takes_point(&tags) {
            self.points.push((id, tags.clone()));
        }
        if is_gate(&tags) {
            self.gates.push((id, tags));
        }
    }

    pub fn add_element(&mut self, mut element: Element) {
        let has_tags = !element.tags.0.is_empty();
        if !element.needs_tags() {
            let tags = std::mem::take(&mut element.tags);
            if self.wants_surroundings && element.is_open_way() && vocabulary::takes_way(&tags) {
                element.line_tags = tags;
            }
        }
        self.add_trimmed(element, has_tags);
    }

    /// Adds an element that has only the tags that are needed, of any that it `has_tags` in the file.
    ///
    /// It may come twice: in merged extracts, in a history, or from Overpass once with tags and once
    /// without. What the later one has replaces what the earlier one had.
    pub fn add_trimmed(&mut self, element: Element, has_tags: bool) {
        let earlier = match self.places.entry(element.reference) {
            Entry::Occupied(place) => &mut self.elements[*place.get()],
            Entry::Vacant(place) => {
                place.insert(self.elements.len());
                self.elements.push(element);
                return;
            }
        };
        if has_tags {
            earlier.tags = element.tags;
            earlier.line_tags = element.line_tags;
        }
        if !element.nodes.is_empty() || !element.members.is_empty() {
            earlier.nodes = element.nodes;
            earlier.members = element.members;
        }
    }

    /// JOSM's files and history files keep what was deleted.
    pub fn delete(&mut self, reference: Reference) {
        if let Some(place) = self.places.remove(&reference) {
            self.elements[place] = Element::new(reference);
        }
    }

    pub fn add_remark(&mut self, remark: &str) {
        let words: Vec<&str> = remark.split_whitespace().collect();
        if !words.is_empty() {
            self.warnings.push(MapWarning::Remark(words.join(" ")));
        }
    }
}

/// Nodes that can be looked up by id.
pub struct NodeIndex {
    sorted: Vec<Node>,
}

impl NodeIndex {
    pub fn new(mut nodes: Vec<Node>) -> Self {
        if !nodes.is_sorted_by_key(|node| node.id) {
            nodes.sort_by_key(|node| node.id);
        }
        Self { sorted: nodes }
    }

    /// The least and greatest longitude and latitude.
    pub fn bounds(&self) -> (DVec2, DVec2) {
        let widen = |(low, high): (DVec2, DVec2), node: &Node| (low.min(node.position), high.max(node.position));
        self.sorted.iter().fold((DVec2::MAX, DVec2::MIN), widen)
    }

    /// `None` for a node that is not in the file. Of one that is there twice, it is the later place.
    pub fn position(&self, id: Id) -> Option<DVec2> {
        let end = self.sorted.partition_point(|node| node.id <= id);
        let node = self.sorted[..end].last()?;
        if node.id == id { Some(node.position) } else { None }
    }
}

/// Whether an element with these tags becomes a feature.
pub fn is_wanted(tags: &Tags) -> bool {
    is_building(tags) || is_barrier(tags)
}

/// Whether an element with this key may be wanted.
fn is_wanted_key(key: &str) -> bool {
    ["building", "building:part", "barrier"].iter().any(|wanted| wanted.eq_ignore_ascii_case(key))
}
