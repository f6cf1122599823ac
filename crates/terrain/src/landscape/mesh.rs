//! From the triangles of the plan to the meshes of the objects.
//!
//! A point has one graded height, from which each zone that meets there takes its own: a pavement is above it and a
//! bed below. Where the two sides of a border differ, upright faces close the step. They have a corner at every
//! height that any zone has at their ends, so the sheet has no T-junction.

use glam::{DVec2, DVec3};
use meshbuilder::{Material, MeshBuilder, Object, Part, PartKind, from_plan};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::bridge;
use super::cells::Cells;
use super::grading::Grading;
use super::layout::Layout;
use super::partition::{Border, Grid, Partition};
use super::shore::{Shores, water_of};
use super::zone::{ClaimIndex, Zone, ZoneId};
use crate::cover::Water;
use crate::surface::{Facet, Kind};

/// Metres that a rim stays above still water, whatever road pulls it down.
const LEAST_FREEBOARD: f64 = 0.05;
/// The cosine of the angle between a face and a corner's normal beyond which the face is shaded flat.
const LEAST_AGREEMENT: f64 = 0.2;
/// Corners of one place are one vertex if their UVs agree to within the inverse of this many metres.
const UV_STEPS: f64 = 256.0;

pub struct Mesher<'m> {
    partition: &'m Partition,
    layout: &'m Layout<'m>,
    grading: &'m Grading<'m>,
    shores: &'m Shores,
    terrains: &'m [Cells<'m>],
    grid: Grid,
    /// For each point.
    graded: Vec<f64>,
    /// For each point that borders on cells that are kept.
    seam_normals: FxHashMap<u32, DVec3>,
    /// For each triangle.
    heights: Vec<[f32; 3]>,
}

impl<'m> Mesher<'m> {
    pub fn new(
        partition: &'m Partition,
        layout: &'m Layout,
        grading: &'m Grading,
        shores: &'m Shores,
        terrains: &'m [Cells],
        grid: Grid,
    ) -> Self {
        let seam_normals = FxHashMap::default();
        let mut mesher =
            Self { partition, layout, grading, shores, terrains, grid, graded: vec![], seam_normals, heights: vec![] };
        mesher.grade();
        let triangles = partition.triangles.par_iter();
        mesher.heights =
            triangles.map(|triangle| triangle.corners.map(|at| mesher.height(triangle.zone, at))).collect();
        mesher
    }

    fn grade(&mut self) {
        let points = &self.partition.points;
        let mut is_on_road = vec![false; points.len()];
        let mut floors = vec![f64::NEG_INFINITY; points.len()];
        for triangle in &self.partition.triangles {
            let Some(zone) = triangle.zone.map(|zone| self.layout.zone(zone)) else { continue };
            for corner in triangle.corners.map(|corner| corner as usize) {
                is_on_road[corner] |= zone.kind.is_way();
                if zone.kind == Kind::Bed
                    && let Some(level) = self.grading.levels[zone.source]
                {
                    floors[corner] = floors[corner].max(level + LEAST_FREEBOARD);
                }
            }
        }
        let seams = self.terrains.iter().flat_map(Cells::seam);
        let seam: FxHashMap<_, _> = seams.map(|(at, height, normal)| (self.grid.node(at), (height, normal))).collect();
        let height = |(number, &point): (usize, &DVec2)| match seam.get(&self.grid.node(point)) {
            Some(&(height, _)) => height,
            None => self.grading.height(point, is_on_road[number]).max(floors[number]),
        };
        self.graded = points.par_iter().enumerate().map(height).collect();
        for (number, &point) in (0..).zip(points) {
            if let Some(&(_, normal)) = seam.get(&self.grid.node(point)) {
                self.seam_normals.insert(number, normal);
            }
        }
    }

    /// The height of a zone at a point, as the mesh stores it.
    fn height(&self, zone: Option<ZoneId>, point: u32) -> f32 {
        let graded = self.graded[point as usize];
        let Some(own) = zone.map(|zone| self.layout.zone(zone)) else { return graded as f32 };
        match water_of(self.layout, zone) {
            Some(water) => (self.water_level(own, point) - self.shores.depth(water, self.point(point))) as f32,
            None => (graded + own.lift) as f32,
        }
    }

    fn water_level(&self, bed: &Zone, point: u32) -> f64 {
        self.grading.levels[bed.source].unwrap_or(self.graded[point as usize] - Water::FREEBOARD)
    }

    fn point(&self, number: u32) -> DVec2 {
        self.partition.points[number as usize]
    }

    fn positions(&self, corners: [u32; 3], heights: [f32; 3]) -> [DVec3; 3] {
        [0, 1, 2].map(|corner| from_plan(self.point(corners[corner]), heights[corner].into()))
    }

    /// Each triangle that is ground, with its corners' numbers and positions.
    fn faces(&self) -> impl Iterator<Item = (&'m Zone<'m>, [u32; 3], [DVec3; 3])> {
        self.partition.triangles.iter().zip(&self.heights).filter_map(|(triangle, &heights)| {
            Some((self.layout.zone(triangle.zone?), triangle.corners, self.positions(triangle.corners, heights)))
        })
    }

    pub fn facets(&self) -> Vec<Facet> {
        self.faces().map(|(zone, _, positions)| Facet::new(positions, zone.kind)).collect()
    }

    /// The level ground that no cover takes.
    pub fn plain(&self) -> Object {
        let bare = self.partition.triangles.iter().filter(|triangle| triangle.zone.is_none());
        let triangles: Vec<[u32; 3]> = bare.map(|triangle| triangle.corners).collect();
        let mut builder = MeshBuilder::new();
        builder.face(DVec3::Y, self.partition.points.iter().map(|&point| from_plan(point, 0.0)), &triangles);
        Object::new("plain", vec![Part::new(PartKind::Ground, builder.build())])
    }

    pub fn objects(&self, claims: &ClaimIndex) -> Vec<Object> {
        let mut drafts = Drafts::default();
        for terrain in self.terrains {
            let draft = drafts.of(&terrain.terrain.owner);
            draft.is_terrain = true;
            terrain.mesh_kept(self.grid, &mut draft.ground);
        }
        self.add_faces(&mut drafts);
        let steps = self.steps();
        for border in &self.partition.borders {
            self.add_step(border, &steps, &mut drafts);
        }
        let is_way = |point| claims.top_at(point).is_some_and(|(_, zone)| self.layout.zone(zone).kind.is_way());
        for (number, route) in self.layout.bridges.iter().enumerate() {
            bridge::add(&mut drafts.of(route.owner).solids, &self.layout.bridges, number, self.grading, is_way);
        }
        drafts.list.into_iter().filter_map(ObjectDraft::finish).collect()
    }

    fn add_faces(&self, drafts: &mut Drafts<'m>) {
        // Land, ways and beds are each shaded smooth by themselves, so that a bank does not tint a road's edge.
        let shading = |zone: &Zone| usize::from(zone.kind.is_way()) + 2 * usize::from(zone.kind == Kind::Bed);
        let mut sums = vec![[DVec3::ZERO; 3]; self.partition.points.len()];
        for (zone, corners, [a, b, c]) in self.faces() {
            for corner in corners {
                sums[corner as usize][shading(zone)] += (b - a).cross(c - a);
            }
        }
        for (zone, corners, positions) in self.faces() {
            let smooth = |corner: u32| sums[corner as usize][shading(zone)].normalize_or(DVec3::Y);
            let normals = corners.map(|corner| self.seam_normals.get(&corner).copied().unwrap_or(smooth(corner)));
            let uvs = corners.map(|at| zone.course.map_or(self.point(at), |course| course.uv(self.point(at))));
            let draft = drafts.of(zone.owner);
            draft.batch(PartKind::Ground, zone.material).add(corners, positions, normals, uvs);
            if let Some(water) = self.layout.pads.get(zone.source).and_then(|pad| pad.water)
                && zone.kind == Kind::Bed
            {
                let surface = self.positions(corners, corners.map(|at| self.water_level(zone, at) as f32));
                draft.batch(PartKind::Water, &water.material).add(corners, surface, [DVec3::Y; 3], uvs);
            }
        }
    }

    /// For each end of a border with a step, all heights that are in use there, from the lowest.
    fn steps(&self) -> FxHashMap<u32, Vec<f32>> {
        let mut steps: FxHashMap<u32, Vec<f32>> = FxHashMap::default();
        for border in &self.partition.borders {
            for end in border.ends {
                let heights = border.zones.map(|zone| self.height(zone, end));
                if heights[0] != heights[1] {
                    steps.entry(end).or_default().extend(heights);
                }
            }
        }
        for heights in steps.values_mut() {
            heights.sort_by(f32::total_cmp);
            heights.dedup();
        }
        steps
    }

    fn add_step(&self, border: &Border, steps: &FxHashMap<u32, Vec<f32>>, drafts: &mut Drafts<'m>) {
        // At each end, the corners from the left zone's height to the right one's.
        let [starts, ends] = border.ends.map(|end| {
            let [left, right] = border.zones.map(|zone| self.height(zone, end));
            let all = steps.get(&end).map_or(&[][..], Vec::as_slice);
            let mut heights: Vec<f32> = all.iter().copied().filter(|&at| (at - left) * (at - right) <= 0.0).collect();
            if heights.is_empty() {
                heights.push(left);
            }
            if left > right {
                heights.reverse();
            }
            heights.into_iter().map(|height| from_plan(self.point(end), height.into())).collect::<Vec<DVec3>>()
        });
        // The step belongs to a bed if there is one, or else to the higher side.
        let zones = border.zones.into_iter().flatten().map(|zone| self.layout.zone(zone));
        let claim = |zone: &Zone| if zone.kind == Kind::Bed { f64::INFINITY } else { zone.lift };
        let Some(zone) = zones.max_by(|a, b| claim(a).total_cmp(&claim(b))) else { return };
        if starts.len() + ends.len() == 2 {
            return;
        }
        let builder = drafts.of(zone.owner).ground.material(zone.side_material);
        for &[from, to] in starts.array_windows() {
            builder.triangle(ends[0], from, to);
        }
        for &[from, to] in ends.array_windows() {
            builder.triangle(from, starts[starts.len() - 1], to);
        }
    }
}

/// The objects so far, in the order in which they were first asked for.
#[derive(Default)]
struct Drafts<'m> {
    numbers: FxHashMap<&'m str, usize>,
    list: Vec<ObjectDraft<'m>>,
}

impl<'m> Drafts<'m> {
    fn of(&mut self, name: &'m str) -> &mut ObjectDraft<'m> {
        let number = *self.numbers.entry(name).or_insert(self.list.len());
        if number == self.list.len() {
            self.list.push(ObjectDraft { name, ..ObjectDraft::default() });
        }
        &mut self.list[number]
    }
}

#[derive(Default)]
struct ObjectDraft<'m> {
    name: &'m str,
    is_terrain: bool,
    ground: MeshBuilder,
    solids: MeshBuilder,
    batches: Vec<(PartKind, &'m Material, Batch)>,
}

impl<'m> ObjectDraft<'m> {
    fn batch(&mut self, kind: PartKind, material: &'m Material) -> &mut Batch {
        let known = self.batches.iter().position(|batch| batch.0 == kind && batch.1 == material);
        let index = known.unwrap_or(self.batches.len());
        if known.is_none() {
            self.batches.push((kind, material, Batch::default()));
        }
        &mut self.batches[index].2
    }

    fn finish(mut self) -> Option<Object> {
        let mut water = MeshBuilder::new();
        for (kind, material, batch) in self.batches {
            let builder = if kind == PartKind::Water { &mut water } else { &mut self.ground };
            builder.material(material).indexed(batch.vertices, &batch.triangles);
        }
        let mut ground = Part::new(PartKind::Ground, self.ground.build());
        ground.is_inlaid = !self.is_terrain;
        let mut parts =
            vec![ground, Part::new(PartKind::Water, water.build()), Part::new(PartKind::Solids, self.solids.build())];
        parts.retain(|part| !part.mesh.is_empty());
        if parts.is_empty() { None } else { Some(Object::new(self.name, parts)) }
    }
}

/// Smooth triangles that share their vertices.
#[derive(Default)]
struct Batch {
    /// By point, height and UV.
    numbers: FxHashMap<(u32, u64, [i64; 2]), u32>,
    vertices: Vec<(DVec3, DVec3, DVec2)>,
    triangles: Vec<[u32; 3]>,
}

impl Batch {
    fn add(&mut self, points: [u32; 3], positions: [DVec3; 3], normals: [DVec3; 3], uvs: [DVec2; 3]) {
        let facing = (positions[1] - positions[0]).cross(positions[2] - positions[0]).normalize();
        let mut triangle = [0; 3];
        for corner in 0..3 {
            let uv = (uvs[corner] * UV_STEPS).to_array().map(|steps| steps.round() as i64);
            let next = self.vertices.len() as u32;
            triangle[corner] = *self.numbers.entry((points[corner], positions[corner].y.to_bits(), uv)).or_insert(next);
            if triangle[corner] == next {
                self.vertices.push((positions[corner], normals[corner], uvs[corner]));
            }
            // A sliver may stand nearly upright, with the smooth normal behind it.
            if self.vertices[triangle[corner] as usize].1.dot(facing) < LEAST_AGREEMENT {
                triangle[corner] = self.vertices.len() as u32;
                self.vertices.push((positions[corner], facing, uvs[corner]));
            }
        }
        self.triangles.push(triangle);
    }
}
