//! An onion dome: a bulb on a low pyramid, its *skirt*.
//!
//! ```text
//!            |
//!          _/ \_
//!        /       \
//!        \_     _/      the bulb leans out, so over one place it has a top and a bottom
//!      _.-'     '-._
//!       |         |     skirt
//! ```

use glam::{DVec2, dvec2};
use polygon::Polygon;

use super::eaves;
use super::pyramidal::{self, FEWEST_ROUND_CORNERS};
use super::section::Band;
use super::underside::Underside;
use crate::plane::Plane;
use crate::roof::description::{Fineness, Roof};
use crate::roof::facet::{Facet, FacetKind};
use crate::roof_shape::RoofShape;

/// The height of the skirt's tip, which is within the bulb, as a share of the whole.
const SKIRT: f64 = 0.24;
/// The bulb's radius as a share of its base's.
const GIRTH: f64 = 0.97;
/// Its cross-section, from its widest part in. Depths are shares of its radius, and heights of the roof's.
const DEPTHS: [f64; 8] = [0.0, 0.04, 0.17, 0.38, 0.62, 0.82, 0.94, 1.0];
const TOPS: [f64; 8] = [0.33, 0.43, 0.52, 0.6, 0.67, 0.75, 0.85, 1.0];
/// Further in than these, it stands in the skirt.
const BOTTOMS: [f64; 4] = [0.33, 0.23, 0.14, 0.06];
/// The points of the cross-section that a coarse bulb goes without.
const FINE_POINTS: [usize; 3] = [1, 4, 6];

pub fn draw(roof: &Roof, walls: &Polygon) -> Option<Underside> {
    let eaves = eaves::without_gables(roof, walls)?;
    let hull = pyramidal::hull(walls)?;
    let centre = hull.centroid();
    let radius = pyramidal::inner_radius(&hull);
    let height = roof.rise_over(radius);

    let mut facets = pyramidal::sectors(&hull, &eaves);
    for facet in &mut facets {
        facet.scale(SKIRT * height / radius, 0.0);
    }
    let base = if hull.outline().len() < FEWEST_ROUND_CORNERS {
        pyramidal::circle(centre, GIRTH * radius, roof.fineness.circle_sides())?
    } else {
        hull.transformed(|corner| centre.lerp(corner, GIRTH))
    };
    add_bulb(&mut facets, &base, height, roof.fineness);
    Some(Underside::new(RoofShape::Onion, facets).with_eaves(eaves))
}

fn add_bulb(facets: &mut Vec<Facet>, base: &Polygon, height: f64, fineness: Fineness) {
    let size = dvec2(pyramidal::inner_radius(base), height);
    let bands = |heights: &[f64]| {
        let kept = (0..heights.len()).filter(|point| fineness == Fineness::Fine || !FINE_POINTS.contains(point));
        let points: Vec<DVec2> = kept.map(|point| dvec2(DEPTHS[point], heights[point]) * size).collect();
        Band::through(&points)
    };
    let tops = bands(&TOPS);
    let bottoms = bands(&BOTTOMS);
    let foot = Plane::level(BOTTOMS[BOTTOMS.len() - 1] * height);
    for sector in pyramidal::sectors(base, base) {
        for (index, top) in tops.iter().enumerate() {
            let Some(facet) = top.cut_from(&sector) else { continue };
            let kind = match bottoms.get(index) {
                Some(band) => {
                    FacetKind::Bulb { bottom: band.plane(sector.plane), rounding: band.rounding(&sector).map(Box::new) }
                }
                None => FacetKind::Bulb { bottom: foot, rounding: None },
            };
            facets.push(Facet { kind, ..facet });
        }
    }
}
