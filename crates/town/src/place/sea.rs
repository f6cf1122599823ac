//! The sea, from coastlines.
//!
//! A coastline has the sea on its right, and no area of its own. Its ways are joined end to end and cut at the
//! ground's edge. Each piece, run backward, is followed from where it leaves the ground counter-clockwise along the
//! edge to where the next comes in, until the ring closes. Coastlines that close by themselves are islands.

use std::sync::Arc;

use footprint::Shape;
use glam::DVec2;
use polygon::{Locator, Polygon, ring};
use terrain::{Area, Water};

use super::land;
use super::outline::{Outline, clip_line};
use crate::surfaces::Surfaces;
use crate::survey::Survey;
use crate::warning::{Note, Report};

const DEPTH: f64 = 3.0;
/// If more than this share of the buildings would be in the sea, the coastline is broken or runs the wrong way.
const MOST_DROWNED: f64 = 0.3;
/// Metres across which two ends of coastline are joined, where an extract has lost a few of their nodes.
const WIDEST_GAP: f64 = 30.0;

pub fn water(survey: &Survey, outline: &Outline, surfaces: &Surfaces, report: &mut Report) -> Option<Water> {
    let mut ids: Vec<&Arc<str>> = vec![];
    let mut ways = vec![];
    for feature in survey.features.iter().filter(|feature| feature.tags.get("natural") == Some("coastline")) {
        if let Shape::Line(line) = &feature.shape {
            ids.push(&feature.id);
            ways.push(line.clone());
        }
    }
    let pieces = sea(chains(ways), outline.with_margin());
    if pieces.is_empty() {
        return None;
    }
    let locators: Vec<Locator> = pieces.iter().map(|piece| Locator::new(piece.rings())).collect();
    let corners = survey.buildings.iter().filter_map(|building| Some(building.outlines.first()?.outline()[0]));
    let drowned = corners.filter(|&corner| locators.iter().any(|piece| piece.contains(corner))).count();
    if drowned as f64 > MOST_DROWNED * survey.buildings.len() as f64 {
        for id in ids {
            report.note(id, Note::NoSea);
        }
        return None;
    }
    let piers = land::piers(survey);
    let pieces: Vec<Polygon> = pieces.into_iter().flat_map(|piece| land::without(piece, &piers)).collect();
    if pieces.is_empty() { None } else { Some(land::water(Area::from(pieces), DEPTH, false, surfaces)) }
}

/// Joins ways that follow each other: first those that do so exactly, and then across small gaps.
fn chains(mut ways: Vec<Vec<DVec2>>) -> Vec<Vec<DVec2>> {
    for gap in [0.0, WIDEST_GAP] {
        let mut done = vec![];
        while let Some(mut chain) = ways.pop() {
            while chain[0] != chain[chain.len() - 1] {
                let [start, end] = [chain[0], chain[chain.len() - 1]];
                let is_open = |way: &Vec<DVec2>| way[0] != way[way.len() - 1];
                if let Some(next) = ways.iter().position(|way| is_open(way) && way[0].distance(end) <= gap) {
                    chain.extend(ways.swap_remove(next));
                } else if let Some(last) =
                    ways.iter().position(|way| is_open(way) && way[way.len() - 1].distance(start) <= gap)
                {
                    chain.splice(..0, ways.swap_remove(last));
                } else {
                    break;
                }
            }
            chain.dedup();
            done.push(chain);
        }
        ways = done;
    }
    ways
}

fn sea(chains: Vec<Vec<DVec2>>, ground: &Polygon) -> Vec<Polygon> {
    let mut seas = vec![];
    let mut islands = vec![];
    let mut shores = vec![];
    for mut chain in chains {
        if chain[0] == chain[chain.len() - 1] {
            let Some(outside) = chain.iter().position(|&point| !ground.contains(point)) else {
                if ring::signed_area(&chain) > 0.0 { &mut islands } else { &mut seas }.push(chain);
                continue;
            };
            chain.pop();
            chain.rotate_left(outside);
            chain.push(chain[0]);
        }
        for mut shore in clip_line(&chain, ground) {
            // A coastline that stops short is led to the nearest edge.
            shore.push(onto_edge(ground, shore[shore.len() - 1]).1);
            shore.reverse();
            shore.push(onto_edge(ground, shore[shore.len() - 1]).1);
            shores.push(shore);
        }
    }
    if shores.is_empty() && seas.is_empty() && !islands.is_empty() {
        seas.push(ground.outline().to_vec());
    }
    while let Some(shore) = shores.pop() {
        seas.push(close(shore, &mut shores, ground));
    }
    if seas.is_empty() { vec![] } else { Polygon::repair(&seas, &islands) }
}

/// The nearest point of the ground's edge, and how far round that is, with 1 for each side.
fn onto_edge(ground: &Polygon, point: DVec2) -> (f64, DVec2) {
    let (number, side) = ground.nearest_edge(point);
    let nearest = side.nearest(point);
    (number as f64 + nearest.distance(side.from) / side.length(), nearest)
}

/// Goes on from a shore that has the sea on its left, taking up others, until it is back at its start.
fn close(mut ring: Vec<DVec2>, others: &mut Vec<Vec<DVec2>>, ground: &Polygon) -> Vec<DVec2> {
    let corners = ground.outline();
    loop {
        let (from, _) = onto_edge(ground, ring[ring.len() - 1]);
        let way_to = |point: DVec2| (onto_edge(ground, point).0 - from).rem_euclid(corners.len() as f64);
        let nearest = others.iter().map(|shore| way_to(shore[0])).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        let next = nearest.filter(|&(_, way)| way < way_to(ring[0]));
        let to = from + next.map_or(way_to(ring[0]), |(_, way)| way);
        ring.extend((from as usize + 1..=to as usize).map(|corner| corners[corner % corners.len()]));
        let Some((next, _)) = next else { return ring };
        ring.extend(others.swap_remove(next));
    }
}
