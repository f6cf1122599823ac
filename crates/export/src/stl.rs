//! Binary STL.

use std::io::Write;

use meshbuilder::Model;

use crate::Error;

/// Writes every triangle of a model, in world metres with Y up. STL has no names or materials.
pub fn write_stl(model: &Model, mut out: impl Write) -> Result<(), Error> {
    let count = model.triangle_count();
    let count = u32::try_from(count).map_err(|_| Error::TooLarge { bytes: 84 + 50 * count as u64 })?;
    write!(out, "{:80}", "gable: metres, Y up")?;
    out.write_all(&count.to_le_bytes())?;
    for object in &model.objects {
        let transform = object.placement.transform();
        for triangle in object.parts.iter().flat_map(|part| part.mesh.triangles()) {
            let [a, b, c] = triangle.map(|corner| transform.transform_point3(corner));
            let vectors = [(b - a).cross(c - a).normalize_or_zero(), a, b, c];
            let bytes = vectors.map(|vector| vector.as_vec3().to_array().map(f32::to_le_bytes));
            out.write_all(bytes.as_flattened().as_flattened())?;
            out.write_all(&[0; 2])?;
        }
    }
    Ok(())
}
