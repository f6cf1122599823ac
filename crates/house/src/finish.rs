//! Gives faces their material and UVs.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, uv_axes};

use crate::plan::UvRect;

/// Metres by which rounding may lift a face above the walls' height while it still counts as within it.
const ROUNDING: f64 = 1e-9;

/// The look of one kind of face: its material, and how a texture lies on it.
#[derive(Clone, Copy)]
pub struct Finish<'a> {
    pub material: &'a Material,
    /// The region of an atlas that every face keeps to. Without one, UVs are in metres.
    pub region: Option<UvRect>,
    /// The width and height in metres that fill the region.
    pub extent: DVec2,
}

impl<'a> Finish<'a> {
    /// With UVs in metres.
    pub fn plain(material: &'a Material) -> Self {
        Self { material, region: None, extent: DVec2::ONE }
    }

    /// Adds a flat face.
    #[inline]
    pub fn face(
        &self,
        builder: &mut MeshBuilder,
        normal: DVec3,
        corners: impl IntoIterator<Item = DVec3>,
        triangles: &[[u32; 3]],
    ) {
        builder.material(self.material);
        if let Some(region) = self.region {
            let corners: Vec<DVec3> = corners.into_iter().collect();
            self.face_in_region(builder, region, normal, &corners, triangles);
        } else {
            builder.face(normal, corners, triangles);
        }
    }

    fn face_in_region(
        &self,
        builder: &mut MeshBuilder,
        region: UvRect,
        normal: DVec3,
        corners: &[DVec3],
        triangles: &[[u32; 3]],
    ) {
        let (u_axis, v_axis) = uv_axes(normal);
        let flatten = |corner: DVec3| dvec2(corner.dot(u_axis), corner.dot(v_axis));
        let mut low = DVec2::INFINITY;
        let mut high = DVec2::NEG_INFINITY;
        for &corner in corners {
            low = low.min(flatten(corner));
            high = high.max(flatten(corner));
        }
        // Upright faces share the floor as their baseline; others just have to fit.
        if normal.y == 0.0 && high.y <= self.extent.y + ROUNDING {
            low.y = low.y.min(0.0);
        }

        let extent = self.extent.max(high - low);
        let vertices = corners.iter().map(|&corner| {
            let share = ((flatten(corner) - low) / extent).min(DVec2::ONE);
            let uv = region.bottom_left + (region.top_right - region.bottom_left) * share;
            (corner, normal, uv)
        });
        builder.indexed(vertices, triangles);
    }

    /// Moves the UVs of a curved face, which are in metres, into the region. A curve may be longer
    /// than any wall, so it starts at the region's left again where it would pass its right.
    pub fn fit_to_region(&self, vertices: &mut [(DVec3, DVec3, DVec2)]) {
        let Some(region) = self.region else { return };
        let left = vertices.iter().map(|(_, _, uv)| uv.x).fold(f64::INFINITY, f64::min);
        let start = dvec2(left - left.rem_euclid(self.extent.x), 0.0);
        for (_, _, uv) in vertices {
            let share = ((*uv - start) / self.extent).clamp(DVec2::ZERO, DVec2::ONE);
            *uv = region.bottom_left + (region.top_right - region.bottom_left) * share;
        }
    }

    /// Adds a convex quad. Neighbouring corners may coincide, which leaves a triangle or nothing.
    #[inline(always)]
    pub fn quad(&self, builder: &mut MeshBuilder, normal: DVec3, corners: [DVec3; 4]) {
        let [a, b, c, d] = corners;
        let has_first_half = a != b && b != c;
        let has_second_half = c != d && d != a;
        match (has_first_half, has_second_half) {
            (true, true) if self.region.is_none() => {
                builder.material(self.material).convex_quad(normal, corners);
            }
            (true, true) => self.face(builder, normal, corners, &[[0, 1, 2], [0, 2, 3]]),
            (true, false) => self.face(builder, normal, [a, b, c], &[[0, 1, 2]]),
            (false, true) => self.face(builder, normal, [a, c, d], &[[0, 1, 2]]),
            (false, false) => {}
        }
    }
}
