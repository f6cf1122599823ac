//! A house in 2D: what a planner of rooms needs to know first, and what a drawing shows afterwards.

use glam::dvec2;
use polygon::{Polygon, Segment};

use crate::hull::convex_hull;
use crate::walls::layout::Layout;
use crate::walls::run::Run;
use crate::{Building, Error, House, Opening};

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

impl Layout {
    fn cuts(&self) -> Vec<Cut> {
        let mut holes: Vec<_> =
            self.runs.iter().flat_map(|run| self.holes_of(run).iter().map(move |hole| (run, hole))).collect();
        holes.sort_by_key(|(_, hole)| hole.id);
        holes
            .into_iter()
            .map(|(run, hole)| Cut {
                line: Segment::new(run.inner_at(hole.low.x), run.inner_at(hole.high.x)),
                opening: hole.opening,
            })
            .collect()
    }
}

impl House {
    /// The space that an [`Interior`](crate::Interior) has to fill.
    pub fn shell(&self) -> Result<Shell, Vec<Error>> {
        let layout = self.layout(true)?;
        let mitres = |run: &Run| {
            [[0.0, run.cuttable().from], [run.cuttable().to, run.length]]
                .map(|[from, to]| Segment::new(run.inner_at(from), run.inner_at(to)))
        };
        let blind = layout
            .runs
            .iter()
            .flat_map(mitres)
            .filter(|mitre| mitre.length() > 0.01)
            .chain(self.party_walls.iter().copied())
            .collect();
        Ok(Shell { inside: layout.inside().map_err(|error| vec![error])?, openings: layout.cuts(), blind })
    }
}

impl Building {
    /// Every opening of the outer walls, those that were spread or generated too.
    pub fn openings(&self) -> Vec<Cut> {
        self.layout.cuts()
    }

    /// A storey's walls and partitions, less their openings.
    pub fn section(&self, storey: u32) -> Vec<Polygon> {
        let (layout, cuts) = (&self.layout, self.openings());
        let gap = |Cut { line, .. }: &Cut| {
            let across = [dvec2(0.0, 0.005), dvec2(0.0, -layout.ply - 0.005)].map(|way| line.direction().rotate(way));
            convex_hull(across.into_iter().flat_map(|way| [line.from + way, line.to + way]))
        };
        let gaps: Vec<Polygon> = cuts.iter().filter(|cut| cut.opening.storey == storey).filter_map(gap).collect();
        let mut walls: Vec<_> =
            Polygon::union(&layout.footprint()).iter().flat_map(|wall| wall.difference(&gaps)).collect();
        if let Some((interior, inside)) = self.interior.as_ref().zip(layout.inside().ok()) {
            walls.extend(
                interior.levels.get(storey as usize).into_iter().flat_map(|level| interior.footprint(level, &inside)),
            );
        }
        walls
    }
}
