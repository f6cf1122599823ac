//! Wavefront OBJ, with its MTL file and textures.

use std::io::{self, Write};
use std::path::Path;

use glam::Vec3;
use meshbuilder::Model;
use rustc_hash::FxHashSet;

use crate::layout::{Layout, Numbered};
use crate::{Error, Options, write_atomically};

pub fn save(model: &Model, path: &Path, options: &Options) -> Result<(), Error> {
    let layout = Layout::new(model, options);
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    // A library's name may hold spaces, as it ends with its line.
    let library = format!("{}.mtl", stem.split(' ').map(word).collect::<Vec<_>>().join(" "));
    let mut names = Names::default();
    let materials: Vec<String> = layout.materials.values.iter().map(|material| names.unique(material.name())).collect();
    let picture = |index: usize| format!("{}-{index}.png", word(&stem));

    // The files that it names are replaced only once the OBJ itself has been written out.
    write_atomically(path, |out| {
        writeln!(out, "mtllib {library}")?;
        for line in model.copyright.iter().flat_map(|text| text.split(char::is_control)) {
            writeln!(out, "# {}", line.replace('\\', "/"))?;
        }
        write_geometry(&layout, &materials, out)?;
        out.flush()?;
        let mut textures = Numbered::default();
        write_atomically(&path.with_file_name(&library), |out| {
            for (material, name) in layout.materials.values.iter().zip(&materials) {
                let [r, g, b, opacity] = material.linear_rgba();
                let shine = 1000.0 * (1.0 - material.roughness()).powi(2);
                writeln!(out, "newmtl {name}\nKd {r} {g} {b}\nKs 0.5 0.5 0.5\nNs {shine:.1}\nd {opacity}\nillum 2")?;
                if let Some(texture) = material.texture() {
                    writeln!(out, "map_Kd {}", picture(textures.number(texture)))?;
                }
                writeln!(out)?;
            }
            io::Result::Ok(())
        })?;
        for (index, texture) in textures.values.iter().enumerate() {
            write_atomically(&path.with_file_name(picture(index)), |out| out.write_all(&crate::png(texture)?))?;
        }
        Ok(())
    })
}

fn write_geometry(layout: &Layout, materials: &[String], out: &mut dyn Write) -> io::Result<()> {
    let (mut first, mut names) = (1, Names::default());
    for node in &layout.nodes {
        let transform = node.placement.transform();
        for &(kind, mesh) in &node.parts {
            writeln!(out, "o {}", names.unique(&layout.part_name(node, kind)))?;
            for batch in &layout.meshes[mesh] {
                writeln!(out, "usemtl {}", materials[batch.material])?;
                for &piece in &batch.pieces {
                    for position in layout.positions(piece) {
                        let at =
                            (transform.transform_point3(Vec3::from(position).as_dvec3()) * 1e7).round() / 1e7 + 0.0;
                        writeln!(out, "v {} {} {}", at.x, at.y, at.z)?;
                    }
                    // Few importers scale a texture, so the UVs count repeats instead of metres.
                    let size = piece.primitive.material().texture_size().as_vec2();
                    for [u, v] in piece.primitive.uvs() {
                        writeln!(out, "vt {} {}", u / size.x, v / size.y)?;
                    }
                    for normal in layout.normals(piece) {
                        let normal = transform.transform_vector3(Vec3::from(normal).as_dvec3());
                        writeln!(out, "vn {:.5} {:.5} {:.5}", normal.x, normal.y, normal.z)?;
                    }
                    for triangle in piece.primitive.indices().as_chunks::<3>().0 {
                        let [a, b, c] = triangle.map(|index| first + index as usize);
                        writeln!(out, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")?;
                    }
                    first += piece.primitive.positions().len();
                }
            }
        }
    }
    Ok(())
}

/// A name without what would end it, start a comment or continue its line.
fn word(name: &str) -> String {
    name.replace(|c: char| c.is_whitespace() || c.is_control() || c == '#' || c == '\\', "_")
}

/// OBJ tells things apart by name alone.
#[derive(Default)]
struct Names(FxHashSet<String>);

impl Names {
    fn unique(&mut self, name: &str) -> String {
        let mut unique = if name.is_empty() { "unnamed".into() } else { word(name) };
        while !self.0.insert(unique.clone()) {
            unique = format!("{unique}.{}", self.0.len());
        }
        unique
    }
}
