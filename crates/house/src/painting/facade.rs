//! Lays out the doors, shopfronts and windows of each wall, in that order.

use glam::DVec2;
use meshbuilder::{Material, Mesh, MeshBuilder};
use polygon::{Polygon, Segment};

use super::grid::{Grid, Storeys};
use super::inlay::inlay;
use super::motif::Motif;
use super::panel::{Area, Panel};
use crate::check::{check, check_size};
use crate::error::Error;
use crate::party_walls::Abutment;
use crate::span::Span;
use crate::windows::Windows;

/// Metres within which something that runs beside a wall is on it.
const REACH: f64 = 0.6;
/// Metres of wall that stay clear round a door and beside a neighbour.
const MARGIN: f64 = 0.1;
/// Metres of wall over a door, and the share of its usual size that it may shrink to.
const LINTEL: f64 = 0.12;
const SMALLEST_DOOR: f64 = 0.6;
/// Metres that the ground at a door may lie below the bottom of the walls.
const DOOR_SLACK: f64 = 0.01;
/// Metres of wall between the ground and a window, and metres of a shopfront that the ground may hide.
const UNDER_WINDOW: f64 = 0.1;
const SHOPFRONT_PLINTH: f64 = 0.4;

/// The windows of a [`PaintedFacade`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Glazing {
    /// None.
    Blank,
    /// One in each bay of each storey, stretched a little to fit. A panel covers several storeys.
    Motif(Motif),
    /// Windows of an exact size. Each storey takes a panel.
    Pattern(Windows),
}

/// A door of a [`PaintedFacade`]. It stands on the ground, and shrinks or is left out if it lacks room.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PaintedDoor {
    /// What it looks like.
    pub motif: Motif,
    /// A point near its middle, on the plan.
    pub at: DVec2,
    /// Whether it moves along its wall to stand in line with the nearest windows. Default false.
    pub is_in_bay: bool,
}

impl PaintedDoor {
    /// A door at a point.
    pub fn new(motif: Motif, at: DVec2) -> Self {
        Self { motif, at, is_in_bay: false }
    }
}

/// Windows, shopfronts and doors for the walls of a [solid](crate::Cover::solid_below), at four
/// triangles for a whole wall. Only whole windows are painted.
///
/// ```
/// use house::{Motif, PaintedDoor, PaintedFacade, polygon::{Polygon, glam::dvec2}};
///
/// let outline = Polygon::rectangle(dvec2(0.0, 0.0), dvec2(30.0, 12.0));
/// let mut facade = PaintedFacade::new(0.0, 6.0, 2);
/// facade.doors.push(PaintedDoor::new(Motif::HouseDoor, dvec2(15.0, 0.0)));
///
/// let mesh = facade.build(&outline, |_| 0.0)?;
/// assert!(mesh.faults().is_sound() && mesh.triangle_count() < 30);
/// # Ok::<(), house::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PaintedFacade {
    /// The height of the bottom of the walls.
    pub bottom: f64,
    /// The height of their top.
    pub top: f64,
    /// The height at which the storeys start. Default the bottom.
    pub floor: f64,
    /// How many rows of windows.
    pub storeys: u32,
    /// Default casements.
    pub glazing: Glazing,
    /// Default none.
    pub doors: Vec<PaintedDoor>,
    /// Stretches of wall whose ground floor has [`Self::shopfront`] in place of windows. Default none.
    pub shopfronts: Vec<Segment>,
    /// Default green.
    pub shopfront: Motif,
    /// Stretches that stay blank, each along one wall. Default none.
    pub party_walls: Vec<Segment>,
    /// Stretches that stay blank between two heights. Default none.
    pub abutments: Vec<Abutment>,
}

impl PaintedFacade {
    /// A facade between two heights.
    pub fn new(bottom: f64, top: f64, storeys: u32) -> Self {
        Self {
            bottom,
            top,
            floor: bottom,
            storeys,
            glazing: Glazing::Motif(Motif::Casement),
            doors: vec![],
            shopfronts: vec![],
            shopfront: Motif::GreenShopfront,
            party_walls: vec![],
            abutments: vec![],
        }
    }

    /// The panels for an outline, each a closed solid. `ground` gives the height at a point.
    pub fn build(&self, outline: &Polygon, ground: impl Fn(DVec2) -> f64) -> Result<Mesh, Error> {
        let mut builder = MeshBuilder::new();
        for panel in self.panels(outline, ground)? {
            panel.hang(&mut builder);
        }
        Ok(builder.build())
    }

    /// A closed solid on an outline, with the same windows and doors in its own faces. It keeps its shape.
    ///
    /// Its walls are the faces in the material `walls`. They get one of a few pictures that all facades
    /// share, tinted to that material's mean colour.
    ///
    /// ```
    /// use house::{PaintedFacade, Roof, RoofShape, meshbuilder::Material, polygon::{Polygon, glam::dvec2}};
    ///
    /// let outline = Polygon::rectangle(dvec2(0.0, 0.0), dvec2(30.0, 12.0));
    /// let walls = Material::default();
    /// let shell = Roof::new(RoofShape::Flat).cover(&outline)?.shell(0.0, 6.0, &walls, &[])?;
    ///
    /// let painted = PaintedFacade::new(0.0, 6.0, 2).paint_on(&shell, &walls, &outline, |_| 0.0)?;
    /// assert!(painted.faults().is_sound() && painted.triangle_count() == 12);
    /// # Ok::<(), house::Error>(())
    /// ```
    pub fn paint_on(
        &self,
        solid: &Mesh,
        walls: &Material,
        outline: &Polygon,
        ground: impl Fn(DVec2) -> f64,
    ) -> Result<Mesh, Error> {
        Ok(inlay(solid, walls, self.panels(outline, ground)?))
    }

    fn panels(&self, outline: &Polygon, ground: impl Fn(DVec2) -> f64) -> Result<Vec<Panel>, Error> {
        self.check_numbers()?;
        let mut walls: Vec<Wall> = outline.edges().map(|line| Wall::new(self, line, &ground)).collect();
        // Each thing belongs to one wall, even where another is close behind that.
        let nearest = |point: DVec2| outline.nearest_edge(point).0;
        for &line in &self.party_walls {
            walls[nearest(line.middle())].party_walls.push(line);
        }
        for other in &self.abutments {
            let wall = &mut walls[nearest(other.line.middle())];
            let heights = Span::new(other.bottom, other.top);
            wall.taken.extend(beside(wall.line, other.line).map(|along| Area { along, heights }));
        }
        let mut panels = Vec::new();
        for door in &self.doors {
            walls[nearest(door.at)].add_door(&mut panels, door);
        }
        for &front in &self.shopfronts {
            walls[nearest(front.middle())].add_shopfront(&mut panels, front);
        }
        for wall in &walls {
            wall.add_windows(&mut panels);
        }
        Ok(panels)
    }

    fn check_numbers(&self) -> Result<(), Error> {
        check("storeys", self.storeys.into(), 1.0..=1000.0, "from 1 to 1000")?;
        if let Glazing::Pattern(windows) = self.glazing {
            check_size("every", windows.every)?;
            check_size("width", windows.width)?;
            check_size("height", windows.height)?;
        }
        check_size("the facade's height", self.top - self.floor)
    }

    fn all_storeys(&self) -> Storeys {
        let height = (self.top - self.floor) / f64::from(self.storeys);
        Storeys { floor: self.floor, height, count: self.storeys as usize }
    }

    fn grid(&self, stretch: Span) -> Option<Grid> {
        match &self.glazing {
            Glazing::Blank => None,
            Glazing::Motif(motif) => Grid::of_motif(*motif, stretch, self.all_storeys()),
            Glazing::Pattern(windows) => Grid::of_pattern(windows, stretch, self.all_storeys()),
        }
    }
}

/// One wall as it is being painted.
struct Wall<'a> {
    facade: &'a PaintedFacade,
    line: Segment,
    ground: &'a dyn Fn(DVec2) -> f64,
    party_walls: Vec<Segment>,
    /// What neighbours hide, and what has been painted.
    taken: Vec<Area>,
}

impl<'a> Wall<'a> {
    fn new(facade: &'a PaintedFacade, line: Segment, ground: &'a dyn Fn(DVec2) -> f64) -> Self {
        Self { facade, line, ground, party_walls: Vec::new(), taken: Vec::new() }
    }

    /// All that is no party wall.
    fn stretches(&self) -> impl Iterator<Item = Span> {
        self.line.free_stretches(&self.party_walls, REACH).into_iter().map(Span::from)
    }

    fn highest_ground(&self, along: Span) -> f64 {
        (self.ground)(self.line.at(along.from)).max((self.ground)(self.line.at(along.to)))
    }

    fn is_clear(&self, area: Area) -> bool {
        let with_margin = Area { along: area.along.widened(MARGIN), heights: area.heights.widened(MARGIN) };
        !self.taken.iter().any(|other| other.meets(with_margin))
    }

    /// The stretches that nothing takes between two heights.
    fn free_between(&self, heights: Span) -> Vec<Span> {
        let mut in_the_way = self.party_walls.clone();
        for area in self.taken.iter().filter(|area| area.heights.within(heights).length() > 0.0) {
            in_the_way.push(Segment::new(self.line.at(area.along.from), self.line.at(area.along.to)));
        }
        self.line.free_stretches(&in_the_way, REACH).into_iter().map(Span::from).collect()
    }

    fn add_door(&mut self, panels: &mut Vec<Panel>, door: &PaintedDoor) {
        let mut middle = (door.at - self.line.from).dot(self.line.direction()).clamp(0.0, self.line.length());
        if door.is_in_bay {
            let grids = self.stretches().filter(|stretch| stretch.holds(middle));
            let bays = grids.filter_map(|stretch| self.facade.grid(stretch)).flat_map(|grid| grid.middles());
            middle = bays.min_by(|a, b| (a - middle).abs().total_cmp(&(b - middle).abs())).unwrap_or(middle);
        }
        let usual = door.motif.size();
        let foot = (self.ground)(self.line.at(middle));
        let free = self.free_between(Span::new(foot + MARGIN, foot + usual.y));
        let Some(stretch) = free.into_iter().find(|stretch| stretch.holds(middle)) else { return };
        let room = stretch.widened(-MARGIN);
        let width = usual.x.min(room.length());
        let middle = middle.max(room.from + width / 2.0).min(room.to - width / 2.0);
        let along = Span::around(middle, width / 2.0);

        let threshold = self.highest_ground(along);
        let height = usual.y.min(self.facade.top - LINTEL - threshold);
        let is_on_ground = threshold >= self.facade.bottom - DOOR_SLACK;
        if is_on_ground && width >= SMALLEST_DOOR * usual.x && height >= SMALLEST_DOOR * usual.y {
            let area = Area { along, heights: Span::new(threshold, threshold + height) };
            panels.push(Panel::of_motif(door.motif, self.line, area));
            self.taken.push(area);
        }
    }

    fn add_shopfront(&mut self, panels: &mut Vec<Panel>, front: Segment) {
        let Some(front) = beside(self.line, front) else { return };
        let facade = self.facade;
        let ground_floor = Storeys { count: 1, ..facade.all_storeys() };
        let heights = Span::new(facade.floor + MARGIN, facade.floor + ground_floor.height - 2.0 * MARGIN);
        for along in self.free_between(heights).into_iter().map(|free| free.within(front)) {
            let Some(grid) = Grid::of_motif(facade.shopfront, along, ground_floor) else { continue };
            grid.paint(panels, self.line, |area| {
                self.highest_ground(area.along) < area.heights.from + SHOPFRONT_PLINTH
            });
            self.taken.push(Area { along, heights });
        }
    }

    fn add_windows(&self, panels: &mut Vec<Panel>) {
        for grid in self.stretches().filter_map(|stretch| self.facade.grid(stretch)) {
            grid.paint(panels, self.line, |area| {
                self.is_clear(area) && self.highest_ground(area.along) + UNDER_WINDOW < area.heights.from
            });
        }
    }
}

/// The part of a wall that a line runs beside, in metres from the wall's start.
fn beside(wall: Segment, line: Segment) -> Option<Span> {
    let mut taken = Span::new(0.0, wall.length());
    // It lies between what is left free: a stretch before it, one after, both or none.
    for [from, to] in wall.free_stretches(&[line], REACH) {
        if from == 0.0 {
            taken.from = to;
        } else {
            taken.to = from;
        }
    }
    if taken.length() > 0.0 { Some(taken) } else { None }
}
