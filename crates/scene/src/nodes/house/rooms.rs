//! The `rooms` node: asks the floorplan crate for a plan, and hands that to the house crate.

use floorplan::{Drawing, Plan, Request, RoomKind, Section};
use glam::DVec2;
use house::{Building, House, InnerDoor, Interior, Level, OpeningKind, RoomLight, Stairs};
use meshbuilder::Material;

use crate::ground::Plot;
use crate::nodes::MANY;
use crate::schema::{Field, Kind, Reader, Spec};

pub static ROOMS: Spec = Spec {
    name: "rooms",
    doc: "Divides the house into rooms, with floors, doors, windows and stairs. A storey without `room` nodes gets a \
          list that suits its area. Doors stand open unless `joinery` sets `open`.",
    properties: &[&[
        Field::number(
            "cell",
            [0.1, 10.0],
            "m",
            "Partitions lie on a grid of about this, but of at most 63 cells each way.",
        )
        .or(0.5),
        Field::number("partition", [0.02, 0.2], "m", "The thickness of inner walls.").or(0.1),
        Field::number("door-width", [0.5, 3.0], "m", "Of inner doors.").or(0.85),
        Field::whole("variant", [0, u32::MAX as u64], "Picks another plan, and leaves the rest of the scene as it is.")
            .or(0.0),
    ]],
    children: &[&ROOM],
    ..Spec::LEAF
};

const KINDS: [RoomKind; 6] =
    [RoomKind::Hall, RoomKind::Living, RoomKind::Kitchen, RoomKind::Bedroom, RoomKind::Bath, RoomKind::Store];

static ROOM: Spec = Spec {
    name: "room",
    doc: "A room; a storey can have 30.",
    arguments: &[Field::new("name", Kind::Text, "Unique on its storey.")],
    properties: &[&[
        Field::number(
            "size",
            [0.001, 1e6],
            "",
            "Its share of the floor, against the sizes of the storey's other rooms.",
        )
        .or(1.0),
        Field::new("zone", Kind::Text, "Rooms of one zone lie together.").or_else("none"),
        Field::new(
            "kind",
            Kind::Word(&["hall", "living", "kitchen", "bedroom", "bath", "store"]),
            "One passes through the first three; the middle three get windows.",
        )
        .or_else("from its name, or from the zones `private` and `service`"),
        Field::whole("storey", [0, 199], "Counting from 0.").or(0.0),
        Field::flag("entrance", false, "It holds the front door. If none does, the first hall does."),
        Field::flag(
            "stairs",
            false,
            "It holds the stairs, and is on every storey. If none does, one called `stairs`, or the entrance.",
        ),
        Field::number("least-width", [0.6, 1000.0], "m", "It is nowhere narrower, unless the outline is.").or(1.2),
        Field::new("floor", Kind::Material, "What is walked on.")
            .or_else("that of `floors`; `slate` in a bath, `concrete` in a store"),
    ]],
    children: &[&NEXT_TO, &DOOR_TO],
    most: 1000,
};

const OTHER: &[Field] = &[Field::new("room", Kind::Text, "Another room of the same storey.")];

static NEXT_TO: Spec = Spec {
    name: "next-to",
    doc: "The two rooms share enough wall for a door.",
    arguments: OTHER,
    most: MANY,
    ..Spec::LEAF
};

static DOOR_TO: Spec = Spec {
    name: "door-to",
    doc: "The two rooms have a door between them.",
    arguments: OTHER,
    most: MANY,
    ..Spec::LEAF
};

pub static OUTLINE: Spec = Spec {
    name: "outline",
    doc: "In place of `wall`s: a seeded rectangle with up to two wings, whose first wall faces south.",
    properties: &[&[Field::number("area", [9.0, 1e5], "m²", "About this much floor.").or(110.0)]],
    ..Spec::LEAF
};

#[derive(Clone, PartialEq)]
pub struct Rooms {
    pub rooms: Vec<floorplan::Room>,
    /// The floor of each of those, and of any bath and store.
    floors: Vec<Option<Material>>,
    wet_floors: [Material; 2],
    cell: f64,
    partition: f64,
    door_width: f64,
    pub seed: u64,
}

pub enum Refusal {
    House(Vec<house::Error>),
    Plan(floorplan::Error),
}

impl Rooms {
    pub fn read(node: Reader) -> Self {
        let room = |node: Reader| {
            let mut room = floorplan::Room::new(node.text("name"), node.number("size"));
            (room.zone, room.kind) =
                (node.optional_text("zone").map(String::from), node.has("kind").then(|| node.meaning("kind", &KINDS)));
            (room.storey, room.least_width) = (node.whole("storey"), node.number("least-width"));
            (room.entrance, room.stairs) = (node.flag("entrance"), node.flag("stairs"));
            [room.next_to, room.door_to] =
                ["next-to", "door-to"].map(|kind| node.children(kind).map(|other| other.text("room").into()).collect());
            room
        };
        Self {
            rooms: node.children("room").map(room).collect(),
            floors: node.children("room").map(|room| room.optional_material("floor")).collect(),
            wet_floors: ["slate", "concrete"].map(|name| node.context.material(name)),
            cell: node.number("cell"),
            partition: node.number("partition"),
            door_width: node.number("door-width"),
            seed: node.key.wrapping_add(node.whole("variant").into()),
        }
    }

    /// Gives a house its interior, and returns the plan of that.
    pub fn furnish(&self, house: &mut House) -> Result<Plan, Refusal> {
        let shell = house.shell().map_err(Refusal::House)?;
        let mut request = Request::new(shell.inside);
        (request.rooms, request.storeys, request.seed) = (self.rooms.clone(), house.options.storeys, self.seed);
        (request.cell, request.door_width, request.stairwell) =
            (self.cell, self.door_width, Stairs::size(house.height));
        let opening = |cut: &house::Cut| {
            floorplan::Opening::new(cut.line, cut.opening.storey, cut.opening.kind == OpeningKind::Door)
        };
        (request.openings, request.party_walls) = (shell.openings.iter().map(opening).collect(), shell.blind);
        let plan = request.solve().map_err(Refusal::Plan)?;

        let mut interior =
            Interior::new((0..).zip(&plan.storeys).map(|(index, storey)| self.level(index, storey)).collect());
        interior.front_door =
            plan.storeys[0].doors.iter().find(|door| door.from.is_none() && !door.given).map(|door| door.line);
        (interior.thickness, interior.stairs) =
            (self.partition, plan.stairwell.map(|well| Stairs::new(well.mouth, well.length)));
        house.interior = Some(interior);
        Ok(plan)
    }

    fn level(&self, index: u32, storey: &floorplan::Storey) -> Level {
        let room = |placed: &floorplan::PlacedRoom| {
            let asked = self.rooms.iter().position(|room| room.name == placed.name && room.storey == index);
            let (light, usual) = match placed.kind {
                kind if kind.needs_daylight() => (RoomLight::Full, None),
                RoomKind::Bath => (RoomLight::Small, Some(&self.wet_floors[0])),
                RoomKind::Store => (RoomLight::None, Some(&self.wet_floors[1])),
                _ => (RoomLight::Small, None),
            };
            let mut room = house::Room::new(&placed.name, placed.outline.clone());
            (room.outer_walls, room.light) = (placed.outer_walls.clone(), light);
            room.floor = asked.and_then(|asked| self.floors[asked].as_ref()).or(usual).cloned();
            room
        };
        let mut level = Level::default();
        level.rooms = storey.rooms.iter().map(room).collect();
        level.partitions = storey.partitions.iter().map(|partition| partition.line).collect();
        level.doors = storey
            .doors
            .iter()
            .filter(|door| door.from.is_some())
            .map(|door| InnerDoor::new(door.line, door.hinged_at_end))
            .collect();
        level
    }
}

/// The drawing of a built house, if drawings are wanted.
pub fn drawing(house: &House, building: &Building, plan: Option<Plan>, plot: &Plot) -> Option<Drawing> {
    let cuts = plot.monitor.wants_drawings.then(|| building.openings())?;
    let section = |storey: u32| {
        let lines = |doors: bool| {
            cuts.iter()
                .filter(|cut| cut.opening.storey == storey && (cut.opening.kind == OpeningKind::Door) == doors)
                .map(|cut| cut.line)
                .collect()
        };
        let mut section = Section::default();
        (section.walls, section.windows, section.doors) = (building.section(storey), lines(false), lines(true));
        section
    };
    let mut drawing = Drawing::default();
    (drawing.name, drawing.origin, drawing.turn) = (plot.name.into(), plot.site.locate(DVec2::ZERO), plot.site.turn);
    (drawing.ply, drawing.sections, drawing.plan) =
        (house.ply, (0..house.options.storeys).map(section).collect(), plan);
    Some(drawing)
}
