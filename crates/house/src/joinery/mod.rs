//! Frames, sills, glass and door leaves, fitted into the holes of the walls.
//!
//! Each piece is a closed solid of its own. Pieces reach a little way into each other, so that no
//! light passes between them, and differ in depth, so that no two visible faces lie in one plane.
//! All are drawn in their wall's [own terms](crate::local): x along it, y up and z outward.

pub mod description;
pub mod door;
pub mod dressings;
pub mod frame;
pub mod leaves;
pub mod window;

use meshbuilder::{MeshBuilder, from_plan};

use self::description::Joinery;
use self::door::{Door, Hinge};
use self::dressings::Dressings;
use self::leaves::Leaves;
use crate::error::Error;
use crate::local::LocalBuilder;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::layout::Layout;

/// Openings smaller than this many metres stay bare.
pub const SMALLEST: f64 = 0.1;
/// Frames sit back from the outer face, which gives the opening a shadow: by a share of the wall's
/// thickness, up to some metres.
const SETBACK_SHARE: f64 = 0.3;
const DEEPEST_SETBACK: f64 = 0.09;
/// A frame is a share of the wall's thickness deep, between two limits in metres.
const FRAME_SHARE: f64 = 0.5;
const THINNEST_FRAME: f64 = 0.02;
const THICKEST_FRAME: f64 = 0.08;

/// Metres across the frame of an inner door at most, and how far it stands out from its partition.
pub const WIDEST_INNER_FRAME: f64 = 0.04;
pub const INNER_FRAME_PROUD: f64 = 0.012;

/// Adds the joinery of every opening in the outer walls.
pub fn add_joinery(
    builder: &mut MeshBuilder,
    leaves: &mut Leaves,
    joinery: &Joinery,
    layout: &Layout,
) -> Result<(), Error> {
    joinery.check_numbers()?;
    for run in &layout.runs {
        for hole in layout.holes_of(run).iter().filter(|hole| hole.size().min_element() >= SMALLEST) {
            let bay = Bay::new(run, hole, layout.ply);
            let mut wall = LocalBuilder::new(builder, from_plan(bay.start, layout.base), bay.along);
            if hole.is_door() {
                outer_door(joinery, &bay).add_to(&mut wall, leaves);
            } else {
                let depth = frame_depth(&bay);
                window::add_window(&mut wall, joinery, &bay.hole, depth);
                Dressings { joinery, layout, run, hole, bay: &bay }.add_to(&mut wall, depth.to);
            }
        }
    }
    Ok(())
}

pub fn outer_door<'a>(joinery: &'a Joinery, bay: &'a Bay) -> Door<'a> {
    Door { joinery, hole: &bay.hole, depth: frame_depth(bay), hinge: Hinge::Left, material: &joinery.door }
}

/// Adds that of a partition: lighter than an outer wall's, and all in the frames' colour.
pub fn add_inner_joinery(builder: &mut MeshBuilder, leaves: &mut Leaves, joinery: &Joinery, layout: &Layout) {
    let joinery = &Joinery { frame: joinery.frame.min(WIDEST_INNER_FRAME), ..joinery.clone() };
    let depth = Span::new(0.0, layout.ply).widened(INNER_FRAME_PROUD);
    for run in &layout.runs {
        let mut wall = LocalBuilder::new(builder, from_plan(run.inner.from, layout.base), run.along);
        for hole in layout.holes_of(run).iter().filter(|hole| hole.size().min_element() >= SMALLEST) {
            if hole.is_door() {
                Door { joinery, hole, depth, hinge: Hinge::Left, material: &joinery.material }
                    .add_to(&mut wall, leaves);
            } else {
                window::add_window(&mut wall, joinery, hole, depth);
            }
        }
    }
}

/// The back and front of a frame, in metres out from its bay's chord.
fn frame_depth(bay: &Bay) -> Span {
    let ply = bay.in_middle.length();
    let front = ply - (SETBACK_SHARE * ply).min(DEEPEST_SETBACK);
    let thickness = (FRAME_SHARE * ply).clamp(THINNEST_FRAME, THICKEST_FRAME);
    // In a curve it goes halfway with the sag, and grows deeper if it would miss the wall anywhere.
    let front = front + bay.in_middle.from / 2.0;
    let least_hold = thickness / 4.0;
    let innermost_outer_face = bay.innermost_outer_face();
    let outermost_inner_face = bay.at_sides.from.max(bay.in_middle.from);
    Span::new((front - thickness).min(innermost_outer_face - least_hold), front.max(outermost_inner_face + least_hold))
}
