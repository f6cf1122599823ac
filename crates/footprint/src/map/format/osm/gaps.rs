//! Closes the rings of an area that an extract has cut.
//!
//! Where ways are missing, the rest lie in open chains, such as the two banks of a river. Their loose
//! ends are paired, the nearest first, until all are rings. A gap is then crossed in a straight line.
//! But if both its ends are at the edge of the extract, what is missing lay outside, so the ring goes
//! along that edge, round the corners on the shorter way.
//!
//! ```text
//!    +-------a . . . .+
//!    |        \ lake  .
//!    |         '------b
//!    |                |
//! ```

use glam::{DVec2, dvec2};

use crate::map::raw::Line;

/// The most open chains that are paired. Each end is tried against all others.
const MAX_CHAINS: usize = 256;
/// The share of an extract's size within which a chain ends at its edge. The node that was beyond it is lost.
const AT_EDGE: f64 = 0.06;

/// Corners in a row; `None` stands for any that are missing.
pub type Chain = Vec<Option<DVec2>>;

/// Makes rings of open chains, with a gap where each meets the next. `None` if they are too many.
pub fn join(mut chains: Vec<Chain>, frame: Frame) -> Option<Vec<Chain>> {
    chains.retain(|chain| chain.iter().flatten().count() > 1);
    if chains.len() > MAX_CHAINS {
        return None;
    }
    // The ends of chain n are 2n and 2n + 1.
    let ends_of = |chain: &Chain| [chain.iter().flatten().next().copied(), chain.iter().flatten().last().copied()];
    let ends: Vec<DVec2> = chains.iter().flat_map(ends_of).flatten().collect();
    let partners = pair_nearest(&ends, frame);

    let mut rings = vec![];
    for first in 0..chains.len() {
        let mut ring = vec![];
        let mut end = 2 * first;
        while !chains[end / 2].is_empty() {
            let mut chain = std::mem::take(&mut chains[end / 2]);
            if end % 2 == 1 {
                chain.reverse();
            }
            ring.extend(chain);
            ring.push(None);
            end = partners[end ^ 1];
        }
        if !ring.is_empty() {
            rings.push(ring);
        }
    }
    Some(rings)
}

/// Each end's partner.
fn pair_nearest(ends: &[DVec2], frame: Frame) -> Vec<usize> {
    let mut pairs: Vec<(usize, usize)> = (0..ends.len()).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let gap = |&(a, b): &(usize, usize)| frame.distance(ends[a], ends[b]);
    pairs.sort_by(|one, other| gap(one).total_cmp(&gap(other)));
    let mut partners = vec![None; ends.len()];
    for (a, b) in pairs {
        if partners[a].is_none() && partners[b].is_none() {
            partners[a] = Some(b);
            partners[b] = Some(a);
        }
    }
    partners.into_iter().flatten().collect()
}

/// The box round an extract's nodes, in longitude and latitude.
#[derive(Clone, Copy)]
pub struct Frame {
    pub low: DVec2,
    pub high: DVec2,
}

impl Frame {
    /// A ring without its gaps.
    pub fn close(self, ring: &[Option<DVec2>]) -> Line {
        let stretches: Vec<_> = ring.split(Option::is_none).filter(|stretch| !stretch.is_empty()).collect();
        let mut corners = vec![];
        for (index, stretch) in stretches.iter().enumerate() {
            corners.extend(stretch.iter().flatten());
            let next = stretches[(index + 1) % stretches.len()];
            if let (Some(&from), Some(to)) = (corners.last(), next[0])
                && from != to
            {
                corners.extend(self.way_round(from, to).unwrap_or_default());
            }
        }
        corners
    }

    /// In degrees of latitude.
    fn distance(self, a: DVec2, b: DVec2) -> f64 {
        ((a - b) * dvec2(self.low.y.to_radians().cos(), 1.0)).length()
    }

    /// The points along the edge between two that are near it; `None` if one is not.
    fn way_round(self, from: DVec2, to: DVec2) -> Option<Line> {
        let start = self.place_on_edge(from)?;
        let ahead = (self.place_on_edge(to)? - start).rem_euclid(4.0);
        let end = if ahead <= 2.0 { start + ahead } else { start + ahead - 4.0 };
        let mut places: Vec<f64> = (-2..=6).map(f64::from).collect();
        places.retain(|&corner| start.min(end) < corner && corner < start.max(end));
        if end < start {
            places.reverse();
        }
        places.insert(0, start);
        places.push(end);
        Some(places.into_iter().map(|place| self.point_on_edge(place)).collect())
    }

    /// The sides that lie before the nearest point of the edge, counter-clockwise from the south-west.
    fn place_on_edge(self, point: DVec2) -> Option<f64> {
        let DVec2 { x, y } = (point - self.low) / (self.high - self.low);
        let sides = [(y, x), (1.0 - x, 1.0 + y), (1.0 - y, 3.0 - x), (x, 4.0 - y)];
        let (_, place) = sides.into_iter().filter(|side| side.0 < AT_EDGE).min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(place)
    }

    fn point_on_edge(self, place: f64) -> DVec2 {
        let corners = [self.low, dvec2(self.high.x, self.low.y), self.high, dvec2(self.low.x, self.high.y)];
        let side = place.floor().rem_euclid(4.0) as usize;
        corners[side] + (corners[(side + 1) % 4] - corners[side]) * (place - place.floor())
    }
}
