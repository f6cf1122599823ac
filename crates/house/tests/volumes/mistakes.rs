//! Wings and curves that make no sense.

use house::polygon::glam::dvec2;
use house::{House, Opening, RoofShape, Wall};

use crate::sound;
use crate::wings::with_wing;

fn refusal(house: &House) -> String {
    house.build().unwrap_err()[0].to_string()
}

#[test]
fn a_wing_must_be_carried_and_must_show() {
    let mut house = with_wing(Some(RoofShape::Flat), dvec2(2.0, 1.0), dvec2(4.0, 4.0));
    assert_eq!(refusal(&house), "wing `annex` is wholly inside the house");
    house.wings[0].storey = 1;
    assert!(sound(&house).warnings.is_empty());
    house.wings[0].storey = 2;
    assert_eq!(refusal(&house), "wing `annex` hangs in mid-air");
    house.wings[0].storey = 1;
    house.wings[0].at.x = 20.0;
    assert_eq!(refusal(&house), "wing `annex` hangs in mid-air");
    house.wings[0].storey = 0;
    assert_eq!(sound(&house).warnings[0].to_string(), "wing `annex` stands apart from the rest");
}

#[test]
fn a_buried_opening_names_what_buries_it() {
    let mut house = with_wing(Some(RoofShape::Gabled), dvec2(10.0, 1.0), dvec2(5.0, 4.0));
    house.options.storeys = 2;
    // The first is behind the wing's wall, and the second behind its roof.
    for storey in [0, 1] {
        house.walls[1].openings = vec![Opening::window(2.5, 0.6, 1.0, 1.2).with_storey(storey)];
        assert_eq!(refusal(&house), "opening 1 of wall 2 is buried by wing `annex`");
    }
    house.walls[1].openings.clear();
    house.wings[0].body.walls[3].openings.push(Opening::door(1.0, 1.0, 2.0));
    assert_eq!(refusal(&house), "in wing `annex`, opening 1 of wall 4 is buried by the house");
}

#[test]
fn a_curve_must_leave_room_for_its_thickness_and_openings() {
    let mut house = House::new(Wall::circle(1.0));
    house.walls[0].openings.push(Opening::door(0.2, 2.5, 2.0));
    assert_eq!(refusal(&house), "opening 1 of wall 1 is too wide for its curved wall, which can take 1.6 m");

    let mut walls = Wall::rectangle(0.5, 6.0);
    walls[0].bulge = -0.2;
    assert!(refusal(&House::new(walls)).contains("too tight"));
}
