//! A post as it stands, and the place on it where crosspieces meet.
//!
//! Each post has axes of its own, which lean with it. At a corner `forward` is halfway between the
//! two runs, so `back` lies in the plane that halves the corner, where crosspieces meet in a mitre.
//!
//! ```text
//!               back
//!                ^
//!              / | \      crosspieces, seen from above
//!            /   O--\---> forward
//!          /    post  \
//!     arrive           leave
//! ```

use std::f64::consts::{FRAC_PI_4, FRAC_PI_8, PI, SQRT_2, TAU};

use glam::{DQuat, DVec2, DVec3};
use meshbuilder::{MeshBuilder, from_plan, to_plan};

use crate::description::{Fence, Post, PostShape};
use crate::dice::Dice;
use crate::error::Error;
use crate::ground::Ground;
use crate::timber::{ROUND_SIDES, timber};

/// The most degrees that a post leans about each level axis, decay included.
pub const MAX_TILT: f64 = 30.0;
/// Degrees that full decay adds to the tilt.
const DECAY_TILT: f64 = 14.0;

/// Metres that a post continues below its foot, unless a slope calls for more.
const USUAL_DEPTH: f64 = 0.2;
/// Metres of earth over each corner of a post's lower end, so that no gap shows.
const LEAST_COVER: f64 = 0.05;
/// How often a post is lengthened before it is set straighter instead.
const SINK_TRIES: usize = 4;

/// The cosine of half a turn beyond which a mitre grows no longer. At a hairpin it would be endless.
const SHARPEST_MITRE: f64 = 0.3;

/// A cap is a slab with a blunt pyramid on it. These are the heights of each one's top above the
/// post, and their widths there, all in widths of the post.
const CAP_RIM_HEIGHT: f64 = 0.2;
const CAP_RIM_WIDTH: f64 = 1.3;
const CAP_TIP_HEIGHT: f64 = 0.55;
const CAP_TIP_WIDTH: f64 = 0.2;

/// The unit directions in which the fence comes to a post and goes on from it.
#[derive(Clone, Copy)]
pub struct Bend {
    pub arrive: DVec2,
    pub leave: DVec2,
}

/// A post's cross-section, which is a regular polygon.
#[derive(Clone, Copy)]
struct Profile {
    /// Radians from `back` to its first corner.
    first_corner: f64,
    /// Metres from the axis to each corner.
    radius: f64,
    /// Metres from the axis to the surface along `back`.
    reach: f64,
}

impl Profile {
    fn new(post: &Post, half_turn_cosine: f64) -> Self {
        let half_width = post.width / 2.0;
        match post.shape {
            PostShape::Round => {
                let half_side = PI / ROUND_SIDES as f64;
                Self { first_corner: half_side, radius: half_width, reach: half_width * half_side.cos() }
            }
            PostShape::Square => {
                let radius = half_width * SQRT_2;
                if half_turn_cosine > FRAC_PI_8.cos() {
                    Self { first_corner: FRAC_PI_4, radius, reach: half_width }
                } else {
                    // From a turn of 45° on, it turns an edge to the joint, and so a face to each run.
                    Self { first_corner: 0.0, radius, reach: radius }
                }
            }
        }
    }
}

/// A post in place.
pub struct PlantedPost {
    /// Where its axis meets the ground.
    pub foot: DVec3,
    pub up: DVec3,
    /// Along the fence; at a corner, halfway between the two runs.
    pub forward: DVec3,
    /// Towards the crosspieces.
    pub back: DVec3,
    /// Metres from its foot to its top.
    pub height: f64,
    /// How much wider a piece is along `back` than across its run.
    pub mitre: f64,
    /// Metres that it continues below its foot.
    depth: f64,
    profile: Profile,
}

impl PlantedPost {
    pub fn new(fence: &Fence, at: DVec2, bend: Bend, ground: Ground, dice: &mut Dice) -> Result<Self, Error> {
        let post = &fence.post;
        let tilt = (post.tilt + DECAY_TILT * fence.decay).min(MAX_TILT).to_radians();
        let tilt_about_x = dice.within(tilt);
        let tilt_about_z = dice.within(tilt);
        let height = post.height + dice.within(post.height_variation);

        let heading = (bend.arrive + bend.leave).normalize_or(bend.arrive.perp());
        let half_turn_cosine = heading.dot(bend.arrive);
        let profile = Profile::new(post, half_turn_cosine);
        let mitre = 1.0 / half_turn_cosine.max(SHARPEST_MITRE);
        let foot = from_plan(at, ground.height(at)?);

        let with_tilt = |share: f64| {
            let lean = DQuat::from_rotation_x(tilt_about_x * share) * DQuat::from_rotation_z(tilt_about_z * share);
            Self {
                foot,
                up: lean * DVec3::Y,
                forward: lean * from_plan(heading, 0.0),
                back: lean * from_plan(heading.perp(), 0.0),
                height,
                mitre,
                depth: USUAL_DEPTH,
                profile,
            }
        };

        // On a very steep slope, the end of a post that leans uphill never enters the ground. Such
        // a post is tried with half its tilt, and then upright.
        let mut planted = with_tilt(1.0);
        for next_share in [0.5, 0.0, 0.0] {
            let is_buried = match post.shape {
                PostShape::Square => planted.sink::<4>(ground)?,
                PostShape::Round => planted.sink::<ROUND_SIDES>(ground)?,
            };
            if is_buried || planted.up == DVec3::Y {
                break;
            }
            planted = with_tilt(next_share);
        }
        Ok(planted)
    }

    /// Metres from the axis to the surface along `back`.
    pub fn reach(&self) -> f64 {
        self.profile.reach
    }

    /// Lengthens the post until its end is buried. Returns whether a few tries did it.
    fn sink<const SIDES: usize>(&mut self, ground: Ground) -> Result<bool, Error> {
        for _ in 0..SINK_TRIES {
            let mut exposed: f64 = 0.0;
            for corner in self.ring::<SIDES>(-self.depth, 1.0) {
                exposed = exposed.max(corner.y + LEAST_COVER - ground.height(to_plan(corner))?);
            }
            if exposed <= 0.0 {
                return Ok(true);
            }
            // A leaning post's end moves sideways as it goes down, so it needs some to spare.
            self.depth += exposed + LEAST_COVER;
        }
        Ok(false)
    }

    /// The corners of the cross-section at a height above the foot, scaled about the axis.
    fn ring<const SIDES: usize>(&self, height: f64, scale: f64) -> [DVec3; SIDES] {
        let Profile { first_corner, radius, .. } = self.profile;
        std::array::from_fn(|corner| {
            let (sin, cos) = (first_corner + TAU * corner as f64 / SIDES as f64).sin_cos();
            self.foot + self.up * height + (self.back * cos + self.forward * sin) * radius * scale
        })
    }

    pub fn mesh(&self, post: &Post, builder: &mut MeshBuilder) {
        match post.shape {
            PostShape::Square => self.mesh_with_sides::<4>(post, builder),
            PostShape::Round => self.mesh_with_sides::<ROUND_SIDES>(post, builder),
        }
    }

    fn mesh_with_sides<const SIDES: usize>(&self, post: &Post, builder: &mut MeshBuilder) {
        timber(builder, self.ring::<SIDES>(-self.depth, 1.0), self.ring::<SIDES>(self.height, 1.0));

        if post.cap {
            let base = self.ring::<SIDES>(self.height, CAP_RIM_WIDTH);
            let rim = self.ring::<SIDES>(self.height + CAP_RIM_HEIGHT * post.width, CAP_RIM_WIDTH);
            let tip = self.ring::<SIDES>(self.height + CAP_TIP_HEIGHT * post.width, CAP_TIP_WIDTH);
            timber(builder, base, rim);
            timber(builder, rim, tip);
        }
    }
}
