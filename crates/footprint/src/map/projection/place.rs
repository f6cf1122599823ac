//! Places a file's points on the plan, given its system and origin.

use glam::DVec2;

use super::globe::{REACH, TangentPlane};
use super::scale::TrueGrid;
use super::system::System;
use crate::crs::Measure;

pub struct Projection {
    pub system: System,
    /// In the system's units; for Web Mercator, longitude and latitude.
    pub origin: DVec2,
    /// For a grid whose own lengths are too far off.
    pub true_grid: Option<TrueGrid>,
    /// Used only where the origin is a longitude and latitude.
    plane: TangentPlane,
}

impl Projection {
    pub fn new(system: System, origin: DVec2) -> Self {
        let plane = TangentPlane::at_latitude(origin.y * system.degrees_per_unit().unwrap_or(0.0));
        Self { system, origin, true_grid: None, plane }
    }

    /// The projection whose origin is at a point of the file.
    pub fn centred_on(system: &System, point: DVec2) -> Self {
        Self::new(system.clone(), system.in_terms_of_origin(point))
    }

    /// Metres on the plan; `None` for a point that is off the globe or too far away.
    pub fn place(&self, point: DVec2) -> Option<DVec2> {
        let offset = self.offset(point);
        let placed = match (self.system.measure, &self.true_grid) {
            (_, Some(grid)) => grid.place(point)?,
            (Measure::Grid(to_metres), None) => to_metres * offset,
            (Measure::Angles(degrees), None) => self.flatten(offset, degrees)?,
            (Measure::WebMercator, None) => self.flatten(offset, 1.0)?,
        };
        if placed.length_squared() < REACH * REACH { Some(placed) } else { None }
    }

    /// From the origin to a point of the file, in the origin's terms and the short way round the globe.
    #[inline]
    pub fn offset(&self, point: DVec2) -> DVec2 {
        let mut offset = self.system.in_terms_of_origin(point) - self.origin;
        if let Some(degrees) = self.system.degrees_per_unit()
            && offset.x.abs() * degrees > 180.0
        {
            offset.x = ((offset.x * degrees + 180.0).rem_euclid(360.0) - 180.0) / degrees;
        }
        offset
    }

    /// Metres on the plane, for an offset in units of so many degrees.
    fn flatten(&self, offset: DVec2, degrees: f64) -> Option<DVec2> {
        self.plane.flatten(offset.x * degrees, (self.origin.y + offset.y) * degrees)
    }
}
