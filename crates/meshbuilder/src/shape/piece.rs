//! A form with its material and its place in a shape.

use glam::{DAffine3, DMat3, DVec2, DVec3};

use super::form::Form;
use crate::axes::from_plan;
use crate::material::Material;

/// From x east, y north and z up to the world's axes.
pub const PLAN_TO_WORLD: DMat3 = DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y);

/// One sheet or solid of a [`Shape`](crate::Shape). It is rolled, tilted and turned about its own origin,
/// in that order, and then moved.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// What it is.
    pub form: Form,
    /// All its faces.
    pub material: Material,
    /// Its origin on the shape's plan.
    pub at: DVec2,
    /// The height of its origin above the shape's.
    pub elevation: f64,
    /// Degrees counter-clockwise, seen from above.
    pub turn: f64,
    /// Degrees by which its top leans north.
    pub tilt: f64,
    /// Degrees by which its top leans east.
    pub roll: f64,
}

impl Piece {
    /// A piece that stands upright on the shape's origin.
    pub fn new(form: Form, material: Material) -> Self {
        Self { form, material, at: DVec2::ZERO, elevation: 0.0, turn: 0.0, tilt: 0.0, roll: 0.0 }
    }

    /// Moves it to a point of the shape's plan, and a height.
    #[must_use]
    pub fn at(self, at: DVec2, elevation: f64) -> Self {
        Self { at, elevation, ..self }
    }

    /// From its form's space to the shape's, in the world's axes.
    pub(super) fn transform(&self) -> DAffine3 {
        let rotation = orientation(self.turn, self.tilt, self.roll);
        DAffine3::from_mat3_translation(PLAN_TO_WORLD * rotation, from_plan(self.at, self.elevation))
    }

    /// All that its triangles depend on.
    pub(super) fn numbers(&self) -> Vec<f64> {
        let mut numbers = self.form.numbers();
        numbers.extend([self.at.x, self.at.y, self.elevation, self.turn, self.tilt, self.roll]);
        numbers
    }
}

/// The rotation for three angles in degrees, in the plan's axes.
pub(super) fn orientation(turn: f64, tilt: f64, roll: f64) -> DMat3 {
    rotation(DMat3::from_rotation_z, turn)
        * rotation(DMat3::from_rotation_x, -tilt)
        * rotation(DMat3::from_rotation_y, roll)
}

/// Exact for right angles, so that a face that is meant to be level is so.
fn rotation(about_axis: fn(f64) -> DMat3, degrees: f64) -> DMat3 {
    let matrix = about_axis(degrees.to_radians());
    if degrees % 90.0 == 0.0 { DMat3::from_cols_array(&matrix.to_cols_array().map(f64::round)) } else { matrix }
}
