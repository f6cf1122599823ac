//! Colliders and hinged parts, measured against what is seen.

use std::sync::Arc;

use meshbuilder::glam::{DVec3, dvec2};
use meshbuilder::{Lod, Mesh, Model, Object, Part, PartKind, Variant, from_plan};
use scene::Loader;

use crate::support::{Folder, repository};

const SCENES: [&str; 4] = ["cottage", "manor", "plan", "hamlet"];

fn loader(variant: Variant) -> Loader {
    let mut loader = Loader::new();
    loader.set_variant(variant);
    loader
}

fn gallery(name: &str, variant: Variant) -> Model {
    loader(variant).load(repository(&format!("scenes/{name}.kdl"))).into_result().unwrap()
}

fn build(text: &str, variant: Variant) -> Model {
    loader(variant).load_str(text).into_result().unwrap()
}

fn colliders() -> Variant {
    Variant::default().with_colliders(true)
}

fn hinged() -> Variant {
    Variant::default().with_hinged(true)
}

fn sorted_triangles(object: &Object) -> Vec<[[u64; 3]; 3]> {
    let triangles = object.parts.iter().flat_map(|part| part.mesh.triangles());
    let mut bits: Vec<_> = triangles.map(|corners| corners.map(|at| at.to_array().map(f64::to_bits))).collect();
    bits.sort_unstable();
    bits
}

fn leaves(object: &Object) -> impl Iterator<Item = &Part> {
    object.parts.iter().filter(|part| part.hinge.is_some())
}

/// Metres to the nearest collider, within an object.
fn hit(object: &Object, origin: DVec3, direction: DVec3) -> Option<f64> {
    object.colliders.iter().filter_map(|part| part.mesh.raycast(origin, direction)).reduce(f64::min)
}

#[test]
fn colliders_are_sound_and_light_and_the_same_at_every_level() {
    let all_of = |model: &Model| -> Vec<Part> { model.objects.iter().flat_map(|own| own.colliders.clone()).collect() };
    for name in SCENES {
        let model = gallery(name, colliders());
        let parts = all_of(&model);
        assert!(parts.iter().all(|part| part.faults().is_sound()), "{name}");
        assert!(parts.iter().all(|part| !matches!(part.kind, PartKind::Joinery | PartKind::Water)), "{name}");
        let triangles: usize = parts.iter().map(|part| part.mesh.triangle_count()).sum();
        assert!(triangles > 0 && 4 * triangles < model.triangle_count(), "{name}: {triangles}");
        assert!(all_of(&gallery(name, colliders().with_lod(Lod::Shell))) == parts, "{name}");
    }
}

#[test]
fn colliders_are_light_where_things_are_round_or_the_ground_is_cut() {
    for name in ["farm", "shapes", "keep", "riverside"] {
        let model = gallery(name, colliders());
        let parts = || model.objects.iter().flat_map(|object| &object.colliders);
        assert!(parts().all(|part| part.faults().is_sound()), "{name}");
        let triangles: usize = parts().map(|part| part.mesh.triangle_count()).sum();
        assert!(4 * triangles < model.triangle_count(), "{name}: {triangles}");
    }
}

#[test]
fn cut_ground_is_one_light_sheet_near_what_is_seen() {
    for seed in 0..3 {
        let text = format!(
            r#"scene seed={seed}
            terrain size=60 {{ hills height={} wavelength=50 }}
            road width=6 lanes=2 pavement=1.5 {{ point -30 -9; point 0 -4; point 30 -12 }}
            road width=3 {{ point 0 -4; point -8 30 }}
            water smooth=#true {{ point 8 8; point 22 7; point 21 22; point 9 20 }}"#,
            0.1 + 2.0 * f64::from(seed)
        );
        let model = build(&text, colliders());
        let sheets: Vec<&Part> = model.objects.iter().flat_map(|object| &object.colliders).collect();
        let seen: Vec<_> = model.objects.iter().filter_map(|object| object.part(PartKind::Ground)).collect();
        let [sheet] = sheets[..] else { panic!("{} colliders", sheets.len()) };
        assert!(4 * sheet.mesh.triangle_count() < seen.iter().map(|mesh| mesh.triangle_count()).sum());

        // From above it covers as much as what is seen, so it has neither holes nor folds.
        let shadow = |mesh: &Mesh| mesh.triangles().map(|[a, b, c]| (b - a).cross(c - a).y.abs() / 2.0).sum::<f64>();
        let excess = shadow(&sheet.mesh) - seen.iter().map(|mesh| shadow(mesh)).sum::<f64>();
        assert!(excess.abs() < 0.01, "{seed}: {excess}");
        for number in 0..900 {
            let sky = DVec3::new(f64::from(number % 30) * 1.97 - 28.61, 50.0, f64::from(number / 30) * 1.97 - 28.43);
            let to_seen = seen.iter().find_map(|mesh| mesh.raycast(sky, DVec3::NEG_Y)).unwrap();
            let gap = sheet.mesh.raycast(sky, DVec3::NEG_Y).unwrap() - to_seen;
            assert!(gap.abs() < 0.12, "{seed} at {sky}: {gap}");
        }
    }
}

#[test]
fn a_hoop_is_left_out_of_a_barrel_but_a_rung_stays_between_its_posts() {
    let model = build(
        r#"shape "barrel" { cylinder radius=1 height=2; cylinder radius=1.03 height=0.1 elevation=1 }
        shape "ladder" x=9 { box width=0.2 height=2 x=-1; box width=0.2 height=2 x=1; box width=2 length=0.04 height=0.04 elevation=1 }"#,
        colliders(),
    );
    let triangles = |name: &str| model.object(name).unwrap().colliders[0].mesh.triangle_count();
    assert!(triangles("barrel") <= 32);
    assert_eq!(triangles("ladder"), 36);
}

#[test]
fn a_straight_hedge_on_an_even_slope_is_one_block() {
    let folder = Folder::new();
    let hedge = r#"{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"barrier": "hedge"},
        "geometry": {"type": "LineString", "coordinates": [[10, 50], [10.0002, 50], [10.0004, 50]]}}]}"#;
    folder.write("a.geojson", hedge);
    folder.write("a.kdl", r#"terrain size=60 { sine amplitude=1 wavelength=900 }; town { source "a.geojson" }"#);
    let model = loader(colliders()).load(folder.path("a.kdl")).into_result().unwrap();
    let hedge = model.objects.iter().find(|object| object.part(PartKind::Walls).is_some()).unwrap();
    let [seen, felt] = [&hedge.parts[0].mesh, &hedge.colliders[0].mesh];
    assert!(seen.triangle_count() > 100 && felt.triangle_count() == 12);
    assert!(seen.bounds().unwrap().size().abs_diff_eq(felt.bounds().unwrap().size(), 0.02));
}

#[test]
fn a_towns_rooms_keep_their_headroom_on_a_slope() {
    let folder = Folder::new();
    let bungalow = r#"{"type": "FeatureCollection", "features": [{"type": "Feature",
        "properties": {"building": "house", "building:levels": "1"}, "geometry": {"type": "Polygon",
        "coordinates": [[[10, 50], [10.0002, 50], [10.0002, 50.00007], [10, 50.00007], [10, 50]]]}}]}"#;
    folder.write("a.geojson", bungalow);
    folder.write("a.kdl", r#"terrain size=60 { sine amplitude=3 wavelength=120 }; town { source "a.geojson"; rooms }"#);
    let model = loader(colliders()).load(folder.path("a.kdl")).into_result().unwrap();
    let house = model.objects.iter().find(|object| object.part(PartKind::Floors).is_some()).unwrap();
    let floors = &house.colliders.iter().find(|part| part.kind == PartKind::Floors).unwrap().mesh;
    let headroom = 1.0 + floors.raycast(DVec3::new(0.3, 1.0, 0.2), DVec3::Y).unwrap();
    // The ground rises by over 2 m along it, so the storey of 3 m has been cut down as far as it may be.
    assert!((headroom - 2.3).abs() < 0.01, "{headroom}");
}

#[test]
fn a_collider_is_shut_at_a_window_and_open_at_a_door() {
    let model = build(
        "house { wall 0 0 { door left=1 width=0.8; window left=4 width=1 height=1.4 top=0.6 }
            wall 8 0; wall 8 5; wall 0 5; joinery }",
        colliders(),
    );
    let north_from = |x: f64| hit(&model.objects[0], from_plan(dvec2(x, -1.0), 1.5), DVec3::NEG_Z).unwrap();
    // The outer face is 0.7 m away, and the far wall 6 m. The doorway has grown to run from 0.9 to 1.9 m.
    for (x, expected) in [(4.5, 0.7), (0.88, 0.7), (0.92, 6.0), (1.88, 6.0), (1.92, 0.7)] {
        assert!((north_from(x) - expected).abs() < 1e-3, "{x}: {}", north_from(x));
    }
}

#[test]
fn trees_have_trunks_and_round_shapes_eight_sides() {
    let model = build(
        r#"tree "oak" height=10; tree "bush" kind="bush" x=20; shape "tank" x=40 { cylinder radius=1 height=2 }"#,
        colliders(),
    );
    let to_bark = hit(model.object("oak").unwrap(), DVec3::new(1.0, 1.5, 0.01), DVec3::NEG_X).unwrap();
    assert!((to_bark - (1.0 - 0.36)).abs() < 0.02, "{to_bark}");
    assert!(model.object("bush").unwrap().colliders.is_empty());
    // An octagon of radius 1 has an area of 2√2.
    let volume = model.object("tank").unwrap().colliders[0].mesh.volume();
    assert!((volume - 4.0 * 2f64.sqrt()).abs() < 1e-4, "{volume}");
}

#[test]
fn a_heavy_prop_gets_a_rough_copy_of_its_own_size() {
    let folder = Folder::new();
    folder.write("oak.kdl", "tree").succeed(&["build", "oak.kdl", "-o", "oak.glb"]);
    folder.write("a.kdl", r#"prop file="oak.glb""#);
    let model = loader(colliders()).load(folder.path("a.kdl")).into_result().unwrap();
    let prop = &model.objects[0];
    let rough = &prop.colliders[0];
    assert!(rough.faults().is_sound() && 4 * rough.mesh.triangle_count() < prop.triangle_count());
    let share = rough.mesh.bounds().unwrap().size() / prop.parts[0].mesh.bounds().unwrap().size();
    assert!(share.abs_diff_eq(DVec3::ONE, 1e-4), "{share}");
}

#[test]
fn hinged_parts_are_the_same_triangles() {
    for name in SCENES {
        let model = gallery(name, hinged());
        assert!(model.objects.iter().flat_map(|object| leaves(object)).count() > 5, "{name}");
        for (apart, whole) in model.objects.iter().zip(&gallery(name, Variant::default()).objects) {
            assert!(sorted_triangles(apart) == sorted_triangles(whole), "{name}: {}", apart.name);
            assert!(apart.parts.iter().all(|part| part.faults().is_sound()), "{name}: {}", apart.name);
        }
    }
}

/// If the axis is the true one, a leaf is the same about its hinge however far it stands open.
#[test]
fn a_leaf_turns_about_its_hinge() {
    let about_hinges = |open: i32| -> Vec<Vec<DVec3>> {
        let text = format!(
            r#"house storeys=2 {{
                wall 0 0 {{ door width=1.8 arched=#true }}; wall 11 1 {{ door style="glazed" }}; wall 11 9; wall 0 8
                joinery open={open}; rooms
            }}
            fence {{ point 0 -5 {{ gate swing={open} }}; point 6 -3 }}"#
        );
        let model = build(&text, hinged());
        let about_hinge = |part: &Part| {
            let to_hinge = part.hinge.as_ref().unwrap().placement.transform().inverse();
            part.mesh.triangles().flatten().map(|corner| to_hinge.transform_point3(corner)).collect()
        };
        model.objects.iter().map(Arc::as_ref).flat_map(leaves).map(about_hinge).collect()
    };
    let shut = about_hinges(0);
    assert!(shut.len() > 8);
    for (shut, open) in shut.iter().zip(about_hinges(70)) {
        assert!(shut.iter().zip(&open).all(|(shut, open)| shut.distance(*open) < 1e-4));
        assert!(shut.iter().all(|corner| corner.x > -0.01 && corner.y > -0.01 && corner.z.abs() < 0.11));
    }
}

#[test]
fn a_towns_buildings_have_colliders_at_each_detail() {
    let map = repository("scenes/square.geojson");
    for detail in ["solid", "facade", "hollow"] {
        let joinery = if detail == "hollow" { "joinery" } else { "" };
        let text = format!("town detail={detail:?} {{ source {map:?}; {joinery} }}");
        let model = build(&text, colliders().with_hinged(true));
        let buildings: Vec<_> = model.objects.iter().filter(|object| object.part(PartKind::Roof).is_some()).collect();
        assert!(buildings.len() > 3);
        assert_eq!(buildings.iter().any(|building| leaves(building).count() > 0), detail == "hollow");
        for building in buildings {
            let mut seen = building.part(PartKind::Roof).unwrap().bounds().unwrap();
            let mut kind = PartKind::Roof;
            if detail != "hollow" {
                // One shell stands for both: as wide as the walls, and as high as the roof.
                let ridge = seen.max.y;
                seen = building.part(PartKind::Walls).unwrap().bounds().unwrap();
                seen.max.y = ridge;
                kind = PartKind::Walls;
                assert_eq!(building.colliders.len(), 1);
            }
            let felt = building.colliders.iter().find(|part| part.kind == kind).unwrap().mesh.bounds().unwrap();
            assert!(seen.min.distance(felt.min) + seen.max.distance(felt.max) < 0.01, "{detail}: {}", building.name);
        }
        for object in &model.objects {
            assert!(!object.colliders.is_empty(), "{detail}: {}", object.name);
            assert!(object.colliders.iter().all(|part| part.faults().is_sound()), "{detail}: {}", object.name);
        }
    }
}
