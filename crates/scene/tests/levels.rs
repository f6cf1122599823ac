//! The triangles of each finished house at each level of detail.

use std::path::Path;

use scene::Loader;
use scene::meshbuilder::{Lod, Object, PartKind, Variant};

fn triangles(object: &Object) -> usize {
    object.parts.iter().map(|part| part.mesh.triangle_count()).sum()
}

/// Prints the counts of a scene's houses that have joinery, and returns the names of those over a ratio.
fn over_budget(folder: &str, scene: &str) -> Vec<String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join(scene).with_extension("kdl");
    let [full, outside, shell] = Lod::ALL.map(|lod| {
        let mut loader = Loader::new();
        loader.set_variant(Variant::default().with_lod(lod));
        loader.load(&path).into_result().unwrap()
    });
    let mut over = Vec::new();
    let mut houses = 0;
    for house in full.objects.iter().filter(|object| object.part(PartKind::Joinery).is_some()) {
        let [near, far] =
            [&outside, &shell].map(|model| model.objects.iter().find(|other| other.name == house.name).unwrap());
        for lower in [near, far] {
            assert_eq!(lower.placement, house.placement, "{}", house.name);
            assert!(lower.parts.iter().all(|part| part.faults().is_sound()), "{}", house.name);
        }
        assert_eq!(far.parts.len(), 1);
        let counts = [triangles(house), triangles(near), triangles(far)];
        println!("{scene} {}: {counts:?}", house.name);
        if 10 * counts[1] > counts[0] || 50 * counts[2] > counts[0] {
            over.push(format!("{scene} {}", house.name));
        }
        houses += 1;
    }
    assert!(houses > 0);
    over
}

#[test]
fn the_gallery_s_houses_have_a_tenth_and_a_fiftieth() {
    let scenes = ["church", "cottage", "cottages", "hamlet", "keep", "manor", "plan", "timbered", "farm", "homestead"];
    let over: Vec<String> = scenes.iter().flat_map(|scene| over_budget("../../scenes", scene)).collect();
    // Barns have few windows. The farm's also has a domed silo and a shed on posts, which no level leaves out.
    assert_eq!(over, ["farm barn", "homestead barn"]);
}

#[test]
#[ignore = "needs ../shared"]
fn so_do_the_shared_ones() {
    let folder = std::env::var("SHARED_SCENES").unwrap_or("../../../shared/scenes".into());
    let over: Vec<String> =
        ["manor", "villa", "farm", "hamlet"].iter().flat_map(|scene| over_budget(&folder, scene)).collect();
    assert!(over.is_empty(), "{over:?}");
}
