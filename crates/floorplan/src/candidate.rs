//! One candidate layout for a storey: the best of several that are grown, polished.
//!
//! Rooms of one zone have to lie together, which growth would rarely bring about by luck. So the
//! zones are laid out first, as if each were one large room, and then the rooms within each.
//!
//! ```text
//! +--------+--+---------+      +--------+--+----+----+
//! |        |  |         |      | living |  |bed |bath|
//! | public |  | private |  ->  +--------+  +----+----+
//! |        |  |         |      |kitchen |  |  study  |
//! +--------+--+---------+      +--------+--+---------+
//! ```

use oorandom::Rand64;

use crate::bits::{self, indices};
use crate::brief::Brief;
use crate::cells::Cells;
use crate::grow::grow;
use crate::polish::polish;
use crate::score::Layout;
use crate::seed::Sketch;

/// How many layouts of zones are grown, and how many of rooms within the best of those. Without
/// zones, all of them are of rooms.
const ZONE_GROWTHS: usize = 6;
const ROOM_GROWTHS: usize = 6;
/// The most rounds of polish. Zones get fewer, as their walls move again with those of the rooms.
const ZONE_POLISH_ROUNDS: usize = 3;
const ROOM_POLISH_ROUNDS: usize = 8;

/// A good layout of a brief's rooms, which may yet break rules.
pub fn candidate(brief: &Brief, dice: &mut Rand64) -> Layout {
    let zones = brief.zones();
    if zones.len() == brief.spaces.len() {
        return polished_best_of(brief, ZONE_GROWTHS + ROOM_GROWTHS, || grow_on_whole_floor(brief, dice));
    }
    let zoning = brief.zoned(&zones);
    let zone_layout = polished_best_of(&zoning, ZONE_GROWTHS, || grow_on_whole_floor(&zoning, dice));
    polished_best_of(brief, ROOM_GROWTHS, || grow_within_zones(brief, &zones, &zone_layout.shapes, dice))
}

fn polished_best_of(brief: &Brief, count: usize, mut grow_one: impl FnMut() -> Vec<Cells>) -> Layout {
    let mut best = Layout::new(brief, grow_one());
    for _ in 1..count {
        best.keep_better(brief, grow_one());
    }
    let rounds = if brief.is_zoning { ZONE_POLISH_ROUNDS } else { ROOM_POLISH_ROUNDS };
    polish(brief, &mut best, rounds);
    best
}

fn grow_on_whole_floor(brief: &Brief, dice: &mut Rand64) -> Vec<Cells> {
    let count = brief.spaces.len();
    let mut sketch = Sketch { shapes: vec![Cells::default(); count], positions: vec![None; count] };
    let mut members = brief.all_spaces();
    if let Some(fixed) = &brief.fixed_entry {
        members &= !(1 << brief.entry);
        sketch.shapes[brief.entry] = fixed.clone();
        sketch.positions[brief.entry] = Some(brief.grid.bounds(fixed).middle());
    }
    grow(brief, members, &brief.floor, &mut sketch, dice);
    sketch.shapes
}

fn grow_within_zones(brief: &Brief, zones: &[u64], zone_shapes: &[Cells], dice: &mut Rand64) -> Vec<Cells> {
    // Until a room has a seed, the middle of its zone draws its neighbours in other zones.
    let middle_of_zone = |room: usize| {
        let zone = zones.iter().position(|&members| bits::has(members, room)).unwrap_or(0);
        brief.grid.middle_of(&zone_shapes[zone])
    };
    let count = brief.spaces.len();
    let mut sketch =
        Sketch { shapes: vec![Cells::default(); count], positions: (0..count).map(middle_of_zone).collect() };

    for (&members, region) in zones.iter().zip(zone_shapes) {
        // Within the zone, that middle says nothing about where a room will be.
        if members.count_ones() > 1 {
            for room in indices(members) {
                sketch.positions[room] = None;
            }
        }
        grow(brief, members, region, &mut sketch, dice);
    }
    sketch.shapes
}
