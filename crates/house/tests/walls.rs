//! Walls against volumes worked out from the plan alone.

use house::meshbuilder::glam::{DVec2, dvec2, dvec3};
use house::meshbuilder::{Color, Mesh};
use house::{BoxHouse, Error, Opening, Options, UvRect, Wall, WallId, build_from_plan};
use oorandom::Rand64;

fn plan(corners: &[(f64, f64)]) -> Vec<Wall> {
    corners.iter().map(|&(x, y)| Wall::new(x, y)).collect()
}

fn room_with(openings: &[Opening]) -> Vec<Wall> {
    let mut walls = plan(&[(0., 0.), (6., 0.), (6., 4.), (0., 4.)]);
    walls[0].openings = openings.to_vec();
    walls
}

fn build(walls: &[Wall]) -> Result<Mesh, Error> {
    build_from_plan(walls, 0.3, 3.0, &Options::default())
}

#[track_caller]
fn assert_solid(mesh: &Mesh, volume: f64) {
    assert!(mesh.faults().is_sound(), "{}", mesh.faults());
    assert!((mesh.volume() - volume).abs() < 1e-5 * volume.max(10.0), "{} is not {volume}", mesh.volume());
}

fn bay_house() -> Vec<Wall> {
    let mut walls =
        plan(&[(-3., -2.), (-1., -4.), (1., -4.), (3., -2.), (5., -2.), (5., 1.), (2., 1.), (2., 3.), (-3., 3.)]);
    for (wall, left, width) in [(0, 0.814, 1.2), (1, 0.4, 1.2), (2, 0.814, 1.2), (7, 1.5, 2.0), (8, 1.5, 2.0)] {
        walls[wall].openings.push(Opening::window(left, 0.4, width, 2.4));
    }
    walls[5].openings.push(Opening::door(1.0, 1.0, 1.8));
    walls
}

#[test]
fn the_published_example_has_its_published_figures() {
    let mesh = build_from_plan(&bay_house(), 0.3, 3.2, &Options::default()).unwrap();
    assert_solid(&mesh, 21.641167);
    assert!((mesh.area() - 174.397677).abs() < 1e-4);
    assert_eq!(mesh.triangle_count(), 188);
}

/// The corners of a star-shaped plan, with one straight joint.
fn random_star(random: &mut Rand64) -> Vec<DVec2> {
    let count = random.rand_range(4..10);
    let mut corners = vec![];
    for i in 0..count {
        let angle = (i as f64 + 0.4 * random.rand_float()) / count as f64 * std::f64::consts::TAU;
        corners.push(DVec2::from_angle(angle) * (6.0 + 4.0 * random.rand_float()));
    }
    corners.insert(1, corners[0].lerp(corners[1], 0.4));
    corners
}

/// Gives a stretch of wall openings on a coarse grid, so that many touch each other, the floor, the
/// top and the corners. Returns their area.
fn add_random_openings(random: &mut Rand64, wall: &mut Wall, start: f64, end: f64, height: f64) -> f64 {
    let columns = random.rand_range(1..6);
    let rows = random.rand_range(1..5);
    let cell_width = (end - start) / columns as f64;
    let cell_height = height / rows as f64;
    let mut area = 0.0;
    for cell in (0..columns * rows).rev() {
        let row = cell / columns;
        let left = start + (cell % columns) as f64 * cell_width;
        let shrink = [0.0, 0.0, 0.3 * random.rand_float()][random.rand_range(0..3) as usize];
        let width = cell_width * (1.0 - shrink);
        let tall = cell_height * (1.0 - shrink);
        if random.rand_float() < 0.35 {
            let arched = random.rand_float() < 0.2 && width > 0.1;
            let opening = if row == rows - 1 {
                Opening::door(left, width, tall)
            } else {
                Opening::window(left, row as f64 * cell_height, width, tall)
            };
            wall.openings.push(opening.with_arch(arched));
            // Half a regular 24-gon of radius 1 has the area 6 sin 15°, and its box 2.
            let rise = if arched { (width / 2.0).min(0.75 * tall) } else { 0.0 };
            area += width * (tall - rise * (1.0 - 3.0 * 15f64.to_radians().sin()));
        }
    }
    area
}

/// A star-shaped plan with openings, turned and perhaps mirrored. Returns it with its volume.
fn random_house(random: &mut Rand64, ply: f64, height: f64, closed: bool) -> (Vec<Wall>, f64) {
    let corners = random_star(random);
    let turn = DVec2::from_angle(7.0 * random.rand_float());
    let mirror = [1.0, -1.0][random.rand_range(0..2) as usize];
    let mut walls: Vec<Wall> = corners.iter().map(|&c| (turn.rotate(c * dvec2(mirror, 1.0)) + 5.0).into()).collect();

    let count = corners.len();
    let edge = |i: usize| corners[(i + 1) % count] - corners[i % count];
    let mitre = |i: usize| {
        let is_free_end = !closed && (i == 0 || i == count - 1);
        if is_free_end { 0.0 } else { ply * (edge(i + count - 1).angle_to(edge(i)) / 2.0).tan() }
    };
    let built = if closed { count } else { count - 1 };
    let mut volume = 0.0;
    for (i, wall) in walls.iter_mut().enumerate().take(built) {
        let length = edge(i).length();
        let before = mitre(i);
        let after = mitre(i + 1);
        volume += (length + (before + after) / 2.0) * ply * height;
        let start = (-before).max(0.0);
        let end = length - (-after).max(0.0);
        volume -= ply * add_random_openings(random, wall, start, end, height);
    }
    (walls, volume)
}

#[test]
fn random_plans_are_sound_and_have_their_analytic_volume() {
    let mut random = Rand64::new(2);
    for case in 0..3000 {
        let ply = 0.05 + 0.35 * random.rand_float();
        let height = 2.0 + 2.0 * random.rand_float();
        let closed = case % 4 != 0;
        let (walls, volume) = random_house(&mut random, ply, height, closed);
        let mesh = build_from_plan(&walls, ply, height, &Options::default().with_closed(closed));
        assert_solid(&mesh.unwrap_or_else(|error| panic!("case {case}: {error}")), volume);
    }
}

#[test]
fn winding_and_repeated_corners_change_nothing() {
    assert_solid(&build(&plan(&[(0., 0.), (0., 4.), (6., 4.), (6., 0.)])).unwrap(), 19.08);
    assert_solid(&build(&plan(&[(0., 0.), (6., 0.), (6., 0.), (6., 4.), (0., 4.), (0., 0.)])).unwrap(), 19.08);
}

#[test]
fn left_is_measured_from_the_walls_own_corner_in_either_winding() {
    let mut clockwise = plan(&[(6., 0.), (0., 0.), (0., 4.), (6., 4.)]);
    clockwise[0].openings.push(Opening::door(0.5, 1.0, 2.0));
    let mesh = build(&clockwise).unwrap();
    assert_eq!(mesh.raycast(dvec3(5.0, 1.0, -2.0), dvec3(0.0, 0.0, 1.0)), None);
    assert_eq!(mesh.raycast(dvec3(1.0, 1.0, -2.0), dvec3(0.0, 0.0, 1.0)), Some(2.0));
}

#[test]
fn openings_that_touch_leave_no_face_between_them() {
    let whole = build(&room_with(&[Opening::door(2.0, 2.0, 2.0)])).unwrap().area();
    let halves = [Opening::door(2.0, 1.0, 2.0), Opening::door(3.0 + 1e-9, 1.0, 2.0)];
    assert!((build(&room_with(&halves)).unwrap().area() - whole).abs() < 1e-5);

    let mut split = room_with(&[Opening::door(2.0, 1.0, 2.0)]);
    split.insert(1, Wall::new(3.0, 0.0).with_opening(Opening::door(0.0, 1.0, 2.0)));
    assert!((build(&split).unwrap().area() - whole).abs() < 1e-5);
}

#[test]
fn a_sharp_corner_is_bevelled() {
    let mesh = build(&plan(&[(0., 0.), (30., 0.), (30., 0.5)])).unwrap();
    assert!(mesh.faults().is_sound());
    assert!((mesh.bounds().unwrap().min.x + 0.3).abs() < 0.01);
}

#[test]
fn only_inner_faces_are_interior_and_uvs_keep_to_their_rectangles() {
    let options = Options::default()
        .with_interior(Color::hex(0xff0000))
        .with_interior_uv(UvRect::new(0.0, 0.25, 0.5, 1.0))
        .with_exterior_uv(UvRect::new(0.5, 0.0, 1.0, 0.5));
    let mesh = build_from_plan(&room_with(&[Opening::door(1.0, 1.0, 2.0)]), 0.3, 3.0, &options).unwrap();
    let [exterior, interior] = mesh.primitives() else { panic!("two materials") };
    let area: f64 = interior.triangles().map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum();
    assert!((area - 58.0).abs() < 1e-5);
    assert!(exterior.uvs().iter().all(|&[u, v]| (0.5..=1.0).contains(&u) && (0.0..=0.5).contains(&v)));
    for (position, &[u, v]) in interior.positions().iter().zip(interior.uvs()) {
        assert!((v - (0.25 + 0.75 * position[1] / 3.0)).abs() < 1e-6);
        // Corners lie whole metres from the ends of their wall, and the longest has six.
        assert!((0.0..=0.5).contains(&u) && (u * 12.0 - (u * 12.0).round()).abs() < 1e-5);
    }
}

#[test]
fn errors_name_the_culprit_and_what_would_fit() {
    let message = |walls: &[Wall]| build(walls).unwrap_err().to_string();
    assert_eq!(
        message(&room_with(&[Opening::door(1.5, 1.0, 2.0), Opening::door(1.0, 1.0, 2.0)])),
        "opening 2 of wall 1 overlaps opening 1, which would clear it at left = 2 m"
    );
    assert_eq!(
        message(&room_with(&[Opening::door(5.5, 1.0, 2.0)])),
        "opening 1 of wall 1 leaves its wall: it runs from 5.5 m to 6.5 m, and must lie between 0 m and 6 m"
    );
    assert!(
        message(&room_with(&[Opening::window(1.0, 1.0, 1.0, 2.5)])).ends_with("needs 3.5 m of height, and has 3 m")
    );
    assert!(
        message(&room_with(&[Opening::door(1.0, f64::NAN, 2.0)])).starts_with("width of opening 1 of wall 1 is NaN")
    );

    let mut reflex = bay_house();
    reflex[6].openings.push(Opening::door(0.1, 1.0, 2.0));
    assert!(matches!(build(&reflex), Err(Error::OpeningInMitre { room, .. }) if (room[0] - 0.3).abs() < 1e-9));

    let crossing = Error::WallsCross { first: WallId::outer(1), second: WallId::outer(3) };
    assert_eq!(build(&plan(&[(0., 0.), (6., 0.), (0., 4.), (6., 4.)])), Err(crossing));
    assert!(matches!(build(&plan(&[(0., 0.), (3., 0.), (6., 0.)])), Err(Error::WallsCross { .. })));
    assert!(matches!(build(&plan(&[(0., 0.), (3., 0.)])), Err(Error::TooFewCorners { found: 2, .. })));
    assert!(matches!(build(&[]), Err(Error::TooFewCorners { found: 0, .. })));
    assert!(matches!(build(&plan(&[(0., 0.), (3., 0.), (f64::INFINITY, 1.)])), Err(Error::CornerNotFinite { .. })));
    assert!(matches!(build(&plan(&[(5e6, 0.), (5e6 + 9., 0.), (5e6, 9.)])), Err(Error::TooFar { .. })));

    let slot = plan(&[(0., 0.), (6., 0.), (6., 4.), (3.25, 4.), (3.25, 1.), (2.75, 1.), (2.75, 4.), (0., 4.)]);
    assert_eq!(message(&slot), "wall 4 and wall 6 collide once they are 0.3 m thick; a ply of 0.249 m would fit");
    assert!(build_from_plan(&slot, 0.249, 3.0, &Options::default()).unwrap().faults().is_sound());
}

#[test]
fn a_box_house_overhangs_along_its_slope() {
    let mut house = BoxHouse::new(4.0, 6.0, 2.5);
    house.underground = 1.0;
    house.roof_height = 1.5;
    house.overhang_side = 0.5;
    let mesh = house.build().unwrap();
    let bounds = mesh.bounds().unwrap();
    assert_eq!(mesh.triangle_count(), 18);
    assert!(
        bounds.min.abs_diff_eq(dvec3(-2.4, -1.0, -3.3), 1e-6) && bounds.max.abs_diff_eq(dvec3(2.4, 4.02, 3.3), 1e-6)
    );
    assert!((mesh.area() - (20.0 * 3.5 + 6.0 + 4.0 * 3.0 * 6.6)).abs() < 1e-4);
    assert!(mesh.faults().as_sheet().is_sound());
}
