//! The `house` node.

mod explain;
pub mod fittings;
pub mod roof;
pub mod rooms;
pub mod walls;

use glam::DVec2;
use house::{House, UvRect, Wall};
use meshbuilder::{Color, Material};

use self::rooms::{Refusal, Rooms};
use super::{MANY, NAME, PLACEMENT, rectangle};
use crate::diagnostic::Diagnostic;
use crate::ground::Plot;
use crate::item::{Built, Described, Description, origin_for};
use crate::schema::{Field, Reader, Spec};

pub static HOUSE: Spec = Spec {
    name: "house",
    doc: "Thick walls round a plan, and all that its other nodes add. It stands level: on uneven ground it gets a \
          foundation, and steps to each door that is above the ground.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::size("ply", "The thickness of the walls, outward from the plan.").or(0.3),
            Field::size("height", "Of each storey.").or(2.8),
            Field::whole("storeys", [1, 1000], "How many.").or(1.0),
            Field::size("width", "With `length`, a rectangle from its origin in place of `wall`s.").or_else("none"),
            Field::size("length", "From south to north.").or_else("`width`"),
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
    children: &[
        &walls::WALL,
        &rooms::OUTLINE,
        &walls::COURTYARD,
        &walls::FRONT_DOOR,
        &walls::WINDOWS,
        &roof::ROOF,
        &fittings::CHIMNEY,
        &fittings::FLOORS,
        &fittings::FOUNDATION,
        &fittings::JOINERY,
        &rooms::ROOMS,
        &INTERIOR_UV,
        &EXTERIOR_UV,
    ],
    most: MANY,
};

const REGION: &[Field] = &[
    Field::number("u0", [-1e3, 1e3], "", "Its left, where 0 is the picture's."),
    Field::number("v0", [-1e3, 1e3], "", "Its bottom, where 0 is the picture's."),
    Field::number("u1", [-1e3, 1e3], "", "Its right, where 1 is the picture's."),
    Field::number("v1", [-1e3, 1e3], "", "Its top, where 1 is the picture's."),
];

static INTERIOR_UV: Spec = Spec {
    name: "interior-uv",
    doc: "The region of an atlas for the inner faces, in place of UVs in metres. The longest wall fills it.",
    arguments: REGION,
    ..Spec::LEAF
};

static EXTERIOR_UV: Spec =
    Spec { name: "exterior-uv", doc: "The same for all other faces of the walls.", arguments: REGION, ..Spec::LEAF };

#[derive(PartialEq)]
struct Home {
    house: House,
    rooms: Option<Rooms>,
}

pub fn describe(reader: Reader) -> Result<Described, Diagnostic> {
    let mut house = House::new(walls::outer(reader)?);
    house.courtyards = reader.children("courtyard").map(walls::ring).collect();
    (house.ply, house.height) = (reader.number("ply"), reader.number("height"));
    house.windows = reader.children("windows").map(walls::windows).collect();
    house.roof = reader.child("roof").map(roof::read).transpose()?;
    fittings::read(reader, &mut house)?;
    walls::mark_gables(reader, &mut house)?;

    let options = &mut house.options;
    (options.closed, options.storeys) = (reader.flag("closed"), reader.whole("storeys"));
    (options.interior, options.exterior) = (reader.material("interior"), reader.material("exterior"));
    let region = |node: Reader| UvRect::new(node.number("u0"), node.number("v0"), node.number("u1"), node.number("v1"));
    (options.interior_uv, options.exterior_uv) =
        (reader.child("interior-uv").map(region), reader.child("exterior-uv").map(region));
    // The default's pattern is scaled to metres, which an atlas does not count in.
    if options.exterior_uv.is_some() && !reader.has("exterior") {
        options.exterior = Material::new("exterior", Color::hex(0xe6d8bd));
    }
    if let Some((roof, node)) = house.roof.as_mut().zip(reader.child("roof")) {
        roof::match_walls(roof, node, &options.exterior);
    }

    let origin = origin_for(&house.walls.iter().map(|wall| wall.corner).collect::<Vec<_>>());
    let corners = house.walls.iter_mut().chain(house.courtyards.iter_mut().flatten()).map(|wall| &mut wall.corner);
    let marks = house.roof.iter_mut().flat_map(|roof| roof.gables.iter_mut().chain(&mut roof.hips));
    corners
        .chain(marks)
        .chain(house.chimneys.iter_mut().flat_map(|chimney| &mut chimney.at))
        .for_each(|point| *point -= origin);
    Ok(Described { origin, ..Home { house, rooms: reader.child("rooms").map(Rooms::read) }.into() })
}

impl Description for Home {
    fn extent(&self) -> Vec<DVec2> {
        let house = &self.house;
        let reach = house.ply + house.roof.as_ref().map_or(0.0, |roof| roof.overhang_side.max(roof.overhang_front));
        let corners = || house.walls.iter().map(|wall: &Wall| wall.corner);
        let grown =
            polygon::Polygon::new(corners().collect(), []).ok().and_then(|plan| plan.offset(reach).into_iter().next());
        let squares =
            || corners().flat_map(|corner| rectangle(DVec2::splat(reach)).map(|offset| corner + offset)).collect();
        grown.map_or_else(squares, |grown| grown.outline().to_vec())
    }

    fn triangles(&self) -> u64 {
        self.house.estimated_triangles()
            + self.rooms.as_ref().map_or(0, |_| 4000 * u64::from(self.house.options.storeys))
    }

    fn build(&self, plot: &Plot) -> Built {
        let mut house = self.house.clone();
        let plan = match self.rooms.as_ref().map(|rooms| (rooms, rooms.furnish(&mut house))) {
            None => None,
            Some((_, Ok(plan))) => Some(plan),
            Some((_, Err(Refusal::House(errors)))) => return errors.iter().map(explain::error).collect(),
            Some((rooms, Err(Refusal::Plan(error)))) => return explain::plan(&error, &rooms.rooms).into(),
        };
        // With nothing to stand on, a floor is at the height that it is given.
        let grounded = plot.site.elevation.is_none() && (!plot.ground.0.is_empty() || house.foundation.is_some());
        match if grounded { house.build_on(|ring| plot.range(ring)) } else { house.build() } {
            Ok(building) => Built {
                problems: building.warnings.iter().map(|warning| explain::warning(warning, &house)).collect(),
                drawings: rooms::drawing(&house, &building, plan, plot).into_iter().collect(),
                ..plot.object(plot.site.elevation.unwrap_or(building.elevation), building.parts).into()
            },
            Err(errors) => errors.iter().map(explain::error).collect(),
        }
    }
}
