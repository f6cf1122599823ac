//! Solids of revolution.
//!
//! Each edge of the profile sweeps out a band of quads, which are triangles where it ends on the axis. An
//! edge along the axis sweeps out nothing. Edges that follow each other without a crease make a *run*,
//! which is shaded and textured as one surface:
//!
//! ```text
//!   axis ┆ ──────.      a level run: its texture is laid flat, as on the lid of a barrel
//!        ┆        \
//!        ┆         |    a run of three edges: u goes round it, in metres at its widest,
//!        ┆        /     and v up it, in metres along the profile
//!        ┆ ──────'
//! ```

use std::f64::consts::{PI, TAU};

use glam::{DAffine3, DVec2, DVec3, dvec2};

use super::error::PieceError;
use super::faces::{Faces, QUAD, Vertex};
use super::outline::{TOUCHING, simple_ring};
use crate::bounds::Bounds;

/// Where the profile turns by more than this many degrees it has a crease.
const CREASE_DEGREES: f64 = 35.0;

/// The box round the circles that the profile's points make.
pub fn bounds(profile: &[DVec2], transform: DAffine3) -> Option<Bounds> {
    let [east, north] = [transform.matrix3.x_axis, transform.matrix3.y_axis];
    let reach = (east * east + north * north).map(f64::sqrt);
    Bounds::of(profile.iter().flat_map(|point| {
        let centre = transform.transform_point3(DVec3::Z * point.y);
        [centre - reach * point.x, centre + reach * point.x]
    }))
}

pub fn draw(faces: &mut Faces, profile: &[DVec2], sides: u32, smooth: bool) -> Result<(), PieceError> {
    if let Some(point) = profile.iter().position(|point| point.x <= -TOUCHING) {
        return Err(PieceError::AcrossAxis { point });
    }
    let on_axis_if_near = |&point: &DVec2| if point.x < TOUCHING { point.with_x(0.0) } else { point };
    let profile: Vec<DVec2> = profile.iter().map(on_axis_if_near).collect();
    let ring: Vec<DVec2> = simple_ring(&profile)?.into_iter().map(|index| profile[index]).collect();

    // The seam of the texture is in the north, at the back. The last spoke is the first, bit for bit.
    let spoke = |side: u32| DVec2::from_angle(TAU * f64::from(side % sides) / f64::from(sides)).perp();
    let spokes: Vec<DVec2> = (0..=sides).map(spoke).collect();
    for run in runs(&ring) {
        if run.iter().all(|point| point.y == run[0].y) {
            draw_level(faces, &run, &spokes)?;
        } else if smooth {
            draw_smooth(faces, &run, &spokes)?;
        } else {
            draw_faceted(faces, &run, &spokes)?;
        }
    }
    Ok(())
}

/// Cuts a counter-clockwise profile at its creases and at the axis.
fn runs(ring: &[DVec2]) -> Vec<Vec<DVec2>> {
    let count = ring.len();
    let point = |index: usize| ring[index % count];
    let is_break = |index: usize| {
        let turn = (point(index) - point(index + count - 1)).angle_to(point(index + 1) - point(index));
        point(index).x == 0.0 || turn.abs() > CREASE_DEGREES.to_radians()
    };
    let start = (0..count).find(|&index| is_break(index)).unwrap_or(0);
    let mut runs = vec![];
    let mut run = vec![point(start)];
    for index in start + 1..=start + count {
        run.push(point(index));
        if is_break(index) || index == start + count {
            runs.push(std::mem::replace(&mut run, vec![point(index)]));
        }
    }
    runs.retain(|run| run.iter().any(|point| point.x > 0.0));
    runs
}

/// A point or a normal of the profile, turned to a spoke.
fn turned(point: DVec2, spoke: DVec2) -> DVec3 {
    (spoke * point.x).extend(point.y)
}

/// The triangles between a run's circles, whose vertices are numbered circle by circle.
fn triangles(run: &[DVec2], spokes: usize) -> Vec<[u32; 3]> {
    let mut triangles = vec![];
    for (circle, edge) in run.windows(2).enumerate() {
        for side in 0..spokes - 1 {
            let from = (circle * spokes + side) as u32;
            let to = from + spokes as u32;
            if edge[0].x > 0.0 {
                triangles.push([from, from + 1, to + 1]);
            }
            if edge[1].x > 0.0 {
                triangles.push([from, to + 1, to]);
            }
        }
    }
    triangles
}

fn draw_level(faces: &mut Faces, run: &[DVec2], spokes: &[DVec2]) -> Result<(), PieceError> {
    let corners: Vec<DVec3> = run.iter().flat_map(|&at| spokes.iter().map(move |&spoke| turned(at, spoke))).collect();
    let normal = if run[1].x < run[0].x { DVec3::Z } else { DVec3::NEG_Z };
    faces.flat(normal, &corners, &triangles(run, spokes.len()))
}

fn draw_faceted(faces: &mut Faces, run: &[DVec2], spokes: &[DVec2]) -> Result<(), PieceError> {
    for edge in run.windows(2) {
        for side in spokes.windows(2) {
            let [a, b] = [turned(edge[0], side[0]), turned(edge[0], side[1])];
            let [c, d] = [turned(edge[1], side[1]), turned(edge[1], side[0])];
            let normal = (c - a).cross(d - b).try_normalize().ok_or(PieceError::TooFine)?;
            if edge[0].x == 0.0 {
                faces.flat(normal, &[a, c, d], &QUAD[..1])?;
            } else if edge[1].x == 0.0 {
                faces.flat(normal, &[a, b, c], &QUAD[..1])?;
            } else {
                faces.flat(normal, &[a, b, c, d], &QUAD)?;
            }
        }
    }
    Ok(())
}

fn draw_smooth(faces: &mut Faces, run: &[DVec2], spokes: &[DVec2]) -> Result<(), PieceError> {
    let widest = run.iter().map(|point| point.x).fold(0.0, f64::max);
    // A run that goes down is seen from the inside, and its picture must be upright from there.
    let upward = if run[run.len() - 1].y < run[0].y { -1.0 } else { 1.0 };
    let mut v = run[0].y + faces.uv_offset.z;
    let mut vertices = Vec::with_capacity(run.len() * spokes.len());
    for (index, &point) in run.iter().enumerate() {
        v += upward * point.distance(run[index.saturating_sub(1)]);
        let normal = normal_at(run, index);
        for (side, &spoke) in spokes.iter().enumerate() {
            let u = upward * widest * (TAU * side as f64 / (spokes.len() - 1) as f64 - PI);
            vertices.push(Vertex { position: turned(point, spoke), normal: turned(normal, spoke), uv: dvec2(u, v) });
        }
    }
    faces.indexed(&vertices, &triangles(run, spokes.len()))
}

/// The outward normal at a point of a run, between those of the edges beside it.
fn normal_at(run: &[DVec2], index: usize) -> DVec2 {
    let last = run.len() - 1;
    let direction = |edge: usize| (run[edge + 1] - run[edge]).normalize();
    let is_smooth_loop =
        run[0] == run[last] && direction(last - 1).angle_to(direction(0)).abs() <= CREASE_DEGREES.to_radians();
    let edges = if is_smooth_loop {
        [(index + last - 1) % last, index % last]
    } else {
        [index.saturating_sub(1), index.min(last - 1)]
    };
    let along = (direction(edges[0]) + direction(edges[1])).normalize();
    // The pole of a dome has one normal, where the tip of a cone has one for each side.
    if run[index].x == 0.0 && along.y.abs() < (CREASE_DEGREES / 2.0).to_radians().sin() {
        return DVec2::Y * -along.x.signum();
    }
    -along.perp()
}
