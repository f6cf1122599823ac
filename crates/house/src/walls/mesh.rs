//! Turns a layout into faces. Within a wall, x runs along it and y up.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{MeshBuilder, from_plan};
use polygon::{Segment, ring};

use super::holes::Hole;
use super::layout::{Layout, Run};
use super::outline::fuse;
use super::sweep;
use crate::Options;
use crate::finish::Finish;

impl Layout {
    /// The interior and the exterior skin.
    pub fn skins<'a>(&self, options: &'a Options) -> [Finish<'a>; 2] {
        let span = |length: fn(&Run) -> f64| dvec2(self.runs.iter().map(length).fold(0.0, f64::max), self.height());
        [
            Finish { material: &options.interior, region: options.interior_uv, extent: span(|run| run.length) },
            Finish {
                material: &options.exterior,
                region: options.exterior_uv,
                extent: span(|run| run.outer_span[1] - run.outer_span[0]),
            },
        ]
    }

    /// Adds all walls to a mesh.
    pub fn mesh(&self, options: &Options, builder: &mut MeshBuilder) {
        let [interior, exterior] = self.skins(options);
        let (runs, holes) = (self.runs.len(), self.holes.len());
        builder.material(exterior.material).reserve(12 * runs + 20 * holes, 6 * runs + 14 * holes);
        builder.material(interior.material).reserve(4 * runs + 4 * holes, 2 * runs + 6 * holes);
        for run in &self.runs {
            let mut wall = WallMesher { layout: self, run, interior: &interior, exterior: &exterior, builder };
            if wall.is_plain() {
                wall.plain_faces_and_reveals()
            } else {
                wall.faces_and_reveals()
            }
            wall.caps();
            wall.bevel();
        }
    }

    /// The bottom and top of each opening that reaches one end (0 or 1) of a run.
    fn open_at(&self, run: &Run, end: usize) -> impl Iterator<Item = [f64; 2]> {
        let x = run.room()[end];
        let reaching = self.holes[run.holes.clone()].iter().filter(move |hole| [hole.low.x, hole.high.x][end] == x);
        reaching.map(|hole| [hole.low.y, hole.arch.y])
    }
}

struct WallMesher<'a> {
    layout: &'a Layout,
    run: &'a Run,
    interior: &'a Finish<'a>,
    exterior: &'a Finish<'a>,
    builder: &'a mut MeshBuilder,
}

impl WallMesher<'_> {
    /// The openings of the next wall that reach the corner at one end of this one.
    fn open_beyond(&self, end: usize) -> impl Iterator<Item = [f64; 2]> + use<'_> {
        let neighbour = self.run.neighbours[end].map(|index| &self.layout.runs[index]);
        neighbour.into_iter().flat_map(move |run| self.layout.open_at(run, 1 - end))
    }

    /// Whether its openings are rectangles in a row that touch nothing but the floor, as most are.
    fn is_plain(&self) -> bool {
        let ([mut last, end], height) = (self.run.room(), self.layout.height());
        let is_clear = |hole: &Hole| {
            !hole.opening.arched && std::mem::replace(&mut last, hole.high.x) < hole.low.x && hole.high.y < height
        };
        self.layout.holes_of(self.run).iter().all(is_clear)
            && last < end
            && (0..2).all(|end| self.open_beyond(end).next().is_none())
    }

    /// The same as [`Self::faces_and_reveals`] where nothing has to be fused.
    fn plain_faces_and_reveals(&mut self) {
        let (run, height, holes) = (self.run, self.layout.height(), self.layout.holes_of(self.run));
        let rectangle = |low: DVec2, high: DVec2| [low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)];
        for (outer, [from, to]) in [(false, [0.0, run.length]), (true, run.outer_span)] {
            let border = rectangle(dvec2(from, 0.0), dvec2(to, height));
            match holes {
                [] => {
                    let (skin, Segment { from, to }) = if outer {
                        (self.exterior, run.outer)
                    } else {
                        (self.interior, Segment::new(run.inner.to, run.inner.from))
                    };
                    let corners =
                        [from_plan(from, 0.0), from_plan(to, 0.0), from_plan(to, height), from_plan(from, height)];
                    skin.quad(
                        self.builder,
                        from_plan(if outer { run.outward() } else { -run.outward() }, 0.0),
                        corners,
                    );
                }
                [hole] => {
                    // Two triangles between each side of the wall and that of the hole; a door has no bottom.
                    let mut frame =
                        [[0, 1, 5], [0, 5, 4], [1, 2, 6], [1, 6, 5], [2, 3, 7], [2, 7, 6], [3, 0, 4], [3, 4, 7]];
                    let points = [border, rectangle(hole.low, hole.high)];
                    self.face(outer, points.as_flattened(), &mut frame[if hole.low.y == 0.0 { 2 } else { 0 }..]);
                }
                _ => {
                    let (mut edges, mut floor) = (Vec::with_capacity(4 + 4 * holes.len()), border[0]);
                    for [a, b, c, d] in holes.iter().map(|hole| rectangle(hole.low, hole.high)) {
                        let below = if a.y == 0.0 { std::mem::replace(&mut floor, b) } else { b };
                        edges.extend([(below, a), (a, d), (d, c), (c, b)].map(|(from, to)| Segment::new(from, to)));
                    }
                    edges.extend(ring::edges(&border).skip(1).chain([Segment::new(floor, border[1])]));
                    let (points, mut triangles) = sweep::triangulate(edges, self.layout.tolerance / 4.0);
                    self.face(outer, &points, &mut triangles);
                }
            }
        }
        let facings = [DVec2::X, DVec2::NEG_Y, DVec2::NEG_X, DVec2::Y];
        for hole in holes {
            let [a, b, c, d] = rectangle(hole.low, hole.high);
            for (facing, (from, to)) in
                facings.into_iter().zip([(a, d), (d, c), (c, b), (b, a)]).take(if a.y == 0.0 { 3 } else { 4 })
            {
                self.reveal(Segment::new(from, to), facing);
            }
        }
        for edge in self.end_caps() {
            self.reveal(edge, -edge.direction().perp());
        }
    }

    /// The edges at which an open chain ends.
    fn end_caps(&self) -> impl Iterator<Item = Segment> + use<> {
        let (&Run { length, neighbours, .. }, height) = (self.run, self.layout.height());
        let ends =
            [Segment::new(dvec2(0.0, height), DVec2::ZERO), Segment::new(dvec2(length, 0.0), dvec2(length, height))];
        ends.into_iter().zip(neighbours).filter(|(_, neighbour)| neighbour.is_none()).map(|(edge, _)| edge)
    }

    fn faces_and_reveals(&mut self) {
        let (run, height) = (self.run, self.layout.height());
        let mut cuts: Vec<Segment> = vec![];
        for hole in &self.layout.holes[run.holes.clone()] {
            cuts.extend(ring::edges(&hole.outline().collect::<Vec<_>>()));
        }
        // The upright edge that two walls share needs the corners of both walls' openings.
        let mut shared = vec![];
        for (end, x) in run.room().into_iter().enumerate() {
            shared.extend(self.open_beyond(end).flatten().filter(|&y| y > 0.0 && y < height).map(|y| dvec2(x, y)));
        }

        for (outer, [from, to]) in [(false, [0.0, run.length]), (true, run.outer_span)] {
            let border = [dvec2(from, 0.0), dvec2(to, 0.0), dvec2(to, height), dvec2(from, height)];
            let edges: Vec<Segment> = ring::edges(&border).chain(cuts.iter().copied()).collect();
            let (points, mut triangles) = sweep::triangulate(fuse(&edges, &shared), self.layout.tolerance / 4.0);
            self.face(outer, &points, &mut triangles);
        }

        cuts.extend(self.end_caps());
        for edge in fuse(&cuts, &shared) {
            let on_cap = edge.from.y == edge.to.y && (edge.from.y == 0.0 || edge.from.y == height);
            if !on_cap && !self.continues_in_next_wall(edge) {
                self.reveal(edge, -edge.direction().perp());
            }
        }
    }

    /// Whether an edge is the side of an opening that meets another across a straight joint.
    fn continues_in_next_wall(&self, edge: Segment) -> bool {
        let middle = edge.middle();
        [0.0, self.run.length].into_iter().enumerate().any(|(end, x)| {
            middle.x == x
                && self.run.outer_span[end] == x
                && self.open_beyond(end).any(|[bottom, top]| bottom < middle.y && middle.y < top)
        })
    }

    /// Adds the inner or outer face from triangles that face outward.
    #[inline]
    fn face(&mut self, outer: bool, points: &[DVec2], triangles: &mut [[u32; 3]]) {
        let (run, ply) = (self.run, self.layout.ply);
        let normal = from_plan(run.outward(), 0.0);
        if outer {
            let corners = points.iter().map(|point| from_plan(run.outer_at(point.x, ply), point.y));
            self.exterior.face(self.builder, normal, corners, triangles);
        } else {
            triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
            let corners = points.iter().map(|point| from_plan(run.inner_at(point.x), point.y));
            self.interior.face(self.builder, -normal, corners, triangles);
        }
    }

    /// Adds the jamb, head, sill or end cap that joins the two faces along an edge.
    #[inline]
    fn reveal(&mut self, edge: Segment, facing: DVec2) {
        let (run, ply) = (self.run, self.layout.ply);
        let outer = |point: DVec2| from_plan(run.outer_at(point.x, ply), point.y);
        let inner = |point: DVec2| from_plan(run.inner_at(point.x), point.y);
        let corners = [outer(edge.to), outer(edge.from), inner(edge.from), inner(edge.to)];
        self.exterior.quad(self.builder, from_plan(run.along * facing.x, facing.y), corners);
    }

    /// Adds the bottom and the top, less the stretches where openings reach them.
    fn caps(&mut self) {
        let (run, ply) = (self.run, self.layout.ply);
        for (y, normal) in [(0.0, DVec3::NEG_Y), (self.layout.height(), DVec3::Y)] {
            let across = |x: f64| [run.inner_at(x), run.outer_at(x, ply)];
            let mut piece = |[a, b]: [DVec2; 2], [d, c]: [DVec2; 2]| {
                let (a, b, c, d) = (from_plan(a, y), from_plan(b, y), from_plan(c, y), from_plan(d, y));
                self.exterior.quad(self.builder, normal, if y == 0.0 { [d, c, b, a] } else { [a, b, c, d] });
            };
            let mut start = [run.inner.from, run.outer.from];
            for hole in &self.layout.holes[run.holes.clone()] {
                if hole.low.y == y || hole.arch.y == y {
                    piece(start, across(hole.low.x));
                    start = across(hole.high.x);
                } else if hole.high.y == y {
                    // An arch's crown meets the top in a line.
                    piece(start, across(hole.arch.x));
                    start = across(hole.arch.x);
                }
            }
            piece(start, [run.inner.to, run.outer.to]);
        }
    }

    fn bevel(&mut self) {
        let Some(tip) = self.layout.bevel(self.run) else { return };
        let at = |y: f64| [self.run.inner.to, tip.from, tip.to].map(|corner| from_plan(corner, y));
        let ([a, b, c], [d, e, f]) = (at(0.0), at(self.layout.height()));
        self.exterior.quad(self.builder, from_plan(-tip.direction().perp(), 0.0), [b, c, f, e]);
        self.exterior.quad(self.builder, DVec3::NEG_Y, [a, c, b, b]);
        self.exterior.quad(self.builder, DVec3::Y, [d, e, f, f]);
    }
}
