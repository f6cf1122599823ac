//! Places and directions on the grid of pixels.

use glam::DVec2;

/// Column and row, from the top left.
pub type Pixel = [i32; 2];

/// The pixel that lies some columns and rows from another.
#[inline]
pub fn step([x, y]: Pixel, [columns, rows]: [i32; 2]) -> Pixel {
    [x + columns, y + rows]
}

/// The point in the middle of a pixel.
#[inline]
pub fn centre(pixel: Pixel) -> DVec2 {
    DVec2::from(pixel.map(f64::from)) + 0.5
}

/// One of a pixel's four sides. North is the top of the picture.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    West,
    South,
    East,
    North,
}

impl Side {
    /// The columns and rows to the neighbour on this side.
    #[inline]
    pub fn offset(self) -> [i32; 2] {
        match self {
            Self::West => [-1, 0],
            Self::South => [0, 1],
            Self::East => [1, 0],
            Self::North => [0, -1],
        }
    }

    /// The next side counter-clockwise.
    #[inline]
    pub fn turned_left(self) -> Self {
        match self {
            Self::West => Self::South,
            Self::South => Self::East,
            Self::East => Self::North,
            Self::North => Self::West,
        }
    }

    /// The next side clockwise.
    #[inline]
    pub fn turned_right(self) -> Self {
        match self {
            Self::West => Self::North,
            Self::South => Self::West,
            Self::East => Self::South,
            Self::North => Self::East,
        }
    }
}
