//! `like`, `include`, groups, ranges, rows and scatters, by where things end up.

use std::collections::HashSet;
use std::fs;

use polygon::Segment;
use scene::meshbuilder::glam::{DVec2, dvec2};
use scene::meshbuilder::{Model, Object, to_plan};
use scene::{Loader, load, load_str};

/// The corners of an object's own box on the plan, counter-clockwise.
fn footprint(object: &Object) -> [DVec2; 4] {
    let bounds = object.parts[0].mesh.bounds().unwrap();
    [4, 5, 1, 0].map(|corner| object.placement.locate(to_plan(bounds.corners()[corner])))
}

fn sides(object: &Object) -> Vec<Segment> {
    polygon::ring::edges(&footprint(object)).collect()
}

/// No two objects come nearer than `gap`, give or take a millimetre.
fn assert_apart(model: &Model, gap: f64) {
    for (index, object) in model.objects.iter().enumerate() {
        for other in &model.objects[..index] {
            let others = sides(other);
            let touch = sides(object).iter().any(|side| others.iter().any(|&other| side.touches(other, gap - 1e-3)));
            assert!(!touch, "{} and {}", object.name, other.name);
        }
    }
}

#[test]
fn like_inherits_and_overrides() {
    let reused = r#"
        define "low" { fence sections=3 { post height=1 tilt=4; crosspiece at=0.3; crosspiece at=0.6 } }
        define "wide" { fence like="low" spacing=3 }
        fence "f" like="wide" sections=2 { post tilt=2; crosspiece at=0.9 }"#;
    let plain = r#"fence "f" sections=2 spacing=3 { post height=1 tilt=2; crosspiece at=0.9 }"#;
    assert_eq!(load_str(reused).unwrap(), load_str(plain).unwrap());
}

#[test]
fn a_group_places_its_members_and_a_copy_prefixes_them() {
    let model = load_str(
        r#"
        define "yard" { group { box-house "barn" x=2 turn=10 } }
        group "east" like="yard" x=10 turn=90 elevation=3
        group y=5 { box-house "shed" x=1 }"#,
    )
    .unwrap();
    let barn = model.object("east_barn").unwrap().placement;
    assert!(barn.at.abs_diff_eq(dvec2(10.0, 2.0), 1e-12));
    assert_eq!(barn.turn, 100.0);
    assert_eq!(barn.elevation, 3.0);
    assert_eq!(model.object("shed").unwrap().placement.at, dvec2(1.0, 5.0));
}

#[test]
fn includes_are_relative_to_their_own_file_and_share_definitions() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("мои части")).unwrap();
    fs::write(
        path("main.kdl"),
        "include \"мои части/家.kdl\"\ninclude \"мои части/kit.kdl\"\nbox-house \"b\" like=\"hut\"",
    )
    .unwrap();
    fs::write(path("мои части/家.kdl"), "include \"kit.kdl\"\n\nbox-house \"a\" like=\"hut\"").unwrap();
    fs::write(path("мои части/kit.kdl"), "material \"m\"; define \"hut\" { box-house exterior=\"m\" }").unwrap();
    let outcome = Loader::new().load(path("main.kdl"));
    assert_eq!(outcome.files.len(), 3);
    assert_eq!(outcome.model.unwrap().objects.len(), 2);
    assert!(outcome.sources[0].ends_with("家.kdl:3"));
    assert!(outcome.sources[1].ends_with("main.kdl:3"));
}

#[test]
fn files_as_editors_save_them_give_the_same_model() {
    let text = "// a hut\nbox-house \"café\" \\\n\twidth=3 {\n\troof pitch=30\n}\n";
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let variants: [Vec<u8>; 6] = [
        windows.clone().into(),
        text.replace('\n', "\r").into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|c| c as u8).collect(),
    ];
    let file = tempfile::NamedTempFile::new().unwrap();
    for bytes in variants {
        fs::write(&file, bytes).unwrap();
        assert_eq!(load(&file).unwrap(), load_str(text).unwrap());
    }
}

#[test]
fn ranges_and_choices_are_seeded_and_no_edit_reshuffles_others() {
    let row = r#"row "r" count=40 { point 0 0; point 400 0; box-house height="2..4" exterior="brick|stone" }"#;
    let model = load_str(row).unwrap();
    let walls = |object: &Object| object.parts[0].mesh.primitives()[0].clone();
    let heights: Vec<f32> = model.objects.iter().map(|object| walls(object).positions()[2][1]).collect();
    assert!(heights.iter().all(|height| (2.0..4.0).contains(height)));
    assert!(heights.iter().any(|&height| height < 2.3));
    assert!(heights.iter().any(|&height| height > 3.7));
    let materials: HashSet<_> =
        model.objects.iter().map(|object| walls(object).material().name().to_string()).collect();
    assert_eq!(materials, HashSet::from(["brick".into(), "stone".into()]));

    assert_eq!(load_str(&format!("box-house width=\"1..9\"\n{row}")).unwrap().objects[1..], model.objects);
    assert_ne!(load_str(&format!("scene seed=1\n{row}")).unwrap(), model);
}

#[test]
fn a_row_faces_its_path_from_both_sides() {
    let model =
        load_str(r#"row side="both" setback=4 gap=1 { point 0 0; point 0 60; box-house width="4..7" length="5..9" }"#)
            .unwrap();
    assert!(model.objects.len() >= 14);
    assert_apart(&model, 1.0);
    for object in &model.objects {
        let [left, right, ..] = footprint(object);
        assert!((left.x.abs() - 4.0).abs() < 1e-5, "it is set back");
        assert!((right.x - left.x).abs() < 1e-5, "its front runs along the path");
        assert!((0.0..=60.0).contains(&(left.y + 1e-5)), "it is beside the path");
    }
    assert_apart(&load_str("row { point 0 0; point 40 0; point 40 40; point 0 40; box-house }").unwrap(), 0.0);
}

#[test]
fn a_scatter_keeps_inside_its_area_and_apart() {
    let model = load_str(r#"scatter count=40 gap=1.5 { point 0 0; point 150 0; point 0 150; box-house width="3..8" }"#)
        .unwrap();
    assert_eq!(model.objects.len(), 40);
    assert_apart(&model, 1.5);
    let mut corners = model.objects.iter().flat_map(|object| footprint(object));
    assert!(corners.all(|corner| corner.min_element() > 0.0 && corner.element_sum() < 150.0));
}

#[test]
fn a_plan_in_survey_coordinates_keeps_its_precision() {
    let model =
        load_str("house { wall 500000 6700000; wall 500006 6700000; wall 500006 6700004; wall 500000 6700004 }")
            .unwrap();
    assert!((model.objects[0].parts[0].mesh.volume() - 6.36 * 2.8).abs() < 1e-4);
    assert!(footprint(&model.objects[0])[0].abs_diff_eq(dvec2(499999.7, 6699999.7), 1e-5));
}

#[test]
fn a_group_does_not_take_the_name_of_its_definition() {
    let names = |name: &str| {
        let text = format!(r#"define "yard" {{ group {name} {{ box-house "shed" }} }}; group like="yard""#);
        scene::load_str(&text).unwrap().objects.iter().map(|object| object.name.clone()).collect::<Vec<_>>()
    };
    assert_eq!(names("east"), names(""));
}
