//! How closely built the place round each building is.
//!
//! Footprints are summed in the squares of a grid, and a building looks at the nine round it. Where those
//! are crowded, it also matters whether it is built against another, which it is if they share corners.
//! That tells a street from an industrial estate.

use footprint::Building;
use glam::DVec2;
use polygon::Polygon;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::parts::area;
use super::tags::is_part;

/// Metres along a square.
const SQUARE: f64 = 40.0;
/// The share of the land that buildings take where it is crowded.
const CROWDED: f64 = 0.2;
/// Square metres of the building that a typical spot of a city's built land belongs to, at least.
const CITY_BUILDING: f64 = 500.0;
/// Metres to which corners are rounded, to be compared.
const SAME_CORNER: f64 = 0.05;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Density {
    /// It stands free, or has few neighbours.
    #[default]
    Open,
    /// It is in a row of houses.
    Street,
    /// It is in a block of large buildings.
    City,
}

/// In whole square metres, so that the order of a file makes no difference.
#[derive(Clone, Copy, Default)]
struct Sums {
    areas: u64,
    squared_areas: u64,
}

/// One for each building.
pub fn densities(buildings: &[Building]) -> Vec<Density> {
    let places: Vec<([i32; 2], u32)> = buildings.par_iter().map(place).collect();
    let mut squares: FxHashMap<[i32; 2], Sums> = FxHashMap::default();
    for &(square, area) in &places {
        let sums = squares.entry(square).or_default();
        sums.areas += u64::from(area);
        sums.squared_areas = sums.squared_areas.saturating_add(u64::from(area).pow(2));
    }
    let mut densities: Vec<Density> = places.par_iter().map(|&(square, _)| around(square, &squares)).collect();

    let mut corners: Vec<([i32; 2], u32)> = Vec::new();
    for (number, building) in buildings.iter().enumerate() {
        if densities[number] != Density::Open {
            let own = building.outlines.iter().flat_map(Polygon::outline);
            corners.extend(own.map(|&corner| (rounded(corner, SAME_CORNER), number as u32)));
        }
    }
    corners.par_sort_unstable();
    let mut is_attached = vec![false; buildings.len()];
    for pair in corners.windows(2).filter(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
        is_attached[pair[0].1 as usize] = true;
        is_attached[pair[1].1 as usize] = true;
    }
    for (density, is_attached) in densities.iter_mut().zip(is_attached) {
        if !is_attached {
            *density = Density::Open;
        }
    }
    densities
}

fn rounded(point: DVec2, step: f64) -> [i32; 2] {
    (point / step).round().to_array().map(|steps| steps as i32)
}

/// Its square, and its area. A part has none, as its outline counts.
fn place(building: &Building) -> ([i32; 2], u32) {
    let (low, high) = building.outlines.first().map(Polygon::bounds).unwrap_or_default();
    let area = if is_part(&building.tags) { 0 } else { area(building) as u32 };
    (rounded(low.midpoint(high), SQUARE), area)
}

fn around([x, y]: [i32; 2], squares: &FxHashMap<[i32; 2], Sums>) -> Density {
    let mut areas = 0.0;
    let mut squared_areas = 0.0;
    for east in -1..=1 {
        for north in -1..=1 {
            if let Some(sums) = squares.get(&[x.wrapping_add(east), y.wrapping_add(north)]) {
                areas += sums.areas as f64;
                squared_areas += sums.squared_areas as f64;
            }
        }
    }
    if areas < CROWDED * (3.0 * SQUARE).powi(2) {
        Density::Open
    } else if squared_areas / areas < CITY_BUILDING {
        Density::Street
    } else {
        Density::City
    }
}
