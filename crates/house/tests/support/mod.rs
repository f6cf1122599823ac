//! Seeded outlines of every kind that trips up a roof.

use house::polygon::glam::{DVec2, dvec2};
use house::polygon::{Polygon, ring};
use oorandom::Rand64;

/// L, T, U, H, cross, courtyard, curve, wedge or square: turned or not, with points in the middle of
/// edges, and with jitter from none down to 1e-12 and up to a centimetre.
pub fn outline(seed: u64) -> Polygon {
    let mut random = Rand64::new(seed.into());
    let mut between = |low: f64, high: f64| low + (high - low) * random.rand_float();
    // Whole metres make events coincide, which is the hard case.
    let whole = between(0.0, 1.0) < 0.6;
    let [a, b, c, d, e] =
        [(); 5].map(|()| Some(between(3.0, 8.0)).map_or(0.0, |size| if whole { size.round() } else { size }));
    let (w, h) = (a + b + c, d + e);
    let arc = |count: u32, turn: f64| {
        (0..count)
            .map(move |i| DVec2::from_angle(turn * f64::from(i) / f64::from(count)) * dvec2(a + b, h))
            .map(Into::into)
    };
    let rings: Vec<Vec<(f64, f64)>> = match seed % 10 {
        0 => vec![vec![(0., 0.), (w, 0.), (w, d), (a, d), (a, h), (0., h)]],
        1 => vec![vec![(0., 0.), (w, 0.), (w, d), (a + b, d), (a + b, h), (a, h), (a, d), (0., d)]],
        2 => vec![vec![(0., 0.), (w, 0.), (w, h), (a + b, h), (a + b, d), (a, d), (a, h), (0., h)]],
        3 => vec![vec![
            (0., -e),
            (a, -e),
            (a, 0.),
            (a + b, 0.),
            (a + b, -e),
            (w, -e),
            (w, h),
            (a + b, h),
            (a + b, d),
            (a, d),
            (a, h),
            (0., h),
        ]],
        4 => vec![vec![
            (0., 0.),
            (a, 0.),
            (a, -e),
            (a + b, -e),
            (a + b, 0.),
            (w, 0.),
            (w, d),
            (a + b, d),
            (a + b, h),
            (a, h),
            (a, d),
            (0., d),
        ]],
        5 => vec![vec![(0., 0.), (w, 0.), (w, h + a), (0., h + a)], vec![(a, d), (a + b, d), (a + b, h), (a, h)]],
        6 => vec![arc(between(8.0, 40.0) as u32, std::f64::consts::TAU).collect()],
        7 => vec![arc(between(4.0, 16.0) as u32, 3.0).chain([(-a - b, -d), (a + b, -d)]).collect()],
        8 => vec![vec![(0., 0.), (3.0 * w, 0.), (3.0 * w, d), (w, between(1.0, 2.0))]],
        _ => vec![vec![(0., 0.), (a, 0.), (a, if whole { a } else { b }), (0., if whole { a } else { b })]],
    };
    let turn = DVec2::from_angle(if between(0.0, 1.0) < 0.3 { 0.0 } else { between(0.0, 7.0) });
    let jitter = [0.0, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-3, 1e-2][between(0.0, 8.0) as usize];
    let mut rings = rings.into_iter().map(|corners| {
        let corners: Vec<DVec2> = corners.into_iter().map(DVec2::from).collect();
        let mut points = vec![];
        for edge in ring::edges(&corners) {
            let pieces = if edge.length() > 3.0 { between(1.0, 3.5) as u32 } else { 1 };
            for point in (0..pieces).map(|piece| edge.from.lerp(edge.to, f64::from(piece) / f64::from(pieces))) {
                points.push(turn.rotate(point) + dvec2(between(-1.0, 1.0), between(-1.0, 1.0)) * jitter);
            }
        }
        points
    });
    Polygon::new(rings.next().unwrap(), rings).unwrap()
}
