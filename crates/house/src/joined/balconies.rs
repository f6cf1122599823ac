//! A slab and a railing outside a door.

use glam::{DVec2, dvec2};
use meshbuilder::{Material, MeshBuilder};
use polygon::{Segment, ring};

use super::volume::Volume;
use crate::building::PartBuilders;
use crate::check::check;
use crate::error::{Error, OpeningId};
use crate::hull::convex_hull;
use crate::opening::Balcony;
use crate::palette;
use crate::railing::{self, Rail, add_railings};
use crate::slab::{SlabMaterials, add_slabs};
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::obstacle::Obstacle;
use crate::walls::run::Run;

/// Metres by which a balcony is wider than its door at least.
const LEAST_MARGINS: f64 = 0.2;
/// Metres through the slab, and from the floor down to its top, which is so in no plane with the threshold.
const SLAB: f64 = 0.16;
const STEP_DOWN: f64 = 0.02;
/// Square metres by which two balconies may overlap, and only touch.
const TOUCHING: f64 = 1e-6;

/// The share of the way to a piece's middle at which its corners are probed, to be surely within it.
const INWARD: f64 = 0.05;

/// A balcony in its place.
pub struct PlacedBalcony {
    pub volume: usize,
    pub door: OpeningId,
    /// From the wall out, along the front, and back to the wall.
    pub corners: [DVec2; 4],
    /// The height of its top in the house.
    top: f64,
}

/// Places all balconies, and keeps later openings off their railings.
pub fn place_all(volumes: &[Volume], layouts: &mut [Layout]) -> Result<Vec<PlacedBalcony>, Error> {
    let mut placed: Vec<PlacedBalcony> = Vec::new();
    for (index, layout) in layouts.iter_mut().enumerate() {
        for run in 0..layout.runs.len() {
            for door in layout.holes_of(&layout.runs[run]).to_vec() {
                let Some(balcony) = door.opening.balcony else { continue };
                let corners = corners(layout, &layout.runs[run], &door, balcony);
                let corners = corners.map_err(|error| volumes[index].blame(error))?;
                let new =
                    PlacedBalcony { volume: index, door: door.id, corners, top: layout.base + door.low.y - STEP_DOWN };
                new.check_room(volumes, &placed).map_err(|error| volumes[index].blame(error))?;
                for end in [corners[0], corners[3]] {
                    let foot = dvec2(layout.runs[run].position_of(end), door.low.y);
                    let reach = [dvec2(-railing::POST, 0.0), dvec2(railing::POST, 0.0), dvec2(0.0, railing::HEIGHT)];
                    layout.runs[run].obstacles.push(Obstacle::around(&reach.map(|offset| foot + offset)));
                }
                placed.push(new);
            }
        }
    }
    Ok(placed)
}

fn corners(layout: &Layout, run: &Run, door: &Hole, balcony: Balcony) -> Result<[DVec2; 4], Error> {
    let refuse = |why: &'static str| Err(Error::BalconyDoesNotFit { opening: door.id, why });
    let room = run.outer_span;
    let width = balcony.width.unwrap_or(balcony.width_at(door.size().x).min(room.length()));
    check("a balcony's width", width, 0.1..=1000.0, "from 0.1 to 1000 m")?;
    check("a balcony's depth", balcony.depth, 0.15..=20.0, "from 0.15 to 20 m")?;
    if width < door.size().x + LEAST_MARGINS {
        return refuse("is too narrow for its door");
    }
    if width > room.length() || width > run.widest_opening() {
        return refuse("is wider than its wall allows");
    }
    let left = (door.span().middle() - width / 2.0).min(room.to - width).max(room.from);
    let whole = Hole::rectangle(door.id, door.opening, door.low.with_x(left), door.high.with_x(left + width));
    let bay = Bay::new(run, &whole, layout.ply);
    // On a curve it starts within the wall, as its back is straight.
    let back = bay.innermost_outer_face();
    if back < bay.in_middle.from {
        return refuse("is too wide for the curve of its wall");
    }
    let [far_left, far_right, right, left] =
        bay.corners(bay.hole.span(), Span::new(back, bay.depth().to + balcony.depth));
    Ok([left, far_left, far_right, right])
}

impl PlacedBalcony {
    /// Whether a point is within some metres of its slab, or of the space that its railing stands round.
    pub fn holds(&self, at: DVec2, height: f64, margin: f64) -> bool {
        let heights = Span::new(self.top - SLAB, self.top + railing::HEIGHT).widened(railing::POST);
        let is_on_edge = ring::edges(&self.corners).any(|edge| edge.distance(at) < margin);
        heights.holds(height) && (is_on_edge || ring::contains(&self.corners, at))
    }

    fn check_room(&self, volumes: &[Volume], earlier: &[Self]) -> Result<(), Error> {
        let refuse = |why: &'static str| Err(Error::BalconyDoesNotFit { opening: self.door, why });
        let Some(plan) = convex_hull(self.corners) else { return Ok(()) };
        let is_shared = |pieces: Vec<polygon::Polygon>| pieces.iter().any(|piece| piece.area() > TOUCHING);
        for other in earlier.iter().filter(|other| (other.top - self.top).abs() < railing::HEIGHT) {
            if convex_hull(other.corners).is_some_and(|other| is_shared(other.intersection(&plan))) {
                return refuse("overlaps another");
            }
        }
        for (_, other) in volumes.iter().enumerate().filter(|&(index, _)| index != self.volume) {
            let pieces = plan.intersection(other.reach());
            let is_in_the_way = |point: DVec2| {
                let top = other.top_at(point);
                let bottom = if other.outside.contains(point) { other.heights.from } else { top - SLAB };
                top > self.top && bottom < self.top + railing::HEIGHT
            };
            let mut solid = pieces.iter().filter(|piece| piece.area() > TOUCHING);
            if solid.any(|piece| piece.corners().any(|corner| is_in_the_way(corner.lerp(piece.centroid(), INWARD)))) {
                return refuse("runs into another volume or its roof");
            }
        }
        Ok(())
    }

    /// The heights of its slab.
    pub fn slab(&self) -> Span {
        Span::new(self.top - SLAB, self.top)
    }

    /// The material of its slab.
    pub fn stone<'a>(&self, volumes: &'a [Volume]) -> &'a Material {
        volumes[self.volume].house.trim.as_ref().map_or(&*palette::DRESSED_STONE, |trim| &trim.material)
    }

    pub fn add_to(&self, parts: &mut PartBuilders, volumes: &[Volume]) {
        self.add_slab(&mut parts.floors, volumes);
        add_railings(&mut parts.trim, &volumes[self.volume].house.railings, &self.rails());
    }

    pub fn add_slab(&self, builder: &mut MeshBuilder, volumes: &[Volume]) {
        let Some(plan) = convex_hull(self.corners) else { return };
        let stone = self.stone(volumes);
        add_slabs(builder, [&plan], self.slab(), SlabMaterials { top: stone, body: stone });
    }

    pub fn rails(&self) -> Vec<Rail> {
        let [left, far_left, _, right] = self.corners;
        let along = (right - left).normalize() * railing::POST;
        let out = (far_left - left).normalize() * railing::POST;
        let insets = [along + out, along - out, -along - out, out - along];
        let path: [DVec2; 4] = std::array::from_fn(|corner| self.corners[corner] + insets[corner]);
        path.array_windows().map(|&[from, to]| Rail::level(Segment::new(from, to), self.top)).collect()
    }
}
