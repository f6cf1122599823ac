//! A walker in whole scenes, built as the window builds them.

use std::collections::HashSet;

use meshbuilder::glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Model, Variant, from_plan, to_plan};
use scene::Loader;
use viewer::Walker;

use crate::support::repository;

/// Metres between the places that an explorer tries.
const GRID: f64 = 0.25;
const HUT: &str = "house width=6 length=4 { joinery; floors; roof; front-door open=0 }";

fn load(text: &str) -> Model {
    let mut loader = Loader::new();
    loader.set_variant(Variant::default().with_hinged(true));
    loader.load_str(text).into_result().unwrap()
}

fn after(model: &Model, start: DVec3, metres: DVec2) -> DVec3 {
    let mut walker = Walker::new(model, start);
    walker.walk(metres);
    walker.feet()
}

/// Every place that can be walked to from a corner outside the first object, and the deepest drop from upstairs.
fn explore(model: &Model) -> (Vec<DVec3>, f64) {
    let house = &model.objects[0];
    let bounds = house.bounds().unwrap();
    let mut walker = Walker::new(model, (bounds.min - 0.53).with_y(0.0));
    let mut waiting = vec![walker.feet()];
    let mut seen = HashSet::new();
    let mut places = vec![];
    let mut deepest_drop: f64 = 0.0;
    while let Some(place) = waiting.pop() {
        places.push(place);
        for way in [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y] {
            walker.put(place);
            walker.walk(way * GRID);
            let feet = walker.feet();
            if place.y > house.placement.elevation + 2.0 {
                deepest_drop = deepest_drop.max(place.y - feet.y);
            }
            let is_near = feet.clamp(bounds.min - 1.0, bounds.max + 1.0) == feet;
            if is_near && seen.insert((feet / GRID).round().to_array().map(|step| step as i32)) {
                waiting.push(feet);
            }
        }
    }
    (places, deepest_drop)
}

#[test]
fn every_floor_of_the_gallery_s_houses_is_reached_and_no_stairwell_is_fallen_into() {
    for (name, storeys, height, least_area) in
        [("cottage", 2, 2.8, 60.0), ("plan", 2, 2.8, 70.0), ("manor", 2, 2.8, 80.0), ("keep", 3, 3.4, 130.0)]
    {
        let model = load(&std::fs::read_to_string(repository(&format!("scenes/{name}.kdl"))).unwrap());
        let (places, deepest_drop) = explore(&model);
        for storey in 0..storeys {
            let floor = model.objects[0].placement.elevation + height * f64::from(storey);
            let area = places.iter().filter(|place| (place.y - floor).abs() < 0.05).count() as f64 * GRID * GRID;
            assert!(area > least_area, "{name}: {area} m² of storey {storey}");
        }
        assert!(deepest_drop < 0.6, "{name}: a drop of {deepest_drop} m");
    }
}

#[test]
fn a_wall_stops_a_move_of_any_length_and_one_at_a_slant_slides_along_it() {
    let hut = load(HUT);
    for metres in [2.0, 7.3, 500.0] {
        let feet = after(&hut, from_plan(dvec2(1.0, -2.0), 0.0), DVec2::Y * metres);
        assert!(to_plan(feet).distance(dvec2(1.0, -0.5)) < 0.02, "{feet}");
    }
    let slid = after(&hut, from_plan(dvec2(1.0, 3.0), 0.0), dvec2(3.0, 3.0));
    assert!(to_plan(slid).distance(dvec2(4.0, 3.8)) < 0.02, "{slid}");
    let cornered = after(&hut, slid, dvec2(30.0, 30.0));
    assert!(to_plan(cornered).distance(dvec2(5.8, 3.8)) < 0.02, "{cornered}");
}

#[test]
fn a_shut_door_is_passed_and_a_window_down_to_the_floor_is_not() {
    assert!((after(&load(HUT), from_plan(dvec2(3.0, -2.0), 0.0), DVec2::Y * 4.0).z + 2.0).abs() < 1e-6);
    let glazed =
        load("house { wall 0 0 { window left=2 width=2 top=0.3 height=2.4 }; wall 6 0; wall 6 4; wall 0 4; joinery }");
    assert!(after(&glazed, from_plan(dvec2(2.6, -2.0), 0.0), DVec2::Y * 4.0).z > 0.0);
}

#[test]
fn a_fence_stops_a_walker_but_for_its_gate() {
    for style in ["picket", "rail", "wire"] {
        let model = load(&format!("fence style=\"{style}\" {{ point 0 0 {{ gate left=20 width=1 }}; point 30 0 }}"));
        for side in [-1.0, 1.0] {
            for tenth in 40..100 {
                let start = dvec2(f64::from(tenth) / 10.0, side);
                let way = dvec2(f64::from(tenth % 5) - 2.0, -3.0 * side);
                assert!(to_plan(after(&model, from_plan(start, 0.0), way)).y * side > 0.1, "{style} from {start}");
            }
            let feet = after(&model, from_plan(dvec2(20.5, side), 0.0), DVec2::NEG_Y * 3.0 * side);
            assert!(to_plan(feet).y * side < -1.5, "{style}: {feet}");
        }
    }
}

#[test]
fn a_balcony_s_railing_holds_on_every_side() {
    let model = load(
        "house storeys=2 { wall 0 0 { door left=2.5 storey=1 { balcony } }; wall 6 0; wall 6 4; wall 0 4; floors; joinery }",
    );
    let out = after(&model, from_plan(dvec2(3.0, 2.0), 2.8), DVec2::NEG_Y * 9.0);
    assert!((1.0..1.5).contains(&out.z) && (out.y - 2.8).abs() < 0.1, "{out}");
    for degrees in (0..360).step_by(7) {
        let feet = after(&model, out, DVec2::from_angle(f64::from(degrees).to_radians()) * 9.0);
        assert!((feet.y - 2.8).abs() < 0.1, "at {degrees}°: {feet}");
    }
}

#[test]
fn a_stairwell_s_railing_keeps_a_walker_back_from_its_edge() {
    let model = load("house width=8 length=8 storeys=2 { stairs x=4 y=2 turn=90 }");
    let floors = model.objects[0].part(meshbuilder::PartKind::Floors).unwrap();
    for (start, way) in [(1.0, DVec3::X), (7.0, DVec3::NEG_X)] {
        let feet = after(&model, from_plan(dvec2(start, 4.0), 2.8), to_plan(way) * 6.0);
        let has_floor = |ahead: f64| floors.raycast(feet + way * ahead + DVec3::Y, DVec3::NEG_Y).unwrap() < 1.1;
        assert!((feet.y - 2.8).abs() < 1e-3 && has_floor(0.12) && !has_floor(0.5), "{feet}");
    }
}

#[test]
fn a_walker_in_a_wall_or_in_too_narrow_a_gap_gets_out() {
    let hut = load(HUT);
    let in_wall = from_plan(dvec2(1.0, -0.15), 0.0);
    assert!(after(&hut, in_wall, DVec2::NEG_Y).z > 1.0 && after(&hut, in_wall, DVec2::Y).z < -0.8);
    let alley = load("house width=6 length=4; house x=6.85 width=6 length=4");
    assert!(after(&alley, from_plan(dvec2(6.42, 2.0), 0.0), DVec2::NEG_Y * 4.0).z > 1.5);
    assert!(after(&alley, from_plan(dvec2(6.42, -2.0), 0.0), DVec2::Y * 4.0).z > 0.3);
}

#[test]
fn a_road_is_followed_over_its_bridge() {
    let model = load("water width=8 { point 0 -30; point 0 30 }; road { point -30 0; point 30 0 }");
    let mut walker = Walker::new(&model, DVec3::X * -25.0);
    for _ in 0..50 {
        walker.walk(DVec2::X);
        assert!(walker.feet().y > -0.05, "{}", walker.feet());
    }
    assert!((walker.feet().x - 25.0).abs() < 1e-6);
}
