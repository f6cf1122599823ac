//! The triangles that carry pictures.
//!
//! The least closed solid is a tetrahedron, and a rectangle becomes one if it is twisted a little: the
//! two triangles along one diagonal are its front, and those along the other its back, which is all holes.

use glam::{DVec2, dvec2};
use meshbuilder::{MeshBuilder, from_plan};
use polygon::{Segment, ring};

use super::motif::Motif;
use super::sheet::{HOLE_UV, Print};
use crate::span::Span;

/// Metres that the corners of a panel stand before its wall, by turns.
const PROUD: [f64; 4] = [0.04, 0.025, 0.04, 0.025];

const QUAD: [[u32; 3]; 2] = [[0, 1, 2], [0, 2, 3]];
const CORNERS: [DVec2; 4] = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y];

/// A rectangle on a wall, in metres along it and up.
#[derive(Clone, Copy)]
pub struct Area {
    pub along: Span,
    pub heights: Span,
}

impl Area {
    pub fn meets(self, other: Self) -> bool {
        self.along.within(other.along).length() > 0.0 && self.heights.within(other.heights).length() > 0.0
    }

    /// How far across and up it a point is, from 0 to 1 within it.
    pub fn share_of(self, point: DVec2) -> DVec2 {
        (point - self.at(DVec2::ZERO)) / dvec2(self.along.length(), self.heights.length())
    }

    pub fn at(self, share: DVec2) -> DVec2 {
        dvec2(self.along.from + share.x * self.along.length(), self.heights.from + share.y * self.heights.length())
    }
}

/// An area of a wall, filled with copies of a print.
pub struct Panel {
    /// The building is on its left.
    pub wall: Segment,
    pub area: Area,
    pub print: Print,
    /// How many copies.
    pub across: usize,
    pub up: usize,
}

impl Panel {
    pub fn of_motif(motif: Motif, wall: Segment, area: Area) -> Self {
        Self { wall, area, print: Print::of_motif(motif), across: 1, up: 1 }
    }

    /// What it shows of its sheet, in UV.
    pub fn shown(&self) -> Area {
        let Print { width, heights, step, .. } = self.print;
        Area {
            along: Span::new(0.5 - width / 2.0, self.across as f64 - 0.5 + width / 2.0),
            heights: Span::new(heights.from, heights.to + step * (self.up - 1) as f64),
        }
    }

    /// Adds it just before its wall.
    pub fn hang(&self, builder: &mut MeshBuilder) {
        let outward = from_plan(-self.wall.direction().perp(), 0.0);
        let corners = [0, 1, 2, 3].map(|corner| {
            let point = self.area.at(CORNERS[corner]);
            from_plan(self.wall.at(point.x), point.y) + outward * PROUD[corner]
        });
        let uvs = CORNERS.map(|share| self.shown().at(share));
        builder.material(self.print.sheet.with_holes());
        builder.indexed(corners.into_iter().zip(uvs).map(|(corner, uv)| (corner, outward, uv)), &QUAD);
        builder.indexed(corners.map(|corner| (corner, -outward, HOLE_UV)), &[[1, 0, 3], [1, 3, 2]]);
    }
}

impl Motif {
    /// Paints it once, as a closed solid of four triangles. `foot` is its lower edge on the plan, with the
    /// wall on its left. All motifs share one material. Nothing is added if it would have no area.
    ///
    /// ```
    /// use house::{Motif, meshbuilder::MeshBuilder, polygon::{Segment, glam::dvec2}};
    ///
    /// let mut builder = MeshBuilder::new();
    /// Motif::Casement.paint(&mut builder, Segment::new(dvec2(1.0, 0.0), dvec2(2.4, 0.0)), 0.9, 2.4);
    /// assert!(builder.build().faults().is_sound());
    /// ```
    pub fn paint(self, builder: &mut MeshBuilder, foot: Segment, bottom: f64, top: f64) {
        if foot.length() > 0.0 && top > bottom {
            let area = Area { along: Span::new(0.0, foot.length()), heights: Span::new(bottom, top) };
            Panel::of_motif(self, foot, area).hang(builder);
        }
    }
}

impl crate::chimney::Chimney {
    /// Adds a stack for the distance: a box with its bricks, cap and flue painted on, in the material of
    /// every [`Motif`]. The corners of its base run counter-clockwise.
    pub fn paint(builder: &mut MeshBuilder, base: [DVec2; 4], bottom: f64, top: f64) {
        let print = Print::of_chimney();
        let side = Area { along: Span::new(0.03, 0.47), heights: print.heights };
        let cap = Area { along: Span::new(0.53, 0.97), heights: print.heights };
        let mut add_face = |corners: [glam::DVec3; 4], shown: Area| {
            let normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalize_or_zero();
            let vertices = corners.into_iter().zip(CORNERS).map(|(corner, share)| (corner, normal, shown.at(share)));
            builder.material(print.sheet.with_holes()).indexed(vertices, &QUAD);
        };
        for Segment { from, to } in ring::edges(&base) {
            add_face([from_plan(from, bottom), from_plan(to, bottom), from_plan(to, top), from_plan(from, top)], side);
        }
        add_face(base.map(|corner| from_plan(corner, top)), cap);
        add_face([3, 2, 1, 0].map(|corner| from_plan(base[corner], bottom)), cap);
    }
}
