//! Rooms: their partitions, doorways and windows.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::{Polygon, Segment};

use crate::check::check;
use crate::joinery::Bench;
use crate::span::Span;
use crate::surface::solid::{SlabMaterials, add_slabs};
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::openings::{NewOpening, cut_more};
use crate::walls::run::Run;
use crate::{Error, House, Joinery, Opening, OpeningId, OpeningKind, Stairs, WallId, Warning, Windows, windows};

const DOOR_HEIGHT: f64 = 2.05;

/// How much daylight a room gets if no other window falls in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RoomLight {
    /// None.
    None,
    /// A small, high window, if it has an outer wall.
    Small,
    /// Windows along all its outer walls; there is a warning if it has none.
    Full,
}

/// A room, to the centre lines of its partitions.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Room {
    /// For messages.
    pub name: String,
    /// Its floor.
    pub outline: Polygon,
    /// The stretches of the inner face that may have its windows. Default none.
    pub outer_walls: Vec<Segment>,
    /// Default full.
    pub light: RoomLight,
    /// Default none: that of the house's floors.
    pub floor: Option<Material>,
}

impl Room {
    /// A room with the defaults.
    pub fn new(name: impl Into<String>, outline: Polygon) -> Self {
        Self { name: name.into(), outline, outer_walls: vec![], light: RoomLight::Full, floor: None }
    }
}

/// A doorway in a partition.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct InnerDoor {
    /// Across its width on the centre line. It opens to the left.
    pub line: Segment,
    /// Whether its hinge is at the end of the line, not at its start.
    pub hinged_at_end: bool,
}

impl InnerDoor {
    /// A door from its two fields.
    pub fn new(line: Segment, hinged_at_end: bool) -> Self {
        Self { line, hinged_at_end }
    }
}

/// The rooms of one storey, which tile the inner face's outline.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Level {
    /// The rooms.
    pub rooms: Vec<Room>,
    /// The centre lines of the walls between them.
    pub partitions: Vec<Segment>,
    /// The doorways in those.
    pub doors: Vec<InnerDoor>,
}

/// What divides a house. The floorplan crate can work one out from a [`House::shell`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interior {
    /// One for each storey.
    pub levels: Vec<Level>,
    /// Metres through a partition. Default 0.1.
    pub thickness: f64,
    /// A door to cut in the outer wall of the ground floor, along the inner face. Default none.
    pub front_door: Option<Segment>,
    /// Default none.
    pub stairs: Option<Stairs>,
}

/// The positions along a run that a line on its inner face takes.
fn stretch(run: &Run, line: Segment) -> Option<[f64; 2]> {
    let shared = run.inner.overlap(line, 0.02)?;
    let [from, to] = [shared.from, shared.to].map(|end| end.distance(run.inner.from));
    Some([from.max(run.cuttable().from), to.min(run.cuttable().to)])
}

/// A rectangle round a line, reaching some metres past its ends and to its sides.
fn around(line: Segment, reach: DVec2) -> Polygon {
    Polygon::rectangle(-reach, reach + DVec2::X * line.length())
        .transformed(|point| line.from + line.direction().rotate(point))
}

impl Interior {
    /// An interior of these storeys, without stairs.
    pub fn new(levels: Vec<Level>) -> Self {
        Self { levels, thickness: 0.1, front_door: None, stairs: None }
    }

    /// Cuts the front door, spreads windows room by room, and lights the rooms that are still dark.
    pub(crate) fn cut_openings(&self, patterns: &[Windows], layout: &mut Layout) -> Result<Vec<Warning>, Error> {
        check("partition thickness", self.thickness, 0.02..=0.2, "from 0.02 to 0.2 m")?;
        check("the height of a storey with rooms", layout.storey_height, 1.5..=20.0, "from 1.5 to 20 m")?;
        check(
            "the number of levels",
            self.levels.len() as f64,
            f64::from(layout.storeys)..=f64::from(layout.storeys),
            "that of the storeys",
        )?;
        let along = |line: Segment| {
            layout.runs.iter().enumerate().filter_map(move |(index, run)| {
                Some((index, run.mirror_if_reversed(stretch(run, line)?.into()).to_array()))
            })
        };
        let height = 2.1f64.min(layout.storey_height - 0.22);
        let door = self
            .front_door
            .into_iter()
            .flat_map(along)
            .map(|(run, [from, to])| NewOpening { run, opening: Opening::door(from, to - from, height) });
        let doors = door.collect();
        cut_more(layout, doors)?;

        let walls = |storey: u32| self.levels[storey as usize].rooms.iter().flat_map(|room| &room.outer_walls);
        let mut warnings = windows::spread(patterns, layout, &|run, storey| {
            walls(storey).filter_map(|&wall| stretch(run, wall)).collect()
        })?;
        let mut added = vec![];
        for (storey, room) in
            (0..).zip(&self.levels).flat_map(|(storey, level)| level.rooms.iter().map(move |room| (storey, room)))
        {
            let found = light(room, storey, layout);
            warnings.extend(
                (found.is_none() && room.light == RoomLight::Full)
                    .then(|| Warning::Dark { room: room.name.clone(), storey }),
            );
            added.extend(found.into_iter().flatten().map(|(run, opening)| NewOpening { run, opening }));
        }
        cut_more(layout, added).map(|()| warnings)
    }

    /// The partitions of a storey on the plan, less their doorways.
    pub(crate) fn footprint(&self, level: &Level, inside: &Polygon) -> Vec<Polygon> {
        let half = self.thickness / 2.0;
        let strips: Vec<_> = level
            .partitions
            .iter()
            .filter(|line| line.length() > 1e-3)
            .map(|&line| around(line, DVec2::splat(half)))
            .collect();
        let gaps: Vec<_> = level.doors.iter().map(|door| around(door.line, dvec2(0.0, half + 0.01))).collect();
        Polygon::union(&strips)
            .iter()
            .flat_map(|walls| walls.intersection(inside))
            .flat_map(|walls| walls.difference(&gaps))
            .collect()
    }

    pub(crate) fn mesh(
        &self,
        house: &House,
        layout: &Layout,
        ceiling: f64,
        [partitions, joinery, stairs]: [&mut MeshBuilder; 3],
    ) -> Result<(), Error> {
        let (inside, material, half) = (layout.inside()?, &house.options.interior, self.thickness / 2.0);
        let (clear, frames) = (
            layout.storey_height - ceiling,
            house.joinery.clone().map(|joinery| Joinery { frame: joinery.frame.min(0.04), ..joinery }),
        );
        let head = DOOR_HEIGHT.min(clear - 0.01);
        for (storey, level) in (0..).zip(&self.levels) {
            let floor = layout.storey_height * f64::from(storey);
            add_slabs(
                partitions,
                self.footprint(level, &inside),
                Span::new(floor, floor + clear),
                SlabMaterials { top: material, body: material },
            );
            for &InnerDoor { line, hinged_at_end } in &level.doors {
                let (start, size) = (from_plan(line.from, floor), dvec2(line.length(), head));
                Bench::new(partitions, start, line.direction()).block(
                    material,
                    DVec2::Y * head,
                    size.with_y(clear),
                    [-half, half],
                );
                if let Some(frames) = &frames {
                    let (id, opening) =
                        (OpeningId { wall: WallId::outer(0), index: 0 }, Opening::door(0.0, size.x, size.y));
                    let hole = Hole::rectangle(id, opening, DVec2::ZERO, size);
                    frames.door(
                        &mut Bench::new(joinery, start, line.direction()),
                        &hole,
                        [-half - 0.012, half + 0.012],
                        hinged_at_end,
                        &frames.material,
                    );
                }
            }
            if let Some(well) = &self.stairs {
                let tread = house.floors.as_ref().map_or(&*crate::palette::FLOOR, |floors| &floors.material);
                well.mesh(DVec3::Y * floor, layout, storey, self.thickness, [tread, material], stairs)?;
            }
        }
        Ok(())
    }
}

/// The windows that a room still needs, by run; `None` if it needs some and has no place for any.
fn light(room: &Room, storey: u32, layout: &Layout) -> Option<Vec<(usize, Opening)>> {
    let of_run = |(index, run): (usize, _)| {
        room.outer_walls.iter().filter_map(move |&wall| Some((index, run, stretch(run, wall)?)))
    };
    let walls: Vec<(usize, &Run, [f64; 2])> = layout.runs.iter().enumerate().flat_map(of_run).collect();
    let is_lit = walls.iter().any(|&(_, run, [from, to])| {
        let windows = layout
            .holes_of(run)
            .iter()
            .filter(|hole| hole.opening.kind != OpeningKind::Door && hole.opening.storey == storey);
        windows.into_iter().any(|hole| hole.high.x > from && hole.low.x < to)
    });
    if is_lit || room.light == RoomLight::None {
        return Some(vec![]);
    }
    let (is_full, scale) = (room.light == RoomLight::Full, (layout.storey_height / 2.8).min(1.0));
    let found = |width: f64| {
        let windows = Windows {
            width,
            height: scale * if is_full { 1.3 } else { 0.6 },
            top: layout.storey_height - 2.2 * scale,
            ..Windows::every(3.4)
        };
        // Windows go in the stretches that doors leave.
        let free = |&(index, run, [from, to]): &(usize, &Run, [f64; 2])| {
            let doors = layout.holes_of(run).iter().filter(|hole| hole.opening.storey == storey);
            let taken: Vec<_> =
                doors.map(|hole| Segment::new(run.inner_at(hole.low.x), run.inner_at(hole.high.x))).collect();
            let stretches = run.inner.free_stretches(&taken, 0.01).into_iter().map(|[a, b]| [a.max(from), b.min(to)]);
            stretches
                .flat_map(|stretch| windows.lefts(stretch))
                .filter_map(|left| Some((index, windows.at(layout, run, storey, left)?)))
                .collect::<Vec<_>>()
        };
        Some(walls.iter().flat_map(free).take(if is_full { usize::MAX } else { 1 }).collect::<Vec<_>>())
            .filter(|found| !found.is_empty())
    };
    [1.2, 0.7, 0.4].into_iter().skip(usize::from(!is_full)).find_map(found)
}
