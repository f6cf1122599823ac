//! Points the house crate's errors and warnings at their nodes, and says what to do.

use house::{Error, House, OpeningId, WallId, Warning};

use super::walls::middles;
use crate::diagnostic::suggest;
use crate::item::{Place, Problem};

fn child(kinds: &'static [&'static str], index: usize) -> Place {
    Place::default().child(kinds, index)
}

fn ring(courtyard: Option<usize>) -> Place {
    courtyard.map_or_else(Place::default, |index| child(&["courtyard"], index))
}

fn wall(id: WallId) -> Place {
    ring(id.courtyard).child(&["wall"], id.index)
}

fn opening(id: OpeningId) -> Place {
    wall(id.wall).child(&["door", "window"], id.index)
}

pub fn error(error: &Error) -> Problem {
    let problem = Problem::error(error);
    let (problem, hint) = match *error {
        Error::WallsCross { first, second } => (
            problem.at(wall(first), "this wall").at(wall(second), "meets this one"),
            "list the corners in order round the house",
        ),
        Error::WallsCollide { first, second, .. } => (
            problem.at(wall(first), "this wall").at(wall(second), "runs into this one"),
            "walls grow outward: widen the gap, or lower `ply`",
        ),
        Error::OpeningsOverlap { first, second, .. } => (
            problem.at(opening(first), "this opening").at(opening(second), "overlaps this one"),
            "openings may touch, but not overlap",
        ),
        Error::OpeningLeavesWall { opening: id, room: [0.0, 0.0], .. } => {
            (problem.at(opening(id), ""), "this corner ends the chain or is given twice, so its wall has no length")
        }
        Error::OpeningLeavesWall { opening: id, span, room } if span[1] - span[0] <= room[1] - room[0] => {
            let [least, most] = [room[0], room[1] - (span[1] - span[0])].map(|left| (left * 1e3).round() / 1e3);
            return problem
                .at(opening(id), "")
                .with_hint(format!("at this `width`, `left` can be from {least} to {most}"));
        }
        Error::OpeningLeavesWall { opening: id, .. } => {
            (problem.at(opening(id), ""), "a wall runs from its own corner to the next; change `left` or `width`")
        }
        Error::OpeningInMitre { opening: id, .. } => {
            (problem.at(opening(id), ""), "the next wall's thickness is in the way; move it off the corner")
        }
        Error::OpeningTooTall { opening: id, .. } => {
            (problem.at(opening(id), ""), "make it smaller, or raise the house's `height`")
        }
        Error::NoSuchStorey { opening: id, .. } => (
            problem.at(opening(id).field("storey"), ""),
            "storeys count from 0; the house's `storeys` says how many there are",
        ),
        Error::TooFewCorners { courtyard, .. } => {
            (problem.at(ring(courtyard), ""), "add `wall X Y` nodes, or write `closed=#false` for a single wall")
        }
        Error::CourtyardOutside { courtyard } => {
            (problem.at(ring(Some(courtyard)), ""), "its corners are on the same plan as the house's own")
        }
        Error::WindowsDoNotFit { pattern, .. } => {
            (problem.at(child(&["windows"], pattern), ""), "make the windows smaller, or give them more room")
        }
        Error::NotClosed { .. } => {
            (problem.at(Place::default().field("closed"), ""), "close the walls, or remove that node")
        }
        Error::ChimneyOffRoof { chimney } => {
            (problem.at(child(&["chimney"], chimney), ""), "give the house a `roof`, and `x` and `y` a place under it")
        }
        Error::OutOfRange { opening: Some(id), .. } => (problem.at(opening(id), ""), "change that number"),
        Error::OutOfRange { name, .. } => {
            let place = match name {
                "roof height" => child(&["roof"], 0).field("height"),
                "floor thickness" => child(&["floors"], 0).field("thickness"),
                _ if name.contains("windows") => child(&["windows"], 0),
                _ => Place::default(),
            };
            (problem.at(place, ""), "change that number")
        }
        Error::TooFar { .. } => (problem, "make the house smaller, or its details coarser"),
        _ => (problem, "move corners that nearly touch further apart"),
    };
    problem.with_hint(hint)
}

pub fn warning(warning: &Warning, house: &House) -> Problem {
    let problem = Problem::warning(warning);
    match *warning {
        Warning::NoGable { wall: middle } => {
            let rings = std::iter::once(&house.walls).chain(&house.courtyards).enumerate();
            let mut found = rings
                .filter_map(|(index, walls)| Some((index, middles(walls).position(|at| at.distance(middle) < 1e-6)?)));
            let place = found
                .next()
                .map_or_else(Place::default, |(index, wall)| ring(index.checked_sub(1)).child(&["wall"], wall));
            problem.at(place.field("gable"), "").with_hint("a gable needs a convex corner at each end")
        }
        Warning::Dark { .. } => problem
            .at(child(&["rooms"], 0), "")
            .with_hint("try another `variant`, or make it a `kind` that needs no window"),
        Warning::NoWindows { pattern } => problem.at(child(&["windows"], pattern), "").with_hint("make them narrower"),
        _ => problem.at(child(&["roof"], 0), "").with_hint("ask for that shape to be rid of this warning"),
    }
}

pub fn plan(error: &floorplan::Error, rooms: &[floorplan::Room]) -> Problem {
    use floorplan::Error;
    let (problem, all) = (Problem::error(error), || child(&["rooms"], 0));
    let room = |index: usize| all().child(&["room"], index);
    // Default rooms have no node.
    let named = |problem: Problem, storey: u32, names: &[String]| {
        let culprits: Vec<_> = (0..rooms.len())
            .filter(|&index| rooms[index].storey == storey && names.contains(&rooms[index].name))
            .take(6)
            .collect();
        if culprits.is_empty() {
            problem.at(all(), "")
        } else {
            culprits.into_iter().fold(problem, |problem, index| problem.at(room(index), ""))
        }
    };
    match error {
        Error::OutOfRange { room: Some(index), name: "storey", .. } => problem
            .at(room(*index).field("storey"), "")
            .with_hint("storeys count from 0, and the entrance and the stairs start on the ground floor"),
        Error::Conflict { rooms: [first, second], .. } => {
            problem.at(room(*second), "").at(room(*first), "first here").with_hint("change one of them")
        }
        Error::UnknownRoom { room: index, other, .. } => {
            let own = &rooms[*index];
            let place = match own.next_to.iter().position(|name| name == other) {
                Some(slot) => room(*index).child(&["next-to"], slot),
                None => {
                    room(*index).child(&["door-to"], own.door_to.iter().position(|name| name == other).unwrap_or(0))
                }
            };
            let peers = rooms.iter().filter(|peer| peer.storey == own.storey && peer.name != own.name);
            problem.at(place.field("room"), "").with_hint(suggest(other, peers.map(|peer| peer.name.as_str())))
        }
        Error::TooSmall { storey, names, .. } => {
            named(problem, *storey, names).with_hint("enlarge the house, or ask for fewer or narrower rooms")
        }
        Error::NoRoomForStairs { name, .. } => {
            named(problem, 0, std::slice::from_ref(name)).with_hint("enlarge the house, or give it one storey")
        }
        Error::NoPlan { storey, names, .. } => named(problem, *storey, names)
            .with_hint("drop a constraint or a room, or try a smaller `cell` or another `variant`"),
        _ => problem.at(all(), "").with_hint("ask for less"),
    }
}
