//! Wavefront OBJ, with its MTL file and textures.
//!
//! OBJ has no nodes, so vertices are written in world metres, and a shared mesh once for each use.
//! Nor can it quote anything, so names lose the characters that would break their line.

use std::io::{self, Write};
use std::path::Path;

use glam::{DAffine3, Vec3};
use meshbuilder::{Material, Model, Texture};
use rustc_hash::FxHashSet;

use crate::error::Error;
use crate::file::write_atomically;
use crate::layout::{Layout, Piece};
use crate::numbered::Numbered;
use crate::options::Options;
use crate::png;

/// Positions are rounded to this many steps a metre, so that they print with at most seven decimals.
const STEPS_PER_METRE: f64 = 1e7;

/// MTL's specular exponent for a mirror, the top of its usual range.
const MAX_SHININESS: f32 = 1000.0;

pub fn save(model: &Model, path: &Path, options: &Options) -> Result<(), Error> {
    let layout = Layout::new(model, options);
    let library = Library::new(path, layout.materials.values());
    write_atomically(path, |out| {
        writeln!(out, "mtllib {}", library.file_name())?;
        if let Some(copyright) = &model.copyright {
            write_comment(copyright, out)?;
        }
        write_objects(&layout, &library, out)?;
        // The files that it names are replaced only once the OBJ itself has been written out.
        out.flush()?;
        library.save_beside(path)?;
        Ok(())
    })
}

fn write_comment(text: &str, out: &mut dyn Write) -> io::Result<()> {
    for line in text.split(char::is_control) {
        // A backslash at the end would continue the comment on the next line.
        writeln!(out, "# {}", line.replace('\\', "/"))?;
    }
    Ok(())
}

fn write_objects(layout: &Layout, library: &Library, out: &mut dyn Write) -> io::Result<()> {
    let mut names = UniqueNames::default();
    // Vertices are numbered through the whole file, from 1.
    let mut first_vertex = 1;
    for node in &layout.nodes {
        let to_world = node.placement.transform();
        for part in &node.parts {
            writeln!(out, "o {}", names.claim(&layout.part_name(node, part.kind)))?;
            for batch in &layout.meshes[part.mesh] {
                writeln!(out, "usemtl {}", library.names[batch.material])?;
                for &piece in &batch.pieces {
                    write_vertices(layout, piece, to_world, out)?;
                    write_faces(piece, first_vertex, out)?;
                    first_vertex += piece.vertex_count();
                }
            }
        }
    }
    Ok(())
}

fn write_vertices(layout: &Layout, piece: Piece, to_world: DAffine3, out: &mut dyn Write) -> io::Result<()> {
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
        let normal = to_world.transform_vector3(Vec3::from(normal).as_dvec3());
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

/// The MTL file and the pictures that go with an OBJ.
struct Library<'a> {
    /// The OBJ's file name without its extension.
    stem: String,
    materials: &'a [&'a Material],
    /// What each material is called in both files.
    names: Vec<String>,
}

impl<'a> Library<'a> {
    fn new(obj_path: &Path, materials: &'a [&'a Material]) -> Self {
        let stem = obj_path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut unique = UniqueNames::default();
        let names = materials.iter().map(|material| unique.claim(material.name())).collect();
        Self { stem, materials, names }
    }

    fn file_name(&self) -> String {
        // A library's name may hold spaces, as it ends with its line.
        let words: Vec<_> = self.stem.split(' ').map(as_word).collect();
        format!("{}.mtl", words.join(" "))
    }

    fn picture_name(&self, number: usize) -> String {
        format!("{}-{number}.png", as_word(&self.stem))
    }

    fn save_beside(&self, obj_path: &Path) -> io::Result<()> {
        let mut textures = Numbered::default();
        write_atomically(&obj_path.with_file_name(self.file_name()), |out| self.write_materials(&mut textures, out))?;
        for (number, texture) in textures.values().iter().enumerate() {
            let path = obj_path.with_file_name(self.picture_name(number));
            write_atomically(&path, |out| out.write_all(&png::encode(texture)?))?;
        }
        Ok(())
    }

    /// Writes the MTL file, and numbers the textures that it names.
    fn write_materials(&self, textures: &mut Numbered<&'a Texture>, out: &mut dyn Write) -> io::Result<()> {
        for (material, name) in self.materials.iter().zip(&self.names) {
            let [red, green, blue, opacity] = material.linear_rgba();
            let shininess = MAX_SHININESS * (1.0 - material.roughness()).powi(2);
            writeln!(out, "newmtl {name}")?;
            writeln!(out, "Kd {red} {green} {blue}")?;
            writeln!(out, "Ks 0.5 0.5 0.5")?;
            writeln!(out, "Ns {shininess:.1}")?;
            writeln!(out, "d {opacity}")?;
            writeln!(out, "illum 2")?;
            if let Some(texture) = material.texture() {
                writeln!(out, "map_Kd {}", self.picture_name(textures.number(texture)))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// A name without what would end it, start a comment or continue its line.
fn as_word(name: &str) -> String {
    name.replace(|c: char| c.is_whitespace() || c.is_control() || c == '#' || c == '\\', "_")
}

/// OBJ tells things apart by name alone.
#[derive(Default)]
struct UniqueNames {
    taken: FxHashSet<String>,
}

impl UniqueNames {
    /// A name as one word, with a number after it if it is taken.
    fn claim(&mut self, name: &str) -> String {
        let mut unique = if name.is_empty() { "unnamed".into() } else { as_word(name) };
        while !self.taken.insert(unique.clone()) {
            unique = format!("{unique}.{}", self.taken.len());
        }
        unique
    }
}
