//! The `fence` node and its parts.

use fence::{Crosspiece, Error, Fence, Gate, Point, PostShape, Style};
use glam::{DVec2, dvec2};
use meshbuilder::{Part, PartKind};

use super::{MANY, NAME, PLACEMENT, POINT, rectangle};
use crate::diagnostic::Diagnostic;
use crate::ground::Plot;
use crate::item::{Built, Described, Description, Place, Problem, origin_for};
use crate::schema::{Field, Kind, Reader, Spec};

pub static FENCE: Spec = Spec {
    name: "fence",
    doc: "Posts along a path of `point`s, or along `sections` that run east from its origin. Crosspieces and pickets \
          hang on the left, seen along the path.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::word(
                "style",
                &["rail", "picket", "board", "wire"],
                "Sets the crosspieces and pickets, unless nodes do.",
            ),
            Field::number("spacing", [0.05, 1000.0], "m", "Each run is divided evenly into sections near this length.")
                .or(2.0),
            Field::whole("sections", [1, 1_000_000], "In place of a path.").or_else("none"),
            Field::flag("closed", false, "Joins the last point to the first."),
            Field::flag("smooth", false, "Curves through the points."),
            Field::number("decay", [0.0, 1.0], "", "Leans posts, and drops or loosens pieces.").or(0.0),
            Field::material("material", "wood", "All but wires."),
        ],
        PLACEMENT,
    ],
    children: &[&CORNER, &POST, &CROSSPIECE, &PICKETS],
    most: MANY,
};

static CORNER: Spec = Spec {
    name: "point",
    doc: "A corner with a post, and the run from it to the next.",
    arguments: POINT,
    children: &[&GATE],
    most: MANY,
    ..Spec::LEAF
};

static GATE: Spec = Spec {
    name: "gate",
    doc: "A leaf between two posts, hinged on the first.",
    properties: &[&[
        Field::distance("left", "Along the run to its first post."),
        Field::number("width", [0.5, 1000.0], "m", "Between the centres of its posts.").or(1.2),
        Field::angle("swing", [-170.0, 170.0], "How far it stands open, to the left if positive.").or(0.0),
    ]],
    most: 1000,
    ..Spec::LEAF
};

static POST: Spec = Spec {
    name: "post",
    doc: "Every post. Each is sunk far enough to show no gap.",
    properties: &[&[
        Field::number("height", [0.05, 100.0], "m", "Above the ground.").or(1.2),
        Field::number("width", [0.005, 10.0], "m", "Across.").or(0.12),
        Field::number("height-variation", [0.0, 90.0], "m", "Each is up to this much taller or shorter.").or(0.0),
        Field::angle("tilt", [0.0, 30.0], "Each leans up to this far about both level axes.").or(0.0),
        Field::word("shape", &["square", "round"], "Its cross-section."),
        Field::flag("cap", false, "Puts a pointed cap on it."),
    ]],
    ..Spec::LEAF
};

static CROSSPIECE: Spec = Spec {
    name: "crosspiece",
    doc: "A rail in every section; in a wire fence, a wire. Any such node replaces those of the style.",
    properties: &[&[
        Field::number("at", [0.0, 100.0], "m", "From the ground to its middle.").or(0.8),
        Field::number("height", [0.002, 10.0], "m", "From its lower to its upper edge.").or_else("0.1; a wire 0.01"),
        Field::number("width", [0.002, 10.0], "m", "Out from the posts.").or_else("0.04; a wire 0.01"),
        Field::number("variation", [0.0, 100.0], "m", "Each end is up to this much higher or lower.").or(0.0),
        Field::new("material", Kind::Material, "Its surface.").or_else("the fence's; a wire is steel"),
    ]],
    most: 64,
    ..Spec::LEAF
};

static PICKETS: Spec = Spec {
    name: "pickets",
    doc: "Upright planks on the crosspieces. The styles `picket` and `board` have them without this node.",
    properties: &[&[
        Field::number("height", [0.1, 100.0], "m", "From the ground to the top.").or_else("just under the posts'"),
        Field::number("width", [0.01, 10.0], "m", "Across.").or_else("0.08; a board 0.15"),
        Field::number("gap", [0.002, 10.0], "m", "About this much between two.").or_else("0.06; boards 0.008"),
        Field::new("top", Kind::Word(&["pointed", "flat"]), "Their shape.").or_else("pointed; a board is flat"),
    ]],
    ..Spec::LEAF
};

pub fn describe(reader: Reader) -> Result<Described, Diagnostic> {
    let mut fence = Fence::along(path(reader)?);
    reader.child_or_default("post", |post| {
        (fence.post.height, fence.post.width) = (post.number("height"), post.number("width"));
        (fence.post.height_variation, fence.post.tilt) = (post.number("height-variation"), post.number("tilt"));
        (fence.post.shape, fence.post.cap) =
            (post.meaning("shape", &[PostShape::Square, PostShape::Round]), post.flag("cap"));
    });
    let style = reader.meaning("style", &[Style::Rail, Style::Picket, Style::Board, Style::Wire]);
    let default_pickets = fence.clone().with_style(Style::Picket).pickets;
    let mut fence = fence.with_style(style);
    (fence.spacing, fence.closed, fence.smooth) =
        (reader.number("spacing"), reader.flag("closed"), reader.flag("smooth"));
    (fence.decay, fence.seed, fence.material) = (reader.number("decay"), reader.key, reader.material("material"));

    if reader.child("crosspiece").is_some() {
        fence.crosspieces = reader.children("crosspiece").map(|node| crosspiece(node, style)).collect();
    }
    if let Some((node, mut pickets)) = reader.child("pickets").zip(fence.pickets.or(default_pickets)) {
        node.update([("height", &mut pickets.height), ("width", &mut pickets.width), ("gap", &mut pickets.gap)]);
        pickets.pointed = node.optional_text("top").map_or(pickets.pointed, |top| top == "pointed");
        fence.pickets = Some(pickets);
    }

    let origin = origin_for(&fence.path.iter().map(|point| point.at).collect::<Vec<_>>());
    fence.path.iter_mut().for_each(|point| point.at -= origin);
    Ok(Described { origin, ..fence.into() })
}

fn path(reader: Reader) -> Result<Vec<Point>, Diagnostic> {
    let corner = |node: Reader| {
        let mut point = Point::from(node.point());
        let gate = |gate: Reader| Gate::new(gate.number("left"), gate.number("width")).with_swing(gate.number("swing"));
        point.gates.extend(node.children("gate").map(gate));
        point
    };
    match (reader.optional_number("sections"), reader.child("point")) {
        (None, _) => Ok(reader.children("point").map(corner).collect()),
        (Some(sections), None) => Ok(vec![DVec2::ZERO.into(), dvec2(sections * reader.number("spacing"), 0.0).into()]),
        (Some(_), Some(point)) => {
            let error = reader.error("sections", "a fence has either `sections` or `point`s", "remove `sections`");
            Err(error.with_label(&point.element.span, "its path starts here"))
        }
    }
}

fn crosspiece(node: Reader, style: Style) -> Crosspiece {
    let mut piece = if style == Style::Wire { Crosspiece::wire } else { Crosspiece::rail }(node.number("at"));
    node.update([("height", &mut piece.height), ("width", &mut piece.width), ("variation", &mut piece.variation)]);
    piece.material = node.optional_material("material").or(piece.material);
    piece
}

impl Description for Fence {
    fn extent(&self) -> Vec<DVec2> {
        self.path
            .iter()
            .flat_map(|point| rectangle(DVec2::splat(self.post.width)).map(|corner| point.at + corner))
            .collect()
    }

    fn triangles(&self) -> u64 {
        self.estimated_triangles()
    }

    fn build(&self, plot: &Plot) -> Built {
        let elevation = plot.height(DVec2::ZERO);
        match Fence::build(self, |x, y| plot.height(dvec2(x, y)) - elevation) {
            Ok(built) => plot
                .object(
                    elevation,
                    vec![Part::new(PartKind::Posts, built.posts), Part::new(PartKind::Rails, built.rails)],
                )
                .into(),
            Err(error) => explain(&error).into(),
        }
    }
}

fn explain(error: &Error) -> Problem {
    let (problem, point) = (Problem::error(error), |index: usize| Place::default().child(&["point"], index));
    let post = Place::default().child(&["post"], 0);
    match *error {
        Error::NoLength { .. } => problem.with_hint("give it `point`s, or `sections=…`"),
        Error::PostsCollide { point: index, .. } => {
            problem.at(point(index), "").with_hint("move the points apart, widen `spacing`, or use thinner posts")
        }
        Error::GateDoesNotFit { point: index, gate, .. } => problem
            .at(point(index).child(&["gate"], gate), "")
            .with_hint("a run goes from its own `point` to the next; change `left` or `width`"),
        Error::CrosspieceTooHigh { crosspiece, .. } => problem
            .at(Place::default().child(&["crosspiece"], crosspiece).field("at"), "")
            .with_hint("lower it, or raise the `post`"),
        Error::OutOfRange { name: "post height variation", .. } => {
            problem.at(post.field("height-variation"), "").with_hint("a post must keep some height")
        }
        _ => problem.with_hint("change the fence's measures"),
    }
}
