//! Fits a roof to an outline: all that the shapes have in common.

use polygon::Polygon;

use super::cover::Cover;
use super::description::{Rise, Roof};
use super::facet::{FacetKind, heights_over};
use super::shapes::{self, Underside};
use crate::curve::find_curves;
use crate::error::Error;
use crate::roof_shape::RoofShape;
use crate::span::Span;
use crate::warning::Warning;

/// Metres from the origin within which `f32` still has eight steps to the finest detail of a roof,
/// which is that many metres.
const FURTHEST: f64 = 4000.0;
const FINEST: f64 = 0.002;
/// A roof counts as rising by at least this many metres, so that scaling it never divides by 0.
const FLATTEST: f64 = 1e-3;

impl Roof {
    /// Fits the roof to the outer face of some walls.
    ///
    /// A roof that finds no wall for a gable has hips. One whose ridges cannot be found at all, as on
    /// an outline of thousands of corners, is a pyramid. Both come with a warning.
    ///
    /// ```
    /// use house::{Roof, RoofShape, polygon::{Polygon, glam::dvec2}};
    ///
    /// let outline = Polygon::rectangle(dvec2(0.0, 0.0), dvec2(9.0, 6.0));
    /// let cover = Roof::new(RoofShape::Gabled).cover(&outline)?;
    ///
    /// assert_eq!(cover.gable_count(), 2);
    /// assert!(cover.mesh(3.0).faults().is_sound());
    /// # Ok::<(), house::Error>(())
    /// ```
    pub fn cover(&self, outline: &Polygon) -> Result<Cover, Error> {
        self.check_numbers()?;
        let reach = outline.corners().map(|corner| corner.abs().max_element()).fold(0.0, f64::max);
        if reach > FURTHEST {
            return Err(Error::TooFar { reach, detail: FINEST });
        }
        let underside = match shapes::draw(self, outline) {
            Some(underside) => underside,
            None => shapes::draw(&self.as_pyramid(), outline).ok_or(Error::TooFine)?,
        };
        self.seat(underside, outline)
    }

    /// The fallback, which takes nothing but the outline's convex hull.
    fn as_pyramid(&self) -> Self {
        let rise = if let Rise::Pitch(_) = self.rise { Rise::Pitch(RoofShape::Pyramidal.pitch()) } else { self.rise };
        Self { shape: RoofShape::Pyramidal, rise, ..self.clone() }
    }

    /// Within the walls, the lowest point rests on them and the highest sets the roof's height.
    fn seat(&self, underside: Underside, walls: &Polygon) -> Result<Cover, Error> {
        let Underside { shape, mut facets, eaves, gables, body } = underside;
        let mut peak = self.bias;
        if shape == RoofShape::Flat {
            facets[0].scale(1.0, self.bias);
        } else {
            let main = || facets.iter().filter(|facet| !matches!(facet.kind, FacetKind::LeanTo));
            let heights = heights_over(main(), body.as_ref().unwrap_or(walls));
            if !heights.length().is_finite() {
                return Err(Error::TooFine);
            }
            // Only these rise on past the walls.
            let is_highest_outside = shape == RoofShape::Skillion || gables.count() > 0;
            let highest = match &eaves {
                Some(eaves) if is_highest_outside => heights_over(main(), eaves).to.max(heights.to),
                _ => heights.to,
            };
            let factor = self.height_factor(heights);
            let lift = self.bias - heights.from * factor;
            for facet in &mut facets {
                facet.scale(factor, lift);
            }
            peak = highest * factor + lift;
        }

        let mut warnings: Vec<Warning> = gables.refused.iter().map(|&wall| Warning::NoGable { wall }).collect();
        if shape != self.shape {
            warnings.push(Warning::RoofShape { asked: self.shape, built: shape });
        }
        let mut curves = find_curves(walls);
        if let Some(eaves) = &eaves
            && !curves.is_empty()
        {
            curves.extend(find_curves(eaves));
        }
        let parapet = if shape == RoofShape::Flat { self.parapet } else { 0.0 };
        let crenels = match self.battlements {
            Some(battlements) if parapet > 0.0 => battlements.crenels(walls)?,
            _ => Vec::new(),
        };
        Ok(Cover {
            shape,
            gable_count: gables.count(),
            warnings,
            facets,
            walls: walls.clone(),
            eaves,
            curves,
            gaps: Vec::new(),
            peak,
            thickness: self.thickness,
            parapet,
            crenels,
            material: self.material.clone(),
            trim: self.trim.clone(),
        })
    }

    /// The factor that gives an underside with these heights the [`Rise`] that is asked for.
    fn height_factor(&self, heights: Span) -> f64 {
        let to_reach = |height: f64| (height - self.thickness) / heights.length().max(FLATTEST);
        match self.rise {
            Rise::Pitch(_) => 1.0,
            Rise::Height(height) => to_reach(height),
            Rise::PitchUpTo(_, height) => to_reach(height).min(1.0),
        }
    }
}
