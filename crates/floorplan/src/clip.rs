//! From cells to rooms on the true outline.

use glam::{DVec2, dvec2};
use polygon::{Polygon, Segment};

use crate::Partition;
use crate::brief::Brief;
use crate::cells::{Cell, Cells};
use crate::grid::Grid;
use crate::score::Fault;

/// Edges within this many metres of each other are one.
pub const SAME: f64 = 1e-4;

/// Each room's outline in the grid's terms. Together they tile the outline.
pub fn outlines(brief: &Brief, shapes: &[Cells]) -> Result<Vec<Polygon>, Fault> {
    let grid = brief.grid;
    if shapes.len() == 1 {
        return Ok(vec![grid.outline.clone()]);
    }
    let whole = |(index, shape): (usize, &Cells)| {
        if brief.items[index].has_stairs { shape.with(&brief.well) } else { shape.clone() }
    };
    let tiles = tiles(grid, &shapes.iter().enumerate().map(whole).collect::<Vec<_>>());
    let room = |(index, tiles): (usize, &Vec<Polygon>)| {
        let mut pieces: Vec<Polygon> =
            Polygon::union(tiles).iter().flat_map(|piece| piece.intersection(&grid.outline)).collect();
        pieces.retain(|piece| piece.area() > 1e-4);
        let [outline] = <[Polygon; 1]>::try_from(pieces).map_err(|_| Fault::Narrow(index))?;
        let outline = outline.cleaned(0.0, SAME / 5.0).map_err(|_| Fault::Narrow(index))?;
        if is_wide(&outline, brief.items[index].least, grid) { Ok(outline) } else { Err(Fault::Narrow(index)) }
    };
    tiles.iter().enumerate().map(room).collect()
}

/// Rectangles and triangles for each room, which cover the whole grid: a cell that is mostly
/// outside goes with the nearest cell that is inside.
fn tiles(grid: &Grid, shapes: &[Cells]) -> Vec<Vec<Polygon>> {
    let [columns, rows] = [0, 1].map(|axis| grid.cuts[axis].len() - 1);
    let mut owners = vec![vec![None; columns]; rows];
    let mut front: Vec<Cell> = vec![];
    for (room, shape) in shapes.iter().enumerate() {
        shape.iter().for_each(|[x, y]| owners[y][x] = Some(room));
        front.extend(shape.iter());
    }
    let inside = owners.clone();
    let around = |[x, y]: Cell| [[x, y.wrapping_sub(1)], [x + 1, y], [x, y + 1], [x.wrapping_sub(1), y]];
    // Cell by cell, not room by room, so that one room has the same outline whatever the others are.
    front.sort_unstable();
    let mut next = 0;
    while let Some(&[x, y]) = front.get(next) {
        for [u, v] in around([x, y]).into_iter().filter(|&[u, v]| u < columns && v < rows) {
            if owners[v][u].is_none() {
                owners[v][u] = owners[y][x];
                front.push([u, v]);
            }
        }
        next += 1;
    }

    let mut tiles = vec![vec![]; shapes.len()];
    for (y, row) in owners.iter_mut().enumerate() {
        // Where two rooms meet at a reflex corner, the cell beyond it is cut along its diagonal.
        for x in (0..columns).filter(|&x| inside[y][x].is_none()) {
            let sides = around([x, y]).map(|[u, v]| *inside.get(v)?.get(u)?);
            let [low, high] = grid.corners([x, y]);
            let corners = [low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)];
            if let Some(side) = (0..4).find(|&side| sides[side].zip(sides[(side + 1) % 4]).is_some_and(|(a, b)| a != b))
            {
                for (owner, turns) in [(sides[side], [3, 0, 1]), (sides[(side + 1) % 4], [1, 2, 3])] {
                    tiles[owner.unwrap_or(0)]
                        .extend(Polygon::new(turns.map(|turn| corners[(side + turn) % 4]).to_vec(), []));
                }
                row[x] = None;
            }
        }
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            // The outermost cells reach a little further, so that only the outline bounds a room.
            let beyond = |cell: Cell, end: Cell, way: f64| {
                DVec2::from([0, 1].map(|axis| way * f64::from(cell[axis] == end[axis])))
            };
            let (first, last) = ([x, y], [x + run.len() - 1, y]);
            let rectangle = Polygon::rectangle(
                grid.corners(first)[0] + beyond(first, [0, 0], -1.0),
                grid.corners(last)[1] + beyond(last, [columns - 1, rows - 1], 1.0),
            );
            run[0].into_iter().for_each(|room| tiles[room].push(rectangle.clone()));
            x += run.len();
        }
    }
    tiles
}

/// Whether a square of a width can reach nearly all of a room that it could in the bare outline.
fn is_wide(room: &Polygon, width: f64, grid: &Grid) -> bool {
    let out_of_reach = |polygon: &Polygon| {
        let core = polygon.offset(0.06 - width / 2.0);
        (core.len(), polygon.difference(&core.iter().flat_map(|piece| piece.offset(width / 2.0)).collect::<Vec<_>>()))
    };
    let (cores, lost) = out_of_reach(room);
    let area = |pieces: &[Polygon]| pieces.iter().map(Polygon::area).sum::<f64>();
    let forgiven = || {
        let (_, anyway) = out_of_reach(&grid.outline);
        area(&lost.iter().flat_map(|piece| piece.difference(&anyway)).collect::<Vec<_>>()) < 0.5
    };
    cores == 1 && (area(&lost) < 0.5 || forgiven())
}

/// The walls between rooms.
pub fn partitions(outlines: &[Polygon]) -> Vec<Partition> {
    let mut partitions = vec![];
    for (a, b) in (0..outlines.len()).flat_map(|a| (a + 1..outlines.len()).map(move |b| (a, b))) {
        partitions.extend(shared(&outlines[a], outlines[b].edges()).map(|line| Partition { line, between: [a, b] }));
    }
    partitions
}

/// The stretches of a room's border that lie along some other edges.
pub fn shared<'a>(room: &'a Polygon, edges: impl Iterator<Item = Segment> + 'a) -> impl Iterator<Item = Segment> + 'a {
    let (low, high) = room.bounds();
    let near = move |edge: &Segment| {
        edge.from.max(edge.to).cmpge(low - SAME).all() && edge.from.min(edge.to).cmple(high + SAME).all()
    };
    edges.filter(near).flat_map(|other| room.edges().filter_map(move |edge| edge.overlap(other, SAME)))
}
