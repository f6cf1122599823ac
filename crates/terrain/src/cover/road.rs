//! The plain description of a road.

use glam::DVec2;
use meshbuilder::Material;
use polygon::Polyline;

use super::{path, usual};
use crate::error::{Error, check_range};

/// Metres that a road is wide at least.
const NARROWEST: f64 = 0.1;
/// Triangles for each cross-section of a bare road with its banks, and those that a pavement adds.
const TRIANGLES_PER_SECTION: f64 = 6.0;
const TRIANGLES_PER_PAVEMENT: f64 = 6.0;

/// A road. Make one with [`Road::along`], then set its fields.
///
/// On a slope it is level across, and banks lead to the ground beside it. Its texture's u runs across it, from
/// its middle to the right, and v along it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Road {
    /// The corners of its middle line.
    pub path: Vec<DVec2>,
    /// Whether it curves through its corners. Default false.
    pub smooth: bool,
    /// Whether the last corner is joined to the first. Default false.
    pub closed: bool,
    /// Metres from kerb to kerb. Default 5.
    pub width: f64,
    /// Metres of pavement on the left and on the right. Default none.
    pub pavements: [f64; 2],
    /// Metres that its pavements are raised. Default 0.12.
    pub kerb: f64,
    /// Dashes are painted between this many lanes. Default 1, which has none.
    pub lanes: u32,
    /// The radius in metres of the corners where it meets another road; the smaller of their two counts.
    /// Default none: half its width.
    pub corner_radius: Option<f64>,
    /// Whether it ends at the pavements of other roads, and does not cut through them. Default false.
    pub is_footpath: bool,
    /// Whether it is a deck that spans the ground, and is not cut into it. Over other roads it is raised to clear
    /// them, and the roads that lead to it climb on embankments. Default false.
    pub is_bridge: bool,
    /// Makes it a railway, with rails this many metres apart. They run on through the roads that it meets, and the
    /// rest of it lies under them. Default none.
    pub gauge: Option<f64>,
    /// Default asphalt.
    pub material: Material,
    /// Default paving.
    pub pavement_material: Material,
    /// The upright faces of its pavements, and the body of a bridge. Default concrete.
    pub kerb_material: Material,
    /// The dashes between its lanes, or its rails. Default white paint.
    pub marking_material: Material,
}

impl Road {
    /// The most lanes that a road may have.
    pub const MAX_LANES: u32 = 16;

    /// An asphalt road through some corners.
    pub fn along(path: impl IntoIterator<Item = impl Into<DVec2>>) -> Self {
        Self {
            path: path.into_iter().map(Into::into).collect(),
            smooth: false,
            closed: false,
            width: 5.0,
            pavements: [0.0; 2],
            kerb: 0.12,
            lanes: 1,
            corner_radius: None,
            is_footpath: false,
            is_bridge: false,
            gauge: None,
            material: usual!("asphalt"),
            pavement_material: usual!("paving"),
            kerb_material: usual!("concrete"),
            marking_material: usual!("road-paint"),
        }
    }

    /// A single track of standard gauge through some corners.
    pub fn railway(path: impl IntoIterator<Item = impl Into<DVec2>>) -> Self {
        let rails = Self { gauge: Some(1.435), marking_material: usual!("steel"), ..Self::along(path) };
        Self { width: 3.6, material: super::sleepers::sleepers(), ..rails }
    }

    /// Sets [`Self::width`].
    #[must_use]
    pub fn with_width(self, width: f64) -> Self {
        Self { width, ..self }
    }

    /// Gives it a pavement of this width on each side.
    #[must_use]
    pub fn with_pavements(self, width: f64) -> Self {
        Self { pavements: [width; 2], ..self }
    }

    /// Metres from its middle line to its outer edge on the left and on the right, pavements included.
    pub fn edges(&self) -> [f64; 2] {
        self.pavements.map(|pavement| self.width / 2.0 + pavement)
    }

    /// Checks the road, and gives its middle line. A closed one ends where it starts.
    pub fn centre_line(&self) -> Result<Polyline, Error> {
        check_range("width", self.width, NARROWEST)?;
        check_range("gauge", self.gauge.unwrap_or(NARROWEST), NARROWEST)?;
        check_range("kerb", self.kerb, 0.0)?;
        check_range("corner radius", self.corner_radius.unwrap_or(0.0), 0.0)?;
        for pavement in self.pavements {
            check_range("pavement", pavement, 0.0)?;
        }
        if self.lanes > Self::MAX_LANES {
            return Err(Error::TooManyLanes { lanes: self.lanes });
        }
        let mut corners = path::corners(&self.path, self.closed, self.smooth)?;
        if self.closed {
            corners.push(corners[0]);
        }
        Polyline::new(corners).ok_or(Error::TooFewPoints { needed: 2, given: 1 })
    }

    /// Whether it lies under other roads' pavements, and makes no junction with them.
    pub(crate) fn is_minor(&self) -> bool {
        self.is_footpath || self.gauge.is_some()
    }

    pub(super) fn estimated_triangles(&self) -> u64 {
        let pavements = self.pavements.iter().filter(|&&width| width > 0.0).count() as f64;
        let per_section = TRIANGLES_PER_SECTION + TRIANGLES_PER_PAVEMENT * pavements + f64::from(self.lanes);
        (per_section * path::estimated_corners(&self.path, self.smooth)) as u64
    }
}
