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
/// The lines that only a metal and only a glowing material has.
const OPTIONAL_STARTS: [&str; 2] = ["Pm ", "Ke "];
/// For the colours, the normals twice, roughness, metal, glow and alpha. Most programs read a normal map
/// from `norm`, and Blender only from `map_Bump`.
const PICTURE_STARTS: [&str; 7] = ["map_Kd ", "norm ", "map_Bump ", "map_Pr ", "map_Pm ", "map_Ke ", "map_d "];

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
    if material.metallic() > 0.0 {
        writeln!(out, "Pm {}", material.metallic())?;
    }
    if material.linear_glow() != [0.0; 3] {
        let [red, green, blue] = material.linear_glow();
        writeln!(out, "Ke {red} {green} {blue}")?;
    }
    let Slots { colors, normals, roughness, metallic, glow, .. } = pictures;
    let alpha = colors.filter(|_| material.alpha_mode().is_some() || material.texture().is_some_and(has_holes));
    let files = [colors, normals, normals, roughness, metallic, glow, alpha];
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
        for start in OPTIONAL_STARTS {
            lines.next_if(|line| line.starts_with(start));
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
