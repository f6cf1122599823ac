//! Gives walls their thickness.
//!
//! Each outer face lies one thickness out from its inner face, and runs on until it meets the next:
//! a *mitre*. The sharper the corner, the further that is, so a very sharp one is cut off: a *bevel*.
//!
//! ```text
//!        mitre                 bevel
//!            |   |             \   \ room /   /
//!      room  |   |              \   \    /   /
//!   ---------+   |               \   \  /   /
//!            : \ |                \   \/   /
//!   ---------:---+                 \      /
//!            <---> reach            +----+
//! ```

use glam::DVec2;

use super::layout::Layout;
use super::run::Run;

/// How far a mitre's tip may lie from its corner, in wall thicknesses.
const MITRE_LIMIT: f64 = 4.0;
/// The least that is divided by, for walls that double back. Those are refused afterwards.
const TINY: f64 = 1e-12;

/// Where two outer faces end.
struct Joint {
    /// Metres that each passes the inner corner, along its wall; negative at a reflex corner.
    reach: f64,
    /// The end of the first face.
    end: DVec2,
    /// The start of the second: the same point, unless there is a bevel.
    start: DVec2,
}

impl Joint {
    fn between(run: &Run, next: &Run, ply: f64) -> Self {
        let before = run.along_at(run.length);
        let after = next.along_at(0.0);
        // Of the angle by which the walls turn left.
        let sin = before.perp_dot(after);
        let cos = before.dot(after);
        let square_end = run.inner.to - before.perp() * ply;

        // The tip lies 1 / cos(turn / 2) thicknesses away, and 2 cos²(turn / 2) is 1 + cos(turn).
        let is_too_sharp = sin > 0.0 && 1.0 + cos < 2.0 / (MITRE_LIMIT * MITRE_LIMIT);
        if is_too_sharp {
            // A bevel passes one thickness from the corner, so the wall is nowhere thinner.
            let reach = ply * (sin.atan2(cos) / 4.0).tan();
            let square_start = run.inner.to - after.perp() * ply;
            Self { reach, end: square_end + before * reach, start: square_start - after * reach }
        } else {
            let tan_of_half_turn = sin / (1.0 + cos).max(TINY);
            let reach = ply * tan_of_half_turn;
            let tip = square_end + before * reach;
            Self { reach, end: tip, start: tip }
        }
    }
}

/// Places every outer face, computing each shared corner once.
pub fn thicken(layout: &mut Layout, ply: f64) {
    layout.ply = ply;
    let runs = &mut layout.runs;
    for index in 0..runs.len() {
        let run = &mut runs[index];
        if run.previous.is_none() {
            run.outer.from = run.inner.from - run.along_at(0.0).perp() * ply;
        }
        let Some(next) = run.next else {
            run.outer.to = run.inner.to - run.along_at(run.length).perp() * ply;
            continue;
        };

        let joint = Joint::between(&runs[index], &runs[next], ply);
        // A joint that is nearly straight counts as straight, so that openings can meet across it.
        let reach = if joint.reach.abs() < layout.tolerance { 0.0 } else { joint.reach };
        runs[index].outer.to = joint.end;
        runs[index].outer_span.to = runs[index].length + reach;
        runs[next].outer.from = joint.start;
        // Unlike a minus sign, this never gives -0.
        runs[next].outer_span.from = 0.0 - reach;
    }
}
