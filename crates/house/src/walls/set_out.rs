//! Makes a layout from the description of some walls, checking it on the way.

use super::layout::Layout;
use super::ring::{WallRing, add_ring};
use super::{collision, mitre, openings};
use crate::check::{LONGEST, check, check_size};
use crate::error::Error;
use crate::plan::{Options, Wall};

/// The tolerance as a share of the plan's largest coordinate: at least eight steps of `f32` out there.
const RELATIVE_TOLERANCE: f64 = 1e-6;
/// The tolerance of a plan near its origin, in metres.
const LEAST_TOLERANCE: f64 = 1e-4;
/// A wall has to be this many tolerances thick and high.
const SMALLEST_WALL: f64 = 4.0;

/// Sets out walls of thickness `ply` and `height` per storey, or returns their faults: at least one.
pub fn set_out(
    walls: &[Wall],
    courtyards: &[Vec<Wall>],
    ply: f64,
    height: f64,
    options: &Options,
) -> Result<Layout, Vec<Error>> {
    let outer_ring = WallRing { walls, courtyard: None, closed: options.closed };
    let courtyard_rings =
        courtyards.iter().enumerate().map(|(index, walls)| WallRing { walls, courtyard: Some(index), closed: true });
    let rings = std::iter::once(outer_ring).chain(courtyard_rings);

    let mut layout = blank_walls(rings.clone(), ply, height, options).map_err(|error| vec![error])?;
    openings::cut_given(&mut layout, rings)?;
    Ok(layout)
}

/// The layout without its openings.
fn blank_walls<'a>(
    rings: impl Iterator<Item = WallRing<'a>> + Clone,
    ply: f64,
    height: f64,
    options: &Options,
) -> Result<Layout, Error> {
    check_numbers(ply, height, options)?;
    let full_height = height * f64::from(options.storeys);
    let reach = largest_coordinate(rings.clone())?.max(ply).max(full_height);
    let tolerance = (RELATIVE_TOLERANCE * reach).max(LEAST_TOLERANCE);
    let detail = ply.min(height);
    if detail < SMALLEST_WALL * tolerance {
        return Err(Error::TooFar { reach, detail });
    }

    let mut layout = Layout {
        runs: Vec::with_capacity(rings.clone().map(|ring| ring.walls.len()).sum()),
        rings: vec![],
        holes: vec![],
        ply,
        storey_height: height,
        storeys: options.storeys,
        base: 0.0,
        house_storeys: Vec::new(),
        is_on_posts: false,
        tolerance,
    };
    for ring in rings {
        add_ring(&mut layout, ring)?;
    }
    mitre::thicken(&mut layout, ply);
    collision::check_walls(&mut layout)?;
    collision::check_courtyards(&layout)?;
    Ok(layout)
}

fn check_numbers(ply: f64, height: f64, options: &Options) -> Result<(), Error> {
    check_size("ply", ply)?;
    check_size("height", height)?;
    check("storeys", options.storeys.into(), 1.0..=1000.0, "from 1 to 1000")?;
    for region in [options.interior_uv, options.exterior_uv].into_iter().flatten() {
        for value in [region.bottom_left.x, region.bottom_left.y, region.top_right.x, region.top_right.y] {
            check("a UV rectangle's corner", value, -1e6..=1e6, "finite")?;
        }
    }
    Ok(())
}

/// It is an error if any corner is not finite.
fn largest_coordinate<'a>(rings: impl Iterator<Item = WallRing<'a>>) -> Result<f64, Error> {
    let mut largest: f64 = 0.0;
    for ring in rings {
        for (index, wall) in ring.walls.iter().enumerate() {
            if !wall.corner.is_finite() {
                return Err(Error::CornerNotFinite { wall: ring.wall_id(index) });
            }
            largest = largest.max(wall.corner.abs().max_element() + wall.bulge.abs().min(LONGEST));
        }
    }
    Ok(largest)
}
