//! Chooses the slopes of a hipped roof that become gables or half hips.
//!
//! Gables go at the ends of wings. At 45° the slope on such an end is a triangle that rises by half
//! the length of its eave, and the eaves on either side of it, its *flanks*, run opposite ways.
//!
//! ```text
//!   +---------<---------+
//!   | \     flank     / |
//!   |  >-------------<  ^  end
//!   | /     flank     \ |
//!   +--------->---------+
//! ```
//!
//! Slopes are tried in order of how much they look like an end. The flanks of a gable run up to it,
//! so they stay slopes. If no gable is found that way, the demands are lowered step by step.

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::hipped::{Flanks, HippedRoof};
use super::underside::Gables;
use crate::roof::description::Roof;
use crate::roof_shape::RoofShape;

/// The share of a half-hipped end that is upright.
const UPRIGHT: f64 = 0.55;
/// A slope that rises by more than this share of its eave's length is the end of a wing. A square
/// end rises by half its length, and the sides by less.
const END_LIKE: f64 = 0.42;
/// Those shares are compared in steps of one in this many, so that on a square the noise of a turn
/// does not choose the ridge.
const LIKENESS_STEPS: f64 = 500.0;
/// A gable may lift the roof to this many times the height that it had with hips.
const TALLEST: f64 = 1.35;
/// The last search for a gable allows this many times as much again.
const LAST_RESORT_TALLER: f64 = 1.5;
/// Cosines of the angle between two flanks: within about 45° of opposite, and at least about 73° apart.
const OPPOSITE_FLANKS: f64 = -0.7;
const SPLAYED_FLANKS: f64 = 0.3;
/// The cosine of 45°: an eave at a wider angle than that to the ridge lies across it.
const ACROSS_RIDGE: f64 = 0.707;
/// The cosine of about 18°: the widest angle between a wall and its own eave.
const ALONG_WALL: f64 = 0.95;
/// Metres, plus a share of the overhang, by which simplifying may have moved an eave from its place.
const EAVE_DRIFT: f64 = 0.06;
const EAVE_DRIFT_SHARE: f64 = 0.25;

/// Whether an eave is that of a wall, `overhang` further out.
pub fn is_over(eave: Segment, wall: Segment, overhang: f64) -> bool {
    let expected = wall.middle() - wall.direction().perp() * overhang;
    eave.direction().dot(wall.direction()) > ALONG_WALL
        && eave.distance(expected) < EAVE_DRIFT + EAVE_DRIFT_SHARE * overhang
}

/// Raises the gables that the roof names, or if it names none, those that suit it.
pub fn raise_gables(hipped: &mut HippedRoof, roof: &Roof, walls: &Polygon, overhang: f64) -> Gables {
    let mut chooser = GableChooser {
        settled: vec![false; hipped.slope_count()],
        rises: (0..hipped.slope_count()).map(|slope| hipped.rise(slope)).collect(),
        most_gables: usize::MAX,
        hipped,
        walls,
        overhang,
        is_half_hipped: roof.shape == RoofShape::HalfHipped,
        gables: Gables::default(),
    };
    if roof.gables.is_empty() {
        chooser.keep_hips(&roof.hips);
        if roof.shape == RoofShape::SideHipped {
            chooser.raise_named(&roof.party_walls);
            chooser.gables.refused.clear();
            chooser.most_gables = 1;
        }
        chooser.raise_wing_ends(roof.ridge_direction());
    } else {
        chooser.raise_named(&roof.gables);
    }
    chooser.gables
}

struct GableChooser<'a> {
    hipped: &'a mut HippedRoof,
    walls: &'a Polygon,
    overhang: f64,
    is_half_hipped: bool,
    /// Slopes that are gables, run up to one, or are to stay hips.
    settled: Vec<bool>,
    /// How high each would be as a gable. Raising one slope must not change that of the next.
    rises: Vec<f64>,
    /// No more are looked for once there are so many.
    most_gables: usize,
    gables: Gables,
}

impl GableChooser<'_> {
    /// The slope over the wall nearest to a point.
    fn slope_at(&self, point: DVec2) -> Option<usize> {
        let (_, wall) = self.walls.nearest_edge(point);
        (0..self.hipped.slope_count()).find(|&slope| is_over(self.hipped.eave(slope), wall, self.overhang))
    }

    fn keep_hips(&mut self, points: &[DVec2]) {
        for &point in points {
            if let Some(slope) = self.slope_at(point) {
                self.settled[slope] = true;
            }
        }
    }

    fn raise_named(&mut self, points: &[DVec2]) {
        for &point in points {
            let is_gable = match self.slope_at(point) {
                // Two points may name the same wall.
                Some(slope) if self.gables.eaves.contains(&self.hipped.eave(slope)) => true,
                Some(slope) => self.raise(slope, f64::INFINITY),
                None => false,
            };
            if !is_gable {
                self.gables.refused.push(point);
            }
        }
    }

    fn raise_wing_ends(&mut self, ridge: Option<DVec2>) {
        let slopes = 0..self.hipped.slope_count();
        let end_likeness: Vec<f64> =
            slopes.clone().map(|slope| self.hipped.rise(slope) / self.hipped.eave(slope).length()).collect();
        let height_limit = TALLEST * slopes.clone().map(|slope| self.hipped.rise(slope)).fold(0.0, f64::max);
        let mut ranked: Vec<usize> = slopes.collect();
        ranked.sort_by_key(|&slope| -(end_likeness[slope] * LIKENESS_STEPS).round() as i64);
        let wing_ends: Vec<usize> = ranked.iter().copied().filter(|&slope| end_likeness[slope] > END_LIKE).collect();

        if let Some(ridge) = ridge {
            self.raise_all(&self.across(ridge, &wing_ends), OPPOSITE_FLANKS, height_limit);
            if self.gables.eaves.is_empty() {
                // The ridge is to run the short way, however tall that makes the roof.
                let sides = self.across(ridge, &ranked);
                for &slope in &sides {
                    self.rises[slope] = self.hipped.eave(slope).length() / 2.0;
                }
                self.raise_all(&sides, OPPOSITE_FLANKS, f64::INFINITY);
            }
        }
        self.raise_all(&wing_ends, OPPOSITE_FLANKS, height_limit);

        // Without a wing that ends squarely, any wall between two that turn away from it will do.
        if self.gables.eaves.is_empty() {
            self.raise_all(&ranked, OPPOSITE_FLANKS, height_limit);
        }
        if self.gables.eaves.is_empty() {
            self.raise_all(&ranked, SPLAYED_FLANKS, LAST_RESORT_TALLER * height_limit);
        }
    }

    /// Those of some slopes whose eaves lie across a ridge.
    fn across(&self, ridge: DVec2, slopes: &[usize]) -> Vec<usize> {
        slopes.iter().copied().filter(|&slope| self.direction(slope).dot(ridge).abs() < ACROSS_RIDGE).collect()
    }

    fn raise_all(&mut self, slopes: &[usize], flank_cosine: f64, height_limit: f64) {
        for &slope in slopes {
            if self.gables.count() < self.most_gables && !self.settled[slope] && self.is_end(slope, flank_cosine) {
                self.raise(slope, height_limit);
            }
        }
    }

    /// Whether a slope has convex corners, and the cosine between its flanks is under a limit.
    fn is_end(&self, slope: usize, flank_cosine: f64) -> bool {
        let Some(flanks) = self.hipped.flanks(slope) else { return false };
        let before = self.direction(flanks.before);
        let along = self.direction(slope);
        let after = self.direction(flanks.after);
        before.dot(after) < flank_cosine && before.perp_dot(along) > 0.0 && along.perp_dot(after) > 0.0
    }

    /// Makes a slope a gable or half hip. Returns whether the roof allowed it.
    fn raise(&mut self, slope: usize, height_limit: f64) -> bool {
        let lift = if self.is_half_hipped { UPRIGHT * self.rises[slope] } else { f64::INFINITY };
        if !self.hipped.raise(slope, lift, height_limit) {
            return false;
        }
        self.settled[slope] = true;
        if let Some(Flanks { before, after }) = self.hipped.flanks(slope) {
            self.settled[before] = true;
            self.settled[after] = true;
        }
        self.gables.eaves.push(self.hipped.eave(slope));
        true
    }

    fn direction(&self, slope: usize) -> DVec2 {
        self.hipped.eave(slope).direction()
    }
}
