//! What a town's node says about its buildings.

use town::{Detail, Style};

use crate::diagnostic::Diagnostic;
use crate::nodes::house::{fittings, openings, roof, rooms};
use crate::schema::Reader;

/// Reads the node into a style with that style's dice, so that its ranges and choices vary from
/// building to building.
pub fn read(town: Reader, detail: Detail, style: &mut Style) -> Result<(), Diagnostic> {
    let node = Reader { dice: style.dice, ..town };
    style.height = node.optional_number("height");
    style.storey_height = node.number("storey-height");
    style.ply = node.number("ply");
    if let Some(exterior) = node.optional_material("exterior") {
        style.exterior = detail.suited(exterior);
    }
    if let Some(roof) = node.child("roof") {
        read_roof(roof, detail, style)?;
    }
    if node.child("windows").is_some() {
        style.windows = node.children("windows").map(openings::read_windows).collect();
    }
    if detail == Detail::Hollow {
        style.floors = node.child_or_default("floors", fittings::read_floors);
    }
    style.joinery = fittings::read_joinery_in(node, node.child("rooms").is_some());
    style.rooms = node.child("rooms").map(rooms::read);
    Ok(())
}

fn read_roof(node: Reader, detail: Detail, style: &mut Style) -> Result<(), Diagnostic> {
    if let Some(dormer) = node.all_children().next() {
        return Err(dormer.error("", "a town's roofs cannot have dormers", "remove it; only a `house` has them"));
    }
    style.roof = Some(roof::read_form(node)?);
    style.keeps_overhang = ["overhang", "overhang-side", "overhang-front"].iter().any(|field| node.has(field));
    if let Some(material) = node.optional_material("material") {
        style.pitched_roof = detail.suited(material);
        style.flat_roof = style.pitched_roof.clone();
    }
    if let Some(trim) = node.optional_material("trim") {
        style.trim = Some(detail.suited(trim));
    }
    Ok(())
}
