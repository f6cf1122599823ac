//! Every kind of node: its spec, and beside it the code that reads it.

mod box_house;
mod copies;
mod fence;
mod house;
pub mod material;
mod row;
mod scatter;
pub mod settings;
mod terrain;
pub mod town;

use glam::DVec2;

use crate::arrange::{Arranger, Halt};
use crate::diagnostic::Diagnostic;
use crate::item::{Described, Site};
use crate::schema::{Field, Kind, Reader, Spec};

const MANY: usize = usize::MAX;

const NAME: Field =
    Field::new("name", Kind::Text, "Names it in exported files, and keys its random numbers.").or_else("its kind");

const PLACEMENT: &[Field] = &[
    Field::coordinate("x", "East of the origin.").or(0.0),
    Field::coordinate("y", "North of the origin.").or(0.0),
    Field::angle("turn", [-3600.0, 3600.0], "Counter-clockwise, about its own origin.").or(0.0),
    Field::number("elevation", [-1e5, 1e5], "m", "Stands at this height, whatever the ground.")
        .or_else("on the ground"),
];

const POINT: &[Field] = &[Field::coordinate("x", "East."), Field::coordinate("y", "North.")];

/// A list of specs, followed by those of all objects.
macro_rules! and_objects {
    ($($spec:expr),*) => {
        &[
            $($spec,)*
            &$crate::nodes::terrain::TERRAIN,
            &$crate::nodes::house::HOUSE,
            &$crate::nodes::box_house::BOX_HOUSE,
            &$crate::nodes::fence::FENCE,
            &$crate::nodes::town::TOWN,
            &$crate::nodes::GROUP,
            &$crate::nodes::row::ROW,
            &$crate::nodes::scatter::SCATTER,
        ]
    };
}
use and_objects;

pub static ROOT: Spec = Spec {
    name: "file",
    children: and_objects![&settings::SCENE, &INCLUDE, &DEFINE, &material::MATERIAL, &settings::CAMERA, &settings::SUN],
    ..Spec::LEAF
};

static INCLUDE: Spec = Spec {
    name: "include",
    doc: "Stands for all the nodes of another file. It may be used in any node. The file's materials and definitions \
          join the whole scene's, once, however often it is included.",
    arguments: &[Field::new("file", Kind::Text, "Relative to the file that names it.")],
    most: MANY,
    ..Spec::LEAF
};

static DEFINE: Spec = Spec {
    name: "define",
    doc: "Holds one node, which any node of its kind can start from with `like=\"name\"`. It builds nothing itself.",
    arguments: &[Field::new("name", Kind::Text, "What `like` calls it.")],
    most: MANY,
    ..Spec::LEAF
};

static GROUP: Spec = Spec {
    name: "group",
    doc: "Moves and turns its members together; each still settles on the ground by itself. Members keep their names, \
          but in a group that is a copy they follow its name, as in `east_barn`.",
    arguments: &[NAME],
    properties: &[PLACEMENT],
    children: and_objects![],
    most: MANY,
};

pub fn is_object(spec: &Spec) -> bool {
    GROUP.children.iter().any(|object| std::ptr::eq(*object, spec))
}

type Describer = fn(Reader) -> Result<Described, Diagnostic>;

/// The code that reads a kind of object; `None` for those that only arrange others.
pub fn describer(spec: &Spec) -> Option<Describer> {
    match spec.name {
        "terrain" => Some(terrain::describe),
        "house" => Some(house::describe),
        "box-house" => Some(box_house::describe),
        "town" => Some(town::describe),
        "fence" => Some(fence::describe),
        _ => None,
    }
}

/// Adds what a group, row or scatter holds.
pub fn arrange<'a>(
    arranger: &mut Arranger<'a, '_>,
    reader: Reader<'a, '_>,
    name: &str,
    prefix: &str,
    site: Site,
) -> Result<(), Halt> {
    match reader.kind() {
        "row" => row::arrange(arranger, reader, name, site),
        "scatter" => scatter::arrange(arranger, reader, name, site),
        _ if reader.element.inherits => arranger.members(reader, &format!("{name}_"), site),
        _ => arranger.members(reader, prefix, site),
    }
}

/// The corners of a rectangle round the origin, counter-clockwise.
fn rectangle(half: DVec2) -> [DVec2; 4] {
    [-half, half.with_y(-half.y), half, half.with_x(-half.x)]
}
