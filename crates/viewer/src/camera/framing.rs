//! Places an eye so that a model just fills the picture.
//!
//! The direction is given, so the slopes of the view's four sides are known. Each side is pushed in
//! until it touches the model. Left and right then cross at the nearest place that shows the whole
//! width, and top and bottom at the nearest that shows the whole height. The eye takes the further.
//!
//! ```text
//!    \ +-----+       /
//!     \|     +---+  /      seen from above: the left and right sides of the view
//!      +-----+   | /       each touch a corner
//!       \    +---+/
//!        \       /
//!           eye
//! ```

use glam::DVec3;
use meshbuilder::{Bounds, Object};

use super::eye::{Axes, Eye, NORMAL_FOV, SOUTH, TOP_FOV};
use super::subject::{Subject, union};
use crate::shot::Viewpoint;
use crate::stage::{Stage, is_terrain};

/// Degrees to where the eye starts: in the south-east and a little up, to show two walls and the roof.
const START_AZIMUTH: f64 = 152.0;
const START_ALTITUDE: f64 = 26.0;
/// So many buildings are a town, if they spread so many times as wide as they are high.
const TOWN_BUILDINGS: usize = 40;
const TOWN_FLATNESS: f64 = 5.0;
/// A town is flat, so it is seen from higher up: in a picture half as high as wide, and in one twice as high.
const TOWN_ALTITUDES: [f64; 2] = [36.0, 68.0];
/// It is seen from whichever of these shows it largest.
const TOWN_AZIMUTHS: [f64; 6] = [START_AZIMUTH, 180.0, 208.0, 124.0, 100.0, 250.0];
/// A later azimuth is taken only if it lets the eye come this much nearer.
const WORTH_TURNING: f64 = 0.93;
/// The share of a town that may be out of the picture at each side. Its fringe would leave the corners empty.
const TOWN_FRINGE: f64 = 0.03;
/// Metres from the origin, when there is nothing to frame.
const EMPTY_DISTANCE: f64 = 20.0;
/// Metres that the eye keeps at least from the middle of a tiny model.
const LEAST_DISTANCE: f64 = 0.5;
/// The picture is this many times as large as the model in it, which leaves a margin.
const MARGIN: f64 = 1.06;
/// Rounds of centring, and the share of the error that each takes out. Near corners shift more than
/// far ones, so a whole step could overshoot.
const CENTRING_ROUNDS: usize = 3;
const CENTRING_STEP: f64 = 0.8;

impl Eye {
    pub fn at(viewpoint: &Viewpoint, stage: &Stage, size: [u32; 2]) -> Self {
        match viewpoint {
            Viewpoint::Start => match stage.model.cameras.first() {
                Some(camera) => Self::of(camera),
                None => Self::first_view(stage, size),
            },
            Viewpoint::Top => Self::facing_origin(SOUTH, 90.0, TOP_FOV).framing_all(stage, size),
            Viewpoint::Around { azimuth, altitude } => Self::around(*azimuth, altitude.clamp(-90.0, 90.0), stage, size),
            Viewpoint::Camera(camera) => Self::of(camera),
        }
    }

    /// From the same direction, as near as shows everything.
    pub fn framing_all(self, stage: &Stage, size: [u32; 2]) -> Self {
        self.framing(stage, size, |_| true)
    }

    fn facing_origin(azimuth: f64, altitude: f64, fov: f64) -> Self {
        Self { target: DVec3::ZERO, azimuth, altitude, distance: EMPTY_DISTANCE, fov }
    }

    fn first_view(stage: &Stage, size: [u32; 2]) -> Self {
        let Subject { buildings, others } = Subject::of(stage);
        let is_flat = |all: Bounds| {
            let height = buildings.iter().map(|own| own.size().y).sum::<f64>() / buildings.len() as f64;
            all.size().x.max(all.size().z) > TOWN_FLATNESS * height
        };
        if buildings.len() < TOWN_BUILDINGS || !union(&buildings).is_some_and(is_flat) {
            // This first frame stays if there is nothing but ground.
            let eye = Self::facing_origin(START_AZIMUTH, START_ALTITUDE, NORMAL_FOV).framing_all(stage, size);
            return eye.fitted(&corners_of(buildings.into_iter().chain(others)), size, 0.0);
        }

        let corners = corners_of(buildings.into_iter());
        let [wide, tall] = TOWN_ALTITUDES;
        let tallness = (f64::from(size[1]) / f64::from(size[0])).log2().clamp(-1.0, 1.0).midpoint(1.0);
        let altitude = wide + (tall - wide) * tallness;
        let from = |azimuth| Self::facing_origin(azimuth, altitude, NORMAL_FOV).fitted(&corners, size, TOWN_FRINGE);
        let [mut best, others @ ..] = TOWN_AZIMUTHS.map(from);
        for eye in others {
            if eye.distance < WORTH_TURNING * best.distance {
                best = eye;
            }
        }
        best
    }

    /// What stands on the ground is the subject, however wide the ground is.
    fn around(azimuth: f64, altitude: f64, stage: &Stage, size: [u32; 2]) -> Self {
        // This first frame stays if there is nothing but ground.
        let eye = Self::facing_origin(azimuth, altitude, NORMAL_FOV).framing_all(stage, size);
        eye.framing(stage, size, |object| !is_terrain(object))
    }

    /// From the same direction, as near as shows the wanted objects. Without any, the eye stays.
    fn framing(self, stage: &Stage, size: [u32; 2], is_wanted: impl Fn(&Object) -> bool) -> Self {
        let wanted = stage.boxes().filter(|(object, _)| is_wanted(object));
        self.fitted(&corners_of(wanted.map(|(_, bounds)| bounds)), size, 0.0)
    }

    /// From the same direction, as near as shows some points, but for a share of them at each side.
    fn fitted(mut self, corners: &[DVec3], size: [u32; 2], fringe: f64) -> Self {
        let Some(bounds) = Bounds::of(corners.iter().copied()) else { return self };

        let centre = bounds.center();
        let slopes = self.half_view(size) / MARGIN;
        let Axes { right, up, back } = self.axes();
        let width = Apex::find(corners, centre, right, back, slopes.x, fringe);
        let height = Apex::find(corners, centre, up, back, slopes.y, fringe);
        self.target = centre + width.shift + height.shift;
        self.distance = width.distance.max(height.distance).max(LEAST_DISTANCE);

        // The axis with room to spare was centred for a nearer eye than this.
        for _ in 0..CENTRING_ROUNDS {
            let error = self.middle_in_view(corners, fringe).clamp_length_max(slopes.y);
            self.target += (right * error.x + up * error.y) * CENTRING_STEP * self.distance;
        }
        self
    }

    /// Where the middle of some points shows: x right and y up, one metre ahead.
    fn middle_in_view(&self, points: &[DVec3], fringe: f64) -> DVec3 {
        let Axes { right, up, back } = self.axes();
        let position = self.position();
        let in_view = |&point: &DVec3| {
            let way = point - position;
            DVec3::new(way.dot(right), way.dot(up), 0.0) / -way.dot(back)
        };
        let reach = |way: DVec3| greatest(points.iter().map(|point| in_view(point).dot(way)), fringe);
        DVec3::new(reach(DVec3::X) - reach(DVec3::NEG_X), reach(DVec3::Y) - reach(DVec3::NEG_Y), 0.0) / 2.0
    }
}

fn corners_of(boxes: impl Iterator<Item = Bounds>) -> Vec<DVec3> {
    boxes.flat_map(Bounds::corners).collect()
}

/// The greatest of at least one value, after a share of them is left out.
fn greatest(values: impl Iterator<Item = f64>, left_out: f64) -> f64 {
    let mut values: Vec<f64> = values.collect();
    let rank = (left_out * values.len() as f64) as usize;
    let (_, value, _) = values.select_nth_unstable_by(rank, |a, b| b.total_cmp(a));
    *value
}

/// Where two opposite sides of the view cross when both touch the model, from the model's centre.
struct Apex {
    /// Metres back.
    distance: f64,
    /// Across the view.
    shift: DVec3,
}

impl Apex {
    /// The two sides lean out along `axis` by `slope` metres for each metre ahead.
    fn find(corners: &[DVec3], centre: DVec3, axis: DVec3, back: DVec3, slope: f64, fringe: f64) -> Self {
        let reach = |outward: DVec3| {
            let normal = outward + back * slope;
            greatest(corners.iter().map(|&corner| (corner - centre).dot(normal)), fringe)
        };
        let high = reach(axis);
        let low = reach(-axis);
        Self { distance: high.midpoint(low) / slope, shift: axis * (high - low) / 2.0 }
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2, dvec3};
    use meshbuilder::{MeshBuilder, Model, Part, PartKind, Placement, from_plan};

    use super::*;

    const FRAMES: [[u32; 2]; 4] = [[1280, 720], [2400, 800], [800, 800], [600, 1200]];

    fn block(kind: PartKind, at: DVec2, size: DVec3) -> Object {
        let mut builder = MeshBuilder::new();
        builder.cuboid(-size.with_y(0.0) / 2.0, DVec3::X * size.x, DVec3::Y * size.y, DVec3::Z * size.z);
        Object::new("block", vec![Part::new(kind, builder.build())]).with_placement(Placement::new(at, 0.0, 0.0))
    }

    fn house(at: DVec2) -> Object {
        block(PartKind::Roof, at, dvec3(10.0, 7.0, 8.0))
    }

    /// Houses 25 m apart, east and north of a point.
    fn town(corner: DVec2, [columns, rows]: [u32; 2]) -> Vec<Object> {
        let place = |index: u32| corner + 25.0 * dvec2(f64::from(index % columns), f64::from(index / columns));
        (0..columns * rows).map(place).map(house).collect()
    }

    /// With a wide ground, a far house and a far tree.
    fn first_view(mut objects: Vec<Object>, size: [u32; 2]) -> Eye {
        objects.push(block(PartKind::Ground, DVec2::ZERO, dvec3(30_000.0, 0.01, 30_000.0)));
        objects.push(block(PartKind::Roof, dvec2(-9000.0, 4000.0), DVec3::splat(5.0)));
        objects.push(block(PartKind::Solids, dvec2(-700.0, -300.0), DVec3::splat(12.0)));
        Eye::at(&Viewpoint::Start, &Stage::new(&Model::from_iter(objects)), size)
    }

    /// Where a point shows, in a picture from (−1, −1) to (1, 1).
    fn projected(eye: &Eye, size: [u32; 2], point: DVec3) -> DVec2 {
        eye.projection(size, 0.1..1e5).project_point3(point - eye.position()).truncate()
    }

    #[test]
    fn a_house_or_a_tower_is_whole_and_spans_the_frame() {
        for subject in [house(DVec2::ZERO), block(PartKind::Roof, DVec2::ZERO, dvec3(8.0, 120.0, 8.0))] {
            for size in FRAMES {
                let eye = first_view(vec![subject.clone()], size);
                let corners = subject.bounds().unwrap().corners().map(|corner| projected(&eye, size, corner));
                let seen = Bounds::of(corners.map(|corner| corner.extend(0.0))).unwrap();
                assert!(seen.min.min_element() > -1.0 && seen.max.max_element() < 1.0, "{size:?}: {seen:?}");
                assert!(seen.size().max_element() > 1.8, "{size:?}: {seen:?}");
            }
        }
    }

    #[test]
    fn a_town_covers_much_of_the_frame_and_most_of_it_shows() {
        for (plan, least) in [([30, 30], 0.4), ([60, 20], 0.35), ([20, 60], 0.35)] {
            for size in FRAMES {
                let eye = first_view([town(DVec2::ZERO, plan), town(dvec2(6000.0, 0.0), [20, 20])].concat(), size);
                let extent = 25.0 * DVec2::from(plan.map(f64::from));
                let mut covered = 0;
                for pixel in 0..2500 {
                    let ray = eye.ray((dvec2(f64::from(pixel % 50), f64::from(pixel / 50)) + 0.5) / 25.0 - 1.0, size);
                    let on_ground = meshbuilder::to_plan(eye.position() - ray * eye.position().y / ray.y);
                    covered += u32::from(on_ground.clamp(DVec2::ZERO, extent) == on_ground);
                }
                let shows = |house: &&Object| {
                    projected(&eye, size, from_plan(house.placement.at, 0.0)).abs().max_element() < 1.0
                };
                let houses = town(DVec2::ZERO, plan);
                let shown = houses.iter().filter(shows).count() as f64 / houses.len() as f64;
                let share = f64::from(covered) / 2500.0;
                assert!(share > least && shown > 0.88, "{plan:?} in {size:?}: covers {share}, shows {shown}");
            }
        }
    }
}
