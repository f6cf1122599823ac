//! Lower levels of detail, measured against level 0.

use house::meshbuilder::glam::{DVec2, DVec3, Vec2};
use house::meshbuilder::{Color, Lod, Mesh, PartKind};
use house::{Building, House, Joinery, Opening, Roof, Wall, Windows};

use crate::random::{detailed_house, sensible_house};
use crate::{as_scene, assert_none_fails, flicker};

/// The highest point of its walls and roofs, chimneys apart.
fn peak(house: &House, lod: Lod) -> f64 {
    let mut house = house.clone();
    house.chimneys.clear();
    let building = house.build_at(lod).unwrap();
    let shown = building.parts.iter().filter(|part| matches!(part.kind, PartKind::Walls | PartKind::Roof));
    shown.map(|part| part.mesh.bounds().unwrap().max.y).fold(0.0, f64::max)
}

#[test]
fn seeded_houses_are_sound_and_stand_as_high_at_each_level() {
    let slope = |ring: &[DVec2]| {
        let heights = || ring.iter().map(|point| 0.1 * point.x);
        [heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max)]
    };
    for seed in 0..30 {
        let (house, _) = detailed_house(seed);
        let Ok(full) = house.build_on(slope) else { continue };
        for lod in [Lod::Outside, Lod::Shell] {
            let lower = house.build_on_at(lod, slope).unwrap();
            assert!(lower.parts.iter().all(|part| part.faults().is_sound()), "seed {seed}, {lod:?}");
            assert!((lower.elevation - full.elevation).abs() < 1e-9, "seed {seed}, {lod:?}");
            assert!(lod != Lod::Shell || lower.parts.len() == 1, "seed {seed}");
        }
        assert!((peak(&house, Lod::Outside) - peak(&house, Lod::Full)).abs() < 0.2, "seed {seed}");
    }
}

/// The colour that a mesh's south faces have at a place, if a picture covers it.
fn color_at(mesh: &Mesh, at: DVec2) -> Option<Color> {
    for primitive in mesh.primitives() {
        let Some(texture) = primitive.material().texture() else { continue };
        for (indices, corners) in primitive.indices().chunks(3).zip(primitive.triangles()) {
            let [a, b, c] = corners.map(DVec3::truncate);
            let weights = [(b, c), (c, a), (a, b)].map(|(from, to)| (from - at).perp_dot(to - at));
            if weights.iter().all(|&weight| weight > 0.0) {
                let uvs = indices.iter().map(|&index| Vec2::from(primitive.uvs()[index as usize]).as_dvec2());
                let uv = uvs.zip(weights).map(|(uv, weight)| uv * weight).sum::<DVec2>() / weights.iter().sum::<f64>();
                let column = (uv.x * f64::from(texture.width())) as u32;
                let row = ((1.0 - uv.y) * f64::from(texture.height())) as u32;
                let [red, green, blue, _] = texture.pixels()[(row * texture.width() + column) as usize];
                return Some(Color([red, green, blue]));
            }
        }
    }
    None
}

#[test]
fn a_door_is_painted_where_it_is_in_its_colour() {
    let mut house = House::new(Wall::rectangle(9.0, 6.0));
    house.walls[0].openings.push(Opening::door(2.0, 1.0, 2.1));
    house.roof = Some(Roof::default());
    house.joinery = Some(Joinery::default());
    house.joinery.as_mut().unwrap().door = Color::hex(0xff0000).into();
    let shown =
        |building: &Building, kind: PartKind, x: f64| color_at(building.part(kind).unwrap(), DVec2::new(x, 1.3));
    let is_red = |color: Option<Color>| color.is_some_and(|Color([red, green, _])| red > 200 && green < 30);

    let near = house.build_at(Lod::Outside).unwrap();
    let far = house.build_at(Lod::Shell).unwrap();
    for x in [1.8, 2.3, 2.7, 3.2, 6.5] {
        let is_in_door = (2.0..3.0).contains(&x);
        assert_eq!(is_red(shown(&near, PartKind::Joinery, x)), is_in_door, "{x}");
        assert_eq!(is_red(shown(&far, PartKind::Walls, x)), is_in_door, "{x}");
    }
    assert_eq!(shown(&far, PartKind::Walls, 6.5), Some(house.options.exterior.color()));
    // A closed solid with the 10 corners of a box under a ridge.
    assert_eq!(far.parts[0].mesh.triangle_count(), 2 * 10 - 4);
}

#[test]
fn no_level_flickers() {
    assert_none_fails("0..24", |seed| {
        let mut house = if seed % 2 == 0 { sensible_house(seed).0 } else { detailed_house(seed).0 };
        house.hinged = seed % 3 == 0;
        [Lod::Outside, Lod::Shell].into_iter().find_map(|lod| {
            let point = flicker::find(&house.build_at(lod).ok()?)?;
            Some(format!("{seed}: flicker at {point:.3} in {lod:?}\n    {}", as_scene::as_scene(&house)))
        })
    });
}

#[test]
fn windows_lie_close_on_a_tower_of_few_sides() {
    for radius in [1.8, 2.6, 4.0] {
        let mut house = House::new(Wall::circle(radius));
        house.options.storeys = 3;
        house.roof = Some(Roof::default());
        house.windows.push(Windows::every(2.3));
        // Small panes pay for the pictures.
        house.joinery.get_or_insert_default().pane = 0.2;
        let near = house.build_at(Lod::Outside).unwrap();
        let walls = near.part(PartKind::Walls).unwrap();
        for [a, b, c] in near.part(PartKind::Joinery).unwrap().triangles() {
            for point in [a, b, c, (a + b + c) / 3.0] {
                let gap = walls.raycast(point, -point.with_y(0.0).normalize()).unwrap();
                assert!((0.01..0.05).contains(&gap), "{radius}: {gap}");
            }
        }
    }
}

#[test]
fn a_hinged_door_is_a_leaf_before_a_dark_doorway() {
    let mut house = House::new(Wall::rectangle(9.0, 6.0));
    house.walls[0].openings.push(Opening::door(2.0, 1.0, 2.1).with_open(0.0));
    house.roof = Some(Roof::default());
    house.joinery = Some(Joinery::default());
    house.joinery.as_mut().unwrap().door = Color::hex(0xff0000).into();
    house.hinged = true;
    let near = house.build_at(Lod::Outside).unwrap();
    let shown = |is_leaf: bool| {
        let part = near.parts.iter().find(|part| part.kind == PartKind::Joinery && part.hinge.is_some() == is_leaf);
        let mesh = &part.unwrap().mesh;
        (color_at(mesh, DVec2::new(2.4, 1.3)).unwrap().0, mesh.bounds().unwrap())
    };
    let ([red, green, _], leaf) = shown(true);
    let (behind, doorway) = shown(false);
    assert!(red > 200 && green < 30);
    assert!(behind.iter().all(|&channel| channel < 80), "{behind:?}");
    assert!(leaf.min.z > doorway.max.z);
}
