//! Triangulates a plan so that each triangle lies in one zone.
//!
//! All corners are snapped to a grid that `f32` holds exactly, so a triangle that has area here has it in the mesh.
//! There are two rounds. The first has every line, split where they cross; each region between them is asked once
//! for its zone. The second keeps only the lines between two zones, as most lie hidden under something higher, and
//! adds the points that give the ground its shape.

use glam::DVec2;
use polygon::Segment;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use spade::handles::{FixedFaceHandle, FixedVertexHandle, InnerTag};
use spade::{ConstrainedDelaunayTriangulation, Point2, PositionInTriangulation, Triangulation};

use super::zone::ZoneId;

/// Metres between grid points: the finest that is used, about a millimetre, and the coarsest that is accepted.
const FINEST_GRID: f64 = 1.0 / 1024.0;
const COARSEST_GRID: f64 = 1.0 / 16.0;
/// `f32` holds every whole number up to this.
const EXACT_STEPS: f64 = (1 << f32::MANTISSA_DIGITS) as f64;

type Delaunay = ConstrainedDelaunayTriangulation<Point2<f64>>;
/// A point in steps of a [`Grid`].
pub type Node = [i32; 2];

#[derive(Clone, Copy)]
pub struct Grid(f64);

impl Grid {
    /// The finest grid for a plan that reaches so many metres from its origin; `None` if that is too coarse.
    pub fn reaching(metres: f64) -> Option<Self> {
        let step = (metres / EXACT_STEPS).log2().ceil().exp2().max(FINEST_GRID);
        if metres.is_finite() && step <= COARSEST_GRID { Some(Self(step)) } else { None }
    }

    pub fn node(self, point: DVec2) -> Node {
        (point / self.0).to_array().map(|steps| steps.round() as i32)
    }

    pub fn point(self, node: Node) -> DVec2 {
        DVec2::from(node.map(f64::from)) * self.0
    }

    pub fn snapped(self, point: DVec2) -> DVec2 {
        self.point(self.node(point))
    }
}

/// A line between two zones. `None` is where there is no ground.
#[derive(Clone, Copy)]
pub struct Border {
    /// Indices of points.
    pub ends: [u32; 2],
    /// On its left and on its right.
    pub zones: [Option<ZoneId>; 2],
}

pub struct Triangle {
    /// Indices of points, counter-clockwise.
    pub corners: [u32; 3],
    pub zone: Option<ZoneId>,
}

#[derive(Default)]
pub struct Partition {
    pub points: Vec<DVec2>,
    pub triangles: Vec<Triangle>,
    pub borders: Vec<Border>,
}

/// Points that are numbered as they come.
#[derive(Default)]
struct Numbering {
    numbers: FxHashMap<Node, u32>,
    nodes: Vec<Node>,
}

impl Numbering {
    fn number(&mut self, node: Node) -> u32 {
        let number = *self.numbers.entry(node).or_insert(self.nodes.len() as u32);
        if number as usize == self.nodes.len() {
            self.nodes.push(node);
        }
        number
    }

    fn triangulate(&self, grid: Grid, lines: Vec<[usize; 2]>) -> Delaunay {
        let points = self.nodes.iter().map(|&node| to_spade(grid.point(node))).collect();
        Delaunay::try_bulk_load_cdt(points, lines, |_| panic!("lines that were split at their crossings cross"))
            .expect("points of a grid are finite")
    }
}

/// The first round.
pub struct Draft {
    grid: Grid,
    mesh: Delaunay,
    /// By the index of a face.
    zones: Vec<Option<ZoneId>>,
    kept: Numbering,
    borders: Vec<Border>,
}

impl Draft {
    pub fn new(grid: Grid, lines: &[[DVec2; 2]], zone_at: impl Fn(DVec2) -> Option<ZoneId> + Sync) -> Self {
        let mut all = Numbering::default();
        let pieces = polygon::split_at_crossings(lines.iter().map(|line| line.map(|end| grid.node(end))));
        let pieces = pieces.into_iter().map(|piece| piece.map(|end| all.number(end) as usize)).collect();
        let mesh = all.triangulate(grid, pieces);

        let mut zones = vec![None; mesh.num_all_faces()];
        let mut is_seen = vec![false; mesh.num_all_faces()];
        let mut regions = vec![];
        for face in mesh.fixed_inner_faces() {
            let region = flood(&mesh, face, &mut is_seen, |edge| mesh.is_constraint_edge(edge.as_undirected().fix()));
            // The largest triangle's middle is furthest from doubt.
            let largest = region.iter().map(|&face| mesh.face(face)).max_by(|a, b| a.area().total_cmp(&b.area()));
            regions.extend(largest.map(|face| (from_spade(face.center()), region)));
        }
        let found: Vec<Option<ZoneId>> = regions.par_iter().map(|&(middle, _)| zone_at(middle)).collect();
        for ((_, region), zone) in regions.into_iter().zip(found) {
            for face in region {
                zones[face.index()] = zone;
            }
        }

        let mut kept = Numbering::default();
        let mut borders = vec![];
        for edge in mesh.undirected_edges().map(|edge| edge.as_directed()) {
            let sides = [edge.face(), edge.rev().face()].map(|face| zones[face.fix().index()]);
            if sides[0] != sides[1] {
                let ends = edge.positions().map(|end| kept.number(grid.node(from_spade(end))));
                borders.push(Border { ends, zones: sides });
            }
        }
        Self { grid, mesh, zones, kept, borders }
    }

    /// Each line between two zones, with the zones on its left and right.
    pub fn borders(&self) -> impl Iterator<Item = (Segment, [Option<ZoneId>; 2])> {
        self.borders.iter().map(|border| {
            let [from, to] = border.ends.map(|end| self.grid.point(self.kept.nodes[end as usize]));
            (Segment::new(from, to), border.zones)
        })
    }

    /// Adds points within zones that want them, if they are `clearance` metres from the border and from each other.
    pub fn add_points(&mut self, points: &[DVec2], clearance: f64, is_wanted: impl Fn(Option<ZoneId>) -> bool) {
        let mut taken = FxHashSet::default();
        for point in points.iter().map(|&point| self.grid.snapped(point)) {
            let face = match self.mesh.locate(to_spade(point)) {
                PositionInTriangulation::OnFace(face) => Some(self.mesh.face(face)),
                PositionInTriangulation::OnEdge(edge) => self.mesh.directed_edge(edge).face().as_inner(),
                PositionInTriangulation::OnVertex(vertex) => {
                    self.mesh.vertex(vertex).out_edges().find_map(|edge| edge.face().as_inner())
                }
                _ => None,
            };
            let Some(face) = face else { continue };
            let zone = self.zones[face.fix().index()];
            let is_too_near = face.adjacent_edges().into_iter().any(|edge| {
                let [from, to] = edge.positions().map(from_spade);
                self.zones[edge.rev().face().fix().index()] != zone
                    && Segment::new(from, to).distance(point) < clearance
            });
            let square = (point / clearance).to_array().map(|steps| steps.floor() as i64);
            if is_wanted(zone) && !is_too_near && taken.insert(square) {
                self.kept.number(self.grid.node(point));
            }
        }
    }

    /// The second round. Each of the `creases` becomes an edge, if both its ends are points and it crosses no border.
    pub fn finish(self, corners: &[DVec2], creases: &[[DVec2; 2]]) -> Partition {
        let Self { grid, mut kept, borders, .. } = self;
        for &corner in corners {
            kept.number(grid.node(corner));
        }
        let mut mesh =
            kept.triangulate(grid, borders.iter().map(|border| border.ends.map(|end| end as usize)).collect());
        let vertex = |number: u32| FixedVertexHandle::from_index(number as usize);
        for crease in creases {
            if let [Some(&from), Some(&to)] = crease.map(|end| kept.numbers.get(&grid.node(end))) {
                mesh.try_add_constraint(vertex(from), vertex(to));
            }
        }

        let mut is_border = vec![false; mesh.num_undirected_edges()];
        let mut seeds = vec![];
        for border in &borders {
            let edge = mesh.get_edge_from_neighbors(vertex(border.ends[0]), vertex(border.ends[1]));
            let edge = edge.expect("no point lies on a border");
            is_border[edge.as_undirected().fix().index()] = true;
            seeds.extend([edge.face(), edge.rev().face()].into_iter().zip(border.zones));
        }
        let mut zones = vec![None; mesh.num_all_faces()];
        let mut is_seen = vec![false; mesh.num_all_faces()];
        for (face, zone) in seeds {
            let Some(face) = face.as_inner() else { continue };
            for face in flood(&mesh, face.fix(), &mut is_seen, |edge| is_border[edge.as_undirected().fix().index()]) {
                zones[face.index()] = zone;
            }
        }
        let triangles = mesh.inner_faces().map(|face| Triangle {
            corners: face.vertices().map(|corner| corner.fix().index() as u32),
            zone: zones[face.fix().index()],
        });
        let points = kept.nodes.iter().map(|&node| grid.point(node)).collect();
        Partition { points, triangles: triangles.collect(), borders }
    }
}

type Edge<'m> = spade::handles::DirectedEdgeHandle<'m, Point2<f64>, (), spade::CdtEdge<()>, ()>;

/// The faces that can be reached from one without passing a wall. None if that one has been seen.
fn flood(
    mesh: &Delaunay,
    start: FixedFaceHandle<InnerTag>,
    is_seen: &mut [bool],
    is_wall: impl Fn(Edge) -> bool,
) -> Vec<FixedFaceHandle<InnerTag>> {
    if std::mem::replace(&mut is_seen[start.index()], true) {
        return vec![];
    }
    let mut region = vec![start];
    let mut done = 0;
    while let Some(&face) = region.get(done) {
        done += 1;
        for edge in mesh.face(face).adjacent_edges() {
            if let Some(neighbour) = edge.rev().face().as_inner()
                && !is_wall(edge)
                && !std::mem::replace(&mut is_seen[neighbour.fix().index()], true)
            {
                region.push(neighbour.fix());
            }
        }
    }
    region
}

fn to_spade(point: DVec2) -> Point2<f64> {
    Point2::new(point.x, point.y)
}

fn from_spade(point: Point2<f64>) -> DVec2 {
    DVec2::new(point.x, point.y)
}
