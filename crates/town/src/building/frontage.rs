//! Where a block has its doors and shopfronts.

use glam::DVec2;
use house::{Abutment, Motif, PaintedDoor};
use polygon::Segment;

use super::block::{Block, HEADROOM};
use super::kind::{Kind, is_one_of};
use super::surroundings::Spot;

/// Metres of wall that a door needs beside its own width.
const BESIDE_DOOR: f64 = 0.3;
/// Metres that count against a wall that stands side-on to its street, and for each of its own, up to
/// a length. A long wall thus wins over a jog that is a little nearer.
const SIDE_ON: f64 = 8.0;
const PER_METRE: f64 = 0.25;
const LONG_WALL: f64 = 12.0;
/// A shopfront is within this many metres of a street, and the cosine of the angle by which it may turn from it.
const SHOP_STREET: f64 = 22.0;
const FACING: f64 = 0.7;
/// Metres that it reaches to each side of its shop, and that the shop may be behind it.
const SHOP_REACH: f64 = 9.0;
const SHOP_DEPTH: f64 = 16.0;
/// Metres of wall for each door in a row of garages, and from which a house's door is in the middle.
const GARAGE_BAY: f64 = 3.0;
const WIDE_HOUSE: f64 = 13.0;

/// Points are on the building's own plan.
#[derive(Default)]
pub struct Frontage {
    pub doors: Vec<PaintedDoor>,
    pub shopfronts: Vec<Segment>,
    /// Whether the map had a say in it.
    pub is_mapped: bool,
}

/// A stretch of wall that nothing stands against at the ground.
#[derive(Clone, Copy)]
struct Front {
    line: Segment,
    street: Option<Street>,
}

#[derive(Clone, Copy)]
struct Street {
    distance: f64,
    /// 1 if it is straight ahead, and −1 if it is behind.
    facing: f64,
}

impl Front {
    /// The lower the better.
    fn rank(&self) -> f64 {
        let length = self.line.length();
        match self.street {
            Some(street) => street.distance + SIDE_ON * (1.0 - street.facing) - PER_METRE * length.min(LONG_WALL),
            // After all that have a street. Of walls that are equal in whole centimetres, the first wins.
            None => 1e6 - (length * 100.0).floor() / 100.0,
        }
    }

    fn is_on_street(&self) -> bool {
        self.street.is_some_and(|street| street.distance < SHOP_STREET && street.facing > FACING)
    }
}

impl Frontage {
    /// `hidden` is all that is in the way of its walls, beside party walls.
    pub fn new(block: &Block, hidden: &[Abutment]) -> Self {
        let context = block.context;
        let form = &context.design.form;
        if form.bottom > 0.0 || form.site.kind == Kind::Structure {
            return Self::default();
        }
        let fronts = fronts(block, hidden);
        let on_plan = block.outline.clone().transformed(|point| point + context.origin);
        let mut motif = door_motif(block);
        let best = |motif: Motif| {
            let wide_enough = fronts.iter().filter(|front| front.line.length() > motif.size().x + BESIDE_DOOR);
            wide_enough.min_by(|a, b| a.rank().total_cmp(&b.rank()))
        };
        if best(motif).is_none() {
            motif = Motif::ShedDoor;
        }
        let front = best(motif);

        let door_at = |spot: &Spot| PaintedDoor::new(entrance_motif(spot, motif), spot.at - context.origin);
        let mut doors: Vec<PaintedDoor> =
            context.surroundings.entrances_of(&on_plan).into_iter().map(door_at).collect();
        doors.retain(|door| fronts.iter().any(|front| front.line.distance(door.at) < BESIDE_DOOR));
        let is_mapped = !doors.is_empty() || front.is_some_and(|front| front.street.is_some());
        if let Some(front) = front.filter(|_| doors.is_empty() && context.design.has_door) {
            doors = doors_in(front.line, motif, block);
        }

        let mut shopfronts = Vec::new();
        if form.site.has_shop && matches!(form.site.kind, Kind::House | Kind::Flats | Kind::Office | Kind::Store) {
            let shops = context.surroundings.shops_in(&on_plan);
            for &shop in shops.iter().filter(|_| form.site.kind != Kind::Store) {
                shopfronts.extend(shopfront_of(shop - context.origin, &fronts));
            }
            if shopfronts.is_empty() && (context.design.has_door || !shops.is_empty()) {
                shopfronts.extend(front.map(|front| front.line));
            }
        }
        Self { doors, shopfronts, is_mapped }
    }
}

fn fronts(block: &Block, hidden: &[Abutment]) -> Vec<Front> {
    let context = block.context;
    let mut in_the_way = block.party_walls.clone();
    in_the_way.extend(hidden.iter().filter(|other| other.bottom < HEADROOM && other.top > 0.0).map(|other| other.line));
    let mut fronts = Vec::new();
    for line in block.outline.edges().flat_map(|wall| wall.without(&in_the_way)) {
        if line.length() < Motif::ShedDoor.size().x {
            continue;
        }
        let middle = line.middle() + context.origin;
        let street = context.surroundings.nearest_street(middle).map(|nearest| Street {
            distance: nearest.distance(middle),
            facing: (nearest - middle).normalize_or_zero().dot(-line.direction().perp()),
        });
        fronts.push(Front { line, street });
    }
    fronts
}

fn door_motif(block: &Block) -> Motif {
    let site = block.context.design.form.site;
    match site.kind {
        Kind::House if !site.has_shop => Motif::HouseDoor,
        Kind::Church | Kind::Temple => Motif::Portal,
        Kind::Shed => Motif::ShedDoor,
        Kind::Garage => Motif::GarageDoor,
        Kind::Barn => Motif::BarnDoor,
        Kind::Hall => Motif::LoadingDoor,
        _ => Motif::GlazedDoor,
    }
}

fn entrance_motif(entrance: &Spot, usual: Motif) -> Motif {
    if is_one_of(&entrance.tags, "entrance", &["garage"]) {
        Motif::GarageDoor
    } else if is_one_of(&entrance.tags, "entrance", &["service", "emergency", "exit"]) {
        Motif::HouseDoor
    } else {
        usual
    }
}

/// A row of doors for garages, and else one: in the middle, or at one end of a small house.
fn doors_in(front: Segment, motif: Motif, block: &Block) -> Vec<PaintedDoor> {
    if motif == Motif::GarageDoor {
        let count = (front.length() / GARAGE_BAY).floor().max(1.0);
        let door = |index: u32| PaintedDoor::new(motif, front.from.lerp(front.to, (f64::from(index) + 0.5) / count));
        return (0..count as u32).map(door).collect();
    }
    let mut door = PaintedDoor::new(motif, front.middle());
    door.is_in_bay = matches!(motif, Motif::HouseDoor | Motif::GlazedDoor);
    if motif == Motif::HouseDoor && front.length() < WIDE_HOUSE {
        let is_left = block.context.design.style.dice.roll("door") < 0.5;
        let inset = motif.size().x.min(front.length() / 2.0);
        door.at = front.at(if is_left { inset } else { front.length() - inset });
    }
    vec![door]
}

/// The stretch before a shop, of the nearest wall that is on a street.
fn shopfront_of(shop: DVec2, fronts: &[Front]) -> Option<Segment> {
    let bay = Motif::GreenShopfront.size().x;
    let on_street = fronts.iter().filter(|front| front.is_on_street() && front.line.length() > bay);
    let line = on_street.map(|front| front.line).min_by(|a, b| a.distance(shop).total_cmp(&b.distance(shop)))?;
    if line.distance(shop) > SHOP_DEPTH {
        return None;
    }
    let middle = line.from.distance(line.nearest(shop));
    Some(Segment::new(line.at((middle - SHOP_REACH).max(0.0)), line.at((middle + SHOP_REACH).min(line.length()))))
}
