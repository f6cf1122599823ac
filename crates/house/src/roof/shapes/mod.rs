//! The underside of each roof shape. A new shape gets a file here, and an arm in [`draw`].
//!
//! Most shapes are drawn in two steps. The first gives facets of 45°, whose height is simply their
//! *depth*, the distance in from the walls: with ridges ([`ridged`]), or up to one point
//! ([`pyramidal`]). The second gives each depth its height, by the shape's cross-section ([`section`]).

mod body;
mod eaves;
mod gabled;
mod hipped;
mod onion;
mod pyramidal;
mod ridged;
mod rings;
mod section;
mod skillion;
mod underside;
mod welder;

use polygon::Polygon;

pub use self::underside::Underside;
use super::cover::Cover;
use super::description::Roof;
use super::facet::Facet;
use crate::plane::Plane;
use crate::roof_shape::RoofShape;

/// Draws a roof on the outer face of some walls, or returns `None` if its shape cannot be found there.
///
/// The facets must cover the eaves, agree on the height where they meet, and be at about height 0
/// over the walls that they rest on.
pub fn draw(roof: &Roof, walls: &Polygon) -> Option<Underside> {
    let underside = match roof.shape {
        RoofShape::Gabled | RoofShape::Hipped | RoofShape::HalfHipped | RoofShape::SideHipped => {
            section::straight(ridged::draw(roof, walls)?, roof)
        }
        RoofShape::Saltbox => section::straight(ridged::draw_lopsided(roof, walls)?, roof),
        RoofShape::Gambrel => section::bent(ridged::draw(roof, walls)?, roof, section::GAMBREL_EASE),
        RoofShape::Mansard => section::bent(ridged::draw(roof, walls)?, roof, section::MANSARD_EASE),
        RoofShape::Round => section::arched(ridged::draw(roof, walls)?, roof),
        RoofShape::Pyramidal | RoofShape::Cone => section::straight(pyramidal::draw(roof, walls)?, roof),
        RoofShape::Dome => section::arched(pyramidal::draw(roof, walls)?, roof),
        RoofShape::Onion => onion::draw(roof, walls)?,
        RoofShape::Skillion => section::straight(skillion::draw(roof, walls)?, roof),
        RoofShape::Flat => flat(roof, walls)?,
    };
    Some(underside)
}

/// The edge of a fitted roof, seen from above. Where overhangs differ, the polygon that it is cut to keeps clear of
/// the widest eaves, and so lies beyond them.
pub fn edge_of(cover: &Cover, roof: &Roof) -> Vec<Polygon> {
    if !roof.has_even_overhang()
        && roof.shape != RoofShape::Skillion
        && let Some(widest) = eaves::even(&cover.walls, roof.widest_overhang())
    {
        return cover.eaves().intersection(&widest);
    }
    vec![cover.eaves().clone()]
}

fn flat(roof: &Roof, walls: &Polygon) -> Option<Underside> {
    let eaves = if roof.overhang_side > 0.0 { Some(eaves::without_gables(roof, walls)?) } else { None };
    let facet = Facet::all_over(eaves.as_ref().unwrap_or(walls), Plane::default());
    Some(Underside { eaves, ..Underside::new(RoofShape::Flat, vec![facet]) })
}
