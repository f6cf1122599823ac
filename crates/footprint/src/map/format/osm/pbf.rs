//! OSM PBF.

use std::io::Cursor;

use glam::{DVec2, dvec2};
use osmpbf::{BlobDecode, BlobReader, PrimitiveBlock, RelMemberType, Relation, Way};

use super::assemble::assemble;
use super::extract::{Element, ElementKind, Extract, Id, Member, Role};
use crate::error::Error;
use crate::map::raw::{RawMap, is_gate_key};
use crate::tags::{Interner, Tags};

/// The type of a file's first block.
const SIGNATURE: &[u8] = b"OSMHeader";
/// Bytes from the start in which that is looked for. It follows a length and a few bytes of protobuf.
const SIGNATURE_REACH: usize = 40;

pub fn is_pbf(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(SIGNATURE_REACH)];
    // The file opens with the length of a short header, as four bytes with the highest first.
    start.starts_with(&[0, 0]) && start.windows(SIGNATURE.len()).any(|window| window == SIGNATURE)
}

pub fn read(bytes: &[u8]) -> Result<RawMap, Error> {
    let mut parser = Parser::default();
    let mut cursor = Cursor::new(bytes);
    while cursor.position() < bytes.len() as u64 {
        let offset = cursor.position();
        let damaged = |error: osmpbf::Error| Error::Pbf { reason: error.to_string(), offset };
        let Some(blob) = BlobReader::new(&mut cursor).next() else {
            return Err(Error::Pbf { reason: "the file is cut short".into(), offset });
        };
        let blob = blob.map_err(damaged)?;
        if let BlobDecode::OsmData(block) = blob.decode().map_err(damaged)? {
            parser.add_block(&block);
        }
    }
    Ok(assemble(parser.extract))
}

#[derive(Default)]
struct Parser {
    extract: Extract,
    interner: Interner,
}

impl Parser {
    fn add_block(&mut self, block: &PrimitiveBlock) {
        for element in block.elements() {
            match element {
                osmpbf::Element::Node(node) => self.add_node(node.id(), dvec2(node.lon(), node.lat()), node.tags()),
                osmpbf::Element::DenseNode(node) => {
                    self.add_node(node.id(), dvec2(node.lon(), node.lat()), node.tags())
                }
                osmpbf::Element::Way(way) => self.add_way(&way),
                osmpbf::Element::Relation(relation) => self.add_relation(&relation),
            }
        }
    }

    fn add_node<'a>(&mut self, id: Id, position: DVec2, pairs: impl Iterator<Item = (&'a str, &'a str)> + Clone) {
        self.extract.add_node(id, position);
        if pairs.clone().any(|(key, _)| is_gate_key(key)) {
            let tags = self.tags(pairs);
            self.extract.tag_node(id, tags);
        }
    }

    fn add_way(&mut self, way: &Way) {
        // A file can carry the nodes' places on the ways that use them.
        for (id, location) in way.refs().zip(way.node_locations()) {
            self.extract.add_node(id, dvec2(location.lon(), location.lat()));
        }
        let nodes = way.refs().collect();
        let tags = self.tags(way.tags());
        self.extract.add_element(Element { id: way.id(), kind: ElementKind::Way { nodes }, tags });
    }

    fn add_relation(&mut self, relation: &Relation) {
        let ways = relation.members().filter(|member| member.member_type == RelMemberType::Way);
        let members = ways.map(|way| Member { way: way.member_id, role: Role::named(way.role().ok()) }).collect();
        let tags = self.tags(relation.tags());
        self.extract.add_element(Element { id: relation.id(), kind: ElementKind::Relation { members }, tags });
    }

    fn tags<'a>(&mut self, pairs: impl Iterator<Item = (&'a str, &'a str)>) -> Tags {
        Tags(pairs.map(|(key, value)| self.interner.tag(key, value)).collect())
    }
}
