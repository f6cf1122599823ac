//! The `house` node.

use glam::DVec2;
use house::{Error, Opening, OpeningId, Options, UvRect, Wall, WallId};
use meshbuilder::{Part, PartKind};

use super::{MANY, NAME, PLACEMENT, POINT};
use crate::diagnostic::Diagnostic;
use crate::ground::Plot;
use crate::item::{Built, Described, Description, Place, Problem, origin_for};
use crate::schema::{Field, Reader, Spec};

pub static HOUSE: Spec = Spec {
    name: "house",
    doc: "Thick walls round a plan.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::size("ply", "The thickness of the walls, outward from the plan.").or(0.3),
            Field::size("height", "Of each storey.").or(2.8),
            Field::flag(
                "closed",
                true,
                "If false the walls are an open chain, and the last `wall` only marks its end.",
            ),
            Field::material("exterior", "plaster", "All faces of the walls but the inner."),
            Field::material("interior", "whitewash", "The inner faces."),
        ],
        PLACEMENT,
    ],
    children: &[&WALL, &INTERIOR_UV, &EXTERIOR_UV],
    most: MANY,
};

static WALL: Spec = Spec {
    name: "wall",
    doc: "A wall.",
    arguments: POINT,
    children: &[&DOOR, &WINDOW],
    most: 5000,
    ..Spec::LEAF
};
static DOOR: Spec = Spec {
    name: "door",
    properties: &[&[
        Field::coordinate("left", ""),
        Field::size("width", "").or(1.0),
        Field::size("height", "").or(2.1),
    ]],
    most: 5000,
    ..Spec::LEAF
};
static WINDOW: Spec = Spec {
    name: "window",
    properties: &[&[
        Field::coordinate("left", ""),
        Field::distance("top", "").or(0.6),
        Field::size("width", "").or(1.2),
        Field::size("height", "").or(1.3),
    ]],
    most: 5000,
    ..Spec::LEAF
};
const REGION: &[Field] = &[
    Field::coordinate("u0", ""),
    Field::coordinate("v0", ""),
    Field::coordinate("u1", ""),
    Field::coordinate("v1", ""),
];
static INTERIOR_UV: Spec = Spec { name: "interior-uv", arguments: REGION, ..Spec::LEAF };
static EXTERIOR_UV: Spec = Spec { name: "exterior-uv", arguments: REGION, ..Spec::LEAF };

#[derive(PartialEq)]
struct Walls {
    walls: Vec<Wall>,
    ply: f64,
    height: f64,
    options: Options,
}

pub fn describe(reader: Reader) -> Result<Described, Diagnostic> {
    let mut walls: Vec<Wall> = reader.children("wall").map(wall).collect();
    let origin = origin_for(&walls.iter().map(|wall| wall.corner).collect::<Vec<_>>());
    walls.iter_mut().for_each(|wall| wall.corner -= origin);
    let mut options = Options::default().with_closed(reader.flag("closed"));
    (options.interior, options.exterior) =
        (reader.material("interior"), reader.material("exterior"));
    let region = |node: Reader| {
        UvRect::new(node.number("u0"), node.number("v0"), node.number("u1"), node.number("v1"))
    };
    (options.interior_uv, options.exterior_uv) =
        (reader.child("interior-uv").map(region), reader.child("exterior-uv").map(region));
    Ok(Described {
        origin,
        ..Walls { walls, ply: reader.number("ply"), height: reader.number("height"), options }
            .into()
    })
}

fn wall(node: Reader) -> Wall {
    let opening = |node: Reader| match node.kind() {
        "door" => Opening::door(node.number("left"), node.number("width"), node.number("height")),
        _ => Opening::window(
            node.number("left"),
            node.number("top"),
            node.number("width"),
            node.number("height"),
        ),
    };
    node.all_children().map(opening).fold(node.point().into(), Wall::with_opening)
}

impl Description for Walls {
    fn extent(&self) -> Vec<DVec2> {
        self.walls.iter().map(|wall| wall.corner).collect()
    }

    fn triangles(&self) -> u64 {
        self.walls.iter().map(|wall| 8 + 20 * wall.openings.len() as u64).sum()
    }

    fn build(&self, plot: &Plot) -> Built {
        match house::build_from_plan(&self.walls, self.ply, self.height, &self.options) {
            Ok(mesh) => plot
                .object(plot.range(&self.extent())[0], vec![Part::new(PartKind::Walls, mesh)])
                .into(),
            Err(error) => explain(&error).into(),
        }
    }
}

fn explain(error: &Error) -> Problem {
    let wall = |id: WallId| Place::default().child(&["wall"], id.index);
    let opening = |id: OpeningId| wall(id.wall).child(&["door", "window"], id.index);
    let problem = Problem::error(error);
    match *error {
        Error::WallsCross { first, second } | Error::WallsCollide { first, second, .. } => {
            problem.at(wall(first), "this wall").at(wall(second), "and this")
        }
        Error::OpeningsOverlap { first, second, .. } => {
            problem.at(opening(first), "this opening").at(opening(second), "and this")
        }
        Error::OpeningLeavesWall { opening: id, .. }
        | Error::OpeningInMitre { opening: id, .. }
        | Error::OpeningTooTall { opening: id, .. } => problem.at(opening(id), ""),
        _ => problem,
    }
}
