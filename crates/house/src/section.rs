//! A house in 2D: what a planner of rooms needs to know first, and what a drawing shows afterwards.

use polygon::{Polygon, Segment};

use crate::building::Building;
use crate::error::Error;
use crate::house::House;
use crate::hull::convex_hull;
use crate::interior::partitions;
use crate::joined::build::Joined;
use crate::joined::storeys::joined_floors;
use crate::opening::Opening;
use crate::party_walls;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::layout::Layout;

/// A stretch no longer than this many metres is not worth keeping openings off.
const SHORTEST_BLIND: f64 = 0.01;
/// Metres by which the gap of an opening passes both faces of its wall, so that it leaves no film. On
/// a curve, the faces stray by less than this.
const OVERCUT: f64 = 0.005;
const CURVED_OVERCUT: f64 = 0.02;
/// Metres above its floor between which a wall must be clear to count as open to daylight.
const DAYLIGHT: Span = Span { from: 0.9, to: 2.0 };
/// Metres above a floor at which a storey is drawn.
const DRAWN_AT: f64 = 1.0;
/// A line within this many metres of an outline lies on it.
const ON_OUTLINE: f64 = 0.02;

/// An opening in its place on the plan.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cut {
    /// Across its width on the inner face, with the outdoors on its right.
    pub line: Segment,
    /// What it is. Its storey is the house's, also if it is in a wing; an attic is the one above the top.
    pub opening: Opening,
}

/// The space within a house's walls.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shell {
    /// The inner face; with wings, that of the ground floor.
    pub inside: Polygon,
    /// The openings that were placed by hand, in the order in which they were given.
    pub openings: Vec<Cut>,
    /// Stretches that can have no opening: party walls, and the mitres of reflex corners.
    pub blind: Vec<Segment>,
    /// Each storey by itself. Empty if the fields above hold for them all.
    pub storeys: Vec<ShellStorey>,
}

/// One storey of a house whose storeys differ.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShellStorey {
    /// The inner face, round all volumes that have a floor at its level.
    pub inside: Polygon,
    /// Stretches that can have no opening, also for what stands outside them.
    pub blind: Vec<Segment>,
}

impl House {
    /// The space that an [`Interior`](crate::Interior) has to fill.
    pub fn shell(&self) -> Result<Shell, Vec<Error>> {
        let has_rooms = true;
        let (layouts, floors) = if self.is_plain() {
            let layout = self.checked_layout(has_rooms)?;
            let inside = layout.inside().map_err(|error| vec![error])?;
            if self.abutments.is_empty() {
                let mut blind = blind_stretches(&layout, 0);
                blind.extend_from_slice(&self.party_walls);
                return Ok(Shell { inside, openings: cuts(&[layout]), blind, storeys: Vec::new() });
            }
            let floors = vec![inside; layout.storeys as usize];
            (vec![layout], floors)
        } else {
            let joined = Joined::new(self, has_rooms)?;
            let floors = joined_floors(&joined.volumes, &joined.layouts);
            (joined.layouts, floors)
        };

        let storeys: Vec<_> =
            (0..).zip(floors).map(|(storey, inside)| self.shell_storey(&layouts, storey, inside)).collect();
        let ground_floor = storeys.first().ok_or(vec![Error::NotClosed { what: "rooms" }])?;
        let is_planned = |cut: &Cut| {
            let storey = storeys.get(cut.opening.storey as usize);
            storey.is_some_and(|storey| lies_on(&storey.inside, cut.line))
        };
        let openings = cuts(&layouts).into_iter().filter(is_planned).collect();
        Ok(Shell { inside: ground_floor.inside.clone(), openings, blind: ground_floor.blind.clone(), storeys })
    }

    fn shell_storey(&self, layouts: &[Layout], storey: u32, inside: Polygon) -> ShellStorey {
        let floor = f64::from(storey) * self.height;
        let mut blind = party_walls::doorless(&self.party_walls, &self.abutments, floor);
        for layout in layouts {
            let Some(own) = layout.own_storey(storey) else { continue };
            let is_on_outline = |stretch: &Segment| lies_on(&inside, Segment::new(stretch.middle(), stretch.middle()));
            blind.extend(blind_stretches(layout, own).into_iter().filter(is_on_outline));
        }
        ShellStorey { inside, blind }
    }
}

fn lies_on(outline: &Polygon, line: Segment) -> bool {
    [line.from, line.to].iter().all(|&end| outline.nearest_edge(end).1.distance(end) < ON_OUTLINE)
}

impl Building {
    /// Every opening of the outer walls, those that were spread or generated too.
    pub fn openings(&self) -> Vec<Cut> {
        cuts(&self.layouts)
    }

    /// How many of the house's storeys it takes to hold all of its wings.
    pub fn storeys(&self) -> u32 {
        let top_floor = |layout: &Layout| storey_of(&self.layouts, layout, layout.storeys - 1);
        self.layouts.iter().map(top_floor).max().unwrap_or(0) + 1
    }

    /// A storey's walls and partitions, less their openings.
    pub fn section(&self, storey: u32) -> Vec<Polygon> {
        let height = f64::from(storey) * self.layouts[0].storey_height + DRAWN_AT;
        let is_there = |layout: &&Layout| {
            self.layouts.len() == 1 || (layout.base..layout.base + layout.height()).contains(&height)
        };
        let with_walls = || self.layouts.iter().filter(is_there).filter(|layout| !layout.is_on_posts);
        let insides: Vec<Polygon> =
            with_walls().filter(|layout| layout.is_closed()).filter_map(|layout| layout.inside().ok()).collect();

        let mut gaps = if self.layouts.len() > 1 { insides.clone() } else { Vec::new() };
        let mut footprint = Vec::new();
        for layout in with_walls() {
            footprint.extend(layout.footprint());
            add_gaps(&mut gaps, layout, |own| storey_of(&self.layouts, layout, own) == storey);
        }
        let mut section: Vec<Polygon> =
            Polygon::union(&footprint).iter().flat_map(|wall| wall.difference(&gaps)).collect();

        let floors = if insides.len() > 1 { Polygon::union(&insides) } else { insides };
        if let Some(interior) = &self.interior
            && let Some(level) = interior.levels.get(storey as usize)
        {
            for inside in &floors {
                section.extend(partitions::footprint(level, interior.thickness, inside));
            }
        }
        let pieces = || self.hand_plan.partitions.iter().filter(|piece| piece.storey == storey);
        let mut doorways = Vec::new();
        for piece in pieces() {
            add_gaps(&mut doorways, &piece.layout, |_| true);
        }
        for wall in Polygon::union(pieces().flat_map(|piece| &piece.plan)) {
            let indoors = floors.iter().flat_map(|floor| wall.intersection(floor));
            section.extend(indoors.flat_map(|wall| wall.difference(&doorways)));
        }
        section
    }

    /// The openings of its [partitions](crate::Partition), each on the left face of its wall.
    pub fn inner_openings(&self) -> Vec<Cut> {
        let mut all = Vec::new();
        for piece in &self.hand_plan.partitions {
            for hole in &piece.layout.holes {
                all.push(Cut {
                    line: piece.layout.runs[0].inner_part(hole.span()),
                    opening: hole.opening.with_storey(piece.storey),
                });
            }
        }
        all
    }

    /// The lines that draw the [staircases](crate::Staircase) which start or end on a storey.
    pub fn stair_lines(&self, storey: u32) -> Vec<Segment> {
        let starting = || self.hand_plan.staircases.iter().filter(|stairs| stairs.storey == storey);
        let mut lines: Vec<Segment> = starting().flat_map(|stairs| stairs.strokes()).collect();
        for stairs in self.hand_plan.staircases.iter().filter(|stairs| stairs.storey + 1 == storey) {
            if starting().all(|above| above.outline.intersection(&stairs.outline).is_empty()) {
                lines.extend(stairs.strokes());
            }
        }
        lines
    }
}

/// The storey of the house that is nearest in level to one of a layout's own.
fn storey_of(layouts: &[Layout], layout: &Layout, own: u32) -> u32 {
    ((layout.base + layout.floor_level(own)) / layouts[0].storey_height).round() as u32
}

/// The openings of some layouts, each in the order in which they were given.
fn cuts(layouts: &[Layout]) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for (index, layout) in layouts.iter().enumerate() {
        for run in &layout.runs {
            for hole in layout.holes_of(run) {
                let opening = hole.opening.with_storey(storey_of(layouts, layout, layout.storey_of(hole)));
                cuts.push(((index, hole.id), Cut { line: run.inner_part(hole.span()), opening }));
            }
        }
    }
    cuts.sort_by_key(|&(id, _)| id);
    cuts.into_iter().map(|(_, cut)| cut).collect()
}

/// The stretches of the inner face behind which another wall stands, or an obstacle on a storey.
fn blind_stretches(layout: &Layout, storey: u32) -> Vec<Segment> {
    let floor = layout.floor_level(storey);
    let heights = Span::new(floor + DAYLIGHT.from, floor + DAYLIGHT.to);
    let mut blind = Vec::new();
    for run in &layout.runs {
        let cuttable = run.cuttable();
        let mitres = [Span::new(0.0, cuttable.from), Span::new(cuttable.to, run.length)];
        let stations: Vec<f64> = run.stations().collect();
        for stretch in mitres.into_iter().chain(run.obstructed_between(heights)) {
            let pieces = stations.array_windows().map(|&piece| stretch.within(piece.into()));
            blind.extend(pieces.filter(|piece| piece.length() > SHORTEST_BLIND).map(|piece| run.inner_part(piece)));
        }
    }
    blind
}

/// Adds the rectangle that each opening on some storeys takes out of its wall.
fn add_gaps(gaps: &mut Vec<Polygon>, layout: &Layout, is_drawn: impl Fn(u32) -> bool) {
    for run in &layout.runs {
        for hole in layout.holes_of(run).iter().filter(|hole| is_drawn(layout.storey_of(hole))) {
            let bay = Bay::new(run, hole, layout.ply);
            let depths = bay.depth().widened(if run.arc.is_some() { CURVED_OVERCUT } else { OVERCUT });
            if let Some(gap) = convex_hull(bay.corners(bay.hole.span(), depths)) {
                gaps.push(gap);
            }
        }
    }
}
