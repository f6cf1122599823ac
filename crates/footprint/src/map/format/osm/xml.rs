//! OSM XML, as the API, JOSM, Overpass and osmium write it. What matters lies at four depths:
//!
//! ```text
//! <osm>                                          the root
//!   <node id="1" lon="25" lat="60"/>             elements
//!   <way id="2">
//!     <nd ref="1"/>                              their children
//!     <tag k="building" v="yes"/>
//!   </way>
//!   <relation id="3">
//!     <member type="way" ref="2" role="outer"/>
//!     <member type="way" ref="4" role="inner">
//!       <nd lon="25" lat="60"/>                  a member's corners, from Overpass's `out geom`
//! ```

use std::borrow::Cow;

use glam::{DVec2, dvec2};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::assemble::assemble;
use super::extract::{Element, Extract, Id, Member, Reference, Role};
use crate::error::Error;
use crate::kind::ForeignFormat;
use crate::map::raw::RawMap;
use crate::tags::{Interner, Tags};

const ROOT_DEPTH: usize = 1;
const ELEMENT_DEPTH: usize = 2;
const CHILD_DEPTH: usize = 3;
const CORNER_DEPTH: usize = 4;

/// Attributes that there is room for from the start: a node's id and place, and who edited it when.
const USUAL_ATTRIBUTES: usize = 8;

pub fn read(text: &str, wants_surroundings: bool) -> Result<RawMap, Error> {
    let mut reader = Reader::from_str(text);
    let mut parser = Parser { extract: Extract::new(wants_surroundings), ..Parser::default() };
    loop {
        let offset = reader.buffer_position() as usize;
        let located = |reason: String| Error::syntax(reason, text, offset);
        let event =
            reader.read_event().map_err(|error| Error::syntax(error, text, reader.error_position() as usize))?;
        match &event {
            Event::Start(start) | Event::Empty(start) => {
                if parser.depth == 0
                    && let Some(format) = foreign_format(start)
                {
                    return Err(Error::Foreign(format));
                }
                parser.open(start).map_err(located)?;
                if matches!(event, Event::Empty(_)) {
                    parser.close("");
                } else if parser.depth == ELEMENT_DEPTH {
                    parser.content_start = reader.buffer_position() as usize;
                }
            }
            Event::End(_) => parser.close(text.get(parser.content_start..offset).unwrap_or_default()),
            Event::Eof => break,
            _ => {}
        }
    }
    if parser.depth > 0 || !parser.has_root {
        return Err(Error::syntax("the file ends before `</osm>`", text, text.len()));
    }
    assemble(parser.extract)
}

/// The format that has this root.
fn foreign_format(root: &BytesStart) -> Option<ForeignFormat> {
    match root.local_name().into_inner() {
        "osm" => None,
        "kml" => Some(ForeignFormat::KML),
        "gpx" => Some(ForeignFormat::GPX),
        "svg" => Some(ForeignFormat::SVG),
        "html" | "HTML" => Some(ForeignFormat::HTML),
        "osmChange" => Some(ForeignFormat::OSM_CHANGE),
        "FeatureCollection" | "CityModel" => Some(ForeignFormat::GML),
        _ if root.attributes_raw().contains("opengis.net/gml") => Some(ForeignFormat::GML),
        _ => None,
    }
}

/// The child of the root that is open.
#[derive(Default)]
enum Open {
    #[default]
    Nothing,
    Node(Id),
    Element(Element),
    Remark,
}

/// Its errors are reasons, to which [`read`] adds the place.
#[derive(Default)]
struct Parser {
    extract: Extract,
    interner: Interner,
    open: Open,
    /// The offset in the text of what that holds.
    content_start: usize,
    /// The keys and values of the node that is open, each ended by a null. Few nodes are gates, so
    /// they are not yet worth making tags of.
    node_tags: String,
    /// Whether a member that is a way is open.
    is_in_member: bool,
    /// How many XML elements are open.
    depth: usize,
    has_root: bool,
}

impl Parser {
    fn open(&mut self, start: &BytesStart) -> Result<(), String> {
        let start = StartTag::parse(start)?;
        self.depth += 1;
        match self.depth {
            ROOT_DEPTH => self.open_root(&start),
            ELEMENT_DEPTH => self.open_element(&start),
            CHILD_DEPTH => self.open_child(&start),
            CORNER_DEPTH => self.open_corner(&start),
            _ => Ok(()),
        }
    }

    /// `content` is the text within a child of the root, if it is one that closes.
    fn close(&mut self, content: &str) {
        self.depth = self.depth.saturating_sub(1);
        if self.depth != ROOT_DEPTH {
            return;
        }
        match std::mem::take(&mut self.open) {
            Open::Nothing => {}
            Open::Node(id) => self.close_node(id),
            Open::Element(element) => self.extract.add_element(element),
            Open::Remark => self.extract.add_remark(&unescape(content).unwrap_or(content.into())),
        }
    }

    fn close_node(&mut self, id: Id) {
        let texts = self.node_tags.split_terminator('\0');
        if !self.node_tags.is_empty() && texts.clone().step_by(2).any(|key| self.extract.wants_node_key(key)) {
            let pairs = texts.clone().step_by(2).zip(texts.skip(1).step_by(2));
            self.extract.tag_node(id, Tags(pairs.map(|(key, value)| self.interner.tag(key, value)).collect()));
        }
        self.node_tags.clear();
    }

    fn open_root(&mut self, start: &StartTag) -> Result<(), String> {
        if start.name != "osm" {
            return Err(format!("this XML is not OSM: its root is `{}`", start.name));
        }
        self.has_root = true;
        Ok(())
    }

    fn open_element(&mut self, start: &StartTag) -> Result<(), String> {
        if start.name == "remark" {
            self.open = Open::Remark;
        } else if start.name == "node" && !start.is_deleted() {
            let id = self.extract.add_corner(Some(start.id("id")?), start.position()?);
            self.open = Open::Node(id);
        } else if let Some(reference) = start.reference(start.name, "id")? {
            if start.is_deleted() {
                self.extract.delete(reference);
            } else {
                self.open = Open::Element(Element::new(reference));
            }
        }
        Ok(())
    }

    fn open_child(&mut self, start: &StartTag) -> Result<(), String> {
        self.is_in_member = false;
        match (start.name, &mut self.open) {
            ("tag", Open::Node(_)) => {
                for text in ["k", "v"].map(|name| start.get(name).unwrap_or_default()) {
                    self.node_tags.push_str(text);
                    self.node_tags.push('\0');
                }
            }
            ("tag", Open::Element(Element { tags, .. })) => {
                if let Some(key) = start.get("k")
                    && let Some(value) = start.get("v")
                {
                    tags.0.push(self.interner.tag(key, value));
                }
            }
            ("nd", Open::Element(way)) => way.nodes.push(start.corner(&mut self.extract)?),
            ("member", Open::Element(relation)) => {
                if let Some(reference) = start.reference(start.get("type").unwrap_or_default(), "ref")? {
                    let role = Role::named(start.get("role").unwrap_or_default());
                    relation.members.push(Member { reference, role, nodes: vec![] });
                    self.is_in_member = matches!(reference, Reference::Way(_));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn open_corner(&mut self, start: &StartTag) -> Result<(), String> {
        if self.is_in_member
            && start.name == "nd"
            && let Open::Element(relation) = &mut self.open
            && let Some(member) = relation.members.last_mut()
        {
            member.nodes.push(start.corner(&mut self.extract)?);
        }
        Ok(())
    }
}

/// An XML element's name and attributes.
struct StartTag<'a> {
    name: &'a str,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
}

impl<'a> StartTag<'a> {
    fn parse(start: &'a BytesStart) -> Result<Self, String> {
        let mut attributes = Vec::with_capacity(USUAL_ATTRIBUTES);
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| error.to_string())?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| error.to_string())?;
            attributes.push((attribute.key.local_name().into_inner(), value));
        }
        Ok(Self { name: start.local_name().into_inner(), attributes })
    }

    fn get(&self, key: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(own, _)| *own == key)?;
        Some(value)
    }

    fn is_deleted(&self) -> bool {
        self.get("action") == Some("delete") || self.get("visible") == Some("false")
    }

    fn id(&self, key: &str) -> Result<Id, String> {
        let text = self.get(key).unwrap_or_default();
        text.trim().parse().map_err(|_| self.needs_number(key))
    }

    /// The way or relation whose id is under a key; `None` for any other kind.
    fn reference(&self, kind: &str, key: &str) -> Result<Option<Reference>, String> {
        match kind {
            "way" => Ok(Some(Reference::Way(self.id(key)?))),
            "relation" => Ok(Some(Reference::Relation(self.id(key)?))),
            _ => Ok(None),
        }
    }

    /// The id of an `nd`.
    fn corner(&self, extract: &mut Extract) -> Result<Id, String> {
        let id = if self.get("ref").is_some() { Some(self.id("ref")?) } else { None };
        Ok(extract.add_corner(id, self.position()?))
    }

    /// Longitude and latitude, if it has both.
    fn position(&self) -> Result<Option<DVec2>, String> {
        match (self.degrees("lon")?, self.degrees("lat")?) {
            (Some(longitude), Some(latitude)) => Ok(Some(dvec2(longitude, latitude))),
            _ => Ok(None),
        }
    }

    fn degrees(&self, key: &str) -> Result<Option<f64>, String> {
        let Some(text) = self.get(key) else { return Ok(None) };
        let degrees = text.trim().parse().map_err(|_| self.needs_number(key))?;
        Ok(Some(degrees))
    }

    fn needs_number(&self, key: &str) -> String {
        format!("this `{}` needs a number as its `{key}`", self.name)
    }
}
