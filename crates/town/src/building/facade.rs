//! The painted windows and doors of a block.

use house::{Glazing, Motif, PaintedFacade};
use meshbuilder::{Mesh, MeshBuilder};
use polygon::Segment;

use super::block::Block;
use super::density::Density;
use super::frontage::Frontage;
use super::kind::Kind;
use crate::warning::Note;

/// Metres that storeys keep, where a slope lifts the ground floor.
const LOWEST_STOREY: f64 = 2.4;
/// Metres from the top of the walls up to an attic's window, and of gable round it.
const ATTIC_SILL: f64 = 0.35;
const ATTIC_MARGIN: f64 = 0.35;
/// An attic's window is this share of the size of the others.
const ATTIC_SHARE: f64 = 0.8;
/// The triangles of one window by itself.
const WINDOW_TRIANGLES: usize = 4;
/// Metres under which a storey is too low for the windows of a church or a hall.
const TALL_STOREY: f64 = 3.9;

/// Panels that hang before the walls. Attics get windows as far as that keeps it within some triangles.
pub fn build(block: &Block, most_triangles: usize, notes: &mut Vec<Note>) -> Mesh {
    let facade = describe(block, notes);
    let panels = facade.build(&block.outline, |point| block.ground_at(point)).unwrap_or_default();

    let has_attic = block.context.design.form.site.kind == Kind::House && block.cover.gable_count() > 0;
    match facade.glazing {
        Glazing::Motif(motif) if has_attic => {
            let most = most_triangles.saturating_sub(panels.triangle_count()) / WINDOW_TRIANGLES;
            with_attic_windows(&panels, motif, most, &facade, block)
        }
        _ => panels,
    }
}

pub fn describe(block: &Block, notes: &mut Vec<Note>) -> PaintedFacade {
    let design = &block.context.design;
    let bottom = design.form.bottom;
    let storeys = block.storeys(block.eaves - bottom, notes);

    let mut facade = PaintedFacade::new(bottom, block.eaves, storeys);
    facade.floor = floor(block, storeys);
    facade.glazing = glazing(block, storeys);
    facade.party_walls.clone_from(&block.party_walls);
    facade.abutments = block.hidden_walls();
    let frontage = Frontage::new(block, &facade.abutments);
    facade.doors = frontage.doors;
    facade.shopfronts = frontage.shopfronts;
    if design.style.dice.roll("shopfront") < 0.5 {
        facade.shopfront = Motif::RedShopfront;
    }
    facade
}

/// The height of a block's lowest floor: clear of a slope, as far as that leaves room for its storeys.
pub fn floor(block: &Block, storeys: u32) -> f64 {
    let design = &block.context.design;
    if design.is_piece {
        return design.form.bottom;
    }
    let [_, highest_ground] = block.context.ground.range(block.outline.outline());
    (highest_ground - design.elevation).min(block.eaves - LOWEST_STOREY * f64::from(storeys)).max(design.form.bottom)
}

fn glazing(block: &Block, storeys: u32) -> Glazing {
    let style = block.context.design.style;
    let form = &block.context.design.form;
    if let Some(windows) = style.chosen_windows() {
        return Glazing::Pattern(windows);
    }
    let luck = style.dice.roll("windows");
    let shutters = if style.dice.roll("shutters") < 0.5 { Motif::GreenShutters } else { Motif::GreyShutters };
    let is_flat = block.cover.shape() == house::RoofShape::Flat;
    let is_in_street = form.site.density == Density::Street;
    let is_in_city = form.site.density == Density::City;
    let is_lofty = (block.eaves - form.bottom) / f64::from(storeys) > TALL_STOREY;
    Glazing::Motif(match form.site.kind {
        Kind::Shed | Kind::Garage | Kind::Structure => return Glazing::Blank,
        _ if form.is_glass => Motif::Office,
        Kind::House | Kind::Flats if is_in_street && storeys <= 3 && luck < 0.7 => shutters,
        Kind::House if luck < 0.25 => shutters,
        Kind::House => Motif::Casement,
        Kind::Flats if storeys <= 2 => Motif::Casement,
        Kind::Flats | Kind::Office if is_in_city && luck < 0.55 => Motif::Classical,
        Kind::Flats if is_flat || luck > 0.8 => Motif::Modern,
        Kind::Office if is_in_city && luck < 0.75 => Motif::School,
        Kind::Office if is_flat || luck > 0.6 => Motif::Office,
        Kind::School if is_flat || storeys <= 2 => Motif::School,
        Kind::Flats | Kind::Office | Kind::School => Motif::Classical,
        Kind::Store if storeys > 1 => Motif::Office,
        Kind::Store | Kind::Hall if !is_lofty => Motif::School,
        Kind::Church | Kind::Temple if !is_lofty => Motif::Classical,
        Kind::Store | Kind::Hall => Motif::Clerestory,
        Kind::Church | Kind::Temple => Motif::Church,
        Kind::Barn => Motif::Stable,
    })
}

/// Adds a window to each gable that has room for one, and no neighbour.
fn with_attic_windows(panels: &Mesh, motif: Motif, mut most: usize, facade: &PaintedFacade, block: &Block) -> Mesh {
    let mut builder = MeshBuilder::new();
    builder.append(panels, glam::DAffine3::IDENTITY);
    let size = motif.size() * ATTIC_SHARE;
    let needed = ATTIC_SILL + size.y + ATTIC_MARGIN + block.roof.thickness;
    for wall in block.outline.edges().filter(|wall| wall.length() > size.x + 2.0 * ATTIC_MARGIN) {
        let foot = Segment::new(wall.at((wall.length() - size.x) / 2.0), wall.at(wall.length().midpoint(size.x)));
        let has_room = |end| block.cover.height_at(end).is_some_and(|height| height > needed);
        let high_neighbours = facade.abutments.iter().filter(|other| other.top > block.eaves).map(|other| other.line);
        let mut neighbours = facade.party_walls.iter().copied().chain(high_neighbours);
        if most > 0
            && has_room(foot.from)
            && has_room(foot.to)
            && !neighbours.any(|line| line.touches(foot, ATTIC_MARGIN))
        {
            most -= 1;
            motif.paint(&mut builder, foot, block.eaves + ATTIC_SILL, block.eaves + ATTIC_SILL + size.y);
        }
    }
    builder.build()
}
