//! The triangles of each finished house at each level of detail.

use std::path::Path;

use scene::Loader;
use scene::meshbuilder::glam::{DVec3, dvec2};
use scene::meshbuilder::{Hinge, Lod, Model, Object, PartKind, Variant, from_plan};

fn triangles(object: &Object) -> usize {
    object.parts.iter().map(|part| part.mesh.triangle_count()).sum()
}

/// Prints the counts of a scene's houses that have joinery, and returns the names of those over a ratio.
fn over_budget(folder: &str, scene: &str) -> Vec<String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join(scene).with_extension("kdl");
    let [full, outside, shell] = [Lod::Full, Lod::Outside, Lod::Shell].map(|lod| {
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
        for (level, ratio) in [(1, 10), (2, 50)] {
            if ratio * counts[level] > counts[0] {
                over.push(format!("{scene} {} at level {level}", house.name));
            }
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
    // Barns have few windows, and the corners of their roofs and wings alone take more than a fiftieth.
    assert_eq!(over, ["farm barn at level 2", "homestead barn at level 2"]);
}

#[test]
#[ignore = "needs ../shared"]
fn so_do_the_shared_ones() {
    let folder = std::env::var("SHARED_SCENES").unwrap_or("../../../shared/scenes".into());
    let over: Vec<String> =
        ["manor", "villa", "farm", "hamlet"].iter().flat_map(|scene| over_budget(&folder, scene)).collect();
    assert!(over.is_empty(), "{over:?}");
}

fn build(text: &str, variant: Variant) -> Model {
    let mut loader = Loader::new();
    loader.set_variant(variant);
    loader.load_str(text).into_result().unwrap()
}

fn in_gallery(file: &str) -> String {
    format!("{:?}", Path::new(env!("CARGO_MANIFEST_DIR")).join("../../scenes").join(file))
}

#[test]
fn a_town_with_rooms_has_a_tenth_and_a_fiftieth() {
    let text = format!("town barriers=#false {{ source {}; rooms; joinery }}", in_gallery("square.geojson"));
    let counts = [Lod::Full, Lod::Outside, Lod::Shell].map(|lod| {
        build(&text, Variant::default().with_lod(lod)).objects.iter().map(|object| triangles(object)).sum::<usize>()
    });
    println!("town: {counts:?}");
    assert!(counts[2] > 0 && 10 * counts[1] <= counts[0] && 50 * counts[2] <= counts[0], "{counts:?}");
}

#[test]
fn the_manor_keeps_its_dormers_and_eaves_at_level_2() {
    let text = format!("include {}", in_gallery("manor.kdl"));
    let [full, far] = [Lod::Full, Lod::Shell].map(|lod| build(&text, Variant::default().with_lod(lod)));
    let roof = full.objects[0].part(PartKind::Roof).unwrap();
    let shell = far.objects[0].part(PartKind::Walls).unwrap();
    // The least and greatest height along the south eaves, and across a dormer.
    for (y, least_step) in [(-0.5, 0.0), (1.2, 0.5)] {
        let [fine, coarse] = [roof, shell].map(|mesh| {
            let points = (0..50).map(|step| from_plan(dvec2(4.0 + 0.09 * f64::from(step), y), 50.0));
            let heights = points.map(|point| 50.0 - mesh.raycast(point, DVec3::NEG_Y).unwrap());
            heights.fold([f64::MAX, f64::MIN], |[low, high], height| [low.min(height), high.max(height)])
        });
        assert!(fine[1] - fine[0] >= least_step, "{y}: {fine:?}");
        assert!((fine[0] - coarse[0]).abs() < 0.1 && (fine[1] - coarse[1]).abs() < 0.1, "{y}: {fine:?} {coarse:?}");
    }
}

#[test]
fn outer_doors_have_the_same_hinges_at_level_1() {
    let text = r#"
        house "inn" {
            wall 0 0 { door left=1 open=-40; door left=3 width=2 open=0; door left=6 width=2.6 style="garage" open=30 }
            wall 10 0
            wall 10 7
            wall 0 7 { door left=2 open=60 }
            partition { point 5.5 0 { door left=2 }; point 5.5 7 }
            roof; joinery
            wing "shed" x=10 width=4 length=5 { front-door }
        }"#;
    let [full, near, far] = [Lod::Full, Lod::Outside, Lod::Shell].map(|lod| {
        let model = build(text, Variant::default().with_lod(lod).with_hinged(true));
        assert!(model.objects[0].parts.iter().all(|part| part.faults().is_sound()));
        model.objects[0].parts.iter().filter_map(|part| part.hinge.clone()).collect::<Vec<Hinge>>()
    });
    // The partition's door is the last, and is indoors.
    let names: Vec<&str> = near.iter().map(|hinge| hinge.name.as_str()).collect();
    assert_eq!(names, ["door_0", "door_1", "door_2", "door_3", "door_4", "garage_door_0"]);
    assert!(near.iter().all(|hinge| full.contains(hinge)));
    assert_eq!(full.len(), near.len() + 1);
    assert!(far.is_empty());
}
