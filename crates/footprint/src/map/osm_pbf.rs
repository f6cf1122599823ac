//! OSM PBF.

use std::io::Cursor;

use glam::dvec2;
use osmpbf::{BlobDecode, BlobReader, PrimitiveBlock, RelMemberType};

use super::RawMap;
use super::osm::{Element, Osm};
use crate::tags::Words;
use crate::{Error, Tags};

/// The first block's header names it, a few bytes in.
pub fn is_pbf(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0, 0]) && bytes[..bytes.len().min(40)].windows(9).any(|window| window == b"OSMHeader")
}

pub fn read(bytes: &[u8]) -> Result<RawMap, Error> {
    let (mut osm, mut words, mut cursor) = (Osm::default(), Words::default(), Cursor::new(bytes));
    while cursor.position() < bytes.len() as u64 {
        let offset = cursor.position();
        let damaged = |reason: String| Error::Pbf { reason, offset };
        let blob = BlobReader::new(&mut cursor).next().ok_or_else(|| damaged("the file is cut short".into()))?;
        let blob = blob.map_err(|error| damaged(error.to_string()))?;
        if let BlobDecode::OsmData(block) = blob.decode().map_err(|error| damaged(error.to_string()))? {
            add(&block, &mut osm, &mut words);
        }
    }
    Ok(osm.assemble())
}

fn add(block: &PrimitiveBlock, osm: &mut Osm, words: &mut Words) {
    let mut tags = |pairs: osmpbf::TagIter| Tags(pairs.map(|(key, value)| words.tag(key, value)).collect());
    for element in block.elements() {
        match element {
            osmpbf::Element::Node(node) => osm.nodes.push((node.id(), dvec2(node.lon(), node.lat()))),
            osmpbf::Element::DenseNode(node) => osm.nodes.push((node.id(), dvec2(node.lon(), node.lat()))),
            osmpbf::Element::Way(way) => {
                osm.nodes.extend(way.refs().zip(way.node_locations()).map(|(id, at)| (id, dvec2(at.lon(), at.lat()))));
                osm.add(way.id(), Element::Way(way.refs().collect()), tags(way.tags()));
            }
            osmpbf::Element::Relation(relation) => {
                let ways = relation.members().filter(|member| member.member_type == RelMemberType::Way);
                let members =
                    ways.map(|member| (member.member_id, member.role().is_ok_and(|role| role == "inner"))).collect();
                osm.add(relation.id(), Element::Relation(members), tags(relation.tags()));
            }
        }
    }
}
