//! The fields and nodes that many kinds of node share.

use glam::DVec2;
use terrain::Pose;

use crate::schema::{Field, Kind, Reader, Spec};

/// For [`Spec::most`].
pub const MANY: usize = usize::MAX;

pub const NAME: Field =
    Field::new("name", Kind::Text, "Names it in exported files, and keys its random numbers.").or_else("its kind");

pub const PLACEMENT: &[Field] = &[
    Field::coordinate("x", "East of the origin.").or(0.0),
    Field::coordinate("y", "North of the origin.").or(0.0),
    Field::angle("turn", [-3600.0, 3600.0], "Counter-clockwise, about its own origin.").or(0.0),
    Field::number("elevation", [-1e5, 1e5], "m", "Stands at this height, whatever the ground.")
        .or_else("on the ground"),
];

pub const SCALE: Field =
    Field::number("scale", [1e-4, 1e4], "", "Times its own size. Copies of any scale share their meshes.").or(1.0);

pub const POINT: &[Field] = &[Field::coordinate("x", "East."), Field::coordinate("y", "North.")];

pub static WAYPOINT: Spec = Spec {
    name: "point",
    doc: "A corner of a row's path or of a scatter's area.",
    arguments: POINT,
    most: MANY,
    ..Spec::LEAF
};

/// Reads [`PLACEMENT`].
pub fn pose(node: Reader) -> Pose {
    let mut pose = Pose::at(node.point()).with_turn(node.number("turn"));
    pose.elevation = node.optional_number("elevation");
    pose
}

/// Reads each [`WAYPOINT`] of a node.
pub fn waypoints(node: Reader) -> Vec<DVec2> {
    node.children("point").map(|point| point.point()).collect()
}
