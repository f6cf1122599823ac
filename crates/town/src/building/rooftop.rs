//! What stands on a roof: a house's chimney, or a church's spire.

use glam::{DVec2, dvec2};
use house::{Chimney, Motif, RoofShape};
use meshbuilder::{Lod, MeshBuilder, Part, PartKind, from_plan};
use polygon::{Polygon, ring};

use super::block::Block;
use super::form::Top;
use super::kind::Kind;

/// Metres along the ridge and across it.
const CHIMNEY: DVec2 = dvec2(0.85, 0.55);
/// Metres that it stands above the roof under it: as a rule, and at least.
const CHIMNEY_HEIGHT: f64 = 0.9;
const LOWEST_CHIMNEY: f64 = 0.45;
/// Places are tried at these shares of the way from the middle to the ends, and to the sides.
const ALONG: [f64; 5] = [0.45, -0.45, 0.2, -0.2, 0.0];
const ACROSS: [f64; 5] = [0.2, -0.2, 0.45, -0.45, 0.7];
const SPIRE_ALONG: [f64; 6] = [0.8, 0.65, 0.5, 0.35, 0.2, 0.0];
const SPIRE_ACROSS: [f64; 5] = [0.0, 0.15, -0.15, 0.3, -0.3];
/// A belfry's side as a share of the church's width, and its limits in metres.
const BELFRY_SHARE: f64 = 0.28;
const BELFRY_SIDES: [f64; 2] = [1.2, 4.5];
/// In sides: a belfry's height above the ridge, its spire's height, and the width of that.
const BELFRY_HEIGHT: f64 = 1.25;
const SPIRE_HEIGHT: f64 = 2.6;
const SPIRE_WIDTH: f64 = 1.2;
/// Metres that each reaches into what it stands on.
const SUNK: f64 = 0.05;

/// A rectangle of the plan, and the lowest and highest of the roof over it.
struct Base {
    corners: [DVec2; 4],
    low: f64,
    high: f64,
}

/// A part that is hidden with the roof. `lift` is added to the block's heights.
pub fn build(block: &Block, lift: f64) -> Option<Part> {
    build_at(block, lift, Lod::Full)
}

/// Level 2 has no chimney, and no louvres in the belfry.
pub fn build_at(block: &Block, lift: f64, lod: Lod) -> Option<Part> {
    let design = &block.context.design;
    if design.is_piece
        || !matches!(
            block.cover.shape(),
            RoofShape::Gabled | RoofShape::Hipped | RoofShape::HalfHipped | RoofShape::Mansard | RoofShape::Gambrel
        )
    {
        return None;
    }
    // A tagged height is that of the building's highest point.
    let is_capped = matches!(design.form.top, Top::Ridge(_));
    let eaves = block.eaves + lift;
    let mut builder = MeshBuilder::new();
    let base = match design.form.site.kind {
        Kind::House if lod != Lod::Shell => {
            let most = if is_capped { block.cover.height() } else { f64::MAX };
            let mut bases = bases(block, CHIMNEY, &ALONG, &ACROSS);
            let base = bases.find(|base| base.high + LOWEST_CHIMNEY < most)?;
            Chimney::paint(
                &mut builder,
                base.corners,
                eaves + base.low - SUNK,
                eaves + (base.high + CHIMNEY_HEIGHT).min(most),
            );
            base
        }
        Kind::Church if !is_capped => add_spire(&mut builder, block, eaves, lod)?,
        _ => return None,
    };
    let mut part = Part::new(PartKind::Trim, builder.build());
    part.ceiling = Some(eaves + base.low - SUNK);
    Some(part)
}

/// The outline's longer axis, pointing west, and its bounds when that is turned to be x.
fn axis(outline: &Polygon) -> (DVec2, DVec2, DVec2) {
    let bounds = |along: DVec2| {
        let turned: Vec<DVec2> =
            outline.outline().iter().map(|&corner| dvec2(along.dot(corner), along.perp_dot(corner))).collect();
        ring::bounds(&turned)
    };
    let main = outline.main_direction();
    let (low, high) = bounds(main);
    let longer = if high.x - low.x >= high.y - low.y { main } else { main.perp() };
    let along = if longer.x > 0.0 { -longer } else { longer };
    let (low, high) = bounds(along);
    (along, low, high)
}

/// Those of some places that are wholly within the walls.
fn bases(block: &Block, size: DVec2, alongs: &[f64], acrosses: &[f64]) -> impl Iterator<Item = Base> {
    let (along, low, high) = axis(&block.outline);
    let shares = acrosses.iter().flat_map(move |&y| alongs.iter().map(move |&x| dvec2(x, y)));
    shares.filter_map(move |share| {
        let middle = low.midpoint(high) + share * (high - low) / 2.0;
        let corners = ring::rectangle(size).map(|corner| along.rotate(middle + corner));
        let mut base = Base { corners, low: f64::MAX, high: f64::MIN };
        for point in corners.into_iter().chain([along.rotate(middle)]) {
            let height = block.cover.height_at(point).filter(|_| block.outline.contains(point))?;
            base.low = base.low.min(height);
            base.high = base.high.max(height);
        }
        Some(base)
    })
}

/// A belfry on the ridge, toward the west, under a steep pyramid.
fn add_spire(builder: &mut MeshBuilder, block: &Block, eaves: f64, lod: Lod) -> Option<Base> {
    let (_, low, high) = axis(&block.outline);
    let side = (BELFRY_SHARE * (high.y - low.y)).clamp(BELFRY_SIDES[0], BELFRY_SIDES[1]);
    let places = || bases(block, DVec2::splat(side), &SPIRE_ALONG, &SPIRE_ACROSS);
    let highest = places().map(|base| base.high).reduce(f64::max)?;
    let base = places().find(|base| base.high > highest - side / 4.0)?;

    let [first, second, _, last] = base.corners;
    let bottom = eaves + base.low - SUNK;
    let top = eaves + base.high + BELFRY_HEIGHT * side;
    let [along, across] = [second, last].map(|corner| from_plan(corner - first, 0.0));
    builder.material(&block.context.design.form.exterior);
    builder.cuboid(from_plan(first, bottom), along, across, from_plan(DVec2::ZERO, top - bottom));
    for wall in ring::edges(&base.corners).filter(|_| lod != Lod::Shell) {
        let foot = polygon::Segment::new(wall.at(0.28 * side), wall.at(0.72 * side));
        Motif::Louvres.paint(builder, foot, top - side, top - 0.2 * side);
    }

    let middle = first.midpoint(base.corners[2]);
    let rim = base.corners.map(|corner| from_plan(middle.lerp(corner, SPIRE_WIDTH), top - SUNK));
    builder.material(&block.roof.material).quad_corners([rim[3], rim[2], rim[1], rim[0]]);
    for corner in 0..4 {
        builder.triangle(rim[corner], rim[(corner + 1) % 4], from_plan(middle, top + SPIRE_HEIGHT * side));
    }
    Some(base)
}
