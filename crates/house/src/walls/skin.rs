//! Gives faces their material and UVs.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, uv_axes};

use crate::UvRect;

/// How one kind of face is dressed.
#[derive(Clone, Copy)]
pub struct Skin<'a> {
    pub material: &'a Material,
    pub region: Option<UvRect>,
    /// The width and height in metres that fill the region.
    pub span: DVec2,
}

impl<'a> Skin<'a> {
    /// With UVs in metres.
    pub fn plain(material: &'a Material) -> Self {
        Self { material, region: None, span: DVec2::ONE }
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
        match self.region {
            None => _ = builder.face(normal, corners, triangles),
            Some(region) => {
                self.in_region(builder, region, normal, &corners.into_iter().collect::<Vec<_>>(), triangles)
            }
        }
    }

    fn in_region(
        &self,
        builder: &mut MeshBuilder,
        region: UvRect,
        normal: DVec3,
        corners: &[DVec3],
        triangles: &[[u32; 3]],
    ) {
        let (UvRect { bottom_left, top_right }, corners, (u, v)) = (region, corners.iter().copied(), uv_axes(normal));
        let flat = |corner: DVec3| dvec2(corner.dot(u), corner.dot(v));
        let mut low = corners.clone().map(flat).fold(DVec2::INFINITY, DVec2::min);
        let high = corners.clone().map(flat).fold(DVec2::NEG_INFINITY, DVec2::max);
        // Upright faces share the floor as their baseline; others just have to fit.
        if normal.y == 0.0 && high.y <= self.span.y + 1e-9 {
            low.y = low.y.min(0.0);
        }
        let span = self.span.max(high - low);
        let uv = |corner| bottom_left + (top_right - bottom_left) * ((flat(corner) - low) / span).min(DVec2::ONE);
        builder.indexed(corners.map(|corner| (corner, normal, uv(corner))), triangles);
    }

    /// Adds a convex quad, of which neighbouring corners may coincide.
    #[inline(always)]
    pub fn quad(&self, builder: &mut MeshBuilder, normal: DVec3, corners: [DVec3; 4]) {
        let [a, b, c, d] = corners;
        match (a == b || b == c, c == d || d == a) {
            (false, false) if self.region.is_none() => _ = builder.material(self.material).convex_quad(normal, corners),
            (false, false) => self.face(builder, normal, corners, &[[0, 1, 2], [0, 2, 3]]),
            (true, false) => self.face(builder, normal, [a, c, d], &[[0, 1, 2]]),
            (false, true) => self.face(builder, normal, [a, b, c], &[[0, 1, 2]]),
            (true, true) => {}
        }
    }
}
