//! A body 0.5 m wide and 1.8 m tall walks through the finished mesh, from outdoors into every room.

use std::collections::{HashMap, HashSet};

use polygon::Segment;
use scene::Loader;
use scene::meshbuilder::glam::{DVec2, DVec3, dvec2};
use scene::meshbuilder::{Object, to_plan};

const RADIUS: f64 = 0.25;
const HEIGHT: f64 = 1.8;
/// The body climbs this much in a stride, and its legs pass what is lower than two such steps.
const STEP: f64 = 0.22;
const STRIDE: f64 = 0.06;

/// Triangles by the half-metre squares that they come near.
struct Obstacles(HashMap<[i32; 2], Vec<[DVec3; 3]>>);

fn square(point: DVec2) -> [i32; 2] {
    (point * 2.0).floor().to_array().map(|value| value as i32)
}

/// The part of a ring where a linear function is positive.
fn keep(ring: &[DVec3], value: impl Fn(DVec3) -> f64) -> Vec<DVec3> {
    let edge = |(&a, &b): (&DVec3, &DVec3)| {
        let crossing = ((value(a) > 0.0) != (value(b) > 0.0)).then(|| a.lerp(b, value(a) / (value(a) - value(b))));
        [(value(a) > 0.0).then_some(a), crossing]
    };
    ring.iter().zip(ring.iter().cycle().skip(1)).flat_map(edge).flatten().collect()
}

impl Obstacles {
    fn new(object: &Object) -> Self {
        let mut squares = HashMap::<_, Vec<_>>::new();
        for triangle in object.parts.iter().flat_map(|part| part.mesh.triangles()) {
            let (low, high) = polygon::ring::bounds(&triangle.map(to_plan));
            let (low, high) = (square(low - RADIUS), square(high + RADIUS));
            (low[0]..=high[0])
                .flat_map(|x| (low[1]..=high[1]).map(move |y| [x, y]))
                .for_each(|at| squares.entry(at).or_default().push(triangle));
        }
        Self(squares)
    }

    /// The height that the body stands at there, coming from one, if it can stand there.
    fn stand(&self, at: DVec2, from: f64, ground: f64) -> Option<f64> {
        let near = self.0.get(&square(at)).map_or(&[][..], Vec::as_slice);
        let is_floor =
            |[a, b, c]: &&[DVec3; 3]| a.y == b.y && b.y == c.y && (b - a).cross(c - a).y > 0.0 && a.y <= from + STEP;
        let floors =
            near.iter().filter(is_floor).filter(|triangle| polygon::ring::contains(&triangle.map(to_plan), at));
        let feet = floors.map(|triangle| triangle[0].y).fold(ground, f64::max);
        let blocks = |triangle: &&[DVec3; 3]| {
            let level = keep(&keep(&triangle[..], |p| p.y - feet - 2.0 * STEP), |p| feet + HEIGHT - p.y);
            let ring: Vec<DVec2> = level.into_iter().map(to_plan).collect();
            polygon::ring::edges(&ring).any(|edge: Segment| edge.distance(at) < RADIUS)
                || polygon::ring::contains(&ring, at)
        };
        let is_level_with = |triangle: &&[DVec3; 3]| {
            triangle.iter().any(|p| p.y > feet + 2.0 * STEP) && triangle.iter().any(|p| p.y < feet + HEIGHT)
        };
        (feet >= from - STEP && !near.iter().filter(is_level_with).any(|triangle| blocks(&triangle))).then_some(feet)
    }
}

fn assert_walkable(scene: &str) {
    let mut loader = Loader::new();
    loader.set_drawings(true);
    let outcome = loader.load_str(scene);
    assert!(outcome.diagnostics.is_empty(), "{}", outcome.diagnostics);
    for (object, drawing) in outcome.model.unwrap().objects.iter().zip(&outcome.drawings) {
        assert!(object.parts.iter().all(|part| part.faults().is_sound()), "{}", object.name);
        let (plan, obstacles, ground) =
            (drawing.plan.as_ref().unwrap(), Obstacles::new(object), -object.placement.elevation);
        let door = plan.storeys[0].doors.iter().find(|door| door.from.is_none()).unwrap().line;
        let (start, along) = (door.middle() - door.direction().perp() * 3.0 + 0.001, door.direction());
        let (mut seen, mut pending, mut visited) = (HashSet::new(), vec![([0, 0], ground)], HashSet::new());
        while let Some(([x, y], from)) = pending.pop() {
            let at = start + along.rotate(dvec2(x.into(), y.into()) * STRIDE);
            let storey = ((from + 0.01) / 2.8).floor().max(0.0) as usize;
            let room = plan.storeys[storey].rooms.iter().position(|room| room.outline.contains(at));
            if room.is_none() && at.distance(door.middle()) > 3.1 || !seen.insert((x, y, (from * 10.0).round() as i32))
            {
                continue;
            }
            if let Some(feet) = obstacles.stand(at, from, ground) {
                // Well inside the room, and on its floor.
                let within = |&room: &usize| {
                    plan.storeys[storey].rooms[room].outline.nearest_edge(at).1.distance(at) > 0.35
                        && (feet - 2.8 * storey as f64).abs() < 0.01
                };
                visited.extend(room.filter(within).map(|room| (storey, room)));
                pending.extend([[x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]].map(|next| (next, feet)));
            }
        }
        for (storey, rooms) in plan.storeys.iter().map(|storey| &storey.rooms).enumerate() {
            for (index, room) in rooms.iter().enumerate() {
                assert!(
                    visited.contains(&(storey, index)),
                    "{}: `{}` on storey {storey} is out of reach",
                    object.name,
                    room.name
                );
                let has_window = drawing.sections[storey]
                    .windows
                    .iter()
                    .any(|window| room.outline.contains(window.middle() + window.direction().perp() * 0.1));
                assert!(has_window || !room.kind.needs_daylight());
            }
        }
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
