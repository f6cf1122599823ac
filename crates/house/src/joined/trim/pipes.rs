//! Downpipes: from the gutter in to the wall, and down that to the ground or a lower roof.
//!
//! ```text
//!        roof ./
//!      |_| ./  |
//!        \     |
//!          \   | wall
//!           |  |
//! ```

use glam::{DVec2, DVec3};
use meshbuilder::{MeshBuilder, from_plan};
use polygon::Segment;

use super::gutters::{self, Gutter};
use super::workshop::Workshop;
use crate::joined::volume::Volume;
use crate::span::Span;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;

/// Metres across an upright pipe and a leaning one, which ends within those.
const PIPE: f64 = 0.08;
const ELBOW: f64 = 0.064;
/// Metres from the wall to a pipe's middle, and from an opening to that.
const OFF_WALL: f64 = 0.068;
const CLEARANCE: f64 = 0.2;
/// Metres of gutter that one pipe drains, and that get none.
const DRAINED: f64 = 11.0;
const SHORTEST_DRAINED: f64 = 1.5;
/// Metres from one place for a pipe to the next that is tried, and how many are.
const SHIFT: f64 = 0.3;
const MOST_SHIFTS: u32 = 12;
/// The cosine within which a wall runs along its eave.
const PARALLEL: f64 = 0.98;
/// The fall per metre of a pipe that leans, and the most metres that it leans in under a jetty.
const LEAN: f64 = 0.6;
const DEEPEST_JETTY: f64 = 1.5;
/// Metres that a pipe reaches into its gutter, and past the bottom of the footing.
const SOCKET: f64 = 0.006;

pub struct Pipes<'a> {
    pub builder: &'a mut MeshBuilder,
    pub footing_depth: f64,
    /// Where those so far stand, as flush volumes would put two in one place.
    pub feet: Vec<DVec2>,
}

/// The middle of a pipe under its gutter, at the wall, and at the wall under a jetty.
struct Outlet {
    top: DVec2,
    foot: DVec2,
    under_jetty: Option<DVec2>,
}

impl Pipes<'_> {
    /// One near the start of each stretch that a pipe drains, and one at the end if that is far from the last.
    pub fn add_for(&mut self, workshop: &Workshop, gutter: &Gutter) {
        let length = gutter.length();
        if length < SHORTEST_DRAINED {
            return;
        }
        let mut start = 0.0;
        let mut drained = DRAINED;
        for edge in &gutter.edges {
            if drained >= DRAINED && (start == 0.0 || length - start > DRAINED / 2.0) {
                self.add_near(workshop, gutter, start, SHIFT);
                drained = 0.0;
            }
            start += edge.length();
            drained += edge.length();
        }
        if !gutter.is_ring && drained >= DRAINED {
            self.add_near(workshop, gutter, length, -SHIFT);
        }
    }

    fn add_near(&mut self, workshop: &Workshop, gutter: &Gutter, start: f64, shift: f64) {
        for step in 0..MOST_SHIFTS {
            let Some((eave, point)) = point_along(gutter, start + shift * (f64::from(step) + 0.5)) else { return };
            if let Some(outlet) = outlet_at(workshop, eave, point, gutter.rim - gutters::DEPTH)
                && self.feet.iter().all(|foot| foot.distance(outlet.foot) > SHIFT)
            {
                self.feet.push(outlet.foot);
                return self.add_pipe(workshop, &outlet, gutter.rim - gutters::DEPTH, eave.direction());
            }
        }
    }

    fn add_pipe(&mut self, workshop: &Workshop, outlet: &Outlet, gutter_bottom: f64, along: DVec2) {
        let own = workshop.volume;
        // Where it stands upright, each with the height at which it leans off to the next.
        let mut stands = vec![(outlet.top, gutter_bottom - PIPE)];
        let mut foot = outlet.foot;
        if let Some(lower) = outlet.under_jetty {
            stands.push((foot, own.heights.from - own.underside_thickness() - PIPE));
            foot = lower;
        }
        let on_roofs =
            workshop.others().filter_map(|other| other.surface_at(foot)).filter(|&surface| surface < gutter_bottom);
        stands.push((foot, on_roofs.map(|surface| surface - PIPE).fold(-self.footing_depth - SOCKET, f64::max)));

        self.builder.material(&workshop.trim.metal);
        let mut top = gutter_bottom + SOCKET;
        let mut at = outlet.top;
        for (index, &(_, knee)) in stands.iter().enumerate() {
            let Some(&(next, _)) = stands.get(index + 1) else {
                return self.add_upright(at, along, Span::new(knee, top));
            };
            if next.distance(at) > PIPE {
                let fall = LEAN * next.distance(at);
                self.add_upright(at, along, Span::new(knee - PIPE, top));
                let aside = (next - at).normalize().perp() * ELBOW;
                let corner = from_plan(at - aside / 2.0, knee - ELBOW / 2.0);
                self.builder.cuboid(corner, from_plan(next - at, -fall), from_plan(aside, 0.0), DVec3::Y * ELBOW);
                top = knee - fall + PIPE;
                at = next;
            }
        }
    }

    fn add_upright(&mut self, at: DVec2, along: DVec2, heights: Span) {
        if heights.length() > SOCKET {
            let side = along * PIPE;
            let corner = from_plan(at - (side + side.perp()) / 2.0, heights.from);
            self.builder.cuboid(corner, from_plan(side, 0.0), from_plan(side.perp(), 0.0), DVec3::Y * heights.length());
        }
    }
}

fn point_along(gutter: &Gutter, mut distance: f64) -> Option<(Segment, DVec2)> {
    for &edge in &gutter.edges {
        if (0.0..=edge.length()).contains(&distance) {
            return Some((edge, edge.at(distance)));
        }
        distance -= edge.length();
    }
    None
}

/// `None` unless there is a wall behind that point of an eave, with no opening below it.
fn outlet_at(workshop: &Workshop, eave: Segment, point: DVec2, gutter_bottom: f64) -> Option<Outlet> {
    let Workshop { volume, layout, .. } = *workshop;
    let outward = -eave.direction().perp();
    let (_, wall) = volume.outside.nearest_edge(point);
    let mut on_wall = wall.nearest(point);
    if volume.house.posts {
        // It has to stand by a corner post.
        let corner = volume.outside.corners().find(|corner| corner.distance(on_wall) < SHIFT)?;
        on_wall = corner + (wall.middle() - corner).clamp_length_max(layout.ply / 2.0);
    } else if wall.direction().dot(eave.direction()) < PARALLEL
        || (point - on_wall).dot(eave.direction()).abs() > PIPE / 2.0
    {
        return None;
    }
    let is_at_corner =
        wall.length() > SHORTEST_DRAINED && wall.from.distance(on_wall).min(wall.to.distance(on_wall)) < PIPE;
    let top = eave.nearest(on_wall) + outward * gutters::WIDTH / 2.0;
    let foot = on_wall + outward * OFF_WALL;
    let neck = gutter_bottom - 2.0 * PIPE - LEAN * top.distance(foot);
    let is_blocked = |point: DVec2, height: f64| {
        let reaches = |other: &Volume| other.top_at(point) > height && other.heights.from < gutter_bottom + SHIFT;
        workshop.others().any(|other| other.outside.contains(point) && reaches(other))
    };
    let is_behind_wall = volume.house.posts && is_blocked(foot - outward * SHIFT, neck);
    if is_at_corner || is_behind_wall || is_blocked(top, neck) || is_blocked(foot, neck) {
        return None;
    }

    let mut under_jetty = None;
    if !volume.is_on_ground() && workshop.others().all(|other| other.surface_at(foot).is_none()) {
        let lower = workshop.others().filter(|other| other.is_on_ground() && other.room().is_some());
        let walls =
            lower.map(|other| other.outside.nearest_edge(foot).1).filter(|wall| wall.distance(foot) < DEEPEST_JETTY);
        let wall = walls.min_by(|a, b| a.distance(foot).total_cmp(&b.distance(foot)))?;
        under_jetty = Some(wall.nearest(foot) - wall.direction().perp() * OFF_WALL);
    }
    let is_in_the_way = |point: DVec2| workshop.layouts.iter().any(|layout| passes_opening(layout, point));
    if is_in_the_way(foot) || under_jetty.is_some_and(|point| is_in_the_way(point) || is_blocked(point, 0.0)) {
        return None;
    }
    Some(Outlet { top, foot, under_jetty })
}

fn passes_opening(layout: &Layout, pipe: DVec2) -> bool {
    layout.runs.iter().any(|run| {
        let position = run.position_of(pipe);
        let is_here = run.point(position, layout.ply).distance(pipe) < CLEARANCE;
        is_here && layout.holes_of(run).iter().any(|hole| reach_of(hole).holds(position))
    })
}

/// The stretch of wall that an opening keeps clear of pipes.
fn reach_of(hole: &Hole) -> Span {
    let balcony = hole.opening.balcony.map_or(0.0, |balcony| balcony.width_at(hole.size().x));
    Span::around(hole.span().middle(), balcony.max(hole.size().x) / 2.0 + CLEARANCE)
}
