//! Draws one picture: the sky, the ambient occlusion, and then for each slice of depth, from the back,
//! its shadow map and its surfaces.
//!
//! The graphics card computes in `f32`, which is too coarse far from the origin. So the eye's
//! position is taken off everything while it is still `f64`, and the shaders have the eye as origin.

use glam::{DMat4, DVec2, DVec3};
use meshbuilder::Bounds;
use three_d::{
    Blend, ClearState, Context, Cull, DepthTexture2D, Mat3, Program, RenderStates, Texture2D, Viewport, WriteMask,
    vec2, vec3, vec4,
};

use super::occlusion::{self, Occlusion};
use super::plain::{self, PLAIN_COLOR};
use super::programs::Programs;
use super::slices::{SHADOW_MAP_SIDE, Slice, depth_range, may_see, slices};
use super::target::Target;
use super::uniforms::{matrix, vector};
use crate::camera::Eye;
use crate::gpu::{BLENDED, Draw, UploadedChunk, Uploads, fill_viewport};
use crate::shot::Switches;
use crate::stage::Stage;

/// Haze begins at the model's middle, and thickens over this many metres, plus so many times the
/// model's diagonal and its distance. That keeps a model of any size clear, and still fades the horizon.
const HAZE_DEPTH: f64 = 150.0;
const HAZE_PER_DIAGONAL: f64 = 3.0;
const HAZE_PER_DISTANCE: f64 = 2.0;
/// Metres between the grid's strong lines, after which it repeats. `light.glsl` has the same.
const GRID_PERIOD: f64 = 10.0;
/// Times its true distance that a back face is drawn at, so that a double-sided sheet shows its front.
const BACK_FACE_DISTANCE: f64 = 1.0005;
/// Times its true distance that a wire is drawn at, so that its own face does not hide it.
const WIRE_DISTANCE: f32 = 0.9997;
/// Times the furthest depth at which the survey ends. One projection spans all slices there, and `f32`
/// places the far end of so long a one only roughly.
const SURVEY_MARGIN: f64 = 2.0;

/// What all passes of one picture share.
pub struct Frame<'a> {
    pub context: &'a Context,
    pub programs: &'a Programs,
    pub shadow_map: &'a DepthTexture2D,
    pub occlusion: &'a Occlusion,
    /// Stands in for a texture that a draw lacks.
    pub blank: &'a Texture2D,
    pub stage: &'a Stage,
    pub uploads: &'a Uploads,
    pub eye: &'a Eye,
    /// The eye's.
    pub position: DVec3,
    /// From 0 if the eye is in the open to 1 if it is under a roof.
    pub indoors: f64,
    pub size: [u32; 2],
    pub switches: Switches,
}

/// The faces that are painted in one go.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layer {
    Opaque,
    /// The backs of the opaque faces.
    Backs,
    Transparent,
}

impl Layer {
    fn states(self) -> RenderStates {
        match self {
            Self::Opaque => RenderStates { cull: Cull::Back, ..RenderStates::default() },
            Self::Backs => RenderStates { cull: Cull::Front, ..RenderStates::default() },
            Self::Transparent => BLENDED,
        }
    }

    fn holds(self, draw: &Draw) -> bool {
        draw.style.is_transparent == (self == Self::Transparent)
    }
}

impl Frame<'_> {
    pub fn draw(&self, target: &impl Target) {
        target.pass(ClearState::color_and_depth(0.0, 0.0, 0.0, 1.0, 1.0), || self.draw_sky());
        let Some(bounds) = self.stage.bounds else { return };

        let sun = self.stage.model.sun.direction();
        let bounds = plain::with_shadow(bounds, sun, self.stage.plain);
        let bounds = occlusion::with_shade(bounds, self.eye, self.size);
        let plain = Draw::new(
            self.context,
            plain::patch(bounds, self.stage.plain, self.stage.model.plain.as_deref(), self.position),
        );
        self.find_occlusion(bounds, &plain);
        for slice in slices(self.eye, self.size, bounds, sun) {
            self.shadow_map.as_depth_target().pass(ClearState::depth(1.0), || self.draw_shadows(&slice));
            target.pass(ClearState::depth(1.0), || self.draw_slice(&slice, &plain));
        }
    }

    fn draw_sky(&self) {
        let program = &self.programs.sky;
        self.set_light(program);

        // From a point of the picture, as (x, y, 1), to its ray.
        let ahead = self.eye.ray(DVec2::ZERO, self.size);
        let right = self.eye.ray(DVec2::X, self.size) - ahead;
        let up = self.eye.ray(DVec2::Y, self.size) - ahead;
        program.use_uniform("rays", Mat3::from_cols(vector(right), vector(up), vector(ahead)));

        let [red, green, blue] = PLAIN_COLOR.to_linear();
        let height = self.stage.plain - self.position.y;
        program.use_uniform("plain", vec4(red, green, blue, height as f32));
        fill_viewport(self.context, program, RenderStates { blend: Blend::Disabled, ..BLENDED }, self.viewport());
    }

    fn find_occlusion(&self, bounds: Bounds, plain: &Draw) {
        let depths = depth_range(self.eye, self.size, bounds);
        let furthest = SURVEY_MARGIN * depths.end;
        let view = self.eye.projection(self.size, depths.start..furthest);
        self.programs.survey.use_uniform("view", matrix(view));
        self.programs.survey.use_uniform("ahead", vector(-self.eye.axes().back / furthest));
        self.occlusion.survey(|| {
            for chunk in self.chunks_in(view) {
                for draw in chunk.draws.iter().filter(|draw| self.shows(draw) && Layer::Opaque.holds(draw)) {
                    self.survey(draw, self.offset_of(chunk));
                }
            }
            self.survey(plain, DVec3::ZERO);
        });
        self.occlusion.resolve(self.context, self.programs, self.eye, furthest);
    }

    fn survey(&self, draw: &Draw, offset: DVec3) {
        let program = &self.programs.survey;
        program.use_uniform("offset", vector(offset));
        let with_holes = draw.texture.as_deref().filter(|texture| texture.has_holes);
        program.use_uniform("has_holes", i32::from(with_holes.is_some()));
        program.use_texture("picture", with_holes.map_or(self.blank, |texture| &texture.pixels));
        program.use_vertex_attribute("position", &draw.positions);
        program.use_vertex_attribute("normal", &draw.normals);
        program.use_vertex_attribute("surface", &draw.surfaces);
        program.draw_elements(Layer::Opaque.states(), self.occlusion.viewport(), &draw.indices);
    }

    fn draw_shadows(&self, slice: &Slice) {
        let program = &self.programs.shadow;
        let states = RenderStates { write_mask: WriteMask::DEPTH, ..RenderStates::default() };
        let viewport = Viewport::new_at_origo(SHADOW_MAP_SIDE, SHADOW_MAP_SIDE);
        program.use_uniform("view", matrix(slice.light));
        program.use_uniform("nearer", 1.0f32);
        for chunk in self.chunks_in(slice.light) {
            for draw in &chunk.draws {
                if self.shows(draw) && !draw.style.is_transparent {
                    program.use_uniform("offset", vector(self.offset_of(chunk)));
                    program.use_vertex_attribute("position", &draw.positions);
                    program.draw_elements(states, viewport, &draw.indices);
                }
            }
        }
    }

    fn draw_slice(&self, slice: &Slice, plain: &Draw) {
        let program = &self.programs.surface;
        self.set_light(program);
        program.use_uniform("shadow_view", matrix(slice.light));
        program.use_uniform("texel", vec2(slice.texel as f32, (slice.texel * slice.depth_per_metre) as f32));
        program.use_depth_texture("shadows", self.shadow_map);
        self.occlusion.hand_to(program, self.eye);

        self.paint_layer(slice, Layer::Opaque);
        // The plain is seen through the view that the opaque layer has set.
        self.paint(plain, DVec3::ZERO, Layer::Opaque);
        if self.switches.back_faces {
            self.paint_layer(slice, Layer::Backs);
        }
        self.paint_layer(slice, Layer::Transparent);
        if self.switches.wireframe {
            self.draw_wires(slice);
        }
    }

    fn paint_layer(&self, slice: &Slice, layer: Layer) {
        // Scaling about the eye changes a face's depth, and not its place in the picture.
        let scale = if layer == Layer::Backs { BACK_FACE_DISTANCE } else { 1.0 };
        self.programs.surface.use_uniform("view", matrix(slice.view * DMat4::from_scale(DVec3::splat(scale))));
        for chunk in self.chunks_in(slice.view) {
            for draw in &chunk.draws {
                if self.shows(draw) && layer.holds(draw) {
                    self.paint(draw, self.offset_of(chunk), layer);
                }
            }
        }
    }

    fn paint(&self, draw: &Draw, offset: DVec3, layer: Layer) {
        let program = &self.programs.surface;
        program.use_uniform("offset", vector(offset));
        program.use_uniform("occluded", if layer == Layer::Opaque { 1.0f32 } else { 0.0 });
        program.use_uniform("textured", i32::from(draw.texture.is_some()));
        program.use_texture("picture", draw.texture.as_deref().map_or(self.blank, |texture| &texture.pixels));
        program.use_uniform("has_relief", i32::from(draw.relief.is_some()));
        program.use_texture("relief", draw.relief.as_deref().unwrap_or(self.blank));
        program.use_vertex_attribute("position", &draw.positions);
        program.use_vertex_attribute("normal", &draw.normals);
        program.use_vertex_attribute("surface", &draw.surfaces);
        program.use_vertex_attribute("color", &draw.colors);
        program.draw_elements(layer.states(), self.viewport(), &draw.indices);
    }

    fn draw_wires(&self, slice: &Slice) {
        let program = &self.programs.wire;
        program.use_uniform("view", matrix(slice.view));
        program.use_uniform("nearer", WIRE_DISTANCE);
        for chunk in self.chunks_in(slice.view) {
            for (index, draw) in chunk.draws.iter().enumerate() {
                let corners = &chunk.wire_corners(self.context)[index];
                // GL refuses to draw from a buffer that has never been filled.
                if self.shows(draw) && corners.vertex_count() > 0 {
                    program.use_uniform("offset", vector(self.offset_of(chunk)));
                    program.use_vertex_attribute("position", corners);
                    program.draw_arrays(BLENDED, self.viewport(), corners.vertex_count());
                }
            }
        }
    }

    /// Sets the uniforms of `light.glsl`.
    fn set_light(&self, program: &Program) {
        program.use_uniform("sun", vector(self.stage.model.sun.direction()));
        program.use_uniform("indoors", self.indoors as f32);

        let distance = self.stage.bounds.map_or(0.0, |bounds| bounds.center().distance(self.position));
        let diagonal = self.stage.bounds.map_or(0.0, |bounds| bounds.size().length());
        let haze_depth = HAZE_DEPTH + HAZE_PER_DIAGONAL * diagonal + HAZE_PER_DISTANCE * distance;
        program.use_uniform("haze", vec2(distance as f32, haze_depth as f32));

        let in_square = self.position.rem_euclid(DVec3::splat(GRID_PERIOD)).as_vec3();
        let is_shown = if self.switches.grid { 1.0 } else { 0.0 };
        program.use_uniform("grid", vec3(in_square.x, in_square.z, is_shown));
    }

    /// The chunks that may show in a projection.
    fn chunks_in(&self, projection: DMat4) -> impl Iterator<Item = &UploadedChunk> {
        let is_in_view = move |bounds| may_see(projection, bounds, self.position);
        self.uploads.chunks.iter().filter(move |uploaded| uploaded.chunk.bounds.is_some_and(is_in_view))
    }

    fn shows(&self, draw: &Draw) -> bool {
        !(self.switches.hide_roofs && draw.style.is_roof)
    }

    /// From the eye to a chunk's origin.
    fn offset_of(&self, uploaded: &UploadedChunk) -> DVec3 {
        uploaded.chunk.origin - self.position
    }

    fn viewport(&self) -> Viewport {
        let [width, height] = self.size;
        Viewport::new_at_origo(width, height)
    }
}
