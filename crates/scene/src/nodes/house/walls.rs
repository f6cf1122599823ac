//! Walls and courtyards.

use glam::DVec2;
use house::{House, Roof, Wall};

use super::openings;
use crate::diagnostic::Diagnostic;
use crate::nodes::common::POINT;
use crate::schema::{Field, Kind, Reader, Spec};

pub static WALL: Spec = Spec {
    name: "wall",
    doc: "A wall that starts at this corner of the inner face and runs to the next wall's. Walls may go round either way.",
    arguments: POINT,
    properties: &[&[
        Field::new("gable", Kind::Flag, "Once any wall is `#true`, only those are gables. `#false` keeps one a hip.")
            .or_else("a gable if it ends a wing"),
        Field::number(
            "bulge",
            [-1e4, 1e4],
            "m",
            "Makes it an arc whose middle lies this far outside the straight line, or inside if negative.",
        )
        .or(0.0),
    ]],
    children: &[&openings::DOOR, &openings::WINDOW],
    most: 5000,
};

pub static OUTLINE: Spec = Spec {
    name: "outline",
    doc: "In place of `wall`s: a seeded rectangle with up to two wings, whose first wall faces south.",
    properties: &[&[Field::number("area", [9.0, 1e5], "m²", "About this much floor.").or(110.0)]],
    ..Spec::LEAF
};

pub static COURTYARD: Spec = Spec {
    name: "courtyard",
    doc: "A ring of walls round an open yard. Its corners are the rooms' side too, so its thickness goes into the yard.",
    children: &[&WALL],
    most: 100,
    ..Spec::LEAF
};

/// The outer walls, in whichever way they are given.
pub fn read_outer(house: Reader) -> Result<Vec<Wall>, Diagnostic> {
    let mut walls = read_ring(house);
    if let Some(field) = ["width", "length", "radius"].into_iter().find(|field| house.has(field)) {
        if !walls.is_empty() {
            let message = format!("a {} has either `{field}` or `wall`s", house.kind());
            return Err(house.error(field, message, format!("remove `{field}`")));
        }
        let given = house.number(field);
        if field == "radius" {
            walls = Wall::circle(given).into();
        } else {
            house.at_most_one_of([field, "radius"])?;
            walls = Wall::rectangle(given, house.optional_number("length").unwrap_or(given)).into();
        }
    }
    if let Some(node) = house.child("outline") {
        if !walls.is_empty() {
            let hint = "remove `outline`, or its `wall`s or `width`";
            return Err(node.error("", format!("this {} has an outline already", house.kind()), hint));
        }
        let outline = floorplan::random_outline(node.number("area"), node.dice.seed());
        walls = outline.corners().map(Wall::from).collect();
    }
    if let Some(node) = house.child("front-door")
        && let [first, second, ..] = &mut walls[..]
    {
        let door = openings::read_front_door(node, first.length_to(second));
        first.openings.push(door);
    }
    Ok(walls)
}

/// The `wall` nodes of a house or courtyard.
pub fn read_ring(parent: Reader) -> Vec<Wall> {
    let read_wall = |node: Reader| Wall::from(node.point()).with_bulge(node.number("bulge"));
    let mut walls: Vec<Wall> = parent.children("wall").map(read_wall).collect();
    openings::add_to_path(parent.children("wall"), &mut walls);
    walls
}

/// The middle of each wall of a ring, which is how a roof names it.
pub fn middles(walls: &[Wall]) -> impl Iterator<Item = DVec2> {
    let next_walls = walls.iter().cycle().skip(1);
    walls.iter().zip(next_walls).map(|(wall, next)| wall.corner.midpoint(next.corner))
}

/// Tells the roof about the walls that have a `gable` property.
pub fn mark_gables(node: Reader, house: &mut House) -> Result<(), Diagnostic> {
    let courtyards = node.children("courtyard").zip(&house.courtyards);
    for (ring, walls) in std::iter::once((node, &house.walls)).chain(courtyards) {
        for (wall, middle) in ring.children("wall").zip(middles(walls)) {
            if wall.has("gable") {
                mark_gable(wall, middle, house.roof.as_mut())?;
            }
        }
    }
    Ok(())
}

fn mark_gable(wall: Reader, middle: DVec2, roof: Option<&mut Roof>) -> Result<(), Diagnostic> {
    match (wall.flag("gable"), roof) {
        (false, None) => {}
        (false, Some(roof)) => roof.hips.push(middle),
        (true, Some(roof)) if roof.shape.has_gables() => roof.gables.push(middle),
        (true, _) => {
            let hint = "give it a roof such as `gabled`, `half-hipped` or `gambrel`";
            return Err(wall.error("gable", "this house has no roof that can have a gable", hint));
        }
    }
    Ok(())
}
