//! Scenes that are cut open at a storey.

use meshbuilder::glam::{DVec3, dvec2};
use meshbuilder::{Model, Object, PartKind, from_plan};
use viewer::cutaway;

use crate::support::{Folder, HUT, files, repository};

fn load(text: &str) -> Model {
    scene::Loader::new().load_str(text).into_result().unwrap()
}

fn top(object: &Object) -> f64 {
    object.bounds().unwrap().max.y
}

#[test]
fn each_house_is_cut_by_its_own_floors_and_capped_over_its_walls() {
    let model = load(
        r#"house "low" width=6 length=4 storeys=3 height=2.5 { floors; roof }
        house "high" x=20 elevation=7 width=6 length=4 storeys=3 height=4 { floors; roof }
        house "hut" x=40 width=6 length=4 { roof }
        tree x=10; fence sections=3"#,
    );
    let cut = cutaway(&model, 1);
    for (object, floor, height) in [(&cut.objects[0], 2.5, 2.5), (&cut.objects[1], 11.0, 4.0)] {
        assert!((0.4..0.6).contains(&((top(object) - floor) / height)));
        assert!((object.parts.last().unwrap().mesh.area() - (6.6 * 4.6 - 24.0)).abs() < 1e-3);
        assert!(object.part(PartKind::Roof).is_none());
    }
    assert_eq!(cut.objects[2..], model.objects[2..]);
}

#[test]
fn the_cut_suits_wings_of_other_heights_and_takes_what_stands_above_it() {
    let model = load(
        r#"house width=6 length=6 storeys=2 height=6 { floors; roof; wing x=6 width=3 length=3 height=2.2 storeys=1 }
        tree x=2 y=2 elevation=6 height=1; tree x=4 y=2 height=1; tree x=-4 elevation=6 height=1"#,
    );
    let cut = cutaway(&model, 0);
    assert!((0.8..2.0).contains(&top(&cut.objects[0])));
    assert!(cut.objects[1].parts.is_empty());
    assert_eq!(cut.objects[2..], model.objects[2..]);
    assert_eq!(cutaway(&model, 1).objects[1], model.objects[1]);
}

#[test]
fn from_above_no_house_of_the_gallery_shows_the_back_of_a_face() {
    let mut cut_houses = 0;
    for path in files("scenes", "kdl") {
        let model = scene::Loader::new().load(&path).into_result().unwrap();
        for storey in 0..2 {
            let cut = cutaway(&model, storey);
            let changed = cut.objects.iter().zip(&model.objects).filter(|(cut, whole)| cut != whole);
            for (house, _) in changed.take(4) {
                cut_houses += 1;
                assert_closed_from_above(house);
            }
        }
    }
    assert!(cut_houses > 40, "{cut_houses}");
}

/// Looks down just inside the faces that were cut, where a missing cap would show.
fn assert_closed_from_above(house: &Object) {
    let Some(height) = house.parts.last().and_then(|cap| cap.mesh.bounds()).map(|bounds| bounds.max.y) else { return };
    let triangles = house.parts.iter().flat_map(|part| part.mesh.triangles());
    let normal = |[a, b, c]: &[DVec3; 3]| (b - a).cross(c - a);
    let was_cut = |corners: &[DVec3; 3]| corners.iter().filter(|corner| corner.y == height).count() == 2;
    for corners in triangles.filter(was_cut).step_by(7).take(40) {
        let inside = corners.iter().sum::<DVec3>() / 3.0 - normal(&corners).normalize_or_zero() * 0.002;
        let eye = inside.with_y(height + 1.0) + from_plan(dvec2(1e-4, 2e-4), 0.0);
        let nearest = |side: f64| {
            let is_side = |corners: &[DVec3; 3]| normal(corners).y * side > 0.0;
            let hits = house.parts.iter().filter_map(|part| part.mesh.raycast_where(eye, DVec3::NEG_Y, is_side));
            hits.fold(f64::INFINITY, f64::min)
        };
        assert!(nearest(1.0) <= nearest(-1.0) + 1e-4, "{} at {eye}", house.name);
    }
}

#[test]
fn a_town_s_rooms_are_cut_over_their_floors() {
    let source = repository("scenes/square.geojson");
    let model = load(&format!("town detail=\"hollow\" {{ source {source:?}; rooms }}"));
    let cut = cutaway(&model, 0);
    let with_rooms: Vec<_> = cut.objects.iter().filter(|object| object.part(PartKind::Partitions).is_some()).collect();
    assert!(with_rooms.len() > 3);
    for house in with_rooms {
        assert!(top(house) - house.placement.elevation > 0.9 && house.part(PartKind::Roof).is_none(), "{}", house.name);
    }
}

#[test]
fn a_storey_that_no_building_has_is_refused() {
    let folder = Folder::new();
    let ran = folder.write("a.kdl", HUT).run(&["render", "a.kdl", "-o", "a.png", "--storey", "1"]);
    assert!(ran.status == 1 && ran.stderr.contains("the highest is 0"), "{}", ran.stderr);
}
