//! The places for a stairwell and its landing within the outlines of several storeys.
//!
//! The two make a rectangle. Sliding it, by its middle, along every wall of the floor that the storeys
//! have in common sweeps all places where it would cross one. What is left of that floor is where its
//! middle can be, and on the border of that it stands against a wall.

use glam::{DVec2, dvec2};
use oorandom::Rand64;
use polygon::{Polygon, Segment, ring};

use crate::cuts::ALIGNED;
use crate::plan::Stairwell;
use crate::request::Request;
use crate::well::{DOOR_CLEARANCE, DOOR_PULL, INLAND_COST, MIDDLE_PULL, SLOT, SLOT_COST};

/// Metres by which the rectangle may cross a wall, so that an exact fit is found. A landing that is
/// short by this must still count as wide enough.
const FIT_SLACK: f64 = 1e-5;
/// Metres between the places along a wall, and the most places along one.
const SPACING: f64 = 1.0;
const MOST_ALONG_WALL: f64 = 16.0;
/// How many of the longest walls the stairs may be turned to, and the metres that such a wall must have.
const WALLS_FOLLOWED: usize = 6;
const SHORTEST_FOLLOWED: f64 = 1.5;
/// The cost of being turned against the ground floor's main direction.
const TURNED_COST: f64 = 4.0;
/// The most that luck adds to a cost, so that seeds differ.
const JITTER: f64 = 3.0;

/// For each reach worth trying, from the least, the floor that so many storeys have in common.
pub fn common_floors(request: &Request) -> Vec<(usize, Vec<Polygon>)> {
    let mut commons = vec![];
    let mut common = vec![request.floors[0].outline.clone()];
    for (level, [below, floor]) in (1..).zip(request.floors.array_windows()) {
        if floor.outline == below.outline {
            // Whatever serves the storey below serves this one too.
            commons.pop();
        } else {
            common = common.iter().flat_map(|piece| piece.intersection(&floor.outline)).collect();
        }
        commons.push((level + 1, common.clone()));
    }
    commons
}

/// Places on the common floor of `reach` storeys that keep clear of their doors, roughly the best first.
pub fn ranked(request: &Request, reach: usize, common: &[Polygon], landing: f64, dice: &mut Rand64) -> Vec<Stairwell> {
    let ground = request.on_floor(0);
    let doors = request.openings.iter().filter(|opening| opening.is_door && (opening.storey as usize) < reach);
    let doors: Vec<Segment> = doors.map(|door| door.line).collect();
    let taste = Taste {
        ground: &ground.outline,
        main_direction: ground.outline.main_direction(),
        house_middle: request.floors[1].outline.centroid().midpoint(ground.outline.centroid()),
        front_door: ground.front_door().map(|door| door.line.middle()),
        landing,
    };

    let size = request.stairwell + dvec2(0.0, landing);
    let mut priced = vec![];
    for piece in common.iter().filter(|piece| piece.area() >= (size - FIT_SLACK).element_product()) {
        for across in directions(piece, taste.main_direction).into_iter().flat_map(|along| [along, along.perp()]) {
            for middle in middles(piece, across, size) {
                for across in [across, -across] {
                    let from = middle + across.rotate(dvec2(0.0, landing) - size / 2.0);
                    let mouth = Segment::new(from, from + across * size.x);
                    let well = Stairwell { mouth, length: request.stairwell.y };
                    if doors.iter().all(|&door| is_clear_of(well, door)) {
                        priced.push((taste.cost(well) + JITTER * dice.rand_float(), well));
                    }
                }
            }
        }
    }
    priced.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    priced.into_iter().map(|(_, well)| well).collect()
}

/// The house's main direction, and those of the longest walls of a floor that are not square to another.
fn directions(floor: &Polygon, main_direction: DVec2) -> Vec<DVec2> {
    let mut walls: Vec<Segment> = floor.edges().collect();
    walls.sort_by(|a, b| b.length().total_cmp(&a.length()));
    let mut directions = vec![main_direction];
    for wall in walls.iter().take(WALLS_FOLLOWED).filter(|wall| wall.length() > SHORTEST_FOLLOWED) {
        if !directions.iter().any(|&direction| is_square(direction, wall.direction())) {
            directions.push(wall.direction());
        }
    }
    directions
}

/// Whether two directions are about parallel or at right angles.
fn is_square(a: DVec2, b: DVec2) -> bool {
    a.dot(b).abs().min(a.perp_dot(b).abs()) < ALIGNED
}

/// Points of a floor on which a rectangle of a size, whose width runs along `across`, can be centred.
fn middles(floor: &Polygon, across: DVec2, size: DVec2) -> Vec<DVec2> {
    let corners = ring::rectangle(size - 2.0 * FIT_SLACK).map(|corner| across.rotate(corner));
    let sweep = |wall: Segment| {
        let at_ends = [wall.from, wall.to].map(|end| corners.map(|corner| end + corner));
        Polygon::new(ring::convex_hull(at_ends.as_flattened()), [])
    };
    let Ok(swept) = floor.edges().map(sweep).collect::<Result<Vec<Polygon>, _>>() else {
        return vec![];
    };

    let mut middles = vec![];
    for free in floor.difference(&swept) {
        let mut last = free.centroid();
        if free.contains(last) {
            middles.push(last);
        }
        for edge in free.edges() {
            let steps = (edge.length() / SPACING).ceil().clamp(1.0, MOST_ALONG_WALL);
            for step in 0..steps as u32 {
                let point = edge.from.lerp(edge.to, f64::from(step) / steps);
                // A curve has many corners, and places close together are as good as one.
                if point.distance(last) > SPACING / 4.0 {
                    middles.push(point);
                    last = point;
                }
            }
        }
    }
    middles
}

fn is_clear_of(well: Stairwell, door: Segment) -> bool {
    !well.outline(0.0).edges().any(|side| side.touches(door, DOOR_CLEARANCE))
}

/// What a place is judged by.
struct Taste<'a> {
    ground: &'a Polygon,
    main_direction: DVec2,
    house_middle: DVec2,
    front_door: Option<DVec2>,
    /// Metres of landing.
    landing: f64,
}

impl Taste<'_> {
    /// A good place is backed by an outer wall, leaves no slot beside it, and has its landing towards
    /// the middle of the house and near the front door.
    fn cost(&self, well: Stairwell) -> f64 {
        let width = well.mouth.length();
        let halfway = (well.length - self.landing) / 2.0;
        let sides = [(0.0, halfway), (width, halfway), (width / 2.0, well.length), (width / 2.0, -self.landing)];
        let gaps = sides.map(|(across, inward)| {
            let side = well.at(across, inward);
            let (_, wall) = self.ground.nearest_edge(side);
            wall.distance(side)
        });

        let mut cost = SLOT_COST * gaps.iter().filter(|&gap| SLOT.contains(gap)).count() as f64;
        if gaps.iter().all(|&gap| gap > SLOT.start) {
            cost += INLAND_COST;
        }
        if !is_square(self.main_direction, well.mouth.direction()) {
            cost += TURNED_COST;
        }
        let landing = well.at(width / 2.0, -self.landing / 2.0);
        cost += MIDDLE_PULL * landing.distance(self.house_middle);
        if let Some(door) = self.front_door {
            cost += DOOR_PULL * landing.distance(door);
        }
        cost
    }
}
