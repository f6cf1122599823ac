//! The nodes `road`, `patch` and `water`.

use std::sync::Arc;

use glam::DVec2;
use meshbuilder::Material;
use terrain::{Area, Cover, Error, Landscape, Patch, Pose, Road, Water};
use town::{BuildOptions, Obstacles};

use super::common::{MANY, NAME, PLACEMENT, POINT, waypoints};
use crate::description::{Built, Described, Description};
use crate::diagnostic::Diagnostic;
use crate::problem::{NodePath, Problem};
use crate::schema::{Field, Kind, Reader, Spec};

const SMOOTH: Field = Field::flag("smooth", false, "Curves through the points.");

pub static ROAD: Spec = Spec {
    name: "road",
    doc: "A road along its `point`s, cut into the ground. It is level across, with banks to the ground beside it, and \
          merges with the roads that it meets. With an `elevation` it is level along too.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::number("width", [0.1, 1000.0], "m", "From kerb to kerb.").or_else("5; a railway 3.6"),
            Field::number("pavement", [0.0, 1000.0], "m", "The width of each pavement.").or(0.0),
            Field::word("pavement-side", &["both", "left", "right"], "Seen along the road."),
            Field::number("kerb", [0.0, 10.0], "m", "How far the pavements are raised.").or(0.12),
            Field::whole("lanes", [1, Road::MAX_LANES as u64], "Dashes are painted between them.").or(1.0),
            Field::number("corner-radius", [0.0, 1000.0], "m", "Where it meets another road; the smaller counts.")
                .or_else("half its width"),
            Field::flag("footpath", false, "Ends at other roads' pavements, and does not cut through them."),
            Field::flag(
                "bridge",
                false,
                "Makes it a deck. Over a road it is raised, and the roads at its ends climb to it.",
            ),
            Field::number("gauge", [0.1, 10.0], "m", "Makes it a railway, with rails this far apart.").or_else("none"),
            Field::flag("closed", false, "Joins the last point to the first."),
            SMOOTH,
            Field::new("material", Kind::Material, "Its surface.").or_else("asphalt; a railway's sleepers"),
            Field::material("pavement-material", "paving", "That of the pavements."),
            Field::material("kerb-material", "concrete", "That of their upright faces, and of a bridge."),
            Field::new("marking-material", Kind::Material, "That of the dashes or rails.").or_else("road-paint; steel"),
        ],
        PLACEMENT,
    ],
    children: &[&CORNER],
    most: MANY,
};

pub static PATCH: Spec = Spec {
    name: "patch",
    doc: "A field, yard or square within a ring of `point`s, cut into the ground. It keeps the ground's shape; with an \
          `elevation` it is a level terrace. It lies under roads, water and later patches.",
    arguments: &[NAME],
    properties: &[&[Field::material("material", "gravel", "Its surface."), SMOOTH], PLACEMENT],
    children: &[&CORNER, &HOLE],
    most: MANY,
};

pub static WATER: Spec = Spec {
    name: "water",
    doc: "A pond within a ring of `point`s, with a bed under it and banks round it. Its surface is level: at its \
          `elevation`, or else 0.15 m below the lowest ground on its shore. A road crosses it on a causeway.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::number("depth", [0.05, 1000.0], "m", "Away from the shore.").or(1.2),
            Field::number("width", [0.1, 1e4], "m", "Makes it a canal or stream along its points.").or_else("none"),
            Field::flag("flows", false, "Runs downhill with the ground, and is not level."),
            SMOOTH,
            Field::material("material", "water", "Its surface."),
            Field::material("bed", "soil", "The ground under it."),
        ],
        PLACEMENT,
    ],
    children: &[&CORNER, &HOLE],
    most: MANY,
};

static CORNER: Spec = Spec {
    name: "point",
    doc: "A corner of a road's middle line, or of an outline.",
    arguments: POINT,
    most: 10_000,
    ..Spec::LEAF
};

static HOLE: Spec = Spec {
    name: "hole",
    doc: "A ring that is left out, such as an island.",
    children: &[&CORNER],
    most: 1000,
    ..Spec::LEAF
};

pub fn describe_road(node: Reader) -> Result<Described, Diagnostic> {
    let is_railway = node.has("gauge");
    let mut road = if is_railway { Road::railway(waypoints(node)) } else { Road::along(waypoints(node)) };
    node.update([("width", &mut road.width)]);
    road.gauge = node.optional_number("gauge");
    road.is_bridge = node.flag("bridge");
    let sides = node.meaning("pavement-side", &[[1.0, 1.0], [1.0, 0.0], [0.0, 1.0]]);
    road.pavements = sides.map(|share| share * node.number("pavement"));
    road.kerb = node.number("kerb");
    road.lanes = node.whole("lanes");
    road.corner_radius = node.optional_number("corner-radius");
    road.is_footpath = node.flag("footpath");
    road.closed = node.flag("closed");
    road.smooth = node.flag("smooth");
    // The scene may have a material of its own under a usual name.
    let material = |field: &str, usual: &Material| {
        let is_built_in = Material::built_in_names().any(|name| name == usual.name());
        let named = if is_built_in { node.context.material(usual.name()) } else { usual.clone() };
        node.optional_material(field).unwrap_or(named)
    };
    road.material = material("material", &road.material);
    road.pavement_material = node.material("pavement-material");
    road.kerb_material = node.material("kerb-material");
    road.marking_material = material("marking-material", &road.marking_material);
    Ok(Described::new(Cover::from(road)))
}

pub fn describe_patch(node: Reader) -> Result<Described, Diagnostic> {
    Ok(Described::new(Cover::from(Patch::new(read_area(node), node.material("material")))))
}

pub fn describe_water(node: Reader) -> Result<Described, Diagnostic> {
    if node.flag("flows") {
        node.at_most_one_of(["flows", "elevation"])?;
    }
    let mut water = Water::new(read_area(node));
    water.area.width = node.optional_number("width");
    water.depth = node.number("depth");
    water.flows = node.flag("flows");
    water.material = node.material("material");
    water.bed = node.material("bed");
    Ok(Described::new(Cover::from(water)))
}

fn read_area(node: Reader) -> Area {
    let mut area = Area::within(waypoints(node));
    area.holes = node.children("hole").map(waypoints).collect();
    area.smooth = node.flag("smooth");
    area
}

impl Description for Cover {
    fn extent(&self) -> Vec<DVec2> {
        Cover::extent(self)
    }

    fn triangles(&self) -> u64 {
        self.estimated_triangles()
    }

    fn has_ground(&self) -> bool {
        true
    }

    fn obstruct(&self, pose: Pose, obstacles: &mut Obstacles) {
        obstacles.add_cover(self, pose);
    }

    fn road(&self) -> Option<&Road> {
        if let Self::Road(road) = self { Some(road) } else { None }
    }

    fn lay(&self, name: &str, options: &BuildOptions) -> Built {
        if let Err(error) = self.check() {
            return Built::failed([explain(&error)]);
        }
        let mut landscape = Landscape::default();
        landscape.add(name, self.clone(), options.ground.pose());
        Built { landscape: Some(Arc::new(landscape)), ..Built::default() }
    }
}

fn explain(error: &Error) -> Problem {
    let problem = Problem::error(error);
    match *error {
        Error::TooFewPoints { .. } => problem.with_hint("add `point X Y` nodes to it"),
        Error::CrossesItself { sides: [first, second], .. } => problem
            .with_label(NodePath::to(&["point"], first), "one side starts here")
            .with_label(NodePath::to(&["point"], second), "and the other here")
            .with_hint("give the points in order round it"),
        Error::CurveCrossesItself => problem
            .at(NodePath::default().field("smooth"))
            .with_hint("widen it where it is narrow, or add points there"),
        Error::NoArea => problem.with_hint("give the points in order round it, and not on one line"),
        Error::BadHole { hole, .. } => {
            problem.at(NodePath::to(&["hole"], hole)).with_hint("give it three `point`s or more, in order round it")
        }
        _ => problem.with_hint("change its measures"),
    }
}
