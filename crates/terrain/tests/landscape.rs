//! Roads, patches and water, measured on the meshes that they are cut into.

use std::collections::HashMap;
use std::f64::consts::PI;

use terrain::meshbuilder::glam::{DVec2, DVec3, dvec2};
use terrain::meshbuilder::{Material, Mesh, PartKind, Placement, from_plan, to_plan};
use terrain::polygon::{Polygon, Polyline};
use terrain::{Area, BuiltLandscape, Cover, Error, Heightmap, Landscape, Layer, Patch, Pose, Road, Terrain, Water};

fn soil() -> Material {
    Material::built_in("soil").unwrap()
}

fn on(terrain: Option<Terrain>, covers: impl IntoIterator<Item = (&'static str, Cover)>) -> BuiltLandscape {
    let mut landscape = Landscape::default();
    if let Some(terrain) = terrain {
        landscape.add_terrain("vale", terrain.build().unwrap().into(), Placement::default(), Material::default());
    }
    for (name, cover) in covers {
        landscape.add(name, cover, Pose::default());
    }
    landscape.build().unwrap()
}

/// 100 m square, and rising 1 in 5 towards the north, through zero at its middle.
fn slope(cell: f64) -> Option<Terrain> {
    let ramp = Heightmap::new(2, 2, vec![65535, 65535, 0, 0]).unwrap();
    Some(Terrain::new(100.0, 100.0).with_cell(cell).with_layer(Layer::heightmap(ramp, None, -10.0, 10.0)))
}

fn mesh<'a>(built: &'a BuiltLandscape, name: &str, kind: PartKind) -> &'a Mesh {
    built.objects.iter().find(|object| object.name == name).unwrap().part(kind).unwrap()
}

fn seen_from_above([a, b, c]: [DVec3; 3]) -> f64 {
    (b - a).cross(c - a).y / 2.0
}

fn area_of(built: &BuiltLandscape, material: &str) -> f64 {
    let primitives = built.objects.iter().flat_map(|object| &object.parts).flat_map(|part| part.mesh.primitives());
    let wanted = primitives.filter(|primitive| primitive.material().name() == material);
    wanted.flat_map(|primitive| primitive.triangles()).map(seen_from_above).sum()
}

fn sheet(built: &BuiltLandscape) -> impl Iterator<Item = [DVec3; 3]> {
    built.objects.iter().filter_map(|object| object.part(PartKind::Ground)).flat_map(Mesh::triangles)
}

/// Edges of all ground together that are not met by their reverse, with corners welded exactly.
fn open_edges(built: &BuiltLandscape) -> Vec<[DVec2; 2]> {
    let mut balance: HashMap<[[u64; 3]; 2], i32> = HashMap::new();
    for [a, b, c] in sheet(built) {
        for ends in [[a, b], [b, c], [c, a]] {
            let [from, to] = ends.map(|end| (end + 0.0).to_array().map(f64::to_bits));
            *balance.entry([from.min(to), from.max(to)]).or_default() += if from < to { 1 } else { -1 };
        }
    }
    let open = balance.into_iter().filter(|(_, count)| *count != 0);
    open.map(|(ends, _)| ends.map(|end| to_plan(end.map(f64::from_bits).into()))).collect()
}

fn assert_near(found: f64, wanted: f64, tolerance: f64) {
    assert!((found - wanted).abs() <= tolerance, "{found} is not within {tolerance} of {wanted}");
}

#[test]
fn a_road_without_a_terrain_is_a_strip_between_kerbed_pavements() {
    let built = on(None, [("lane", Road::along([(0.0, 0.0), (40.0, 0.0)]).with_pavements(1.5).into())]);
    assert_near(area_of(&built, "asphalt"), 200.0, 1e-9);
    assert_near(area_of(&built, "paving"), 120.0, 1e-9);
    // Each pavement has a face all round it.
    assert_near(mesh(&built, "lane", PartKind::Ground).area(), 320.0 + 2.0 * 83.0 * 0.12, 1e-5);
    assert_near(built.ground.height(dvec2(5.0, 3.0)), 0.12, 1e-6);
    assert_eq!(built.ground.height(dvec2(5.0, 2.0)), 0.0);

    let plain = built.plain.unwrap();
    let size = plain.bounds().unwrap().size();
    assert_near(plain.parts[0].mesh.area(), size.x * size.z - 320.0, 1e-6);
}

#[test]
fn roads_that_cross_share_their_junction() {
    let cross = |radius| {
        let mut roads = [Road::along([(-20.0, 0.0), (20.0, 0.0)]), Road::along([(0.0, -20.0), (0.0, 20.0)])];
        roads[0].corner_radius = radius;
        let [first, second] = roads.map(Cover::from);
        area_of(&on(None, [("first", first), ("second", second)]), "asphalt")
    };
    assert_near(cross(Some(0.0)), 375.0, 1e-9);
    // A parabola leaves a sixth of the square of each corner's side.
    assert_near(cross(None), 375.0 + 4.0 * 2.5 * 2.5 / 6.0, 0.3);
}

#[test]
fn a_bend_is_the_same_whether_one_road_makes_it_or_two() {
    let square = |path: &[(f64, f64)]| {
        let mut road = Road::along(path.iter().copied()).with_width(4.0);
        road.corner_radius = Some(0.0);
        Cover::from(road)
    };
    let one = on(None, [("a", square(&[(0.0, 0.0), (20.0, 0.0), (20.0, 20.0)]))]);
    let two = on(None, [("a", square(&[(0.0, 0.0), (20.0, 0.0)])), ("b", square(&[(20.0, 20.0), (20.0, 0.0)]))]);
    for built in [one, two] {
        assert_near(area_of(&built, "asphalt"), 160.0 - 4.0 + PI, 0.05);
    }
}

#[test]
fn on_a_slope_a_road_is_level_across_and_its_banks_are_gentle() {
    for cell in [1.0, 5.0, 50.0] {
        let built = on(slope(cell), [("lane", Road::along([(-40.0, -8.0), (40.0, 8.0)]).with_width(6.0).into())]);
        let left = dvec2(-0.2, 1.0).normalize();
        for x in [-30.0, -3.0, 17.0] {
            let middle = dvec2(x, x / 5.0);
            let across = |metres: f64| built.ground.height(middle + left * metres);
            for metres in [-2.9, 0.0, 2.9] {
                assert_near(across(metres), middle.y / 5.0, 0.005);
            }
            for step in -40..40 {
                let metres = f64::from(step) / 2.0;
                assert!((across(metres + 0.5) - across(metres)).abs() < 0.25, "a step at {metres} m, cell {cell}");
            }
            assert_near(across(15.0), (middle + left * 15.0).y / 5.0, 0.02);
        }
    }
}

#[test]
fn a_side_road_eases_into_a_main_road_that_stays_level() {
    let main = Road::along([(-40.0, 0.0), (40.0, 0.0)]).with_width(7.0);
    let side = Road::along([(0.0, 0.0), (0.0, 40.0)]).with_width(3.0);
    let built = on(slope(2.0), [("side", side.into()), ("main", main.into())]);
    assert_near(built.ground.height(dvec2(0.0, 3.4)), 0.0, 0.02);
    for step in 0..70 {
        let [near, far] = [0.0, 0.5].map(|ahead| built.ground.height(dvec2(0.0, f64::from(step) / 2.0 + ahead)));
        assert!((-0.02..0.16).contains(&(far - near)), "{} at {step}", far - near);
    }
}

#[test]
fn a_texture_follows_its_road() {
    let mut ring = Road::along([(20.0, 0.0), (0.0, 20.0), (-20.0, 0.0), (0.0, -20.0)]);
    ring.closed = true;
    ring.smooth = true;
    let built = on(None, [("ring", ring.into())]);
    assert_near(area_of(&built, "asphalt"), 200.0 * PI, 1.0);
    let asphalt = &mesh(&built, "ring", PartKind::Ground).primitives()[0];
    for (position, &[u, v]) in asphalt.positions().iter().zip(asphalt.uvs()) {
        let point = to_plan(position.map(f64::from).into());
        assert_near(u.into(), point.length() - 20.0, 0.02);
        assert_near(DVec2::from_angle(f64::from(v) / 20.0).angle_to(point), 0.0, 0.003);
    }
}

#[test]
fn water_is_level_and_has_a_bed_under_all_of_it() {
    let mut area = Area::within([(-15.0, -10.0), (15.0, -10.0), (15.0, 10.0), (-15.0, 10.0)]);
    area.holes.push(vec![dvec2(10.0, 0.0), dvec2(12.0, 0.0), dvec2(12.0, 2.0), dvec2(10.0, 2.0)]);
    for (terrain, level) in [(None, -0.15), (slope(2.0), -2.15), (slope(50.0), -2.15)] {
        let built = on(terrain, [("pond", Water::new(area.clone()).into())]);
        let surface = mesh(&built, "pond", PartKind::Water);
        assert_near(surface.area(), 596.0, 1e-6);
        assert_near(surface.bounds().unwrap().min.y, level, 1e-4);
        assert_eq!(surface.bounds().unwrap().size().y, 0.0);
        assert_near(built.ground.height(dvec2(-3.0, 0.0)), level - 1.2, 0.05);
        assert!(built.ground.range(&[dvec2(-14.9, -9.9), dvec2(14.9, -9.9), dvec2(-14.9, 9.9)])[1] < level - 0.15);
        assert_near(built.ground.height(dvec2(11.0, 1.0)), level + 0.15, 0.1);
    }
}

#[test]
fn ponds_that_overlap_have_one_level_and_a_stream_runs_downhill() {
    let pond = |y: f64| Water::new(Area::within([(0.0, y), (10.0, y), (10.0, y + 10.0), (0.0, y + 10.0)])).into();
    let mut stream = Water::new(Area::along([(-30.0, -20.0), (-30.0, 20.0)], 2.0));
    stream.flows = true;
    let built =
        on(slope(5.0), [("top", pond(16.0)), ("low", pond(0.0)), ("mid", pond(8.0)), ("stream", stream.into())]);
    assert_near(mesh(&built, "top", PartKind::Water).bounds().unwrap().max.y, -0.15, 1e-4);
    assert_near(mesh(&built, "stream", PartKind::Water).bounds().unwrap().size().y, 8.0, 1e-3);
}

#[test]
fn a_patch_keeps_the_hills_unless_it_is_a_terrace() {
    let hills = Terrain::new(100.0, 100.0).with_layer(Layer::hills(5.0, 60.0, 3));
    let field = hills.build().unwrap();
    let patch = Patch::new(Area::within([(-20.0, -10.0), (25.0, -15.0), (0.0, 30.0)]), soil());
    let built = on(Some(hills), [("field", patch.clone().into())]);
    assert_near(area_of(&built, "soil"), 950.0, 0.05);
    for step in 0..500 {
        let point = DVec2::from_angle(f64::from(step)) * f64::from(step) / 10.0;
        assert_near(built.ground.height(point), field.height(point), 0.03);
    }

    let mut landscape = Landscape::default();
    landscape.add_terrain("vale", field.into(), Placement::default(), Material::default());
    let mut pose = Pose::default();
    pose.elevation = Some(2.0);
    landscape.add("terrace", patch, pose);
    let bounds = mesh(&landscape.build().unwrap(), "terrace", PartKind::Ground).bounds().unwrap();
    assert_near(bounds.min.y, 2.0, 1e-4);
    assert_near(bounds.max.y, 2.0, 1e-4);
}

#[test]
fn a_road_joins_two_terrains_and_leaves_a_third_alone() {
    let mut landscape = Landscape::default();
    for (name, x, turn) in [("west", 0.0, 0.0), ("east", 40.0, 90.0), ("far", 500.0, 0.0)] {
        let field = Terrain::new(40.0, 40.0).with_cell(4.0).build().unwrap();
        landscape.add_terrain(name, field.into(), Placement::new(dvec2(x, 0.0), 3.0, turn), Material::default());
    }
    landscape.add("lane", Road::along([(-30.0, 0.0), (50.0, 0.0)]), Pose::default());
    let built = landscape.build().unwrap();
    assert_eq!(built.cut_terrains, ["west", "east"]);
    assert_near(area_of(&built, "asphalt"), 400.0, 1e-6);
    assert_near(area_of(&built, "default"), 3200.0 - 350.0, 1e-6);
    let rim: f64 = open_edges(&built).iter().map(|[from, to]| from.distance(*to)).sum();
    assert_near(rim, 240.0 + 20.0, 1e-6);
    assert_eq!(built.ground.height(dvec2(-25.0, 0.0)), 3.0);
}

#[test]
fn a_line_crosses_a_road_but_not_its_edge_or_its_pavement() {
    let ground = on(None, [("lane", Road::along([(-20.0, 0.0), (20.0, 0.0)]).with_pavements(1.5).into())]).ground;
    let crossings = |points: [(f64, f64); 2]| ground.road_crossings(&Polyline::new(points.map(DVec2::from)).unwrap());
    let [[from, to]] = crossings([(3.0, -10.0), (3.0, 10.0)])[..] else { panic!("not one crossing") };
    assert_near(from, 6.0, 0.01);
    assert_near(to, 14.0, 0.01);
    for line in [[(-30.0, 4.0), (30.0, 4.0)], [(-30.0, 3.0), (30.0, 3.0)], [(0.0, -2.0), (0.0, 2.0)]] {
        assert!(crossings(line).is_empty(), "{line:?}");
    }
}

#[test]
fn a_bridge_clears_the_road_under_it_and_meets_its_own() {
    for terrain in [None, slope(10.0)] {
        let mut bridge = Road::along([(-15.0, 0.0), (15.0, 0.0)]).with_pavements(1.0);
        bridge.is_bridge = true;
        let roads = [
            ("west", Road::along([(-45.0, 0.0), (-15.0, 0.0)])),
            ("far", Road::along([(-120.0, 0.0), (-45.0, 0.0)])),
            ("bridge", bridge),
            ("east", Road::along([(100.0, 0.0), (15.0, 0.0)])),
            ("under", Road::along([(0.0, -40.0), (0.0, 40.0)]).with_width(7.0)),
        ];
        let built = on(terrain, roads.map(|(name, road)| (name, road.into())));
        let deck = mesh(&built, "bridge", PartKind::Solids);
        assert!(deck.faults().is_sound() && deck.volume() > 30.0 * 7.5 * 0.55);
        let top = |x: f64| 20.0 - deck.raycast(DVec3::new(x, 20.0, 0.1), DVec3::NEG_Y).unwrap();
        for side in [-1.0, 1.0] {
            assert_near(top(side * 14.99), built.ground.height(dvec2(side * 15.01, 0.0)), 0.02);
            assert_near(built.ground.height(dvec2(side * 55.0, 0.0)), 5.2 - 40.0 * 0.08, 0.05);
            assert_near(built.ground.height(dvec2(side * 90.0, 0.0)), 0.0, 0.01);
            assert_near(built.ground.height(dvec2(side * 3.0, 0.0)), 0.0, 0.05);
        }
        assert!(deck.raycast(DVec3::new(0.1, 0.0, 0.1), DVec3::Y).unwrap() > 4.5);
    }
}

#[test]
fn rails_run_on_through_a_level_crossing() {
    let line = Road::railway([(-20.0, 0.0), (20.0, 0.0)]);
    let built = on(None, [("line", line.into()), ("lane", Road::along([(0.0, -10.0), (0.0, 10.0)]).into())]);
    let rails = 2.0 * 0.09;
    assert_near(area_of(&built, "steel"), 40.0 * rails, 0.1);
    assert_near(area_of(&built, "asphalt"), 5.0 * (20.0 - rails), 0.02);
    assert_near(area_of(&built, "sleepers"), 35.0 * (3.6 - rails), 0.1);
}

#[test]
fn clipped_ground_ends_at_its_outline_and_carries_nothing_far_away() {
    let mut landscape = Landscape::default();
    let field = slope(10.0).unwrap().build().unwrap();
    landscape.add_terrain("land", field.into(), Placement::new(DVec2::ZERO, 400.0, 0.0), Material::default());
    landscape.add("land", Road::along([(-60.0, 0.0), (60.0, 0.0)]), Pose::default());
    landscape.clip("land", Polygon::rectangle(dvec2(-33.0, -22.0), dvec2(27.0, 18.0)));
    landscape.add("far", Road::along([(0.0, 0.0), (10.0, 0.0)]), Pose::at(dvec2(5000.0, 0.0)));
    let built = landscape.build().unwrap();
    assert_near(area_of(&built, "default"), 60.0 * 35.0, 1e-6);
    assert_near(area_of(&built, "asphalt"), 70.0 * 5.0, 1e-6);
    assert_eq!(built.ground.height(dvec2(5000.0, 20.0)), 0.0);
    assert!(built.plain.is_some());
}

#[test]
fn mistakes_are_named() {
    let patch = |area: Area| Cover::from(Patch::new(area, soil())).check().unwrap_err();
    let bow = [(0.0, 0.0), (4.0, 4.0), (4.0, 0.0), (0.0, 4.0)];
    assert!(matches!(patch(Area::within(bow)), Error::CrossesItself { sides: [0, 2], .. }));
    assert_eq!(patch(Area::within([(0.0, 0.0), (1.0, 0.0), (2.0, 0.0)])), Error::NoArea);
    assert!(matches!(patch(Area::within([(0.0, 0.0), (f64::NAN, 0.0), (2.0, 1.0)])), Error::BadPoint { point: 1, .. }));
    assert!(matches!(
        Road::along([(1.0, 1.0), (1.0, 1.0)]).centre_line(),
        Err(Error::TooFewPoints { needed: 2, given: 1, .. })
    ));

    let mut landscape = Landscape::default();
    landscape.add("a1", Road::along([(0.0, 0.0), (5e6, 0.0)]), Pose::default());
    assert!(matches!(landscape.build().unwrap_err().error, Error::TooWide { .. }));
}

/// Up to a dozen covers within 45 m of the origin. On whole metres, they often touch exactly.
fn seeded(seed: u64) -> Landscape {
    let mut random = oorandom::Rand64::new(seed.into());
    let mut roll = move |low: f64, high: f64| low + (high - low) * random.rand_float();
    let hills = Layer::hills(roll(0.0, 12.0).floor(), roll(30.0, 120.0), seed);
    let terrain = Terrain::new(160.0, 160.0).with_cell(roll(3.0, 40.0)).with_layer(hills).build().unwrap();
    let placement = Placement::new(dvec2(roll(-5.0, 5.0), 0.0), roll(0.0, 300.0), roll(0.0, 2.0).floor() * 33.0);
    let mut landscape = Landscape::default();
    landscape.add_terrain("vale", terrain.into(), placement, Material::default());
    let grid = [0.001, 1.0, 15.0][seed as usize % 3];
    for number in 0..roll(1.0, 12.0) as u32 {
        let points: Vec<DVec2> = (0..roll(2.0, 6.0) as u32)
            .map(|_| (dvec2(roll(-32.0, 32.0), roll(-32.0, 32.0)) / grid).round() * grid)
            .collect();
        let mut area = Area::within(points.clone());
        area.smooth = roll(0.0, 2.0) < 1.0;
        let mut road = Road::along(points).with_width(roll(1.0, 9.0).floor());
        road.pavements = [0, 1].map(|_| roll(0.0, 3.0).floor());
        road.kerb = roll(0.0, 3.0).floor() / 10.0;
        road.lanes = roll(1.0, 3.0) as u32;
        road.is_footpath = roll(0.0, 5.0) < 1.0;
        road.is_bridge = roll(0.0, 8.0) < 1.0;
        road.gauge = Some(1.0).filter(|_| roll(0.0, 8.0) < 1.0);
        road.smooth = area.smooth;
        let mut stream = Water::new(Area::along(area.points.clone(), 3.0));
        stream.flows = true;
        let cover = match roll(0.0, 7.0) as u32 {
            0 => Patch::new(area, soil()).into(),
            1 => Water::new(area).into(),
            2 => stream.into(),
            _ => Cover::from(road),
        };
        let is_inside = cover.extent().iter().all(|corner| corner.length() < 74.0);
        if cover.check().is_ok() && is_inside {
            landscape.add(&format!("cover_{number}"), cover, Pose::default());
        }
    }
    landscape
}

#[test]
fn seeded_landscapes_are_one_sound_sheet_that_things_stand_on() {
    let count = std::env::var("LANDSCAPES").map_or(150, |count| count.parse().unwrap());
    for seed in 0..count {
        let built = seeded(seed).build().unwrap();
        let Some(frame) = built.objects.first().map(|object| object.placement) else { continue };
        for object in &built.objects {
            assert_eq!(object.placement, frame);
            assert!(object.parts.iter().all(|part| part.faults().is_sound()), "seed {seed}: {}", object.name);
        }
        // No triangle faces down, so with this area none lies over another.
        assert!(sheet(&built).all(|triangle| seen_from_above(triangle) >= 0.0), "seed {seed}");
        assert_near(sheet(&built).map(seen_from_above).sum(), 160.0 * 160.0, 1e-6);
        for ends in open_edges(&built) {
            assert!(ends.iter().all(|end| end.abs().max_element() == 80.0), "seed {seed}: a crack at {ends:?}");
        }
        for step in 0..20 {
            let point = DVec2::from_angle(f64::from(step) + 0.1) * (3.7 * f64::from(step) + 0.013);
            let meshes = built.objects.iter().filter_map(|object| object.part(PartKind::Ground));
            let drop = meshes.filter_map(|mesh| mesh.raycast(from_plan(point, 100.0), DVec3::NEG_Y)).reduce(f64::min);
            assert_near(built.ground.height(frame.locate(point)), frame.elevation + 100.0 - drop.unwrap(), 2e-3);
        }
    }
}
