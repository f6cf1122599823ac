//! The `box-house` node.

use glam::{DVec2, dvec2};
use house::BoxHouse;
use meshbuilder::{Part, PartKind};

use super::{MANY, NAME, PLACEMENT, rectangle};
use crate::diagnostic::Diagnostic;
use crate::ground::Plot;
use crate::item::{Built, Described, Description, Problem};
use crate::schema::{Field, Reader, Spec};

pub static BOX_HOUSE: Spec = Spec {
    name: "box-house",
    doc: "A house of 18 triangles for the distance, with no inside. Its origin is the centre of its floor.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::size("width", "From west to east, across the ridge.").or(5.0),
            Field::size("length", "From south to north, along the ridge.").or(8.0),
            Field::size("height", "From the ground at its centre to the top of its walls.").or(3.0),
            Field::distance("underground", "Its walls reach at least this far down, and always to the lowest ground.")
                .or(0.0),
            Field::material("exterior", "plaster", "Its walls and gables."),
        ],
        PLACEMENT,
    ],
    children: &[&ROOF],
    most: MANY,
};

static ROOF: Spec = Spec {
    name: "roof",
    doc: "Two double-sided sheets. A box house has them with or without this node.",
    arguments: &[Field::word("shape", &["gabled"], "Its form.")],
    properties: &[&[
        Field::size("height", "From the top of the walls to the ridge.").or_else("0.4 × the width"),
        Field::angle("pitch", [1.0, 85.0], "Its slope, in place of `height`.").or_else("from `height`"),
        Field::distance("overhang", "Sets both of the next two.").or(0.3),
        Field::distance("overhang-side", "Past the side walls, along the slope.").or_else("`overhang`"),
        Field::distance("overhang-front", "Past each gable.").or_else("`overhang`"),
        Field::distance("bias", "Lifts it, so that the walls do not flicker through.").or(0.02),
        Field::material("material", "tiles", "Both its sides."),
    ]],
    ..Spec::LEAF
};

pub fn describe(reader: Reader) -> Result<Described, Diagnostic> {
    let mut house = BoxHouse::new(reader.number("width"), reader.number("length"), reader.number("height"));
    (house.underground, house.exterior) = (reader.number("underground"), reader.material("exterior"));
    reader.child_or_default("roof", |roof| {
        roof.at_most_one_of(["height", "pitch"])?;
        let pitched = roof.optional_number("pitch").map(|pitch| pitch.to_radians().tan() * house.width / 2.0);
        house.roof_height = roof.optional_number("height").or(pitched).unwrap_or(house.roof_height);
        house.overhang_side = roof.optional_number("overhang-side").unwrap_or(roof.number("overhang"));
        house.overhang_front = roof.optional_number("overhang-front").unwrap_or(roof.number("overhang"));
        (house.bias, house.roof) = (roof.number("bias"), roof.material("material"));
        Ok(house.into())
    })
}

impl Description for BoxHouse {
    fn extent(&self) -> Vec<DVec2> {
        rectangle(dvec2(self.width / 2.0 + self.overhang_side, self.length / 2.0 + self.overhang_front)).to_vec()
    }

    fn triangles(&self) -> u64 {
        18
    }

    fn build(&self, plot: &Plot) -> Built {
        let (elevation, [lowest, _]) =
            (plot.height(DVec2::ZERO), plot.range(&rectangle(dvec2(self.width, self.length) / 2.0)));
        let mut house = self.clone();
        house.underground = self.underground.max(elevation - lowest);
        match house.build() {
            Ok(mesh) => plot.object(elevation, vec![Part::new(PartKind::Backdrop, mesh)]).into(),
            Err(error) => Problem::error(error).into(),
        }
    }
}
