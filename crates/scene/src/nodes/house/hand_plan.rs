//! The `partition` and `stairs` nodes.

use house::{Bend, House, Partition, Staircase, Wall};

use super::openings;
use crate::nodes::common::POINT;
use crate::schema::{Field, Reader, Spec};

pub static PARTITION: Spec = Spec {
    name: "partition",
    doc: "An inner wall along the centre line through its points, at any angle. An end that is at another wall, or \
          within 6 cm of it, meets that cleanly. Spread windows keep off it.",
    properties: &[&[
        Field::whole("storey", [0, 999], "Counting from 0. Its openings are on this one too.").or(0.0),
        Field::number("thickness", [0.02, 2.0], "m", "Half of it is on each side of the line.").or(0.1),
        Field::flag("closed", false, "Returns from the last point to the first."),
    ]],
    children: &[&PARTITION_POINT],
    most: 500,
    ..Spec::LEAF
};

static PARTITION_POINT: Spec = Spec {
    name: "point",
    doc: "A corner of a partition, with the openings on the way to the next. Their `left` counts along the centre line.",
    arguments: POINT,
    children: &[&openings::DOOR, &openings::WINDOW],
    most: 100,
    ..Spec::LEAF
};

const BENDS: [Bend; 5] = [Bend::Straight, Bend::Left, Bend::Right, Bend::BackLeft, Bend::BackRight];

pub static STAIRS: Spec = Spec {
    name: "stairs",
    doc: "Stairs up one storey, in steps 0.25 m deep and at most 0.19 m high. They bring `floors`, cut their own well, \
          and get railings where no wall is beside them.",
    properties: &[&[
        Field::coordinate("x", "The middle of the lowest step's front edge, east."),
        Field::coordinate("y", "The same, north."),
        Field::angle("turn", [-3600.0, 3600.0], "The way that they start to climb, counter-clockwise from east.")
            .or(0.0),
        Field::number("width", [0.5, 20.0], "m", "Across a flight.").or(1.0),
        Field::whole("storey", [0, 999], "The one at their foot.").or(0.0),
        Field::word(
            "bend",
            &["straight", "left", "right", "back-left", "back-right"],
            "How they turn on a landing halfway up: by a right angle, or back beside themselves.",
        ),
    ]],
    most: 200,
    ..Spec::LEAF
};

pub fn read(node: Reader, house: &mut House) {
    house.partitions = node.children("partition").map(read_partition).collect();
    house.staircases = node.children("stairs").map(read_staircase).collect();
}

fn read_partition(node: Reader) -> Partition {
    let mut path: Vec<Wall> = node.children("point").map(|point| Wall::from(point.point())).collect();
    openings::add_to_path(node.children("point"), &mut path);
    if node.flag("closed")
        && let Some(first) = path.first()
    {
        path.push(first.corner.into());
    }
    let mut partition = Partition::new(path);
    partition.storey = node.whole("storey");
    partition.thickness = node.number("thickness");
    partition
}

fn read_staircase(node: Reader) -> Staircase {
    let mut staircase = Staircase::new(node.point());
    staircase.turn = node.number("turn");
    staircase.width = node.number("width");
    staircase.storey = node.whole("storey");
    staircase.bend = node.meaning("bend", &BENDS);
    staircase
}
