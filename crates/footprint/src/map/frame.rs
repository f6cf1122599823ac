//! The way back from the plan to a map's coordinates, and on to any other system.

use std::fmt;
use std::sync::Arc;

use glam::DVec2;
use polygon::Polygon;

use super::bounds::Bounds;
use super::projection::Projection;
use crate::crs::Crs;
use crate::error::Error;

/// Steps in a degree, and in a metre or foot, to which a point is rounded before it is tried against
/// bounds. Both are under a millimetre, and far over what the way to the plan and back loses.
const STEPS_PER_DEGREE: f64 = 1e9;
const STEPS_PER_LENGTH: f64 = 1e4;

/// How a map was laid on the plan.
///
/// ```
/// use footprint::polygon::glam::dvec2;
///
/// let file = br#"{"type": "Polygon", "coordinates": [[[24.999, 59.999], [25.001, 59.999], [25, 60.001]]]}"#;
/// let frame = footprint::read(file, &Default::default())?.frame;
/// assert!(frame.locate(dvec2(55.8, 0.0)).unwrap().distance(dvec2(25.001, 60.0)) < 1e-7);
/// # Ok::<(), footprint::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Frame(Arc<Projection>);

impl Frame {
    pub(super) fn new(projection: Projection) -> Self {
        Self(Arc::new(projection))
    }

    /// That of plain metres, of which `origin` becomes (0, 0).
    pub fn of_metres(origin: DVec2) -> Self {
        Self::new(Projection::of_metres(origin))
    }

    /// A point of the plan in the terms of an [origin](crate::ReadOptions::origin): the map's
    /// coordinates, but longitude and latitude for Web Mercator. `None` if it is off the globe.
    pub fn locate(&self, point: DVec2) -> Option<DVec2> {
        self.0.locate(point)
    }

    /// A point of the plan in some system. `None` if it is outside that, or the map has no place on the globe.
    pub fn locate_in(&self, crs: &Crs, point: DVec2) -> Option<DVec2> {
        self.0.locate_in(crs, point)
    }

    /// Whether a point of the plan is within bounds.
    pub fn is_within(&self, bounds: Bounds, point: DVec2) -> bool {
        let Some(place) = self.locate(point) else { return false };
        let steps = if self.0.system.degrees_per_unit().is_some() { STEPS_PER_DEGREE } else { STEPS_PER_LENGTH };
        bounds.contains((self.0.beside(bounds.middle(), place) * steps).round() / steps)
    }

    /// The four corners of bounds on the plan, counter-clockwise.
    pub fn outline(&self, bounds: Bounds) -> Result<Polygon, Error> {
        let corners = bounds.corners().into_iter().map(|corner| self.0.place_in_terms_of_origin(corner));
        let corners = corners.collect::<Option<Vec<DVec2>>>().ok_or(Error::BoundsTooWide)?;
        Polygon::new(corners, []).map_err(|_| Error::BoundsTooNarrow)
    }
}

/// Plain metres that stay where they are.
impl Default for Frame {
    fn default() -> Self {
        Self::of_metres(DVec2::ZERO)
    }
}

impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(|Self(it)| (it.origin, it.system.measure, &it.system.crs));
        own == other
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame").field("origin", &self.0.origin).field("crs", &self.0.system.crs).finish()
    }
}
