//! The `roof` node of a house or a town.

use house::{Rise, Roof, RoofShape};
use meshbuilder::Material;

use crate::diagnostic::Diagnostic;
use crate::schema::{Field, Kind, Reader, Spec};

const SHAPES: [&str; RoofShape::ALL.len()] = {
    let (mut names, mut index) = ([""; RoofShape::ALL.len()], 0);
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
        Field::angle("pitch", [0.5, 85.0], "Its slope; for gambrel and mansard, that of the steep part.")
            .or_else("35; hipped 30, half-hipped 42, gambrel 62, mansard 70, skillion 12"),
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
        Field::distance("parapet", "The height of a wall round a flat roof.").or(0.0),
        Field::new("material", Kind::Material, "Its top.").or_else("`tiles`; mansard `slate`, flat `concrete`"),
        Field::new("trim", Kind::Material, "Fascia, soffit and parapet.")
            .or_else("`paint`; with a parapet, the walls'"),
    ]],
    ..Spec::LEAF
};

/// All but the materials.
pub fn read_form(node: Reader) -> Result<Roof, Diagnostic> {
    node.at_most_one_of(["pitch", "height"])?;
    let mut roof = Roof::new(node.meaning("shape", RoofShape::ALL));
    if let Some(overhang) = node.optional_number("overhang") {
        roof = roof.with_overhang(overhang);
    }
    node.update([
        ("overhang-side", &mut roof.overhang_side),
        ("overhang-front", &mut roof.overhang_front),
        ("thickness", &mut roof.thickness),
        ("bias", &mut roof.bias),
        ("parapet", &mut roof.parapet),
    ]);
    // Among a choice of shapes, only some need use it.
    if roof.parapet > 0.0 && !node.may_be("shape", "flat") {
        return Err(node.error(
            "parapet",
            "only a flat roof has a parapet",
            "write `roof \"flat\"`, or remove `parapet`",
        ));
    }
    roof.rise = node
        .optional_number("height")
        .map(Rise::Height)
        .or(node.optional_number("pitch").map(Rise::Pitch))
        .unwrap_or(roof.rise);
    roof.ridge = node.optional_number("ridge");
    Ok(roof)
}

pub fn read(node: Reader) -> Result<Roof, Diagnostic> {
    let mut roof = read_form(node)?;
    let covering = match roof.shape {
        RoofShape::Mansard => "slate",
        RoofShape::Flat => "concrete",
        _ => "tiles",
    };
    roof.material = node.context.material(node.optional_text("material").unwrap_or(covering));
    roof.trim = node.context.material(node.optional_text("trim").unwrap_or("paint"));
    Ok(roof)
}

/// A parapet looks like more wall, unless it is told otherwise.
pub fn match_walls(roof: &mut Roof, node: Reader, exterior: &Material) {
    if roof.shape == RoofShape::Flat && roof.parapet > 0.0 && !node.has("trim") {
        roof.trim = exterior.clone();
    }
}
