//! The floor that each of a house's storeys has, over all of its volumes.

use meshbuilder::Ceiling;
use polygon::Polygon;

use super::volume::Volume;
use crate::interior::description::Interior;
use crate::walls::layout::Layout;
use crate::warning::Warning;

/// Metres within which two insides touch. They are joined by growing them by this, and shrinking again.
const TOUCHING: f64 = 0.002;
/// Half the metres that it takes to walk through.
const HALF_PASSAGE: f64 = 0.3;

/// For each storey from the ground up, the largest piece of floor that is all on one level. That of the
/// ground floor is the one that holds the house itself.
pub fn joined_floors(volumes: &[Volume], layouts: &[Layout]) -> Vec<Polygon> {
    let mut floors = Vec::new();
    for (storey, mut pieces) in (0..).zip(floors_by_storey(volumes, layouts)) {
        if pieces.is_empty() {
            break;
        }
        let house = volumes[0].room().filter(|_| storey < layouts[0].storeys);
        let holds_house = |piece: &Polygon| house.is_some_and(|house| !piece.intersection(house).is_empty());
        floors.push(pieces.swap_remove(pieces.iter().position(holds_house).unwrap_or(0)));
    }
    floors
}

/// The pieces that some inner faces make together, the largest first.
pub fn united(rooms: &[&Polygon]) -> Vec<Polygon> {
    if let [only] = rooms {
        return vec![(*only).clone()];
    }
    let grown: Vec<Polygon> = rooms.iter().flat_map(|room| room.offset(TOUCHING)).collect();
    Polygon::union(&grown)
        .iter()
        .flat_map(|piece| piece.offset(-TOUCHING))
        .flat_map(|piece| piece.loosened(TOUCHING))
        .collect()
}

/// For each storey from the ground up, all pieces of floor indoors that are at its level. One on posts has none.
pub fn floors_by_storey(volumes: &[Volume], layouts: &[Layout]) -> Vec<Vec<Polygon>> {
    let floors_on = |storey: u32| {
        let on_storey = volumes.iter().zip(layouts).filter(|(_, layout)| layout.own_storey(storey).is_some());
        united(&on_storey.filter_map(|(volume, _)| volume.room()).collect::<Vec<_>>())
    };
    let exists = |&storey: &u32| {
        volumes
            .iter()
            .zip(layouts)
            .any(|(volume, layout)| volume.inside.is_some() && layout.own_storey(storey).is_some())
    };
    (0..).take_while(exists).map(floors_on).collect()
}

/// The pieces of floor between posts that are at the level of one of the house's storeys.
pub fn open_floors(volumes: &[Volume], layouts: &[Layout], storey: u32) -> Vec<Polygon> {
    let on_storey = || {
        volumes.iter().zip(layouts).filter(|(_, layout)| layout.own_storey(storey).is_some()).map(|(volume, _)| volume)
    };
    let open: Vec<&Polygon> =
        on_storey().filter(|volume| volume.house.posts).filter_map(|volume| volume.inside.as_ref()).collect();
    let walled = || on_storey().filter(|volume| !volume.house.posts).map(|volume| &volume.outside);
    united(&open).iter().flat_map(|piece| piece.difference(walled())).collect()
}

/// The top slab of each volume but the tallest, as far as it is not the floor of another.
pub fn lower_ceilings(volumes: &[Volume]) -> Vec<Ceiling> {
    let mut ceilings = Vec::new();
    for volume in volumes {
        let top = volume.heights.to;
        let taller = || volumes.iter().filter(|other| other.heights.to > top).filter_map(Volume::room);
        if let Some(floors) = &volume.floors
            && taller().next().is_some()
        {
            let rings = volume.outside.difference(taller()).iter().flat_map(|piece| piece.rings().to_vec()).collect();
            ceilings.push(Ceiling::new(top - floors.thickness, top, rings));
        }
    }
    ceilings
}

/// Names the floors of wings that no way leads to from the rooms.
pub fn find_cut_off(volumes: &[Volume], layouts: &[Layout], floors: &[Polygon], interior: &Interior) -> Vec<Warning> {
    // Where one can stand, on each storey that the stairs reach.
    let reached = floors.iter().take(interior.storeys_reached() as usize);
    let walkable: Vec<Option<Polygon>> = reached.map(|floor| floor.offset(-HALF_PASSAGE).into_iter().next()).collect();
    let mut warnings = Vec::new();
    for (volume, layout) in volumes.iter().zip(layouts) {
        let Some(room) = volume.room() else { continue };
        for (storey, &house_storey) in (0..).zip(&layout.house_storeys) {
            let is_in = |floor: &Polygon| !floor.intersection(room).is_empty();
            let level = house_storey.map(|storey| storey as usize);
            let is_reached = level.and_then(|level| walkable.get(level)?.as_ref()).is_some_and(is_in);
            // Rooms that the stairs do not reach are named one by one.
            let is_named = level.is_some_and(|level| level >= walkable.len() && floors.get(level).is_some_and(is_in));
            let has_own_door = storey == 0
                && volume.is_on_ground()
                && layout.holes.iter().any(|hole| hole.is_door() && hole.is_on_ground());
            if !is_reached && !is_named && !has_own_door {
                warnings.push(volume.blame_warning(Warning::NoWayIn { storey }));
            }
        }
    }
    warnings
}
