//! Gives each loose bit of a floor to the room beside it.
//!
//! Cells know nothing of what lies beyond a narrow neck, and a cell can reach across the sharp notch
//! between a tower and a wall. So clipping leaves pieces that are no room's, or apart from their room.

use polygon::{Polygon, Segment};

/// Metres by which a loose piece is grown, so that rounding leaves no crack between it and its room.
const WELD: f64 = 2e-6;
/// Edges within this many metres of each other are one.
const SAME_EDGE: f64 = 1e-4;

/// Joins each piece to the room with which it has the longest border. Fails if one borders none.
pub fn share_out(rooms: &mut [Polygon], mut loose: Vec<Polygon>) -> Option<()> {
    // A piece may border only other pieces, and has to wait for those.
    while !loose.is_empty() {
        let pairs = (0..loose.len()).flat_map(|piece| (0..rooms.len()).map(move |room| (piece, room)));
        let borders = pairs.map(|(piece, room)| (border_length(&loose[piece], &rooms[room]), piece, room));
        let (length, piece, room) = borders.max_by(|(a, ..), (b, ..)| a.total_cmp(b))?;
        if length <= 0.0 {
            return None;
        }
        let grown = loose.swap_remove(piece).offset(WELD);
        let [joined] = Polygon::union(grown.iter().chain([&rooms[room]])).try_into().ok()?;
        rooms[room] = joined;
    }
    Some(())
}

fn border_length(piece: &Polygon, room: &Polygon) -> f64 {
    let overlaps = |own: Segment| room.edges().filter_map(move |edge| edge.overlap(own, SAME_EDGE));
    piece.edges().flat_map(overlaps).map(Segment::length).sum()
}
