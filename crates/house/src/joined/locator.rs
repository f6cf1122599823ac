//! Finds what a point on a house's meshes belongs to.
//!
//! Triangles do not remember what they came from. So the house is set out again, without being meshed,
//! and the point is given to the nearest thing that can be in the part that it lies on.

mod distance;

use std::borrow::Cow;

use glam::{DVec2, DVec3};
use meshbuilder::{PartKind, to_plan};

use self::distance::Point;
use super::balconies::PlacedBalcony;
use super::build::Joined;
use super::dormers::PlacedDormer;
use super::volume::Volume;
use crate::building::PartBuilders;
use crate::chimney::Stack;
use crate::error::{Error, WallId};
use crate::hand_plan::HandPlan;
use crate::house::House;
use crate::spot::{Feature, OpeningSource, Spot, WallSpot};
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::run::Run;

/// Metres within which a point of a mesh is on a face. Meshes are rounded to the millimetre.
const ON_FACE: f64 = 0.004;
/// Metres that trim stands out from its wall, and a railing from its stairs or balcony.
const TRIM_REACH: f64 = 0.15;
/// Metres within which joinery is that of the nearest opening, and not a door between generated rooms.
const JOINERY_REACH: f64 = 0.12;
/// Metres of a floor's top or a ceiling's thickness that may lie beyond the heights of its walls.
const FLOOR_SLACK: f64 = 0.05;

/// Says what is at a point of a house: which wing, wall and opening, and where on that wall.
///
/// ```
/// use house::{Feature, House, Opening, OpeningSource, Wall};
/// use house::meshbuilder::{PartKind, from_plan, glam::dvec2};
///
/// let mut house = House::new(Wall::rectangle(9.0, 6.0));
/// house.walls[1].openings.push(Opening::door(2.0, 1.0, 2.1));
/// let locator = house.locator().map_err(|mut errors| errors.remove(0))?;
///
/// let on_jamb = locator.locate(from_plan(dvec2(9.1, 2.0), 1.5), PartKind::Walls);
/// assert_eq!(on_jamb.wall.map(|wall| (wall.id.index, wall.left)), Some((1, 2.0)));
/// assert_eq!(on_jamb.feature, Some(Feature::Opening(OpeningSource::Given(0))));
/// # Ok::<(), house::Error>(())
/// ```
pub struct Locator {
    house: House,
    volumes: Vec<Volume<'static>>,
    layouts: Vec<Layout>,
    balconies: Vec<PlacedBalcony>,
    dormers: Vec<PlacedDormer>,
    /// Volume by volume.
    stacks: Vec<Stack>,
    hand_plan: HandPlan,
}

/// One wall of a volume or partition.
#[derive(Clone, Copy)]
struct WallRef<'a> {
    volume: usize,
    /// Which of the hand plan's pieces, if it is one.
    piece: Option<usize>,
    layout: &'a Layout,
    run: &'a Run,
}

impl House {
    /// Sets it out as [`Self::build`] does, but makes no meshes.
    pub fn locator(&self) -> Result<Locator, Vec<Error>> {
        let interior = self.interior.as_ref();
        let mut joined = Joined::new(self, interior.is_some())?;
        joined.cut_automatic_openings(interior).map_err(|error| vec![error])?;
        let dormers =
            joined.add_chimneys_and_place_dormers(&mut PartBuilders::default()).map_err(|error| vec![error])?;
        let owned = |volume: Volume| Volume { house: Cow::Owned(volume.house.into_owned()), ..volume };
        Ok(Locator {
            house: self.clone(),
            volumes: joined.volumes.into_iter().map(owned).collect(),
            layouts: joined.layouts,
            balconies: joined.balconies,
            dormers,
            stacks: joined.stacks,
            hand_plan: joined.hand_plan,
        })
    }
}

impl Locator {
    /// What is at a point that lies on the mesh of a part.
    pub fn locate(&self, point: DVec3, part: PartKind) -> Spot {
        let point = Point { at: to_plan(point), height: point.y };
        let found = match part {
            PartKind::Roof => self.on_chimney(point).or_else(|| self.on_dormer(point)).or_else(|| self.on_roof(point)),
            PartKind::Joinery => self.on_dormer(point).or_else(|| self.on_joinery(point)),
            PartKind::Partitions if self.house.interior.is_some() => Some(self.spot(0, point, Feature::Interior)),
            PartKind::Partitions => self.on_wall(point, |wall| wall.piece.is_some()),
            PartKind::Floors => self.on_balcony(point).or_else(|| self.on_floors(point)),
            PartKind::Stairs => self.on_stairs(point).or_else(|| self.on_doorsteps(point)),
            PartKind::Trim => self.on_balcony(point).or_else(|| self.on_trim(point)),
            _ => self.on_dormer(point).or_else(|| self.on_wall(point, |wall| wall.piece.is_none())),
        };
        found.unwrap_or(Spot { wing: None, at: point.at, wall: None, feature: None })
    }

    fn walls(&self) -> impl Iterator<Item = WallRef<'_>> {
        let outer = self.layouts.iter().enumerate().map(|(volume, layout)| (volume, None, layout));
        let inner = self.hand_plan.partitions.iter().enumerate().map(|(index, piece)| (0, Some(index), &piece.layout));
        outer.chain(inner).flat_map(|(volume, piece, layout)| {
            layout.runs.iter().map(move |run| WallRef { volume, piece, layout, run })
        })
    }

    fn openings(&self) -> impl Iterator<Item = (WallRef<'_>, &Hole)> {
        self.walls().flat_map(|wall| wall.layout.holes_of(wall.run).iter().map(move |hole| (wall, hole)))
    }

    fn distance_to_wall(&self, wall: WallRef, point: Point) -> f64 {
        let roofed = if wall.piece.is_none() { Some(&self.volumes[wall.volume]) } else { None };
        distance::to_wall(wall.layout, wall.run, roofed, point)
    }

    /// Where the walls of two volumes are flush, an opening in either goes through both, so those come first.
    fn on_wall(&self, point: Point, is_candidate: impl Fn(&WallRef) -> bool) -> Option<Spot> {
        for (wall, hole) in self.openings().filter(|(wall, _)| is_candidate(wall)) {
            if distance::to_hole(wall.layout, wall.run, hole, point) < ON_FACE {
                return Some(self.opening_spot(wall, hole, point));
            }
        }
        let (wall, _) = nearest(self.walls().filter(is_candidate), |&wall| self.distance_to_wall(wall, point))?;
        Some(self.wall_spot(wall, point, None))
    }

    fn on_joinery(&self, point: Point) -> Option<Spot> {
        let found = nearest(self.openings(), |&(wall, hole)| {
            let usual_open = self.volumes[wall.volume].house.joinery.as_ref().map_or(0.0, |joinery| joinery.open);
            distance::to_joinery(wall.layout, wall.run, hole, usual_open, point)
        });
        let is_near = found.is_some_and(|(_, distance)| distance < JOINERY_REACH);
        if !is_near && self.house.interior.is_some() && self.is_indoors(point) {
            return Some(self.spot(0, point, Feature::Interior));
        }
        let ((wall, hole), _) = found?;
        Some(self.opening_spot(wall, hole, point))
    }

    fn on_doorsteps(&self, point: Point) -> Option<Spot> {
        let porches = (0..self.volumes.len()).filter(|&volume| self.volumes[volume].house.posts);
        let porch = nearest(porches, |&volume| distance::to_polygon(&self.volumes[volume].outside, point.at));
        let doors =
            self.openings().filter(|(wall, hole)| hole.is_on_ground() && hole.is_door() && wall.piece.is_none());
        let door = nearest(doors, |&(wall, hole)| wall.run.inner_part(hole.span()).distance(point.at));
        if let Some((volume, to_porch)) = porch
            && door.is_none_or(|(_, to_door)| to_porch < to_door)
        {
            return Some(self.spot(volume, point, Feature::Foundation));
        }
        let ((wall, hole), _) = door?;
        Some(self.opening_spot(wall, hole, point))
    }

    fn on_stairs(&self, point: Point) -> Option<Spot> {
        if !self.is_indoors(point) {
            return None;
        }
        if let Some(interior) = &self.house.interior {
            return interior.stairs.map(|_| self.spot(0, point, Feature::Interior));
        }
        let staircases = &self.hand_plan.staircases;
        let (index, _) = nearest(0..staircases.len(), |&index| {
            let floor = f64::from(staircases[index].storey) * self.house.height;
            distance::to_prism(&staircases[index].outline, [floor, floor + self.house.height], point)
        })?;
        Some(self.spot(0, point, Feature::Staircase(index)))
    }

    fn on_balcony(&self, point: Point) -> Option<Spot> {
        let balcony = self.balconies.iter().find(|balcony| balcony.holds(point.at, point.height, ON_FACE))?;
        let wall = self.walls().find(|wall| wall.volume == balcony.volume && wall.run.id == balcony.door.wall)?;
        Some(self.wall_spot(wall, point, Some(Feature::Balcony(balcony.door.index))))
    }

    /// The part holds the railings of stairs and doorsteps too.
    fn on_trim(&self, point: Point) -> Option<Spot> {
        let has_trim = |volume: usize| self.volumes[volume].house.trim.is_some();
        let walls = self.walls().filter(|wall| has_trim(wall.volume));
        let wall = nearest(walls, |&wall| self.distance_to_wall(wall, point));
        if let Some((wall, distance)) = wall
            && distance < TRIM_REACH
        {
            return Some(self.wall_spot(wall, point, Some(Feature::Trim)));
        }
        // Skirting runs along generated partitions, too low to be a railing.
        let is_skirting = has_trim(0) && self.house.interior.is_some() && point.height % self.house.height < TRIM_REACH;
        if !is_skirting && let Some(stairs) = self.on_stairs(point) {
            return Some(stairs);
        }
        let is_at_doorsteps = point.height < self.house.height / 2.0 && !self.is_indoors(point);
        match wall {
            Some((wall, _)) if !is_at_doorsteps => Some(self.spot(wall.volume, point, Feature::Trim)),
            _ => self.on_doorsteps(point),
        }
    }

    fn on_floors(&self, point: Point) -> Option<Spot> {
        let (volume, _) = nearest(0..self.volumes.len(), |&index| {
            let Volume { outside, heights, .. } = &self.volumes[index];
            distance::to_prism(outside, heights.to_array(), point)
        })?;
        Some(self.spot(volume, point, if point.height < -FLOOR_SLACK { Feature::Foundation } else { Feature::Floors }))
    }

    fn on_roof(&self, point: Point) -> Option<Spot> {
        let roofed = (0..self.volumes.len()).filter(|&index| self.volumes[index].cover.is_some());
        let (volume, _) = nearest(roofed, |&index| distance::to_roof(&self.volumes[index], point))?;
        Some(self.spot(volume, point, Feature::Roof))
    }

    fn on_chimney(&self, point: Point) -> Option<Spot> {
        let counts = self.volumes.iter().map(|volume| volume.house.chimneys.len());
        let chimneys = counts.enumerate().flat_map(|(volume, count)| (0..count).map(move |index| (volume, index)));
        let ((volume, index), _) = chimneys.zip(&self.stacks).find(|(_, stack)| {
            let is_at_cap = point.height > stack.heights.to - TRIM_REACH;
            let plan = if is_at_cap { &stack.cap } else { &stack.plan };
            point.height > stack.heights.from - ON_FACE && distance::to_polygon(plan, point.at) < ON_FACE
        })?;
        Some(self.spot(volume, point, Feature::Chimney(index)))
    }

    /// A dormer shows where it is above the roof that it stands in.
    fn on_dormer(&self, point: Point) -> Option<Spot> {
        let dormer = self.dormers.iter().find(|dormer| {
            let host = &self.volumes[dormer.host];
            let is_above_roof = host.surface_at(point.at).is_some_and(|roof| point.height > roof + ON_FACE);
            let is_within = dormer.volume.outside.contains(point.at) && point.height > host.heights.to;
            let is_over_it = distance::to_polygon(dormer.volume.reach(), point.at) < ON_FACE;
            let is_on_its_window =
                is_within && dormer.layout.holes.iter().any(|hole| point.height > dormer.layout.base + hole.low.y);
            let is_on_host = distance::to_roof(host, point) < ON_FACE;
            is_over_it
                && point.height < dormer.volume.peak() + ON_FACE
                && (is_above_roof || (is_on_its_window && !is_on_host))
        })?;
        Some(self.spot(dormer.host, point, Feature::Dormer(dormer.index)))
    }

    fn is_indoors(&self, point: Point) -> bool {
        let is_in = |volume: &Volume| volume.room().is_some_and(|room| room.contains(point.at));
        self.volumes.iter().any(|volume| is_in(volume) && volume.heights.widened(FLOOR_SLACK).holds(point.height))
    }

    fn spot(&self, volume: usize, point: Point, feature: impl Into<Option<Feature>>) -> Spot {
        let wing = volume.checked_sub(1);
        let at = match wing.map(|index| &self.house.wings[index]) {
            Some(wing) => DVec2::from_angle(-wing.turn.to_radians()).rotate(point.at - wing.at),
            None => point.at,
        };
        Spot { wing, at, wall: None, feature: feature.into() }
    }

    fn opening_spot(&self, wall: WallRef, hole: &Hole, point: Point) -> Spot {
        let mut source = hole.source;
        if let OpeningSource::Pattern(index) = &mut source
            && let Some(wing) = wall.volume.checked_sub(1)
        {
            *index = self.house.wings[wing].pattern_as_given(&self.house, *index);
        }
        self.wall_spot(wall, point, Some(Feature::Opening(source)))
    }

    fn wall_spot(
        &self,
        WallRef { volume, piece, layout, run }: WallRef,
        point: Point,
        feature: Option<Feature>,
    ) -> Spot {
        let position = run.position_of(point.at);
        let above_base = point.height - layout.base;
        let level = (above_base / layout.storey_height).floor().clamp(0.0, f64::from(layout.storeys - 1)) as u32;
        let mut wall = WallSpot {
            partition: None,
            id: run.id,
            left: if run.reversed { run.length - position } else { position },
            storey: Some(level),
            height: above_base - layout.floor_level(level),
            top: layout.floor_level(level + 1) - above_base,
        };
        if let Some(piece) = piece.map(|index| &self.hand_plan.partitions[index]) {
            wall.partition = Some(piece.partition);
            wall.id = WallId::outer(piece.point);
            wall.storey = Some(piece.storey);
        } else if wall.top < -ON_FACE {
            wall.storey = None;
            wall.height = -wall.top;
        }
        Spot { wall: Some(wall), ..self.spot(volume, point, feature) }
    }
}

/// The first of the nearest things, and its distance. Those within a rounding error count as equally near.
fn nearest<T>(things: impl Iterator<Item = T>, distance: impl Fn(&T) -> f64) -> Option<(T, f64)> {
    let mut best: Option<(T, f64)> = None;
    for thing in things {
        let metres = distance(&thing);
        if best.as_ref().is_none_or(|(_, least)| metres < least - ON_FACE / 2.0) {
            best = Some((thing, metres));
        }
    }
    best
}
