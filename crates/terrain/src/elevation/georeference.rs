//! Where a grid lies on the Earth.

use glam::DVec2;

use super::grid::Grid;
use super::system::{self, Unit};

/// Where the samples of an [`Elevation`](crate::Elevation) lie, in the coordinates of its file: x is east or
/// longitude, and y north or latitude. In a few systems, such as Krovak's, they run south or west.
///
/// ```
/// use terrain::{Elevation, ReadOptions, Unit, meshbuilder::glam::dvec2};
///
/// let elevation = Elevation::read(&[0; 2 * 3 * 3], &ReadOptions::named("N50E011.hgt"))?;
/// let place = elevation.georeference().unwrap();
///
/// assert_eq!((place.epsg, place.unit), (Some(4326), Unit::Degrees));
/// assert_eq!(place.locate(dvec2(1.0, 2.0)), dvec2(11.5, 50.0));
/// # Ok::<(), terrain::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Georeference {
    /// The first sample, in the north-west. If samples stand for cells, this is the middle of the first.
    pub origin: DVec2,
    /// From one column to the next: eastward, unless the grid is turned.
    pub column_step: DVec2,
    /// From one row to the next: southward, unless the grid is turned.
    pub row_step: DVec2,
    /// The coordinate system's EPSG code, if the file names one.
    pub epsg: Option<u32>,
    /// What the coordinates count in.
    pub unit: Unit,
}

impl Georeference {
    /// The coordinates of a column and row, which need not be whole.
    pub fn locate(&self, sample: DVec2) -> DVec2 {
        self.origin + sample.x * self.column_step + sample.y * self.row_step
    }

    /// Whether it is finite, and its cells have an area.
    pub(super) fn is_sound(&self) -> bool {
        self.origin.is_finite() && self.column_step.perp_dot(self.row_step).is_normal()
    }

    /// True metres along a row and along a column, through the middle of so many cells.
    pub(super) fn metres_across(&self, cells: DVec2) -> DVec2 {
        let to_metres = system::to_metres(self.unit, self.epsg, self.locate(cells / 2.0));
        DVec2::new((to_metres * self.column_step).length(), (to_metres * self.row_step).length()) * cells
    }

    /// The column step and the row step, along the system's east and north.
    pub(super) fn steps_on_the_map(&self) -> [DVec2; 2] {
        let axes = system::axes(self.epsg);
        [axes * self.column_step, axes * self.row_step]
    }

    /// Reorders a grid, and itself to match, so that columns go east and rows south as nearly as they can.
    pub(super) fn turn_north_up(&mut self, grid: &mut Grid) {
        let [across, _] = self.steps_on_the_map();
        if across.x.abs() < across.y.abs() {
            grid.transpose();
            std::mem::swap(&mut self.column_step, &mut self.row_step);
        }
        let [across, _] = self.steps_on_the_map();
        if across.x < 0.0 {
            grid.reverse_columns();
            self.origin += grid.cells().x * self.column_step;
            self.column_step = -self.column_step;
        }
        // Seen from above, rows must follow each other to the right of the way that they run.
        let [across, down] = self.steps_on_the_map();
        if across.perp_dot(down) > 0.0 {
            grid.reverse_rows();
            self.origin += grid.cells().y * self.row_step;
            self.row_step = -self.row_step;
        }
    }
}
