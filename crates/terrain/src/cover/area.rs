//! The plain descriptions of patches and water, and of the area that each takes.

use std::f64::consts::TAU;

use glam::DVec2;
use meshbuilder::Material;
use polygon::{Polygon, Segment, ring};

use super::{path, usual};
use crate::error::{Error, check_range};
use crate::limits::MIN_LENGTH;

/// The sides of the disc that rounds each bend of a band.
const BEND_SIDES: u32 = 12;
/// Triangles for each corner of a border, with those of a bank and a bed.
const TRIANGLES_PER_CORNER: f64 = 8.0;

/// A piece of the plan: what a ring of points encloses, or a band along a line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Area {
    /// In order round it, either way; or along a band's middle.
    pub points: Vec<DVec2>,
    /// Makes it a band of this many metres across. Default none.
    pub width: Option<f64>,
    /// Rings within it that are left out. Default none.
    pub holes: Vec<Vec<DVec2>>,
    /// Whether its lines curve through their points. Default false.
    pub smooth: bool,
    /// If there are any, they are the area as they are, and all else is ignored. Default none.
    pub pieces: Vec<Polygon>,
}

impl Area {
    /// What a ring encloses.
    pub fn within(ring: impl IntoIterator<Item = impl Into<DVec2>>) -> Self {
        Self {
            points: ring.into_iter().map(Into::into).collect(),
            width: None,
            holes: vec![],
            smooth: false,
            pieces: vec![],
        }
    }

    /// A band along a line.
    pub fn along(line: impl IntoIterator<Item = impl Into<DVec2>>, width: f64) -> Self {
        Self { width: Some(width), ..Self::within(line) }
    }

    /// Checks the area, and gives its pieces.
    pub fn polygons(&self) -> Result<Vec<Polygon>, Error> {
        if !self.pieces.is_empty() {
            return Ok(self.pieces.clone());
        }
        let mut holes = vec![];
        for (hole, points) in self.holes.iter().enumerate() {
            let corners = path::corners(points, true, self.smooth).ok();
            let Some(checked) = corners.and_then(|corners| Polygon::new(corners, []).ok()) else {
                return Err(Error::BadHole { hole });
            };
            holes.push(checked);
        }
        let pieces = self.without_holes()?;
        if let Some(hole) = holes.iter().position(|hole| pieces.iter().all(|piece| piece.intersection(hole).is_empty()))
        {
            return Err(Error::BadHole { hole });
        }
        if holes.is_empty() {
            return Ok(pieces);
        }
        Ok(pieces.iter().flat_map(|piece| piece.difference(&holes)).collect())
    }

    fn without_holes(&self) -> Result<Vec<Polygon>, Error> {
        if let Some(width) = self.width {
            check_range("width", width, MIN_LENGTH)?;
            return Ok(band(&path::corners(&self.points, false, self.smooth)?, width));
        }
        // The points themselves come first, so that a mistake is told in their terms.
        let plain = Polygon::new(path::corners(&self.points, true, false)?, []).map_err(|_| self.tangle())?;
        if !self.smooth {
            return Ok(vec![plain]);
        }
        let curved = Polygon::new(path::corners(&self.points, true, true)?, []);
        Ok(vec![curved.map_err(|_| Error::CurveCrossesItself)?])
    }

    /// What is wrong with a ring that is no polygon.
    fn tangle(&self) -> Error {
        let numbered = ring::edges(&self.points).enumerate().filter(|(_, side)| side.length() >= MIN_LENGTH);
        let (numbers, sides): (Vec<usize>, Vec<Segment>) = numbered.unzip();
        let are_neighbours = |first: usize, second: usize| second - first == 1 || second - first == sides.len() - 1;
        match polygon::find_contact(&sides, MIN_LENGTH, are_neighbours) {
            Some((first, second)) => Error::CrossesItself { sides: [numbers[first], numbers[second]] },
            None => Error::NoArea,
        }
    }

    pub(super) fn estimated_triangles(&self) -> u64 {
        let rings = std::iter::once(&self.points).chain(&self.holes).chain(self.pieces.iter().flat_map(Polygon::rings));
        let corners: f64 = rings.map(|points| path::estimated_corners(points, self.smooth)).sum();
        (TRIANGLES_PER_CORNER * corners) as u64
    }
}

impl From<Vec<Polygon>> for Area {
    fn from(pieces: Vec<Polygon>) -> Self {
        Self { points: vec![], width: None, holes: vec![], smooth: false, pieces }
    }
}

/// A rectangle on each leg, and a disc at each bend.
fn band(line: &[DVec2], width: f64) -> Vec<Polygon> {
    let mut rings = vec![];
    for (number, &[from, to]) in line.array_windows().enumerate() {
        let left = (to - from).normalize().perp() * width / 2.0;
        rings.push(vec![from - left, to - left, to + left, from + left]);
        if number > 0 {
            let corner =
                |side: u32| from + DVec2::from_angle(TAU * f64::from(side) / f64::from(BEND_SIDES)).rotate(left);
            rings.push((0..BEND_SIDES).map(corner).collect());
        }
    }
    Polygon::repair(&rings, &[])
}

/// Ground of another material: a field, a yard or a square. It keeps the shape of the ground, unless its
/// [pose](crate::Pose) has an elevation, at which it is then level.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Patch {
    /// Where it lies.
    pub area: Area,
    /// Its surface.
    pub material: Material,
}

impl Patch {
    /// A patch from its two fields.
    pub fn new(area: Area, material: Material) -> Self {
        Self { area, material }
    }
}

/// Water with a bed under it. It is level: at its [pose](crate::Pose)'s elevation, or else
/// [`Self::FREEBOARD`] below the lowest ground on its shore. Banks lead from there to the ground round it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Water {
    /// Where it lies.
    pub area: Area,
    /// Metres from its surface to the bed, away from the shore. Default 1.2.
    pub depth: f64,
    /// Whether it runs downhill with the ground, as a stream does, and is not level. Default false.
    pub flows: bool,
    /// Its surface. Default water.
    pub material: Material,
    /// Default soil.
    pub bed: Material,
}

impl Water {
    /// Metres from the surface up to the rim of its shore.
    pub const FREEBOARD: f64 = 0.15;
    /// Metres that it is deep at least, so that surface and bed never flicker through each other.
    const SHALLOWEST: f64 = 0.05;

    /// Still water.
    pub fn new(area: Area) -> Self {
        Self { area, depth: 1.2, flows: false, material: usual!("water"), bed: usual!("soil") }
    }

    pub(crate) fn polygons(&self) -> Result<Vec<Polygon>, Error> {
        check_range("depth", self.depth, Self::SHALLOWEST)?;
        self.area.polygons()
    }
}
