//! Builds one sheet, step by step.

use std::collections::BTreeMap;

use glam::DVec2;
use meshbuilder::{Object, Placement};
use polygon::{Polygon, Polyline, ring};

use super::cells::Cells;
use super::contents::{Contents, LandscapeError};
use super::fineness::Fineness;
use super::grading::Grading;
use super::group::Group;
use super::layout::Layout;
use super::mesh::Mesher;
use super::partition::{Draft, Grid, Partition};
use super::route::{self, Route};
use super::shore::{NARROWEST_SHELF, Shores, water_of};
use super::zone::{ClaimIndex, ZoneId};
use super::{junction, markings};
use crate::cover::Cover;
use crate::error::Error;
use crate::ground::Ground;
use crate::limits::MAX_TRIANGLES;
use crate::lod::coarseness;
use crate::surface::{Kind, Surface};

/// Metres between the points of a line on uneven ground: a cell of the terrain, but within these.
const SHORTEST_STEP: f64 = 1.0;
const LONGEST_STEP: f64 = 5.0;
/// A terrain's node is dropped within this share of a step from a border, where it would only make slivers.
const NODE_CLEARANCE: f64 = 0.1;
/// Metres that a point of a bank keeps from a border and from the next.
const BANK_CLEARANCE: f64 = 1.0;
/// Metres of plain round covers that have no terrain.
const PLAIN_MARGIN: f64 = 1.0;
/// Metres within which the ground counts as untouched.
const UNDISTURBED: f64 = 1e-3;

pub struct Sheet {
    pub objects: Vec<Object>,
    pub surface: Surface,
    pub plain: Option<Object>,
}

pub fn build(landscape: &Contents, group: &Group, bare: &Ground) -> Result<Sheet, LandscapeError> {
    let cell = group.terrains.iter().map(|terrain| terrain.field.cell_size()).fold(f64::INFINITY, f64::min);
    let step = cell.clamp(SHORTEST_STEP, LONGEST_STEP * coarseness(landscape.lod).sqrt());
    check_size(group, step)?;
    let frame = group.frame();
    let mut routes = routes(group, frame)?;
    route::lift_for_bridges(&mut routes, |point| bare.height(frame.locate(point)));
    let is_level = bare.is_level() && group.covers.iter().all(|placed| placed.pose.elevation.is_none());
    let fineness = Fineness::new(step, is_level, &routes);

    let mut layout = Layout::new(&group.covers, routes, frame, &fineness)?;
    let mut terrains = vec![];
    for terrain in &group.terrains {
        terrains.push(Cells::new(terrain, layout.patch_zone(&terrain.owner, &terrain.material), frame));
    }
    let [low, high] = bounds(&layout, &terrains);
    let reach = low.abs().max(high.abs()).max_element();
    let grid = Grid::reaching(reach).ok_or_else(|| group.blame(Error::TooWide { kilometres: reach / 1000.0 }))?;

    junction::add_joints(&mut layout);
    junction::add_corners(&mut layout);
    markings::add_markings(&mut layout);
    let grading = Grading::new(bare, frame, &layout, &fineness);
    let clips = clips(landscape, group, frame);
    pick_cells(&mut terrains, &layout, &grading, &clips);

    let has_plain = !bare.has_terrain();
    let plain_corners = ring::rectangle(high - low).map(|corner| low.midpoint(high) + corner);
    let claims = ClaimIndex::new(&layout.claims);
    let plan =
        Plan { layout: &layout, claims: &claims, clips, terrains: &terrains, grading: &grading, fineness, grid, cell };
    let (partition, shores) = plan.divide(if has_plain { &plain_corners } else { &[] });
    let mesher = Mesher::new(&partition, &layout, &grading, &shores, &terrains, grid);

    let (objects, surface) = rayon::join(|| mesher.objects(&claims), || Surface::new(frame, mesher.facets()));
    let objects = objects.into_iter().map(|object| object.with_placement(frame)).collect();
    let plain = if has_plain { Some(mesher.plain().with_placement(frame)) } else { None };
    Ok(Sheet { objects, surface, plain })
}

fn check_size(group: &Group, step: f64) -> Result<(), LandscapeError> {
    let triangles = group.covers.iter().map(|placed| placed.cover.estimated_triangles()).fold(0, u64::saturating_add);
    // The estimate is for the shortest step.
    let triangles = (triangles as f64 * SHORTEST_STEP / step) as u64;
    if triangles > MAX_TRIANGLES { Err(group.blame(Error::TooMuchCover { triangles })) } else { Ok(()) }
}

fn routes<'a>(group: &Group<'a>, frame: Placement) -> Result<Vec<Route<'a>>, LandscapeError> {
    let mut routes = vec![];
    for placed in &group.covers {
        let Cover::Road(road) = &placed.cover else { continue };
        let own = road.centre_line().map_err(|error| placed.blame(error))?;
        let line = Polyline::new(own.points().iter().copied().map(placed.to_sheet(frame)));
        let line = line.ok_or_else(|| placed.blame(Error::TooFewPoints { needed: 2, given: 1 }))?;
        routes.push(Route { road, owner: &placed.owner, elevation: placed.elevation(frame), line, peaks: vec![] });
    }
    Ok(routes)
}

/// The outlines at which some of a sheet's objects end, by their names.
type Clips<'a> = BTreeMap<&'a str, Polygon>;

fn clips<'a>(landscape: &'a Contents, group: &Group, frame: Placement) -> Clips<'a> {
    let own = landscape.clips.iter().filter(|(name, _)| group.owners().any(|owner| owner == &**name));
    own.map(|(name, outline)| (&**name, outline.clone().transformed(|corner| frame.to_own_plan(corner)))).collect()
}

/// The corners of a box round everything, with room for joints.
fn bounds(layout: &Layout, terrains: &[Cells]) -> [DVec2; 2] {
    let mut corners: Vec<DVec2> = terrains.iter().flat_map(Cells::bounds).collect();
    corners.extend(layout.claims.iter().flat_map(|claim| <[DVec2; 2]>::from(ring::bounds(&claim.rings[0]))));
    corners.extend(layout.bridges.iter().flat_map(|bridge| bridge.line.points()));
    let margin = layout.strips.iter().map(|strip| strip.route.half_width()).fold(0.0, f64::max) + PLAIN_MARGIN;
    let (low, high) = ring::bounds(&corners);
    [low - margin, high + margin]
}

/// Marks the cells that a cover, a bank or another terrain comes near, and all of a terrain that is clipped.
fn pick_cells(terrains: &mut [Cells], layout: &Layout, grading: &Grading, clips: &Clips) {
    let boxes: Vec<[DVec2; 2]> = terrains.iter().map(Cells::bounds).collect();
    for (number, terrain) in terrains.iter_mut().enumerate() {
        if clips.contains_key(&*terrain.terrain.owner) {
            terrain.cut(boxes[number]);
            continue;
        }
        let others = boxes[..number].iter().chain(&boxes[number + 1..]).copied();
        let claimed = layout.claims.iter().map(|claim| ring::bounds(&claim.rings[0]).into());
        for area in claimed.chain(grading.disturbed()).chain(others) {
            terrain.cut(area);
        }
    }
}

/// All that decides where the triangles lie.
struct Plan<'p> {
    layout: &'p Layout<'p>,
    claims: &'p ClaimIndex,
    clips: Clips<'p>,
    terrains: &'p [Cells<'p>],
    grading: &'p Grading<'p>,
    fineness: Fineness,
    grid: Grid,
    /// Metres along the side of the finest terrain's cells.
    cell: f64,
}

impl Plan<'_> {
    fn divide(&self, plain_corners: &[DVec2]) -> (Partition, Shores) {
        let mut lines: Vec<[DVec2; 2]> = self.terrains.iter().flat_map(Cells::border).collect();
        for corners in self.layout.claims.iter().flat_map(|claim| &claim.rings) {
            lines.extend(ring::edges(corners).map(|side| [side.from, side.to]));
        }
        for outline in self.clips.values().flat_map(Polygon::rings) {
            let corners: Vec<DVec2> = ring::edges(outline).flat_map(|side| self.fineness.steps(side)).collect();
            lines.extend(ring::edges(&corners).map(|side| [side.from, side.to]));
        }
        let mut draft = Draft::new(self.grid, &lines, |point| self.zone_at(point));

        let shores = Shores::new(&draft, self.layout);
        draft.add_points(&shores.shelf_points, NARROWEST_SHELF / 4.0, |zone| water_of(self.layout, zone).is_some());
        let follows_ground = |zone| self.follows_ground(zone);
        if self.fineness.is_level() {
            draft.add_points(&self.grading.bank_points(f64::INFINITY), BANK_CLEARANCE, follows_ground);
            return (draft.finish(plain_corners, &[]), shores);
        }
        let mut diagonals = vec![];
        for terrain in self.terrains {
            let is_on_top = |point| self.terrains.len() == 1 || self.terrain_at(point) == Some(terrain.zone);
            diagonals.extend(terrain.diagonals().filter(|[from, to]| is_on_top(from.midpoint(*to))));
        }
        let nodes: Vec<DVec2> = diagonals.iter().map(|[from, _]| *from).collect();
        draft.add_points(&nodes, NODE_CLEARANCE * self.fineness.step.min(self.cell), follows_ground);
        draft.add_points(&self.grading.bank_points(self.cell), BANK_CLEARANCE, follows_ground);
        // Where the ground is as it was, each cell is folded as it was.
        diagonals.retain(|&[from, to]| [from, from.midpoint(to), to].into_iter().all(|point| self.is_as_it_was(point)));
        (draft.finish(plain_corners, &diagonals), shores)
    }

    fn zone_at(&self, point: DVec2) -> Option<ZoneId> {
        let top = self.claims.all_at(point).filter(|&(.., zone)| self.reaches(zone, point)).max();
        top.map(|(.., zone)| zone).or_else(|| self.terrain_at(point))
    }

    fn reaches(&self, zone: ZoneId, point: DVec2) -> bool {
        self.clips.get(self.layout.zone(zone).owner).is_none_or(|outline| outline.contains(point))
    }

    /// The zone of the highest terrain that is cut at a point.
    fn terrain_at(&self, point: DVec2) -> Option<ZoneId> {
        let terrains = self.terrains.iter().filter(|terrain| self.reaches(terrain.zone, point));
        let heights = terrains.filter_map(|terrain| Some((terrain.height_if_cut(point)?, terrain.zone)));
        heights.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, zone)| zone)
    }

    /// Roads and still water have their shape from their borders.
    fn follows_ground(&self, zone: Option<ZoneId>) -> bool {
        let Some(zone) = zone.map(|zone| self.layout.zone(zone)) else { return false };
        zone.kind == Kind::Land || (zone.kind == Kind::Bed && self.grading.levels[zone.source].is_none())
    }

    fn is_as_it_was(&self, point: DVec2) -> bool {
        (self.grading.height(point, false) - self.grading.bare(point)).abs() < UNDISTURBED
    }
}
