//! Draws the two faces of a wall, and the reveals between them. Here x runs along the wall and y up.
//!
//! In general holes may touch each other, the wall's border, or a hole in the next wall, so their
//! outlines are fused before they are swept. Most walls are *plain*, and take a short cut.

use glam::{DVec2, dvec2};
use polygon::{Segment, ring};

use super::fuse::fuse;
use super::hole::Hole;
use super::mesher::{WallFace, WallMesher};
use super::sweep;
use crate::span::Span;

/// The thinnest triangle that the sweep makes, as a share of the layout's tolerance.
const THINNEST_TRIANGLE: f64 = 0.25;

/// The triangles between a wall and its one hole, two to each side, the bottom first.
///
/// ```text
///   3-----------2
///   |   7---6   |
///   |   4---5   |
///   0-----------1
/// ```
const ROUND_ONE_HOLE: [[u32; 3]; 8] =
    [[0, 1, 5], [0, 5, 4], [1, 2, 6], [1, 6, 5], [2, 3, 7], [2, 7, 6], [3, 0, 4], [3, 4, 7]];

/// One end of a wall, in the drawing.
#[derive(Clone, Copy)]
enum End {
    Left,
    Right,
}

impl End {
    const BOTH: [Self; 2] = [Self::Left, Self::Right];

    fn of(self, span: Span) -> f64 {
        match self {
            Self::Left => span.from,
            Self::Right => span.to,
        }
    }
}

/// Adds a wall's inner face, its outer face, and its reveals.
pub fn add_faces_and_reveals(wall: &mut WallMesher) {
    if is_plain(wall) {
        add_plain_face(wall, WallFace::Inner);
        add_plain_face(wall, WallFace::Outer);
        add_plain_reveals(wall);
    } else {
        add_fused_faces_and_reveals(wall);
    }
}

fn add_fused_faces_and_reveals(wall: &mut WallMesher) {
    let mut hole_edges: Vec<Segment> = vec![];
    for hole in wall.layout.holes_of(wall.run) {
        hole_edges.extend(ring::edges(&hole.outline()));
    }
    let shared_corners = corners_from_neighbours(wall);

    for face in [WallFace::Inner, WallFace::Outer] {
        let border = border_of(wall, face);
        let edges: Vec<Segment> = ring::edges(&border).chain(hole_edges.iter().copied()).collect();
        add_swept_face(wall, face, fuse(&edges, &shared_corners));
    }

    // A free end is closed as a jamb is, and the two cancel where an opening reaches it.
    let mut reveal_edges = hole_edges;
    reveal_edges.extend(End::BOTH.into_iter().filter_map(|end| free_end(wall, end)));
    let height = wall.layout.height();
    for edge in fuse(&reveal_edges, &shared_corners) {
        let is_gap_in_cap = edge.from.y == edge.to.y && (edge.from.y == 0.0 || edge.from.y == height);
        if !is_gap_in_cap && !opens_into_next_wall(wall, edge) {
            wall.reveal(edge, -edge.direction().perp());
        }
    }
}

fn add_swept_face(wall: &mut WallMesher, face: WallFace, edges: Vec<Segment>) {
    let mut swept = sweep::triangulate(edges, THINNEST_TRIANGLE * wall.layout.tolerance);
    wall.face(face, &swept.points, &mut swept.triangles);
}

/// The corners that the openings of neighbouring walls put on the upright edges shared with them.
/// This wall needs those too, or it would meet them in T-junctions.
fn corners_from_neighbours(wall: &WallMesher) -> Vec<DVec2> {
    let mut corners = vec![];
    for end in End::BOTH {
        let x = end.of(wall.run.cuttable());
        for y in jambs_beyond(wall, end).flat_map(Span::to_array) {
            if y > 0.0 && y < wall.layout.height() {
                corners.push(dvec2(x, y));
            }
        }
    }
    corners
}

/// Whether an edge is the side of an opening that meets another across a straight joint.
fn opens_into_next_wall(wall: &WallMesher, edge: Segment) -> bool {
    let middle = edge.middle();
    End::BOTH.into_iter().any(|end| {
        let x = end.of(wall.run.inner_span());
        let is_on_straight_joint = middle.x == x && end.of(wall.run.outer_span) == x;
        is_on_straight_joint && jambs_beyond(wall, end).any(|jamb| jamb.from < middle.y && middle.y < jamb.to)
    })
}

/// The heights of the openings in the neighbouring wall that reach the corner at one end of this one.
fn jambs_beyond<'a>(wall: &WallMesher<'a>, end: End) -> impl Iterator<Item = Span> + use<'a> {
    let (neighbour, its_end) = match end {
        End::Left => (wall.run.previous, End::Right),
        End::Right => (wall.run.next, End::Left),
    };
    let layout = wall.layout;
    neighbour.into_iter().flat_map(move |index| {
        let run = &layout.runs[index];
        let corner = its_end.of(run.cuttable());
        layout.holes_of(run).iter().filter(move |hole| its_end.of(hole.span()) == corner).map(Hole::jambs)
    })
}

/// The edge at one end of a wall, if an open chain ends there.
fn free_end(wall: &WallMesher, end: End) -> Option<Segment> {
    let run = wall.run;
    let height = wall.layout.height();
    match end {
        End::Left if run.previous.is_none() => Some(Segment::new(dvec2(0.0, height), DVec2::ZERO)),
        End::Right if run.next.is_none() => Some(Segment::new(dvec2(run.length, 0.0), dvec2(run.length, height))),
        End::Left | End::Right => None,
    }
}

/// Whether its openings are rectangles in a row that touch nothing but the floor, and no opening of
/// a neighbour reaches it. Then nothing has to be fused.
fn is_plain(wall: &WallMesher) -> bool {
    let cuttable = wall.run.cuttable();
    let mut clear_from = cuttable.from;
    for hole in wall.layout.holes_of(wall.run) {
        if hole.opening.arched || hole.low.x <= clear_from || hole.high.y >= wall.layout.height() {
            return false;
        }
        clear_from = hole.high.x;
    }
    clear_from < cuttable.to && End::BOTH.into_iter().all(|end| jambs_beyond(wall, end).next().is_none())
}

fn add_plain_face(wall: &mut WallMesher, face: WallFace) {
    match wall.layout.holes_of(wall.run) {
        [] => wall.blank_face(face),
        [hole] => {
            let points = [border_of(wall, face), rectangle(hole.low, hole.high)];
            let mut triangles = ROUND_ONE_HOLE;
            // There is no wall under a door.
            let first = if hole.is_on_ground() { 2 } else { 0 };
            wall.face(face, points.as_flattened(), &mut triangles[first..]);
        }
        holes => {
            let edges = plain_edges(border_of(wall, face), holes);
            add_swept_face(wall, face, edges);
        }
    }
}

/// The edges of a plain face, as fusing would give them.
fn plain_edges(border: [DVec2; 4], holes: &[Hole]) -> Vec<Segment> {
    let [wall_start, wall_end, ..] = border;
    let mut edges = Vec::with_capacity(4 + 4 * holes.len());
    // Each door breaks the wall's bottom edge, which starts anew on its right.
    let mut floor_start = wall_start;
    for hole in holes {
        let [bottom_left, bottom_right, top_right, top_left] = rectangle(hole.low, hole.high);
        if hole.is_on_ground() {
            edges.push(Segment::new(floor_start, bottom_left));
            floor_start = bottom_right;
        } else {
            edges.push(Segment::new(bottom_right, bottom_left));
        }
        edges.push(Segment::new(bottom_left, top_left));
        edges.push(Segment::new(top_left, top_right));
        edges.push(Segment::new(top_right, bottom_right));
    }
    edges.extend(ring::edges(&border).skip(1));
    edges.push(Segment::new(floor_start, wall_end));
    edges
}

fn add_plain_reveals(wall: &mut WallMesher) {
    for hole in wall.layout.holes_of(wall.run) {
        let [bottom_left, bottom_right, top_right, top_left] = rectangle(hole.low, hole.high);
        wall.reveal(Segment::new(bottom_left, top_left), DVec2::X);
        wall.reveal(Segment::new(top_left, top_right), DVec2::NEG_Y);
        wall.reveal(Segment::new(top_right, bottom_right), DVec2::NEG_X);
        if !hole.is_on_ground() {
            wall.reveal(Segment::new(bottom_right, bottom_left), DVec2::Y);
        }
    }
    for end in End::BOTH {
        if let Some(edge) = free_end(wall, end) {
            wall.reveal(edge, -edge.direction().perp());
        }
    }
}

/// The corners of a face, counter-clockwise from the bottom left.
fn border_of(wall: &WallMesher, face: WallFace) -> [DVec2; 4] {
    let span = match face {
        WallFace::Inner => wall.run.inner_span(),
        WallFace::Outer => wall.run.outer_span,
    };
    rectangle(dvec2(span.from, 0.0), dvec2(span.to, wall.layout.height()))
}

/// Counter-clockwise from `low`.
fn rectangle(low: DVec2, high: DVec2) -> [DVec2; 4] {
    [low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)]
}
