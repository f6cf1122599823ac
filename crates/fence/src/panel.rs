//! What hangs between two posts: crosspieces and pickets.

use glam::DVec3;
use meshbuilder::{MeshBuilder, to_plan};

use crate::dice::Dice;
use crate::ground::Ground;
use crate::post::Standing;
use crate::timber::timber;
use crate::{Crosspiece, Error, Fence, Pickets};

/// Metres by which pieces bite into what they are nailed to, and stop short of each other.
const PLAY: f64 = 0.001;
/// Metres between the ground and a picket.
const CLEARANCE: f64 = 0.04;
pub const PICKET_THICKNESS: f64 = 0.02;

pub struct Panel<'a> {
    pub fence: &'a Fence,
    pub posts: [&'a Standing; 2],
    pub ground: &'a Ground<'a>,
}

impl Panel<'_> {
    pub fn mesh(&self, dice: &mut Dice, builder: &mut MeshBuilder) -> Result<(), Error> {
        let Fence { crosspieces, decay, .. } = self.fence;
        for (index, piece) in crosspieces.iter().enumerate() {
            let mut heights = [(); 2].map(|()| piece.at + dice.within(piece.variation));
            // The dice roll alike at any decay, so raising it ruins the same fence further.
            let (fate, end) = (dice.roll(), usize::from(dice.roll() < 0.5));
            // Pickets keep their rails, or they would float.
            let risk = if self.fence.pickets.is_some() { 0.0 } else { *decay };
            if fate < 0.3 * risk {
                continue;
            } else if fate < 0.6 * risk {
                heights[end] = piece.height * (0.5 + 0.1 * index as f64);
            }
            builder.material(piece.material.as_ref().unwrap_or(&self.fence.material));
            let [start, end] = [0, 1].map(|end| self.section(end, piece, heights[end], self.width_of(index)));
            timber(builder, start, end);
        }
        builder.material(&self.fence.material);
        self.fence.pickets.map_or(Ok(()), |pickets| self.pickets(pickets, dice, builder))
    }

    /// Crosspieces that can overlap differ a little in width, so their faces never coincide.
    fn width_of(&self, index: usize) -> f64 {
        let (pieces, piece) = (&self.fence.crosspieces, &self.fence.crosspieces[index]);
        let sweep = |piece: &Crosspiece| piece.height / 2.0 + piece.variation + self.fence.post.height_variation;
        let meets =
            |other: &&Crosspiece| self.fence.decay > 0.0 || (other.at - piece.at).abs() < sweep(other) + sweep(piece);
        piece.width + 2.0 * PLAY * pieces[..index].iter().filter(meets).count() as f64
    }

    /// The point at `height` and `out` from the surface of a post, in the plane that halves the
    /// corner there. Pieces on either side end at that plane, so they meet in a mitre.
    fn on_post(&self, end: usize, height: f64, out: f64) -> DVec3 {
        let post = self.posts[end];
        let short = if end == 0 { PLAY } else { -PLAY };
        post.foot + post.up * height + post.back * (post.reach + out * post.mitre - PLAY) + post.forward * short
    }

    fn section(&self, end: usize, piece: &Crosspiece, at: f64, width: f64) -> [DVec3; 4] {
        let top = (at + piece.height / 2.0).min(self.posts[end].height - 2.0 * PLAY).max(piece.height / 2.0);
        let bottom = top - piece.height;
        [(bottom, 0.0), (bottom, width), (top, width), (top, 0.0)].map(|(height, out)| self.on_post(end, height, out))
    }

    fn pickets(&self, pickets: Pickets, dice: &mut Dice, builder: &mut MeshBuilder) -> Result<(), Error> {
        let pieces = &self.fence.crosspieces;
        let out = pieces.iter().map(|piece| piece.width).reduce(f64::min).unwrap_or(0.0) - PLAY;
        let middle = pieces.iter().map(|piece| piece.at).sum::<f64>() / pieces.len().max(1) as f64;
        let [from, to] = [0, 1].map(|end| self.on_post(end, middle, out));
        let along = (to - from).with_y(0.0).normalize_or(self.posts[0].forward);
        let across = DVec3::Y.cross(along);
        let length = to_plan(to - from).length();
        let count = (length / (pickets.width + pickets.gap)).round().max(1.0);
        let width = pickets.width.min(length / count - pickets.gap.min(0.005)).max(0.005);

        for share in (0..count as u64).map(|index| (index as f64 + 0.5) / count) {
            let (fate, skew) = (dice.roll(), dice.within(0.25));
            let decay = self.fence.decay;
            if fate < 0.3 * decay {
                continue;
            }
            let loose = fate < 0.55 * decay;
            // Upright along the fence whatever the slope; across it, pickets go with their rails.
            let lean = self.posts[0].up.lerp(self.posts[1].up, share);
            let up = DVec3::Y + across * (lean.dot(across) / lean.y) + along * if loose { skew } else { 0.0 };
            // A loose picket has come forward, clear of the faces of those that it crosses.
            let anchor = from.lerp(to, share) + across * if loose { 0.008 + 0.02 * skew } else { 0.0 };
            let (side, depth) = (along * width / 2.0, across * PICKET_THICKNESS);
            let at = |height: f64| anchor + up * (height - anchor.y);
            let line = anchor.y - middle;
            let bottom =
                self.clear_height(line, |height| [-side, side, depth - side, depth + side].map(|to| at(height) + to))?;
            let top = (line + pickets.height).max(bottom + width + 0.05);
            picket(builder, [at(bottom), at(top)], side, depth, pickets.pointed);
        }
        Ok(())
    }

    /// A height at which the given corners clear the ground.
    fn clear_height(&self, guess: f64, corners: impl Fn(f64) -> [DVec3; 4]) -> Result<f64, Error> {
        let mut height = guess;
        for round in 0..4 {
            let mut highest = if round == 0 { f64::MIN } else { height - CLEARANCE };
            for corner in corners(height) {
                highest = highest.max(self.ground.height(to_plan(corner))?);
            }
            if round > 0 && highest + CLEARANCE < height + 0.01 {
                break;
            }
            height = highest + CLEARANCE;
        }
        Ok(height)
    }
}

/// Adds one plank from the middle of its foot to the middle of its top.
pub fn picket(builder: &mut MeshBuilder, [foot, top]: [DVec3; 2], side: DVec3, depth: DVec3, pointed: bool) {
    if pointed {
        let shoulder = top - (top - foot).normalize() * 1.2 * side.length();
        let face = [foot - side, foot + side, shoulder + side, top, shoulder - side];
        timber(builder, face, face.map(|corner| corner + depth));
    } else {
        let face = [foot - side, foot + side, top + side, top - side];
        timber(builder, face, face.map(|corner| corner + depth));
    }
}
