//! OSM's nodes, ways and relations, from either format and in any order, joined into features.

use glam::DVec2;
use polygon::ring;
use rustc_hash::{FxHashMap, FxHashSet};

use super::features::is_building;
use super::{NoteKind, Raw, RawMap};
use crate::Tags;

const ATTRIBUTION: &str = "© OpenStreetMap contributors, ODbL 1.0";

pub enum Element {
    Way(Vec<i64>),
    /// Its ways, and for each whether its role is `inner`.
    Relation(Vec<(i64, bool)>),
}

#[derive(Default)]
pub struct Osm {
    /// Longitude and latitude by id.
    pub nodes: Vec<(i64, DVec2)>,
    elements: Vec<(i64, Element, Tags)>,
}

impl Osm {
    pub fn add(&mut self, id: i64, element: Element, tags: Tags) {
        // Most tags of a real extract belong to roads, and are not worth their memory.
        let matters = is_building(&tags) || tags.has("barrier") || tags.get("type") == Some("multipolygon");
        self.elements.push((id, element, if matters { tags } else { Tags::default() }));
    }

    pub fn assemble(mut self) -> RawMap {
        self.nodes.sort_unstable_by_key(|node| node.0);
        let mut ways = FxHashMap::default();
        for (id, element, tags) in &self.elements {
            if let Element::Way(nodes) = element {
                ways.insert(*id, (nodes, tags));
            }
        }
        // Ways that a relation builds, and elements that overlapping extracts hold twice.
        let (mut features, mut taken, mut seen) = (vec![], FxHashSet::default(), FxHashSet::default());
        for (id, element, tags) in &self.elements {
            match element {
                Element::Way(nodes) if (is_building(tags) || tags.has("barrier")) && seen.insert((*id, true)) => {
                    features.push((Some(*id), self.way(*id, nodes, tags)));
                }
                Element::Relation(members) if tags.get("type") == Some("multipolygon") && seen.insert((*id, false)) => {
                    let outers = || {
                        members
                            .iter()
                            .filter(|member| !member.1)
                            .filter_map(|member| Some((member.0, ways.get(&member.0)?.1)))
                    };
                    // In the old style, the tags are on the outer way.
                    let inherited =
                        outers().map(|outer| outer.1).find(|own| is_building(own)).filter(|_| tags.0.len() == 1);
                    let Some(tags) = inherited.or(Some(tags)).filter(|tags| is_building(tags)) else {
                        continue;
                    };
                    let doubled = |outer: &(i64, &Tags)| outer.1.has("building") && tags.has("building");
                    taken.extend(outers().filter(doubled).map(|outer| outer.0));
                    let side = |inner: bool| {
                        members
                            .iter()
                            .filter(move |member| member.1 == inner)
                            .map(|member| ways.get(&member.0).map(|way| way.0))
                    };
                    features.push((None, self.multipolygon(*id, [side(false).collect(), side(true).collect()], tags)));
                }
                _ => {}
            }
        }
        let features = features
            .into_iter()
            .filter(|(way, _)| way.is_none_or(|way| !taken.contains(&way)))
            .map(|entry| entry.1)
            .collect();
        RawMap { features, attribution: Some(ATTRIBUTION.into()), crs: Some("CRS84".into()) }
    }

    fn point(&self, id: i64) -> Option<DVec2> {
        Some(self.nodes[self.nodes.binary_search_by_key(&id, |node| node.0).ok()?].1)
    }

    fn way(&self, id: i64, nodes: &[i64], tags: &Tags) -> Raw {
        let points: Vec<Option<DVec2>> = nodes.iter().map(|&node| self.point(node)).collect();
        let incomplete = points.contains(&None) || is_building(tags) && nodes.first() != nodes.last();
        let mut raw = Raw {
            id: format!("way/{id}").into(),
            tags: tags.clone(),
            note: incomplete.then_some(NoteKind::Incomplete),
            ..Raw::default()
        };
        if is_building(tags) {
            raw.areas.push(vec![points.into_iter().flatten().collect()]);
        } else {
            // A fence is not drawn across the gap where it leaves the extract.
            raw.lines.extend(points.split(Option::is_none).map(|stretch| stretch.iter().flatten().copied().collect()));
        }
        raw
    }

    fn multipolygon(&self, id: i64, sides: [Vec<Option<&Vec<i64>>>; 2], tags: &Tags) -> Raw {
        let mut complete = sides.iter().flatten().all(Option::is_some);
        let [outers, inners] = sides.map(|ways| {
            let rings = join(ways.into_iter().flatten().filter(|way| !way.is_empty()).collect());
            complete &= rings
                .iter()
                .all(|ring| ring.first() == ring.last() && ring.iter().all(|&node| self.point(node).is_some()));
            rings
                .iter()
                .map(|ring| ring.iter().filter_map(|&node| self.point(node)).collect())
                .collect::<Vec<Vec<DVec2>>>()
        });
        let mut areas: Vec<Vec<Vec<DVec2>>> = outers.into_iter().map(|outer| vec![outer]).collect();
        for inner in inners.into_iter().filter(|inner| inner.len() > 2) {
            let around = areas.iter_mut().filter(|area| {
                2 * inner.iter().filter(|&&point| ring::contains(&area[0], point)).count() >= inner.len()
            });
            match around.min_by(|a, b| ring::signed_area(&a[0]).abs().total_cmp(&ring::signed_area(&b[0]).abs())) {
                Some(area) => area.push(inner),
                None => complete = false,
            }
        }
        Raw {
            id: format!("relation/{id}").into(),
            tags: tags.clone(),
            areas,
            lines: vec![],
            note: (!complete).then_some(NoteKind::Incomplete),
        }
    }
}

/// Chains ways at their shared ends, whichever way they run.
fn join(mut ways: Vec<&Vec<i64>>) -> Vec<Vec<i64>> {
    let mut rings = vec![];
    ways.reverse();
    while let Some(first) = ways.pop() {
        let (mut ring, mut turned) = (first.clone(), false);
        while ring.first() != ring.last() {
            match ways
                .iter()
                .rposition(|way| way.first() == ring.last() || way.last() == ring.last())
                .map(|at| ways.remove(at))
            {
                Some(way) if way.first() == ring.last() => ring.extend(&way[1..]),
                Some(way) => ring.extend(way.iter().rev().skip(1)),
                None if turned => break,
                None => {
                    turned = true;
                    ring.reverse();
                }
            }
        }
        rings.push(ring);
    }
    rings
}
