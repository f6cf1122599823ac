//! How closely built the place round each building is.
//!
//! Footprints are summed in the squares of a grid, and a building looks at the nine round it. Where those
//! are crowded, it also matters whether it is built against another, which it is if they share corners.
//! That tells a street from an industrial estate. A few large buildings do not make a city: that goes on for
//! hundreds of metres, unless tags show the town to be tall.

use footprint::Building;
use glam::DVec2;
use polygon::Polygon;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::parts::area;
use super::tags::is_part;

/// Metres along a square: of the grid for what is near, and of that for the district.
const SQUARE: f64 = 40.0;
const DISTRICT_SQUARE: f64 = 120.0;
/// The share of the land that buildings take where it is crowded.
const CROWDED: f64 = 0.2;
/// Square metres of the building that a typical spot of a city's built land belongs to, at least.
const CITY_BUILDING: f64 = 500.0;
/// Square metres of a city district's mean building, at least. A village has many small ones among its large.
const CITY_MEAN: f64 = 300.0;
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
    count: u64,
    areas: u64,
    squared_areas: u64,
}

struct Grid {
    side: f64,
    squares: FxHashMap<[i32; 2], Sums>,
}

/// The middle of a building, and its area. A part has none, as its outline counts.
struct Place {
    middle: DVec2,
    area: u32,
}

/// One for each building.
pub fn densities(buildings: &[Building], is_tall_town: bool) -> Vec<Density> {
    let places: Vec<Place> = buildings.par_iter().map(place).collect();
    let (near, district) = rayon::join(|| Grid::new(&places, SQUARE), || Grid::new(&places, DISTRICT_SQUARE));
    let density = |place: &Place| match near.around(place.middle, 0.0) {
        Density::City if !is_tall_town && district.around(place.middle, CITY_MEAN) != Density::City => Density::Street,
        density => density,
    };
    let mut densities: Vec<Density> = places.par_iter().map(density).collect();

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

fn place(building: &Building) -> Place {
    let (low, high) = building.outlines.first().map(Polygon::bounds).unwrap_or_default();
    let area = if is_part(&building.tags) { 0 } else { area(building) as u32 };
    Place { middle: low.midpoint(high), area }
}

impl Grid {
    fn new(places: &[Place], side: f64) -> Self {
        let mut squares: FxHashMap<[i32; 2], Sums> = FxHashMap::default();
        for place in places {
            let sums = squares.entry(rounded(place.middle, side)).or_default();
            sums.count += u64::from(place.area > 0);
            sums.areas += u64::from(place.area);
            sums.squared_areas = sums.squared_areas.saturating_add(u64::from(place.area).pow(2));
        }
        Self { side, squares }
    }

    /// What a building at a point is in, if it is attached. A city's mean building has some area at least.
    fn around(&self, point: DVec2, city_mean: f64) -> Density {
        let [x, y] = rounded(point, self.side);
        let mut count = 0.0;
        let mut areas = 0.0;
        let mut squared_areas = 0.0;
        for east in -1..=1 {
            for north in -1..=1 {
                if let Some(sums) = self.squares.get(&[x.wrapping_add(east), y.wrapping_add(north)]) {
                    count += sums.count as f64;
                    areas += sums.areas as f64;
                    squared_areas += sums.squared_areas as f64;
                }
            }
        }
        if areas < CROWDED * (3.0 * self.side).powi(2) {
            Density::Open
        } else if squared_areas / areas < CITY_BUILDING || areas / count < city_mean {
            Density::Street
        } else {
            Density::City
        }
    }
}
