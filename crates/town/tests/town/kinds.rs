//! What buildings are taken to be, and how that shows.

use town::meshbuilder::{Color, Material, PartKind};
use town::{BuildOptions, BuiltTown, Detail, Dice, Town};

use crate::facades::along;
use crate::support::{area, assert_near, bounds, build, build_town, material, point, top_at};

const PLOT: [f64; 4] = [0.0, 0.0, 24.0, 12.0];

fn one(tags: &str, detail: Detail) -> BuiltTown {
    build(&[area(PLOT, tags)], detail)
}

/// Eight rows of buildings, each with a street behind it. The heights of the walls in the middle.
fn heights_in_rows(width: f64, depth: f64, gap: f64) -> Vec<f64> {
    let count = (400.0 / (width + gap)) as u32;
    let mut features = Vec::new();
    for row in 0..8 {
        let south = 2.0 * depth * f64::from(row);
        let mut west = 0.0;
        for number in 0..count {
            let east = west + width + 0.13 * f64::from(number % 7);
            features.push(area([west, south, east, south + depth], "building=yes roof:shape=flat"));
            west = east + gap;
        }
    }
    let town = build(&features, Detail::Solid);
    let middle = &town.objects[(4 * count + count / 2 - 3) as usize..][..7];
    middle.iter().map(|object| bounds(object, PartKind::Walls).max.y).collect()
}

#[test]
fn neighbours_tell_a_city_from_a_village_street_and_an_estate() {
    for (heights, storeys) in [
        (heights_in_rows(30.0, 25.0, 0.0), 5.0..=7.0),
        (heights_in_rows(7.0, 11.0, 0.0), 2.0..=3.0),
        (heights_in_rows(40.0, 25.0, 8.0), 2.0..=2.0),
    ] {
        assert!(heights.iter().all(|height| storeys.contains(&(height / 3.1).round())), "{heights:?}");
        assert!(heights.iter().any(|height| (height - heights[0]).abs() > 0.5), "{heights:?}");
    }
}

#[test]
fn land_and_points_speak_for_a_building_without_a_kind() {
    let land = |tags: &str| area([-50.0, -50.0, 90.0, 90.0], tags);
    for (other, kind) in [
        (land("landuse=industrial"), "industrial"),
        (land("landuse=farmyard"), "barn"),
        (point([5.0, 5.0], "amenity=place_of_worship religion=christian"), "church"),
        (point([5.0, 5.0], "amenity=school"), "school"),
    ] {
        let guessed = build(&[area(PLOT, "building=yes"), other], Detail::Facade);
        assert!(
            guessed.objects[0].parts == one(&format!("building={kind}"), Detail::Facade).objects[0].parts,
            "{kind}"
        );
        assert!(guessed.objects[0].parts != one("building=yes", Detail::Facade).objects[0].parts, "{kind}");
    }
}

#[test]
fn doors_suit_their_buildings() {
    for (kind, count, widths) in
        [("house", 1, 1.0..1.5), ("barn", 1, 3.0..4.0), ("garages", 8, 2.2..2.8), ("silo", 0, 0.0..0.0)]
    {
        let doors = along(&one(&format!("building={kind}"), Detail::Facade).objects[0], [0.0, 0.0], [24.0, 0.0], 0.3);
        assert_eq!(doors.len(), count, "{kind}");
        assert!(doors.iter().all(|[from, to]| widths.contains(&(to - from))), "{kind} {doors:?}");
    }
}

#[test]
fn a_church_has_a_steep_roof_and_a_spire_unless_its_height_is_tagged() {
    let church = &one("building=church", Detail::Facade).objects[0];
    let roof = bounds(church, PartKind::Roof);
    assert!(roof.max.y - roof.min.y > 7.0);
    assert!(bounds(church, PartKind::Trim).max.y > roof.max.y + 8.0);
    assert_near(one("building=church height=15", Detail::Facade).objects[0].bounds().unwrap().max.y, 15.0);
}

#[test]
fn parapets_and_chimneys_stay_within_a_tagged_height() {
    for detail in [Detail::Facade, Detail::Hollow] {
        let flat = one("building=office height=12 roof:shape=flat", detail);
        assert_near(top_at(&flat, 0.1, 6.0), 12.0);
        assert_near(top_at(&flat, 12.0, 6.0), 11.4);

        let capped = &one("building=house height=9 roof:shape=gabled", detail).objects[0];
        assert_near(capped.bounds().unwrap().max.y, 9.0);
        let town = one("building=house building:levels=2 roof:shape=gabled", detail);
        for house in [capped, &town.objects[0]] {
            let chimney = bounds(house, PartKind::Trim);
            let middle = chimney.min.midpoint(chimney.max) - house.placement.translation();
            let over = middle.with_y(50.0);
            let roof = 50.0 - house.part(PartKind::Roof).unwrap().raycast(over, (middle - over).normalize()).unwrap();
            assert!(chimney.min.y < roof && chimney.max.y > roof + 0.45);
        }
    }
    assert_near(top_at(&one("building=office height=12 roof:shape=flat", Detail::Solid), 12.0, 6.0), 12.0);
}

#[test]
fn a_style_that_names_its_materials_holds_for_every_kind() {
    let mut town = Town::new(Detail::Facade, Dice::new(1));
    let blue = Material::from(Color::hex(0x0000ff));
    for style in &mut town.styles {
        style.exterior = blue.clone();
    }
    for kind in ["barn", "church", "industrial"] {
        let built = build_town(&area(PLOT, &format!("building={kind}")), &town, &BuildOptions::default());
        assert_eq!(material(&built.objects[0], PartKind::Walls), &blue);
    }
    let walls =
        |kind: &str| material(&one(&format!("building={kind}"), Detail::Facade).objects[0], PartKind::Walls).clone();
    assert!(walls("barn") != walls("house") && walls("industrial") != walls("house"));
}
