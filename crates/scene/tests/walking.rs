//! A body 0.5 m wide and 1.8 m tall walks through the finished mesh, from outdoors into every room.
//!
//! The walk is a flood fill over a fine grid, which starts outside the front door. A step is taken
//! if there is a floor to stand on, and no triangle reaches into the body above its knees.

use std::collections::{HashMap, HashSet};

use scene::Loader;
use scene::floorplan::Drawing;
use scene::meshbuilder::glam::{DVec2, DVec3, dvec2};
use scene::meshbuilder::{Object, to_plan};

// All in metres.
const RADIUS: f64 = 0.25;
const HEIGHT: f64 = 1.8;
/// The body climbs this much in a stride.
const STEP: f64 = 0.22;
/// Its legs pass what is lower than two such steps.
const KNEE: f64 = 2.0 * STEP;
/// The side of the grid that it walks on.
const STRIDE: f64 = 0.06;
/// The default, which these scenes keep.
const STOREY_HEIGHT: f64 = 2.8;
/// Feet this near to a storey's floor are on it.
const FLOOR_TOLERANCE: f64 = 0.01;
/// How far outside the front door the walk starts.
const START_DISTANCE: f64 = 3.0;
/// Outside the rooms it keeps this near to that door, or it would never end.
const ROAMING_DISTANCE: f64 = 3.1;
/// A room counts as entered this far from its edges, which is more than standing in its doorway.
const WELL_INSIDE: f64 = 0.35;
/// The side of the squares that triangles are sorted into.
const SQUARE: f64 = 0.5;

type Triangle = [DVec3; 3];

/// Triangles by the squares that they come near.
struct Obstacles(HashMap<[i32; 2], Vec<Triangle>>);

fn square(point: DVec2) -> [i32; 2] {
    (point / SQUARE).floor().to_array().map(|value| value as i32)
}

impl Obstacles {
    fn new(object: &Object) -> Self {
        let mut squares = HashMap::<_, Vec<_>>::new();
        for triangle in object.parts.iter().flat_map(|part| part.mesh.triangles()) {
            let (low, high) = polygon::ring::bounds(&triangle.map(to_plan));
            let [west, south] = square(low - RADIUS);
            let [east, north] = square(high + RADIUS);
            for x in west..=east {
                for y in south..=north {
                    squares.entry([x, y]).or_default().push(triangle);
                }
            }
        }
        Self(squares)
    }

    /// The height that the body stands at there, coming from one, if it can stand there.
    fn stand(&self, at: DVec2, from: f64, ground: f64) -> Option<f64> {
        let near = self.0.get(&square(at)).map_or(&[][..], Vec::as_slice);
        let mut feet = ground;
        for triangle in near {
            let height = triangle[0].y;
            if is_floor(triangle) && height <= from + STEP && polygon::ring::contains(&triangle.map(to_plan), at) {
                feet = feet.max(height);
            }
        }
        let would_fall = feet < from - STEP;
        if would_fall || near.iter().any(|triangle| blocks(triangle, at, feet)) {
            return None;
        }
        Some(feet)
    }
}

/// Whether it is level and faces up.
fn is_floor(&[a, b, c]: &Triangle) -> bool {
    a.y == b.y && b.y == c.y && (b - a).cross(c - a).y > 0.0
}

/// Whether a triangle reaches into a body that stands there, between its knees and its crown.
fn blocks(triangle: &Triangle, at: DVec2, feet: f64) -> bool {
    let is_below = triangle.iter().all(|corner| corner.y <= feet + KNEE);
    let is_above = triangle.iter().all(|corner| corner.y >= feet + HEIGHT);
    if is_below || is_above {
        return false;
    }
    let above_knees = clip(triangle, |point| point.y - feet - KNEE);
    let beside_body = clip(&above_knees, |point| feet + HEIGHT - point.y);
    let ring: Vec<DVec2> = beside_body.into_iter().map(to_plan).collect();
    polygon::ring::edges(&ring).any(|edge| edge.distance(at) < RADIUS) || polygon::ring::contains(&ring, at)
}

/// The part of a ring where a linear function is positive.
fn clip(ring: &[DVec3], value: impl Fn(DVec3) -> f64) -> Vec<DVec3> {
    let mut kept = vec![];
    for (index, &from) in ring.iter().enumerate() {
        let to = ring[(index + 1) % ring.len()];
        if value(from) > 0.0 {
            kept.push(from);
        }
        if (value(from) > 0.0) != (value(to) > 0.0) {
            kept.push(from.lerp(to, value(from) / (value(from) - value(to))));
        }
    }
    kept
}

/// A point of the grid to try, and the height that the body comes from.
struct Move {
    x: i32,
    y: i32,
    from: f64,
}

#[derive(PartialEq, Eq, Hash)]
struct RoomId {
    storey: usize,
    index: usize,
}

fn reachable_rooms(object: &Object, drawing: &Drawing) -> HashSet<RoomId> {
    let plan = drawing.plan.as_ref().unwrap();
    let obstacles = Obstacles::new(object);
    let ground = -object.placement.elevation;
    let door = plan.storeys[0].doors.iter().find(|door| door.from.is_none()).unwrap().line;
    // A millimetre aside, so that the grid does not run along the edges of triangles.
    let start = door.middle() - door.direction().perp() * START_DISTANCE + 0.001;

    let mut entered = HashSet::new();
    let mut tried = HashSet::new();
    let mut pending = vec![Move { x: 0, y: 0, from: ground }];
    while let Some(Move { x, y, from }) = pending.pop() {
        let at = start + door.direction().rotate(dvec2(x.into(), y.into()) * STRIDE);
        let storey = ((from + FLOOR_TOLERANCE) / STOREY_HEIGHT).floor().max(0.0) as usize;
        let rooms = &plan.storeys[storey].rooms;
        let room = rooms.iter().position(|room| room.outline.contains(at));
        if room.is_none() && at.distance(door.middle()) > ROAMING_DISTANCE {
            continue;
        }
        // One point of the plan may be come to at several heights.
        let decimetres = (from * 10.0).round() as i32;
        if !tried.insert((x, y, decimetres)) {
            continue;
        }
        let Some(feet) = obstacles.stand(at, from, ground) else { continue };

        if let Some(index) = room {
            let (_, nearest_edge) = rooms[index].outline.nearest_edge(at);
            let is_on_floor = (feet - STOREY_HEIGHT * storey as f64).abs() < FLOOR_TOLERANCE;
            if is_on_floor && nearest_edge.distance(at) > WELL_INSIDE {
                entered.insert(RoomId { storey, index });
            }
        }
        for [x, y] in [[x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]] {
            pending.push(Move { x, y, from: feet });
        }
    }
    entered
}

fn assert_rooms_are_reachable_and_lit(object: &Object, drawing: &Drawing) {
    let reachable = reachable_rooms(object, drawing);
    for (storey, plan) in drawing.plan.as_ref().unwrap().storeys.iter().enumerate() {
        let windows = &drawing.sections[storey].windows;
        for (index, room) in plan.rooms.iter().enumerate() {
            let is_reachable = reachable.contains(&RoomId { storey, index });
            assert!(is_reachable, "{}: `{}` on storey {storey} is out of reach", object.name, room.name);

            let mut just_inside = windows.iter().map(|window| window.middle() + window.direction().perp() * 0.1);
            let has_window = just_inside.any(|point| room.outline.contains(point));
            assert!(has_window || !room.kind.needs_daylight());
        }
    }
}

fn assert_walkable(scene: &str) {
    let mut loader = Loader::new();
    loader.set_drawings(true);
    let outcome = loader.load_str(scene);
    assert!(outcome.diagnostics.is_empty(), "{}", outcome.diagnostics);
    for (object, drawing) in outcome.model.unwrap().objects.iter().zip(&outcome.drawings) {
        assert!(object.parts.iter().all(|part| part.faults().is_sound()), "{}", object.name);
        assert_rooms_are_reachable_and_lit(object, drawing);
    }
}

#[test]
fn every_room_on_every_storey_can_be_walked_into() {
    assert_walkable(
        r#"row count=40 { point 0 0; point 900 0; house storeys="1..3" { outline area="50..140"; rooms; joinery; foundation; roof } }"#,
    );
}

#[test]
fn so_can_those_behind_slanted_walls_and_openings_placed_by_hand() {
    assert_walkable(
        r#"row count=3 { point 0 0; point 90 0; house storeys=2 {
            wall 0 0 { window left=1; door left=5; window left=8 storey=1 }
            wall 13 0 { window left=3 }; wall 10 9; wall 1 9 { window left=2 storey=1 }
            windows; rooms; joinery
        } }"#,
    );
}

#[test]
fn so_can_those_in_wings_and_towers() {
    assert_walkable(
        r#"row count=12 { point 0 0; point 900 0; house width="10..14" length="7..9" storeys=2 {
            front-door along="0.4..0.8"; windows; rooms; joinery; foundation; roof
            wing y=-3.5 width="3..4" length=3.5
            wing x=9 y=1 width="8..10" length=5 storeys=1
            wing x="0..2" y=8 radius="2.6..3" storeys="2..3" { roof "cone" }
        } }"#,
    );
}
