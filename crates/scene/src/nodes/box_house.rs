//! The `box-house` node.

use glam::{DVec2, dvec2};
use house::BoxHouse;
use meshbuilder::{Part, PartKind};
use polygon::ring;
use town::BuildOptions;

use super::common::{MANY, NAME, PLACEMENT};
use crate::description::{Built, Described, Description};
use crate::diagnostic::Diagnostic;
use crate::problem::Problem;
use crate::schema::{Field, Reader, Spec};

pub static BOX_HOUSE: Spec = Spec {
    name: "box-house",
    doc: "A house of 18 triangles for the distance, with no inside, and no normal or roughness maps. Its origin \
          is the centre of its floor.",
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

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let mut house = BoxHouse::new(node.number("width"), node.number("length"), node.number("height"));
    house.underground = node.number("underground");
    house.exterior = node.material("exterior").without_maps();
    node.child_or_default("roof", |roof| read_roof(roof, &mut house))?;
    Ok(Described::new(house))
}

fn read_roof(node: Reader, house: &mut BoxHouse) -> Result<(), Diagnostic> {
    node.at_most_one_of(["height", "pitch"])?;
    if let Some(height) = node.optional_number("height") {
        house.roof_height = height;
    }
    if let Some(pitch) = node.optional_number("pitch") {
        house.roof_height = pitch.to_radians().tan() * house.width / 2.0;
    }
    let overhang = node.number("overhang");
    house.overhang_side = node.optional_number("overhang-side").unwrap_or(overhang);
    house.overhang_front = node.optional_number("overhang-front").unwrap_or(overhang);
    house.bias = node.number("bias");
    house.roof = node.material("material").without_maps();
    Ok(())
}

impl Description for BoxHouse {
    fn extent(&self) -> Vec<DVec2> {
        BoxHouse::extent(self)
    }

    fn triangles(&self) -> u64 {
        18
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let ground = options.ground;
        let elevation = ground.height(DVec2::ZERO);
        let [lowest, _] = ground.range(&ring::rectangle(dvec2(self.width, self.length)));
        let mut house = self.clone();
        house.underground = self.underground.max(elevation - lowest);
        match house.build() {
            Ok(mesh) => Built::object(ground.place(name, elevation, vec![Part::new(PartKind::Backdrop, mesh)])),
            Err(error) => Built::failed([Problem::error(error)]),
        }
    }
}
