//! Ambient occlusion: corners get less of the light that comes from all round.
//!
//! It is worked out from the picture, so its cost does not grow with the model and an edit needs no
//! baking. It changes slowly over a surface, so *cells* of two by two pixels are fine enough.
//!
//! 1. The *survey* draws the opaque faces, and keeps each cell's depth and normal.
//! 2. `gather.frag` looks at a spiral of cells round each. The higher they rise over its surface, and the
//!    nearer they are, the less *open* it is (McGuire and others, "Scalable ambient obscurance").
//! 3. A few taps would give bands, so each cell in a square of four by four turns the spiral differently.
//!    `blur.frag` then averages over just that pattern, which leaves no noise.
//! 4. `surface.frag` reads the cells round each pixel.
//!
//! Steps 3 and 4 take only cells that lie in the plane of the surface, or shade would bleed across outlines.

use glam::{DMat3, DVec2, DVec3, dvec2};
use meshbuilder::Bounds;
use three_d::{
    ClearState, Context, DepthTest, DepthTexture2D, Interpolation, Program, RenderStates, RenderTarget, Texture2D,
    TextureDataType, Viewport, Wrapping, WriteMask, vec2, vec3,
};

use super::programs::Programs;
use super::target::Target;
use super::uniforms::basis;
use crate::camera::Eye;
use crate::gpu::fill_viewport;

/// Pixels along the side of a cell.
const CELL_PIXELS: u32 = 2;
/// Metres round a point within which things shade it: enough for the corners of a room.
const LEAST_REACH: f64 = 1.5;
/// From afar that would be a pixel or two, so the reach grows to this share of the picture's height,
/// up to the metres that shade a street.
const REACH_SHARE: f64 = 0.044;
const MOST_REACH: f64 = 10.0;

/// The small pictures in which occlusion is worked out, for a picture of one size.
pub struct Occlusion {
    /// The pixels of that picture.
    pub size: [u32; 2],
    normals: Texture2D,
    depths: DepthTexture2D,
    /// Openness and depth. The blur goes from this to `half_blurred`, and back.
    openness: Texture2D,
    half_blurred: Texture2D,
}

impl Occlusion {
    pub fn new(context: &Context, size: [u32; 2]) -> Self {
        // A pixel blends two cells each way, so even the smallest picture has that many.
        let cells @ [columns, rows] = size.map(|pixels| pixels.div_ceil(CELL_PIXELS).max(2));
        Self {
            size,
            normals: table::<[u8; 4]>(context, cells),
            depths: DepthTexture2D::new::<f32>(context, columns, rows, Wrapping::ClampToEdge, Wrapping::ClampToEdge),
            openness: table::<[f32; 2]>(context, cells),
            half_blurred: table::<[f32; 2]>(context, cells),
        }
    }

    pub fn viewport(&self) -> Viewport {
        Viewport::new_at_origo(self.normals.width(), self.normals.height())
    }

    /// Has all that `draw` draws go into the survey.
    pub fn survey(&self, draw: impl FnOnce()) {
        let target = RenderTarget::new(self.normals.as_color_target(None), self.depths.as_depth_target());
        target.pass(ClearState::color_and_depth(0.5, 1.0, 0.5, 1.0, 1.0), draw);
    }

    /// Works out the openness from the survey, in which a depth of 1 is `furthest` metres.
    pub fn resolve(&self, context: &Context, programs: &Programs, eye: &Eye, furthest: f64) {
        let cell_rays = basis(self.cell_rays(eye));
        let Programs { gather, blur, .. } = programs;
        gather.use_uniform("cell_rays", cell_rays);
        gather.use_uniform("furthest", furthest as f32);
        gather
            .use_uniform("reach", vec3(LEAST_REACH as f32, MOST_REACH as f32, reach_per_depth(eye, self.size) as f32));
        gather.use_texture("normals", &self.normals);
        gather.use_depth_texture("depths", &self.depths);
        self.fill(context, gather, &self.openness);

        blur.use_uniform("cell_rays", cell_rays);
        let along_rows = (&self.openness, &self.half_blurred, vec2(1, 0));
        let along_columns = (&self.half_blurred, &self.openness, vec2(0, 1));
        for (from, to, stride) in [along_rows, along_columns] {
            blur.use_uniform("stride", stride);
            blur.use_texture("normals", &self.normals);
            blur.use_texture("openness", from);
            self.fill(context, blur, to);
        }
    }

    /// Sets the uniforms with which `surface.frag` reads the result.
    pub fn hand_to(&self, program: &Program, eye: &Eye) {
        let [width, height] = self.size;
        let cells_per_pixel = (self.cells() / dvec2(width.into(), height.into())).as_vec2();
        program.use_uniform("cell_rays", basis(self.cell_rays(eye)));
        program.use_uniform("cells_per_pixel", vec2(cells_per_pixel.x, cells_per_pixel.y));
        program.use_texture("openness", &self.openness);
    }

    fn fill(&self, context: &Context, program: &Program, target: &Texture2D) {
        let states = RenderStates { write_mask: WriteMask::COLOR, depth_test: DepthTest::Always, ..Default::default() };
        target
            .as_color_target(None)
            .pass(ClearState::none(), || fill_viewport(context, program, states, self.viewport()));
    }

    /// Columns and rows.
    fn cells(&self) -> DVec2 {
        dvec2(self.normals.width().into(), self.normals.height().into())
    }

    /// From a cell's (column, row, 1) to the ray through its middle.
    fn cell_rays(&self, eye: &Eye) -> DMat3 {
        let ray = |cell: DVec2| eye.ray((cell + 0.5) / self.cells() * 2.0 - 1.0, self.size);
        let first = ray(DVec2::ZERO);
        DMat3::from_cols(ray(DVec2::X) - first, ray(DVec2::Y) - first, first)
    }
}

/// A model's bounds, widened to hold the shade that it throws on the plain round it.
pub fn with_shade(bounds: Bounds, eye: &Eye, size: [u32; 2]) -> Bounds {
    let furthest = bounds.center().distance(eye.position()) + bounds.size().length() / 2.0;
    let reach = (furthest * reach_per_depth(eye, size)).clamp(LEAST_REACH, MOST_REACH);
    // Taps are spread in the picture, so on ground that is seen aslant they land further off.
    let margin = DVec3::new(2.0 * reach, 0.0, 2.0 * reach);
    Bounds { min: bounds.min - margin, max: bounds.max + margin }
}

fn reach_per_depth(eye: &Eye, size: [u32; 2]) -> f64 {
    REACH_SHARE * 2.0 * eye.half_view(size).y
}

/// A texture that is read cell by cell.
fn table<T: TextureDataType>(context: &Context, [columns, rows]: [u32; 2]) -> Texture2D {
    let nearest = Interpolation::Nearest;
    Texture2D::new_empty::<T>(
        context,
        columns,
        rows,
        nearest,
        nearest,
        None,
        Wrapping::ClampToEdge,
        Wrapping::ClampToEdge,
    )
}
