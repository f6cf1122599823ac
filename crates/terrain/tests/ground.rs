//! Sampled heights against the drawn triangles.

use oorandom::Rand64;
use terrain::meshbuilder::glam::{DVec2, DVec3, dvec2};
use terrain::meshbuilder::{Material, from_plan};
use terrain::{Error, Heightmap, Layer, Terrain};

fn rough() -> Terrain {
    Terrain::new(40.0, 30.0).with_cell(2.0).with_layer(Layer::hills(9.0, 7.0, 3)).with_layer(Layer::sine(1.0, 9.0))
}

/// A point in a box of this size round the origin.
fn random_point(random: &mut Rand64, size: DVec2) -> DVec2 {
    (dvec2(random.rand_float(), random.rand_float()) - 0.5) * size
}

#[test]
fn flat_ground_is_two_triangles() {
    let mesh = Terrain::new(40.0, 30.0).build().unwrap().mesh(&Material::default());
    assert_eq!((mesh.triangle_count(), mesh.area()), (2, 1200.0));
}

#[test]
fn a_sine_follows_its_formula() {
    let field = Terrain::new(40.0, 40.0).with_layer(Layer::sine(0.5, 12.0)).build().unwrap();
    for x in (-200..200).map(|step| f64::from(step) / 10.0) {
        assert!((field.height(dvec2(x, 3.3)) - 0.5 * (std::f64::consts::TAU * x / 12.0).sin()).abs() < 0.005);
    }
}

#[test]
fn the_sampled_height_is_that_of_the_drawn_triangles() {
    let field = rough().build().unwrap();
    let mesh = field.mesh(&Material::default());
    assert!(mesh.faults().as_sheet().is_sound(), "{}", mesh.faults());
    let mut random = Rand64::new(1);
    for _ in 0..500 {
        let point = random_point(&mut random, field.size());
        let drawn = 100.0 - mesh.raycast(from_plan(point, 100.0), DVec3::NEG_Y).unwrap();
        assert!((field.height(point) - drawn).abs() < 1e-5);
    }
    assert_eq!(field.height(dvec2(500.0, 3.0)), field.height(dvec2(20.0, 3.0)));
}

#[test]
fn the_range_under_an_outline_bounds_every_sample_tightly() {
    let field = rough().build().unwrap();
    let mut random = Rand64::new(2);
    for _ in 0..40 {
        let [a, b, c] = std::array::from_fn(|_| random_point(&mut random, DVec2::splat(20.0)));
        let [low, high] = field.range(&[a, b, c]);
        let steps = || (0..=300).map(|step| f64::from(step) / 300.0);
        let mut least = f64::MAX;
        let mut most = f64::MIN;
        for point in steps().flat_map(|s| steps().map(move |t| a.lerp(b, s).lerp(c, t))) {
            let height = field.height(point);
            least = least.min(height);
            most = most.max(height);
        }
        assert!((-1e-9..0.2).contains(&(least - low)));
        assert!((-1e-9..0.2).contains(&(high - most)));
    }
}

#[test]
fn hills_are_seeded_and_keep_within_their_height() {
    let hills = |seed| Terrain::new(400.0, 400.0).with_layer(Layer::hills(3.0, 45.0, seed)).build().unwrap();
    assert_eq!(hills(1), hills(1));
    assert_ne!(hills(1), hills(2));
    let bounds = hills(1).mesh(&Material::default()).bounds().unwrap();
    assert!((-3.0..-1.5).contains(&bounds.min.y) && (1.5..3.0).contains(&bounds.max.y), "{bounds:?}");
}

#[test]
fn a_heightmap_is_north_up_and_keeps_sixteen_bits() {
    let map = Heightmap::new(2, 2, vec![65535, 1, 0, 0]).unwrap();
    let field = Terrain::new(10.0, 10.0).with_layer(Layer::heightmap(map, None, 100.0, 65635.0)).build().unwrap();
    let corners = [dvec2(-5.0, 5.0), dvec2(5.0, 5.0), DVec2::splat(-5.0)];
    assert_eq!(corners.map(|corner| field.height(corner)), [65635.0, 101.0, 100.0]);
}

#[test]
fn bad_numbers_are_refused() {
    assert!(matches!(Terrain::new(f64::NAN, 1.0).build(), Err(Error::OutOfRange { name: "width", .. })));
    assert!(matches!(Terrain::new(1e5, 1e5).with_cell(0.1).build(), Err(Error::TooLarge { .. })));
    assert!(Heightmap::new(3, 3, vec![0; 8]).is_err());
}
