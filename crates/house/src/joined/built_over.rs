//! Takes a roof back from where another volume is built over it.
//!
//! Carving removes what is inside the other volume. But eaves would still run on round it, as a
//! skirt under a jetty or a verge across a tower. So they are only kept beside roof that shows.

use polygon::Polygon;

use super::volume::Volume;
use crate::roof::facet::heights_over;

/// Metres within which two heights are level.
const LEVEL: f64 = 0.01;
/// A strip of roof under twice this many metres wide is only a ledge, and gets no eaves.
const LEDGE: f64 = 0.02;

/// The volumes must have their roofs.
pub fn trim_roofs(volumes: &mut [Volume]) {
    for index in 0..volumes.len() {
        let own = &volumes[index];
        let above: Vec<&Volume> = volumes.iter().filter(|other| is_built_over(own, other)).collect();
        if above.is_empty() {
            continue;
        }
        let hidden: Vec<Polygon> = above.iter().flat_map(|other| other.outside.offset(LEDGE)).collect();
        let showing = own.outside.difference(&hidden);
        if showing.is_empty() && own.outside.difference(above.iter().map(|other| &other.outside)).is_empty() {
            volumes[index].cover = None;
            volumes[index].attic = None;
            continue;
        }
        let reach = reach_of_eaves(own, &showing, &above);
        if let (Some(reach), Some(cover)) = (reach, &mut volumes[index].cover) {
            cover.cut_eaves_to(&reach);
        }
    }
}

/// Whether another volume's walls stand at the height of a roof, and the other is the higher there.
fn is_built_over(own: &Volume, other: &Volume) -> bool {
    let Some(cover) = &own.cover else { return false };
    let top = own.heights.to;
    if other.room().is_none() || other.heights.from > top + LEVEL || other.heights.to < top + LEVEL {
        return false;
    }
    let is_higher = |shared: &Polygon| top + heights_over(&cover.facets, shared).to <= other.peak();
    let shared = cover.eaves().intersection(&other.outside);
    let covers_all = || own.outside.difference([&other.outside]).is_empty();
    !shared.is_empty() && (shared.iter().all(is_higher) || covers_all())
}

/// All within its walls, and an overhang round the pieces that show.
fn reach_of_eaves(own: &Volume, showing: &[Polygon], above: &[&Volume]) -> Option<Polygon> {
    let overhang = own.house.roof.as_ref()?.widest_overhang() + LEDGE;
    // Eaves hang lower than the underside of a volume that starts at their level.
    let jetties =
        || above.iter().filter(|other| other.heights.from > own.heights.to - LEVEL).map(|other| &other.outside);
    let mut pieces = vec![own.attic.as_ref().map_or(&own.outside, |attic| &attic.outside).clone()];
    for grown in showing.iter().flat_map(|piece| piece.offset(overhang)) {
        pieces.extend(grown.difference(jetties()));
    }
    Polygon::union(&pieces).into_iter().next()
}
