//! Doors and windows at level 1: a picture of each, which hangs before its wall and folds round a curve's corners.

use glam::{DVec2, dvec2};
use meshbuilder::{Material, from_plan};
use polygon::{Segment, ring};

use super::budget::Detail;
use super::marks::{self, Mark};
use super::panels::Panel;
use super::raster::Raster;
use crate::building::PartBuilders;
use crate::joined::outside::Outside;
use crate::joinery::frame::{frame_width, inset};
use crate::joinery::{SMALLEST, outer_door};
use crate::local::LocalBuilder;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::hole::Hole;

/// Metres that the corners of a picture stand before its wall, by turns. An opening hides masonry, and a leaf that.
const OPENING_PROUD: [f64; 2] = [0.04, 0.028];
const LEAF_PROUD: [f64; 2] = [0.062, 0.05];
/// Pixels to a metre of an opening, and along a side of it at most.
const DENSITY: f64 = 48.0;
const MOST_PIXELS: f64 = 128.0;
/// Openings are drawn in steps of a millimetre, so that like ones have the same picture.
const STEPS_PER_METRE: f64 = 1000.0;
/// Metres before an opening at which it is seen whether another volume hides it.
const PROBE: f64 = 0.05;
/// Metres of a picture that are not worth folding round a corner.
const NARROWEST_FOLD: f64 = 0.02;
/// Between that of glass and that of paint.
const ROUGHNESS: f32 = 0.5;

/// Without [`Detail::Panels`], that is only the doors which have leaves of their own.
pub fn add_all(parts: &mut PartBuilders, outside: &Outside, details: &[Detail], is_hinged: bool) {
    let mut pictures = Pictures::default();
    for (volume, layout) in outside.bodies(details.contains(&Detail::Dormers)) {
        let is_open = outside.is_open(volume);
        for (run, hole) in layout.runs.iter().flat_map(|run| layout.holes_of(run).iter().map(move |hole| (run, hole))) {
            let has_leaves = is_hinged && hole.is_door() && hole.size().min_element() >= SMALLEST;
            let hung = volume.house.joinery.as_ref().filter(|_| has_leaves);
            if hung.is_none() && !details.contains(&Detail::Panels) {
                continue;
            }
            let before = run.point(hole.span().middle(), layout.ply + PROBE);
            let head = layout.base + hole.high.y;
            let is_hidden = outside.volumes.iter().any(|other| other.holds(before, head) && !outside.is_open(other));

            let bay = Bay::new(run, hole, layout.ply);
            let mut faces = Vec::new();
            if !is_hidden {
                faces = faces_of(&bay, run.outer_corners(layout.ply));
                if is_open {
                    faces.extend(
                        faces_of(&bay, run.inner_corners()).iter().map(|face| Segment::new(face.to, face.from)),
                    );
                }
            }
            let mut wall = LocalBuilder::new(&mut parts.joinery, from_plan(bay.start, layout.base), bay.along);
            let mut marks = marks::of_opening(volume, layout, run, hole);
            if let Some(joinery) = hung {
                let clear = inset(hole, frame_width(joinery, hole));
                let leaf = pictures.of(marks::of_leaf(joinery, &clear), "flat leaf", hole, &bay);
                // A hidden door's leaves are empty and are dropped, but take their numbers as at level 0.
                outer_door(joinery, &bay).add_stand_ins(&mut wall, &mut parts.leaves, |wall, along| {
                    leaf.hang(wall, &faces, along, LEAF_PROUD);
                });
                marks.push(Mark { corners: clear.outline(), color: marks::BARE });
            }
            let picture = pictures.of(marks, if hole.is_door() { "flat door" } else { "flat window" }, hole, &bay);
            picture.hang(&mut wall, &faces, picture.along, OPENING_PROUD);
        }
    }
}

/// The straight pieces of a wall that face the way of a bay, in its own x and z, from left to right.
fn faces_of(bay: &Bay, corners: impl Iterator<Item = DVec2>) -> Vec<Segment> {
    let in_bay = |corner: DVec2| dvec2(bay.along.dot(corner - bay.start), -bay.along.perp_dot(corner - bay.start));
    let corners: Vec<DVec2> = corners.map(in_bay).collect();
    corners.array_windows().filter(|[from, to]| from.x < to.x).map(|&[from, to]| Segment::new(from, to)).collect()
}

/// A material that is shown once over a rectangle of a bay.
struct Picture {
    material: Material,
    along: Span,
    heights: Span,
}

impl Picture {
    /// Adds a stretch of it before each of some faces that the stretch is on.
    fn hang(&self, wall: &mut LocalBuilder, faces: &[Segment], stretch: Span, proud: [f64; 2]) {
        for face in faces {
            let [from, to] = [face.from.x, face.to.x].map(|x| x.clamp(stretch.from, stretch.to));
            if (to - from).abs() < NARROWEST_FOLD {
                continue;
            }
            let on_face = |x: f64| face.from.lerp(face.to, (x - face.from.x) / (face.to.x - face.from.x));
            let u = |x: f64| (x - self.along.from) / self.along.length();
            let foot = Segment::new(on_face(from), on_face(to));
            let uvs = [dvec2(u(from), 0.0), dvec2(u(to), 1.0)];
            Panel { foot, heights: self.heights, proud, uvs }.add_to(wall, &self.material);
        }
    }
}

/// Those that have been drawn. Like ones share a material, in other houses too.
#[derive(Default)]
struct Pictures(Vec<(Vec<Mark>, Material)>);

impl Pictures {
    /// That of some marks on and round a hole.
    fn of(&mut self, mut marks: Vec<Mark>, name: &str, hole: &Hole, bay: &Bay) -> Picture {
        let (low, high) = ring::bounds(&marks.iter().flat_map(|mark| mark.corners.clone()).collect::<Vec<_>>());
        for corner in marks.iter_mut().flat_map(|mark| &mut mark.corners) {
            *corner = ((*corner - low) * STEPS_PER_METRE).round() / STEPS_PER_METRE;
        }
        let known = self.0.iter().position(|(known, _)| *known == marks).unwrap_or(self.0.len());
        if known == self.0.len() {
            let material = draw(&marks, name);
            self.0.push((marks, material));
        }
        let along = bay.hole.span().widened(hole.low.x - low.x);
        Picture { material: self.0[known].1.clone(), along, heights: Span::new(low.y, high.y) }
    }
}

/// The marks start at the origin. All round them is a hole.
fn draw(marks: &[Mark], name: &str) -> Material {
    let size = marks.iter().flat_map(|mark| &mark.corners).fold(DVec2::splat(1.0 / STEPS_PER_METRE), |a, &b| a.max(b));
    let pixels = (size * DENSITY).ceil().min(DVec2::splat(MOST_PIXELS));
    let mut picture = Raster::new(pixels.x as usize, pixels.y as usize, marks[0].color, 0);
    for mark in marks {
        picture.fill(&mark.corners.iter().map(|&corner| corner * pixels / size).collect::<Vec<_>>(), mark.color);
    }
    picture.into_material(name).with_roughness(ROUGHNESS)
}
