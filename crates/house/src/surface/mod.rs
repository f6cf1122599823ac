//! A carved solid as flat faces, each with only the corners that its outline needs.
//!
//! Carving leaves corners that do not show: a ridge divides the floor under it, and a plinth divides a wall
//! even once that is painted. Such a corner is slid along an edge into a neighbour, if every face at it keeps
//! its plane and its area. That changes no shape, and sliding a corner cannot open a mesh.

mod cut;

use glam::{DVec2, DVec3, Vec2, Vec3};
use meshbuilder::{Material, Mesh, MeshBuilder};
use rustc_hash::FxHashMap;

/// Metres within which a corner is in a plane, and the cosine within which a triangle then faces its way.
const IN_PLANE: f64 = 0.002;
const FACING: f64 = 0.9;
/// Metres across the thinnest triangle that is made.
const THINNEST: f64 = 0.005;
/// Square metres by which rounding may change twice a face's area.
const SAME_AREA: f64 = 1e-3;

#[derive(Clone, Copy)]
pub struct Triangle {
    pub corners: [usize; 3],
    /// By its place in the surface's list.
    pub material: usize,
    sheet: usize,
}

/// Triangles that hang together in one plane. Those of one material in it are a *face*.
pub struct Sheet {
    pub normal: DVec3,
    /// The largest first, until it is cut.
    pub triangles: Vec<usize>,
}

pub struct Surface {
    pub points: Vec<DVec3>,
    pub triangles: Vec<Triangle>,
    pub sheets: Vec<Sheet>,
    /// One may be listed twice, for two faces that show different places of its picture.
    pub materials: Vec<Material>,
    /// The triangles at each point.
    fans: Vec<Vec<usize>>,
    /// The normal and UV that a sheet has in a material at a point.
    shading: FxHashMap<[usize; 3], (DVec3, DVec2)>,
}

impl Surface {
    pub fn new(mesh: &Mesh) -> Self {
        let mut surface = Self {
            points: vec![],
            triangles: vec![],
            sheets: vec![],
            materials: vec![],
            fans: vec![],
            shading: FxHashMap::default(),
        };
        let mut places = FxHashMap::default();
        let mut shades = Vec::with_capacity(mesh.triangle_count());
        for (material, primitive) in mesh.primitives().iter().enumerate() {
            surface.materials.push(primitive.material().clone());
            for vertices in primitive.indices().as_chunks::<3>().0 {
                let corners = vertices.map(|vertex| {
                    // Adding 0 makes −0 the same as 0.
                    let point = Vec3::from(primitive.positions()[vertex as usize]) + 0.0;
                    *places.entry(point.to_array().map(f32::to_bits)).or_insert_with(|| {
                        surface.points.push(point.as_dvec3());
                        surface.points.len() - 1
                    })
                });
                surface.triangles.push(Triangle { corners, material, sheet: usize::MAX });
                shades.push(vertices.map(|vertex| {
                    let normal = Vec3::from(primitive.normals()[vertex as usize]);
                    (normal.as_dvec3(), Vec2::from(primitive.uvs()[vertex as usize]).as_dvec2())
                }));
            }
        }
        surface.fans.resize(surface.points.len(), Vec::new());
        for (number, triangle) in surface.triangles.iter().enumerate() {
            for corner in triangle.corners {
                surface.fans[corner].push(number);
            }
        }
        surface.find_sheets();
        for &number in surface.sheets.iter().flat_map(|sheet| &sheet.triangles) {
            let Triangle { corners, material, sheet } = surface.triangles[number];
            for (corner, shade) in corners.into_iter().zip(shades[number]) {
                surface.shading.entry([sheet, material, corner]).or_insert(shade);
            }
        }
        surface
    }

    /// Twice a triangle's area, along its normal.
    fn cross(&self, corners: [usize; 3]) -> DVec3 {
        let [a, b, c] = corners.map(|corner| self.points[corner]);
        (b - a).cross(c - a)
    }

    /// Floods each from the largest triangle that is left, whose plane is the surest.
    fn find_sheets(&mut self) {
        let mut left_of = FxHashMap::default();
        for (number, triangle) in self.triangles.iter().enumerate() {
            left_of.extend(edges(triangle.corners).map(|edge| (edge, number)));
        }
        let crosses: Vec<DVec3> = self.triangles.iter().map(|triangle| self.cross(triangle.corners)).collect();
        let mut by_size: Vec<usize> = (0..crosses.len()).collect();
        by_size.sort_by(|&a, &b| crosses[b].length_squared().total_cmp(&crosses[a].length_squared()));
        for seed in by_size {
            if self.triangles[seed].sheet == usize::MAX {
                self.flood(seed, &left_of, &crosses);
            }
            self.sheets[self.triangles[seed].sheet].triangles.push(seed);
        }
    }

    /// Starts a sheet at a triangle. `left_of` has the triangle at each directed edge.
    fn flood(&mut self, seed: usize, left_of: &FxHashMap<[usize; 2], usize>, crosses: &[DVec3]) {
        let normal = crosses[seed].normalize_or_zero();
        let origin = self.points[self.triangles[seed].corners[0]];
        let is_in_plane = |&corner: &usize| (self.points[corner] - origin).dot(normal).abs() < IN_PLANE;
        self.triangles[seed].sheet = self.sheets.len();
        let mut pending = vec![seed];
        while let Some(number) = pending.pop() {
            for [from, to] in edges(self.triangles[number].corners) {
                let Some(&next) = left_of.get(&[to, from]) else { continue };
                let other = &mut self.triangles[next];
                let is_facing = crosses[next].normalize_or_zero().dot(normal) > FACING;
                if other.sheet == usize::MAX && is_facing && other.corners.iter().all(is_in_plane) {
                    other.sheet = self.sheets.len();
                    pending.push(next);
                }
            }
        }
        self.sheets.push(Sheet { normal, triangles: Vec::new() });
    }

    /// Gives a triangle a material, with the UVs that a function gives for its points.
    pub fn repaint(&mut self, number: usize, material: usize, uv_at: impl Fn(DVec3) -> DVec2) {
        let triangle = &mut self.triangles[number];
        for corner in triangle.corners {
            let (normal, _) = self.shading[&[triangle.sheet, triangle.material, corner]];
            self.shading.entry([triangle.sheet, material, corner]).or_insert((normal, uv_at(self.points[corner])));
        }
        triangle.material = material;
    }

    /// The places of a triangle's corners.
    pub fn corners(&self, number: usize) -> [DVec3; 3] {
        self.triangles[number].corners.map(|corner| self.points[corner])
    }

    /// Adds it to a mesh, without the corners that do not show.
    pub fn add_to(mut self, builder: &mut MeshBuilder) {
        self.drop_needless_corners();
        self.triangles.retain(|triangle| !is_collapsed(triangle.corners));
        self.triangles.sort_by_key(|triangle| (triangle.sheet, triangle.material));
        for face in self.triangles.chunk_by(|a, b| (a.sheet, a.material) == (b.sheet, b.material)) {
            let Triangle { sheet, material, .. } = face[0];
            let mut corners: Vec<usize> = face.iter().flat_map(|triangle| triangle.corners).collect();
            corners.sort_unstable();
            corners.dedup();
            let place = |corner: usize| corners.partition_point(|&other| other < corner) as u32;
            let triangles: Vec<[u32; 3]> = face.iter().map(|triangle| triangle.corners.map(place)).collect();
            let vertices = corners.iter().map(|&corner| {
                let (normal, uv) = self.shading[&[sheet, material, corner]];
                (self.points[corner], normal, uv)
            });
            builder.material(&self.materials[material]).indexed(vertices, &triangles);
        }
    }

    fn drop_needless_corners(&mut self) {
        let mut fans = std::mem::take(&mut self.fans);
        let mut pending: Vec<usize> = (0..self.points.len()).collect();
        while let Some(corner) = pending.pop() {
            fans[corner].retain(|&number| !is_collapsed(self.triangles[number].corners));
            let mut neighbours: Vec<usize> =
                fans[corner].iter().flat_map(|&number| self.triangles[number].corners).collect();
            neighbours.sort_unstable();
            neighbours.dedup();
            neighbours.retain(|&other| other != corner);
            let Some(&goal) = neighbours.iter().find(|&&goal| self.can_slide(&fans[corner], corner, goal)) else {
                continue;
            };
            for number in std::mem::take(&mut fans[corner]) {
                self.triangles[number].corners = slid(self.triangles[number].corners, corner, goal);
                fans[goal].push(number);
            }
            pending.extend(neighbours);
        }
    }

    /// `fan` is all triangles at the corner.
    fn can_slide(&self, fan: &[usize], corner: usize, goal: usize) -> bool {
        let triangles = || fan.iter().map(|&number| &self.triangles[number]);
        if !triangles().all(|triangle| self.shading.contains_key(&[triangle.sheet, triangle.material, goal])) {
            return false;
        }
        let mut growths: FxHashMap<[usize; 2], f64> = FxHashMap::default();
        for triangle in triangles() {
            let normal = self.sheets[triangle.sheet].normal;
            let corners = slid(triangle.corners, corner, goal);
            let area = self.cross(corners).dot(normal);
            let [a, b, c] = corners.map(|corner| self.points[corner]);
            if !is_collapsed(corners) && area < THINNEST * a.distance(b).max(b.distance(c)).max(c.distance(a)) {
                return false;
            }
            *growths.entry([triangle.sheet, triangle.material]).or_default() +=
                area - self.cross(triangle.corners).dot(normal);
        }
        growths.values().all(|growth| growth.abs() < SAME_AREA)
    }
}

fn edges([a, b, c]: [usize; 3]) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

fn slid(corners: [usize; 3], from: usize, to: usize) -> [usize; 3] {
    corners.map(|corner| if corner == from { to } else { corner })
}

fn is_collapsed([a, b, c]: [usize; 3]) -> bool {
    a == b || b == c || c == a
}
