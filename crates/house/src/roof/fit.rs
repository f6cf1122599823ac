//! Fits a roof to an outline: all that the shapes have in common.

use polygon::{Polygon, Segment};

use super::attic;
use super::cover::{Cover, Parapet};
use super::description::{Rise, Roof};
use super::shapes::gabled::{self, Gables};
use super::shapes::{self, RoofPlan, Underside};
use crate::error::{Error, Warning};
use crate::roof_shape::RoofShape;
use crate::span::Span;
use crate::surface::facet::{Facet, height_range, within};
use crate::surface::plane::Plane;
use crate::surface::welded::{Surface, WELD};

/// Metres from the origin within which `f32` still has eight steps to a weld.
const FURTHEST: f64 = 4000.0;
/// Eaves leave out a kink that is this many times smaller than their overhang, which hides that,
/// up to a kink of some metres.
const OVERHANG_PER_KINK: f64 = 15.0;
const LARGEST_HIDDEN_KINK: f64 = 0.03;
/// Metres by which a cut keeps clear of the eaves that it is to leave whole.
const CUT_CLEARANCE: f64 = 0.1;
/// A roof counts as rising by at least this many metres, so that scaling it never divides by 0.
const FLATTEST: f64 = 1e-3;
/// Metres through a parapet, and how much thicker it is tried if that leaves slivers.
const PARAPET_THICKNESS: f64 = 0.25;
const PARAPET_NUDGE: f64 = 0.013;

/// How far the eaves may stray from the walls in one attempt.
#[derive(Clone, Copy, PartialEq)]
struct Attempt {
    /// Metres by which the eaves are simplified.
    tolerance: f64,
    /// Metres by which they are grown, to break a tie in them.
    growth: f64,
}

const FINEST: Attempt = Attempt { tolerance: 0.002, growth: 0.0 };
const COARSEST: Attempt = Attempt { tolerance: 0.2, growth: 0.07 };
const ATTEMPTS: [Attempt; 4] =
    [FINEST, Attempt { tolerance: 0.02, growth: 0.003 }, Attempt { tolerance: 0.05, growth: 0.011 }, COARSEST];

impl Roof {
    /// Fits the roof to the outer face of some walls.
    ///
    /// The result is checked. If it fails, the outline is simplified and tried again; then a roof
    /// with gables falls back to one with hips, and any roof to a flat one, with a warning.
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
            return Err(Error::TooFar { reach, detail: WELD });
        }

        // A plain slab is the outline itself, and needs no fitting.
        let is_slab = self.shape == RoofShape::Flat && self.overhang_side == 0.0 && self.parapet == 0.0;
        if is_slab && let Some(surface) = Surface::level(outline, self.bias) {
            let facet = Facet { outline: outline.clone(), plane: Plane::level(self.bias) };
            return Ok(Cover::new(self, RoofShape::Flat, vec![facet], surface));
        }

        for shape in [self.shape, RoofShape::Flat] {
            if let Some(cover) = self.best_fit(outline, shape) {
                return Ok(cover);
            }
        }
        Err(Error::TooFine)
    }

    /// The first attempt that gives the shape, or else the first that gives it without gables.
    fn best_fit(&self, walls: &Polygon, shape: RoofShape) -> Option<Cover> {
        let mut without_gables = None;
        for attempt in ATTEMPTS {
            // Finding a gable is worth a coarser roof than one that works, but not the coarsest.
            if without_gables.is_some() && attempt == COARSEST {
                break;
            }
            let Some(cover) = self.fit(walls, shape, attempt) else { continue };
            if cover.shape == shape {
                return Some(cover);
            }
            if without_gables.is_none() {
                without_gables = Some(cover);
            }
        }
        without_gables
    }

    /// Makes one attempt. `None` if any step fails, or the result has a gap.
    fn fit(&self, walls: &Polygon, shape: RoofShape, attempt: Attempt) -> Option<Cover> {
        // The roof is drawn with its widest overhang all round, and cut back where it has less.
        let widest = if shape.has_gables() { self.overhang_side.max(self.overhang_front) } else { self.overhang_side };
        let overhang = widest + attempt.growth;
        // A kink in a wall would crease the roof above it.
        let hidden_kink = (widest / OVERHANG_PER_KINK).min(LARGEST_HIDDEN_KINK);
        let eaves = eaves_round(walls, overhang, attempt.tolerance.max(hidden_kink))?;
        let Underside { mut facets, gables } = shapes::draw(shape, self, RoofPlan { walls, eaves: &eaves, overhang })?;

        let roofed_area = if let Some(boundary) = self.cut_back_to(walls, &gables, widest) {
            facets = within(&facets, &boundary).collect();
            eaves.intersection(&boundary)
        } else {
            vec![eaves]
        };

        let is_straight = matches!(shape, RoofShape::Gabled | RoofShape::Hipped);
        let suits_quick_cut = is_straight && attempt == FINEST && self.has_even_overhang() && !walls.is_convex();
        let mut attic_facets =
            if suits_quick_cut && let Some(inside) = attic::cut_off_overhang(&facets, walls, &gables.eaves, overhang) {
                inside
            } else {
                within(&facets, walls).collect()
            };

        // Within the walls, the lowest point rests on them and the highest sets the roof's height.
        let heights = height_range(&attic_facets);
        let factor = self.height_factor(shape, heights);
        let lift = self.bias - heights.from * factor;
        for facet in facets.iter_mut().chain(&mut attic_facets) {
            facet.plane = facet.plane.scaled(factor, lift);
        }

        let surface = Surface::weld_covering(&facets, &roofed_area, WELD)?;
        // Simplified eaves may leave a little of the walls bare.
        let attic_slack = WELD + attempt.tolerance / 4.0;
        let attic = Surface::weld_covering(&attic_facets, std::slice::from_ref(walls), attic_slack)?;

        let built = if gables.eaves.is_empty() { shapes::without_gables(shape) } else { shape };
        let mut cover = Cover::new(self, built, facets, surface);
        cover.attic = Some(attic);
        cover.gable_count = gables.eaves.len();
        cover.warnings = self.warnings(built, &gables);
        if shape == RoofShape::Flat && self.parapet > 0.0 {
            cover.parapet = Some(Parapet { band: parapet_band(walls)?, height: self.parapet });
        }
        Some(cover)
    }

    /// The polygon to cut the roof back to, if some walls have less than the widest overhang.
    fn cut_back_to(&self, walls: &Polygon, gables: &Gables, widest: f64) -> Option<Polygon> {
        if widest == 0.0 || self.has_even_overhang() {
            return None;
        }
        let is_gable = |wall: Segment| gables.eaves.iter().any(|&eave| gabled::is_over(eave, wall, widest));
        let mut overhangs: Vec<f64> =
            walls.edges().map(|wall| if is_gable(wall) { self.overhang_front } else { self.overhang_side }).collect();
        for &point in &self.party_walls {
            let (wall, _) = walls.nearest_edge(point);
            overhangs[wall] = 0.0;
        }
        if overhangs.iter().all(|&overhang| overhang >= widest) {
            return None;
        }
        let reach = |wall: usize| if overhangs[wall] == widest { widest + CUT_CLEARANCE } else { overhangs[wall] };
        walls.offset_edges(reach).into_iter().next()
    }

    /// The factor that gives an underside with these heights the [`Rise`] that is asked for.
    fn height_factor(&self, shape: RoofShape, heights: Span) -> f64 {
        if shape == RoofShape::Flat {
            return 1.0;
        }
        let to_reach = |height: f64| (height - self.thickness) / heights.length().max(FLATTEST);
        match self.rise {
            Rise::Pitch(_) => 1.0,
            Rise::Height(height) => to_reach(height),
            Rise::PitchUpTo(_, height) => to_reach(height).min(1.0),
        }
    }

    fn warnings(&self, built: RoofShape, gables: &Gables) -> Vec<Warning> {
        let mut warnings: Vec<Warning> = gables.refused.iter().map(|&wall| Warning::NoGable { wall }).collect();
        if built != self.shape {
            warnings.push(Warning::RoofShape { asked: self.shape, built });
        }
        warnings
    }
}

/// The walls grown by an overhang, then simplified by up to `tolerance` metres.
fn eaves_round(walls: &Polygon, overhang: f64, tolerance: f64) -> Option<Polygon> {
    if overhang > 0.0 {
        walls.offset(overhang).first()?.cleaned(0.0, tolerance).ok()
    } else {
        walls.cleaned(0.0, tolerance).ok()
    }
}

/// The strip just inside an outline on which a parapet stands.
fn parapet_band(outline: &Polygon) -> Option<Surface> {
    [PARAPET_THICKNESS, PARAPET_THICKNESS + PARAPET_NUDGE].into_iter().find_map(|thickness| {
        let band = outline.difference(&outline.offset(-thickness));
        let facets: Vec<Facet> = band.into_iter().map(Facet::level).collect();
        Surface::weld(&facets)
    })
}
