//! A lighter copy of a mesh, which stays within some distance of it.
//!
//! The triangles are welded into one `surface`. Then one corner after another is merged into a neighbour, which takes
//! two triangles away each time (a half-edge `collapse`). No corner moves, so what is flat or square stays so.
//!
//! Errors do not add up: points spread over the original are kept as *witnesses*, each with a triangle that is near
//! it, and a collapse is refused if one of them would be left without.

mod collapse;
mod facet;
mod surface;

use glam::DVec3;

use self::facet::Facet;
use self::surface::Surface;
use crate::mesh::Mesh;

/// Shares of the tolerance that are allowed in turn, so that the corners that matter least go first.
const STAGES: [f64; 3] = [0.02, 0.4, 1.0];

impl Mesh {
    /// A copy in one plain material, without the corners that it can lose while staying within about `tolerance`
    /// metres. Each closed piece stays closed and keeps its box. An open edge keeps its line on the plan.
    ///
    /// ```
    /// use std::f64::consts::TAU;
    /// use meshbuilder::{MeshBuilder, glam::DVec2};
    ///
    /// let circle: Vec<DVec2> = (0..64).map(|side| DVec2::from_angle(TAU * f64::from(side) / 64.0)).collect();
    /// let mut builder = MeshBuilder::new();
    /// builder.extrusion(&[circle], 0.0, 2.0)?;
    ///
    /// let simple = builder.build().simplified(0.05);
    /// assert!(simple.triangle_count() < 80 && simple.faults().is_sound());
    /// # Ok::<(), meshbuilder::PolygonError>(())
    /// ```
    #[must_use]
    pub fn simplified(&self, tolerance: f64) -> Self {
        simplify(Surface::new(self, 0.0), tolerance)
    }

    /// [`Self::simplified`] for a sheet of ground. Upright steps of up to twice the tolerance, such as kerbs, are
    /// levelled too.
    #[must_use]
    pub fn simplified_ground(&self, tolerance: f64) -> Self {
        simplify(Surface::new(self, 2.0 * tolerance), tolerance)
    }

    /// Whether the corners of another mesh, and the middles of its edges, are all inside this closed one or within
    /// some metres of it.
    pub(crate) fn nearly_holds(&self, other: &Self, metres: f64) -> bool {
        let facets: Vec<Facet> = self.triangles().map(Facet::new).collect();
        let is_inside = |point: DVec3| facets.iter().map(|facet| facet.share_of_view(point)).sum::<f64>() > 0.5;
        let mut points = other.triangles().flat_map(|[a, b, c]| [a, b, c, a.midpoint(b), b.midpoint(c), c.midpoint(a)]);
        points.all(|point| facets.iter().any(|facet| facet.is_near(point, metres)) || is_inside(point))
    }
}

fn simplify(mut surface: Surface, tolerance: f64) -> Mesh {
    for share in STAGES {
        surface.collapse_all(share * tolerance);
    }
    surface.mesh()
}
