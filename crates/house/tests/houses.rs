//! Whole houses, probed with rays.

mod support;

use house::meshbuilder::glam::{DVec2, DVec3, dvec2};
use house::meshbuilder::{PartKind, from_plan};
use house::polygon::ring;
use house::{Building, Chimney, Error, Floors, Foundation, House, Joinery, Opening, Roof, RoofShape, Wall, Windows};
use oorandom::Rand64;

fn cottage() -> House {
    let mut house = House::new([(0., 0.), (9., 0.), (9., 6.), (0., 6.)].map(|(x, y)| Wall::new(x, y)));
    house.walls[0].openings.push(Opening::door(1.0, 1.0, 2.1));
    house
}

/// The part that a ray meets first, and how far away.
fn first_hit(building: &Building, origin: DVec3, direction: DVec3) -> Option<(PartKind, f64)> {
    let hits = building.parts.iter().filter_map(|part| Some((part.kind, part.mesh.raycast(origin, direction)?)));
    hits.min_by(|(_, a), (_, b)| a.total_cmp(b))
}

#[track_caller]
fn sound(building: Result<Building, Vec<Error>>) -> Building {
    let building = building.unwrap();
    for part in &building.parts {
        assert!(part.faults().is_sound(), "{:?}: {}", part.kind, part.faults());
    }
    building
}

#[test]
fn houses_are_weather_tight_and_no_wall_pokes_through() {
    let mut random = Rand64::new(4);
    for seed in 0..800 {
        let outline = support::outline(seed);
        let mut rings =
            outline.rings().iter().map(|ring| ring.iter().map(|&corner| Wall::from(corner)).collect::<Vec<_>>());
        let mut house = House::new(rings.next().unwrap());
        let mut roof =
            Roof::new(RoofShape::ALL[seed as usize / 10 % 8]).with_overhang([0.4, 0.0, 0.9][seed as usize % 3]);
        roof.bias = [0.0, 0.3][seed as usize / 80 % 2];
        house.courtyards = rings.collect();
        house.roof = Some(roof);
        house.foundation = Some(Foundation::default());
        let building = sound(house.build());
        let (low, high) = outline.bounds();
        for _ in 0..150 {
            let point = low + (high - low) * dvec2(random.rand_float(), random.rand_float());
            let along = random.rand_float();
            let rise = random.rand_float();
            // Most rays are aimed at the joint of wall and roof.
            let (_, wall) = outline.nearest_edge(point);
            let aim = from_plan(wall.from.lerp(wall.to, along), 2.8 + 3.0 * rise.powi(4)) - from_plan(point, 2.75);
            assert!(
                !outline.contains(point) || first_hit(&building, from_plan(point, 2.75), aim).is_some(),
                "seed {seed} leaks"
            );
            let on_wall = wall.from.lerp(wall.to, along) - wall.direction().perp() * 0.28 * rise;
            assert_eq!(
                first_hit(&building, from_plan(on_wall, 99.0), DVec3::NEG_Y).unwrap().0,
                PartKind::Roof,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn finished_houses_are_sound_on_any_outline() {
    for seed in 0..300 {
        let mut house = House::new(support::outline(seed).outline().iter().map(|&corner| corner.into()));
        let mut windows = Windows::every(2.5);
        windows.arched = seed % 3 == 0;
        let mut joinery = Joinery::default();
        joinery.shutters = true;
        house.options.storeys = 2;
        house.windows = vec![windows];
        house.joinery = Some(joinery);
        house.roof = Some(Roof::default());
        house.floors = Some(Floors::default());
        assert_eq!(sound(house.build()).parts.len(), 4);
    }
}

#[test]
fn a_courtyards_walls_are_thickened_into_it() {
    let mut house = House::new([(0., 0.), (12., 0.), (12., 12.), (0., 12.)].map(|(x, y)| Wall::new(x, y)));
    house.courtyards.push([(4., 4.), (8., 4.), (8., 8.), (4., 8.)].map(|(x, y)| Wall::new(x, y)).to_vec());
    house.courtyards[0][0].openings.push(Opening::window(1.0, 0.5, 1.0, 1.0).with_storey(1));
    house.options.storeys = 2;
    house.floors = Some(Floors::default());
    let building = sound(house.build());
    let walls = building.part(PartKind::Walls).unwrap();
    let floors = building.part(PartKind::Floors).unwrap();
    assert!((walls.volume() - ((12.6 * 12.6 - 3.4 * 3.4 - 128.0) * 5.6 - 0.3)).abs() < 1e-3);
    assert!((floors.volume() - 0.2 * (12.6 * 12.6 - 3.4 * 3.4 + 2.0 * 128.0)).abs() < 1e-3);
    assert!((walls.raycast(from_plan(dvec2(5.5, 6.0), 4.5), DVec3::Z).unwrap() - 6.0).abs() < 1e-5);

    for wall in &mut house.courtyards[0] {
        wall.corner += 20.0;
    }
    assert_eq!(house.build(), Err(vec![Error::CourtyardOutside { courtyard: 0 }]));
}

#[test]
fn spread_windows_are_even_and_give_way_to_those_placed_by_hand() {
    let mut house = cottage();
    house.options.storeys = 2;
    house.windows = vec![Windows::every(3.0)];
    let building = sound(house.build());
    // Ten bays a storey, of which the door takes one.
    let expected = (9.6 * 6.6 - 54.0) * 5.6 - 0.3 * (2.1 + 19.0 * 1.2 * 1.3);
    assert!((building.parts[0].mesh.volume() - expected).abs() < 1e-3);
    for x in [0.95, 2.05, 3.95, 5.05, 6.95, 8.05] {
        assert_eq!(first_hit(&building, from_plan(dvec2(x, 3.0), 4.5), DVec3::Z), None);
    }
}

#[test]
fn joinery_closes_every_opening_until_a_door_is_opened() {
    let mut house = cottage();
    house.walls[0]
        .openings
        .extend([Opening::window(3.0, 0.5, 1.4, 1.8).with_arch(true), Opening::door(5.5, 2.4, 2.6).with_arch(true)]);
    house.joinery = Some(Joinery::default());
    let gaps = |house: &House| {
        let building = sound(house.build());
        let points =
            (1..300).flat_map(|x| (1..90).map(move |y| DVec3::new(f64::from(x) * 0.03, f64::from(y) * 0.031, -3.0)));
        points.filter(|&point| first_hit(&building, point, DVec3::Z).is_none()).count() as f64 * 0.03 * 0.031
    };
    assert_eq!(gaps(&house), 0.0);
    house.walls[0].openings[0].open = Some(90.0);
    assert!((gaps(&house) - 0.81 * 2.03).abs() < 0.12, "{}", gaps(&house));
}

#[test]
fn a_chimney_meets_the_roof_on_all_sides() {
    let mut house = cottage();
    let mut chimney = Chimney::default();
    chimney.at = Some(dvec2(3.0, 1.5));
    house.roof = Some(Roof::default());
    house.chimneys = vec![chimney];
    let building = sound(house.build());
    let roof_top = |y: f64| 2.8 + (y + 0.3) * 35f64.to_radians().tan() + 0.18;
    for y in [1.21, 1.5, 1.79] {
        let (_, distance) = first_hit(&building, from_plan(dvec2(5.0, y), roof_top(y) + 0.005), DVec3::NEG_X).unwrap();
        assert!((distance - 1.55).abs() < 1e-5);
    }
    house.chimneys[0].at = Some(dvec2(3.0, -0.6));
    assert_eq!(house.build(), Err(vec![Error::ChimneyOffRoof { chimney: 0 }]));
    for &shape in RoofShape::ALL {
        house.roof = Some(Roof::new(shape));
        house.chimneys = vec![Chimney::default(); 2];
        sound(house.build());
    }
}

#[test]
fn on_a_slope_a_house_stands_level_with_steps_down_from_its_door() {
    let slope = |ring: &[DVec2]| {
        let (low, high) = ring::bounds(ring);
        [0.2 * low.y, 0.2 * high.y]
    };
    let building = sound(cottage().build_on(slope));
    assert!((building.elevation - (0.2 * 6.3 + 0.04)).abs() < 1e-9);
    assert!(building.elevation + building.part(PartKind::Floors).unwrap().bounds().unwrap().min.y < -0.06);
    let mut last = building.elevation;
    for y in (0..120).map(|step| -0.31 - 0.1 * f64::from(step)) {
        let tread = first_hit(&building, from_plan(dvec2(1.5, y), 0.0), DVec3::NEG_Y)
            .map_or(f64::MIN, |(_, distance)| building.elevation - distance);
        assert!((-1e-6..0.23).contains(&(last - tread.max(0.2 * y))), "{y}");
        last = tread.max(0.2 * y);
    }
    let level = cottage().build_on(|_| [2.0; 2]).unwrap();
    assert_eq!((level.elevation, level.parts), (2.0, cottage().build().unwrap().parts));
}
