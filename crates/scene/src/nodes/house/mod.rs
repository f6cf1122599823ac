//! The `house` node.

mod body;
mod details;
mod explain;
pub mod fittings;
mod hand_plan;
mod inspect;
pub mod openings;
pub mod roof;
pub mod rooms;
pub mod walls;
mod wing;

use glam::DVec2;
use house::{House, Options, UvRect};
use meshbuilder::{Color, Material};
use terrain::LocalGround;
use town::{BuildOptions, Rooms};

use super::common::{MANY, NAME, PLACEMENT};
use super::{fence, prop, shape};
use crate::description::{Built, Described, Description, Inspect, origin_for};
use crate::diagnostic::Diagnostic;
use crate::schema::{Field, Reader, Spec};

/// Triangles that rooms add to a storey, for the estimate.
const TRIANGLES_OF_ROOMS: u64 = 4000;
/// The colour of plaster, without its pattern.
const PLAIN_EXTERIOR: Color = Color::hex(0xe6d8bd);

pub static HOUSE: Spec = Spec {
    name: "house",
    doc: "Thick walls round a plan, and all that its other nodes add. It stands level: on uneven ground it gets a \
          foundation, and steps to each door that is above the ground. A `shape`, `prop` or `fence` in it is fixed to it: on \
          its plan, with `elevation` from its ground floor.",
    arguments: &[NAME],
    properties: &[
        body::FIELDS,
        &[Field::flag("closed", true, "If false the walls are an open chain, and the last `wall` only marks its end.")],
        PLACEMENT,
    ],
    children: body::nodes_and![
        &rooms::ROOMS,
        &hand_plan::PARTITION,
        &hand_plan::STAIRS,
        &wing::WING,
        &INTERIOR_UV,
        &EXTERIOR_UV,
        &shape::SHAPE,
        &prop::PROP,
        &fence::FENCE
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
    /// Where the origin of `house` lies on the plan that its author drew.
    origin: DVec2,
    /// Whether overhangs take room only where they are. In format 1 the widest counts all round.
    is_tight: bool,
}

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let has_rooms = node.child("rooms").or(node.child("partition")).is_some();
    let mut house = body::read(node, has_rooms)?;
    hand_plan::read(node, &mut house);
    house.options.closed = node.flag("closed");
    house.wings = wing::read_all(node, &house, has_rooms)?;
    read_atlas(node, &mut house.options);

    let origin = origin_for(house.walls.iter().map(|wall| wall.corner));
    house.move_origin_to(origin);
    let rooms = node.child("rooms").map(rooms::read);
    let is_tight = node.context.format.get() >= 2;
    Ok(Described::with_origin(Home { house, rooms, origin, is_tight }, origin))
}

fn read_atlas(node: Reader, options: &mut Options) {
    options.interior_uv = node.child("interior-uv").map(read_region);
    options.exterior_uv = node.child("exterior-uv").map(read_region);
    // The default's pattern is scaled to metres, which an atlas does not count in.
    if options.exterior_uv.is_some() && !node.has("exterior") {
        options.exterior = Material::new("exterior", PLAIN_EXTERIOR);
    }
}

fn read_region(node: Reader) -> UvRect {
    UvRect::new(node.number("u0"), node.number("v0"), node.number("u1"), node.number("v1"))
}

impl Home {
    /// With nothing to stand on, a floor is at the height that it is given.
    fn is_on(&self, ground: LocalGround) -> bool {
        ground.pose().elevation.is_none() && (ground.has_terrain() || self.house.foundation.is_some())
    }
}

impl Description for Home {
    fn extent(&self) -> Vec<DVec2> {
        if self.is_tight { self.house.tight_extent() } else { self.house.extent() }
    }

    fn triangles(&self) -> u64 {
        let mut triangles = self.house.estimated_triangles();
        if self.rooms.is_some() {
            triangles += TRIANGLES_OF_ROOMS * u64::from(self.house.options.storeys);
        }
        triangles
    }

    fn floor_height(&self, ground: LocalGround) -> Option<f64> {
        if !self.is_on(ground) {
            return Some(ground.pose().elevation.unwrap_or(0.0));
        }
        let mut house = self.house.clone();
        // Rooms bring floors, and those lift a house off the ground.
        if self.rooms.is_some() {
            house.floors.get_or_insert_default();
        }
        house.elevation_on(|ring| ground.range(ring)).ok()
    }

    fn has_inner_nodes(&self) -> bool {
        true
    }

    fn prepare_inspection(&self) -> Option<Box<dyn Inspect>> {
        let mut house = self.house.clone();
        if let Some(rooms) = &self.rooms {
            rooms.furnish(&mut house).ok()?;
        }
        Some(Box::new(inspect::Inspection::new(&house, self.origin)?))
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let mut house = self.house.clone();
        house.hinged = options.variant.hinged;
        let mut plan = None;
        if let Some(rooms) = &self.rooms {
            match rooms.furnish(&mut house) {
                Ok(found) => plan = Some(found),
                Err(error) => return Built::failed(explain::rooms_error(&error, rooms.asked())),
            }
        }

        let ground = options.ground;
        let pose = ground.pose();
        let is_on_ground = self.is_on(ground);
        let lod = options.variant.lod;
        let result = if is_on_ground { house.build_on_at(lod, |ring| ground.range(ring)) } else { house.build_at(lod) };
        let building = match result {
            Ok(building) => building,
            Err(errors) => return Built::failed(errors.iter().map(explain::error)),
        };

        let problems = building.warnings.iter().map(|warning| explain::warning(warning, &house)).collect();
        let mut drawings = Vec::new();
        if options.drawings {
            drawings.push(town::drawing(name, pose, &house, &building, plan));
        }
        let storeys = building.storeys_by_volume();
        let mut object = ground.place(name, pose.elevation.unwrap_or(building.elevation), building.parts);
        object.storeys = storeys;
        if options.variant.colliders {
            match if is_on_ground { house.colliders_on(|ring| ground.range(ring)) } else { house.colliders() } {
                Ok(colliders) => object.colliders = colliders,
                Err(errors) => return Built::failed(errors.iter().map(explain::error)),
            }
        }
        Built { problems, drawings, ..Built::object(object) }
    }
}
