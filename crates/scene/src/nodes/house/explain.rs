//! Points the errors and warnings of a house at their nodes, and says what to do.

use floorplan::Room;
use glam::DVec2;
use house::{Error, House, OpeningId, WallId, Warning, WingId};
use town::RoomsError;

use super::walls::middles;
use crate::diagnostic::suggest;
use crate::problem::{NodePath, Problem};

/// Metres within which a point is the middle of a wall.
const SAME_POINT: f64 = 1e-6;
/// More labels than this would bury the message.
const MOST_ROOMS_SHOWN: usize = 6;

fn ring(courtyard: Option<usize>) -> NodePath {
    match courtyard {
        Some(index) => NodePath::to(&["courtyard"], index),
        None => NodePath::default(),
    }
}

fn wall(id: WallId) -> NodePath {
    ring(id.courtyard).child(&["wall", "point"], id.index)
}

/// A `front-door` is the first wall's last opening.
fn opening(id: OpeningId) -> NodePath {
    let in_wall = wall(id.wall).child(&["door", "window"], id.index);
    if id.wall == WallId::outer(0) { in_wall.or(&["front-door"]) } else { in_wall }
}

/// A wing, or for none the house itself.
fn volume(wing: Option<&WingId>) -> NodePath {
    wing.map(|wing| NodePath::to(&["wing"], wing.index)).unwrap_or_default()
}

fn rooms_node() -> NodePath {
    NodePath::to(&["rooms"], 0)
}

fn room(index: usize) -> NodePath {
    rooms_node().child(&["room"], index)
}

pub fn error(error: &Error) -> Problem {
    let problem = Problem::error(error);
    let (cause, problem) = match error {
        Error::InWing { wing, error: cause, .. } => {
            (&**cause, point_at_cause(problem, cause).within(&["wing"], wing.index))
        }
        Error::InPartition { partition, error: cause, .. } => {
            (&**cause, point_in_partition(problem, cause).within(&["partition"], *partition))
        }
        _ => (error, point_at_cause(problem, error)),
    };
    // The other volume is not within the wing.
    match cause {
        Error::Blocked { partition, .. } => {
            problem.with_label(NodePath::to(&["partition"], *partition), "is blocked by this")
        }
        Error::Buried { by: other, .. } => problem.with_label(volume(other.as_ref()), "is buried by this"),
        Error::WingInside { other, .. } => problem.with_label(volume(other.as_ref()), "is inside this"),
        _ => problem,
    }
}

fn point_at_cause(problem: Problem, error: &Error) -> Problem {
    match *error {
        Error::WallsCross { first, second } => problem
            .with_label(wall(first), "this wall")
            .with_label(wall(second), "meets this one")
            .with_hint("list the corners in order round the house"),
        Error::WallsCollide { first, second, .. } => problem
            .with_label(wall(first), "this wall")
            .with_label(wall(second), "runs into this one")
            .with_hint("walls grow outward: widen the gap, or lower `ply`"),
        Error::OpeningsOverlap { first, second, .. } => problem
            .with_label(opening(first), "this opening")
            .with_label(opening(second), "overlaps this one")
            .with_hint("openings may touch, but not overlap"),
        Error::OpeningLeavesWall { opening: id, span, room } => {
            problem.at(opening(id)).with_hint(how_to_fit_in_wall(span, room))
        }
        Error::OpeningInMitre { opening: id, .. } => {
            problem.at(opening(id)).with_hint("the next wall's thickness is in the way; move it off the corner")
        }
        Error::OpeningTooTall { opening: id, .. } => {
            problem.at(opening(id)).with_hint("make it smaller, or raise the house's `height`")
        }
        Error::NoSuchStorey { opening: id, .. } => problem
            .at(opening(id).field("storey"))
            .with_hint("storeys count from 0; the house's `storeys` says how many there are"),
        Error::TooFewCorners { courtyard, .. } => {
            problem.at(ring(courtyard)).with_hint("add `wall X Y` nodes, or write `closed=#false` for a single wall")
        }
        Error::CourtyardOutside { courtyard } => {
            problem.at(ring(Some(courtyard))).with_hint("its corners are on the same plan as the house's own")
        }
        Error::WindowsDoNotFit { pattern, .. } => problem
            .at(NodePath::to(&["windows"], pattern))
            .with_hint("make the windows smaller, or give them more room"),
        Error::NotClosed { .. } => {
            problem.at(NodePath::default().field("closed")).with_hint("close the walls, or remove that node")
        }
        Error::ChimneyOffRoof { chimney } => problem
            .at(NodePath::to(&["chimney"], chimney))
            .with_hint("give the house a `roof`, and `x` and `y` a place under it"),
        Error::OutOfRange { opening: Some(id), .. } => problem.at(opening(id)).with_hint("change that number"),
        Error::OutOfRange { name, .. } => problem.at(number_named(name)).with_hint("change that number"),
        Error::TooFar { .. } => problem.with_hint("make the house smaller, or its details coarser"),
        _ => point_at_curve_or_wing(problem, error),
    }
}

fn point_at_curve_or_wing(problem: Problem, error: &Error) -> Problem {
    match *error {
        Error::CurveTooTight { wall: id, .. } => {
            problem.at(wall(id).field("bulge")).with_hint("make the curve wider, or lower `ply`")
        }
        Error::OpeningTooCurved { opening: id, .. } => {
            problem.at(opening(id).field("width")).with_hint("make it narrower, or the curve wider")
        }
        Error::Unsuited { opening: id, .. } => problem.at(opening(id)).with_hint("remove one of the two"),
        Error::OpeningAboveGable { opening: id, .. } => problem
            .at(opening(id).field("attic"))
            .with_hint("put it in a wall that has a gable, near the middle; or make it smaller, or the roof steeper"),
        Error::BalconyDoesNotFit { opening: id, .. } => {
            problem.at(opening(id).child(&["balcony"], 0)).with_hint("change its `width` or `depth`, or move the door")
        }
        Error::OpeningInPosts { opening: id, .. } => problem.at(opening(id)).with_hint("remove it, or `posts`"),
        Error::Buried { opening: id, .. } => {
            problem.with_label(opening(id), "this opening").with_hint("move one of them, or remove the opening")
        }
        Error::WingInMidAir { ref wing, .. } => problem
            .at(volume(Some(wing)).field("storey"))
            .with_hint("storeys count from 0; start it lower, or move it onto a volume that reaches up to it"),
        Error::WingInside { ref wing, .. } => {
            problem.with_label(volume(Some(wing)), "this wing").with_hint("move it with `x` and `y`, or make it taller")
        }
        _ => point_at_detail(problem, error),
    }
}

fn point_at_detail(problem: Problem, error: &Error) -> Problem {
    match *error {
        Error::Blocked { opening: id, .. } => {
            problem.with_label(opening(id), "this opening").with_hint("move one of them")
        }
        Error::StairsDoNotFit { staircase, length, .. } => {
            problem.at(NodePath::to(&["stairs"], staircase)).with_hint(format!(
                "their first flight runs {} m from `x` and `y`; move or turn them, or give them a `bend`",
                to_millimetres(length)
            ))
        }
        Error::TwoPlans => problem
            .at(NodePath::to(&["partition", "stairs"], 0))
            .with_label(rooms_node(), "this draws a plan too")
            .with_hint("remove one or the other"),
        Error::DormerDoesNotFit { dormer: index, .. } => {
            problem.at(dormer(index)).with_hint("move it, make it smaller, or make the roof steeper")
        }
        _ => problem.with_hint("move corners that nearly touch further apart"),
    }
}

fn point_in_partition(problem: Problem, error: &Error) -> Problem {
    match *error {
        Error::OffFloor { wall: id, .. } => problem
            .at(wall(id))
            .with_hint("its points are on the same plan as the house's corners, and on its own storey"),
        Error::TooFewCorners { .. } => problem.with_hint("add `point X Y` nodes"),
        Error::OutOfRange { name: "storey", .. } => {
            problem.at(NodePath::default().field("storey")).with_hint("the house's `storeys` says how many there are")
        }
        _ => point_at_cause(problem, error),
    }
}

fn dormer(index: usize) -> NodePath {
    NodePath::to(&["roof"], 0).child(&["dormer", "dormers"], index)
}

/// Both stretches are in metres along the wall: the opening's, and the one that it must lie in.
fn how_to_fit_in_wall([left, right]: [f64; 2], [start, end]: [f64; 2]) -> String {
    let width = right - left;
    if start == 0.0 && end == 0.0 {
        "this corner ends the chain or is given twice, so its wall has no length".into()
    } else if width <= end - start {
        format!("at this `width`, `left` can be from {} to {}", to_millimetres(start), to_millimetres(end - width))
    } else {
        "a wall runs from its own corner to the next; change `left` or `width`".into()
    }
}

fn to_millimetres(metres: f64) -> f64 {
    (metres * 1e3).round() / 1e3
}

/// Where a number is written, by the house crate's name for it.
fn number_named(name: &str) -> NodePath {
    match name {
        "roof height" => NodePath::to(&["roof"], 0).field("height"),
        "floor thickness" => NodePath::to(&["floors"], 0).field("thickness"),
        _ if name.contains("windows") => NodePath::to(&["windows"], 0),
        _ => NodePath::default(),
    }
}

pub fn warning(warning: &Warning, house: &House) -> Problem {
    point_at_reason(Problem::warning(warning), warning, house)
}

fn point_at_reason(problem: Problem, warning: &Warning, house: &House) -> Problem {
    match *warning {
        Warning::InWing { ref wing, ref warning, .. } => {
            point_at_reason(problem, warning, &house.wings[wing.index].body).within(&["wing"], wing.index)
        }
        Warning::WingApart { ref wing, .. } => problem
            .at(volume(Some(wing)))
            .with_hint("its `x` and `y` are on the house's plan; move it, or make it a house"),
        Warning::NoDormers { dormer: index, .. } => {
            problem.at(dormer(index)).with_hint("they need a straight eave under about 2 m of roof; make that steeper, or them narrower")
        }
        Warning::TrimLeftOut { .. } => {
            problem.at(NodePath::to(&["trim"], 0)).with_hint("ask for less of it, as with `skirting=#false`")
        }
        Warning::Unreached { .. } => {
            problem.at(rooms_node()).with_hint("stairs need about 2 by 4 m that all storeys share; widen what is above")
        }
        Warning::NoWayIn { .. } => {
            problem.with_hint("one flight of stairs serves the floors that are level with the house's and join them; to only look taller, lift a roof with `bias`")
        }
        Warning::NoGable { wall: middle } => problem
            .at(wall_with_middle(house, middle).field("gable"))
            .with_hint("a gable needs a convex corner at each end"),
        Warning::Dark { .. } => {
            problem.at(rooms_node()).with_hint("try another `variant`, or make it a `kind` that needs no window")
        }
        Warning::NoWindows { pattern } => {
            problem.at(NodePath::to(&["windows"], pattern)).with_hint("make them narrower")
        }
        _ => problem.at(NodePath::to(&["roof"], 0)).with_hint("ask for that shape to be rid of this warning"),
    }
}

fn wall_with_middle(house: &House, middle: DVec2) -> NodePath {
    let courtyards = house.courtyards.iter().enumerate().map(|(index, walls)| (Some(index), walls));
    for (courtyard, walls) in std::iter::once((None, &house.walls)).chain(courtyards) {
        if let Some(index) = middles(walls).position(|at| at.distance(middle) < SAME_POINT) {
            return ring(courtyard).child(&["wall"], index);
        }
    }
    NodePath::default()
}

pub fn rooms_error(refusal: &RoomsError, rooms: &[Room]) -> Vec<Problem> {
    match refusal {
        RoomsError::House(errors) => errors.iter().map(error).collect(),
        RoomsError::Plan(error) => vec![plan_error(error, rooms)],
        _ => vec![Problem::error(refusal).at(rooms_node())],
    }
}

fn plan_error(error: &floorplan::Error, rooms: &[Room]) -> Problem {
    use floorplan::Error;

    let problem = Problem::error(error);
    match error {
        Error::OutOfRange { room: Some(index), name: "storey", .. } => problem
            .at(room(*index).field("storey"))
            .with_hint("storeys count from 0, and the entrance and the stairs start on the ground floor"),
        Error::Conflict { rooms: [first, second], .. } => {
            problem.at(room(*second)).with_label(room(*first), "first here").with_hint("change one of them")
        }
        Error::UnknownRoom { room: index, other, .. } => {
            let own = &rooms[*index];
            let peers = rooms.iter().filter(|peer| peer.storey == own.storey && peer.name != own.name);
            let suggestion = suggest(other, peers.map(|peer| peer.name.as_str()));
            problem.at(mention_of(other, own, *index)).with_suggestion(suggestion)
        }
        Error::TooSmall { storey, names, .. } => {
            at_rooms(problem, rooms, *storey, names).with_hint("enlarge the house, or ask for fewer or narrower rooms")
        }
        Error::NoRoomForStairs { name, .. } => at_rooms(problem, rooms, 0, std::slice::from_ref(name))
            .with_hint("enlarge the house, or give it one storey"),
        Error::NoPlan { storey, names, .. } => at_rooms(problem, rooms, *storey, names)
            .with_hint("drop a constraint or a room, or try a smaller `cell` or another `variant`"),
        _ => problem.at(rooms_node()).with_hint("ask for less"),
    }
}

/// Where the room of that index names another.
fn mention_of(other: &str, own: &Room, index: usize) -> NodePath {
    let position = |names: &[String]| names.iter().position(|name| name == other);
    let node = match position(&own.next_to) {
        Some(slot) => room(index).child(&["next-to"], slot),
        None => room(index).child(&["door-to"], position(&own.door_to).unwrap_or(0)),
    };
    node.field("room")
}

/// Points at a storey's rooms of some names. Default rooms have no nodes, so then it points at `rooms`.
fn at_rooms(mut problem: Problem, rooms: &[Room], storey: u32, names: &[String]) -> Problem {
    let is_named = |&index: &usize| rooms[index].storey == storey && names.contains(&rooms[index].name);
    let culprits: Vec<usize> = (0..rooms.len()).filter(is_named).take(MOST_ROOMS_SHOWN).collect();
    if culprits.is_empty() {
        return problem.at(rooms_node());
    }
    for index in culprits {
        problem = problem.at(room(index));
    }
    problem
}
