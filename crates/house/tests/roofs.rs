//! Roofs against measures worked out by hand, and on many outlines.

mod support;

use std::f64::consts::PI;

use house::meshbuilder::{Material, Mesh};
use house::polygon::Polygon;
use house::polygon::glam::{DVec2, DVec3, dvec2};
use house::{Cover, Rise, Roof, RoofShape, Warning};
use serde_json::Value;

fn rectangle(width: f64, length: f64) -> Polygon {
    Polygon::rectangle(DVec2::ZERO, dvec2(width, length))
}

fn ell() -> Polygon {
    Polygon::new([(0., 0.), (10., 0.), (10., 4.), (4., 4.), (4., 12.), (0., 12.)].map(DVec2::from).to_vec(), [])
        .unwrap()
}

fn steep(shape: RoofShape) -> Roof {
    Roof::new(shape).with_rise(Rise::Pitch(45.0))
}

fn attic(cover: &Cover) -> Mesh {
    cover.solid_below(0.0, 0.0, &Material::default()).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 0.002 * expected.abs().max(1.0), "{found} is not {expected}");
}

#[test]
fn each_shape_encloses_its_analytic_volume_at_any_turn() {
    // A gable of 45° on 10 × 6 holds 90, and each hip takes 9 of it; a half hip takes a corner of
    // that, scaled by the 1.53 m that are left of its 3.4 m.
    let half_hips = 90.0 - 2.0 * 1.13f64.powi(3) / 3.0;
    let volumes = [
        (RoofShape::Gabled, 90.0),
        (RoofShape::Hipped, 72.0),
        (RoofShape::HalfHipped, half_hips),
        (RoofShape::Pyramidal, 60.0),
        (RoofShape::Skillion, 180.0),
        (RoofShape::Flat, 0.0),
        (RoofShape::SideHipped, 81.0),
        // A triangle of 8 by 4, less one of 2 by 2 at its front.
        (RoofShape::Saltbox, 140.0),
        // Sixteen triangles, each with two sides of 3 m, make the half circle.
        (RoofShape::Round, 10.0 * 16.0 * 4.5 * (PI / 16.0).sin()),
    ];
    for step in 0..24 {
        let turn = |point: DVec2| DVec2::from_angle(0.3 * f64::from(step)).rotate(point) + 7.0;
        for (shape, volume) in volumes {
            let cover = steep(shape).with_overhang(0.4).cover(&rectangle(10.0, 6.0).transformed(turn)).unwrap();
            assert_near(attic(&cover).volume(), volume);
            assert_near(cover.mesh(3.0).volume(), 10.8 * 6.8 * 0.18);
        }
        // Two wings of section 4 along their 8 + 10 m of centre line.
        let cover = steep(RoofShape::Gabled).cover(&ell().transformed(turn)).unwrap();
        assert_near(attic(&cover).volume(), 72.0);
        assert_eq!(cover.gable_count(), 2);
    }
}

#[test]
fn height_is_to_the_top_of_the_ridge() {
    for &shape in RoofShape::ALL.iter().filter(|&&shape| shape != RoofShape::Flat) {
        let cover =
            Roof::new(shape).with_rise(Rise::Height(2.5)).with_overhang(0.0).cover(&rectangle(10.0, 6.0)).unwrap();
        assert_near(cover.mesh(3.0).bounds().unwrap().max.y, 5.5);
    }
    assert_near(
        Roof::default().with_rise(Rise::PitchUpTo(45.0, 4.0)).cover(&rectangle(50.0, 30.0)).unwrap().height(),
        4.0,
    );
}

#[test]
fn gambrel_and_mansard_are_steep_below_and_shallow_above() {
    for (shape, ease) in [(RoofShape::Gambrel, 0.42), (RoofShape::Mansard, 0.26)] {
        let cover = Roof::new(shape).with_rise(Rise::Pitch(60.0)).cover(&rectangle(12.0, 6.0)).unwrap();
        let pitch = |y: f64| {
            (cover.height_at(dvec2(6.0, y + 0.5)).unwrap() - cover.height_at(dvec2(6.0, y)).unwrap())
                .atan2(0.5)
                .to_degrees()
        };
        assert_near(pitch(0.2), 60.0);
        assert_near(pitch(2.0), 60.0 * ease);
    }
}

#[test]
fn the_author_can_turn_the_ridge_and_name_the_gables() {
    let ridge_at = |roof: &Roof, outline: &Polygon, point: (f64, f64)| {
        roof.cover(outline).unwrap().height_at(point.into()).unwrap() - 0.18
    };
    let mut roof = steep(RoofShape::Gabled);
    assert_eq!(roof.cover(&rectangle(6.0, 6.0)).unwrap().gable_count(), 2);
    roof.ridge = Some(90.0);
    assert_near(ridge_at(&roof, &rectangle(10.0, 6.0), (5.0, 0.0)), 5.0);
    assert_near(ridge_at(&roof, &rectangle(6.0, 6.0), (3.0, 0.0)), 3.0);

    roof.ridge = None;
    roof.gables = vec![dvec2(10.0, 1.0)];
    assert_near(ridge_at(&roof, &ell(), (10.0, 2.0)), 2.0);
    assert_near(ridge_at(&roof, &ell(), (2.0, 12.0)), 0.0);
    roof.gables.push(dvec2(7.0, 4.0));
    assert_eq!(roof.cover(&ell()).unwrap().warnings(), [Warning::NoGable { wall: dvec2(7.0, 4.0) }]);
}

#[test]
fn overhangs_differ_at_eaves_gables_and_party_walls() {
    let mut roof = Roof::default();
    for (side, front) in [(0.6, 0.2), (0.0, 0.9)] {
        roof.overhang_side = side;
        roof.overhang_front = front;
        roof.party_walls = vec![dvec2(0.0, 3.0)];
        let bounds = roof.cover(&rectangle(10.0, 6.0)).unwrap().mesh(0.0).bounds().unwrap();
        assert_near(bounds.min.x, 0.0);
        assert_near(bounds.max.x, 10.0 + front);
        assert_near(bounds.max.z, side);
        assert_near(bounds.min.z, -6.0 - side);
    }
}

#[test]
fn a_parapet_stands_round_a_flat_roof() {
    let mut roof = Roof::new(RoofShape::Flat);
    roof.parapet = 0.5;
    assert_near(roof.cover(&rectangle(10.0, 6.0)).unwrap().mesh(0.0).volume(), 60.0 * 0.18 + (60.0 - 9.5 * 5.5) * 0.5);
}

#[test]
fn uvs_run_along_the_eave_and_up_the_slope() {
    let mesh = steep(RoofShape::Hipped).cover(&ell()).unwrap().mesh(0.0);
    let top = &mesh.primitives()[0];
    for triangle in top.indices().chunks(3) {
        let from = triangle[0] as usize;
        let to = triangle[1] as usize;
        let rise = top.positions()[to][1] - top.positions()[from][1];
        let up_texture = top.uvs()[to][1] - top.uvs()[from][1];
        assert_near(f64::from(up_texture), f64::from(rise) * 2f64.sqrt());
    }
}

fn disc(radius: f64) -> Polygon {
    Polygon::new((0..48).map(|corner| radius * DVec2::from_angle(PI * f64::from(corner) / 24.0)).collect(), []).unwrap()
}

#[test]
fn curved_roofs_have_the_volumes_of_cone_and_sphere_and_are_shaded_smooth() {
    for (shape, volume) in [(RoofShape::Cone, PI * 9.0), (RoofShape::Dome, 2.0 * PI * 9.0)] {
        let cover = steep(shape).cover(&disc(3.0)).unwrap();
        assert!((attic(&cover).volume() / volume - 1.0).abs() < 0.02, "{shape:?}");
        let mesh = cover.mesh(0.0);
        let skin = mesh.primitives().iter().find(|primitive| primitive.material().name() == "roof").unwrap();
        for (position, normal) in skin.positions().iter().zip(skin.normals()) {
            let outward = dvec2(position[0].into(), position[2].into());
            let leaning = dvec2(normal[0].into(), normal[2].into());
            if outward.length() > 0.1 {
                assert!(outward.angle_to(leaning).abs() < 0.01, "{shape:?} at {position:?}");
            }
        }
    }
}

#[test]
fn an_onion_leans_out_over_its_neck() {
    for outline in [disc(2.0), rectangle(4.0, 4.0).transformed(|corner| corner - 2.0)] {
        let mesh = Roof::new(RoofShape::Onion).with_rise(Rise::Height(5.0)).cover(&outline).unwrap().mesh(0.0);
        let radius = |height: f64| 9.0 - mesh.raycast(DVec3::new(9.0, height, 0.01), DVec3::NEG_X).unwrap();
        assert!(radius(1.8) > radius(0.7) + 0.2 && radius(4.3) < 0.2);
    }
}

#[test]
fn an_end_with_a_kink_a_breast_or_a_bay_beside_it_keeps_its_gable() {
    let outlines: [&[(f64, f64)]; 6] = [
        &[(0., 0.), (16., 0.), (16.05, 4.), (16., 10.), (0., 10.)],
        &[(0., 0.), (16., 0.), (15.95, 4.), (16., 10.), (0., 10.)],
        &[(0., 0.), (16., 0.), (16., 4.), (16.4, 4.), (16.4, 5.), (16., 5.), (16., 10.), (0., 10.)],
        &[(0., 0.), (2., 0.), (4., -1.), (6., -1.), (8., 0.), (16., 0.), (16., 10.), (0., 10.)],
        &[(0., -1.), (3., -1.), (3., 0.), (16., 0.), (16., 10.), (0., 10.)],
        &[(0., 0.), (16., 0.), (16., 3.), (17.2, 4.), (17.2, 6.), (16., 7.), (16., 10.), (0., 10.)],
    ];
    for (index, corners) in outlines.into_iter().enumerate() {
        for step in 0..12 {
            let turn = |point: DVec2| DVec2::from_angle(0.55 * f64::from(step)).rotate(point);
            let outline = Polygon::new(corners.iter().map(|&corner| turn(corner.into())).collect(), []).unwrap();
            let cover = Roof::default().with_rise(Rise::Height(4.0)).cover(&outline).unwrap();
            for x in [0.1, 8.0, 15.9] {
                let height = cover.height_at(turn(dvec2(x, 5.0))).unwrap();
                assert!((height - 4.0).abs() < 0.01, "outline {index} is {height} high at {x}");
            }
            assert!(outline.corners().all(|corner| cover.height_at(corner).unwrap() > 0.17), "{index}");
            assert!(cover.mesh(0.0).faults().is_sound() && attic(&cover).faults().is_sound());
        }
    }
}

#[test]
fn ridges_run_the_short_way_when_asked() {
    let mut roof = Roof::new(RoofShape::HalfHipped);
    roof.ridge = Some(90.0);
    let cover = roof.cover(&rectangle(12.0, 8.0)).unwrap();
    assert_near(cover.height_at(dvec2(6.0, 0.0)).unwrap(), cover.height_at(dvec2(6.0, 8.0)).unwrap());

    roof.shape = RoofShape::Hipped;
    roof.rise = Rise::Height(4.0);
    let cover = roof.cover(&rectangle(12.0, 10.0)).unwrap();
    for y in [4.0, 6.0] {
        assert_near(cover.height_at(dvec2(6.0, y)).unwrap(), 4.0);
    }
    assert!(cover.height_at(dvec2(5.5, 5.0)).unwrap() < 3.8);
    assert_near(cover.height_at(dvec2(6.0, 0.0)).unwrap(), 0.18);
}

#[test]
fn a_side_hipped_roof_runs_through_its_party_wall() {
    for width in [8.0, 6.0] {
        let mut roof = Roof::new(RoofShape::SideHipped).with_rise(Rise::Height(3.0));
        roof.party_walls = vec![dvec2(width, 3.0)];
        let cover = roof.cover(&rectangle(width, 7.0)).unwrap();
        assert_near(cover.height_at(dvec2(width, 3.5)).unwrap(), 3.0);
        assert_near(cover.height_at(dvec2(0.0, 3.5)).unwrap(), 0.18);
    }
}

/// The share of some outlines that get a shape as asked. All must be sound.
fn rate_as_asked(shape: RoofShape, outlines: &[Polygon]) -> f64 {
    let mut as_asked = 0;
    for (index, outline) in outlines.iter().enumerate() {
        let mut roof = Roof::new(shape).with_overhang([0.4, 0.4, 0.0, 1.0][index / 10 % 4]);
        roof.parapet = 0.5;
        if index % 7 == 0 {
            roof.overhang_front = 0.2;
        }
        let cover = roof.cover(outline).unwrap_or_else(|error| panic!("{shape:?} {index}: {error}"));
        let block = cover.solid_below(0.0, 3.0, &roof.trim).unwrap();
        // The roof covers all of the outline, to within a few millimetres of its border.
        let floor: f64 = block.triangles().map(|[a, b, c]| (-(b - a).cross(c - a).y / 2.0).max(0.0)).sum();
        let slack = 0.004 * outline.edges().map(|edge| edge.length()).sum::<f64>();
        assert!((floor - outline.area()).abs() < slack, "{shape:?} {index} covers {floor} of {}", outline.area());
        for mesh in [cover.mesh(3.0), block] {
            assert!(mesh.faults().is_sound() && mesh.volume() > 0.0, "{shape:?} {index}: {}", mesh.faults());
        }
        assert_eq!(cover.warnings().is_empty(), cover.shape() == shape);
        let is_fallback = cover.shape() == RoofShape::Pyramidal && shape != RoofShape::Pyramidal;
        assert!(!is_fallback, "{shape:?} {index} is a pyramid");
        if cover.shape() == shape {
            as_asked += 1;
        }
    }
    println!("{}: {as_asked} of {} as asked", shape.name(), outlines.len());
    f64::from(as_asked) / outlines.len() as f64
}

/// Puts every shape on some outlines. All must get hips, and at least a share of them gables.
#[track_caller]
fn assert_roofed(outlines: &[Polygon], least_gabled: f64) {
    let rates = std::thread::scope(|scope| {
        let threads: Vec<_> =
            RoofShape::ALL.iter().map(|&shape| scope.spawn(move || rate_as_asked(shape, outlines))).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect::<Vec<f64>>()
    });
    for (&shape, rate) in RoofShape::ALL.iter().zip(rates) {
        match shape {
            RoofShape::Gabled => assert!(rate >= least_gabled, "{rate} are gabled"),
            RoofShape::Hipped => assert!(rate == 1.0, "{rate} are hipped"),
            _ => {}
        }
    }
}

/// A roof with a gap is always carved, and most others are meshed the quick way.
#[test]
fn both_ways_to_mesh_a_roof_give_one_solid() {
    let far_off = Polygon::rectangle(dvec2(900.0, 900.0), dvec2(901.0, 901.0));
    for seed in 0..1000 {
        let outline = support::outline(seed);
        let shape = [RoofShape::Gabled, RoofShape::Hipped, RoofShape::Gambrel][seed as usize % 3];
        let quick = Roof::new(shape).cover(&outline).unwrap();
        let carved = quick.clone().without([far_off.clone()]);
        let solids = |cover: &Cover| [cover.mesh(3.0), cover.solid_below(0.0, 3.0, &Material::default()).unwrap()];
        for (one, other) in solids(&quick).iter().zip(solids(&carved)) {
            // Either may put a face a millimetre out.
            assert!((one.volume() - other.volume()).abs() < 1e-3 * other.area(), "{seed}");
        }
    }
}

#[test]
fn every_shape_is_sound_on_ten_thousand_outlines() {
    let first = std::env::var("FIRST_SEED").map_or(0, |seed| seed.parse().unwrap());
    let outlines: Vec<Polygon> = (first..first + 10_000).map(support::outline).collect();
    // One outline in ten is a closed ring round a courtyard and one an ellipse: they have no ends.
    assert_roofed(&outlines, 0.79);
}

fn polygon(rings: &Value, place: impl Fn(DVec2) -> DVec2) -> Polygon {
    let point = |point: &Value| place(dvec2(point[0].as_f64().unwrap(), point[1].as_f64().unwrap()));
    let mut rings =
        rings.as_array().unwrap().iter().map(|ring| ring.as_array().unwrap().iter().map(point).collect::<Vec<_>>());
    let outline = rings.next().unwrap();
    let holes: Vec<_> = rings.collect();
    Polygon::new(outline.clone(), holes.clone())
        .unwrap_or_else(|_| Polygon::repair(&[outline], &holes)[0].offset(-0.01).remove(0))
}

#[test]
fn outlines_that_break_the_skeleton_get_their_roofs() {
    let traps: serde_json::Map<_, _> = serde_json::from_str(include_str!("skeleton_traps.json")).unwrap();
    for trap in traps.values().map(|rings| polygon(rings, |point| point)) {
        assert_roofed(&vec![trap; 40], 1.0);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_shape_is_sound_on_real_outlines() {
    let mut outlines = vec![];
    for town in ["helsinki_centre", "kotka_suburb"] {
        let file: Value =
            serde_json::from_slice(&std::fs::read(format!("../../../shared/data/{town}.geojson")).unwrap()).unwrap();
        for geometry in file["features"].as_array().unwrap().iter().map(|feature| &feature["geometry"]) {
            let rings = match geometry["type"].as_str().unwrap() {
                "Polygon" => &geometry["coordinates"],
                "MultiPolygon" => &geometry["coordinates"][0],
                _ => continue,
            };
            let origin = dvec2(rings[0][0][0].as_f64().unwrap(), rings[0][0][1].as_f64().unwrap());
            outlines
                .push(polygon(rings, |point| (point - origin) * dvec2(origin.y.to_radians().cos(), 1.0) * 111_320.0));
        }
    }
    assert_eq!(outlines.len(), 2617);
    assert_roofed(&outlines, 0.95);
}
