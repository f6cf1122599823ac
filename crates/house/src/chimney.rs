//! Chimney stacks.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::{Polygon, Segment};

use crate::check::{check, check_size};
use crate::error::Error;
use crate::palette;
use crate::roof::cover::Cover;
use crate::roof::facet::{Facet, FacetKind, heights_over};
use crate::span::Span;
use crate::walls::layout::Layout;

/// Metres by which the cap is wider than the stack, and its height.
const CAP_WIDER: f64 = 0.12;
const CAP_HEIGHT: f64 = 0.09;
/// The width of the pot, as a share of the stack's shorter side.
const POT_SHARE: f64 = 0.42;
/// Metres from the top of the stack to that of the pot.
const POT_TOP: f64 = 0.38;

/// This share of a stack's base counts as all of it, since clipping rounds.
const WHOLE: f64 = 0.999;
/// Metres from the origin beyond which a chimney is off the roof without being clipped against it.
const FURTHEST: f64 = 1e6;

/// Square metres, as [`Segment::side`] counts, by which a corner on the eaves may seem beyond them.
const ON_EAVES: f64 = 0.1;

/// Edges of the roof are ranked by height and length in steps of 5 cm, so that rounding breaks no tie.
const STEPS_PER_METRE: f64 = 20.0;
/// How many of the highest edges are searched for a place.
const EDGES_TRIED: usize = 32;
/// The places on each: as shares of the way along it, and of the way from there to the house's middle.
const SHARES_ALONG: [f64; 2] = [0.25, 0.75];
const SHARES_INWARD: [f64; 2] = [0.0, 0.4];
/// Metres between places, which keeps stacks of the default size apart.
const SPACING: f64 = 1.2;

/// A stack with a cap and a pot. It starts at the underside of the roof, square to the main walls.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chimney {
    /// Its centre on the plan. Default none: on the highest ridge.
    pub at: Option<DVec2>,
    /// Metres along the main walls, and across them. Default 0.9 × 0.6.
    pub size: DVec2,
    /// Metres from the highest point of the roof under it up to its cap. Default 0.9.
    pub height: f64,
    /// Default red brick.
    pub material: Material,
}

impl Default for Chimney {
    fn default() -> Self {
        Self { at: None, size: dvec2(0.9, 0.6), height: 0.9, material: palette::BRICK.clone() }
    }
}

/// A chimney in its place.
pub(crate) struct Stack {
    pub plan: Polygon,
    /// The plan of its cap.
    pub cap: Polygon,
    /// From within the roof to the top of its cap.
    pub heights: Span,
    pub material: Material,
}

impl Chimney {
    /// Adds it to the roof's mesh. `index` is its place among the house's chimneys. It keeps off the
    /// plans of `taller` volumes.
    pub(crate) fn add_to(
        &self,
        builder: &mut MeshBuilder,
        index: usize,
        cover: &Cover,
        layout: &Layout,
        taller: &[&Polygon],
    ) -> Result<Stack, Error> {
        self.check_numbers()?;
        let inside = layout.inside()?;
        let off_roof = Error::ChimneyOffRoof { chimney: index };
        let Some(base) = self.base(index, cover, &inside, taller) else { return Err(off_roof) };
        let underside = heights_over(slopes(cover), &base.outline());
        if !base.is_filled_by(&cover.eaves().intersection(&base.outline())) || underside.length() < 0.0 {
            return Err(off_roof);
        }

        let walls_top = layout.base + layout.height();
        // It starts within the roof's thickness, so that it leaves no gap and does not show below.
        let bottom = underside.from + walls_top + cover.thickness / 2.0;
        let top = underside.to + walls_top + cover.thickness + self.height;
        let cap = Base { size: self.size + CAP_WIDER, ..base };
        let pot = Base { size: DVec2::splat(POT_SHARE * self.size.min_element()), ..base };
        base.add_block(builder, &self.material, Span::new(bottom, top));
        cap.add_block(builder, &palette::STONE, Span::new(top, top + CAP_HEIGHT));
        pot.add_block(builder, &palette::ROOF, Span::new(top + CAP_HEIGHT, top + POT_TOP));
        let heights = Span::new(bottom, top + CAP_HEIGHT);
        Ok(Stack { plan: base.outline(), cap: cap.outline(), heights, material: self.material.clone() })
    }

    fn check_numbers(&self) -> Result<(), Error> {
        for side in self.size.to_array() {
            check("chimney size", side, 0.1..=100.0, "from 0.1 to 100 m")?;
        }
        check_size("chimney height", self.height)
    }

    /// Where it was put, or else the place of its rank among those that are over the rooms.
    fn base(&self, index: usize, cover: &Cover, inside: &Polygon, taller: &[&Polygon]) -> Option<Base> {
        let along = inside.main_direction();
        let base_at = |centre: DVec2| Base { centre, along, size: self.size };
        let is_clear = |base: &Base| taller.iter().all(|other| other.intersection(&base.outline()).is_empty());
        let base = if let Some(centre) = self.at {
            Some(base_at(centre)).filter(is_clear)?
        } else {
            let bases = places(cover, inside.centroid()).into_iter().map(base_at);
            bases.filter(is_clear).filter(|base| base.is_filled_by(&inside.intersection(&base.outline()))).nth(index)?
        };
        let is_in_reach = base.centre.is_finite() && base.centre.abs().max_element() < FURTHEST;
        if is_in_reach { Some(base) } else { None }
    }
}

/// The rectangle of the plan that a stack, cap or pot stands on.
#[derive(Clone, Copy)]
struct Base {
    centre: DVec2,
    /// The direction of its first side.
    along: DVec2,
    size: DVec2,
}

impl Base {
    fn outline(self) -> Polygon {
        let centred = Polygon::rectangle(-self.size / 2.0, self.size / 2.0);
        centred.transformed(|corner| self.centre + self.along.rotate(corner))
    }

    /// Whether some pieces of it add up to all of it.
    fn is_filled_by<'a>(self, pieces: impl IntoIterator<Item = &'a Polygon>) -> bool {
        let area: f64 = pieces.into_iter().map(Polygon::area).sum();
        area > WHOLE * self.size.element_product()
    }

    fn add_block(self, builder: &mut MeshBuilder, material: &Material, heights: Span) {
        let along = from_plan(self.along * self.size.x, 0.0);
        let across = from_plan(self.along.perp() * self.size.y, 0.0);
        let corner = from_plan(self.centre, heights.from) - (along + across) / 2.0;
        builder.material(material).cuboid(corner, along, across, DVec3::Y * heights.length());
    }
}

/// Places for chimneys, the best first: along the highest edges of the roof, then inward from them.
fn places(cover: &Cover, middle: DVec2) -> Vec<DVec2> {
    let mut places: Vec<DVec2> = vec![];
    for edge in highest_edges(cover).take(EDGES_TRIED) {
        for inward in SHARES_INWARD {
            for along in SHARES_ALONG {
                let place = edge.from.lerp(edge.to, along).lerp(middle, inward);
                if places.iter().all(|taken| taken.distance(place) > SPACING) {
                    places.push(place);
                }
            }
        }
    }
    places
}

/// The edges of a roof's facets: the highest first, and of equally high ones the longest.
fn highest_edges(cover: &Cover) -> impl Iterator<Item = Segment> {
    let mut edges = vec![];
    for facet in slopes(cover) {
        // A facet may reach past the eaves.
        let Ok(whole) = Polygon::new(facet.corners.clone(), []) else { continue };
        let is_within = whole.corners().all(|corner| cover.eaves().nearest_edge(corner).1.side(corner) > -ON_EAVES);
        for piece in if is_within { vec![whole] } else { cover.eaves().intersection(&whole) } {
            edges.extend(piece.edges().map(|edge| (facet.plane.at(edge.middle()), edge)));
        }
    }
    let descending = |metres: f64| -(metres * STEPS_PER_METRE).round() as i64;
    edges.sort_by_key(|&(height, edge)| (descending(height), descending(edge.length())));
    edges.into_iter().map(|(_, edge)| edge)
}

fn slopes(cover: &Cover) -> impl Iterator<Item = &Facet> {
    cover.facets.iter().filter(|facet| matches!(facet.kind, FacetKind::Slope))
}
