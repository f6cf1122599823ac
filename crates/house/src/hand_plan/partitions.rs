//! Checks partitions, and makes their ends meet what they run into.
//!
//! Each straight piece becomes the [`Layout`] of a wall of its own, so its openings are checked, cut
//! and fitted like those of an outer wall. Carving unites the pieces.

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::description::Partition;
use crate::check::check;
use crate::error::{Error, OpeningId, WallId};
use crate::hull::convex_hull;
use crate::opening::OpeningKind;
use crate::plan::{Options, Wall};
use crate::span::Span;
use crate::walls::layout::Layout;
use crate::walls::set_out::set_out;

/// Metres from another wall's face within which an end is meant to meet it.
const NEARLY: f64 = 0.06;
/// Metres that a path may pass the inner face of the outer walls, within which it is cut off.
const OVERSHOOT: f64 = 0.3;
/// Metres within which two points are one.
const SAME_POINT: f64 = 0.005;
/// An end is carried on by at most this many thicknesses, which reaches a wall at about 10°.
const LONGEST_JOINT: f64 = 3.0;
/// Metres by which a wall may reach into an opening, and only touch it.
const TOUCHING: f64 = 0.005;

/// One straight piece of a partition.
#[derive(Clone, Debug, PartialEq)]
pub struct PlacedPartition {
    /// Which partition, and which point of its path.
    pub partition: usize,
    pub point: usize,
    pub storey: u32,
    /// As it was given.
    pub line: Segment,
    /// With its openings. Its inner face is its left side.
    pub layout: Layout,
    /// What it fills of the plan, with its joints.
    pub plan: Vec<Polygon>,
}

/// What partitions have to fit.
pub struct Storeys<'a> {
    /// The inner faces on each of the house's storeys.
    pub floors: &'a [Vec<Polygon>],
    pub height: f64,
    /// Metres from a floor to the ceiling.
    pub headroom: f64,
}

pub fn place_all(partitions: &[Partition], storeys: &Storeys) -> Result<Vec<PlacedPartition>, Error> {
    let mut pieces = Vec::new();
    for (index, partition) in partitions.iter().enumerate() {
        let own = set_out_pieces(index, partition, storeys);
        pieces.extend(own.map_err(|error| Error::InPartition { partition: index, error: Box::new(error) })?);
    }
    for index in 0..pieces.len() {
        pieces[index].plan = plan_of(&pieces[index], &pieces, &storeys.floors[pieces[index].storey as usize]);
    }
    for piece in &pieces {
        for other in pieces.iter().filter(|other| other.storey == piece.storey && other.line != piece.line) {
            if let Some(opening) = other.blocked_opening(&piece.layout, 0) {
                let error = Box::new(Error::Blocked { opening, partition: other.partition });
                return Err(Error::InPartition { partition: piece.partition, error });
            }
        }
    }
    Ok(pieces)
}

fn set_out_pieces(index: usize, partition: &Partition, storeys: &Storeys) -> Result<Vec<PlacedPartition>, Error> {
    let Partition { path, storey, thickness } = partition;
    check("thickness", *thickness, 0.02..=2.0, "from 0.02 to 2 m")?;
    let top_storey = storeys.floors.len() as f64 - 1.0;
    check("storey", (*storey).into(), 0.0..=top_storey, "one that the house has, counting from 0")?;
    let floors = &storeys.floors[*storey as usize];

    let mut pieces = Vec::new();
    for (point, wall) in path.iter().enumerate() {
        check("a partition's bulge", wall.bulge, 0.0..=0.0, "0")?;
        let is_near = |floor: &Polygon| {
            floor.contains(wall.corner) || floor.nearest_edge(wall.corner).1.distance(wall.corner) <= OVERSHOOT
        };
        if !wall.corner.is_finite() || !floors.iter().any(is_near) {
            return Err(Error::OffFloor { wall: WallId::outer(point) });
        }
        let line = Segment::new(wall.corner, path.get(point + 1).unwrap_or(wall).corner);
        if line.length() > SAME_POINT {
            let mut layout =
                set_out_piece(wall, line, *thickness, storeys.headroom).map_err(|error| at_point(error, point))?;
            layout.base = f64::from(*storey) * storeys.height;
            for hole in &mut layout.holes {
                hole.id.wall.index = point;
            }
            pieces.push(PlacedPartition { partition: index, point, storey: *storey, line, layout, plan: Vec::new() });
        } else if let Some(opening) = wall.openings.first() {
            let id = OpeningId { wall: WallId::outer(point), index: 0 };
            return Err(Error::OpeningLeavesWall {
                opening: id,
                span: [opening.left, opening.left + opening.width],
                room: [0.0; 2],
            });
        }
    }
    if pieces.is_empty() {
        return Err(Error::TooFewCorners { courtyard: None, found: path.len().min(1), needed: 2 });
    }
    Ok(pieces)
}

fn set_out_piece(wall: &Wall, line: Segment, thickness: f64, headroom: f64) -> Result<Layout, Error> {
    let aside = line.direction().perp() * thickness / 2.0;
    let mut start = Wall::from(line.from + aside);
    start.openings = wall.openings.iter().map(|opening| opening.with_storey(0)).collect();
    let options = Options::default().with_closed(false);
    let layout = set_out(&[start, (line.to + aside).into()], &[], thickness, headroom, &options);
    let layout = layout.map_err(|mut errors| errors.swap_remove(0))?;
    for hole in &layout.holes {
        if hole.opening.balcony.is_some() || matches!(hole.opening.kind, OpeningKind::Attic { .. }) {
            return Err(Error::Unsuited {
                opening: hole.id,
                what: "is in a partition, which has neither balcony nor attic",
            });
        }
    }
    Ok(layout)
}

/// Makes an error in a piece, which knows only one wall, count along the whole path.
fn at_point(mut error: Error, point: usize) -> Error {
    match &mut error {
        Error::OpeningLeavesWall { opening, .. }
        | Error::OpeningTooTall { opening, .. }
        | Error::Unsuited { opening, .. }
        | Error::OutOfRange { opening: Some(opening), .. } => opening.wall.index = point,
        Error::OpeningsOverlap { first, second, .. } => {
            first.wall.index = point;
            second.wall.index = point;
        }
        _ => {}
    }
    error
}

fn plan_of(own: &PlacedPartition, all: &[PlacedPartition], floors: &[Polygon]) -> Vec<Polygon> {
    let half = own.layout.ply / 2.0;
    let others = || all.iter().filter(|other| other.storey == own.storey && other.line != own.line);
    let mut plan = Vec::new();
    let mut corners = Vec::new();
    for ray in [own.line, Segment::new(own.line.to, own.line.from)] {
        let mut end = ray.to;
        let mut is_corner = false;
        for other in others() {
            let Some(onward) = other.leaving(end) else { continue };
            is_corner = true;
            plan.extend(mitre(ray, half, onward, other.layout.ply / 2.0));
        }
        if floors.iter().any(|floor| floor.nearest_edge(end).1.distance(end) < NEARLY) {
            end += ray.direction() * (NEARLY + LONGEST_JOINT * own.layout.ply);
        } else if !is_corner {
            end = others().find_map(|other| other.met_by(ray)).unwrap_or(end);
        }
        corners.extend([end + ray.direction().perp() * half, end - ray.direction().perp() * half]);
    }
    // Carried on, it may pass right through a wall into another room, where it was not drawn.
    let drawn = Segment::new(own.line.at(SAME_POINT), own.line.at(own.line.length() - SAME_POINT));
    let is_drawn = |piece: &Polygon| piece.contains(drawn.from) || piece.edges().any(|edge| edge.touches(drawn, 0.0));
    if let Some(strip) = convex_hull(corners) {
        plan.extend(floors.iter().flat_map(|floor| floor.intersection(&strip)).filter(is_drawn));
    }
    plan
}

/// What fills the outer side of a corner, from a wall that arrives to one that leaves.
fn mitre(arriving: Segment, half: f64, leaving: Segment, other_half: f64) -> Option<Polygon> {
    let first = arriving.direction();
    let second = leaving.direction();
    let turn = first.perp_dot(second);
    let first_corner = arriving.to - first.perp() * half * turn.signum();
    let second_corner = arriving.to - second.perp() * other_half * turn.signum();
    let to_tip = (second_corner - first_corner).perp_dot(second) / turn;
    let is_blunt = (0.0..2.0 * LONGEST_JOINT * half).contains(&to_tip);
    let tip = if is_blunt { first_corner + first * to_tip } else { first_corner };
    convex_hull([arriving.to, first_corner, tip, second_corner])
}

impl PlacedPartition {
    /// Its line away from a point, if it ends there.
    fn leaving(&self, point: DVec2) -> Option<Segment> {
        let both_ways = [self.line, Segment::new(self.line.to, self.line.from)];
        both_ways.into_iter().find(|line| line.from.distance(point) < SAME_POINT)
    }

    /// Where a line that ends at it or near it crosses its centre line.
    fn met_by(&self, ray: Segment) -> Option<DVec2> {
        let gap = self.line.distance(ray.to);
        let from = self.line.side(ray.from);
        let crossing = ray.from.lerp(ray.to, from / (from - self.line.side(ray.to)));
        let is_near = crossing.distance(ray.to) < NEARLY + LONGEST_JOINT * self.layout.ply;
        if gap < self.layout.ply / 2.0 + NEARLY && is_near { Some(crossing) } else { None }
    }

    /// The first opening on a layout's storey that it runs into.
    pub fn blocked_opening(&self, layout: &Layout, storey: u32) -> Option<OpeningId> {
        // Of an outer wall, only the inner face counts.
        let depths = Span::new(-TOUCHING, if layout.is_closed() { 0.0 } else { layout.ply + TOUCHING });
        for run in layout.runs.iter().filter(|run| !run.holes.is_empty()) {
            let Some(taken) = run.stretch_beside(&self.plan, depths) else { continue };
            let mut holes = layout.holes_of(run).iter().filter(|hole| layout.storey_of(hole) == storey);
            if let Some(hole) = holes.find(|hole| hole.span().within(taken).length() > TOUCHING) {
                return Some(hole.id);
            }
        }
        None
    }
}
