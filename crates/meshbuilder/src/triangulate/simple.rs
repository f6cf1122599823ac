//! Rings of up to 64 corners without holes, which most faces are: ear clipping that allocates nothing.

use glam::DVec2;

use super::{SLIVER, Triangle, double_area, is_thinner};

/// Adds the triangles of a ring. Returns false if it is too long, is tangled, or would need a sliver.
pub fn triangulate(points: &[DVec2], triangles: &mut Vec<Triangle>) -> bool {
    let count = points.len();
    if !(3..=64).contains(&count) {
        return false;
    }
    // The corners that are left, and those of them that may be in the way of an ear, as bits.
    let (mut left, mut reflex, clockwise) = (u64::MAX >> (64 - count), 0u64, double_area(points) < 0.0);
    let around = |left: u64, at: u32| {
        let before = (at + 63 - (left.rotate_right(at) & !1).leading_zeros()) % 64;
        let after = (at + (left.rotate_right(at) & !1).trailing_zeros()) % 64;
        if clockwise { [after, at, before] } else { [before, at, after] }
    };
    let corners = |triangle: Triangle| triangle.map(|index| points[index as usize]);
    for at in 0..count as u32 {
        reflex |= u64::from(is_thinner(corners(around(left, at)), SLIVER)) << at;
    }

    let (mut at, mut misses) = (0, 0);
    while left.count_ones() >= 3 {
        let ear @ [before, _, after] = around(left, at);
        let [a, b, c] = corners(ear);
        let mut others = reflex & left & !(1 << before | 1 << after);
        let mut is_ear = reflex >> at & 1 == 0;
        while is_ear && others != 0 {
            let point = points[others.trailing_zeros() as usize];
            // A corner just beyond the new edge would leave a sliver for later.
            let beyond = (a - c).perp_dot(point - c);
            let clear = beyond < 0.0 && beyond * beyond > SLIVER * SLIVER * a.distance_squared(c);
            is_ear = clear || (b - a).perp_dot(point - a) < 0.0 || (c - b).perp_dot(point - b) < 0.0;
            others &= others - 1;
        }
        if is_ear {
            triangles.push(ear);
            (left, misses) = (left ^ 1 << at, 0);
            for end in [before, after].into_iter().filter(|_| left.count_ones() >= 3) {
                reflex = reflex & !(1 << end) | u64::from(is_thinner(corners(around(left, end)), SLIVER)) << end;
            }
        } else if misses == count {
            return false;
        } else {
            misses += 1;
        }
        at = after;
    }
    true
}
