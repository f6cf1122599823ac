//! Places a file's points on the plan, given its system and origin.

use glam::DVec2;

use super::globe::{REACH, TangentPlane};
use super::scale::TrueGrid;
use super::system::System;
use crate::crs::{Crs, Measure};
use crate::map::options::Units;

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

    pub fn of_metres(origin: DVec2) -> Self {
        Self::new(System::of_units(Units::Metres), origin)
    }

    /// The projection whose origin is at a point of the file.
    pub fn centred_on(system: &System, point: DVec2) -> Self {
        Self::new(system.clone(), system.in_terms_of_origin(point))
    }

    /// Metres on the plan; `None` for a point that is off the globe or too far away.
    pub fn place(&self, point: DVec2) -> Option<DVec2> {
        self.place_in_terms_of_origin(self.system.in_terms_of_origin(point))
    }

    /// The same, for a point that is given as the origin is.
    #[inline]
    pub fn place_in_terms_of_origin(&self, point: DVec2) -> Option<DVec2> {
        let offset = self.short_way(point - self.origin);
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
        self.short_way(self.system.in_terms_of_origin(point) - self.origin)
    }

    /// The reverse of [`Self::place_in_terms_of_origin`].
    pub fn locate(&self, point: DVec2) -> Option<DVec2> {
        if let Some(grid) = &self.true_grid {
            return grid.locate(point);
        }
        if let Measure::Grid(to_metres) = self.system.measure {
            return Some(self.origin + to_metres.inverse() * point);
        }
        Some(self.plane.unflatten(point)? / self.system.degrees_per_unit()? + DVec2::X * self.origin.x)
    }

    /// A point of the plan in any system.
    pub fn locate_in(&self, crs: &Crs, point: DVec2) -> Option<DVec2> {
        let own = self.system.crs.as_ref()?;
        let place = self.locate(point)?;
        match self.system.measure {
            Measure::WebMercator => crs.project(place),
            _ if own == crs => Some(place),
            _ => crs.project(own.unproject(place)?),
        }
    }

    /// A place in the origin's terms, with its longitude counted to within half a turn of another's.
    pub fn beside(&self, other: DVec2, place: DVec2) -> DVec2 {
        let offset = place - other;
        place + (self.short_way(offset) - offset)
    }

    #[inline]
    fn short_way(&self, mut offset: DVec2) -> DVec2 {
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
