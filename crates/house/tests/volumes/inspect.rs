//! Ray tests, which know a house only by its description and its triangles.

use house::meshbuilder::{Mesh, PartKind, from_plan, to_plan};
use house::polygon::glam::{DVec2, DVec3};
use house::polygon::{Segment, ring};
use house::{Building, House};
use oorandom::Rand64;

use crate::random::Dice;

/// Metres that a point keeps from the walls, floor and ceiling of its room.
const CLEARANCE: f64 = 0.05;
/// Metres in front of a wall that a window needs free.
const OUTLOOK: f64 = 0.3;
const RAYS_PER_ROOM: usize = 24;

/// One storey of one volume.
struct Room {
    corners: Vec<DVec2>,
    floor: f64,
    ceiling: f64,
}

impl Room {
    fn holds(&self, point: DVec3) -> bool {
        (self.floor..self.ceiling).contains(&point.y) && ring::contains(&self.corners, to_plan(point))
    }

    fn any_point(&self, dice: &mut Dice) -> DVec3 {
        let (low, high) = ring::bounds(&self.corners);
        loop {
            let point = DVec2::new(dice.between(low.x, high.x), dice.between(low.y, high.y));
            if ring::contains(&self.corners, point)
                && ring::edges(&self.corners).all(|wall| wall.distance(point) > CLEARANCE)
            {
                return from_plan(point, dice.between(self.floor + CLEARANCE, self.ceiling - CLEARANCE));
            }
        }
    }
}

fn rooms(house: &House) -> Vec<Room> {
    let mut rooms = Vec::new();
    let wings = house.wings.iter().map(|wing| (&wing.body, wing.at, wing.turn, wing.storey));
    for (body, at, turn, start) in wings.chain([(house, DVec2::ZERO, 0.0, 0)]).filter(|(body, ..)| !body.posts) {
        let turn = DVec2::from_angle(turn.to_radians());
        let corners: Vec<DVec2> = inner_face(body).into_iter().map(|corner| at + turn.rotate(corner)).collect();
        for storey in 0..body.options.storeys {
            let floor = f64::from(start) * house.height + f64::from(storey) * body.height;
            rooms.push(Room { corners: corners.clone(), floor, ceiling: floor + body.height });
        }
    }
    rooms
}

/// For walls that go round counter-clockwise.
fn inner_face(body: &House) -> Vec<DVec2> {
    let mut corners = Vec::new();
    for (wall, next) in body.walls.iter().zip(body.walls.iter().cycle().skip(1)) {
        corners.push(wall.corner);
        if wall.bulge != 0.0 {
            let chord = Segment::new(wall.corner, next.corner);
            let radius = (chord.length().powi(2) / 4.0 + wall.bulge.powi(2)) / (2.0 * wall.bulge);
            let centre = chord.middle() + chord.direction().perp() * (radius - wall.bulge);
            let sweep = 4.0 * (2.0 * wall.bulge / chord.length()).atan();
            let turned = |step: i32| DVec2::from_angle(sweep * f64::from(step) / 32.0).rotate(wall.corner - centre);
            corners.extend((1..32).map(|step| centre + turned(step)));
        }
    }
    corners
}

fn nearest(meshes: &[&Mesh], from: DVec3, direction: DVec3) -> f64 {
    meshes.iter().filter_map(|mesh| mesh.raycast(from, direction)).fold(f64::INFINITY, f64::min)
}

pub fn first_fault(house: &House, building: &Building, seed: u64) -> Option<String> {
    if let Some(part) = building.parts.iter().find(|part| !part.faults().is_sound()) {
        return Some(format!("{:?} is not sound: {:?}", part.kind, part.faults()));
    }
    let rooms = rooms(house);
    let mut dice = Dice(Rand64::new(seed.into()));
    daylight(&rooms, building, &mut dice)
        .or_else(|| thing_in_room(&rooms, building, &mut dice))
        .or_else(|| film_between_rooms(&rooms, building))
        .or_else(|| buried_window(&rooms, house, building))
        .or_else(|| heavy_trim(building))
}

fn heavy_trim(building: &Building) -> Option<String> {
    let trim = building.part(PartKind::Trim)?.triangle_count();
    let rest = building.parts.iter().map(|part| part.mesh.triangle_count()).sum::<usize>() - trim;
    if trim > rest { Some(format!("trim of {trim} triangles on a house of {rest}")) } else { None }
}

/// Rays from each room pass a few millimetres from the edges of walls and roofs, where a crack would be.
fn daylight(rooms: &[Room], building: &Building, dice: &mut Dice) -> Option<String> {
    let shell: Vec<_> =
        parts(building, &[PartKind::Walls, PartKind::Roof]).iter().flat_map(|mesh| mesh.triangles()).collect();
    let all: Vec<&Mesh> = building.parts.iter().map(|part| &*part.mesh).collect();
    for room in rooms {
        for _ in 0..RAYS_PER_ROOM {
            let from = room.any_point(dice);
            let [a, b, _] = dice.pick(&shell);
            let aside = DVec3::from_array(std::array::from_fn(|_| dice.between(-0.01, 0.01)));
            let direction = (a.lerp(b, dice.between(0.0, 1.0)) + aside - from).normalize();
            if all.iter().all(|mesh| mesh.raycast(from, direction).is_none()) {
                return Some(format!("daylight from {from:.2} towards {direction:.3}"));
            }
        }
    }
    None
}

fn thing_in_room(rooms: &[Room], building: &Building, dice: &mut Dice) -> Option<String> {
    for room in rooms {
        let walls: Vec<Segment> = ring::edges(&room.corners).collect();
        for mesh in parts(building, &[PartKind::Walls, PartKind::Roof, PartKind::Joinery, PartKind::Trim]) {
            for [a, b, c] in mesh.triangles() {
                let point = a.lerp(b, dice.between(0.0, 1.0)).lerp(c, dice.between(0.0, 1.0));
                let is_between_floors = (room.floor + CLEARANCE..room.ceiling - CLEARANCE).contains(&point.y);
                // Sills stand out from the wall, and are flat where that is curved.
                if is_between_floors
                    && room.holds(point)
                    && walls.iter().all(|wall| wall.distance(to_plan(point)) > 0.15)
                {
                    return Some(format!("something stands in a room at {point:.2}"));
                }
            }
        }
    }
    None
}

/// Where two rooms touch, nothing must be left of the wall.
fn film_between_rooms(rooms: &[Room], building: &Building) -> Option<String> {
    for [a, b, c] in building.part(PartKind::Walls)?.triangles() {
        let cross = (b - a).cross(c - a);
        let point = (a + b + c) / 3.0;
        let is_indoors = |way: f64| rooms.iter().any(|room| room.holds(point + cross.normalize() * way));
        // Rooms that meet at a slight angle have a wedge of wall between them, whose tip is no film.
        let (low, high) = ring::bounds(&[a, b, c].map(to_plan));
        let is_wide = low.distance(high) > 0.35;
        let is_by_curve = rooms.iter().any(|room| {
            room.corners.len() > 6 && ring::edges(&room.corners).any(|wall| wall.distance(to_plan(point)) < CLEARANCE)
        });
        if is_wide
            && cross.y == 0.0
            && [-CLEARANCE, -0.002, -1e-6, 1e-6, 0.002, CLEARANCE].into_iter().all(is_indoors)
            && !is_by_curve
        {
            return Some(format!("a film of wall between rooms at {point:.2}"));
        }
    }
    None
}

/// Each pane has a room on one side, and open air on the other.
fn buried_window(rooms: &[Room], house: &House, building: &Building) -> Option<String> {
    let shell = parts(building, &[PartKind::Walls, PartKind::Roof]);
    let ply = house.wings.iter().map(|wing| wing.body.ply).fold(house.ply, f64::min);
    let ply = if house.dormers.is_empty() { ply } else { 0.0 };
    let primitives = building.part(PartKind::Joinery).map_or(&[][..], Mesh::primitives);
    for [a, b, c] in
        primitives.iter().filter(|primitive| primitive.material().name() == "glass").flat_map(|glass| glass.triangles())
    {
        let normal = (b - a).cross(c - a);
        let point = (a + b + c) / 3.0;
        if normal.length() < 0.2 {
            continue;
        }
        let normal = normal.normalize();
        if nearest(&shell, point, normal) < ply / 2.0 + OUTLOOK {
            return Some(format!("a window is blocked at {point:.2}"));
        }
        let is_indoors = |way: f64| rooms.iter().any(|room| room.holds(point + normal * way * 0.55));
        let is_dormer = !house.dormers.is_empty() && !is_indoors(1.0) && !is_indoors(-1.0);
        if is_indoors(1.0) == is_indoors(-1.0) && !is_dormer {
            return Some(format!("a window is not between indoors and out at {point:.2}"));
        }
    }
    None
}

fn parts<'a>(building: &'a Building, kinds: &[PartKind]) -> Vec<&'a Mesh> {
    kinds.iter().filter_map(|&kind| building.part(kind)).collect()
}
