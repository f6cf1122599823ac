//! Collects faces into a mesh.

use glam::{DAffine3, DVec2, DVec3, Vec3};

use crate::triangulate::{geometry::double_area, triangulate_into};
use crate::{Material, Mesh, PolygonError, Primitive, from_plan, triangulate};

/// Collects faces into a [`Mesh`].
///
/// Faces get flat normals, and UVs in metres: u runs level along the face and v up it, so a
/// texture continues across neighbours in one plane. A level face takes the plan's x and y.
/// A face without area adds nothing.
#[derive(Clone, Debug, Default)]
pub struct MeshBuilder {
    primitives: Vec<Primitive>,
    current: usize,
    /// Room for one polygon's triangles, kept from call to call.
    scratch: Vec<[u32; 3]>,
}

/// The corners of each side of a box whose corner `i` lies at `(i & 1, i >> 1 & 1, i >> 2)`.
const BOX_SIDES: [[usize; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

impl MeshBuilder {
    /// An empty builder whose faces take the default material.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the material of the faces that follow.
    #[inline]
    pub fn material(&mut self, material: &Material) -> &mut Self {
        if self.primitives.get(self.current).is_some_and(|current| current.material == *material) {
            return self;
        }
        self.switch_to(material)
    }

    fn switch_to(&mut self, material: &Material) -> &mut Self {
        let known = self.primitives.iter().position(|primitive| primitive.material == *material);
        self.current = known.unwrap_or_else(|| {
            self.primitives.reserve_exact(1);
            self.primitives.push(Primitive::new(material.clone()));
            self.primitives.len() - 1
        });
        self
    }

    #[inline]
    fn primitive(&mut self) -> &mut Primitive {
        if self.primitives.is_empty() {
            self.start();
        }
        &mut self.primitives[self.current]
    }

    #[cold]
    fn start(&mut self) {
        self.switch_to(&Material::default());
    }

    /// Makes room in the current material, which saves growing its buffers step by step.
    pub fn reserve(&mut self, vertices: usize, triangles: usize) -> &mut Self {
        let primitive = self.primitive();
        primitive.positions.reserve(vertices);
        primitive.normals.reserve(vertices);
        primitive.uvs.reserve(vertices);
        primitive.indices.reserve(3 * triangles);
        self
    }

    /// Adds triangles with a position, unit normal and UV of your own at each vertex.
    ///
    /// # Panics
    /// If a triangle names a vertex that is not given.
    #[inline]
    pub fn indexed(
        &mut self,
        vertices: impl IntoIterator<Item = (DVec3, DVec3, DVec2)>,
        triangles: &[[u32; 3]],
    ) -> &mut Self {
        let primitive = self.primitive();
        let first = primitive.positions.len();
        for (position, normal, uv) in vertices {
            primitive.positions.push(position.as_vec3().to_array());
            primitive.normals.push(normal.as_vec3().to_array());
            primitive.uvs.push(uv.as_vec2().to_array());
        }
        primitive.index(first, triangles);
        self
    }

    /// Adds a flat face that is already cut into triangles, facing along the unit `normal`.
    ///
    /// # Panics
    /// If a triangle names a corner that is not given.
    #[inline]
    pub fn face(
        &mut self,
        normal: DVec3,
        corners: impl IntoIterator<Item = DVec3>,
        triangles: &[[u32; 3]],
    ) -> &mut Self {
        self.primitive().face(normal, corners.into_iter(), triangles);
        self
    }

    /// Adds a quad whose unit normal is known, cut from its first corner to its third. It is quicker
    /// than [`Self::quad_corners`], and right for any convex quad.
    #[inline(always)]
    pub fn convex_quad(&mut self, normal: DVec3, corners: [DVec3; 4]) -> &mut Self {
        self.primitive().quad(normal, corners);
        self
    }

    /// Adds a triangle.
    pub fn triangle(&mut self, a: DVec3, b: DVec3, c: DVec3) -> &mut Self {
        match (b - a).cross(c - a).try_normalize() {
            Some(normal) => self.face(normal, [a, b, c], &[[0, 1, 2]]),
            None => self,
        }
    }

    /// Adds the parallelogram spanned by `u` and `v` from `corner`, facing along `u × v`.
    pub fn quad(&mut self, corner: DVec3, u: DVec3, v: DVec3) -> &mut Self {
        self.quad_corners([corner, corner + u, corner + u + v, corner + v])
    }

    /// Adds a quad from its corners in order. It may be concave, or have two corners in one place.
    #[inline]
    pub fn quad_corners(&mut self, corners: [DVec3; 4]) -> &mut Self {
        let [a, b, c, d] = corners;
        let Some(normal) = (c - a).cross(d - b).try_normalize() else { return self };
        if a == b || b == c {
            return self.triangle(a, c, d);
        }
        if c == d || d == a {
            return self.triangle(a, b, c);
        }
        let area = |p: DVec3, q: DVec3, r: DVec3| (q - p).cross(r - p).dot(normal);
        let (along_ac, along_bd) = (area(a, b, c).min(area(a, c, d)), area(b, c, d).min(area(b, d, a)));
        // The factor keeps rounding from choosing between two equal cuts.
        self.convex_quad(normal, if along_ac > 0.5 * along_bd { corners } else { [b, c, d, a] })
    }

    /// Adds a [`quad`](Self::quad) and its back.
    pub fn double_sided_quad(&mut self, corner: DVec3, u: DVec3, v: DVec3) -> &mut Self {
        let [a, b, c, d] = [corner, corner + u, corner + u + v, corner + v];
        self.quad_corners([a, b, c, d]).quad_corners([a, d, c, b])
    }

    /// Adds the closed box spanned by three edges from `corner`. It faces outward in any order.
    pub fn cuboid(&mut self, corner: DVec3, u: DVec3, v: DVec3, w: DVec3) -> &mut Self {
        let (u, v) = if u.cross(v).dot(w) < 0.0 { (v, u) } else { (u, v) };
        let base = [corner, corner + u, corner + v, corner + u + v];
        let corners: [DVec3; 8] = std::array::from_fn(|i| if i < 4 { base[i] } else { base[i - 4] + w });
        for side in BOX_SIDES {
            self.quad_corners(side.map(|i| corners[i]));
        }
        self
    }

    /// Adds a planar polygon, facing the side from which `outline` runs counter-clockwise. Holes
    /// may run either way. Every corner is kept, so the face meets its neighbours edge to edge.
    pub fn polygon(&mut self, outline: &[DVec3], holes: &[&[DVec3]]) -> Result<&mut Self, PolygonError> {
        let mut corners = outline.to_vec();
        let mut hole_starts = Vec::with_capacity(holes.len());
        for hole in holes {
            hole_starts.push(corners.len());
            corners.extend_from_slice(hole);
        }
        if !corners.iter().all(|corner| corner.is_finite()) {
            return Err(PolygonError::NotFinite);
        }
        let normal = area_vector(outline).try_normalize().ok_or(PolygonError::NoArea)?;
        let slack = 1e-5 * corners.iter().fold(1.0, |reach, corner| corner.length().max(reach));
        if corners.iter().any(|&corner| (corner - outline[0]).dot(normal).abs() > slack) {
            return Err(PolygonError::NotPlanar);
        }
        let (u, v) = uv_axes(normal);
        let flat: Vec<_> = corners.iter().map(|corner| DVec2::new(corner.dot(u), corner.dot(v))).collect();
        let triangles = triangulate(&flat, &hole_starts)?;
        Ok(self.face(normal, corners, &triangles))
    }

    /// Adds the closed solid that a planar polygon with holes sweeps out along `direction`.
    pub fn prism(
        &mut self,
        outline: &[DVec3],
        holes: &[&[DVec3]],
        direction: DVec3,
    ) -> Result<&mut Self, PolygonError> {
        // Each ring is turned to run so that the solid is on its left, seen from the far end.
        let orient = |ring: &[DVec3], sign: f64| {
            let mut ring = ring.to_vec();
            if sign * area_vector(&ring).dot(direction) < 0.0 {
                ring.reverse();
            }
            ring
        };
        let mut near = vec![orient(outline, 1.0)];
        near.extend(holes.iter().map(|hole| orient(hole, -1.0)));
        let far: Vec<Vec<_>> = near.iter().map(|ring| ring.iter().map(|&p| p + direction).collect()).collect();
        let far_holes: Vec<_> = far[1..].iter().map(Vec::as_slice).collect();
        self.polygon(&far[0], &far_holes)?;
        self.polygon(&orient(outline, -1.0), holes)?;
        for (near, far) in near.iter().zip(&far) {
            for i in 0..near.len() {
                let j = (i + 1) % near.len();
                self.quad_corners([near[i], near[j], far[j], far[i]]);
            }
        }
        Ok(self)
    }

    /// Adds the closed, upright solid on a polygon of the plan, between two heights. `rings` are its
    /// outline and then its holes, in either winding. This is the quick way to a plain building.
    pub fn extrusion(
        &mut self,
        rings: &[impl AsRef<[DVec2]>],
        bottom: f64,
        top: f64,
    ) -> Result<&mut Self, PolygonError> {
        let joined: Vec<DVec2>;
        let (mut hole_starts, mut triangles) = (vec![], std::mem::take(&mut self.scratch));
        let points = match rings {
            [outline] => outline.as_ref(),
            _ => {
                hole_starts.extend(
                    (1..rings.len())
                        .scan(0, |end, hole| Some(*end + rings[hole - 1].as_ref().len()).inspect(|sum| *end = *sum)),
                );
                joined = rings.iter().flat_map(AsRef::as_ref).copied().collect();
                &joined
            }
        };
        if !(top - bottom).is_finite() || top <= bottom {
            return Err(if top <= bottom { PolygonError::NoArea } else { PolygonError::NotFinite });
        }
        triangulate_into(points, &hole_starts, &mut triangles)?;
        let primitive = self.reserve(6 * points.len(), 2 * (triangles.len() + points.len())).primitive();
        for (normal, height) in [(DVec3::Y, top), (DVec3::NEG_Y, bottom)] {
            primitive.face(normal, points.iter().map(|&point| from_plan(point, height)), &triangles);
            triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
        for (index, ring) in rings.iter().map(AsRef::as_ref).enumerate() {
            let (forward, mut last) = ((double_area(ring) > 0.0) == (index == 0), ring[ring.len() - 1]);
            for &point in ring {
                let (from, to) = if forward { (last, point) } else { (point, last) };
                if let Some(along) = (to - from).try_normalize() {
                    let corners =
                        [from_plan(from, bottom), from_plan(to, bottom), from_plan(to, top), from_plan(from, top)];
                    primitive.quad(from_plan(-along.perp(), 0.0), corners);
                }
                last = point;
            }
        }
        self.scratch = triangles;
        Ok(self)
    }

    /// Removes all faces but keeps their memory, for building again and again without allocating.
    pub fn clear(&mut self) -> &mut Self {
        for Primitive { positions, normals, uvs, indices, .. } in &mut self.primitives {
            positions.clear();
            normals.clear();
            uvs.clear();
            indices.clear();
        }
        self
    }

    /// What has been added so far, by material. Some may be empty.
    pub fn primitives(&self) -> &[Primitive] {
        &self.primitives
    }

    /// Adds a transformed copy of a mesh, in its own materials. A mirrored copy still faces out.
    pub fn append(&mut self, mesh: &Mesh, transform: DAffine3) -> &mut Self {
        self.primitive();
        let before = self.current;
        let normals = transform.matrix3.inverse().transpose();
        let mirrored = transform.matrix3.determinant() < 0.0;
        let wide = |vector: &[f32; 3]| Vec3::from(*vector).as_dvec3();
        for source in &mesh.primitives {
            let target = self.material(&source.material).primitive();
            let first = target.positions.len() as u32;
            let moved = source.positions.iter().map(|p| transform.transform_point3(wide(p)));
            target.positions.extend(moved.map(|p| p.as_vec3().to_array()));
            let turned = source.normals.iter().map(|n| (normals * wide(n)).normalize_or_zero());
            target.normals.extend(turned.map(|n| n.as_vec3().to_array()));
            target.uvs.extend_from_slice(&source.uvs);
            for &[a, b, c] in source.indices.as_chunks().0 {
                let triangle = if mirrored { [a, c, b] } else { [a, b, c] };
                target.indices.extend(triangle.map(|index| first + index));
            }
        }
        self.current = before;
        self
    }

    /// The finished mesh.
    pub fn build(mut self) -> Mesh {
        self.primitives.retain(|primitive| !primitive.indices.is_empty());
        Mesh { primitives: self.primitives }
    }
}

impl Primitive {
    #[inline]
    fn face(&mut self, normal: DVec3, corners: impl Iterator<Item = DVec3>, triangles: &[[u32; 3]]) {
        let (first, (u, v)) = (self.positions.len(), uv_axes(normal));
        self.positions.extend(corners.map(|corner| corner.as_vec3().to_array()));
        let (u, v) = (u.as_vec3(), v.as_vec3());
        self.uvs.extend(self.positions[first..].iter().map(|&corner| [u.dot(corner.into()), v.dot(corner.into())]));
        self.normals.extend(std::iter::repeat_n(normal.as_vec3().to_array(), self.positions.len() - first));
        self.index(first, triangles);
    }

    /// The same for the commonest face, with every count known beforehand.
    #[inline(always)]
    fn quad(&mut self, normal: DVec3, [a, b, c, d]: [DVec3; 4]) {
        let (first, (u, v)) = (self.positions.len() as u32, uv_axes(normal));
        let ([u, v], corners) = ([u.as_vec3(), v.as_vec3()], [a.as_vec3(), b.as_vec3(), c.as_vec3(), d.as_vec3()]);
        let uv = |index: usize| [u.dot(corners[index]), v.dot(corners[index])];
        self.positions.extend_from_slice(&[corners[0].into(), corners[1].into(), corners[2].into(), corners[3].into()]);
        self.uvs.extend_from_slice(&[uv(0), uv(1), uv(2), uv(3)]);
        self.normals.extend_from_slice(&[normal.as_vec3().to_array(); 4]);
        self.indices.extend_from_slice(&[first, first + 1, first + 2, first, first + 2, first + 3]);
    }

    /// Adds triangles among the vertices from `first` on.
    #[inline]
    fn index(&mut self, first: usize, triangles: &[[u32; 3]]) {
        let (added, indices) = ((self.positions.len() - first) as u32, triangles.as_flattened());
        assert!(indices.iter().fold(true, |fits, &index| fits & (index < added)), "a triangle names a missing vertex");
        self.indices.extend(indices.iter().map(|index| first as u32 + index));
    }
}

impl Mesh {
    /// A moved, turned, scaled or mirrored copy.
    #[must_use]
    pub fn transformed(&self, transform: DAffine3) -> Self {
        let mut builder = MeshBuilder::new();
        builder.append(self, transform);
        builder.build()
    }
}

/// Perpendicular to a planar ring, and twice its area long.
fn area_vector(ring: &[DVec3]) -> DVec3 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).cross(edge[1] - ring[0])).sum()
}

/// The directions in which [`MeshBuilder`] lays u and v on a face with this unit normal.
#[inline]
pub fn uv_axes(normal: DVec3) -> (DVec3, DVec3) {
    let level = DVec3::new(normal.z, 0.0, -normal.x);
    if normal.y == 0.0 {
        return (level, DVec3::Y);
    }
    let u = if level.length_squared() > 1e-12 { level.normalize() } else { DVec3::X };
    (u, normal.cross(u))
}
