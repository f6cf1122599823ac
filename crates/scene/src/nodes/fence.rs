//! The `fence` node and its parts.

use fence::{Crosspiece, Error, Fence, Gate, Pickets, Point, Post, PostShape, Style};
use glam::{DVec2, dvec2};
use meshbuilder::{Part, PartKind};
use terrain::Pose;
use town::{BuildOptions, Obstacles};

use super::common::{MANY, NAME, PLACEMENT, POINT};
use crate::description::{Built, Described, Description, origin_for};
use crate::diagnostic::Diagnostic;
use crate::problem::{NodePath, Problem};
use crate::schema::{Field, Kind, Reader, Spec};

/// Metres that rails and pickets usually stand out from the posts.
const PANEL_DEPTH: f64 = 0.08;

pub static FENCE: Spec = Spec {
    name: "fence",
    doc: "Posts along a path of `point`s, or along `sections` that run east from its origin. Crosspieces and pickets \
          hang on the left, seen along the path. It opens where it crosses a road, unless it has a gate there.",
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
        Field::distance("left", "Along the run to its first post.").or_else("centred"),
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

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let style = node.meaning("style", &[Style::Rail, Style::Picket, Style::Board, Style::Wire]);
    let mut fence = Fence::along(read_path(node)?);
    // A style is fitted to the height of the posts, so they come first.
    node.child_or_default("post", |post| read_post(post, &mut fence.post));
    let mut fence = fence.with_style(style);
    fence.spacing = node.number("spacing");
    fence.closed = node.flag("closed");
    fence.smooth = node.flag("smooth");
    fence.decay = node.number("decay");
    fence.seed = node.dice.seed();
    fence.material = node.material("material");
    if node.child("crosspiece").is_some() {
        fence.crosspieces = node.children("crosspiece").map(|piece| read_crosspiece(piece, style)).collect();
    }
    if let Some(pickets) = node.child("pickets") {
        let usual = fence.pickets.or_else(|| fence.clone().with_style(Style::Picket).pickets);
        fence.pickets = usual.map(|usual| read_pickets(pickets, usual));
    }

    let origin = origin_for(fence.path.iter().map(|point| point.at));
    for point in &mut fence.path {
        point.at -= origin;
    }
    Ok(Described::with_origin(fence, origin))
}

fn read_path(fence: Reader) -> Result<Vec<Point>, Diagnostic> {
    let Some(sections) = fence.optional_number("sections") else {
        return Ok(fence.children("point").map(read_point).collect());
    };
    if let Some(point) = fence.child("point") {
        let error = fence.error("sections", "a fence has either `sections` or `point`s", "remove `sections`");
        return Err(error.with_label(&point.element.span, "its path starts here"));
    }
    let end = dvec2(sections * fence.number("spacing"), 0.0);
    Ok(vec![DVec2::ZERO.into(), end.into()])
}

fn read_point(node: Reader) -> Point {
    let mut point = Point::from(node.point());
    for gate in node.children("gate") {
        let placed = match gate.optional_number("left") {
            Some(left) => Gate::new(left, gate.number("width")),
            None => Gate::centred(gate.number("width")),
        };
        point.gates.push(placed.with_swing(gate.number("swing")));
    }
    point
}

fn read_post(node: Reader, post: &mut Post) {
    post.height = node.number("height");
    post.width = node.number("width");
    post.height_variation = node.number("height-variation");
    post.tilt = node.number("tilt");
    post.shape = node.meaning("shape", &[PostShape::Square, PostShape::Round]);
    post.cap = node.flag("cap");
}

fn read_crosspiece(node: Reader, style: Style) -> Crosspiece {
    let at = node.number("at");
    let mut piece = if style == Style::Wire { Crosspiece::wire(at) } else { Crosspiece::rail(at) };
    node.update([("height", &mut piece.height), ("width", &mut piece.width), ("variation", &mut piece.variation)]);
    if let Some(material) = node.optional_material("material") {
        piece.material = Some(material);
    }
    piece
}

fn read_pickets(node: Reader, mut pickets: Pickets) -> Pickets {
    node.update([("height", &mut pickets.height), ("width", &mut pickets.width), ("gap", &mut pickets.gap)]);
    if let Some(top) = node.optional_text("top") {
        pickets.pointed = top == "pointed";
    }
    pickets
}

impl Description for Fence {
    fn extent(&self) -> Vec<DVec2> {
        Fence::extent(self)
    }

    fn triangles(&self) -> u64 {
        self.estimated_triangles()
    }

    fn obstruct(&self, pose: Pose, obstacles: &mut Obstacles) {
        obstacles.add_line(&self.line(), self.post.width + 2.0 * PANEL_DEPTH, pose);
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let ground = options.ground;
        let elevation = ground.height(DVec2::ZERO);
        let mut fence = self.clone();
        fence.openings = ground.road_crossings(|| self.line());
        fence.hinged = options.variant.hinged;
        let height = |x, y| ground.height(dvec2(x, y)) - elevation;
        let built = match fence.build_at(options.variant.lod, height) {
            Ok(built) => built,
            Err(error) => return Built::failed([explain(&error)]),
        };
        let mut parts = vec![Part::new(PartKind::Posts, built.posts), Part::new(PartKind::Rails, built.rails)];
        parts.extend(built.gates);
        let mut object = ground.place(name, elevation, parts);
        if options.variant.colliders {
            match fence.collider(height) {
                Ok(slabs) if slabs.is_empty() => {}
                Ok(slabs) => object.colliders.push(Part::new(PartKind::Rails, slabs)),
                Err(error) => return Built::failed([explain(&error)]),
            }
        }
        Built::object(object)
    }
}

fn explain(error: &Error) -> Problem {
    let problem = Problem::error(error);
    match *error {
        Error::NoLength { .. } => problem.with_hint("give it `point`s, or `sections=…`"),
        Error::AllOpen => problem.with_hint("it lies on roads from end to end: move it, or give it an `elevation`"),
        Error::PostsCollide { point, .. } => problem
            .at(NodePath::to(&["point"], point))
            .with_hint("move the points apart, widen `spacing`, or use thinner posts"),
        Error::GateDoesNotFit { point, gate, .. } => problem
            .at(NodePath::to(&["point"], point).child(&["gate"], gate))
            .with_hint("a run goes from its own `point` to the next; change `left` or `width`"),
        Error::CrosspieceTooHigh { crosspiece, .. } => {
            problem.at(NodePath::to(&["crosspiece"], crosspiece).field("at")).with_hint("lower it, or raise the `post`")
        }
        Error::OutOfRange { name: "post height variation", .. } => {
            problem.at(NodePath::to(&["post"], 0).field("height-variation")).with_hint("a post must keep some height")
        }
        _ => problem.with_hint("change the fence's measures"),
    }
}
