//! The `shape` node and its pieces.

use std::collections::HashSet;

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Form, Material, Member, Motion, Piece, PieceError, PieceGroup, Shape, ShapeError};
use town::BuildOptions;

use super::common::{MANY, NAME, PLACEMENT, POINT, SCALE};
use crate::description::{Built, Described, Description, origin_for};
use crate::diagnostic::Diagnostic;
use crate::problem::{NodePath, Problem};
use crate::schema::{Field, Kind, Reader, Spec};
use crate::standing::{base_of, stand};

const PIECE_KINDS: &[&str] = &["triangle", "quad", "box", "cylinder", "prism", "lathe", "beam", "group"];
const POINT_KINDS: &[&str] = &["point", "corner"];

pub static SHAPE: Spec = Spec {
    name: "shape",
    doc: "A thing made of sheets and simple solids, which may touch and overlap. It stands on the lowest ground under \
          its feet.",
    arguments: &[NAME],
    properties: &[&[Field::material("material", "wood", "Each piece that has none of its own."), SCALE], PLACEMENT],
    children: MEMBERS,
    most: MANY,
};

static MEMBERS: &[&Spec] = &[&TRIANGLE, &QUAD, &BOX, &CYLINDER, &PRISM, &LATHE, &BEAM, &GROUP];

static GROUP: Spec = Spec {
    name: "group",
    doc: "Pieces and groups that are placed together, and may be repeated. Each copy is a step further than the last, \
          in the group's own axes and about its own origin. A range in it is rolled once for all copies.",
    properties: &[
        PIECE,
        &[
            Field::whole("count", [1, PieceGroup::MAX_PIECES], "How many copies.").or(1.0),
            Field::coordinate("step-x", "From one copy to the next, east.").or(0.0),
            Field::coordinate("step-y", "The same, north.").or(0.0),
            Field::number("step-elevation", [-1e5, 1e5], "m", "The same, up.").or(0.0),
            Field::angle("step-roll", [-360.0, 360.0], "The same, round the north axis, as a mill's sails.").or(0.0),
            Field::angle("step-tilt", [-360.0, 360.0], "The same, round the east axis.").or(0.0),
            Field::angle("step-turn", [-360.0, 360.0], "The same, round the upright.").or(0.0),
        ],
    ],
    children: MEMBERS,
    most: MANY,
    ..Spec::LEAF
};

/// What every piece takes.
const PIECE: &[Field] = &[
    Field::new("material", Kind::Material, "Its surface.").or_else("its group's, or the shape's"),
    Field::coordinate("x", "East of the origin of its shape or group.").or(0.0),
    Field::coordinate("y", "North of that.").or(0.0),
    Field::number("elevation", [-1e5, 1e5], "m", "Above that.").or(0.0),
    Field::angle("roll", [-3600.0, 3600.0], "First, leans its top east about its own origin.").or(0.0),
    Field::angle("tilt", [-3600.0, 3600.0], "Then leans its top north.").or(0.0),
    Field::angle("turn", [-3600.0, 3600.0], "Then turns it counter-clockwise.").or(0.0),
];

const SHEET: &[Field] = &[Field::flag("double-sided", false, "Gives it a back; without one it is unseen from behind.")];

const ROUND: &[Field] = &[
    Field::whole("sides", [3, Form::MAX_SIDES as u64], "Faces round its axis.").or(Form::DEFAULT_SIDES as f64),
    Field::new("smooth", Kind::Flag, "Shades it as if it were round.").or_else("with 9 sides or more"),
];

static TRIANGLE: Spec = Spec {
    name: "triangle",
    doc: "A sheet of three `corner`s, which run counter-clockwise seen from its front.",
    properties: &[SHEET, PIECE],
    children: &[&CORNER],
    most: MANY,
    ..Spec::LEAF
};

static QUAD: Spec = Spec {
    name: "quad",
    doc: "A flat sheet of four `corner`s, which run counter-clockwise seen from its front.",
    properties: &[SHEET, PIECE],
    children: &[&CORNER],
    most: MANY,
    ..Spec::LEAF
};

static BOX: Spec = Spec {
    name: "box",
    doc: "A solid with the middle of its bottom on its origin.",
    properties: &[
        &[
            Field::size("width", "From west to east.").or(1.0),
            Field::size("length", "From south to north.").or_else("`width`"),
            Field::size("height", "Upward.").or_else("`width`"),
        ],
        PIECE,
    ],
    most: MANY,
    ..Spec::LEAF
};

static CYLINDER: Spec = Spec {
    name: "cylinder",
    doc: "A solid with the middle of its bottom on its origin.",
    properties: &[
        &[
            Field::size("radius", "From its axis to its corners.").or(0.5),
            Field::size("height", "Along its axis.").or(1.0),
        ],
        ROUND,
        PIECE,
    ],
    most: MANY,
    ..Spec::LEAF
};

static PRISM: Spec = Spec {
    name: "prism",
    doc: "An upright solid on a ring of `point`s, in either order.",
    properties: &[&[Field::size("height", "Upward.").or(1.0)], PIECE],
    children: &[&OUTLINE_POINT],
    most: MANY,
    ..Spec::LEAF
};

static LATHE: Spec = Spec {
    name: "lathe",
    doc: "The solid that a ring of `point`s, in either order, sweeps out about the upright through its origin. With \
          points at radius 0 it has no hole down its middle.",
    properties: &[ROUND, PIECE],
    children: &[&PROFILE_POINT],
    most: MANY,
    ..Spec::LEAF
};

static BEAM: Spec = Spec {
    name: "beam",
    doc: "A bar along a path of `corner`s, mitred at each. If the path ends where it starts, it is a closed frame.",
    properties: &[
        &[
            Field::size("width", "Level, across its first stretch that is not upright.").or(0.1),
            Field::size("height", "The other side of its section.").or_else("`width`"),
        ],
        PIECE,
    ],
    children: &[&CORNER],
    most: MANY,
    ..Spec::LEAF
};

static CORNER: Spec = Spec {
    name: "corner",
    doc: "A corner of a triangle, a quad or a beam.",
    arguments: &[
        Field::coordinate("x", "East."),
        Field::coordinate("y", "North."),
        Field::number("height", [-1e5, 1e5], "m", "Up."),
    ],
    most: Form::MAX_POINTS,
    ..Spec::LEAF
};

static OUTLINE_POINT: Spec = Spec {
    name: "point",
    doc: "A corner of a prism's outline.",
    arguments: POINT,
    most: Form::MAX_POINTS,
    ..Spec::LEAF
};

static PROFILE_POINT: Spec = Spec {
    name: "point",
    doc: "A corner of a lathe's profile.",
    arguments: &[Field::distance("radius", "From the axis."), Field::number("height", [-1e5, 1e5], "m", "Up.")],
    most: Form::MAX_POINTS,
    ..Spec::LEAF
};

#[derive(PartialEq)]
struct ScaledShape {
    /// Its copies are made only while they are needed.
    group: PieceGroup,
    scale: f64,
}

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let mut group = read_members(node, &node.material("material"))?;
    let shape =
        group.shape().map_err(|error| node.error("", error.to_string(), "lower a `count`, or split the shape"))?;
    let origin = origin_for(shape.extent().into_iter());
    group.place.at -= origin;
    let scale = node.number("scale");
    Ok(Described::with_origin(ScaledShape { group, scale }, origin * scale))
}

fn read_members(parent: Reader, usual: &Material) -> Result<PieceGroup, Diagnostic> {
    let mut members = Vec::new();
    for node in parent.all_children() {
        members.push(match node.kind() {
            "group" => Member::Group(read_group(node, usual)?),
            _ => Member::Piece(read_piece(node, usual)?),
        });
    }
    if members.is_empty() {
        let hint = "put a `box`, `cylinder`, `prism`, `lathe`, `beam`, `triangle` or `quad` in it";
        return Err(parent.error("", format!("this `{}` has nothing in it", parent.kind()), hint));
    }
    Ok(PieceGroup::new(members))
}

fn read_group(node: Reader, usual: &Material) -> Result<PieceGroup, Diagnostic> {
    let material = node.optional_material("material").unwrap_or_else(|| usual.clone());
    let mut group = read_members(node, &material)?;
    group.count = node.whole("count");
    let PieceGroup { place, step, .. } = &mut group;
    place.at = node.point();
    place.elevation = node.number("elevation");
    node.update([("turn", &mut place.turn), ("tilt", &mut place.tilt), ("roll", &mut place.roll)]);
    step.at = dvec2(node.number("step-x"), node.number("step-y"));
    step.elevation = node.number("step-elevation");
    node.update([("step-turn", &mut step.turn), ("step-tilt", &mut step.tilt), ("step-roll", &mut step.roll)]);
    if group.count > 1 && group.step == Motion::default() {
        let hint = "give it a step, such as `step-x=1` or `step-turn=90`";
        return Err(node.error("count", "all copies of this `group` are in one place", hint));
    }
    Ok(group)
}

fn read_piece(node: Reader, usual: &Material) -> Result<Piece, Diagnostic> {
    let material = node.optional_material("material").unwrap_or_else(|| usual.clone());
    let mut piece = Piece::new(read_form(node)?, material).at(node.point(), node.number("elevation"));
    node.update([("turn", &mut piece.turn), ("tilt", &mut piece.tilt), ("roll", &mut piece.roll)]);
    Ok(piece)
}

fn read_form(node: Reader) -> Result<Form, Diagnostic> {
    let or_width = |name: &str| node.optional_number(name).unwrap_or_else(|| node.number("width"));
    Ok(match node.kind() {
        "triangle" => with_back(node, Form::triangle(read_exactly(node)?)),
        "quad" => with_back(node, Form::quad(read_exactly(node)?)),
        "box" => Form::cuboid(node.number("width"), or_width("length"), or_width("height")),
        "cylinder" => with_sides(node, Form::cylinder(node.number("radius"), node.number("height"))),
        "prism" => Form::prism(read_points(node, 3, |point| point.point())?, node.number("height")),
        "lathe" => {
            let profile = read_points(node, 3, |point| dvec2(point.number("radius"), point.number("height")))?;
            with_sides(node, Form::lathe(profile))
        }
        _ => Form::beam(read_points(node, 2, read_corner)?, node.number("width"), or_width("height")),
    })
}

fn with_back(node: Reader, form: Form) -> Form {
    if node.flag("double-sided") { form.double_sided() } else { form }
}

fn with_sides(node: Reader, form: Form) -> Form {
    let form = form.with_sides(node.whole("sides"));
    if node.has("smooth") { form.with_smooth(node.flag("smooth")) } else { form }
}

fn read_corner(node: Reader) -> DVec3 {
    node.point().extend(node.number("height"))
}

fn read_exactly<const N: usize>(sheet: Reader) -> Result<[DVec3; N], Diagnostic> {
    let corners: Vec<DVec3> = sheet.all_children().map(read_corner).collect();
    corners.try_into().map_err(|corners: Vec<_>| {
        let message = format!("a `{}` takes {N} `corner`s, and this has {}", sheet.kind(), corners.len());
        sheet.error("", message, "a `triangle` has 3 and a `quad` 4; for more, use several, or a thin `prism`")
    })
}

fn read_points<T>(piece: Reader, fewest: usize, read: impl Fn(Reader) -> T) -> Result<Vec<T>, Diagnostic> {
    let points: Vec<T> = piece.all_children().map(read).collect();
    if points.len() >= fewest {
        return Ok(points);
    }
    let point = piece.element.spec.children[0];
    let message =
        format!("a `{}` takes at least {fewest} `{}`s, and this has {}", piece.kind(), point.name, points.len());
    let hint = match piece.kind() {
        "lathe" => "its profile is a closed ring: for a solid one, start and end at radius 0".into(),
        _ => format!("add `{}`", point.usage()),
    };
    Err(piece.error("", message, hint))
}

impl Description for ScaledShape {
    fn extent(&self) -> Vec<DVec2> {
        self.group.shape().iter().flat_map(Shape::extent).map(|point| point * self.scale).collect()
    }

    fn triangles(&self) -> u64 {
        self.group.estimated_triangles()
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let explain = |error: &ShapeError| explain(error, &self.group);
        let shape = match self.group.shape() {
            Ok(shape) => shape,
            Err(error) => return Built::failed([explain(&error)]),
        };
        let Ok(parts) = shape.build() else {
            // The copies of a piece would all say the same.
            let mut blamed = HashSet::new();
            let mut errors = shape.errors();
            errors.retain(|error| match *error {
                ShapeError::Piece { piece, .. } => blamed.insert(self.group.source_of(piece)),
                _ => true,
            });
            return Built::failed(errors.iter().map(explain));
        };
        let base = base_of(&parts);
        let mut object = stand(name, parts, &base, self.scale, options.ground);
        if options.variant.colliders {
            match shape.colliders() {
                Ok(colliders) => object.colliders = colliders,
                Err(error) => return Built::failed([explain(&error)]),
            }
        }
        Built::object(object)
    }
}

fn explain(error: &ShapeError, group: &PieceGroup) -> Problem {
    let problem = Problem::error(error);
    let ShapeError::Piece { piece, error, .. } = *error else {
        return problem.with_hint("give it a piece");
    };
    let node =
        group.source_of(piece).into_iter().fold(NodePath::default(), |path, index| path.child(PIECE_KINDS, index));
    let point = |index: usize| node.clone().child(POINT_KINDS, index);
    match error {
        PieceError::Crosses { edges: [first, second], .. } => problem
            .with_label(point(second), "the edge from here")
            .with_label(point(first), "meets the edge from here")
            .with_hint("list the points in order round it; two may be swapped"),
        PieceError::Bent { .. } => problem.at(node).with_hint("move a corner into the plane, or use two `triangle`s"),
        PieceError::DoublesBack { point: index, .. } => {
            problem.at(point(index)).with_hint("open the bend, or end this beam here and start another")
        }
        PieceError::MitresMeet { point: index, .. } => {
            problem.at(point(index)).with_hint("lengthen the stretch from here, or make the beam thinner")
        }
        PieceError::NoArea | PieceError::NoLength => problem.at(node).with_hint("move one of them"),
        PieceError::TooFine => {
            problem.at(node).with_hint("make it thicker, give it fewer sides, or make it a `shape` of its own")
        }
        _ => problem.at(node).with_hint("change its measures"),
    }
}
