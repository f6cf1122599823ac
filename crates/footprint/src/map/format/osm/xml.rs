//! OSM XML, as the API, JOSM, Overpass and osmium write it. What matters lies at three depths:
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
//! ```

use std::borrow::Cow;

use glam::{DVec2, dvec2};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::assemble::assemble;
use super::extract::{Element, ElementKind, Extract, Id, Member, Role};
use crate::error::Error;
use crate::map::raw::RawMap;
use crate::tags::{Interner, Tags};

const ROOT_DEPTH: usize = 1;
const ELEMENT_DEPTH: usize = 2;
const CHILD_DEPTH: usize = 3;

/// Attributes that there is room for from the start: a node's id and place, and who edited it when.
const USUAL_ATTRIBUTES: usize = 8;

pub fn read(text: &str) -> Result<RawMap, Error> {
    let mut reader = Reader::from_str(text);
    let mut parser = Parser::default();
    loop {
        let offset = reader.buffer_position() as usize;
        let located = |reason: String| Error::syntax(reason, text, offset);
        match reader.read_event() {
            Ok(Event::Start(start)) => parser.open(&start).map_err(located)?,
            Ok(Event::End(_)) => parser.close(),
            Ok(Event::Empty(start)) => {
                parser.open(&start).map_err(located)?;
                parser.close();
            }
            Ok(Event::Eof) => break,
            Ok(_) => {}
            Err(error) => return Err(Error::syntax(error, text, reader.error_position() as usize)),
        }
    }
    if parser.depth > 0 || !parser.has_root {
        return Err(Error::syntax("the file ends before `</osm>`", text, text.len()));
    }
    Ok(assemble(parser.extract))
}

/// Its errors are reasons, to which [`read`] adds the place.
#[derive(Default)]
struct Parser {
    extract: Extract,
    interner: Interner,
    /// The way or relation that is open.
    element: Option<Element>,
    /// The node that is open, and its tags.
    node: Option<(Id, Tags)>,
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
            _ => Ok(()),
        }
    }

    fn close(&mut self) {
        self.depth = self.depth.saturating_sub(1);
        if self.depth == ROOT_DEPTH
            && let Some(element) = self.element.take()
        {
            self.extract.add_element(element);
        }
        if self.depth == ROOT_DEPTH
            && let Some((id, tags)) = self.node.take()
        {
            self.extract.tag_node(id, tags);
        }
    }

    fn open_root(&mut self, start: &StartTag) -> Result<(), String> {
        if start.name != "osm" {
            return Err(format!("this XML is not OSM: its root is `{}`", start.name));
        }
        self.has_root = true;
        Ok(())
    }

    fn open_element(&mut self, start: &StartTag) -> Result<(), String> {
        if start.is_deleted() {
            return Ok(());
        }
        match start.name {
            "node" => {
                let id = start.id("id")?;
                self.node = Some((id, Tags::default()));
                if let Some(position) = start.position()? {
                    self.extract.add_node(id, position);
                }
            }
            "way" => self.begin(start.id("id")?, ElementKind::Way { nodes: vec![] }),
            "relation" => self.begin(start.id("id")?, ElementKind::Relation { members: vec![] }),
            _ => {}
        }
        Ok(())
    }

    fn begin(&mut self, id: Id, kind: ElementKind) {
        self.element = Some(Element { id, kind, tags: Tags::default() });
    }

    fn open_child(&mut self, start: &StartTag) -> Result<(), String> {
        if let Some((_, tags)) = &mut self.node
            && let Some(key) = start.get("k")
            && let Some(value) = start.get("v")
        {
            tags.0.push(self.interner.tag(key, value));
        }
        let Some(element) = &mut self.element else { return Ok(()) };
        match (start.name, &mut element.kind) {
            ("tag", _) => {
                if let Some(key) = start.get("k")
                    && let Some(value) = start.get("v")
                {
                    element.tags.0.push(self.interner.tag(key, value));
                }
            }
            ("nd", ElementKind::Way { nodes }) => {
                let id = start.id("ref")?;
                nodes.push(id);
                // Overpass can write a node's place where it is used.
                if let Some(position) = start.position()? {
                    self.extract.add_node(id, position);
                }
            }
            ("member", ElementKind::Relation { members }) if start.get("type") == Some("way") => {
                members.push(Member { way: start.id("ref")?, role: Role::named(start.get("role")) });
            }
            _ => {}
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

    /// JOSM's files and history files keep what was deleted.
    fn is_deleted(&self) -> bool {
        self.get("action") == Some("delete") || self.get("visible") == Some("false")
    }

    fn id(&self, key: &str) -> Result<Id, String> {
        let text = self.get(key).unwrap_or_default();
        text.trim().parse().map_err(|_| self.needs_number(key))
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
