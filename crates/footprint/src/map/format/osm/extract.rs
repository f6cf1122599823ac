//! OSM's nodes, ways and relations, as a reader finds them.

use glam::DVec2;
use rustc_hash::FxHashMap;

use crate::map::raw::{is_barrier, is_building, is_gate};
use crate::tags::Tags;

/// Nodes, ways and relations are each numbered by themselves.
pub type Id = i64;

pub struct Node {
    pub id: Id,
    /// Longitude and latitude.
    pub position: DVec2,
}

/// A way or a relation.
pub struct Element {
    pub id: Id,
    pub kind: ElementKind,
    pub tags: Tags,
}

pub enum ElementKind {
    Way {
        nodes: Vec<Id>,
    },
    /// Of its members, only the ways are kept.
    Relation {
        members: Vec<Member>,
    },
}

/// A way in a relation.
pub struct Member {
    pub way: Id,
    pub role: Role,
}

/// Whether a way bounds a multipolygon from outside, or is round a hole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Outer,
    Inner,
}

impl Role {
    /// Any role but `inner` counts as outer, and so does none.
    pub fn named(name: Option<&str>) -> Self {
        if name == Some("inner") { Self::Inner } else { Self::Outer }
    }
}

/// All that one file holds.
#[derive(Default)]
pub struct Extract {
    pub nodes: Vec<Node>,
    /// The tags of the nodes that are gates.
    pub gates: FxHashMap<Id, Tags>,
    /// In the file's order.
    pub elements: Vec<Element>,
}

impl Extract {
    pub fn add_node(&mut self, id: Id, position: DVec2) {
        self.nodes.push(Node { id, position });
    }

    pub fn tag_node(&mut self, id: Id, tags: Tags) {
        if is_gate(&tags) {
            self.gates.insert(id, tags);
        }
    }

    /// Every way is kept, as a relation may need its nodes.
    pub fn add_element(&mut self, mut element: Element) {
        // Most tags of a real extract belong to roads, and are not worth their memory.
        if !is_wanted(&element.tags) && !is_multipolygon(&element.tags) {
            element.tags = Tags::default();
        }
        self.elements.push(element);
    }
}

/// Nodes that can be looked up by id.
pub struct NodeIndex {
    sorted: Vec<Node>,
}

impl NodeIndex {
    pub fn new(mut nodes: Vec<Node>) -> Self {
        nodes.sort_unstable_by_key(|node| node.id);
        Self { sorted: nodes }
    }

    /// `None` for a node that is not in the file.
    pub fn position(&self, id: Id) -> Option<DVec2> {
        let index = self.sorted.binary_search_by_key(&id, |node| node.id).ok()?;
        Some(self.sorted[index].position)
    }
}

/// Whether a way with these tags becomes a feature.
pub fn is_wanted(tags: &Tags) -> bool {
    is_building(tags) || is_barrier(tags)
}

pub fn is_multipolygon(tags: &Tags) -> bool {
    tags.get("type") == Some("multipolygon")
}
