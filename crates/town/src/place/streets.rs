//! Roads, paths and railways; squares and car parks.

use std::collections::BTreeMap;

use footprint::{Shape, Tags};
use glam::DVec2;
use terrain::{Area, Cover, Patch, Road};

use super::outline::{Outline, clip_line};
use super::ways;
use crate::surfaces::{Surfaces, for_surface};
use crate::survey::Survey;
use crate::warning::Report;

/// The cosine of the sharpest turn from one way into another at which the two count as one road: 45°.
const STRAIGHT_ON: f64 = 0.7;
const PAVED: [(&str, &str); 4] =
    [("place", "square"), ("amenity", "marketplace"), ("railway", "platform"), ("man_made", "pier")];

pub fn covers(survey: &Survey, outline: &Outline, surfaces: &Surfaces, report: &mut Report) -> Vec<Cover> {
    let mut patches = vec![];
    let mut ways = vec![];
    for feature in &survey.features {
        let mut notes = vec![];
        match &feature.shape {
            Shape::Line(line) => {
                let Some(road) = ways::describe(&feature.tags, surfaces, &mut notes) else { continue };
                // A deck is not clipped with the ground, so it must end at the very edge.
                let paths = clip_line(line, if road.is_bridge { outline.polygon() } else { outline.with_margin() });
                if paths.is_empty() || ways::is_out_of_sight(&feature.tags) {
                    continue;
                }
                ways.extend(paths.into_iter().map(|path| (road.clone(), path)));
            }
            Shape::Area(polygons) if !ways::is_out_of_sight(&feature.tags) => {
                let Some(surface) = surface_of_area(&feature.tags) else { continue };
                patches.extend(outline.clip_area(polygons).into_iter().map(|piece| (piece, surface)));
            }
            _ => {}
        }
        notes.dedup();
        for note in notes {
            report.note(&feature.id, note);
        }
    }
    // A smaller area is a detail of the larger one that it lies in.
    patches.sort_by(|(a, _), (b, _)| b.area().total_cmp(&a.area()));
    let patches =
        patches.into_iter().map(|(piece, surface)| Patch::new(Area::from(vec![piece]), surfaces.named(surface)));
    // Only a way of less than a centimetre fails, and its neighbours close that gap.
    let roads = joined(ways).into_iter().map(Cover::from).filter(|road| road.check().is_ok());
    patches.map(Cover::from).chain(roads).collect()
}

fn surface_of_area(tags: &Tags) -> Option<&'static str> {
    let usual = if let Some(highway) = tags.get("area:highway").or(tags.get("highway")) {
        ways::usual_surface(highway).or(if tags.has("area:highway") { Some("paving") } else { None })?
    } else if tags.get("amenity") == Some("parking") {
        if matches!(tags.get("parking"), Some("underground" | "multi-storey" | "rooftop")) {
            return None;
        }
        "asphalt"
    } else if PAVED.iter().any(|&(key, value)| tags.get(key) == Some(value)) {
        "paving"
    } else if matches!(tags.get("aeroway"), Some("apron" | "runway" | "taxiway" | "helipad")) {
        "asphalt"
    } else {
        return None;
    };
    Some(tags.get("surface").and_then(for_surface).unwrap_or(usual))
}

/// Maps split a road wherever one of its tags changes. This joins the ways that look alike and follow each other
/// again, so that textures and dashes run on, and a bridge is one arch.
fn joined(ways: Vec<(Road, Vec<DVec2>)>) -> Vec<Road> {
    let key = |point: DVec2| (point + 0.0).to_array().map(f64::to_bits);
    let mut at_point: BTreeMap<[u64; 2], Vec<usize>> = BTreeMap::new();
    for (number, (_, path)) in ways.iter().enumerate() {
        for end in [path[0], path[path.len() - 1]] {
            at_point.entry(key(end)).or_default().push(number);
        }
    }
    let mut is_used = vec![false; ways.len()];
    let mut roads = vec![];
    for (number, (road, path)) in ways.iter().enumerate() {
        if std::mem::replace(&mut is_used[number], true) {
            continue;
        }
        let mut path = path.clone();
        // It grows at its end, is turned round to grow at its start, and is turned back.
        for is_turned in [false, true] {
            while let [.., before, end] = path[..] {
                let next = at_point[&key(end)].iter().find_map(|&other| {
                    let (other_road, other_path) = &ways[other];
                    if is_used[other] || other_road != road {
                        return None;
                    }
                    let runs_on = other_path[0] == end;
                    let mut onward = other_path.clone();
                    if !runs_on {
                        onward.reverse();
                    }
                    let keeps_sides = runs_on != is_turned || road.pavements[0] == road.pavements[1];
                    let cosine = (end - before).normalize_or_zero().dot((onward[1] - end).normalize_or_zero());
                    if keeps_sides && cosine > STRAIGHT_ON { Some((other, onward)) } else { None }
                });
                let Some((other, onward)) = next else { break };
                is_used[other] = true;
                path.extend(&onward[1..]);
            }
            path.reverse();
        }
        let mut road = road.clone();
        road.closed = !road.is_bridge && path.len() > 3 && path[0] == path[path.len() - 1];
        road.path = path;
        roads.push(road);
    }
    roads
}
