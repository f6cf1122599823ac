//! A post as it stands, and the place on it where crosspieces meet.

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use glam::{DQuat, DVec2, DVec3};
use meshbuilder::{MeshBuilder, from_plan, to_plan};

use crate::dice::Dice;
use crate::ground::Ground;
use crate::timber::{ROUND, timber};
use crate::{Error, Fence, PostShape};

/// Degrees that full decay adds to the tilt.
const DECAY_TILT: f64 = 14.0;

/// A post in place.
pub struct Standing {
    /// Where its axis meets the ground.
    pub foot: DVec3,
    pub up: DVec3,
    /// Along the fence; at a corner, halfway between the two runs.
    pub forward: DVec3,
    /// Towards the crosspieces.
    pub back: DVec3,
    pub height: f64,
    /// How far it continues below its foot.
    depth: f64,
    /// From the axis to the surface along `back`.
    pub reach: f64,
    /// How much wider a piece is along `back` than across its run.
    pub mitre: f64,
    /// The angle of the cross-section's first corner from `back`, and its distance from the axis.
    section: (f64, f64),
}

impl Standing {
    /// Plants a post at `at`, between runs that arrive and leave in the given unit directions.
    pub fn new(
        fence: &Fence,
        at: DVec2,
        [arrive, leave]: [DVec2; 2],
        ground: &Ground,
        dice: &mut Dice,
    ) -> Result<Self, Error> {
        let post = fence.post;
        let tilt = (post.tilt + DECAY_TILT * fence.decay).min(30.0).to_radians();
        let (angles, height) =
            ([dice.within(tilt), dice.within(tilt)], post.height + dice.within(post.height_variation));
        let heading = (arrive + leave).normalize_or(arrive.perp());
        let half_turn = heading.dot(arrive);
        // At a sharp corner a square post turns an edge to the joint, and so a face to each run.
        let (section, reach) = match (post.shape, post.width / 2.0) {
            (PostShape::Round, radius) => ((PI / ROUND as f64, radius), radius * (PI / ROUND as f64).cos()),
            (PostShape::Square, half) if half_turn > (PI / 8.0).cos() => ((FRAC_PI_4, half * 2f64.sqrt()), half),
            (PostShape::Square, half) => ((0.0, half * 2f64.sqrt()), half * 2f64.sqrt()),
        };
        let foot = from_plan(at, ground.height(at)?);
        let leaning = |share: f64| {
            let lean = DQuat::from_rotation_x(angles[0] * share) * DQuat::from_rotation_z(angles[1] * share);
            let [forward, back] = [heading, heading.perp()].map(|way| lean * from_plan(way, 0.0));
            let mitre = 1.0 / half_turn.max(0.3);
            Self { foot, up: lean * DVec3::Y, forward, back, height, depth: 0.2, reach, mitre, section }
        };
        // On a very steep slope, the end of a post that leans uphill never enters the ground.
        let mut standing = leaning(1.0);
        for share in [0.5, 0.0, 0.0] {
            let sunk = match post.shape {
                PostShape::Square => standing.sink::<4>(ground)?,
                PostShape::Round => standing.sink::<ROUND>(ground)?,
            };
            if sunk || standing.up == DVec3::Y {
                break;
            }
            standing = leaning(share);
        }
        Ok(standing)
    }

    /// Lengthens the post until its end is buried. Returns whether a few tries did it.
    fn sink<const N: usize>(&mut self, ground: &Ground) -> Result<bool, Error> {
        for _ in 0..4 {
            let mut exposed: f64 = 0.0;
            for corner in self.ring::<N>(-self.depth, 1.0) {
                exposed = exposed.max(corner.y + 0.05 - ground.height(to_plan(corner))?);
            }
            if exposed <= 0.0 {
                return Ok(true);
            }
            self.depth += exposed + 0.05;
        }
        Ok(false)
    }

    fn ring<const N: usize>(&self, height: f64, scale: f64) -> [DVec3; N] {
        let (start, radius) = self.section;
        std::array::from_fn(|corner| {
            let (sin, cos) = (start + TAU * corner as f64 / N as f64).sin_cos();
            self.foot + self.up * height + (self.back * cos + self.forward * sin) * radius * scale
        })
    }

    pub fn mesh(&self, fence: &Fence, builder: &mut MeshBuilder) {
        match fence.post.shape {
            PostShape::Square => self.mesh_sides::<4>(fence, builder),
            PostShape::Round => self.mesh_sides::<ROUND>(fence, builder),
        }
    }

    fn mesh_sides<const N: usize>(&self, fence: &Fence, builder: &mut MeshBuilder) {
        timber(builder, self.ring::<N>(-self.depth, 1.0), self.ring::<N>(self.height, 1.0));

        if fence.post.cap {
            let (width, top) = (fence.post.width, self.height);
            let (rim, tip) = (self.ring::<N>(top + 0.2 * width, 1.3), self.ring::<N>(top + 0.55 * width, 0.2));
            timber(builder, self.ring::<N>(top, 1.3), rim);
            timber(builder, rim, tip);
        }
    }
}
