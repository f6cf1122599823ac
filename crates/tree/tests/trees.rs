//! Trees, measured by their triangles.

use std::collections::HashSet;
use std::sync::Arc;

use tree::meshbuilder::glam::{DVec3, dvec2};
use tree::meshbuilder::{Color, Material, Object, Placement};
use tree::{Error, Kind, Tree};

/// Metres, for `f32` on a tree of 30 m.
const TOLERANCE: f64 = 1e-4;

fn build(tree: &Tree) -> Object {
    tree.build("tree", Placement::default()).unwrap()
}

fn corners(object: &Object) -> Vec<DVec3> {
    let transform = object.placement.transform();
    object.parts[0].mesh.triangles().flatten().map(|corner| transform.transform_point3(corner)).collect()
}

/// Every kind at many heights, and at widths from the least to the most.
fn samples() -> Vec<Tree> {
    let mut trees = vec![];
    for &kind in Kind::ALL {
        for seed in 0..72 {
            let mut tree = Tree::new(kind).with_height(0.5 + 0.4 * seed as f64).with_seed(seed);
            let widths = [None, Some(0.101), None, Some(0.45), Some(1.3), Some(4.99)];
            tree.width = widths[seed as usize % widths.len()].map(|share| share * tree.height);
            trees.push(tree);
        }
    }
    trees
}

#[test]
fn every_tree_is_sound_and_has_the_size_that_it_foretold() {
    for tree in samples() {
        let object = build(&tree);
        assert!(object.parts[0].faults().is_sound(), "{tree:?}: {}", object.parts[0].faults());
        assert!(object.parts[0].mesh.volume() > 0.0);
        assert_eq!(object.triangle_count(), tree.triangle_count(), "{tree:?}");
        assert!((200..=500).contains(&object.triangle_count()));

        let corners = corners(&object);
        let top = corners.iter().map(|corner| corner.y).fold(0.0, f64::max);
        let reach = corners.iter().map(|corner| corner.x.hypot(corner.z)).fold(0.0, f64::max);
        assert!((top - tree.height).abs() < TOLERANCE, "{tree:?}: {top}");
        assert!((reach - tree.crown_radius()).abs() < TOLERANCE, "{tree:?}: {reach}");
        if let Some(width) = tree.width {
            assert!((2.0 * reach / width - 1.0).abs() < 0.05, "{tree:?}: {reach}");
        }
    }
}

#[test]
fn a_trunk_has_its_radius_and_stays_in_a_slope_of_45_degrees() {
    for tree in samples() {
        let object = build(&tree);
        let scale = object.placement.scale;
        let bark = &object.parts[0].mesh.primitives()[0];
        let foot = bark.triangles().flatten().min_by(|a, b| a.y.total_cmp(&b.y)).unwrap();
        assert!(-foot.y > foot.x.hypot(foot.z), "{tree:?}");

        if tree.kind != Kind::Bush && tree.width.is_none() {
            let radius = scale * object.parts[0].mesh.raycast(DVec3::ZERO, DVec3::X).unwrap();
            assert!((radius / tree.trunk_radius() - 1.0).abs() < 0.1, "{tree:?}: {radius}");
        }
    }
}

#[test]
fn a_wood_shares_four_meshes_a_kind_and_no_two_trees_are_turned_alike() {
    let plant =
        |seed: u64| Tree::new(Kind::ALL[seed as usize % 5]).with_height(1.0 + seed as f64 / 50.0).with_seed(seed);
    let wood: Vec<Object> = (0..1000).map(|seed| build(&plant(seed))).collect();
    let meshes: HashSet<_> = wood.iter().map(|object| Arc::as_ptr(&object.parts[0].mesh)).collect();
    let turns: HashSet<_> = wood.iter().map(|object| object.placement.turn.to_bits()).collect();
    assert_eq!([meshes.len(), turns.len()], [20, 1000]);
    assert_eq!(wood[7], build(&plant(7)));
}

#[test]
fn a_tree_stands_where_it_is_put() {
    let placement = Placement::new(dvec2(30.0, -4.0), 100.0, 45.0).with_scale(2.0);
    let object = Tree::new(Kind::Conifer).with_height(7.0).build("fir", placement).unwrap();
    assert_eq!(object.placement.translation(), DVec3::new(30.0, 100.0, 4.0));
    assert!((object.bounds().unwrap().max.y - 114.0).abs() < TOLERANCE);
}

#[test]
fn colours_tint_the_pictures_and_a_patterned_bark_is_kept() {
    let mut tree = Tree::new(Kind::Broadleaf);
    tree.leaves = Some(Color::hex(0xc87828));
    tree.bark = Some(Color::WHITE.into());
    let birch = build(&tree);
    let materials: Vec<_> = birch.parts[0].mesh.primitives().iter().map(|primitive| primitive.material()).collect();
    let colors: Vec<_> = materials.iter().map(|material| material.color()).collect();
    assert_eq!(colors, [0xffffff, 0xc87828, 0xc87828].map(Color::hex));
    assert!(materials.iter().all(|material| material.texture().is_some()));

    tree.bark = Material::built_in("planks");
    assert_eq!(Some(build(&tree).parts[0].mesh.primitives()[0].material()), tree.bark.as_ref());
}

#[test]
fn impossible_sizes_are_refused() {
    let refusal = |tree: Tree| tree.build("tree", Placement::default()).unwrap_err();
    for size in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(refusal(Tree::new(Kind::Palm).with_height(size)), Error::Height(_)));
        assert!(matches!(refusal(Tree::new(Kind::Palm).with_width(size)), Error::Width { .. }));
    }
    assert!(matches!(refusal(Tree::new(Kind::Bush).with_width(8.0)), Error::Width { width: 8.0, height: 1.5, .. }));
}
