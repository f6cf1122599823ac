//! Each shape against its area and volume.

use meshbuilder::glam::{DAffine3, DQuat, DVec2, DVec3, dvec2, dvec3};
use meshbuilder::{Color, Material, Mesh, MeshBuilder, PolygonError};
use oorandom::Rand64;

fn rectangle(x: f64, y: f64, width: f64, height: f64) -> Vec<DVec3> {
    vec![dvec3(x, y, 0.0), dvec3(x + width, y, 0.0), dvec3(x + width, y + height, 0.0), dvec3(x, y + height, 0.0)]
}

fn unit_cube() -> Mesh {
    let mut builder = MeshBuilder::new();
    builder.cuboid(DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z);
    builder.build()
}

#[test]
fn a_box_faces_outward_whatever_the_order_of_its_edges() {
    let u = DVec3::X * 2.0;
    let v = DVec3::Y * 3.0;
    let w = DVec3::Z * 4.0;
    for (u, v, w) in [(u, v, w), (v, u, w), (-u, v, w), (w, -v, u)] {
        let mut builder = MeshBuilder::new();
        builder.cuboid(DVec3::ONE, u, v, w);
        let mesh = builder.build();
        assert!(mesh.faults().is_sound());
        assert_eq!((mesh.volume(), mesh.area(), mesh.triangle_count()), (24.0, 52.0, 12));
    }
}

#[test]
fn a_mirrored_and_stretched_copy_stays_sound() {
    let mesh = unit_cube().transformed(DAffine3::from_scale(dvec3(-2.0, 1.0, 3.0)));
    assert!(mesh.faults().is_sound());
    assert_eq!(mesh.volume(), 6.0);
    assert_eq!(mesh.bounds().unwrap().min, dvec3(-2.0, 0.0, 0.0));
}

#[test]
fn quads_have_flat_normals_and_uvs_in_metres() {
    let mut builder = MeshBuilder::new();
    builder.quad(DVec3::ZERO, DVec3::X * 3.0, DVec3::Y * 2.0);
    let mesh = builder.build();
    assert_eq!(mesh.primitives()[0].normals(), [[0.0, 0.0, 1.0]; 4]);
    assert_eq!(mesh.primitives()[0].uvs(), [[0.0, 0.0], [3.0, 0.0], [3.0, 2.0], [0.0, 2.0]]);
    assert_eq!(mesh.faults().open_edges, 4);
}

#[test]
fn a_concave_quad_is_cut_along_its_inner_diagonal() {
    let mut dart = [dvec3(0.0, 0.0, 0.0), dvec3(2.0, 1.0, 0.0), dvec3(4.0, 0.0, 0.0), dvec3(2.0, 3.0, 0.0)];
    for _ in 0..4 {
        let mut builder = MeshBuilder::new();
        builder.quad_corners(dart);
        assert_eq!(builder.build().area(), 4.0);
        dart.rotate_left(1);
    }
}

#[test]
fn a_double_sided_quad_is_closed_and_encloses_nothing() {
    let mut builder = MeshBuilder::new();
    builder.double_sided_quad(DVec3::ZERO, DVec3::X, DVec3::Y);
    let mesh = builder.build();
    assert_eq!((mesh.faults().open_edges, mesh.volume(), mesh.area()), (0, 0.0, 2.0));
}

#[test]
fn equal_materials_share_a_primitive() {
    let mut builder = MeshBuilder::new();
    for color in [0xff0000, 0x808080, 0xff0000] {
        builder.material(&Material::from(Color::hex(color))).triangle(DVec3::ZERO, DVec3::X, DVec3::Y);
    }
    let mesh = builder.build();
    assert_eq!(mesh.primitives().len(), 2);
    assert_eq!(mesh.primitives()[0].vertex_colors(), [[1.0, 0.0, 0.0, 1.0]; 6]);
    assert!((mesh.primitives()[1].vertex_colors()[0][0] - 0.21586).abs() < 1e-5);
}

/// The wall that each window has to itself.
const BAY: DVec2 = dvec2(1.7, 2.1);
const WINDOW: DVec2 = dvec2(1.1, 1.2);

/// A window in most bays of a wall.
fn random_windows(random: &mut Rand64, columns: u64, rows: u64) -> Vec<Vec<DVec3>> {
    let mut windows = vec![];
    for row in 0..rows {
        for column in 0..columns {
            let bay = dvec2(column as f64, row as f64) * BAY;
            if random.rand_float() < 0.8 {
                windows.push(rectangle(bay.x + 0.3, bay.y + 0.6, WINDOW.x, WINDOW.y));
            }
        }
    }
    windows
}

fn random_turn(random: &mut Rand64) -> DQuat {
    DQuat::from_scaled_axis(dvec3(random.rand_float(), random.rand_float(), random.rand_float()) * 3.0)
}

#[test]
fn slabs_with_lined_up_holes_have_no_t_junctions() {
    let mut random = Rand64::new(1);
    for case in 0..2000 {
        let columns = random.rand_range(1..8);
        let rows = random.rand_range(1..4);
        let mut holes = random_windows(&mut random, columns, rows);
        let width = columns as f64 * BAY.x;
        let height = rows as f64 * BAY.y;
        let mut outline = rectangle(0.0, 0.0, width, height);
        outline.insert(1, dvec3(width / 3.0, 0.0, 0.0));

        let turn = if case % 2 == 0 { DQuat::IDENTITY } else { random_turn(&mut random) };
        for point in holes.iter_mut().flatten().chain(&mut outline) {
            *point = turn * *point;
        }
        let holes: Vec<_> = holes.iter().map(Vec::as_slice).collect();
        let mut builder = MeshBuilder::new();
        builder.prism(&outline, &holes, turn * DVec3::Z * 0.5).unwrap();
        let mesh = builder.build();
        assert!(mesh.faults().is_sound(), "case {case}: {}", mesh.faults());
        let expected = (width * height - holes.len() as f64 * WINDOW.x * WINDOW.y) * 0.5;
        assert!((mesh.volume() - expected).abs() < 1e-4, "case {case}");
    }
}

#[test]
fn bad_polygons_are_refused() {
    let fill = |outline: &[DVec3], holes: &[&[DVec3]]| MeshBuilder::new().polygon(outline, holes).err();
    let square = rectangle(0.0, 0.0, 4.0, 4.0);
    let overlapping = [rectangle(1.0, 1.0, 1.5, 1.5), rectangle(2.0, 2.0, 1.5, 1.5)];
    assert_eq!(fill(&square, &[&overlapping[0], &overlapping[1]]), Some(PolygonError::Tangled));
    assert_eq!(fill(&square, &[&rectangle(3.0, 1.0, 2.0, 1.0)]), Some(PolygonError::Tangled));
    assert_eq!(fill(&square, &[&rectangle(9.0, 1.0, 2.0, 1.0)]), Some(PolygonError::Tangled));
    assert_eq!(fill(&square, &[&[]]), Some(PolygonError::NoArea));
    assert_eq!(fill(&square[..2], &[]), Some(PolygonError::NoArea));
    assert_eq!(fill(&[square[0], square[1], square[2] + DVec3::Z, square[3]], &[]), Some(PolygonError::NotPlanar));
    assert_eq!(fill(&[square[0], square[1], DVec3::NAN], &[]), Some(PolygonError::NotFinite));
}

#[test]
fn inspection_finds_each_kind_of_fault() {
    let mut inverted = MeshBuilder::new();
    for [a, b, c] in unit_cube().triangles() {
        inverted.triangle(a, c, b);
    }
    assert_eq!(inverted.build().faults().to_string(), "inside out");

    let mut junction = MeshBuilder::new();
    for (index, [a, b, c]) in unit_cube().triangles().enumerate() {
        if index == 0 {
            let middle = a.midpoint(b);
            junction.triangle(a, middle, c).triangle(middle, b, c);
        } else {
            junction.triangle(a, b, c);
        }
    }
    assert_eq!(junction.build().faults().open_edges, 3);

    let mut faulty = MeshBuilder::new();
    faulty.face(DVec3::Z, [DVec3::ZERO, DVec3::X, DVec3::X * 2.0, DVec3::Y], &[[0, 1, 2], [0, 3, 1]]);
    let faults = faulty.build().faults();
    assert_eq!((faults.empty_triangles, faults.wrong_normals), (1, 1));
}

#[test]
fn a_ray_stops_at_the_nearest_face() {
    let cube = unit_cube();
    assert_eq!(cube.raycast(dvec3(0.5, 0.5, 4.0), -DVec3::Z), Some(3.0));
    assert_eq!(cube.raycast(dvec3(0.5, 0.5, 0.25), DVec3::Z), Some(0.75));
    assert_eq!(cube.raycast(dvec3(1.5, 0.5, 4.0), -DVec3::Z), None);
}
