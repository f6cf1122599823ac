//! Where the posts of a porch, veranda or carport stand.

use glam::DVec2;

use super::volume::Volume;
use crate::walls::layout::Layout;
use crate::walls::run::Run;

/// Metres: the height of the beam that posts carry, the most that it spans, and the most across a post.
pub const BEAM_HEIGHT: f64 = 0.22;
const WIDEST_SPAN: f64 = 4.4;
const THICKEST_POST: f64 = 0.2;
/// A post takes this share of a thinner beam, so that its faces are not flush with the beam's.
const POST_SHARE: f64 = 0.85;
/// The widest angle, in radians, that a curved beam spans.
const WIDEST_TURN: f64 = 0.9;
/// A post within this many metres of another volume is left out, as that carries the beam.
const CARRIED: f64 = 0.3;

/// The plan of each post of a volume. There are none if it has walls.
pub fn posts(volumes: &[Volume], index: usize, layout: &Layout) -> Vec<[DVec2; 4]> {
    let own = &volumes[index];
    let mut posts = Vec::new();
    if !own.house.posts {
        return posts;
    }
    let half = THICKEST_POST.min(POST_SHARE * layout.ply) / 2.0;
    let mut centres: Vec<DVec2> = Vec::new();
    for run in &layout.runs {
        for (centre, along) in places(run, layout) {
            let is_carried = volumes.iter().any(|other| !other.house.posts && carries(other, own, centre));
            // Short walls, as of a map's round canopy, do not each need one.
            let is_crowded = centres.iter().any(|other| other.distance(centre) < 4.0 * CARRIED);
            if !is_carried && !is_crowded {
                centres.push(centre);
                posts.push(
                    polygon::ring::rectangle(DVec2::splat(2.0 * half)).map(|corner| centre + along.rotate(corner)),
                );
            }
        }
    }
    posts
}

/// The middle and the direction of a post at a wall's first corner, and of those along it.
fn places(run: &Run, layout: &Layout) -> Vec<(DVec2, DVec2)> {
    let turn = run.arc.map_or(0.0, |arc| arc.sweep.abs());
    let spans = (run.length / WIDEST_SPAN).max(turn / WIDEST_TURN).ceil();
    let mut places = vec![(run.inner.from.midpoint(run.outer.from), run.along_at(0.0))];
    for post in 1..spans as u32 {
        let position = run.length * f64::from(post) / spans;
        places.push((run.point(position, layout.ply / 2.0), run.along_at(position)));
    }
    if run.next.is_none() {
        places.push((run.inner.to.midpoint(run.outer.to), run.along_at(run.length)));
    }
    places
}

fn carries(other: &Volume, porch: &Volume, point: DVec2) -> bool {
    let reaches_beam = other.heights.from <= porch.heights.from && other.heights.to >= porch.heights.to - BEAM_HEIGHT;
    reaches_beam && (other.outside.contains(point) || other.outside.nearest_edge(point).1.distance(point) < CARRIED)
}
