//! What holds in every plan, checked by its polygons alone.

use floorplan::polygon::Polygon;
use floorplan::polygon::glam::DVec2;
use floorplan::{Door, Plan, Request, Stairwell, Storey};

fn area(polygons: &[Polygon]) -> f64 {
    polygons.iter().map(Polygon::area).sum()
}

fn distance_to_wall(outline: &Polygon, point: DVec2) -> f64 {
    outline.nearest_edge(point).1.distance(point)
}

pub fn assert_valid(request: &Request, plan: &Plan) {
    let seed = request.seed;
    assert_eq!(plan.storeys.len(), request.floors.len());
    assert_eq!(plan.stairwell.is_some(), plan.reach > 1);
    for (level, (storey, floor)) in (0..).zip(plan.storeys.iter().zip(&request.floors)) {
        let outlines: Vec<Polygon> = storey.rooms.iter().map(|room| room.outline.clone()).collect();
        assert!((area(&outlines) - floor.outline.area()).abs() < 2e-3, "{seed}: gaps or overlaps");
        assert!(area(&floor.outline.difference(&outlines)) < 2e-3, "{seed}: gaps");
        assert!(outlines.iter().all(|outline| !outline.offset(-0.5).is_empty()), "{seed}: a sliver");

        let outer: f64 = storey.rooms.iter().flat_map(|room| &room.outer_walls).map(|wall| wall.length()).sum();
        let open = floor.outline.edges().flat_map(|edge| edge.without(&floor.party_walls));
        assert!((outer - open.map(|wall| wall.length()).sum::<f64>()).abs() < 0.05, "{seed}: outer walls");

        for door in &storey.doors {
            assert_between_its_rooms(door, storey, &floor.outline, seed);
        }
        for opening in request.openings.iter().filter(|opening| opening.storey == level) {
            assert!(storey.partitions.iter().all(|partition| !partition.line.touches(opening.line, 0.05)));
        }
        let well = plan.stairwell.filter(|_| level < plan.reach);
        if let Some(well) = well {
            let with_landing = Polygon::rectangle(DVec2::NEG_Y * 1.2, DVec2::new(well.mouth.length(), well.length));
            let with_landing = with_landing.transformed(|point| well.at(point.x, point.y));
            let is_in = |room: &Polygon| area(&with_landing.difference([room])) < 0.01;
            let stair_room = outlines.iter().position(is_in);
            assert!(stair_room.is_some_and(|room| level == 0 || room == 0), "{seed}: stairs on {level}");
        }
        assert_eq!(storey.doors.iter().any(|door| door.from.is_none()), level == 0, "{seed}: front door");
        assert_walkable(storey, well, seed);
    }
}

fn assert_between_its_rooms(door: &Door, storey: &Storey, floor: &Polygon, seed: u64) {
    let inward = door.line.direction().perp();
    let holds = |room: usize, point: DVec2| storey.rooms[room].outline.contains(point);
    assert!(door.line.length() > 0.75, "{seed}: a narrow door");
    let Some(from) = door.from else {
        assert!([door.line.from, door.line.to].iter().all(|&end| distance_to_wall(floor, end) < 1e-3), "{seed}");
        assert!(holds(door.into, door.line.middle() + inward * 0.3), "{seed}: the front door");
        return;
    };
    for along in [0.02, 0.5, 0.98] {
        let point = door.line.from.lerp(door.line.to, along);
        assert!(holds(door.into, point + inward * 0.02) && holds(from, point - inward * 0.02), "{seed}: a door");
    }
}

/// One piece of the floor that a body 0.6 m wide can stand on leads to all rooms, doors and stairs.
fn assert_walkable(storey: &Storey, well: Option<Stairwell>, seed: u64) {
    let flights = well.map_or(vec![], |well| well.outline(0.0).offset(0.3));
    let rooms = storey.rooms.iter().flat_map(|room| room.outline.offset(-0.3));
    let mut floor: Vec<Polygon> = rooms.flat_map(|piece| piece.difference(&flights)).collect();
    let mut stops: Vec<DVec2> = well.iter().map(|well| well.at(1.0, -0.5)).collect();
    for door in &storey.doors {
        let inward = door.line.direction().perp() * 0.5;
        let across = door.line.direction() * 0.05;
        let middle = door.line.middle();
        stops.push(middle + inward);
        if door.from.is_some() {
            let corners = [-across - inward, across - inward, across + inward, inward - across];
            floor.push(Polygon::new(corners.map(|corner| middle + corner).to_vec(), []).unwrap());
        }
    }
    let leads_everywhere = |piece: &Polygon| {
        stops.iter().all(|&stop| piece.contains(stop))
            && storey.rooms.iter().all(|room| area(&room.outline.intersection(piece)) > 0.3)
    };
    assert!(Polygon::union(&floor).iter().any(leads_everywhere), "{seed}: not walkable");
}
