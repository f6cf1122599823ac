//! Moves a person through a model.
//!
//! The body is an upright cylinder from the knees to the shoulders. Whatever is lower is stepped onto, which is all
//! that stairs need. Each face that reaches into those heights leaves some edges on the plan, and there the body is a
//! circle that is pushed out of them. What is left of a step after the push is a slide along the wall.
//!
//! Only the front of a face pushes, so a walker who is inside a solid can always walk out of it.

use glam::{DVec2, DVec3};
use meshbuilder::{Model, PartKind, from_plan, to_plan};

use crate::stage::{Face, Stage};

/// Metres from the body's axis to its side: too wide for any railing, and slim enough for any door.
const RADIUS: f64 = 0.2;
/// Metres above the feet: the tallest step, and the lowest lintel that is ducked under.
const KNEE: f64 = 0.5;
const SHOULDER: f64 = 1.5;
/// Metres from the axis at which the feet also find a floor, so that they do not drop through a crack.
const FOOT: f64 = 0.08;
/// Metres in one step. It is well under the radius, so that no step passes a face, however long the move.
const STEP: f64 = 0.05;
/// The most metres in one move, which bounds its work.
const LONGEST_MOVE: f64 = 1000.0;
/// Pushes after a step. A corner takes two, and a sharp one more.
const PUSHES: usize = 6;
/// Metres that the body may overlap a face and still fit.
const GIVE: f64 = 0.01;
/// The most metres over a floor at which an eye is already in a place, and does not look down on it.
const STANDING_VIEW: f64 = 3.0;
/// Open ground is looked for at so many places on a spiral, which starts with some metres between them and widens
/// by a factor with each, to about 110 m.
const PLACES_TRIED: u32 = 150;
const PLACE_SPACING: f64 = 1.0;
const PLACE_GROWTH: f64 = 1.015;
const GOLDEN_ANGLE: f64 = 2.399_963;

/// A person on foot, who moves as in the window. It needs no OpenGL.
///
/// Walls, railings and fences stop it. Parts with a [hinge](meshbuilder::Part::hinge) do not, so it passes the doors
/// and gates of a model that was built [hinged](meshbuilder::Variant::hinged).
///
/// ```
/// use viewer::meshbuilder::glam::{DVec2, DVec3};
/// use viewer::meshbuilder::{MeshBuilder, Model, Object, Part, PartKind};
///
/// let mut builder = MeshBuilder::new();
/// builder.cuboid(DVec3::new(3.0, 0.0, -5.0), DVec3::X, DVec3::Y * 2.0, DVec3::Z * 10.0);
/// let model = Model::from_iter([Object::new("wall", vec![Part::new(PartKind::Walls, builder.build())])]);
///
/// let mut walker = viewer::Walker::new(&model, DVec3::ZERO);
/// walker.walk(DVec2::X * 10.0);
/// assert!(2.5 < walker.feet().x && walker.feet().x < 3.0);
/// ```
pub struct Walker {
    stage: Stage,
    feet: DVec3,
}

impl Walker {
    /// Stands on the floor that is at a point of the world, or under it.
    pub fn new(model: &Model, feet: DVec3) -> Self {
        let stage = Stage::new(model);
        Self { feet: stand(&stage, feet), stage }
    }

    /// Where it stands in the world.
    pub fn feet(&self) -> DVec3 {
        self.feet
    }

    /// Goes straight to the floor that is at a point, or under it.
    pub fn put(&mut self, feet: DVec3) {
        self.feet = stand(&self.stage, feet);
    }

    /// Heads some metres east and north, a kilometre at most, and gets as far as it can.
    pub fn walk(&mut self, metres: DVec2) {
        self.feet = walk(&self.stage, self.feet, metres);
    }
}

/// Where some feet get to that head some metres east and north.
pub fn walk(stage: &Stage, mut feet: DVec3, metres: DVec2) -> DVec3 {
    if !metres.is_finite() {
        return feet;
    }
    let metres = metres.clamp_length_max(LONGEST_MOVE);
    let steps = (metres.length() / STEP).ceil().max(1.0);
    for _ in 0..steps as u32 {
        let at = to_plan(feet);
        let edges = edges_near(&stage.faces_near(at), feet);
        let next = stand(stage, from_plan(step(&edges, at, metres / steps), feet.y));
        // The wall between two flights ends level with the upper floor, and nobody means to step over it.
        let falls_down_stairwell = feet.y - next.y > KNEE && is_on_stairs(stage, next);
        if !falls_down_stairwell {
            feet = next;
        }
    }
    feet
}

fn is_on_stairs(stage: &Stage, feet: DVec3) -> bool {
    let at = to_plan(feet);
    let carries = |face: &Face| heights_underfoot(face, at).any(|height| height == feet.y);
    stage.faces_near(at).iter().any(|face| face.kind == PartKind::Stairs && carries(face))
}

fn heights_underfoot(face: &Face, at: DVec2) -> impl Iterator<Item = f64> {
    let offsets = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y];
    offsets.into_iter().filter_map(move |offset| face.height_at(at + offset * FOOT))
}

/// Where a walk starts for an eye: on the floor that it is just over, or else on the nearest open ground.
pub fn start(stage: &Stage, eye: DVec3) -> DVec3 {
    let under = stand(stage, eye);
    if (0.0..STANDING_VIEW).contains(&(eye.y - under.y)) {
        return under;
    }
    for place in 0..PLACES_TRIED {
        let distance = PLACE_SPACING * f64::from(place).sqrt() * PLACE_GROWTH.powi(place as i32);
        let at = to_plan(eye) + DVec2::from_angle(GOLDEN_ANGLE * f64::from(place)) * distance;
        let faces = stage.faces_near(at);
        let top = |is_terrain: bool| {
            let of_kind = faces.iter().filter(|face| face.is_terrain == is_terrain);
            of_kind.filter_map(|face| face.height_at(at)).reduce(f64::max)
        };
        let ground = top(true).unwrap_or(stage.plain);
        if top(false).is_none_or(|top| top < ground + KNEE) {
            return stand(stage, from_plan(at, ground));
        }
    }
    under
}

/// On the highest floor under the knees. Under the ground there is none, and the feet come up onto it.
fn stand(stage: &Stage, feet: DVec3) -> DVec3 {
    let at = to_plan(feet);
    let knee = feet.y + KNEE;
    let mut floor = f64::NEG_INFINITY;
    let mut ground_above = f64::INFINITY;
    let mut is_over_ground = false;
    for face in stage.faces_near(at).iter().filter(|face| face.is_near(at, FOOT)) {
        for height in heights_underfoot(face, at) {
            if height <= knee {
                floor = floor.max(height);
                is_over_ground |= face.is_terrain;
            } else if face.is_terrain {
                ground_above = ground_above.min(height);
            }
        }
    }
    if is_over_ground {
        feet.with_y(floor)
    } else if floor.is_infinite() && ground_above.is_finite() {
        feet.with_y(ground_above)
    } else {
        feet.with_y(floor.max(stage.plain))
    }
}

/// A stretch of a face on the plan.
struct Edge {
    from: DVec2,
    to: DVec2,
    /// The way that the face looks.
    outward: DVec2,
}

impl Edge {
    /// The least move that takes a body at a point clear of it.
    fn push(&self, at: DVec2) -> DVec2 {
        let along = self.to - self.from;
        let share = (at - self.from).dot(along) / along.length_squared().max(f64::MIN_POSITIVE);
        let away = at - self.from.lerp(self.to, share.clamp(0.0, 1.0));
        if away.dot(self.outward) <= 0.0 {
            return DVec2::ZERO;
        }
        away.normalize_or_zero() * (RADIUS - away.length()).max(0.0)
    }

    /// Whether a move goes in through its front.
    fn is_entered(&self, start: DVec2, end: DVec2) -> bool {
        let parts = |[from, to]: [DVec2; 2], [a, b]: [DVec2; 2]| {
            (to - from).perp_dot(a - from) * (to - from).perp_dot(b - from) < 0.0
        };
        let own = [self.from, self.to];
        (end - start).dot(self.outward) < 0.0 && parts(own, [start, end]) && parts([start, end], own)
    }
}

/// The edges of what is in a body's way within one step.
fn edges_near(faces: &[Face], feet: DVec3) -> Vec<Edge> {
    let mut edges = vec![];
    for face in faces.iter().filter(|face| face.is_near(to_plan(feet), 2.0 * RADIUS + STEP)) {
        // A level face ends in upright ones, which do the stopping.
        let Some(outward) = to_plan(face.normal).try_normalize() else { continue };
        let over_knee = clipped(&face.corners, |corner| corner.y - (feet.y + KNEE));
        let corners = clipped(&over_knee, |corner| feet.y + SHOULDER - corner.y);
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            edges.push(Edge { from: to_plan(from), to: to_plan(to), outward });
        }
    }
    edges
}

/// The part of a convex ring where a measure is above zero.
fn clipped(ring: &[DVec3], measure: impl Fn(DVec3) -> f64) -> Vec<DVec3> {
    let mut kept = vec![];
    for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let [before, after] = [from, to].map(&measure);
        if before > 0.0 {
            kept.push(from);
        }
        if (before > 0.0) != (after > 0.0) {
            kept.push(from.lerp(to, before / (before - after)));
        }
    }
    kept
}

fn step(edges: &[Edge], start: DVec2, metres: DVec2) -> DVec2 {
    let deepest_push = |at: DVec2| {
        let pushes = edges.iter().map(|edge| edge.push(at));
        pushes.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or_default()
    };
    let fits = |at: DVec2| deepest_push(at).length() <= GIVE;
    let mut end = start + metres;
    for _ in 0..PUSHES {
        end += deepest_push(end);
    }
    // A gap that is too narrow is not entered, but one who is in it already may move, to get out.
    let is_too_narrow = !fits(end) && fits(start);
    if is_too_narrow || edges.iter().any(|edge| edge.is_entered(start, end)) { start } else { end }
}
