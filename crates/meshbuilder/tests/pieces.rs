//! Shapes, measured against what geometry says of them.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use meshbuilder::glam::{DVec2, DVec3, Vec2, Vec3, dvec2, dvec3};
use meshbuilder::{Color, Form, Material, Mesh, Piece, PieceError, Shape, ShapeError, to_plan};
use oorandom::Rand64;

fn piece(form: Form) -> Piece {
    Piece::new(form, Material::default())
}

/// The mesh of a piece, which must be sound, and within what its shape said beforehand.
#[track_caller]
fn mesh(piece: Piece) -> Arc<Mesh> {
    let shape = Shape::new(vec![piece]);
    let part = shape.build().unwrap().remove(0);
    assert!(part.faults().is_sound(), "{}: {shape:?}", part.faults());
    assert!(part.mesh.triangle_count() as u64 <= shape.estimated_triangles());
    let extent = shape.extent();
    let [low, high] = [extent[0].min(extent[2]) - 1e-4, extent[0].max(extent[2]) + 1e-4];
    assert!(part.mesh.triangles().flatten().map(to_plan).all(|at| at == at.clamp(low, high)));
    part.mesh
}

fn fault(form: Form) -> PieceError {
    match Shape::new(vec![piece(Form::cuboid(1.0, 1.0, 1.0)), piece(form)]).build() {
        Err(ShapeError::Piece { piece: 1, error, .. }) => error,
        other => panic!("{other:?}"),
    }
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-4 * expected.abs().max(1.0), "{found} is not {expected}");
}

fn anywhere(form: Form, dice: &mut Rand64) -> Piece {
    let [x, y, elevation, turn, tilt, roll] = [0; 6].map(|_| dice.rand_float() - 0.5);
    let mut piece = piece(form).at(dvec2(x, y) * 20.0, elevation * 20.0);
    piece.turn = turn * 360.0;
    piece.tilt = tilt * 360.0;
    piece.roll = roll * 360.0;
    piece
}

/// A ring that goes once round the origin, in either winding, and so cannot cross itself.
fn star(dice: &mut Rand64) -> Vec<DVec2> {
    let count = dice.rand_range(3..30);
    let step = if dice.rand_float() < 0.5 { TAU } else { -TAU } / count as f64;
    (0..count).map(|index| DVec2::from_angle(step * index as f64) * (0.3 + dice.rand_float())).collect()
}

/// A ring's area, and that times the x of its centroid.
fn area_and_moment(ring: &[DVec2]) -> DVec2 {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    edges.map(|(from, to)| dvec2(0.5, (from.x + to.x) / 6.0) * from.perp_dot(*to)).sum::<DVec2>().abs()
}

#[test]
fn prisms_and_lathes_have_their_volume_in_any_place() {
    let dice = &mut Rand64::new(1);
    for round in 0..300 {
        let outline = star(dice);
        assert_near(
            mesh(anywhere(Form::prism(outline.clone(), 2.0), dice)).volume(),
            2.0 * area_and_moment(&outline).x,
        );

        // Every other profile touches the axis. Pappus's rule holds, with a polygon for the circle.
        let shift = f64::from(round % 2) - outline.iter().map(|point| point.x).fold(0.0, f64::min);
        let profile: Vec<DVec2> = outline.iter().map(|point| point + dvec2(shift, 0.0)).collect();
        let sides = dice.rand_range(3..40) as u32;
        let lathe = Form::lathe(profile.clone()).with_sides(sides).with_smooth(round % 3 > 0);
        let sweep = f64::from(sides) * (TAU / f64::from(sides)).sin();
        let estimate = Shape::new(vec![piece(lathe.clone())]).estimated_triangles();
        let built = mesh(anywhere(lathe, dice));
        assert_near(built.volume(), sweep * area_and_moment(&profile).y);
        assert_eq!(built.triangle_count() as u64, estimate);
    }
}

#[test]
fn a_mitred_beam_has_the_volume_of_a_straight_one() {
    let dice = &mut Rand64::new(2);
    for round in 0..300 {
        let level = |point: DVec2| (point * 8.0).extend(0.0);
        let mut path: Vec<DVec3> = star(dice).into_iter().take(6).map(level).collect();
        if round % 2 == 0 {
            path = (0..5).map(|step| DVec2::from_angle(TAU * f64::from(step) / 5.0) * 0.5).map(level).collect();
            path[2].z = f64::from(round % 4);
            path.push(path[0]);
        } else {
            for (index, point) in path.iter_mut().enumerate() {
                point.z = 4.0 * index as f64;
            }
        }
        let length: f64 = path.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
        let beam = mesh(anywhere(Form::beam(path, 0.1, 0.2), dice));
        assert_near(beam.volume(), 0.02 * length);
        if round % 4 == 0 {
            assert_eq!(beam.triangle_count(), 5 * 8, "a flat frame has no ends");
        }
    }
}

#[test]
fn a_beam_lies_square_in_the_plane_of_its_path() {
    let portal = vec![dvec3(0.0, 0.0, 0.0), dvec3(0.0, 0.0, 2.0), dvec3(0.0, 3.0, 2.0), dvec3(0.0, 3.0, 0.0)];
    let size = mesh(piece(Form::beam(portal, 0.1, 0.4))).bounds().unwrap().size();
    assert!(size.abs_diff_eq(dvec3(0.1, 2.2, 3.4), 1e-6), "{size}");
}

#[test]
fn a_piece_is_rolled_east_then_tilted_north_then_turned() {
    let tip = |roll, tilt, turn| {
        let mut rod = piece(Form::cuboid(0.01, 0.01, 2.0));
        rod.roll = roll;
        rod.tilt = tilt;
        rod.turn = turn;
        to_plan(mesh(rod).bounds().unwrap().center())
    };
    assert_eq!([tip(90.0, 0.0, 0.0), tip(0.0, 90.0, 0.0), tip(90.0, 90.0, 0.0)], [DVec2::X, DVec2::Y, DVec2::X]);
    assert_eq!(tip(0.0, 90.0, 90.0), DVec2::NEG_X);
}

#[test]
fn a_cylinder_is_shaded_round_and_textured_in_metres() {
    let cylinder = mesh(piece(Form::cylinder(2.0, 3.0)));
    let primitive = &cylinder.primitives()[0];
    let mut reach = Vec2::ZERO;
    for ((&position, &normal), &uv) in primitive.positions().iter().zip(primitive.normals()).zip(primitive.uvs()) {
        if normal[1] == 0.0 {
            assert!(Vec3::from(normal).abs_diff_eq(Vec3::from(position).with_y(0.0) / 2.0, 1e-6));
            assert_eq!(uv[1], position[1]);
            assert!(uv[0] * position[0] >= 0.0, "u grows eastward on the south side");
            reach = reach.max(uv.into());
        }
    }
    assert_near(reach.x.into(), 2.0 * PI);
}

#[test]
fn a_concave_quad_faces_the_side_from_which_it_runs_counter_clockwise() {
    let mut corners = [dvec3(0.0, 0.0, 0.0), dvec3(4.0, 0.0, 0.0), dvec3(1.0, 0.0, 1.0), dvec3(0.0, 0.0, 4.0)];
    for round in 0..8 {
        corners.rotate_left(1);
        if round == 4 {
            corners.reverse();
        }
        let quad = mesh(piece(Form::quad(corners)));
        assert_near(quad.area(), 4.0);
        assert_eq!(quad.primitives()[0].normals()[0], [0.0, 0.0, if round < 4 { 1.0 } else { -1.0 }]);
        assert_near(mesh(piece(Form::quad(corners).double_sided())).area(), 8.0);
    }
}

#[test]
fn any_points_of_a_grid_give_a_sound_mesh_or_an_error() {
    let dice = &mut Rand64::new(3);
    let mut built = [0; 4];
    for _ in 0..2000 {
        let count = dice.rand_range(4..8);
        let path: Vec<DVec3> = (0..count).map(|_| DVec3::from([0; 3].map(|_| dice.rand_range(0..3) as f64))).collect();
        let ring: Vec<DVec2> = path.iter().map(|point| point.truncate()).collect();
        let quad = Form::quad([path[0], path[1], path[2], path[3]]);
        let forms = [quad, Form::prism(ring.clone(), 1.0), Form::lathe(ring), Form::beam(path, 0.3, 0.2)];
        for (form, built) in forms.into_iter().zip(&mut built) {
            if Shape::new(vec![piece(form.clone())]).errors().is_empty() {
                let is_solid = form.is_solid();
                assert!(mesh(piece(form)).volume() > 0.0 || !is_solid);
                *built += 1;
            }
        }
    }
    assert!(built.iter().all(|&count| count > 200), "{built:?}");
}

#[test]
fn solids_that_coincide_or_touch_stay_sound() {
    let cube = |x, y, elevation| piece(Form::cuboid(1.0, 1.0, 1.0)).at(dvec2(x, y), elevation);
    let cubes =
        vec![cube(0.0, 0.0, 0.0), cube(0.0, 0.0, 0.0), cube(1.0, 0.0, 0.0), cube(2.0, 1.0, 0.0), cube(0.5, 0.0, 1.0)];
    let solids = &Shape::new(cubes).build().unwrap()[0];
    assert!(solids.faults().is_sound());
    assert_near(solids.mesh.volume(), 5.0);
}

#[test]
fn only_equal_shapes_share_a_mesh() {
    let barrel = || piece(Form::cylinder(0.31, 0.9));
    let first = mesh(barrel());
    assert!(Arc::ptr_eq(&first, &mesh(barrel())));
    let red = Piece::new(barrel().form, Material::from(Color::hex(0xff0000)));
    for other in [red, barrel().at(DVec2::X, 0.0), piece(barrel().form.with_smooth(false))] {
        assert_ne!(first, mesh(other));
    }
}

#[test]
fn faults_that_no_scene_can_have_are_errors_too() {
    assert_eq!(Shape::new(vec![]).build(), Err(ShapeError::Empty));
    assert_eq!(fault(Form::cuboid(1.0, f64::NAN, 1.0)), PieceError::NotFinite);
    assert!(matches!(fault(Form::cuboid(1.0, 1.0, -1.0)), PieceError::NoSize { measure: "height", .. }));
    assert!(matches!(fault(Form::cylinder(-1.0, 1.0)), PieceError::AcrossAxis { point: 1, .. }));
    assert!(matches!(fault(Form::cylinder(1.0, 1.0).with_sides(u32::MAX)), PieceError::Count { things: "sides", .. }));
    assert_eq!(fault(Form::cuboid(1e60, 1.0, 1.0)), PieceError::TooFine);
}
