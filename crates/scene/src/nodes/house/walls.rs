//! Walls, courtyards and the openings in them.

use glam::{DVec2, dvec2};
use house::{House, Opening, Wall, Windows};

use crate::diagnostic::Diagnostic;
use crate::nodes::POINT;
use crate::schema::{Field, Kind, Reader, Spec};

pub static WALL: Spec = Spec {
    name: "wall",
    doc: "A wall that starts at this corner of the inner face and runs to the next wall's. Walls may go round either way.",
    arguments: POINT,
    properties: &[&[Field::new(
        "gable",
        Kind::Flag,
        "Once any wall is `#true`, only those are gables. `#false` keeps one a hip.",
    )
    .or_else("a gable if it ends a wing")]],
    children: &[&DOOR, &WINDOW],
    most: 5000,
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

pub fn outer(house: Reader) -> Result<Vec<Wall>, Diagnostic> {
    let mut walls = ring(house);
    if let Some(field) = ["width", "length"].into_iter().find(|field| house.has(field)) {
        if !walls.is_empty() {
            return Err(house.error(
                field,
                format!("a house has either `{field}` or `wall`s"),
                format!("remove `{field}`"),
            ));
        }
        let side = |name: &str| house.optional_number(name).unwrap_or(house.number(field));
        let size = dvec2(side("width"), side("length"));
        walls = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|corner| Wall::from(corner * size)).into();
    }
    if let Some(node) = house.child("outline") {
        if !walls.is_empty() {
            return Err(node.error(
                "",
                "this house has an outline already",
                "remove `outline`, or its `wall`s or `width`",
            ));
        }
        walls.extend(
            floorplan::random_outline(node.number("area"), node.key).outline().iter().map(|&corner| Wall::from(corner)),
        );
    }
    if let (Some(node), [first, second, ..]) = (house.child("front-door"), &mut walls[..]) {
        let spare = first.corner.distance(second.corner) - node.number("width");
        let margin = (spare / 2.0).min(0.4);
        first.openings.push(door(node, margin + node.number("along") * (spare - 2.0 * margin)));
    }
    Ok(walls)
}

pub fn ring(parent: Reader) -> Vec<Wall> {
    let opening = |node: Reader| match node.kind() {
        "door" => door(node, node.number("left")),
        _ => placed(
            node,
            Opening::window(node.number("left"), node.number("top"), node.number("width"), node.number("height")),
        ),
    };
    parent
        .children("wall")
        .map(|wall| wall.all_children().map(opening).fold(wall.point().into(), Wall::with_opening))
        .collect()
}

fn door(node: Reader, left: f64) -> Opening {
    let mut door = placed(node, Opening::door(left, node.number("width"), node.number("height")));
    door.open = node.optional_number("open");
    door
}

fn placed(node: Reader, opening: Opening) -> Opening {
    opening.with_storey(node.whole("storey")).with_arch(node.flag("arched"))
}

pub fn windows(node: Reader) -> Windows {
    let mut windows = Windows::every(node.number("every"));
    node.update([("top", &mut windows.top), ("width", &mut windows.width), ("height", &mut windows.height)]);
    (windows.arched, windows.storey) =
        (node.flag("arched"), node.optional_number("storey").map(|storey| storey as u32));
    windows
}

/// The middle of each wall of a ring, which is how a roof names it.
pub fn middles(walls: &[Wall]) -> impl Iterator<Item = DVec2> {
    walls.iter().zip(walls.iter().cycle().skip(1)).map(|(wall, next)| wall.corner.midpoint(next.corner))
}

/// Tells the roof about the walls that have a `gable` property.
pub fn mark_gables(reader: Reader, house: &mut House) -> Result<(), Diagnostic> {
    let rings = std::iter::once(reader)
        .chain(reader.children("courtyard"))
        .zip(std::iter::once(&house.walls).chain(&house.courtyards));
    for (node, middle) in rings
        .flat_map(|(parent, walls)| parent.children("wall").zip(middles(walls)))
        .filter(|(node, _)| node.has("gable"))
    {
        match &mut house.roof {
            Some(roof) if !node.flag("gable") => roof.hips.push(middle),
            Some(roof) if roof.shape.has_gables() => roof.gables.push(middle),
            None if !node.flag("gable") => {}
            _ => {
                return Err(node.error(
                    "gable",
                    "this house has no roof that can have a gable",
                    "give it a `gabled`, `half-hipped` or `gambrel` roof",
                ));
            }
        }
    }
    Ok(())
}
