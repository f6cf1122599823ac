//! OSM as JSON, from Overpass or the API.
//!
//! ```text
//! {"elements": [
//!   {"type": "node", "id": 1, "lon": 25, "lat": 60},
//!   {"type": "way", "id": 2, "nodes": [1, …], "geometry": [{"lon": 25, "lat": 60}, …], "tags": {…}},
//!   {"type": "relation", "id": 3, "members": [{"type": "way", "ref": 2, "role": "outer", "geometry": […]}]}
//! ```
//!
//! `out geom` adds each `geometry`, and `out tags geom` leaves a way's `nodes` out.

use std::borrow::Cow;

use glam::{DVec2, dvec2};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::assemble::assemble;
use super::extract::{Element, Extract, Id, Member, Reference, Role};
use crate::error::Error;
use crate::map::format::json::{Members, as_text, locate};
use crate::map::raw::RawMap;
use crate::tags::{Interner, Tags};

/// An element, or a member of one.
#[derive(Deserialize)]
#[serde(expecting = "an OSM element")]
struct Object<'a> {
    #[serde(rename = "type", borrow)]
    kind: Cow<'a, str>,
    #[serde(alias = "ref")]
    id: Id,
    #[serde(borrow, default)]
    role: Cow<'a, str>,
    lon: Option<f64>,
    lat: Option<f64>,
    visible: Option<bool>,
    #[serde(default)]
    nodes: Vec<Id>,
    /// A corner outside the query's bounds is null.
    #[serde(default)]
    geometry: Vec<Option<Corner>>,
    #[serde(default)]
    members: Vec<Object<'a>>,
    tags: Option<Members<'a>>,
}

#[derive(Deserialize)]
struct Corner {
    lon: f64,
    lat: f64,
}

/// Enough of an element to tell that it is a count, an area or another thing of Overpass's own.
#[derive(Deserialize)]
struct Typed {
    #[serde(rename = "type")]
    kind: String,
}

/// The elements are slices of `text`.
pub fn read(elements: &[&RawValue], remarks: &[String], text: &str, wants_surroundings: bool) -> Result<RawMap, Error> {
    let mut parser = Parser { extract: Extract::new(wants_surroundings), ..Parser::default() };
    for element in elements {
        let json = element.get();
        match serde_json::from_str(json) {
            Ok(object) => parser.add(object),
            Err(_) if is_no_osm_element(json) => {}
            Err(error) => return Err(locate(&error, text, json.as_ptr().addr() - text.as_ptr().addr())),
        }
    }
    for remark in remarks {
        parser.extract.add_remark(remark);
    }
    assemble(parser.extract)
}

fn is_no_osm_element(json: &str) -> bool {
    serde_json::from_str(json).is_ok_and(|Typed { kind }| !matches!(kind.as_str(), "node" | "way" | "relation"))
}

impl Object<'_> {
    fn reference(&self) -> Option<Reference> {
        match &*self.kind {
            "way" => Some(Reference::Way(self.id)),
            "relation" => Some(Reference::Relation(self.id)),
            _ => None,
        }
    }

    fn position(&self) -> Option<DVec2> {
        Some(dvec2(self.lon?, self.lat?))
    }
}

#[derive(Default)]
struct Parser {
    extract: Extract,
    interner: Interner,
}

impl Parser {
    fn add(&mut self, object: Object) {
        let tags = self.tags(&object);
        let Some(reference) = object.reference() else {
            if object.kind == "node" {
                self.extract.add_corner(Some(object.id), object.position());
                self.extract.tag_node(object.id, tags);
            }
            return;
        };
        if object.visible == Some(false) {
            self.extract.delete(reference);
            return;
        }
        let nodes = self.corners(&object);
        let members = object.members.iter().filter_map(|member| self.member(member)).collect();
        self.extract.add_element(Element { nodes, members, tags, ..Element::new(reference) });
    }

    fn member(&mut self, member: &Object) -> Option<Member> {
        Some(Member { reference: member.reference()?, role: Role::named(&member.role), nodes: self.corners(member) })
    }

    fn corners(&mut self, way: &Object) -> Vec<Id> {
        if way.geometry.is_empty() {
            return way.nodes.clone();
        }
        let has_ids = way.nodes.len() == way.geometry.len();
        let mut ids = Vec::with_capacity(way.geometry.len());
        for (index, corner) in way.geometry.iter().enumerate() {
            let id = if has_ids { Some(way.nodes[index]) } else { None };
            ids.push(self.extract.add_corner(id, corner.as_ref().map(|corner| dvec2(corner.lon, corner.lat))));
        }
        ids
    }

    fn tags(&mut self, object: &Object) -> Tags {
        let mut tags = Tags::default();
        for member in object.tags.iter().flat_map(|members| &members.0) {
            if let Some(value) = as_text(member.value) {
                tags.0.push(self.interner.tag(&member.key, &value));
            }
        }
        tags
    }
}
