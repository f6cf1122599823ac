//! Fits a roof to an outline, and meshes it.

use glam::DVec2;
use meshbuilder::{Material, Mesh, MeshBuilder};
use polygon::{Polygon, Segment};

use super::gabled::{self, Gables};
use super::hipped::{self, Hips};
use super::{Rise, Roof, RoofShape, bent, pyramidal, skillion};
use crate::check::check_distance;
use crate::finish::Finish;
use crate::surface::{Facet, Facing, Plane, Surface, WELD, height_range, within};
use crate::{Error, Warning};

/// Metres by which the eaves are simplified in each try, and grown to break a tie in them.
const TRIES: [(f64, f64); 4] = [(0.002, 0.0), (0.02, 0.003), (0.05, 0.011), (0.2, 0.07)];
/// The skeleton's time grows with the square of this.
const MOST_CORNERS: usize = 2000;
const PARAPET_THICKNESS: f64 = 0.25;

/// A roof fitted to an outline. Its heights count from the top of the walls.
pub struct Cover {
    shape: RoofShape,
    gables: Gables,
    warnings: Vec<Warning>,
    /// The underside: its facets, their surface, and the part of that within the outline if that is less.
    facets: Vec<Facet>,
    surface: Surface,
    attic: Option<Surface>,
    parapet: Option<Surface>,
    /// The thickness of the slab, and the parapet on top of that.
    depths: [f64; 2],
    materials: [Material; 2],
}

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
        if reach > 4000.0 {
            return Err(Error::TooFar { reach, detail: WELD });
        }
        let is_slab = self.shape == RoofShape::Flat && self.overhang_side == 0.0 && self.parapet == 0.0;
        if let Some(surface) = is_slab.then(|| Surface::level(outline, self.bias)).flatten() {
            let facets = vec![Facet { outline: outline.clone(), plane: Plane::level(self.bias) }];
            return Ok(self.bare(RoofShape::Flat, facets, surface));
        }
        let mut best: Option<Cover> = None;
        for shape in [self.shape, RoofShape::Flat] {
            for (tolerance, growth) in TRIES {
                // Only finding a gable is worth a coarser roof than one that works, and only so far.
                if best.as_ref().is_some_and(|best| best.shape == shape || tolerance > 0.05) {
                    break;
                }
                let next = self.attempt(outline, shape, tolerance, growth);
                if best.is_none() || next.as_ref().is_some_and(|next| next.shape == shape) {
                    best = next;
                }
            }
            if let Some(mut cover) = best {
                cover
                    .warnings
                    .extend(cover.gables.refused.iter().map(|&index| Warning::NoGable { wall: self.gables[index] }));
                cover.warnings.extend(
                    (cover.shape != self.shape).then_some(Warning::RoofShape { asked: self.shape, built: cover.shape }),
                );
                return Ok(cover);
            }
        }
        Err(Error::TooFine)
    }

    fn bare(&self, shape: RoofShape, facets: Vec<Facet>, surface: Surface) -> Cover {
        let (depths, materials) = ([self.thickness, 0.0], [self.material.clone(), self.trim.clone()]);
        Cover {
            shape,
            gables: Gables::default(),
            warnings: vec![],
            facets,
            surface,
            attic: None,
            parapet: None,
            depths,
            materials,
        }
    }

    fn attempt(&self, outline: &Polygon, shape: RoofShape, tolerance: f64, growth: f64) -> Option<Cover> {
        let widest = if shape.has_gables() { self.overhang_side.max(self.overhang_front) } else { self.overhang_side };
        let overhang = widest + growth;
        let grown = if overhang > 0.0 { outline.offset(overhang).into_iter().next()? } else { outline.clone() };
        // A kink in a wall would crease the roof above it; wide eaves hide that it is left out.
        let eaves = grown.cleaned(0.0, tolerance.max((widest / 15.0).min(0.03))).ok()?;

        let (mut facets, gables) = self.draw(shape, outline, &eaves, overhang)?;
        let mut whole = vec![eaves];
        if let Some(trim) = self.trim(outline, &gables, widest) {
            facets = within(&facets, &trim).collect();
            whole = whole[0].intersection(&trim);
        }
        let inside =
            (tolerance == TRIES[0].0 && self.party_walls.is_empty() && self.overhang_side == self.overhang_front)
                .then(|| hipped::within_walls(&facets, outline, shape, &gables.eaves, overhang));
        let mut inside = inside.flatten().unwrap_or_else(|| within(&facets, outline).collect());
        let (factor, lift) = self.seat(shape, height_range(&inside));
        facets.iter_mut().chain(&mut inside).for_each(|facet| facet.plane = facet.plane.scaled(factor, lift));

        let surface = Surface::new(&facets, |surface| surface.covers(&whole, WELD))?;
        let attic = Surface::new(&inside, |attic| attic.covers(std::slice::from_ref(outline), WELD + tolerance / 4.0))?;
        let has_parapet = shape == RoofShape::Flat && self.parapet > 0.0;
        let shape = match shape {
            RoofShape::Gabled | RoofShape::HalfHipped if gables.eaves.is_empty() => RoofShape::Hipped,
            RoofShape::Gambrel if gables.eaves.is_empty() => RoofShape::Mansard,
            _ => shape,
        };
        let mut cover = Cover { gables, attic: Some(attic), ..self.bare(shape, facets, surface) };
        if has_parapet {
            (cover.parapet, cover.depths[1]) = (Some(parapet(outline)?), self.parapet);
        }
        Some(cover)
    }

    /// The facets of a shape at its pitch, about level with the top of the walls where it meets them.
    fn draw(
        &self,
        shape: RoofShape,
        outline: &Polygon,
        eaves: &Polygon,
        overhang: f64,
    ) -> Option<(Vec<Facet>, Gables)> {
        let mut gables = Gables::default();
        let mut facets = match shape {
            RoofShape::Flat => vec![Facet::level(eaves.clone())],
            RoofShape::Skillion => vec![skillion::facet(outline, eaves.clone(), self.ridge)],
            RoofShape::Pyramidal => pyramidal::facets(outline, eaves)?,
            _ if eaves.corners().count() > MOST_CORNERS => return None,
            _ => {
                let mut hips = Hips::new(eaves)?;
                if shape.has_gables() {
                    gables = gabled::raise(&mut hips, self, outline, overhang);
                }
                hips.facets(overhang)
            }
        };
        match shape {
            RoofShape::Flat => {}
            RoofShape::Gambrel => facets = bent::bend(facets, self.pitch(), 0.42),
            RoofShape::Mansard => facets = bent::bend(facets, self.pitch(), 0.26),
            _ => facets
                .iter_mut()
                .for_each(|facet| facet.plane = facet.plane.scaled(self.pitch().to_radians().tan(), 0.0)),
        }
        Some((facets, gables))
    }

    /// The polygon to cut the roof back to, if some walls have less than the widest overhang.
    fn trim(&self, outline: &Polygon, gables: &Gables, widest: f64) -> Option<Polygon> {
        if widest == 0.0 || self.party_walls.is_empty() && self.overhang_side == self.overhang_front {
            return None;
        }
        let is_gable = |wall: Segment| gables.eaves.iter().any(|&eave| gabled::is_over(eave, wall, widest));
        let mut overhangs: Vec<f64> =
            outline.edges().map(|wall| if is_gable(wall) { self.overhang_front } else { self.overhang_side }).collect();
        self.party_walls.iter().for_each(|&point| overhangs[outline.nearest_edge(point).0] = 0.0);
        // Where nothing is to be cut, the cut keeps well clear of the eave.
        let reach = |wall: usize| if overhangs[wall] == widest { widest + 0.1 } else { overhangs[wall] };
        overhangs.iter().any(|&overhang| overhang < widest).then(|| outline.offset_edges(reach).into_iter().next())?
    }

    /// The factor and lift that rest a roof with this range of heights on the walls, at its height.
    fn seat(&self, shape: RoofShape, [low, high]: [f64; 2]) -> (f64, f64) {
        let reaching = |height: f64| (height - self.thickness) / (high - low).max(1e-3);
        let factor = match self.rise {
            Rise::Height(height) if shape != RoofShape::Flat => reaching(height),
            Rise::PitchUpTo(_, height) if shape != RoofShape::Flat => reaching(height).min(1.0),
            _ => 1.0,
        };
        (factor, self.bias - low * factor)
    }
}

fn parapet(outline: &Polygon) -> Option<Surface> {
    let band = |thickness: f64| {
        let facets: Vec<_> = outline.difference(&outline.offset(-thickness)).into_iter().map(Facet::level).collect();
        Surface::new(&facets, |_| true)
    };
    band(PARAPET_THICKNESS).or_else(|| band(PARAPET_THICKNESS + 0.013))
}

impl Cover {
    /// The shape that was built, which a warning explains if it is not the one asked for.
    pub fn shape(&self) -> RoofShape {
        self.shape
    }

    /// How many gables or half hips it has.
    pub fn gable_count(&self) -> usize {
        self.gables.eaves.len()
    }

    /// Where it differs from what was asked for.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Metres from the top of the walls to its highest point.
    pub fn height(&self) -> f64 {
        height_range(&self.facets)[1] + self.depths[0] + self.depths[1]
    }

    /// The height of its top at a point of the plan, if it is there.
    pub fn height_at(&self, point: DVec2) -> Option<f64> {
        let holds = |facet: &&Facet| {
            facet.outline.contains(point) || facet.outline.nearest_edge(point).1.distance(point) < 1e-9
        };
        self.facets.iter().find(holds).map(|facet| facet.plane.at(point) + self.depths[0])
    }

    /// The roof as a closed solid, on walls whose top is at height `top`.
    pub fn mesh(&self, top: f64) -> Mesh {
        let mut builder = MeshBuilder::new();
        self.add_to(&mut builder, top);
        builder.build()
    }

    /// The whole outline as a closed solid from height `bottom` up to the roof, on walls whose top
    /// is at `top`: a plain building, or with equal heights its gables alone.
    pub fn solid_below(&self, bottom: f64, top: f64, material: &Material) -> Result<Mesh, Error> {
        check_distance("the height of the walls", top - bottom)?;
        let mut builder = MeshBuilder::new();
        self.attic
            .as_ref()
            .unwrap_or(&self.surface)
            .solid(&mut builder, [(1.0, top), (0.0, bottom)], |_| Finish::plain(material));
        Ok(builder.build())
    }

    pub(crate) fn add_to(&self, builder: &mut MeshBuilder, top: f64) {
        let ([thickness, parapet], [material, trim]) = (self.depths, &self.materials);
        let skin = |facing| Finish::plain(if matches!(facing, Facing::Up) { material } else { trim });
        self.surface.solid(builder, [(1.0, top + thickness), (1.0, top)], skin);
        if let Some(band) = &self.parapet {
            let deck = top + self.height() - parapet;
            band.solid(builder, [(0.0, deck + parapet), (0.0, deck)], |_| Finish::plain(trim));
        }
    }

    pub(crate) fn thickness(&self) -> f64 {
        self.depths[0]
    }

    /// The underside.
    pub(crate) fn facets(&self) -> &[Facet] {
        &self.facets
    }
}
