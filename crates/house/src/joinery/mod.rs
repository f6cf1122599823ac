//! Frames, sills, glass and door leaves, fitted into the holes of the walls.
//!
//! Each piece is a closed solid of its own. Pieces reach a little way into each other, so that no
//! light passes between them, and differ in depth, so that no two visible faces lie in one plane.
//! All are drawn in their wall's [own terms](crate::local): x along it, y up and z outward.

pub mod description;
pub mod door;
mod dressings;
mod frame;
mod window;

use meshbuilder::{MeshBuilder, from_plan};

use self::description::Joinery;
use self::door::{Door, Hinge};
use self::dressings::Dressings;
use crate::error::Error;
use crate::local::LocalBuilder;
use crate::span::Span;
use crate::walls::layout::Layout;

/// Openings smaller than this many metres stay bare.
const SMALLEST: f64 = 0.1;
/// Frames sit back from the outer face, which gives the opening a shadow: by a share of the wall's
/// thickness, up to some metres.
const SETBACK_SHARE: f64 = 0.3;
const DEEPEST_SETBACK: f64 = 0.09;
/// A frame is a share of the wall's thickness deep, between two limits in metres.
const FRAME_SHARE: f64 = 0.5;
const THINNEST_FRAME: f64 = 0.02;
const THICKEST_FRAME: f64 = 0.08;

/// Adds the joinery of every opening in the outer walls.
pub fn add_joinery(builder: &mut MeshBuilder, joinery: &Joinery, layout: &Layout) -> Result<(), Error> {
    joinery.check_numbers()?;
    let depth = frame_depth(layout.ply);
    for run in &layout.runs {
        let mut wall = LocalBuilder::new(builder, from_plan(run.inner.from, 0.0), run.along);
        for hole in layout.holes_of(run).iter().filter(|hole| hole.size().min_element() >= SMALLEST) {
            if hole.is_door() {
                Door { joinery, hole, depth, hinge: Hinge::Left, material: &joinery.door }.add_to(&mut wall);
            } else {
                window::add_window(&mut wall, joinery, hole, depth);
                Dressings { joinery, layout, run, hole }.add_to(&mut wall, depth.to);
            }
        }
    }
    Ok(())
}

/// The back and front of the frames, in metres from the inner face.
fn frame_depth(ply: f64) -> Span {
    let front = ply - (SETBACK_SHARE * ply).min(DEEPEST_SETBACK);
    let thickness = (FRAME_SHARE * ply).clamp(THINNEST_FRAME, THICKEST_FRAME);
    Span::new(front - thickness, front)
}
