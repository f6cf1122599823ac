//! The `roof` node of a house or a town.

use house::{Battlements, Rise, Roof, RoofShape};
use meshbuilder::Material;

use super::details;
use crate::diagnostic::Diagnostic;
use crate::schema::{Field, Kind, Reader, Spec};

/// Metres of a parapet with battlements: its merlons hide someone who stoops.
const BATTLEMENTED_PARAPET: f64 = 1.5;

/// A constant cannot be made with `map`.
const SHAPES: [&str; RoofShape::ALL.len()] = {
    let mut names = [""; RoofShape::ALL.len()];
    let mut index = 0;
    while index < names.len() {
        names[index] = RoofShape::ALL[index].name();
        index += 1;
    }
    names
};

pub static ROOF: Spec = Spec {
    name: "roof",
    doc: "A solid roof on any outline; the walls rise to meet it. If the outline does not allow the shape, such as \
          gables on a ring, the nearest shape is built, with a warning.",
    arguments: &[Field::word("shape", &SHAPES, "Its form.")],
    properties: &[&[
        Field::angle(
            "pitch",
            [0.5, 85.0],
            "Its slope: for gambrel and mansard, that of the steep part; for a curve, from its foot to its top.",
        )
        .or_else(
            "35; hipped 30, half-hipped 42, gambrel 62, mansard 70, skillion 12, dome and round 45, cone 55, onion 68",
        ),
        Field::size("height", "From the top of the walls to the top of the ridge, in place of `pitch`.")
            .or_else("from `pitch`"),
        Field::number("overhang", [0.0, 100.0], "m", "Past the outer face, measured level. Sets both of the next two.")
            .or_else("0.4; flat 0"),
        Field::number("overhang-side", [0.0, 100.0], "m", "At the eaves.").or_else("`overhang`"),
        Field::number("overhang-front", [0.0, 100.0], "m", "At the gables.").or_else("`overhang`"),
        Field::number("thickness", [0.005, 100.0], "m", "Measured upright: the height of the fascia.").or(0.18),
        Field::distance("bias", "Lifts it; the walls rise with it.").or(0.0),
        Field::angle(
            "ridge",
            [-360.0, 360.0],
            "The main ridge's direction, counter-clockwise from east. A skillion rises to the left of it.",
        )
        .or_else("along the longer side"),
        Field::distance("parapet", "The height of a wall round a flat roof.").or_else("0; with battlements 1.5"),
        Field::flag("battlements", false, "Cuts gaps into the upper half of the parapet."),
        Field::number("merlon", [0.2, 100.0], "m", "The wall between two gaps, stretched to fit.").or(0.9),
        Field::number("crenel", [0.1, 100.0], "m", "The width of a gap, stretched alike.").or(0.6),
        Field::new("material", Kind::Material, "Its top.").or_else("`tiles`; mansard `slate`, flat `concrete`"),
        Field::new("trim", Kind::Material, "Fascia, soffit and parapet.")
            .or_else("`paint`; with a parapet, the walls'"),
    ]],
    children: &[&details::DORMER, &details::DORMERS],
    ..Spec::LEAF
};

/// All but the materials.
pub fn read_form(node: Reader) -> Result<Roof, Diagnostic> {
    node.at_most_one_of(["pitch", "height"])?;
    let mut roof = Roof::new(node.meaning("shape", RoofShape::ALL));
    if let Some(overhang) = node.optional_number("overhang") {
        roof = roof.with_overhang(overhang);
    }
    read_battlements(node, &mut roof)?;
    node.update([
        ("overhang-side", &mut roof.overhang_side),
        ("overhang-front", &mut roof.overhang_front),
        ("thickness", &mut roof.thickness),
        ("bias", &mut roof.bias),
        ("parapet", &mut roof.parapet),
    ]);
    // Among a choice of shapes, only some need use it.
    if roof.parapet > 0.0 && !node.may_be("shape", "flat") {
        let hint = "write `roof \"flat\"`, or remove `parapet`";
        return Err(node.error("parapet", "only a flat roof has a parapet", hint));
    }
    if let Some(height) = node.optional_number("height") {
        roof.rise = Rise::Height(height);
    }
    if let Some(pitch) = node.optional_number("pitch") {
        roof.rise = Rise::Pitch(pitch);
    }
    roof.ridge = node.optional_number("ridge");
    Ok(roof)
}

fn read_battlements(node: Reader, roof: &mut Roof) -> Result<(), Diagnostic> {
    if !node.flag("battlements") {
        // A wing may turn off those that it inherits.
        return match ["merlon", "crenel"].into_iter().find(|field| node.has(field) && !node.has("battlements")) {
            Some(field) => {
                Err(node.error(field, format!("`{field}` is a measure of battlements"), "add `battlements=#true`"))
            }
            None => Ok(()),
        };
    }
    if !node.may_be("shape", "flat") || node.optional_number("parapet") == Some(0.0) {
        let hint = "write `roof \"flat\"` with a `parapet` above 0, or `battlements=#false`";
        return Err(node.error("battlements", "only the parapet of a flat roof has battlements", hint));
    }
    let mut battlements = Battlements::default();
    node.update([("merlon", &mut battlements.merlon), ("crenel", &mut battlements.crenel)]);
    roof.battlements = Some(battlements);
    roof.parapet = BATTLEMENTED_PARAPET;
    Ok(())
}

/// The roof of a house whose walls are of the material `exterior`.
pub fn read(node: Reader, exterior: &Material) -> Result<Roof, Diagnostic> {
    let mut roof = read_form(node)?;
    let usual_top = match roof.shape {
        RoofShape::Mansard => "slate",
        RoofShape::Flat => "concrete",
        _ => "tiles",
    };
    roof.material = node.context.material(node.optional_text("material").unwrap_or(usual_top));
    let has_parapet = roof.shape == RoofShape::Flat && roof.parapet > 0.0;
    roof.trim = match node.optional_material("trim") {
        Some(trim) => trim,
        // A parapet looks like more wall.
        None if has_parapet => exterior.clone(),
        None => node.context.material("paint"),
    };
    Ok(roof)
}
