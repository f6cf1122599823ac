//! What hangs between two posts: crosspieces, and pickets on those.
//!
//! Each piece rolls the same dice at any decay, so raising the decay ruins the same fence further.

use glam::DVec3;
use meshbuilder::{MeshBuilder, to_plan};

use crate::description::{Crosspiece, Fence, Pickets};
use crate::dice::Dice;
use crate::error::Error;
use crate::ground::Ground;
use crate::picket::{self, Picket};
use crate::post::PlantedPost;
use crate::section::Section;
use crate::timber::timber;

/// Metres by which pieces bite into what they are nailed to, and stop short of each other, so that
/// no two faces lie in one plane.
const PLAY: f64 = 0.001;

/// At full decay: the share of pieces that are gone, of crosspieces that are gone or down at one
/// end, and of pickets that are gone or loose.
const GONE: f64 = 0.3;
const GONE_OR_FALLEN: f64 = 0.6;
const GONE_OR_LOOSE: f64 = 0.55;

/// How much higher each fallen end lies than that of the crosspiece before, in its own heights.
const FALLEN_STAGGER: f64 = 0.1;

/// The most metres that a loose picket leans along the fence for each metre of height.
const LOOSE_SKEW: f64 = 0.25;
/// Metres that a loose picket has come forward, and that it does so further for each unit of skew.
/// That parts its faces from those of the pickets that it crosses, loose or not.
const LOOSE_OFFSET: f64 = 0.008;
const LOOSE_OFFSET_PER_SKEW: f64 = 0.02;

/// When pickets are narrowed to fit a section: the metres of gap that they keep, and of width.
const SQUEEZED_GAP: f64 = 0.005;
const SQUEEZED_WIDTH: f64 = 0.005;
/// Metres that a picket on a bump is still taller than it is wide, which leaves room for its point.
const STUB_HEIGHT: f64 = 0.05;

/// Metres between the ground and a picket, and how many of them it may fall short by.
const CLEARANCE: f64 = 0.04;
const CLEARANCE_SLACK: f64 = 0.01;
/// How often a picket's foot is raised again after it was first set over the ground.
const CLEARANCE_RETRIES: usize = 3;

/// Adds the crosspieces and pickets of a section.
pub fn mesh(section: &Section, dice: &mut Dice, builder: &mut MeshBuilder) -> Result<(), Error> {
    let fence = section.fence;
    for index in 0..fence.crosspieces.len() {
        mesh_crosspiece(section, index, dice, builder);
    }
    builder.material(&fence.material);
    if let Some(pickets) = fence.pickets {
        PicketRow::new(section, pickets).mesh(dice, builder)?;
    }
    Ok(())
}

/// Where a section's pieces end at one of its posts: just short of the plane that halves the corner
/// there. The next section's pieces end just beyond that plane, so the two meet in a mitre.
#[derive(Clone, Copy)]
struct Joint<'a> {
    post: &'a PlantedPost,
    /// Metres from that plane, along the post's `forward`.
    offset: f64,
}

impl<'a> Joint<'a> {
    fn at_start(section: &Section<'a>) -> Self {
        Self { post: section.start, offset: PLAY }
    }

    fn at_end(section: &Section<'a>) -> Self {
        Self { post: section.end, offset: -PLAY }
    }

    /// The point `height` metres up the post, and `out` metres from its surface.
    fn point(self, height: f64, out: f64) -> DVec3 {
        let post = self.post;
        let from_axis = post.reach() + out * post.mitre - PLAY;
        post.foot + post.up * height + post.back * from_axis + post.forward * self.offset
    }

    /// The end face of a crosspiece, with its middle as near to `at` as keeps it on the post.
    fn end_face(self, piece: &Crosspiece, at: f64, width: f64) -> [DVec3; 4] {
        let highest = self.post.height - 2.0 * PLAY;
        let top = (at + piece.height / 2.0).min(highest).max(piece.height / 2.0);
        let bottom = top - piece.height;
        [self.point(bottom, 0.0), self.point(bottom, width), self.point(top, width), self.point(top, 0.0)]
    }
}

fn mesh_crosspiece(section: &Section, index: usize, dice: &mut Dice, builder: &mut MeshBuilder) {
    let fence = section.fence;
    let piece = &fence.crosspieces[index];
    let mut start_height = piece.at + dice.within(piece.variation);
    let mut end_height = piece.at + dice.within(piece.variation);
    let fate = dice.roll();
    let falls_at_end = dice.roll() < 0.5;

    // Pickets keep their rails, or they would float.
    let decay = if fence.pickets.is_some() { 0.0 } else { fence.decay };
    if fate < GONE * decay {
        return;
    }
    if fate < GONE_OR_FALLEN * decay {
        let on_the_ground = piece.height * (0.5 + FALLEN_STAGGER * index as f64);
        if falls_at_end {
            end_height = on_the_ground;
        } else {
            start_height = on_the_ground;
        }
    }

    let width = distinct_width(fence, index);
    let start = Joint::at_start(section).end_face(piece, start_height, width);
    let end = Joint::at_end(section).end_face(piece, end_height, width);
    builder.material(piece.material.as_ref().unwrap_or(&fence.material));
    timber(builder, start, end);
}

/// Crosspieces that can overlap differ a little in width, so their faces never coincide.
fn distinct_width(fence: &Fence, index: usize) -> f64 {
    let piece = &fence.crosspieces[index];
    let sweep = |piece: &Crosspiece| piece.height / 2.0 + piece.variation + fence.post.height_variation;
    let can_meet = |other: &Crosspiece| fence.decay > 0.0 || (other.at - piece.at).abs() < sweep(other) + sweep(piece);
    let earlier_met = fence.crosspieces[..index].iter().filter(|other| can_meet(other)).count();
    piece.width + 2.0 * PLAY * earlier_met as f64
}

/// The pickets of one section, spread along a line on the face of its crosspieces.
struct PicketRow<'a> {
    section: &'a Section<'a>,
    pickets: Pickets,
    /// The ends of that line, and its metres above the posts' feet.
    from: DVec3,
    to: DVec3,
    line_height: f64,
    /// Level unit vectors: along the line, and away from the crosspieces.
    along: DVec3,
    across: DVec3,
    /// How many pickets there are before any decay, and the metres across each.
    count: f64,
    width: f64,
}

impl<'a> PicketRow<'a> {
    fn new(section: &'a Section<'a>, pickets: Pickets) -> Self {
        // Against the thinnest crosspiece, a picket touches them all.
        let pieces = &section.fence.crosspieces;
        let out = pieces.iter().map(|piece| piece.width).reduce(f64::min).unwrap_or(0.0) - PLAY;
        let line_height = pieces.iter().map(|piece| piece.at).sum::<f64>() / pieces.len().max(1) as f64;
        let from = Joint::at_start(section).point(line_height, out);
        let to = Joint::at_end(section).point(line_height, out);

        let along = (to - from).with_y(0.0).normalize_or(section.start.forward);
        let across = DVec3::Y.cross(along);
        let length = to_plan(to - from).length();
        let count = (length / (pickets.width + pickets.gap)).round().max(1.0);
        let widest = length / count - pickets.gap.min(SQUEEZED_GAP);
        let width = pickets.width.min(widest).max(SQUEEZED_WIDTH);
        Self { section, pickets, from, to, line_height, along, across, count, width }
    }

    fn mesh(&self, dice: &mut Dice, builder: &mut MeshBuilder) -> Result<(), Error> {
        let decay = self.section.fence.decay;
        for index in 0..self.count as u64 {
            let fate = dice.roll();
            let skew = dice.within(LOOSE_SKEW);
            if fate < GONE * decay {
                continue;
            }
            let share = (index as f64 + 0.5) / self.count;
            let picket = if fate < GONE_OR_LOOSE * decay {
                self.picket(share, skew, LOOSE_OFFSET + LOOSE_OFFSET_PER_SKEW * skew)?
            } else {
                self.picket(share, 0.0, 0.0)?
            };
            picket.mesh(builder);
        }
        Ok(())
    }

    /// The picket at a share of the way along, leaning by `skew` and `offset` metres off the line.
    fn picket(&self, share: f64, skew: f64, offset: f64) -> Result<Picket, Error> {
        let Self { section, along, across, .. } = *self;
        // Upright along the fence whatever the slope; across it, pickets go with their rails.
        let lean = section.start.up.lerp(section.end.up, share);
        let up = DVec3::Y + across * (lean.dot(across) / lean.y) + along * skew;
        let anchor = self.from.lerp(self.to, share) + across * offset;
        let axis_at = |height: f64| anchor + up * (height - anchor.y);

        let half_width = along * self.width / 2.0;
        let depth = across * picket::THICKNESS;
        let to_corners = [-half_width, half_width, depth - half_width, depth + half_width];
        let corners_at = |height: f64| to_corners.map(|to_corner| axis_at(height) + to_corner);

        // Tops follow the straight line between the posts, and feet follow the ground.
        let baseline = anchor.y - self.line_height;
        let bottom = clear_height(section.ground, baseline, corners_at)?;
        let top = (baseline + self.pickets.height).max(bottom + self.width + STUB_HEIGHT);
        Ok(Picket { foot: axis_at(bottom), top: axis_at(top), half_width, depth, pointed: self.pickets.pointed })
    }
}

/// A height at which the corners of a picket's foot clear the ground. A leaning picket's foot moves
/// over other ground as it rises, so this may take a few tries.
fn clear_height(ground: Ground, guess: f64, corners_at: impl Fn(f64) -> [DVec3; 4]) -> Result<f64, Error> {
    let mut height = highest_ground(ground, corners_at(guess))? + CLEARANCE;
    for _ in 0..CLEARANCE_RETRIES {
        let needed = highest_ground(ground, corners_at(height))?.max(height - CLEARANCE) + CLEARANCE;
        if needed < height + CLEARANCE_SLACK {
            break;
        }
        height = needed;
    }
    Ok(height)
}

fn highest_ground(ground: Ground, corners: [DVec3; 4]) -> Result<f64, Error> {
    let mut highest = f64::MIN;
    for corner in corners {
        highest = highest.max(ground.height(to_plan(corner))?);
    }
    Ok(highest)
}
