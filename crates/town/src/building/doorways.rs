//! The real doors and shop windows of a hollow block, where the map says that they are.

use glam::DVec2;
use house::{House, Motif, Opening, OpeningStyle};
use polygon::Segment;

use super::block::Block;
use super::frontage::Frontage;

/// Metres of wall between an opening and a corner, another opening or the ceiling.
const PIER: f64 = 0.35;
/// Metres from an outline's outer face within which the inner one lies, beside the wall's thickness.
const SLACK: f64 = 0.6;
/// Metres: the narrowest door, and the bay and sill of a shop's window.
const NARROWEST: f64 = 0.8;
const SHOP_BAY: f64 = 2.8;
const SHOP_SILL: f64 = 0.5;

/// Cuts gateways, doors and shop windows. Returns whether there is a way in.
pub fn add(house: &mut House, block: &Block) -> bool {
    let frontage = Frontage::new(block, &block.hidden_walls());
    let headroom = house.height - PIER;
    let mut has_door = false;
    for gateway in &block.gateways {
        for mouth in gateway.mouths(&block.outline) {
            let gate = Opening::door(0.0, mouth.line.length(), headroom).with_open(90.0);
            has_door |= cut(house, mouth.line.middle(), gate);
        }
    }
    for door in &frontage.doors {
        let (width, height, style) = match door.motif {
            Motif::GarageDoor => (2.4, 2.1, OpeningStyle::Garage),
            Motif::LoadingDoor => (3.6, 3.8, OpeningStyle::Garage),
            Motif::BarnDoor => (3.0, 3.2, OpeningStyle::Plain),
            Motif::Portal => (1.8, 3.2, OpeningStyle::Plain),
            Motif::GlazedDoor if frontage.is_mapped => (1.5, 2.2, OpeningStyle::Glazed),
            _ if frontage.is_mapped => (1.0, 2.1, OpeningStyle::Plain),
            _ => continue,
        };
        let opening = Opening::door(0.0, width, headroom.min(height)).with_style(style);
        has_door |= cut(house, door.at, opening.with_arch(door.motif == Motif::Portal));
    }
    for front in frontage.shopfronts.iter().filter(|_| has_door) {
        let bays = (front.length() / SHOP_BAY).floor();
        for bay in 0..bays as u32 {
            let window = Opening::window(0.0, PIER, SHOP_BAY - 2.0 * PIER, headroom - SHOP_SILL);
            cut(house, front.from.lerp(front.to, (f64::from(bay) + 0.5) / bays), window.with_style(OpeningStyle::Shop));
        }
    }
    has_door
}

/// Cuts an opening in the wall nearest to a point, if there is room.
fn cut(house: &mut House, at: DVec2, mut opening: Opening) -> bool {
    let ply = house.ply;
    let mut walls = Vec::new();
    for ring in std::iter::once(&mut house.walls).chain(&mut house.courtyards) {
        let corners: Vec<DVec2> = ring.iter().map(|wall| wall.corner).collect();
        let lines: Vec<Segment> = polygon::ring::edges(&corners).collect();
        walls.extend(lines.into_iter().zip(ring));
    }
    let Some((line, wall)) = walls.into_iter().min_by(|a, b| a.0.distance(at).total_cmp(&b.0.distance(at))) else {
        return false;
    };
    let margin = ply.max(PIER);
    opening.width = opening.width.min(line.length() - 2.0 * margin);
    if opening.width < NARROWEST || line.distance(at) > ply + SLACK {
        return false;
    }
    let wanted = line.from.distance(line.nearest(at)) - opening.width / 2.0;
    opening.left = wanted.min(line.length() - margin - opening.width).max(margin);
    let is_apart = |other: &Opening| {
        other.left + other.width + PIER <= opening.left || opening.left + opening.width + PIER <= other.left
    };
    let has_room = wall.openings.iter().all(is_apart);
    if has_room {
        wall.openings.push(opening);
    }
    has_room
}
