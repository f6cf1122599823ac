//! The `trim`, `dormer` and `dormers` nodes.

use house::{Dormer, DormerPlace, DormerShape, Trim};
use meshbuilder::Material;

use crate::schema::{Field, Kind, Reader, Spec};

pub static TRIM: Spec = Spec {
    name: "trim",
    doc: "Details that follow the house's curves and wings. What has no room is left out.",
    properties: &[&[
        Field::flag("caps", true, "Over ridges and hips, and a coping on a parapet."),
        Field::flag("gutters", true, "Along the eaves, with downpipes."),
        Field::flag("lintels", true, "Over doors and windows, unless there are `timbers`."),
        Field::flag("skirting", true, "Round each floor, indoors."),
        Field::flag("quoins", false, "Dressed stones up the corners; on boards, corner boards."),
        Field::flag("bands", false, "Between the storeys."),
        Field::flag("cornice", false, "Under the eaves."),
        Field::flag("timbers", false, "A half-timber frame, which goes round the openings."),
        Field::new("material", Kind::Material, "Lintels, quoins, bands, cornice, copings and balconies.")
            .or_else("`dressed-stone`; on boards, `paint`"),
        Field::material("wood", "timber", "Timbers and skirting."),
        Field::material("metal", "gutter", "Gutters and downpipes."),
    ]],
    ..Spec::LEAF
};

const SHAPES: [DormerShape; 3] = [DormerShape::Gabled, DormerShape::Hipped, DormerShape::Shed];
const SHAPE: &[Field] = &[Field::word("shape", &["gabled", "hipped", "shed"], "Of its roof.")];
const SIZE: &[Field] = &[
    Field::number("width", [0.2, 100.0], "m", "Of its window.").or(1.0),
    Field::number("height", [0.2, 20.0], "m", "Of its window.").or_else("1.05, or less in a low roof"),
    Field::angle("pitch", [0.5, 75.0], "Of its roof.").or_else("38; shed 12"),
    Field::new("exterior", Kind::Material, "Its front and cheeks.").or_else("the house's"),
];

pub static DORMER: Spec = Spec {
    name: "dormer",
    doc: "A window that stands in the roof and faces down its slope. It must be clear of hips, valleys, chimneys and other volumes.",
    arguments: SHAPE,
    properties: &[
        &[
            Field::coordinate("x", "The middle of its front, east. A place over the wall is moved in behind that."),
            Field::coordinate("y", "The same, north."),
        ],
        SIZE,
    ],
    most: 200,
    ..Spec::LEAF
};

pub static DORMERS: Spec = Spec {
    name: "dormers",
    doc: "Dormers spread along every eave. Those that would not be clear of hips, valleys, chimneys and other volumes are left out.",
    arguments: SHAPE,
    properties: &[
        &[Field::number("every", [0.5, 1e5], "m", "Each wall is divided evenly into bays near this width.").or(3.5)],
        SIZE,
    ],
    ..Spec::LEAF
};

/// The trim of a house whose walls are of the material `exterior`.
pub fn read_trim(node: Reader, exterior: &Material) -> Trim {
    let mut trim = Trim::for_walls(exterior);
    trim.caps = node.flag("caps");
    trim.gutters = node.flag("gutters");
    trim.lintels = node.flag("lintels");
    trim.skirting = node.flag("skirting");
    trim.quoins = node.flag("quoins");
    trim.bands = node.flag("bands");
    trim.cornice = node.flag("cornice");
    trim.timbers = node.flag("timbers");
    trim.material = node.context.material(node.optional_text("material").unwrap_or(trim.material.name()));
    trim.wood = node.material("wood");
    trim.metal = node.material("metal");
    trim
}

/// A `dormer` or `dormers`.
pub fn read_dormer(node: Reader) -> Dormer {
    let place =
        if node.kind() == "dormer" { DormerPlace::At(node.point()) } else { DormerPlace::Every(node.number("every")) };
    let mut dormer = Dormer::new(place);
    dormer.shape = node.meaning("shape", &SHAPES);
    dormer.width = node.number("width");
    dormer.height = node.optional_number("height");
    dormer.pitch = node.optional_number("pitch");
    dormer.material = node.optional_material("exterior");
    dormer
}
