//! Towns that are cut out of a larger map.

use std::io::Cursor;

use town::footprint::image::{GrayImage, ImageFormat, Luma};
use town::footprint::{Bounds, TraceOptions};
use town::meshbuilder::glam::{DVec2, dvec2};
use town::{BuildOptions, BuiltTown, Detail, Dice, Source, Survey, Town};

use crate::support::{area, top_at, warnings};

fn build(mut survey: Survey, bounds: Option<[f64; 4]>, files: &[(&[u8], Source)]) -> BuiltTown {
    if let Some([west, south, east, north]) = bounds {
        survey = survey.within(Bounds::new(west, south, east, north).unwrap());
    }
    for (file, source) in files {
        survey.add(file, source).unwrap();
    }
    Town::new(Detail::Facade, Dice::new(1)).build("t", survey, &BuildOptions::default()).unwrap()
}

/// The sides run through the middles of houses, along a shared wall, and between the parts of a building.
#[test]
fn abutting_bounds_share_out_the_very_buildings_of_the_whole() {
    for (corner, unit) in [(DVec2::ZERO, 1.0), (dvec2(25.0, 60.0), 1e-5), (dvec2(179.9995, -17.0), 1e-5)] {
        let on_map = |[west, south, east, north]: [f64; 4]| {
            let [low, high] = [dvec2(west, south), dvec2(east, north)].map(|point| corner + point * unit);
            [low.x, low.y, high.x, high.y].map(|value| (value * 1e7).round() / 1e7)
        };
        let features = [
            ([40.0, 5.0, 60.0, 15.0], "building=house"),
            ([40.0, 45.0, 60.0, 55.0], "building=house"),
            ([30.0, 20.0, 50.0, 30.0], "building=house"),
            ([50.0, 20.0, 70.0, 30.0], "building=house"),
            ([20.0, 70.0, 70.0, 90.0], "building=yes height=9"),
            ([20.0, 70.0, 52.0, 90.0], "building:part=yes height=9"),
            ([52.0, 70.0, 70.0, 90.0], "building:part=yes min_height=4 height=20"),
        ];
        let file = features.map(|(sides, tags)| area(on_map(sides), tags)).join("\n");
        let tile = |bounds| build(Survey::around(corner), bounds, &[(file.as_bytes(), Source::map())]).objects;
        let tiles = [[0.0, 0.0], [50.0, 0.0], [0.0, 50.0], [50.0, 50.0]];
        let tiles = tiles.map(|[x, y]| tile(Some(on_map([x, y, x + 50.0, y + 50.0]))));
        assert_eq!([0, 1, 3].map(|index| tiles[index].len()), [1, 2, 1], "{corner}");

        let mut all = tiles.concat();
        all.sort_by(|a, b| a.name.cmp(&b.name));
        assert!(all == tile(None), "{corner}");
    }
}

#[test]
fn a_picture_and_a_plan_move_together_to_the_middle_of_the_bounds() {
    let is_house = |x: u32, y: u32| (10..30).contains(&(x % 100)) && (10..30).contains(&y);
    let mut png = Cursor::new(vec![]);
    let picture = GrayImage::from_fn(200, 40, |x, y| Luma([if is_house(x, y) { 0 } else { 255 }]));
    picture.write_to(&mut png, ImageFormat::Png).unwrap();
    let plan = area([70.0, 5.0, 80.0, 15.0], "building=yes");
    let files = [(&png.get_ref()[..], Source::picture(TraceOptions::default())), (plan.as_bytes(), Source::map())];

    for count in [1, 2] {
        let town = build(Survey::default(), Some([40.0, 0.0, 80.0, 20.0]), &files[..count]);
        assert_eq!(town.objects.len(), count);
        assert!(top_at(&town, 0.0, 0.0) > 2.0);
        assert_eq!(top_at(&town, 15.0, 0.0) > 2.0, count == 2);
    }
    let missed = build(Survey::default(), Some([100.0, 0.0, 120.0, 20.0]), &files[..1]);
    assert!(warnings(&missed).contains("those of all are 5 5 65 15"), "{}", warnings(&missed));
}
