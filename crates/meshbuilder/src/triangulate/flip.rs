//! Gets rid of slivers by flipping edges.
//!
//! A sliver and the neighbour across its longest edge form a quad, which can as well be cut along
//! its other diagonal. That is done wherever it makes the thinner of the two triangles thicker.
//!
//! ```text
//!       _.-c-._                _.-c-._
//!     a---------b            a    |    b
//!       \     /       =>       \  |  /
//!         \ /                    \|/
//!          d                      d
//! ```

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::geometry::{SLIVER, Triangle};
use super::triangulation::Triangulation;

/// The attempts at a flip that are allowed for each triangle. One flip can call for another, so this
/// bounds the time.
const ATTEMPTS_PER_TRIANGLE: usize = 8;

/// For each directed edge, the index of the triangle that runs along it.
type EdgeOwners = FxHashMap<(u32, u32), usize>;

pub fn flip_slivers(triangulation: &mut Triangulation) {
    let count = triangulation.triangles.len();
    let is_sliver = |&index: &usize| triangulation.is_thinner(triangulation.triangles[index], SLIVER);
    let mut candidates: Vec<usize> = (0..count).filter(is_sliver).collect();
    if candidates.is_empty() {
        return;
    }
    // Three edges a triangle, and room to spare for those that flips add.
    let mut owners = EdgeOwners::with_capacity_and_hasher(4 * count, FxBuildHasher);
    for (index, &triangle) in triangulation.triangles.iter().enumerate() {
        claim_edges(&mut owners, triangle, index);
    }
    for _ in 0..ATTEMPTS_PER_TRIANGLE * count {
        let Some(index) = candidates.pop() else { break };
        if let Some(neighbour) = try_flip(triangulation, &mut owners, index) {
            // Both are thicker than the sliver was, but may still be slivers.
            candidates.push(index);
            candidates.push(neighbour);
        }
    }
}

/// Flips a triangle's longest edge if it is a sliver and that helps. Returns the index of the other
/// triangle that changed.
fn try_flip(triangulation: &mut Triangulation, owners: &mut EdgeOwners, index: usize) -> Option<usize> {
    let [a, b, c] = triangulation.longest_edge_first(triangulation.triangles[index]);
    let thickness = triangulation.height([a, b, c]);
    let is_sliver = thickness < SLIVER;
    if !is_sliver {
        return None;
    }
    // An edge of a ring has no neighbour, and so stays.
    let neighbour_index = *owners.get(&(b, a))?;
    let neighbour = triangulation.triangles[neighbour_index];
    let d = neighbour.into_iter().find(|&corner| corner != a && corner != b)?;

    // Thickness is signed, so this also refuses a concave quad, whose other diagonal lies outside it.
    let thinnest = thickness.min(triangulation.thickness(neighbour));
    let helps = triangulation.thickness([a, d, c]) > thinnest && triangulation.thickness([d, b, c]) > thinnest;
    if !helps {
        return None;
    }
    owners.remove(&(a, b));
    owners.remove(&(b, a));
    for (slot, triangle) in [(index, [a, d, c]), (neighbour_index, [d, b, c])] {
        triangulation.triangles[slot] = triangle;
        claim_edges(owners, triangle, slot);
    }
    Some(neighbour_index)
}

#[inline]
fn claim_edges(owners: &mut EdgeOwners, [a, b, c]: Triangle, index: usize) {
    for edge in [(a, b), (b, c), (c, a)] {
        owners.insert(edge, index);
    }
}
