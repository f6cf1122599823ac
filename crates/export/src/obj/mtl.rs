//! The MTL file: a paragraph for each material.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use meshbuilder::Material;

use crate::png::{Slots, has_holes};

/// MTL's specular exponent for a mirror, the top of its usual range.
const MAX_SHININESS: f32 = 1000.0;

/// How the lines of a paragraph start, as [`write_material`] writes them. Pictures may follow.
const LINE_STARTS: [&str; 6] = ["newmtl ", "Kd ", "Ks 0.5 0.5 0.5", "Ns ", "d ", "illum 2"];
/// For the colours, the normals twice, the roughness, and the holes. Most programs read a normal map from `norm`,
/// and Blender only from `map_Bump`.
const PICTURE_STARTS: [&str; 5] = ["map_Kd ", "norm ", "map_Bump ", "map_Pr ", "map_d "];

/// A longer file is not read to see whether it is ours. This has room for two million materials.
const MOST_BYTES: u64 = 256 << 20;

pub fn write_material(material: &Material, name: &str, pictures: Slots<&str>, out: &mut dyn Write) -> io::Result<()> {
    let [red, green, blue, opacity] = material.linear_rgba();
    let shininess = MAX_SHININESS * (1.0 - material.roughness()).powi(2);
    writeln!(out, "newmtl {name}")?;
    writeln!(out, "Kd {red} {green} {blue}")?;
    writeln!(out, "Ks 0.5 0.5 0.5")?;
    writeln!(out, "Ns {shininess:.1}")?;
    writeln!(out, "d {opacity}")?;
    writeln!(out, "illum 2")?;
    let holes = pictures.colors.filter(|_| material.texture().is_some_and(has_holes));
    let files = [pictures.colors, pictures.normals, pictures.normals, pictures.roughness, holes];
    for (start, file) in PICTURE_STARTS.into_iter().zip(files) {
        if let Some(file) = file {
            writeln!(out, "{start}{file}")?;
        }
    }
    writeln!(out)
}

/// The pictures that a file names, or `None` unless it is laid out line for line as ours are.
pub fn pictures_if_ours(path: &Path) -> Option<Vec<String>> {
    if fs::metadata(path).ok()?.len() > MOST_BYTES {
        return None;
    }
    let text = fs::read_to_string(path).ok()?;
    let mut lines = text.lines().peekable();
    let mut pictures = vec![];
    while lines.peek().is_some() {
        for start in LINE_STARTS {
            lines.next_if(|line| line.starts_with(start))?;
        }
        for start in PICTURE_STARTS {
            if let Some(line) = lines.next_if(|line| line.starts_with(start)) {
                pictures.push(line[start.len()..].to_owned());
            }
        }
        lines.next_if_eq(&"")?;
    }
    Some(pictures)
}
