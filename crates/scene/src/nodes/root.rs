//! What a file holds, and the nodes that hold objects. A new kind of object is listed here twice:
//! in `and_objects!`, and in [`role`].

use super::common::{MANY, NAME, PLACEMENT, WAYPOINT};
use super::{box_house, cover, fence, house, material, prop, row, scatter, settings, shape, terrain, town, tree};
use crate::description::Described;
use crate::diagnostic::Diagnostic;
use crate::schema::{Field, Kind, Reader, Spec};

/// A list of specs, followed by those of all objects.
macro_rules! and_objects {
    ($($spec:expr),*) => {
        &[
            $($spec,)*
            &terrain::TERRAIN,
            &house::HOUSE,
            &box_house::BOX_HOUSE,
            &fence::FENCE,
            &cover::ROAD,
            &cover::PATCH,
            &cover::WATER,
            &tree::TREE,
            &shape::SHAPE,
            &prop::PROP,
            &town::TOWN,
            &GROUP,
            &ROW,
            &SCATTER,
        ]
    };
}

pub static ROOT: Spec = Spec {
    name: "file",
    children: and_objects![&settings::SCENE, &INCLUDE, &DEFINE, &material::MATERIAL, &settings::CAMERA, &settings::SUN],
    ..Spec::LEAF
};

static INCLUDE: Spec = Spec {
    name: "include",
    doc: "Stands for all the nodes of another file. It may be used in any node. The file's materials and definitions \
          join the whole scene's, once, however often it is included.",
    arguments: &[Field::new("file", Kind::File, "Relative to the file that names it.")],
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

static ROW: Spec = Spec { children: and_objects![&WAYPOINT], ..row::WITHOUT_CHILDREN };

static SCATTER: Spec = Spec { children: and_objects![&WAYPOINT], ..scatter::WITHOUT_CHILDREN };

/// Reads an object's node.
pub type Describe = fn(Reader) -> Result<Described, Diagnostic>;

/// How a node adds objects to a scene.
#[derive(Clone, Copy)]
pub enum Role {
    Single(Describe),
    Group,
    Row,
    Scatter,
}

/// `None` for a node that adds no objects.
pub fn role(spec: &Spec) -> Option<Role> {
    let role = match spec.name {
        "terrain" => Role::Single(terrain::describe),
        "house" => Role::Single(house::describe),
        "box-house" => Role::Single(box_house::describe),
        "fence" => Role::Single(fence::describe),
        "road" => Role::Single(cover::describe_road),
        "patch" => Role::Single(cover::describe_patch),
        "water" => Role::Single(cover::describe_water),
        "tree" => Role::Single(tree::describe),
        "shape" => Role::Single(shape::describe),
        "prop" => Role::Single(prop::describe),
        "town" => Role::Single(town::describe),
        "group" => Role::Group,
        "row" => Role::Row,
        "scatter" => Role::Scatter,
        _ => return None,
    };
    Some(role)
}
