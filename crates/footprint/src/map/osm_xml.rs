//! OSM XML, as the API, JOSM, Overpass and osmium write it.

use std::borrow::Cow;

use glam::DVec2;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::RawMap;
use super::osm::{Element, Osm};
use crate::tags::Words;
use crate::{Error, Tags};

#[derive(Default)]
struct Parser {
    osm: Osm,
    words: Words,
    /// The way or relation that is open.
    open: Option<(i64, Element, Tags)>,
    depth: usize,
    seen_root: bool,
}

pub fn read(text: &str) -> Result<RawMap, Error> {
    let (mut reader, mut parser) = (Reader::from_str(text), Parser::default());
    loop {
        let at = reader.buffer_position() as usize;
        let event =
            reader.read_event().map_err(|error| Error::syntax(error, text, reader.error_position() as usize))?;
        match event {
            Event::Start(ref start) | Event::Empty(ref start) => {
                parser.start(start).map_err(|reason| Error::syntax(reason, text, at))?;
                if matches!(event, Event::Empty(_)) {
                    parser.end();
                }
            }
            Event::End(_) => parser.end(),
            Event::Eof if parser.depth == 0 && parser.seen_root => {
                return Ok(parser.osm.assemble());
            }
            Event::Eof => {
                return Err(Error::syntax("the file ends before `</osm>`", text, text.len()));
            }
            _ => {}
        }
    }
}

impl Parser {
    fn start(&mut self, start: &BytesStart) -> Result<(), String> {
        let mut attributes: Vec<(&str, Cow<str>)> = Vec::with_capacity(8);
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| error.to_string())?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| error.to_string())?;
            attributes.push((attribute.key.local_name().into_inner(), value));
        }
        let name = start.local_name().into_inner();
        let get = |key: &str| attributes.iter().find(|attribute| attribute.0 == key).map(|attribute| &*attribute.1);
        let lacks = |key: &str| format!("this `{name}` needs a number as its `{key}`");
        let id = |key: &str| get(key).and_then(|text| text.trim().parse::<i64>().ok()).ok_or_else(|| lacks(key));
        let degrees = |key: &str| get(key).map(|text| text.trim().parse::<f64>().map_err(|_| lacks(key))).transpose();
        let point = || Ok::<_, String>(degrees("lon")?.zip(degrees("lat")?).map(DVec2::from));
        let deleted = get("action") == Some("delete") || get("visible") == Some("false");

        self.depth += 1;
        match (self.depth, name, &mut self.open) {
            (1, "osm", _) => self.seen_root = true,
            (1, ..) => return Err(format!("this XML is not OSM: its root is `{name}`")),
            (2, ..) if deleted => {}
            (2, "node", _) => self.osm.nodes.extend(Some(id("id")?).zip(point()?)),
            (2, "way", open) => *open = Some((id("id")?, Element::Way(vec![]), Tags::default())),
            (2, "relation", open) => *open = Some((id("id")?, Element::Relation(vec![]), Tags::default())),
            (3, "tag", Some((.., tags))) => {
                tags.0.extend(get("k").zip(get("v")).map(|(key, value)| self.words.tag(key, value)))
            }
            (3, "nd", Some((_, Element::Way(nodes), _))) => {
                nodes.push(id("ref")?);
                // Overpass can write a node's place where it is used.
                self.osm.nodes.extend(Some(id("ref")?).zip(point()?));
            }
            (3, "member", Some((_, Element::Relation(members), _))) if get("type") == Some("way") => {
                members.push((id("ref")?, get("role") == Some("inner")));
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self) {
        self.depth = self.depth.saturating_sub(1);
        if let Some((id, element, tags)) = self.open.take_if(|_| self.depth == 1) {
            self.osm.add(id, element, tags);
        }
    }
}
