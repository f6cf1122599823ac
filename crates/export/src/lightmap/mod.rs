//! A second set of UVs, in which each triangle of a mesh has a place of its own in the unit square.
//!
//! Triangles that join and face much the same way are [grouped](patches), and each group is flattened into a
//! [`chart`] at its true size. The rectangles round the charts are [`pack`]ed into the smallest square that
//! takes them, with a gap between. So all have one scale, and a texel covers the same area everywhere.
//! If that leaves much unused, the charts are [`nest`]ed by their outlines instead. And where a few long
//! charts call for a square that the rest cannot fill, those are made shorter and broader.

mod chart;
mod nest;
mod pack;
mod patches;
mod sheet;

use glam::DVec2;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use self::chart::{Chart, charts_of};
use self::patches::{Face, patches};
use self::sheet::{LEAST_COVER, Sheet};
use crate::reworked::{Surface, Vertex};

/// Long charts are squeezed to fit a square of which all would cover this share.
const SQUEEZED_COVER: f64 = 0.62;
/// How many times shorter a chart is made at most. Its texels are then the square of that times as long as broad.
const MOST_SQUEEZE: f64 = 1.5;

/// Gives each vertex of a mesh its lightmap UV, with a copy of it for each chart that it is in. Returns
/// the fewest texels across at which the charts are properly apart.
pub fn unwrap(surfaces: &mut [Surface]) -> u32 {
    let mut faces = vec![];
    for (number, surface) in surfaces.iter().enumerate() {
        for &indices in &surface.triangles {
            faces.push(Face { surface: number, indices, corners: surface.corners(indices) });
        }
    }
    let mut charts: Vec<Chart> = patches(&faces).into_par_iter().flat_map_iter(charts_of).collect();
    let sheet = arrange(&mut charts);

    // Faces keep their order, so the triangles do.
    let mut chart_of = vec![0; faces.len()];
    for (number, chart) in charts.iter().enumerate() {
        for &face in &chart.faces {
            chart_of[faces.element_offset(face).expect("charts borrow the faces")] = number;
        }
    }
    let mut unwrapped = vec![Surface::default(); surfaces.len()];
    let mut copies = FxHashMap::default();
    for (face, chart) in faces.iter().zip(chart_of) {
        let target = &mut unwrapped[face.surface];
        let triangle = face.indices.map(|index| {
            *copies.entry((chart, face.surface, index)).or_insert_with(|| {
                let vertex = surfaces[face.surface].vertices[index as usize];
                let light_uv = sheet.locate(chart, charts[chart].flatten(vertex.position.as_dvec3())).as_vec2();
                target.add(Vertex { light_uv, ..vertex })
            })
        });
        target.triangles.push(triangle);
    }
    surfaces.swap_with_slice(&mut unwrapped);
    sheet.texels
}

/// Finds each chart its place. It squeezes long ones only if the square would be under half used.
fn arrange(charts: &mut [Chart]) -> Sheet {
    let packed = |charts: &[Chart]| {
        let sizes: Vec<DVec2> = charts.iter().map(|chart| chart.size).collect();
        nest::tightened(pack::pack(&sizes), charts)
    };
    let sheet = packed(charts);
    let area: f64 = charts.iter().map(Chart::area).sum();
    let longest = (area / SQUEEZED_COVER).sqrt();
    let is_too_long = |chart: &Chart| chart.size.x > longest;
    if area >= LEAST_COVER * sheet.side.powi(2) || !charts.iter().any(is_too_long) {
        return sheet;
    }
    for chart in charts.iter_mut().filter(|chart| is_too_long(chart)) {
        // It stays at least as wide as high.
        let to_square = (chart.size.x / chart.size.y).sqrt();
        chart.squeeze((chart.size.x / longest).min(to_square).min(MOST_SQUEEZE));
    }
    packed(charts)
}
