//! The `shape` node and its pieces.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Form, Material, Piece, PieceError, Shape, ShapeError};
use town::BuildOptions;

use super::common::{MANY, NAME, PLACEMENT, POINT, SCALE};
use crate::description::{Built, Described, Description, origin_for};
use crate::diagnostic::Diagnostic;
use crate::problem::{NodePath, Problem};
use crate::schema::{Field, Kind, Reader, Spec};
use crate::standing::{base_of, stand};

const PIECE_KINDS: &[&str] = &["triangle", "quad", "box", "cylinder", "prism", "lathe", "beam"];
const POINT_KINDS: &[&str] = &["point", "corner"];

pub static SHAPE: Spec = Spec {
    name: "shape",
    doc: "A thing made of sheets and simple solids, which may touch and overlap. It stands on the lowest ground under \
          its feet.",
    arguments: &[NAME],
    properties: &[&[Field::material("material", "wood", "Each piece that has none of its own."), SCALE], PLACEMENT],
    children: &[&TRIANGLE, &QUAD, &BOX, &CYLINDER, &PRISM, &LATHE, &BEAM],
    most: MANY,
};

/// What every piece takes.
const PIECE: &[Field] = &[
    Field::new("material", Kind::Material, "Its surface.").or_else("the shape's"),
    Field::coordinate("x", "East of the shape's origin.").or(0.0),
    Field::coordinate("y", "North of the shape's origin.").or(0.0),
    Field::number("elevation", [-1e5, 1e5], "m", "Above the shape's origin.").or(0.0),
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
    shape: Shape,
    scale: f64,
}

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let material = node.material("material");
    let pieces: Result<Vec<_>, _> = node.all_children().map(|piece| read_piece(piece, &material)).collect();
    let mut shape = Shape::new(pieces?);
    if shape.pieces.is_empty() {
        let hint = "put a `box`, `cylinder`, `prism`, `lathe`, `beam`, `triangle` or `quad` in it";
        return Err(node.error("", "this `shape` has nothing in it", hint));
    }
    let origin = origin_for(shape.extent().into_iter());
    for piece in &mut shape.pieces {
        piece.at -= origin;
    }
    let scale = node.number("scale");
    Ok(Described::with_origin(ScaledShape { shape, scale }, origin * scale))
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
        self.shape.extent().into_iter().map(|point| point * self.scale).collect()
    }

    fn triangles(&self) -> u64 {
        self.shape.estimated_triangles()
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let Ok(parts) = self.shape.build() else {
            return Built::failed(self.shape.errors().iter().map(explain));
        };
        let base = base_of(&parts);
        let mut object = stand(name, parts, &base, self.scale, options.ground);
        if options.variant.colliders {
            match self.shape.colliders() {
                Ok(colliders) => object.colliders = colliders,
                Err(error) => return Built::failed([explain(&error)]),
            }
        }
        Built::object(object)
    }
}

fn explain(error: &ShapeError) -> Problem {
    let problem = Problem::error(error);
    let ShapeError::Piece { piece, error, .. } = *error else {
        return problem.with_hint("give it a piece");
    };
    let node = NodePath::to(PIECE_KINDS, piece);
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
