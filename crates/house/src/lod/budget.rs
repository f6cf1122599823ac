//! How many triangles a house has at level 0, and which details a share of those pays for.

use crate::interior::description::Interior;
use crate::joined::outside::Outside;
use crate::joined::posts::posts;
use crate::joined::trim::timber_outlines;
use crate::joined::volume::Volume;
use crate::joinery::description::Joinery;
use crate::joinery::window::pane_count;
use crate::walls::hole::Hole;
use crate::walls::run::Run;

/// Triangles at level 0, each a little under what it is as a rule. A block is a bar, sill, lintel or timber.
const BLOCK: usize = 12;
const OPENING: usize = 64;
const CURVED_OPENING: usize = 200;
const DOOR_LEAF: usize = 36;
const CORNER: usize = 20;
const CORNER_OF_FLOOR: usize = 4;
const CORNER_OF_GUTTERS: usize = 40;
const ROOM: usize = 90;
const STAIRS: usize = 400;
const METRE_OF_QUOINS: usize = 30;
const CORNER_OF_TRIMMED_CURVE: usize = 40;
const CHIMNEY: usize = 36;
const BALCONY: usize = 200;

/// Triangles that these add to a shell: a corner of the walls, a facet of the roof, one of a curve, a post, chimney,
/// dormer or balcony, and a corner of eaves or of a parapet.
const SHELL_CORNER: usize = 3;
const SHELL_FACET: usize = 1;
const SHELL_ROUNDED_FACET: usize = 2;
const SHELL_BOX: usize = 16;
const SHELL_RIM: usize = 4;

/// What a house can do without.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Without this, a flat roof is solid up to the top of its parapet.
    Parapets,
    Dormers,
    Chimneys,
    Balconies,
    Eaves,
}

impl Detail {
    /// Those that change the silhouette most come first.
    pub const ALL: [Self; 5] = [Self::Parapets, Self::Chimneys, Self::Dormers, Self::Balconies, Self::Eaves];

    /// About how many triangles it adds: none if the house has no such thing.
    pub fn cost(self, outside: &Outside) -> usize {
        let rims = |has_one: fn(&Volume) -> bool| -> usize {
            let with_one = outside.volumes.iter().filter(|volume| has_one(volume));
            with_one.map(|volume| SHELL_RIM * volume.outside.corners().count()).sum()
        };
        match self {
            Self::Parapets => rims(|volume| volume.cover.as_ref().is_some_and(|cover| cover.parapet > 0.0)),
            Self::Dormers => SHELL_BOX * outside.dormers.len(),
            Self::Chimneys => SHELL_BOX * outside.stacks.len(),
            Self::Balconies => SHELL_BOX * outside.balconies.len(),
            Self::Eaves => rims(|volume| *volume.reach() != volume.outside),
        }
    }
}

/// The details that are likely to fit in some triangles.
pub fn affordable(outside: &Outside, mut spare: usize) -> Vec<Detail> {
    let mut details = Vec::new();
    for detail in Detail::ALL {
        let cost = detail.cost(outside);
        if (1..=spare).contains(&cost) {
            spare -= cost;
            details.push(detail);
        }
    }
    details
}

/// About how many triangles a shell has without any detail.
pub fn of_bare_mass(outside: &Outside) -> usize {
    let mut count = 0;
    for (index, (volume, layout)) in outside.bodies(false).enumerate() {
        count += SHELL_CORNER * volume.outside.corners().count();
        for facet in volume.cover.iter().flat_map(|cover| &cover.facets) {
            count += if facet.rounding.is_some() { SHELL_ROUNDED_FACET } else { SHELL_FACET };
        }
        count += SHELL_BOX * posts(&outside.volumes, index, layout).len();
    }
    count
}

/// A low guess of the triangles at level 0. A house without joinery counts as if it had the usual, so that
/// it keeps the details that it would then have.
pub fn least_of_full(outside: &Outside, interior: Option<&Interior>) -> usize {
    let usual = Joinery::default();
    let mut count = CHIMNEY * outside.stacks.len() + BALCONY * outside.balconies.len();
    count += interior.iter().flat_map(|interior| &interior.levels).map(|level| ROOM * level.rooms.len()).sum::<usize>();
    if let Some(interior) = interior.filter(|interior| interior.stairs.is_some()) {
        count += STAIRS * (interior.storeys_reached() as usize).saturating_sub(1);
    }
    for (volume, layout) in outside.bodies(true) {
        let trim = volume.house.trim.as_ref();
        let mut per_corner = CORNER;
        if volume.floors.is_some() {
            per_corner += CORNER_OF_FLOOR * layout.storeys as usize;
        }
        if trim.is_some_and(|trim| trim.gutters) && volume.cover.as_ref().is_some_and(|cover| cover.facets.len() > 1) {
            // A curve has few downpipes for its many corners.
            count += CORNER_OF_GUTTERS * layout.runs.len();
        }
        if trim.is_some_and(|trim| trim.gutters) && layout.runs.iter().all(|run| run.arc.is_some()) {
            per_corner += CORNER_OF_TRIMMED_CURVE;
        }
        if trim.is_some_and(|trim| trim.quoins) && !layout.is_on_posts {
            let is_bare_corner =
                |run: &&Run| run.arc.is_none() && run.outer_span.from < 0.0 && run.obstacles.is_empty();
            count += METRE_OF_QUOINS * layout.height() as usize * layout.runs.iter().filter(is_bare_corner).count();
        }
        count += per_corner * volume.outside.corners().count();

        let joinery = volume.house.joinery.as_ref().unwrap_or(&usual);
        count += layout.holes.iter().map(|hole| of_opening(hole, joinery)).sum::<usize>();
        if trim.is_some_and(|trim| trim.timbers) {
            count +=
                layout.runs.iter().map(|run| BLOCK / 2 * timber_outlines(volume, layout, run).len()).sum::<usize>();
        }
        if trim.is_some_and(|trim| trim.lintels) {
            count += BLOCK * layout.holes.len();
        }
    }
    count
}

fn of_opening(hole: &Hole, joinery: &Joinery) -> usize {
    let bare = if hole.opening.arched || hole.is_round() { CURVED_OPENING } else { OPENING };
    if hole.is_door() {
        return bare + DOOR_LEAF;
    }
    let mut blocks = usize::from(joinery.sills);
    if joinery.pane > 0.0 && hole.opening.style == crate::OpeningStyle::Plain {
        let clear = hole.size() - 2.0 * joinery.frame;
        blocks += (pane_count(joinery, clear.x) + pane_count(joinery, clear.y) - 2) as usize;
    }
    bare + BLOCK * blocks
}
