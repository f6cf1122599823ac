//! Finds what lies over each cell of the plan, from the bottom up.

use std::ops::Range;

use glam::DVec2;
use polygon::ring;

use super::cells::{CellId, Cells};
use super::cutter::{Centres, Cutter};
use super::grouped::Grouped;
use super::prism::{Carving, Prism};
use crate::plane::Plane;
use crate::span::Span;

/// Metres within which two places on the plan are one, near the origin and as a share of the plan's
/// reach. The share is eight steps of `f32`.
const LEAST_TOLERANCE: f64 = 1e-3;
const RELATIVE_TOLERANCE: f64 = 1e-6;
/// Heights within this many tolerances are one. Planes that meet over a cut differ by that much, if
/// they are no steeper than 45°.
const HEIGHT_TOLERANCES: f64 = 2.0;
/// Metres of empty plan round all regions, so that each has a cell beside it.
const BORDER: f64 = 1.0;

/// Where one layer of a column ends and the next starts.
#[derive(Clone, Copy)]
pub(super) struct Interface {
    pub plane: Plane,
    /// The number of the prism that counts above it. There is none below a column, or above it.
    pub above: Option<u32>,
}

/// A carving that is ready to be meshed, part by part.
pub struct Columns<'a> {
    pub(super) carving: Carving<'a>,
    pub(super) cells: Cells,
    /// For each cell, its stretch of `interfaces`.
    columns: Vec<Range<u32>>,
    interfaces: Vec<Interface>,
}

impl<'a> Carving<'a> {
    pub fn carve(self) -> Columns<'a> {
        let cells = self.cut_along_outlines();
        let mut over_cells = self.prisms_over(&cells);
        let mut columns = Columns {
            columns: Vec::with_capacity(cells.count() as usize),
            interfaces: Vec::with_capacity(3 * cells.count() as usize),
            carving: self,
            cells,
        };
        let mut scratch = Scratch::default();
        // A cell that is split on the way gets a later number, and so has its turn too.
        let mut cell = 0;
        while cell < columns.cells.count() {
            let stretch = over_cells.stretches[cell as usize].clone();
            columns.add_column(cell, over_cells.of(cell), &mut scratch);
            over_cells.stretches.resize(columns.cells.count() as usize, stretch);
            cell += 1;
        }
        columns
    }

    fn cut_along_outlines(&self) -> Cells {
        let (low, high) = if self.corners().is_empty() { Default::default() } else { ring::bounds(self.corners()) };
        let reach = low.abs().max(high.abs()).max_element();
        let tolerance = LEAST_TOLERANCE.max(RELATIVE_TOLERANCE * reach);
        let expected = 2 * self.corners().len();
        let mut cutter = Cutter::new(Cells::new(low - BORDER, high + BORDER, tolerance, expected), expected);
        for &guide in &self.guides {
            cutter.cut(guide);
        }
        for region in &self.regions {
            for edge in self.rings_of(region).flat_map(ring::edges) {
                cutter.cut(edge);
            }
        }
        cutter.cells
    }

    /// The numbers of the prisms over each cell, in rising order. No outline passes through a cell, so its centre tells which regions it is in.
    fn prisms_over(&self, cells: &Cells) -> Grouped<u32> {
        let centres = Centres::new(cells);
        let mut members: Vec<CellId> = Vec::with_capacity(4 * cells.count() as usize);
        let mut by_region = Vec::with_capacity(self.regions.len());
        for region in &self.regions {
            let first = members.len();
            for (centre, cell) in centres.within(region.low, region.high) {
                if self.rings_of(region).filter(|corners| ring::contains(corners, centre)).count() % 2 == 1 {
                    members.push(cell);
                }
            }
            members[first..].sort_unstable();
            by_region.push(first..members.len());
        }

        let mut pairs = Vec::with_capacity(2 * members.len());
        for (number, prism) in (0..).zip(&self.prisms) {
            let allowed = prism.within.map(|region| &members[by_region[region.0 as usize].clone()]);
            for &cell in &members[by_region[prism.region.0 as usize].clone()] {
                if allowed.is_none_or(|allowed| allowed.binary_search(&cell).is_ok()) {
                    pairs.push((cell, number));
                }
            }
        }
        Grouped::new(&pairs, cells.count() as usize)
    }
}

/// A plane over one cell.
#[derive(Clone, Copy)]
struct Sheet {
    plane: Plane,
    /// Its least and greatest height there, while crossings are looked for.
    low: f64,
    high: f64,
    /// Its height over the centre, once there are none.
    height: f64,
}

/// Buffers that serve one cell after another.
#[derive(Default)]
struct Scratch {
    sheets: Vec<Sheet>,
    corners: Vec<DVec2>,
    /// The heights of each prism over the cell's centre.
    extents: Vec<Span>,
}

impl Columns<'_> {
    pub(super) fn height_tolerance(&self) -> f64 {
        HEIGHT_TOLERANCES * self.cells.tolerance
    }

    pub(super) fn column(&self, cell: CellId) -> &[Interface] {
        let stretch = &self.columns[cell as usize];
        &self.interfaces[stretch.start as usize..stretch.end as usize]
    }

    pub(super) fn prism(&self, number: Option<u32>) -> Option<&Prism> {
        number.map(|number| &self.carving.prisms[number as usize])
    }

    fn add_column(&mut self, cell: CellId, prisms: &[u32], scratch: &mut Scratch) {
        let first = self.interfaces.len() as u32;
        if !prisms.is_empty() {
            scratch.sheets.clear();
            // The last prism comes first, so that of planes that nearly coincide it is its that is kept.
            for prism in prisms.iter().rev().map(|&number| &self.carving.prisms[number as usize]) {
                for plane in [prism.bottom, prism.top] {
                    if scratch.sheets.iter().all(|sheet| sheet.plane != plane) {
                        scratch.sheets.push(Sheet { plane, low: plane.base, high: plane.base, height: plane.base });
                    }
                }
            }
            let mut centre = DVec2::ZERO;
            if scratch.sheets.iter().any(|sheet| !sheet.plane.is_level()) {
                self.split_at_crossings(cell, scratch);
                centre = self.cells.centre(cell);
            }
            self.add_layers(prisms, centre, scratch);
        }
        self.columns.push(first..self.interfaces.len() as u32);
    }

    /// Cuts pieces off a cell until no two planes cross over it.
    fn split_at_crossings(&mut self, cell: CellId, scratch: &mut Scratch) {
        let Scratch { sheets, corners, .. } = scratch;
        corners.clear();
        corners.extend(self.cells.corners_of(cell));
        for sheet in sheets.iter_mut().filter(|sheet| !sheet.plane.is_level()) {
            let heights = sheet.plane.range_over(corners);
            sheet.low = heights.from;
            sheet.high = heights.to;
        }
        // Half the tolerance, as heights that end up further apart than all of it would leave a step.
        let tolerance = self.height_tolerance() / 2.0;
        for (index, first) in sheets.iter().enumerate() {
            for second in &sheets[..index] {
                if first.low >= second.high || second.low >= first.high {
                    continue;
                }
                let gap = first.plane.minus(second.plane);
                let gaps = gap.range_over(corners);
                let do_cross = gaps.from < -tolerance && gaps.to > tolerance;
                if do_cross && self.cells.split(cell, gap.scaled(1.0 / gap.gradient.length(), 0.0)).is_some() {
                    corners.clear();
                    corners.extend(self.cells.corners_of(cell));
                }
            }
        }
    }

    /// Goes up through the planes over a point, and notes each at which another prism takes over.
    fn add_layers(&mut self, prisms: &[u32], point: DVec2, scratch: &mut Scratch) {
        let Scratch { sheets, extents, .. } = scratch;
        extents.clear();
        for prism in prisms.iter().map(|&number| &self.carving.prisms[number as usize]) {
            extents.push(Span::new(prism.bottom.at(point), prism.top.at(point)));
        }
        for sheet in sheets.iter_mut() {
            sheet.height = sheet.plane.at(point);
        }
        sheets.sort_by(|a, b| a.height.total_cmp(&b.height));
        // A wedge is a third as thick over its centre as at its thickest, or more.
        let thinnest = self.height_tolerance() / 3.0;
        let mut below = None;
        for group in sheets.chunk_by(|a, b| b.height - a.height < thinnest) {
            let just_above = group[group.len() - 1].height + thinnest / 2.0;
            let last = extents.iter().rposition(|extent| extent.from < just_above && just_above < extent.to);
            let above = last.map(|place| prisms[place]);
            if above != below {
                self.interfaces.push(Interface { plane: group[0].plane, above });
                below = above;
            }
        }
    }
}
