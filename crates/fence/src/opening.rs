//! The stretches of a fence that are left open.

use crate::description::Fence;
use crate::run::Run;

/// The fence's openings from its start to its end, without those that have a gate. Each is widened, so that the
/// posts beside it stand clear of it.
pub fn in_order(fence: &Fence, runs: &[(usize, Run)]) -> Vec<[f64; 2]> {
    if fence.openings.is_empty() {
        return vec![];
    }
    let mut gates = vec![];
    let mut start = 0.0;
    for (point, run) in runs {
        for gate in &fence.path[*point].gates {
            let left = if gate.is_centred { (run.length() - gate.width) / 2.0 } else { gate.left };
            gates.push([start + left, start + left + gate.width]);
        }
        start += run.length();
    }
    let has_gate = |[from, to]: [f64; 2]| gates.iter().any(|gate| gate[0] < to && from < gate[1]);
    let margin = fence.post.width;
    let wanted = fence.openings.iter().filter(|&&opening| opening[0] < opening[1] && !has_gate(opening));
    let mut openings: Vec<[f64; 2]> = wanted.map(|[from, to]| [from - margin, to + margin]).collect();
    openings.sort_by(|a, b| a[0].total_cmp(&b[0]));
    openings.dedup_by(|next, joined| {
        let overlaps = next[0] < joined[1] + margin;
        if overlaps {
            joined[1] = joined[1].max(next[1]);
        }
        overlaps
    });
    openings
}

/// Those of the openings that reach into a run, in metres along that. A sliver at either end is left to the
/// neighbouring run, as a post beside the corner's own would collide with it.
pub fn within(openings: &[[f64; 2]], start: f64, length: f64, post_width: f64) -> Vec<[f64; 2]> {
    let sliver = post_width.min(length / 2.0);
    let first = openings.partition_point(|opening| opening[1] < start + sliver);
    let reaching = openings[first..].iter().take_while(|opening| opening[0] <= start + length - sliver);
    reaching.map(|opening| opening.map(|distance| distance - start)).collect()
}
