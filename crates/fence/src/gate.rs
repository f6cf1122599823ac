//! The leaf of a gate: two stiles, bars and a brace, with pickets if the fence has them.
//!
//! The leaf is drawn flat, in metres from the hinge post's axis (x) and up from the ground (y).
//! [`Leaf::point`] then swings that drawing open and skews it to the slope.
//!
//! ```text
//!  hinge                  latch
//!   | | ||=============/|| | |
//!   | | ||=======/======|| | |     = bars
//!   | | ||=/============|| | |     / brace
//!   | | ||              || | |    || stiles
//!       start          end
//! ```

use glam::{DQuat, DVec2, DVec3, dvec2};
use meshbuilder::{Hinge, MeshBuilder, Part, PartKind, Placement, to_plan};

use crate::description::{Fence, Gate, Pickets};
use crate::error::Error;
use crate::ground::Ground;
use crate::path::{self, Station};
use crate::picket::{self, Picket};
use crate::post::PlantedPost;
use crate::section::Section;
use crate::timber::timber;

/// From the axis of each post to the leaf, in widths of a post: the leaf bites into the hinge post,
/// and swings free of the latch post.
const HINGE_INSET: f64 = 0.48;
const LATCH_INSET: f64 = 0.75;
/// The least metres from the hinge post's face to the leaf's end, so that there is a leaf to build.
const SHORTEST_LEAF: f64 = 0.3;
/// The steps in which the ground under the leaf is searched for bumps.
const GROUND_STEPS: u32 = 8;

/// The width of stiles, bars and brace, in metres.
const BOARD: f64 = 0.08;
/// Metres from the ground to the stiles.
const STILE_BOTTOM: f64 = 0.1;
/// The top of the stiles as a share of the posts' height, and in metres at the least, which leaves
/// room for two bars.
const STILE_TOP: f64 = 0.86;
const LOWEST_STILE_TOP: f64 = 0.5;
/// Metres that the stiles reach past the lowest and the highest bar.
const HORN: f64 = 0.05;
/// About this many metres from one bar to the next, on a leaf without pickets.
const BAR_PITCH: f64 = 0.22;

/// Metres from the leaf's plane to the two faces of a board. Layers overlap a little and share no
/// face, so that the boards are joined and do not flicker.
#[derive(Clone, Copy)]
struct Layer {
    near: f64,
    far: f64,
}

const STILE_LAYER: Layer = Layer { near: -0.025, far: 0.025 };
const BAR_LAYER: Layer = Layer { near: -0.012, far: 0.019 };
const BRACE_LAYER: Layer = Layer { near: -0.034, far: -0.01 };
/// Metres from the leaf's plane to the back of its pickets, which bite into the bars.
const PICKET_BACK: f64 = 0.018;

/// Metres from the ground to the pickets, and the least between two of them.
const PICKET_CLEARANCE: f64 = 0.06;
const LEAST_PICKET_GAP: f64 = 0.004;
/// The least metres from the ground to a picket's shoulder.
const LOWEST_PICKET_SHOULDER: f64 = 0.3;

/// Adds the leaf of a gate that hangs on a section's first post.
pub fn mesh(section: &Section, gate: Gate, builder: &mut MeshBuilder) -> Result<(), Error> {
    let leaf = Leaf::hang(section, gate)?;
    leaf.mesh_frame(section.fence, builder);
    if let Some(pickets) = section.fence.pickets {
        leaf.mesh_pickets(pickets, builder);
    }
    Ok(())
}

/// Each gate of a hinged fence as a part, which turns about the upright through the foot of its first post.
pub fn hinged_parts(
    fence: &Fence,
    stations: &[Station],
    posts: &[PlantedPost],
    ground: Ground,
) -> Result<Vec<Part>, Error> {
    let mut parts = Vec::new();
    if !fence.hinged {
        return Ok(parts);
    }
    for (index, station) in stations.iter().enumerate().take(path::gaps_between(fence, posts.len())) {
        let Some(gate) = station.gate else { continue };
        let section = Section { fence, ground, start: &posts[index], end: &posts[(index + 1) % posts.len()] };
        let mut builder = MeshBuilder::new();
        mesh(&section, gate, builder.material(&fence.material))?;

        let foot = section.start.foot;
        let turn = to_plan(section.end.foot - foot).to_angle().to_degrees() + gate.swing;
        let mut part = Part::new(PartKind::Rails, builder.build());
        part.hinge = Some(Hinge::new(format!("gate_{}", parts.len()), Placement::new(to_plan(foot), foot.y, turn)));
        parts.push(part);
    }
    Ok(parts)
}

/// Where a leaf hangs.
struct Leaf<'a> {
    hinge: &'a PlantedPost,
    /// Level unit vectors: from the hinge along the leaf, and through it.
    along: DVec3,
    across: DVec3,
    /// Metres from the hinge post's axis to the leaf's two ends.
    start: f64,
    end: f64,
    /// Metres that the ground under it rises for each metre along.
    slope: f64,
    /// Metres that it is raised to clear the bumps on that slope.
    lift: f64,
}

impl<'a> Leaf<'a> {
    fn hang(section: &Section<'a>, gate: Gate) -> Result<Self, Error> {
        let hinge = section.start;
        let to_latch = (section.end.foot - hinge.foot).with_y(0.0);
        let along = DQuat::from_rotation_y(gate.swing.to_radians()) * to_latch.normalize();
        let across = DVec3::Y.cross(along);

        let post_width = section.fence.post.width;
        let start = HINGE_INSET * post_width;
        let end = (to_latch.length() - LATCH_INSET * post_width).max(0.5 * post_width + SHORTEST_LEAF);

        let rise_at = |distance: f64| -> Result<f64, Error> {
            let height = section.ground.height(to_plan(hinge.foot + along * distance))?;
            Ok(height - hinge.foot.y)
        };
        let slope = rise_at(end)? / end;
        let mut lift: f64 = 0.0;
        for step in 0..=GROUND_STEPS {
            let distance = start + (end - start) * f64::from(step) / f64::from(GROUND_STEPS);
            lift = lift.max(rise_at(distance)? - slope * distance);
        }
        Ok(Self { hinge, along, across, start, end, slope, lift })
    }

    /// Where a point of the flat drawing is in the world.
    fn point(&self, distance: f64, height: f64) -> DVec3 {
        // It leans with its post at the hinge and is upright at the latch, so it keeps to both.
        let up = self.hinge.up.lerp(DVec3::Y, distance / self.end);
        let on_slope = self.hinge.foot + self.along * distance + DVec3::Y * (self.slope * distance);
        on_slope + up * (self.lift + height)
    }

    fn mesh_frame(&self, fence: &Fence, builder: &mut MeshBuilder) {
        let bottom = STILE_BOTTOM;
        let top = (STILE_TOP * fence.post.height).max(LOWEST_STILE_TOP);
        for left in [self.start, self.end - BOARD] {
            let right = left + BOARD;
            let corners = [dvec2(left, bottom), dvec2(right, bottom), dvec2(right, top), dvec2(left, top)];
            self.mesh_board(corners, STILE_LAYER, builder);
        }

        // Bars and brace end inside the stiles.
        let from = self.start + BOARD / 2.0;
        let to = self.end - BOARD / 2.0;
        let lowest = bottom + HORN;
        let highest = top - HORN - BOARD;
        let gaps = if fence.pickets.is_some() { 1 } else { ((highest - lowest) / BAR_PITCH).round().max(1.0) as u32 };
        for bar in 0..=gaps {
            let height = lowest + (highest - lowest) * f64::from(bar) / f64::from(gaps);
            self.mesh_board(board_above(dvec2(from, height), dvec2(to, height)), BAR_LAYER, builder);
        }
        self.mesh_board(board_above(dvec2(from, lowest), dvec2(to, highest)), BRACE_LAYER, builder);
    }

    fn mesh_board(&self, corners: [DVec2; 4], layer: Layer, builder: &mut MeshBuilder) {
        let corners = corners.map(|corner| self.point(corner.x, corner.y));
        let face = |offset: f64| corners.map(|corner| corner + self.across * offset);
        timber(builder, face(layer.near), face(layer.far));
    }

    fn mesh_pickets(&self, pickets: Pickets, builder: &mut MeshBuilder) {
        let length = self.end - self.start;
        let count = (length / (pickets.width + pickets.gap)).round().max(1.0);
        let pitch = length / count;
        let half_width = self.along * pickets.width.min(pitch - LEAST_PICKET_GAP) / 2.0;

        // A picket's foot is level, so on a slope it is raised until its uphill corner is clear.
        let steepness = self.slope.abs();
        let bottom = PICKET_CLEARANCE + steepness * half_width.length();
        let lowest_top = LOWEST_PICKET_SHOULDER + (picket::POINT_HEIGHT + steepness) * half_width.length();
        let top = pickets.height.max(lowest_top);

        for index in 0..count as u64 {
            let distance = self.start + (index as f64 + 0.5) * pitch;
            let picket = Picket {
                foot: self.point(distance, bottom) + self.across * PICKET_BACK,
                top: self.point(distance, top) + self.across * PICKET_BACK,
                half_width,
                depth: self.across * picket::THICKNESS,
                pointed: pickets.pointed,
            };
            picket.mesh(builder);
        }
    }
}

/// The corners of a bar or brace whose lower edge runs between two points.
fn board_above(from: DVec2, to: DVec2) -> [DVec2; 4] {
    [from, to, dvec2(to.x, to.y + BOARD), dvec2(from.x, from.y + BOARD)]
}
