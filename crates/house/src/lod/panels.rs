//! Flat things that hang before the walls at level 1. Each is a twisted rectangle, which is a closed solid
//! of four triangles, as in [`painting`](crate::painting).

use glam::{DVec2, dvec2};
use meshbuilder::{Material, MeshBuilder, Texture, from_plan};
use polygon::{Segment, ring};

use super::marks::{self, Mark};
use super::raster::Raster;
use crate::joined::outside::Outside;
use crate::railing;
use crate::span::Span;
use crate::walls::bay::Bay;

/// Metres that the corners of a panel stand before its wall, by turns. Openings hide masonry.
const OPENING_PROUD: [f64; 2] = [0.04, 0.028];
const MASONRY_PROUD: [f64; 2] = [0.024, 0.014];
const RAILING_PROUD: [f64; 2] = [0.0, -0.012];
/// Pixels to a metre of an opening, and along a side of it at most.
const DENSITY: f64 = 48.0;
const MOST_PIXELS: f64 = 128.0;
/// Openings are drawn in steps of a millimetre, so that like ones have the same picture.
const STEPS_PER_METRE: f64 = 1000.0;
/// Metres before an opening at which it is seen whether another volume hides it.
const PROBE: f64 = 0.05;
/// Between that of glass and that of paint.
const ROUGHNESS: f32 = 0.5;
/// Metres from one baluster to the next, and the pixels of that picture across and up.
const BALUSTER_SPACING: f64 = 0.13;
const RAILING_PIXELS: [u32; 2] = [4, 16];

const CORNERS: [DVec2; 4] = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y];

/// `foot` has the wall on its left. UVs run from 0 up to `extent`.
fn add_panel(builder: &mut MeshBuilder, foot: Segment, heights: Span, proud: [f64; 2], extent: DVec2) {
    let outward = from_plan(-foot.direction().perp(), 0.0);
    let vertices = [0, 1, 2, 3].map(|corner| {
        let share = CORNERS[corner];
        let on_wall = from_plan(foot.from.lerp(foot.to, share.x), heights.from + share.y * heights.length());
        (on_wall + outward * proud[corner % 2], outward, share * extent)
    });
    builder.indexed(vertices, &[[0, 1, 2], [0, 2, 3]]);
    builder.indexed(vertices.map(|(corner, normal, uv)| (corner, -normal, uv)), &[[1, 0, 3], [1, 3, 2]]);
}

/// A picture of each door and window. Like ones share a material, in other houses too.
pub fn add_openings(builder: &mut MeshBuilder, outside: &Outside, with_dormers: bool) {
    let mut pictures: Vec<(Vec<Mark>, Material)> = Vec::new();
    for (volume, layout) in outside.bodies(with_dormers) {
        let is_open = outside.is_open(volume);
        for (run, hole) in layout.runs.iter().flat_map(|run| layout.holes_of(run).iter().map(move |hole| (run, hole))) {
            let before = run.point(hole.span().middle(), layout.ply + PROBE);
            let head = layout.base + hole.high.y;
            if outside.volumes.iter().any(|other| other.holds(before, head) && !outside.is_open(other)) {
                continue;
            }
            let mut marks = marks::of_opening(volume, layout, run, hole);
            let (low, high) = ring::bounds(&marks.iter().flat_map(|mark| mark.corners.clone()).collect::<Vec<_>>());
            for corner in marks.iter_mut().flat_map(|mark| &mut mark.corners) {
                *corner = ((*corner - low) * STEPS_PER_METRE).round() / STEPS_PER_METRE;
            }
            let known = pictures.iter().position(|(known, _)| *known == marks).unwrap_or(pictures.len());
            if known == pictures.len() {
                let material = draw(&marks, if hole.is_door() { "flat door" } else { "flat window" });
                pictures.push((marks, material));
            }
            builder.material(&pictures[known].1);

            let bay = Bay::new(run, hole, layout.ply);
            let along = bay.hole.span().widened(hole.low.x - low.x);
            let heights = Span::new(layout.base + low.y, layout.base + high.y);
            let [left, right, inner_right, inner_left] = bay.corners(along, bay.depth());
            add_panel(builder, Segment::new(left, right), heights, OPENING_PROUD, DVec2::ONE);
            if is_open {
                add_panel(builder, Segment::new(inner_right, inner_left), heights, OPENING_PROUD, DVec2::ONE);
            }
        }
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

/// Quoins, bands and cornices on straight walls, as strips.
pub fn add_masonry(builder: &mut MeshBuilder, outside: &Outside) {
    for (volume, layout) in outside.bodies(false) {
        let Some(trim) = &volume.house.trim else { continue };
        for run in layout.runs.iter().filter(|run| run.arc.is_none()) {
            for [low, high] in marks::masonry(volume, layout, run) {
                let foot = Segment::new(run.point(low.x, layout.ply), run.point(high.x, layout.ply));
                let heights = Span::new(layout.base + low.y, layout.base + high.y);
                add_panel(builder.material(&trim.material), foot, heights, MASONRY_PROUD, high - low);
            }
        }
    }
}

/// Those of the balconies, as pictures of balusters under a handrail.
pub fn add_railings(builder: &mut MeshBuilder, outside: &Outside) {
    let [columns, rows] = RAILING_PIXELS;
    for balcony in &outside.balconies {
        let [red, green, blue] = outside.volumes[balcony.volume].house.railings.mean_color().0;
        let is_solid = |pixel: u32| pixel < columns || pixel.is_multiple_of(columns);
        // Holes are nearly solid, so that from afar, where pixels are averaged, the railing stays.
        let pixels = (0..columns * rows).map(|pixel| [red, green, blue, if is_solid(pixel) { 255 } else { 70 }]);
        let texture = Texture::new(columns, rows, pixels.collect()).expect("a pixel for each place");
        builder.material(&Material::new("flat railing", meshbuilder::Color::WHITE).with_texture(texture, DVec2::ONE));
        let heights = Span::new(balcony.slab().to, balcony.slab().to + railing::HEIGHT);
        for &[from, to] in balcony.corners.array_windows() {
            let extent = dvec2((from.distance(to) / BALUSTER_SPACING).ceil(), 1.0);
            add_panel(builder, Segment::new(from, to), heights, RAILING_PROUD, extent);
        }
    }
}
