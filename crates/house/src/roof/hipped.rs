//! A slope of 45° up from every eave, from the straight skeleton. Other shapes start from this.

use glam::DVec2;
use polygon::{Polygon, Segment, ring};

use super::RoofShape;
use crate::surface::{Facet, Plane, WELD, Welder, drop_spikes, ring_edges, unmatched};

/// Heights that differ by less than this many metres are one.
const SAME: f64 = 1e-5;

pub struct Slope {
    pub eave: Segment,
    plane: Plane,
    /// Empty once a gable has taken its place.
    corners: Vec<u32>,
}

pub struct Hips {
    points: Welder,
    pub slopes: Vec<Slope>,
}

impl Hips {
    pub fn new(eaves: &Polygon) -> Option<Self> {
        let skeleton = eaves.skeleton().ok()?;
        let mut points = Welder::new(10.0 * SAME);
        let numbers: Vec<u32> = skeleton.points.iter().map(|&point| points.number(point)).collect();
        let slope = |(index, face): (usize, &Vec<usize>)| {
            let (eave, mut corners) = (skeleton.edge(index), face.iter().map(|&point| numbers[point]).collect());
            drop_spikes(&mut corners);
            Slope { eave, plane: Plane::from_eave(eave), corners }
        };
        Some(Self { slopes: skeleton.faces.iter().enumerate().map(slope).collect(), points })
    }

    fn outline(&self, slope: usize) -> impl Iterator<Item = DVec2> {
        self.slopes[slope].corners.iter().map(|&corner| self.points.points[corner as usize])
    }

    /// How far a slope rises from its eave.
    pub fn rise(&self, slope: usize) -> f64 {
        self.outline(slope).map(|corner| self.slopes[slope].plane.at(corner)).fold(0.0, f64::max)
    }

    /// The slopes whose eaves come before and after this one's.
    pub fn flanks(&self, slope: usize) -> Option<[usize; 2]> {
        let (eave, count) = (self.slopes[slope].eave, self.slopes.len());
        // They are almost always next to it in the list.
        let before = (1..count)
            .map(|step| (slope + count - step) % count)
            .find(|&other| self.slopes[other].eave.to == eave.from);
        let after =
            (1..count).map(|step| (slope + step) % count).find(|&other| self.slopes[other].eave.from == eave.to);
        Some([before?, after?])
    }

    /// Raises a slope's plane by `lift`, and lets its neighbours run on until they meet it or each
    /// other; an infinite lift leaves a gable. Changes nothing and returns false if the roof would
    /// tear, dip, or rise above `limit`.
    pub fn raise(&mut self, slope: usize, lift: f64, limit: f64) -> bool {
        self.raised(slope, lift, limit).is_some_and(|outlines| {
            self.slopes[slope].corners.clear();
            self.slopes[slope].plane.base += lift;
            outlines.into_iter().for_each(|(owner, corners)| self.slopes[owner].corners = corners);
            true
        })
    }

    /// The new corners of each slope that gets a share.
    fn raised(&mut self, slope: usize, lift: f64, limit: f64) -> Option<Vec<(usize, Vec<u32>)>> {
        let (old, outline): (Plane, Vec<DVec2>) = (self.slopes[slope].plane, self.outline(slope).collect());
        let across = |[from, to]: [u32; 2]| {
            let holds = |other: &Slope| {
                other.corners.contains(&to) && ring_edges(&other.corners).any(|edge| edge == [to, from])
            };
            Some((self.slopes.iter().position(holds)?, [from, to]))
        };
        let shared: Vec<(usize, [u32; 2])> = ring_edges(&self.slopes[slope].corners).filter_map(across).collect();
        let mut heirs: Vec<(usize, Plane)> =
            shared.iter().map(|&(owner, _)| (owner, self.slopes[owner].plane)).collect();
        heirs.sort_by_key(|heir| heir.0);
        heirs.dedup_by_key(|heir| heir.0);
        heirs.extend(lift.is_finite().then(|| (slope, old.scaled(1.0, lift))));

        // The new roof is the lowest of those planes, so it has to meet each where the old one did.
        let lowest = |point: DVec2| heirs.iter().map(|heir| heir.1.at(point)).fold(f64::INFINITY, f64::min);
        if heirs.is_empty() || outline.iter().any(|&corner| lowest(corner) < old.at(corner) - 30.0 * SAME) {
            return None;
        }
        let mut outlines = Vec::with_capacity(heirs.len());
        let mut covered = 0.0;
        for &(owner, plane) in &heirs {
            let mut share = outline.clone();
            for &(_, rival) in heirs.iter().filter(|heir| heir.0 != owner) {
                let margin = |point: DVec2| {
                    Some(rival.at(point) - plane.at(point)).filter(|margin| margin.abs() > SAME).unwrap_or(0.0)
                };
                share = ring::clip(&share, margin)?;
            }
            if share.iter().any(|&corner| plane.at(corner) > limit) {
                return None;
            }
            covered += ring::signed_area(&share);
            let mut share: Vec<u32> = share.into_iter().map(|corner| self.points.number(corner)).collect();
            drop_spikes(&mut share);
            if share.len() >= 3 {
                outlines
                    .push((owner, if owner == slope { share } else { joined(&self.slopes[owner].corners, &share)? }));
            }
        }
        ((covered - ring::signed_area(&outline)).abs() < 1e-3).then_some(outlines)
    }

    /// The facets, with heights counted from where they are `overhang` in from the eaves.
    pub fn facets(&self, overhang: f64) -> Vec<Facet> {
        // A corner that only lies on the way along a ridge would cost triangles.
        let mut uses = vec![0; self.points.points.len()];
        self.slopes.iter().flat_map(|slope| &slope.corners).for_each(|&corner| uses[corner as usize] += 1);
        let facet = |slope: &Slope| {
            let (count, at) = (slope.corners.len(), |slot: usize| {
                self.points.points[slope.corners[slot % slope.corners.len()] as usize]
            });
            let needed = |&slot: &usize| {
                uses[slope.corners[slot] as usize] > 2
                    || Segment::new(at(slot + count - 1), at(slot + 1)).distance(at(slot)) > 1e-7
            };
            // Where ridges coincide, a slope can have a tongue of no width.
            let untangled = |_| Polygon::repair(&[(0..count).map(at).collect()], &[]);
            let outlines = Polygon::new((0..count).filter(needed).map(at).collect(), [])
                .map_or_else(untangled, |outline| vec![outline]);
            let plane = slope.plane.scaled(1.0, -overhang);
            outlines.into_iter().map(move |outline| Facet { outline, plane })
        };
        self.slopes.iter().filter(|slope| slope.corners.len() >= 3).flat_map(facet).collect()
    }
}

/// The one ring round two that share some edges.
fn joined(a: &[u32], b: &[u32]) -> Option<Vec<u32>> {
    let mut edges = unmatched(ring_edges(a).chain(ring_edges(b)));
    let mut ring = edges.pop()?.to_vec();
    while !edges.is_empty() {
        let next = edges.iter().position(|edge| Some(&edge[0]) == ring.last() && edge[0] != ring[0])?;
        ring.push(edges.swap_remove(next)[1]);
    }
    (ring.pop() == ring.first().copied()).then_some(ring)
}

/// The parts of a straight roof's facets that are within the walls, found by cutting each along its
/// own wall and the gables that it runs up to: much quicker than intersecting it with a concave
/// outline. `None` unless that gives the outline's own corners.
pub fn within_walls(
    facets: &[Facet],
    outline: &Polygon,
    shape: RoofShape,
    gables: &[Segment],
    overhang: f64,
) -> Option<Vec<Facet>> {
    if outline.is_convex() || !matches!(shape, RoofShape::Gabled | RoofShape::Hipped) {
        return None;
    }
    let cut = |facet: &Facet| {
        let mut corners = ring::clip(facet.outline.outline(), |point| facet.plane.at(point))?;
        for &gable in gables
            .iter()
            .filter(|gable| facet.outline.corners().any(|corner| corner == gable.from || corner == gable.to))
        {
            let wall = Plane::from_eave(gable);
            corners = ring::clip(&corners, |point| wall.at(point) - overhang)?;
        }
        Some(Facet { outline: Polygon::new(corners, []).ok()?, plane: facet.plane })
    };
    let inside: Vec<Facet> = facets.iter().map(cut).collect::<Option<_>>()?;
    let corners = || inside.iter().flat_map(|facet| facet.outline.outline());
    let (area, border) = (
        inside.iter().map(|facet| facet.outline.area()).sum::<f64>(),
        outline.edges().map(Segment::length).sum::<f64>(),
    );
    let is_met = |wanted: DVec2| corners().any(|corner| corner.distance_squared(wanted) < WELD * WELD);
    ((area - outline.area()).abs() < 0.5 * WELD * border && outline.corners().all(is_met)).then_some(inside)
}
