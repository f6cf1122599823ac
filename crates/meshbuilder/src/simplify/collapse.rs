//! Merges a corner into a neighbour, where that keeps the surface whole and near its witnesses.
//!
//! ```text
//!     +-----+           +-----+
//!    / \   / \         /|    / \
//!   to--from--+  -->  to-------+      The rim stays, and is filled from `to`.
//!    \ /   \ /         \|    \ /
//!     +-----+           +-----+
//! ```

use glam::DVec3;

use super::facet::{Facet, distance_squared_to_edge};
use super::surface::{Surface, cone_volume};

/// A corner with more triangles waits until its neighbours have gone, as trying it takes long.
const LARGEST_FAN: usize = 24;
/// A closed body keeps as many corners as a box has.
const FEWEST_CORNERS: usize = 8;
/// The share of its volume that a closed body may gain or lose, so that a thin one does not turn inside out.
const VOLUME_SLACK: f64 = 0.3;
/// Metres by which a corner may be off a line or a plane, and still be on it.
const IN_LINE: f64 = 1e-3;

/// The triangles round a corner, if they make one disc, or half of one at an open edge.
struct Fan {
    centre: usize,
    /// In the order of the corner's triangles.
    rim: Vec<[usize; 2]>,
    facets: Vec<Facet>,
    /// From the nearest.
    neighbours: Vec<usize>,
    /// Its two neighbours along an open edge.
    ends: Option<[usize; 2]>,
}

impl Surface {
    /// Goes over the corners until none can go. A pass leaves the neighbours of what it took for the next, so that
    /// triangles grow evenly, and each witness is looked at only a few times for each halving of their number.
    pub fn collapse_all(&mut self, tolerance: f64) {
        let mut waiting: Vec<usize> = (0..self.corners.len()).collect();
        let mut is_put_off = vec![false; waiting.len()];
        while !waiting.is_empty() {
            let mut next = Vec::new();
            for corner in waiting {
                if is_put_off[corner] {
                    continue;
                }
                let Some(fan) = self.fan(corner) else { continue };
                if !fan.neighbours.iter().any(|&to| self.try_collapse(&fan, to, tolerance)) {
                    continue;
                }
                next.extend(fan.neighbours.iter().filter(|&&neighbour| !is_put_off[neighbour]));
                for neighbour in fan.neighbours {
                    is_put_off[neighbour] = true;
                }
            }
            for &corner in &next {
                is_put_off[corner] = false;
            }
            waiting = next;
        }
    }

    /// `None` if the corner is gone, or is one where several surfaces meet.
    fn fan(&self, centre: usize) -> Option<Fan> {
        if !(1..=LARGEST_FAN).contains(&self.corners[centre].fan.len()) {
            return None;
        }
        let rim = self.rim(centre);
        let open_start = rim.iter().map(|&[from, _]| from).find(|&from| rim.iter().all(|&[_, to]| to != from));
        let first = open_start.unwrap_or(rim[0][0]);
        let mut neighbours = vec![first];
        let mut last = first;
        for step in 1..=rim.len() {
            last = rim.iter().find(|&&[from, _]| from == last)?[1];
            if !neighbours.contains(&last) {
                neighbours.push(last);
            } else if step < rim.len() || last != first {
                return None;
            }
        }
        let distance = |&other: &usize| self.corners[other].at.distance_squared(self.corners[centre].at);
        neighbours.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        let facets = rim.iter().map(|&[from, to]| Facet::new(self.points([centre, from, to]))).collect();
        Some(Fan { centre, rim, facets, neighbours, ends: open_start.map(|first| [first, last]) })
    }

    /// Returns whether it could be done.
    fn try_collapse(&mut self, fan: &Fan, to: usize, tolerance: f64) -> bool {
        if !self.keeps_outline(fan, to) {
            return false;
        }
        // The places in the fan of the triangles that are left, and what those become.
        let kept: Vec<usize> = (0..fan.rim.len()).filter(|&place| !fan.rim[place].contains(&to)).collect();
        let mut facets = Vec::with_capacity(kept.len());
        for &place in &kept {
            let facet = Facet::new(self.points([to, fan.rim[place][0], fan.rim[place][1]]));
            if !facet.may_replace(&fan.facets[place]) {
                return false;
            }
            facets.push(facet);
        }
        let Some(volume) = self.volume_after(fan, to) else { return false };
        // Witnesses show that the old is near the new. This shows that the new spans no gap in the old.
        let is_near_old = |point: DVec3| fan.facets.iter().any(|old| old.is_near(point, tolerance));
        let spans_no_gap = |facet: &Facet| is_near_old(facet.corners[0].midpoint(facet.corners[1]));
        if facets.is_empty() || !facets.iter().all(spans_no_gap) || self.would_pinch(fan, to) {
            return false;
        }
        let Some(witnesses) = self.share_witnesses(fan, &facets, tolerance) else { return false };

        let triangles = std::mem::take(&mut self.corners[fan.centre].fan);
        for (&triangle, edge) in triangles.iter().zip(&fan.rim).filter(|(_, edge)| edge.contains(&to)) {
            self.triangles[triangle].witnesses = Vec::new();
            for &corner in edge {
                self.corners[corner].fan.retain(|&other| other != triangle);
            }
        }
        for (place, witnesses) in kept.into_iter().zip(witnesses) {
            let triangle = &mut self.triangles[triangles[place]];
            triangle.corners = [to, fan.rim[place][0], fan.rim[place][1]];
            triangle.witnesses = witnesses;
            self.corners[to].fan.push(triangles[place]);
        }
        let body = &mut self.bodies[self.corners[to].body];
        body.corner_count -= 1;
        body.volume = volume;
        true
    }

    /// Whether an open edge keeps its line on the plan, and a closed body its box.
    fn keeps_outline(&self, fan: &Fan, to: usize) -> bool {
        let at = self.corners[fan.centre].at;
        if let Some(ends) = fan.ends {
            let [first, last] = ends.map(|end| self.corners[end].at.with_y(at.y));
            return ends.contains(&to) && distance_squared_to_edge(at, first, last) <= IN_LINE * IN_LINE;
        }
        let body = &self.bodies[self.corners[to].body];
        let keeps = |side: DVec3| {
            let is_on = |point: DVec3| (point - side).abs().cmple(DVec3::splat(IN_LINE));
            let held = fan.neighbours.iter().map(|&other| is_on(self.corners[other].at));
            !held.fold(is_on(at), |alone, held| alone & !held).any()
        };
        !body.is_closed || (body.corner_count > FEWEST_CORNERS && keeps(body.bounds.min) && keeps(body.bounds.max))
    }

    /// That of the fan's body. `None` if it would have changed too much.
    fn volume_after(&self, fan: &Fan, to: usize) -> Option<f64> {
        let body = &self.bodies[self.corners[to].body];
        let lost: f64 = fan.facets.iter().map(|facet| cone_volume(self.corners[to].at, facet.corners)).sum();
        let volume = body.volume - lost;
        let is_alike = (volume - body.first_volume).abs() <= VOLUME_SLACK * body.first_volume.abs();
        if is_alike || !body.is_closed { Some(volume) } else { None }
    }

    /// Whether one of the new edges is there already, elsewhere on the surface.
    fn would_pinch(&self, fan: &Fan, to: usize) -> bool {
        let is_beside = |other: usize| fan.rim.contains(&[to, other]) || fan.rim.contains(&[other, to]);
        let mut joined = self.corners[to].fan.iter().flat_map(|&triangle| self.triangles[triangle].corners);
        joined.any(|other| other != to && fan.neighbours.contains(&other) && !is_beside(other))
    }

    /// For each new triangle, the fan's witnesses that it takes over. `None` if one is near none of them.
    fn share_witnesses(&self, fan: &Fan, facets: &[Facet], tolerance: f64) -> Option<Vec<Vec<DVec3>>> {
        let centre = &self.corners[fan.centre];
        // The corner itself is the likeliest to be too far, and saves looking at the rest.
        if !facets.iter().any(|facet| facet.is_near(centre.at, 2.0 * tolerance)) {
            return None;
        }
        let mut shares = vec![Vec::new(); facets.len()];
        let mut taker = 0;
        for &witness in centre.fan.iter().flat_map(|&triangle| &self.triangles[triangle].witnesses) {
            let places = || (taker..facets.len()).chain(0..taker);
            let over = places().find(|&place| facets[place].is_over(witness, tolerance));
            taker = over.or_else(|| places().find(|&place| facets[place].is_near(witness, tolerance)))?;
            shares[taker].push(witness);
        }
        Some(shares)
    }
}
