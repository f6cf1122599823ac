//! Pictures drawn from known polygons, traced and compared with them.

use std::io::Cursor;

use footprint::image::{DynamicImage, GrayImage, ImageBuffer, ImageFormat, Luma, Pixel, Rgb, RgbImage, Rgba};
use footprint::polygon::Polygon;
use footprint::polygon::glam::{DVec2, dvec2};
use footprint::{Error, Ink, Method, TraceOptions, Traced, trace, trace_image};
use oorandom::Rand64;

const SIDE: u32 = 100;

/// An outline and its holes, turned by some radians and put near the picture's middle, off the grid of pixels.
fn shape(rings: &[&[(f64, f64)]], turn: f64) -> Polygon {
    let place = |&point: &(f64, f64)| DVec2::from_angle(turn).rotate(point.into()) + dvec2(50.2, 49.9);
    let mut rings = rings.iter().map(|ring| ring.iter().map(place).collect());
    Polygon::new(rings.next().unwrap(), rings).unwrap()
}

fn ell(turn: f64) -> Polygon {
    shape(&[&[(-25., -20.), (25., -20.), (25., 0.), (-5., 0.), (-5., 25.), (-25., 25.)]], turn)
}

/// The share of a pixel that a polygon covers, from `samples` × `samples` points.
fn coverage(polygon: &Polygon, samples: u32, x: u32, y: u32) -> f64 {
    let corner = dvec2(x.into(), (SIDE - 1 - y).into());
    let mut hits = 0;
    for row in 0..samples {
        for column in 0..samples {
            let offset = (dvec2(column.into(), row.into()) + 0.5) / f64::from(samples);
            if polygon.contains(corner + offset) {
                hits += 1;
            }
        }
    }
    f64::from(hits) / f64::from(samples * samples)
}

/// Black on white, with soft edges if there is more than one sample.
fn grey(polygon: &Polygon, samples: u32) -> GrayImage {
    GrayImage::from_fn(SIDE, SIDE, |x, y| Luma([(255.0 - 255.0 * coverage(polygon, samples, x, y)) as u8]))
}

/// A polygon in one colour on another, with hard edges.
fn painted<P: Pixel>(polygon: &Polygon, ink: P, background: P) -> ImageBuffer<P, Vec<P::Subpixel>> {
    ImageBuffer::from_fn(SIDE, SIDE, |x, y| if coverage(polygon, 1, x, y) > 0.5 { ink } else { background })
}

fn options() -> TraceOptions {
    let mut options = TraceOptions::default();
    options.pixel = 1.0;
    options
}

fn traced(picture: impl Into<DynamicImage>) -> Traced {
    trace_image(picture.into(), &options()).unwrap()
}

#[track_caller]
fn assert_matches(traced: &Traced, truth: &Polygon, least_overlap: f64) {
    let [found] = &traced.outlines[..] else { panic!("{} outlines", traced.outlines.len()) };
    let shared: f64 = found.intersection(truth).iter().map(Polygon::area).sum();
    assert!(shared / (found.area() + truth.area() - shared) > least_overlap, "{found:?}");
    assert_eq!(found.corners().count(), truth.corners().count(), "{found:?}");
}

#[test]
fn walls_are_straight_and_square_at_any_turn() {
    for turn in (0..90).map(|degrees| f64::from(degrees).to_radians()) {
        let truth = ell(turn);
        let found = traced(grey(&truth, 1));
        assert_matches(&found, &truth, if turn == 0.0 { 0.96 } else { 0.975 });
        let edges: Vec<_> = found.outlines[0].edges().collect();
        assert!(edges.windows(2).all(|pair| pair[0].direction().dot(pair[1].direction()).abs() < 1e-3));
        assert_matches(&traced(grey(&truth, 4)), &truth, 0.99);
    }
}

#[test]
fn courtyards_and_true_diagonals_are_kept() {
    let outer = [(-30., -25.), (30., -25.), (30., 5.), (5., 25.), (-30., 25.)];
    for turn in (0..20).map(|step| 0.1 + 0.31 * f64::from(step)) {
        let truth = shape(&[&outer, &[(-18., -12.), (2., -12.), (2., 8.), (-18., 8.)]], turn);
        assert_matches(&traced(grey(&truth, 1)), &truth, 0.98);
    }
}

#[test]
fn any_colours_depth_and_format_give_the_same_building() {
    let truth = ell(0.4);
    let two_inks = RgbImage::from_fn(SIDE, SIDE, |x, y| {
        let ink = if x < 50 { Rgb([0, 0, 90]) } else { Rgb([255, 220, 170]) };
        if coverage(&truth, 1, x, y) > 0.5 { ink } else { Rgb([255; 3]) }
    });
    let pictures: [DynamicImage; 6] = [
        painted(&truth, Luma([1u8]), Luma([0])).into(),
        painted(&truth, Luma([1u16]), Luma([0])).into(),
        painted(&truth, Luma([51000u16]), Luma([60000])).into(),
        painted(&truth, Rgb([255u8, 50, 50]), Rgb([0, 130, 0])).into(),
        two_inks.into(),
        painted(&truth, Rgba([0u8, 0, 0, 255]), Rgba([0; 4])).into(),
    ];
    for picture in pictures {
        assert_matches(&traced(picture), &truth, 0.99);
    }
    for format in [ImageFormat::Png, ImageFormat::Gif, ImageFormat::Jpeg, ImageFormat::Tiff, ImageFormat::Bmp] {
        let mut file = Cursor::new(vec![]);
        DynamicImage::from(grey(&truth, 1)).into_rgb8().write_to(&mut file, format).unwrap();
        assert_matches(&trace(file.get_ref(), &options()).unwrap(), &truth, 0.99);
    }
}

#[test]
fn ink_can_be_chosen() {
    let picture = RgbImage::from_fn(30, 10, |x, y| match (x, y) {
        (0..10, 2..) => Rgb([200, 30, 30]),
        (20.., 2..) => Rgb([20, 20, 60]),
        _ => Rgb([250; 3]),
    });
    let areas = |ink: Ink| -> Vec<f64> {
        let mut options = options();
        options.ink = ink;
        let found = trace_image(picture.clone().into(), &options).unwrap();
        found.outlines.iter().map(|outline| outline.area().round()).collect()
    };
    assert_eq!(areas(Ink::Dark), [80.0, 80.0]);
    assert_eq!(areas(Ink::Light), [140.0]);
    assert_eq!(areas(Ink::Color { rgb: [210, 20, 40], tolerance: 0.1 }), [80.0]);
    assert_eq!(areas(Ink::Color { rgb: [210, 20, 40], tolerance: 0.01 }), [0.0; 0]);
}

#[test]
fn the_border_cuts_buildings_and_specks_are_counted() {
    let found = traced(GrayImage::from_fn(40, 40, |x, y| {
        let is_pinhole = (x, y) == (5, 35);
        let is_building = x < 12 && y >= 30 && !is_pinhole;
        let is_speck = (20..22).contains(&x) && y % 10 == 3;
        if is_building || is_speck { Luma([0]) } else { Luma([255]) }
    }));
    assert_eq!(found.specks, 4);
    assert_eq!(found.pinholes, 1);
    assert_matches(&found, &Polygon::rectangle(DVec2::ZERO, dvec2(12.0, 10.0)), 0.999);
}

#[test]
fn the_error_sum_keeps_an_l_at_any_threshold() {
    let truth = ell(0.3);
    let corners = [0.0, 7.0, 1e3, 1e9].map(|threshold| {
        let mut options = options();
        options.method = Method::ErrorSum { threshold };
        let found = trace_image(grey(&truth, 1).into(), &options).unwrap().outlines.remove(0);
        assert!(found.intersection(&truth)[0].area() > 0.95 * found.area().max(truth.area()), "{threshold}");
        found.corners().count()
    });
    let [exact, usual, coarse, coarsest] = corners;
    assert!(exact > usual && usual >= coarse && (6..=7).contains(&coarsest), "{corners:?}");
}

#[test]
fn outlines_of_noise_are_valid_and_apart() {
    let mut random = Rand64::new(3);
    for case in 0..120 {
        let cell_side = 1 + case % 3;
        let density = 0.3 + 0.4 * random.rand_float();
        let cells: Vec<bool> = (0..3600).map(|_| random.rand_float() < density).collect();
        let picture = GrayImage::from_fn(60, 60, |x, y| {
            // The rows are sheared, so that not all edges are square.
            let row = (y + x / 7) / cell_side % 60;
            let column = x / cell_side;
            if cells[(row * 60 + column) as usize] { Luma([255]) } else { Luma([0]) }
        });
        let mut options = options();
        options.method = if case % 4 == 0 { Method::ErrorSum { threshold: 7.0 } } else { Method::Fit };
        let outlines = trace_image(picture.into(), &options).unwrap().outlines;
        for (index, outline) in outlines.iter().enumerate() {
            Polygon::new(outline.outline().to_vec(), outline.holes().to_vec()).unwrap();
            assert!(outlines[..index].iter().all(|other| other.intersection(outline).is_empty()), "case {case}");
        }
    }
}

#[test]
fn a_huge_picture_is_refused_by_its_header() {
    let mut file = Cursor::new(vec![]);
    RgbImage::new(1, 1).write_to(&mut file, ImageFormat::Bmp).unwrap();
    // These bytes of a BMP are its width and height.
    file.get_mut()[18..26].copy_from_slice([60_000u32.to_le_bytes(); 2].as_flattened());
    assert_eq!(trace(file.get_ref(), &options()), Err(Error::TooLarge { width: 60_000, height: 60_000 }));
}
