//! A house of 18 triangles, for the distance.

use glam::{DVec3, dvec3};
use meshbuilder::{Material, Mesh, MeshBuilder};

use crate::check::{check_distance, check_size};
use crate::error::Error;
use crate::palette;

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
        self.check_numbers()?;
        let mut builder = MeshBuilder::new();
        self.add_walls(&mut builder);
        self.add_roof(&mut builder);
        Ok(builder.build())
    }

    fn check_numbers(&self) -> Result<(), Error> {
        check_size("width", self.width)?;
        check_size("length", self.length)?;
        check_size("height", self.height)?;
        check_size("roof height", self.roof_height)?;
        check_distance("underground", self.underground)?;
        check_distance("side overhang", self.overhang_side)?;
        check_distance("front overhang", self.overhang_front)?;
        check_distance("bias", self.bias)
    }

    fn add_walls(&self, builder: &mut MeshBuilder) {
        // In the mesh's axes, x runs east and z south.
        let east = self.width / 2.0;
        let south = self.length / 2.0;
        let corners_at =
            |y: f64| [dvec3(-east, y, south), dvec3(east, y, south), dvec3(east, y, -south), dvec3(-east, y, -south)];
        let top = corners_at(self.height);
        let bottom = corners_at(-self.underground);

        builder.material(&self.exterior);
        for from in 0..4 {
            let to = (from + 1) % 4;
            builder.quad_corners([bottom[from], bottom[to], top[to], top[from]]);
        }
        let [south_west, south_east, north_east, north_west] = top;
        builder.triangle(south_west, south_east, self.ridge_at(south));
        builder.triangle(north_east, north_west, self.ridge_at(-south));
    }

    fn add_roof(&self, builder: &mut MeshBuilder) {
        let half_ridge = self.length / 2.0 + self.overhang_front;
        let ridge_start = self.ridge_at(-half_ridge) + DVec3::Y * self.bias;
        let ridge = DVec3::Z * 2.0 * half_ridge;

        builder.material(&self.roof);
        for wall_x in [-self.width / 2.0, self.width / 2.0] {
            let down_to_wall = dvec3(wall_x, -self.roof_height, 0.0);
            let down_to_eave = down_to_wall + down_to_wall.normalize() * self.overhang_side;
            builder.double_sided_quad(ridge_start, ridge, down_to_eave);
        }
    }

    fn ridge_at(&self, z: f64) -> DVec3 {
        dvec3(0.0, self.height + self.roof_height, z)
    }
}
