//! The `tree` node.

use std::f64::consts::TAU;

use glam::DVec2;
use town::BuildOptions;
use tree::Tree;

use super::common::{MANY, NAME, PLACEMENT};
use crate::description::{Built, Described, Description};
use crate::diagnostic::Diagnostic;
use crate::problem::Problem;
use crate::schema::{Field, Kind, Reader, Spec};

/// In the order of [`tree::Kind::ALL`].
const KIND_NAMES: [&str; tree::Kind::ALL.len()] = ["broadleaf", "conifer", "poplar", "palm", "bush"];

/// The sides of the polygon round a crown. Four of them lie along the axes.
const EXTENT_SIDES: u32 = 8;

pub static TREE: Spec = Spec {
    name: "tree",
    doc: "A tree or bush of at most 500 triangles. The seed picks one of its kind's four shapes, which all trees \
          share, and turns it. Its origin is where its trunk meets the ground.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::word("kind", &KIND_NAMES, "How it grows."),
            Field::number("height", [0.1, 150.0], "m", "From the ground to its top.")
                .or_else("10; `conifer` 12, `poplar` 16, `palm` 9, `bush` 1.5"),
            Field::size("width", "Across its crown, to within 5%. From 0.1 to 5 times its height.")
                .or_else("in proportion to its height"),
            Field::new("leaves", Kind::Color, "The colour of its palest leaves.").or_else("one of its kind's greens"),
            Field::new("bark", Kind::Material, "Its trunk and limbs. A plain colour tints the usual bark.")
                .or_else("its kind's"),
        ],
        PLACEMENT,
    ],
    children: &[],
    most: MANY,
};

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let mut tree = Tree::new(node.meaning("kind", tree::Kind::ALL)).with_seed(node.dice.seed());
    node.update([("height", &mut tree.height)]);
    tree.width = node.optional_number("width");
    tree.leaves = node.color("leaves");
    tree.bark = node.optional_material("bark");
    // The range of `height` leaves only the width to be wrong.
    if let Err(error) = tree.check() {
        let [least, most] = [Tree::WIDTHS.start(), Tree::WIDTHS.end()];
        let hint = format!("give a `width` of {least} to {most} times its `height`");
        return Err(node.error("width", error.to_string(), hint));
    }
    Ok(Described::new(tree))
}

impl Description for Tree {
    fn extent(&self) -> Vec<DVec2> {
        let step = TAU / f64::from(EXTENT_SIDES);
        let to_corner = self.crown_radius() / (step / 2.0).cos();
        (0..EXTENT_SIDES).map(|side| DVec2::from_angle(step * (f64::from(side) + 0.5)) * to_corner).collect()
    }

    fn radius(&self) -> Option<f64> {
        Some(self.crown_radius())
    }

    fn triangles(&self) -> u64 {
        self.triangle_count() as u64
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let ground = options.ground;
        let tree = self.clone().with_lod(options.variant.lod);
        match Tree::build(&tree, name, ground.pose().placement(ground.height(DVec2::ZERO))) {
            Ok(mut object) => {
                if options.variant.colliders {
                    object.colliders = self.colliders();
                }
                Built::object(object)
            }
            Err(error) => Built::failed([Problem::error(error)]),
        }
    }
}
