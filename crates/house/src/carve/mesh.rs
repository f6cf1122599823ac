//! Turns the caps and strips of a part into triangles that share their corners.

use glam::DVec3;
use meshbuilder::{MeshBuilder, PartKind, from_plan};
use polygon::Segment;

use super::boundary::{Boundary, Cap, Joining, Strip, Tier};
use super::cells::CornerId;
use super::columns::Columns;
use super::levels::Levels;
use super::patches::{Patch, Patches};

/// A seam from one kept corner to the next.
struct Side {
    seam: usize,
    from: CornerId,
    to: CornerId,
}

impl Columns<'_> {
    /// Adds all solids of a part to a mesh.
    pub fn add_part(&mut self, builder: &mut MeshBuilder, kind: PartKind) {
        let fills = self.carving.prisms.iter().map(|prism| prism.fill);
        let mut numbers: Vec<u32> =
            fills.filter(|fill| fill.solid.is_some_and(|(own, _)| own == kind)).map(|fill| fill.tier).collect();
        numbers.sort_unstable();
        numbers.dedup();
        for number in numbers {
            self.add_tier(builder, Tier { kind, number });
        }
    }

    fn add_tier(&mut self, builder: &mut MeshBuilder, part: Tier) {
        for joining in [Joining::Patches, Joining::None] {
            let boundary = Boundary::new(self, part, joining);
            if let Some(patches) = Patches::new(self, &boundary, joining) {
                let sides = self.sides(&boundary);
                let levels = self.levels(&boundary, &patches, &sides);
                let mut mesher = Mesher { columns: self, builder, levels, corners: vec![], triangles: vec![] };
                mesher.add_all(&boundary, &patches, &sides);
                return;
            }
        }
    }

    /// Those that have strips.
    fn sides(&self, boundary: &Boundary) -> Vec<Side> {
        let mut sides = Vec::with_capacity(boundary.seams.len() / 2);
        for (number, seam) in boundary.seams.iter().enumerate() {
            let from = self.cells.edge(seam.edge).from;
            if boundary.strips(seam).is_empty() || !boundary.is_kept(from) {
                continue;
            }
            let mut last = number;
            while !boundary.is_kept(self.cells.end(boundary.seams[last].edge)) {
                last = boundary.next_seam(self, last);
            }
            sides.push(Side { seam: number, from, to: self.cells.end(boundary.seams[last].edge) });
        }
        sides
    }

    fn levels(&self, boundary: &Boundary, patches: &Patches, sides: &[Side]) -> Levels {
        let mut needed = Vec::with_capacity(2 * patches.corners.len() + 4 * sides.len());
        for patch in &patches.patches {
            for cap in boundary.caps(patch.cell) {
                let corners = &patches.corners[patch.corners.clone()];
                needed.extend(corners.iter().map(|&corner| (corner, cap.plane.at(self.cells.point(corner)))));
            }
        }
        for side in sides {
            for strip in boundary.strips(&boundary.seams[side.seam]) {
                for corner in [side.from, side.to] {
                    let point = self.cells.point(corner);
                    needed.extend([(corner, strip.bottom.at(point)), (corner, strip.top.at(point))]);
                }
            }
        }
        Levels::new(&needed, self.cells.points.len(), self.height_tolerance())
    }
}

struct Mesher<'a> {
    columns: &'a Columns<'a>,
    builder: &'a mut MeshBuilder,
    levels: Levels,
    /// The face that is being made.
    corners: Vec<DVec3>,
    triangles: Vec<[u32; 3]>,
}

impl Mesher<'_> {
    fn add_all(&mut self, boundary: &Boundary, patches: &Patches, sides: &[Side]) {
        for patch in &patches.patches {
            for &[bottom, top] in boundary.caps(patch.cell).as_chunks().0 {
                self.add_caps(patch, &patches.corners[patch.corners.clone()], bottom, top);
            }
        }
        for side in sides {
            for &strip in boundary.strips(&boundary.seams[side.seam]) {
                self.add_strip(side, strip);
            }
        }
    }

    /// The top and the bottom of a solid have the same triangles, but for those where they meet.
    fn add_caps(&mut self, patch: &Patch, corners: &[CornerId], bottom: Cap, top: Cap) {
        self.corners.clear();
        for cap in [top, bottom] {
            for &corner in corners {
                let point = self.columns.cells.point(corner);
                self.corners.push(from_plan(point, self.levels.snapped(corner, cap.plane.at(point))));
            }
        }
        let (tops, bottoms) = self.corners.split_at(corners.len());
        let has_volume =
            |triangle: &&[u32; 3]| triangle.iter().any(|&place| tops[place as usize] != bottoms[place as usize]);
        self.triangles.clear();
        self.triangles.extend(patch.triangles.iter().filter(has_volume));
        if self.triangles.is_empty() {
            return;
        }

        let paints = &self.columns.carving.paints;
        paints[top.paint.0 as usize].add_cap(self.builder, top.plane, top.plane.normal(), tops, &self.triangles);
        for triangle in &mut self.triangles {
            triangle.swap(1, 2);
        }
        let paint = &paints[bottom.paint.0 as usize];
        paint.add_cap(self.builder, bottom.plane, -bottom.plane.normal(), bottoms, &self.triangles);
    }

    /// Each end of a strip has a corner at every level that it passes. The triangles climb both ends,
    /// always taking the next corner of the one that is behind.
    fn add_strip(&mut self, side: &Side, strip: Strip) {
        self.corners.clear();
        let at_start = self.push_end(side.from, strip);
        let at_end = self.push_end(side.to, strip);
        self.triangles.clear();
        let last = at_start + at_end - 1;
        let mut near = 0;
        let mut far = at_start;
        while near + 1 < at_start || far < last {
            let height_after = |place: u32| self.corners[place as usize + 1].y;
            if far < last && (near + 1 == at_start || height_after(far) <= height_after(near)) {
                self.triangles.push([near, far, far + 1]);
                far += 1;
            } else {
                self.triangles.push([near, far, near + 1]);
                near += 1;
            }
        }
        if !self.triangles.is_empty() {
            let edge = Segment::new(self.columns.cells.point(side.from), self.columns.cells.point(side.to));
            let paint = &self.columns.carving.paints[strip.paint.0 as usize];
            paint.add_side(self.builder, edge, &self.corners, &self.triangles);
        }
    }

    /// Adds the corners of one end of a strip, from its bottom to its top, and returns how many those are.
    fn push_end(&mut self, corner: CornerId, strip: Strip) -> u32 {
        let point = self.columns.cells.point(corner);
        let bottom = self.levels.place(corner, strip.bottom.at(point));
        let top = self.levels.place(corner, strip.top.at(point));
        let first = self.corners.len();
        let passed = &self.levels.over(corner)[bottom.min(top)..=bottom.max(top)];
        self.corners.extend(passed.iter().map(|&height| from_plan(point, height)));
        // Planes that nearly meet may be the wrong way round at one end. The strip is then twisted, and
        // has to stay so to close the mesh.
        if top < bottom {
            self.corners[first..].reverse();
        }
        passed.len() as u32
    }
}
