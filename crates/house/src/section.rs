//! A house in 2D: what a planner of rooms needs to know first, and what a drawing shows afterwards.

use glam::dvec2;
use polygon::{Polygon, Segment};

use crate::building::Building;
use crate::error::Error;
use crate::house::House;
use crate::hull::convex_hull;
use crate::interior::partitions;
use crate::party_walls;
use crate::plan::Opening;
use crate::span::Span;
use crate::walls::layout::Layout;

/// A mitre no longer than this many metres is not worth keeping openings off.
const SHORTEST_MITRE: f64 = 0.01;
/// Metres by which the gap of an opening passes both faces of its wall, so that it leaves no film.
const OVERCUT: f64 = 0.005;

/// An opening in its place on the plan.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cut {
    /// Across its width on the inner face, with the outdoors on its right.
    pub line: Segment,
    /// What it is.
    pub opening: Opening,
}

/// The space within a house's walls.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shell {
    /// The inner face.
    pub inside: Polygon,
    /// The openings that were placed by hand, in the order in which they were given.
    pub openings: Vec<Cut>,
    /// Stretches that can have no opening: party walls, and the mitres of reflex corners.
    pub blind: Vec<Segment>,
}

impl House {
    /// The space that an [`Interior`](crate::Interior) has to fill.
    pub fn shell(&self) -> Result<Shell, Vec<Error>> {
        let layout = self.layout_for_rooms()?;
        let inside = layout.inside().map_err(|error| vec![error])?;
        let mut blind = reflex_mitres(&layout);
        blind.extend(party_walls::doorless(&self.party_walls, &self.abutments, 0.0));
        Ok(Shell { inside, openings: cuts(&layout), blind })
    }
}

impl Building {
    /// Every opening of the outer walls, those that were spread or generated too.
    pub fn openings(&self) -> Vec<Cut> {
        cuts(&self.layout)
    }

    /// A storey's walls and partitions, less their openings.
    pub fn section(&self, storey: u32) -> Vec<Polygon> {
        let on_storey = self.openings().into_iter().filter(|cut| cut.opening.storey == storey);
        let gaps: Vec<Polygon> = on_storey.filter_map(|cut| gap(cut.line, self.layout.ply)).collect();
        let whole_walls = Polygon::union(&self.layout.footprint());
        let mut section: Vec<Polygon> = whole_walls.iter().flat_map(|wall| wall.difference(&gaps)).collect();

        if let Some(interior) = &self.interior
            && let Some(level) = interior.levels.get(storey as usize)
            && let Ok(inside) = self.layout.inside()
        {
            section.extend(partitions::footprint(level, interior.thickness, &inside));
        }
        section
    }
}

/// The openings of a layout, in the order in which they were given.
fn cuts(layout: &Layout) -> Vec<Cut> {
    let mut cuts = Vec::with_capacity(layout.holes.len());
    for run in &layout.runs {
        for hole in layout.holes_of(run) {
            cuts.push((hole.id, Cut { line: run.inner_part(hole.span()), opening: hole.opening }));
        }
    }
    cuts.sort_by_key(|&(id, _)| id);
    cuts.into_iter().map(|(_, cut)| cut).collect()
}

/// The stretches of the inner face behind which another wall stands.
fn reflex_mitres(layout: &Layout) -> Vec<Segment> {
    let mut mitres = vec![];
    for run in &layout.runs {
        let cuttable = run.cuttable();
        for end in [Span::new(0.0, cuttable.from), Span::new(cuttable.to, run.length)] {
            let mitre = run.inner_part(end);
            if mitre.length() > SHORTEST_MITRE {
                mitres.push(mitre);
            }
        }
    }
    mitres
}

/// The rectangle that an opening takes out of its wall, from its line on the inner face.
fn gap(line: Segment, ply: f64) -> Option<Polygon> {
    let inward = line.direction().rotate(dvec2(0.0, OVERCUT));
    let outward = line.direction().rotate(dvec2(0.0, -ply - OVERCUT));
    convex_hull([line.from + inward, line.to + inward, line.from + outward, line.to + outward])
}
