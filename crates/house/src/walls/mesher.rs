//! Stands the flat drawing of one wall on the plan. In the drawing, x runs along the wall and y up.

use glam::{DVec2, DVec3};
use meshbuilder::{MeshBuilder, from_plan};
use polygon::Segment;

use super::layout::Layout;
use super::run::Run;
use crate::finish::Finish;

/// One of a wall's two faces.
#[derive(Clone, Copy)]
pub enum WallFace {
    Inner,
    Outer,
}

/// Adds the faces of one run to a mesh.
pub struct WallMesher<'a> {
    pub layout: &'a Layout,
    pub run: &'a Run,
    pub interior: &'a Finish<'a>,
    pub exterior: &'a Finish<'a>,
    pub builder: &'a mut MeshBuilder,
}

impl WallMesher<'_> {
    /// Adds a face from counter-clockwise triangles. For the inner face it turns them over.
    #[inline]
    pub fn face(&mut self, face: WallFace, points: &[DVec2], triangles: &mut [[u32; 3]]) {
        let run = self.run;
        let ply = self.layout.ply;
        let outward = from_plan(run.outward(), 0.0);
        match face {
            WallFace::Outer => {
                let corners = points.iter().map(|&point| on_outer_face(run, ply, point));
                self.exterior.face(self.builder, outward, corners, triangles);
            }
            WallFace::Inner => {
                for triangle in triangles.iter_mut() {
                    triangle.swap(1, 2);
                }
                let corners = points.iter().map(|&point| on_inner_face(run, point));
                self.interior.face(self.builder, -outward, corners, triangles);
            }
        }
    }

    /// Adds a face that has no holes.
    #[inline]
    pub fn blank_face(&mut self, face: WallFace) {
        let run = self.run;
        let height = self.layout.height();
        match face {
            WallFace::Outer => {
                let corners = upright_quad(run.outer.from, run.outer.to, height);
                self.exterior.quad(self.builder, from_plan(run.outward(), 0.0), corners);
            }
            WallFace::Inner => {
                let corners = upright_quad(run.inner.to, run.inner.from, height);
                self.interior.quad(self.builder, from_plan(-run.outward(), 0.0), corners);
            }
        }
    }

    /// Adds the jamb, head, sill or end that joins the two faces along an edge. `facing` is its
    /// normal in the drawing.
    #[inline]
    pub fn reveal(&mut self, edge: Segment, facing: DVec2) {
        let run = self.run;
        let ply = self.layout.ply;
        let corners = [
            on_outer_face(run, ply, edge.to),
            on_outer_face(run, ply, edge.from),
            on_inner_face(run, edge.from),
            on_inner_face(run, edge.to),
        ];
        self.exterior.quad(self.builder, from_plan(run.along * facing.x, facing.y), corners);
    }

    /// Adds the bottom and the top, less the stretches where openings reach them.
    pub fn caps(&mut self) {
        let run = self.run;
        let layout = self.layout;
        let across = |position: f64| Segment::new(run.inner_at(position), run.outer_at(position, layout.ply));
        for y in [0.0, layout.height()] {
            let mut start = Segment::new(run.inner.from, run.outer.from);
            for hole in layout.holes_of(run) {
                if hole.low.y == y || hole.spring_y == y {
                    self.cap_piece(y, start, across(hole.low.x));
                    start = across(hole.high.x);
                } else if hole.high.y == y {
                    // An arch's crown meets the top in a line.
                    self.cap_piece(y, start, across(hole.crown_x));
                    start = across(hole.crown_x);
                }
            }
            self.cap_piece(y, start, Segment::new(run.inner.to, run.outer.to));
        }
    }

    /// Adds the bottom or top between two lines that run from the inner face to the outer.
    #[inline]
    fn cap_piece(&mut self, y: f64, start: Segment, end: Segment) {
        let mut corners = [start.from, start.to, end.to, end.from].map(|corner| from_plan(corner, y));
        let mut normal = DVec3::Y;
        if y == 0.0 {
            corners.reverse();
            normal = DVec3::NEG_Y;
        }
        self.exterior.quad(self.builder, normal, corners);
    }

    /// Adds the wedge between this wall and the next, if their corner is bevelled.
    pub fn bevel(&mut self) {
        let Some(tip) = self.layout.bevel(self.run) else { return };
        let height = self.layout.height();
        let outward = from_plan(-tip.direction().perp(), 0.0);
        self.exterior.quad(self.builder, outward, upright_quad(tip.from, tip.to, height));

        let corner = self.run.inner.to;
        let bottom = [corner, tip.to, tip.from].map(|point| from_plan(point, 0.0));
        let top = [corner, tip.from, tip.to].map(|point| from_plan(point, height));
        self.exterior.face(self.builder, DVec3::NEG_Y, bottom, &[[0, 1, 2]]);
        self.exterior.face(self.builder, DVec3::Y, top, &[[0, 1, 2]]);
    }
}

#[inline]
fn on_inner_face(run: &Run, point: DVec2) -> DVec3 {
    from_plan(run.inner_at(point.x), point.y)
}

#[inline]
fn on_outer_face(run: &Run, ply: f64, point: DVec2) -> DVec3 {
    from_plan(run.outer_at(point.x, ply), point.y)
}

/// The quad that stands on a line of the plan, facing to its right.
#[inline]
fn upright_quad(from: DVec2, to: DVec2, height: f64) -> [DVec3; 4] {
    [from_plan(from, 0.0), from_plan(to, 0.0), from_plan(to, height), from_plan(from, height)]
}
