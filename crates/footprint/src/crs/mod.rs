//! Coordinate reference systems: what a file's numbers mean on the globe.
//!
//! Definitions come from the raster crate, and proj4rs does the projecting.

mod esri;
mod name;

use std::fmt;
use std::sync::Arc;

use glam::{DMat2, DVec2, dvec2};
use proj4rs::Proj;
use raster::system::Definition;

use crate::error::Error;

const LONGITUDE_AND_LATITUDE: &str = "+proj=longlat +datum=WGS84";

/// A coordinate reference system of the EPSG register.
///
/// Points are in the order of GeoJSON and GeoTIFF files, as GDAL writes them: east before north,
/// whatever the register says, but south before west.
///
/// ```
/// use footprint::polygon::glam::dvec2;
///
/// let finland = footprint::Crs::from_name("urn:ogc:def:crs:EPSG::3067")?;
/// let point = finland.project(dvec2(27.0, 60.0)).unwrap();
/// assert!(point.distance(dvec2(500_000.0, 6_651_411.19)) < 0.01);
/// assert!(finland.unproject(point).unwrap().distance(dvec2(27.0, 60.0)) < 1e-9);
/// # Ok::<(), footprint::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Crs {
    code: u32,
    measure: Measure,
    is_regional: bool,
    /// None for the few projections that proj4rs lacks.
    link: Option<Arc<Link>>,
}

/// The way between a system and the globe.
struct Link {
    own: Proj,
    globe: Proj,
}

/// What coordinates count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Measure {
    /// Longitude and latitude, in units of so many degrees.
    Angles(f64),
    WebMercator,
    /// Lengths on a plane, which the matrix takes to the grid's metres east and north.
    Grid(DMat2),
}

impl Crs {
    /// The system with an EPSG code, such as 3067.
    pub fn from_epsg(code: u32) -> Result<Self, Error> {
        Self::look_up(name::current(code)).ok_or_else(|| Error::UnknownCrs(format!("EPSG:{code}")))
    }

    /// The system named as in `EPSG:3067`, by an OGC URN or URL, or by well-known text that ends on
    /// its code. Of a compound system it is the horizontal part.
    pub fn from_name(name: &str) -> Result<Self, Error> {
        let crs = name::code_in(name).map(name::current).and_then(Self::look_up);
        crs.ok_or_else(|| Error::UnknownCrs(name.into()))
    }

    /// The projected systems with the projection and ellipsoid of some well-known text, which needs no
    /// code: Esri's has none. They may differ in their datums, of which the most widely used comes first.
    pub fn described_by(text: &str) -> Vec<Self> {
        let Some(description) = esri::Description::parse(text) else { return vec![] };
        let has_ellipsoid = |link: &Arc<Link>| esri::is_same(link.own.ellipse_parameters().0, description.radius);
        let systems = description.codes().into_iter().filter_map(Self::look_up);
        systems.filter(|crs| crs.link.as_ref().is_some_and(has_ellipsoid)).collect()
    }

    /// Its EPSG code.
    pub fn code(&self) -> u32 {
        self.code
    }

    /// A point's longitude and latitude in degrees on WGS 84. `None` if it is outside the projection,
    /// or that is one of the few that are not implemented.
    ///
    /// Older datums are shifted without grid files, which leaves an error of a few metres. For a few
    /// of them no good shift is known, and the error is some hundreds.
    pub fn unproject(&self, point: DVec2) -> Option<DVec2> {
        let link = self.link.as_ref()?;
        let radians = transform(&link.own, &link.globe, point * self.proj_units())?;
        Some(radians.map(f64::to_degrees))
    }

    /// The point at a longitude and latitude: the reverse of [`unproject`](Self::unproject).
    pub fn project(&self, longitude_and_latitude: DVec2) -> Option<DVec2> {
        let link = self.link.as_ref()?;
        let point = transform(&link.globe, &link.own, longitude_and_latitude.map(f64::to_radians))?;
        Some(point / self.proj_units())
    }

    pub(crate) fn longitude_and_latitude() -> Option<Self> {
        Self::look_up(name::WGS_84)
    }

    pub(crate) fn web_mercator() -> Option<Self> {
        Self::look_up(name::WEB_MERCATOR)
    }

    pub(crate) fn measure(&self) -> Measure {
        self.measure
    }

    pub(crate) fn is_on_the_globe(&self) -> bool {
        self.link.is_some()
    }

    /// Whether its projection is one that is only used where it is nearly true to scale.
    pub(crate) fn is_regional(&self) -> bool {
        self.is_regional
    }

    /// proj4rs takes angles in radians, and lengths in the system's own units.
    fn proj_units(&self) -> f64 {
        match self.measure {
            Measure::Angles(degrees) => degrees.to_radians(),
            _ => 1.0,
        }
    }

    fn look_up(code: u32) -> Option<Self> {
        let definition = Definition::of(code)?;
        let projection = definition.get("proj")?;
        let measure = match projection {
            // Its three axes start at the Earth's centre, and no two of them make a map.
            "geocent" => return None,
            "longlat" => Measure::Angles(definition.degrees_per_unit()),
            _ if code == name::WEB_MERCATOR => Measure::WebMercator,
            _ => Measure::Grid(definition.axes()? * definition.metres_per_unit()?),
        };
        let mut link = None;
        if let Ok(own) = Proj::from_proj_string(&definition.text())
            && let Ok(globe) = Proj::from_proj_string(LONGITUDE_AND_LATITUDE)
        {
            link = Some(Arc::new(Link { own, globe }));
        }
        Some(Self { code, measure, is_regional: definition.is_regional(), link })
    }
}

impl PartialEq for Crs {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code
    }
}

impl fmt::Debug for Crs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "EPSG:{}", self.code)
    }
}

/// Any number past this is no coordinate, and could keep an iteration from ending.
const MAX_COORDINATE: f64 = 1e9;

fn transform(from: &Proj, to: &Proj, point: DVec2) -> Option<DVec2> {
    if !point.is_finite() || point.abs().max_element() > MAX_COORDINATE {
        return None;
    }
    let mut moved = (point.x, point.y, 0.0);
    proj4rs::transform::transform(from, to, &mut moved).ok()?;
    let moved = dvec2(moved.0, moved.1);
    if moved.is_finite() { Some(moved) } else { None }
}
