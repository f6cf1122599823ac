//! Checks that thickened walls keep out of each other, and explains it if they do not.

use glam::DVec2;
use polygon::{Segment, find_contact, ring};

use super::layout::Layout;
use super::mitre::thicken;
use crate::error::Error;

const MILLIMETRES_PER_METRE: f64 = 1e3;

/// Checks that no two walls meet but at their corners. After an error the layout is of no use.
pub fn check_walls(layout: &mut Layout) -> Result<(), Error> {
    let Some(colliding) = find_collision(layout) else { return Ok(()) };

    // Tell a plan that crosses itself from one that is only too tight for its thickness.
    let crossing = find_crossing(layout);
    let (a, b) = crossing.unwrap_or(colliding);
    let first = layout.runs[a].id.min(layout.runs[b].id);
    let second = layout.runs[a].id.max(layout.runs[b].id);
    if crossing.is_some() {
        return Err(Error::WallsCross { first, second });
    }
    let ply = layout.ply;
    Err(Error::WallsCollide { first, second, ply, fitting_ply: fitting_ply(layout) })
}

/// Checks that each courtyard is within the outer walls, and within no other courtyard.
pub fn check_courtyards(layout: &Layout) -> Result<(), Error> {
    if layout.rings.len() == 1 {
        return Ok(());
    }
    let outer_walls = layout.inner_ring(0);
    let courtyards: Vec<Vec<DVec2>> = (1..layout.rings.len()).map(|ring| layout.inner_ring(ring)).collect();
    for (index, courtyard) in courtyards.iter().enumerate() {
        // No walls cross, so one corner speaks for all.
        let corner = courtyard[0];
        let is_nested =
            courtyards.iter().enumerate().any(|(other, around)| other != index && ring::contains(around, corner));
        if is_nested || !ring::contains(&outer_walls, corner) {
            return Err(Error::CourtyardOutside { courtyard: index });
        }
    }
    Ok(())
}

/// Two runs whose thickened shapes meet. If no face is turned over and the border of the whole
/// is free of crossings, none do.
fn find_collision(layout: &Layout) -> Option<(usize, usize)> {
    let mut border = Vec::with_capacity(2 * layout.runs.len() + 2);
    // The run that each edge of the border belongs to.
    let mut owners = Vec::with_capacity(border.capacity());
    for (index, run) in layout.runs.iter().enumerate() {
        // Reflex corners have eaten its outer face, so the walls on either side meet.
        if run.outer_span.length() <= layout.tolerance {
            return Some((run.previous.unwrap_or(index), run.next.unwrap_or(index)));
        }
        if run.arc.is_none() {
            border.extend([run.inner, run.outer]);
        } else {
            border.extend(pieces(run.inner_corners()));
            border.extend(pieces(run.outer_corners(layout.ply)));
        }
        if let Some(tip) = layout.bevel(run) {
            border.push(tip);
        }
        if run.previous.is_none() {
            border.push(Segment::new(run.inner.from, run.outer.from));
        }
        if run.next.is_none() {
            border.push(Segment::new(run.outer.to, run.inner.to));
        }
        owners.resize(border.len(), index);
    }

    let are_joined = |a: usize, b: usize| {
        let are_neighbours = owners[a] == owners[b] || layout.runs[owners[a]].adjoins(owners[b]);
        are_neighbours && share_an_end(border[a], border[b])
    };
    match find_contact(&border, layout.tolerance / 2.0, are_joined) {
        Some((a, b)) => Some((owners[a], owners[b])),
        None => find_doubling_back(layout),
    }
}

fn pieces(corners: impl Iterator<Item = DVec2>) -> Vec<Segment> {
    let corners: Vec<DVec2> = corners.collect();
    corners.array_windows().map(|&[from, to]| Segment::new(from, to)).collect()
}

fn share_an_end(a: Segment, b: Segment) -> bool {
    a.to == b.from || a.from == b.to || a.from == b.from || a.to == b.to
}

/// Two runs whose inner faces meet, so that no thickness would fit.
fn find_crossing(layout: &Layout) -> Option<(usize, usize)> {
    if let Some(pair) = find_doubling_back(layout) {
        return Some(pair);
    }
    let mut faces = Vec::new();
    let mut owners = Vec::new();
    for (index, run) in layout.runs.iter().enumerate() {
        faces.extend(pieces(run.inner_corners()));
        owners.resize(faces.len(), index);
    }
    let are_joined = |a: usize, b: usize| {
        (owners[a] == owners[b] || layout.runs[owners[a]].adjoins(owners[b])) && share_an_end(faces[a], faces[b])
    };
    let (a, b) = find_contact(&faces, layout.tolerance, are_joined)?;
    Some((owners[a], owners[b]))
}

/// A run and the next, if that goes back along it. The search for contacts passes over neighbours.
fn find_doubling_back(layout: &Layout) -> Option<(usize, usize)> {
    for (index, run) in layout.runs.iter().enumerate() {
        let Some(next_index) = run.next else { continue };
        let next = &layout.runs[next_index];
        if run.along.dot(next.along) < 0.0 && run.arc.is_none() && next.arc.is_none() {
            let gap = run.inner.distance(next.inner.to).min(next.inner.distance(run.inner.from));
            if gap <= layout.tolerance {
                return Some((index, next_index));
            }
        }
    }
    None
}

/// A thickness at which no walls collide, though they do at a millimetre more. Found by bisection.
fn fitting_ply(layout: &mut Layout) -> f64 {
    let mut fits = 0;
    let mut collides = (layout.ply * MILLIMETRES_PER_METRE).ceil() as u64;
    while collides - fits > 1 {
        let millimetres = u64::midpoint(fits, collides);
        thicken(layout, millimetres as f64 / MILLIMETRES_PER_METRE);
        if find_collision(layout).is_none() {
            fits = millimetres;
        } else {
            collides = millimetres;
        }
    }
    fits as f64 / MILLIMETRES_PER_METRE
}
