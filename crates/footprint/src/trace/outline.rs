//! Makes a valid polygon of each shape, by the method that was asked for if that can.

use glam::{DVec2, dvec2};
use polygon::{Polygon, ring};
use rayon::prelude::*;

use super::mask::Mask;
use super::options::Method;
use super::runs::Runs;
use super::shapes::Shape;
use super::{classic, fit};

/// Pixels by which an unfitted border may be straightened, tried in turn. The first evens out the
/// steps of the pixels, and the second is for shapes so thin that this tangles them.
const SMOOTHING: [f64; 2] = [0.7, 0.3];

/// The shapes as polygons within the picture. They may still overlap one another.
pub fn outlines(shapes: &[Shape], mask: &Mask, runs: &Runs, method: Method) -> Vec<Polygon> {
    let size = dvec2(mask.width as f64, mask.height as f64);
    shapes.par_iter().filter_map(|shape| cropped(outline(shape, mask, runs, method)?, size)).collect()
}

fn outline(shape: &Shape, mask: &Mask, runs: &Runs, method: Method) -> Option<Polygon> {
    let wanted = match method {
        Method::Fit => fit::polygon(&shape.outer.points(mask), &hole_points(shape, mask), mask.is_soft),
        Method::ErrorSum { threshold } => classic::polygon(shape, runs, threshold),
    };
    wanted.or_else(|| unfitted(shape, mask))
}

/// The last resort: the border between the pixels themselves, which is always valid.
fn unfitted(shape: &Shape, mask: &Mask) -> Option<Polygon> {
    let pieces = Polygon::repair(&[shape.outer.points(mask)], &hole_points(shape, mask));
    let border = pieces.into_iter().next()?;
    for tolerance in SMOOTHING {
        if let Ok(smoothed) = border.cleaned(0.0, tolerance) {
            return Some(smoothed);
        }
    }
    Some(border)
}

fn hole_points(shape: &Shape, mask: &Mask) -> Vec<Vec<DVec2>> {
    shape.holes.iter().map(|hole| hole.points(mask)).collect()
}

/// The largest piece within a picture of this `size`. A sharpened corner can reach past its side.
fn cropped(outline: Polygon, size: DVec2) -> Option<Polygon> {
    let (low, high) = ring::bounds(outline.outline());
    let sticks_out = low.min_element() < 0.0 || high.cmpgt(size).any();
    if !sticks_out {
        return Some(outline);
    }
    outline.intersection(&Polygon::rectangle(DVec2::ZERO, size)).into_iter().next()
}
