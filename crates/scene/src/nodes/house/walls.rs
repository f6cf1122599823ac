//! Walls, courtyards and the openings in them.

use glam::DVec2;
use house::{House, Opening, Roof, Wall, Windows};

use crate::diagnostic::Diagnostic;
use crate::nodes::common::POINT;
use crate::schema::{Field, Kind, Reader, Spec};

/// Metres that a front door keeps from the corners, if its wall has that room.
const DOOR_MARGIN: f64 = 0.4;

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
    children: &[&DOOR, &WINDOW],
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

const LEFT: Field = Field::coordinate("left", "Along the inner face from the wall's own corner to its near side.");
const STOREY: Field = Field::whole("storey", [0, 999], "Counting from 0.");
const ARCHED: Field = Field::flag("arched", false, "Rounds its head, within its height.");
const DOOR_SHAPE: &[Field] = &[
    Field::size("width", "Along the wall.").or(1.0),
    Field::size("height", "From its storey's floor.").or(2.1),
    ARCHED,
    Field::angle("open", [-170.0, 170.0], "How far its leaf stands open, inward if positive.")
        .or_else("as `joinery` says"),
    STOREY.or(0.0),
];
const WINDOW_SHAPE: &[Field] = &[
    Field::distance("top", "From the top of its storey down to its head.").or(0.6),
    Field::size("width", "Along the wall.").or(1.2),
    Field::size("height", "From sill to head.").or(1.3),
    ARCHED,
];

static DOOR: Spec = Spec {
    name: "door",
    doc: "A doorway. Openings may come in any order, touch each other, and end at a convex corner.",
    properties: &[&[LEFT], DOOR_SHAPE],
    most: 5000,
    ..Spec::LEAF
};

pub static FRONT_DOOR: Spec = Spec {
    name: "front-door",
    doc: "A door in the first wall, for a house whose walls are not written out or not of a known length.",
    properties: &[
        &[Field::number("along", [0.0, 1.0], "", "Where it is, from the wall's start to its end.").or(0.5)],
        DOOR_SHAPE,
    ],
    ..Spec::LEAF
};

static WINDOW: Spec = Spec {
    name: "window",
    doc: "A window.",
    properties: &[&[LEFT], WINDOW_SHAPE, &[STOREY.or(0.0)]],
    most: 5000,
    ..Spec::LEAF
};

pub static WINDOWS: Spec = Spec {
    name: "windows",
    doc: "Like windows spread over every wall and storey, clear of corners and of all other openings. It can be `like` a `window`.",
    properties: &[
        &[Field::size("every", "Each wall is divided evenly into bays near this width.").or(3.0)],
        WINDOW_SHAPE,
        &[STOREY.or_else("all")],
    ],
    most: 16,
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
        let door = read_front_door(node, first.length_to(second));
        first.openings.push(door);
    }
    Ok(walls)
}

/// The `wall` nodes of a house or courtyard.
pub fn read_ring(parent: Reader) -> Vec<Wall> {
    parent.children("wall").map(read_wall).collect()
}

fn read_wall(node: Reader) -> Wall {
    let mut wall = Wall::from(node.point()).with_bulge(node.number("bulge"));
    for opening in node.all_children() {
        wall.openings.push(match opening.kind() {
            "door" => read_door(opening, opening.number("left")),
            _ => read_window(opening),
        });
    }
    wall
}

fn read_front_door(node: Reader, wall_length: f64) -> Opening {
    let spare = wall_length - node.number("width");
    let margin = (spare / 2.0).min(DOOR_MARGIN);
    read_door(node, margin + node.number("along") * (spare - 2.0 * margin))
}

fn read_door(node: Reader, left: f64) -> Opening {
    let mut door = Opening::door(left, node.number("width"), node.number("height"));
    door.storey = node.whole("storey");
    door.arched = node.flag("arched");
    door.open = node.optional_number("open");
    door
}

fn read_window(node: Reader) -> Opening {
    Opening::window(node.number("left"), node.number("top"), node.number("width"), node.number("height"))
        .with_storey(node.whole("storey"))
        .with_arch(node.flag("arched"))
}

pub fn read_windows(node: Reader) -> Windows {
    let mut windows = Windows::every(node.number("every"));
    node.update([("top", &mut windows.top), ("width", &mut windows.width), ("height", &mut windows.height)]);
    windows.arched = node.flag("arched");
    windows.storey = node.optional_number("storey").map(|storey| storey as u32);
    windows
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
