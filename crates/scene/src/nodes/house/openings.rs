//! Doors, windows and balconies.

use house::{Balcony, Opening, OpeningStyle, Wall, Windows};

use crate::schema::{Field, Reader, Spec};

/// Metres that a front door keeps from the corners, if its wall has that room.
const DOOR_MARGIN: f64 = 0.4;

const LEFT: Field =
    Field::coordinate("left", "Along the inner face from the wall's own corner to its near side.").or_else("centred");
const STOREY: Field = Field::whole("storey", [0, 999], "Counting from 0.");
const ARCHED: Field = Field::flag("arched", false, "Rounds its head, within its height.");

const DOOR_STYLES: [OpeningStyle; 3] = [OpeningStyle::Plain, OpeningStyle::Glazed, OpeningStyle::Garage];
const DOOR_SHAPE: &[Field] = &[
    Field::word("style", &["panelled", "glazed", "garage"], "Its leaves. A garage door swings up."),
    Field::size("width", "Along the wall.").or_else("1; garage 2.6"),
    Field::size("height", "From its storey's floor.").or(2.1),
    ARCHED,
    Field::angle("open", [-170.0, 170.0], "How far its leaf stands open, inward if positive.")
        .or_else("as `joinery` says"),
    STOREY.or(0.0),
];

const WINDOW_STYLES: [OpeningStyle; 3] = [OpeningStyle::Plain, OpeningStyle::Shop, OpeningStyle::Round];
const WINDOW_SHAPE: &[Field] = &[
    Field::word("style", &["casement", "shop", "round"], "A shop window has large panes under a transom."),
    Field::distance("top", "From the top of its storey down to its head.").or(0.6),
    Field::size("width", "Along the wall.").or_else("1.2; shop 2.4; round 0.9, or `height`"),
    Field::size("height", "From sill to head.").or_else("1.3; shop 1.8; round `width`"),
    ARCHED,
];

pub static DOOR: Spec = Spec {
    name: "door",
    doc: "A doorway. Openings may come in any order, touch each other, and end at a convex corner.",
    properties: &[&[LEFT], DOOR_SHAPE],
    children: &[&BALCONY],
    most: 5000,
    ..Spec::LEAF
};

pub static FRONT_DOOR: Spec = Spec {
    name: "front-door",
    doc: "A door in the first wall, for a house whose walls are not written out or not of a known length.",
    properties: &[
        &[Field::number("along", [0.0, 1.0], "", "Where it is, from the wall's start to its end.").or(0.5)],
        DOOR_SHAPE,
    ],
    children: &[&BALCONY],
    ..Spec::LEAF
};

static BALCONY: Spec = Spec {
    name: "balcony",
    doc: "A slab with a railing, centred on its door as far as the wall's ends allow.",
    properties: &[&[
        Field::number("width", [0.5, 1000.0], "m", "Along the wall.").or_else("the door's, and 1.4 more"),
        Field::number("depth", [0.15, 20.0], "m", "Out from the wall.").or(1.2),
    ]],
    ..Spec::LEAF
};

pub static WINDOW: Spec = Spec {
    name: "window",
    doc: "A window.",
    properties: &[
        &[LEFT],
        WINDOW_SHAPE,
        &[
            STOREY.or(0.0),
            Field::distance("attic", "Puts it in the gable, this far above the walls, in place of `storey` and `top`.")
                .or_else("none"),
        ],
    ],
    most: 5000,
    ..Spec::LEAF
};

pub static WINDOWS: Spec = Spec {
    name: "windows",
    doc: "Like windows spread over every wall and storey, clear of corners and of all other openings. It can be `like` a `window`.",
    properties: &[
        &[Field::size("every", "Each wall is divided evenly into bays near this width.").or(3.0)],
        WINDOW_SHAPE,
        &[STOREY.or_else("all")],
    ],
    most: 16,
    ..Spec::LEAF
};

/// Gives each wall of a path the openings in its node.
pub fn add_to_path<'a, 'f: 'a>(nodes: impl Iterator<Item = Reader<'a, 'f>>, walls: &mut [Wall]) {
    for (index, node) in nodes.enumerate() {
        let length = walls[index].length_to(&walls[(index + 1) % walls.len()]);
        for child in node.all_children() {
            let mut opening = if child.kind() == "door" { read_door(child) } else { read_window(child) };
            opening.left = child.optional_number("left").unwrap_or((length - opening.width) / 2.0);
            walls[index].openings.push(opening);
        }
    }
}

pub fn read_front_door(node: Reader, wall_length: f64) -> Opening {
    let mut door = read_door(node);
    let spare = wall_length - door.width;
    let margin = (spare / 2.0).min(DOOR_MARGIN);
    door.left = margin + node.number("along") * (spare - 2.0 * margin);
    door
}

/// All but its place along the wall.
fn read_door(node: Reader) -> Opening {
    let style = node.meaning("style", &DOOR_STYLES);
    let usual_width = if style == OpeningStyle::Garage { 2.6 } else { 1.0 };
    let mut door = Opening::door(0.0, node.optional_number("width").unwrap_or(usual_width), node.number("height"));
    door.style = style;
    door.storey = node.whole("storey");
    door.arched = node.flag("arched");
    door.open = node.optional_number("open");
    door.balcony = node.child("balcony").map(read_balcony);
    door
}

fn read_balcony(node: Reader) -> Balcony {
    let mut balcony = Balcony::default();
    balcony.width = node.optional_number("width");
    balcony.depth = node.number("depth");
    balcony
}

/// All but its place along the wall.
fn read_window(node: Reader) -> Opening {
    let Windows { width, height, top, arched, style, .. } = read_shape(node);
    let window = match node.optional_number("attic") {
        Some(sill) => Opening::in_attic(0.0, sill, width, height),
        None => Opening::window(0.0, top, width, height).with_storey(node.whole("storey")),
    };
    window.with_arch(arched).with_style(style)
}

pub fn read_windows(node: Reader) -> Windows {
    let mut windows = read_shape(node);
    windows.every = node.number("every");
    windows.storey = node.optional_number("storey").map(|storey| storey as u32);
    windows
}

/// Reads [`WINDOW_SHAPE`].
fn read_shape(node: Reader) -> Windows {
    let mut windows = Windows::every(0.0);
    windows.style = node.meaning("style", &WINDOW_STYLES);
    if windows.style == OpeningStyle::Shop {
        windows.width = 2.4;
        windows.height = 1.8;
    } else if windows.style == OpeningStyle::Round {
        windows.width = node.optional_number("width").or(node.optional_number("height")).unwrap_or(0.9);
        windows.height = windows.width;
    }
    node.update([("top", &mut windows.top), ("width", &mut windows.width), ("height", &mut windows.height)]);
    windows.arched = node.flag("arched");
    windows
}
