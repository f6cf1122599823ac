//! Steps from each outer door down to the ground.
//!
//! ```text
//!   wall | landing
//!        +--------+
//!        |        +----+ tread
//!        |             +----+
//!      ~~|~~~~~~~~~~~~~~~~~~|~~ ground
//!        +------------------+
//! ```

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::{Polygon, Segment};

use crate::error::{Error, OpeningId};
use crate::footing::{BURIED, Ground};
use crate::opening::{Opening, OpeningStyle};
use crate::railing::{self, Rail};
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::run::Run;

/// Metres: the height of a step, its depth, and the depth of the top one.
const RISER: f64 = 0.17;
const TREAD: f64 = 0.3;
const LANDING: f64 = 0.6;
/// Metres from the last step down to the ground at most.
const LAST_RISER: f64 = RISER + 0.03;
/// Metres that steps pass their door on each side.
const MARGIN: f64 = 0.15;
/// A door less than this many metres above the ground needs no steps.
const LOW_THRESHOLD: f64 = 0.1;
/// Steps that fall by more than this many metres get railings.
const HIGH_THRESHOLD: f64 = 0.55;
/// Metres from the floor down to the top step.
const BELOW_FLOOR: f64 = 0.01;
/// Flights from two walls may cross in a corner, and must not share a level. So each wall's are
/// this many metres lower than the last's, over and over in a few levels.
const STAGGER: f64 = 0.002;
const STAGGER_LEVELS: usize = 4;
/// Metres across the strip of ground that is probed at the edge of a step.
const PROBE: f64 = 0.01;
/// On ground that falls faster than stairs do, they have to end somewhere.
const MOST_STEPS: usize = 100;
/// How far a slope goes on past its flight, in steps: the last riser may be taller than the others.
const STEPS_PAST_THE_LAST: f64 = 2.0;

/// The fall per metre of the ramp that a garage has in place of steps.
const RAMP_SLOPE: f64 = 0.18;
/// Metres across the steps of a porch.
const PORCH_STEPS: f64 = 1.5;

/// A house on its ground.
pub struct Doorsteps<'a> {
    pub layout: &'a Layout,
    pub ground: Ground<'a>,
    /// The height of the floor, on the ground's own scale.
    pub elevation: f64,
    /// The plans of other volumes on the same level. A door onto one of them needs no steps.
    pub decks: &'a [&'a Polygon],
    /// Whether each flight is one slope, as in a collider.
    pub are_ramps: bool,
}

impl Doorsteps<'_> {
    /// Returns the railings that high ones need.
    pub fn add_to(&self, builder: &mut MeshBuilder, material: &Material) -> Result<Vec<Rail>, Error> {
        let mut rails = Vec::new();
        builder.material(material);
        for (index, run) in self.layout.runs.iter().enumerate() {
            let top = -BELOW_FLOOR - STAGGER * (index % STAGGER_LEVELS) as f64;
            for doorway in self.doorways(run) {
                rails.extend(self.add_flight(builder, &doorway, top)?);
            }
        }
        Ok(rails)
    }

    /// A porch has no doors, and gets one flight in the middle of its longest free side.
    pub fn add_to_porch(&self, builder: &mut MeshBuilder, material: &Material) -> Result<Vec<Rail>, Error> {
        let mut longest: Option<(f64, Doorway)> = None;
        for run in self.layout.runs.iter().filter(|run| run.cuttable().length() > PORCH_STEPS) {
            let span = Span::around(run.cuttable().middle(), PORCH_STEPS / 2.0);
            let id = OpeningId { wall: run.id, index: 0 };
            let way_in = Hole::rectangle(id, Opening::door(0.0, 1.0, 1.0), dvec2(span.from, 0.0), dvec2(span.to, 1.0));
            if let Some(doorway) = self.doorway(run, &way_in)
                && longest.as_ref().is_none_or(|&(length, _)| run.length > length + MARGIN)
            {
                longest = Some((run.length, doorway));
            }
        }
        let Some((_, doorway)) = longest else { return Ok(Vec::new()) };
        self.add_flight(builder.material(material), &doorway, -BELOW_FLOOR)
    }

    /// The stretch in front of each ground-floor door; doors side by side share one.
    fn doorways(&self, run: &Run) -> Vec<Doorway> {
        let mut doorways: Vec<Doorway> = vec![];
        let doors = self.layout.holes_of(run).iter().filter(|hole| hole.is_door() && hole.is_on_ground());
        let doors = doors.filter(|door| door.opening.balcony.is_none());
        for doorway in doors.filter_map(|door| self.doorway(run, door)) {
            match doorways.last_mut() {
                Some(last) if run.arc.is_none() && last.span.to >= doorway.span.from => last.span.to = doorway.span.to,
                _ => doorways.push(doorway),
            }
        }
        doorways
    }

    /// `None` if the door opens onto a deck.
    fn doorway(&self, run: &Run, door: &Hole) -> Option<Doorway> {
        let bay = Bay::new(run, door, self.layout.ply);
        let mut span = bay.hole.span().widened(MARGIN);
        let mut face = bay.innermost_outer_face();
        if run.arc.is_none() {
            span = span.within(run.outer_span);
        } else {
            // The wall curves away behind the margins.
            face -= MARGIN.min(face);
        }
        let in_front = bay.point(span.middle(), bay.in_middle.to + TREAD);
        if self.decks.iter().any(|deck| deck.contains(in_front)) { None } else { Some(Doorway { bay, span, face }) }
    }

    fn add_flight(&self, builder: &mut MeshBuilder, doorway: &Doorway, top: f64) -> Result<Vec<Rail>, Error> {
        let lowest_ground = |near: f64, far: f64| self.lowest_ground(doorway, Span::new(near, far));
        if lowest_ground(0.0, TREAD) > -LOW_THRESHOLD {
            return Ok(Vec::new());
        }

        if doorway.bay.hole.opening.style == OpeningStyle::Garage {
            self.add_ramp(builder, doorway, top)?;
            return Ok(Vec::new());
        }

        // The side view: x out from the wall, y up. Each step adds two corners.
        let mut profile = vec![dvec2(0.0, top)];
        let mut nosing = dvec2(LANDING, top);
        while nosing.y - lowest_ground(nosing.x, nosing.x + PROBE) > LAST_RISER && profile.len() < 2 * MOST_STEPS {
            profile.extend([nosing, nosing - DVec2::Y * RISER]);
            nosing += dvec2(TREAD, -RISER);
        }
        let bottom = lowest_ground(0.0, nosing.x).min(nosing.y) - BURIED;
        profile.extend([nosing, dvec2(nosing.x, bottom), dvec2(0.0, bottom)]);
        if self.are_ramps {
            profile = slope_over(top, nosing, bottom);
        }
        doorway.add_prism(builder, &profile)?;

        let is_high = bottom + BURIED < -HIGH_THRESHOLD;
        Ok(if is_high { doorway.rails(top, nosing) } else { Vec::new() })
    }

    fn add_ramp(&self, builder: &mut MeshBuilder, doorway: &Doorway, top: f64) -> Result<(), Error> {
        let mut foot = dvec2(0.0, top);
        for _ in 0..MOST_STEPS {
            foot += dvec2(TREAD, -TREAD * RAMP_SLOPE);
            if foot.y <= self.lowest_ground(doorway, Span::new(foot.x, foot.x + PROBE)) {
                break;
            }
        }
        let bottom = self.lowest_ground(doorway, Span::new(0.0, foot.x)).min(foot.y) - BURIED;
        doorway.add_prism(builder, &[dvec2(0.0, top), foot, foot.with_y(bottom), dvec2(0.0, bottom)])
    }

    /// The lowest ground between two distances out from a doorway, as a height above the floor.
    fn lowest_ground(&self, doorway: &Doorway, out: Span) -> f64 {
        let corners = [
            doorway.in_front_of(doorway.span.from, out.from),
            doorway.in_front_of(doorway.span.from, out.to),
            doorway.in_front_of(doorway.span.to, out.to),
            doorway.in_front_of(doorway.span.to, out.from),
        ];
        (self.ground)(&corners).from - self.elevation
    }
}

/// The side view of a slope over the noses of some steps, which goes on into the ground.
fn slope_over(top: f64, last_nosing: DVec2, bottom: f64) -> Vec<DVec2> {
    let foot = last_nosing + dvec2(TREAD, -RISER) * STEPS_PAST_THE_LAST;
    let bottom = bottom.min(foot.y - BURIED);
    vec![dvec2(0.0, top), dvec2(LANDING, top), foot, foot.with_y(bottom), dvec2(0.0, bottom)]
}

/// The stretch of a wall that a flight stands against.
struct Doorway {
    bay: Bay,
    span: Span,
    /// Metres out from the bay's chord at which the flight starts.
    face: f64,
}

impl Doorway {
    /// Adds the solid of a side view, in which x is out from the wall and y up.
    fn add_prism(&self, builder: &mut MeshBuilder, profile: &[DVec2]) -> Result<(), Error> {
        let side: Vec<DVec3> =
            profile.iter().map(|point| from_plan(self.in_front_of(self.span.from, point.x), point.y)).collect();
        let across = from_plan(self.bay.along * self.span.length(), 0.0);
        builder.prism(&side, &[], across).map_err(|_| Error::TooFine)?;
        Ok(())
    }

    /// Along both sides, from the top step to the nose of the last, which is given as in the side view.
    fn rails(&self, top: f64, last_nosing: DVec2) -> Vec<Rail> {
        let mut rails = Vec::new();
        for side in self.span.widened(-railing::POST).to_array() {
            let [start, knee, end] = [0.0, LANDING, last_nosing.x]
                .map(|out| self.in_front_of(side, (out - railing::POST).max(railing::POST)));
            rails.push(Rail::level(Segment::new(start, knee), top));
            rails.push(Rail { line: Segment::new(knee, end), heights: Span::new(top, last_nosing.y), drop: RISER });
        }
        rails
    }

    /// The point of the plan some metres out from a position on the wall's outer face.
    fn in_front_of(&self, position: f64, out: f64) -> DVec2 {
        self.bay.point(position, self.face + out)
    }
}
