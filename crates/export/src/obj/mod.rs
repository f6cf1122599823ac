//! Wavefront OBJ, with its MTL file and textures.
//!
//! OBJ has no nodes, so vertices are written in world metres, and a shared mesh once for each use.
//! Nor can it quote anything, so names lose the characters that would break their line.

mod losses;
mod mtl;
mod names;
mod side_files;
mod stamp;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::Vec3;
use meshbuilder::{Model, Placement};

use self::names::UniqueNames;
use self::side_files::SideFiles;
use crate::error::{Error, Warning};
use crate::file::{Destination, Draft, finish};
use crate::layout::{Layout, Piece};
use crate::options::Options;
use crate::slivers;

/// Positions are rounded to this many steps a metre, so that they print with at most seven decimals.
const STEPS_PER_METRE: f64 = 1e7;

/// No file is replaced until all are written, and the OBJ comes last: who sees it new finds the others new too.
pub fn save(model: &Model, path: &Path, options: &Options, inputs: &[PathBuf]) -> Result<Vec<Warning>, Error> {
    let model = &at_rest(model);
    let model = &slivers::mended(model, options);
    let layout = Layout::new(model, options);
    layout.check()?;
    let materials = layout.materials.values();
    let mut unique = UniqueNames::default();
    let material_names: Vec<_> = materials.iter().map(|material| unique.claim(material.name())).collect();

    let destination = Destination::of(path)?;
    let mut side_files = SideFiles::new(path, &destination, inputs);
    let library = side_files.write(materials, &material_names)?;
    let obj = Draft::write(&destination, |out| {
        writeln!(out, "mtllib {library}")?;
        if let Some(copyright) = &model.copyright {
            write_comment(copyright, out)?;
        }
        write_objects(&layout, &material_names, out)
    })?;

    let mut drafts = side_files.drafts;
    drafts.push(obj);
    finish(drafts)?;
    Ok([side_files.warnings, losses::warnings(&layout)].concat())
}

/// The model without colliders and hinges, which need nodes.
fn at_rest(model: &Model) -> Model {
    let mut model = model.clone();
    for object in &mut model.objects {
        if object.colliders.is_empty() && object.parts.iter().all(|part| part.hinge.is_none()) {
            continue;
        }
        let object = Arc::make_mut(object);
        object.colliders.clear();
        for part in &mut object.parts {
            part.hinge = None;
        }
    }
    model
}

fn write_comment(text: &str, out: &mut dyn Write) -> io::Result<()> {
    for line in text.split(char::is_control) {
        // A backslash at the end would continue the comment on the next line.
        writeln!(out, "# {}", line.replace('\\', "/"))?;
    }
    Ok(())
}

fn write_objects(layout: &Layout, material_names: &[String], out: &mut dyn Write) -> io::Result<()> {
    let mut names = UniqueNames::default();
    // Vertices are numbered through the whole file, from 1.
    let mut first_vertex = 1;
    for node in &layout.nodes {
        for part in &node.parts {
            writeln!(out, "o {}", names.claim(&layout.part_name(node, part)))?;
            for batch in &layout.meshes[part.mesh] {
                writeln!(out, "usemtl {}", material_names[batch.material])?;
                for &piece in &batch.pieces {
                    write_vertices(layout, piece, node.placement, out)?;
                    write_faces(piece, first_vertex, out)?;
                    first_vertex += piece.vertex_count();
                }
            }
        }
    }
    Ok(())
}

fn write_vertices(layout: &Layout, piece: Piece, placement: Placement, out: &mut dyn Write) -> io::Result<()> {
    let to_world = placement.transform();
    for position in layout.positions(piece) {
        let exact = to_world.transform_point3(Vec3::from(position).as_dvec3());
        // Adding zero turns -0 into +0.
        let rounded = (exact * STEPS_PER_METRE).round() / STEPS_PER_METRE + 0.0;
        writeln!(out, "v {} {} {}", rounded.x, rounded.y, rounded.z)?;
    }
    // Few importers scale a texture, so the UVs count repeats instead of metres.
    let size = piece.primitive.material().texture_size().as_vec2();
    for [u, v] in piece.primitive.uvs() {
        writeln!(out, "vt {} {}", u / size.x, v / size.y)?;
    }
    for normal in layout.normals(piece) {
        let normal = to_world.transform_vector3(Vec3::from(normal).as_dvec3()) / placement.scale;
        writeln!(out, "vn {:.5} {:.5} {:.5}", normal.x, normal.y, normal.z)?;
    }
    Ok(())
}

fn write_faces(piece: Piece, first_vertex: usize, out: &mut dyn Write) -> io::Result<()> {
    let (triangles, _) = piece.primitive.indices().as_chunks::<3>();
    for triangle in triangles {
        // A corner names its position, UV and normal apart. Here they have one number.
        let [a, b, c] = triangle.map(|index| first_vertex + index as usize);
        writeln!(out, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")?;
    }
    Ok(())
}
