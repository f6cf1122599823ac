//! The leaf of a gate: two stiles, bars and a brace, with pickets if the fence has them.

use glam::{DQuat, DVec3};
use meshbuilder::{MeshBuilder, to_plan};

use crate::panel::{PICKET_THICKNESS, Panel, picket};
use crate::timber::timber;
use crate::{Error, Gate};

/// The width of stiles, bars and brace, in metres.
const BOARD: f64 = 0.08;

pub fn mesh(panel: &Panel, gate: Gate, builder: &mut MeshBuilder) -> Result<(), Error> {
    let (fence, [hinge, latch]) = (panel.fence, panel.posts);
    let shut = (latch.foot - hinge.foot).with_y(0.0);
    let along = DQuat::from_rotation_y(gate.swing.to_radians()) * shut.normalize();
    let across = DVec3::Y.cross(along);
    let (start, end) =
        (0.48 * fence.post.width, (shut.length() - 0.75 * fence.post.width).max(0.5 * fence.post.width + 0.3));

    // The leaf is skewed to the slope that it hangs over, and lifted over any bump.
    let ground =
        |distance: f64| Ok::<_, Error>(panel.ground.height(to_plan(hinge.foot + along * distance))? - hinge.foot.y);
    let slope = ground(end)? / end;
    let mut lift: f64 = 0.0;
    for distance in (0..=8).map(|step| start + (end - start) * f64::from(step) / 8.0) {
        lift = lift.max(ground(distance)? - slope * distance);
    }
    // It leans with its post at the hinge and is upright at the latch, so it keeps to both.
    let at = |distance: f64, height: f64| {
        let up = hinge.up.lerp(DVec3::Y, distance / end);
        hinge.foot + along * distance + DVec3::Y * (slope * distance) + up * (lift + height)
    };
    let mut board = |corners: [(f64, f64); 4], [near, far]: [f64; 2]| {
        let face = corners.map(|(distance, height)| at(distance, height));
        timber(builder, face.map(|p| p + across * near), face.map(|p| p + across * far));
    };

    let (bottom, top) = (0.1, (0.86 * fence.post.height).max(0.5));
    for left in [start, end - BOARD] {
        board([(left, bottom), (left + BOARD, bottom), (left + BOARD, top), (left, top)], [-0.025, 0.025]);
    }
    let (from, to, low, high) = (start + BOARD / 2.0, end - BOARD / 2.0, bottom + 0.05, top - 0.05 - BOARD);
    let bars = if fence.pickets.is_some() { 2 } else { ((high - low) / 0.22).round().max(1.0) as u32 + 1 };
    for height in (0..bars).map(|bar| low + (high - low) * f64::from(bar) / f64::from(bars - 1)) {
        board([(from, height), (to, height), (to, height + BOARD), (from, height + BOARD)], [-0.012, 0.019]);
    }
    board([(from, low), (to, high), (to, high + BOARD), (from, low + BOARD)], [-0.034, -0.01]);

    if let Some(pickets) = fence.pickets {
        let count = ((end - start) / (pickets.width + pickets.gap)).round().max(1.0);
        let pitch = (end - start) / count;
        let side = along * pickets.width.min(pitch - 0.004) / 2.0;
        for distance in (0..count as u64).map(|index| start + (index as f64 + 0.5) * pitch) {
            let heights =
                [0.06 + slope.abs() * side.length(), pickets.height.max(0.3 + (1.2 + slope.abs()) * side.length())];
            let ends = heights.map(|height| at(distance, height) + across * 0.018);
            picket(builder, ends, side, across * PICKET_THICKNESS, pickets.pointed);
        }
    }
    Ok(())
}
