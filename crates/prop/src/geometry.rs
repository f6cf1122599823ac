//! Takes the triangles of a primitive into the mesh, and leaves each one sound.
//!
//! A triangle is judged as it will be stored: moved, and rounded to `f32`. One without area is dropped.
//! One whose normals are missing or of no use gets vertices of its own, with the normal of its face.

use std::collections::BTreeSet;

use glam::{DMat3, DVec2, DVec3, DVec4, Vec4Swizzles};
use meshbuilder::MeshBuilder;
use rustc_hash::FxHashMap;

use crate::accessor::{Accessor, Accessors};
use crate::document::Primitive;
use crate::error::{Error, invalid};
use crate::hierarchy::Placed;
use crate::limits;
use crate::materials::{Look, UvSource};
use crate::warning::Warning;

/// Twice the least area of a triangle, in m²: just above what counts as empty.
const LEAST_DOUBLE_AREA: f64 = 2e-12;
/// The least that the sum of a triangle's normals must reach out of its front, so that rounding keeps it there.
const LEAST_FACING: f64 = 1e-4;
/// Smooth shading leaves the normals of a triangle in a crease a little behind it, which is no fault of the
/// model. They count as backward from this far behind on: the sum of three cosines.
const BACKWARD_FACING: f64 = -2.0;
/// Twice the area, in m², below which rounding alone may tip a triangle over, which is no fault of the model.
const SLIVER_DOUBLE_AREA: f64 = 1e-6;
/// The greatest UV. A larger one could not tell the pixels of a picture apart.
const MOST_REPEATS: f64 = 1e9;

#[derive(Clone, Copy, PartialEq)]
enum Topology {
    List,
    Strip,
    Fan,
}

/// The triangles of a primitive, as numbers of vertices.
pub struct Triangles<'a> {
    topology: Topology,
    indices: Option<Accessor<'a>>,
    positions: Accessor<'a>,
    pub count: usize,
}

impl<'a> Triangles<'a> {
    /// `None`, with a warning, for a primitive that is not made of triangles.
    pub fn open(
        placed: &Placed,
        accessors: &mut Accessors<'a>,
        warnings: &mut BTreeSet<Warning>,
    ) -> Result<Option<Self>, Error> {
        // These are OpenGL's numbers.
        let topology = match placed.primitive.mode.unwrap_or(4) {
            0..=3 => {
                warnings.insert(Warning::PointsAndLines);
                return Ok(None);
            }
            4 => Topology::List,
            5 => Topology::Strip,
            6 => Topology::Fan,
            mode => return Err(invalid("mesh", placed.mesh, format!("has the unknown mode {mode}"))),
        };
        let Some(positions) = attribute(placed.primitive, "POSITION", &["VEC3"], accessors)? else {
            warnings.insert(Warning::NoPositions);
            return Ok(None);
        };
        let indices = placed.primitive.indices.map(|number| accessors.open_indices(number)).transpose()?;
        let corners = indices.unwrap_or(positions).count;
        if topology == Topology::List && !corners.is_multiple_of(3) {
            return Err(invalid("mesh", placed.mesh, format!("has {corners} corners, which make no whole triangles")));
        }
        let count = if topology == Topology::List { corners / 3 } else { corners.saturating_sub(2) };
        Ok(Some(Self { topology, indices, positions, count }))
    }

    fn get(&self, triangle: usize) -> Result<[usize; 3], Error> {
        let mut corners = match self.topology {
            Topology::List => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2],
            Topology::Strip => [triangle, triangle + 1 + triangle % 2, triangle + 2 - triangle % 2],
            Topology::Fan => [0, triangle + 1, triangle + 2],
        };
        if let Some(indices) = &self.indices {
            for corner in &mut corners {
                *corner = indices.get(*corner)?.x as usize;
            }
        }
        Ok(corners)
    }
}

fn attribute<'a>(
    primitive: &Primitive,
    name: &str,
    kinds: &[&str],
    accessors: &mut Accessors<'a>,
) -> Result<Option<Accessor<'a>>, Error> {
    primitive.attributes.get(name).map(|&number| accessors.open(number, kinds)).transpose()
}

#[derive(Clone, Copy)]
struct Vertex {
    position: DVec3,
    /// Of unit length.
    normal: Option<DVec3>,
    uv: DVec2,
    tint: DVec4,
}

/// The vertices of a primitive in one of its places.
struct Vertices<'a, 'p> {
    placed: &'p Placed<'p>,
    positions: Accessor<'a>,
    normals: Option<Accessor<'a>>,
    uvs: Option<Accessor<'a>>,
    tints: Option<Accessor<'a>>,
    uv_source: UvSource,
    /// The inverse transpose but for its size, which a transform that flattens has too.
    normal_matrix: DMat3,
    is_mirrored: bool,
}

impl<'a, 'p> Vertices<'a, 'p> {
    fn open(
        placed: &'p Placed,
        look: &Look,
        positions: Accessor<'a>,
        accessors: &mut Accessors<'a>,
    ) -> Result<Self, Error> {
        let DMat3 { x_axis, y_axis, z_axis } = placed.transform.matrix3;
        let cofactors = DMat3::from_cols(y_axis.cross(z_axis), z_axis.cross(x_axis), x_axis.cross(y_axis));
        let is_mirrored = placed.transform.matrix3.determinant() < 0.0;
        let uv_source = look.uvs.unwrap_or_default();
        Ok(Self {
            placed,
            positions,
            normals: attribute(placed.primitive, "NORMAL", &["VEC3"], accessors)?,
            uvs: attribute(placed.primitive, &format!("TEXCOORD_{}", uv_source.set), &["VEC2"], accessors)?,
            tints: attribute(placed.primitive, "COLOR_0", &["VEC3", "VEC4"], accessors)?,
            uv_source,
            normal_matrix: if is_mirrored { -cofactors } else { cofactors },
            is_mirrored,
        })
    }

    fn get(&self, index: usize) -> Result<Vertex, Error> {
        let fault = |fault: &str| invalid("mesh", self.placed.mesh, fault);
        let position = self.placed.transform.transform_point3(self.positions.get_finite(index)?.xyz());
        if !position.abs().cmple(DVec3::splat(limits::REACH)).all() {
            return Err(fault(&format!("has a vertex more than {} m from the origin", limits::REACH)));
        }
        let normal = self.normals.map(|normals| normals.get(index)).transpose()?;
        let tint = self.tints.map(|tints| tints.get_finite(index)).transpose()?;
        let stored_uv = self.uvs.map(|uvs| uvs.get(index)).transpose()?.unwrap_or_default();
        let mut uv = self.uv_source.transform.transform_point2(stored_uv.xy());
        if !uv.abs().cmple(DVec2::splat(MOST_REPEATS)).all() {
            return Err(fault("has a UV that is huge or not a number"));
        }
        // glTF counts v from the top of the picture.
        uv.y = 1.0 - uv.y;
        Ok(Vertex {
            position: position.as_vec3().as_dvec3(),
            normal: normal.and_then(|normal| (self.normal_matrix * normal.xyz()).try_normalize()),
            uv,
            tint: tint.unwrap_or(DVec4::ONE).clamp(DVec4::ZERO, DVec4::ONE),
        })
    }
}

/// What is kept of one primitive.
#[derive(Default)]
struct Kept {
    vertices: Vec<(DVec3, DVec3, DVec2)>,
    tints: Vec<[f32; 4]>,
    triangles: Vec<[u32; 3]>,
    /// From a vertex's number in the file to its number here.
    shared: FxHashMap<usize, u32>,
}

impl Kept {
    fn add(&mut self, vertex: Vertex, normal: DVec3) -> u32 {
        self.vertices.push((vertex.position, normal, vertex.uv));
        self.tints.push(vertex.tint.as_vec4().to_array());
        self.vertices.len() as u32 - 1
    }

    fn share(&mut self, number: usize, vertex: Vertex) -> u32 {
        if let Some(&known) = self.shared.get(&number) {
            return known;
        }
        let added = self.add(vertex, vertex.normal.unwrap_or_default());
        self.shared.insert(number, added);
        added
    }
}

/// The mesh so far.
#[derive(Default)]
pub struct Geometry {
    pub builder: MeshBuilder,
    pub empty_triangles: usize,
    pub bad_normals: usize,
}

impl Geometry {
    pub fn add<'a>(
        &mut self,
        placed: &Placed,
        triangles: &Triangles<'a>,
        look: &Look,
        accessors: &mut Accessors<'a>,
        warnings: &mut BTreeSet<Warning>,
    ) -> Result<(), Error> {
        let vertices = Vertices::open(placed, look, triangles.positions, accessors)?;
        if look.uvs.is_some() && vertices.uvs.is_none() {
            warnings.insert(Warning::NoUvs(look.material.name().into()));
        }
        let mut kept = Kept::default();
        for triangle in 0..triangles.count {
            let [a, b, c] = triangles.get(triangle)?;
            // A vertex is repeated on purpose to join two strips.
            if triangles.topology != Topology::Strip || (a != b && b != c && c != a) {
                self.add_triangle(if vertices.is_mirrored { [a, c, b] } else { [a, b, c] }, &vertices, &mut kept)?;
            }
        }
        if kept.tints.iter().all(|&tint| tint == [1.0; 4]) {
            kept.tints.clear();
        }
        self.builder.material(&look.material).tinted(&kept.vertices, &kept.tints, &kept.triangles);
        Ok(())
    }

    fn add_triangle(&mut self, numbers: [usize; 3], vertices: &Vertices, kept: &mut Kept) -> Result<(), Error> {
        let corners = [vertices.get(numbers[0])?, vertices.get(numbers[1])?, vertices.get(numbers[2])?];
        let [a, b, c] = corners.map(|corner| corner.position);
        let (front, double_area) = (b - a).cross(c - a).normalize_and_length();
        if double_area < LEAST_DOUBLE_AREA {
            self.empty_triangles += 1;
            return Ok(());
        }
        let normals: Option<DVec3> = corners.iter().map(|corner| corner.normal).sum();
        let facing = normals.map_or(f64::NEG_INFINITY, |sum| sum.dot(front));
        let triangle = if facing > LEAST_FACING {
            [0, 1, 2].map(|corner| kept.share(numbers[corner], corners[corner]))
        } else {
            if vertices.normals.is_some() && facing < BACKWARD_FACING && double_area > SLIVER_DOUBLE_AREA {
                self.bad_normals += 1;
            }
            corners.map(|corner| kept.add(corner, front))
        };
        kept.triangles.push(triangle);
        Ok(())
    }
}
