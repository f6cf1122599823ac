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

use crate::error::Error;
use crate::footing::{BURIED, Ground};
use crate::span::Span;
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

/// A house on its ground.
pub struct Doorsteps<'a> {
    pub layout: &'a Layout,
    pub ground: Ground<'a>,
    /// The height of the floor, on the ground's own scale.
    pub elevation: f64,
}

impl Doorsteps<'_> {
    pub fn add_to(&self, builder: &mut MeshBuilder, material: &Material) -> Result<(), Error> {
        builder.material(material);
        for (index, run) in self.layout.runs.iter().enumerate() {
            let top = -BELOW_FLOOR - STAGGER * (index % STAGGER_LEVELS) as f64;
            for doorway in self.doorways(run) {
                self.add_flight(builder, run, doorway, top)?;
            }
        }
        Ok(())
    }

    /// The stretch in front of each ground-floor door; doors side by side share one.
    fn doorways(&self, run: &Run) -> Vec<Span> {
        let mut doorways: Vec<Span> = vec![];
        for door in self.layout.holes_of(run).iter().filter(|hole| hole.is_door() && hole.is_on_ground()) {
            let doorway = door.span().widened(MARGIN).within(run.outer_span);
            match doorways.last_mut() {
                Some(last) if last.to >= doorway.from => last.to = doorway.to,
                _ => doorways.push(doorway),
            }
        }
        doorways
    }

    fn add_flight(&self, builder: &mut MeshBuilder, run: &Run, doorway: Span, top: f64) -> Result<(), Error> {
        let lowest_ground = |near: f64, far: f64| self.lowest_ground(run, doorway, Span::new(near, far));
        if lowest_ground(0.0, TREAD) > -LOW_THRESHOLD {
            return Ok(());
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

        let side: Vec<DVec3> =
            profile.iter().map(|point| from_plan(self.in_front_of(run, doorway.from, point.x), point.y)).collect();
        let across = from_plan(run.along * doorway.length(), 0.0);
        builder.prism(&side, &[], across).map_err(|_| Error::TooFine)?;
        Ok(())
    }

    /// The lowest ground between two distances out from a doorway, as a height above the floor.
    fn lowest_ground(&self, run: &Run, doorway: Span, out: Span) -> f64 {
        let corners = [
            self.in_front_of(run, doorway.from, out.from),
            self.in_front_of(run, doorway.from, out.to),
            self.in_front_of(run, doorway.to, out.to),
            self.in_front_of(run, doorway.to, out.from),
        ];
        (self.ground)(&corners).from - self.elevation
    }

    /// The point of the plan some metres out from a position on a run's outer face.
    fn in_front_of(&self, run: &Run, position: f64, out: f64) -> DVec2 {
        run.inner.from + run.along * position + run.outward() * (self.layout.ply + out)
    }
}
