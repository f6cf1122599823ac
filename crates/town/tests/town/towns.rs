//! Towns built without a scene.

use town::footprint::{Building, Map, Tags};
use town::meshbuilder::{PartKind, Placement};
use town::polygon::Polygon;
use town::polygon::glam::{DVec2, dvec2};
use town::terrain::{Ground, Pose, Terrain};
use town::{BuildOptions, Detail, Dice, Error, Note, Survey, Town, Warning};

/// One building of 10 by 6 m.
fn survey(tags: &[(&str, &str)]) -> Survey {
    let mut building = Building::new("way/1", Polygon::rectangle(DVec2::ZERO, dvec2(10.0, 6.0)));
    building.tags = Tags(tags.iter().map(|&(key, value)| (key.into(), value.into())).collect());
    let mut map = Map::default();
    map.buildings.push(building);
    map.into()
}

#[test]
fn a_flat_block_has_the_volume_of_its_tags_and_stands_on_the_ground() {
    let mut ground = Ground::default();
    ground.add(Terrain::new(500.0, 500.0).build().unwrap().into(), Placement::new(DVec2::ZERO, 40.0, 0.0));
    let mut options = BuildOptions::default();
    options.ground = ground.seen_from(Pose::at(dvec2(100.0, 0.0)));

    let survey = survey(&[("height", "9"), ("roof:shape", "flat")]);
    let built = Town::new(Detail::Solid, Dice::new(1)).build("t", survey, &options).unwrap();

    let object = &built.objects[0];
    let volume = object.part(PartKind::Walls).unwrap().volume() + object.part(PartKind::Roof).unwrap().volume();
    assert!((volume - 540.0).abs() < 1e-3);
    assert_eq!(object.placement, Placement::new(dvec2(105.0, 3.0), 40.0, 0.0));
    assert_eq!(built.warnings, []);
}

#[test]
fn what_is_wrong_with_a_feature_is_a_typed_note() {
    let town = Town::new(Detail::Facade, Dice::new(1));
    let built = town.build("t", survey(&[("height", "tall")]), &BuildOptions::default()).unwrap();
    let [Warning::Features { note: Note::UnusableTag { key, .. }, ids, .. }] = &built.warnings[..] else {
        panic!("{:?}", built.warnings);
    };
    assert_eq!(key, "height");
    assert_eq!(*ids, ["way/1".into()]);
}

#[test]
fn a_cancelled_build_leaves_buildings_out() {
    let mut options = BuildOptions::default();
    options.cancelled = &|| true;
    let built = Town::new(Detail::Solid, Dice::new(1)).build("t", survey(&[]), &options).unwrap();
    assert!(built.objects.is_empty());
}

#[test]
fn impossible_styles_are_refused() {
    let refusal = |spoil: fn(&mut Town)| {
        let mut town = Town::new(Detail::Facade, Dice::new(1));
        spoil(&mut town);
        town.build("t", survey(&[]), &BuildOptions::default()).unwrap_err()
    };
    assert_eq!(refusal(|town| town.styles.clear()), Error::NoStyle);
    assert_eq!(refusal(|town| town.styles[3].windows.clear()), Error::NoStyle);
    assert!(matches!(refusal(|town| town.styles[3].storey_height = f64::NAN), Error::OutOfRange { .. }));
    assert!(matches!(refusal(|town| town.styles[0].windows[0].every = 1e-9), Error::TooLarge { .. }));
}
