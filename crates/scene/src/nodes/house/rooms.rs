//! The `rooms` node, and the rooms in it.

use floorplan::{Room, RoomKind};
use town::Rooms;

use crate::nodes::common::MANY;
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

pub fn read(node: Reader) -> Rooms {
    let mut rooms = Rooms::default();
    rooms.cell = node.number("cell");
    rooms.partition = node.number("partition");
    rooms.door_width = node.number("door-width");
    rooms.bath_floor = node.context.material("slate");
    rooms.store_floor = node.context.material("concrete");
    rooms.seed = node.dice.seed().wrapping_add(node.whole("variant").into());
    rooms.one_hall_upstairs = node.context.format.get() >= 2;
    for room in node.children("room") {
        rooms.add(read_room(room), room.optional_material("floor"));
    }
    rooms
}

fn read_room(node: Reader) -> Room {
    let names_in = |kind| node.children(kind).map(|other| other.text("room").to_string()).collect();
    let mut room = Room::new(node.text("name"), node.number("size"));
    room.zone = node.optional_text("zone").map(String::from);
    if node.has("kind") {
        room.kind = Some(node.meaning("kind", &KINDS));
    }
    room.storey = node.whole("storey");
    room.least_width = node.number("least-width");
    room.entrance = node.flag("entrance");
    room.stairs = node.flag("stairs");
    room.next_to = names_in("next-to");
    room.door_to = names_in("door-to");
    room
}
