//! Floors, foundation, joinery and chimneys.

use glam::dvec2;
use house::{Chimney, Floors, Foundation, House, Joinery};

use crate::diagnostic::Diagnostic;
use crate::schema::{Field, Reader, Spec};

/// Degrees that doors stand open in a house with rooms, so that it can be walked through.
const WIDE_OPEN: f64 = 90.0;

pub static FLOORS: Spec = Spec {
    name: "floors",
    doc: "A floor under each storey and a ceiling over it. Each slab takes its thickness from the top of the storey below.",
    properties: &[&[
        Field::number("thickness", [0.005, 100.0], "m", "Of each slab.").or(0.2),
        Field::material("material", "planks", "What is walked on."),
        Field::material("ceiling", "whitewash", "The undersides."),
    ]],
    ..Spec::LEAF
};

pub static FOUNDATION: Spec = Spec {
    name: "foundation",
    doc: "A plinth that raises the house, and reaches down to the lowest ground under it.",
    properties: &[&[
        Field::distance("height", "From the highest ground under the house up to its floor.").or(0.35),
        Field::material("material", "stone", "Also that of the doorsteps."),
    ]],
    ..Spec::LEAF
};

pub static JOINERY: Spec = Spec {
    name: "joinery",
    doc: "Frames, sills, glazing bars, glass and door leaves in every opening of 0.1 m or more. A door over 1.5 m wide has two leaves.",
    properties: &[&[
        Field::number("frame", [0.01, 1.0], "m", "Across a frame.").or(0.07),
        Field::distance("pane", "Bars divide a window into panes near this size; 0 leaves them out.").or(0.55),
        Field::flag("sills", true, "Puts a sill under each window."),
        Field::flag("shutters", false, "Hangs open shutters where the wall has room."),
        Field::angle("open", [-170.0, 170.0], "How far doors stand open, inward if positive.")
            .or_else("0; with `rooms` or a `partition`, 90"),
        Field::material("material", "paint", "Frames, bars and sills."),
        Field::material("door", "door", "Door leaves and shutters."),
        Field::material("glass", "glass", "The panes."),
    ]],
    ..Spec::LEAF
};

pub static CHIMNEY: Spec = Spec {
    name: "chimney",
    doc: "A stack that stands in the roof, square to the main walls.",
    properties: &[&[
        Field::coordinate("x", "Its centre, east.").or_else("on the highest ridge"),
        Field::coordinate("y", "Its centre, north.").or_else("on the highest ridge"),
        Field::number("width", [0.1, 50.0], "m", "Along the main walls.").or(0.9),
        Field::number("length", [0.1, 50.0], "m", "Across them.").or(0.6),
        Field::size("height", "From the highest point of the roof under it to its cap.").or(0.9),
        Field::material("material", "brick", "The stack."),
    ]],
    most: 100,
    ..Spec::LEAF
};

pub fn read(node: Reader, house: &mut House, has_rooms: bool) -> Result<(), Diagnostic> {
    if node.child("floors").is_some() || node.child("rooms").or(node.child("stairs")).is_some() {
        house.floors = Some(node.child_or_default("floors", read_floors));
    }
    house.foundation = node.child("foundation").map(read_foundation);
    house.joinery = read_joinery_in(node, has_rooms);
    for chimney in node.children("chimney") {
        house.chimneys.push(read_chimney(chimney)?);
    }
    Ok(())
}

pub fn read_floors(node: Reader) -> Floors {
    let mut floors = Floors::default();
    floors.thickness = node.number("thickness");
    floors.material = node.material("material");
    floors.ceiling = node.material("ceiling");
    floors
}

fn read_foundation(node: Reader) -> Foundation {
    let mut foundation = Foundation::default();
    foundation.height = node.number("height");
    foundation.material = node.material("material");
    foundation
}

/// The joinery of a house or town.
pub fn read_joinery_in(parent: Reader, has_rooms: bool) -> Option<Joinery> {
    let node = parent.child("joinery")?;
    let mut joinery = Joinery::default();
    joinery.open = if has_rooms { WIDE_OPEN } else { 0.0 };
    node.update([("frame", &mut joinery.frame), ("pane", &mut joinery.pane), ("open", &mut joinery.open)]);
    joinery.sills = node.flag("sills");
    joinery.shutters = node.flag("shutters");
    joinery.material = node.material("material");
    joinery.door = node.material("door");
    joinery.glass = node.material("glass");
    Some(joinery)
}

fn read_chimney(node: Reader) -> Result<Chimney, Diagnostic> {
    if node.has("x") != node.has("y") {
        let message = "this chimney has only one of `x` and `y`";
        return Err(node.error("", message, "give both, or neither to put it on the ridge"));
    }
    let mut chimney = Chimney::default();
    if node.has("x") {
        chimney.at = Some(node.point());
    }
    chimney.size = dvec2(node.number("width"), node.number("length"));
    chimney.height = node.number("height");
    chimney.material = node.material("material");
    Ok(chimney)
}
