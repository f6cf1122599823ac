//! The nodes `streets`, `land` and `trees`.

use town::{Surfaces, Town, Trees};

use crate::schema::{Field, Reader, Spec};

pub static STREETS: Spec = Spec {
    name: "streets",
    doc: "Builds the maps' roads, paths, railways, bridges, squares and car parks, as the object `town_streets`.",
    ..Spec::LEAF
};

pub static LAND: Spec = Spec {
    name: "land",
    doc: "Gives the town a ground with the maps' fields, woods, parks and water, as the object `town_land`. It reaches \
          60 m round the buildings, or to the `bounds`.",
    ..Spec::LEAF
};

pub static TREES: Spec = Spec {
    name: "trees",
    doc: "Plants the maps' trees, rows and woods, as `town_tree_0`, `town_tree_1`, …, clear of roads and buildings.",
    properties: &[&[
        Field::number("density", [0.0, 2000.0], "a hectare", "Of the trees in a wood.").or(90.0),
        Field::whole("most", [0, 1_000_000], "In all woods together; past it they are thinned, with a warning.")
            .or(25_000.0),
    ]],
    ..Spec::LEAF
};

pub fn read(node: Reader, town: &mut Town) {
    town.streets = node.child("streets").is_some();
    town.land = node.child("land").is_some();
    if town.has_ground() {
        town.surfaces = Surfaces::with_materials(town.detail(), |name| node.context.material(name));
    }
    if let Some(given) = node.child("trees") {
        let mut trees = Trees::default();
        trees.density = given.number("density");
        trees.most = given.whole("most") as usize;
        town.trees = Some(trees);
    }
}
