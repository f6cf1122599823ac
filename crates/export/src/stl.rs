//! Binary STL: a title, the number of triangles, and a record of fixed size for each.

use std::io::{self, Write};

use glam::DVec3;
use meshbuilder::Model;

use crate::error::Error;
use crate::format::Format;
use crate::options::Options;

const TITLE_BYTES: usize = 80;
/// The title and the count.
const HEADER_BYTES: u64 = TITLE_BYTES as u64 + 4;
/// A normal and three corners of 12 bytes each, and the attributes.
const TRIANGLE_BYTES: u64 = 50;
/// The end of each record, which has no agreed meaning.
const NO_ATTRIBUTES: [u8; 2] = [0; 2];

/// Writes every triangle of a model, in world metres with Y up. STL has no names or materials.
pub fn write_stl(model: &Model, out: impl Write) -> Result<(), Error> {
    write_stl_with(model, &Options::default(), out)
}

/// As [`write_stl`], but with Z up if the options say so.
pub fn write_stl_with(model: &Model, options: &Options, mut out: impl Write) -> Result<(), Error> {
    options.check(Format::Stl)?;
    let triangles = model.triangle_count();
    let Ok(count) = u32::try_from(triangles) else {
        return Err(Error::TooLarge { bytes: HEADER_BYTES + TRIANGLE_BYTES * triangles as u64 });
    };
    write!(out, "{:TITLE_BYTES$}", if options.z_up { "gable: metres, Z up" } else { "gable: metres, Y up" })?;
    out.write_all(&count.to_le_bytes())?;
    for object in &model.objects {
        let transform = object.placement.transform();
        for triangle in object.parts.iter().flat_map(|part| part.mesh.triangles()) {
            let mut corners = triangle.map(|corner| transform.transform_point3(corner));
            if options.z_up {
                corners = corners.map(|corner| DVec3::new(corner.x, -corner.z, corner.y));
            }
            write_triangle(corners, &mut out)?;
        }
    }
    Ok(())
}

fn write_triangle([a, b, c]: [DVec3; 3], out: &mut impl Write) -> io::Result<()> {
    let normal = (b - a).cross(c - a).normalize_or_zero();
    let bytes = [normal, a, b, c].map(|vector| vector.as_vec3().to_array().map(f32::to_le_bytes));
    out.write_all(bytes.as_flattened().as_flattened())?;
    out.write_all(&NO_ATTRIBUTES)
}
