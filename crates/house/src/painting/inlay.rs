//! Puts panels into the faces of a solid.
//!
//! Each corner that is added to a closed solid costs two triangles. So a panel first takes as much of the wall
//! round it as its sheet has blank there. Most then reach the edges of their wall, or the next panel, and only the
//! sides that do not are cut into the wall. What no panel takes, such as a gable, shows one blank pixel.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, Mesh, MeshBuilder, from_plan, to_plan};
use polygon::ring;

use super::panel::{Area, Panel};
use super::sheet::{Sheet, blank_uv};
use crate::span::Span;
use crate::surface::Surface;

/// The share of the way to the next drawing on its sheet that a panel takes. Filtering blurs that into the rest.
const BLANK_SHARE: f64 = 0.9;
/// A face is on a wall within some metres, and the cosine within which it faces the same way.
const ON_WALL: f64 = 0.02;
const FACING: f64 = 0.99;
/// The sine from which a face looks up, and is no wall.
const UPWARD: f64 = 0.01;
/// Metres by which two panels that only touch may overlap, as they were rounded.
const TOUCHING: f64 = 1e-6;

/// `walls` is the material of the solid's walls. Earlier panels have the first pick of the wall between them.
pub fn inlay(solid: &Mesh, walls: &Material, mut panels: Vec<Panel>) -> Mesh {
    let mut surface = Surface::new(solid);
    let blank = surface.materials.len();
    let painted = Sheet::Motifs.on_wall(walls);
    surface.materials.push(painted.clone());
    for sheet in 0..surface.sheets.len() {
        for number in surface.sheets[sheet].triangles.clone() {
            let is_wall = surface.materials[surface.triangles[number].material] == *walls;
            if is_wall && surface.sheets[sheet].normal.y < UPWARD {
                surface.repaint(number, blank, |_| blank_uv());
            }
        }
    }

    panels.sort_by_key(|panel| [panel.wall.from, panel.wall.to].map(|end| end.to_array().map(f64::to_bits)));
    for on_one_wall in panels.chunk_by(|a, b| a.wall == b.wall) {
        for (panel, field) in on_one_wall.iter().zip(fields(on_one_wall)) {
            let sheet = panel.print.sheet;
            surface.materials.push(if sheet == Sheet::Motifs { painted.clone() } else { sheet.on_wall(walls) });
            paint_field(&mut surface, panel, field);
        }
    }
    let mut builder = MeshBuilder::new();
    surface.add_to(&mut builder);
    builder.build()
}

/// The area that each panel of a wall takes with the blank round it. They do not overlap.
fn fields(panels: &[Panel]) -> Vec<Area> {
    let mut fields: Vec<Area> = panels.iter().map(|panel| panel.area).collect();
    for (index, panel) in panels.iter().enumerate() {
        let mut field = panel.area;
        let most = with_blank(panel);
        let others = || fields[..index].iter().chain(&fields[index + 1..]);
        let overlap = |a: Span, b: Span| a.within(b).length() > TOUCHING;

        let beside = others().filter(|other| overlap(other.heights, panel.area.heights));
        let widest = most.along.within(Span::new(0.0, panel.wall.length()));
        field.along = grown(field.along, widest, beside.map(|other| other.along));
        let over_and_under = others().filter(|other| overlap(other.along, field.along));
        field.heights = grown(field.heights, most.heights, over_and_under.map(|other| other.heights));
        fields[index] = field;
    }
    fields
}

/// All of its wall's plane in which a panel's sheet would show no other drawing.
fn with_blank(panel: &Panel) -> Area {
    let print = panel.print;
    let shown = panel.shown();
    let next_above =
        if panel.up < print.rows { print.heights.from + print.step * panel.up as f64 } else { print.clear.to };
    let blank_beside = dvec2(1.0 - print.width, 0.0);
    let low = shown.at(DVec2::ZERO) - BLANK_SHARE * blank_beside.with_y(shown.heights.from - print.clear.from);
    let high = shown.at(DVec2::ONE) + BLANK_SHARE * blank_beside.with_y(next_above - shown.heights.to);
    let [low, high] = [low, high].map(|uv| panel.area.at(shown.share_of(uv)));
    Area { along: Span::new(low.x, high.x), heights: Span::new(low.y, high.y) }
}

/// A span, grown at each end as far as `most` or the nearest of some others.
fn grown(own: Span, mut most: Span, others: impl Iterator<Item = Span>) -> Span {
    for other in others {
        if other.middle() < own.middle() {
            most.from = most.from.max(other.to);
        } else {
            most.to = most.to.min(other.from);
        }
    }
    Span::new(most.from.min(own.from), most.to.max(own.to))
}

/// Cuts a field out of a panel's wall, and shows the panel there in the surface's last material.
fn paint_field(surface: &mut Surface, panel: &Panel, field: Area) {
    let material = surface.materials.len() - 1;
    let along = panel.wall.direction();
    let outward = from_plan(-along.perp(), 0.0);
    let start = from_plan(panel.wall.from, 0.0);
    let flatten = |point: DVec3| dvec2(to_plan(point - start).dot(along), point.y);
    let [low, high] = [DVec2::ZERO, DVec2::ONE].map(|share| field.at(share));
    let is_near = |corners: [DVec3; 3]| {
        let (least, most) = ring::bounds(&corners.map(flatten));
        let is_on_wall = corners.iter().all(|&corner| (corner - start).dot(outward).abs() < ON_WALL);
        is_on_wall && least.cmplt(high).all() && low.cmplt(most).all()
    };
    let shown = panel.shown();

    for sheet in 0..surface.sheets.len() {
        if surface.sheets[sheet].normal.dot(outward) < FACING {
            continue;
        }
        for axis in [1, 0] {
            for limit in [low[axis], high[axis]] {
                surface.cut(sheet, is_near, |point| flatten(point)[axis] - limit);
            }
        }
        for number in surface.sheets[sheet].triangles.clone() {
            let corners = surface.corners(number);
            let middle = flatten(corners.into_iter().sum::<DVec3>() / 3.0);
            if is_near(corners) && low.cmplt(middle).all() && middle.cmplt(high).all() {
                surface.repaint(number, material, |point| shown.at(panel.area.share_of(flatten(point))));
            }
        }
    }
}
