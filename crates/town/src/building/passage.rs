//! Ways that run through buildings.

use footprint::Tags;
use glam::DVec2;
use house::{Abutment, Passage};
use polygon::{Polygon, Segment, ring};
use terrain::LocalGround;

use super::kind::is_one_of;

/// Metres across and up: of a passage for people, of one for a car, and of one for a street.
const FOR_PEOPLE: [f64; 2] = [2.6, 3.0];
const FOR_A_CAR: [f64; 2] = [3.6, 3.6];
const FOR_A_STREET: [f64; 2] = [6.5, 4.2];
const LANE: f64 = 3.25;
/// The metres across that tags are believed.
const WIDTHS: [f64; 2] = [1.0, 30.0];
/// Metres of wall that stay over a passage, and the least headroom that is worth cutting.
const LINTEL: f64 = 0.3;
const LOWEST: f64 = 1.8;
/// Metres between the points at which a leg is tried, and that one must be within the walls.
const PROBE_STEP: f64 = 0.5;
const PROBE_DEPTH: f64 = 0.05;
/// The most points that one leg is tried at.
const MOST_PROBES: f64 = 400.0;

/// One straight piece of a passage.
pub struct Leg {
    line: Segment,
    height: f64,
    /// Its corners, counter-clockwise. Past the way's ends it runs on, to clear a slanting wall.
    corners: [DVec2; 4],
}

impl Leg {
    pub fn bounds(&self) -> (DVec2, DVec2) {
        ring::bounds(&self.corners)
    }

    /// Its part in a building whose plan starts at `origin`, and whose heights count from `elevation`.
    /// `None` if it only passes by, or the walls are too low for it.
    pub fn through(
        &self,
        outline: &Polygon,
        origin: DVec2,
        ground: LocalGround,
        elevation: f64,
        eaves: f64,
    ) -> Option<Gateway> {
        let line = Segment::new(self.line.from - origin, self.line.to - origin);
        let is_within =
            |point: &DVec2| outline.contains(*point) && outline.nearest_edge(*point).1.distance(*point) > PROBE_DEPTH;
        let probes = line.steps(PROBE_STEP.max(line.length() / MOST_PROBES)).chain([line.middle()]);
        let floor = probes.filter(is_within).map(|point| ground.height(point)).reduce(f64::max)? - elevation;
        let top = (floor + self.height).min(eaves - LINTEL);
        if top < floor + LOWEST {
            return None;
        }
        let passage = Passage::new(self.corners.map(|corner| corner - origin).to_vec(), top);
        Some(Gateway { passage })
    }
}

/// A leg of a passage, on a building's own plan.
pub struct Gateway {
    pub passage: Passage,
}

impl Gateway {
    /// The holes that it makes in the walls.
    pub fn mouths(&self, outline: &Polygon) -> Vec<Abutment> {
        let mouths = outline.edges().filter_map(|wall| self.mouth_in(wall));
        mouths.map(|line| Abutment::new(line, f64::MIN, self.passage.top)).collect()
    }

    pub fn mouth_in(&self, wall: Segment) -> Option<Segment> {
        let mut kept = wall;
        for edge in ring::edges(&self.passage.ring) {
            let [from, to] = [kept.from, kept.to].map(|end| edge.side(end));
            if from <= 0.0 && to <= 0.0 {
                return None;
            }
            let crossing = kept.from.lerp(kept.to, from / (from - to));
            if from < 0.0 {
                kept.from = crossing;
            } else if to < 0.0 {
                kept.to = crossing;
            }
        }
        Some(kept)
    }
}

pub fn legs_of(points: &[DVec2], tags: &Tags) -> Vec<Leg> {
    let [width, height] = size(tags);
    let lines: Vec<Segment> =
        points.windows(2).map(|ends| Segment::new(ends[0], ends[1])).filter(|line| line.length() > 0.0).collect();
    let mut legs = Vec::with_capacity(lines.len());
    for (index, &line) in lines.iter().enumerate() {
        let along = line.direction();
        // At a bend, legs overlap by as much as fills its outer corner.
        let overrun = |other: Option<&Segment>| match other {
            Some(other) => width / 2.0 * (along.angle_to(other.direction()).abs() / 2.0).tan().min(1.0),
            None => width / 2.0,
        };
        let from = line.from - along * overrun(lines[..index].last());
        let to = line.to + along * overrun(lines.get(index + 1));
        let left = along.perp() * width / 2.0;
        legs.push(Leg { line, height, corners: [from - left, to - left, to + left, from + left] });
    }
    legs
}

fn size(tags: &Tags) -> [f64; 2] {
    let [usual, height] = if is_one_of(tags, "highway", &["footway", "path", "cycleway", "steps", "bridleway"]) {
        FOR_PEOPLE
    } else if is_one_of(tags, "highway", &["service", "track", "pedestrian", "living_street"]) {
        FOR_A_CAR
    } else {
        FOR_A_STREET
    };
    let by_lanes = tags.number("lanes").ok().flatten().map(|lanes| lanes * LANE);
    let width = tags.length("width").ok().flatten().or(by_lanes).unwrap_or(usual);
    [width.clamp(WIDTHS[0], WIDTHS[1]), height]
}
