//! Chooses the slopes of a hipped roof that become gables or half hips.

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::hipped::Hips;
use super::{Roof, RoofShape};

/// The share of a half-hipped end that is upright.
const UPRIGHT: f64 = 0.55;
/// The end of a wing rises by half its length, and its sides by less.
const END_LIKE: f64 = 0.42;

/// The eaves that became gables, and which of the roof's own `gables` could not.
#[derive(Default)]
pub struct Gables {
    pub eaves: Vec<Segment>,
    pub refused: Vec<usize>,
}

/// Whether an eave is that of a wall, `overhang` further out.
pub fn is_over(eave: Segment, wall: Segment, overhang: f64) -> bool {
    let shifted = |point: DVec2| point - wall.direction().perp() * overhang;
    eave.direction().dot(wall.direction()) > 0.95 && eave.distance(shifted(wall.middle())) < 0.06 + 0.25 * overhang
}

struct Chooser<'a> {
    hips: &'a mut Hips,
    half: bool,
    /// Slopes that are gables, run up to one, or are to stay hips.
    settled: Vec<bool>,
    gables: Gables,
}

pub fn raise(hips: &mut Hips, roof: &Roof, outline: &Polygon, overhang: f64) -> Gables {
    let count = hips.slopes.len();
    let slope_at = |point: &DVec2| {
        let wall = outline.nearest_edge(*point).1;
        hips.slopes.iter().position(|slope| is_over(slope.eave, wall, overhang))
    };
    let (asked, barred): (Vec<_>, Vec<_>) =
        (roof.gables.iter().map(slope_at).collect(), roof.hips.iter().filter_map(slope_at).collect());
    let ends: Vec<f64> = (0..count).map(|slope| hips.rise(slope) / hips.slopes[slope].eave.length()).collect();
    let limit = 1.35 * (0..count).map(|slope| hips.rise(slope)).fold(0.0, f64::max);
    let mut order: Vec<usize> = (0..count).collect();
    // Rounded, so that on a square the noise of a turn does not choose the ridge.
    order.sort_by_key(|&slope| -(ends[slope] * 500.0).round() as i64);

    let mut chooser = Chooser {
        hips,
        half: roof.shape == RoofShape::HalfHipped,
        settled: vec![false; count],
        gables: Gables::default(),
    };
    barred.into_iter().for_each(|slope| chooser.settled[slope] = true);
    if !asked.is_empty() {
        for (index, slope) in asked.iter().enumerate() {
            let done =
                |chooser: &Chooser, slope: usize| chooser.gables.eaves.contains(&chooser.hips.slopes[slope].eave);
            if !slope.is_some_and(|slope| done(&chooser, slope) || chooser.raise(slope, f64::INFINITY)) {
                chooser.gables.refused.push(index);
            }
        }
        return chooser.gables;
    }

    let wing_ends: Vec<usize> = order.iter().copied().filter(|&slope| ends[slope] > END_LIKE).collect();
    if let Some(ridge) = roof.ridge.map(|degrees| DVec2::from_angle(degrees.to_radians())) {
        let across = |slopes: &[usize], hips: &Hips| -> Vec<usize> {
            slopes
                .iter()
                .copied()
                .filter(|&slope| hips.slopes[slope].eave.direction().dot(ridge).abs() < 0.707)
                .collect()
        };
        chooser.raise_all(&across(&wing_ends, chooser.hips), -0.7, limit);
        if chooser.gables.eaves.is_empty() {
            chooser.raise_all(&across(&order, chooser.hips), -0.7, f64::INFINITY);
        }
    }
    chooser.raise_all(&wing_ends, -0.7, limit);
    // Without a wing that ends squarely, any wall between two that turn away from it will do.
    for (flanks, limit) in [(-0.7, limit), (0.3, 1.5 * limit)] {
        if chooser.gables.eaves.is_empty() {
            chooser.raise_all(&order, flanks, limit);
        }
    }
    chooser.gables
}

impl Chooser<'_> {
    /// Raises those slopes whose two flanks have directions with a dot product under `flanks`.
    fn raise_all(&mut self, slopes: &[usize], flanks: f64, limit: f64) {
        for &slope in slopes {
            let direction = |slope: usize| self.hips.slopes[slope].eave.direction();
            let turns_left = |a: usize, b: usize| direction(a).perp_dot(direction(b)) > 0.0;
            let fits = |[before, after]: [usize; 2]| {
                direction(before).dot(direction(after)) < flanks
                    && turns_left(before, slope)
                    && turns_left(slope, after)
            };
            if !self.settled[slope] && self.hips.flanks(slope).is_some_and(fits) {
                self.raise(slope, limit);
            }
        }
    }

    fn raise(&mut self, slope: usize, limit: f64) -> bool {
        let lift = if self.half { UPRIGHT * self.hips.rise(slope) } else { f64::INFINITY };
        let raised = self.hips.raise(slope, lift, limit);
        if raised {
            self.hips
                .flanks(slope)
                .into_iter()
                .flatten()
                .chain([slope])
                .for_each(|settled| self.settled[settled] = true);
            self.gables.eaves.push(self.hips.slopes[slope].eave);
        }
        raised
    }
}
