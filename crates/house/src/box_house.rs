//! A house of 18 triangles, for the distance.

use glam::{DVec3, dvec3};
use meshbuilder::{Material, Mesh, MeshBuilder};

use crate::check::{check_distance, check_size};
use crate::{Error, palette};

/// Four walls, two gables and a double-sided roof, with the origin at the centre of its floor.
/// It has no inside and no bottom.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BoxHouse {
    /// Metres from west to east, across the ridge.
    pub width: f64,
    /// Metres from south to north, along the ridge.
    pub length: f64,
    /// Metres from the origin to the top of the walls.
    pub height: f64,
    /// Metres that the walls continue below the origin, for uneven ground. Default 0.
    pub underground: f64,
    /// Metres from the top of the walls to the ridge. Default 0.4 × width.
    pub roof_height: f64,
    /// Metres that the roof passes the side walls, along its slope. Default 0.3.
    pub overhang_side: f64,
    /// Metres that the roof passes each gable. Default 0.3.
    pub overhang_front: f64,
    /// Metres that the roof is lifted, so that the walls do not flicker through it. Default 0.02.
    pub bias: f64,
    /// The material of walls and gables. Default cream.
    pub exterior: Material,
    /// The material of the roof. Default terracotta.
    pub roof: Material,
}

impl BoxHouse {
    /// A box house of this size, with the default roof.
    pub fn new(width: f64, length: f64, height: f64) -> Self {
        Self {
            width,
            length,
            height,
            underground: 0.0,
            roof_height: 0.4 * width,
            overhang_side: 0.3,
            overhang_front: 0.3,
            bias: 0.02,
            exterior: palette::EXTERIOR.clone(),
            roof: palette::ROOF.clone(),
        }
    }

    /// Builds the mesh.
    pub fn build(&self) -> Result<Mesh, Error> {
        check_size("width", self.width)?;
        check_size("length", self.length)?;
        check_size("height", self.height)?;
        check_size("roof height", self.roof_height)?;
        check_distance("underground", self.underground)?;
        check_distance("side overhang", self.overhang_side)?;
        check_distance("front overhang", self.overhang_front)?;
        check_distance("bias", self.bias)?;

        let (x, z) = (self.width / 2.0, self.length / 2.0);
        let corners = [(-x, z), (x, z), (x, -z), (-x, -z)];
        let top = corners.map(|(x, z)| dvec3(x, self.height, z));
        let bottom = corners.map(|(x, z)| dvec3(x, -self.underground, z));
        let peak = |z: f64| dvec3(0.0, self.height + self.roof_height, z);

        let mut builder = MeshBuilder::new();
        builder.material(&self.exterior);
        for (i, j) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            builder.quad_corners([bottom[i], bottom[j], top[j], top[i]]);
        }
        builder.triangle(top[0], top[1], peak(z)).triangle(top[2], top[3], peak(-z));

        builder.material(&self.roof);
        let reach = z + self.overhang_front;
        for side in [-x, x] {
            let slope = dvec3(side, -self.roof_height, 0.0);
            let slope = slope + slope.normalize() * self.overhang_side;
            builder.double_sided_quad(peak(-reach) + DVec3::Y * self.bias, DVec3::Z * 2.0 * reach, slope);
        }
        Ok(builder.build())
    }
}
