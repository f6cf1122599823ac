//! The plans that this crate's benchmark and the comparison with peers both build.

use house::{Opening, Wall};

/// Nine walls, with five windows and a door.
pub fn bay_house() -> [Wall; 9] {
    let corners = [(-3., -2.), (-1., -4.), (1., -4.), (3., -2.), (5., -2.), (5., 1.), (2., 1.), (2., 3.), (-3., 3.)];
    let mut walls = corners.map(|(x, y)| Wall::new(x, y));
    for (wall, left, width) in [(0, 0.814, 1.2), (1, 0.4, 1.2), (2, 0.814, 1.2), (7, 1.5, 2.0), (8, 1.5, 2.0)] {
        walls[wall].openings.push(Opening::window(left, 0.4, width, 2.4));
    }
    walls[5].openings.push(Opening::door(1.0, 1.0, 1.8));
    walls
}

/// An open chain of one wall, with a window every 2 m.
pub fn wall_of_windows(windows: u32) -> [Wall; 2] {
    let mut walls = [Wall::new(0.0, 0.0), Wall::new(2.0 * f64::from(windows) + 1.0, 0.0)];
    walls[0].openings.extend((0..windows).map(|i| Opening::window(2.0 * f64::from(i) + 1.0, 0.5, 1.0, 1.5)));
    walls
}
