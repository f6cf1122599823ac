//! From cells to rooms on the true outline, and the walls that those share.

use polygon::{Polygon, Segment};

use crate::brief::Brief;
use crate::cells::Cells;
use crate::fault::Fault;
use crate::plan::Partition;
use crate::request::Request;
use crate::slivers;
use crate::tiles::tiles;

/// Edges within this many metres of each other are one.
const SAME_EDGE: f64 = 1e-4;
/// Metres that cleaning may move a room's border: so few that neighbours still share their edges.
const CLEANING: f64 = SAME_EDGE / 5.0;
/// The m² up to which a piece of a room is only a crumb that clipping left.
const CRUMB_AREA: f64 = 1e-4;

/// Metres on each side by which a room may be too narrow, so that one of just its least width passes.
const WIDTH_SLACK: f64 = 0.06;
/// The m² of a room that may be too narrow, as in the tip of a sharp corner.
const MOST_NARROW_AREA: f64 = 0.5;

/// Each room's outline in the grid's coordinates. Together they tile the outline.
pub fn outlines(brief: &Brief, shapes: &[Cells]) -> Result<Vec<Polygon>, Fault> {
    let house = &brief.grid.outline;
    if shapes.len() == 1 {
        return Ok(vec![house.clone()]);
    }
    let mut shapes = shapes.to_vec();
    if let Some(room) = brief.stair_room() {
        shapes[room] = shapes[room].with(&brief.well);
    }

    let tiles = tiles(brief.grid, &shapes);
    if brief.grid.is_joined {
        return joined_outlines(brief, &tiles);
    }
    let mut outlines = Vec::with_capacity(shapes.len());
    for (room, tiles) in tiles.iter().enumerate() {
        match trim(tiles, house) {
            Some(outline) if is_wide(&outline, brief.spaces[room].least_width, house) => outlines.push(outline),
            _ => return Err(Fault::Narrow(room)),
        }
    }
    Ok(outlines)
}

/// The same on an outline with curves and necks, where each room is the largest piece of its tiles, and
/// the loose pieces beside it.
fn joined_outlines(brief: &Brief, tiles: &[Vec<Polygon>]) -> Result<Vec<Polygon>, Fault> {
    let house = &brief.grid.outline;
    let mut loose = house.difference(tiles.iter().flatten());
    loose.retain(|piece| piece.area() > CRUMB_AREA);
    let mut outlines = Vec::with_capacity(tiles.len());
    for (room, tiles) in tiles.iter().enumerate() {
        let mut pieces = pieces_within(tiles, house);
        pieces.sort_by(|a, b| a.area().total_cmp(&b.area()));
        outlines.push(pieces.pop().ok_or(Fault::Narrow(room))?);
        loose.append(&mut pieces);
    }
    slivers::share_out(&mut outlines, loose).ok_or(Fault::Narrow(brief.entry))?;

    for (room, outline) in outlines.iter_mut().enumerate() {
        *outline = outline.cleaned(0.0, CLEANING).map_err(|_| Fault::Narrow(room))?;
        if !is_as_wide_as_house_allows(outline, brief.spaces[room].least_width, house) {
            return Err(Fault::Narrow(room));
        }
    }
    Ok(outlines)
}

/// The part of some tiles that is within the house, if that is one sound piece.
fn trim(tiles: &[Polygon], house: &Polygon) -> Option<Polygon> {
    let [piece] = pieces_within(tiles, house).try_into().ok()?;
    piece.cleaned(0.0, CLEANING).ok()
}

fn pieces_within(tiles: &[Polygon], house: &Polygon) -> Vec<Polygon> {
    let mut pieces: Vec<Polygon> = Polygon::union(tiles).iter().flat_map(|piece| piece.intersection(house)).collect();
    pieces.retain(|piece| piece.area() > CRUMB_AREA);
    pieces
}

/// Whether a square of a width can reach nearly all of a room that it could in the bare house.
///
/// Moving the walls in by half the width leaves the *core*, where the square's middle can be. A neck
/// parts the core in two. Moving its walls out again gives all that the square can cover.
fn is_wide(room: &Polygon, width: f64, house: &Polygon) -> bool {
    let room_core = core(room, width);
    room_core.len() == 1 && is_within_reach(room, &room_core, width, house)
}

/// Like [`is_wide`], but a neck of the house itself may part the room's core.
fn is_as_wide_as_house_allows(room: &Polygon, width: f64, house: &Polygon) -> bool {
    let room_core = core(room, width);
    if room_core.len() > 1 {
        for part in core(house, width) {
            let lies_in_part = |piece: &&Polygon| total_area(&piece.intersection(&part)) > piece.area() / 2.0;
            if room_core.iter().filter(lies_in_part).count() > 1 {
                return false;
            }
        }
    }
    !room_core.is_empty() && is_within_reach(room, &room_core, width, house)
}

fn is_within_reach(room: &Polygon, room_core: &[Polygon], width: f64, house: &Polygon) -> bool {
    let narrow = out_of_reach(room, room_core, width);
    if total_area(&narrow) < MOST_NARROW_AREA {
        return true;
    }
    let narrow_anyway = out_of_reach(house, &core(house, width), width);
    let own_fault: Vec<Polygon> = narrow.iter().flat_map(|piece| piece.difference(&narrow_anyway)).collect();
    total_area(&own_fault) < MOST_NARROW_AREA
}

fn core(polygon: &Polygon, width: f64) -> Vec<Polygon> {
    polygon.offset(WIDTH_SLACK - width / 2.0)
}

fn out_of_reach(polygon: &Polygon, core: &[Polygon], width: f64) -> Vec<Polygon> {
    let in_reach: Vec<Polygon> = core.iter().flat_map(|piece| piece.offset(width / 2.0)).collect();
    polygon.difference(&in_reach)
}

fn total_area(pieces: &[Polygon]) -> f64 {
    pieces.iter().map(Polygon::area).sum()
}

/// The walls between rooms.
pub fn partitions(outlines: &[Polygon]) -> Vec<Partition> {
    let mut partitions = vec![];
    for (a, first) in outlines.iter().enumerate() {
        for (b, second) in outlines.iter().enumerate().skip(a + 1) {
            for line in shared_border(first, second) {
                partitions.push(Partition { line, between: [a, b] });
            }
        }
    }
    partitions
}

/// The stretches of outer wall that a room on the plan has, less party walls.
pub fn outer_walls(room: &Polygon, request: &Request) -> Vec<Segment> {
    shared_border(room, &request.outline).flat_map(|wall| wall.without(&request.party_walls)).collect()
}

/// The stretches of a room's border that lie along another's, with the room on their left.
fn shared_border<'a>(room: &'a Polygon, other: &'a Polygon) -> impl Iterator<Item = Segment> + 'a {
    let (low, high) = room.bounds();
    let is_near = move |edge: &Segment| {
        edge.from.max(edge.to).cmpge(low - SAME_EDGE).all() && edge.from.min(edge.to).cmple(high + SAME_EDGE).all()
    };
    let overlaps = |other_edge: Segment| room.edges().filter_map(move |edge| edge.overlap(other_edge, SAME_EDGE));
    other.edges().filter(is_near).flat_map(overlaps)
}
